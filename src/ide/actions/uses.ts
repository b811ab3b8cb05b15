/** The uses of a symbol that an action has to follow, and what it has to say of those that it cannot see. */

import { lookupName } from "../../binding/lookup/names";
import { LookupFlags } from "../../binding/lookup/result";
import { DISCARD, type Site } from "../../diagnostics/diagnostic";
import { standaloneOf } from "../../syntax/name-syntax";
import type { SemanticModel } from "../../semantics/semantic-model";
import type { Solution } from "../../semantics/solution";
import { SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol } from "../../symbols/members";
import type { CodeSymbol } from "../../symbols/symbol";
import { isAssignmentExpression, isInitializerExpression, isSimpleName } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { isWithin } from "../../syntax/navigation";
import type { SyntaxNode } from "../../syntax/nodes";
import { treeOf } from "../../syntax/tree";
import { cautionOf, type Difference } from "../comparison/compare";
import { reflectionRisks } from "../comparison/reflection";
import { type FileEdit, fileSpanOf, inFile, replacing } from "../editing/edit-set";
import { keepingInferredName } from "../editing/expressions";
import { findAllReferences } from "../references/counterparts";
import { findReferences, type Reference, type References } from "../references/find-references";
import { isOfOneBody, mentionsLeftOut } from "../rename/sites";
import { typeNameBeforeDot } from "../type-names";

export interface Uses extends Omit<References, "unbound"> {
  /** About code that is not bound, and reflection. */
  readonly caution: string | undefined;
}

/** `model` is that of the file which declares the symbol. `mended` is a call that does not bind, and that the action is to mend. */
export function usesOf(symbol: CodeSymbol, model: SemanticModel, mended?: SyntaxNode): Uses {
  const { solution } = model.compilation.project;
  const { definitions, references, unbound } = isOfOneBody(symbol)
    ? findReferences(solution, symbol, model)
    : findAllReferences(solution, symbol);
  const isUnseen = (site: Site): boolean => !mended || treeOf(site) !== treeOf(mended) || !isWithin(site, mended);
  const unseen = [...unbound.filter(isUnseen).map(fileSpanOf), ...mentionsLeftOut(symbol, solution)].map((span): Difference => ({
    ...span,
    kind: "risk",
    message: `'${symbol.name}' cannot be bound here, and may be a use`,
  }));
  return { definitions, references, caution: cautionOf([...unseen, ...reflectionRisks(symbol, [symbol.name], solution)], solution) };
}

export const reflectionCautionOf = (symbols: readonly CodeSymbol[], solution: Solution): string | undefined =>
  cautionOf(
    symbols.flatMap((symbol) => reflectionRisks(symbol, [symbol.name], solution)),
    solution,
  );

/** `In 'Cart.cs', on line 3` */
export const placeOf = ({ model: { tree }, site }: Pick<Reference, "model" | "site">): string =>
  `In '${tree.path}', on line ${tree.source.lineOf(site.start) + 1}`;

/** Has a use of `member` name another member of the same type, with `this.` or the type where a variable would hide that. */
export function redirecting({ site, model }: Reference, member: MemberSymbol, name: string): FileEdit[] {
  const use = site.parent!;
  const written = isLookedUpInScope(use) ? nameOfMemberAt(use, name, member, model) : name;
  const kept = isSimpleName(use) && name !== member.name ? keepingInferredName(standaloneOf(use), model) : [];
  return inFile(model.tree.path, [...kept, replacing(site, written)]);
}

export function nameOfMemberAt(place: SyntaxNode, name: string, { isStatic, containingType }: MemberSymbol, model: SemanticModel): string {
  const scope = model.scopeOf(place);
  const found = lookupName(name.replace(/^@/, ""), 0, scope, LookupFlags.None, DISCARD).symbols.at(0);
  const isHidden = found && (found.kind === SymbolKind.Parameter || isOfOneBody(found));
  return isHidden ? `${isStatic ? typeNameBeforeDot(containingType!, scope) : "this"}.${name}` : name;
}

/** Not the `b` of `a.b`, `F(b: 1)`, `new A { b = 1 }` or `{ b: 1 }`. */
export function isLookedUpInScope(name: SyntaxNode): boolean {
  const parent = name.parent!;
  if (standaloneOf(name) !== name || parent.kind === SyntaxKind.NameColon || parent.kind === SyntaxKind.NameEquals) return false;
  return !(isAssignmentExpression(parent) && parent.left === name && isInitializerExpression(parent.parent!) && setsMembers(parent.parent));
}

const setsMembers = ({ kind }: SyntaxNode): boolean =>
  kind === SyntaxKind.ObjectInitializerExpression || kind === SyntaxKind.WithInitializerExpression;
