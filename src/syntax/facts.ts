/** Small questions about kinds and nodes. */

import { SyntaxKind } from "./kind";
import type * as Syntax from "./nodes";

export { isValidIdentifier } from "./characters";
export { numericType } from "./numeric-literals";
export { isKeyword, tokenText } from "./token-text";

export function findModifier(modifiers: readonly Syntax.SyntaxToken[], kind: SyntaxKind): Syntax.SyntaxToken | undefined {
  for (let index = 0; index < modifiers.length; index++) if (modifiers[index].kind === kind) return modifiers[index];
  return undefined;
}

export function hasModifier(modifiers: readonly Syntax.SyntaxToken[], kind: SyntaxKind): boolean {
  return findModifier(modifiers, kind) !== undefined;
}

/** `int`, `string`, `void` and the like. */
export function isPredefinedType(kind: SyntaxKind): boolean {
  return kind >= SyntaxKind.BoolKeyword && kind <= SyntaxKind.ObjectKeyword;
}

export function isSimpleName(node: Syntax.SyntaxNode): node is Syntax.SimpleNameSyntax {
  return node.kind === SyntaxKind.IdentifierName || node.kind === SyntaxKind.GenericName;
}

export function isName(node: Syntax.SyntaxNode): node is Syntax.NameSyntax {
  return isSimpleName(node) || node.kind === SyntaxKind.QualifiedName || node.kind === SyntaxKind.AliasQualifiedName;
}

export function isTypeSyntax(node: Syntax.SyntaxNode): node is Syntax.TypeSyntax {
  return node.kind >= SyntaxKind.IdentifierName && node.kind <= SyntaxKind.ScopedType;
}

export function isExpression(node: Syntax.SyntaxNode): node is Syntax.ExpressionSyntax {
  return node.kind >= SyntaxKind.ObjectCreationExpression && node.kind <= SyntaxKind.QueryExpression;
}

export function isBinaryExpression(node: Syntax.SyntaxNode): node is Syntax.BinaryExpressionSyntax {
  return node.kind >= SyntaxKind.AddExpression && node.kind <= SyntaxKind.CoalesceExpression;
}

export function isAssignmentExpression(node: Syntax.SyntaxNode): node is Syntax.AssignmentExpressionSyntax {
  return node.kind >= SyntaxKind.SimpleAssignmentExpression && node.kind <= SyntaxKind.CoalesceAssignmentExpression;
}

export function isPrefixUnaryExpression(node: Syntax.SyntaxNode): node is Syntax.PrefixUnaryExpressionSyntax {
  return node.kind >= SyntaxKind.UnaryPlusExpression && node.kind <= SyntaxKind.IndexExpression;
}

export function isPostfixUnaryExpression(node: Syntax.SyntaxNode): node is Syntax.PostfixUnaryExpressionSyntax {
  return node.kind >= SyntaxKind.PostIncrementExpression && node.kind <= SyntaxKind.SuppressNullableWarningExpression;
}

export function isLiteralExpression(node: Syntax.SyntaxNode): node is Syntax.LiteralExpressionSyntax {
  return node.kind >= SyntaxKind.ArgListExpression && node.kind <= SyntaxKind.DefaultLiteralExpression;
}

export function isInitializerExpression(node: Syntax.SyntaxNode): node is Syntax.InitializerExpressionSyntax {
  return node.kind >= SyntaxKind.ObjectInitializerExpression && node.kind <= SyntaxKind.WithInitializerExpression;
}

export function isAnonymousFunction(node: Syntax.SyntaxNode): node is Syntax.AnonymousFunctionExpressionSyntax {
  return node.kind >= SyntaxKind.SimpleLambdaExpression && node.kind <= SyntaxKind.AnonymousMethodExpression;
}

export function isPattern(node: Syntax.SyntaxNode): node is Syntax.PatternSyntax {
  return node.kind >= SyntaxKind.DiscardPattern && node.kind <= SyntaxKind.SlicePattern;
}

export function isStatement(node: Syntax.SyntaxNode): node is Syntax.StatementSyntax {
  return node.kind >= SyntaxKind.ForEachStatement && node.kind <= SyntaxKind.TryStatement;
}

export function isGlobalStatement(node: Syntax.SyntaxNode): boolean {
  return node.kind === SyntaxKind.GlobalStatement;
}

export function isMemberDeclaration(node: Syntax.SyntaxNode): node is Syntax.MemberDeclarationSyntax {
  return node.kind >= SyntaxKind.PropertyDeclaration && node.kind <= SyntaxKind.IncompleteMember;
}

export function isTypeDeclaration(node: Syntax.SyntaxNode): node is Syntax.TypeDeclarationSyntax {
  return node.kind >= SyntaxKind.ClassDeclaration && node.kind <= SyntaxKind.RecordStructDeclaration;
}

export function isBaseTypeDeclaration(node: Syntax.SyntaxNode): node is Syntax.BaseTypeDeclarationSyntax {
  return node.kind >= SyntaxKind.ClassDeclaration && node.kind <= SyntaxKind.EnumDeclaration;
}

export function isBaseNamespaceDeclaration(node: Syntax.SyntaxNode): node is Syntax.BaseNamespaceDeclarationSyntax {
  return node.kind >= SyntaxKind.NamespaceDeclaration && node.kind <= SyntaxKind.FileScopedNamespaceDeclaration;
}

export function isBaseMethodDeclaration(node: Syntax.SyntaxNode): node is Syntax.BaseMethodDeclarationSyntax {
  return node.kind >= SyntaxKind.MethodDeclaration && node.kind <= SyntaxKind.DestructorDeclaration;
}

export function isBasePropertyDeclaration(node: Syntax.SyntaxNode): node is Syntax.BasePropertyDeclarationSyntax {
  return node.kind >= SyntaxKind.PropertyDeclaration && node.kind <= SyntaxKind.IndexerDeclaration;
}

export function isBaseFieldDeclaration(node: Syntax.SyntaxNode): node is Syntax.BaseFieldDeclarationSyntax {
  return node.kind >= SyntaxKind.FieldDeclaration && node.kind <= SyntaxKind.EventFieldDeclaration;
}

export function isAccessorDeclaration(node: Syntax.SyntaxNode): node is Syntax.AccessorDeclarationSyntax {
  return node.kind >= SyntaxKind.GetAccessorDeclaration && node.kind <= SyntaxKind.UnknownAccessorDeclaration;
}

export function isCref(node: Syntax.SyntaxNode): node is Syntax.CrefSyntax {
  return node.kind >= SyntaxKind.NameMemberCref && node.kind <= SyntaxKind.QualifiedCref;
}

/** The `C` of `A.B.C` and of `A::C`. */
export function rightmostName(name: Syntax.NameSyntax): Syntax.SimpleNameSyntax {
  return name.kind === SyntaxKind.QualifiedName ? name.right : name.kind === SyntaxKind.AliasQualifiedName ? name.name : name;
}

export function skipParentheses(expression: Syntax.ExpressionSyntax): Syntax.ExpressionSyntax {
  let inner = expression;
  while (inner.kind === SyntaxKind.ParenthesizedExpression) inner = inner.expression;
  return inner;
}

/** The `T` of `scoped ref readonly T`. */
export function skipRefAndScoped(type: Syntax.TypeSyntax): Syntax.TypeSyntax {
  let inner = type;
  while (inner.kind === SyntaxKind.RefType || inner.kind === SyntaxKind.ScopedType) inner = inner.type;
  return inner;
}
