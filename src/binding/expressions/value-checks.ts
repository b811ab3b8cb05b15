/** Whether an expression can be used as it is: read, assigned, or referred to. */

import { NameNotUsableHere, VarCallReserved } from "../../diagnostics/catalogue/expressions";
import { WrongKindOfSymbol } from "../../diagnostics/catalogue/names";
import { EventOutsideItsType, EventWithoutField } from "../../diagnostics/catalogue/variables";
import { DISCARD, type Sink } from "../../diagnostics/diagnostic";
import { Flags, RefKind } from "../../symbols/kinds";
import { SyntaxKind } from "../../syntax/kind";
import { findAncestor } from "../../syntax/navigation";
import type { SyntaxNode } from "../../syntax/nodes";
import { BoundKind, Failure } from "../bound/base";
import type { BoundEventAccess } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { mayBeHidden } from "../lookup/doubts";
import { type Scope, ScopeFlags } from "../scope";
import { badExpression } from "./expression";
import { checkReadable } from "./property-checks";
import { checkVariable } from "./variable-checks";

export enum Use {
  Read,
  Assign,
  /** `x += 1`, `x++` and `x ??= y`. */
  ReadAssign,
  /** A `ref` argument, or the value of a `ref` local or return. */
  Ref,
  Out,
  /** An `in` argument, or the value of a `ref readonly` local or return. */
  ReadOnlyRef,
  /** The left side of `r = ref x`. */
  RefAssign,
  AddressOf,
}

/** Gives the expression back, with `hasErrors` when it cannot be used so. */
export function checkValue(value: BoundExpression, use: Use, scope: Scope, sink: Sink): BoundExpression {
  if (value.kind === BoundKind.Namespace || value.kind === BoundKind.TypeExpression) return rejectNonValue(value, scope, sink, use);
  if (use !== Use.Read && isCallOfVar(value.syntax)) sink.report(VarCallReserved, value.syntax);
  if (value.hasErrors) return value;
  if (value.kind === BoundKind.EventAccess && !checkEvent(value, use, scope, sink)) return value.withErrors();
  const isValid = use === Use.Read ? checkReadable(value, scope, sink) : checkVariable(value, { use, whole: value, scope, sink }, false);
  return isValid ? value : value.withErrors();
}

function isCallOfVar(syntax: SyntaxNode): boolean {
  return syntax.kind === SyntaxKind.InvocationExpression && syntax.expression.kind === SyntaxKind.IdentifierName && syntax.expression.isVar;
}

export function rejectNonValue(value: BoundExpression, scope: Scope, target: Sink, use = Use.Read): BoundExpression {
  if (value.kind !== BoundKind.Namespace && value.kind !== BoundKind.TypeExpression) return value;
  const sink = target.withDoubt(mayBeHidden(value, scope));
  const symbol = value.kind === BoundKind.Namespace ? value.namespace : value.type;
  if (value.kind === BoundKind.Namespace) sink.report(WrongKindOfSymbol, value.syntax, symbol, "namespace", "value");
  else if (!value.hasErrors && use !== Use.Read) sink.report(WrongKindOfSymbol, value.syntax, symbol, "type", "variable");
  else if (!value.hasErrors) sink.report(NameNotUsableHere, value.syntax, symbol, "type");
  return badExpression(value.syntax, scope, [value], Failure.NotAValue, [symbol]);
}

export function isVariable(value: BoundExpression, scope: Scope, use = Use.Ref): boolean {
  return checkVariable(value, { use, whole: value, scope, sink: DISCARD }, false);
}

/** The kind of reference that a variable holds or that a member returns. */
export function refKindOf(value: BoundExpression): RefKind {
  switch (value.kind) {
    case BoundKind.Local:
      return value.local.refKind;
    case BoundKind.Parameter:
      return value.parameter.refKind;
    case BoundKind.FieldAccess:
      return value.field.refKind;
    case BoundKind.Call:
      return value.method.refKind;
    case BoundKind.PropertyAccess:
      return value.property.refKind;
    case BoundKind.IndexerAccess:
      return value.indexer.refKind;
    case BoundKind.ImplicitIndexerAccess:
      return refKindOf(value.access);
    default:
      return RefKind.None;
  }
}

function checkEvent({ event, syntax, isUsableAsField }: BoundEventAccess, use: Use, scope: Scope, sink: Sink): boolean {
  if (isUsableAsField || scope.has(ScopeFlags.NameOf) || (use === Use.ReadAssign && isSubscription(syntax))) return true;
  const site = syntax.kind === SyntaxKind.SimpleMemberAccessExpression ? syntax.name : syntax;
  sink.report(event.has(Flags.HasBackingField) ? EventOutsideItsType : EventWithoutField, site, event, event.container);
  return false;
}

function isSubscription(event: SyntaxNode): boolean {
  const kind = findAncestor(event, (node) => node.kind !== SyntaxKind.ParenthesizedExpression)?.kind;
  return kind === SyntaxKind.AddAssignmentExpression || kind === SyntaxKind.SubtractAssignmentExpression;
}
