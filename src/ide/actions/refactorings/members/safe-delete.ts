/** Removes a member, a type or a local function that nothing uses. */

import { withoutAttributeSuffix } from "../../../../binding/declarations/attributes/attributes";
import type { Site } from "../../../../diagnostics/diagnostic";
import { Effects } from "../../../../semantics/effects/effects";
import { effectsAround } from "../../../../semantics/effects/body-effects";
import type { SemanticModel } from "../../../../semantics/semantic-model";
import { implementedMembers, isOverridable } from "../../../../symbols/inheritance";
import { Flags, SymbolKind, TypeKind } from "../../../../symbols/kinds";
import { isMember } from "../../../../symbols/signatures";
import type { CodeSymbol } from "../../../../symbols/symbol";
import { isBaseFieldDeclaration, isBaseTypeDeclaration } from "../../../../syntax/facts";
import { SyntaxKind } from "../../../../syntax/kind";
import { isWithin } from "../../../../syntax/navigation";
import type { SyntaxNode } from "../../../../syntax/nodes";
import { treeOf } from "../../../../syntax/tree";
import { CodeWriter } from "../../../editing/code-writer";
import { holdsDirective } from "../../../editing/comments";
import { removingDeclarations, removingVariable, spanOfMember } from "../../../editing/declarations";
import { inFile } from "../../../editing/edit-set";
import { nodesWithin } from "../../../editing/expressions";
import { wholeDeclarationOf } from "../../../editing/member-edits";
import { cluesForNames, namesIn } from "../../../references/clues";
import type { ActionContext, Offer, Plan, Refactoring } from "../../action";
import { placeOf, usesOf } from "../../uses";

const DELETABLE = [
  SyntaxKind.MethodDeclaration,
  SyntaxKind.PropertyDeclaration,
  SyntaxKind.EventDeclaration,
  SyntaxKind.DelegateDeclaration,
  SyntaxKind.LocalFunctionStatement,
];

/** It is listed where its own file does not use the symbol. The other files are searched when its edits are asked for. */
export const safeDelete: Refactoring = { name: "safe-delete", kind: "refactor.rewrite", offer: deletionsAt };

export function deletionsAt({ declaration, model, tree }: ActionContext): Offer[] {
  const whole = declaration && wholeDeclarationOf(declaration);
  const symbol =
    whole &&
    (DELETABLE.includes(whole.kind) || isBaseTypeDeclaration(whole) || isBaseFieldDeclaration(whole)) &&
    model.declaredSymbol(declaration);
  if (!symbol || isCalledUnnamed(symbol)) return [];
  const mayMeanIt = (name: SyntaxNode): boolean =>
    [undefined, symbol].includes(model.symbolOf(name)?.definition) || symbol.kind === SymbolKind.NamedType;
  if (
    namesIn(tree, cluesForNames([symbol.name, withoutAttributeSuffix(symbol.name)])).some(
      (name) => isOutside(name, symbol) && mayMeanIt(name),
    )
  )
    return [];
  return [{ title: `Delete '${symbol.name}', if nothing uses it`, plan: () => plan(symbol, model) }];
}

const isOutside = (site: Site, { declarations }: CodeSymbol): boolean =>
  !declarations.some((declaration) => treeOf(declaration) === treeOf(site) && isWithin(site, declaration));

/** By the runtime, through a base or an interface, or by the compiler: for a record, or as a stand-in for a type of the library. */
function isCalledUnnamed(symbol: CodeSymbol): boolean {
  if (symbol.kind === SymbolKind.NamedType && symbol.fullName.startsWith("System.")) return true;
  if (symbol.kind === SymbolKind.NamedType) return [...symbol.membersNamed("Main"), ...symbol.nestedTypes()].some(isCalledUnnamed);
  if (!isMember(symbol)) return true;
  const isOfRecord = symbol.containingType?.has(Flags.Record) === true && /^(?:PrintMembers|Equals|Deconstruct)$/.test(symbol.name);
  return (
    symbol.name === "Main" || isOfRecord || symbol.has(Flags.Partial) || isOverridable(symbol) || implementedMembers(symbol).length > 0
  );
}

function plan(symbol: CodeSymbol, model: SemanticModel): Plan | string {
  const { solution } = model.compilation.project;
  const { references, definitions, caution } = usesOf(symbol, model);
  const uses = references.filter(({ site }) => isOutside(site, symbol));
  if (uses.length > 0) return `${placeOf(uses[0])}, it is used${uses.length > 1 ? `, and in ${uses.length - 1} more places` : ""}.`;
  if (definitions.some((each) => each.name === symbol.name && each.containingType?.isInterface && each !== symbol))
    return "A derived type implements an interface with it.";
  if (symbol.declarations.some((declaration) => holdsDirective(treeOf(declaration), declaration)))
    return "It would remove a preprocessor directive.";
  const edits = symbol.declarations.flatMap((declaration) => {
    const document = solution.documentOf(treeOf(declaration))!;
    const writer = new CodeWriter(document);
    return inFile(document.path, [
      declaration.kind === SyntaxKind.VariableDeclarator
        ? removingVariable(declaration, writer)
        : removingDeclarations(spanOfMember(declaration), writer),
    ]);
  });
  return { edits, dropsComments: true, caution: caution ?? cautionFor(symbol, model) };
}

function cautionFor(symbol: CodeSymbol, model: SemanticModel): string | undefined {
  const isAttribute = ({ kind }: SyntaxNode): boolean => kind === SyntaxKind.Attribute;
  if (symbol.declarations.some((declaration) => nodesWithin(wholeDeclarationOf(declaration), isAttribute).length > 0))
    return "It has attributes, by which a framework may find it.";
  if (symbol.kind === SymbolKind.NamedType) {
    const isDerived = symbol.typeKind === TypeKind.Class && symbol.declarations.some((each) => "baseList" in each && each.baseList);
    return isDerived ? "A framework may find it by its base type or its interfaces." : undefined;
  }
  const [declaration] = symbol.declarations;
  const value =
    declaration.kind === SyntaxKind.VariableDeclarator || declaration.kind === SyntaxKind.PropertyDeclaration
      ? declaration.initializer?.value
      : undefined;
  const effects = value && !symbol.has(Flags.Const) ? (effectsAround(value, model)?.ofConverted(value) ?? Effects.unknown()) : undefined;
  if (effects && !effects.canBeDropped) return "Its initializer has an effect, and then no longer runs.";
  const holdsData = !symbol.isStatic && (symbol.kind === SymbolKind.Field || symbol.has(Flags.HasBackingField));
  const owner = symbol.containingType;
  const counts = owner && (owner.isValueType || owner.has(Flags.Record) || owner.attributes.length > 0);
  return holdsData && counts ? "It counts for the size, the equality or the serialized form of its type." : undefined;
}
