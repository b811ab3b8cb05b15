/** A key in a script beside a host's library, against a key in a method that has the same statements. */

import type { Document } from "../../conformance/wire";
import { Caret } from "../caret";
import { DIESIS, openEditor } from "../contenders/http";
import { projectOf, userFile } from "../generated";
import { checkProject } from "../plan";
import { compare } from "../readings";
import { type Setup, withServer } from "./setup";

const SCRIPT_LINES = 300;

export async function script({ rounds, sizes }: Setup): Promise<void> {
  const library = libraryOf(sizes.lines);
  const lines = Array.from({ length: SCRIPT_LINES }, (_, index) => statement(index, library.length));
  const entrants = [
    { name: "script", path: "Rule.csx", text: lines.join("") },
    { name: "method", path: "Rule.cs", text: `static class Rule { static void Run() {\n${lines.join("")}} }` },
  ];
  await compare(entrants, rounds, ({ path, text }) =>
    withServer(DIESIS, async (server) => {
      const documents = [...library, { path, text }];
      const editor = await openEditor(server, projectOf(documents));
      await checkProject(editor, new Set(documents.map((document) => document.path)));
      const caret = new Caret(editor, { path, offset: text.indexOf(lines[SCRIPT_LINES / 2]) });
      const { complete, squiggles } = await caret.timeKeystrokes();
      return { "complete (ms)": complete, "squiggles (ms)": squiggles };
    }),
  );
}

function libraryOf(lines: number): Document[] {
  const length = Math.ceil(lines / userFile(0).text.split("\n").length);
  return Array.from({ length }, (_, index) => ({ path: `Host/Orders${index}.cs`, text: userFile(index).text }));
}

/** Calls one of the library's files, and uses the variable of the line before. */
function statement(index: number, files: number): string {
  const file = index % files;
  const floor = index === 0 ? "0" : `report${index - 1}.Length`;
  return `var report${index} = Reports${file}.Report0(new List<Order${file}>(), ${floor});\n`;
}
