/** Lambdas and method groups, as they meet a delegate type. */

import { BoundKind } from "../../../binding/bound/base";
import type { BoundDelegateCreation } from "../../../binding/bound/creations";
import type { BoundLambda } from "../../../binding/bound/functions";
import type { BoundMethodGroup } from "../../../binding/bound/names";
import type { BoundExpression } from "../../../binding/bound/nodes";
import type { BoundConversion } from "../../../binding/bound/operators";
import { DelegateParameterMismatch, DelegateReturnMismatch, NullAssigned } from "../../../diagnostics/catalogue/nullable";
import { type Site, SiteRange } from "../../../diagnostics/diagnostic";
import { Flags, MethodKind, RefKind, SpecialType, SymbolKind, Variance } from "../../../symbols/kinds";
import type { MethodSymbol, ParameterSymbol } from "../../../symbols/members";
import { SyntaxKind } from "../../../syntax/kind";
import { annotatedLike, AnnotatedType, Annotation, oblivious, partTypesOf } from "../types/annotated-type";
import { agree, fits, Mismatch, mismatchBetween, type Passage, passageOf, keepingPromises } from "../types/compatibility";
import { Contract, declaredBy, inward } from "../types/declared";
import { annotate } from "../types/from-syntax";
import type { Inference } from "../types/inference";
import { Instantiation, UNINSTANTIATED } from "../types/instantiation";
import { NullState, stateOnEntry } from "../types/null-state";
import { excludesNull } from "../types/type-parameters";
import { store } from "./assignments";
import { writtenArgumentsOf } from "./calls";
import { checkAssignable, Destination } from "./conversions";
import { createdType } from "./creations";
import { dereference, valueOf } from "./expressions";
import { commonValue, isSuppressed, plainValue, type Value, valueOfType } from "./value";
import type { FunctionFrame, NullWalker } from "./walker";

export interface DelegateSignature {
  readonly parameters: readonly (Passage & { readonly refKind: RefKind })[];
  readonly result: Passage;
}

/** Of a delegate type or an `Expression<D>`. */
export function signatureOf(annotated: AnnotatedType): DelegateSignature | undefined {
  const delegate = annotated.type.special === SpecialType.ExpressionT ? annotated.parts[0] : annotated;
  const invoke = delegate.type.delegateInvoke;
  if (!invoke) return undefined;
  const instantiation = Instantiation.through(delegate, invoke.containingType);
  return {
    parameters: invoke.parameters.map((parameter) => ({
      type: instantiation.typeOf(parameter),
      contract: declaredBy(parameter).contract,
      refKind: parameter.refKind,
    })),
    result: passageOf(invoke, instantiation),
  };
}

/** The lambda or method group that an argument is. */
export function functionIn(node: BoundExpression): BoundLambda | BoundMethodGroup | undefined {
  const operand = node.kind === BoundKind.Conversion && !node.isCast ? node.operand : node;
  return operand.kind === BoundKind.Lambda || operand.kind === BoundKind.MethodGroup ? operand : undefined;
}

export function evaluateLambda(node: BoundLambda, walker: NullWalker, expected: AnnotatedType | undefined): Value {
  const type = annotatedLike(node.type, expected);
  walkLambda(node, type, false, walker);
  return valueOfType(type, NullState.NotNull);
}

function writtenParameterType(parameter: ParameterSymbol, walker: NullWalker): AnnotatedType | undefined {
  const declaration = parameter.declarations.at(0);
  return declaration?.kind === SyntaxKind.Parameter && declaration.type
    ? annotate(declaration.type, parameter.type, walker.context)
    : undefined;
}

export function inferFromWrittenParameters(
  node: BoundExpression,
  signature: DelegateSignature,
  inference: Inference,
  walker: NullWalker,
): void {
  const lambda = functionIn(node);
  if (lambda?.kind !== BoundKind.Lambda || lambda.symbol.parameters.length !== signature.parameters.length) return;
  for (const parameter of lambda.symbol.parameters) {
    const written = writtenParameterType(parameter, walker);
    if (written) inference.add(written, signature.parameters[parameter.ordinal].type, Variance.None);
  }
}

/** Up to its arrow. */
function headOf({ syntax }: BoundExpression): Site {
  return "arrowToken" in syntax ? new SiteRange(syntax, syntax.arrowToken) : syntax;
}

/** With `infersResult`, what it returns is gathered in the frame and not yet checked. */
export function walkLambda(node: BoundLambda, delegate: AnnotatedType, infersResult: boolean, walker: NullWalker): FunctionFrame {
  const { symbol, syntax } = node;
  const signature = signatureOf(annotatedLike(node.type, delegate));
  const written =
    syntax.kind === SyntaxKind.ParenthesizedLambdaExpression && syntax.returnType
      ? walker.writtenType(syntax.returnType, symbol.type)
      : undefined;
  const returnType = written ?? (infersResult ? undefined : annotatedLike(symbol.type, signature?.result.type));
  const frame = { symbol, returnType, contract: signature?.result.contract ?? Contract.None, results: [] };
  const head = headOf(node);
  if (written && signature && !infersResult && !fits(written, signature.result.type))
    walker.report(DelegateReturnMismatch, head, symbol, delegate);

  walker.walkLambda(node.body, frame, () => {
    for (const parameter of symbol.parameters) {
      const offered = signature?.parameters.at(parameter.ordinal);
      const own = writtenParameterType(parameter, walker);
      const type = own ?? annotatedLike(parameter.type, offered?.type);
      const contract = own ? declaredBy(parameter).contract : (offered?.contract ?? Contract.None);
      if (own && offered && !isSuppressed(node) && !takesExactly({ type, contract }, offered, parameter.refKind)) {
        walker.report(DelegateParameterMismatch, head, parameter, delegate);
      }
      const initial = stateOnEntry(type, contract);
      walker.firstValues?.set(parameter, type);
      store(walker.declare(parameter, type, initial), valueOfType(type, initial), walker);
    }
  });
  return frame;
}

/** Unlike a method, a lambda may not take more than its delegate passes. */
function takesExactly(own: Passage, offered: Passage, refKind: RefKind): boolean {
  const hasAttributes = own.contract !== Contract.None || offered.contract !== Contract.None;
  return hasAttributes ? mismatchBetween(offered, own, refKind) === Mismatch.None : agree(own.type, offered.type);
}

/** What a lambda returns by itself, before any conversion to the delegate's result. */
export function inferredResultOf({ symbol, returnType, results }: FunctionFrame): AnnotatedType | undefined {
  if (returnType) return returnType;
  const values = results.map(({ node, value }) => {
    const source = value.origin?.type ? value.origin : value;
    return isSuppressed(node) ? plainValue(source.type) : source;
  });
  const isAsync = symbol.has(Flags.Async);
  const converted = isAsync ? partTypesOf(symbol.type).at(-1) : symbol.type;
  const type =
    !converted || values.some((value) => !value.origin && value.type === converted)
      ? converted
      : values.find((value) => !value.origin)?.type;
  if (!type || values.length === 0) return undefined;
  const best = commonValue(type, values).annotatedAs(type);
  if (!isAsync) return best;
  return type === converted && partTypesOf(symbol.type).length === 1
    ? new AnnotatedType(symbol.type, Annotation.NotAnnotated, [best])
    : undefined;
}

/** `formal` is the delegate type as the method declares it. */
export function checkInferredResults(
  lambda: BoundExpression,
  { symbol, results }: FunctionFrame,
  formal: AnnotatedType,
  delegate: AnnotatedType,
  walker: NullWalker,
): void {
  const result = signatureOf(delegate)?.result;
  const type = result && (symbol.has(Flags.Async) ? result.type.parts.at(-1) : result.type);
  if (!type) return;
  for (const { node, value } of results) checkAssignable(node, value, type, inward(result.contract), Destination.Result, walker);
  // In `ToDictionary(item => item.OptionalName)`, the lambda gives a null to a type parameter that is constrained against it.
  const declared = signatureOf(formal)!.result.type;
  const isConstrained = !declared.isAnnotated && declared.type.kind === SymbolKind.TypeParameter && excludesNull(declared.type);
  if (isConstrained && result.type.isAnnotated && result.type.type.isReferenceType)
    walker.report(DelegateReturnMismatch, headOf(lambda), symbol, delegate);
}

/** Without its receiver at hand, the type arguments of the method's own type are oblivious. */
export function resultOfMethodGroup(node: BoundExpression): AnnotatedType | undefined {
  const method = node.kind === BoundKind.Conversion ? node.conversion.method : undefined;
  return method && UNINSTANTIATED.typeOf(method);
}

export function evaluateMethodGroup(node: BoundConversion, group: BoundMethodGroup, delegate: AnnotatedType, walker: NullWalker): Value {
  const { method } = node.conversion;
  const isExtension = method !== undefined && (method.isStatic || method.isExtensionBlockMember);
  const receiver =
    group.receiver &&
    (isExtension || group.receiver.type?.nullableUnderlying ? valueOf(group.receiver, walker) : dereference(group.receiver, walker));
  const signature = signatureOf(delegate);
  if (method?.methodKind === MethodKind.LocalFunction) walker.useLocalFunction(method);
  if (method && signature && !isSuppressed(group) && !node.hasErrors) {
    const written = writtenArgumentsOf(method, group.syntax, walker) ?? method.typeArguments.map(oblivious);
    const instantiation = Instantiation.through(receiver, method.containingType).extend(method.definition.typeParameters, written);
    checkMethodAsDelegate(method, instantiation, signature, delegate, group.syntax, walker);
  }
  return valueOfType(delegate, NullState.NotNull);
}

function checkMethodAsDelegate(
  method: MethodSymbol,
  instantiation: Instantiation,
  signature: DelegateSignature,
  delegate: AnnotatedType,
  site: Site,
  walker: NullWalker,
): void {
  const result = keepingPromises(
    passageOf(method, instantiation),
    method,
    signature.parameters.map(({ type }) => type),
  );
  if (mismatchBetween(signature.result, result, method.refKind === RefKind.Ref ? RefKind.Ref : RefKind.Out)) {
    return walker.report(DelegateReturnMismatch, site, method, delegate);
  }
  // An extension method has its receiver in front.
  const skipped = method.parameters.length - signature.parameters.length;
  if (skipped < 0) return;
  signature.parameters.forEach((offered, index) => {
    const parameter = method.parameters[skipped + index];
    if (mismatchBetween(offered, passageOf(parameter, instantiation), offered.refKind))
      walker.report(DelegateParameterMismatch, site, parameter, delegate);
  });
}

export function evaluateDelegateCreation(node: BoundDelegateCreation, walker: NullWalker, expected: AnnotatedType | undefined): Value {
  const type = createdType(node, walker, expected);
  if (functionIn(node.operand)) valueOf(node.operand, walker, type);
  else {
    const source = valueOf(node.operand, walker);
    if (source.mayBeNull) walker.report(NullAssigned, node.operand.syntax, type);
    const [invoke, signature] = [source.type?.delegateInvoke, signatureOf(type)];
    if (invoke && signature && !isSuppressed(node.operand) && !node.hasErrors)
      checkMethodAsDelegate(invoke, Instantiation.through(source, invoke.containingType), signature, type, node.operand.syntax, walker);
  }
  return valueOfType(type, NullState.NotNull);
}
