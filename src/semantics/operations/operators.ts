/** The operations for operators, conversions and assignments. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundExpression } from "../../binding/bound/nodes";
import { BinaryOperator, type BoundBinary, type BoundConversion, UnaryOperator } from "../../binding/bound/operators";
import { ConversionKind } from "../../binding/conversions/conversion";
import { isBase } from "../../binding/expressions/receivers";
import type { BoundOperator } from "../../binding/operators/builtin-symbols";
import { incrementNames } from "../../binding/operators/names";
import { isOverridable } from "../../symbols/inheritance";
import { TypeKind } from "../../symbols/kinds";
import { isPostfixUnaryExpression } from "../../syntax/facts";
import type { OperationBuilder } from "./builder";
import { callsOfDeconstruction } from "./calls";
import type { OperationKind } from "./kinds";
import { type Operation, type OperationFacts, operationFor } from "./operation";

/** Where Roslyn's `BinaryOperatorKind` and `UnaryOperatorKind` differ from the binder's names. */
const ROSLYN_NAMES: Readonly<Record<string, string>> = {
  Xor: "ExclusiveOr",
  Equal: "Equals",
  NotEqual: "NotEquals",
  Less: "LessThan",
  LessOrEqual: "LessThanOrEqual",
  Greater: "GreaterThan",
  GreaterOrEqual: "GreaterThanOrEqual",
  Complement: "BitwiseNegation",
  FromEnd: "Hat",
};

const publicName = (name: string): string => ROSLYN_NAMES[name] ?? name;

export const binaryOperatorName = (operator: BinaryOperator): string => publicName(BinaryOperator[operator]);

export function buildOperator(node: BoundExpression, builder: OperationBuilder): Operation | undefined {
  switch (node.kind) {
    case BoundKind.Conversion:
      return buildConversion(node, builder);
    case BoundKind.Unary:
      return operator("Unary", node, { operator: publicName(UnaryOperator[node.operator]) }).add("Operand", builder.build(node.operand));
    case BoundKind.Increment: {
      const kind = incrementNames(node.syntax.kind).regular === "op_Increment" ? "Increment" : "Decrement";
      return operator(kind, node, { isPostfix: isPostfixUnaryExpression(node.syntax) }).add("Target", builder.build(node.operand));
    }
    case BoundKind.Binary:
      return buildBinary(node, builder);
    case BoundKind.Assignment:
      if (node.right.kind === BoundKind.Initializer) {
        return operationFor("MemberInitializer", node)
          .add("InitializedMember", builder.build(node.left))
          .add("Initializer", builder.build(node.right));
      }
      return assignment(operationFor("SimpleAssignment", node, undefined, { isRef: node.isRef }), node, builder);
    case BoundKind.CompoundAssignment: {
      const facts = { operator: binaryOperatorName(node.operator) };
      if (node.left.kind !== BoundKind.EventAccess || !node.method?.associated)
        return assignment(operator("CompoundAssignment", node, facts), node, builder);
      return operationFor("EventAssignment", node, node.method, facts)
        .add("EventReference", builder.build(node.left))
        .add("HandlerValue", builder.build(node.right));
    }
    case BoundKind.Deconstruction:
      return assignment(
        operationFor("DeconstructionAssignment", node, undefined, { calls: callsOfDeconstruction(node.plan) }),
        node,
        builder,
      );
    case BoundKind.Coalesce:
      if (node.isAssignment) return assignment(operationFor("CoalesceAssignment", node), node, builder);
      return operationFor("Coalesce", node, node.leftConversion.method)
        .add("Value", builder.build(node.left))
        .add("WhenNull", builder.build(node.right));
    case BoundKind.Conditional:
      return operationFor("Conditional", node, undefined, { isRef: node.isRef })
        .add("Condition", builder.build(node.condition))
        .add("WhenTrue", builder.build(node.whenTrue))
        .add("WhenFalse", builder.build(node.whenFalse));
    case BoundKind.TypeTest:
      if (node.isAs) return operationFor("Conversion", node, undefined, { variant: "TryCast" }).add("Operand", builder.build(node.operand));
      return operationFor("IsType", node, undefined, { typeOperand: node.testedType }).add("ValueOperand", builder.build(node.operand));
    case BoundKind.AddressOf:
      return operationFor("AddressOf", node).add("Reference", builder.build(node.operand));
    case BoundKind.ThrowExpression:
      return operationFor("Throw", node).add("Exception", builder.build(node.operand));
    default:
      return undefined;
  }
}

function operator(kind: OperationKind, node: BoundOperator, facts: OperationFacts): Operation {
  return operationFor(kind, node, node.method, { ...facts, isLifted: node.isLifted, isChecked: node.isChecked });
}

function assignment(
  operation: Operation,
  { left, right }: { left: BoundExpression; right: BoundExpression },
  builder: OperationBuilder,
): Operation {
  return operation.add("Target", builder.build(left)).add("Value", builder.build(right));
}

/** A chain leans left and may be thousands long. */
function buildBinary(outermost: BoundBinary, builder: OperationBuilder): Operation {
  const chain: BoundBinary[] = [];
  let left: BoundExpression = outermost;
  for (; left.kind === BoundKind.Binary; left = left.left) chain.push(left);
  return chain.reduceRight((first, node) => {
    const comparesTuples = !node.method && node.left.type?.stripped.tupleTypes && node.right.type?.stripped.tupleTypes;
    return operator(comparesTuples ? "TupleBinary" : "Binary", node, {
      operator: binaryOperatorName(node.operator),
      calls: node.elementMethods,
    })
      .add("LeftOperand", first)
      .add("RightOperand", builder.build(node.right));
  }, builder.build(left));
}

function buildConversion(node: BoundConversion, builder: OperationBuilder): Operation {
  const { conversion, operand, isChecked } = node;
  switch (conversion.kind) {
    case ConversionKind.AnonymousFunction:
      if (node.type.typeKind !== TypeKind.Delegate) break;
      return operationFor("DelegateCreation", node).add("Target", builder.build(operand));
    case ConversionKind.MethodGroup:
      return buildMethodReference(node, builder);
    case ConversionKind.InterpolatedStringHandler:
      return builder.build(operand);
    case ConversionKind.StackAlloc:
      return builder.build(operand).typed(node.type);
    case ConversionKind.Identity:
      if (node.isCast || node.type.isDynamic || operand.type?.isDynamic) break;
      return builder.build(operand);
    default:
  }
  const facts = { variant: ConversionKind[conversion.kind], isChecked };
  return operationFor("Conversion", node, conversion.method, facts).add("Operand", builder.build(operand));
}

function buildMethodReference(node: BoundConversion, builder: OperationBuilder): Operation {
  const { method } = node.conversion;
  const group = node.operand.kind === BoundKind.AddressOf ? node.operand.operand : node.operand;
  const receiver = group.kind === BoundKind.MethodGroup ? group.receiver : undefined;
  const isVirtual = method && isOverridable(method) && !isBase(receiver);
  const instance =
    method?.isStatic && receiver?.isImplicit && receiver.kind === BoundKind.This ? undefined : builder.buildReceiver(receiver);
  const reference = operationFor("MethodReference", group, method, { isVirtual }).add("Instance", instance);
  if (group === node.operand) return operationFor("DelegateCreation", node).add("Target", reference);
  return operationFor("AddressOf", node.operand).typed(node.type).add("Reference", reference);
}
