/** IDE0090 */

import { BoundKind } from "../../binding/bound/base";
import type { BoundExpression } from "../../binding/bound/nodes";
import { SpecialType, SymbolKind } from "../../symbols/kinds";
import { isAccessorDeclaration } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import type { SyntaxNode } from "../../syntax/nodes";
import type { RuleBody } from "../body";
import type { SdkRule } from "../rule";
import { isVar } from "../support/target-typing";

export const implicitCreation: SdkRule = {
  code: "IDE0090",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: "csharp_style_implicit_object_creation_when_type_is_apparent",
  language: LanguageVersion.CSharp9,
  finds: "`new T()` where `new()` would do",
  why: "The declaration names the type already.",
  example: `Random dice = [|new|] Random();`,
  message: "'new' needs no type here",
  body: { ObjectCreation: checkCreation, DelegateCreation: checkCreation },
};

function checkCreation(node: BoundExpression, body: RuleBody): void {
  const { syntax, type } = node;
  if (syntax.kind !== SyntaxKind.ObjectCreationExpression || body.converted(node).type !== type || type?.special === SpecialType.Nullable)
    return;
  const written = apparentTypeOf(syntax);
  if (written ? isVar(written) || written.kind === SyntaxKind.ScopedType : !isItemOfNamedType(node, body)) return;
  const prefersVar =
    body.parentOf(node).kind === BoundKind.Declarator && body.styleOption("csharp_style_var_when_type_is_apparent") === "true";
  if (!prefersVar) body.report(syntax.newKeyword);
}

/** The type that the declaration around it writes out. */
function apparentTypeOf({ parent }: SyntaxNode): SyntaxNode | undefined {
  const holder = parent?.parent;
  if (parent?.kind === SyntaxKind.EqualsValueClause)
    return holder?.parent?.kind === SyntaxKind.VariableDeclaration ? holder.parent.type : undefined;
  if (parent?.kind !== SyntaxKind.ArrowExpressionClause || !holder) return undefined;
  const member = isAccessorDeclaration(holder) ? holder.parent!.parent! : holder;
  return "returnType" in member ? member.returnType : "type" in member ? member.type : undefined;
}

/** `new List<Point> { new Point() }` and `new Point[] { new Point() }` */
function isItemOfNamedType(node: BoundExpression, body: RuleBody): boolean {
  const { syntax, type } = node;
  const list = syntax.parent!;
  if (list.kind === SyntaxKind.ArrayInitializerExpression)
    return list.parent!.kind === SyntaxKind.ArrayCreationExpression || list.parent!.kind === SyntaxKind.EqualsValueClause;
  if (list.kind !== SyntaxKind.CollectionInitializerExpression || list.parent!.kind !== SyntaxKind.ObjectCreationExpression) return false;
  const collection = body.ancestorOf(node, (each) => each.kind === BoundKind.ObjectCreation)!;
  return (
    collection.type.kind === SymbolKind.NamedType && collection.type.typeArguments.length === 1 && collection.type.typeArguments[0] === type
  );
}
