/** The operations for statements. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundStatement } from "../../binding/bound/nodes";
import type {
  BoundDo,
  BoundFor,
  BoundForEach,
  BoundIf,
  BoundLocalDeclaration,
  BoundSwitch,
  BoundSwitchLabel,
  BoundTry,
  BoundWhile,
  Disposal,
} from "../../binding/bound/statements";
import { NONE } from "../../symbols/symbol";
import { SyntaxKind } from "../../syntax/kind";
import type { OperationBuilder } from "./builder";
import { callsOfDisposal, callsOfEnumeration } from "./calls";
import { Operation, type OperationFacts, operationFor } from "./operation";

export function buildStatement(node: BoundStatement, builder: OperationBuilder): Operation {
  switch (node.kind) {
    case BoundKind.Block:
      return operationFor("Block", node).add("Operations", builder.buildAll(node.statements));
    case BoundKind.Empty:
      return operationFor("Empty", node);
    case BoundKind.ExpressionStatement:
      return operationFor("ExpressionStatement", node).add("Operation", builder.build(node.expression));
    case BoundKind.LocalDeclaration:
      if (!node.disposal) return buildDeclarations(node, builder);
      return operationFor("UsingDeclaration", node, undefined, disposing(node.disposal)).add(
        "DeclarationGroup",
        buildDeclarations(node, builder),
      );
    case BoundKind.LocalFunction:
      return operationFor("LocalFunction", node, node.symbol).add("Body", builder.build(node.body));
    case BoundKind.If:
      return buildIf(node, builder);
    case BoundKind.While:
    case BoundKind.Do:
    case BoundKind.For:
    case BoundKind.ForEach:
      return buildLoop(node, builder);
    case BoundKind.Switch:
      return buildSwitch(node, builder);
    case BoundKind.Jump: {
      const { kind } = node.syntax;
      const variant = kind === SyntaxKind.BreakStatement ? "Break" : kind === SyntaxKind.ContinueStatement ? "Continue" : "GoTo";
      return operationFor("Branch", node, node.label, { variant, target: node.target });
    }
    case BoundKind.Labeled:
      return operationFor("Labeled", node, node.label).add("Operation", builder.build(node.statement));
    case BoundKind.Return:
      return operationFor("Return", node, undefined, { isRef: node.isRef }).add("ReturnedValue", builder.build(node.value));
    case BoundKind.Yield:
      return operationFor(node.value ? "YieldReturn" : "YieldBreak", node).add("ReturnedValue", builder.build(node.value));
    case BoundKind.Throw:
      return operationFor("Throw", node).add("Exception", builder.build(node.value));
    case BoundKind.Try:
      return buildTry(node, builder);
    case BoundKind.Using:
      return operationFor("Using", node, undefined, disposing(node.disposal))
        .add("Resources", builder.build(node.resource))
        .add("Body", builder.build(node.body));
    case BoundKind.Lock:
      return operationFor("Lock", node).add("LockedValue", builder.build(node.operand)).add("Body", builder.build(node.body));
    case BoundKind.Fixed:
      return builder.buildOpaque("None", node);
  }
}

const disposing = (disposal: Disposal): OperationFacts => ({
  calls: callsOfDisposal(disposal),
  isAsynchronous: disposal.awaiter !== undefined,
});

function buildDeclarations(node: BoundLocalDeclaration, builder: OperationBuilder): Operation {
  const declarators = node.declarators.map((declarator) => {
    const { initializer, syntax, local } = declarator;
    const clause = (syntax.kind === SyntaxKind.VariableDeclarator && syntax.initializer) || syntax;
    const value = initializer && new Operation("VariableInitializer", clause, false).add("Value", builder.build(initializer));
    return operationFor("VariableDeclarator", declarator, local).add("Initializer", value);
  });
  const declaration = node.syntax.kind === SyntaxKind.LocalDeclarationStatement ? node.syntax.declaration : node.syntax;
  return operationFor("VariableDeclarationGroup", node).add(
    "Declarations",
    new Operation("VariableDeclaration", declaration, false).add("Declarators", declarators),
  );
}

/** `else if` may go on a thousand times. */
function buildIf(first: BoundIf, builder: OperationBuilder): Operation {
  const chain: Operation[] = [];
  let next: BoundStatement | undefined = first;
  for (; next?.kind === BoundKind.If; next = next.whenFalse) {
    chain.push(
      operationFor("Conditional", next).add("Condition", builder.build(next.condition)).add("WhenTrue", builder.build(next.whenTrue)),
    );
  }
  return chain.reduceRight<Operation | undefined>((otherwise, link) => link.add("WhenFalse", otherwise), builder.build(next))!;
}

function buildLoop(node: BoundWhile | BoundDo | BoundFor | BoundForEach, builder: OperationBuilder): Operation {
  const loop = (variant: string, facts?: OperationFacts): Operation => operationFor("Loop", node, undefined, { variant, ...facts });
  switch (node.kind) {
    case BoundKind.While:
      return loop("While").add("Condition", builder.build(node.condition)).add("Body", builder.build(node.body));
    case BoundKind.Do:
      return loop("Do").add("Body", builder.build(node.body)).add("Condition", builder.build(node.condition));
    case BoundKind.For:
      return loop("For")
        .add("Before", builder.buildAll(node.initializers))
        .add("Condition", builder.build(node.condition))
        .add("Body", builder.build(node.body))
        .add("AtLoopBottom", builder.buildAll(node.incrementors));
    case BoundKind.ForEach: {
      const { target, enumeration, elementConversion } = node;
      const calls = callsOfEnumeration(enumeration).concat(elementConversion.method ?? NONE);
      const variable = target.kind === BoundKind.Local ? operationFor("VariableDeclarator", target, target.local) : builder.build(target);
      return loop("ForEach", { calls, typeOperand: enumeration?.elementType, isAsynchronous: enumeration?.awaiter !== undefined })
        .add("Collection", builder.build(node.collection))
        .add("LoopControlVariable", variable)
        .add("Body", builder.build(node.body));
    }
  }
}

function buildSwitch(node: BoundSwitch, builder: OperationBuilder): Operation {
  const cases = node.sections.map((section) =>
    operationFor("SwitchCase", section)
      .add(
        "Clauses",
        section.labels.map((label) => buildClause(label, builder)),
      )
      .add("Body", builder.buildAll(section.statements)),
  );
  const facts = { variant: node.isExhaustive ? "Exhaustive" : undefined };
  return operationFor("Switch", node, undefined, facts).add("Value", builder.build(node.operand)).add("Cases", cases);
}

function buildClause(label: BoundSwitchLabel, builder: OperationBuilder): Operation {
  const { pattern, guard, syntax } = label;
  const clause = (variant: string): Operation => operationFor("CaseClause", label, undefined, { variant });
  if (!pattern) return clause("Default");
  if (pattern.kind === BoundKind.ConstantPattern && syntax.kind === SyntaxKind.CaseSwitchLabel)
    return clause("SingleValue").add("Value", builder.build(pattern.value));
  return clause("Pattern").add("Pattern", builder.build(pattern)).add("Guard", builder.build(guard));
}

function buildTry(node: BoundTry, builder: OperationBuilder): Operation {
  const catches = node.catches.map((clause) =>
    operationFor("CatchClause", clause, undefined, { typeOperand: clause.exceptionType })
      .add(
        "ExceptionDeclarationOrExpression",
        clause.local && new Operation("VariableDeclarator", clause.local.declarations[0], false, clause.local),
      )
      .add("Filter", builder.build(clause.filter))
      .add("Handler", builder.build(clause.block)),
  );
  return operationFor("Try", node)
    .add("Body", builder.build(node.block))
    .add("Catches", catches)
    .add("Finally", builder.build(node.finallyBlock));
}
