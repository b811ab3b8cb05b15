/** The members of a constructed type, and generic methods with their type arguments. Everything is substituted on demand. */

import type { Site } from "../../diagnostics/diagnostic";
import type { SyntaxNode } from "../../syntax/nodes";
import type { AttributeData, Constant } from "../constant";
import { type Constraints, type RefKind, SymbolKind } from "../kinds";
import { type Callable, EventSymbol, FieldSymbol, type MemberSymbol, MethodSymbol, ParameterSymbol, PropertySymbol } from "../members";
import type { NamedTypeSymbol } from "../named-type";
import { TypeMap } from "./substitution";
import { type CodeSymbol, NONE, type SymbolBase } from "../symbol";
import { TypeParameterSymbol, type TypeSymbol } from "../types";

export function substituteMember(member: MemberSymbol, type: NamedTypeSymbol): MemberSymbol {
  switch (member.kind) {
    case SymbolKind.Method:
      return new SubstitutedMethod(member, type, undefined);
    case SymbolKind.Property:
      return new SubstitutedProperty(member, type);
    case SymbolKind.Field:
      return new SubstitutedField(member, type);
    case SymbolKind.Event:
      return new SubstitutedEvent(member, type);
  }
}

/** `Select<int, string>` from `Select<TSource, TResult>`. Constructed methods are not interned. */
export function constructMethod(method: MethodSymbol, typeArguments: readonly TypeSymbol[]): MethodSymbol {
  const generic = method.constructedFrom;
  return new SubstitutedMethod(generic, generic.container, typeArguments);
}

/** A member of a type, in terms of other type parameters: `I<T>.M` becomes `I<int>.M`. */
export function mapMember<Member extends MemberSymbol>(member: Member, map: TypeMap): Member {
  return map.applyToNamed(member.containingType!).memberFor(member.definition as Member);
}

class SubstitutedMethod extends MethodSymbol {
  private cachedType: TypeSymbol | undefined = undefined;
  private cachedParameters: readonly ParameterSymbol[] | undefined = undefined;
  private cachedTypeParameters: readonly TypeParameterSymbol[] | undefined = undefined;
  private cachedMap: TypeMap | undefined = undefined;

  /** With `ownArguments` it constructs `source`; without, it makes `source` a member of a constructed type. */
  constructor(
    private readonly source: MethodSymbol,
    container: CodeSymbol | undefined,
    private readonly ownArguments: readonly TypeSymbol[] | undefined,
  ) {
    super(source.name, container, source.flags, source.accessibility, source.methodKind, source.arity);
  }

  /** From the terms of `source` to those of this method. */
  get map(): TypeMap {
    return (this.cachedMap ??= this.ownArguments
      ? new TypeMap(this.source.typeParameters, this.ownArguments)
      : this.containingType!.typeMap!.extend(this.source.typeParameters, this.typeParameters));
  }

  override get definition(): MethodSymbol {
    return this.source.definition;
  }

  override get constructedFrom(): MethodSymbol {
    return this.ownArguments ? this.source : this;
  }

  override get typeMap(): TypeMap | undefined {
    return this.ownArguments && this.map;
  }

  /** Fresh ones, because their constraints may name the type's parameters, and its arguments may be the original ones. */
  get typeParameters(): readonly TypeParameterSymbol[] {
    if (this.ownArguments || this.arity === 0) return this.source.typeParameters;
    return (this.cachedTypeParameters ??= this.source.typeParameters.map((parameter) => new SubstitutedTypeParameter(parameter, this)));
  }

  override get typeArguments(): readonly TypeSymbol[] {
    return this.ownArguments ?? this.typeParameters;
  }

  get type(): TypeSymbol {
    return (this.cachedType ??= this.map.apply(this.source.type));
  }

  get parameters(): readonly ParameterSymbol[] {
    return (this.cachedParameters ??= substituteParameters(this.source.parameters, this, this.map));
  }

  override get refKind(): RefKind {
    return this.source.refKind;
  }

  override get associated(): PropertySymbol | EventSymbol | undefined {
    return asMemberOf(this.containingType, this.definition.associated);
  }

  override get explicitImplementations(): readonly MemberSymbol[] {
    return this.source.explicitImplementations.map((member) => mapMember(member, this.map));
  }

  override get returnAttributes(): readonly AttributeData[] {
    return this.source.returnAttributes;
  }
}

class SubstitutedTypeParameter extends TypeParameterSymbol {
  private cachedConstraints: readonly TypeSymbol[] | undefined = undefined;

  constructor(
    private readonly source: TypeParameterSymbol,
    private readonly method: SubstitutedMethod,
  ) {
    super(source.name, method, source.ordinal, source.variance, method.containingType!.lifetime);
  }

  override get definition(): TypeParameterSymbol {
    return this.source;
  }

  get constraints(): Constraints {
    return this.source.constraints;
  }

  get constraintTypes(): readonly TypeSymbol[] {
    return (this.cachedConstraints ??= this.method.map.applyToAll(this.source.constraintTypes));
  }
}

export class SubstitutedParameter extends ParameterSymbol {
  private cachedType: TypeSymbol | undefined = undefined;

  constructor(
    private readonly source: ParameterSymbol,
    container: Callable | NamedTypeSymbol,
    private readonly map: TypeMap,
  ) {
    super(source.name, container, source.flags, source.ordinal, source.refKind);
  }

  override get definition(): ParameterSymbol {
    return this.source.definition;
  }

  get type(): TypeSymbol {
    return (this.cachedType ??= this.map.apply(this.source.type));
  }

  override get defaultValue(): Constant | undefined {
    return this.source.defaultValue;
  }
}

class SubstitutedProperty extends PropertySymbol {
  private cachedType: TypeSymbol | undefined = undefined;
  private cachedParameters: readonly ParameterSymbol[] | undefined = undefined;

  constructor(
    private readonly source: PropertySymbol,
    type: NamedTypeSymbol,
  ) {
    super(source.name, type, source.flags, source.accessibility);
  }

  override get definition(): PropertySymbol {
    return this.source;
  }

  get type(): TypeSymbol {
    return (this.cachedType ??= this.container.typeMap!.apply(this.source.type));
  }

  override get parameters(): readonly ParameterSymbol[] {
    return (this.cachedParameters ??= substituteParameters(this.source.parameters, this, this.container.typeMap!));
  }

  get getter(): MethodSymbol | undefined {
    return asMemberOf(this.container, this.source.getter);
  }

  get setter(): MethodSymbol | undefined {
    return asMemberOf(this.container, this.source.setter);
  }

  override get refKind(): RefKind {
    return this.source.refKind;
  }

  override get metadataName(): string {
    return this.source.metadataName;
  }

  override get explicitImplementations(): readonly MemberSymbol[] {
    return this.source.explicitImplementations.map((member) => mapMember(member, this.container.typeMap!));
  }
}

class SubstitutedField extends FieldSymbol {
  private cachedType: TypeSymbol | undefined = undefined;

  constructor(
    private readonly source: FieldSymbol,
    type: NamedTypeSymbol,
  ) {
    super(source.name, type, source.flags, source.accessibility);
  }

  override get definition(): FieldSymbol {
    return this.source;
  }

  get type(): TypeSymbol {
    return (this.cachedType ??= this.container.typeMap!.apply(this.source.type));
  }

  override get refKind(): RefKind {
    return this.source.refKind;
  }

  override get constant(): Constant | undefined {
    return this.source.constant;
  }

  override get associated(): PropertySymbol | EventSymbol | undefined {
    return asMemberOf(this.container, this.source.associated);
  }

  override get tupleIndex(): number {
    return this.container.tupleTypes && /^Item[1-7]$/.test(this.name) ? Number(this.name[4]) - 1 : -1;
  }
}

class SubstitutedEvent extends EventSymbol {
  constructor(
    private readonly source: EventSymbol,
    type: NamedTypeSymbol,
  ) {
    super(source.name, type, source.flags, source.accessibility);
  }

  override get definition(): EventSymbol {
    return this.source;
  }

  get type(): TypeSymbol {
    return this.container.typeMap!.apply(this.source.type);
  }

  get adder(): MethodSymbol | undefined {
    return asMemberOf(this.container, this.source.adder);
  }

  get remover(): MethodSymbol | undefined {
    return asMemberOf(this.container, this.source.remover);
  }

  override get explicitImplementations(): readonly MemberSymbol[] {
    return this.source.explicitImplementations.map((member) => mapMember(member, this.container.typeMap!));
  }
}

function asMemberOf<Member extends MemberSymbol>(type: NamedTypeSymbol | undefined, definition: Member | undefined): Member | undefined {
  return definition && type?.memberFor(definition);
}

function substituteParameters(parameters: readonly ParameterSymbol[], owner: Callable, map: TypeMap): readonly ParameterSymbol[] {
  return parameters.length === 0 ? NONE : parameters.map((parameter) => new SubstitutedParameter(parameter, owner, map));
}

/** What no substitution changes. The six classes have different bases, so they take these as a mixin. */
abstract class AsDefined {
  abstract readonly definition: SymbolBase;

  get declarations(): readonly SyntaxNode[] {
    return this.definition.declarations;
  }

  get locations(): readonly Site[] {
    return this.definition.locations;
  }

  get attributes(): readonly AttributeData[] {
    return this.definition.attributes;
  }

  findAttribute(fullName: string): AttributeData | undefined {
    return this.definition.findAttribute(fullName);
  }
}

const { declarations, locations, attributes, findAttribute } = Object.getOwnPropertyDescriptors(AsDefined.prototype);
for (const { prototype } of [
  SubstitutedMethod,
  SubstitutedTypeParameter,
  SubstitutedParameter,
  SubstitutedProperty,
  SubstitutedField,
  SubstitutedEvent,
]) {
  Object.defineProperties(prototype, { declarations, locations, attributes, findAttribute });
}
