/** Fixes of the rules about tests for null. */

import { BoundKind } from "../../../binding/bound/base";
import type { BoundObjectCreation } from "../../../binding/bound/creations";
import type { BoundParameter } from "../../../binding/bound/names";
import { unconverted } from "../../../binding/bound/nodes";
import type { BoundThrow } from "../../../binding/bound/statements";
import { patternTestOf } from "../../../rules/nulls/as-and-null-check";
import { coalescedValuesOf } from "../../../rules/nulls/coalesce-statement";
import { guardedReceiverOf } from "../../../rules/nulls/null-propagation";
import { checkedAssignmentOf } from "../../../rules/nulls/throw-expression";
import { assignmentOf, expressionOf, soleStatementOf, statementsOf } from "../../../rules/support/code";
import { nullGuardOf, nullTestOf } from "../../../rules/support/null-tests";
import { NONE } from "../../../symbols/symbol";
import { SyntaxKind } from "../../../syntax/kind";
import { LanguageVersion } from "../../../syntax/language-version";
import type { AssignmentExpressionSyntax, CastExpressionSyntax } from "../../../syntax/nodes";
import { Precedence } from "../../../syntax/precedence";
import { textOf } from "../../../syntax/tree";
import { surrounded } from "../../editing/code-writer";
import { inserting, replacing } from "../../editing/edit-set";
import { tightnessOf } from "../../editing/expressions";
import { isListed } from "../../editing/placement";
import { typeNameBeforeDot } from "../../type-names";
import { operandText, ruleFixer, writtenAs } from "./rule-fixer";

const throwText = (thrown: BoundThrow): string => `throw ${textOf(writtenAs(thrown.value!))}`;

export const NULL_FIXERS = [
  ruleFixer({
    code: "IDE0016",
    title: "Use a throw expression",
    restsOnMember: true,
    plan(site) {
      const guard = site.bound(BoundKind.If)!;
      const { thrown, assignment } = checkedAssignmentOf(guard, site.body)!;
      const isNext = assignmentOf(site.body.statementsAfter(guard)[0]) === assignment;
      const caution = isNext ? site.cautionForTest(nullTestOf(guard.condition)!) : "The statements between then run before the check.";
      return { edits: [site.writer.removing(guard.syntax), inserting(assignment.syntax.end, ` ?? ${throwText(thrown)}`)], caution };
    },
  }),
  ruleFixer({
    code: "IDE0019",
    title: "Use a pattern",
    restsOnMember: true,
    plan(site) {
      const declaration = site.bound(BoundKind.LocalDeclaration)!;
      const { cast, condition, test } = patternTestOf(declaration, site.body)!;
      const [{ local }] = declaration.declarators;
      if (cast.syntax.kind !== SyntaxKind.AsExpression || local.type !== cast.type) return undefined;
      const [value, pattern] = [textOf(cast.syntax.left), `${textOf(cast.syntax.right)} ${textOf(local.identifier)}`];
      const isNegated = test.isNull && !site.supports(LanguageVersion.CSharp9);
      const code = isNegated ? `!(${value} is ${pattern})` : `${value} is ${test.isNull ? "not " : ""}${pattern}`;
      const [next] = site.body.statementsAfter(declaration);
      const comesFirst = next.kind === BoundKind.If && next.condition.syntax.start === condition.syntax.start;
      const caution =
        comesFirst || !site.effects.hazardOfDelaying(cast.syntax.left, [test.operand.syntax])
          ? undefined
          : "The value is then evaluated later, and perhaps not at all.";
      return { edits: [site.writer.removing(declaration.syntax), site.replace(condition.syntax, code, Precedence.Relational)], caution };
    },
  }),
  ruleFixer({
    code: "IDE0029",
    title: "Use '??'",
    plan(site) {
      const node = site.bound(BoundKind.Conditional)!;
      const test = nullTestOf(node.condition)!;
      const fallback = writtenAs(node.sources[Number(!test.isNull)]);
      const right = fallback.kind === SyntaxKind.ThrowExpression ? textOf(fallback) : operandText(fallback, Precedence.Coalescing);
      const code = `${operandText(test.operand.syntax, Precedence.ConditionalOr)} ?? ${right}`;
      return { edits: [site.replace(node.syntax, code, Precedence.Coalescing)], caution: site.cautionForTest(test) };
    },
  }),
  ruleFixer({
    code: "IDE0031",
    title: "Use '?.'",
    redefines: true,
    plan(site) {
      const node = site.bound(BoundKind.If, BoundKind.Conditional)!;
      const { receiver, use, test } = guardedReceiverOf(node, site.body)!;
      // A parenthesis would end what the `?.` skips.
      if (receiver.start !== use.start) return undefined;
      const rest = site.context.tree.text.slice(test.operand.type?.isValueType ? receiver.parent!.end : receiver.end, use.end);
      const code = `${textOf(receiver)}?${rest}`;
      const caution =
        test.operand.type?.isValueType && node.kind === BoundKind.If ? "The call then works on a copy." : site.cautionForTest(test);
      if (node.kind === BoundKind.Conditional) return { edits: [site.replace(node.syntax, code, Precedence.Unary)], caution };
      const others = statementsOf(node.whenTrue).slice(1);
      if (others.length > 0 && (!isListed(node.syntax) || test.operand.kind === BoundKind.PropertyAccess)) return undefined;
      return { edits: [site.rewrite(node.syntax, [`${code};`, ...others.map(({ syntax }) => textOf(syntax))])], caution };
    },
  }),
  ruleFixer({
    code: "IDE0041",
    title: "Use 'is null'",
    redefines: true,
    plan(site) {
      const found = site.bound(BoundKind.Call, BoundKind.Binary)!;
      const parent = site.body.parentOf(found);
      const node = parent.kind === BoundKind.Unary && nullTestOf(parent) ? parent : found;
      const { operand, isNull } = nullTestOf(node)!;
      const value = operandText(
        found.kind === BoundKind.Binary ? (operand.syntax as CastExpressionSyntax).expression : operand.syntax,
        Precedence.Shift,
      );
      const pattern = isNull ? "null" : site.supports(LanguageVersion.CSharp9) ? "not null" : "object";
      return [site.replace(node.syntax, `${value} is ${pattern}`, Precedence.Relational)];
    },
  }),
  ruleFixer({
    code: "IDE0074",
    title: "Use '??='",
    plan(site) {
      const node = site.bound(BoundKind.If, BoundKind.Coalesce)!;
      const assignment = node.kind === BoundKind.If ? assignmentOf(soleStatementOf(node.whenTrue))! : unconverted(node.right);
      const { left, operatorToken } = assignment.syntax as AssignmentExpressionSyntax;
      const operator = [replacing(operatorToken, "??=")];
      const edit =
        node.kind === BoundKind.If
          ? site.rewrite(node.syntax, surrounded("", site.writer.linesOf(assignment.syntax, operator), ";"))
          : site.replace(
              node.syntax,
              `${textOf(left)} ??=${site.context.tree.text.slice(operatorToken.end, assignment.syntax.end)}`,
              Precedence.Assignment,
            );
      return [edit];
    },
  }),
  ruleFixer({
    code: "IDE0270",
    title: "Use '??'",
    restsOnMember: true,
    plan(site) {
      const guard = site.bound(BoundKind.If)!;
      const { value, fallback, test } = coalescedValuesOf(guard, site.body)!;
      const left = writtenAs(value);
      const right = fallback.kind === BoundKind.Throw ? throwText(fallback) : operandText(writtenAs(fallback), Precedence.Coalescing);
      const isLoose = tightnessOf(left) <= Precedence.Coalescing;
      const isLocal = test.operand.kind === BoundKind.Local;
      // `var x = maybe ?? throw …` would lose the `?` of a struct.
      if (test.operand.type?.isValueType && fallback.kind === BoundKind.Throw) return undefined;
      const edits = [
        ...(isLoose ? [inserting(left.start, "(")] : NONE),
        inserting(left.end, `${isLoose ? ")" : ""} ?? ${right}`),
        site.writer.removing(guard.syntax),
      ];
      return { edits, caution: isLocal ? site.cautionForTest(test) : "The variable is then not set to null first." };
    },
  }),
  ruleFixer({
    code: "IDE1005",
    title: "Use '?.Invoke'",
    plan(site) {
      const guard = site.bound(BoundKind.If);
      const test = guard && nullGuardOf(guard, false);
      const call = test?.statement.syntax === site.node ? expressionOf(test.statement)?.syntax : undefined;
      if (call?.kind !== SyntaxKind.InvocationExpression) return undefined;
      const head = `${operandText(test!.operand.syntax, Precedence.Primary)}?.Invoke`;
      return {
        edits: [site.rewrite(guard!.syntax, surrounded(head, site.writer.linesOf(call.argumentList), ";"))],
        caution: site.cautionForTest(test!),
      };
    },
  }),
  ruleFixer({
    code: "CA1510",
    title: "Use 'ThrowIfNull'",
    redefines: true,
    plan(site) {
      const guard = site.bound(BoundKind.If)!;
      const test = nullGuardOf(guard, true)!;
      const { type, args } = unconverted((test.statement as BoundThrow).value!) as BoundObjectCreation;
      const { name } = (test.operand as BoundParameter).parameter;
      const code = `${typeNameBeforeDot(type, site.body.scopeOf(guard))}.ThrowIfNull(${textOf(test.operand.syntax)});`;
      const caution = args.at(0)?.value.constant === name ? site.cautionForTest(test) : `The exception then names the parameter '${name}'.`;
      return { edits: [replacing(guard.syntax, code)], caution };
    },
  }),
];
