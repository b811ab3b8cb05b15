/** Symbols for the operators that the language defines, made only when somebody asks what an operator means. */

import { Flags, MethodKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import { SynthesizedMethod } from "../../symbols/synthesized";
import type { TypeSymbol } from "../../symbols/types";
import { BoundKind } from "../bound/base";
import { type BoundBinary, type BoundCompoundAssignment, type BoundIncrement, type BoundUnary, UnaryOperator } from "../bound/operators";
import { BINARY_NAMES, incrementNames, isShift, isShortCircuit, type OperatorNames, UNARY_NAMES } from "./names";

export type BoundOperator = BoundUnary | BoundIncrement | BoundBinary | BoundCompoundAssignment;

/** The user-defined operator, or a symbol such as `int.operator +(int, int)`. The built-in `&&` and `||` have none. */
export function operatorSymbolOf(node: BoundOperator): MethodSymbol | undefined {
  if (node.method || node.hasErrors) return node.method;
  switch (node.kind) {
    case BoundKind.Unary:
      return node.operator === UnaryOperator.FromEnd ? undefined : builtIn(node, UNARY_NAMES[node.operator], [node.operand.type]);
    case BoundKind.Increment:
      return builtIn(node, incrementNames(node.syntax.kind), [node.operand.type]);
    case BoundKind.Binary:
      return isShortCircuit(node.operator) ? undefined : builtIn(node, BINARY_NAMES[node.operator], [node.left.type, node.right.type]);
    case BoundKind.CompoundAssignment: {
      const left = node.left.type?.stripped;
      const isPromoted = left && left.special >= SpecialType.Char && left.special < SpecialType.Int32;
      const type = isPromoted ? (isShift(node.operator) ? left.core.int : node.right.type) : left;
      return builtIn(node, BINARY_NAMES[node.operator], [type, node.right.type], type);
    }
  }
}

function builtIn(node: BoundOperator, names: OperatorNames, operands: (TypeSymbol | undefined)[], result = node.type): MethodSymbol {
  const types = operands.map((type) => type?.stripped ?? result.core.object);
  const owner =
    types.find((type) => type.enumUnderlying ?? (type.isPointer || type.isDynamic || type.special === SpecialType.String)) ?? types[0];
  const name = node.isChecked && names.checked && owner.special < SpecialType.Single ? names.checked : names.regular;
  if (owner.kind === SymbolKind.NamedType && (owner.special === SpecialType.Decimal || owner.special === SpecialType.String)) {
    const declared = owner.membersNamed(name).at(0);
    if (declared?.kind === SymbolKind.Method) return declared;
  }
  return new SynthesizedMethod({
    name,
    container: owner,
    type: result.stripped,
    methodKind: MethodKind.BuiltinOperator,
    flags: Flags.Static | Flags.Implicit,
    parameters: types.map((type, index) => ({ name: types.length === 1 ? "value" : index === 0 ? "left" : "right", type })),
  });
}
