/** What a benchmark is given. */

import type { Corpus } from "../../conformance/corpus";
import type { Server } from "../../conformance/servers";
import type { Contender, Host } from "../contenders/contender";
import type { HttpContender } from "../contenders/http";

export interface Setup {
  readonly corpus: Corpus;
  readonly rivals: readonly Contender[];
  /** A comparison reports the medians of so many. */
  readonly rounds: number;
  /** The sizes of the benchmarks `forks`, `layers` and `script`. */
  readonly sizes: { readonly forks: number; readonly projects: number; readonly lines: number };
}

export async function withHost<T>(contender: Contender, use: (host: Host) => Promise<T>): Promise<T> {
  const host = contender.createHost();
  try {
    return await use(host);
  } finally {
    await host.stop();
  }
}

export async function withServer<T>({ start }: HttpContender, use: (server: Server) => Promise<T>): Promise<T> {
  const server = await start();
  try {
    return await use(server);
  } finally {
    await server.stop();
  }
}
