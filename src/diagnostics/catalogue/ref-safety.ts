/** References that would outlive their variables, and variables that cannot be captured. */

import { type Descriptor, error, warning } from "../descriptor";

/** An error, and the warning that stands for it in unsafe code. */
export interface EscapeRule {
  readonly error: Descriptor;
  readonly warning: Descriptor | undefined;
}

const rule = (code: number, unsafeCode: number | undefined, template: string): EscapeRule => ({
  error: error(code, template),
  warning: unsafeCode === undefined ? undefined : warning(unsafeCode, template),
});

export const RefLocalEscapes = rule(
  8157,
  9082,
  "'{0}' refers to something that ends with this method, so it cannot be handed out by reference",
);
export const RefLocalFieldEscapes = rule(
  8158,
  9083,
  "'{0}' refers to something that ends with this method, so no reference into it can leave",
);
export const ParameterEscapes = rule(
  8166,
  9087,
  "The parameter '{0}' is a copy that ends with this method, so no reference to it can leave",
);
export const ParameterFieldEscapes = rule(
  8167,
  9089,
  "The parameter '{0}' is a copy that ends with this method, so no reference into it can leave",
);
export const LocalEscapes = rule(8168, 9091, "The local '{0}' ends with this method, so no reference to it can leave");
export const LocalFieldEscapes = rule(8169, 9092, "The local '{0}' ends with this method, so no reference into it can leave");
export const ThisEscapes = rule(
  8170,
  9084,
  "A struct's member cannot hand out a reference to the struct or its fields without [UnscopedRef]",
);
export const TemporaryEscapes = rule(8349, undefined, "'{0}' is a temporary, and a reference to it would outlive it here");
export const BranchesDiffer = rule(8351, 9086, "The two variables of this ref conditional hold values that may not travel equally far");
export const VariableEscapes = rule(8352, 9080, "'{0}' may refer to variables that would not live as long as this use of it");
export const StackAllocEscapes = rule(8353, 9081, "The memory of this 'stackalloc' ends with the method, and this use would outlive it");
export const RefAssignedNarrower = rule(8374, 9085, "'{0}' cannot refer to '{1}', which does not live as long");
export const ScopedParameterEscapes = rule(9075, 9088, "The parameter '{0}' is scoped, so no reference to it can leave this method");
export const ScopedParameterFieldEscapes = rule(9076, 9090, "The parameter '{0}' is scoped, so no reference into it can leave this method");
export const ReturnOnlyEscapes = rule(9077, 9094, "A reference to '{0}' can leave by 'return', but not through a ref parameter");
export const ReturnOnlyFieldEscapes = rule(9078, 9095, "A reference into '{0}' can leave by 'return', but not through a ref parameter");
export const RefAssignedReturnOnly = rule(9079, 9093, "'{0}' cannot refer to '{1}', which may leave this method only by 'return'");
export const RefAssignedWiderValue = rule(
  9096,
  9097,
  "'{0}' cannot refer to '{1}': through it, '{1}' could be given a value that dies too soon",
);
export const CollectionEscapes = rule(
  9203,
  undefined,
  "This collection lives on the stack until its block ends, and this use would outlive it",
);

export const EscapeThroughResult = error(
  8347,
  "The result of '{0}' may refer to what is passed for '{1}', which does not live long enough",
);
export const EscapeInsideResult = error(
  8348,
  "This part of the result of '{0}' may refer to what is passed for '{1}', which dies too soon",
);
export const ArgumentsMix = error(8350, "'{0}' could store what is passed for '{1}' in another argument that lives longer");
export const RefStructAcrossSuspension = error(4007, "'{0}' is a ref struct, and cannot keep its value across 'await' or 'yield return'");
export const RefResultAcrossSuspension = error(8178, "'{0}' gives a reference, which cannot wait for an 'await'. Await into a local first");
export const RefChoiceAcrossSuspension = error(
  8325,
  "'{0}' chooses a reference, which cannot wait for an 'await'. Await into a local first",
);
export const RefLocalAcrossSuspension = error(9217, "'{0}' is a ref local, and cannot keep its target across 'await' or 'yield return'");

export const RefParameterCaptured = error(1628, "A lambda, query or local function cannot use '{0}', which is passed by reference");
export const StructThisCaptured = error(1673, "A lambda, query or local function in a struct cannot use 'this'; copy it to a local first");
export const AddressOfCaptured = error(1686, "'{0}' is used by a lambda or local function, so its address cannot be taken");
export const FixedLocalCaptured = error(1764, "A lambda, query or local function cannot use the fixed variable '{0}'");
export const RestrictedCaptured = error(4013, "A lambda, query or local function cannot use '{0}', whose type lives only on the stack");
export const RefLocalCaptured = error(
  8175,
  "A lambda, query or local function cannot use '{0}', which is or holds a reference to a variable",
);
export const StaticFunctionCaptures = error(8421, "A static local function cannot use '{0}', which is declared outside it");
export const StaticFunctionCapturesThis = error(8422, "A static local function has no 'this' or 'base'");
export const StaticLambdaCaptures = error(8820, "A static lambda cannot use '{0}', which is declared outside it");
export const StaticLambdaCapturesThis = error(8821, "A static lambda has no 'this' or 'base'");
export const RefStructParameterCaptured = error(9108, "A lambda, query or local function cannot use '{0}', which is a ref struct");
export const PrimaryReferenceCaptured = error(9109, "A member cannot use the constructor's parameter '{0}', which is passed by reference");
export const PrimaryRefStructCaptured = error(9110, "A member cannot use the constructor's parameter '{0}', which is a ref struct");
export const PrimaryOfStructCaptured = error(9111, "A lambda, query or local function in a struct's member cannot use the parameter '{0}'");
export const PrimaryRestrictedCaptured = error(
  9136,
  "A member cannot use the constructor's parameter '{0}', whose type lives only on the stack",
);
export const KeptPrimaryOfStructCaptured = error(
  9112,
  "The struct keeps '{0}' as a field, which a lambda or local function cannot capture",
);
