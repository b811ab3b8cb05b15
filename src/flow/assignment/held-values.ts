/** The parts of an expression or statement that wait on the stack while its later parts run. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundArgument } from "../../binding/bound/calls";
import type { BoundExpression, BoundNode } from "../../binding/bound/nodes";
import type { BoundLocalDeclaration } from "../../binding/bound/statements";
import { refKindOf } from "../../binding/expressions/value-checks";
import { RefChoiceAcrossSuspension, RefResultAcrossSuspension, RefStructAcrossSuspension } from "../../diagnostics/catalogue/ref-safety";
import type { Descriptor } from "../../diagnostics/descriptor";
import { RefKind, SpecialType } from "../../symbols/kinds";
import { NONE } from "../../symbols/symbol";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxNode } from "../../syntax/nodes";
import { changedReceiverOf } from "../accesses";

/** What cannot outlast an `await` or a `yield return`, and the error if it has to. */
export interface Held {
  readonly syntax: SyntaxNode;
  readonly error: Descriptor;
}

export function heldBy(node: BoundNode): readonly Held[] {
  switch (node.kind) {
    case BoundKind.Call:
    case BoundKind.IndexerAccess: {
      const { receiver } = node;
      const own = receiver && !receiver.type?.mayBeRefLike && changedReceiverOf(node) ? asReference(receiver) : asValue(receiver);
      return [...own, ...node.args.flatMap(asArgument)];
    }
    case BoundKind.ObjectCreation:
      return node.initializer ? NONE : node.args.flatMap(asArgument);
    case BoundKind.Assignment:
    case BoundKind.CompoundAssignment:
      return node.left.kind === BoundKind.FieldAccess ? NONE : asReference(node.left);
    case BoundKind.Using:
      return node.resource.kind === BoundKind.LocalDeclaration ? asResources(node.resource) : asValue(node.resource);
    case BoundKind.Lock:
      return node.operand.type?.special === SpecialType.Lock ? [{ syntax: node.operand.syntax, error: RefStructAcrossSuspension }] : NONE;
    case BoundKind.Block:
      return node.statements.flatMap((each) => (each.kind === BoundKind.LocalDeclaration && each.disposal ? asResources(each) : []));
    default:
      return NONE;
  }
}

const asResources = ({ declarators }: BoundLocalDeclaration): Held[] => declarators.flatMap(({ initializer }) => asValue(initializer));

function asArgument({ syntax, value }: BoundArgument): readonly Held[] {
  return syntax.kind === SyntaxKind.Argument && syntax.refKindKeyword ? asReference(value) : asValue(value);
}

function asValue(value: BoundExpression | undefined): readonly Held[] {
  if (!value?.type?.mayBeRefLike || value.hasErrors || value.kind === BoundKind.TypeExpression) return NONE;
  return [{ syntax: value.syntax, error: RefStructAcrossSuspension }];
}

function asReference(value: BoundExpression): readonly Held[] {
  switch (value.kind) {
    case BoundKind.Conditional:
      return value.isRef ? [{ syntax: value.syntax, error: RefChoiceAcrossSuspension }] : NONE;
    case BoundKind.FieldAccess:
      return value.receiver?.type?.isValueType ? asReference(value.receiver) : NONE;
    case BoundKind.Call:
    case BoundKind.PropertyAccess:
    case BoundKind.IndexerAccess:
      if (refKindOf(value) !== RefKind.Ref) return NONE;
      if (value.kind === BoundKind.IndexerAccess && value.receiver?.type?.mayBeRefLike) return asValue(value.receiver);
      return [{ syntax: value.syntax, error: RefResultAcrossSuspension }];
    default:
      return NONE;
  }
}
