/** What a handler works with: the solution, and the documents and places that a request names. */

import type { AnswerOf, Query, RequestOf } from "../../openapi/query";
import type { Project } from "../../src/semantics/project";
import type { Document, Solution } from "../../src/semantics/solution";
import type { Derivation } from "../generation/derivation";
import type { Position } from "../positions";
import { Refusal } from "../refusal";
import { documentIn, unknownProject } from "../snapshots/snapshot";
import type { Gaps } from "../gaps";
import type { Libraries } from "../libraries";
import type { WarmWorkspace } from "../warm-workspace";
import { FileView, Places } from "./wire/places";

/** Runs in a worker, on a request that fits its schema. To say no, it throws a `Refusal`. Import the query as a type only. */
export type Handler<Q extends Query> = (request: RequestOf<Q>, context: QueryContext) => AnswerOf<Q>;

export interface FileRequest {
  readonly path: string;
  readonly project?: string;
}

export class QueryContext {
  private cachedPlaces: Places | undefined;

  constructor(
    private readonly workspace: WarmWorkspace,
    readonly libraries: Libraries,
  ) {}

  get solution(): Solution {
    return this.workspace.solution;
  }

  get derivation(): Derivation {
    return this.workspace.derivation;
  }

  get places(): Places {
    return (this.cachedPlaces ??= new Places(this.solution, this.derivation, this.workspace.documents));
  }

  get gaps(): Gaps {
    return this.workspace.gaps;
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

  /** The C# document that answers for a file: the file itself, or else the one that is derived from it. */
  document({ path, project }: FileRequest): Document {
    if (this.places.isHiddenPath(path)) throw new Refusal("document-not-found", `There is no document '${path}'.`);
    const document = this.solution.document(path, project) ?? this.derivedDocumentsOf({ path, project }).at(0);
    if (document) return document;
    this.holderOf({ path, project });
    throw new Refusal(
      "invalid-request",
      `'${path}' is not read as C#, because its name does not end in .cs or .csx, and none is made from it.`,
    );
  }

  /** The named project, or else the first that holds the file. */
  holderOf({ path, project }: FileRequest): Project {
    documentIn(this.workspace.documents, path);
    const isFramedIn = ({ name }: Project) =>
      this.derivation.project(name).documents.some(({ hidden, origin }) => hidden && origin === path);
    const holder = this.projects(project).find((each) => each.textOf(path) !== undefined || isFramedIn(each));
    if (holder) return holder;
    throw new Refusal(
      "document-not-found",
      project === undefined ? `No project compiles '${path}'.` : `Project '${project}' does not hold '${path}'.`,
    );
  }

  /** Those that are chiefly made from a file, in one project that holds it. */
  derivedDocumentsOf(request: FileRequest): Document[] {
    if (this.derivation.documentAt(request.path)) return [];
    const { name } = this.holderOf(request);
    const documents = this.derivation.project(name).documents.filter(({ origin }) => origin === request.path);
    return documents.map(({ path }) => this.solution.document(path, name)!);
  }

  file(request: FileRequest): FileView {
    return new FileView(request.path, this.document(request), this.places);
  }

  /** The document and the offset that a request points at. */
  place({ path, project, position }: Partial<FileRequest> & { position?: Position }): {
    file: FileView;
    document: Document;
    offset: number;
  } {
    if (path === undefined || position === undefined) {
      throw new Refusal("invalid-request", `The field '${path === undefined ? "path" : "position"}' is missing.`);
    }
    const file = this.file({ path, project });
    return { file, document: file.document, offset: file.offsetOf(position) };
  }
}
