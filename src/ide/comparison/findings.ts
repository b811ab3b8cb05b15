/** Finds the errors and warnings that edits add. */

import { BoundKind } from "../../binding/bound/base";
import { Sink } from "../../diagnostics/diagnostic";
import { analyzeBody } from "../../flow/analyze";
import { checkNullableDeclarations } from "../../flow/nullable/declarations";
import { contain } from "../../semantics/diagnostics/containment";
import { type Finding, findingsOf, inOrder } from "../../semantics/diagnostics/finding";
import type { Document } from "../../semantics/solution";
import type { TextSpan } from "../../text/source-text";
import { type EditSet, touches } from "../editing/edit-set";
import { unitsWithin } from "./bindings";

/** An edit may leave something unused, or without a value so far: the next edit sees to that. */
const ABOUT_UNUSED_CODE = ["CS0067", "CS0168", "CS0169", "CS0219", "CS0414", "CS0649", "CS1998", "CS8321", "CS9113"];

/** Of all the declarations of a file, and of the bodies that the spans touch. */
export function findingsWithin(document: Document, spans: readonly TextSpan[]): Finding[] {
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
  const counts = ({ severity, code }: Finding): boolean =>
    severity === "error" || (severity === "warning" && !ABOUT_UNUSED_CODE.includes(code));
  return inOrder([...findingsOf(tree.diagnostics, "syntax", project), ...semantic]).filter(counts);
}

/** Those of `now` that `earlier` does not account for. One in replaced text may have moved anywhere, and a warning may have been copied. */
export function addedFindings(earlier: readonly Finding[], now: readonly Finding[], edits: EditSet): Finding[] {
  const left = new Set(earlier);
  const takesOver = (matches: (old: Finding) => boolean): boolean => [...left].some((old) => matches(old) && left.delete(old));
  const isInEdit = (old: Finding): boolean => edits.in(old.tree!.path).some((edit) => touches(edit, old));
  const isAtSamePlace = (old: Finding, { code, start, tree }: Finding): boolean =>
    old.code === code && old.tree!.path === tree!.path && edits.offsetAfter(tree!.path, old.start) === start;
  return now
    .filter((finding) => !takesOver((old) => isAtSamePlace(old, finding)))
    .filter(({ code, severity }) => {
      const hasMoved = (old: Finding): boolean => old.code === code && isInEdit(old);
      return severity === "error" ? !takesOver(hasMoved) : !earlier.some(hasMoved);
    });
}
