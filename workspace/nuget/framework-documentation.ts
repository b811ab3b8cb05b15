/** The catalogues hold no documentation. Where a feed has the reference packs, they are fetched when a query first shows some. */

import { setTimeout } from "node:timers/promises";
import { LRUCache } from "lru-cache";
import type { ResolvedProject } from "../../engine/protocol";
import { CLASS_LIBRARY } from "../../engine/snapshots/snapshot";
import type { ReferencePacks } from "./reference-packs";

const SHOWS_DOCUMENTATION = new Set(["hover", "completion-details", "signature-help", "symbol-facts", "declaration-view"]);

/** Queries wait this long for a download to end. Later they are answered without the text, until it is there. */
const PATIENCE_MS = 2000;

/** After this long, a pack is looked for again. */
const RETRY_MS = 3_600_000;

export class FrameworkDocumentation {
  private readonly waits = new LRUCache<string, Promise<unknown>>({
    max: 8,
    ttl: RETRY_MS,
    memoMethod: (framework) => Promise.race([this.packs.fetchBuiltIn(framework), setTimeout(PATIENCE_MS, undefined, { ref: false })]),
  });

  constructor(private readonly packs: ReferencePacks) {}

  /** Never fails: an answer without documentation is better than none. */
  async prepareFor(query: string, projects: readonly ResolvedProject[]): Promise<void> {
    if (!SHOWS_DOCUMENTATION.has(query)) return;
    const frameworks = projects.flatMap(({ classLibrary, assemblies }) =>
      classLibrary ? [] : [CLASS_LIBRARY, ...assemblies.flatMap(({ file }) => file.catalogue ?? [])],
    );
    await Promise.allSettled([...new Set(frameworks)].map((framework) => this.waits.memo(framework)));
  }
}
