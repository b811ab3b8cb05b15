/** Interpolated strings, and their conversion to a handler type. */

import {
  AlignmentTooLarge,
  FormatEndsInSpace,
  FormatIsEmpty,
  HandlerArgumentOmitted,
  HandlerArgumentTooLate,
  HandlerMethodMalformed,
  HandlerMethodsDisagree,
  HandlerNeedsUnfinishedObject,
  HandlerTakesDynamic,
} from "../../diagnostics/catalogue/expressions";
import { ConstantExpected } from "../../diagnostics/catalogue/syntax";
import type { Sink } from "../../diagnostics/diagnostic";
import type { AttributeArgument } from "../../symbols/constant";
import { RefKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { Callable, ParameterSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import type { InterpolatedStringExpressionSyntax, InterpolationSyntax, SyntaxNode } from "../../syntax/nodes";
import { BoundKind } from "../bound/base";
import { BoundArgument } from "../bound/calls";
import { BoundInterpolatedString, BoundInterpolation, BoundObjectCreation } from "../bound/creations";
import { BoundPlaceholder } from "../bound/names";
import { type BoundExpression, walkBound } from "../bound/nodes";
import { BinaryOperator } from "../bound/operators";
import { convert } from "../conversions/convert";
import { toNaturalType } from "../conversions/natural-type";
import { argumentOf } from "../overloads/arguments";
import { invokeMember } from "../overloads/invocation";
import { applicableMembers, resolveMember } from "../overloads/members";
import type { Scope } from "../scope";
import { bindConverted, bindValue } from "./expression";
import { literalOf, placeholderOf } from "./literals";

const MAX_ALIGNMENT = 32767n;

export function bindInterpolatedString(syntax: InterpolatedStringExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const holes: BoundInterpolation[] = [];
  let text: string | undefined = "";
  for (const content of syntax.contents) {
    if (content.kind === SyntaxKind.InterpolatedStringText) {
      if (text !== undefined) text += content.textToken.text;
      continue;
    }
    const hole = bindHole(content, scope, sink);
    holes.push(hole);
    const isPlain = !hole.alignment && hole.format === undefined;
    text = text !== undefined && isPlain && typeof hole.value.constant === "string" ? text + hole.value.constant : undefined;
  }
  return new BoundInterpolatedString(syntax, scope.core.string, holes, NONE).withConstant(text);
}

function bindHole(syntax: InterpolationSyntax, scope: Scope, sink: Sink): BoundInterpolation {
  const written = bindValue(syntax.expression, scope, sink);
  const typed = written.kind === BoundKind.MethodGroup ? toNaturalType(written, scope, sink) : written;
  const value = typed.type && !typed.type.isVoid ? typed : convert(typed, targetOfHole(typed, scope), scope, sink);
  const alignment = syntax.alignmentClause && bindConverted(syntax.alignmentClause.value, scope.core.int, scope, sink);
  if (alignment && !alignment.hasErrors) {
    const width = alignment.constant;
    if (typeof width !== "bigint") sink.report(ConstantExpected, alignment.syntax);
    else if (width > MAX_ALIGNMENT || width < -MAX_ALIGNMENT) sink.report(AlignmentTooLarge, alignment.syntax, width);
  }
  const format = syntax.formatClause?.formatStringToken.text;
  if (format !== undefined && /^$|\s$/.test(format)) sink.report(format ? FormatEndsInSpace : FormatIsEmpty, syntax.formatClause);
  return new BoundInterpolation(syntax, value, alignment, format);
}

/** A hole is an argument of `AppendFormatted`, which prefers a string: `$"{new('-', 5)}"` makes one. */
function targetOfHole(value: BoundExpression, { core }: Scope): TypeSymbol {
  return value.kind === BoundKind.UnconvertedCreation && value.args.length > 0 ? core.string : core.object;
}

/** The strings of `$"a" + $"b"`, in order. Undefined if anything else is in the sum. */
function stringsOf(value: BoundExpression): BoundInterpolatedString[] | undefined {
  const strings: BoundInterpolatedString[] = [];
  const pending = [value];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === BoundKind.InterpolatedString) strings.push(next);
    else if (next.kind === BoundKind.Binary && next.operator === BinaryOperator.Add && mayBeInterpolated(next.right))
      pending.push(next.right, next.left);
    else return undefined;
  }
  return strings;
}

const mayBeInterpolated = ({ kind }: BoundExpression): boolean => kind === BoundKind.InterpolatedString || kind === BoundKind.Binary;

export function isInterpolated(value: BoundExpression): boolean {
  return mayBeInterpolated(value) && value.type?.special === SpecialType.String && stringsOf(value) !== undefined;
}

export function isHandlerType(type: TypeSymbol): boolean {
  return (
    type.kind === SymbolKind.NamedType &&
    type.findAttribute("System.Runtime.CompilerServices.InterpolatedStringHandlerAttribute") !== undefined
  );
}

/** The call that a handler is an argument of, whose other arguments it may ask for. */
export interface HandlerCall {
  readonly parameter: ParameterSymbol;
  readonly args: readonly BoundArgument[];
  readonly receiver: BoundExpression | undefined;
}

export function convertToHandler(
  value: BoundExpression,
  handlerType: TypeSymbol,
  scope: Scope,
  sink: Sink,
  call?: HandlerCall,
): BoundExpression {
  const { syntax } = value;
  requireFeature(Feature.InterpolatedStringHandlers, syntax, sink);
  const strings = stringsOf(value)!;
  const holes = strings.flatMap((string) => string.holes);
  const extra = call ? requestedArguments(call, syntax, scope, sink) : NONE;
  const creation = extra && createHandler(handlerType as NamedTypeSymbol, extra, syntax, scope, sink);
  const appends = creation ? strings.flatMap((string) => appendCalls(string, placeholderOf(syntax, handlerType), scope, sink)) : NONE;
  checkAppendResults(appends, sink);
  return new BoundInterpolatedString(syntax, handlerType, holes, creation ? [creation, ...appends] : NONE);
}

/** What `[InterpolatedStringHandlerArgument("", "level")]` asks for. Undefined if that cannot be had. */
function requestedArguments(
  { parameter, args, receiver }: HandlerCall,
  syntax: SyntaxNode,
  scope: Scope,
  sink: Sink,
): BoundArgument[] | undefined {
  const attribute = parameter.findAttribute("System.Runtime.CompilerServices.InterpolatedStringHandlerArgumentAttribute");
  const names = (attribute?.arguments ?? NONE).flatMap(({ value }) =>
    Array.isArray(value) ? (value as AttributeArgument[]).map((item) => item.value) : [value],
  );
  const owner = parameter.container as Callable;
  const receiverParameter = owner.containingType?.extensionParameter;
  const requested: BoundArgument[] = [];
  for (const name of names) {
    const source =
      owner.parameters.find((other) => other.name === name) ?? (receiverParameter?.name === name ? receiverParameter : undefined);
    const type = name === "" ? (receiver?.type ?? owner.containingType) : source?.type;
    if (!type || source === parameter) return undefined;
    const isReceiver = !source || source === receiverParameter;
    const given = isReceiver ? receiver : argumentFor(source, args, syntax, sink);
    if (!isReceiver && !given) return undefined;
    if (isReceiver && isInitializedIndex(syntax)) sink.report(HandlerNeedsUnfinishedObject, syntax);
    if (type.isDynamic) {
      sink.report(HandlerTakesDynamic, syntax, parameter.type);
      return undefined;
    }
    const refKind = source?.refKind === RefKind.RefReadOnly ? RefKind.In : source?.refKind;
    requested.push(argumentOf(new BoundPlaceholder(syntax, type, given).asImplicit(), refKind));
  }
  return requested;
}

/** `new Log { [$"key"] = 1 }` */
function isInitializedIndex(handler: SyntaxNode): boolean {
  return handler.parent?.parent?.parent?.kind === SyntaxKind.ImplicitElementAccess;
}

/** It must be written out, and before the string. */
function argumentFor(
  source: ParameterSymbol,
  args: readonly BoundArgument[],
  handler: SyntaxNode,
  sink: Sink,
): BoundExpression | undefined {
  const given = args.find((argument, index) => (argument.name === undefined ? index === source.ordinal : argument.name === source.name));
  if (given && given.value.syntax.start < handler.end) return given.value;
  sink.report(given ? HandlerArgumentTooLate : HandlerArgumentOmitted, given?.value.syntax ?? handler, source.name);
  return undefined;
}

/** The constructor takes the literal length and the number of holes, then the requested arguments, then perhaps an `out bool`. */
function createHandler(
  type: NamedTypeSymbol,
  extra: readonly BoundArgument[],
  syntax: SyntaxNode,
  scope: Scope,
  sink: Sink,
): BoundExpression | undefined {
  const count = argumentOf(placeholderOf(syntax, scope.core.int));
  const plain = [count, count, ...extra];
  const withFlag = [...plain, argumentOf(placeholderOf(syntax, scope.core.bool), RefKind.Out)];
  const fits = (args: readonly BoundArgument[]): boolean => applicableMembers(type.constructors, args, scope).length > 0;
  const chosen = resolveMember(type.constructors, !fits(plain) && fits(withFlag) ? withFlag : plain, undefined, syntax, scope, sink);
  return chosen.member && new BoundObjectCreation(syntax, type, chosen.member, chosen.args, chosen.isExpanded, undefined).asImplicit();
}

function appendCalls({ syntax, holes }: BoundInterpolatedString, handler: BoundPlaceholder, scope: Scope, sink: Sink): BoundExpression[] {
  const named = (name: string, value: BoundExpression): BoundArgument =>
    new BoundArgument(value.syntax, value, RefKind.None, name).asImplicit();
  let nextHole = 0;
  return (syntax as InterpolatedStringExpressionSyntax).contents.map((content) => {
    if (content.kind === SyntaxKind.InterpolatedStringText) {
      return invokeMember(
        handler,
        "AppendLiteral",
        [argumentOf(literalOf(content, scope.core.string, content.textToken.text).asImplicit())],
        content,
        scope,
        sink,
      ).asImplicit();
    }
    const { value, alignment, format } = holes[nextHole++];
    const args = [argumentOf(standInFor(value, scope))];
    if (alignment) args.push(named("alignment", standInFor(alignment, scope)));
    if (format !== undefined) args.push(named("format", literalOf(content.formatClause!, scope.core.string, format).asImplicit()));
    return invokeMember(handler, "AppendFormatted", args, content, scope, sink).asImplicit();
  });
}

/** The hole keeps its own value, so the call gets one that converts in the same ways. */
function standInFor(value: BoundExpression, scope: Scope): BoundExpression {
  if (value.constant === null && value.isImplicit) return literalOf(value.syntax, undefined, null).asImplicit();
  return new BoundPlaceholder(value.syntax, value.type ?? scope.core.unknown, value)
    .asImplicit()
    .withConstant(value.constant)
    .withErrors(value.hasErrors);
}

function checkAppendResults(calls: readonly BoundExpression[], sink: Sink): void {
  let expected: TypeSymbol | undefined;
  for (const call of calls) {
    if (call.kind !== BoundKind.Call) continue;
    if (!call.type.isVoid && call.type.special !== SpecialType.Boolean) sink.report(HandlerMethodMalformed, call.syntax, call.method);
    else if ((expected ??= call.type) !== call.type) sink.report(HandlerMethodsDisagree, call.syntax, call.method, expected);
  }
}

/** Before C# 10, `$"text"` is no constant. */
export function checkConstantInterpolation(value: BoundExpression, sink: Sink): void {
  walkBound(value, (node) => {
    if (node.kind === BoundKind.InterpolatedString) requireFeature(Feature.ConstantInterpolatedStrings, node.syntax, sink);
    return node.kind !== BoundKind.InterpolatedString;
  });
}
