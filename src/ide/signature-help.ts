/** The overloads of the call that the caret is in, and the parameter that is being given. */

import { BoundKind } from "../binding/bound/base";
import { type BoundMethodGroup, BoundPlaceholder } from "../binding/bound/names";
import type { BoundExpression } from "../binding/bound/nodes";
import { classifyImplicitTypes } from "../binding/conversions/classify";
import { signatureOf, takesAnyFunction } from "../binding/conversions/delegates";
import { extensionsFor, sameParameters } from "../binding/conversions/method-groups";
import { bindAttributeType } from "../binding/declarations/attributes/attributes";
import { accessMember } from "../binding/expressions/member-access";
import { bindSimpleName, typeArgumentsOf } from "../binding/expressions/names";
import { throughTypeOf } from "../binding/expressions/receivers";
import { delegateOf } from "../binding/lambdas/targets";
import { isAccessible } from "../binding/lookup/access";
import { lookupMember } from "../binding/lookup/members";
import { LookupFlags } from "../binding/lookup/result";
import { expectedStatic, withoutOverridden } from "../binding/overloads/pruning";
import type { Scope } from "../binding/scope";
import { DISCARD, type Site } from "../diagnostics/diagnostic";
import { isInTypeContext, simpleNameOf, standaloneOf } from "../syntax/name-syntax";
import type { SemanticModel } from "../semantics/semantic-model";
import { displayMinimal, displaySignature } from "../symbols/display/display";
import { escapeName, refPrefix } from "../symbols/display/display-types";
import { MethodKind, SpecialType, SymbolKind, TypeKind } from "../symbols/kinds";
import type { Callable, MethodSymbol, ParameterSymbol, PropertySymbol } from "../symbols/members";
import { INDEXER_NAME, type NamedTypeSymbol } from "../symbols/named-type";
import { constructMethod } from "../symbols/generics/substituted-members";
import { type CodeSymbol, NONE } from "../symbols/symbol";
import type { TypeParameterSymbol, TypeSymbol } from "../symbols/types";
import { isAnonymousFunction, isAssignmentExpression, isName, isStatement } from "../syntax/facts";
import { SyntaxKind } from "../syntax/kind";
import { findAncestor, isWithin, tokenBefore } from "../syntax/navigation";
import {
  type ArgumentListSyntax,
  type ArgumentSyntax,
  type AttributeArgumentListSyntax,
  type AttributeArgumentSyntax,
  type BracketedArgumentListSyntax,
  type ConditionalAccessExpressionSyntax,
  type ElementAccessExpressionSyntax,
  type ExpressionSyntax,
  type GenericNameSyntax,
  type MemberAccessExpressionSyntax,
  type SeparatedList,
  separatorsOf,
  type SyntaxNode,
  type SyntaxToken,
  type TypeArgumentListSyntax,
} from "../syntax/nodes";

export interface SignatureParameter {
  readonly symbol: ParameterSymbol | TypeParameterSymbol;
  /** Its place in the signature's label. */
  readonly start: number;
  readonly end: number;
}

export interface Signature {
  readonly symbol: Callable | NamedTypeSymbol;
  readonly label: string;
  readonly parameters: readonly SignatureParameter[];
  /** Undefined when it has no parameter for the argument at the caret. */
  readonly activeParameter: number | undefined;
}

export interface SignatureHelp {
  readonly signatures: readonly Signature[];
  readonly activeSignature: number;
  /** The list with its brackets. The help holds while the caret stays inside. */
  readonly span: Site;
}

type ArgumentList = ArgumentListSyntax | BracketedArgumentListSyntax | AttributeArgumentListSyntax;

/** The innermost list that has anything to show. Inside the block of a lambda, the call around it no longer counts. */
export function signatureHelpAt(model: SemanticModel, position: number): SignatureHelp | undefined {
  for (let node = tokenBefore(model.tree.root, position)?.parent; node && !isStatement(node); node = node.parent) {
    const help = helpFor(node, position, model);
    if (help && help.signatures.length > 0) return help;
  }
  return undefined;
}

function helpFor(node: SyntaxNode, position: number, model: SemanticModel): SignatureHelp | undefined {
  const isBefore = (closing: SyntaxToken): boolean => closing.isMissing || position <= closing.start;
  switch (node.kind) {
    case SyntaxKind.ArgumentList:
    case SyntaxKind.AttributeArgumentList:
      return isBefore(node.closeParenToken) ? helpWithArguments(node, position, model) : undefined;
    case SyntaxKind.BracketedArgumentList:
      return isBefore(node.closeBracketToken) ? helpWithArguments(node, position, model) : undefined;
    case SyntaxKind.TypeArgumentList:
      return isBefore(node.greaterThanToken) ? helpWithTypeArguments(node, position, model) : undefined;
    default:
      return undefined;
  }
}

const indexAt = (items: SeparatedList<SyntaxNode>, position: number): number =>
  separatorsOf(items).filter(({ end }) => end <= position).length;

/** Something to call, as the caller sees it. */
interface Overload {
  readonly member: Callable;
  /** Without the receiver of an extension method. */
  readonly parameters: readonly ParameterSymbol[];
  /** The type of the delegate or function pointer, when a value is called. */
  readonly invokedType?: TypeSymbol;
}

const overloadOf = (member: Callable): Overload => ({ member, parameters: member.parameters });

function helpWithArguments(list: ArgumentList, position: number, model: SemanticModel): SignatureHelp {
  const scope = model.scopeOf(list);
  const index = indexAt(list.arguments, position);
  const name = list.arguments.at(index)?.nameColon?.name.identifier.text;
  const chosen = model.symbolOf(list.parent!);
  const overloads = overloadsOf(list.parent!, scope, model).toSorted((left, right) => left.parameters.length - right.parameters.length);
  const signatures = overloads.map((overload) => signatureOfOverload(overload, parameterIndex(overload.parameters, index, name)));
  const ranks = overloads.map((overload, at) => {
    if (signatures[at].activeParameter === undefined && (index > 0 || list.arguments.length > 0)) return Number.MAX_SAFE_INTEGER;
    return overload.member.definition === chosen?.definition ? -1 : misfitCount(overload, list, scope, model);
  });
  return { signatures, activeSignature: ranks.indexOf(Math.min(...ranks)), span: list };
}

function parameterIndex(parameters: readonly ParameterSymbol[], index: number, name: string | undefined): number | undefined {
  const last = parameters.length - 1;
  const found =
    name === undefined ? (index > last && parameters.at(-1)?.isParams ? last : index) : parameters.findIndex((one) => one.name === name);
  return found >= 0 && found <= last ? found : undefined;
}

/** How many of the arguments written so far could not be given to an overload. */
function misfitCount({ parameters }: Overload, list: ArgumentList, scope: Scope, model: SemanticModel): number {
  const written: readonly (ArgumentSyntax | AttributeArgumentSyntax)[] = list.arguments;
  return written.filter(({ expression, nameColon }, index) => {
    const position = parameterIndex(parameters, index, nameColon?.name.identifier.text);
    if (position === undefined) return true;
    const wanted = parameters[position].type;
    const { type } = model.typeInfo(expression);
    if (isAnonymousFunction(expression)) return !delegateOf(wanted) && !takesAnyFunction(wanted, scope);
    if (!type || type.containsError || wanted.isOpen || parameters[position].isParams) return false;
    return !classifyImplicitTypes(type, wanted, scope).exists;
  }).length;
}

export function overloadsOf(call: SyntaxNode, scope: Scope, model: SemanticModel): Overload[] {
  switch (call.kind) {
    case SyntaxKind.InvocationExpression:
      return invokedOverloads(call.expression, scope, model);
    case SyntaxKind.ElementAccessExpression:
    case SyntaxKind.ElementBindingExpression:
    case SyntaxKind.ImplicitElementAccess:
      return indexersOf(receiverOf(call, model), scope);
    case SyntaxKind.ObjectCreationExpression:
    case SyntaxKind.PrimaryConstructorBaseType:
      return constructorsOf(model.typeInfo(call.type).type, scope, call.kind === SyntaxKind.ObjectCreationExpression);
    case SyntaxKind.ImplicitObjectCreationExpression:
      return constructorsOf(model.typeInfo(call).type?.stripped, scope, true);
    case SyntaxKind.BaseConstructorInitializer:
      return constructorsOf(scope.type?.baseType, scope, false);
    case SyntaxKind.ThisConstructorInitializer:
      return constructorsOf(scope.type, scope, false).filter(({ member }) => member !== scope.owner);
    case SyntaxKind.Attribute:
      return constructorsOf(bindAttributeType(call, scope, DISCARD), scope, true);
    default:
      return [];
  }
}

function constructorsOf(type: TypeSymbol | undefined, scope: Scope, isCreation: boolean): Overload[] {
  if (type?.kind !== SymbolKind.NamedType || type.typeKind === TypeKind.Delegate) return [];
  return type.constructors.filter((constructor) => isAccessible(constructor, scope, isCreation ? type : undefined)).map(overloadOf);
}

function indexersOf(receiver: BoundExpression | undefined, scope: Scope): Overload[] {
  const found = receiver?.type && lookupMember(receiver.type, INDEXER_NAME, 0, scope, LookupFlags.None, throughTypeOf(receiver));
  return found?.isViable ? withoutOverridden(found.symbols as readonly PropertySymbol[]).map(overloadOf) : [];
}

/** What stands before the dot or the bracket. It is taken from the model, since binding it again would declare its variables again. */
function receiverOf(access: SyntaxNode, model: SemanticModel): BoundExpression | undefined {
  const standIn = (type: TypeSymbol | undefined): BoundExpression | undefined => type && new BoundPlaceholder(access, type);
  if (access.kind === SyntaxKind.ImplicitElementAccess) {
    const initializer = access.parent!.parent!;
    const owner = initializer.parent!;
    return standIn(model.typeInfo(isAssignmentExpression(owner) ? owner.left : owner).type);
  }
  if (access.kind === SyntaxKind.MemberBindingExpression || access.kind === SyntaxKind.ElementBindingExpression) {
    const isOwner = (node: SyntaxNode): node is ConditionalAccessExpressionSyntax =>
      node.kind === SyntaxKind.ConditionalAccessExpression && isWithin(access, node.whenNotNull);
    return standIn(model.typeInfo(findAncestor(access, isOwner)!.expression).type?.stripped);
  }
  if (isName(access)) return undefined;
  const { expression } = access as MemberAccessExpressionSyntax | ElementAccessExpressionSyntax;
  const bound = model.boundNodeOf(expression);
  if (bound?.kind === BoundKind.TypeExpression || bound?.kind === BoundKind.This) return bound;
  const { type } = model.typeInfo(expression);
  return standIn(
    access.kind === SyntaxKind.PointerMemberAccessExpression && type?.kind === SymbolKind.PointerType ? type.elementType : type,
  );
}

/** The group that a name in a call stands for, or the value, when it is not a method. */
function targetOf(callee: SyntaxNode, scope: Scope, model: SemanticModel, keepsTypeArguments: boolean): BoundExpression | undefined {
  const name = simpleNameOf(callee);
  if (!name) return undefined;
  if (name === callee) return bindSimpleName(name, scope, DISCARD, true);
  const receiver = receiverOf(callee, model);
  const typeArguments = keepsTypeArguments ? typeArgumentsOf(name, scope, DISCARD) : NONE;
  return receiver && accessMember(receiver, name.identifier.text, typeArguments, name, callee, scope, DISCARD, true);
}

function invokedOverloads(callee: ExpressionSyntax, scope: Scope, model: SemanticModel): Overload[] {
  const target = targetOf(callee, scope, model, true);
  if (target?.kind === BoundKind.MethodGroup) return overloadsInGroup(target, scope);
  const invokedType = target?.type ?? model.typeInfo(callee).type;
  const signature = invokedType?.special === SpecialType.ExpressionT ? undefined : invokedType && signatureOf(invokedType);
  return signature ? [{ ...overloadOf(signature), invokedType }] : [];
}

function overloadsInGroup(group: BoundMethodGroup, scope: Scope): Overload[] {
  const wantsStatic = expectedStatic(group.receiver, scope);
  const { typeArguments } = group;
  const own = withoutOverridden(group.methods)
    .filter((method) => wantsStatic === undefined || wantsStatic === method.isStatic)
    .map((method) => overloadOf(typeArguments.length > 0 ? constructMethod(method, typeArguments) : method));
  const extensions = extensionsFor(group, scope).flat();
  const all = [
    ...own,
    ...extensions.map((member) => ({ member, parameters: member.parameters.slice(member.isExtensionBlockMember ? 0 : 1) })),
  ];
  return all.filter((overload, index) => !all.slice(0, index).some((earlier) => hides(earlier, overload)));
}

function hides(earlier: Overload, later: Overload): boolean {
  return earlier.member.containingType !== later.member.containingType && sameParameters(earlier.parameters, later.parameters);
}

function signatureOfOverload({ member, parameters, invokedType }: Overload, activeParameter: number | undefined): Signature {
  const owner = displayMinimal(invokedType ?? member.containingType ?? member);
  const returned = `${refPrefix(member.refKind)}${displayMinimal(member.type)} `;
  if (member.kind === SymbolKind.Property) return labelled(member, `${returned}${owner}[`, parameters, "]", activeParameter);
  const typeArguments = member.arity > 0 ? `<${member.typeArguments.map(displayMinimal).join(", ")}>` : "";
  const name = invokedType ? owner : escapeName(member.name) + typeArguments;
  return labelled(
    member,
    member.methodKind === MethodKind.Constructor ? `${owner}(` : `${returned}${name}(`,
    parameters,
    ")",
    activeParameter,
  );
}

function labelled(
  symbol: Signature["symbol"],
  opening: string,
  symbols: readonly SignatureParameter["symbol"][],
  closing: string,
  activeParameter: number | undefined,
): Signature {
  let label = opening;
  const parameters = symbols.map((parameter, index) => {
    if (index > 0) label += ", ";
    const start = label.length;
    label += parameter.kind === SymbolKind.Parameter ? displaySignature(parameter) : parameter.name;
    return { symbol: parameter, start, end: label.length };
  });
  return { symbol, label: label + closing, parameters, activeParameter };
}

/** `Dictionary<string, $$>` and `list.ConvertAll<$$>()` */
function helpWithTypeArguments(list: TypeArgumentListSyntax, position: number, model: SemanticModel): SignatureHelp {
  const index = indexAt(list.arguments, position);
  const signatures = genericsNamed(list.parent as GenericNameSyntax, model)
    .toSorted((left, right) => left.arity - right.arity)
    .map((generic) =>
      labelled(generic, `${escapeName(generic.name)}<`, generic.typeParameters, ">", index < generic.arity ? index : undefined),
    );
  const distinct = signatures.filter(({ label }, at) => signatures.findIndex((other) => other.label === label) === at);
  const fitting = distinct.findIndex(({ parameters }) => parameters.length >= list.arguments.length);
  return { signatures: distinct, activeSignature: Math.max(fitting, 0), span: list };
}

function genericsNamed(name: GenericNameSyntax, model: SemanticModel): (NamedTypeSymbol | MethodSymbol)[] {
  const whole = standaloneOf(name);
  const scope = model.scopeOf(name);
  const target = whole === name || isInTypeContext(whole) ? undefined : targetOf(whole, scope, model, false);
  const { symbol, candidates } = model.symbolInfo(name);
  const found =
    target?.kind === BoundKind.MethodGroup ? overloadsInGroup(target, scope).map(({ member }) => member) : symbol ? [symbol] : candidates;
  return found
    .flatMap((one): readonly CodeSymbol[] => (one.kind === SymbolKind.NamedType ? (one.container?.typesNamed(one.name) ?? NONE) : [one]))
    .filter((one) => one.kind === SymbolKind.NamedType || one.kind === SymbolKind.Method)
    .filter((one) => one.arity > 0 && isAccessible(one, scope));
}
