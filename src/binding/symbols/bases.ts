/** The base class and interfaces of a type in source. Those that would close a cycle are left out, so no walk over bases loops. */

import { bindType } from "../lookup/types";
import { DISCARD } from "../../diagnostics/diagnostic";
import type { BaseTypeSyntax } from "../../syntax/nodes";
import { construct } from "../../symbols/generics/construction";
import { Flags, SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import { Lazy } from "../../symbols/lazy";
import { ErrorType, type NamedTypeSymbol } from "../../symbols/named-type";
import { isIntegral } from "../../symbols/special-types";
import { NONE } from "../../symbols/symbol";
import { basesAreSettling, type TypeSymbol, whileSettlingBases } from "../../symbols/types";
import { hasModifier } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { SourceType } from "./type";
import type { TypePart } from "./type-part";

/** In `class Handler : IRequestHandler`, only the name tells that an absent type is no base class. */
const NAME_OF_INTERFACE = /^I[A-Z][a-z]/;

export class Bases {
  private readonly boundBase = new Lazy<NamedTypeSymbol | undefined>();
  private readonly boundInterfaces = new Lazy<readonly NamedTypeSymbol[]>();
  private settledBase: NamedTypeSymbol | undefined = undefined;
  private settledInterfaces: readonly NamedTypeSymbol[] | undefined = undefined;
  private hasListedUnknown = false;
  private cachedUnderlying: NamedTypeSymbol | undefined = undefined;

  constructor(private readonly type: SourceType) {}

  /** As written. Only the first entry of a base list is bound for it, so the others may name what the class inherits. */
  get declaredBase(): NamedTypeSymbol | undefined {
    if (this.type.typeKind !== TypeKind.Class) return undefined;
    return this.boundBase.get(
      () => whileSettlingBases(() => this.bindBase()),
      () => undefined,
    );
  }

  private bindBase(): NamedTypeSymbol | undefined {
    const firsts = this.type.parts.flatMap((part) => part.baseTypes.slice(0, 1).map((syntax) => bindEntry(syntax, part)));
    const named = firsts.filter((type) => type.kind === SymbolKind.NamedType);
    const mayBeClass = ({ isError, name }: TypeSymbol): boolean =>
      isError && !(this.type.assembly.env.holes && NAME_OF_INTERFACE.test(name) && !this.type.parts.some(overridesMoreThanObject));
    return named.find((type) => type.typeKind === TypeKind.Class && !type.has(Flags.Static)) ?? named.find(mayBeClass);
  }

  get declaredInterfaces(): readonly NamedTypeSymbol[] {
    return this.boundInterfaces.get(
      () => whileSettlingBases(() => this.bindInterfaces()),
      () => NONE,
    );
  }

  private bindInterfaces(): readonly NamedTypeSymbol[] {
    const { type } = this;
    if (type.typeKind === TypeKind.Enum) return NONE;
    const listed = type.parts.flatMap((part) => part.baseTypes.map((syntax) => bindEntry(syntax, part)));
    this.hasListedUnknown = listed.some((entry) => entry.isError);
    const interfaces = listed.filter((entry): entry is NamedTypeSymbol => entry.isInterface);
    if (type.has(Flags.Record)) interfaces.push(construct(type.core.get(SpecialType.IEquatableT), [type]));
    return interfaces.length === 0 ? NONE : [...new Set(interfaces.filter((entry) => !entry.isError))];
  }

  get listsUnknown(): boolean {
    // Binding the interfaces binds the whole list.
    void this.declaredInterfaces;
    return this.hasListedUnknown;
  }

  get baseType(): NamedTypeSymbol | undefined {
    if (this.settledBase) return this.settledBase;
    const { type } = this;
    if (this.boundBase.isRunning || type.isInterface || type.typeKind === TypeKind.Extension || type.special === SpecialType.Object)
      return undefined;
    const declared = this.declaredBase;
    if (!declared) return (this.settledBase = type.core.get(IMPLIED_BASES[type.typeKind] ?? SpecialType.Object));
    const base = this.isReachedFrom(declared) ? new ErrorType(declared.name, type.core, [declared]) : declared;
    if (!basesAreSettling() || declared.assembly !== type.assembly) this.settledBase = base;
    return base;
  }

  get interfaces(): readonly NamedTypeSymbol[] {
    if (this.settledInterfaces) return this.settledInterfaces;
    const declared = this.declaredInterfaces;
    const interfaces = this.type.isInterface ? declared.filter((entry) => !this.isReachedFrom(entry)) : declared;
    if (!basesAreSettling()) this.settledInterfaces = interfaces;
    return interfaces;
  }

  /** A type depends on its bases and on the type around it (C# standard, "Base classes"). */
  isReachedFrom(start: NamedTypeSymbol): boolean {
    const reached = new Set([start.definition]);
    for (const type of reached) {
      if (type === this.type) return true;
      if (!(type instanceof SourceType) || type.assembly !== this.type.assembly) continue;
      if (type.containingType) reached.add(type.containingType);
      for (const next of type.isInterface ? type.bases.declaredInterfaces : [type.bases.declaredBase])
        if (next) reached.add(next.definition);
    }
    return false;
  }

  get enumUnderlying(): NamedTypeSymbol {
    if (this.cachedUnderlying) return this.cachedUnderlying;
    const part = this.type.parts[0];
    const written = part.baseTypes.length > 0 ? bindEntry(part.baseTypes[0], part) : undefined;
    return (this.cachedUnderlying = written?.kind === SymbolKind.NamedType && mayUnderlieEnum(written) ? written : this.type.core.int);
  }
}

const IMPLIED_BASES: Partial<Record<TypeKind, SpecialType>> = {
  [TypeKind.Struct]: SpecialType.ValueType,
  [TypeKind.Enum]: SpecialType.Enum,
  [TypeKind.Delegate]: SpecialType.MulticastDelegate,
};

const bindEntry = (syntax: BaseTypeSyntax, part: TypePart): TypeSymbol => bindType(syntax.type, part.signatureScope, DISCARD);

export const mayUnderlieEnum = ({ special }: TypeSymbol): boolean => isIntegral(special) && special < SpecialType.IntPtr;

/** Then it has a base class, whatever that is called. */
function overridesMoreThanObject({ members }: TypePart): boolean {
  const isOfObject = (name: string): boolean => name === "Equals" || name === "GetHashCode" || name === "ToString";
  return members.some(
    (member) =>
      hasModifier(member.modifiers, SyntaxKind.OverrideKeyword) && !("identifier" in member && isOfObject(member.identifier.text)),
  );
}
