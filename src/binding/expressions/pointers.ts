/** `&x`, `*p`, fixed buffers, and which variables the garbage collector may move. */

import {
  AddressInAsync,
  AddressInIterator,
  AddressOfMoveable,
  AlreadyFixed,
  FixedBufferNotFixed,
  FixedBufferOfValue,
  NotAPointer,
  VoidPointerUse,
} from "../../diagnostics/catalogue/expressions";
import { PointerToManagedType } from "../../diagnostics/catalogue/names";
import type { Sink } from "../../diagnostics/diagnostic";
import { pointerTo } from "../../symbols/generics/construction";
import { Flags, RefKind, SymbolKind } from "../../symbols/kinds";
import { isUnmanaged } from "../../symbols/managed";
import { isAccessorDeclaration, isBaseMethodDeclaration } from "../../syntax/facts";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import { findAncestor } from "../../syntax/navigation";
import type { PrefixUnaryExpressionSyntax, SyntaxNode } from "../../syntax/nodes";
import { BoundKind } from "../bound/base";
import type { BoundFieldAccess, BoundParameter } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { BoundAddressOf, BoundIndirection } from "../bound/operators";
import { recover } from "../conversions/natural-type";
import { type Scope, ScopeFlags } from "../scope";
import { badExpression, bindValue } from "./expression";
import { isVariable, Use } from "./value-checks";

export function bindAddressOf(syntax: PrefixUnaryExpressionSyntax, scope: Scope, sink: Sink, inFixed = false): BoundExpression {
  const operand = bindValue(syntax.operand, scope, sink, Use.AddressOf);
  if (operand.kind === BoundKind.MethodGroup && !operand.hasErrors) return new BoundAddressOf(syntax, undefined, operand);
  if (operand.hasErrors || !operand.type) return badExpression(syntax, scope, [recover(operand, scope, sink)]);
  const address = new BoundAddressOf(syntax, pointerTo(operand.type), operand);
  if (!operand.type.containsError && !isUnmanaged(operand.type)) sink.report(PointerToManagedType, syntax, operand.type);
  if (!inFixed && !isMoveable(operand)) checkLocalAddress(operand, scope, sink);
  if (isMoveable(operand) === inFixed) return address;
  sink.report(inFixed ? AlreadyFixed : AddressOfMoveable, syntax);
  return address.withErrors();
}

/** The locals of an iterator or an async function may live in an object, which can move. */
function checkLocalAddress(variable: BoundExpression, scope: Scope, sink: Sink): void {
  let root = variable;
  while (root.kind === BoundKind.FieldAccess && root.receiver) root = root.receiver;
  if (root.kind !== BoundKind.Local && root.kind !== BoundKind.Parameter) return;
  if (scope.function?.symbol.has(Flags.Async)) sink.report(AddressInAsync, variable.syntax);
  else if (scope.function?.isIterator) sink.report(AddressInIterator, variable.syntax);
}

/** `syntax` is `*p` or `p->x`; `result` is the syntax that the pointed-at variable gets. */
export function dereference(pointer: BoundExpression, syntax: SyntaxNode, scope: Scope, sink: Sink, result = syntax): BoundExpression {
  const { type } = pointer;
  if (type?.kind === SymbolKind.PointerType && !type.elementType.isVoid) return new BoundIndirection(result, type.elementType, pointer);
  if (!pointer.hasErrors) sink.report(type?.kind === SymbolKind.PointerType ? VoidPointerUse : NotAPointer, syntax);
  return badExpression(result, scope, [pointer]);
}

export function isMoveable(value: BoundExpression): boolean {
  switch (value.kind) {
    case BoundKind.Local:
      return value.local.refKind !== RefKind.None;
    case BoundKind.Parameter:
      return value.parameter.refKind !== RefKind.None || isKeptInObject(value);
    case BoundKind.FieldAccess:
      return value.field.refKind !== RefKind.None || isHeldMoveably(value.receiver);
    case BoundKind.EventAccess:
      return isHeldMoveably(value.receiver);
    case BoundKind.ElementAccess: {
      const { receiver } = value;
      if (isFixedBuffer(receiver)) return isMoveable(receiver);
      return !receiver.type?.isPointer && isHeldMoveably(receiver);
    }
    case BoundKind.Indirection:
    case BoundKind.RangeVariable:
      return false;
    default:
      return true;
  }
}

export const isFixedBuffer = (value: BoundExpression): value is BoundFieldAccess =>
  value.kind === BoundKind.FieldAccess && value.field.has(Flags.FixedBuffer);

const isHeldMoveably = (holder: BoundExpression | undefined): boolean => !holder?.type?.isValueType || isMoveable(holder);

/** In a member's body, a parameter of the primary constructor is really a field. */
function isKeptInObject({ parameter, syntax }: BoundParameter): boolean {
  if (!parameter.container.has(Flags.PrimaryConstructor)) return false;
  return (
    findAncestor(
      syntax,
      (node) => isBaseMethodDeclaration(node) || isAccessorDeclaration(node) || node.kind === SyntaxKind.ArrowExpressionClause,
    ) !== undefined
  );
}

/** A buffer that may move can be indexed or fixed, but gives no bare pointer. */
export function checkFixedBuffer(access: BoundFieldAccess, scope: Scope, sink: Sink): void {
  const { syntax, receiver } = access;
  if (!receiver || access.hasErrors || scope.has(ScopeFlags.NameOf)) return;
  const user = findAncestor(syntax, (node) => node.kind !== SyntaxKind.ParenthesizedExpression);
  const isIndexed = user?.kind === SyntaxKind.ElementAccessExpression;
  const isFixed =
    (user?.kind === SyntaxKind.AddressOfExpression ? user.parent : user)?.parent?.parent?.parent?.kind === SyntaxKind.FixedStatement;
  if (!isVariable(receiver, scope, Use.AddressOf)) sink.report(FixedBufferOfValue, syntax);
  else if (isFixed || !isMoveable(receiver)) return;
  else if (isIndexed) requireFeature(Feature.IndexingMovableFixedBuffers, syntax, sink);
  else sink.report(FixedBufferNotFixed, syntax);
}
