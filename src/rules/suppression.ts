/** `[SuppressMessage("Category", "X1")]` on a declaration around a report, or on the assembly; and code that is marked as generated. */

import type { SourceAssembly } from "../binding/symbols/assembly";
import type { AttributeData } from "../symbols/constant";
import { documentationId } from "../symbols/display/documentation-id";
import { SymbolKind } from "../symbols/kinds";
import { type CodeSymbol, NONE } from "../symbols/symbol";
import { isAccessorDeclaration, isBaseFieldDeclaration, isMemberDeclaration } from "../syntax/facts";
import { SyntaxKind } from "../syntax/kind";
import { ancestors, findNode } from "../syntax/navigation";
import type { SyntaxNode } from "../syntax/nodes";
import type { SyntaxTree } from "../syntax/tree";
import type { TextSpan } from "../text/source-text";

const SUPPRESSIONS = /^System\.Diagnostics\.CodeAnalysis\.(?:Unconditional)?SuppressMessageAttribute$/;
const GENERATED = "System.CodeDom.Compiler.GeneratedCodeAttribute";

/** A test of the reports in one file, or in none. It binds no body. */
export function suppressionIn(tree: SyntaxTree | undefined, assembly: SourceAssembly): (code: string, span: TextSpan) => boolean {
  const global = assembly.attributes.filter(isSuppression);
  const mayHaveOwn = tree && /SuppressMessage|GeneratedCode|\bpartial\b/.test(tree.text);
  if (global.length === 0 && !mayHaveOwn) return () => false;
  return (code, { start, end }) => {
    // The id may be followed by a colon and a title.
    const isAbout = (attribute: AttributeData): boolean =>
      isSuppression(attribute) && String(attribute.arguments.at(1)?.value).split(":")[0].trim() === code;
    const around = tree ? symbolsAround(findNode(tree.root, start, end), assembly) : NONE;
    const isOfSdk = /^(?:CA|IDE)\d{4}$/.test(code);
    const isMarked = (symbol: CodeSymbol): boolean =>
      symbol.attributes.some((each) => isAbout(each) || (isOfSdk && each.type.fullName === GENERATED && symbol.declarations.length === 1));
    return around.some(isMarked) || global.some((attribute) => isAbout(attribute) && covers(attribute, around));
  };
}

const isSuppression = ({ type }: AttributeData): boolean => SUPPRESSIONS.test(type.fullName);

function covers({ namedArguments }: AttributeData, around: readonly CodeSymbol[]): boolean {
  const target = namedArguments.get("Target")?.value;
  return typeof target !== "string" || around.some((symbol) => documentationId(symbol) === target.replace(/^~/, ""));
}

/** From the inside out, up to the global namespace. */
function symbolsAround(node: SyntaxNode, assembly: SourceAssembly): CodeSymbol[] {
  const declaration = [node, ...ancestors(node)].find(
    (each) =>
      (isMemberDeclaration(each) && each.kind !== SyntaxKind.GlobalStatement) ||
      isAccessorDeclaration(each) ||
      (each.kind === SyntaxKind.Parameter && each.parent?.parent !== undefined && isMemberDeclaration(each.parent.parent)),
  );
  const declarator = declaration && isBaseFieldDeclaration(declaration) ? declaration.declaration.variables[0] : declaration;
  const around: CodeSymbol[] = [];
  for (let symbol = declarator && assembly.declaredSymbol(declarator); symbol && symbol !== assembly; symbol = symbol.container) {
    around.push(symbol);
    if (symbol.kind === SymbolKind.Method && symbol.associated) around.push(symbol.associated);
  }
  return around;
}
