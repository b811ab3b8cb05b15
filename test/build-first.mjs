/** Builds dist/ before the tests of the service run. */

import { execFileSync } from "node:child_process";

export function setup() {
  execFileSync(process.execPath, ["tools/build/main.mjs"], { stdio: "inherit" });
}
