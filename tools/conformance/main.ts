/** `npm run conformance -- DIR...`: compares Diesis with Roslyn on folders of C#. See docs/conformance.md. */

import { parseArgs } from "node:util";
import { readFolder } from "./corpus";
import { actions } from "./measures/actions";
import { calls } from "./measures/calls";
import { completions } from "./measures/completions";
import { errors, warnings } from "./measures/diagnostics";
import { formatting, renames } from "./measures/edits";
import { fixes } from "./measures/fixes";
import { flow } from "./measures/flow";
import { mutants } from "./measures/mutants";
import { names } from "./measures/names";
import { references } from "./measures/references";
import { speculation } from "./measures/speculation";
import { type Server, startDiesis, startOracle } from "./servers";
import { survey, type Trial } from "./survey";
import { Tally } from "./tally";
import type { Project } from "./wire";

const MEASURES = new Map<string, (trial: Trial) => Promise<void>>(
  Object.entries({
    errors,
    names,
    completions,
    references,
    speculation,
    mutants,
    warnings,
    flow,
    calls,
    renames,
    formatting,
    actions,
    fixes,
  }),
);

const USAGE = `Usage: npm run conformance -- DIR... [--measures ${[...MEASURES.keys()].join()}] [--options JSON] [--seed N] [--kinds N] [--examples N]`;

async function main(): Promise<void> {
  const { values: flags, positionals: folders } = parseArgs({
    allowPositionals: true,
    options: {
      measures: { type: "string", default: [...MEASURES.keys()].join() },
      options: { type: "string", default: "{}" },
      seed: { type: "string", default: "1" },
      kinds: { type: "string", default: "15" },
      examples: { type: "string", default: "3" },
    },
  });
  const chosen = flags.measures.split(",");
  if (folders.length === 0 || !chosen.every((name) => MEASURES.has(name))) throw new Error(USAGE);
  const corpora = folders.map((folder) => readFolder(folder, JSON.parse(flags.options) as Project["options"]));

  let roslyn: Promise<Server> | undefined;
  const oracle = (): Promise<Server> => (roslyn ??= startOracle());
  const diesis = await startDiesis();
  const total = new Tally();
  try {
    for (const corpus of corpora) {
      const files = await survey(corpus, oracle);
      const tally = new Tally(total);
      tally.count("filesLeftOut", corpus.project.documents.length - files.length);
      for (const name of chosen) await MEASURES.get(name)!({ corpus, files, diesis, oracle, seed: Number(flags.seed), tally });
      if (corpora.length > 1) console.log(`${corpus.name}: ${String(tally)}`);
    }
  } finally {
    await Promise.all([diesis.stop(), roslyn?.then((server) => server.stop())]);
  }
  console.log([...total.report(Number(flags.kinds), Number(flags.examples)), `total: ${String(total)}`].join("\n"));
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
