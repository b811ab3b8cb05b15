/** Features that the project's version of C# lacks. */

import { type Descriptor, error } from "../descriptor";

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
