/** What all types have, and the types that have no declaration of their own. Types are interned: `===` is exact equality. */

import type { Lifetime } from "./assembly";
import type { CoreLibrary } from "./core-library";
import { Accessibility, Constraints, Flags, type RefKind, SpecialType, SymbolKind, TypeKind, type Variance } from "./kinds";
import { hasUnknownBases } from "./holes";
import type { MethodSymbol } from "./members";
import type { NamedTypeSymbol } from "./named-type";
import { type CodeSymbol, NONE, SymbolBase } from "./symbol";

export type TypeSymbol = NamedTypeSymbol | ArrayType | PointerType | FunctionPointerType | TypeParameterSymbol | DynamicType;

/** What a type contains, at any depth. */
export enum Traits {
  None = 0,
  TypeParameter = 1 << 0,
  Error = 1 << 1,
  /** Tuple names or `dynamic`: what `canonical` erases. */
  Erasable = 1 << 2,
  Pointer = 1 << 3,
  /** A type of more parts than `workLimits` allow. The binder lets no name or expression have it. */
  Oversized = 1 << 4,
}

let typeCount = 0;

export abstract class TypeBase extends SymbolBase {
  /** A number to hash by. Not unique for ever. */
  readonly hash = (typeCount = (typeCount + 1) & 0x3fffffff);
  /** The arrays of this type and the pointer to it, interned here. */
  derivedTypes: (ArrayType | PointerType)[] | undefined = undefined;
  private cachedAllInterfaces: readonly NamedTypeSymbol[] | undefined = undefined;

  constructor(
    name: string,
    container: CodeSymbol | undefined,
    flags: Flags,
    accessibility: Accessibility,
    readonly typeKind: TypeKind,
    /** A constructed type has that of its definition: `int?` is `Nullable`. */
    readonly special: SpecialType,
    readonly traits: Traits,
    readonly lifetime: Lifetime,
  ) {
    super(name, container, flags, accessibility);
  }

  abstract get core(): CoreLibrary;

  /** Without tuple names, and with `object` for `dynamic`. Two types have an identity conversion when these are equal. */
  abstract get canonical(): TypeSymbol;

  /** Undefined for `object`, interfaces and pointers. For a type parameter, its effective base class. */
  get baseType(): NamedTypeSymbol | undefined {
    return undefined;
  }

  /** Those that it lists itself. For a type parameter, its effective interfaces. */
  get interfaces(): readonly NamedTypeSymbol[] {
    return NONE;
  }

  /** With those of its base types and base interfaces, each once, derived before base. */
  get allInterfaces(): readonly NamedTypeSymbol[] {
    if (this.cachedAllInterfaces) return this.cachedAllInterfaces;
    const found = gatherInterfaces(this);
    if (!basesAreSettling()) this.cachedAllInterfaces = found;
    return found;
  }

  /** How many names it has when it is written out. */
  get partCount(): number {
    return 1;
  }

  get isError(): boolean {
    return this.typeKind === TypeKind.Error;
  }

  /** `List<Missing>` contains an error without being one. */
  get containsError(): boolean {
    return (this.traits & Traits.Error) !== 0;
  }

  /** It, a type argument or something that it derives from could not be found, so it may convert in ways that cannot be seen. */
  override get isPartlyUnknown(): boolean {
    return this.containsError || hasUnknownBases(this) || this.componentTypes.some((part) => part.isPartlyUnknown);
  }

  /** The type arguments of a constructed type, or the element type of an array. */
  protected get componentTypes(): readonly TypeSymbol[] {
    return NONE;
  }

  /** A partial type to which a generator that has not run may add members and bases. */
  get hasUnknownParts(): boolean {
    return false;
  }

  /** Its own list of bases or constraints names a type that could not be found. */
  get listsUnknownBase(): boolean {
    return this.interfaces.some((listed) => listed.isError);
  }

  get isOpen(): boolean {
    return (this.traits & Traits.TypeParameter) !== 0;
  }

  get isValueType(): boolean {
    return this.typeKind === TypeKind.Struct || this.typeKind === TypeKind.Enum;
  }

  get isReferenceType(): boolean {
    const kind = this.typeKind;
    return (
      kind === TypeKind.Class ||
      kind === TypeKind.Interface ||
      kind === TypeKind.Delegate ||
      kind === TypeKind.Array ||
      kind === TypeKind.Dynamic
    );
  }

  get isVoid(): boolean {
    return this.special === SpecialType.Void;
  }

  get isDynamic(): boolean {
    return this.typeKind === TypeKind.Dynamic;
  }

  get isInterface(): boolean {
    return this.typeKind === TypeKind.Interface;
  }

  /** A pointer or a function pointer. */
  get isPointer(): boolean {
    return this.typeKind === TypeKind.Pointer || this.typeKind === TypeKind.FunctionPointer;
  }

  /** A `ref struct`, or a type parameter that allows one. */
  get mayBeRefLike(): boolean {
    return (this.flags & Flags.RefLike) !== 0;
  }

  /** `int` for `int?`, and undefined for a type that is not a nullable value type. */
  get nullableUnderlying(): TypeSymbol | undefined {
    return undefined;
  }

  /** `int` for both `int?` and `int`. */
  get stripped(): TypeSymbol {
    return this.nullableUnderlying ?? (this as TypeBase as TypeSymbol);
  }

  get enumUnderlying(): NamedTypeSymbol | undefined {
    return undefined;
  }

  /** The `Invoke` method of a delegate type. */
  get delegateInvoke(): MethodSymbol | undefined {
    return undefined;
  }

  /** The element types of a tuple, however long, and undefined for any other type. */
  get tupleTypes(): readonly TypeSymbol[] | undefined {
    return undefined;
  }
}

let settlingBases = 0;

/** While a base list is being bound, its type seems to have no bases. What is derived from bases must not be cached meanwhile. */
export function whileSettlingBases<T>(bind: () => T): T {
  settlingBases++;
  try {
    return bind();
  } finally {
    settlingBases--;
  }
}

export const basesAreSettling = (): boolean => settlingBases > 0;

/** `interface I<T> : I<List<T>>` has no end of interfaces. That is an error of its own; this stops the search. */
const MAX_INTERFACE_DEPTH = 64;

function gatherInterfaces(type: TypeBase): readonly NamedTypeSymbol[] {
  const inherited = type.baseType?.allInterfaces ?? NONE;
  if (type.interfaces.length === 0) return inherited;
  const seen = new Set<NamedTypeSymbol>(inherited);
  const baseFirst: NamedTypeSymbol[] = [];
  const visit = (interfaces: readonly NamedTypeSymbol[], depth: number): void => {
    for (let index = interfaces.length - 1; index >= 0; index--) {
      const next = interfaces[index];
      if (seen.has(next)) continue;
      seen.add(next);
      if (depth < MAX_INTERFACE_DEPTH) visit(next.interfaces, depth + 1);
      baseFirst.push(next);
    }
  };
  visit(type.interfaces, 0);
  return baseFirst.reverse().concat(inherited);
}

export const sameType = (left: TypeSymbol, right: TypeSymbol): boolean => left === right || left.canonical === right.canonical;

export function isType(symbol: CodeSymbol): symbol is TypeSymbol {
  return symbol.kind >= SymbolKind.NamedType && symbol.kind <= SymbolKind.DynamicType;
}

/** The base of the types that are made of other types. */
export abstract class StructuralType extends TypeBase {
  constructor(typeKind: TypeKind, traits: Traits, lifetime: Lifetime) {
    super("", undefined, Flags.None, Accessibility.NotApplicable, typeKind, SpecialType.None, traits, lifetime);
  }
}

/** Made by `arrayOf`. */
export class ArrayType extends StructuralType {
  readonly kind = SymbolKind.ArrayType;

  constructor(
    readonly elementType: TypeSymbol,
    readonly rank: number,
    private readonly listInterfaces: (array: ArrayType) => readonly NamedTypeSymbol[],
    private readonly erased: ArrayType | undefined,
  ) {
    super(TypeKind.Array, elementType.traits, elementType.lifetime);
  }

  get core(): CoreLibrary {
    return this.elementType.core;
  }

  get canonical(): ArrayType {
    return this.erased ?? this;
  }

  override get baseType(): NamedTypeSymbol {
    return this.core.get(SpecialType.Array);
  }

  override get interfaces(): readonly NamedTypeSymbol[] {
    return this.listInterfaces(this);
  }

  override get partCount(): number {
    return this.elementType.partCount;
  }

  protected override get componentTypes(): readonly TypeSymbol[] {
    return [this.elementType];
  }
}

/** Made by `pointerTo`. */
export class PointerType extends StructuralType {
  readonly kind = SymbolKind.PointerType;

  constructor(
    readonly elementType: TypeSymbol,
    private readonly erased: PointerType | undefined,
  ) {
    super(TypeKind.Pointer, elementType.traits | Traits.Pointer, elementType.lifetime);
  }

  get core(): CoreLibrary {
    return this.elementType.core;
  }

  get canonical(): PointerType {
    return this.erased ?? this;
  }

  override get partCount(): number {
    return this.elementType.partCount;
  }
}

export interface FunctionPointerSignature {
  /** `managed`, `unmanaged`, or with its conventions in order: `unmanaged[Cdecl, SuppressGCTransition]`. */
  readonly convention: string;
  readonly returnType: TypeSymbol;
  readonly returnRefKind: RefKind;
  readonly parameters: readonly { readonly type: TypeSymbol; readonly refKind: RefKind }[];
}

/** Made by `functionPointerOf`. */
export abstract class FunctionPointerType extends StructuralType {
  readonly kind = SymbolKind.FunctionPointerType;
  abstract readonly convention: string;
  abstract readonly signature: MethodSymbol;
}

/** Found at `core.dynamic`. */
export class DynamicType extends TypeBase {
  readonly kind = SymbolKind.DynamicType;

  constructor(private readonly object: NamedTypeSymbol) {
    super(
      "dynamic",
      undefined,
      Flags.None,
      Accessibility.NotApplicable,
      TypeKind.Dynamic,
      SpecialType.None,
      Traits.Erasable,
      object.lifetime,
    );
  }

  get core(): CoreLibrary {
    return this.object.core;
  }

  get canonical(): TypeSymbol {
    return this.object;
  }
}

export abstract class TypeParameterSymbol extends TypeBase {
  readonly kind = SymbolKind.TypeParameter;
  declare readonly container: NamedTypeSymbol | MethodSymbol;

  constructor(
    name: string,
    container: NamedTypeSymbol | MethodSymbol,
    readonly ordinal: number,
    readonly variance: Variance,
    lifetime: Lifetime,
  ) {
    super(
      name,
      container,
      Flags.None,
      Accessibility.NotApplicable,
      TypeKind.TypeParameter,
      SpecialType.None,
      Traits.TypeParameter,
      lifetime,
    );
  }

  /** Must not bind any type: `T?` asks for it while constraint types are being bound. */
  abstract get constraints(): Constraints;

  /** Free of cycles: `where T : U where U : T` drops the offending constraint. */
  abstract get constraintTypes(): readonly TypeSymbol[];

  override get definition(): TypeParameterSymbol {
    return this;
  }

  get core(): CoreLibrary {
    return this.assembly!.core;
  }

  get canonical(): TypeParameterSymbol {
    return this;
  }

  override get baseType(): NamedTypeSymbol {
    let best = this.core.get(this.constraints & Constraints.ValueType ? SpecialType.ValueType : SpecialType.Object);
    for (const constraint of this.constraintTypes) {
      const candidate = constraint.kind === SymbolKind.NamedType && !constraint.isValueType ? constraint : constraint.baseType;
      if (candidate && !candidate.isInterface && (candidate.isError || best.special === SpecialType.Object || candidate.derivesFrom(best)))
        best = candidate;
    }
    return best;
  }

  override get interfaces(): readonly NamedTypeSymbol[] {
    return this.constraintTypes.flatMap((constraint) => {
      if (constraint.kind === SymbolKind.TypeParameter) return constraint.interfaces;
      return constraint.kind === SymbolKind.NamedType && constraint.isInterface ? [constraint] : [];
    });
  }

  override get listsUnknownBase(): boolean {
    if (this.container.kind === SymbolKind.Method && inheritsUnknownConstraints(this.container)) return true;
    return this.constraintTypes.some(({ isError, listsUnknownBase }) => isError || listsUnknownBase);
  }

  override get isValueType(): boolean {
    return (this.constraints & Constraints.ValueType) !== 0 || this.constraintTypes.some((constraint) => constraint.isValueType);
  }

  override get isReferenceType(): boolean {
    return (this.constraints & Constraints.ReferenceType) !== 0 || this.constraintTypes.some(impliesReferenceType);
  }

  override get mayBeRefLike(): boolean {
    return (this.constraints & Constraints.AllowsRefStruct) !== 0;
  }
}

/** An override or an explicit implementation takes its constraints from a member that may not have been found. */
function inheritsUnknownConstraints(method: MethodSymbol): boolean {
  return method.isPartlyUnknown || (method.name.includes(".") && method.explicitImplementations.length === 0);
}

/** `where T : Stream` does; `where T : IDisposable` and `where T : Enum` do not. */
function impliesReferenceType(constraint: TypeSymbol): boolean {
  if (constraint.kind === SymbolKind.TypeParameter) return constraint.constraintTypes.some(impliesReferenceType);
  const { special } = constraint;
  if (special === SpecialType.Object || special === SpecialType.ValueType || special === SpecialType.Enum) return false;
  return constraint.isReferenceType && !constraint.isInterface;
}
