/** What the SDK's rules cost: in a check and in an editor, and in `diesis fix` and `diesis format`. */

import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { SDK_RULES } from "../../../src/rules/rules";
import { withAllRules } from "../../conformance/measures/rules";
import type { Project } from "../../conformance/wire";
import { DIESIS, ROSLYN } from "../contenders/http";
import { writeProject } from "../contenders/project-folder";
import { insist, planWork } from "../plan";
import { compare, timed } from "../readings";
import { openAndCheck } from "./race";
import { type Setup, withHost } from "./setup";

const CODES = SDK_RULES.map(({ code }) => code);

export async function rules({ corpus, rounds }: Setup): Promise<void> {
  const plan = await planWork(corpus);
  const strict = withAllRules(plan.project);
  const entrants = [
    { name: "Diesis", contender: DIESIS, project: strict },
    { name: "no rules", contender: DIESIS, project: { ...strict, options: { ...strict.options, severities: {} } } },
    { name: "Roslyn", contender: ROSLYN, project: strict },
  ];
  await compare(entrants, rounds, ({ contender, project }) =>
    withHost(contender, async (host) => {
      const { caret, firstCheck } = await openAndCheck(host, { ...plan, project });
      return { "firstCheck (ms)": firstCheck, "squiggles (ms)": (await caret.timeKeystrokes()).squiggles };
    }),
  );
}

const diesis = (command: string) => (folder: string) => [process.execPath, "dist/diesis.cjs", command, folder];
const dotnetFormat =
  (...words: string[]) =>
  (folder: string) => ["dotnet", "format", ...words, folder, "--no-restore"];

export async function rewrite({ corpus: { project }, rounds }: Setup): Promise<void> {
  const config = {
    path: ".editorconfig",
    text: `root = true\n[*.cs]\n${CODES.map((code) => `dotnet_diagnostic.${code}.severity = warning\n`).join("")}`,
  };
  const strict = { ...project, documents: [...project.documents, config] };
  const entrants = [
    { name: "Diesis", format: diesis("format"), fix: diesis("fix") },
    { name: "dotnet", format: dotnetFormat("whitespace"), fix: (folder: string) => [...dotnetFormat()(folder), "--diagnostics", ...CODES] },
  ];
  await compare(entrants, rounds, async ({ format, fix }) => ({
    "format (s)": await secondsOf(format, strict),
    "fix (s)": await secondsOf(fix, strict),
  }));
}

/** On a fresh copy, which is already restored. */
async function secondsOf(commandFor: (folder: string) => string[], project: Project): Promise<number> {
  const folder = writeProject(project, true);
  const [program, ...args] = commandFor(folder);
  const milliseconds = await timed(async () => {
    const { status, stderr } = spawnSync(program, args, { encoding: "utf8", maxBuffer: Infinity });
    insist(status === 0, `${args.slice(0, 2).join(" ")} failed: ${stderr}`);
  });
  rmSync(folder, { recursive: true });
  return milliseconds / 1000;
}
