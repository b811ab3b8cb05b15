/** Methods, properties, fields, events and parameters. */

import type { AttributeData, Constant } from "./constant";
import { Accessibility, Flags, type MethodKind, RefKind, SymbolKind, TypeKind } from "./kinds";
import type { NamedTypeSymbol } from "./named-type";
import type { TypeMap } from "./generics/substitution";
import { type CodeSymbol, NONE, SymbolBase } from "./symbol";
import type { TypeParameterSymbol, TypeSymbol } from "./types";

export type MemberSymbol = MethodSymbol | PropertySymbol | FieldSymbol | EventSymbol;

/** What takes arguments: a method or an indexer. */
export type Callable = MethodSymbol | PropertySymbol;

export abstract class MemberBase extends SymbolBase {
  /** A method's return type; the type of any other member. */
  abstract get type(): TypeSymbol;

  /** Whether it returns, or holds, a reference. */
  get refKind(): RefKind {
    return RefKind.None;
  }

  /** The interface members that it implements by naming them, as `void IDisposable.Dispose()` does. */
  get explicitImplementations(): readonly MemberSymbol[] {
    return NONE;
  }

  /** Whether it is declared in an `extension(...) { }` block. */
  get isExtensionBlockMember(): boolean {
    return this.container?.kind === SymbolKind.NamedType && this.container.typeKind === TypeKind.Extension;
  }
}

/** Also a constructor, operator, accessor, local function or lambda. An extension method always has its static form. */
export abstract class MethodSymbol extends MemberBase {
  readonly kind = SymbolKind.Method;

  constructor(
    name: string,
    container: CodeSymbol | undefined,
    flags: Flags,
    accessibility: Accessibility,
    readonly methodKind: MethodKind,
    readonly arity: number,
  ) {
    super(name, container, flags, accessibility);
  }

  abstract get parameters(): readonly ParameterSymbol[];

  abstract get typeParameters(): readonly TypeParameterSymbol[];

  override get definition(): MethodSymbol {
    return this;
  }

  get typeArguments(): readonly TypeSymbol[] {
    return this.typeParameters;
  }

  /** `List<int>.ConvertAll<TOutput>` for `List<int>.ConvertAll<string>`. */
  get constructedFrom(): MethodSymbol {
    return this;
  }

  /** From `typeParameters` to `typeArguments`. Undefined until the method is constructed. */
  get typeMap(): TypeMap | undefined {
    return undefined;
  }

  /** The property or event of an accessor. */
  get associated(): PropertySymbol | EventSymbol | undefined {
    return undefined;
  }

  get returnAttributes(): readonly AttributeData[] {
    return NONE;
  }
}

export abstract class PropertySymbol extends MemberBase {
  readonly kind = SymbolKind.Property;
  declare readonly container: NamedTypeSymbol;

  /** Its own: an override may leave one to the property that it overrides. */
  abstract get getter(): MethodSymbol | undefined;

  abstract get setter(): MethodSymbol | undefined;

  /** Those of an indexer. */
  get parameters(): readonly ParameterSymbol[] {
    return NONE;
  }

  /** `Item`, or what `IndexerName` says, for an indexer. */
  get metadataName(): string {
    return this.name;
  }

  /** What `field` means in its accessors, and where an auto-property keeps its value. Only in source. */
  get backingField(): FieldSymbol | undefined {
    return undefined;
  }

  override get definition(): PropertySymbol {
    return this;
  }
}

/** Also a constant or an enum member. A fixed buffer has a pointer type. */
export abstract class FieldSymbol extends MemberBase {
  readonly kind = SymbolKind.Field;
  declare readonly container: NamedTypeSymbol;

  /** Undefined unless it is a constant with a valid value. */
  get constant(): Constant | undefined {
    return undefined;
  }

  /** The property that a backing field belongs to. */
  get associated(): PropertySymbol | EventSymbol | undefined {
    return undefined;
  }

  /** Its place in a tuple, from 0, whether it goes by `Item2` or by a name; otherwise -1. */
  get tupleIndex(): number {
    return -1;
  }

  override get definition(): FieldSymbol {
    return this;
  }
}

export abstract class EventSymbol extends MemberBase {
  readonly kind = SymbolKind.Event;
  declare readonly container: NamedTypeSymbol;

  abstract get adder(): MethodSymbol | undefined;

  abstract get remover(): MethodSymbol | undefined;

  override get definition(): EventSymbol {
    return this;
  }
}

export abstract class ParameterSymbol extends SymbolBase {
  readonly kind = SymbolKind.Parameter;
  /** A method, an indexer, or an extension block. */
  declare readonly container: Callable | NamedTypeSymbol;

  constructor(
    name: string,
    container: Callable | NamedTypeSymbol,
    flags: Flags,
    readonly ordinal: number,
    readonly refKind: RefKind,
  ) {
    super(name, container, flags, Accessibility.NotApplicable);
  }

  abstract get type(): TypeSymbol;

  /** `null` also stands for `default` of a struct. Undefined when there is none, as for a bare `[Optional]`. */
  get defaultValue(): Constant | undefined {
    return undefined;
  }

  get isParams(): boolean {
    return (this.flags & Flags.Params) !== 0;
  }

  get isOptional(): boolean {
    return (this.flags & Flags.Optional) !== 0;
  }

  override get definition(): ParameterSymbol {
    return this;
  }
}
