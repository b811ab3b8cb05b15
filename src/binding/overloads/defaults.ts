/** What a call passes for the parameters that it leaves out: their defaults, or information about the caller. */

import type { AttributeData, Constant } from "../../symbols/constant";
import { SymbolKind } from "../../symbols/kinds";
import type { Callable, ParameterSymbol } from "../../symbols/members";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxNode } from "../../syntax/nodes";
import { type SyntaxTree, textOf, treeOf } from "../../syntax/tree";
import type { BoundArgument } from "../bound/calls";
import { enclosingMember } from "../expressions/receivers";
import type { Scope } from "../scope";

export type DefaultSource =
  "default" | "callerLineNumber" | "callerFilePath" | "callerMemberName" | "callerArgumentExpression" | "emptyParams";

export interface OmittedArgument {
  readonly parameter: ParameterSymbol;
  readonly source: DefaultSource;
  /** Undefined for an empty `params`, and for a bare `[Optional]`. */
  readonly value: Constant | undefined;
}

/** `args` are those of the bound call. Without a `scope` inside a member, the caller has no name. */
export function omittedArguments(
  callable: Callable,
  args: readonly BoundArgument[],
  callSyntax: SyntaxNode,
  scope: Scope,
): OmittedArgument[] {
  return callable.parameters
    .filter(({ ordinal }) => !args.some(({ parameter }) => parameter?.ordinal === ordinal))
    .map((parameter) => {
      if (parameter.isParams) return { parameter, source: "emptyParams", value: undefined };
      return callerInformation(parameter, args, callSyntax, scope) ?? { parameter, source: "default", value: parameter.defaultValue };
    });
}

const attributeOf = (parameter: ParameterSymbol, name: string): AttributeData | undefined =>
  parameter.findAttribute(`System.Runtime.CompilerServices.${name}Attribute`);

/** Where a parameter has several of the attributes, the line wins, then the file, then the member, and the expression comes last. */
function callerInformation(
  parameter: ParameterSymbol,
  args: readonly BoundArgument[],
  call: SyntaxNode,
  scope: Scope,
): OmittedArgument | undefined {
  if (attributeOf(parameter, "CallerLineNumber")) return { parameter, source: "callerLineNumber", value: BigInt(placeOf(call).line) };
  if (attributeOf(parameter, "CallerFilePath")) return { parameter, source: "callerFilePath", value: placeOf(call).path };
  if (attributeOf(parameter, "CallerMemberName")) {
    const value = callerNameOf(scope);
    return value === undefined ? undefined : { parameter, source: "callerMemberName", value };
  }
  const name = attributeOf(parameter, "CallerArgumentExpression")?.arguments.at(0)?.value;
  const value = typeof name === "string" && name !== parameter.name ? textOfArgument(name, parameter, args, call) : undefined;
  return value === undefined ? undefined : { parameter, source: "callerArgumentExpression", value };
}

/** The exact text of the expression, with the comments inside it and without its name, its modifier or the comments around it. */
function textOfArgument(name: string, asking: ParameterSymbol, args: readonly BoundArgument[], call: SyntaxNode): string | undefined {
  const syntax = args.find(({ parameter }) => parameter?.name === name)?.syntax;
  if (syntax)
    return textOf(
      syntax.kind === SyntaxKind.Argument || syntax.kind === SyntaxKind.AttributeArgument ? syntax.expression : withParentheses(syntax),
    );
  if (asking.containingType?.extensionParameter?.name !== name || call.kind !== SyntaxKind.InvocationExpression) return undefined;
  return call.expression.kind === SyntaxKind.SimpleMemberAccessExpression ? textOf(call.expression.expression) : undefined;
}

/** Parentheses leave no bound node, but they are part of what was written. */
function withParentheses(expression: SyntaxNode): SyntaxNode {
  let written = expression;
  while (written.parent?.kind === SyntaxKind.ParenthesizedExpression) written = written.parent;
  return written;
}

/** Lambdas and local functions answer with the member around them, and accessors with their property or event. */
function callerNameOf(scope: Scope): string | undefined {
  const caller = enclosingMember(scope);
  const member = (caller.kind === SymbolKind.Method && caller.associated) || caller;
  if (member.kind === SymbolKind.NamedType || member.kind === SymbolKind.Namespace || member.kind === SymbolKind.Assembly) return undefined;
  const name = member.kind === SymbolKind.Property ? member.metadataName : member.name;
  return name.startsWith(".") ? name : name.slice(name.lastIndexOf(".") + 1);
}

/** A call is where its parenthesis opens, and a creation is at its `new`. `#line` directives apply. */
function placeOf(call: SyntaxNode): { path: string; line: number } {
  const isAtArguments =
    call.kind === SyntaxKind.InvocationExpression ||
    call.kind === SyntaxKind.ElementAccessExpression ||
    call.kind === SyntaxKind.BaseConstructorInitializer ||
    call.kind === SyntaxKind.ThisConstructorInitializer;
  return mappedLineOf(treeOf(call), isAtArguments ? call.argumentList.start : call.start);
}

function mappedLineOf(tree: SyntaxTree, offset: number): { path: string; line: number } {
  let { path } = tree;
  let shift = 1;
  for (const { kind, isActive, words, start } of tree.directives) {
    if (start > offset) break;
    const isSpan = kind === SyntaxKind.LineSpanDirectiveTrivia;
    if (!isActive || (kind !== SyntaxKind.LineDirectiveTrivia && !isSpan) || words.length === 0) continue;
    const line = Number(words[0].text);
    if (words[0].text === "default") [path, shift] = [tree.path, 1];
    else if (Number.isInteger(line))
      [path, shift] = [words.length > 1 ? words[words.length - 1].text : path, line - tree.source.lineOf(start) - 1];
  }
  return { path, line: tree.source.lineOf(offset) + shift };
}
