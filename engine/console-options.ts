/** The options of code that comes without a project: those of a new console project. */

import type { ProjectOptions } from "./snapshots/snapshot";

export const IMPLICIT_USINGS = [
  "System",
  "System.Collections.Generic",
  "System.IO",
  "System.Linq",
  "System.Net.Http",
  "System.Threading",
  "System.Threading.Tasks",
];

export const CONSOLE_OPTIONS: ProjectOptions = { nullable: "enable", usings: IMPLICIT_USINGS };
