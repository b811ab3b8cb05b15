/** `npm run conformance:programs`: compares Diesis with `csc` on small programs. See docs/conformance.md. */

import { parseArgs } from "node:util";
import { type Server, startOracle } from "../servers";
import { Tally } from "../tally";
import { crossings } from "./compare";
import { listedPrograms, markList } from "./lists";

async function main(): Promise<void> {
  const { values: flags } = parseArgs({
    options: {
      mark: { type: "string", multiple: true },
      count: { type: "string", default: "20000" },
      seed: { type: "string", default: "1" },
      kinds: { type: "string", default: "15" },
      examples: { type: "string", default: "2" },
    },
  });
  let roslyn: Promise<Server> | undefined;
  const oracle = (): Promise<Server> => (roslyn ??= startOracle());
  try {
    for (const file of flags.mark ?? []) await markList(file, oracle);
    if (flags.mark) return;
    const tally = new Tally();
    await listedPrograms(oracle, tally);
    await crossings(Number(flags.count), Number(flags.seed), oracle, tally);
    console.log([...tally.report(Number(flags.kinds), Number(flags.examples)), `total: ${String(tally)}`].join("\n"));
  } finally {
    await roslyn?.then((server) => server.stop());
  }
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
