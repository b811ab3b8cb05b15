/** The generators that run in every project. To add one, write a `Generator`, and list it here. */

import type { Generator } from "./generator";
import { mvvmGenerator } from "./mvvm/generator";
import { protoGenerator } from "./proto/generator";
import { razorGenerator } from "./razor/generator";
import { resxGenerator } from "./resx";
import { sdkGenerator } from "./sdk/generator";
import { publicProgramGenerator } from "./sdk/public-program";
import { xamlGenerator } from "./xaml/generator";

export const GENERATORS: readonly Generator[] = [
  razorGenerator,
  protoGenerator,
  xamlGenerator,
  resxGenerator,
  mvvmGenerator,
  sdkGenerator,
  publicProgramGenerator,
];
