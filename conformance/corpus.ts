/** Reads a folder of C# as one project. */

import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join, resolve, sep } from "node:path";
import type { Project } from "./wire";

const IMPLICIT_USINGS = [
  "System",
  "System.Collections.Generic",
  "System.IO",
  "System.Linq",
  "System.Net.Http",
  "System.Threading",
  "System.Threading.Tasks",
];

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
    .map((path) => ({ path, text: decode(readFileSync(join(folder, path))) }));
  if (documents.length === 0) throw new Error(`There is no .cs file in '${given}'.`);
  const defaults = { nullable: "enable", allowUnsafe: true, usings: IMPLICIT_USINGS, defines: SDK_DEFINES };
  return new Corpus(basename(folder), { name: "Corpus", documents, options: { ...defaults, ...options } });
}

function decode(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
