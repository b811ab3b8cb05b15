/** Spells out `list[^1]` and `span[1..^2]`: the receiver, the bounds, the length where it is needed, and the call. Each runs once. */

import { isIndexOrRange } from "../../binding/expressions/index-range";
import type { CoreLibrary } from "../../symbols/core-library";
import { SpecialType, SymbolKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import { constructMethod } from "../../symbols/generics/substituted-members";
import { integerLiteral } from "./expressions";
import { type Captured, invocation, read, type Sequence } from "./lowering";
import { implicitOperation, type Operation } from "./operation";

/** A position, once the length is known. Undefined stands for the very start or end. */
interface Bound {
  readonly needsLength: boolean;
  offset(length: Captured): Operation;
}

/** The indexer reference, array element or call that an access by `Index` or `Range` comes to. Undefined for any other operation. */
export function withPlainIndices(access: Operation, sequence: Sequence, core: CoreLibrary): Operation | undefined {
  const { kind, syntax, children, facts } = access;
  const [receiver, argument] = children;
  const isArray = kind === "ArrayElementReference";
  if ((kind !== "ImplicitIndexerReference" && !isArray) || !isIndexOrRange(argument?.type)) return undefined;
  const isRange = argument.type?.special === SpecialType.Range;
  if (isArray && isRange) return subArray(access, core);

  const [lengthProperty, member] = facts.calls ?? core.get(SpecialType.Array).membersNamed("Length");
  const instance = sequence.capture(receiver);
  const bounds = isRange ? boundsOf(argument, sequence, core) : [boundOf(argument, sequence, core)];
  const readLength = (): Operation => read(implicitOperation("PropertyReference", syntax, lengthProperty).add("Instance", instance()));
  const length = isRange && bounds.some((bound) => bound.needsLength) ? sequence.capture(readLength()) : readLength;
  const first = bounds[0].offset(length);
  if (isArray) return implicitOperation(kind, syntax).typed(access.type).add("ArrayReference", instance()).add("Indices", first);
  if (member.kind === SymbolKind.Method) {
    const start = first.kind === "FlowCaptureReference" ? () => bounds[0].offset(length) : sequence.capture(first);
    return invocation(member, syntax, instance(), [start(), difference(bounds[1].offset(length), start(), core)]);
  }
  const parameter = member.kind === SymbolKind.Property ? member.parameters[0] : undefined;
  const index = implicitOperation("Argument", argument.syntax, undefined, { variant: "Explicit", parameter }).add("Value", first);
  return implicitOperation("PropertyReference", syntax, member).typed(access.type).add("Instance", instance()).add("Arguments", index);
}

function subArray({ syntax, children, type }: Operation, core: CoreLibrary): Operation | undefined {
  const method = core.named("System.Runtime.CompilerServices.RuntimeHelpers").membersNamed("GetSubArray").at(0);
  if (method?.kind !== SymbolKind.Method || type?.kind !== SymbolKind.ArrayType) return undefined;
  return invocation(constructMethod(method, [type.elementType]), syntax, undefined, children);
}

function boundsOf(range: Operation, sequence: Sequence, core: CoreLibrary): Bound[] {
  const { syntax } = range;
  if (range.kind !== "Range") {
    const whole = sequence.capture(range);
    const part = (name: string): Operation =>
      implicitOperation("PropertyReference", syntax, core.get(SpecialType.Range).membersNamed(name).at(0));
    return ["Start", "End"].map((name) => anyIndex(() => read(part(name).add("Instance", whole())), core));
  }
  const start = range.child("LeftOperand");
  const end = range.child("RightOperand");
  return [
    start ? boundOf(start, sequence, core) : { needsLength: false, offset: () => integerLiteral(0, syntax, core) },
    end ? boundOf(end, sequence, core) : { needsLength: true, offset: (length) => length() },
  ];
}

/** `^n` and a plain `int` never become an `Index`. */
function boundOf(index: Operation, sequence: Sequence, core: CoreLibrary): Bound {
  if (index.kind === "Unary" && index.facts.operator === "Hat") {
    const distance = sequence.capture(index.children[0]);
    return { needsLength: true, offset: (length) => difference(length(), distance(), core) };
  }
  const isFromInteger = index.symbol?.name === "op_Implicit" && index.symbol.containingType?.special === SpecialType.Index;
  if (!isFromInteger) return anyIndex(sequence.capture(index), core);
  const [operand] = index.children;
  return { needsLength: false, offset: sequence.capture(operand.kind === "Argument" ? operand.children[0] : operand) };
}

function anyIndex(index: Captured, core: CoreLibrary): Bound {
  const getOffset = core.get(SpecialType.Index).membersNamed("GetOffset")[0] as MethodSymbol;
  return { needsLength: true, offset: (length) => invocation(getOffset, index().syntax, index(), [length()]) };
}

function difference(left: Operation, right: Operation, core: CoreLibrary): Operation {
  return implicitOperation("Binary", right.syntax, undefined, { operator: "Subtract" })
    .typed(core.int)
    .add("LeftOperand", left)
    .add("RightOperand", right);
}
