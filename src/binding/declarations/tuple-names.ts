/** Compares the tuple names of types and signatures that are otherwise the same. */

import { SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol } from "../../symbols/members";
import { inTermsOf, parametersOf } from "../../symbols/signatures";
import { Traits, type TypeSymbol } from "../../symbols/types";
import { findTypeIn, partsOfType } from "./exposure";

export const signatureTypesOf = (member: MemberSymbol): TypeSymbol[] => [member.type, ...parametersOf(member).map(({ type }) => type)];

export function sameTupleNames(left: TypeSymbol, right: TypeSymbol): boolean {
  if (left === right || !((left.traits | right.traits) & Traits.Erasable)) return true;
  if (left.kind === SymbolKind.NamedType && right.kind === SymbolKind.NamedType && left.tupleNames?.join() !== right.tupleNames?.join())
    return false;
  const theirs = partsOfType(right);
  return partsOfType(left).every((part, index) => index >= theirs.length || sameTupleNames(part, theirs[index]));
}

export function differInTupleNames(left: MemberSymbol, right: MemberSymbol): boolean {
  const theirs = signatureTypesOf(right);
  return signatureTypesOf(left).some((type, index) => !sameTupleNames(type, inTermsOf(theirs[index], right, left)));
}

/** An override or an implementation may leave out all the names. */
export function hasTupleNames(member: MemberSymbol): boolean {
  return signatureTypesOf(member).some((type) =>
    findTypeIn(type, (part) => part.kind === SymbolKind.NamedType && part.tupleNames !== undefined),
  );
}
