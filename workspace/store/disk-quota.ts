/**
 * Keeps what a tenant stores within its limit. A counter in the database would make all the tenant's commits wait for each other, so
 * this process adds its own writes to the last measurement, and measures again before it refuses one.
 */

import { setImmediate as nextTurn } from "node:timers/promises";
import { type Limits, overLimit } from "../../engine/limits";
import type { Database } from "./database";

/** What other replicas have written is noticed after so long. */
const SHARED_MEASUREMENT_MS = 60_000;

/** A tenant who is at the limit and keeps trying is measured no more often, unless something was deleted. */
const FULL_MEASUREMENT_MS = 1000;

const WORKSPACES_AT_ONCE = 200;

const loggedAt = (end: "ASC" | "DESC") => `(SELECT logged FROM versions WHERE workspace = uid ORDER BY version ${end} LIMIT 1)`;
const LOG_SIZES = `SELECT id, ${loggedAt("DESC")} - ${loggedAt("ASC")} AS bytes FROM workspaces
  WHERE tenant = $1 AND id > $2 ORDER BY id LIMIT ${WORKSPACES_AT_ONCE}`;

interface Usage {
  bytes: number;
  /** All that this process has ever been granted. */
  taken: number;
  measuredAt: number;
  measuring?: Promise<void>;
}

export class DiskQuota {
  private readonly byTenant = new Map<string, Usage>();
  private freedAt = -Infinity;

  constructor(
    private readonly database: Database,
    private readonly limits: Limits,
  ) {}

  /** Call this before storing so many bytes. */
  async take(tenant: string, bytes: number): Promise<void> {
    if (bytes === 0) return;
    const usage = this.byTenant.get(tenant) ?? { bytes: 0, taken: 0, measuredAt: -Infinity };
    this.byTenant.set(tenant, usage);
    const fits = () => usage.bytes + bytes <= this.limits.maxStoredBytes;
    const age = performance.now() - usage.measuredAt;
    const mayBeLess = age > FULL_MEASUREMENT_MS || this.freedAt > usage.measuredAt;
    if (age === Infinity || (!fits() && mayBeLess)) await this.refresh(tenant, usage);
    // The write does not wait for this one, and the next tries again if it fails.
    else if (this.database.isShared && age > SHARED_MEASUREMENT_MS) this.refresh(tenant, usage).catch(() => {});
    if (!fits()) throw overLimit(this.limits, "maxStoredBytes", "The tenant would store too much: delete some workspaces");
    usage.bytes += bytes;
    usage.taken += bytes;
  }

  noteDeletion(): void {
    this.freedAt = performance.now();
  }

  private refresh(tenant: string, usage: Usage): Promise<void> {
    const [takenBefore, began] = [usage.taken, performance.now()];
    usage.measuring ??= this.measure(tenant)
      .then((bytes) => {
        usage.bytes = bytes + usage.taken - takenBefore;
        usage.measuredAt = began;
      })
      .finally(() => (usage.measuring = undefined));
    return usage.measuring;
  }

  private async measure(tenant: string): Promise<number> {
    const objects = "SELECT CAST(COALESCE(SUM(size), 0) AS BIGINT) AS bytes FROM objects WHERE tenant = $1";
    let [{ bytes }] = await this.database.read<{ bytes: number }>(objects, tenant);
    for (let after = ""; ; await nextTurn()) {
      const logs = await this.database.read<{ id: string; bytes: number }>(LOG_SIZES, tenant, after);
      for (const log of logs) bytes += log.bytes;
      if (logs.length < WORKSPACES_AT_ONCE) return bytes;
      after = logs.at(-1)!.id;
    }
  }
}
