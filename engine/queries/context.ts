/** What a handler works with: the solution, and the ways between the wire's paths and positions and the compiler's offsets. */

import type { AnswerOf, Query, RequestOf } from "../../openapi/query";
import type { LineRange, Location } from "../../openapi/text";
import type { Site } from "../../src/diagnostics/diagnostic";
import type { Project } from "../../src/semantics/project";
import type { Document, Solution } from "../../src/semantics/solution";
import { treeOf } from "../../src/syntax/tree";
import type { SourceText, TextSpan } from "../../src/text/source-text";
import { offsetIn, type Position, type Range, spanIn } from "../positions";
import { Refusal } from "../refusal";
import { documentIn, unknownProject } from "../snapshot";
import type { Absences } from "../absences";
import type { Libraries } from "../libraries";
import type { WarmWorkspace } from "../warm-workspace";

/** Runs in a worker, on a request that fits its schema. To say no, it throws a `Refusal`. Import the query as a type only. */
export type Handler<Q extends Query> = (request: RequestOf<Q>, context: QueryContext) => AnswerOf<Q>;

export class QueryContext {
  constructor(
    private readonly workspace: WarmWorkspace,
    readonly libraries: Libraries,
  ) {}

  get solution(): Solution {
    return this.workspace.solution;
  }

  get absences(): Absences {
    return this.workspace.absences;
  }

  project(name: string): Project {
    const project = this.solution.project(name);
    if (project) return project;
    const names = this.workspace.projects.map((other) => other.name);
    throw unknownProject(name, names);
  }

  /** The named project, or else all. */
  projects(name: string | undefined): Project[] {
    return name === undefined ? this.workspace.projects.map((project) => this.project(project.name)) : [this.project(name)];
  }

  document({ path, project }: { path: string; project?: string }): Document {
    const document = this.solution.document(path, project);
    if (document) return document;
    documentIn(this.workspace.documents, path);
    if (project !== undefined && this.project(project).textOf(path) === undefined) {
      throw new Refusal("document-not-found", `Project '${project}' does not hold '${path}'.`);
    }
    throw new Refusal("invalid-request", `'${path}' is not read as C#, because its name does not end in .cs or .csx.`);
  }

  /** The document and the offset that a request points at. */
  place({ path, project, position }: { path?: string; project?: string; position?: Position }): { document: Document; offset: number } {
    if (path === undefined || position === undefined) {
      throw new Refusal("invalid-request", `The field '${path === undefined ? "path" : "position"}' is missing.`);
    }
    const document = this.document({ path, project });
    return { document, offset: offsetIn(document.tree.source, position, path) };
  }
}

export function spanOf(document: Document, range: Range): TextSpan {
  return spanIn(document.tree.source, range, document.path);
}

export function rangeIn(source: SourceText, { start, end }: TextSpan): LineRange {
  return { start: source.positionAt(start), end: source.positionAt(end) };
}

/** Of a node, a token or a diagnostic's site, in whichever file it is. */
export function locationOf(site: Site): Location {
  const { path, source } = treeOf(site);
  return { path, range: rangeIn(source, site) };
}
