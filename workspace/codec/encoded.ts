/** A value as the store keeps it. */

import { createHash } from "node:crypto";

export interface Encoded {
  /** Covers the tenant too, so that equal texts of two tenants have nothing in common. */
  readonly hash: string;
  /** JSON, in UTF-8. Neither database keeps NUL or half a surrogate pair in a text column, and JSON escapes both. */
  readonly bytes: Uint8Array;
}

export function encode(tenant: string, value: unknown): Encoded {
  const bytes = Buffer.from(JSON.stringify(value));
  return { hash: createHash("sha256").update(`${tenant}\0`).update(bytes).digest("base64url"), bytes };
}
