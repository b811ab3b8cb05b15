/** A generic type with its arguments, or a type nested in one. Made by `construct`. */

import type { Site } from "../../diagnostics/diagnostic";
import type { SyntaxNode } from "../../syntax/nodes";
import type { AssemblySymbol, Lifetime } from "../assembly";
import type { AttributeData } from "../constant";
import { constructIn, type TupleNames } from "./construction";
import { SpecialType } from "../kinds";
import type { MemberSymbol, ParameterSymbol } from "../members";
import { NamedTypeSymbol } from "../named-type";
import { SubstitutedParameter, substituteMember } from "./substituted-members";
import { TypeMap } from "./substitution";
import { NONE } from "../symbol";
import { TupleElement } from "../synthesized";
import { basesAreSettling, Traits, type TypeParameterSymbol, type TypeSymbol } from "../types";

export class ConstructedType extends NamedTypeSymbol {
  private cachedMap: TypeMap | undefined = undefined;
  private cachedCanonical: NamedTypeSymbol | undefined = undefined;
  private cachedBase: NamedTypeSymbol | undefined = undefined;
  private cachedInterfaces: readonly NamedTypeSymbol[] | undefined = undefined;
  private membersByName: Map<string, readonly MemberSymbol[]> | undefined = undefined;

  constructor(
    outer: NamedTypeSymbol | undefined,
    private readonly original: NamedTypeSymbol,
    private readonly ownArguments: readonly TypeSymbol[],
    private readonly names: TupleNames | undefined,
    private readonly parts: number,
    traits: Traits,
    lifetime: Lifetime,
    readonly nextInBucket: ConstructedType | undefined,
  ) {
    const { name, flags, accessibility, typeKind, special, arity } = original;
    super(name, outer ?? original.container, flags, accessibility, typeKind, special, arity, lifetime, traits);
  }

  override get definition(): NamedTypeSymbol {
    return this.original;
  }

  get typeParameters(): readonly TypeParameterSymbol[] {
    return this.original.typeParameters;
  }

  override get typeArguments(): readonly TypeSymbol[] {
    return this.ownArguments;
  }

  override get tupleNames(): TupleNames | undefined {
    return this.names;
  }

  override get partCount(): number {
    return this.parts;
  }

  override get typeMap(): TypeMap {
    return (this.cachedMap ??=
      this.containingType?.typeMap?.extend(this.typeParameters, this.ownArguments) ?? new TypeMap(this.typeParameters, this.ownArguments));
  }

  override get canonical(): NamedTypeSymbol {
    return this.traits & Traits.Erasable ? (this.cachedCanonical ??= this.erased()) : this;
  }

  private erased(): NamedTypeSymbol {
    const typeArguments = this.ownArguments.map((argument) => argument.canonical);
    return constructIn(this.containingType?.canonical, this.original, typeArguments, undefined);
  }

  override get baseType(): NamedTypeSymbol | undefined {
    if (this.cachedBase) return this.cachedBase;
    const declared = this.original.baseType;
    const base = declared && this.typeMap.applyToNamed(declared);
    if (!basesAreSettling()) this.cachedBase = base;
    return base;
  }

  override get interfaces(): readonly NamedTypeSymbol[] {
    if (this.cachedInterfaces) return this.cachedInterfaces;
    const interfaces = this.typeMap.applyToAll(this.original.interfaces) as readonly NamedTypeSymbol[];
    if (!basesAreSettling()) this.cachedInterfaces = interfaces;
    return interfaces;
  }

  override get hasUnknownParts(): boolean {
    return this.original.hasUnknownParts;
  }

  override get listsUnknownBase(): boolean {
    return this.original.listsUnknownBase;
  }

  protected override get componentTypes(): readonly TypeSymbol[] {
    return this.ownArguments;
  }

  override get enumUnderlying(): NamedTypeSymbol | undefined {
    return this.original.enumUnderlying;
  }

  override get extensionParameter(): ParameterSymbol | undefined {
    const parameter = this.original.extensionParameter;
    return parameter && new SubstitutedParameter(parameter, this, this.typeMap);
  }

  members(): readonly MemberSymbol[] {
    const members = this.original.members().map((member) => this.memberFor(member));
    return this.special === SpecialType.ValueTuple
      ? [...members, ...this.extraTupleNames().flatMap((name) => this.membersNamed(name))]
      : members;
  }

  membersNamed(name: string): readonly MemberSymbol[] {
    return this.membersByName?.get(name) ?? this.substituteMembersNamed(name);
  }

  private substituteMembersNamed(name: string): readonly MemberSymbol[] {
    const declared = this.original.membersNamed(name);
    const members = declared.length > 0 ? declared.map((member) => substituteMember(member, this)) : this.tupleElementsNamed(name);
    if (members.length > 0) (this.membersByName ??= new Map()).set(name, members);
    return members;
  }

  override memberFor<Member extends MemberSymbol>(definition: Member): Member {
    const index = this.original.membersNamed(definition.name).indexOf(definition);
    return (index < 0 ? substituteMember(definition, this) : this.membersNamed(definition.name)[index]) as Member;
  }

  private tupleElementsNamed(name: string): readonly MemberSymbol[] {
    const count = this.tupleTypes?.length;
    if (!count) return NONE;
    const named = this.names?.indexOf(name) ?? -1;
    const index = named >= 0 ? named : /^Item[1-9]\d*$/.test(name) ? Number(name.slice(4)) - 1 : count;
    return index < count ? [new TupleElement(name, this, index)] : NONE;
  }

  /** The element names that `ValueTuple` does not declare. */
  private extraTupleNames(): string[] {
    const names = (this.tupleTypes ?? NONE).flatMap((_, index) => [this.names?.[index] ?? [], `Item${index + 1}`].flat());
    return [...new Set(names)].filter((name) => this.original.membersNamed(name).length === 0);
  }

  nestedTypes(): readonly NamedTypeSymbol[] {
    return this.nest(this.original.nestedTypes());
  }

  typesNamed(name: string): readonly NamedTypeSymbol[] {
    return this.nest(this.original.typesNamed(name));
  }

  private nest(types: readonly NamedTypeSymbol[]): readonly NamedTypeSymbol[] {
    return types.length === 0 ? types : types.map((type) => constructIn(this, type, type.typeParameters, undefined));
  }

  override get assembly(): AssemblySymbol | undefined {
    return this.original.assembly;
  }

  override get declarations(): readonly SyntaxNode[] {
    return this.original.declarations;
  }

  override get locations(): readonly Site[] {
    return this.original.locations;
  }

  override get attributes(): readonly AttributeData[] {
    return this.original.attributes;
  }

  override findAttribute(fullName: string): AttributeData | undefined {
    return this.original.findAttribute(fullName);
  }
}
