/** What the actions ask about a value before they move it: its type, its effects, and whether a copy would do. */

import { ConversionKind } from "../../binding/conversions/conversion";
import { accessIn, isNameOf, standaloneOf, withoutWrappers, withWrappers } from "../../semantics/name-syntax";
import type { SemanticModel } from "../../semantics/semantic-model";
import { Flags, RefKind, SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { CodeSymbol } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { isAnonymousFunction, isAssignmentExpression, isExpression, isSimpleName, isStatement } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { ancestors, findAncestor } from "../../syntax/navigation";
import type { ArgumentSyntax, SimpleNameSyntax, SyntaxNode } from "../../syntax/nodes";
import { isFunction, isReceiver, nodesWithin } from "../editing/expressions";
import { findReferences } from "../references/find-references";
import type { ActionContext } from "./action";

const TYPED_BY_PLACE = [
  SyntaxKind.ImplicitObjectCreationExpression,
  SyntaxKind.DefaultLiteralExpression,
  SyntaxKind.ArrayInitializerExpression,
  SyntaxKind.StackAllocArrayCreationExpression,
  SyntaxKind.ImplicitStackAllocArrayCreationExpression,
];

/** The type that an expression would have wherever it stood. Undefined for one that takes it from its place: `new()`, `(1, null)`. */
export function ownTypeOf(expression: SyntaxNode, model: SemanticModel): TypeSymbol | undefined {
  const bare = withoutWrappers(expression);
  if (TYPED_BY_PLACE.includes(bare.kind)) return undefined;
  const { type, conversion } = model.typeInfo(bare);
  if (bare.kind !== SyntaxKind.TupleExpression) return type;
  const isOwn = ({ expression: element }: ArgumentSyntax): boolean => {
    const own = ownTypeOf(element, model);
    return own !== undefined && own === model.typeInfo(element).convertedType;
  };
  return (conversion?.isIdentity ?? true) && bare.arguments.every(isOwn) ? type : undefined;
}

/** The names that mean a local or a parameter, in the order of the text. */
export function usesOfLocal(variable: CodeSymbol, model: SemanticModel): SimpleNameSyntax[] {
  const { references } = findReferences(model.compilation.project.solution, variable, model);
  return references.map(({ site }) => site.parent!).filter(isSimpleName);
}

/** Whether evaluating just this node may change something, or give another object each time. */
export function isEffect(node: SyntaxNode): boolean {
  switch (node.kind) {
    case SyntaxKind.InvocationExpression:
      return !isNameOf(node);
    case SyntaxKind.AwaitExpression:
    case SyntaxKind.ObjectCreationExpression:
    case SyntaxKind.ImplicitObjectCreationExpression:
    case SyntaxKind.ArrayCreationExpression:
    case SyntaxKind.ImplicitArrayCreationExpression:
    case SyntaxKind.ArrayInitializerExpression:
    case SyntaxKind.CollectionExpression:
    case SyntaxKind.WithExpression:
    case SyntaxKind.PreIncrementExpression:
    case SyntaxKind.PreDecrementExpression:
    case SyntaxKind.PostIncrementExpression:
    case SyntaxKind.PostDecrementExpression:
      return true;
    default:
      return isAssignmentExpression(node);
  }
}

export const effectsWithin = (root: SyntaxNode): SyntaxNode[] => nodesWithin(root, isEffect, (node) => !isFunction(node));

export function isWritten(name: SyntaxNode): boolean {
  const access = accessIn(standaloneOf(name));
  return access === "write" || access === "readwrite";
}

/** `cursor.MoveNext()` and `point.X = 1` change the struct that they are applied to, so a copy of it would not do. */
export function mayChangeInPlace(expression: SyntaxNode, model: SemanticModel): boolean {
  const outer = withWrappers(expression);
  const type = isReceiver(outer) ? model.typeInfo(expression).type : undefined;
  if (!type || type.isReferenceType || type.isPointer || type.typeKind === TypeKind.Enum || type.nullableUnderlying) return false;
  const access = outer.parent!;
  const member = model.symbolOf(access);
  if (member?.kind === SymbolKind.Method) {
    if (member.has(Flags.Extension)) return member.parameters[0].refKind === RefKind.Ref;
    return !type.has(Flags.ReadOnly) && !member.has(Flags.ReadOnly) && member.containingType?.typeKind !== TypeKind.Class;
  }
  if (type.has(Flags.ReadOnly) && member?.kind === SymbolKind.Property && member.refKind !== RefKind.None) return false;
  return isWritten(access) || (member?.kind === SymbolKind.Field && mayChangeInPlace(access, model));
}

/** Whether the code is data, as a lambda that becomes an `Expression<T>` is. Much of the language is not allowed there. */
export function isInExpressionTree(node: SyntaxNode, model: SemanticModel): boolean {
  return ancestors(node).some((outer) => {
    if (outer.kind === SyntaxKind.QueryExpression) return /^I(?:Ordered)?Queryable$/.test(model.typeInfo(outer).type?.name ?? "");
    const special = isAnonymousFunction(outer) ? model.typeInfo(outer).convertedType?.special : undefined;
    return special !== undefined && special >= SpecialType.Expression && special <= SpecialType.ExpressionT;
  });
}

/** An interpolated string that is formatted later has to stay one, and a handler has no variable that would mean the same. */
export function typeOfLocalFor(value: SyntaxNode, model: SemanticModel): TypeSymbol | undefined {
  const { convertedType, conversion } = model.typeInfo(value);
  if (conversion?.kind === ConversionKind.InterpolatedStringHandler) return undefined;
  const type = conversion?.kind === ConversionKind.InterpolatedString ? convertedType : (ownTypeOf(value, model) ?? convertedType);
  return type?.containsError ? undefined : type;
}

/** Whether the place uses the variable itself, and not just its value. */
export function isAliased(value: SyntaxNode, model: SemanticModel): boolean {
  const isPointedAt =
    findAncestor(value, isStatement)?.kind === SyntaxKind.FixedStatement ||
    model.typeInfo(value).conversion?.kind === ConversionKind.InlineArray;
  return (
    isPointedAt ||
    mayChangeInPlace(value, model) ||
    (isReceiver(withWrappers(value)) && isByReference(withWrappers(value).parent!) && !model.typeInfo(value).type?.isReferenceType)
  );
}

const isByReference = (node: SyntaxNode): boolean =>
  node.parent?.kind === SyntaxKind.RefExpression || (node.parent?.kind === SyntaxKind.Argument && node.parent.refKindKeyword !== undefined);

/** Whether running the anchor means evaluating the expression, exactly once. */
export function isAlwaysEvaluatedOnce(value: SyntaxNode, anchor: SyntaxNode): boolean {
  for (let node = value; node !== anchor; node = node.parent!) if (!isEvaluatedWith(node, node.parent!)) return false;
  return true;
}

function isEvaluatedWith(child: SyntaxNode, parent: SyntaxNode): boolean {
  switch (parent.kind) {
    case SyntaxKind.LogicalAndExpression:
    case SyntaxKind.LogicalOrExpression:
    case SyntaxKind.CoalesceExpression:
    case SyntaxKind.CoalesceAssignmentExpression:
      return parent.left === child;
    case SyntaxKind.ConditionalExpression:
      return parent.condition === child;
    case SyntaxKind.ConditionalAccessExpression:
      return parent.expression === child;
    case SyntaxKind.ForStatement:
      return parent.declaration === child;
    case SyntaxKind.QueryBody:
    case SyntaxKind.SwitchExpressionArm:
    case SyntaxKind.SwitchSection:
    case SyntaxKind.CatchFilterClause:
    case SyntaxKind.WhileStatement:
    case SyntaxKind.DoStatement:
    case SyntaxKind.TryExpression:
    case SyntaxKind.CheckedExpression:
    case SyntaxKind.UncheckedExpression:
    case SyntaxKind.Parameter:
      return false;
    default:
      return true;
  }
}

/** The expression that a diagnostic is about, with its parentheses. */
export function valueAt({ node }: ActionContext): SyntaxNode | undefined {
  const value = node.kind === SyntaxKind.Argument ? node.expression : node;
  return isExpression(value) && standaloneOf(value) === value ? withWrappers(value) : undefined;
}

/** The variables that an expression declares, other than within its lambdas. */
export const designationsIn = (value: SyntaxNode): SyntaxNode[] =>
  nodesWithin(
    value,
    ({ kind }) => kind === SyntaxKind.SingleVariableDesignation,
    (node) => !isFunction(node),
  );
