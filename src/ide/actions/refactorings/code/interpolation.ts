/** Turns a concatenation, or a call of `string.Format`, into an interpolated string. */

import { effectsAround } from "../../../../semantics/effects/body-effects";
import { isPlainValue } from "../../../../semantics/effects/library";
import { standaloneOf } from "../../../../syntax/name-syntax";
import type { SemanticModel } from "../../../../semantics/semantic-model";
import { isBuiltinOperator } from "../../../../semantics/symbol-info";
import { Flags, SpecialType, SymbolKind } from "../../../../symbols/kinds";
import { skipParentheses } from "../../../../syntax/facts";
import { SyntaxKind } from "../../../../syntax/kind";
import { LanguageVersion } from "../../../../syntax/language-version";
import type { BinaryExpressionSyntax, ExpressionSyntax, LiteralExpressionSyntax, SyntaxNode } from "../../../../syntax/nodes";
import { Precedence } from "../../../../syntax/precedence";
import { textOf } from "../../../../syntax/tree";
import { holdsDirective } from "../../../editing/comments";
import { replacing } from "../../../editing/edit-set";
import { isInExpressionTree } from "../../../editing/expressions";
import type { ActionContext, Refactoring } from "../../action";
import { codeOf, operandOf } from "./conditions";

interface Conversion {
  readonly whole: SyntaxNode;
  /** What stands between the quotes. */
  readonly contents: string;
  /** In the order of evaluation. */
  readonly values: readonly ExpressionSyntax[];
  readonly isConcatenation: boolean;
}

export const useInterpolation: Refactoring = {
  name: "use-interpolation",
  kind: "refactor.rewrite",
  offer(context) {
    const { model, tree } = context;
    const conversion = tree.options.languageVersion >= LanguageVersion.CSharp6 && (concatenationAt(context) ?? formatCallAt(context));
    if (
      !conversion ||
      conversion.values.length === 0 ||
      holdsDirective(tree, conversion.whole) ||
      isInExpressionTree(conversion.whole, model)
    )
      return [];
    const { whole, contents } = conversion;
    // The cast keeps an overload that takes a handler or a FormattableString from being chosen.
    const plan = () => ["", "(string)"].map((cast) => ({ edits: [replacing(whole, `${cast}$"${contents}"`)] }));
    return [{ title: "Use an interpolated string", caution: cautionFor(conversion, model), plan }];
  },
};

const isStringLiteral = (node: SyntaxNode): node is LiteralExpressionSyntax => node.kind === SyntaxKind.StringLiteralExpression;

/** As it would stand between plain quotes. It keeps its spelling where that cannot be misread. */
function escaped({ token }: LiteralExpressionSyntax): string {
  const written = textOf(token);
  if (/^"(?!"")/.test(written) && !/\\x|\\[uU]0*7[bd]/i.test(written)) return written.slice(1, -1);
  return JSON.stringify(token.text)
    .slice(1, -1)
    .replace(/[\u0085\u2028\u2029]/g, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function holeFor(value: ExpressionSyntax, suffix = ""): string {
  const code = codeOf(skipParentheses(value));
  return `{${code.text.includes("::") ? `(${code.text})` : operandOf(code, Precedence.Coalescing)}${suffix}}`;
}

/** With the caret on a `+` or on a literal. */
function concatenationAt({ node, model }: ActionContext): Conversion | undefined {
  const concatenates = (each: SyntaxNode): each is BinaryExpressionSyntax => {
    const operator = each.kind === SyntaxKind.AddExpression ? model.symbolOf(each) : undefined;
    return operator !== undefined && isBuiltinOperator(operator) && model.typeInfo(each).type?.special === SpecialType.String;
  };
  let whole = isStringLiteral(node) ? node.parent! : node;
  if (!concatenates(whole)) return undefined;
  while (concatenates(whole.parent!)) whole = whole.parent;
  const parts: ExpressionSyntax[] = [];
  let rest: ExpressionSyntax = whole;
  for (; concatenates(rest); rest = rest.left) parts.push(rest.right);
  parts.push(rest);
  parts.reverse();
  const values = parts.filter((part) => !isStringLiteral(part));
  const isSimple = (value: ExpressionSyntax): boolean => {
    const { type, conversion } = model.typeInfo(value);
    return type !== undefined && !conversion?.isUserDefined && !/[\r\n]/.test(textOf(value));
  };
  if (values.length === parts.length || !values.every(isSimple)) return undefined;
  const contents = parts.map((part) => (isStringLiteral(part) ? escaped(part).replace(/[{}]/g, "$&$&") : holeFor(part))).join("");
  return { whole, contents, values, isConcatenation: true };
}

const FORMAT_PART = /\{\{|\}\}|\{(\d+)((?:,\s*-?\d+)?(?::[^{}\\"]+)?)\}|[{}]/g;

/** With the caret on `Format`. Each argument must be shown once, in order, unless it is only a name. */
function formatCallAt({ node, model }: ActionContext): Conversion | undefined {
  const whole = node.kind === SyntaxKind.IdentifierName && node.identifier.text === "Format" ? standaloneOf(node).parent : undefined;
  if (whole?.kind !== SyntaxKind.InvocationExpression || model.symbolOf(whole)?.containingType?.special !== SpecialType.String)
    return undefined;
  const given = whole.argumentList.arguments;
  const [format, ...values] = given.map(({ expression }) => expression);
  const isOneValue = (value: SyntaxNode): boolean =>
    model.typeInfo(value).convertedType?.special === SpecialType.Object && !/[\r\n]/.test(textOf(value));
  if (!isStringLiteral(format) || given.some(({ nameColon }) => nameColon) || !values.every(isOneValue)) return undefined;
  const holes = [...escaped(format).matchAll(FORMAT_PART)]
    .filter(([part]) => part !== "{{" && part !== "}}")
    .map(([, index]) => Number(index));
  const isInOrder = holes.join() === [...values.keys()].join();
  const isFree = (value: SyntaxNode): boolean => {
    const effects = effectsAround(value, model)?.of(value);
    return effects !== undefined && effects.canBeDropped && effects.canBeRepeated;
  };
  if (!holes.every((index) => index < values.length) || !(isInOrder || values.every(isFree))) return undefined;
  const contents = escaped(format).replace(FORMAT_PART, (part, index?: string, suffix?: string) =>
    index ? holeFor(values[Number(index)], suffix) : part,
  );
  return { whole, contents, values, isConcatenation: false };
}

function cautionFor({ values, isConcatenation }: Conversion, model: SemanticModel): string | undefined {
  const foreign = values.filter((value) => !isPlainValue(model.typeInfo(value).type));
  const formattable = isConcatenation ? foreign.find((value) => mayFormatItself(value, model)) : undefined;
  if (formattable)
    return `If '${textOf(formattable)}' is IFormattable, it is then formatted by that interface, and no longer by ToString().`;
  const effects = foreign.length > 0 ? effectsAround(foreign[0], model) : undefined;
  const later = values.slice(values.indexOf(foreign[0]) + 1);
  const isAffected = foreign.length > 0 && later.some((value) => !effects || effects.of(value).writes.size > 0);
  return isAffected ? `'${textOf(foreign[0])}' may then be turned into text before or after the other values are evaluated.` : undefined;
}

/** The library's types give the same text either way, so only those of the workspace count. */
function mayFormatItself(value: SyntaxNode, model: SemanticModel): boolean {
  const type = model.typeInfo(value).type!.stripped;
  const isFormattable = type.allInterfaces.some(({ special }) => special === SpecialType.IFormattable);
  if (type.kind === SymbolKind.ArrayType || type.has(Flags.Sealed)) return isFormattable && type.locations.length > 0;
  return isFormattable || model.compilation.project.solution.documents.some(({ text }) => /I(?:Span)?Formattable/.test(text));
}
