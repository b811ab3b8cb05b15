/** Binds an attribute, as the creation of an object whose arguments are all constant. */

import * as Attributes from "../../../diagnostics/catalogue/attributes";
import { AmbiguousAttribute, NotAnAttribute, TypeNotFound } from "../../../diagnostics/catalogue/names";
import { DISCARD, type Sink } from "../../../diagnostics/diagnostic";
import type { AttributeArgument } from "../../../symbols/constant";
import { getterOf, setterOf } from "../../../symbols/inheritance";
import { Accessibility, Flags, RefKind, SpecialType, SymbolKind, TypeKind } from "../../../symbols/kinds";
import type { FieldSymbol, MethodSymbol, ParameterSymbol, PropertySymbol } from "../../../symbols/members";
import { ErrorType, type NamedTypeSymbol } from "../../../symbols/named-type";
import type { AttributeValues } from "../../symbols/attribute";
import { attributeScope } from "../../symbols/scopes";
import { isNumeric } from "../../../symbols/special-types";
import { type CodeSymbol, NONE } from "../../../symbols/symbol";
import { Traits, type TypeSymbol } from "../../../symbols/types";
import { rightmostName } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import type { AttributeArgumentSyntax, AttributeListSyntax, AttributeSyntax, SimpleNameSyntax } from "../../../syntax/nodes";
import { textOf } from "../../../syntax/tree";
import { BoundKind, Failure } from "../../bound/base";
import { BoundArgument } from "../../bound/calls";
import { BoundInitializer, BoundObjectCreation } from "../../bound/creations";
import { BoundFieldAccess, BoundPlaceholder, BoundPropertyAccess } from "../../bound/names";
import { type BoundExpression, walkBound } from "../../bound/nodes";
import { BoundAssignment } from "../../bound/operators";
import { ConversionKind } from "../../conversions/conversion";
import { convert, recover } from "../../conversions/convert";
import { badExpression, bindValue } from "../../expressions/expression";
import { checkRequiredMembers } from "../../expressions/creations/object-creation";
import { mayHaveOtherMembers } from "../../lookup/doubts";
import { reportLookupFailure, singleSymbol } from "../../lookup/failures";
import { lookupMember } from "../../lookup/members";
import { lookupName } from "../../lookup/names";
import { LookupFlags, type LookupResult, NOT_FOUND } from "../../lookup/result";
import { bindAliasQualifier, bindNamespaceOrType, finishName, type NamespaceOrType } from "../../lookup/types";
import { checkUse } from "../../lookup/uses";
import { recoverArguments } from "../../overloads/arguments";
import { resolveMember } from "../../overloads/members";
import type { Scope } from "../../scope";
import { checkAttributeLists, isIgnored } from "./attribute-usage";
import { findTypeIn } from "../exposure";
import { hasErrorInBases } from "../overrides";

/** A `BoundObjectCreation`, whose initializer has the named arguments. */
export function bindAttribute(syntax: AttributeSyntax, scope: Scope, sink: Sink): BoundExpression {
  if (sink !== DISCARD && isIgnored(syntax.parent, scope.owner)) return bindAttribute(syntax, scope, DISCARD);
  const type = bindAttributeType(syntax, scope, sink);
  const written = syntax.argumentList?.arguments ?? NONE;
  const misplaced = written.find((argument, index) => !argument.nameEquals && index > 0 && written[index - 1].nameEquals);
  if (misplaced) sink.report(Attributes.PositionalAfterNamed, misplaced.expression);
  const args = written
    .filter((argument) => !argument.nameEquals)
    .map(
      (argument) =>
        new BoundArgument(argument, bindValue(argument.expression, scope, sink), RefKind.None, argument.nameColon?.name.identifier.text),
    );
  const initializer = bindNamedArguments(syntax, type, scope, sink);
  const rest = initializer ? [initializer] : NONE;
  if (type.isError) return badExpression(syntax, scope, [...recoverArguments(args, NONE, scope, sink), ...rest]);

  if (type.has(Flags.Abstract)) sink.report(Attributes.AbstractAttribute, syntax, type);
  const resolved = resolveMember(type.constructors, args, undefined, syntax, scope, type.has(Flags.Abstract) ? DISCARD : sink);
  if (!resolved.member) return badExpression(syntax, scope, [...resolved.args, ...rest], resolved.failure, resolved.candidates);
  if (checkConstructor(resolved.member, syntax, sink)) for (const { value } of resolved.args) checkConstant(value, sink);
  checkRequiredMembers(resolved.member, initializer, syntax.name, sink);
  const creation = new BoundObjectCreation(syntax, type, resolved.member, resolved.args, resolved.isExpanded, initializer);
  if (scope.env.allowsUnsafe && holdsFunctionPointer(creation)) sink.report(Attributes.FunctionPointerInAttribute, syntax);
  return creation;
}

function holdsFunctionPointer(creation: BoundObjectCreation): boolean {
  let found = false;
  walkBound(creation, (node) => {
    if (node.kind === BoundKind.TypeOf)
      found ||= findTypeIn(node.operandType, ({ kind }) => kind === SymbolKind.FunctionPointerType) !== undefined;
  });
  return found;
}

/** Those of a lambda, a local function, or one of their parameters. */
export function bindLocalAttributes(lists: readonly AttributeListSyntax[], owner: CodeSymbol, scope: Scope, sink: Sink): BoundExpression[] {
  if (lists.length === 0) return [];
  if (sink !== DISCARD) checkAttributeLists(lists, owner, scope, sink);
  return lists.flatMap((list) => list.attributes.map((syntax) => bindAttribute(syntax, attributeScope(syntax, owner, scope), sink)));
}

/** `[Flags]` means `Flags` or `FlagsAttribute`, whichever is an attribute class. `[@Flags]` means only the first. */
export function bindAttributeType({ name }: AttributeSyntax, scope: Scope, sink: Sink): NamedTypeSymbol {
  const simple = rightmostName(name);
  const { text, start, end } = simple.identifier;
  let container: NamespaceOrType | undefined;
  if (name.kind === SyntaxKind.QualifiedName) container = bindNamespaceOrType(name.left, scope, sink);
  else if (name.kind === SyntaxKind.AliasQualifiedName) container = bindAliasQualifier(name, scope, sink);
  const lookup = (spelling: string): LookupResult =>
    container
      ? lookupMember(container, spelling, simple.arity, scope, LookupFlags.TypesAndNamespaces)
      : lookupName(spelling, simple.arity, scope, LookupFlags.TypesAndNamespaces, sink);

  const plain = lookup(text);
  const suffixed = end - start === text.length ? lookup(`${text}Attribute`) : NOT_FOUND;
  const [plainClass, suffixedClass] = [plain, suffixed].map((result) => attributeClassIn(result, simple, scope));
  if (plainClass && suffixedClass) {
    sink.report(AmbiguousAttribute, simple, text, plainClass, suffixedClass);
    return new ErrorType(text, scope.core, [plainClass, suffixedClass]);
  }
  // A class with an unknown base is no attribute by its name, so `[Config]` more likely means an absent `ConfigAttribute`.
  if (plainClass?.kind === SymbolKind.NamedType && scope.env.holes?.types && hasErrorInBases(plainClass) && !text.endsWith("Attribute")) {
    sink.withDoubt(true).report(NotAnAttribute, simple, plainClass);
    return new ErrorType(text, scope.core, [plainClass]);
  }
  const result = plainClass || plain.failure > suffixed.failure ? plain : suffixed;
  const closest = result.symbols.at(0);
  const isHopeless = closest?.kind === SymbolKind.NamedType && !result.isViable && !isAttributeClass(closest);
  const type = isHopeless ? closest : finishName(result, simple, container, name, scope, sink);
  if (type.kind === SymbolKind.NamedType && (type.isError || isAttributeClass(type))) return checkTypeArguments(type, simple, sink);
  // `[Node]` may mean an absent `NodeAttribute`.
  sink.withDoubt(scope.env.holes?.types === true || type.isPartlyUnknown).report(NotAnAttribute, simple, type);
  return new ErrorType(text, scope.core, [type]);
}

function attributeClassIn(result: LookupResult, name: SimpleNameSyntax, scope: Scope): CodeSymbol | undefined {
  const symbol = result.isViable ? singleSymbol(result, name, scope, DISCARD) : undefined;
  const target = symbol?.kind === SymbolKind.Alias ? symbol.target : symbol;
  return target?.kind === SymbolKind.NamedType && isAttributeClass(target) ? target : undefined;
}

/** A class with a missing base may be one. */
export function isAttributeClass(type: NamedTypeSymbol): boolean {
  for (let current: NamedTypeSymbol | undefined = type; current; current = current.baseType) {
    if (current.special === SpecialType.Attribute || current.isError) return true;
  }
  return false;
}

function checkTypeArguments(type: NamedTypeSymbol, name: SimpleNameSyntax, sink: Sink): NamedTypeSymbol {
  if (name.kind !== SyntaxKind.GenericName || name.isUnboundGenericName || type.isError) return type;
  for (const [index, argument] of type.typeArguments.entries()) {
    const isAnnotated = name.typeArgumentList.arguments.at(index)?.kind === SyntaxKind.NullableType && argument.isReferenceType;
    if (argument.isOpen) sink.report(Attributes.OpenTypeArgument, name, argument);
    else if (argument.traits & Traits.Erasable || isAnnotated) sink.report(Attributes.TypeArgumentNeedsMetadata, name, argument);
  }
  return type;
}

function checkConstructor(constructor: MethodSymbol, syntax: AttributeSyntax, sink: Sink): boolean {
  if (constructor.parameters.some(({ refKind }) => refKind >= RefKind.In))
    sink.report(Attributes.InParameterOnConstructor, syntax, constructor);
  const unfit = constructor.parameters.filter(({ type }) => !isAttributeArgumentType(type));
  for (const { name, type } of unfit) sink.report(Attributes.BadParameterType, syntax.name, name, type);
  return unfit.length === 0;
}

function isAttributeArgumentType(type: TypeSymbol, mayBeArray = true): boolean {
  if (type.kind === SymbolKind.ArrayType) return mayBeArray && type.rank === 1 && isAttributeArgumentType(type.elementType, false);
  const { special } = type;
  if (isNumeric(special)) return special !== SpecialType.Decimal && special !== SpecialType.IntPtr && special !== SpecialType.UIntPtr;
  const isKnown =
    special === SpecialType.Boolean || special === SpecialType.String || special === SpecialType.Object || special === SpecialType.Type;
  return isKnown || type.typeKind === TypeKind.Enum || type.containsError;
}

function bindNamedArguments(syntax: AttributeSyntax, type: NamedTypeSymbol, scope: Scope, sink: Sink): BoundInitializer | undefined {
  const named = syntax.argumentList?.arguments.filter((argument) => argument.nameEquals) ?? NONE;
  if (named.length === 0) return undefined;
  const receiver = new BoundPlaceholder(syntax, type).asImplicit();
  const seen = new Set<string>();
  const assignments = named.map((argument) => {
    const name = argument.nameEquals!.name.identifier.text;
    if (seen.has(name)) sink.report(Attributes.RepeatedNamedArgument, argument, name);
    seen.add(name);
    return bindNamedArgument(argument, receiver, scope, sink);
  });
  return new BoundInitializer(syntax.argumentList!, receiver, assignments, false).asImplicit();
}

function bindNamedArgument(syntax: AttributeArgumentSyntax, receiver: BoundPlaceholder, scope: Scope, sink: Sink): BoundExpression {
  const { name } = syntax.nameEquals!;
  const value = bindValue(syntax.expression, scope, sink);
  const member = findNamedTarget(name, receiver.type, scope, sink);
  if (!member) return badExpression(syntax, scope, [recover(value, scope, sink)]);
  const converted = convert(value, member.type, scope, sink);
  if (isAttributeArgumentType(member.type)) checkConstant(converted, sink);
  else sink.report(Attributes.BadNamedArgumentType, name, member.name);
  const target =
    member.kind === SymbolKind.Field ? new BoundFieldAccess(name, receiver, member) : new BoundPropertyAccess(name, receiver, member);
  return new BoundAssignment(syntax, member.type, target, converted, false);
}

function findNamedTarget(name: SimpleNameSyntax, type: TypeSymbol, scope: Scope, sink: Sink): FieldSymbol | PropertySymbol | undefined {
  const { text } = name.identifier;
  if (type.isError) return undefined;
  const result = lookupMember(type, text, 0, scope);
  if (result.failure === Failure.NotFound) sink.withDoubt(mayHaveOtherMembers(type, scope)).report(TypeNotFound, name, text, "");
  else if (!result.isViable) reportLookupFailure(result, text, name, type, "type", scope, sink);
  const member = result.isViable ? result.symbols[0] : undefined;
  if (member && !isSettable(member)) sink.report(Attributes.BadNamedArgument, name, text);
  if (member?.kind !== SymbolKind.Field && member?.kind !== SymbolKind.Property) return undefined;
  checkUse(member, name.parent!.parent!, scope, sink);
  return member;
}

function isSettable(member: CodeSymbol): boolean {
  const isPublic = (symbol: CodeSymbol | undefined): boolean => symbol?.accessibility === Accessibility.Public;
  if (member.isStatic || !isPublic(member)) return false;
  if (member.kind === SymbolKind.Field) return !member.has(Flags.ReadOnly);
  return member.kind === SymbolKind.Property && isPublic(getterOf(member)) && isPublic(setterOf(member));
}

function checkConstant(value: BoundExpression, sink: Sink): void {
  if (sink !== DISCARD) argumentOf(value, sink);
}

/** The value of an argument. That of a part which is not constant is undefined, and is reported. */
function argumentOf(bound: BoundExpression, sink: Sink): AttributeArgument {
  const { type } = bound;
  if (bound.hasErrors) return { type, value: undefined };
  if (bound.constant !== undefined && (!type || bound.constant === null || isAttributeArgumentType(type)))
    return { type, value: bound.constant };
  if (bound.kind === BoundKind.Conversion && keepsValue(bound.conversion.kind, bound.type)) return argumentOf(bound.operand, sink);
  if (bound.kind === BoundKind.TypeOf) {
    const operand = bound.operandType;
    if (operand.isOpen && !isUnbound(bound)) sink.report(Attributes.OpenTypeInArgument, bound.syntax, operand);
    return { type, value: operand };
  }
  const elements = type && isAttributeArgumentType(type) ? elementsOf(bound) : undefined;
  if (elements) return { type, value: elements.map((element) => argumentOf(element, sink)) };
  sink.report(Attributes.ArgumentNotConstant, bound.syntax);
  return { type, value: undefined };
}

const isUnbound = ({ syntax }: BoundExpression): boolean => /<[\s,]*>/.test(textOf(syntax));

function keepsValue(kind: ConversionKind, target: TypeSymbol): boolean {
  if (kind === ConversionKind.Identity || kind === ConversionKind.CollectionExpression) return true;
  const toObject = (target.kind === SymbolKind.ArrayType ? target.elementType : target).special === SpecialType.Object;
  return toObject && (kind === ConversionKind.Boxing || kind === ConversionKind.ImplicitReference);
}

function elementsOf(bound: BoundExpression): readonly BoundExpression[] | undefined {
  if (bound.kind === BoundKind.Collection) return bound.elements;
  if (bound.kind !== BoundKind.ArrayCreation) return undefined;
  return bound.initializer?.elements ?? (bound.sizes.at(0)?.constant === 0n ? NONE : undefined);
}

export function attributeDataOf(bound: BoundExpression): AttributeValues {
  const namedArguments = new Map<string, AttributeArgument>();
  if (bound.kind !== BoundKind.ObjectCreation) return { constructorMethod: undefined, arguments: NONE, namedArguments };
  for (const element of bound.initializer?.elements ?? NONE) {
    if (element.kind !== BoundKind.Assignment || element.left.syntax.kind !== SyntaxKind.IdentifierName) continue;
    namedArguments.set(element.left.syntax.identifier.text, argumentOf(element.right, DISCARD));
  }
  const valueFor = (parameter: ParameterSymbol): AttributeArgument => {
    const given = bound.args
      .filter((argument) => argument.parameter?.ordinal === parameter.ordinal)
      .map(({ value }) => argumentOf(value, DISCARD));
    if (parameter.isParams && bound.isExpanded) return { type: parameter.type, value: given };
    return given.at(0) ?? { type: parameter.type, value: parameter.defaultValue };
  };
  return {
    constructorMethod: bound.constructorMethod,
    arguments: bound.constructorMethod?.parameters.map(valueFor) ?? NONE,
    namedArguments,
  };
}

export const withoutAttributeSuffix = (name: string): string => name.replace(/(?<=.)Attribute$/, "");
