/** `^i`, `a..b`, and the pattern by which a countable type takes them without an indexer for them. */

import { NamedIndexArgument, NamedRangeArgument } from "../../diagnostics/catalogue/expressions";
import { DISCARD, Sink } from "../../diagnostics/diagnostic";
import { nullableOf } from "../../symbols/generics/construction";
import { getterOf } from "../../symbols/inheritance";
import { RefKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { Callable, MethodSymbol, ParameterSymbol, PropertySymbol } from "../../symbols/members";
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
import { convertPart } from "../conversions/failures";
import { isAccessible } from "../lookup/access";
import { useExtension } from "../lookup/extensions";
import { lookupMember } from "../lookup/members";
import { LookupFlags } from "../lookup/result";
import { checkUse } from "../lookup/uses";
import { argumentOf } from "../overloads/arguments";
import { invokeMember } from "../overloads/invocation";
import type { Scope } from "../scope";
import { bindValue } from "./expression";
import { placeholderOf } from "./literals";
import { accessMember } from "./member-access";
import { throughTypeOf } from "./receivers";

export const isIndexOrRange = (type: TypeSymbol | undefined): boolean =>
  type?.special === SpecialType.Index || type?.special === SpecialType.Range;

export function bindFromEnd(syntax: PrefixUnaryExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const value = bindValue(syntax.operand, scope, sink);
  const isLifted = isNullable(value);
  const operand = convertPart(value, liftIf(isLifted, scope.core.int), scope, sink, syntax);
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
    return value && convertPart(value, liftIf(isNullable(value), scope.core.get(SpecialType.Index)), scope, sink);
  });
  return new BoundRange(syntax, liftIf(isNullable(left) || isNullable(right), scope.core.get(SpecialType.Range)), left, right);
}

const isNullable = (value: BoundExpression | undefined): boolean => value?.type?.special === SpecialType.Nullable;
const liftIf = (isLifted: boolean, type: TypeSymbol): TypeSymbol => (isLifted ? nullableOf(type) : type);

/** The `Length`, or else the `Count`, that makes a type countable: a readable instance property of type `int`. */
export function lengthOf(receiver: BoundExpression, syntax: SyntaxNode, scope: Scope): BoundExpression | undefined {
  if (!receiver.type) return undefined;
  for (const name of LENGTH_NAMES) {
    const found = lookupMember(receiver.type, name, 0, scope, LookupFlags.None, throughTypeOf(receiver));
    const member = found.failure === Failure.None && found.symbols.length === 1 ? found.symbols[0] : undefined;
    if (member?.kind === SymbolKind.Property && isLength(member, scope))
      return new BoundPropertyAccess(syntax, receiver, member).asImplicit();
  }
  for (const name of LENGTH_NAMES) {
    const access = accessMember(receiver, name, NONE, syntax, syntax, scope, DISCARD, false);
    if (access.kind === BoundKind.PropertyAccess && isLength(access.property, scope)) return access.asImplicit();
  }
  return undefined;
}

const LENGTH_NAMES = ["Length", "Count"];

function isLength(property: PropertySymbol, scope: Scope): boolean {
  if (property.isStatic || property.refKind !== RefKind.None || property.definition.type.special !== SpecialType.Int32) return false;
  const getter = getterOf(property);
  return getter !== undefined && isAccessible(getter, scope);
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
  if (length?.kind !== BoundKind.PropertyAccess) return undefined;
  const index = argument.value;
  const access = member ? accessWithIntegers(target, member, index, syntax) : isRange && sliceByExtension(target, syntax, scope, sink);
  if (!access) return undefined;
  checkUse(length.property, syntax, scope, sink);
  if (length.property.isExtensionBlockMember) useExtension(length.property.definition, scope, sink);
  if (member) checkUse(member, syntax, scope, sink);
  const name = argument.syntax.kind === SyntaxKind.Argument ? argument.syntax.nameColon?.name : undefined;
  if (name) sink.report(isRange ? NamedRangeArgument : NamedIndexArgument, name);
  return new BoundImplicitIndexerAccess(syntax, receiver, index, length, access.asImplicit());
}

function accessWithIntegers(
  target: BoundExpression,
  member: MethodSymbol | PropertySymbol,
  index: BoundExpression,
  syntax: SyntaxNode,
): BoundCall | BoundIndexerAccess {
  const args = member.parameters.map((parameter) =>
    new BoundArgument(index.syntax, placeholderOf(index.syntax, parameter.type), RefKind.None, undefined, parameter).asImplicit(),
  );
  return member.kind === SymbolKind.Method
    ? new BoundCall(syntax, target, member, args, false, false)
    : new BoundIndexerAccess(syntax, target, member, args, false);
}

function sliceByExtension(target: BoundExpression, syntax: SyntaxNode, scope: Scope, sink: Sink): BoundCall | undefined {
  const trial = new Sink();
  const integer = (): BoundArgument => argumentOf(placeholderOf(syntax, scope.core.int));
  const call = invokeMember(target, "Slice", [integer(), integer()], syntax, scope, trial);
  if (call.kind !== BoundKind.Call || trial.errorCount > 0 || call.type.isVoid) return undefined;
  if (!call.invokedAsExtension && !call.method.isExtensionBlockMember) return undefined;
  if (!areIntegers(call.method.definition.parameters.slice(call.invokedAsExtension ? 1 : 0), 2)) return undefined;
  sink.absorb(trial);
  return call;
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
const takesIntegers = ({ definition }: Callable, count: number): boolean => areIntegers(definition.parameters, count);

function areIntegers(parameters: readonly ParameterSymbol[], count: number): boolean {
  return (
    parameters.length === count && parameters.every(({ type, refKind }) => type.special === SpecialType.Int32 && refKind === RefKind.None)
  );
}
