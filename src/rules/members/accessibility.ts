/** IDE0040 */

import { isExplicitImplementation } from "../../symbols/inheritance";
import { Accessibility, Flags, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { MemberSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { isBaseFieldDeclaration } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxNode } from "../../syntax/nodes";
import { textOf } from "../../syntax/tree";
import type { SdkRule } from "../rule";

export const writtenAccessibility: SdkRule = {
  code: "IDE0040",
  category: "Style",
  severity: "hint",
  mode: "minimum",
  option: "dotnet_style_require_accessibility_modifiers",
  finds: "An accessibility that is not written",
  why: "The default differs from place to place. `always` includes the members of interfaces; with `omit_if_default`, one that is written needlessly is reported.",
  example: `public class Till { int [|total|]; }`,
  message: "{0}",
  declaration({ symbol, syntax, name }, file) {
    const declaration = syntax.kind === SyntaxKind.VariableDeclarator ? syntax.parent!.parent! : syntax;
    if (!("modifiers" in declaration) || !takesAccessibility(symbol, declaration)) return;
    if (isBaseFieldDeclaration(declaration) && declaration.declaration.variables[0] !== syntax) return;
    const written = declaration.modifiers.filter(({ kind }) => ACCESS_KEYWORDS.includes(kind));
    const preference = file.styleOption();
    const isInInterface = symbol.containingType?.isInterface === true;
    if (preference === "omit_if_default" || (isInInterface && preference !== "always")) {
      const implied = isInInterface ? Accessibility.Public : symbol.containingType ? Accessibility.Private : Accessibility.Internal;
      if (written.length > 0 && symbol.accessibility === implied)
        file.report(name, `'${textOf(name)}' is ${written[0].text} without saying so`);
    } else if (written.length === 0) file.report(name, `The accessibility of '${textOf(name)}' is not written`);
  },
};

export const ACCESS_KEYWORDS = [
  SyntaxKind.PublicKeyword,
  SyntaxKind.PrivateKeyword,
  SyntaxKind.ProtectedKeyword,
  SyntaxKind.InternalKeyword,
];

function takesAccessibility(symbol: NamedTypeSymbol | MemberSymbol, { kind }: SyntaxNode): boolean {
  if (symbol.kind === SymbolKind.NamedType) return !symbol.has(Flags.FileLocal) && symbol.typeKind !== TypeKind.Extension;
  if (kind === SyntaxKind.EnumMemberDeclaration || kind === SyntaxKind.DestructorDeclaration || symbol.has(Flags.Partial)) return false;
  if (kind === SyntaxKind.ConversionOperatorDeclaration && symbol.containingType!.isInterface) return false;
  return !isExplicitImplementation(symbol) && !(kind === SyntaxKind.ConstructorDeclaration && symbol.isStatic);
}
