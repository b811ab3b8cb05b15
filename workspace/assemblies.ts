/** The DLLs that each tenant has uploaded, by the hash of their content. */

import { subtle } from "node:crypto";
import { LRUCache } from "lru-cache";
import { type Limits, overLimit } from "../engine/limits";
import type { AssemblyFile } from "../engine/protocol";
import { Refusal } from "../engine/refusal";
import type { ProjectState } from "../engine/snapshots/snapshot";
import { type Database, decodeText, encodeText } from "./store/database";
import { NO_DATABASE } from "./store/none";

const CACHE_BYTES = 128 * 1024 * 1024;

export interface AssemblyRow {
  readonly id: string;
  readonly name: string;
  readonly size: number;
}

export class Assemblies {
  private readonly files = new LRUCache<string, AssemblyFile>({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ bytes, documentation }) => 1 + bytes.length + (documentation?.length ?? 0),
  });
  /** All of them, where there is no database. */
  private readonly held = new Map<string, AssemblyFile>();

  constructor(
    private readonly database: Database,
    private readonly limits: Limits,
  ) {}

  /** The caller has checked that the bytes are an assembly. The id covers the XML documentation too, so neither ever changes. */
  async add(tenant: string, name: string, bytes: Uint8Array, documentation?: string): Promise<AssemblyRow> {
    const id = Buffer.from(await subtle.digest("SHA-256", Buffer.concat([bytes, Buffer.from(documentation ?? "")]))).toString("hex");
    const size = bytes.length + (documentation?.length ?? 0);
    if (this.database === NO_DATABASE) {
      this.held.set(`${tenant}/${id}`, shareFile(`${tenant}/${id}`, bytes, documentation));
      return { id, name, size };
    }
    const added = await this.database.write([
      [
        `INSERT INTO assemblies SELECT $1, $2, $3, $4, $5, $6
         WHERE (SELECT COALESCE(SUM(size), 0) FROM assemblies WHERE tenant = $1) <= $7 ON CONFLICT DO NOTHING`,
        ...[tenant, id, name, size, bytes, documentation === undefined ? null : encodeText(documentation)],
        this.limits.maxAssemblyBytes - size,
      ],
    ]);
    if (added || (await this.has(tenant, id))) return { id, name, size };
    throw overLimit(this.limits, "maxAssemblyBytes", "The uploaded assemblies would take too much room: delete some");
  }

  list(tenant: string, after: string, count: number): Promise<AssemblyRow[]> {
    return this.database.read(
      "SELECT id, name, size FROM assemblies WHERE tenant = $1 AND id > $2 ORDER BY id LIMIT $3",
      tenant,
      after,
      count,
    );
  }

  async remove(tenant: string, id: string): Promise<void> {
    this.files.delete(`${tenant}/${id}`);
    if (!(await this.database.write([["DELETE FROM assemblies WHERE tenant = $1 AND id = $2", tenant, id]]))) throw unknownAssembly(id);
    await this.database.erase();
  }

  /** Refuses projects that refer to an assembly which the tenant does not have. */
  async demandAll(tenant: string, projects: readonly ProjectState[]): Promise<void> {
    const ids = projects.flatMap(({ references }) =>
      references.flatMap((reference) => ("assembly" in reference ? reference.assembly : [])),
    );
    for (const id of new Set(ids)) if (!(await this.has(tenant, id))) throw unknownAssembly(id);
  }

  async file(tenant: string, id: string): Promise<AssemblyFile | undefined> {
    const key = `${tenant}/${id}`;
    const cached = this.held.get(key) ?? this.files.get(key);
    if (cached) return cached;
    const [row] = await this.database.read<{ image: Uint8Array | ArrayBuffer; documentation: string | null }>(
      "SELECT image, documentation FROM assemblies WHERE tenant = $1 AND id = $2",
      tenant,
      id,
    );
    if (!row) return undefined;
    const file = shareFile(key, new Uint8Array(row.image), row.documentation === null ? undefined : decodeText(row.documentation));
    this.files.set(key, file);
    return file;
  }

  private async has(tenant: string, id: string): Promise<boolean> {
    return (await this.database.read("SELECT id FROM assemblies WHERE tenant = $1 AND id = $2", tenant, id)).length > 0;
  }
}

/** Puts an assembly in shared memory, from where all workers read it without a copy. */
export function shareFile(key: string, bytes: Uint8Array, documentation?: string): AssemblyFile {
  return { key, bytes: share(bytes), documentation: documentation === undefined ? undefined : share(Buffer.from(documentation)) };
}

function share(bytes: Uint8Array): Uint8Array {
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return shared;
}

function unknownAssembly(id: string): Refusal {
  return new Refusal("assembly-not-found", `There is no assembly '${id}'. Upload it with POST /v1/assemblies.`);
}
