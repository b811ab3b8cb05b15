/** Classes, structs, interfaces, enums, delegates and extension blocks, and the type of what could not be found. */

import type { Lifetime, NamespaceSymbol } from "./assembly";
import type { CoreLibrary } from "./core-library";
import { Accessibility, Flags, MethodKind, SpecialType, SymbolKind, TypeKind } from "./kinds";
import type { MemberSymbol, MethodSymbol, ParameterSymbol } from "./members";
import type { TypeMap } from "./generics/substitution";
import { type CodeSymbol, NONE } from "./symbol";
import { Traits, TypeBase, type TypeParameterSymbol, type TypeSymbol } from "./types";

export const CONSTRUCTOR_NAME = ".ctor";
export const INDEXER_NAME = "this[]";

/** A definition is also its own instance type: `List<T>` constructed with its own `T` is the definition itself. */
export abstract class NamedTypeSymbol extends TypeBase {
  readonly kind = SymbolKind.NamedType;
  declare readonly container: NamespaceSymbol | NamedTypeSymbol | undefined;
  private cachedFullName: string | undefined = undefined;

  /** `traits` is left out for a definition. */
  constructor(
    name: string,
    container: NamespaceSymbol | NamedTypeSymbol | undefined,
    flags: Flags,
    accessibility: Accessibility,
    typeKind: TypeKind,
    special: SpecialType,
    /** The number of its own type parameters, without those of the types around it. */
    readonly arity: number,
    lifetime: Lifetime,
    traits = arity > 0 || (container?.kind === SymbolKind.NamedType && container.isOpen) ? Traits.TypeParameter : Traits.None,
  ) {
    super(name, container, flags, accessibility, typeKind, special, traits, lifetime);
  }

  abstract get typeParameters(): readonly TypeParameterSymbol[];

  /** Methods (accessors too), properties, fields and events, in the order of declaration. No nested types, and nothing inherited. */
  abstract members(): readonly MemberSymbol[];

  /** Indexers answer to `this[]`, constructors to `.ctor`, operators to `op_Addition`, explicit implementations to `Ns.I.M`. */
  abstract membersNamed(name: string): readonly MemberSymbol[];

  /** With extension blocks, whose name is empty. */
  abstract nestedTypes(): readonly NamedTypeSymbol[];

  abstract typesNamed(name: string): readonly NamedTypeSymbol[];

  override get definition(): NamedTypeSymbol {
    return this;
  }

  get core(): CoreLibrary {
    return this.assembly!.core;
  }

  get canonical(): NamedTypeSymbol {
    return this;
  }

  /** Its own, without those of the types around it. */
  get typeArguments(): readonly TypeSymbol[] {
    return this.typeParameters;
  }

  /** From the type parameters of its definition, and of the types around that, to their arguments. Undefined for a definition. */
  get typeMap(): TypeMap | undefined {
    return undefined;
  }

  /** The names of a tuple's elements, however long, if any has one. */
  get tupleNames(): readonly (string | undefined)[] | undefined {
    return undefined;
  }

  /** The receiver of an extension block. Its name is empty in `extension(string)`. */
  get extensionParameter(): ParameterSymbol | undefined {
    return undefined;
  }

  /** Those of a primary constructor that members use, so that each instance keeps them. Only in source. */
  get capturedParameters(): readonly ParameterSymbol[] {
    return NONE;
  }

  /** A member of this type's definition, as a member of this type. */
  memberFor<Member extends MemberSymbol>(definition: Member): Member {
    return definition;
  }

  /** As in metadata: ``System.Collections.Generic.Dictionary`2+Enumerator``. */
  get fullName(): string {
    if (this.cachedFullName === undefined) {
      const outer = this.container?.fullName;
      const separator = this.container?.kind === SymbolKind.NamedType ? "+" : ".";
      this.cachedFullName = (outer ? outer + separator : "") + (this.arity ? `${this.name}\`${this.arity}` : this.name);
    }
    return this.cachedFullName;
  }

  /** The instance constructors. A struct always has one without parameters. */
  get constructors(): readonly MethodSymbol[] {
    return this.membersNamed(CONSTRUCTOR_NAME) as readonly MethodSymbol[];
  }

  override get delegateInvoke(): MethodSymbol | undefined {
    if (this.typeKind !== TypeKind.Delegate) return undefined;
    const invoke = this.membersNamed("Invoke").at(0);
    return invoke?.kind === SymbolKind.Method && invoke.methodKind === MethodKind.DelegateInvoke ? invoke : undefined;
  }

  override get nullableUnderlying(): TypeSymbol | undefined {
    return this.special === SpecialType.Nullable ? this.typeArguments[0] : undefined;
  }

  override get tupleTypes(): readonly TypeSymbol[] | undefined {
    if (this.special !== SpecialType.ValueTuple) return undefined;
    if (this.arity < 8) return this.typeArguments;
    const rest = this.typeArguments[7].tupleTypes;
    return rest && [...this.typeArguments.slice(0, 7), ...rest];
  }

  /** Whether `other` is this type or one of its base classes. */
  derivesFrom(other: TypeSymbol): boolean {
    const target = other.canonical;
    if (this.canonical === target) return true;
    for (let type = this.baseType; type; type = type.baseType) if (type.canonical === target) return true;
    return false;
  }
}

/** A type that could not be bound. It silences every diagnostic that would follow from it, and keeps what was learned. */
export class ErrorType extends NamedTypeSymbol {
  constructor(
    name: string,
    private readonly library: CoreLibrary,
    /** What the name may have meant: ambiguous or inaccessible types, or ones of another arity. */
    readonly candidates: readonly CodeSymbol[] = NONE,
    private readonly writtenArguments: readonly TypeSymbol[] = NONE,
  ) {
    super(name, undefined, Flags.None, Accessibility.Public, TypeKind.Error, SpecialType.None, 0, library.lifetime, Traits.Error);
  }

  override get core(): CoreLibrary {
    return this.library;
  }

  override get typeArguments(): readonly TypeSymbol[] {
    return this.writtenArguments;
  }

  get typeParameters(): readonly TypeParameterSymbol[] {
    return NONE;
  }

  members(): readonly MemberSymbol[] {
    return NONE;
  }

  membersNamed(): readonly MemberSymbol[] {
    return NONE;
  }

  nestedTypes(): readonly NamedTypeSymbol[] {
    return NONE;
  }

  typesNamed(): readonly NamedTypeSymbol[] {
    return NONE;
  }
}
