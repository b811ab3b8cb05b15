/** Tries edits out: binds the changed code beside the unchanged solution, and compares the two. */

import { BoundKind } from "../../binding/bound/base";
import { Sink } from "../../diagnostics/diagnostic";
import { analyzeBody } from "../../flow/analyze";
import { checkNullableDeclarations } from "../../flow/nullable/declarations";
import { contain } from "../../semantics/diagnostics/containment";
import { type Finding, findingsOf, inOrder } from "../../semantics/diagnostics/finding";
import type { MemberUse } from "../../semantics/member-uses";
import type { DocumentInput } from "../../semantics/project-input";
import type { Document, Solution } from "../../semantics/solution";
import { addTo } from "../../symbols/metadata/multimap";
import type { CodeUnit } from "../../binding/symbols/code-unit";
import { NONE } from "../../symbols/symbol";
import { textOf } from "../../syntax/tree";
import { applyEdits, type TextSpan } from "../../text/source-text";
import { type EditSet, type FileSpan, fileSpanOf, touches } from "./edit-set";

/** A file, in one project, and the parts of it whose bodies are worth binding again. Its declarations are always checked. */
export interface Watch {
  readonly document: Document;
  /** In the text before the edits. Undefined for all of it. */
  readonly spans?: readonly TextSpan[];
}

export interface AddedReference {
  readonly to: string;
  readonly project: string;
}

/** Something that an edit breaks, at its place before the edit. */
export interface Breakage extends FileSpan {
  readonly message: string;
  /** Undefined when the code stays valid, but means something else. */
  readonly error?: Finding;
}

export const isError = ({ severity }: Finding): boolean => severity === "error";

export class Trial {
  readonly after: Solution;

  constructor(
    before: Solution,
    readonly edits: EditSet,
    reference?: AddedReference,
  ) {
    const edited = (document: DocumentInput): DocumentInput =>
      edits.byPath.has(document.path) ? { path: document.path, text: applyEdits(document.text, edits.in(document.path)) } : document;
    this.after = before.variant(
      before.projects.map(({ input }) => ({
        ...input,
        documents: input.documents.map(edited),
        projects: reference?.to === input.name ? [...input.projects, { project: reference.project }] : input.projects,
      })),
    );
  }

  documentAfter({ path, project }: Document): Document {
    return this.after.document(path, project.name)!;
  }

  /** The errors that were not there before. One of `fixed` that is still there counts as new. */
  addedErrors(watch: Watch, fixed: readonly Finding[] = NONE, counts = isError): Breakage[] {
    const { path } = watch.document;
    const now = findingsWithin(this.documentAfter(watch.document), this.spansAfter(watch)).filter(counts);
    if (now.length === 0) return [];
    const isFixed = (old: Finding): boolean =>
      fixed.some((each) => each.tree?.path === path && each.start === old.start && each.code === old.code);
    const earlier = new Set(findingsWithin(watch.document, watch.spans).filter((old) => counts(old) && !isFixed(old)));
    const takesOver = (matches: (old: Finding) => boolean): boolean => [...earlier].some((old) => matches(old) && earlier.delete(old));
    const isInEdit = (old: Finding): boolean => this.edits.in(path).some((edit) => touches(edit, old));
    return now
      .filter(({ code, start }) => !takesOver((old) => old.code === code && this.edits.offsetAfter(path, old.start) === start))
      .filter(({ code }) => !takesOver((old) => old.code === code && isInEdit(old)))
      .map((error) => ({
        path,
        start: this.edits.offsetBefore(path, error.start),
        end: this.edits.offsetBefore(path, error.end),
        message: `${error.code}: ${error.message}`,
        error,
      }));
  }

  /** The names outside the edits that now mean another member, as when a changed type picks another overload. */
  changedMeanings(watch: Watch): Breakage[] {
    const { path } = watch.document;
    const now = new Map<number, string[]>();
    for (const { site, symbol } of namedUsesWithin(this.documentAfter(watch.document), this.spansAfter(watch)))
      addTo(now, site.start, String(symbol));
    return namedUsesWithin(watch.document, watch.spans).flatMap(({ site, symbol }) => {
      const isReplaced = this.edits.in(path).some((edit) => edit.start < site.end && site.start < edit.end);
      const meant = isReplaced ? undefined : now.get(this.edits.offsetAfter(path, site.start));
      if (!meant || meant.includes(String(symbol))) return [];
      return [{ ...fileSpanOf(site), message: `'${textOf(site)}' would mean '${meant[0]}', and no longer '${String(symbol)}'` }];
    });
  }

  private spansAfter({ document: { path }, spans }: Watch): TextSpan[] | undefined {
    const moved = spans?.map(({ start, end }) => ({ start: this.edits.offsetAfter(path, start), end: this.edits.offsetAfter(path, end) }));
    return moved && [...moved, ...this.edits.spansAfter(path)];
  }
}

/** The file as each project that holds it sees it. */
export function documentsAt(solution: Solution, path: string): Document[] {
  return solution.projects.flatMap(({ name }) => solution.document(path, name) ?? []);
}

function unitsWithin({ compilation, tree }: Document, spans: readonly TextSpan[] | undefined): readonly CodeUnit[] {
  const units = compilation.unitsIn(tree);
  return spans ? units.filter(({ declaration }) => spans.some((span) => touches(span, declaration))) : units;
}

function namedUsesWithin(document: Document, spans: readonly TextSpan[] | undefined): MemberUse[] {
  const { compilation } = document;
  return unitsWithin(document, spans).flatMap((unit) => compilation.usesIn(unit).filter((use) => use.symbol && !use.isImplicit));
}

function findingsWithin(document: Document, spans: readonly TextSpan[] | undefined): Finding[] {
  const { compilation, tree, project } = document;
  const sink = new Sink();
  contain(tree.root.endOfFileToken, sink, (trial) => {
    compilation.assembly.checkDeclarations(tree, trial);
    checkNullableDeclarations(compilation.assembly, tree, trial);
  });
  for (const unit of unitsWithin(document, spans)) {
    const { root, sink: reported } = compilation.bodyOf(unit);
    sink.absorb(reported);
    if (root?.kind === BoundKind.Body) contain(unit.declaration, sink, (trial) => analyzeBody(root, trial));
  }
  const semantic = findingsOf(sink.diagnostics, "semantic", project).filter((finding) => finding.tree === tree);
  return inOrder([...findingsOf(tree.diagnostics, "syntax", project), ...semantic]);
}
