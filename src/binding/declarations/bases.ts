/** Checks base lists (C# standard, "Class base specification" and "Uniqueness of implemented interfaces"). */

import * as Errors from "../../diagnostics/catalogue/types";
import { InterfaceWithOtherDynamic } from "../../diagnostics/catalogue/inheritance";
import type { Descriptor } from "../../diagnostics/descriptor";
import { DISCARD, type Sink, type Site } from "../../diagnostics/diagnostic";
import { ownInterfacesOf } from "../../symbols/inheritance";
import { Flags, SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { mayUnderlieEnum } from "../symbols/bases";
import { baseRecordOf } from "../symbols/members/record-members";
import { SourceType } from "../symbols/type";
import type { TypePart } from "../symbols/type-part";
import { type ArrayType, sameType, type TypeSymbol } from "../../symbols/types";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import { ancestorOfKind, walk } from "../../syntax/navigation";
import type { TypeSyntax } from "../../syntax/nodes";
import { textOf } from "../../syntax/tree";
import { bindNamespaceOrType, bindType } from "../lookup/types";
import { ScopeFlags } from "../scope";
import { fileTypeIn, findTypeIn, isAtLeastAsAccessible, limitsNoMoreThan, partsOfType } from "./exposure";
import { sameTupleNames } from "./tuple-names";
import { checkVariance, Flow } from "./variance";

export function checkBaseList(part: TypePart, sink: Sink): void {
  const { type, baseTypes } = part;
  const scope = part.signatureScope.withFlags(ScopeFlags.Signature);
  const listed: TypeSymbol[] = [];
  baseTypes.forEach((entry, index) => {
    const circular = type.isInterface ? undefined : findCircularName(entry.type, part);
    if (circular) return sink.report(Errors.CircularBase, circular, type, textOf(entry.type));
    const base = bindType(entry.type, scope, sink);
    const takesArguments =
      index === 0 && type.typeKind === TypeKind.Class && !base.isInterface && type.primaryConstructor?.syntax === part.syntax;
    if (entry.kind === SyntaxKind.PrimaryConstructorBaseType && !takesArguments)
      sink.report(
        type.primaryConstructor?.syntax === part.syntax || base.isInterface
          ? Errors.UnexpectedBaseArguments
          : Errors.BaseArgumentsWithoutParameters,
        entry.argumentList,
      );
    if (type.typeKind === TypeKind.Enum) {
      if (!mayUnderlieEnum(base) && !base.isError) sink.report(Errors.BadEnumBase, entry.type);
    } else if (base.isInterface) checkInterfaceEntry(base as NamedTypeSymbol, entry.type, part, listed, sink);
    else if (!base.isError) checkClassEntry(base, entry.type, part, listed, sink);
    listed.push(base);
  });
}

/** `I<string>, I<string?>` is only a warning, which nullable analysis gives. */
function isRepeated(base: TypeSymbol, site: TypeSyntax, earlier: readonly TypeSymbol[]): boolean {
  const marksOf = (type: TypeSyntax): string => (textOf(type).includes("?") ? textOf(type).replace(/[^?,]/g, "") : "");
  return earlier.some(
    (other, index) => other === base && marksOf(ancestorOfKind(site, SyntaxKind.BaseList)!.types[index].type) === marksOf(site),
  );
}

function checkInterfaceEntry(
  base: NamedTypeSymbol,
  site: TypeSyntax,
  { type, location }: TypePart,
  earlier: readonly TypeSymbol[],
  sink: Sink,
): void {
  if (isRepeated(base, site, earlier)) sink.report(Errors.InterfaceRepeated, site, base);
  if (site.kind === SyntaxKind.NullableType) sink.report(Errors.InvalidBase, site);
  if (type.isStatic) sink.report(Errors.StaticClassWithInterface, site, type, base);
  if (type.has(Flags.RefLike)) requireFeature(Feature.RefStructInterfaces, site, sink);
  if (findTypeIn(base, (part) => part.isDynamic)) sink.report(Errors.InterfaceWithDynamic, site, type, base);
  if (!type.isInterface) return;
  if (type.bases.isReachedFrom(base)) sink.report(Errors.CircularInterface, location, type, base);
  checkBaseExposure(base, type, Errors.BaseInterfaceLessAccessible, location, sink);
  checkVariance(base, Flow.Out, type, undefined, sink);
}

function checkBaseExposure(base: TypeSymbol, type: SourceType, descriptor: Descriptor, site: Site, sink: Sink): void {
  if (!isAtLeastAsAccessible(base, type)) sink.report(descriptor, site, type, base);
  if (fileTypeIn(base) && !fileTypeIn(type)) sink.report(Errors.BaseIsFileLocal, site, type, base);
}

function checkClassEntry(base: TypeSymbol, site: TypeSyntax, part: TypePart, earlier: readonly TypeSymbol[], sink: Sink): void {
  const { type, location } = part;
  const first = earlier.find((entry) => entry.typeKind === TypeKind.Class);
  if (base.kind === SymbolKind.TypeParameter) return sink.report(Errors.BaseIsTypeParameter, site, base);
  if (base.kind === SymbolKind.ArrayType || base.isPointer || site.kind === SyntaxKind.NullableType) sink.report(Errors.InvalidBase, site);
  else if (type.typeKind !== TypeKind.Class || (earlier.length > 0 && base.typeKind !== TypeKind.Class))
    sink.report(Errors.NotAnInterface, site, base);
  else if (first) sink.report(Errors.TwoBaseClasses, site, type, first, base);
  else if (earlier.length > 0) sink.report(Errors.BaseClassNotFirst, site, base);
  else if (base.isDynamic) sink.report(Errors.BaseIsDynamic, site, type);
  else if (base.isStatic) sink.report(Errors.BaseIsStatic, location, type, base);
  else if (base.has(Flags.Sealed)) sink.report(Errors.BaseIsSealed, site, type, base);
  else if (base.special >= SpecialType.ValueType && base.special <= SpecialType.MulticastDelegate)
    sink.report(Errors.BaseIsSpecial, site, type, base);
  else if (type.isStatic && base.special !== SpecialType.Object) sink.report(Errors.StaticClassWithBase, site, type, base);
  else checkBaseClass(base as NamedTypeSymbol, site, part, sink);
}

/** In `class A : B<A.Inner>`, where `A` would inherit `Inner`, the name cannot be found until the base is known. */
function findCircularName(syntax: TypeSyntax, { type, signatureScope }: TypePart): Site | undefined {
  let found: Site | undefined;
  walk(syntax, (node) => {
    if (node.kind !== SyntaxKind.QualifiedName) return;
    const left = bindNamespaceOrType(node.left, signatureScope, DISCARD);
    let owner = left.kind === SymbolKind.NamedType ? left : undefined;
    while (owner?.typesNamed(node.right.identifier.text).length === 0) {
      if (owner.definition === type) found ??= node.right;
      // In `class A : B<A.Inner.X> { class Inner : A }`, the base of `Inner` is looked up inside `A`.
      const { definition } = owner;
      if (definition instanceof SourceType && definition.containingType === type && definition.baseType?.definition === type)
        found ??= definition.parts.flatMap((part) => part.baseTypes).at(0);
      owner = owner.definition === type ? undefined : owner.baseType;
    }
  });
  return found;
}

function checkBaseClass(base: NamedTypeSymbol, site: TypeSyntax, part: TypePart, sink: Sink): void {
  const { type, location } = part;
  if (type.baseType!.isError && !base.isError) return sink.report(Errors.CircularBase, location, type, base);
  checkBaseExposure(
    base,
    type,
    limitsNoMoreThan(base.definition, type) ? Errors.PartOfBaseLessAccessible : Errors.BaseLessAccessible,
    location,
    sink,
  );
  const baseIsRecord = baseRecordOf(type) !== undefined;
  if (type.has(Flags.Record) && !baseIsRecord && base.special !== SpecialType.Object) sink.report(Errors.RecordBaseNotRecord, site);
  else if (!type.has(Flags.Record) && baseIsRecord) sink.report(Errors.ClassDerivesFromRecord, site);
}

export function checkInheritedInterfaces(type: SourceType, sink: Sink): void {
  const generic = ownInterfacesOf(type).filter((candidate) => candidate.typeMap && !candidate.containsError);
  generic.forEach((later, index) => {
    for (const earlier of generic.slice(0, index)) {
      if (earlier.definition !== later.definition) continue;
      if (sameType(earlier, later)) {
        if (!sameTupleNames(earlier, later)) sink.report(Errors.InterfaceWithOtherTupleNames, type.location, later, earlier, type);
        else if (earlier !== later) sink.report(InterfaceWithOtherDynamic, type.location, later, earlier, type);
      } else if (type.isOpen && canUnify(earlier.canonical, later.canonical, new Map()))
        sink.report(Errors.InterfacesMayUnify, type.location, type, earlier, later);
    }
  });
}

/** Whether some type arguments make two types the same. `bound` has the choices made so far. */
function canUnify(first: TypeSymbol, second: TypeSymbol, bound: Map<TypeSymbol, TypeSymbol>): boolean {
  const resolve = (type: TypeSymbol): TypeSymbol => (bound.has(type) ? resolve(bound.get(type)!) : type);
  const [left, right] = [resolve(first), resolve(second)];
  if (left === right) return true;
  if (left.kind === SymbolKind.TypeParameter) {
    const occursIn = (type: TypeSymbol): boolean =>
      findTypeIn(type, (part) => part === left || (bound.has(part) && occursIn(bound.get(part)!))) !== undefined;
    if (right.isPointer || occursIn(right)) return false;
    bound.set(left, right);
    return true;
  }
  if (right.kind === SymbolKind.TypeParameter) return canUnify(right, left, bound);
  if (left.kind !== right.kind || (left.kind === SymbolKind.NamedType && left.definition !== right.definition)) return false;
  if (left.kind === SymbolKind.ArrayType && left.rank !== (right as ArrayType).rank) return false;
  const [ours, theirs] = [partsOfType(left), partsOfType(right)];
  return ours.length === theirs.length && ours.every((part, index) => canUnify(part, theirs[index], bound));
}
