/** Which files of a folder belong to a checkout, and which of their text bears on its projects. */

import { createHash } from "node:crypto";
import { isGeneratedPath, isRazorPath } from "../../engine/generation/generated";
import { CHECKOUT_PATH } from "../../engine/snapshots/snapshot";
import { isCleanPath } from "../../src/text/path";
import { isCSharpPath } from "../../src/semantics/project-input";
import type { SourceText } from "../../src/text/source-text";
import { shapesProjects } from "../import/folder";

/** Beside project files, what a compiler reads. */
const SOURCES = /\.(?:csx?|razor|cshtml|a?xaml|resx|proto|editorconfig|globalconfig|proj|tasks|txt)$/i;

/** A leading `#!` or `#:` makes a file an app, and an assembly's attribute may repeat one that the SDK writes. */
const SHAPING_LINES = /^#!.*|^\uFEFF?[ \t]*(?:#:|\[[ \t]*assembly[ \t]*:).*/gm;

export const entersFolder = (name: string): boolean => !/^(?:\.git|\.vs|\.diesis|bin|node_modules)$/i.test(name);

/** Nothing else leaves the user's machine, or is written to it. */
export function isTracked(path: string): boolean {
  const folders = path.split("/").slice(0, -1);
  if (!isCleanPath(path) || isDerived(path) || !folders.every(entersFolder)) return false;
  return folders.includes("obj") ? path.endsWith("/project.assets.json") : SOURCES.test(path) || shapesProjects(path);
}

/** A document that the service makes, and that is no file of the checkout. */
export function isDerived(path: string): boolean {
  const isFromSdk = /(?:^|\/)obj\/[^/]+\/[^/]+\.(?:AssemblyInfo|Projects|Validation)\.g\.cs$/.test(path);
  return isFromSdk || path === CHECKOUT_PATH || path.startsWith(".packages/") || isGeneratedPath(path);
}

/** Its document holds the id of the stored assembly. */
export const isAssemblyPath = (path: string): boolean => /\.dll$/i.test(path);

/** Its document holds the public half of the key, in hex. */
export const isKeyPath = (path: string): boolean => /\.snk$/i.test(path);

export const isBinaryPath = (path: string): boolean => isAssemblyPath(path) || isKeyPath(path);

/** All of a text that an evaluation can tell from another. For most source files that is nothing. */
export function shapingTextOf(path: string, text: string): string {
  if (/\.proto$/i.test(path)) return text.match(/\bimport\b.*/g)?.join("\n") ?? "";
  if (!isCSharpPath(path)) return isRazorPath(path) || /\.(?:editorconfig|globalconfig|a?xaml|resx)$/i.test(path) ? "" : text;
  const lines = text.match(SHAPING_LINES);
  if (!lines) return "";
  // Where a directive stands decides whether it counts.
  const last = lines.findLast((line) => line.includes("#"));
  const head = last === undefined ? "" : text.slice(0, text.lastIndexOf(last) + last.length);
  return [head, ...lines.filter((line) => !line.includes("#"))].join("\n");
}

export const hashText = (text: string): string => createHash("sha256").update(text).digest("hex");

const hashes = new WeakMap<SourceText, string>();

export function hashOf(source: SourceText): string {
  if (!hashes.has(source)) hashes.set(source, hashText(source.text));
  return hashes.get(source)!;
}
