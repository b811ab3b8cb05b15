/** Fixes that are one modifier: `new`, `override`, and a wider access. */

import { inheritsDefinition } from "../../../symbols/accessibility";
import { Accessibility, SymbolKind } from "../../../symbols/kinds";
import { type CodeSymbol, NONE } from "../../../symbols/symbol";
import { isMemberDeclaration } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { treeOf } from "../../../syntax/tree";
import { addingModifier, isAccessModifier, type Modified, removingModifier, settingAccess } from "../../editing/declarations";
import { inFile, replacing } from "../../editing/edit-set";
import { wholeDeclarationOf } from "../../editing/member-edits";
import type { ActionContext, Fixer, Plan } from "../action";

function memberAt({ declaration }: ActionContext): Modified | undefined {
  const member = declaration && wholeDeclarationOf(declaration);
  return member && isMemberDeclaration(member) ? member : undefined;
}

export const addNew: Fixer = {
  name: "add-new",
  codes: ["CS0108", "CS0114"],
  offer(context) {
    const member = memberAt(context);
    return member ? [{ title: "Hide the inherited member with 'new'", plan: () => ({ edits: [addingModifier(member, "new")] }) }] : [];
  },
};

export const addOverride: Fixer = {
  name: "add-override",
  codes: ["CS0114"],
  guesses: true,
  offer(context) {
    const member = memberAt(context);
    if (!member) return [];
    const virtual = member.modifiers.find(({ kind }) => kind === SyntaxKind.VirtualKeyword);
    const edits = [virtual ? replacing(virtual, "override") : addingModifier(member, "override")];
    return [
      { title: "Override the inherited member", caution: "A call through the base type then runs this member.", plan: () => ({ edits }) },
    ];
  },
};

export const makeAccessible: Fixer = {
  name: "make-accessible",
  codes: ["CS0122", "CS0271", "CS0272", "CS1540"],
  guesses: true,
  offer(context, { code }) {
    const { model, nodes, scope } = context;
    const creation = nodes.slice(0, 3).find(({ kind }) => kind === SyntaxKind.ObjectCreationExpression);
    const infos = [context.node, ...(creation ? [creation] : NONE)].map((node) => model.symbolInfo(node));
    const meant = (infos.find(({ candidates }) => candidates.length > 0)?.candidates[0] ?? infos[0].symbol)?.definition;
    const symbol =
      meant?.kind === SymbolKind.Property && code !== "CS0122" && code !== "CS1540"
        ? code === "CS0271"
          ? meant.getter
          : meant.setter
        : meant;
    if (!symbol || symbol.declarations.length === 0) return [];
    const isDerived = scope.type && symbol.containingType && inheritsDefinition(scope.type, symbol.containingType.definition);
    const isNear = symbol.assembly === scope.env.assembly;
    const wider = symbol.accessibility === Accessibility.Protected ? "protected internal" : "internal";
    const accesses = [
      ...(isDerived && symbol.accessibility === Accessibility.Private ? ["protected"] : NONE),
      ...(isNear ? [wider] : NONE),
      "public",
    ];
    // An accessor may only be less accessible than its property, so for the rest it loses its modifier.
    const plan = (): Plan[] => accesses.map((access) => widening(symbol, symbol !== meant && access === "public" ? undefined : access));
    return [{ title: `Make '${String(symbol)}' accessible`, plan }];
  },
};

function widening({ declarations }: CodeSymbol, access: string | undefined): Plan {
  const edits = declarations.flatMap((declaration) => {
    const member = wholeDeclarationOf(declaration);
    if (!("modifiers" in member)) return [];
    return inFile(
      treeOf(member).path,
      access ? settingAccess(member, access) : member.modifiers.filter(isAccessModifier).map(removingModifier),
    );
  });
  return { edits };
}
