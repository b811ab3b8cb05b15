/** Reads a folder of C# as one project. */

import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join, resolve, sep } from "node:path";
import { IMPLICIT_USINGS } from "../../engine/console-options";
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

/** A relative folder starts where npm was run. */
export function locateFolder(given: string): string {
  const folder = resolve(process.env.INIT_CWD ?? ".", given);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`'${given}' is not a folder.`);
  return folder;
}

/** All that lies in a folder, but for what a build or git has put there. */
export function pathsIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => !/(^|\/)(bin|obj|\.git)\//.test(path))
    .sort();
}

export const readText = (folder: string, path: string): string => decodeFile(readFileSync(join(folder, path))).text;

/** `options` replace those of a new .NET 10 project. */
export function readFolder(given: string, options: Project["options"]): Corpus {
  const folder = locateFolder(given);
  const documents = pathsIn(folder)
    .filter((path) => path.endsWith(".cs"))
    .map((path) => ({ path, text: readText(folder, path) }));
  if (documents.length === 0) throw new Error(`There is no .cs file in '${given}'.`);
  const defaults = { nullable: "enable", allowUnsafe: true, usings: IMPLICIT_USINGS, defines: SDK_DEFINES };
  return new Corpus(basename(folder), { name: "Corpus", documents, options: { ...defaults, ...options } });
}
