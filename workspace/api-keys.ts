/** The tenants' API keys, of which only hashes are kept, and the secret that signs tokens. */

import { createHash, randomBytes } from "node:crypto";
import type { Database } from "./store/database";

/** A key that is added or revoked takes effect in every replica within this time. */
const REFRESH_MS = 1000;

export interface ApiKey {
  /** The start of the hash: it names a key without giving it away. */
  readonly id: string;
  readonly tenant: string;
}

interface KeyRow {
  readonly hash: string;
  readonly tenant: string;
}

/** Keys are long and random, so a fast hash is enough. */
const hashOf = (secret: string): string => createHash("sha256").update(secret).digest("hex");
const toKey = ({ hash, tenant }: KeyRow): ApiKey => ({ id: hash.slice(0, 16), tenant });

export class ApiKeys {
  /** Whether there has been a key since this process started. Revoking the last one does not open the door. */
  areRequired = false;
  private readonly configured: KeyRow[];
  private byHash = new Map<string, ApiKey>();
  private byId = new Map<string, ApiKey>();
  private refreshedAt = -Infinity;
  private refreshing: Promise<void> | undefined;
  private signingSecret: string | undefined;

  /** The keys of the settings count beside the stored ones. */
  constructor(
    private readonly database: Database,
    configured: readonly { readonly tenant: string; readonly secret: string }[] = [],
  ) {
    this.configured = configured.map(({ tenant, secret }) => ({ hash: hashOf(secret), tenant }));
  }

  /** Call this before trusting what is known. Undefined when that is fresh. */
  refresh(): Promise<void> | undefined {
    if (performance.now() - this.refreshedAt < REFRESH_MS) return undefined;
    return (this.refreshing ??= this.load().finally(() => (this.refreshing = undefined)));
  }

  withSecret(secret: string): ApiKey | undefined {
    return this.byHash.get(hashOf(secret));
  }

  withId(id: string): ApiKey | undefined {
    return this.byId.get(id);
  }

  async add(tenant: string): Promise<ApiKey & { secret: string }> {
    const secret = `dsk_${randomBytes(32).toString("base64url")}`;
    const hash = hashOf(secret);
    await this.database.write([["INSERT INTO api_keys VALUES ($1, $2, $3)", hash, tenant, Date.now()]]);
    return { ...toKey({ hash, tenant }), secret };
  }

  async list(): Promise<ApiKey[]> {
    return (await this.stored()).map(toKey);
  }

  revoke(id: string): Promise<boolean> {
    return this.database.write([["DELETE FROM api_keys WHERE SUBSTR(hash, 1, 16) = $1", id]]);
  }

  /** Made on first use, and kept in the store so that all replicas agree. */
  async tokenSecret(): Promise<string> {
    while (this.signingSecret === undefined) {
      const [row] = await this.database.read<{ value: string }>("SELECT value FROM secrets WHERE name = 'tokens'");
      if (row) this.signingSecret = row.value;
      else
        await this.database.write([["INSERT INTO secrets VALUES ('tokens', $1) ON CONFLICT DO NOTHING", randomBytes(32).toString("hex")]]);
    }
    return this.signingSecret;
  }

  private stored(): Promise<KeyRow[]> {
    return this.database.read("SELECT hash, tenant FROM api_keys ORDER BY tenant, created_at");
  }

  private async load(): Promise<void> {
    const rows = [...this.configured, ...(await this.stored())];
    this.byHash = new Map(rows.map((row) => [row.hash, toKey(row)]));
    this.byId = new Map([...this.byHash.values()].map((key) => [key.id, key]));
    this.areRequired ||= rows.length > 0;
    this.refreshedAt = performance.now();
  }
}
