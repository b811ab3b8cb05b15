/** Turns a chain of `if` and `else if` that tests one value into a `switch` statement. */

import { analyzeControlFlow } from "../../../../flow/regions/control-flow";
import { type BodyEffects, effectsAround } from "../../../../semantics/effects/body-effects";
import { Effect, Effects } from "../../../../semantics/effects/effects";
import { isPlainValue } from "../../../../semantics/effects/library";
import { regionAt } from "../../../../semantics/regions";
import type { SemanticModel } from "../../../../semantics/semantic-model";
import { SpecialType, SymbolKind } from "../../../../symbols/kinds";
import type { TypeSymbol } from "../../../../symbols/types";
import { skipParentheses } from "../../../../syntax/facts";
import { SyntaxKind } from "../../../../syntax/kind";
import type { ExpressionSyntax, IfStatementSyntax, SyntaxNode } from "../../../../syntax/nodes";
import { Precedence } from "../../../../syntax/precedence";
import { textOf } from "../../../../syntax/tree";
import { withoutSpace } from "../../../editing/comments";
import { replacing } from "../../../editing/edit-set";
import { nodesWithin } from "../../../editing/expressions";
import type { ActionContext, Plan, Refactoring } from "../../action";
import { canReachEnd, declaresNames, linesWithin, statementsOf } from "./branches";
import { codeOf, hasPlainOperator, ifAt, operandOf, operandsOf } from "./conditions";

/** One `case` label. */
interface Test {
  readonly whole: ExpressionSyntax;
  readonly subject: ExpressionSyntax;
  readonly pattern: SyntaxNode;
  readonly label: string;
}

interface Section {
  /** None for the last `else`. */
  readonly tests: readonly Test[];
  readonly branch: SyntaxNode;
}

export const ifToSwitch: Refactoring = {
  name: "if-to-switch",
  kind: "refactor.rewrite",
  offer(context) {
    const { model } = context;
    const statement = ifAt(context);
    const sections = statement && statement.parent!.kind !== SyntaxKind.ElseClause ? sectionsOf(statement, model) : undefined;
    const tests = sections?.flatMap((section) => section.tests) ?? [];
    if (tests.length < 2 || new Set(tests.map(({ subject }) => withoutSpace(textOf(subject)))).size > 1) return [];
    if (convertsItself(model.typeInfo(tests[0].subject).type)) return [];
    const effects = effectsAround(statement!, model);
    if (!effects || model.constantOf(tests[0].subject) !== undefined || leavesSwitch(statement!, model)) return [];
    return [{ title: "Turn into a 'switch'", caution: cautionFor(tests, effects), plan: () => plan(statement!, sections!, context) }];
  },
};

function sectionsOf(statement: SyntaxNode, model: SemanticModel): Section[] | undefined {
  if (statement.kind !== SyntaxKind.IfStatement) return [{ tests: [], branch: statement }];
  const tests = operandsOf(statement.condition, SyntaxKind.LogicalOrExpression, model).map((term) => testIn(term, model));
  if (!tests.every((test) => test !== undefined)) return undefined;
  const rest = statement.else ? sectionsOf(statement.else.statement, model) : [];
  return rest && [{ tests, branch: statement.statement }, ...rest];
}

/** What follows the first `&&` becomes a `when` clause. */
function testIn(whole: ExpressionSyntax, model: SemanticModel): Test | undefined {
  const [first, ...guards] = operandsOf(whole, SyntaxKind.LogicalAndExpression, model);
  const when = guards.length > 0 ? ` when ${guards.map((guard) => operandOf(codeOf(guard), Precedence.ConditionalAnd)).join(" && ")}` : "";
  const testing = (subject: ExpressionSyntax, pattern: SyntaxNode): Test => ({
    whole,
    subject: skipParentheses(subject),
    pattern,
    label: `case ${textOf(pattern)}${when}:`,
  });
  if (first.kind === SyntaxKind.IsPatternExpression) return testing(first.expression, first.pattern);
  if (first.kind === SyntaxKind.IsExpression) return testing(first.left, first.right);
  if (first.kind !== SyntaxKind.EqualsExpression || !hasPlainOperator(first, model)) return undefined;
  const [subject, value] = model.constantOf(first.right) === undefined ? [first.right, first.left] : [first.left, first.right];
  const constant = model.constantOf(value);
  const { type, conversion } = model.typeInfo(subject);
  // A pattern matches NaN, and compares a string by its value even as an `object`. `==` does neither.
  const differs = Number.isNaN(constant) || (typeof constant === "string" && type !== model.typeInfo(value).type);
  return constant === undefined || differs || conversion?.isUserDefined ? undefined : testing(subject, value);
}

/** A `switch` on a value with an implicit operator to a number or a string tests what that gives. */
function convertsItself(type: TypeSymbol | undefined): boolean {
  const own = type?.stripped;
  if (own?.kind !== SymbolKind.NamedType || own.special !== SpecialType.None) return false;
  return own.membersNamed("op_Implicit").some((operator) => isPlainValue(operator.type)) || convertsItself(own.baseType);
}

/** In a section, `break` and `goto case` would mean the new statement. */
function leavesSwitch(statement: IfStatementSyntax, model: SemanticModel): boolean {
  const region = regionAt(model, statement);
  const kinds = [SyntaxKind.BreakStatement, SyntaxKind.GotoCaseStatement, SyntaxKind.GotoDefaultStatement];
  return typeof region === "string" || analyzeControlFlow(region).exitPoints.some(({ kind }) => kinds.includes(kind));
}

const WITH_PARTS = [SyntaxKind.Subpattern, SyntaxKind.ListPattern];

/** A `switch` reads its value, and each part of that which a pattern looks at, only once. */
function cautionFor(tests: readonly Test[], effects: BodyEffects): string | undefined {
  const [{ subject }] = tests;
  const value = effects.of(subject);
  const looksInside = tests.some(({ pattern }) => nodesWithin(pattern, ({ kind }) => WITH_PARTS.includes(kind)).length > 0);
  const disturbs = ({ whole }: Test): boolean => effects.of(whole).disturbs(looksInside ? Effects.unknown().add(value) : value);
  const isStable = value.canBeRepeated && !value.has(Effect.Unbound) && !tests.some(disturbs);
  return isStable ? undefined : `'${textOf(subject)}' is then evaluated once, and may have given another value in a later test.`;
}

function plan(statement: IfStatementSyntax, sections: readonly Section[], { model, writer }: ActionContext): Plan {
  const lines = sections.flatMap(({ tests, branch }) => {
    const labels = tests.length > 0 ? tests.map(({ label }) => label) : ["default:"];
    const body = [...linesWithin(branch, writer), ...(canReachEnd(branch, model) ? ["break;"] : [])];
    // The variables of all sections share one scope.
    return [...labels, ...(declaresNames(statementsOf(branch)) ? ["{", ...writer.indented(body), "}"] : writer.indented(body))];
  });
  const code = writer.block(`switch (${textOf(sections[0].tests[0].subject)})`, lines);
  return { edits: [replacing(statement, writer.join(code, writer.indentationAt(statement.start)))] };
}
