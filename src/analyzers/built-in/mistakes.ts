/** Two common mistakes: swallowing every exception, and unsubscribing a lambda. */

import type { Operation } from "../../semantics/operations/operation";
import { SpecialType } from "../../symbols/kinds";
import { firstToken } from "../../syntax/navigation";
import type { Rule } from "../rule";

/** `catch (Exception) { }`, with no filter and no `throw`. */
export const silentCatchAll: Rule = {
  name: "silent-catch-all",
  id: "DX2003",
  start: ({ report }) => ({
    operation(operation) {
      const { kind, facts, syntax } = operation;
      if (kind !== "CatchClause" || (facts.typeOperand && facts.typeOperand.special !== SpecialType.Exception)) return;
      if (!operation.child("Filter") && !mayThrow(operation))
        report(firstToken(syntax), "This catches every exception, and neither filters nor throws");
    },
  }),
};

/** A `throw` in a lambda or local function is not one of the handler's own. */
function mayThrow({ kind, children }: Operation): boolean {
  return kind === "Throw" || (kind !== "AnonymousFunction" && kind !== "LocalFunction" && children.some(mayThrow));
}

/** `bus.Tick -= () => count++;` removes nothing: the lambda is a new delegate. */
export const lambdaUnsubscribed: Rule = {
  name: "lambda-unsubscribed",
  id: "DX2004",
  start: ({ report }) => ({
    operation({ kind, facts, children }) {
      if ((kind !== "EventAssignment" && kind !== "CompoundAssignment") || facts.operator !== "Subtract") return;
      const lambda = children[1].child("Target");
      if (lambda?.kind === "AnonymousFunction") report(lambda.syntax, "This lambda is a new delegate, so '-=' removes nothing");
    },
  }),
};
