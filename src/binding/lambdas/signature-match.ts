/** Whether the head of a lambda fits a delegate type, and why not. Its body has no part in this. */

import * as Errors from "../../diagnostics/catalogue/lambdas";
import { WrongDelegateArgumentCount } from "../../diagnostics/catalogue/calls";
import { NoTypeForFunction } from "../../diagnostics/catalogue/conversions";
import type { Sink, Site } from "../../diagnostics/diagnostic";
import { RefKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { MethodSymbol, ParameterSymbol } from "../../symbols/members";
import { sameType, type TypeSymbol } from "../../symbols/types";
import { isAnonymousFunction } from "../../syntax/facts";
import { Feature, hasFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import { isExpressionBase } from "../conversions/delegates";
import type { FunctionLiteral } from "./function-literal";
import { parameterSyntaxesOf } from "./lambda";
import { delegateOf, headOf, nounOf } from "./targets";

const REF_KEYWORDS: Readonly<Record<RefKind, string>> = {
  [RefKind.None]: "",
  [RefKind.Ref]: "ref",
  [RefKind.Out]: "out",
  [RefKind.In]: "in",
  [RefKind.RefReadOnly]: "ref readonly",
};

export function signatureFits(lambda: FunctionLiteral, target: TypeSymbol, invoke: MethodSymbol): boolean {
  const { refKinds, parameterTypes } = lambda;
  const { parameters } = invoke;
  if (isAnonymousMethodAsTree(lambda, target) || !returnTypeFits(lambda, invoke)) return false;
  if (!refKinds) return parameters.every(({ refKind }) => refKind !== RefKind.Out);
  if (refKinds.length !== parameters.length) return false;
  for (let index = 0; index < parameters.length; index++) {
    if (!refKindFits(refKinds[index], parameters[index].refKind)) return false;
    if (parameterTypes && !typeFits(parameterTypes[index], parameters[index].type)) return false;
  }
  return true;
}

function isAnonymousMethodAsTree(lambda: FunctionLiteral, target: TypeSymbol): boolean {
  return target.special === SpecialType.ExpressionT && lambda.syntax.kind === SyntaxKind.AnonymousMethodExpression;
}

function returnTypeFits({ explicitReturnType, explicitReturnRefKind }: FunctionLiteral, invoke: MethodSymbol): boolean {
  return !explicitReturnType || (explicitReturnRefKind === invoke.refKind && typeFits(explicitReturnType, invoke.type));
}

function typeFits(written: TypeSymbol, wanted: TypeSymbol): boolean {
  return sameType(written, wanted) || written.containsError || wanted.containsError;
}

/** A lambda may promise not to write to a reference that the delegate lets it write to. */
function refKindFits(written: RefKind, wanted: RefKind): boolean {
  return written === wanted || (written >= RefKind.In && wanted !== RefKind.None && wanted !== RefKind.Out);
}

export function reportSignatureMismatch(lambda: FunctionLiteral, target: TypeSymbol, sink: Sink): void {
  if (target.containsError) return;
  const { syntax, refKinds } = lambda;
  const head = headOf(syntax);
  const delegateType = delegateOf(target);
  const invoke = delegateType?.delegateInvoke;
  if (!invoke) return reportNonDelegate(lambda, target, sink);
  if (isAnonymousMethodAsTree(lambda, target)) return sink.report(Errors.AnonymousMethodToExpression, head);
  if (!returnTypeFits(lambda, invoke)) return sink.report(Errors.LambdaReturnTypeDiffers, head, target);
  if (!refKinds) return sink.report(Errors.AnonymousMethodNeedsParameters, head, target);
  if (refKinds.length !== invoke.parameters.length) return sink.report(WrongDelegateArgumentCount, head, delegateType, refKinds.length);
  if (lambda.parameterTypes?.some((type, index) => !typeFits(type, invoke.parameters[index].type)))
    sink.report(Errors.LambdaParametersDiffer, head, nounOf(syntax), target);
  const syntaxes = isAnonymousFunction(syntax) ? parameterSyntaxesOf(syntax) : undefined;
  for (const parameter of invoke.parameters) reportParameter(lambda, parameter, syntaxes?.[parameter.ordinal].identifier ?? head, sink);
}

function reportNonDelegate(lambda: FunctionLiteral, target: TypeSymbol, sink: Sink): void {
  const head = headOf(lambda.syntax);
  if (target.special === SpecialType.ExpressionT && target.kind === SymbolKind.NamedType) {
    sink.report(Errors.ExpressionOfNonDelegate, head, target.typeArguments[0]);
  } else if (!lambda.naturalType && takesAnyFunction(target) && hasFeature(Feature.InferredDelegateType, head)) {
    sink.report(NoTypeForFunction, head);
  } else {
    sink.report(Errors.LambdaToNonDelegate, head, nounOf(lambda.syntax), target);
  }
}

/** `object`, `Delegate`, `Expression` and the like take a lambda that has a type of its own. */
function takesAnyFunction(target: TypeSymbol): boolean {
  const delegate = target.core.get(SpecialType.MulticastDelegate);
  return (
    !target.isDynamic &&
    (isExpressionBase(target) || delegate.derivesFrom(target) || delegate.allInterfaces.some((other) => other === target))
  );
}

function reportParameter({ refKinds, parameterTypes }: FunctionLiteral, wanted: ParameterSymbol, site: Site, sink: Sink): void {
  const position = wanted.ordinal + 1;
  const refKind = refKinds![wanted.ordinal];
  const type = parameterTypes?.[wanted.ordinal];
  if (type && !typeFits(type, wanted.type)) sink.report(Errors.LambdaParameterType, site, position, type, wanted.type);
  else if (refKindFits(refKind, wanted.refKind)) return;
  else if (wanted.refKind === RefKind.None) sink.report(Errors.LambdaParameterExtraModifier, site, position, REF_KEYWORDS[refKind]);
  else sink.report(Errors.LambdaParameterNeedsModifier, site, position, REF_KEYWORDS[wanted.refKind]);
}
