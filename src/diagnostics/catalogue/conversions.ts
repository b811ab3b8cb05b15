/** Conversions, delegates made from methods, and the constraints on type arguments. */

import { error, warning } from "../descriptor";

export const NoImplicitConversion = error(29, "A value of type '{0}' cannot be used where '{1}' is expected");
export const NoExplicitConversion = error(30, "There is no conversion from '{0}' to '{1}', even with a cast");
export const NullToValueType = error(37, "'{0}' is a value type, so it cannot be null");
export const ConversionNeedsCast = error(266, "A value of type '{0}' becomes '{1}' only with a cast");
export const NullToTypeParameter = error(403, "'{0}' may be a value type, so it cannot be null; 'default' gives its empty value");
export const AmbiguousUserConversion = error(457, "Both '{0}' and '{1}' convert '{2}' to '{3}', and neither is closer");
export const LiteralNeedsSuffix = error(664, "This literal is a double; add the suffix '{0}' to make it a '{1}'");
export const CastToStaticClass = error(716, "'{0}' is a static class, so no value can be converted to it");
export const TupleNameIgnored = warning(8123, "The name '{0}' is dropped, because '{1}' names this element differently or not at all");
export const TupleDoesNotConvert = error(8135, "A tuple of {0} elements cannot become a '{1}'");
export const StackAllocDoesNotConvert = error(8346, "A stackalloc of '{0}' cannot become a '{1}'");
export const InlineArrayNotWritable = error(9164, "Only an inline array in a writable variable converts to '{0}'");
export const InlineArrayNotVariable = error(9165, "Only an inline array in a variable converts to '{0}'");
export const LockConverted = warning(9216, "Once converted to another type, a 'Lock' is locked as a plain monitor, which is rarely meant");

export const NoTypeForConditional = error(173, "The branches, '{0}' and '{1}', have no type in common");
export const NoTypeForSwitch = error(8506, "The arms of this switch expression have no type in common");
export const NoTypeForDefault = error(8716, "Nothing here says which type 'default' should have");
export const NoTypeForCreation = error(8754, "Nothing here says which type '{0}' should create");
export const NoTypeForFunction = error(8917, "Nothing here says which delegate type this should have");
export const NoTypeForCollection = error(9176, "Nothing here says which type this collection expression should have");

export const NoOverloadMatchesDelegate = error(123, "No method named '{0}' has the parameters of the delegate '{1}'");
export const WrongReturnType = error(407, "'{0}' returns '{1}', but '{2}' is expected");
export const MethodIsNotAValue = error(428, "'{0}' is a method, and '{1}' is not a delegate type; add parentheses to call it");
export const DelegateOfUnimplementedPartial = error(762, "The partial method '{0}' has no body, so no delegate can point to it");
export const DelegateOfValueTypeExtension = error(1113, "'{0}' extends the value type '{1}', so no delegate can be made from it");
export const DelegateOfConditionalMethod = error(1618, "'{0}' is conditional, so no delegate can point to it");
export const DelegateOfNullableMember = error(1728, "'{0}' belongs to a nullable value type, so no delegate can point to it");
export const RefReturnMismatch = error(8189, "'{0}' and '{1}' differ in whether they return by reference");
export const NoOverloadMatchesFunctionPointer = error(8757, "No method named '{0}' has the parameters of '{1}'");
export const FunctionPointerRefMismatch = error(8758, "'{0}' and '{1}' differ in what is passed or returned by reference");
export const FunctionPointerToInstanceMethod = error(8759, "'{0}' is not static, so no function pointer can point to it");
export const WrongCallingConvention = error(8786, "'{0}' does not have the calling convention '{1}'");
export const MissingAddressOf = error(8787, "A method becomes a function pointer only with '&' before it");
export const AddressOfReducedExtension = error(8788, "'&' cannot take an extension method together with its receiver");
export const AddressOfToDelegate = error(8811, "'&{0}' is a function pointer, and '{1}' is a delegate type");
export const AddressOfToOtherType = error(8812, "'&{0}' needs a function pointer type, which '{1}' is not");
export const DelegateOfUnmanagedCallersOnly = error(8902, "'{0}' is for unmanaged callers only; take a function pointer to it instead");
export const MethodConvertedToObject = warning(8974, "The method '{0}' itself becomes the '{1}' here; add parentheses to call it");
export const ParameterRefKindDiffers = warning(9198, "The parameter '{0}' is passed differently from '{1}' in the target");

export const InvalidTypeArgument = error(306, "'{0}' can never be a type argument");
export const NeedsConstructor = error(310, "'{1}' of '{0}' needs a concrete type with a public parameterless constructor, unlike '{2}'");
export const ReferenceTypeMissesConstraint = error(311, "'{1}' of '{0}' must be a '{3}', and '{2}' is not one");
export const NullableMissesConstraint = error(312, "'{1}' of '{0}' must be a '{3}', and the nullable type '{2}' is not one");
export const NullableMissesInterface = error(313, "'{1}' of '{0}' must implement '{3}', which a nullable type such as '{2}' never does");
export const TypeParameterMissesConstraint = error(314, "'{1}' of '{0}' must be a '{3}', and the constraints of '{2}' do not say it is");
export const ValueTypeMissesConstraint = error(315, "'{1}' of '{0}' must be a '{3}', and the value type '{2}' is not one");
export const NeedsReferenceType = error(452, "'{1}' of '{0}' needs a reference type, unlike '{2}'");
export const NeedsValueType = error(453, "'{1}' of '{0}' needs a value type that is not nullable, unlike '{2}'");
export const StaticTypeArgument = error(718, "'{0}' is a static class, so it cannot be a type argument");
export const NeedsUnmanagedType = error(
  8377,
  "'{1}' of '{0}' needs a value type that holds no references and is not nullable, unlike '{2}'",
);
export const AbstractStaticsInTypeArgument = error(8920, "'{0}' cannot be a type argument, because nothing in it implements '{1}'");
export const RequiredMembersInTypeArgument = error(9040, "'{2}' has required members, so it does not meet 'new()' on '{1}' of '{0}'");
export const RefStructTypeArgument = error(9244, "'{1}' of '{0}' does not allow ref structs, and '{2}' may be one");
export const BranchesConvertBothWays = error(172, "'{0}' and '{1}' each convert to the other, so neither is the type of the conditional");
