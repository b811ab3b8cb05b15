/** What one request, workspace or tenant may use. Each limit is also a setting. */

import { workLimits } from "../src/syntax/work-limits";
import { Refusal, type RefusalCode } from "./refusal";

const MEBI = 1024 * 1024;

export const DEFAULT_LIMITS = {
  maxRequestBytes: 64 * MEBI,
  /** Members and elements in the JSON of a request. */
  maxRequestValues: 250_000,
  maxDocumentChars: 16 * MEBI,
  maxWorkspaceChars: 64 * MEBI,
  maxDocuments: 50_000,
  maxProjects: 1000,
  /** Summed over the `edit` changes of a request: the length of the document that each one rewrites. */
  maxEditedChars: 256 * MEBI,
  maxWorkspaces: 100_000,
  /** The texts and the history of one tenant's workspaces. */
  maxStoredBytes: 16_384 * MEBI,
  maxAssemblyBytes: 2048 * MEBI,
  maxRequestsPerSecond: 5000,
  maxPendingQueries: 2000,
  /** Of the requests and socket messages of one tenant that have not been answered yet. */
  maxPendingBytes: 256 * MEBI,
  /** Of the answers and socket messages of one tenant that its clients have not read yet. */
  maxUnreadBytes: 128 * MEBI,
  /** How long a client may read nothing of a large answer. */
  maxUnreadMs: 30_000,
  /** The distinct texts of all that one tenant's queries are about, while they wait or run. */
  maxQueriedChars: 256 * MEBI,
  /** The part of its tenant's requests, bytes and sockets that one token may take. */
  maxTokenPercent: 25,
  maxSockets: 5000,
  maxSocketBacklogBytes: 32 * MEBI,
  ...workLimits,
  maxQueryMs: 120_000,
  maxWorkerMegabytes: 3072,
  /** What a zip or a package expands to. */
  maxZipBytes: 1024 * MEBI,
  maxZipFiles: 200_000,
  maxImportMs: 600_000,
  maxParallelImports: 3,
  maxPackageBytes: 256 * MEBI,
  /** For a feed to stay silent, before or within its answer. */
  maxFeedMs: 100_000,
  maxBuildMs: 300_000,
  /** Of the SDK's processes: compilers and programs. */
  maxParallelBuilds: 3,
  maxRunMs: 10_000,
  maxRunMegabytes: 256,
  maxRunOutputBytes: MEBI,
  /** These two hold in the sandbox. The runtime's own threads count. */
  maxRunThreads: 64,
  maxRunScratchMegabytes: 32,
};

export type Limits = Readonly<typeof DEFAULT_LIMITS>;

/** `maxQueryMs` gives `max-query-ms`. */
export function settingName(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function overLimit(limits: Limits, key: keyof Limits, what: string, code: RefusalCode = "limit-exceeded"): Refusal {
  const limit = settingName(key);
  return new Refusal(code, `${what}; the limit ${limit} is ${limits[key]}.`, { limit });
}
