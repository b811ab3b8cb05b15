/** `npm run conformance -- DIR...`: compares Diesis with Roslyn on folders of C#. See docs/conformance.md. */

import { basename } from "node:path";
import { parseArgs } from "node:util";
import { locateFolder, readFolder } from "./corpus";
import { actions } from "./measures/actions";
import { applications } from "./measures/applications";
import { behaviour } from "./measures/behaviour";
import { calls } from "./measures/calls";
import { completions } from "./measures/completions";
import { errors, warnings } from "./measures/diagnostics";
import { formatting, renames } from "./measures/edits";
import { fixes } from "./measures/fixes";
import { flow } from "./measures/flow";
import { holes } from "./measures/holes";
import { mutants } from "./measures/mutants";
import { names } from "./measures/names";
import { references } from "./measures/references";
import { ruleFixes, rules } from "./measures/rules";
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
    holes,
    warnings,
    flow,
    calls,
    renames,
    formatting,
    actions,
    fixes,
    rules,
    ruleFixes,
  }),
);

/** It reads a folder by its project files, and runs MSBuild and generators on it. So it is measured only on request. */
const APPLICATIONS = "applications";

/** It runs the programs of a folder, and so is also measured only on request. */
const BEHAVIOUR = "behaviour";

const USAGE = `Usage: npm run conformance -- DIR... [--measures ${[...MEASURES.keys(), APPLICATIONS, BEHAVIOUR].join()}] [--options JSON] [--entry FILE] [--actions PATTERN] [--seed N] [--kinds N] [--examples N]`;

async function main(): Promise<void> {
  const { values: flags, positionals: folders } = parseArgs({
    allowPositionals: true,
    options: {
      measures: { type: "string", default: [...MEASURES.keys()].join() },
      options: { type: "string", default: "{}" },
      entry: { type: "string" },
      actions: { type: "string", default: "" },
      seed: { type: "string", default: "1" },
      kinds: { type: "string", default: "15" },
      examples: { type: "string", default: "3" },
    },
  });
  const chosen = flags.measures.split(",").filter((name) => name !== APPLICATIONS && name !== BEHAVIOUR);
  const asApplications = flags.measures.split(",").includes(APPLICATIONS);
  if (folders.length === 0 || !chosen.every((name) => MEASURES.has(name))) throw new Error(USAGE);
  const options = JSON.parse(flags.options) as Project["options"];
  const inputs = folders.map((given) => ({
    folder: locateFolder(given),
    corpus: chosen.length > 0 ? readFolder(given, options) : undefined,
  }));
  const seed = Number(flags.seed);

  let roslyn: Promise<Server> | undefined;
  const oracle = (): Promise<Server> => (roslyn ??= startOracle());
  const diesis = await startDiesis();
  const total = new Tally();
  try {
    for (const { folder, corpus } of inputs) {
      const tally = new Tally(total);
      if (corpus) {
        const files = await survey(corpus, oracle);
        tally.count("filesLeftOut", corpus.project.documents.length - files.length);
        for (const name of chosen) await MEASURES.get(name)!({ corpus, files, diesis, oracle, seed, tally });
      }
      if (asApplications) await applications({ folder, entry: flags.entry, diesis, oracle, seed, tally });
      if (flags.measures.split(",").includes(BEHAVIOUR))
        await behaviour({ folder, options, only: new RegExp(flags.actions), diesis, oracle, seed, tally });
      if (inputs.length > 1) console.log(`${basename(folder)}: ${String(tally)}`);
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
