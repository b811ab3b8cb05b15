/** Tries edits out: the changed code is a solution of its own, beside the unchanged one. */

import type { DocumentInput, ProjectInput } from "../../semantics/project-input";
import type { Document, Solution } from "../../semantics/solution";
import { applyEdits } from "../../text/source-text";
import type { EditSet } from "./edit-set";

export interface AddedReference {
  readonly to: string;
  readonly project: string;
}

export interface TrialOptions {
  readonly addedReference?: AddedReference;
  /** An edit of a path that does not exist makes that file, in the projects that hold this one. */
  readonly home?: string;
}

export class Trial {
  readonly after: Solution;

  constructor(
    readonly before: Solution,
    readonly edits: EditSet,
    { addedReference, home }: TrialOptions = {},
  ) {
    const edited = (document: DocumentInput): DocumentInput =>
      edits.byPath.has(document.path) ? { ...document, text: applyEdits(document.text, edits.in(document.path)) } : document;
    const created = [...edits.byPath.keys()].filter((path) => !before.document(path)).map((path) => edited({ path, text: "" }));
    const changed = (input: ProjectInput): ProjectInput => ({
      ...input,
      documents: [...input.documents.map(edited), ...(input.documents.some(({ path }) => path === home) ? created : [])],
      projects: addedReference?.to === input.name ? [...input.projects, { project: addedReference.project }] : input.projects,
    });
    this.after = before.variant(before.projects.map(({ input }) => changed(input)));
  }
}

/** The file as each project that holds it sees it. */
export function documentsAt(solution: Solution, path: string): Document[] {
  return solution.projects.flatMap(({ name }) => solution.document(path, name) ?? []);
}
