/** What the actions ask about a value before they move it: its type, and what its place asks of it. */

import { ExpressionNode } from "../../binding/bound/base";
import { ConversionKind } from "../../binding/conversions/conversion";
import type { Hazard, BodyEffects } from "../../semantics/effects/body-effects";
import { Places } from "../../semantics/effects/places";
import { accessIn, standaloneOf, withoutWrappers, withWrappers } from "../../syntax/name-syntax";
import type { SemanticModel } from "../../semantics/semantic-model";
import type { CodeSymbol } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { isAnonymousFunction, isExpression, isSimpleName, isStatement } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { findAncestor } from "../../syntax/navigation";
import type { ArgumentSyntax, SimpleNameSyntax, SyntaxNode } from "../../syntax/nodes";
import { isFunction, nodesWithin } from "../editing/expressions";
import { returnedTypeAt } from "../editing/placement";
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

/** A constant that reaches its place without a call of an operator. */
export const isPlainConstant = (value: SyntaxNode, model: SemanticModel): boolean =>
  model.constantOf(value) !== undefined && !model.typeInfo(value).conversion?.isUserDefined;

/** Whether it stands as a statement, or as the body of a function without a result. */
export function isDiscarded(value: SyntaxNode, model: SemanticModel): boolean {
  const parent = value.parent!;
  if (parent.kind === SyntaxKind.ArrowExpressionClause || isAnonymousFunction(parent)) return returnedTypeAt(value, model)?.isVoid === true;
  return parent.kind === SyntaxKind.ExpressionStatement || (parent.kind === SyntaxKind.ForStatement && parent.condition !== value);
}

/** The names that mean a local or a parameter, in the order of the text. */
export function usesOfLocal(variable: CodeSymbol, model: SemanticModel): SimpleNameSyntax[] {
  const { references } = findReferences(model.compilation.project.solution, variable, model);
  return references.map(({ site }) => site.parent!).filter(isSimpleName);
}

export function isWritten(name: SyntaxNode): boolean {
  const access = accessIn(standaloneOf(name));
  return access === "write" || access === "readwrite";
}

/** An interpolated string that is formatted later has to stay one, and a handler has no variable that would mean the same. */
export function typeOfLocalFor(value: SyntaxNode, model: SemanticModel): TypeSymbol | undefined {
  const { convertedType, conversion } = model.typeInfo(value);
  // At run time the call may turn out to have no result.
  if (convertedType?.isDynamic && isDiscarded(value, model)) return convertedType.core.void;
  if (conversion?.kind === ConversionKind.InterpolatedStringHandler) return undefined;
  const type = conversion?.kind === ConversionKind.InterpolatedString ? convertedType : (ownTypeOf(value, model) ?? convertedType);
  return type?.containsError ? undefined : type;
}

export const CAUTIONS: Readonly<Record<Hazard, string>> = {
  changed: "What the expression reads may have changed by then.",
  reordered: "The expression is then evaluated earlier or later than other code, and their order may show.",
  skipped: "The expression has an effect, and is then not evaluated in the same cases.",
  repeated: "The expression is then evaluated anew each time, and may give another value.",
  guarded: "What the expression throws may then be handled elsewhere.",
  aliased: "The value is passed by reference, so a copy and its original differ if either changes meanwhile.",
  unbound: "The code has an error or an unknown type, so its effects are not known.",
};

const CHECKING = [SyntaxKind.CheckedStatement, SyntaxKind.UncheckedStatement, SyntaxKind.CheckedExpression, SyntaxKind.UncheckedExpression];

/** The `checked` or `unchecked` that is written around a node, if any. */
export function writtenCheckingAt(node: SyntaxNode): "checked" | "unchecked" | undefined {
  const kind = findAncestor(node, (outer) => CHECKING.includes(outer.kind))?.kind;
  return kind && (kind === SyntaxKind.CheckedStatement || kind === SyntaxKind.CheckedExpression ? "checked" : "unchecked");
}

/** How overflow is treated at a node, whether that is written or is the project's option. */
export function checkingAt(node: SyntaxNode, { compilation }: SemanticModel): "checked" | "unchecked" {
  return writtenCheckingAt(node) ?? (compilation.assembly.env.checksOverflow ? "checked" : "unchecked");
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

/** Whether the place changes the variable that the expression is, or keeps a reference to it, so that a copy would not do. */
export function needsVariable(value: SyntaxNode, effects: BodyEffects, model: SemanticModel): boolean {
  const aliasing = effects.aliasingOf(value);
  const bound = model.boundNodeOf(value);
  const isPinned = findAncestor(value, isStatement)?.kind === SyntaxKind.FixedStatement;
  return (
    isPinned ||
    (aliasing !== undefined && (aliasing.escapes || (aliasing.mayWrite && bound instanceof ExpressionNode && Places.isPlace(bound))))
  );
}
