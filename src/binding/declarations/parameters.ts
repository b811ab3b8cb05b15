/** Checks a list of parameters, whether of a member, a delegate, a local function or a lambda. */

import * as Errors from "../../diagnostics/catalogue/members";
import { NoBuilderMethod } from "../../diagnostics/catalogue/creations";
import { RestrictedTypeByReference, ThisUnavailable } from "../../diagnostics/catalogue/expressions";
import { AnonymousMethodParams } from "../../diagnostics/catalogue/lambdas";
import { LocalNamedAsTypeParameter, ScopedNeedsRef } from "../../diagnostics/catalogue/statements";
import type { Descriptor } from "../../diagnostics/descriptor";
import { DISCARD, type Sink, type Site } from "../../diagnostics/diagnostic";
import { requiredMembersOf } from "../../symbols/inheritance";
import { Flags, MethodKind, RefKind, SymbolKind, TypeKind } from "../../symbols/kinds";
import { isRestricted, isSpecialRestricted } from "../../symbols/managed";
import type { ParameterSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { checkConstraints } from "../conversions/constraints";
import { reportNoConstructor, reportNoAdd } from "../expressions/creations/collections";
import { isExplicit } from "../symbols/modifiers";
import { isArgList, type SourceParameter } from "../symbols/members/parameter";
import type { CodeSymbol } from "../../symbols/symbol";
import { findModifier, isTypeDeclaration } from "../../syntax/facts";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import { nextToken } from "../../syntax/navigation";
import type { ParameterSyntax, SyntaxNode, SyntaxToken } from "../../syntax/nodes";
import {
  builderOf,
  canAddOne,
  canCreateEmpty,
  CollectionKind,
  collectionShapeOf,
  emptyConstructorOf,
} from "../expressions/creations/collection-shape";
import { lookupMember } from "../lookup/members";
import { LookupFlags } from "../lookup/result";
import { bindType } from "../lookup/types";
import type { Scope } from "../scope";
import { checkAttributeLists } from "./attributes/attribute-usage";
import { limitsNoMoreThan } from "./exposure";
import { SETS_REQUIRED_MEMBERS } from "./fields";

/** `symbols` has none for `__arglist`. The types, default values and attributes are bound elsewhere. */
export function checkParameters(syntaxes: readonly ParameterSyntax[], symbols: readonly ParameterSymbol[], scope: Scope, sink: Sink): void {
  if (sink === DISCARD) return;
  let next = 0;
  let followsOptional = false;
  syntaxes.forEach((syntax, index) => {
    const isLast = index === syntaxes.length - 1;
    const parameter = isArgList(syntax) && symbols.length < syntaxes.length ? undefined : symbols.at(next++);
    if (isArgList(syntax) || !parameter) return checkArgList(syntax, isLast, sink);
    if (syntax.modifiers.length > 0) checkParameterModifiers(syntax, parameter, scope, sink);
    if (parameter.isParams && syntax.type) checkParams(syntax, parameter, isLast, scope, sink);
    if (syntax.default) checkDefault(syntax, parameter, sink);
    else if (followsOptional && !parameter.isParams) sink.report(Errors.RequiredAfterOptional, nextToken(syntax) ?? syntax);
    followsOptional ||= syntax.default !== undefined;
    checkParameterType(syntax, parameter, sink);
    checkParameterName(syntax, parameter, symbols, sink);
  });
}

function checkArgList(syntax: ParameterSyntax, isLast: boolean, sink: Sink): void {
  const owner = syntax.parent!.parent!;
  const isAllowed =
    owner.kind === SyntaxKind.MethodDeclaration || owner.kind === SyntaxKind.ConstructorDeclaration || isTypeDeclaration(owner);
  if (!isAllowed) sink.report(Errors.ArgListNotAllowed, syntax.identifier);
  else if (!isLast) sink.report(Errors.ArgListNotLast, syntax);
}

const isRefModifier = ({ kind }: SyntaxToken): boolean =>
  kind === SyntaxKind.RefKeyword || kind === SyntaxKind.OutKeyword || kind === SyntaxKind.InKeyword;

function checkParameterModifiers(syntax: ParameterSyntax, parameter: ParameterSymbol, scope: Scope, sink: Sink): void {
  const owner = syntax.parent!.parent!.kind;
  const isOperator = owner === SyntaxKind.OperatorDeclaration || owner === SyntaxKind.ConversionOperatorDeclaration;
  const isRecord = owner === SyntaxKind.RecordDeclaration || owner === SyntaxKind.RecordStructDeclaration;
  syntax.modifiers.forEach((token, index) => {
    const earlier = syntax.modifiers.slice(0, index);
    const conflict = conflictWithEarlier(token, earlier);
    if (conflict)
      sink.report(
        conflict[0],
        token,
        isRefModifier(token) || conflict[0] !== Errors.ParamsByReference ? token.text : conflict[1].text,
        conflict[1].text,
      );
    else if (token.kind === SyntaxKind.ScopedKeyword && earlier.some(isRefModifier)) sink.report(Errors.ScopedAfterRef, token);
    else if (earlier.at(-1)?.kind === SyntaxKind.ScopedKeyword && !isRefModifier(token))
      sink.report(Errors.ModifierAfterScoped, token, token.text);
    else if (token.kind === SyntaxKind.ReadOnlyKeyword && earlier.at(-1)?.kind !== SyntaxKind.RefKeyword)
      sink.report(Errors.ReadOnlyWithoutRef, token);
    else if (
      token.kind === SyntaxKind.ThisKeyword &&
      (owner !== SyntaxKind.MethodDeclaration || scope.type?.typeKind === TypeKind.Extension)
    ) {
      sink.report(owner === SyntaxKind.LocalFunctionStatement ? Errors.ExtensionOutsideStaticClass : ThisUnavailable, token);
    } else if (token.kind === SyntaxKind.ThisKeyword && parameter.ordinal > 0) sink.report(Errors.ThisNotFirst, token, parameter.container);
    else if (token.kind === SyntaxKind.ParamsKeyword && (isOperator || owner === SyntaxKind.ExtensionBlockDeclaration))
      sink.report(AnonymousMethodParams, token);
    else if (
      isRefModifier(token) &&
      parameter.refKind < (isOperator ? RefKind.RefReadOnly + 1 : RefKind.In) &&
      parameter.refKind !== RefKind.In
    ) {
      if (isOperator || isRecord || owner === SyntaxKind.IndexerDeclaration)
        sink.report(Errors.RefParameterNotAllowed, isOperator ? parameter.container.locations[0] : token);
    }
  });
  const mayBeScoped = parameter.refKind !== RefKind.None || parameter.type.mayBeRefLike || parameter.type.isError;
  if (parameter.has(Flags.Scoped) && !mayBeScoped) sink.report(ScopedNeedsRef, syntax);
}

export function conflictWithEarlier(token: SyntaxToken, earlier: readonly SyntaxToken[]): [Descriptor, SyntaxToken] | undefined {
  for (const other of earlier) {
    const either = (kind: SyntaxKind): boolean => token.kind === kind || other.kind === kind;
    const hasRef = isRefModifier(token) || isRefModifier(other);
    if (token.kind === other.kind) return [Errors.ParameterModifierRepeated, other];
    if (either(SyntaxKind.ParamsKeyword) && either(SyntaxKind.ThisKeyword)) return [Errors.ParamsReceiver, other];
    if (other.kind === SyntaxKind.ParamsKeyword && hasRef) return [Errors.ParamsByReference, other];
    const isClash =
      (isRefModifier(other) && (isRefModifier(token) || token.kind === SyntaxKind.ParamsKeyword)) ||
      (either(SyntaxKind.ThisKeyword) && either(SyntaxKind.OutKeyword));
    if (isClash) return [Errors.ParameterModifiersConflict, other];
  }
  return undefined;
}

function checkParams(syntax: ParameterSyntax, parameter: ParameterSymbol, isLast: boolean, scope: Scope, sink: Sink): void {
  const { type } = parameter;
  if (!isLast) return sink.report(Errors.ParamsNotLast, syntax);
  if (type.isError || (type.kind === SymbolKind.ArrayType && type.rank === 1)) return;
  const shape = collectionShapeOf(type, scope);
  if (!shape) return sink.report(Errors.ParamsNotCollection, findModifier(syntax.modifiers, SyntaxKind.ParamsKeyword));
  requireFeature(Feature.ParamsCollections, syntax, sink);
  const builder = shape.kind === CollectionKind.Builder ? builderOf(type as NamedTypeSymbol, shape.elementType, scope) : undefined;
  if (builder && !builder.method) sink.report(NoBuilderMethod, syntax, builder.name, shape.elementType, type);
  if (builder?.method) checkConstraints(builder.method, syntax, scope, sink);
  if (shape.kind !== CollectionKind.Enumerable) return;
  if (!canCreateEmpty(type, scope)) reportNoConstructor(type, syntax, Errors.ParamsWithoutConstructor, scope, sink);
  else if (!canAddOne(type, scope)) reportNoAdd(type, syntax, "expression", scope, sink);
  else checkParamsMembers(syntax, parameter, scope, sink);
}

/** Every caller must be able to build the collection, whatever it imports. */
function checkParamsMembers(syntax: ParameterSyntax, { type, container }: ParameterSymbol, scope: Scope, sink: Sink): void {
  const constructor = emptyConstructorOf(type, scope);
  const adders = lookupMember(type, "Add", 0, scope, LookupFlags.MustBeInvocable, type);
  if (!adders.isViable) return sink.report(Errors.ParamsWithExtensionAdd, syntax, type);
  const required = constructor?.findAttribute(SETS_REQUIRED_MEMBERS) ? undefined : requiredMembersOf(type).at(0);
  if (required) sink.report(Errors.ParamsWithRequiredMember, findModifier(syntax.modifiers, SyntaxKind.ParamsKeyword), type, required);
  if (container.container?.kind !== SymbolKind.NamedType) return;
  const isVisible = (member: CodeSymbol): boolean => limitsNoMoreThan(member.definition, container);
  const hidden = constructor && !isVisible(constructor) ? constructor : adders.symbols.some(isVisible) ? undefined : adders.symbols[0];
  if (hidden) sink.report(Errors.ParamsMemberLessVisible, syntax, hidden, container);
}

function checkDefault({ modifiers, identifier, parent }: ParameterSyntax, parameter: ParameterSymbol, sink: Sink): void {
  const { refKind, container } = parameter;
  if (refKind === RefKind.Ref || refKind === RefKind.Out) sink.report(Errors.DefaultOnRefParameter, modifiers.find(isRefModifier));
  else if (parameter.isParams) sink.report(Errors.DefaultOnParams, findModifier(modifiers, SyntaxKind.ParamsKeyword));
  else if (parameter.ordinal === 0 && container.has(Flags.Extension))
    sink.report(Errors.DefaultOnReceiver, findModifier(modifiers, SyntaxKind.ThisKeyword));
  else if (container.kind === SymbolKind.NamedType) sink.report(Errors.ReceiverWithDefault, identifier.parent);
  else if (isNeverOmitted(parameter, parent!.parent!)) sink.report(Errors.DefaultNeverUsed, identifier, parameter.name);
  if (refKind === RefKind.RefReadOnly)
    sink.report(Errors.DefaultOnRefReadOnly, (identifier.parent as ParameterSyntax).default!.value, parameter.name);
}

/** No call of an operator, an explicit implementation or the implementing part of a member fills in a default. */
export function isNeverOmitted({ container }: ParameterSymbol, owner: SyntaxNode): boolean {
  if (owner.kind === SyntaxKind.OperatorDeclaration || owner.kind === SyntaxKind.ConversionOperatorDeclaration || isExplicit(owner))
    return true;
  return (
    container.definition !== container || (owner.kind === SyntaxKind.IndexerDeclaration && owner.parameterList.parameters.length === 1)
  );
}

function checkParameterType(syntax: ParameterSyntax, parameter: ParameterSymbol, sink: Sink): void {
  const { type, refKind, container } = parameter;
  const site = syntax.type ?? syntax.identifier;
  if (type.isStatic && (container.kind !== SymbolKind.NamedType || !syntax.identifier.isMissing)) {
    sink.report(container.containingType?.isInterface ? Errors.StaticClassParameterInInterface : Errors.StaticClassParameter, site, type);
  }
  if (refKind !== RefKind.None && isSpecialRestricted(type)) sink.report(RestrictedTypeByReference, syntax, type);
  if (container.has(Flags.Async)) checkAsyncParameter(parameter, syntax.identifier, sink);
}

export function checkAsyncParameter({ type, refKind }: ParameterSymbol, site: Site, sink: Sink): void {
  if (refKind !== RefKind.None) sink.report(Errors.AsyncRefParameter, site);
  else if (type.isPointer) sink.report(Errors.AsyncPointerParameter, site);
  else if (isRestricted(type)) sink.report(Errors.AsyncRefLikeParameter, site, type);
}

/** A lambda can have several discards for parameters. */
function checkParameterName(
  { identifier }: ParameterSyntax,
  parameter: ParameterSymbol,
  all: readonly ParameterSymbol[],
  sink: Sink,
): void {
  const { name, container } = parameter;
  const isLambda = container.kind === SymbolKind.Method && container.methodKind === MethodKind.AnonymousFunction;
  if (name === "" || (isLambda && name === "_")) return;
  if (all.find((other) => other.name === name) !== parameter) sink.report(Errors.DuplicateParameter, identifier, name);
  if (container.kind === SymbolKind.Method && container.typeParameters.some((other) => other.name === name))
    sink.report(LocalNamedAsTypeParameter, identifier, name);
  if (container.kind === SymbolKind.Property && container.setter && name === "value") sink.report(Errors.ParameterNamedValue, identifier);
}

/** For parameters outside bodies: their types and attributes too. */
export function checkDeclaredParameters(
  syntaxes: readonly ParameterSyntax[],
  symbols: readonly SourceParameter[],
  scope: Scope,
  sink: Sink,
): void {
  for (const { type } of syntaxes) if (type) bindType(type, scope, sink);
  checkParameters(syntaxes, symbols, scope, sink);
  for (const parameter of symbols) {
    const { container } = parameter;
    if (container.kind !== SymbolKind.Method || container.methodKind !== MethodKind.LocalFunction)
      checkAttributeLists(parameter.syntax.attributeLists, parameter, scope, sink);
  }
}
