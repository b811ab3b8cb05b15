/** `^i`, `a..b`, and the pattern by which a countable type takes them without an indexer for them. */

import { NamedIndexArgument, NamedRangeArgument } from "../../diagnostics/catalogue/expressions";
import type { Sink } from "../../diagnostics/diagnostic";
import { nullableOf } from "../../symbols/construction";
import { getterOf } from "../../symbols/inheritance";
import { RefKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { Callable, MethodSymbol, PropertySymbol } from "../../symbols/members";
import { NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import type { PrefixUnaryExpressionSyntax, RangeExpressionSyntax, SyntaxNode } from "../../syntax/nodes";
import { BoundKind, Failure } from "../bound/base";
import { BoundArgument, BoundCall, BoundImplicitIndexerAccess, BoundIndexerAccess } from "../bound/calls";
import { BoundRange } from "../bound/creations";
import { BoundPropertyAccess } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { BoundUnary, UnaryOperator } from "../bound/operators";
import { convert } from "../conversions/convert";
import { isAccessible } from "../lookup/access";
import { lookupMember } from "../lookup/members";
import { LookupFlags } from "../lookup/result";
import { checkUse } from "../lookup/uses";
import type { Scope } from "../scope";
import { bindValue } from "./expression";
import { placeholderOf } from "./literals";
import { throughTypeOf } from "./receivers";

export const isIndexOrRange = (type: TypeSymbol | undefined): boolean =>
  type?.special === SpecialType.Index || type?.special === SpecialType.Range;

export function bindFromEnd(syntax: PrefixUnaryExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const value = bindValue(syntax.operand, scope, sink);
  const isLifted = isNullable(value);
  const operand = convert(value, liftIf(isLifted, scope.core.int), scope, sink);
  return new BoundUnary(
    syntax,
    liftIf(isLifted, scope.core.get(SpecialType.Index)),
    UnaryOperator.FromEnd,
    operand,
    undefined,
    isLifted,
    false,
  );
}

export function bindRange(syntax: RangeExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const [left, right] = [syntax.leftOperand, syntax.rightOperand].map((operand) => {
    const value = operand && bindValue(operand, scope, sink);
    return value && convert(value, liftIf(isNullable(value), scope.core.get(SpecialType.Index)), scope, sink);
  });
  return new BoundRange(syntax, liftIf(isNullable(left) || isNullable(right), scope.core.get(SpecialType.Range)), left, right);
}

const isNullable = (value: BoundExpression | undefined): boolean => value?.type?.special === SpecialType.Nullable;
const liftIf = (isLifted: boolean, type: TypeSymbol): TypeSymbol => (isLifted ? nullableOf(type) : type);

/** The `Length`, or else the `Count`, that makes a type countable: a readable instance property of type `int`. */
export function lengthOf(receiver: BoundExpression, syntax: SyntaxNode, scope: Scope): BoundExpression | undefined {
  for (const name of receiver.type ? ["Length", "Count"] : NONE) {
    const found = lookupMember(receiver.type!, name, 0, scope, LookupFlags.None, throughTypeOf(receiver));
    const property = found.failure === Failure.None && found.symbols.length === 1 ? found.symbols[0] : undefined;
    if (property?.kind !== SymbolKind.Property || property.isStatic || property.refKind !== RefKind.None) continue;
    const getter = getterOf(property);
    if (!getter || property.definition.type.special !== SpecialType.Int32 || !isAccessible(getter, scope)) continue;
    return new BoundPropertyAccess(syntax, receiver, property).asImplicit();
  }
  return undefined;
}

/** `list[^1]` is `list[list.Count - 1]`, and `span[1..]` is `span.Slice(1, span.Length - 1)`. */
export function accessByPattern(
  receiver: BoundExpression,
  indexers: readonly PropertySymbol[],
  argument: BoundArgument,
  syntax: SyntaxNode,
  scope: Scope,
  sink: Sink,
): BoundExpression | undefined {
  const target = placeholderOf(receiver.syntax, receiver.type!);
  const length = lengthOf(target, syntax, scope);
  const isRange = argument.value.type!.special === SpecialType.Range;
  const member = isRange ? sliceMethodOf(receiver, scope) : indexers.find((indexer) => takesIntegers(indexer, 1));
  if (length?.kind !== BoundKind.PropertyAccess || !member) return undefined;
  checkUse(length.property, syntax, scope, sink);
  checkUse(member, syntax, scope, sink);
  const index = argument.value;
  const name = argument.syntax.kind === SyntaxKind.Argument ? argument.syntax.nameColon?.name : undefined;
  if (name) sink.report(isRange ? NamedRangeArgument : NamedIndexArgument, name);
  const args = member.parameters.map((parameter) =>
    new BoundArgument(index.syntax, placeholderOf(index.syntax, parameter.type), RefKind.None, undefined, parameter).asImplicit(),
  );
  const access =
    member.kind === SymbolKind.Method
      ? new BoundCall(syntax, target, member, args, false, false)
      : new BoundIndexerAccess(syntax, target, member, args, false);
  return new BoundImplicitIndexerAccess(syntax, receiver, index, length, access.asImplicit());
}

function sliceMethodOf(receiver: BoundExpression, scope: Scope): MethodSymbol | undefined {
  const type = receiver.type!;
  const found = lookupMember(
    type,
    type.special === SpecialType.String ? "Substring" : "Slice",
    0,
    scope,
    LookupFlags.None,
    throughTypeOf(receiver),
  );
  if (found.failure !== Failure.None) return undefined;
  return found.symbols.find(
    (method): method is MethodSymbol =>
      method.kind === SymbolKind.Method && !method.isStatic && method.arity === 0 && !method.type.isVoid && takesIntegers(method, 2),
  );
}

/** As declared: the `TKey` of a `Dictionary<int, string>` does not count. */
function takesIntegers({ definition: { parameters } }: Callable, count: number): boolean {
  return (
    parameters.length === count && parameters.every(({ type, refKind }) => type.special === SpecialType.Int32 && refKind === RefKind.None)
  );
}
