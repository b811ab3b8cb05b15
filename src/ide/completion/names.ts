/** Completion of simple names: what is in scope, as far as it fits the place. */

import { validTargetsOf } from "../../binding/declarations/attributes/attribute-usage";
import { withoutAttributeSuffix } from "../../binding/declarations/attributes/attributes";
import { enclosingMember, hasInstance } from "../../binding/expressions/receivers";
import { isAccessible } from "../../binding/lookup/access";
import { LookupFlags } from "../../binding/lookup/result";
import { isTypeOrNamespace } from "../../binding/lookup/viability";
import { forEachVisibleSymbol } from "../../binding/lookup/visible";
import { type Scope, ScopeKind } from "../../binding/scope";
import type { NamespaceSymbol } from "../../symbols/assembly";
import { Flags, LocalKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { ParameterSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { isType, type TypeSymbol } from "../../symbols/types";
import { isBaseFieldDeclaration, isTypeDeclaration } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { isWithin } from "../../syntax/navigation";
import type { Caret } from "./caret";
import { withoutOverridden } from "./members";
import type { OfferDetails, Offers } from "./offers";
import { CaretKind } from "./place";
import { nameRanking, type Ranking } from "./ranking";

const VALUE_PLACES = [CaretKind.TopLevel, CaretKind.Statement, CaretKind.Expression, CaretKind.Pattern];

const TYPE_PLACES = [
  CaretKind.TypeMember,
  CaretKind.Type,
  CaretKind.LocalType,
  CaretKind.CreatedType,
  CaretKind.CaughtType,
  CaretKind.BaseType,
  CaretKind.Constraint,
  CaretKind.Parameter,
  CaretKind.Attribute,
];

/** The `T` of `T First<T>()` is typed before anything declares it. */
const DECLARATION_PLACES = [CaretKind.TopLevel, CaretKind.Statement, CaretKind.TypeMember];

const UNLIKELY = -10;

export const takesTypes = (place: CaretKind): boolean => TYPE_PLACES.includes(place) || VALUE_PLACES.includes(place);

export function offerNames(place: CaretKind, caret: Caret, offers: Offers): void {
  if (place === CaretKind.Label) return offerLabels(caret.scope, offers);
  if (place === CaretKind.ConstrainedParameter) return offerTypeParameters(caret, offers);
  if (place !== CaretKind.Namespace && !takesTypes(place)) return;
  const takesValues = VALUE_PLACES.includes(place);
  const rank = nameRanking(place, caret);
  const values = new Map<CodeSymbol, Scope>();
  const visit = (symbol: CodeSymbol, foundIn: Scope): void => {
    if (!isTypeOrNamespace(symbol)) values.set(symbol, foundIn);
    else offerTypeOrNamespace(symbol, place, caret, offers, () => rank(symbol, foundIn));
  };
  forEachVisibleSymbol(caret.scope, takesValues ? LookupFlags.None : LookupFlags.TypesAndNamespaces, visit, offers.matches);
  for (const symbol of withoutOverridden([...values.keys()])) {
    const foundIn = values.get(symbol)!;
    if (isUsableValue(symbol, foundIn, caret))
      offers.addSymbol(symbol, () => rank(symbol, foundIn) + (isUnlikely(symbol, place, caret) ? UNLIKELY : 0));
  }
  if (DECLARATION_PLACES.includes(place) && !offers.has("T")) offers.addWord("T", -1, "typeParameter");
}

function isUsableValue(symbol: CodeSymbol, foundIn: Scope, { scope, wordStart, isInNameOf }: Caret): boolean {
  if (symbol.kind === SymbolKind.Local && symbol.identifier.end > wordStart) return false;
  if (symbol.isStatic) return true;
  if (foundIn.kind === ScopeKind.Type && foundIn.type !== scope.type && !scope.type!.has(Flags.Script)) return false;
  if (isInNameOf) return true;
  if (foundIn.kind === ScopeKind.Type) return hasInstance(scope) && !isCutOff(foundIn, scope);
  if (symbol.kind === SymbolKind.Parameter && isOfType(symbol)) {
    const member = enclosingMember(scope);
    const isInBody = member.kind === SymbolKind.Method && !member.has(Flags.PrimaryConstructor);
    if (member.isStatic || (isInBody && isStoredElsewhere(symbol))) return false;
  }
  return symbol.kind === SymbolKind.Method || isConstant(symbol) || !isCutOff(foundIn, scope);
}

/** The parameter of a primary constructor, or the receiver of an extension block. */
const isOfType = ({ container }: ParameterSymbol): boolean =>
  container.kind === SymbolKind.NamedType || container.has(Flags.PrimaryConstructor);

/** A parameter that initializes a member, or goes to the base class, would be stored twice if a body used it. */
function isStoredElsewhere({ name, container, declarations }: ParameterSymbol): boolean {
  const type = declarations.at(0)?.parent?.parent;
  if (!container.has(Flags.PrimaryConstructor) || !type || !isTypeDeclaration(type)) return false;
  const base = type.baseList?.types.at(0);
  const passed =
    base?.kind === SyntaxKind.PrimaryConstructorBaseType ? base.argumentList.arguments.map(({ expression }) => expression) : NONE;
  const stored = type.members
    .flatMap((member) =>
      isBaseFieldDeclaration(member)
        ? member.declaration.variables.map(({ initializer }) => initializer)
        : member.kind === SyntaxKind.PropertyDeclaration
          ? member.initializer
          : undefined,
    )
    .map((initializer) => initializer?.value);
  return [...passed, ...stored].some((value) => value?.kind === SyntaxKind.IdentifierName && value.identifier.text === name);
}

/** A `static` lambda or local function captures nothing from around it. */
function isCutOff(foundIn: Scope, scope: Scope): boolean {
  for (let owner = scope.owner; owner !== foundIn.owner && owner.container?.kind !== SymbolKind.NamedType; owner = owner.container) {
    if (owner.kind !== SymbolKind.Method || !owner.container) return false;
    if (owner.isStatic) return true;
  }
  return false;
}

const isConstant = (symbol: CodeSymbol): boolean =>
  symbol.has(Flags.Const) || (symbol.kind === SymbolKind.Local && symbol.localKind === LocalKind.Constant);

/** A pattern takes constants, and `var total = $$` can hardly use `total`. */
function isUnlikely(symbol: CodeSymbol, place: CaretKind, { before }: Caret): boolean {
  if (place === CaretKind.Pattern) return !isConstant(symbol);
  const declaration = symbol.kind === SymbolKind.Local ? symbol.identifier.parent : undefined;
  return declaration?.kind === SyntaxKind.VariableDeclarator && before !== undefined && isWithin(before, declaration);
}

export function offerTypeOrNamespace(
  symbol: CodeSymbol,
  place: CaretKind,
  caret: Caret,
  offers: Offers,
  scoreOf: Ranking,
  details?: OfferDetails,
): void {
  if (!offers.matches(symbol.name)) return;
  const target = symbol.kind === SymbolKind.Alias ? symbol.target : symbol;
  if (target.kind === SymbolKind.Namespace) {
    if (place === CaretKind.Namespace || holdsAccessibleType(target, caret.scope)) offers.addSymbol(symbol, scoreOf);
  } else if (isType(target) && fitsPlace(target, place)) {
    const isShortened = place === CaretKind.Attribute && derivesFromSpecial(target, SpecialType.Attribute);
    if (isShortened && !(validTargetsOf(target as NamedTypeSymbol) & caret.attributeTarget)) return;
    offers.addSymbol(symbol, scoreOf, isShortened ? { ...details, label: withoutAttributeSuffix(symbol.name) } : details);
  }
}

function holdsAccessibleType(namespace: NamespaceSymbol, scope: Scope): boolean {
  return (
    namespace.types().some((type) => isAccessible(type, scope)) || namespace.namespaces().some((inner) => holdsAccessibleType(inner, scope))
  );
}

/** A type that does not fit may still lead to a nested one that does. */
function fitsPlace(type: TypeSymbol, place: CaretKind): boolean {
  if (place === CaretKind.Namespace || type.isVoid) return false;
  if (type.kind !== SymbolKind.NamedType) return place !== CaretKind.Attribute && place !== CaretKind.BaseType;
  return fitsItself(type, place) || (type.locations.length > 0 && type.nestedTypes().some((nested) => fitsItself(nested, place)));
}

function fitsItself(type: NamedTypeSymbol, place: CaretKind): boolean {
  switch (place) {
    case CaretKind.Attribute:
      return derivesFromSpecial(type, SpecialType.Attribute) && !type.has(Flags.Abstract);
    case CaretKind.CaughtType:
      return derivesFromSpecial(type, SpecialType.Exception);
    case CaretKind.Constraint:
      return !type.has(Flags.Sealed | Flags.Static);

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
