/** Asks the compiler about small marked-up programs, in process. The markers are those of markup.ts. */

import { appendFileSync } from "node:fs";
import { expect } from "vitest";
import { InternalFailure } from "../../src/diagnostics/catalogue/internal";
import { type CompletionOptions, completionsAt } from "../../src/ide/completion/complete";
import { findReferences } from "../../src/ide/references/find-references";
import type { Finding } from "../../src/semantics/diagnostics/finding";
import { type Meaning, meaningAt, subjectAt } from "../../src/semantics/meaning";
import type { ProjectOptions } from "../../src/semantics/project-input";
import type { Solution } from "../../src/semantics/solution";
import { type FragmentKind, speculateAt } from "../../src/semantics/speculation";
import { symbolId } from "../../src/semantics/symbol-ids";
import { writeMarkup } from "./markup";
import { open, type Program } from "./program";

export { readMarkup, writeMarkup } from "./markup";
export { framework, open, type Program } from "./program";

/** The diagnostics of every project. A fault inside the compiler is thrown. */
export function findingsIn(solution: Solution): Finding[] {
  const findings = solution.projects.flatMap(({ compilation }) => compilation.diagnostics());
  const failure = findings.find(({ code }) => code === InternalFailure.code);
  if (failure) throw failure.diagnostic.args[0];
  return findings;
}

export function diagnosticsOf(program: Program, options?: ProjectOptions): Finding[] {
  return findingsIn(open(program, options).solution);
}

export interface Expectation extends ProjectOptions {
  /** Whether an unmarked warning fails the test, whatever its code. */
  readonly exactWarnings?: boolean;
  /** Diagnostics of any other code are ignored. */
  readonly only?: string;
  /** The codes of the errors about the whole project, which have no place to mark. */
  readonly unlocated?: readonly string[];
}

/** The errors, and the diagnostics of every code that is marked somewhere, must be exactly those marked. */
export function expectDiagnostics(program: Program, { exactWarnings, only, unlocated = [], ...options }: Expectation = {}): void {
  // The comparison with Roslyn collects the tests' programs this way.
  const record = process.env.DIESIS_RECORD_PROGRAMS;
  if (record) return appendFileSync(record, `${JSON.stringify({ program, options, unlocated })}\n`);
  const { solution, files, marks } = open(program, options);
  const codes = new Set([...marks.map(({ label }) => label), ...unlocated]);
  const findings = findingsIn(solution).filter(({ code, severity }) =>
    only ? code === only : severity === "error" || codes.has(code) || (exactWarnings && severity === "warning"),
  );
  const messages = findings.map(({ code, message }) => `${code}: ${message}`).join("\n");
  for (const file of files) {
    const given = findings.filter(({ tree }) => tree?.path === file.path).map(({ code, start, end }) => ({ label: code, start, end }));
    expect(writeMarkup(file.text, given), messages).toBe(
      writeMarkup(
        file.text,
        file.marks.filter(({ label }) => label),
      ),
    );
  }
  expect(
    findings.filter(({ tree }) => !tree).map(({ code }) => code),
    messages,
  ).toEqual(unlocated);
}

function describe({ symbol, type, convertedType, constant, candidates, reason }: Meaning) {
  return {
    id: symbol && symbolId(symbol),
    symbol,
    type: type?.toString(),
    convertedType: convertedType?.toString(),
    constant,
    candidates: candidates.map(symbolId),
    reason,
  };
}

/** What the token at `$$` means, with its symbol's id and its types as text. */
export function symbolAt(program: Program, options?: ProjectOptions) {
  const { model, caret } = open(program, options);
  return describe(meaningAt(model, caret));
}

/** What `code` would mean at `$$`, and the codes of its diagnostics. */
export function speculate(program: Program, code: string, kind: FragmentKind = "expression", options?: ProjectOptions) {
  const { document, caret } = open(program, options);
  return speculateAt(document, caret, code, kind, ({ meaning, diagnostics }) => ({
    ...describe(meaning),
    codes: diagnostics.map((each) => each.code),
  }))!;
}

/** The references of the symbol at `$$` must be exactly the `[|spans|]`. Returns them. */
export function expectReferences(program: Program, options?: ProjectOptions) {
  const { solution, files, model, caret } = open(program, options);
  const { references } = findReferences(solution, subjectAt(model, caret)!);
  for (const { path, text, marks } of files) {
    const given = references.filter((reference) => reference.model.tree.path === path).map(({ site: { start, end } }) => ({ start, end }));
    expect(writeMarkup(text, given)).toBe(writeMarkup(text, marks));
  }
  return references;
}

/** The completion items at `$$`, best first. */
export function completionItems(program: Program, { maxItems, includeUnimported, ...options }: CompletionOptions & ProjectOptions = {}) {
  const { model, caret } = open(program, options);
  return completionsAt(model, caret, { maxItems, includeUnimported }).items;
}

/** Their labels. */
export function complete(program: Program, options?: CompletionOptions & ProjectOptions): string[] {
  return completionItems(program, options).map(({ label }) => label);
}
