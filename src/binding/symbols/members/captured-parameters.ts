/** Which parameters of a primary constructor outlive it, because a member uses them. */

import { isAnonymousFunction, isBaseMethodDeclaration, isBasePropertyDeclaration } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { walk } from "../../../syntax/navigation";
import type { IdentifierNameSyntax, MemberDeclarationSyntax, SyntaxNode } from "../../../syntax/nodes";
import { Flags } from "../../../symbols/kinds";
import type { ParameterSymbol } from "../../../symbols/members";
import { NONE } from "../../../symbols/symbol";
import type { SourceType } from "../type";

/** Read from the syntax each time, since bodies change in place. A name that a member declares anew anywhere counts as hidden in it. */
export function capturedParametersOf(type: SourceType): readonly ParameterSymbol[] {
  if (type.has(Flags.Record) || !type.primaryConstructor) return NONE;
  const used = new Set<string>();
  for (const part of type.parts) for (const member of part.members) addFreeNames(member, used);
  return type.primaryConstructor.parameters.filter(({ name }) => used.has(name) && type.membersNamed(name).length === 0);
}

function addFreeNames(member: MemberDeclarationSyntax, used: Set<string>): void {
  if (!isBaseMethodDeclaration(member) && !isBasePropertyDeclaration(member)) return;
  const initializer = member.kind === SyntaxKind.PropertyDeclaration ? member.initializer : undefined;
  const named = new Set<string>();
  const declared = new Set<string>();
  walk(member, (node) => {
    if (node.kind === SyntaxKind.IdentifierName) {
      if (isSimpleUse(node)) named.add(node.identifier.text);
    } else if (declaresVariable(node)) declared.add(node.identifier.text);
    return node !== initializer && node.kind !== SyntaxKind.AttributeList && !isNameOf(node);
  });
  for (const name of named) if (!declared.has(name)) used.add(name);
}

function declaresVariable(node: SyntaxNode): node is Extract<SyntaxNode, { kind: SyntaxKind.Parameter | SyntaxKind.VariableDeclarator }> {
  const { kind } = node;
  if (kind === SyntaxKind.Parameter) return !isAnonymousFunction(node.parent!) && !isAnonymousFunction(node.parent!.parent!);
  return kind === SyntaxKind.VariableDeclarator || kind === SyntaxKind.SingleVariableDesignation || kind === SyntaxKind.ForEachStatement;
}

function isSimpleUse(name: IdentifierNameSyntax): boolean {
  const parent = name.parent!;
  if (parent.kind === SyntaxKind.SimpleMemberAccessExpression) return parent.expression === name;
  return (
    parent.kind !== SyntaxKind.NameColon && parent.kind !== SyntaxKind.NameEquals && parent.kind !== SyntaxKind.MemberBindingExpression
  );
}

function isNameOf(node: SyntaxNode): boolean {
  return (
    node.kind === SyntaxKind.InvocationExpression &&
    node.expression.kind === SyntaxKind.IdentifierName &&
    node.expression.identifier.text === "nameof"
  );
}
