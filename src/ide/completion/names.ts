/** Completion of simple names: what is in scope, as far as it fits the place. */

import { enclosingMember, hasInstance } from "../../binding/expressions/receivers";
import { isAccessible } from "../../binding/lookup/access";
import { LookupFlags } from "../../binding/lookup/result";
import { isTypeOrNamespace } from "../../binding/lookup/viability";
import { forEachVisibleSymbol } from "../../binding/lookup/visible";
import type { Scope } from "../../binding/scope";
import type { NamespaceSymbol } from "../../symbols/assembly";
import { Flags, LocalKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { LocalSymbol } from "../../symbols/locals";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { isType, type TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import { isWithin } from "../../syntax/navigation";
import type { Caret } from "./caret";
import { withoutOverridden } from "./members";
import type { OfferDetails, Offers } from "./offers";
import { Place } from "./place";
import { nameRanking, type Ranking } from "./ranking";

const VALUE_PLACES = [Place.TopLevel, Place.Statement, Place.Expression, Place.Pattern];

const TYPE_PLACES = [
  Place.TypeMember,
  Place.Type,
  Place.LocalType,
  Place.CreatedType,
  Place.CaughtType,
  Place.BaseType,
  Place.Constraint,
  Place.Parameter,
  Place.Attribute,
];

export const takesTypes = (place: Place): boolean => TYPE_PLACES.includes(place) || VALUE_PLACES.includes(place);

export function offerNames(place: Place, caret: Caret, offers: Offers): void {
  if (place === Place.Label) return offerLabels(caret.scope, offers);
  if (place === Place.ConstrainedParameter) return offerTypeParameters(caret, offers);
  if (place !== Place.Namespace && !takesTypes(place)) return;
  const takesValues = VALUE_PLACES.includes(place);
  const rank = nameRanking(place, caret);
  const values = new Map<CodeSymbol, Scope>();
  forEachVisibleSymbol(caret.scope, takesValues ? LookupFlags.None : LookupFlags.TypesAndNamespaces, (symbol, foundIn) => {
    if (!isTypeOrNamespace(symbol)) values.set(symbol, foundIn);
    else offerTypeOrNamespace(symbol, place, caret, offers, () => rank(symbol, foundIn));
  });
  for (const symbol of withoutOverridden([...values.keys()])) {
    if (isUsableValue(symbol, place, caret)) offers.addSymbol(symbol, () => rank(symbol, values.get(symbol)));
  }
}

function isUsableValue(symbol: CodeSymbol, place: Place, caret: Caret): boolean {
  if (place === Place.Pattern && !symbol.has(Flags.Const) && !(symbol.kind === SymbolKind.Local && symbol.localKind === LocalKind.Constant))
    return false;
  switch (symbol.kind) {
    case SymbolKind.Local:
      return isDeclaredBefore(symbol, caret);
    case SymbolKind.Parameter:
      return !symbol.container.has(Flags.PrimaryConstructor) || caret.isInNameOf || !enclosingMember(caret.scope).isStatic;
    case SymbolKind.RangeVariable:
      return true;
    default:
      return symbol.isStatic || symbol.container?.kind !== SymbolKind.NamedType || hasInstance(caret.scope) || caret.isInNameOf;
  }
}

/** In `var total = $$` there is no `total` to use yet. */
function isDeclaredBefore({ identifier }: LocalSymbol, { wordStart, before }: Caret): boolean {
  if (identifier.end > wordStart) return false;
  const declaration = identifier.parent!.parent;
  const isInferred =
    declaration?.kind === SyntaxKind.VariableDeclaration && declaration.type.kind === SyntaxKind.IdentifierName && declaration.type.isVar;
  return !(isInferred && before && isWithin(before, identifier.parent!));
}

const ATTRIBUTE_SUFFIX = /(?<=.)Attribute$/;

export function offerTypeOrNamespace(
  symbol: CodeSymbol,
  place: Place,
  caret: Caret,
  offers: Offers,
  scoreOf: Ranking,
  details?: OfferDetails,
): void {
  if (!offers.matches(symbol.name)) return;
  const target = symbol.kind === SymbolKind.Alias ? symbol.target : symbol;
  if (target.kind === SymbolKind.Namespace) {
    if (place === Place.Namespace || holdsAccessibleType(target, caret.scope)) offers.addSymbol(symbol, scoreOf);
  } else if (isType(target) && fitsPlace(target, place)) {
    const isShortened = place === Place.Attribute && derivesFromSpecial(target, SpecialType.Attribute);
    offers.addSymbol(symbol, scoreOf, isShortened ? { ...details, label: symbol.name.replace(ATTRIBUTE_SUFFIX, "") } : details);
  }
}

function holdsAccessibleType(namespace: NamespaceSymbol, scope: Scope): boolean {
  return (
    namespace.types().some((type) => isAccessible(type, scope)) || namespace.namespaces().some((inner) => holdsAccessibleType(inner, scope))
  );
}

/** A type that does not fit may still lead to a nested one that does. */
function fitsPlace(type: TypeSymbol, place: Place): boolean {
  if (place === Place.Namespace) return false;
  if (type.kind !== SymbolKind.NamedType) return place !== Place.Attribute && place !== Place.BaseType;
  return fitsItself(type, place) || (type.locations.length > 0 && type.nestedTypes().some((nested) => fitsItself(nested, place)));
}

function fitsItself(type: NamedTypeSymbol, place: Place): boolean {
  switch (place) {
    case Place.Attribute:
      return derivesFromSpecial(type, SpecialType.Attribute) && !type.has(Flags.Abstract);
    case Place.CaughtType:
      return derivesFromSpecial(type, SpecialType.Exception);
    case Place.BaseType:
      return !type.has(Flags.Sealed | Flags.Static);
    case Place.CreatedType:
      return !type.isStatic;
    default:
      return true;
  }
}

function derivesFromSpecial(type: TypeSymbol, special: SpecialType): boolean {
  return type.kind === SymbolKind.NamedType && type.derivesFrom(type.core.get(special));
}

function offerLabels(scope: Scope, offers: Offers): void {
  for (let current: Scope | undefined = scope; current && current.function === scope.function; current = current.parent) {
    for (const label of current.labels?.values() ?? NONE) offers.addSymbol(label, () => 5);
  }
}

/** `where $$` */
function offerTypeParameters({ model, before }: Caret, offers: Offers): void {
  const owner = model.declaredSymbol(before!.parent!.parent!);
  for (const parameter of owner && "typeParameters" in owner ? owner.typeParameters : NONE) offers.addSymbol(parameter, () => 0);
}
