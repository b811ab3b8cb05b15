/** Lambdas and anonymous methods as they are written: their heads, their natural types, and their conversion. */

import { ParameterRefKindDiffers } from "../../diagnostics/catalogue/conversions";
import { AsyncPointerParameter, AsyncRefParameter, AsyncReturnType, StaticClassResult } from "../../diagnostics/catalogue/members";
import { Repeated } from "../../diagnostics/catalogue/modifiers";
import { AttributesNotAllowed, UnexpectedToken } from "../../diagnostics/catalogue/syntax";
import { DISCARD, type Sink } from "../../diagnostics/diagnostic";
import { delegateTypeOf } from "../../symbols/anonymous-types";
import type { Constant } from "../../symbols/constant";
import { Flags, RefKind, SymbolKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { attributesIn } from "../symbols/attribute";
import { parameterRefKind, typeRefKind } from "../symbols/modifiers";
import { NONE } from "../../symbols/symbol";
import type { ParameterShape } from "../../symbols/synthesized";
import type { TypeSymbol } from "../../symbols/types";
import { findModifier, hasModifier, skipRefAndScoped } from "../../syntax/facts";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import type { AnonymousFunctionExpressionSyntax, ParameterSyntax, SyntaxNode } from "../../syntax/nodes";
import { textOf } from "../../syntax/tree";
import type { BoundLambda, UnboundLambda } from "../bound/functions";
import type { BoundExpression } from "../bound/nodes";
import type { BoundBlock, BoundReturn } from "../bound/statements";
import { checkScopedConversion, mustStayScoped } from "../conversions/scoped-parameters";
import { bindLocalAttributes } from "../declarations/attributes/attributes";
import { checkParameters } from "../declarations/parameters";
import { bindType } from "../lookup/types";
import type { Scope } from "../scope";
import { bindDefaultValue, defaultValueOf } from "../statements/constants";
import { bindParameterExtras, checkParameterNames, enterFunction } from "../statements/functions";
import { withExpressionVariables } from "../statements/locals";
import { bindReturned } from "../statements/returns";
import { bindBlock } from "../statements/statement";
import { asyncResultOf, BUILDER_ATTRIBUTE } from "../statements/task-like";
import { FunctionLiteral } from "./function-literal";
import { blockReturning } from "./lambda-body";
import type { LambdaSymbol } from "./lambda-symbol";
import { reportSignatureMismatch } from "./signature-match";
import { headOf } from "./targets";
import * as Errors from "../../diagnostics/catalogue/lambdas";

export function bindLambda(syntax: AnonymousFunctionExpressionSyntax, scope: Scope, sink: Sink): UnboundLambda {
  const parameters = parameterSyntaxesOf(syntax);
  checkHead(syntax, parameters ?? NONE, sink);
  checkParameterNames(parameters ?? NONE, scope, sink);
  const written = parameters?.map(({ type }) => type && bindType(type, scope, sink));
  const types = written?.every((type) => type !== undefined) ? written : undefined;
  return new WrittenLambda(syntax, scope, parameters, types, bindReturnType(syntax, scope, sink));
}

/** Reports why it does not convert, if it does not. */
export function convertLambda(lambda: UnboundLambda, target: TypeSymbol, _scope: Scope, sink: Sink): BoundLambda {
  if (target.kind !== SymbolKind.NamedType) reportSignatureMismatch(lambda as FunctionLiteral, target, sink);
  const binding = target.kind === SymbolKind.NamedType ? lambda.bindTo(target) : lambda.bindForRecovery(NONE);
  sink.absorb(binding.diagnostics);
  return binding.lambda;
}

/** Undefined for `delegate { }`. */
export function parameterSyntaxesOf(syntax: AnonymousFunctionExpressionSyntax): readonly ParameterSyntax[] | undefined {
  return syntax.kind === SyntaxKind.SimpleLambdaExpression ? [syntax.parameter] : syntax.parameterList?.parameters;
}

function checkHead(syntax: AnonymousFunctionExpressionSyntax, parameters: readonly ParameterSyntax[], sink: Sink): void {
  const isAnonymousMethod = syntax.kind === SyntaxKind.AnonymousMethodExpression;
  if (syntax.kind === SyntaxKind.SimpleLambdaExpression)
    for (const list of syntax.attributeLists) sink.report(Errors.AttributesNeedParentheses, list);
  syntax.modifiers.forEach((token, index) => {
    if (syntax.modifiers.findIndex(({ kind }) => kind === token.kind) < index) sink.report(Repeated, token, textOf(token));
  });
  for (const parameter of parameters) {
    const { identifier, type } = parameter;
    const params = findModifier(parameter.modifiers, SyntaxKind.ParamsKeyword);
    if (!type !== !parameters[0].type && !identifier.isMissing) sink.report(Errors.MixedLambdaParameters, type ?? identifier);
    if (isAnonymousMethod) {
      for (const list of parameter.attributeLists) sink.report(AttributesNotAllowed, list);
      if (parameter.default) sink.report(Errors.AnonymousMethodDefault, parameter.default.equalsToken);
      if (params) sink.report(Errors.AnonymousMethodParams, params);
    } else if (!type) {
      if (parameter.default) sink.report(Errors.UntypedParameterDefault, identifier, identifier.text);
      if (params) sink.report(Errors.UntypedParams, params, identifier.text);
    }
  }
  const discards = parameters.length > 1 ? parameters.filter(isUnderscore) : NONE;
  if (discards.length > 1) requireFeature(Feature.LambdaDiscardParameters, discards[1], sink);
}

const isUnderscore = ({ identifier }: ParameterSyntax): boolean => identifier.text === "_" && identifier.end - identifier.start === 1;

function bindReturnType(syntax: AnonymousFunctionExpressionSyntax, scope: Scope, sink: Sink): TypeSymbol | undefined {
  if (syntax.kind !== SyntaxKind.ParenthesizedLambdaExpression || !syntax.returnType) return undefined;
  const name = skipRefAndScoped(syntax.returnType);
  if (name.kind === SyntaxKind.IdentifierName && name.isVar) {
    sink.report(Errors.VarAsLambdaReturnType, name);
    return scope.core.unknown;
  }
  const type = bindType(syntax.returnType, scope, sink);
  if (type.isStatic) sink.report(StaticClassResult, name, type);
  if (!hasModifier(syntax.modifiers, SyntaxKind.AsyncKeyword) || type.isError) return type;
  if (syntax.returnType.kind === SyntaxKind.RefType) sink.report(UnexpectedToken, syntax.returnType.refKeyword, "ref");
  else if (!asyncResultOf(type)) sink.report(AsyncReturnType, syntax.arrowToken, type);
  else return type;
  return scope.core.unknown;
}

function flagsOfParameter(syntax: ParameterSyntax): Flags {
  return (
    (hasModifier(syntax.modifiers, SyntaxKind.ParamsKeyword) ? Flags.Params : Flags.None) |
    (hasModifier(syntax.modifiers, SyntaxKind.ScopedKeyword) ? Flags.Scoped : Flags.None) |
    (syntax.default ? Flags.Optional : Flags.None)
  );
}

class WrittenLambda extends FunctionLiteral {
  declare readonly syntax: AnonymousFunctionExpressionSyntax;
  readonly refKinds: readonly RefKind[] | undefined;
  readonly explicitReturnRefKind: RefKind;
  readonly isAsync: boolean;
  protected readonly symbolFlags: Flags;
  private cachedNaturalType: NamedTypeSymbol | undefined | null = null;

  constructor(
    syntax: AnonymousFunctionExpressionSyntax,
    scope: Scope,
    private readonly parameters: readonly ParameterSyntax[] | undefined,
    readonly parameterTypes: readonly TypeSymbol[] | undefined,
    readonly explicitReturnType: TypeSymbol | undefined,
  ) {
    super(syntax, scope);
    this.refKinds = parameters?.map(({ modifiers }) => parameterRefKind(modifiers));
    const returnType = syntax.kind === SyntaxKind.ParenthesizedLambdaExpression ? syntax.returnType : undefined;
    this.explicitReturnRefKind = typeRefKind(returnType);
    this.isAsync = hasModifier(syntax.modifiers, SyntaxKind.AsyncKeyword);
    this.symbolFlags =
      (this.isAsync ? Flags.Async : Flags.None) | (hasModifier(syntax.modifiers, SyntaxKind.StaticKeyword) ? Flags.Static : Flags.None);
  }

  get naturalType(): NamedTypeSymbol | undefined {
    if (this.cachedNaturalType === null) this.cachedNaturalType = this.inferNaturalType();
    return this.cachedNaturalType;
  }

  private inferNaturalType(): NamedTypeSymbol | undefined {
    const { parameterTypes, explicitReturnType, scope } = this;
    if (!parameterTypes || scope.env.languageVersion < Feature.InferredDelegateType.version) return undefined;
    const body = this.bodyFor(parameterTypes);
    const returnType = explicitReturnType ?? this.returnTypeOf(body, undefined);
    if (!returnType) return undefined;
    const inferredRefKind = body.returns.some(({ isRef }) => isRef) ? RefKind.Ref : RefKind.None;
    return delegateTypeOf(
      scope.env.assembly,
      body.symbol.parameters,
      returnType,
      explicitReturnType ? this.explicitReturnRefKind : inferredRefKind,
    );
  }

  protected parametersFor(types: readonly TypeSymbol[]): readonly ParameterShape[] {
    return (this.parameters ?? NONE).map((syntax, index) => ({
      name: syntax.identifier.text,
      type: types[index],
      refKind: this.refKinds![index],
      flags: flagsOfParameter(syntax),
      defaultValue: this.defaultOf(syntax, types[index]),
      attributes: attributesIn(syntax.attributeLists, "param", true, this.scope.owner, this.scope),
      origin: { declaration: syntax, location: syntax.identifier },
    }));
  }

  private defaultOf(syntax: ParameterSyntax, type: TypeSymbol): Constant | undefined {
    return (
      syntax.default &&
      defaultValueOf(bindDefaultValue({ name: syntax.identifier.text, type }, syntax, syntax.default.value, this.scope, DISCARD))
    );
  }

  /** In `(_, _) => 0` both are discards, while a single `_` is a name. */
  protected enter(symbol: LambdaSymbol, returns: BoundReturn[]): Scope {
    const parameters = this.parameters ?? NONE;
    const hasDiscards = parameters.length > 1 && parameters.filter(isUnderscore).length > 1;
    const named = hasDiscards ? symbol.parameters.filter((_, index) => !isUnderscore(parameters[index])) : symbol.parameters;
    return enterFunction(symbol, this.syntax, false, this.scope, returns, named);
  }

  protected bindCode(scope: Scope, sink: Sink): BoundBlock {
    const { body } = this.syntax;
    if (body.kind === SyntaxKind.Block) return bindBlock(body, scope, sink);
    const inner = withExpressionVariables(body, scope);
    return blockReturning(bindReturned(body, body, inner, sink), inner);
  }

  protected bindSignature(symbol: LambdaSymbol, invoke: MethodSymbol | undefined, sink: Sink): readonly BoundExpression[] {
    const { syntax, parameters = NONE, scope } = this;
    if (syntax.kind !== SyntaxKind.SimpleLambdaExpression) checkParameters(parameters, symbol.parameters, scope, sink);
    if (invoke) checkAgainstDelegate(symbol, invoke, sink);
    if (invoke && !this.parameters) checkUnlistedParameters(invoke, syntax, this.isAsync, sink);
    if (syntax.kind === SyntaxKind.AnonymousMethodExpression) return NONE;

    if (!this.explicitReturnType && symbol.findAttribute(BUILDER_ATTRIBUTE)) sink.report(Errors.BuilderNeedsReturnType, syntax.arrowToken);
    const extras = bindParameterExtras(parameters, symbol.parameters, scope, sink);
    return syntax.attributeLists.length > 0 ? [...bindLocalAttributes(syntax.attributeLists, symbol, scope, sink), ...extras] : extras;
  }
}

/** `delegate { }` has the parameters of its delegate, though it lists none, and none of them is `scoped`. */
function checkUnlistedParameters(invoke: MethodSymbol, syntax: SyntaxNode, isAsync: boolean, sink: Sink): void {
  for (const parameter of invoke.parameters) {
    if (mustStayScoped(parameter, invoke)) sink.report(Errors.ScopedDroppedInConversion, syntax, parameter.name);
    if (!isAsync) continue;
    if (parameter.refKind !== RefKind.None) sink.report(AsyncRefParameter, headOf(syntax));
    else if (parameter.type.isPointer) sink.report(AsyncPointerParameter, headOf(syntax));
  }
}

/** Callers see the delegate, so a default or `params` that only the lambda has is lost. */
function checkAgainstDelegate(symbol: LambdaSymbol, invoke: MethodSymbol, sink: Sink): void {
  checkScopedConversion(symbol.parameters, invoke, symbol.declarations[0], sink);
  for (const parameter of symbol.parameters) {
    const { ordinal, defaultValue, isParams, locations } = parameter;
    const wanted = invoke.parameters[ordinal];
    if (parameter.refKind !== wanted.refKind) sink.report(ParameterRefKindDiffers, symbol.declarations[0], parameter, wanted);
    if (symbol.declarations[0].kind === SyntaxKind.AnonymousMethodExpression) continue;
    if (defaultValue !== undefined && String(defaultValue) !== String(wanted.defaultValue))
      sink.report(Errors.LambdaDefaultDiffers, locations[0], ordinal + 1);
    if (isParams && !wanted.isParams) sink.report(Errors.LambdaParamsIgnored, locations[0], ordinal + 1);
  }
}
