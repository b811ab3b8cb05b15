/** Gives a selected expression a name: declares a local for it just before its statement. */

import { Annotation, oblivious } from "../../../flow/nullable/types/annotated-type";
import { effectsAround } from "../../../semantics/effects/body-effects";
import { declaringToken, standaloneOf } from "../../../syntax/name-syntax";
import type { SemanticModel } from "../../../semantics/semantic-model";
import { SpecialType, TypeKind } from "../../../symbols/kinds";
import type { TypeSymbol } from "../../../symbols/types";
import { isIdentifierPart } from "../../../syntax/characters";
import {
  isBasePropertyDeclaration,
  isBinaryExpression,
  isMemberDeclaration,
  isPattern,
  isSimpleName,
  isStatement,
  skipParentheses,
} from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { findAncestor, isWithin } from "../../../syntax/navigation";
import type { ExpressionSyntax, SimpleNameSyntax, SyntaxNode } from "../../../syntax/nodes";
import { textOf } from "../../../syntax/tree";
import { surrounded } from "../../editing/code-writer";
import { replacing } from "../../editing/edit-set";
import { keepingInferredName, namesWithin, nodesWithin, isInExpressionTree } from "../../editing/expressions";
import { annotationsAt, isSpeakable, nameFor, typeWriterAt, unusedName } from "../../editing/naming";
import { anchorAround, prepending } from "../../editing/placement";
import type { ActionContext, Plan, Refactoring } from "../action";
import {
  designationsIn,
  isDiscarded,
  isWritten,
  ownTypeOf,
  typeOfLocalFor,
  usesOfLocal,
  CAUTIONS,
  checkingAt,
  needsVariable,
  writtenCheckingAt,
} from "../values";

export const introduceLocal: Refactoring = {
  name: "introduce-local",
  kind: "refactor.extract",
  offer(context) {
    const { model, selectedValue: value } = context;
    const anchor = value && anchorAround(value);
    if (!anchor || anchor.parent!.kind === SyntaxKind.LabeledStatement || isInExpressionTree(value, model)) return [];
    const type = typeOfLocalFor(value, model);
    if (!type || type.isVoid || !(isSpeakable(type) || type === ownTypeOf(value, model))) return [];
    const isConstant = isConstantValue(value, type, model);
    if (isDiscarded(value, model) || usesWhatPrecedes(value, anchor) || declaresForOthers(value, model)) return [];
    const effects = isConstant ? undefined : effectsAround(value, model);
    const start = anchor.kind === SyntaxKind.ArrowExpressionClause ? anchor.expression : anchor;
    const hazard = effects?.hazardOfHoisting(value, start, type !== ownTypeOf(value, model));
    if (hazard === "repeated" || hazard === "skipped" || (effects && needsVariable(value, effects, model))) return [];
    const differs = checkingAt(value, model) !== checkingAt(anchor, model) && effects?.mayOverflow(value);
    const checkings = differs
      ? [checkingAt(value, model)]
      : [undefined, ...(writtenCheckingAt(value) === "unchecked" ? ["unchecked"] : [])];
    return [
      {
        title: isConstant ? "Introduce a local constant" : "Introduce a local",
        caution: hazard && CAUTIONS[hazard],
        plan: () => checkings.map((checking) => plan(value, type, anchor, checking, context)),
      },
    ];
  },
};

function plan(
  value: ExpressionSyntax,
  type: TypeSymbol,
  anchor: SyntaxNode,
  checking: string | undefined,
  { model, writer, settings }: ActionContext,
): Plan {
  const name = settings.name ?? unusedName(nameFor(value), isNameUsedAround(value, model));
  const isNull = type.isReferenceType && model.constantOf(value) === null;
  const written = (): string =>
    typeWriterAt(value, model)(type, isNull ? oblivious(type).with(Annotation.Annotated) : annotationsAt(value, model));
  const head = isConstantValue(value, type, model) ? `const ${written()}` : type === ownTypeOf(value, model) ? "var" : written();
  const lines = surrounded(
    `${head} ${name} = ${checking ? `${checking}(` : ""}`,
    writer.linesOf(skipParentheses(value)),
    checking ? ");" : ";",
  );
  const place = outermostParentheses(value);
  const needsGap = isIdentifierPart(model.tree.text.charCodeAt(place.start - 1));
  const inner = [...keepingInferredName(place, model), replacing(place, (needsGap ? " " : "") + name)];
  return { edits: prepending(anchor, lines, inner, model, writer, name) };
}

function outermostParentheses(expression: SyntaxNode): SyntaxNode {
  return expression.parent?.kind === SyntaxKind.ParenthesizedExpression ? outermostParentheses(expression.parent) : expression;
}

/** Any word of the member is avoided, so that the new name neither hides nor clashes. */
function isNameUsedAround(node: SyntaxNode, model: SemanticModel): (name: string) => boolean {
  const member = findAncestor(node, (outer) => isMemberDeclaration(outer) && outer.kind !== SyntaxKind.GlobalStatement);
  const words = new Set(textOf(member ?? model.tree.root).match(/[\p{L}\p{N}_]+/gu));
  return (name) => words.has(name) || (name === "value" && member !== undefined && isBasePropertyDeclaration(member));
}

function isConstantValue(value: SyntaxNode, type: TypeSymbol, model: SemanticModel): boolean {
  const canBeConstant = type.typeKind === TypeKind.Enum || (type.special >= SpecialType.Boolean && type.special <= SpecialType.String);
  return canBeConstant && model.constantOf(value) !== undefined && type === ownTypeOf(value, model);
}

/** In `Read(out var size) + size`, the second `size` needs what stands before it. */
function usesWhatPrecedes(value: SyntaxNode, anchor: SyntaxNode): boolean {
  const precedes = (node: SyntaxNode): boolean => node.start < value.start;
  const givesValue = (node: SyntaxNode): boolean =>
    precedes(node) &&
    (isSimpleName(node)
      ? isWritten(node) && !isWithin(value, standaloneOf(node).parent!)
      : !isStatement(node) && declaringToken(node) !== undefined);
  const earlier = new Set(nodesWithin(anchor, givesValue, precedes).map((node) => (node as SimpleNameSyntax).identifier?.text));
  return namesWithin(value).some(({ identifier }) => earlier.has(identifier.text));
}

/** In `if (shape is Box box) Open(box);`, only the test itself tells that `box` has a value. */
function declaresForOthers(value: SyntaxNode, model: SemanticModel): boolean {
  const isConditional = (node: SyntaxNode): boolean => isPattern(node) || (isBinaryExpression(node) && isWithin(node, value));
  return designationsIn(value).some((designation) => {
    const variable = findAncestor(designation, isConditional) && model.declaredSymbol(designation);
    return variable && usesOfLocal(variable, model).some((use) => !isWithin(use, value));
  });
}
