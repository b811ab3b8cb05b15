/** The operations that take arguments, and the members that constructs call without naming them. */

import { BoundKind } from "../../binding/bound/base";
import type { Awaiter, BoundArgument, BoundCall, BoundDynamic, BoundIndexerAccess } from "../../binding/bound/calls";
import type { BoundObjectCreation } from "../../binding/bound/creations";
import type { DeconstructionPlan } from "../../binding/bound/functions";
import type { BoundExpression } from "../../binding/bound/nodes";
import type { Disposal, Enumeration } from "../../binding/bound/statements";
import { defaultConstantOf } from "../../binding/constants/conversions";
import { isBase } from "../../binding/expressions/receivers";
import { omittedArguments } from "../../binding/overloads/defaults";
import { isOverridable } from "../../symbols/inheritance";
import { MethodKind, SymbolKind } from "../../symbols/kinds";
import type { Callable, ParameterSymbol } from "../../symbols/members";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import type { SyntaxNode } from "../../syntax/nodes";
import type { OperationBuilder } from "./builder";
import { integerLiteral } from "./expressions";
import { implicitOperation, type Operation, operationFor } from "./operation";

export function buildCall(node: BoundExpression, builder: OperationBuilder): Operation | undefined {
  switch (node.kind) {
    case BoundKind.Call:
      return buildInvocation(node, builder);
    case BoundKind.IndexerAccess:
      return operationFor("PropertyReference", node, node.indexer)
        .add("Instance", builder.build(node.receiver))
        .add("Arguments", buildArguments(node, node.indexer, builder));
    case BoundKind.ObjectCreation: {
      const { constructorMethod, type } = node;
      return operationFor(
        type.kind === SymbolKind.TypeParameter ? "TypeParameterObjectCreation" : "ObjectCreation",
        node,
        constructorMethod,
      )
        .add("Arguments", constructorMethod && buildArguments(node, constructorMethod, builder))
        .add("Initializer", builder.build(node.initializer));
    }
    case BoundKind.Dynamic:
      return buildDynamic(node, builder);
    default:
      return undefined;
  }
}

function buildInvocation(node: BoundCall, builder: OperationBuilder): Operation {
  const { method, receiver, syntax } = node;
  const isPointer = method.methodKind === MethodKind.FunctionPointerSignature;
  const operation = isPointer
    ? operationFor("FunctionPointerInvocation", node)
    : operationFor("Invocation", node, method, {
        isVirtual: isOverridable(method) && !isBase(receiver),
        interceptor: builder.interceptorOf(syntax),
      });
  return operation
    .add(isPointer ? "Target" : "Instance", builder.buildReceiver(receiver))
    .add("Arguments", buildArguments(node, method, builder));
}

/** Those that were written come first, in the order of the text, which is that of evaluation. The rest follow. */
function buildArguments(
  { args, syntax }: BoundCall | BoundIndexerAccess | BoundObjectCreation,
  callable: Callable,
  builder: OperationBuilder,
): Operation[] {
  const elements = args.filter((argument) => argument.isParamsElement);
  const written = args.flatMap((argument) => {
    const { parameter, refKind, value } = argument;
    if (argument.isParamsElement && parameter) return argument === elements[0] ? gatherParams(parameter, elements, syntax, builder) : NONE;
    return operationFor("Argument", argument, undefined, { variant: "Explicit", parameter, refKind }).add("Value", builder.build(value));
  });
  const omitted = omittedArguments(callable, args, syntax, builder.scope).map(({ parameter, source, value }) => {
    if (source === "emptyParams") return gatherParams(parameter, NONE, syntax, builder);
    const isDefault = value === undefined || value === null;
    const operand = implicitOperation(isDefault ? "DefaultValue" : "Literal", syntax).typed(
      parameter.type,
      value ?? defaultConstantOf(parameter.type),
    );
    return implicitOperation("Argument", syntax, undefined, { variant: "DefaultValue", parameter, defaultSource: source }).add(
      "Value",
      operand,
    );
  });
  return [...written, ...omitted];
}

function gatherParams(
  parameter: ParameterSymbol,
  elements: readonly BoundArgument[],
  syntax: SyntaxNode,
  builder: OperationBuilder,
): Operation {
  const values = builder.buildAll(elements);
  const isArray = parameter.type.kind === SymbolKind.ArrayType;
  const value = isArray
    ? implicitOperation("ArrayCreation", syntax)
        .add("DimensionSizes", integerLiteral(values.length, syntax, builder.scope.core))
        .add("Initializer", implicitOperation("ArrayInitializer", syntax).add("ElementValues", values))
    : implicitOperation("CollectionExpression", syntax).add("Elements", values);
  const facts = { variant: isArray ? "ParamArray" : "ParamCollection", parameter };
  return implicitOperation("Argument", syntax, undefined, facts).add("Value", value.typed(parameter.type));
}

const DYNAMIC_KINDS = {
  member: "DynamicMemberReference",
  invocation: "DynamicInvocation",
  indexer: "DynamicIndexerAccess",
  creation: "DynamicObjectCreation",
} as const;

function buildDynamic(node: BoundDynamic, builder: OperationBuilder): Operation {
  const args = node.args.map((argument) => {
    const facts = { variant: "Explicit", name: argument.name, refKind: argument.refKind };
    return operationFor("Argument", argument, undefined, facts).add("Value", builder.build(argument.value));
  });
  return operationFor(DYNAMIC_KINDS[node.operation], node, undefined, { name: node.name })
    .add(node.operation === "member" ? "Instance" : "Operation", builder.buildReceiver(node.receiver))
    .add("Arguments", args)
    .add("Initializer", builder.build(node.initializer));
}

export function memberAccessedBy(node: BoundExpression | undefined): Callable | undefined {
  switch (node?.kind) {
    case BoundKind.Call:
      return node.method;
    case BoundKind.PropertyAccess:
      return node.property;
    case BoundKind.IndexerAccess:
      return node.indexer;
    case BoundKind.ImplicitIndexerAccess:
      return memberAccessedBy(node.access);
    default:
      return undefined;
  }
}

const present = (members: readonly (CodeSymbol | undefined)[]): CodeSymbol[] => members.filter((member) => member !== undefined);

export function callsOfAwaiter(awaiter: Awaiter | undefined): CodeSymbol[] {
  return present([awaiter?.getAwaiter, awaiter?.isCompleted, awaiter?.getResult]);
}

export function callsOfDisposal(disposal: Disposal | undefined): CodeSymbol[] {
  return present([disposal?.method, ...callsOfAwaiter(disposal?.awaiter)]);
}

export function callsOfEnumeration(enumeration: Enumeration | undefined): CodeSymbol[] {
  if (!enumeration) return [];
  const { getEnumerator, moveNext, awaiter, current, disposal } = enumeration;
  return present([getEnumerator, moveNext, ...callsOfAwaiter(awaiter), current, ...callsOfDisposal(disposal)]);
}

export function callsOfDeconstruction({ method, conversion, elements }: DeconstructionPlan): CodeSymbol[] {
  return present([method, conversion?.method, ...elements.flatMap(callsOfDeconstruction)]);
}
