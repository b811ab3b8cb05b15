/** Warnings of nullable reference types. */

import { warning } from "../descriptor";

export const AnnotationOutsideContext = warning(
  8632,
  "This '?' has no effect: nullable annotations are off here. Turn them on with '#nullable enable'",
);
export const AnnotationInGeneratedCode = warning(8669, "This '?' has no effect: generated code needs its own '#nullable enable'");

export const ThrowsNull = warning(8597, "What is thrown here may be null");
export const NullIntoVariable = warning(8600, "This may be null, but '{0}' does not allow null");
export const NullAssigned = warning(8601, "This may be null, but is stored as '{0}', which does not allow null");
export const NullDereferenced = warning(8602, "This may be null here, so using it may throw");
export const NullReturned = warning(8603, "This may be null, but the result has the type '{0}', which does not allow null");
export const NullPassed = warning(8604, "This may be null, but the parameter '{0}' of '{1}' does not allow null");
export const NullUnboxed = warning(8605, "This may be null, which cannot be unboxed to '{0}'");
export const NullDisallowed = warning(8607, "This may be null, which an attribute of its destination rules out");
export const NullLiteralAssigned = warning(8625, "'{0}' does not allow null");
export const NullableValueAbsent = warning(8629, "This may have no value here");
export const NullInitialized = warning(8670, "'{0}' may be null, so its members cannot be initialized");
export const NullUnhandled = warning(8655, "The input may be or hold null, and no arm handles '{0}'");
export const NullUnhandledButByGuard = warning(8847, "The input may be or hold null, and only an arm with 'when' handles '{0}'");

export const NestedMismatch = warning(8619, "'{0}' and '{1}' differ in where they allow null");
export const ArgumentMismatch = warning(8620, "'{0}' and '{1}', the type of the parameter '{2}', differ in where they allow null");
export const OutArgumentMismatch = warning(8624, "'{0}' and '{1}', the type of the output '{2}', differ in where they allow null");
export const DelegateReturnMismatch = warning(8621, "'{0}' may return null where the delegate '{1}' does not allow it");
export const DelegateParameterMismatch = warning(8622, "The parameter '{0}' does not allow null as the delegate '{1}' does");

export const NullableForNotNull = warning(8714, "'{0}' may be null, but '{1}' of '{2}' is constrained to 'notnull'");
export const NullableForClass = warning(8634, "'{0}' may be null, but '{1}' of '{2}' is constrained to 'class' without '?'");
export const NullableForConstraint = warning(8631, "'{0}' allows null where '{3}', the constraint on '{1}' of '{2}', does not");

export const MemberLeftNull = warning(
  8618,
  "'{0}' does not allow null, but construction may leave it null. Initialize it, or make it 'required' or nullable",
);
export const BackingFieldLeftNull = warning(
  9264,
  "'{0}' does not allow null, but construction may leave its 'field' null. Initialize it, or make it 'required' or nullable",
);
export const ParameterNullOnExit = warning(8777, "'{0}' is marked [NotNull], but may be null when the method ends here");
export const ParameterNullOnResult = warning(8762, "'{0}' must not be null when the result is {1}, but may be here");
export const MemberNullOnExit = warning(8774, "[MemberNotNull] names '{0}', which may be null when the method ends here");
export const MemberNullOnResult = warning(8775, "[MemberNotNullWhen] names '{0}', which may be null when the result is {1}");
export const UnknownMemberPromised = warning(8776, "'{0}' is no field or property of this type");
export const ParameterNullDespiteInput = warning(8824, "'{0}' must not be null when '{1}' is not, but may be here");
export const ResultNullDespiteInput = warning(8825, "The result must not be null when '{0}' is not, but may be here");
export const ReturnsDespitePromise = warning(8763, "This method is marked [DoesNotReturn], but can return here");
export const LacksDoesNotReturn = warning(8770, "'{0}' needs [DoesNotReturn], as '{1}' has");

const RESULT = "The result may be null, which '{0}' does not allow";
const NESTED_RESULT = "The result differs from that of '{0}' in where it allows null";
const PARAMETER = "The parameter '{1}' does not keep to what '{0}' says about null";
const NESTED_PARAMETER = "The type of the parameter '{1}' differs from that in '{0}' in where it allows null";
const NESTED_TYPE = "The type differs from that of '{0}' in where it allows null";

export const OverrideResult = warning(8764, RESULT);
export const OverrideNestedResult = warning(8609, NESTED_RESULT);
export const OverrideParameter = warning(8765, PARAMETER);
export const OverrideNestedParameter = warning(8610, NESTED_PARAMETER);
export const OverrideEventType = warning(8608, NESTED_TYPE);
export const ImplicitResult = warning(8766, RESULT);
export const ImplicitNestedResult = warning(8613, NESTED_RESULT);
export const ImplicitParameter = warning(8767, PARAMETER);
export const ImplicitNestedParameter = warning(8614, NESTED_PARAMETER);
export const ImplicitEventType = warning(8612, NESTED_TYPE);
export const ExplicitResult = warning(8768, RESULT);
export const ExplicitNestedResult = warning(8616, NESTED_RESULT);
export const ExplicitParameter = warning(8769, PARAMETER);
export const ExplicitNestedParameter = warning(8617, NESTED_PARAMETER);
export const ExplicitEventType = warning(8615, NESTED_TYPE);
export const PartialResult = warning(8819, "The two parts of '{0}' differ in where their result allows null");
export const PartialParameter = warning(8611, "The two parts of '{0}' differ in where the parameter '{1}' allows null");
export const ImplicitConstraints = warning(8633, "The constraints on '{1}' allow less null than those in '{0}'");
export const ExplicitInterfaceMismatch = warning(8643, "'{0}' differs from '{1}' in the base list in where it allows null");
export const InheritedInterfaceMismatch = warning(
  8644,
  "The base class implements '{1}', which differs from '{0}' in where it allows null",
);
export const InterfaceAnnotatedTwice = warning(8645, "'{0}' is implemented twice, with null allowed in different places");
export const PartialConstraints = warning(8667, "The two parts of '{0}' differ in where the constraints of '{1}' allow null");
