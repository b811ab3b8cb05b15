/** Operators and constant expressions. */

import { error, warning } from "../descriptor";

export const OperatorMisfit = error(9340, "The operands '{0}' and '{1}' do not fit the operator '{2}'");
export const UnaryOperatorMisfit = error(9341, "The operand '{0}' does not fit the operator '{1}'");
export const NoBinaryOperator = error(19, "There is no operator '{0}' for '{1}' and '{2}'");
export const DivisionByZero = error(20, "This constant is divided by zero");
export const NoUnaryOperator = error(23, "There is no operator '{0}' for '{1}'");
export const ConstantOutOfRange = error(31, "The constant {0} does not fit in '{1}'");
export const AmbiguousBinaryOperator = error(34, "Several operators '{0}' take '{1}' and '{2}', and none is best");
export const AmbiguousUnaryOperator = error(35, "Several operators '{0}' take '{1}', and none is best");
export const ShortCircuitSignature = error(217, "'{0}' cannot short-circuit: its parameters and its result must all have one type");
export const ShortCircuitNeedsTrueAndFalse = error(218, "'{0}' cannot short-circuit: '{1}' lacks operator true or operator false");
export const ConstantOverflow = error(220, "This constant expression overflows; wrap it in 'unchecked' if that is intended");
export const ConstantCastOverflow = error(221, "The constant {0} does not fit in '{1}'; wrap the cast in 'unchecked' if that is intended");
export const DecimalOverflow = error(463, "This constant expression is too large for 'decimal'");
export const ConstantAssignedInCondition = warning(665, "This condition assigns a constant; '==' may have been meant");
export const DynamicConditionOperand = error(7083, "'{0}' must convert to 'bool' or define operator {1} to stand before a dynamic operand");
export const TypelessOperand = error(8310, "Operator '{0}' cannot take '{1}', which has no type here");
export const DefaultComparedWithDefault = error(8315, "Operator '{0}' has 'default' on both sides, so neither has a type");
export const TupleNameIgnored = warning(8383, "The element name '{0}' is ignored: the other side of the comparison does not have it");
export const TupleSizesDiffer = error(8384, "A tuple of {0} elements cannot be compared with one of {1}");
export const DefaultComparedWithTypeParameter = error(
  8761,
  "Operator '{0}' cannot compare 'default' with '{1}', which may be a value type",
);
export const NativeConstantMayOverflow = warning(8778, "The constant {0} may not fit in '{1}' on a 32-bit platform");
export const FunctionPointersCompared = warning(8909, "Two pointers to one function can differ, so comparing them is unreliable");
export const NativeOperationMayOverflow = warning(8973, "This operation may overflow '{0}' on a 32-bit platform");
export const SpanConcatenation = error(9047, "Only UTF-8 literals can be joined with '+', not other values of 'ReadOnlySpan<byte>'");
export const AmbiguousOperatorMethods = error(9342, "Both '{0}' and '{1}' fit these operands, and neither is better");
export const StringTooLong = error(8095, "This constant string is too long for an assembly to hold");
