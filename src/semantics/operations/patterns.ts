/** The operations for patterns and switch expressions. The type of a pattern is what a value is known to be once it has matched. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundExpression, BoundPattern } from "../../binding/bound/nodes";
import type { BoundSubpattern, BoundSwitchExpression } from "../../binding/bound/patterns";
import { SymbolKind } from "../../symbols/kinds";
import type { Callable } from "../../symbols/members";
import { NONE } from "../../symbols/symbol";
import { SyntaxKind } from "../../syntax/kind";
import { variableTypeOf } from "../symbol-info";
import type { OperationBuilder } from "./builder";
import { memberAccessedBy } from "./calls";
import type { OperationKind } from "./kinds";
import { implicitOperation, type Operation, type OperationFacts, operationFor } from "./operation";
import { binaryOperatorName } from "./operators";

export function buildSwitchExpression(node: BoundSwitchExpression, builder: OperationBuilder): Operation {
  const arms = node.arms.map((arm) =>
    operationFor("SwitchExpressionArm", arm)
      .add("Pattern", builder.build(arm.pattern))
      .add("Guard", builder.build(arm.guard))
      .add("Value", builder.build(arm.value)),
  );
  return operationFor("SwitchExpression", node).add("Value", builder.build(node.operand)).add("Arms", arms);
}

export function buildPattern(node: BoundPattern, builder: OperationBuilder): Operation {
  const pattern = (kind: OperationKind, facts?: OperationFacts): Operation => {
    const variable = "variable" in node && node.variable?.kind === BoundKind.Local ? node.variable.local : undefined;
    return operationFor(kind, node, variable, facts).typed(node.narrowedType);
  };
  switch (node.kind) {
    case BoundKind.DiscardPattern:
      return pattern("DiscardPattern");
    case BoundKind.ConstantPattern:
      return pattern("ConstantPattern").add("Value", builder.build(node.value));
    case BoundKind.RelationalPattern:
      return pattern("RelationalPattern", { operator: binaryOperatorName(node.operator) }).add("Value", builder.build(node.value));
    case BoundKind.TypePattern: {
      const declares = node.isVar || node.syntax.kind === SyntaxKind.DeclarationPattern;
      return pattern(declares ? "DeclarationPattern" : "TypePattern", { typeOperand: node.isVar ? undefined : node.narrowedType });
    }
    case BoundKind.RecursivePattern:
      return pattern("RecursivePattern", { typeOperand: node.narrowedType, calls: node.deconstructMethod && [node.deconstructMethod] })
        .add(
          "DeconstructionSubpatterns",
          node.positional?.map((part) => builder.build(part.pattern)),
        )
        .add(
          "PropertySubpatterns",
          node.properties?.map((part) => buildProperty(part, builder)),
        );
    case BoundKind.ListPattern:
      return pattern("ListPattern", { calls: membersOf(node.length, node.indexer) }).add("Patterns", builder.buildAll(node.elements));
    case BoundKind.SlicePattern:
      return pattern("SlicePattern", { calls: membersOf(node.slice) }).add("Pattern", builder.build(node.pattern));
    case BoundKind.NotPattern:
      return pattern("NegatedPattern").add("Pattern", builder.build(node.pattern));
    case BoundKind.BinaryPattern:
      return pattern("BinaryPattern", { operator: node.isOr ? "Or" : "And" })
        .add("LeftPattern", builder.build(node.left))
        .add("RightPattern", builder.build(node.right));
  }
}

const membersOf = (...accesses: (BoundExpression | undefined)[]): Callable[] =>
  accesses.flatMap((access) => memberAccessedBy(access) ?? NONE);

/** The member of `A.B: pattern` is `B` of `A` of the value being matched. */
function buildProperty(node: BoundSubpattern, builder: OperationBuilder): Operation {
  let member = implicitOperation("InstanceReference", node.syntax, undefined, { variant: "PatternInput" });
  for (const symbol of node.members) {
    const kind = symbol.kind === SymbolKind.Field ? "FieldReference" : "PropertyReference";
    member = implicitOperation(kind, node.syntax, symbol).typed(variableTypeOf(symbol)).add("Instance", member);
  }
  return operationFor("PropertySubpattern", node).add("Member", member).add("Pattern", builder.build(node.pattern));
}
