/** What the actions ask about a name that may not be bound: where it was looked for, and what it could mean. */

import { typesInAnyNamespace } from "../../binding/lookup/suggestions";
import type { Scope } from "../../binding/scope";
import { conditionalReceiverOf, simpleNameOf, standaloneOf } from "../../syntax/name-syntax";
import type { SemanticModel } from "../../semantics/semantic-model";
import type { NamespaceSymbol } from "../../symbols/assembly";
import { SpecialType, SymbolKind } from "../../symbols/kinds";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import type { TypeSymbol } from "../../symbols/types";
import { isAssignmentExpression } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type { SimpleNameSyntax, SyntaxNode } from "../../syntax/nodes";
import { addUsingEdit } from "../add-using";
import type { ActionContext, Plan } from "./action";

export const NAME_NOT_FOUND = ["CS0103", "CS0246", "CS1069"];

export const MEMBER_NOT_FOUND = ["CS0117", "CS1061"];

export const ARGUMENT_MISFITS = ["CS1503", "CS1660"];

/** More are no help, and each costs a binding. */
export const MAX_CANDIDATES = 5;

/** The name that a diagnostic about `B`, `a.B` or `B<T>` means. */
export function nameIn({ node }: ActionContext): SimpleNameSyntax | undefined {
  return simpleNameOf(node.kind === SyntaxKind.Attribute ? node.name : node);
}

/** The `F` of `a.F(b)`, for a diagnostic about `b`. */
export function calledNameOf({ nodes }: ActionContext): SimpleNameSyntax | undefined {
  const call = nodes.slice(0, 2).find(({ kind }) => kind === SyntaxKind.Argument)?.parent!.parent;
  return call?.kind === SyntaxKind.InvocationExpression ? simpleNameOf(call.expression) : undefined;
}

export const arityOfName = (name: SimpleNameSyntax): number =>
  name.kind === SyntaxKind.GenericName ? name.typeArgumentList.arguments.length : 0;

/** What stands before the dot. */
export function qualifierOf(name: SimpleNameSyntax): SyntaxNode | undefined {
  const whole = standaloneOf(name);
  if (whole.kind === SyntaxKind.MemberBindingExpression) return conditionalReceiverOf(whole);
  if (whole.kind === SyntaxKind.QualifiedName) return whole.left;
  return whole.kind === SyntaxKind.SimpleMemberAccessExpression ? whole.expression : undefined;
}

/** Where a name was looked for, unless that is its scope: in what stands before the dot, or in the type that is initialized. */
export function containerOfName(name: SimpleNameSyntax, model: SemanticModel): NamespaceSymbol | TypeSymbol | undefined {
  const { parent } = name;
  if (parent?.parent?.kind === SyntaxKind.ObjectInitializerExpression && isAssignmentExpression(parent) && parent.left === name)
    return model.typeInfo(parent.parent.parent!).type;
  const qualifier = qualifierOf(name);
  const symbol = qualifier && model.symbolOf(qualifier);
  if (symbol?.kind === SymbolKind.Namespace) return symbol;
  const type = qualifier && model.typeInfo(qualifier).type;
  return parent?.kind === SyntaxKind.MemberBindingExpression ? type?.stripped : type;
}

/** The types of a name in any namespace. Those of the workspace come first. */
export function typesCalled(text: string, arity: number, isAttribute: boolean, scope: Scope): NamedTypeSymbol[] {
  const types = (isAttribute ? [`${text}Attribute`, text] : [text]).flatMap((each) => typesInAnyNamespace(each, arity, scope));
  return types
    .filter((type) => !type.containingNamespace!.isGlobal && (!isAttribute || type.derivesFrom(scope.core.get(SpecialType.Attribute))))
    .sort((left, right) => Number(right.locations.length > 0) - Number(left.locations.length > 0))
    .slice(0, MAX_CANDIDATES);
}

export const importing = ({ tree, span }: ActionContext, namespace: string): Plan => ({
  edits: [addUsingEdit(tree, namespace, span.start)],
});
