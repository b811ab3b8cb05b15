/** Puts the attribute that a client names on a declaration, with the `using` that it needs: one action for each that it may mean. */

import { lookupName } from "../../../binding/lookup/names";
import { LookupFlags } from "../../../binding/lookup/result";
import { DISCARD } from "../../../diagnostics/diagnostic";
import { SpecialType, SymbolKind } from "../../../symbols/kinds";
import { NONE } from "../../../symbols/symbol";
import { isAnonymousFunction, isBaseNamespaceDeclaration, isSimpleName, rightmostName } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import type { SyntaxNode } from "../../../syntax/nodes";
import { parseAttribute } from "../../../syntax/parse";
import { textOf } from "../../../syntax/tree";
import { type FocusedEdit, inserting } from "../../editing/edit-set";
import { headOf } from "../../editing/placement";
import type { ActionContext, Plan, Refactoring } from "../action";
import { arityOfName, importing, typesCalled } from "../names";

export const addAttribute: Refactoring = {
  name: "add-attribute",
  kind: "refactor.rewrite",
  offer(context) {
    const { settings, nodes, tree, model } = context;
    const parsed = settings.attribute === undefined ? undefined : parseAttribute(settings.attribute, tree.options);
    const target = nodes.find((node) => "attributeLists" in node && !isAnonymousFunction(node));
    if (!parsed || parsed.diagnostics.length > 0 || !target || !takesAttributes(target)) return [];
    const code = textOf(parsed.root);
    const { name } = parsed.root;
    const scope = model.typeScopeOf(target);
    const names = isSimpleName(name) ? [`${name.identifier.text}Attribute`, name.identifier.text] : NONE;
    const isInScope = (text: string): boolean => {
      const { isViable, symbols } = lookupName(text, arityOfName(rightmostName(name)), scope, LookupFlags.TypesAndNamespaces, DISCARD);
      return (
        isViable &&
        symbols.length === 1 &&
        (symbols[0].kind !== SymbolKind.NamedType || symbols[0].derivesFrom(scope.core.get(SpecialType.Attribute)))
      );
    };
    if (!isSimpleName(name) || names.some(isInScope))
      return [{ title: `Add [${code}]`, plan: () => ({ edits: [applying(code, target, context)] }) }];
    return typesCalled(name.identifier.text, arityOfName(name), true, scope).map(({ containingNamespace }) => {
      const { fullName } = containingNamespace!;
      const plan = (): Plan[] => {
        const imported = importing(context, fullName);
        return [
          { ...imported, edits: [...imported.edits, applying(code, target, context)] },
          { edits: [applying(`${fullName}.${code}`, target, context)] },
        ];
      };
      return { variant: fullName, title: `Add [${code}] from '${fullName}'`, plan };
    });
  },
};

function takesAttributes(node: SyntaxNode): boolean {
  return node.kind !== SyntaxKind.CompilationUnit && node.kind !== SyntaxKind.GlobalStatement && !isBaseNamespaceDeclaration(node);
}

/** After the attributes that are there; on a line of its own if the declaration has one. */
function applying(code: string, target: SyntaxNode, { writer }: ActionContext): FocusedEdit {
  const at = headOf(target);
  const hasOwnLine = writer.startsLine(at) && target.kind !== SyntaxKind.Parameter;
  return inserting(at, `[${code}]${hasOwnLine ? writer.lineBreak + writer.indentationAt(at) : " "}`, code);
}
