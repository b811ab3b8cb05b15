/** Loads the modules of rules that the operator names. Nothing that a request holds ever reaches this. */

import { createRequire } from "node:module";

/** The function that the module exports. Throws a sentence that names the file. */
export function loadPlugIn(file: string): (compiler: object) => unknown {
  let exported: unknown;
  try {
    exported = createRequire(file)(file);
  } catch (error) {
    throw new Error(`The rules in ${file} cannot be loaded: ${String(error).split("\n")[0]}`, { cause: error });
  }
  const plugIn = (exported as { default?: unknown } | undefined)?.default ?? exported;
  if (typeof plugIn !== "function") throw new Error(`${file} must export, as its default, a function that returns a list of rules.`);
  return plugIn as (compiler: object) => unknown;
}
