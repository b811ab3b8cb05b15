/** `diesis fix DIR`: makes the fixes of rules that come without a caution. */

import { Option } from "commander";
import type { Change } from "../engine/snapshots/changes";
import { Refusal } from "../engine/refusal";
import { defineRewritingCommand, Rewrite, type RewriteFlags } from "./rewrite";
import { settingsOf, UsageError } from "./settings";

interface Flags extends RewriteFlags {
  readonly severity: string;
  readonly only?: string[];
}

interface Round {
  readonly changes: Change[];
  readonly fixed: Record<string, number>;
  readonly refused: string[];
  readonly unfinished: string[];
}

/** Each level of nesting may take a round. */
const MAX_ROUNDS = 30;

export const command = defineRewritingCommand("fix", "Make the safe fixes of a solution's rules")
  .addOption(
    new Option("--severity <severity>", "The least severity that is fixed")
      .choices(["error", "warning", "info", "hint"])
      .default("warning"),
  )
  .addOption(
    new Option("--only <codes>", "Only these rules, such as IDE0011,CA1825").argParser((list) => list.toUpperCase().split(/[\s,]+/)),
  )
  .action((given: string, flags: Flags): Promise<void> => {
    const hasSuggestions = flags.severity === "info" || flags.severity === "hint";
    // A fix has to hold for each framework that a project is built for.
    return Rewrite.run(given, { ...flags, framework: flags.framework ?? "all" }, settingsOf(command), hasSuggestions, (rewrite) =>
      fix(rewrite, flags),
    );
  });

async function fix(rewrite: Rewrite, { severity, only }: Flags): Promise<string | undefined> {
  const counts = new Map<string, number>();
  const refused: string[] = [];
  let { paths } = rewrite;
  for (let round = 1; paths.length > 0 && round <= MAX_ROUNDS; round++) {
    rewrite.showProgress(`Round ${round}: ${paths.length} ${paths.length === 1 ? "file" : "files"}`);
    const request = { paths, severity, codes: only, refused, editable: rewrite.paths };
    const answer = await rewrite.ask<Round>("fix-rules", request).catch((error: unknown) => {
      throw error instanceof Refusal && error.code === "invalid-request" ? new UsageError(`--only: ${error.message}`) : error;
    });
    rewrite.apply(answer.changes);
    for (const [code, count] of Object.entries(answer.fixed)) counts.set(code, (counts.get(code) ?? 0) + count);
    refused.push(...answer.refused);
    paths = answer.unfinished;
  }
  const fixes = [...counts].sort().map(([code, count]) => `${code} ${count}`);
  const rest = paths.length > 0 ? " More can be fixed: run it again." : "";
  return fixes.length > 0 ? `Fixes: ${fixes.join(", ")}.${rest}` : undefined;
}
