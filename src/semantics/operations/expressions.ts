/** The operations for expressions, other than calls and operators. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundElementAccess } from "../../binding/bound/calls";
import type { BoundAnonymousObject, BoundArrayCreation, BoundInterpolatedString } from "../../binding/bound/creations";
import type { BoundExpression } from "../../binding/bound/nodes";
import { CollectionKind } from "../../binding/expressions/creations/collection-shape";
import type { CoreLibrary } from "../../symbols/core-library";
import { SymbolKind } from "../../symbols/kinds";
import { NONE } from "../../symbols/symbol";
import { SyntaxKind } from "../../syntax/kind";
import { walk } from "../../syntax/navigation";
import type { SyntaxNode } from "../../syntax/nodes";
import type { OperationBuilder } from "./builder";
import { buildCall, callsOfAwaiter, callsOfEnumeration, memberAccessedBy } from "./calls";
import { implicitOperation, Operation, operationFor } from "./operation";
import { buildOperator } from "./operators";
import { buildSwitchExpression } from "./patterns";

export function buildExpression(node: BoundExpression, builder: OperationBuilder): Operation {
  switch (node.kind) {
    case BoundKind.Literal:
      if (node.syntax.kind !== SyntaxKind.Utf8StringLiteralExpression) return operationFor("Literal", node);
      return operationFor("Utf8String", node).typed(node.type, node.syntax.token.value);
    case BoundKind.Default:
      return operationFor("DefaultValue", node);
    case BoundKind.Local: {
      const reference = operationFor("LocalReference", node, node.local);
      return node.isDeclaration && node.syntax.kind === SyntaxKind.DeclarationExpression
        ? operationFor("DeclarationExpression", node).add("Expression", reference)
        : reference;
    }
    case BoundKind.Parameter:
      return operationFor("ParameterReference", node, node.parameter);
    case BoundKind.RangeVariable:
      return operationFor("ParameterReference", node, node.variable, { variant: "RangeVariable" });
    case BoundKind.Discard:
      return operationFor("Discard", node);
    case BoundKind.This:
      return operationFor("InstanceReference", node, undefined, { variant: "ContainingTypeInstance" });
    case BoundKind.Placeholder:
      if (builder.conditionalReceivers.has(node)) return implicitOperation("ConditionalAccessInstance", node.syntax).typed(node.type);
      if (node.standsFor) return implicitOperation("InterpolatedStringHandlerArgumentPlaceholder", node.standsFor.syntax).typed(node.type);
      return implicitOperation("InstanceReference", node.syntax, undefined, { variant: "ImplicitReceiver" }).typed(node.type);
    case BoundKind.FieldAccess:
      return operationFor("FieldReference", node, node.field).add("Instance", builder.buildReceiver(node.receiver));
    case BoundKind.PropertyAccess:
      return operationFor("PropertyReference", node, node.property).add("Instance", builder.buildReceiver(node.receiver));
    case BoundKind.EventAccess:
      return operationFor("EventReference", node, node.event).add("Instance", builder.buildReceiver(node.receiver));
    case BoundKind.TypeOf:
    case BoundKind.SizeOf:
      return operationFor(node.kind === BoundKind.TypeOf ? "TypeOf" : "SizeOf", node, undefined, { typeOperand: node.operandType });
    case BoundKind.NameOf:
      return operationFor("NameOf", node).add("Argument", builder.build(node.argument));
    case BoundKind.ElementAccess:
      return buildElementAccess(node, builder);
    case BoundKind.ImplicitIndexerAccess: {
      const calls = [node.length, node.access].flatMap((part) => memberAccessedBy(part) ?? NONE);
      const operation = operationFor("ImplicitIndexerReference", node, calls.at(-1), { calls });
      return operation.add("Instance", builder.build(node.receiver)).add("Argument", builder.build(node.argument));
    }
    case BoundKind.ConditionalAccess:
      builder.conditionalReceivers.add(node.placeholder);
      return operationFor("ConditionalAccess", node)
        .add("Operation", builder.build(node.receiver))
        .add("WhenNotNull", builder.build(node.access));
    case BoundKind.Await:
      return operationFor("Await", node, undefined, { calls: callsOfAwaiter(node.awaiter) }).add("Operation", builder.build(node.operand));
    case BoundKind.Lambda:
      return new Operation("AnonymousFunction", node.syntax, node.unbound.isImplicit, node.symbol).add("Body", builder.build(node.body));
    case BoundKind.Query:
      return operationFor("TranslatedQuery", node).add("Operation", builder.build(node.value));
    case BoundKind.IsPattern:
      return operationFor("IsPattern", node).add("Value", builder.build(node.operand)).add("Pattern", builder.build(node.pattern));
    case BoundKind.SwitchExpression:
      return buildSwitchExpression(node, builder);
    case BoundKind.Bad:
      return builder.buildOpaque("Invalid", node);
    default:
      return buildCall(node, builder) ?? buildOperator(node, builder) ?? buildCreation(node, builder) ?? builder.buildOpaque("None", node);
  }
}

function buildElementAccess(node: BoundElementAccess, builder: OperationBuilder): Operation {
  const { receiver, indices } = node;
  if (receiver.type?.isPointer) return builder.buildOpaque("None", node);
  if (receiver.type?.isValueType)
    return operationFor("InlineArrayAccess", node).add("Instance", builder.build(receiver)).add("Argument", builder.buildAll(indices));
  return operationFor("ArrayElementReference", node)
    .add("ArrayReference", builder.build(receiver))
    .add("Indices", builder.buildAll(indices));
}

function buildCreation(node: BoundExpression, builder: OperationBuilder): Operation | undefined {
  switch (node.kind) {
    case BoundKind.DelegateCreation: {
      const operand = builder.build(node.operand);
      return operationFor("DelegateCreation", node).add(
        "Target",
        operand.kind === "DelegateCreation" && operand.isImplicit ? operand.children : operand,
      );
    }
    case BoundKind.Initializer:
      return operationFor("ObjectOrCollectionInitializer", node).add("Initializers", builder.buildAll(node.elements));
    case BoundKind.With:
      return operationFor("With", node).add("Operand", builder.build(node.receiver)).add("Initializer", builder.build(node.initializer));
    case BoundKind.AnonymousObject:
      return buildAnonymousObject(node, builder);
    case BoundKind.ArrayCreation:
      return buildArrayCreation(node, builder);
    case BoundKind.ArrayInitializer:
      return operationFor("ArrayInitializer", node).add("ElementValues", builder.buildAll(node.elements));
    case BoundKind.Collection: {
      const facts = { variant: node.shape && CollectionKind[node.shape.kind], calls: node.addMethods };
      return operationFor("CollectionExpression", node, node.constructorMethod, facts).add("Elements", builder.buildAll(node.elements));
    }
    case BoundKind.Spread:
      return operationFor("Spread", node, undefined, { calls: callsOfEnumeration(node.enumeration) }).add(
        "Operand",
        builder.build(node.operand),
      );
    case BoundKind.Tuple: {
      const tuple = operationFor("Tuple", node).add("Elements", builder.buildAll(node.elements));
      return node.syntax.kind === SyntaxKind.DeclarationExpression
        ? operationFor("DeclarationExpression", node).add("Expression", tuple)
        : tuple;
    }
    case BoundKind.Range:
      return operationFor("Range", node).add("LeftOperand", builder.build(node.left)).add("RightOperand", builder.build(node.right));
    case BoundKind.InterpolatedString:
      return buildInterpolatedString(node, builder);
    default:
      return undefined;
  }
}

function buildAnonymousObject(node: BoundAnonymousObject, builder: OperationBuilder): Operation {
  const properties =
    node.type.kind === SymbolKind.NamedType ? node.type.members().filter(({ kind }) => kind === SymbolKind.Property) : NONE;
  const initializers = node.values.map((value, index) => {
    const receiver = implicitOperation("InstanceReference", node.syntax, undefined, { variant: "ImplicitReceiver" }).typed(node.type);
    const target = implicitOperation("PropertyReference", value.syntax, properties[index]).typed(value.type).add("Instance", receiver);
    return implicitOperation("SimpleAssignment", value.syntax).typed(value.type).add("Target", target).add("Value", builder.build(value));
  });
  return operationFor("AnonymousObjectCreation", node).add("Initializers", initializers);
}

/** Sizes that were left out are those of the initializer. */
function buildArrayCreation(node: BoundArrayCreation, builder: OperationBuilder): Operation {
  const sizes = builder.buildAll(node.sizes);
  let level: BoundExpression | undefined = sizes.length === 0 ? node.initializer : undefined;
  for (; level?.kind === BoundKind.ArrayInitializer; level = level.elements.at(0))
    sizes.push(integerLiteral(level.elements.length, node.syntax, builder.scope.core));
  const operation = node.isStackAlloc
    ? operationFor("None", node, undefined, { variant: SyntaxKind[node.syntax.kind] })
    : operationFor("ArrayCreation", node);
  return operation.add("DimensionSizes", sizes).add("Initializer", builder.build(node.initializer));
}

export function integerLiteral(value: number, syntax: SyntaxNode, core: CoreLibrary): Operation {
  return implicitOperation("Literal", syntax).typed(core.int, BigInt(value));
}

/** A sum of strings that became a handler is one string here. */
function buildInterpolatedString(node: BoundInterpolatedString, builder: OperationBuilder): Operation {
  const { string } = builder.scope.core;
  const text = (syntax: SyntaxNode, value: string): Operation => implicitOperation("Literal", syntax).typed(string, value);
  const parts = node.holes.map((hole) =>
    operationFor("Interpolation", hole)
      .add("Expression", builder.build(hole.value))
      .add("Alignment", builder.build(hole.alignment))
      .add("FormatString", hole.format === undefined ? undefined : text(hole.syntax, hole.format)),
  );
  walk(node.syntax, (syntax) => {
    if (syntax.kind === SyntaxKind.InterpolatedStringText)
      parts.push(new Operation("InterpolatedStringText", syntax, false).add("Text", text(syntax, syntax.textToken.text)));
    return syntax.kind !== SyntaxKind.Interpolation;
  });
  parts.sort((left, right) => left.syntax.start - right.syntax.start);
  const content = operationFor("InterpolatedString", node).typed(string, node.constant).add("Parts", parts);
  const [creation, ...appends] = node.handlerCalls;
  if (!creation) return content;
  const calls = appends.flatMap((call) => memberAccessedBy(call) ?? NONE);
  const handler = implicitOperation("InterpolatedStringHandlerCreation", node.syntax, undefined, { calls }).typed(node.type);
  return handler.add("HandlerCreation", withCounts(builder.build(creation), content, builder.scope.core)).add("Content", content);
}

/** A handler's constructor is told the length of the text and the number of holes, and may set a flag that nothing names. */
function withCounts(creation: Operation, content: Operation, core: CoreLibrary): Operation {
  const texts = content.children.flatMap((part) => part.child("Text") ?? NONE);
  const counts = [texts.reduce((sum, { constant }) => sum + (constant as string).length, 0), content.children.length - texts.length];
  const blanks = [...creation.descendants()].filter(({ kind }) => kind === "InstanceReference");
  blanks.forEach(({ parent, role, syntax, type }, index) => {
    parent!.children.length = 0;
    parent!.add(
      role!,
      index < counts.length ? integerLiteral(counts[index], syntax, core) : implicitOperation("Discard", syntax).typed(type),
    );
  });
  return creation;
}
