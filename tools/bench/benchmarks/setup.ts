/** What a benchmark is given. */

import type { Corpus } from "../../conformance/corpus";
import type { Contender, Host } from "../contenders/contender";

export interface Setup {
  readonly corpus: Corpus;
  readonly rivals: readonly Contender[];
  /** A comparison reports the medians of so many. */
  readonly rounds: number;
}

export async function withHost<T>(contender: Contender, use: (host: Host) => Promise<T>): Promise<T> {
  const host = contender.createHost();
  try {
    return await use(host);
  } finally {
    await host.stop();
  }
}
