/** CA1806 */

import { BoundKind } from "../../binding/bound/base";
import type { BoundCall } from "../../binding/bound/calls";
import type { BoundStatement } from "../../binding/bound/nodes";
import { displayMinimal } from "../../symbols/display/display";
import { RefKind, SpecialType } from "../../symbols/kinds";
import { NONE } from "../../symbols/symbol";
import { type RuleBody, symbolOfFunction } from "../body";
import type { SdkRule } from "../rule";
import { isLinq } from "../support/code";
import { matchesSymbolName } from "../support/symbols";

const STRING_MAKERS =
  /^(?:To(?:Upper|Lower)(?:Invariant)?|Trim(?:Start|End)?|Pad(?:Left|Right)|Clone|Format|Concat|Copy|Insert|Join|Normalize|Remove|Replace|Split|Substring)$/;

/** A test that expects an exception wants no result. */
const EXPECTS_EXCEPTION = /^(?:Throws|Catch|DoesNotThrow)/;

export const discardedResult: SdkRule = {
  code: "CA1806",
  category: "Performance",
  severity: "info",
  mode: "minimum",
  finds: "A result that is thrown away",
  why: "A new object, a changed string, a query, the verdict of `TryParse` or the result of a `[Pure]` method is all that the call gives. `additional_use_results_methods` names more methods.",
  example: `void Clean(string name) { [|name.Trim()|]; }`,
  message: "The result of '{0}' is thrown away",
  body: {
    ExpressionStatement(statement, body) {
      const { expression } = statement;
      if (expression.kind === BoundKind.ObjectCreation && !isExpectedToThrow(statement, body))
        body.report(expression.syntax, `new ${displayMinimal(expression.type)}`);
      if (
        expression.kind === BoundKind.Call &&
        !expression.type.isVoid &&
        mustBeUsed(expression, body) &&
        !isExpectedToThrow(statement, body)
      )
        body.report(expression.syntax, expression.method.name);
    },
  },
};

function mustBeUsed(call: BoundCall, body: RuleBody): boolean {
  const { method } = call;
  if (method.containingType?.special === SpecialType.String) return STRING_MAKERS.test(method.name);
  const isTryParse =
    method.name.startsWith("TryParse") &&
    method.type.special === SpecialType.Boolean &&
    (method.parameters.at(1)?.refKind ?? RefKind.None) !== RefKind.None;
  if (isTryParse || isLinq(call) || method.definition.findAttribute("System.Diagnostics.Contracts.PureAttribute")) return true;
  const listed = body.qualityOption("additional_use_results_methods")?.split("|") ?? NONE;
  return listed.some((entry) => matchesSymbolName(entry.trim(), method.definition));
}

function isExpectedToThrow(statement: BoundStatement, body: RuleBody): boolean {
  const inner = body.functionOf(statement);
  if (body.statementsAfter(statement).length > 0) return false;
  if (inner.kind !== BoundKind.Lambda)
    return symbolOfFunction(inner).attributes.some(({ type }) => type.name === "ExpectedExceptionAttribute");
  const call = body.parentOf(body.consumerOf(inner));
  return call.kind === BoundKind.Call && call.method.containingType?.name === "Assert" && EXPECTS_EXCEPTION.test(call.method.name);
}
