/** What the syntax around a name says of it, before anything is bound. */

import { isAssignmentExpression, isName, isSimpleName, isTypeSyntax, rightmostName } from "./facts";
import { SyntaxKind } from "./kind";
import { findAncestor, isWithin } from "./navigation";
import type { SimpleNameSyntax, SyntaxNode, SyntaxToken } from "./nodes";

/** For the `B` of `a.B`, `a?.B`, `A.B` or `A::B`, the whole; any other node is its own. */
export function standaloneOf(node: SyntaxNode): SyntaxNode {
  const { parent } = node;
  return parent && parent !== node && isSimpleName(node) && simpleNameOf(parent) === node ? parent : node;
}

/** The reverse: the `B` of `B`, `a.B`, `a?.B`, `A.B` or `A::B`. */
export function simpleNameOf(node: SyntaxNode): SimpleNameSyntax | undefined {
  switch (node.kind) {
    case SyntaxKind.SimpleMemberAccessExpression:
    case SyntaxKind.PointerMemberAccessExpression:
    case SyntaxKind.MemberBindingExpression:
      return node.name;
    default:
      return isName(node) ? rightmostName(node) : undefined;
  }
}

/** Parentheses, `checked(...)`, `!` and `ref` mean what is inside them. */
function innerOf(node: SyntaxNode): SyntaxNode | undefined {
  switch (node.kind) {
    case SyntaxKind.ParenthesizedExpression:
    case SyntaxKind.CheckedExpression:
    case SyntaxKind.UncheckedExpression:
    case SyntaxKind.RefExpression:
      return node.expression;
    case SyntaxKind.SuppressNullableWarningExpression:
      return node.operand;
    default:
      return undefined;
  }
}

export function withoutWrappers(node: SyntaxNode): SyntaxNode {
  let bare = node;
  for (let inner = innerOf(bare); inner; inner = innerOf(bare)) bare = inner;
  return bare;
}

export function withWrappers(node: SyntaxNode): SyntaxNode {
  let outer = node;
  while (outer.parent && innerOf(outer.parent) === outer) outer = outer.parent;
  return outer;
}

/** Whether only a type or a namespace can stand here. In `x is A` and `case A:` a constant could, too. */
export function isInTypeContext(node: SyntaxNode): boolean {
  const { parent } = node;
  if (!isTypeSyntax(node)) return false;
  if (!parent) return false;
  switch (parent.kind) {
    case SyntaxKind.QualifiedName:
      return isInTypeContext(parent);
    case SyntaxKind.AliasQualifiedName:
    case SyntaxKind.TypeArgumentList:
    case SyntaxKind.ArrayType:
    case SyntaxKind.PointerType:
    case SyntaxKind.NullableType:
    case SyntaxKind.UsingDirective:
    case SyntaxKind.NamespaceDeclaration:
    case SyntaxKind.FileScopedNamespaceDeclaration:
    case SyntaxKind.ExplicitInterfaceSpecifier:
    case SyntaxKind.TypeParameterConstraintClause:
    case SyntaxKind.Attribute:
      return true;
    case SyntaxKind.AsExpression:
      return parent.right === node;
    case SyntaxKind.TypePattern:
      return !isName(node);
    default:
      return ("type" in parent && parent.type === node) || ("returnType" in parent && parent.returnType === node);
  }
}

/** The token by which a declaration is known: its name, the `this` of an indexer, the operator of an operator. */
export function declaringToken(node: SyntaxNode): SyntaxToken | undefined {
  switch (node.kind) {
    case SyntaxKind.IdentifierName:
    case SyntaxKind.GenericName:
    case SyntaxKind.AttributeTargetSpecifier:
    case SyntaxKind.XmlNameAttribute:
      return undefined;
    case SyntaxKind.UsingDirective:
      return node.alias?.name.identifier;
    case SyntaxKind.IndexerDeclaration:
      return node.thisKeyword;
    case SyntaxKind.OperatorDeclaration:
      return node.operatorToken;
    case SyntaxKind.ConversionOperatorDeclaration:
      return node.operatorKeyword;
    case SyntaxKind.ExtensionBlockDeclaration:
    case SyntaxKind.GetAccessorDeclaration:
    case SyntaxKind.SetAccessorDeclaration:
    case SyntaxKind.InitAccessorDeclaration:
    case SyntaxKind.AddAccessorDeclaration:
    case SyntaxKind.RemoveAccessorDeclaration:
      return node.keyword;
    default:
      return "identifier" in node ? node.identifier : undefined;
  }
}

export type Access = "read" | "write" | "readwrite" | "use";

/** What is done with a variable, field, property or event that this expression names. `nameof` only mentions it. */
export function accessIn(expression: SyntaxNode): Access {
  const node = withWrappers(expression);
  const { parent } = node;
  if (node.kind === SyntaxKind.RefExpression) return "readwrite";
  if (!parent) return "read";
  if (isAssignmentExpression(parent) && parent.left === node) {
    if (parent.kind !== SyntaxKind.SimpleAssignmentExpression) return "readwrite";
    const isNested =
      parent.right.kind === SyntaxKind.ObjectInitializerExpression || parent.right.kind === SyntaxKind.CollectionInitializerExpression;
    return isNested ? "read" : "write";
  }
  switch (parent.kind) {
    case SyntaxKind.PreIncrementExpression:
    case SyntaxKind.PreDecrementExpression:
    case SyntaxKind.PostIncrementExpression:
    case SyntaxKind.PostDecrementExpression:
    case SyntaxKind.AddressOfExpression:
      return "readwrite";
    case SyntaxKind.NameEquals:
      return "write";
    case SyntaxKind.NameColon:
      return parent.parent?.kind === SyntaxKind.Subpattern ? "read" : "use";
    case SyntaxKind.XmlNameAttribute:
    case SyntaxKind.NameMemberCref:
      return "use";
    case SyntaxKind.ForEachVariableStatement:
      return parent.variable === node ? "write" : "read";
    case SyntaxKind.Argument:
      return argumentAccess(parent.refKindKeyword?.kind, parent.parent!);
    default:
      return "read";
  }
}

function argumentAccess(modifier: SyntaxKind | undefined, list: SyntaxNode): Access {
  if (modifier === SyntaxKind.OutKeyword) return "write";
  if (modifier === SyntaxKind.RefKeyword) return "readwrite";
  if (list.kind === SyntaxKind.TupleExpression) return accessIn(list) === "write" ? "write" : "read";
  return isNameOf(list.parent) ? "use" : "read";
}

export function isNameOf(node: SyntaxNode | undefined): boolean {
  return (
    node?.kind === SyntaxKind.InvocationExpression &&
    node.expression.kind === SyntaxKind.IdentifierName &&
    node.expression.identifier.contextualKind === SyntaxKind.NameOfKeyword
  );
}

/** The `a` of `a?.b`, from the `.b`. */
export function conditionalReceiverOf(binding: SyntaxNode): SyntaxNode {
  const access = findAncestor(
    binding,
    (node) => node.kind === SyntaxKind.ConditionalAccessExpression && isWithin(binding, node.whenNotNull),
  );
  return access?.kind === SyntaxKind.ConditionalAccessExpression ? access.expression : binding;
}
