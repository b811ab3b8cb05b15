/** Programs with nullable reference types on, in which every nullable warning has to be marked. */

import { expect } from "vitest";
import { diagnosticsOf, expectDiagnostics } from "../../support";

const NULLABLE_CODE = /^CS(8597|86\d\d|87[1-7]\d|8819|882[45]|8847|9264)$/;

export function expectNullable(program: string, options = {}): void {
  const text = `using System.Diagnostics.CodeAnalysis;\n${program}`;
  const all = { nullable: "enable", ...options } as const;
  expectDiagnostics(text, all);
  const unmarked = diagnosticsOf(text, all).filter(({ code }) => NULLABLE_CODE.test(code) && !program.includes(`{|${code}:`));
  expect(unmarked.map(({ code, message }) => `${code}: ${message}`)).toEqual([]);
}

const SUPPORT = `
  class Node
  {
      public Node? Next; public string? Tag; public string Name = "";
      public bool Try([NotNullWhen(true)] out string? text) { text = ""; return true; }
      public void Deconstruct(out string? tag, out string name) { tag = Tag; name = Name; }
  }`;

/** Members of a class, beside `Node`, `Find()`, which may give null, and `Use(string)`. */
export function expectInClass(members: string): void {
  expectNullable(`class C { static string? Find() => null; static void Use(string text) { } ${members} } ${SUPPORT}`);
}
