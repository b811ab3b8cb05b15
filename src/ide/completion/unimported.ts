/** Types and extension members from namespaces that the file does not import, each with the edit that imports it. */

import { isAccessible } from "../../binding/lookup/access";
import { declaredExtensions } from "../../binding/lookup/extension-group";
import { lookupName } from "../../binding/lookup/names";
import { LookupFlags } from "../../binding/lookup/result";
import { allNamespaces } from "../../binding/lookup/suggestions";
import type { Scope } from "../../binding/scope";
import { DISCARD } from "../../diagnostics/diagnostic";
import type { NamespaceSymbol } from "../../symbols/assembly";
import { checkpoint } from "../../symbols/cancellation";
import { Flags, SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol } from "../../symbols/members";
import { NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { addUsingEdit } from "../add-using";
import type { Caret } from "./caret";
import { applicableTo } from "./members";
import { offerTypeOrNamespace, takesTypes } from "./names";
import type { Offers } from "./offers";
import type { CaretKind } from "./place";
import { nameRanking, type Ranking } from "./ranking";

/** Below everything that is in scope. */
const UNIMPORTED = -20;

/** There are thousands, so they wait for the first letter. */
export function offerUnimportedTypes(place: CaretKind, caret: Caret, offers: Offers): void {
  if (!takesTypes(place)) return;
  if (caret.typed === "") {
    offers.awaitsMoreText = true;
    return;
  }
  const rank = nameRanking(place, caret);
  for (const namespace of unimportedNamespaces(caret.scope)) {
    const types = namespace
      .types()
      .filter((type) => offers.matches(type.name) && !type.has(Flags.FileLocal) && isAccessible(type, caret.scope));
    const edits = types.length > 0 ? [addUsingEdit(caret.model.tree, namespace.fullName, caret.wordStart)] : NONE;
    for (const type of types) {
      const scoreOf = (): number => UNIMPORTED + rank(type, undefined);
      const details = { key: `${namespace.fullName}.${type.name}`, namespace: namespace.fullName };
      // A `using` cannot bring in a name that means something else here.
      const isTaken = lookupName(type.name, type.arity, caret.scope, LookupFlags.TypesAndNamespaces, DISCARD).isViable;
      offerTypeOrNamespace(type, place, caret, offers, scoreOf, isTaken ? { ...details, insertText: details.key } : { ...details, edits });
    }
  }
}

export function offerUnimportedExtensions(
  type: TypeSymbol,
  fits: (member: MemberSymbol) => boolean,
  scoreOf: Ranking,
  caret: Caret,
  offers: Offers,
): void {
  const { scope } = caret;
  for (const { fullName, extensions } of unimportedNamespaces(scope).map((namespace) => extensionsIn(namespace, scope))) {
    const wanted = extensions.filter(
      (member) => offers.matches(member.name) && fits(member) && !offers.has(member.name) && isAccessible(member, scope),
    );
    const members = applicableTo(type, wanted, scope);
    const edits = members.length > 0 ? [addUsingEdit(caret.model.tree, fullName, caret.wordStart)] : NONE;
    for (const member of members) {
      offers.addSymbol(member, () => UNIMPORTED + scoreOf(member), { key: `${fullName}.${member.name}`, namespace: fullName, edits });
    }
  }
}

function extensionsIn(namespace: NamespaceSymbol, scope: Scope): { fullName: string; extensions: MemberSymbol[] } {
  checkpoint();
  const classes = namespace.extensionContainers(undefined).filter((type) => !type.has(Flags.FileLocal) && isAccessible(type, scope));
  return { fullName: namespace.fullName, extensions: classes.flatMap((type) => declaredExtensions(type, undefined)) };
}

function unimportedNamespaces(scope: Scope): NamespaceSymbol[] {
  const imported = new Set<string | undefined>();
  for (let current: Scope | undefined = scope; current; current = current.parent) {
    imported.add(current.namespace?.fullName);
    for (const { container } of current.imports?.containers ?? NONE)
      if (container.kind === SymbolKind.Namespace) imported.add(container.fullName);
  }
  return allNamespaces(scope).filter(({ fullName, isGlobal }) => !isGlobal && !imported.has(fullName));
}
