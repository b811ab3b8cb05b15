/** Reads a folder of C# as one project. */

import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join, resolve, sep } from "node:path";
import { IMPLICIT_USINGS } from "../../workspace/console-options";
import { decodeFile } from "../../workspace/files/encoding";
import type { Project } from "./wire";

const SDK_DEFINES = [
  "NET",
  "NETCOREAPP",
  "NET10_0",
  ...["5_0", "6_0", "7_0", "8_0", "9_0", "10_0"].map((version) => `NET${version}_OR_GREATER`),
  ...["1_0", "1_1", "2_0", "2_1", "2_2", "3_0", "3_1"].map((version) => `NETCOREAPP${version}_OR_GREATER`),
];

export class Corpus {
  private readonly texts: ReadonlyMap<string, string>;

  constructor(
    readonly name: string,
    readonly project: Project,
  ) {
    this.texts = new Map(project.documents.map(({ path, text }) => [path, text]));
  }

  textOf(path: string): string {
    return this.texts.get(path)!;
  }
}

/** A relative folder starts where npm was run. `options` replace those of a new .NET 10 project. */
export function readFolder(given: string, options: Project["options"]): Corpus {
  const folder = resolve(process.env.INIT_CWD ?? ".", given);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`'${given}' is not a folder.`);
  const documents = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => path.endsWith(".cs") && !/(^|\/)(bin|obj)\//.test(path))
    .sort()
    .map((path) => ({ path, text: decodeFile(readFileSync(join(folder, path))).text }));
  if (documents.length === 0) throw new Error(`There is no .cs file in '${given}'.`);
  const defaults = { nullable: "enable", allowUnsafe: true, usings: IMPLICIT_USINGS, defines: SDK_DEFINES };
  return new Corpus(basename(folder), { name: "Corpus", documents, options: { ...defaults, ...options } });
}
