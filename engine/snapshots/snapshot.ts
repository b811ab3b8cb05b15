/** The content of a workspace at one version. It never changes, and shares with other versions all that is the same. */

import type { Frame } from "../../src/generators/hosting/frame";
import type { ProjectOptions as CompilerOptions } from "../../src/semantics/project-input";
import type { SourceText } from "../../src/text/source-text";
import { PatchedMap } from "./patched-map";
import { Refusal } from "../refusal";

export const BUILT_IN_FRAMEWORK = "net10.0";
export const CLASS_LIBRARY = "Microsoft.NETCore.App";
/** The shared framework that is built in beside the class library. */
export const ASP_NET_CORE = "Microsoft.AspNetCore.App";

/** A workspace with this document is a checkout: its project files are documents too, and decide which project holds what. */
export const CHECKOUT_PATH = ".diesis/checkout.json";

export interface ProjectOptions extends CompilerOptions, Frame {
  readonly framework?: string;
  readonly frameworkReferences?: readonly string[];
  /** A sentence for each thing that the project is known to lack. */
  readonly missing?: readonly string[];
  readonly build?: BuildOptions;
  /** No request can set it. */
  readonly host?: HostOptions;
}

/** What marks a project as a part of an environment. */
export interface HostOptions {
  /** The paths of the host's own documents, which no edit touches. Every other document is a user's text. */
  readonly library: readonly string[];
  /** Those of them that no answer names or quotes. */
  readonly hidden?: readonly string[];
  /** Whether users' texts are regular C#, and no scripts. */
  readonly isRegular?: boolean;
  /** Whether the asker may not know the prefix or the suffix, and so is not told of their own errors. */
  readonly hidesFrame?: boolean;
  /** Why answers are incomplete. */
  readonly faults?: readonly string[];
}

/** What only the SDK's compiler and the generators are told. */
export interface BuildOptions {
  readonly files?: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** Where the project file was. */
  readonly folder?: string;
  readonly mainType?: string;
  /** In hex. */
  readonly publicKey?: string;
  readonly properties?: Readonly<Record<string, string>>;
  readonly analyzerProjects?: readonly string[];
}

export interface PackageReference {
  readonly package: string;
  readonly version: string;
  readonly aliases?: readonly string[];
  readonly transitive?: boolean;
  readonly assets?: readonly ("compile" | "runtime" | "analyzers")[];
}

export type Reference =
  | { readonly project: string; readonly aliases?: readonly string[] }
  | { readonly assembly: string; readonly aliases?: readonly string[] }
  | PackageReference;

export interface ProjectState {
  readonly name: string;
  readonly paths: readonly string[];
  readonly references: readonly Reference[];
  readonly options: ProjectOptions;
}

export interface Snapshot {
  /** Keeps its identity while only texts change. */
  readonly projects: readonly ProjectState[];
  /** By path. Projects that hold the same path share its text. A checkout also has documents that no project holds. */
  readonly documents: ReadonlyMap<string, SourceText>;
  /** The length of all texts together. */
  readonly size: number;
}

export const EMPTY_SNAPSHOT: Snapshot = { projects: [], documents: new Map(), size: 0 };

export function documentIn<Document>(documents: ReadonlyMap<string, Document>, path: string): Document {
  const document = documents.get(path);
  if (document) return document;
  const fileName = path.slice(path.replaceAll("\\", "/").lastIndexOf("/") + 1).toLowerCase();
  const similar = [...documents.keys()].find((other) => `/${other.toLowerCase()}`.endsWith(`/${fileName}`));
  throw new Refusal("document-not-found", `There is no document '${path}'.${similar ? ` Did you mean '${similar}'?` : ""}`);
}

/** Gives documents that exist other texts. While those are few, it costs nothing for the rest. */
export function withTexts(snapshot: Snapshot, texts: Iterable<readonly [string, SourceText]>): Snapshot {
  let { documents, size } = snapshot;
  let copy: Map<string, SourceText> | undefined;
  for (const [path, source] of texts) {
    const before = documents.get(path)!;
    if (before === source) continue;
    size += source.text.length - before.text.length;
    documents = (copy ? undefined : PatchedMap.replacing(documents, path, source)) ?? (copy ??= new Map(documents)).set(path, source);
  }
  return documents === snapshot.documents ? snapshot : { projects: snapshot.projects, documents, size };
}

export function unknownProject(name: string, known: Iterable<string>): Refusal {
  const names = [...known].map((other) => `'${other}'`).join(", ");
  return new Refusal("project-not-found", `There is no project '${name}'. The workspace has ${names || "no project"}.`);
}

export interface DocumentDifference {
  /** The new and the changed documents, each as its path and text. */
  readonly written: [string, string][];
  readonly removed: string[];
}

export function documentDifference(from: Snapshot["documents"], to: Snapshot["documents"]): DocumentDifference {
  const difference: DocumentDifference = { written: [], removed: [] };
  const replaced = PatchedMap.replacedInEither(from, to);
  if (replaced) {
    for (const path of replaced) if (from.get(path)!.text !== to.get(path)!.text) difference.written.push([path, to.get(path)!.text]);
    return difference;
  }
  let kept = 0;
  to.forEach((document, path) => {
    const before = from.get(path);
    if (before) kept++;
    if (before?.text !== document.text) difference.written.push([path, document.text]);
  });
  if (kept < from.size) for (const path of from.keys()) if (!to.has(path)) difference.removed.push(path);
  return difference;
}
