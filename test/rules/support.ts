/** Runs some of the SDK's rules on a marked-up program. */

import { expect } from "vitest";
import { open, writeMarkup } from "../support";

export const configFor = (codes, more = "") =>
  `root = true\n[*.cs]\n${codes.map((code) => `dotnet_diagnostic.${code}.severity = warning\n`).join("")}${more}`;

/** `config` is more of its `.editorconfig`. */
export function openWithRule(code, program, { config = "", holes = undefined, ...options } = {}) {
  const files = { ".editorconfig": configFor([code], config), ...(typeof program === "string" ? { "Program.cs": program } : program) };
  return open([{ name: "App", files, holes }], options);
}

/** The rule's reports must be exactly the `[|spans|]`, in a program without errors. */
export function expectReports(code, program, settings = {}) {
  const { solution, files } = openWithRule(code, program, settings);
  const findings = solution.projects[0].compilation.diagnostics();
  expect(findings.filter((each) => each.severity === "error" || each.code === "DX0001").map(({ message }) => message)).toEqual([]);
  for (const { path, text, marks } of files) {
    const given = findings.filter((each) => each.code === code && each.tree.path === path).map(({ start, end }) => ({ start, end }));
    expect(writeMarkup(text, given)).toBe(writeMarkup(text, marks));
  }
}
