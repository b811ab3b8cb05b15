/** Attributes: their arguments, where they may stand, and the rules of those that the compiler knows. */

import { error } from "../descriptor";

export const AbstractAttribute = error(653, "'{0}' is abstract, so it cannot be applied as an attribute");
export const ArgumentNotConstant = error(182, "An attribute's argument must be a constant, a 'typeof', or an array of those");
export const BadParameterType = error(181, "The parameter '{0}' has the type '{1}', which an attribute's argument cannot have");
export const BadNamedArgument = error(
  617,
  "'{0}' cannot be set here: that takes a public instance field or property that can be read and written",
);
export const BadNamedArgumentType = error(655, "'{0}' cannot be set here, as an attribute's argument cannot have its type");
export const RepeatedNamedArgument = error(643, "'{0}' is set twice");
export const PositionalAfterNamed = error(1016, "The constructor's arguments must come before those that set a field or property");
export const OpenTypeInArgument = error(416, "'{0}' depends on a type parameter, which an attribute's argument cannot");
export const OpenTypeArgument = error(8968, "'{0}' depends on a type parameter, which an attribute's type argument cannot");
export const TypeArgumentNeedsMetadata = error(
  8970,
  "'{0}' cannot be an attribute's type argument, as metadata cannot describe it fully there",
);
export const InParameterOnConstructor = error(8358, "'{0}' takes a parameter by reference, so it cannot construct an attribute");
export const FunctionPointerInArgument = error(8911, "A function pointer type cannot be used in an attribute");
