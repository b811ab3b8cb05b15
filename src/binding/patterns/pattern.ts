/** Binds any pattern against the type of its input, and itself those of types, `var`, `not`, `and` and `or`. */

import * as Errors from "../../diagnostics/catalogue/patterns";
import { VariableOfStaticClass } from "../../diagnostics/catalogue/statements";
import { DISCARD, type Sink } from "../../diagnostics/diagnostic";
import { SymbolKind } from "../../symbols/kinds";
import { isType, type TypeSymbol } from "../../symbols/types";
import { isPattern } from "../../syntax/facts";
import { Feature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import { BoundKind, Failure } from "../bound/base";
import type { BoundExpression, BoundPattern } from "../bound/nodes";
import { BoundBinaryPattern, BoundDiscardPattern, BoundNotPattern, BoundTypePattern } from "../bound/patterns";
import { classifyBuiltIn } from "../conversions/classify";
import { badExpression } from "../expressions/expression";
import { lookupName } from "../lookup/names";
import { LookupFlags } from "../lookup/result";
import { bindType } from "../lookup/types";
import type { Scope } from "../scope";
import { bindDesignation, bindFailedDesignation } from "../statements/locals";
import { bindConstantPattern, bindRelationalPattern } from "./constant-patterns";
import { isAnnotatedReference } from "./is";
import { bindListPattern, bindMisplacedSlice } from "./list-patterns";
import { bindPositionalDesignation, bindRecursivePattern } from "./recursive-patterns";
import { canMatch, Match, matchOfTypes } from "./type-tests";
import type * as Syntax from "../../syntax/nodes";

export function bindPattern(syntax: Syntax.PatternSyntax, input: TypeSymbol, scope: Scope, sink: Sink): BoundPattern {
  switch (syntax.kind) {
    case SyntaxKind.ConstantPattern:
      return bindConstantPattern(syntax, syntax.expression, input, scope, sink);
    case SyntaxKind.DiscardPattern:
      return new BoundDiscardPattern(syntax, input, input);
    case SyntaxKind.DeclarationPattern:
    case SyntaxKind.TypePattern:
      return bindTypePattern(syntax, input, scope, sink);
    case SyntaxKind.VarPattern:
      checkVarIsKeyword(syntax.varKeyword, scope, sink);
      return bindVarDesignation(syntax, syntax.designation, input, scope, sink);
    case SyntaxKind.RecursivePattern:
      return bindRecursivePattern(syntax, input, scope, sink);
    case SyntaxKind.RelationalPattern:
      return bindRelationalPattern(syntax, input, scope, sink);
    case SyntaxKind.ParenthesizedPattern:
      return bindPattern(syntax.pattern, input, scope, sink);
    case SyntaxKind.NotPattern:
      return new BoundNotPattern(syntax, input, input, bindPattern(syntax.pattern, input, scope, sink));
    case SyntaxKind.OrPattern:
    case SyntaxKind.AndPattern:
      return bindBinaryPattern(syntax, input, scope, sink);
    case SyntaxKind.ListPattern:
      return bindListPattern(syntax, input, scope, sink);
    case SyntaxKind.SlicePattern:
      return bindMisplacedSlice(syntax, input, scope, sink);
  }
}

function bindTypePattern(
  syntax: Syntax.DeclarationPatternSyntax | Syntax.TypePatternSyntax,
  input: TypeSymbol,
  scope: Scope,
  sink: Sink,
): BoundPattern {
  const type = bindType(syntax.type, scope, sink);
  const isValid = checkPatternType(syntax.type, input, type, scope, sink);
  const variable = syntax.kind === SyntaxKind.DeclarationPattern ? bindPatternVariable(syntax.designation, type, scope, sink) : undefined;
  return new BoundTypePattern(syntax, input, type, false, variable).withErrors(!isValid);
}

/** Whether a value of the input's type can be tested for `type`. */
export function checkPatternType(syntax: Syntax.SyntaxNode, input: TypeSymbol, type: TypeSymbol, scope: Scope, sink: Sink): boolean {
  if (input.containsError || type.containsError) return false;
  if (input.isPointer || type.isPointer) sink.report(Errors.PatternOnPointer, syntax);
  else if (type.nullableUnderlying || isAnnotatedReference(syntax, type)) sink.report(Errors.PatternOfNullableType, syntax, type.stripped);
  else if (type.isStatic) sink.report(VariableOfStaticClass, syntax, type);
  else if (type.isDynamic) sink.report(Errors.PatternOfDynamic, syntax);
  else if (!canMatch(input, type)) sink.report(Errors.PatternOfWrongType, syntax, input, type);
  else if (scope.env.languageVersion >= Feature.GenericPatternMatching.version || classifyBuiltIn(input, type).exists) return true;
  else sink.report(Errors.OpenTypePatternTooNew, syntax, input, type);
  return false;
}

export function bindPatternVariable(
  designation: Syntax.VariableDesignationSyntax | undefined,
  type: TypeSymbol,
  scope: Scope,
  sink: Sink,
): BoundExpression | undefined {
  if (!designation) return undefined;
  if (designation.kind === SyntaxKind.ParenthesizedVariableDesignation) {
    return badExpression(designation, scope, bindFailedDesignation(designation, scope.core.unknown, scope, sink));
  }
  if (designation.kind === SyntaxKind.SingleVariableDesignation && isInAlternative(designation)) {
    sink.report(Errors.VariableInAlternative, designation.identifier);
  }
  return bindDesignation(designation, designation, type, scope, sink);
}

/** Under `or`, or under a `not` other than that of `e is not T x`. */
function isInAlternative(designation: Syntax.SyntaxNode): boolean {
  let isNegated = false;
  let node = designation.parent;
  for (; node && (isPattern(node) || isPartOfPattern(node)); node = node.parent) {
    if (node.kind === SyntaxKind.OrPattern) return true;
    if (node.kind === SyntaxKind.NotPattern) isNegated = true;
    else if (isNegated && node.kind !== SyntaxKind.ParenthesizedPattern) return true;
  }
  return isNegated && node?.kind !== SyntaxKind.IsPatternExpression;
}

const isPartOfPattern = ({ kind }: Syntax.SyntaxNode): boolean =>
  kind === SyntaxKind.Subpattern ||
  kind === SyntaxKind.PropertyPatternClause ||
  kind === SyntaxKind.PositionalPatternClause ||
  kind === SyntaxKind.ParenthesizedVariableDesignation;

function checkVarIsKeyword(keyword: Syntax.SyntaxToken, scope: Scope, sink: Sink): void {
  const { failure, symbols } = lookupName("var", 0, scope, LookupFlags.TypesAndNamespaces, DISCARD);
  if (failure === Failure.None && (isType(symbols[0]) || symbols[0].kind === SymbolKind.Alias))
    sink.report(Errors.VarPatternMeansType, keyword, symbols[0]);
}

/** `var x`, `var _` or `var (x, y)`. */
export function bindVarDesignation(
  syntax: Syntax.SyntaxNode,
  designation: Syntax.VariableDesignationSyntax,
  input: TypeSymbol,
  scope: Scope,
  sink: Sink,
): BoundPattern {
  if (designation.kind === SyntaxKind.ParenthesizedVariableDesignation)
    return bindPositionalDesignation(syntax, designation, input, scope, sink);
  return new BoundTypePattern(syntax, input, input, true, bindPatternVariable(designation, input, scope, sink));
}

/** Chains lean left, and generated ones are long, so this is a loop. The right side of `and` sees what the left has proved. */
function bindBinaryPattern(syntax: Syntax.BinaryPatternSyntax, input: TypeSymbol, scope: Scope, sink: Sink): BoundPattern {
  const chain: Syntax.BinaryPatternSyntax[] = [];
  let first: Syntax.PatternSyntax = syntax;
  for (; first.kind === SyntaxKind.OrPattern || first.kind === SyntaxKind.AndPattern; first = first.left) chain.push(first);
  let left = bindPattern(first, input, scope, sink);
  const alternatives = new Set<TypeSymbol>();
  addAlternatives(left, alternatives);
  for (const link of chain.reverse()) {
    const isOr = link.kind === SyntaxKind.OrPattern;
    const right = bindPattern(link.right, isOr ? input : left.narrowedType, scope, sink);
    if (!isOr) alternatives.clear();
    addAlternatives(right, alternatives);
    left = new BoundBinaryPattern(link, input, isOr ? (widestOf([...alternatives]) ?? input) : right.narrowedType, isOr, left, right);
  }
  return left;
}

function addAlternatives(pattern: BoundPattern, types: Set<TypeSymbol>): void {
  let rest = pattern;
  for (; rest.kind === BoundKind.BinaryPattern && rest.isOr; rest = rest.left) addAlternatives(rest.right, types);
  types.add(rest.narrowedType);
}

/** `Circle or Shape` proves `Shape`; `Circle or Square` proves nothing. */
function widestOf(types: readonly TypeSymbol[]): TypeSymbol | undefined {
  return types.find((widest) =>
    types.every((type) => type === widest || (!type.nullableUnderlying && matchOfTypes(type, widest) === Match.Always)),
  );
}
