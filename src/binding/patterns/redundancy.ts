/** `x is not null or ""` means `(not null) or ""`, where the author surely meant `not (null or "")`. */

import { RedundantAlternative } from "../../diagnostics/catalogue/patterns";
import type { Sink } from "../../diagnostics/diagnostic";
import { hasFeature, Feature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import { BoundKind } from "../bound/base";
import { type BoundPattern, walkBound } from "../bound/nodes";
import type { BoundBinaryPattern } from "../bound/patterns";
import { all, not, operandsOf, Translator } from "./conditions";
import { Solver } from "./solver";

/** Warns of an alternative that adds nothing to a `not` before it, from C# 14 on. The pattern must be free of errors. */
export function checkRedundancy(pattern: BoundPattern, sink: Sink): void {
  if (pattern.kind === BoundKind.ConstantPattern || pattern.kind === BoundKind.TypePattern) return;
  if (!hasFeature(Feature.Extensions, pattern.syntax)) return;
  walkBound(pattern, (node) => {
    if (node.kind === BoundKind.BinaryPattern && node.isOr && node.syntax.parent?.kind !== SyntaxKind.OrPattern)
      checkAlternatives(node, sink);
    return node.kind === BoundKind.Subpattern || "inputType" in node;
  });
}

function checkAlternatives(chain: BoundBinaryPattern, sink: Sink): void {
  const alternatives = operandsOf(chain);
  const negated = alternatives.findIndex(({ kind }) => kind === BoundKind.NotPattern);
  if (negated < 0) return;
  const translator = new Translator(alternatives);
  const solver = new Solver();
  const missed = not(translator.translate(alternatives[negated]));
  for (const alternative of alternatives.slice(negated + 1)) {
    if (!solver.mayHold(all(missed, translator.translate(alternative)))) sink.report(RedundantAlternative, alternative.syntax);
  }
}
