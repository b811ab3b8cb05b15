/** `a.b`, `p->b` and the `.b` of `a?.b`. */

import { NameNotUsableHere, NestedTypeThroughValue, PrimaryParameterOrType } from "../../diagnostics/catalogue/expressions";
import { MemberOfTypeParameter } from "../../diagnostics/catalogue/names";
import { NoUnaryOperator } from "../../diagnostics/catalogue/operators";
import type { Sink, Site } from "../../diagnostics/diagnostic";
import type { NamespaceSymbol } from "../../symbols/assembly";
import { Flags, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { EventSymbol, FieldSymbol, MemberSymbol, MethodSymbol, PropertySymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import type {
  ExpressionSyntax,
  MemberAccessExpressionSyntax,
  MemberBindingExpressionSyntax,
  QualifiedNameSyntax,
  SimpleNameSyntax,
  SyntaxNode,
} from "../../syntax/nodes";
import { BoundKind, Failure } from "../bound/base";
import { BoundDynamic } from "../bound/calls";
import {
  BoundEventAccess,
  BoundFieldAccess,
  BoundMethodGroup,
  BoundNamespace,
  BoundPropertyAccess,
  BoundTypeExpression,
  type BoundTypeOrValue,
} from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { BoundConversion } from "../bound/operators";
import { Conversion, ConversionKind } from "../conversions/conversion";
import { recover, toNaturalType } from "../conversions/natural-type";
import { mayBeHidden } from "../lookup/doubts";
import { extensionScopes } from "../lookup/extensions";
import { reportLookupFailure, reportNotFound, singleSymbol } from "../lookup/failures";
import { lookupMember } from "../lookup/members";
import { isSlipOfMember, resemblesKnownName } from "../lookup/mistakes";
import { LookupFlags, type LookupResult } from "../lookup/result";
import { constructChecked } from "../lookup/types";
import { checkUse } from "../lookup/uses";
import { reduceExtension, resolveExtensionProperty } from "../overloads/extension-members";
import { type Scope, ScopeFlags } from "../scope";
import { badExpression, bindExpression, bindTyped } from "./expression";
import { describeType } from "./literals";
import { bindNameBeforeDot, bindSimpleName, checkOmittedTypeArguments, failedLookup, typeArgumentsOf } from "./names";
import { checkFixedBuffer, dereference } from "./pointers";
import { chooseSide, hasInstance, isBase, settleReceiver, throughTypeOf, valueSideOf } from "./receivers";
import { checkInferredName } from "./creations/tuples";
import { checkValue, Use } from "./value-checks";

type MemberAccessSyntax = MemberAccessExpressionSyntax | MemberBindingExpressionSyntax | QualifiedNameSyntax;

/** The target of a call. Lookup for it passes over what cannot be invoked. */
export function bindInvoked(syntax: ExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  switch (syntax.kind) {
    case SyntaxKind.IdentifierName:
    case SyntaxKind.GenericName:
      return bindSimpleName(syntax, scope, sink, true);
    case SyntaxKind.SimpleMemberAccessExpression:
    case SyntaxKind.PointerMemberAccessExpression:
    case SyntaxKind.MemberBindingExpression:
      return bindMemberAccess(syntax, scope, sink, true);
    default:
      return bindExpression(syntax, scope, sink);
  }
}

export function bindMemberAccess(syntax: MemberAccessSyntax, scope: Scope, sink: Sink, isInvoked: boolean): BoundExpression {
  const receiver = bindReceiver(syntax, scope, sink);
  const name = syntax.kind === SyntaxKind.QualifiedName ? syntax.right : syntax.name;
  if (name.identifier.isMissing)
    return badExpression(syntax, scope, [receiver.kind === BoundKind.TypeOrValue ? receiver.value : recover(receiver, scope, sink)]);
  const typeArguments = typeArgumentsOf(name, scope, sink);
  const member = accessMember(receiver, name.identifier.text, typeArguments, name, syntax, scope, sink, isInvoked);
  if (name.kind === SyntaxKind.GenericName) checkOmittedTypeArguments(name, member, scope, sink);
  else if (receiver.kind === BoundKind.TypeOrValue && member.kind === BoundKind.MethodGroup)
    checkCaptureIsClear(receiver, member, scope, sink);
  return member;
}

/** Whether a primary constructor's parameter is kept in the object must be known before any overload is chosen. */
function checkCaptureIsClear({ value }: BoundTypeOrValue, { methods }: BoundMethodGroup, scope: Scope, sink: Sink): void {
  if (value.kind !== BoundKind.Parameter || !value.parameter.container.has(Flags.PrimaryConstructor)) return;
  if (value.hasErrors || !hasInstance(scope) || scope.has(ScopeFlags.NameOf)) return;
  if (methods.some(({ isStatic }) => isStatic) && methods.some(({ isStatic }) => !isStatic))
    sink.report(PrimaryParameterOrType, value.syntax, value.parameter.name);
}

function bindReceiver(syntax: MemberAccessSyntax, scope: Scope, sink: Sink): BoundExpression {
  if (syntax.kind === SyntaxKind.MemberBindingExpression) return scope.conditionalReceiver ?? badExpression(syntax, scope);
  const left = syntax.kind === SyntaxKind.QualifiedName ? syntax.left : syntax.expression;
  if (syntax.kind === SyntaxKind.PointerMemberAccessExpression)
    return dereference(bindTyped(left, scope, sink), syntax, scope, sink, left).asImplicit();
  const isPlainName = left.kind === SyntaxKind.IdentifierName;
  const receiver = isPlainName ? bindNameBeforeDot(left, scope, sink) : bindExpression(left, scope, sink);
  if (receiver.kind === BoundKind.Namespace || receiver.kind === BoundKind.TypeExpression || receiver.kind === BoundKind.TypeOrValue)
    return receiver;
  if (receiver.type) return scope.has(ScopeFlags.NameOf) ? receiver : checkValue(receiver, Use.Read, scope, sink);
  if (receiver.hasErrors) return badExpression(left, scope, [recover(receiver, scope, sink)]);
  if (receiver.kind === BoundKind.MethodGroup) {
    sink.report(NameNotUsableHere, receiver.nameSite, receiver.methods.at(0) ?? receiver.name, "method");
  } else if (receiver.kind === BoundKind.UnboundLambda || receiver.kind === BoundKind.Literal) {
    sink.report(NoUnaryOperator, syntax, ".", describeType(receiver));
  } else {
    return toNaturalType(receiver, scope, sink);
  }
  return badExpression(left, scope, [recover(receiver, scope, sink)]);
}

/** `site` is the name; `syntax` the whole access. A call that finds nothing gets an empty group, as extensions may yet answer. */
export function accessMember(
  receiver: BoundExpression,
  name: string,
  typeArguments: readonly TypeSymbol[],
  site: Site,
  syntax: SyntaxNode,
  scope: Scope,
  sink: Sink,
  isInvoked: boolean,
): BoundExpression {
  const access: Access = { receiver, name, typeArguments, site, syntax, isInvoked };
  if (receiver.kind === BoundKind.Namespace) return accessInNamespace(access, receiver.namespace, scope, sink);
  const { type } = receiver;
  if (!type || type.isError) return badExpression(syntax, scope, [recover(receiver, scope, sink)]);
  const isValue = receiver.kind !== BoundKind.TypeExpression;
  if (isValue && type.isDynamic) return new BoundDynamic(syntax, type, "member", receiver, name, NONE, NONE);
  if (isValue && type.isVoid) {
    if (!receiver.hasErrors) sink.report(NoUnaryOperator, "operatorToken" in syntax ? syntax.operatorToken : syntax, ".", type);
    return badExpression(syntax, scope, [receiver]);
  }

  const flags = isInvoked ? LookupFlags.MustBeInvocable : LookupFlags.None;
  const found = lookupMember(type, name, typeArguments.length, scope, flags, throughTypeOf(receiver));
  if (found.failure !== Failure.None) return accessExtension(access, found, scope, sink);
  if (found.symbols[0].kind === SymbolKind.Method) {
    return new BoundMethodGroup(
      syntax,
      receiver,
      name,
      site,
      typeArguments,
      found.symbols as readonly MethodSymbol[],
      !isBase(receiver),
      undefined,
    );
  }
  const symbol = found.symbols.length === 1 ? found.symbols[0] : singleSymbol(found, site, scope, sink);
  if (symbol?.kind === SymbolKind.NamedType) return accessNestedType(access, symbol, scope, sink);
  if (symbol?.kind !== SymbolKind.Field && symbol?.kind !== SymbolKind.Property && symbol?.kind !== SymbolKind.Event) {
    return badExpression(syntax, scope, [valueSideOf(receiver)], Failure.Ambiguous, found.symbols);
  }
  return accessOf(receiver, symbol, syntax, scope, sink);
}

interface Access {
  readonly receiver: BoundExpression;
  readonly name: string;
  readonly typeArguments: readonly TypeSymbol[];
  readonly site: Site;
  readonly syntax: SyntaxNode;
  readonly isInvoked: boolean;
}

function accessInNamespace(access: Access, namespace: NamespaceSymbol, scope: Scope, target: Sink): BoundExpression {
  const { receiver, name, site, syntax } = access;
  const found = lookupMember(namespace, name, access.typeArguments.length, scope, LookupFlags.None);
  const isSlip = (): boolean => resemblesKnownName({ name, arity: 0, site, container: namespace, use: "expression", scope });
  const sink = mayBeHidden(receiver, scope) && (found.failure !== Failure.NotFound || !isSlip()) ? target.withDoubt(true) : target;
  if (found.failure === Failure.NotFound) reportNotFound(name, syntax, namespace, "expression", scope, sink);
  else if (found.failure !== Failure.None) reportLookupFailure(found, name, site, namespace, "expression", scope, sink);
  const symbol = found.failure === Failure.None ? singleSymbol(found, syntax, scope, sink) : undefined;
  if (symbol?.kind === SymbolKind.Namespace) return new BoundNamespace(syntax, symbol, receiver);
  if (symbol?.kind === SymbolKind.NamedType) return typeExpression(access, symbol, receiver, scope, target);
  return badExpression(syntax, scope, [receiver], found.failure === Failure.None ? Failure.Ambiguous : found.failure, found.symbols);
}

function accessNestedType(access: Access, type: NamedTypeSymbol, scope: Scope, sink: Sink): BoundExpression {
  const qualifier = access.receiver.kind === BoundKind.TypeOrValue ? chooseSide(access.receiver, false, sink) : access.receiver;
  const nested = typeExpression(access, type, qualifier, scope, sink);
  if (qualifier.kind !== BoundKind.TypeExpression) {
    sink.report(NestedTypeThroughValue, access.site, access.name, type);
    return nested.withErrors();
  }
  if (qualifier.type.kind !== SymbolKind.TypeParameter) return nested;
  sink.report(MemberOfTypeParameter, qualifier.syntax, qualifier.type);
  return nested.withErrors();
}

function typeExpression(
  { typeArguments, site, syntax }: Access,
  type: NamedTypeSymbol,
  qualifier: BoundExpression,
  scope: Scope,
  sink: Sink,
): BoundExpression {
  checkUse(type, syntax, scope, sink);
  const name = site as SimpleNameSyntax;
  const isConstructed = name.kind === SyntaxKind.GenericName && !name.isUnboundGenericName;
  return new BoundTypeExpression(syntax, isConstructed ? constructChecked(type, typeArguments, name, scope, sink) : type, qualifier);
}

/** The type has no usable member of the name. */
function accessExtension(access: Access, found: LookupResult, scope: Scope, sink: Sink): BoundExpression {
  const { receiver, name, typeArguments, site, syntax, isInvoked } = access;
  const property = extensionProperty(access, scope, sink);
  if (property) return property;
  const group = new BoundMethodGroup(syntax, receiver, name, site, typeArguments, NONE, !isBase(receiver), found);
  if (isInvoked || (group.searchesExtensions && hasExtensionMethod(receiver.type!, name, scope))) return group;
  reportMissingMember(group, scope, sink);
  return failedLookup(syntax, found, valueSideOf(receiver), scope);
}

export function hasExtensionMethod(type: TypeSymbol, name: string, scope: Scope): boolean {
  return extensionScopes(name, scope).some(({ members }) =>
    members.some((member) => member.kind === SymbolKind.Method && reduceExtension(member, type, scope)),
  );
}

function extensionProperty(
  { receiver, name, typeArguments, site, syntax, isInvoked }: Access,
  scope: Scope,
  sink: Sink,
): BoundExpression | undefined {
  if (typeArguments.length > 0 || isBase(receiver)) return undefined;
  const mayAnswer = (member: MemberSymbol): boolean => member.kind === SymbolKind.Property && (!isInvoked || isInvocableType(member.type));
  if (!extensionScopes(name, scope).some((group) => group.hasProperties && group.members.some(mayAnswer))) return undefined;
  const resolved = resolveExtensionProperty(receiver, name, site, scope, sink);
  if (!resolved) return undefined;
  checkUse(resolved.property, syntax, scope, sink);
  return new BoundPropertyAccess(syntax, settleReceiver(resolved.receiver, resolved.property, syntax, scope, sink), resolved.property);
}

const isInvocableType = (type: TypeSymbol): boolean =>
  type.typeKind === TypeKind.Delegate ||
  type.typeKind === TypeKind.FunctionPointer ||
  type.isDynamic ||
  type.kind === SymbolKind.TypeParameter;

/** Says why a group has no methods, once no extension has answered either. */
export function reportMissingMember({ receiver, lookup, name, nameSite }: BoundMethodGroup, scope: Scope, target: Sink): void {
  const type = receiver?.type;
  if (!receiver || !type || type.isError || receiver.hasErrors) return;
  const use = receiver.kind === BoundKind.TypeExpression || isBase(receiver) ? "expression" : "instance";
  const sink = mayBeHidden(receiver, scope) && !isSlipOfMember(name, type, scope) ? target.withDoubt(true) : target;
  if (lookup && lookup.failure !== Failure.NotFound) reportLookupFailure(lookup, name, nameSite, type, use, scope, sink);
  else if (receiver.kind === BoundKind.TypeExpression && type.kind === SymbolKind.TypeParameter)
    sink.report(MemberOfTypeParameter, receiver.syntax, type);
  else reportNotFound(name, nameSite, type, use, scope, sink);
}

/** A field, property or event that lookup has chosen. */
export function accessOf(
  written: BoundExpression | undefined,
  member: FieldSymbol | PropertySymbol | EventSymbol,
  syntax: SyntaxNode,
  scope: Scope,
  sink: Sink,
): BoundExpression {
  const receiver = settleReceiver(written, member, syntax, scope, sink);
  checkUse(member, syntax, scope, sink);
  const hasErrors = receiver !== undefined && receiver.hasErrors;
  if (member.kind === SymbolKind.Property) return new BoundPropertyAccess(syntax, receiver, member).withErrors(hasErrors);
  if (member.kind === SymbolKind.Event)
    return new BoundEventAccess(syntax, receiver, member, isUsableAsField(member, scope)).withErrors(hasErrors);
  const access = new BoundFieldAccess(syntax, receiver, member).withErrors(hasErrors);
  if (member.has(Flags.FixedBuffer)) checkFixedBuffer(access, scope, sink);
  if (scope.env.languageVersion < LanguageVersion.CSharp7_1) checkInferredName(access, sink);
  if (!member.has(Flags.Const) || scope.has(ScopeFlags.NameOf)) return access;
  access.withConstant(member.constant).withErrors(access.constant === undefined);
  // In `enum E { A = 1, B = A + 1 }`, `A` is an `int`.
  const underlying = scope.has(ScopeFlags.EnumValue) ? member.type.enumUnderlying : undefined;
  if (!underlying) return access;
  const conversion = new Conversion(ConversionKind.ExplicitEnumeration);
  return new BoundConversion(syntax, underlying, access, conversion, false, false)
    .withConstant(access.constant)
    .withErrors(access.hasErrors)
    .asImplicit();
}

function isUsableAsField(event: EventSymbol, scope: Scope): boolean {
  if (!event.has(Flags.HasBackingField)) return false;
  for (let type = scope.type; type; type = type.containingType) if (type === event.container.definition) return true;
  return false;
}
