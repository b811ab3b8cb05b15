/** The switch statement, and the `goto case` and `goto default` inside it. */

import { GotoCaseNeedsCast, GotoCaseOutsideSwitch, LabelNotFound } from "../../diagnostics/catalogue/statements";
import { ConstantExpected } from "../../diagnostics/catalogue/syntax";
import type { Sink } from "../../diagnostics/diagnostic";
import { Decimal } from "../../symbols/constant";
import { nullableOf } from "../../symbols/generics/construction";
import { SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import { sameType, type TypeSymbol } from "../../symbols/types";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import { textOf } from "../../syntax/tree";
import { BoundKind } from "../bound/base";
import type { BoundExpression, BoundPattern } from "../bound/nodes";
import { BoundJump, BoundSwitch, BoundSwitchLabel, BoundSwitchSection } from "../bound/statements";
import { classifyCast, classifyImplicit } from "../conversions/classify";
import { applyConversion, convert, recover } from "../conversions/convert";
import { badExpression, bindCondition, bindValue } from "../expressions/expression";
import { type Scope, type OpenSwitch } from "../scope";
import { declareExpressionVariables, declareStatement, openScope } from "../statements/scopes";
import { bindStatement } from "../statements/statement";
import { bindConstantPattern, toPatternConstant } from "./constant-patterns";
import { checkSwitchLabels } from "./coverage";
import { bindPattern } from "./pattern";
import { bindSwitchOperand } from "./switch-expression";
import * as Errors from "../../diagnostics/catalogue/patterns";
import type * as Syntax from "../../syntax/nodes";

export function bindSwitchStatement(syntax: Syntax.SwitchStatementSyntax, outer: Scope, sink: Sink): BoundSwitch {
  const operand = toGoverningType(bindSwitchOperand(syntax.expression, Errors.NothingToSwitchOn, outer, sink), outer, sink);
  if (syntax.sections.length === 0 && !syntax.openBraceToken.isMissing) sink.report(Errors.EmptySwitch, syntax.openBraceToken);
  const scope = openScope(syntax, outer);
  scope.breakTarget = syntax;
  const places = syntax.sections.map((section) => declareSection(section, scope));

  const open: OpenSwitch = { type: operand.type!, jumps: [] };
  scope.openSwitch = open;
  const sections = syntax.sections.map((section, index) => bindSection(section, open.type, places[index], sink));
  scope.openSwitch = undefined;

  const labels = sections.flatMap((section) => section.labels);
  const { targets, repeated } = indexLabels(labels, sink);
  for (const jump of open.jumps) {
    // The constant may be an absent package's. Any label will do to show that control leaves the section.
    if (jump.caseValue?.hasErrors && scope.env.holes) jump.target = labels.at(-1)?.syntax;
    else resolveJump(jump, targets, sink);
  }
  return new BoundSwitch(syntax, scope, operand, sections, checkSwitchLabels(operand, labels, repeated, scope, sink));
}

/** An integer, `bool`, `char`, string or enum, or a nullable one: all that a switch could take before patterns. */
function isClassicType(type: TypeSymbol): boolean {
  const { special, typeKind } = type.stripped;
  return typeKind === TypeKind.Enum || special === SpecialType.String || (special >= SpecialType.Boolean && special <= SpecialType.UInt64);
}

/** A type with exactly one implicit conversion to a classic type is switched on as that type. */
function toGoverningType(operand: BoundExpression, scope: Scope, sink: Sink): BoundExpression {
  const type = operand.type!;
  if (type.stripped.special === SpecialType.Boolean) requireFeature(Feature.SwitchOnBool, operand.syntax, sink);
  if (type.isError || isClassicType(type)) return operand;
  const [direct, lifted] = [new Set<TypeSymbol>(), new Set<TypeSymbol>()];
  for (let holder: TypeSymbol | undefined = type.stripped; holder; holder = holder.baseType) {
    for (const method of holder.kind === SymbolKind.NamedType ? holder.membersNamed("op_Implicit") : []) {
      const source = method.kind === SymbolKind.Method ? method.parameters.at(0)?.type : undefined;
      if (!source || !sameType(source.stripped, holder) || !isClassicType(method.type)) continue;
      if (!type.nullableUnderlying || source.nullableUnderlying) direct.add(method.type);
      else lifted.add(method.type.isValueType ? nullableOf(method.type.stripped) : method.type);
    }
  }
  const results = direct.size > 0 ? direct : lifted;
  if (results.size === 1) return convert(operand, [...results][0], scope, sink);
  if (scope.env.languageVersion < Feature.PatternMatching.version) sink.report(Errors.SwitchOnTypeTooNew, operand.syntax);
  return operand;
}

/** The variables of its labels are its own. Those of its statements belong to the whole switch. */
function declareSection(syntax: Syntax.SwitchSectionSyntax, outer: Scope): Scope {
  const scope = openScope(syntax, outer);
  for (const label of syntax.labels) declareExpressionVariables(label.kind === SyntaxKind.CaseSwitchLabel ? label.value : label, scope);
  for (const statement of syntax.statements) declareStatement(statement, outer, scope);
  return scope;
}

function bindSection(syntax: Syntax.SwitchSectionSyntax, input: TypeSymbol, scope: Scope, sink: Sink): BoundSwitchSection {
  const labels = syntax.labels.map((label) => bindLabel(label, input, scope, sink));
  return new BoundSwitchSection(
    syntax,
    scope,
    labels,
    syntax.statements.map((statement) => bindStatement(statement, scope, sink)),
  );
}

function bindLabel(syntax: Syntax.SwitchLabelSyntax, input: TypeSymbol, scope: Scope, sink: Sink): BoundSwitchLabel {
  if (syntax.kind === SyntaxKind.DefaultSwitchLabel) return new BoundSwitchLabel(syntax, undefined, undefined, true);
  if (syntax.kind === SyntaxKind.CasePatternSwitchLabel) {
    const pattern = bindPattern(syntax.pattern, input, scope, sink);
    return new BoundSwitchLabel(syntax, pattern, syntax.whenClause && bindCondition(syntax.whenClause.condition, scope, sink), true);
  }
  const { value } = syntax;
  const pattern = bindConstantPattern(value, value, input, scope, sink);
  if (value.kind === SyntaxKind.IdentifierName && !pattern.hasErrors && textOf(value) === "_")
    sink.report(Errors.UnderscoreIsConstant, value);
  return new BoundSwitchLabel(syntax, pattern, undefined, true);
}

const DEFAULT_KEY = "default";

/** Constants of different types are different labels: `case 1:` and `case 1L:` on an object. */
function keyOf({ constant, type }: BoundExpression): string {
  if (constant === null) return "null";
  return `${type?.canonical.hash} ${constant instanceof Decimal ? String(constant).replace(/\.0*$|(\.\d*?)0+$/, "$1") : String(constant)}`;
}

function constantOf(pattern: BoundPattern): BoundExpression | undefined {
  return pattern.kind === BoundKind.ConstantPattern && !pattern.hasErrors ? pattern.value : undefined;
}

function indexLabels(
  labels: readonly BoundSwitchLabel[],
  sink: Sink,
): { targets: Map<string, BoundSwitchLabel>; repeated: Set<BoundSwitchLabel> } {
  const targets = new Map<string, BoundSwitchLabel>();
  const repeated = new Set<BoundSwitchLabel>();
  for (const label of labels) {
    const value = label.pattern && constantOf(label.pattern);
    if (label.guard || (label.pattern && !value)) continue;
    const key = value ? keyOf(value) : DEFAULT_KEY;
    if (!targets.has(key)) {
      targets.set(key, label);
    } else if (label.syntax.kind !== SyntaxKind.CasePatternSwitchLabel) {
      sink.report(Errors.DuplicateCase, label.syntax, textOf(label.syntax));
      repeated.add(label);
    }
  }
  return { targets, repeated };
}

export function bindGotoCase(syntax: Syntax.GotoStatementSyntax, scope: Scope, sink: Sink): BoundJump {
  let home: Scope | undefined = scope;
  while (home && !home.openSwitch) home = home.parent;
  const open = home?.owner === scope.owner ? home.openSwitch : undefined;
  const written = syntax.expression && bindValue(syntax.expression, scope, sink);
  if (!open) {
    if (home) sink.report(LabelNotFound, syntax.gotoKeyword, labelTextOf(syntax));
    else sink.report(GotoCaseOutsideSwitch, syntax);
    return new BoundJump(syntax, undefined, undefined, written && recover(written, scope, sink));
  }
  const jump = new BoundJump(syntax, undefined, undefined, written && toCaseValue(written, open.type, syntax, scope, sink));
  open.jumps.push(jump);
  return jump;
}

function toCaseValue(written: BoundExpression, type: TypeSymbol, jump: Syntax.SyntaxNode, scope: Scope, sink: Sink): BoundExpression {
  if (written.type && written.constant === undefined && !written.hasErrors) {
    sink.report(ConstantExpected, jump);
    return badExpression(written.syntax, scope, [written]);
  }
  const conversion = written.hasErrors || type.isError ? undefined : classifyCast(written, type, scope);
  if (!conversion?.exists || classifyImplicit(written, type, scope).exists) {
    return toPatternConstant(written.kind === BoundKind.Default ? convert(written, type, scope, sink) : written, type, scope, sink);
  }
  sink.report(GotoCaseNeedsCast, jump, type);
  return toPatternConstant(
    applyConversion(written, classifyCast(written, type.stripped, scope), type.stripped, scope, sink),
    type,
    scope,
    sink,
  );
}

function resolveJump(jump: BoundJump, targets: ReadonlyMap<string, BoundSwitchLabel>, sink: Sink): void {
  const { caseValue, syntax } = jump;
  if (caseValue ? caseValue.hasErrors : syntax.kind === SyntaxKind.GotoCaseStatement) return;
  jump.target = targets.get(caseValue ? keyOf(caseValue) : DEFAULT_KEY)?.syntax;
  if (!jump.target) sink.report(LabelNotFound, syntax, labelTextOf(syntax as Syntax.GotoStatementSyntax));
}

function labelTextOf({ expression }: Syntax.GotoStatementSyntax): string {
  return expression ? `case ${textOf(expression)}:` : "default:";
}
