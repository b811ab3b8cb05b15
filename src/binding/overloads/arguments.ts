/** Arguments: as written, and then as the chosen member takes them. */

import {
  ArgumentNeedsIn,
  ArgumentNeedsRefOrIn,
  ArgumentShouldBeVariable,
  PositionalAfterNamed,
  RefPassedToIn,
} from "../../diagnostics/catalogue/calls";
import type { Sink } from "../../diagnostics/diagnostic";
import { RefKind } from "../../symbols/kinds";
import type { ParameterSymbol } from "../../symbols/members";
import { Feature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import type { ArgumentListSyntax, ArgumentSyntax, BracketedArgumentListSyntax, SyntaxToken } from "../../syntax/nodes";
import { BoundKind } from "../bound/base";
import { BoundArgument } from "../bound/calls";
import type { BoundExpression } from "../bound/nodes";
import { BoundConversion } from "../bound/operators";
import { ConversionKind } from "../conversions/conversion";
import { applyConversion } from "../conversions/convert";
import { bindValue } from "../expressions/expression";
import { convertToHandler } from "../expressions/interpolation";
import { isVariable, Use } from "../expressions/value-checks";
import type { Scope } from "../scope";
import { bindDeclarationExpression, inferVariable } from "../statements/locals";
import type { Call, Candidate } from "./candidate";
export { recoverArguments } from "./recovery";

export function bindArguments(
  list: ArgumentListSyntax | BracketedArgumentListSyntax | undefined,
  scope: Scope,
  sink: Sink,
): BoundArgument[] {
  if (!list) return [];
  const args = list.arguments.map((argument) => bindArgument(argument, scope, sink));
  if (scope.env.languageVersion < Feature.NonTrailingNamedArguments.version) {
    const misplaced = firstPositionalAfterNamed(args);
    if (misplaced) sink.report(PositionalAfterNamed, misplaced.syntax);
  }
  return args;
}

export function firstPositionalAfterNamed(args: readonly BoundArgument[]): BoundArgument | undefined {
  return args.find(({ name }, index) => name === undefined && index > 0 && args[index - 1].name !== undefined);
}

function bindArgument(syntax: ArgumentSyntax, scope: Scope, sink: Sink): BoundArgument {
  const { expression } = syntax;
  const refKind = refKindOfKeyword(syntax.refKindKeyword);
  const value =
    expression.kind === SyntaxKind.DeclarationExpression && refKind === RefKind.Out
      ? bindDeclarationExpression(expression, scope, sink)
      : bindValue(expression, scope, sink, useOf(refKind));
  return new BoundArgument(syntax, value, refKind, syntax.nameColon?.name.identifier.text);
}

export function refKindOfKeyword(keyword: SyntaxToken | undefined): RefKind {
  if (!keyword) return RefKind.None;
  return keyword.kind === SyntaxKind.OutKeyword ? RefKind.Out : keyword.kind === SyntaxKind.RefKeyword ? RefKind.Ref : RefKind.In;
}

function useOf(refKind: RefKind): Use {
  if (refKind === RefKind.None) return Use.Read;
  return refKind === RefKind.Out ? Use.Out : refKind === RefKind.Ref ? Use.Ref : Use.ReadOnlyRef;
}

/** An argument that the compiler supplies. */
export function argumentOf(value: BoundExpression, refKind = RefKind.None): BoundArgument {
  return new BoundArgument(value.syntax, value, refKind, undefined).asImplicit();
}

export function withValue(argument: BoundArgument, value: BoundExpression, parameter?: ParameterSymbol, isElement = false): BoundArgument {
  const result = new BoundArgument(argument.syntax, value, argument.refKind, argument.name, parameter, isElement);
  result.isImplicit = argument.isImplicit;
  return result;
}

export const hasErrors = ({ value }: BoundArgument): boolean => value.hasErrors;

/** Converts each argument to its parameter. The receiver of an extension is left to the caller. */
export function convertArguments(chosen: Candidate, call: Call, sink: Sink): BoundArgument[] {
  const converted: BoundArgument[] = [];
  for (let index = call.isExtension ? 1 : 0; index < call.args.length; index++) {
    const value = convertArgument(chosen, index, call, sink);
    converted.push(withValue(call.args[index], value, chosen.parameterOf(index), chosen.isElement(index)));
  }
  return converted;
}

function convertArgument(chosen: Candidate, index: number, call: Call, sink: Sink): BoundExpression {
  const { scope, args, receiver } = call;
  const { value, refKind } = args[index];
  const parameter = chosen.parameterOf(index);
  const type = chosen.typeOf(index);
  const conversion = chosen.conversions[index];
  if (refKind !== parameter.refKind && !value.hasErrors)
    checkModifier(args[index], parameter, call.isExtension ? index : index + 1, scope, sink);
  if (!value.type && conversion.isIdentity) return value.kind === BoundKind.TypedReference ? value : inferVariable(value, type, sink);
  if (refKind !== RefKind.None) return value;
  if (conversion.kind !== ConversionKind.InterpolatedStringHandler || chosen.isElement(index)) {
    return applyConversion(value, conversion, type, scope, sink);
  }
  const written = call.isExtension && chosen.member.isExtensionBlockMember ? args.slice(1) : args;
  const handler = convertToHandler(value, type, scope, sink, { parameter, args: written, receiver });
  return new BoundConversion(value.syntax, type, handler, conversion, false, false).asImplicit();
}

/** The mismatches that are allowed, but get a warning. */
function checkModifier({ value, refKind }: BoundArgument, parameter: ParameterSymbol, number: number, scope: Scope, sink: Sink): void {
  if (parameter.refKind === RefKind.In && refKind === RefKind.Ref) sink.report(RefPassedToIn, value.syntax, number);
  if (parameter.refKind !== RefKind.RefReadOnly || refKind !== RefKind.None) return;
  if (!isVariable(value, scope, Use.ReadOnlyRef)) sink.report(ArgumentShouldBeVariable, value.syntax, number);
  else sink.report(isVariable(value, scope, Use.Ref) ? ArgumentNeedsRefOrIn : ArgumentNeedsIn, value.syntax, number);
}
