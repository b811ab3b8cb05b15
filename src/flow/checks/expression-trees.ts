/** What may not stand in a lambda that becomes an expression tree, because `System.Linq.Expressions` has no node for it. */

import * as Tree from "../../diagnostics/catalogue/expression-trees";
import { BoundKind } from "../../binding/bound/base";
import type { BoundCall, BoundElementAccess, BoundIndexerAccess } from "../../binding/bound/calls";
import type { BoundInitializer, BoundObjectCreation } from "../../binding/bound/creations";
import type { BoundLambda } from "../../binding/bound/functions";
import type { BoundExpression } from "../../binding/bound/nodes";
import { BinaryOperator, type BoundBinary, type BoundConversion, type BoundUnary, UnaryOperator } from "../../binding/bound/operators";
import { isNullLiteral } from "../../binding/conversions/classify";
import { ConversionKind } from "../../binding/conversions/conversion";
import { isShortCircuit } from "../../binding/operators/names";
import { AsyncLambdaToExpression, StatementLambdaToExpression } from "../../diagnostics/catalogue/lambdas";
import type { Descriptor } from "../../diagnostics/descriptor";
import type { Sink } from "../../diagnostics/diagnostic";
import { Flags, LocalKind, MethodKind, RefKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { Callable } from "../../symbols/members";
import { isInitializerExpression, isAnonymousFunction } from "../../syntax/facts";
import { Feature, hasFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import { isOmittedCall } from "../variables";

export function checkInExpressionTree(node: BoundExpression, sink: Sink): void {
  if (node.hasErrors) return;
  const refusal = refusalOf(node);
  if (refusal) sink.report(refusal, node.syntax);
  if (node.kind !== BoundKind.Conversion && node.kind !== BoundKind.Placeholder && node.type?.mayBeRefLike)
    sink.report(Tree.TreeHasRefStruct, node.syntax, node.type);
  const gathered = node.kind === BoundKind.Call && node.isExpanded ? node.method.parameters.at(-1)?.type : undefined;
  if (gathered?.mayBeRefLike) sink.report(Tree.TreeHasRefStruct, node.syntax, gathered);
  if (node.kind === BoundKind.Lambda) checkLambda(node, sink);
  else if (node.kind === BoundKind.AddressOf && node.operand.kind === BoundKind.MethodGroup)
    sink.report(Tree.TreeHasMethodAddress, node.operand.syntax);
  else if (node.kind === BoundKind.Initializer) checkInitializer(node, sink);
  else if (node.kind === BoundKind.Coalesce && !node.isAssignment && isNullLiteral(node.left))
    sink.report(Tree.TreeCoalescesNull, node.left.syntax);
  else if (node.kind === BoundKind.ArrayCreation && node.initializer && node.type.kind === SymbolKind.ArrayType && node.type.rank > 1) {
    sink.report(Tree.TreeHasMultidimensionalInitializer, node.syntax);
  }
}

function refusalOf(node: BoundExpression): Descriptor | undefined {
  switch (node.kind) {
    case BoundKind.This:
      return node.isBase ? Tree.TreeHasBase : undefined;
    case BoundKind.Assignment:
      return isInitializerExpression(node.syntax.parent!) ? undefined : Tree.TreeHasAssignment;
    case BoundKind.CompoundAssignment:
    case BoundKind.Increment:
    case BoundKind.Deconstruction:
      return Tree.TreeHasAssignment;
    case BoundKind.Coalesce:
      return node.isAssignment ? Tree.TreeHasCoalesceAssignment : undefined;
    case BoundKind.ConditionalAccess:
      return Tree.TreeHasConditionalAccess;
    case BoundKind.Dynamic:
      return Tree.TreeHasDynamic;
    case BoundKind.IsPattern:
      return Tree.TreeHasPattern;
    case BoundKind.SwitchExpression:
      return Tree.TreeHasSwitch;
    case BoundKind.ThrowExpression:
      return Tree.TreeHasThrow;
    case BoundKind.Tuple:
      return Tree.TreeHasTuple;
    case BoundKind.Discard:
      return Tree.TreeHasDiscard;
    case BoundKind.Local:
      return node.isDeclaration && node.local.localKind === LocalKind.Out ? Tree.TreeHasOutVariable : undefined;
    case BoundKind.With:
      return Tree.TreeHasWith;
    case BoundKind.Collection:
      return Tree.TreeHasCollection;
    case BoundKind.Range:
      return Tree.TreeHasRange;
    case BoundKind.ImplicitIndexerAccess:
      return Tree.TreeHasImplicitIndexer;
    case BoundKind.Indirection:
      return Tree.TreeHasPointer;
    case BoundKind.AddressOf:
      return Tree.TreeHasPointer;
    case BoundKind.SizeOf:
      return node.constant === undefined ? Tree.TreeHasPointer : undefined;
    case BoundKind.TypedReference:
      return node.type ? Tree.TreeHasUnsupportedOperator : Tree.TreeHasVarArgs;
    case BoundKind.ElementAccess:
      return refusalOfElement(node);
    case BoundKind.MethodGroup:
      return node.methods.at(0)?.methodKind === MethodKind.LocalFunction ? Tree.TreeHasLocalFunction : undefined;
    case BoundKind.Unary:
    case BoundKind.Binary:
      return refusalOfOperator(node);
    case BoundKind.Conversion:
      return refusalOfConversion(node);
    case BoundKind.PropertyAccess:
      return node.property.isExtensionBlockMember ? Tree.TreeHasExtensionProperty : refusalOfMember(node.property);
    case BoundKind.IndexerAccess:
      return refusalOfArguments(node, node.indexer) ?? refusalOfMember(node.indexer);
    case BoundKind.ObjectCreation:
      return node.constructorMethod && refusalOfArguments(node, node.constructorMethod);
    case BoundKind.Call:
      return refusalOfCall(node);
    default:
      return undefined;
  }
}

function refusalOfElement({ receiver, indices }: BoundElementAccess): Descriptor | undefined {
  if (receiver.type?.isPointer) return Tree.TreeHasPointer;
  if (receiver.type?.isValueType) return Tree.TreeHasInlineArray;
  const special = indices.at(0)?.type?.special;
  return special === SpecialType.Index || special === SpecialType.Range ? Tree.TreeHasImplicitIndexer : undefined;
}

function refusalOfOperator(node: BoundUnary | BoundBinary): Descriptor | undefined {
  const operands = node.kind === BoundKind.Unary ? [node.operand] : [node.left, node.right];
  if (operands.some((operand) => operand.type?.isDynamic)) return Tree.TreeHasDynamic;
  if (operands.some((operand) => operand.type?.isPointer) && !node.method) return Tree.TreeHasPointer;
  if (node.kind === BoundKind.Unary)
    return node.operator === UnaryOperator.FromEnd ? Tree.TreeHasFromEnd : node.method && refusalOfMember(node.method);
  if (node.operator === BinaryOperator.UnsignedRightShift) return Tree.TreeHasUnsupportedOperator;
  if (!node.method)
    return node.left.type?.stripped.tupleTypes && node.right.type?.stripped.tupleTypes ? Tree.TreeHasTupleComparison : undefined;
  return isShortCircuit(node.operator) && node.method.isExtensionBlockMember
    ? Tree.TreeHasExtensionShortCircuit
    : refusalOfMember(node.method);
}

function refusalOfConversion({ conversion, operand }: BoundConversion): Descriptor | undefined {
  switch (conversion.kind) {
    case ConversionKind.ImplicitDynamic:
    case ConversionKind.ExplicitDynamic:
      return Tree.TreeHasDynamic;
    case ConversionKind.ImplicitTuple:
    case ConversionKind.ExplicitTuple:
      return Tree.TreeHasTupleConversion;
    case ConversionKind.ImplicitPointer:
    case ConversionKind.ExplicitPointer:
      return operand.kind === BoundKind.AddressOf ? undefined : Tree.TreeHasPointer;
    case ConversionKind.InlineArray:
      return Tree.TreeHasInlineArray;
    case ConversionKind.InterpolatedStringHandler:
      return Tree.TreeHasHandler;
    case ConversionKind.MethodGroup:
      return conversion.method && isStaticAbstract(conversion.method) ? Tree.TreeHasStaticAbstract : undefined;
    default:
      return conversion.method && refusalOfMember(conversion.method);
  }
}

function refusalOfCall(node: BoundCall): Descriptor | undefined {
  const { method } = node;
  if (method.methodKind === MethodKind.LocalFunction) return Tree.TreeHasLocalFunction;
  if (method.methodKind === MethodKind.FunctionPointerSignature) return Tree.TreeHasPointer;
  if (method.type.isVoid && isOmittedCall(node)) return Tree.TreeHasOmittedCall;
  return refusalOfArguments(node, method) ?? refusalOfMember(method);
}

const isStaticAbstract = (member: Callable): boolean => member.isStatic && member.has(Flags.Abstract | Flags.Virtual);

function refusalOfMember(member: Callable): Descriptor | undefined {
  if (member.refKind !== RefKind.None) return Tree.TreeHasRefReturn;
  return isStaticAbstract(member) ? Tree.TreeHasStaticAbstract : undefined;
}

function refusalOfArguments(
  { args, isExpanded, syntax }: BoundCall | BoundIndexerAccess | BoundObjectCreation,
  member: Callable,
): Descriptor | undefined {
  const { parameters } = member;
  if (isExpanded && parameters.at(-1)?.type.kind !== SymbolKind.ArrayType) return Tree.TreeHasParamsCollection;
  const isNamed = args.some((argument) => argument.name !== undefined);
  const given = new Set(args.map((argument) => argument.parameter?.ordinal));
  const omitsSome = parameters.some(({ ordinal, isParams }) => !given.has(ordinal) && !isParams);
  if (!isNamed && !omitsSome) return undefined;
  if (!hasFeature(Feature.ExpressionOptionalAndNamedArguments, syntax))
    return omitsSome ? Tree.TreeOmitsArgument : Tree.TreeHasNamedArgument;
  const isInOrder = args.every(({ parameter, isParamsElement }, index) => isParamsElement || parameter?.ordinal === index);
  return isInOrder ? undefined : Tree.TreeReordersArguments;
}

function checkLambda({ syntax, symbol, type }: BoundLambda, sink: Sink): void {
  // Binding has judged the outermost.
  if (type.special !== SpecialType.ExpressionT && isAnonymousFunction(syntax) && syntax.kind !== SyntaxKind.AnonymousMethodExpression) {
    if (symbol.has(Flags.Async)) sink.report(AsyncLambdaToExpression, syntax);
    else if (syntax.block) sink.report(StatementLambdaToExpression, syntax);
  }
  if (syntax.kind === SyntaxKind.AnonymousMethodExpression) sink.report(Tree.TreeHasAnonymousMethod, syntax);
  else if (syntax.kind === SyntaxKind.SimpleLambdaExpression || syntax.kind === SyntaxKind.ParenthesizedLambdaExpression) {
    const parameters = syntax.kind === SyntaxKind.SimpleLambdaExpression ? [syntax.parameter] : syntax.parameterList.parameters;
    if ([syntax, ...parameters].some((owner) => owner.attributeLists.length > 0)) sink.report(Tree.TreeHasAttributes, syntax);
  }
  if (symbol.refKind !== RefKind.None) sink.report(Tree.TreeReturnsReference, syntax);
  for (const { refKind, locations, type } of symbol.parameters) {
    if (refKind !== RefKind.None) sink.report(Tree.TreeHasRefParameter, locations.at(0) ?? syntax);
    if (type.mayBeRefLike) sink.report(Tree.TreeHasRefStruct, locations.at(0) ?? syntax, type);
  }
}

function checkInitializer({ elements }: BoundInitializer, sink: Sink): void {
  for (const element of elements) {
    if (element.kind === BoundKind.Call && (element.invokedAsExtension || element.method.isExtensionBlockMember)) {
      sink.report(Tree.TreeHasExtensionAdd, element.syntax);
    } else if (element.kind === BoundKind.Assignment && element.left.syntax.kind === SyntaxKind.ImplicitElementAccess) {
      sink.report(Tree.TreeHasIndexInitializer, element.left.syntax);
    }
  }
}
