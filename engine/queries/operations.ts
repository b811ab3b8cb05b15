/** Answers `operations` and `interceptable-location`. */

import type { interceptableLocationQuery, OperationNode, operationsQuery } from "../../openapi/queries/operations";
import { interceptableLocationOf } from "../../src/semantics/operations/interceptors";
import type { Operation } from "../../src/semantics/operations/operation";
import { operationAt } from "../../src/semantics/operations/operation-tree";
import { MethodKind, RefKind, SymbolKind } from "../../src/symbols/kinds";
import { SyntaxKind } from "../../src/syntax/kind";
import { ancestorOfKind, findToken } from "../../src/syntax/navigation";
import { Refusal } from "../refusal";
import type { Handler } from "./context";
import type { FileView } from "./wire/places";
import { describeConstant, describeSymbol, describeType } from "./wire/symbols";

export const operations: Handler<typeof operationsQuery> = (request, context) => {
  const file = context.file(request);
  const root = operationAt(file.document.model, file.spanOf(request.range), request);
  if (!root) throw new Refusal("invalid-range", "The range is not within the code of one member or accessor, so it has no operations.");
  return { root: { ...describeOperation(root, file), role: undefined } };
};

export const interceptableLocation: Handler<typeof interceptableLocationQuery> = (request, context) => {
  const { file, document, offset } = context.place(request);
  const token = findToken(document.tree.root, offset);
  const call = token && ancestorOfKind(token, SyntaxKind.InvocationExpression);
  const method = call && document.model.symbolOf(call);
  const isOrdinary = method?.kind === SymbolKind.Method && method.methodKind === MethodKind.Ordinary;
  const location = call && isOrdinary && !file.derived ? interceptableLocationOf(call) : undefined;
  if (!location)
    throw new Refusal("invalid-range", "Only a call of an ordinary method by its name can be intercepted, and none is at this position.");
  const { version, data, name } = location;
  const attribute = `[global::System.Runtime.CompilerServices.InterceptsLocationAttribute(${version}, "${data}")]`;
  return { location: { version, data }, attribute, range: file.rangeOf(name) };
};

const REF_KINDS: Partial<Record<RefKind, OperationNode["refKind"]>> = { [RefKind.Ref]: "ref", [RefKind.Out]: "out", [RefKind.In]: "in" };

/** Each `+` of a chain of constant strings has all the text so far, which would make the answer quadratic. */
const LONGEST_PARTIAL_CONSTANT = 200;

export function describeOperation(operation: Operation, file: FileView, isInConstant = false): OperationNode {
  const { kind, role, syntax, type, constant, symbol, facts } = operation;
  const isLongPart = isInConstant && kind === "Binary" && typeof constant === "string" && constant.length > LONGEST_PARTIAL_CONSTANT;
  return {
    kind,
    role,
    range: file.rangeOf(syntax),
    type: describeType(type),
    constant: isLongPart ? undefined : describeConstant(constant, type),
    symbol: symbol && describeSymbol(symbol),
    implicit: operation.isImplicit,
    variant: facts.variant,
    operator: facts.operator,
    name: facts.name,
    parameter: facts.parameter?.name,
    defaultSource: facts.defaultSource,
    refKind: REF_KINDS[facts.refKind ?? RefKind.None],
    typeOperand: describeType(facts.typeOperand),
    calls: facts.calls?.length ? facts.calls.map(describeSymbol) : undefined,
    interceptor: facts.interceptor && describeSymbol(facts.interceptor),
    target: facts.target && file.rangeOf(facts.target),
    captureId: facts.captureId,
    isLifted: facts.isLifted || undefined,
    isChecked: facts.isChecked || undefined,
    isRef: facts.isRef || undefined,
    isPostfix: facts.isPostfix || undefined,
    isVirtual: facts.isVirtual || undefined,
    isAsynchronous: facts.isAsynchronous || undefined,
    children: operation.children
      .filter(({ syntax }) => !file.isHidden(syntax))
      .map((child) => describeOperation(child, file, typeof constant === "string")),
  };
}
