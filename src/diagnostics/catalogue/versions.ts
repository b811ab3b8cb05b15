/** Features that the project's version of C# lacks. */

import { type Descriptor, error, warning } from "../descriptor";

const TOO_NEW = "Using {0} takes C# {1} or later, and this project is set to C# {2}";

/** The code depends on the version in use, here in hundredths. */
export const FeatureNotInVersion: Readonly<Record<number, Descriptor>> = {
  100: error(8022, TOO_NEW),
  200: error(8023, TOO_NEW),
  300: error(8024, TOO_NEW),
  400: error(8025, TOO_NEW),
  500: error(8026, TOO_NEW),
  600: error(8059, TOO_NEW),
  700: error(8107, TOO_NEW),
  710: error(8302, TOO_NEW),
  720: error(8320, TOO_NEW),
  730: error(8370, TOO_NEW),
  800: error(8400, TOO_NEW),
  900: error(8773, TOO_NEW),
  1000: error(8936, TOO_NEW),
  1100: error(9058, TOO_NEW),
  1200: error(9202, TOO_NEW),
  1300: error(9260, TOO_NEW),
};

export const VerbatimFirstTooNew = error(8401, "Before C# 8, the '$' of a string comes before its '@'");
export const NewLineInHoleTooNew = error(8967, "Before C# 11, a hole can span lines only in a verbatim string");
export const TargetTypedConditionalTooNew = error(8957, "Before C# 9, the branches need a type in common, and '{0}' and '{1}' have none");
export const StaticVarianceTooNew = error(8904, "Before C# 9, even the static member '{0}' must respect that '{1}' is '{2}'");
export const FieldTargetTooNew = warning(8371, "Before C# 7.3, attributes for the field behind a property are ignored");
export const InferredTupleNameTooNew = error(8306, "The name '{0}' is inferred only from C# 7.1; write it out in the tuple");
export const NullableOptionTooNew = error(8630, "The option 'nullable' needs C# 8 or later");
