/** Keeps the meaning of a name that a nearer one would hide, by writing what it belongs to. */

import { standaloneOf } from "../../syntax/name-syntax";
import { tokenAt } from "../../semantics/meaning";
import type { Solution } from "../../semantics/solution";
import { Flags, SymbolKind } from "../../symbols/kinds";
import { isMember } from "../../symbols/signatures";
import type { CodeSymbol } from "../../symbols/symbol";
import { isSimpleName } from "../../syntax/facts";
import type { Difference } from "../comparison/compare";
import { type FileEdit, inserting } from "../editing/edit-set";
import { isConstructor } from "../references/family";
import { typeNameIn } from "../type-names";
import { isOfOneBody } from "./sites";

/** `this.size`, `Box.Count` or `Shapes.Box`. Nothing for a difference that no qualifier mends. */
export function qualifying({ path, start }: Difference, renamed: CodeSymbol, solution: Solution): FileEdit[] {
  const { model, tree } = solution.document(path)!;
  const name = tokenAt(tree, start)?.parent;
  const meant = name && isSimpleName(name) && name.start === start && standaloneOf(name) === name ? model.symbolOf(name) : undefined;
  if (!meant || (!isMember(meant) && meant.kind !== SymbolKind.NamedType) || isOfOneBody(meant)) return [];
  const holder = isConstructor(meant) ? meant.containingType!.container : meant.container;
  if (holder?.definition === renamed || holder?.has(Flags.Script)) return [];
  const insert = (qualifier: string): FileEdit[] => [{ ...inserting(start, qualifier), path }];
  if (holder?.kind === SymbolKind.Namespace) return insert(holder.isGlobal ? "global::" : `${holder.fullName}.`);
  if (holder?.kind !== SymbolKind.NamedType) return [];
  const isOfInstance = isMember(meant) && !meant.isStatic && !isConstructor(meant);
  return insert(isOfInstance ? "this." : `${typeNameIn(holder, model.typeScopeOf(name!))}.`);
}
