/** Which types a collection expression or a `params` argument can make, and how. */

import { construct } from "../../../symbols/generics/construction";
import { Constraints, Flags, RefKind, SpecialType, SymbolKind } from "../../../symbols/kinds";
import { type MethodSymbol, type ParameterSymbol } from "../../../symbols/members";
import { NamedTypeSymbol } from "../../../symbols/named-type";
import { isArrayInterface } from "../../../symbols/special-types";
import { constructMethod } from "../../../symbols/generics/substituted-members";
import { type CodeSymbol, NONE } from "../../../symbols/symbol";
import { sameType, type TypeSymbol } from "../../../symbols/types";
import { Failure } from "../../bound/base";
import { classifyImplicitTypes } from "../../conversions/classify";
import { isAccessible } from "../../lookup/access";
import { extensionScopes } from "../../lookup/extensions";
import { lookupMember } from "../../lookup/members";
import { LookupFlags } from "../../lookup/result";
import { reduceExtension } from "../../overloads/extension-members";
import type { Scope } from "../../scope";
import { iterationTypeOf } from "../../statements/enumeration";

export enum CollectionKind {
  Array,
  Span,
  ReadOnlySpan,
  /** One of the generic interfaces that an array implements. */
  Interface,
  /** A type with a `CollectionBuilder` attribute. */
  Builder,
  /** A type that is created empty and then added to. */
  Enumerable,
}

export interface CollectionShape {
  readonly kind: CollectionKind;
  readonly elementType: TypeSymbol;
}

const BUILDER_ATTRIBUTE = "System.Runtime.CompilerServices.CollectionBuilderAttribute";

export function collectionShapeOf(type: TypeSymbol, scope: Scope): CollectionShape | undefined {
  if (type.kind === SymbolKind.ArrayType)
    return type.rank === 1 ? { kind: CollectionKind.Array, elementType: type.elementType } : undefined;
  if (type.kind === SymbolKind.NamedType) {
    const [elementType] = type.typeArguments;
    if (type.special === SpecialType.Span) return { kind: CollectionKind.Span, elementType };
    if (type.special === SpecialType.ReadOnlySpan) return { kind: CollectionKind.ReadOnlySpan, elementType };
    if (isArrayInterface(type.special)) return { kind: CollectionKind.Interface, elementType };
  }
  const kind = hasBuilder(type)
    ? CollectionKind.Builder
    : !type.isInterface && implementsEnumerable(type)
      ? CollectionKind.Enumerable
      : undefined;
  if (kind === undefined) return undefined;
  const elementType = iterationTypeOf(type, scope);
  return elementType && { kind, elementType };
}

export const hasBuilder = (type: TypeSymbol): boolean =>
  type.kind === SymbolKind.NamedType && type.findAttribute(BUILDER_ATTRIBUTE) !== undefined;

export function implementsEnumerable(type: TypeSymbol): boolean {
  return type.special === SpecialType.IEnumerable || type.allInterfaces.some(({ special }) => special === SpecialType.IEnumerable);
}

/** Whether the type has the constructor and the `Add` that its shape calls for. */
export function canConstruct(shape: CollectionShape, type: TypeSymbol, hasElements: boolean, scope: Scope): boolean {
  return shape.kind !== CollectionKind.Enumerable || (canCreateEmpty(type, scope) && (!hasElements || canAddOne(type, scope)));
}

export function canCreateEmpty(type: TypeSymbol, scope: Scope): boolean {
  if (type.kind === SymbolKind.TypeParameter) return type.isValueType || (type.constraints & Constraints.Constructor) !== 0;
  return emptyConstructorOf(type, scope) !== undefined;
}

export function emptyConstructorOf(type: TypeSymbol, scope: Scope): MethodSymbol | undefined {
  if (type.kind !== SymbolKind.NamedType || type.has(Flags.Abstract)) return undefined;
  const usable = type.constructors.filter((method) => needsAtMost(method, 0) && isAccessible(method, scope, type));
  return usable.find(({ parameters }) => parameters.length === 0) ?? usable.at(0);
}

const needsAtMost = ({ parameters }: MethodSymbol, count: number): boolean =>
  parameters.every((parameter, index) => index < count || parameter.isOptional || parameter.isParams);

const isWritable = ({ refKind }: ParameterSymbol): boolean => refKind === RefKind.Ref || refKind === RefKind.Out;

export function canAddOne(type: TypeSymbol, scope: Scope): boolean {
  const takes = (member: CodeSymbol, count: number): boolean =>
    member.kind === SymbolKind.Method &&
    member.parameters.length >= count &&
    needsAtMost(member, count) &&
    !isWritable(member.parameters[count - 1]);
  const found = lookupMember(type, "Add", 0, scope, LookupFlags.MustBeInvocable, type);
  if (found.failure === Failure.None && found.symbols.some((method) => !method.isStatic && takes(method, 1))) return true;
  return extensionScopes("Add", scope).some(({ members }) =>
    members.some(
      (member) =>
        takes(member, member.isExtensionBlockMember ? 1 : 2) && isAccessible(member, scope) && reduceExtension(member, type, scope),
    ),
  );
}

/** What the `CollectionBuilder` attribute names: the method's name, and the method if one fits. */
export function builderOf(
  type: NamedTypeSymbol,
  elementType: TypeSymbol,
  scope: Scope,
): { name: string; method: MethodSymbol | undefined } {
  const [builder, name] = type.findAttribute(BUILDER_ATTRIBUTE)!.arguments.map(({ value }) => value);
  if (!(builder instanceof NamedTypeSymbol) || typeof name !== "string") return { name: "", method: undefined };
  const typeArguments = allTypeArgumentsOf(type);
  const span = construct(scope.core.get(SpecialType.ReadOnlySpan), [elementType]);
  const method = builder
    .membersNamed(name)
    .filter(
      (member): member is MethodSymbol => member.kind === SymbolKind.Method && member.isStatic && member.arity === typeArguments.length,
    )
    .map((candidate) => (candidate.arity > 0 ? constructMethod(candidate, typeArguments) : candidate))
    .find(
      ({ parameters, type: result, definition }) =>
        parameters.length === 1 &&
        parameters[0].refKind === RefKind.None &&
        sameType(parameters[0].type, span) &&
        classifyImplicitTypes(result, type, scope).exists &&
        isAccessible(definition, scope),
    );
  return { name, method };
}

function allTypeArgumentsOf(type: NamedTypeSymbol | undefined): readonly TypeSymbol[] {
  return type ? [...allTypeArgumentsOf(type.containingType), ...type.typeArguments] : NONE;
}
