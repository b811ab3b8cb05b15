/** IDE0019 */

import { BoundKind } from "../../binding/bound/base";
import { type BoundExpression, type BoundNode, type BoundStatement, unconverted } from "../../binding/bound/nodes";
import { BinaryOperator, type BoundBinary, type BoundTypeTest } from "../../binding/bound/operators";
import type { BoundLocalDeclaration, BoundLocalFunction } from "../../binding/bound/statements";
import { FlowWalker } from "../../binding/control-flow/flow-walker";
import type { FlowState } from "../../binding/control-flow/states";
import type { LocalSymbol } from "../../symbols/locals";
import type { CodeSymbol } from "../../symbols/symbol";
import { LanguageVersion } from "../../syntax/language-version";
import { type RuleBody, variableOf } from "../body";
import type { SdkRule } from "../rule";
import { isWritten } from "../support/access";
import { covers, isReference, mentions, refersTo, soleDeclaratorOf } from "../support/code";
import { type NullTest, nullTestOf } from "../support/null-tests";
import { reachOfVariableAt } from "../support/scopes";

export const asAndNullCheck: SdkRule = {
  code: "IDE0019",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: "csharp_style_pattern_matching_over_as_with_null_check",
  language: LanguageVersion.CSharp7,
  finds: "`as` and a null check, in place of a pattern",
  why: "With `is T name`, the variable can only be used where the test has passed.",
  example: `int Size(object value) {\n    [|var text = value as string;|]\n    return text != null ? text.Length : 0;\n}`,
  message: "This 'as' and the test of '{0}' for null can be one pattern",
  body: {
    LocalDeclaration(node, body) {
      if (patternTestOf(node, body)) body.report(node.syntax, node.declarators[0].local.name);
    },
  },
};

/** The test that can declare the variable. */
export function patternTestOf(
  declaration: BoundLocalDeclaration,
  body: RuleBody,
): { cast: BoundTypeTest; condition: BoundExpression; test: NullTest } | undefined {
  const { local, initializer: cast } = soleDeclaratorOf(declaration) ?? {};
  if (!local || cast?.kind !== BoundKind.TypeTest || !cast.isAs || cast.type.isValueType || cast.type.isDynamic || body.hasErrors)
    return undefined;
  const [first, ...others] = body.referencesTo(local);
  const condition = first && (body.consumerOf(first) as BoundExpression);
  const test = condition && nullTestOf(condition);
  if (!test || test.form === "call" || test.isUserDefined || body.functionOf(first) !== body.functionOf(declaration)) return undefined;
  const reach = reachOfVariableAt(condition.syntax);
  if (!reach || !others.every((each) => covers({ syntax: reach }, each))) return undefined;
  const following = body.statementsAfter(declaration);
  const holder = following.findIndex((each) => covers(each, condition));
  if (holder < 0 || isLoop(following[holder]) || body.isInExpressionTree(condition)) return undefined;
  const operand = unconverted(cast.operand);
  const isChanged = (variable: CodeSymbol): boolean =>
    body
      .referencesTo(variable)
      .some((each) => each.syntax.start > cast.syntax.end && each.syntax.start < condition.syntax.start && isWritten(each, body));
  const joins = (operator: BinaryOperator): boolean =>
    body.ancestorOf(condition, (each) => each.kind === BoundKind.Binary && each.operator === operator) !== undefined;
  if (joins(BinaryOperator.ConditionalAnd) && joins(BinaryOperator.ConditionalOr)) return undefined;
  if (isReference(operand) ? isChanged(variableOf(operand)) : holder > 0) return undefined;
  return new TestedUses(local, condition, test.isNull).areAllGuarded(following) ? { cast, condition, test } : undefined;
}

const isLoop = ({ kind }: BoundNode): boolean => kind === BoundKind.While || kind === BoundKind.Do || kind === BoundKind.For;

/** Whether the test has passed, or the variable has been given another value. */
class Passed implements FlowState<Passed> {
  constructor(
    public isReachable: boolean,
    public holds: boolean,
  ) {}

  clone(): Passed {
    return new Passed(this.isReachable, this.holds);
  }

  join(other: Passed): boolean {
    const { isReachable, holds } = this;
    this.isReachable ||= other.isReachable;
    this.holds &&= other.holds;
    return isReachable !== this.isReachable || holds !== this.holds;
  }

  meet(other: Passed): void {
    this.isReachable &&= other.isReachable;
    this.holds ||= other.holds;
  }
}

/** Definite assignment, as it would be if the test declared the variable. */
class TestedUses extends FlowWalker<Passed> {
  private hasBareUse = false;

  constructor(
    private readonly local: LocalSymbol,
    private readonly condition: BoundExpression,
    private readonly isNull: boolean,
  ) {
    super();
  }

  areAllGuarded(statements: readonly BoundStatement[]): boolean {
    this.state = this.beginPass();
    this.visitStatements(statements);
    return !this.hasBareUse;
  }

  protected beginPass(): Passed {
    return new Passed(true, false);
  }

  protected unreachable(): Passed {
    return new Passed(false, true);
  }

  protected override assign(target: BoundExpression): void {
    this.state.holds ||= refersTo(target, this.local);
  }

  protected override visitLocalFunction(node: BoundLocalFunction): void {
    this.hasBareUse ||= mentions(node, this.local);
  }

  protected override visitExpression(node: BoundExpression): void {
    super.visitExpression(node);
    if (node.kind === BoundKind.IsPattern) this.noteTest(node);
    this.hasBareUse ||= refersTo(node, this.local) && !covers(this.condition, node) && !this.state.holds;
  }

  protected override visitRightOperand(node: BoundBinary): void {
    super.visitRightOperand(node);
    this.noteTest(node);
  }

  private noteTest(node: BoundExpression): void {
    if (node !== this.condition) return;
    this.unsplit();
    this.setConditional(new Passed(this.state.isReachable, true), this.state);
    if (this.isNull) this.negate();
  }
}
