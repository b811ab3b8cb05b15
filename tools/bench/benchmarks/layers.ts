/** A solution in which each project refers to all before it, which makes the most paths through the references. */

import type { Ask, Document, Project } from "../../conformance/wire";
import { Caret } from "../caret";
import { DIESIS, editorOf, ROSLYN } from "../contenders/http";
import { projectOf, userFile } from "../generated";
import { checkProject, insist } from "../plan";
import { compare, median, residentMegabytes, timed } from "../readings";
import { type Setup, withServer } from "./setup";

export async function layers({ rounds, sizes }: Setup): Promise<void> {
  const projects = Array.from({ length: sizes.projects }, (_, index) => layer(index));
  const files = projects.flatMap(({ documents }) => documents);
  const top = files.at(-1)!;
  await compare([DIESIS, ROSLYN], rounds, (contender) => {
    const began = performance.now();
    return withServer(contender, async (server) => {
      const workspace = await server.open(...projects);
      const editor = editorOf(workspace);
      const caret = new Caret(editor, { path: top.path, offset: top.text.lastIndexOf("return") });
      await caret.typeAndComplete("Reports0.", "Depth");
      const open = performance.now() - began;
      await caret.retype("");
      const firstCheck = await timed(() => checkProject(editor, new Set(files.map(({ path }) => path))));
      const hover = await timeHovers(workspace.ask, top);
      const { complete, squiggles } = await caret.timeKeystrokes();
      return {
        "open (ms)": open,
        "firstCheck (ms)": firstCheck,
        "hover (ms)": hover,
        "complete (ms)": complete,
        "squiggles (ms)": squiggles,
        "solution (MB)": residentMegabytes(server.child),
      };
    });
  });
}

function layer(index: number): Project {
  const depth = index === 0 ? "0" : `Reports0.Depth() + Reports${index - 1}.Depth() + 1`;
  const { text } = userFile(index, `public static int Depth() => ${depth};`);
  const references = Array.from({ length: index }, (_, lower) => ({ project: `Layer${lower}` }));
  return { ...projectOf([{ path: `Layer${index}/Orders.cs`, text }]), name: `Layer${index}`, references };
}

/** The median, over the uses of a few names. */
async function timeHovers(ask: Ask, { path, text }: Document): Promise<number> {
  const times: number[] = [];
  for (const { index: offset } of text.matchAll(/\b(?:Depth|Amount|GroupBy)\b/g)) {
    times.push(await timed(async () => insist(!!(await ask("hover", { path, position: { offset } })).hover, `no hover in ${path}`)));
  }
  return median(times);
}
