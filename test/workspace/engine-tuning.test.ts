import { spawnSync } from "node:child_process";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

/** Keeps the optimizer busy with new functions, each of which calls one that is a candidate for inlining. */
const BUSY_THREAD = `
  for (let round = 0; round < 300; round++) {
    const run = new Function(\`
      function mix(n) { let sum = \${round}; if (n & 1) sum += n * 3; else sum -= n * 5; if (n & 2) sum ^= n; if (n & 4) sum += 7; return sum; }
      return (n) => mix(n) + mix(n + 1);\`)();
    for (let n = 0; n < 60_000; n++) run(n);
  }`;

const PROGRAM = `
  import { Worker } from "node:worker_threads";
  import { suspendTuning } from "./workspace/pool/engine-tuning";
  new Worker(${JSON.stringify(BUSY_THREAD)}, { eval: true }).on("exit", (code) => process.exit(code));
  (function flip() {
    for (let count = 0; count < 100; count++) suspendTuning()();
    setImmediate(flip);
  })();`;

test("tuning may come and go while another thread's code is optimized", () => {
  const { outputFiles } = buildSync({ stdin: { contents: PROGRAM, resolveDir: "." }, bundle: true, platform: "node", write: false });
  const { status, stderr } = spawnSync(process.execPath, { input: outputFiles[0].text, encoding: "utf8" });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});
