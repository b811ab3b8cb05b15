/** Compares the signatures of members. Tuple names, `dynamic` and the names of type parameters make no difference. */

import { Flags, RefKind, SymbolKind } from "./kinds";
import type { MemberSymbol, ParameterSymbol } from "./members";
import { TypeMap } from "./generics/substitution";
import { type CodeSymbol, NONE } from "./symbol";
import { sameType, type TypeSymbol } from "./types";

export function isMember(symbol: CodeSymbol): symbol is MemberSymbol {
  return symbol.kind >= SymbolKind.Method && symbol.kind <= SymbolKind.Event;
}

export function parametersOf(member: CodeSymbol): readonly ParameterSymbol[] {
  return member.kind === SymbolKind.Method || member.kind === SymbolKind.Property ? member.parameters : NONE;
}

export function arityOf(symbol: CodeSymbol): number {
  return symbol.kind === SymbolKind.Method || symbol.kind === SymbolKind.NamedType ? symbol.arity : 0;
}

/** The same declaration, as a member of the same type. */
export function sameMember(left: MemberSymbol, right: MemberSymbol): boolean {
  return left.definition === right.definition && left.containingType?.canonical === right.containingType?.canonical;
}

/** A type from the signature of `from`, with the type parameters of `to` in place of its own. */
export function inTermsOf(type: TypeSymbol, from: MemberSymbol, to: MemberSymbol): TypeSymbol {
  if (from.kind !== SymbolKind.Method || to.kind !== SymbolKind.Method || from.arity === 0 || !type.isOpen) return type;
  return from.arity === to.arity ? new TypeMap(from.typeParameters, to.typeParameters).apply(type) : type;
}

export type RefKindTest = (left: RefKind, right: RefKind) => boolean;

export const sameRefKind: RefKindTest = (left, right) => left === right;

/** An override or implementation may say `in` for `ref readonly`. */
const compatibleRefKind: RefKindTest = (left, right) => left === right || (left >= RefKind.In && right >= RefKind.In);

/** The runtime does not tell `ref`, `out` and `in` apart. */
export const sameByReference: RefKindTest = (left, right) => (left === RefKind.None) === (right === RefKind.None);

/** The same kind of member, with as many type parameters, and parameters of the same types. Names are not compared. */
export function sameSignature(left: MemberSymbol, right: MemberSymbol, refKindsMatch = compatibleRefKind): boolean {
  if (left.kind !== right.kind || arityOf(left) !== arityOf(right) || left.has(Flags.VarArg) !== right.has(Flags.VarArg)) return false;
  const ours = parametersOf(left);
  const theirs = parametersOf(right);
  if (ours.length !== theirs.length) return false;
  for (let index = 0; index < ours.length; index++) {
    if (!refKindsMatch(ours[index].refKind, theirs[index].refKind)) return false;
    if (!matchingTypes(ours[index].type, inTermsOf(theirs[index].type, right, left))) return false;
  }
  return true;
}

export function sameReturnType(left: MemberSymbol, right: MemberSymbol): boolean {
  return matchingTypes(left.type, inTermsOf(right.type, right, left));
}

/** Types that were not found match when they were written alike, so that one missing type is one error. */
export function matchingTypes(left: TypeSymbol, right: TypeSymbol): boolean {
  return sameType(left, right) || (left.containsError && right.containsError && String(left) === String(right));
}

/** Two types that were not found cannot be told apart, nor from one that was. So neither can such signatures. */
export const takesUnknownType = (member: MemberSymbol): boolean => parametersOf(member).some(({ type }) => type.containsError);
