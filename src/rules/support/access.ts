/** What code does with a variable or a member at one place. */

import { BoundKind, ExpressionNode } from "../../binding/bound/base";
import type { BoundArgument } from "../../binding/bound/calls";
import type { BoundExpression, BoundNode } from "../../binding/bound/nodes";
import { changedReceiverOf } from "../../flow/accesses";
import { RefKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import { type RuleBody, symbolOfFunction } from "../body";

export enum MemberAccess {
  None = 0,
  Read = 1 << 0,
  Write = 1 << 1,
  /** A reference to it is taken, which a property could not give. */
  ByReference = 1 << 2,
  NameOf = 1 << 3,
  /** A method is converted to a delegate, so its signature is not free to change. */
  Delegate = 1 << 4,
  /** A field is written where a `readonly` one could not be. */
  LateWrite = 1 << 5,
  /** A field is given a new object. */
  Creation = 1 << 6,
  /** A part of a struct is written, or a member is called that may change it. */
  Mutation = 1 << 7,
  /** It is read only to be written again, as in `count++;`. */
  Update = 1 << 8,
  /** A field of a struct is written through a receiver, as in `this.size = size;`. */
  StructWrite = 1 << 9,
}

const ALIASED = MemberAccess.Read | MemberAccess.Write | MemberAccess.ByReference;

export function accessOf(node: BoundExpression, body: RuleBody): MemberAccess {
  const parent = body.parentOf(node);
  const update = (): MemberAccess =>
    body.parentOf(parent).kind === BoundKind.ExpressionStatement
      ? MemberAccess.Write | MemberAccess.Update
      : MemberAccess.Read | MemberAccess.Write;
  switch (parent.kind) {
    case BoundKind.Assignment:
      if (parent.left !== node) return parent.isRef ? ALIASED : MemberAccess.Read;
      return parent.right.kind === BoundKind.Initializer ? MemberAccess.Read : MemberAccess.Write;
    case BoundKind.CompoundAssignment:
      return parent.left === node ? update() : MemberAccess.Read;
    case BoundKind.Increment:
      return update();
    case BoundKind.Coalesce:
      return parent.isAssignment && parent.left === node ? MemberAccess.Read | MemberAccess.Write : MemberAccess.Read;
    case BoundKind.Deconstruction:
      return parent.left === node ? MemberAccess.Write : MemberAccess.Read;
    case BoundKind.Tuple:
      return accessOf(parent, body) & MemberAccess.Write || MemberAccess.Read;
    case BoundKind.Argument:
      return accessOfArgument(parent);
    case BoundKind.AddressOf:
      return ALIASED;
    case BoundKind.Declarator:
      return accessByReference(parent.local.refKind);
    case BoundKind.Return:
      return parent.isRef ? accessByReference((symbolOfFunction(body.functionOf(parent)) as MethodSymbol).refKind) : MemberAccess.Read;
    case BoundKind.Conditional:
      return parent.isRef && parent.condition !== node ? ALIASED : MemberAccess.Read;
    case BoundKind.NameOf:
      return MemberAccess.NameOf;
    default:
      return node.type?.isReferenceType === false ? accessOfStruct(node, parent, body) : MemberAccess.Read;
  }
}

function accessByReference(refKind: RefKind): MemberAccess {
  if (refKind === RefKind.None) return MemberAccess.Read;
  return refKind === RefKind.Ref ? ALIASED : MemberAccess.Read | MemberAccess.ByReference;
}

function accessOfArgument({ refKind, parameter, isImplicit }: BoundArgument): MemberAccess {
  if (refKind === RefKind.Out) return MemberAccess.Write | MemberAccess.ByReference;
  return accessByReference(isImplicit && parameter?.refKind === RefKind.Ref ? RefKind.Ref : refKind);
}

function accessOfStruct(node: BoundExpression, parent: BoundNode, body: RuleBody): MemberAccess {
  if (!("receiver" in parent) || parent.receiver !== node || !(parent instanceof ExpressionNode)) return MemberAccess.Read;
  const ofPart = parent.kind === BoundKind.Call ? MemberAccess.Read : accessOf(parent, body);
  const isChanged = ofPart & (MemberAccess.Write | MemberAccess.Mutation) || changedReceiverOf(parent);
  return isChanged ? MemberAccess.Read | MemberAccess.Mutation : MemberAccess.Read;
}

export const isWritten = (node: BoundExpression, body: RuleBody): boolean => (accessOf(node, body) & MemberAccess.Write) !== 0;
