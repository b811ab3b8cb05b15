/** Overriding, hiding, and the implementation of interfaces. */

import { error, warning } from "../descriptor";

export const NothingToOverride = error(115, "No base class has a member with the signature of '{0}' to override");
export const OverriddenNotMethod = error(505, "'{0}' cannot override '{1}', which is not a method");
export const OverriddenNotProperty = error(544, "'{0}' cannot override '{1}', which is not a property");
export const OverriddenNotEvent = error(72, "'{0}' cannot override '{1}', which is not an event");
export const AmbiguousOverride = error(462, "'{1}' and '{2}' have one signature here, so '{0}' cannot override either");
export const OverriddenNotVirtual = error(506, "'{0}' cannot override '{1}', which is not virtual");
export const OverriddenSealed = error(239, "'{0}' cannot override '{1}', which is sealed");
export const OverrideAccess = error(507, "'{0}' must be {2}, as '{1}' is, to override it");
export const OverrideReturnType = error(508, "'{0}' must return '{2}' to override '{1}'");
export const OverrideType = error(1715, "'{0}' must have the type '{2}' to override '{1}'");
export const OverrideRefReturn = error(8148, "'{0}' must return by value or by reference as '{1}' does");
export const OverrideTupleNames = error(8139, "'{0}' must keep the tuple names of '{1}'");
export const OverrideInit = error(8853, "'{0}' and '{1}' must agree on 'init' or 'set'");
export const OverrideNotRequired = error(9030, "'{0}' must be required, as '{1}' is");
export const OverrideOperatorMismatch = error(9312, "'{0}' cannot override '{1}': one is an operator, and the other is not");
export const NoGetterToOverride = error(545, "'{1}' has no 'get' accessor for '{0}' to override");
export const NoSetterToOverride = error(546, "'{1}' has no 'set' accessor for '{0}' to override");
export const OverridesFinalize = error(249, "Write a destructor rather than an override of 'Finalize'");
export const OverridesObsolete = warning(672, "'{0}' overrides the obsolete '{1}', so it should be marked obsolete too");
export const ObsoleteOverride = warning(809, "'{0}' is marked obsolete, but '{1}', which callers see, is not");
export const OverrideRefKindDiffers = warning(9196, "'{0}' is 'in' here and 'ref readonly' in '{1}', or the other way round");
export const ScopedMismatch = error(8987, "'{0}' must be 'scoped', as it is in '{1}'");
export const AbstractNotImplemented = error(534, "'{0}' must override the abstract member '{1}', or be abstract itself");

export const HidesWithoutNew = warning(108, "'{0}' hides the inherited '{1}'; write 'new' if that is meant");
export const HidesVirtual = warning(114, "'{0}' hides the inherited '{1}'; write 'override' to replace it, or 'new' to hide it");
export const NewHidesNothing = warning(109, "'{0}' hides nothing, so it needs no 'new'");
export const HidesAbstract = error(533, "'{0}' hides the abstract '{1}', which then can never be overridden");
export const HidesRequired = error(9031, "'{0}' cannot hide the required member '{1}'");

export const NotImplemented = error(535, "'{0}' does not implement '{1}'");
export const ImplementationIsStatic = error(736, "'{0}' does not implement '{1}', because '{2}' is static");
export const ImplementationNotStatic = error(8928, "'{0}' does not implement '{1}', because '{2}' is not static");
export const ImplementationNotPublic = error(737, "'{0}' does not implement '{1}', because '{2}' is not public");
export const ImplementationReturnType = error(738, "'{0}' does not implement '{1}', because '{2}' does not have the type '{3}'");
export const ImplementationRefReturn = error(
  8152,
  "'{0}' does not implement '{1}', because '{2}' does not return by value or by reference as it does",
);
export const ImplementationAccessorNotPublic = error(277, "'{0}' does not implement '{1}', because '{2}' is not public");
export const ImplementationInit = error(8854, "'{0}' does not implement '{1}', because '{2}' differs in 'init' or 'set'");
export const NoMostSpecificImplementation = error(8705, "'{0}' inherits both '{2}' and '{3}' for '{1}', and neither replaces the other");
export const RefStructNeedsImplementation = error(
  9245,
  "'{0}' is a ref struct, so it must implement '{1}' itself, not rely on the default",
);
export const ImplementationConstraints = error(425, "'{0}' must have the constraints on '{2}' that '{1}' has");
export const ImplementationTupleNames = error(8141, "'{0}' must keep the tuple names of '{1}'");
export const MethodImplementsAccessor = error(470, "The method '{0}' cannot implement the accessor '{1}'; implement it explicitly");
export const AccessorImplementsMethod = error(686, "The accessor '{0}' cannot implement the method '{1}'; implement it explicitly");
export const ConditionalImplementation = error(629, "'{0}' is conditional, so it cannot implement '{1}'");
export const UnscopedImplementation = error(9102, "'{0}' is UnscopedRef, but '{1}', which it implements, is not");

export const ExplicitOutsideType = error(541, "Only a class, struct or interface can implement '{0}' explicitly");
export const ExplicitNotInterface = error(538, "'{0}' is not an interface");
export const ExplicitInterfaceNotListed = error(540, "'{0}' does not implement the interface '{1}'");
export const ExplicitMemberNotFound = error(539, "'{1}' has no member with the signature of '{0}' that can be implemented");
export const ExplicitAccessorAsMethod = error(683, "'{0}' is a method, so it cannot implement the accessor '{1}'");
export const ExplicitAccessorExtra = error(550, "'{1}' has no accessor for '{0}' to implement");
export const ExplicitAccessorMissing = error(551, "'{0}' lacks the accessor '{1}'");
export const ExplicitAccessorInit = error(8855, "'{0}' and '{1}' must agree on 'init' or 'set'");
export const ExplicitParams = error(466, "'{0}' cannot have 'params', as '{1}' does not");
export const ExplicitTwice = error(8646, "'{0}' is implemented explicitly more than once");
export const ExplicitType = error(9333, "'{0}' must have the type '{2}' to implement '{1}'");
export const ExplicitReturnType = error(9334, "'{0}' must return '{2}' to implement '{1}'");
export const ExplicitAmbiguous = warning(
  473,
  "'{0}' matches more than one member of the interface; which one it implements is not defined",
);
export const ExplicitDiffersInRefKind = error(767, "In '{0}', two overloads of '{1}' differ only in 'ref' and 'out'");
export const ImplementationOperatorMismatch = error(
  9311,
  "'{0}' does not implement '{1}' with '{2}': one is an operator, and the other is not",
);
export const ImplicitNonPublicTooNew = error(8704, "'{1}' is not public, so before C# 10 '{0}' must implement it explicitly");
export const HidingRefKindDiffers = warning(9197, "'{0}' hides '{1}', but has 'in' where that has 'ref readonly', or the other way round");
export const UnmanagedCallersImplementation = error(8932, "'{0}' is for unmanaged callers only, so it cannot implement '{1}'");
export const InterfaceWithOtherDynamic = error(8779, "'{0}' is the same interface as '{1}', which '{2}' already lists");
export const ImplementsInaccessible = error(9044, "'{0}' cannot implement '{1}', which is not accessible here");
export const SealedToStringTooNew = error(8912, "Before C# 10, a record cannot derive from '{0}', whose ToString is sealed");
