/** Simple names in expressions. */

import {
  FieldKeywordHidesName,
  OutVariableInSameCall,
  PrimaryParameterHidden,
  PrimaryParameterUnavailable,
  ReceiverParameterMisplaced,
  ReceiverParameterUnavailable,
  UsedBeforeDeclaration,
  UsedBeforeDeclarationHidingField,
} from "../../diagnostics/catalogue/expressions";
import { OmittedTypeArgument, WrongTypeArgumentCount } from "../../diagnostics/catalogue/names";
import { DISCARD, Sink } from "../../diagnostics/diagnostic";
import type { NamespaceSymbol } from "../../symbols/assembly";
import { Flags, LocalKind, MethodKind, SymbolKind } from "../../symbols/kinds";
import type { LocalSymbol } from "../../symbols/locals";
import type { MethodSymbol, ParameterSymbol } from "../../symbols/members";
import { isMember } from "../../symbols/signatures";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { isType, sameType, type TypeSymbol } from "../../symbols/types";
import { isTypeDeclaration } from "../../syntax/facts";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import type { FieldExpressionSyntax, GenericNameSyntax, IdentifierNameSyntax, SimpleNameSyntax, SyntaxNode } from "../../syntax/nodes";
import { treeOf } from "../../syntax/tree";
import { BoundKind, Failure } from "../bound/base";
import {
  BoundBad,
  BoundDiscard,
  BoundFieldAccess,
  BoundLocal,
  BoundMethodGroup,
  BoundNamespace,
  BoundParameter,
  BoundRangeVariable,
  BoundThis,
  BoundTypeExpression,
  BoundTypeOrValue,
} from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { reportLookupFailure, reportNotFound, singleSymbol } from "../lookup/failures";
import { lookupMember } from "../lookup/members";
import { lookupName } from "../lookup/names";
import { LookupFlags, type LookupResult } from "../lookup/result";
import { bindNamespaceOrType, bindType, bindTypeArguments } from "../lookup/types";
import { checkUse } from "../lookup/uses";
import { type Scope, ScopeFlags, ScopeKind } from "../scope";
import { reportTopLevelLocal } from "../statements/top-level";
import { badExpression } from "./expression";
import { accessOf } from "./member-access";
import { enclosingMember, hasInstance } from "./receivers";
import { checkValue, Use } from "./value-checks";

export function bindSimpleName(syntax: SimpleNameSyntax, scope: Scope, sink: Sink, isInvoked: boolean): BoundExpression {
  if (syntax.identifier.isMissing) return badExpression(syntax, scope);
  const found = lookupName(syntax.identifier.text, syntax.arity, scope, isInvoked ? LookupFlags.MustBeInvocable : LookupFlags.None, sink);
  return bindFoundName(syntax, found, scope, sink);
}

/** A simple name before a dot. In `Color.Red`, a member `Color` of type `Color` leaves open which of the two is meant. */
export function bindNameBeforeDot(syntax: IdentifierNameSyntax, scope: Scope, sink: Sink): BoundExpression {
  if (syntax.identifier.isMissing) return badExpression(syntax, scope);
  const name = syntax.identifier.text;
  const found = lookupName(name, 0, scope, LookupFlags.None, sink);
  const valueType = found.failure === Failure.None ? typeOfVariable(found.symbols[0], found.scope) : undefined;
  // `Color.Red` means the type where the property `Color` is out of reach, even if that type was not found.
  if (valueType?.isError && valueType.name === name && isMember(found.symbols[0]) && !found.symbols[0].isStatic) {
    if (!hasInstance(scope) || found.scope?.type !== scope.type) return badExpression(syntax, scope);
  }
  if (!valueType || valueType.isError || (valueType.name !== name && !STARTS_AS_A_TYPE.test(name)))
    return bindFoundName(syntax, found, scope, sink);

  const typeDiagnostics = new Sink();
  const asType = lookupName(name, 0, scope, LookupFlags.TypesAndNamespaces, typeDiagnostics);
  const symbol = asType.failure === Failure.None ? asType.symbols[0] : undefined;
  const meaning = symbol?.kind === SymbolKind.Alias ? symbol.target : symbol;
  if (!meaning || !isType(meaning) || !sameType(meaning, valueType)) return bindFoundName(syntax, found, scope, sink);

  const valueDiagnostics = new Sink();
  const value = checkValue(bindFoundName(syntax, found, scope, valueDiagnostics), Use.Read, scope, valueDiagnostics);
  checkUse(meaning, syntax, scope, typeDiagnostics);
  const either = new BoundTypeOrValue(
    syntax,
    value,
    valueDiagnostics,
    new BoundTypeExpression(syntax, meaning, undefined),
    typeDiagnostics,
  );
  either.hasErrors = false;
  return either;
}

/** An alias can give the type the variable's name. Looking for one behind every lower-case local would not pay. */
const STARTS_AS_A_TYPE = /^[^a-z_]/;

function typeOfVariable(symbol: CodeSymbol, home: Scope | undefined): TypeSymbol | undefined {
  switch (symbol.kind) {
    case SymbolKind.Local:
    case SymbolKind.Parameter:
    case SymbolKind.Field:
    case SymbolKind.Property:
      return symbol.type;
    case SymbolKind.RangeVariable:
      return home?.rangeTypes?.get(symbol);
    default:
      return undefined;
  }
}

function bindFoundName(syntax: SimpleNameSyntax, found: LookupResult, scope: Scope, sink: Sink): BoundExpression {
  const name = syntax.identifier.text;
  const typeArguments = typeArgumentsOf(syntax, scope, sink);
  if (found.failure === Failure.NotFound) return bindUnknownName(syntax, scope, sink);
  if (found.failure !== Failure.None) {
    reportLookupFailure(found, name, syntax, undefined, "expression", scope, sink);
    return failedLookup(syntax, found, undefined, scope);
  }
  if (found.symbols[0].kind === SymbolKind.Method) {
    const methods = found.symbols as readonly MethodSymbol[];
    const group = new BoundMethodGroup(syntax, implicitThis(syntax, found), name, syntax, typeArguments, methods, false, undefined);
    if (syntax.kind === SyntaxKind.GenericName) checkOmittedTypeArguments(syntax, group, scope, sink);
    return group;
  }
  const symbol = found.symbols.length === 1 ? found.symbols[0] : singleSymbol(found, syntax, scope, sink);
  if (!symbol) return badExpression(syntax, scope, NONE, Failure.Ambiguous, found.symbols);
  switch (symbol.kind) {
    case SymbolKind.Local:
      return bindLocal(syntax, symbol, scope, sink);
    case SymbolKind.Parameter:
      return new BoundParameter(syntax, symbol).withErrors(!checkParameterReach(syntax, symbol, scope, sink));
    case SymbolKind.RangeVariable:
      return new BoundRangeVariable(syntax, found.scope?.rangeTypes?.get(symbol) ?? scope.core.unknown, symbol);
    case SymbolKind.Field:
    case SymbolKind.Property:
    case SymbolKind.Event:
      if (symbol.container.definition !== scope.type && hidesPrimaryParameter(name, scope))
        sink.report(PrimaryParameterHidden, syntax, name);
      return accessOf(symbol.isStatic ? undefined : implicitThis(syntax, found), symbol, syntax, scope, sink);
    default:
      return namespaceOrTypeExpression(syntax, bindNamespaceOrType(syntax, scope, sink), undefined);
  }
}

export function typeArgumentsOf(syntax: SimpleNameSyntax, scope: Scope, sink: Sink): readonly TypeSymbol[] {
  if (syntax.kind !== SyntaxKind.GenericName) return NONE;
  if (scope.has(ScopeFlags.NameOf) && syntax.isUnboundGenericName) requireFeature(Feature.UnboundGenericsInNameOf, syntax, sink);
  return bindTypeArguments(syntax.typeArgumentList, scope, sink);
}

/** `Empty<>()`. Only `nameof` and `cref` can leave them out, and only those of a type. */
export function checkOmittedTypeArguments(name: GenericNameSyntax, meaning: BoundExpression, scope: Scope, sink: Sink): void {
  if (!name.isUnboundGenericName || scope.has(ScopeFlags.NameOf | ScopeFlags.Cref)) return;
  const { text } = name.identifier;
  if (meaning.kind === BoundKind.TypeExpression) sink.report(WrongTypeArgumentCount, meaning.syntax, text, "type", name.arity);
  else if (meaning.kind !== BoundKind.MethodGroup) return;
  else if (meaning.methods.length > 0) sink.report(WrongTypeArgumentCount, meaning.syntax, text, "method", name.arity);
  else sink.report(OmittedTypeArgument, meaning.syntax, text);
}

export function namespaceOrTypeExpression(
  syntax: SyntaxNode,
  symbol: NamespaceSymbol | TypeSymbol,
  qualifier: BoundExpression | undefined,
): BoundExpression {
  return symbol.kind === SymbolKind.Namespace ? new BoundNamespace(syntax, symbol) : new BoundTypeExpression(syntax, symbol, qualifier);
}

/** An inaccessible field still has a type, and completion after it still has something to offer. */
export function failedLookup(syntax: SyntaxNode, found: LookupResult, receiver: BoundExpression | undefined, scope: Scope): BoundBad {
  const type =
    found.symbols.length === 1 && found.failure === Failure.Inaccessible ? typeOfVariable(found.symbols[0], undefined) : undefined;
  return new BoundBad(syntax, type ?? scope.core.unknown, found.failure, found.symbols, receiver ? [receiver] : NONE);
}

/** Whether there really is such an object is settled once the member is known. */
function implicitThis(syntax: SyntaxNode, { scope: home }: LookupResult): BoundThis | undefined {
  return home?.kind === ScopeKind.Type && home.type ? new BoundThis(syntax, home.type, false).asImplicit() : undefined;
}

function bindUnknownName(syntax: SimpleNameSyntax, scope: Scope, sink: Sink): BoundExpression {
  const name = syntax.identifier.text;
  if (syntax.identifier.contextualKind === SyntaxKind.UnderscoreToken && isWriteOnlyTarget(syntax)) {
    requireFeature(Feature.Discards, syntax, sink);
    return new BoundDiscard(syntax, undefined);
  }
  if ((name === "nint" || name === "nuint") && syntax.arity === 0 && !scope.has(ScopeFlags.NameOf)) {
    return new BoundTypeExpression(syntax, bindType(syntax, scope, sink), undefined);
  }
  if (!reportTopLevelLocal(name, syntax, scope, sink)) reportNotFound(name, syntax, undefined, "expression", scope, sink);
  return badExpression(syntax, scope);
}

/** `_ = x`, `(_, y) = p` and `F(out _)`. */
function isWriteOnlyTarget(syntax: SyntaxNode): boolean {
  const { parent } = syntax;
  if (parent?.kind === SyntaxKind.SimpleAssignmentExpression) return parent.left === syntax;
  if (parent?.kind === SyntaxKind.ForEachVariableStatement) return parent.variable === syntax;
  if (parent?.kind !== SyntaxKind.Argument) return false;
  if (parent.refKindKeyword?.kind === SyntaxKind.OutKeyword) return true;
  return parent.parent?.kind === SyntaxKind.TupleExpression && isWriteOnlyTarget(parent.parent);
}

function bindLocal(syntax: SimpleNameSyntax, local: LocalSymbol, scope: Scope, sink: Sink): BoundExpression {
  const isEarly = syntax.start < local.identifier.start && treeOf(syntax) === treeOf(local.identifier);
  if (local.type && !isEarly) {
    const lacksValue = local.localKind === LocalKind.Constant && local.constant === undefined;
    return new BoundLocal(syntax, local.type, local, false).withConstant(local.constant).withErrors(lacksValue);
  }
  const hidden = isEarly && scope.type ? lookupMember(scope.type, local.name, 0, scope, LookupFlags.None).symbols.at(0) : undefined;
  if (hidden?.kind === SymbolKind.Field) sink.report(UsedBeforeDeclarationHidingField, syntax, local.name, hidden);
  else sink.report(!isEarly && local.localKind === LocalKind.Out ? OutVariableInSameCall : UsedBeforeDeclaration, syntax, local.name);
  return new BoundLocal(syntax, scope.core.unknown, local, false);
}

/** The parameters of a primary constructor or an extension block are in scope in more places than can use them. */
function checkParameterReach(syntax: SyntaxNode, parameter: ParameterSymbol, scope: Scope, sink: Sink): boolean {
  const { container } = parameter;
  const isReceiver = container.kind === SymbolKind.NamedType;
  if ((!isReceiver && !container.has(Flags.PrimaryConstructor)) || scope.has(ScopeFlags.NameOf)) return true;
  const member = enclosingMember(scope);
  const hasInstance =
    !member.isStatic && member.kind !== SymbolKind.NamedType && !scope.has(ScopeFlags.AttributeArgument | ScopeFlags.ParameterDefault);
  if (isReceiver) {
    if (!hasInstance) sink.report(member.isStatic ? ReceiverParameterUnavailable : ReceiverParameterMisplaced, syntax, parameter.name);
    return hasInstance;
  }
  const isOtherConstructor = member !== container && member.kind === SymbolKind.Method && member.methodKind === MethodKind.Constructor;
  if (hasInstance && !isOtherConstructor && scope.type === container.container) return true;
  sink.report(PrimaryParameterUnavailable, syntax, parameter.name);
  return false;
}

/** An inherited member wins over a parameter of the same name, which is fine if the parameter went to the base as it is. */
function hidesPrimaryParameter(name: string, { type }: Scope): boolean {
  if (!type || type.has(Flags.Record)) return false;
  return type.declarations.some((declaration) => {
    if (!isTypeDeclaration(declaration) || !declaration.parameterList?.parameters.some(({ identifier }) => identifier.text === name))
      return false;
    const base = declaration.baseList?.types.at(0);
    const passed = base?.kind === SyntaxKind.PrimaryConstructorBaseType ? base.argumentList.arguments : NONE;
    return !passed.some(({ expression }) => expression.kind === SyntaxKind.IdentifierName && expression.identifier.text === name);
  });
}

export function bindFieldKeyword(syntax: FieldExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const member = enclosingMember(scope);
  const property = member.kind === SymbolKind.Method ? member.associated : member;
  const field = property?.kind === SymbolKind.Property ? property.backingField : undefined;
  if (!field) return badExpression(syntax, scope);
  if (lookupName("field", 0, scope, LookupFlags.None, DISCARD).failure === Failure.None) sink.report(FieldKeywordHidesName, syntax);
  return new BoundFieldAccess(syntax, field.isStatic ? undefined : new BoundThis(syntax, field.container, false).asImplicit(), field);
}
