/** Whether a call would still choose the same member with another argument. */

import { BoundKind } from "../../binding/bound/base";
import { BoundArgument } from "../../binding/bound/calls";
import { BoundCollection } from "../../binding/bound/creations";
import { BoundDefault } from "../../binding/bound/names";
import { type BoundExpression, unconverted } from "../../binding/bound/nodes";
import { contiguousElementOf } from "../../binding/conversions/standard";
import { bindExpression } from "../../binding/expressions/expression";
import { accessMember } from "../../binding/expressions/member-access";
import { isAccessible } from "../../binding/lookup/access";
import { Call, type Resolution } from "../../binding/overloads/candidate";
import { resolveGroup } from "../../binding/overloads/groups";
import { resolve } from "../../binding/overloads/resolution";
import type { Scope } from "../../binding/scope";
import { DISCARD } from "../../diagnostics/diagnostic";
import { SpecialType, SymbolKind } from "../../symbols/kinds";
import type { Callable, MethodSymbol, ParameterSymbol } from "../../symbols/members";
import { CONSTRUCTOR_NAME } from "../../symbols/named-type";
import { NONE } from "../../symbols/symbol";
import { SyntaxKind } from "../../syntax/kind";
import type { InvocationExpressionSyntax, SyntaxNode } from "../../syntax/nodes";
import type { RuleBody } from "../body";
import { memberNameOf } from "./code";

export function resolvesAlike(argument: BoundArgument, replacement: BoundExpression, body: RuleBody): boolean {
  const call = body.parentOf(argument);
  if (call.kind !== BoundKind.Call && call.kind !== BoundKind.ObjectCreation && call.kind !== BoundKind.IndexerAccess) return false;
  const chosen = call.kind === BoundKind.Call ? call.method : call.kind === BoundKind.IndexerAccess ? call.indexer : call.constructorMethod;
  const args = call.args.map(
    (each) => new BoundArgument(each.syntax, each === argument ? replacement : asWritten(each.value), each.refKind, each.name),
  );
  const best = chosen && resolveAgain(call, chosen, args, body.scopeOf(call))?.best;
  if (best && replacement.kind === BoundKind.Collection && isSpanTwin(best.member, chosen, argument.parameter!)) return true;
  if (!best || best.member.definition !== chosen.definition || best.isExpanded !== call.isExpanded) return false;
  const { member } = best;
  return (
    member.kind !== SymbolKind.Method || member.typeArguments.every((type, index) => type === (chosen as MethodSymbol).typeArguments[index])
  );
}

/** An overload that takes a span in place of that array does the same. */
function isSpanTwin(other: Callable, chosen: Callable, { ordinal, type, isParams }: ParameterSymbol): boolean {
  const differsOnlyThere = other.parameters.every(
    (each, index) => (index === ordinal) !== (each.type === chosen.parameters.at(index)?.type),
  );
  const span = other.parameters.at(ordinal)?.type;
  return (
    differsOnlyThere && !isParams && span?.special === SpecialType.ReadOnlySpan && contiguousElementOf(span) === contiguousElementOf(type)
  );
}

/** Before it met the type of its place. */
export function asWritten(value: BoundExpression): BoundExpression {
  const inner = unconverted(value);
  if (inner.kind === BoundKind.Lambda) return inner.unbound;
  if (inner.syntax.kind === SyntaxKind.DefaultLiteralExpression) return new BoundDefault(inner.syntax, undefined);
  return inner.kind === BoundKind.Collection ? collectionOf(inner.syntax, inner.elements) : inner;
}

/** `[a, b]`, as if it stood in place of `syntax`. */
export function collectionOf(syntax: SyntaxNode, elements: readonly BoundExpression[]): BoundExpression {
  return new BoundCollection(syntax, undefined, elements.map(asWritten), undefined, undefined, NONE);
}

function resolveAgain(node: BoundExpression, chosen: Callable, args: BoundArgument[], scope: Scope): Resolution | undefined {
  const name = node.kind === BoundKind.Call && chosen.name !== CONSTRUCTOR_NAME ? memberNameOf(node) : undefined;
  if (node.kind !== BoundKind.Call || name?.identifier.text !== chosen.name) {
    const rivals = (chosen.containingType?.membersNamed(chosen.name) ?? NONE) as readonly Callable[];
    return resolve(
      rivals.filter((rival) => isAccessible(rival, scope)),
      new Call(args, NONE, undefined, scope),
    );
  }
  const typeArguments = name.kind === SyntaxKind.GenericName ? node.method.typeArguments : NONE;
  const receiver = node.invokedAsExtension ? args.shift()!.value : node.receiver;
  const group =
    name.parent === node.syntax || !receiver
      ? bindExpression((node.syntax as InvocationExpressionSyntax).expression, scope, DISCARD)
      : accessMember(unconverted(receiver), chosen.name, typeArguments, node.syntax, name, scope, DISCARD, true);
  return group.kind === BoundKind.MethodGroup ? resolveGroup(group, new Call(args, typeArguments, group.receiver, scope)) : undefined;
}
