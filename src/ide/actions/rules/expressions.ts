/** Fixes of the rules about expressions. */

import { BoundKind } from "../../../binding/bound/base";
import type { BoundCall } from "../../../binding/bound/calls";
import { type BoundExpression, unconverted } from "../../../binding/bound/nodes";
import { tokenAround, tokenParameterFor } from "../../../rules/calls/forward-cancellation-token";
import { distanceFromEnd, isLengthOf } from "../../../rules/expressions/index-from-end";
import { rangeOf } from "../../../rules/expressions/range";
import { memberNameOf, receiverOf, withParentheses } from "../../../rules/support/code";
import { isPlainValue } from "../../../semantics/effects/library";
import { escapeName } from "../../../symbols/display/display-types";
import { isBinaryExpression, skipParentheses } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { previousToken } from "../../../syntax/navigation";
import type {
  AssignmentExpressionSyntax,
  BinaryExpressionSyntax,
  ConditionalExpressionSyntax,
  InterpolationSyntax,
  InvocationExpressionSyntax,
  IsPatternExpressionSyntax,
  ObjectCreationExpressionSyntax,
} from "../../../syntax/nodes";
import { Precedence } from "../../../syntax/precedence";
import { textOf } from "../../../syntax/tree";
import { inserting, replacing } from "../../editing/edit-set";
import { tightnessOf } from "../../editing/expressions";
import { between, negationOf, operandText, ruleFixer } from "./rule-fixer";

export const EXPRESSION_FIXERS = [
  ruleFixer({
    code: "IDE0004",
    title: "Remove the cast",
    redefines: true,
    plan(site) {
      const { node } = site;
      const operand = node.kind === SyntaxKind.CastExpression ? node.expression : (node as BinaryExpressionSyntax).left;
      const inner = skipParentheses(operand);
      return [site.replace(node, textOf(inner), tightnessOf(inner))];
    },
  }),
  ruleFixer({ code: "IDE0034", title: "Use 'default'", plan: ({ node }) => [replacing(node, "default")] }),
  ruleFixer({
    code: "IDE0054",
    title: "Use a compound assignment",
    plan({ node }) {
      const { operatorToken, right } = node as AssignmentExpressionSyntax;
      const value = skipParentheses(right) as BinaryExpressionSyntax;
      const head = replacing(between(operatorToken.start, value.right.start), `${textOf(value.operatorToken)}= `);
      return value === right ? [head] : [head, replacing(between(value.end, right.end), "")];
    },
  }),
  ruleFixer({
    code: "IDE0056",
    title: "Count from the end",
    redefines: true,
    plan(site) {
      const index = site.node as BinaryExpressionSyntax;
      const { left, right } = site.bound(BoundKind.Binary)!;
      const caution = site.cautionForMerging(receiverOf(unconverted(left))!, right);
      return { edits: [replacing(index, `^${operandText(index.right, Precedence.Unary)}`)], caution };
    },
  }),
  ruleFixer({
    code: "IDE0057",
    title: "Use a range",
    redefines: true,
    plan(site) {
      const call = site.body.nodes.find(
        (each): each is BoundCall =>
          each.kind === BoundKind.Call && each.args.at(0)?.syntax.start === site.span.start && rangeOf(each) !== undefined,
      )!;
      const { start, end, fromEnd } = rangeOf(call)!;
      const receiver = call.receiver!;
      const bound = (index: BoundExpression | undefined): string => {
        const distance = index && distanceFromEnd(index, receiver);
        return index ? (distance ? "^" : "") + operandText((distance ?? index).syntax, Precedence.Unary) : "";
      };
      const last = fromEnd ? `^${fromEnd}` : end && isLengthOf(end, receiver) ? "" : bound(end);
      if ((fromEnd ?? 0n) < 0n || [start, end].some((each) => each && unconverted(each) !== each)) return undefined;
      const dot = previousToken(memberNameOf(call)!)!;
      const edit = replacing(between(previousToken(dot)!.end, call.syntax.end), `[${bound(start)}..${last}]`);
      if (call.method.definition.declarations.length > 0 && call.args.length === 1)
        return { edits: [edit], caution: "Another overload of 'Slice' is then called." };
      const isSameCode = call.args.length === 1 && !(start && distanceFromEnd(start, receiver));
      return { edits: [edit], caution: isSameCode ? undefined : site.cautionForMerging(receiver, ...(start ? [start] : [])) };
    },
  }),
  ruleFixer({
    code: "IDE0071",
    title: "Leave it to the interpolation",
    redefines: true,
    plan(site) {
      const hole = site.bound(BoundKind.Interpolation)!;
      const { method, args, receiver, syntax } = unconverted(hole.value) as BoundCall;
      const { expression, closeBraceToken } = hole.syntax as InterpolationSyntax;
      const [argument] = args.map(({ value }) => value);
      if (expression !== syntax) return undefined;
      const { type } = receiver!;
      const caution = !type!.isValueType
        ? "Null then gives an empty text, and no exception."
        : isPlainValue(type)
          ? undefined
          : "Another method of the type may then make the text.";
      if (args.length === 0) return { edits: [replacing(site.span, "")], caution };
      if (method.name !== "ToString")
        return {
          edits: [replacing(site.span, `,${method.name === "PadRight" ? "-" : ""}${operandText(argument.syntax, Precedence.Unary)}`)],
          caution,
        };
      const format = argument.constant as string;
      return /^[^{}"\\\r\n]*[^{}"\\\s]$/.test(format)
        ? { edits: [replacing(site.span, ""), inserting(closeBraceToken.start, `:${format}`)], caution }
        : undefined;
    },
  }),
  ruleFixer({
    code: "IDE0075",
    title: "Use a plain condition",
    redefines: true,
    plan(site) {
      const { syntax, sources } = site.bound(BoundKind.Conditional)!;
      const { condition, whenTrue, whenFalse } = syntax as ConditionalExpressionSyntax;
      const [first, second] = sources.map(({ kind, constant }) => (kind === BoundKind.Literal ? constant : undefined));
      if (first === second) return undefined;
      if (first !== undefined && second !== undefined)
        return [site.replace(syntax, first ? textOf(condition) : negationOf(condition), tightnessOf(condition))];
      const [operator, tightness] =
        (first ?? second) ? (["||", Precedence.ConditionalOr] as const) : (["&&", Precedence.ConditionalAnd] as const);
      const left = first === true || second === false ? operandText(condition, tightness) : negationOf(condition);
      return [site.replace(syntax, `${left} ${operator} ${operandText(first === undefined ? whenTrue : whenFalse, tightness)}`, tightness)];
    },
  }),
  ruleFixer({
    code: "IDE0083",
    title: "Use 'is not'",
    plan(site) {
      const { node, span, context } = site;
      const code = `${context.tree.text.slice(node.start, span.end)} not${context.tree.text.slice(span.end, node.end)}`;
      return [site.replace(withParentheses(node).parent!, code, Precedence.Relational)];
    },
  }),
  ruleFixer({
    code: "IDE0090",
    title: "Use 'new()'",
    redefines: true,
    plan({ node }) {
      const { newKeyword, type, argumentList } = node as ObjectCreationExpressionSyntax;
      return [replacing(between(newKeyword.end, type.end), argumentList ? "" : "()")];
    },
  }),
  ruleFixer({
    code: "IDE0100",
    title: "Remove the comparison",
    plan(site) {
      const { node } = site;
      const sides = isBinaryExpression(node)
        ? [node.left, node.right]
        : [(node as IsPatternExpressionSyntax).expression, (node as IsPatternExpressionSyntax).pattern];
      const literal = sides.findLast((side) => /^(?:true|false)$/.test(textOf(side)));
      if (!literal) return undefined;
      const value = sides[Number(literal === sides[0])];
      const isKept = (textOf(literal) === "true") !== (node.kind === SyntaxKind.NotEqualsExpression);
      return [isKept ? site.replace(node, textOf(value), tightnessOf(value)) : site.replace(node, negationOf(value), Precedence.Unary)];
    },
  }),
  ruleFixer({
    code: "CA1507",
    title: "Use 'nameof'",
    plan: (site) => [replacing(site.node, `nameof(${escapeName(site.bound(BoundKind.Literal)!.constant as string)})`)],
  }),
  ...["CA1834", "CA1847"].map((code) =>
    ruleFixer({
      code,
      title: "Use a 'char'",
      redefines: true,
      plan(site) {
        const value = site.node.kind === SyntaxKind.StringLiteralExpression ? site.node.token.text : undefined;
        if (value === undefined) return undefined;
        const written = /^"(.*)"$/.exec(textOf(site.node))?.[1];
        const char = value === "'" ? "\\'" : value === '"' ? value : (written ?? JSON.stringify(value).slice(1, -1));
        return [replacing(site.node, `'${char}'`)];
      },
    }),
  ),
  ruleFixer({
    code: "CA2016",
    title: "Pass the token on",
    caution: "The call can then be cancelled.",
    redefines: true,
    plan(site) {
      const { argumentList } = site.node.parent as InvocationExpressionSyntax;
      const call = site.body.nodes.find((each): each is BoundCall => each.kind === BoundKind.Call && each.syntax === site.node.parent)!;
      const parameter = tokenParameterFor(call.method)!;
      const isInPlace = parameter.ordinal === call.args.length && call.args.every(({ name }) => name === undefined);
      const argument = `${isInPlace ? "" : `${parameter.name}: `}${escapeName(tokenAround(call, site.body)!.name)}`;
      const last = argumentList.arguments.at(-1);
      return [inserting(last?.end ?? argumentList.openParenToken.end, last ? `, ${argument}` : argument)];
    },
  }),
];
