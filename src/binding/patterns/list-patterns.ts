/** List patterns, `[first, .., last]`, which need a length and an indexer; a slice with a pattern also needs a range. */

import * as Errors from "../../diagnostics/catalogue/patterns";
import type { Sink } from "../../diagnostics/diagnostic";
import { SpecialType } from "../../symbols/kinds";
import type { TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import type { ListPatternSyntax, SlicePatternSyntax, SyntaxNode } from "../../syntax/nodes";
import { BoundPlaceholder } from "../bound/names";
import type { BoundExpression, BoundPattern } from "../bound/nodes";
import { BoundListPattern, BoundSlicePattern } from "../bound/patterns";
import { accessElement } from "../expressions/element-access";
import { lengthOf } from "../expressions/index-range";
import { checkValue, Use } from "../expressions/value-checks";
import { argumentOf } from "../overloads/arguments";
import type { Scope } from "../scope";
import { bindPattern, bindPatternVariable } from "./pattern";

export function bindListPattern(syntax: ListPatternSyntax, input: TypeSymbol, scope: Scope, sink: Sink): BoundPattern {
  const type = input.stripped;
  if (type.isDynamic) sink.report(Errors.ListPatternOnType, syntax, type);
  const list = type.isError || type.isDynamic ? undefined : new BoundPlaceholder(syntax, type).asImplicit();
  const length = list && lengthOf(list, syntax, scope);
  if (list && !length) sink.report(Errors.ListPatternNeedsLength, syntax, type);
  const indexer = list && indexBy(SpecialType.Index, list, syntax, scope, sink);

  const slice = syntax.patterns.find(({ kind }) => kind === SyntaxKind.SlicePattern);
  const elements = syntax.patterns.map((element) =>
    element === slice && element.kind === SyntaxKind.SlicePattern
      ? bindSlice(element, type, list, scope, sink)
      : bindPattern(element, indexer?.type ?? scope.core.unknown, scope, sink),
  );
  const variable = bindPatternVariable(syntax.designation, type, scope, sink);
  return new BoundListPattern(syntax, input, type, length, indexer, elements, variable).withErrors(
    !length || !indexer || indexer.hasErrors,
  );
}

function indexBy(special: SpecialType, list: BoundExpression, syntax: SyntaxNode, scope: Scope, sink: Sink): BoundExpression {
  const index = new BoundPlaceholder(syntax, scope.core.get(special)).asImplicit();
  return checkValue(accessElement(list, [argumentOf(index)], syntax, scope, sink), Use.Read, scope, sink).asImplicit();
}

function bindSlice(
  syntax: SlicePatternSyntax,
  type: TypeSymbol,
  list: BoundExpression | undefined,
  scope: Scope,
  sink: Sink,
): BoundSlicePattern {
  const slice = syntax.pattern && list && indexBy(SpecialType.Range, list, syntax, scope, sink);
  return new BoundSlicePattern(
    syntax,
    type,
    type,
    slice,
    syntax.pattern && bindPattern(syntax.pattern, slice?.type ?? scope.core.unknown, scope, sink),
  );
}

export function bindMisplacedSlice(syntax: SlicePatternSyntax, input: TypeSymbol, scope: Scope, sink: Sink): BoundPattern {
  sink.report(Errors.MisplacedSlice, syntax);
  return bindSlice(syntax, input, undefined, scope, sink).withErrors(true);
}
