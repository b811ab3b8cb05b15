/** Concurrent writers that remember what was acknowledged, to check a store after its server was killed. */

import { expect } from "vitest";
import { insert } from "../routes/client";

export const LEDGERS = { "Left.txt": "", "Right.txt": "" };

export class Writers {
  readonly acknowledged = new Map();
  private readonly unanswered = [];
  private count = 0;

  /** Each change adds one line to both ledgers, so half a change would show. Ends at the first request that fails. */
  async write(workspace, most = 10_000) {
    for (let written = 0; written < most; written++) {
      const entry = this.unanswered.pop() ?? `entry-${++this.count}`;
      const changes = Object.keys(LEDGERS).map((path) => insert(path, 0, `${entry}\n`));
      try {
        this.acknowledged.set(entry, (await workspace.ask("changes", { changes, idempotencyKey: entry })).version);
      } catch {
        return void this.unanswered.push(entry);
      }
    }
  }

  /** Every acknowledged entry is there once, at the place of its version. */
  async verify(workspace) {
    const { version } = await workspace.outline();
    const [left, right] = await Promise.all(Object.keys(LEDGERS).map((path) => workspace.text(path, version)));
    const entries = left.split("\n").slice(0, -1).reverse();
    expect(right).toBe(left);
    expect([entries.length, new Set(entries).size]).toEqual([version - 1, version - 1]);
    expect([...this.acknowledged].filter(([entry, at]) => entries[at - 2] !== entry)).toEqual([]);
  }
}
