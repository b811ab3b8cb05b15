/** A client of one NuGet V3 feed. It needs only the resource that every feed has: the package content. */

import { unescape } from "node:querystring";
import { setTimeout as sleep } from "node:timers/promises";
import { LRUCache } from "lru-cache";
import type { Limits } from "../../engine/limits";
import { Turnstile } from "../turnstile";
import { parseVersion, type Version } from "./version";

const CONTENT_RESOURCE = "PackageBaseAddress/3.0.0";
const RETRY_DELAYS_MS = [200, 1000];
const LONGEST_RETRY_AFTER_MS = 10_000;
const LISTS_KEPT_MS = 300_000;
/** A feed that is down is left alone for so long, or every package would wait for it in turn. */
const REST_MS = 15_000;
const PARALLEL_REQUESTS = 8;

/** Its message never holds the feed's address, which is the operator's own business. */
export class FeedFault extends Error {
  constructor(
    message: string,
    readonly mayPass = false,
    readonly retryAfterMs = 0,
  ) {
    super(message);
  }
}

export class Feed {
  private readonly index: URL;
  private readonly authorization: string | undefined;
  private readonly lists = new LRUCache<string, Promise<Version[]>>({ max: 5000, ttl: LISTS_KEPT_MS });
  /** A feed may move its content, so the address is kept no longer than a list. */
  private readonly content = new LRUCache<string, Promise<string>>({ max: 1, ttl: LISTS_KEPT_MS });
  private outage: { fault: FeedFault; until: number } | undefined;
  private readonly turns = new Turnstile(PARALLEL_REQUESTS);

  /** `address` is that of the service index. A user and a password in it are sent by Basic authentication. */
  constructor(
    address: string,
    private readonly limits: Limits,
  ) {
    this.index = new URL(address);
    const login = unescape(`${this.index.username}:${this.index.password}`);
    this.authorization = login === ":" ? undefined : `Basic ${Buffer.from(login).toString("base64")}`;
    this.index.username = this.index.password = "";
  }

  /** `id` is in lower case, here and below. */
  versionsOf(id: string): Promise<Version[]> {
    return remember(this.lists, id, () => this.fetchVersions(id));
  }

  /** The `.nupkg`, or undefined when the feed has no such package. */
  async download(id: string, { text }: Version): Promise<Buffer | undefined> {
    return this.get(`${await this.contentAddress()}/${id}/${text}/${id}.${text}.nupkg`);
  }

  private async fetchVersions(id: string): Promise<Version[]> {
    const body = await this.get(`${await this.contentAddress()}/${id}/index.json`);
    return body ? listIn(body, "versions").flatMap((version) => parseVersion(String(version)) ?? []) : [];
  }

  private contentAddress(): Promise<string> {
    return remember(this.content, CONTENT_RESOURCE, () => this.readServiceIndex());
  }

  private async readServiceIndex(): Promise<string> {
    const body = await this.get(this.index.href);
    const resources = (body ? listIn(body, "resources") : []) as ({ "@id"?: unknown; "@type"?: unknown } | null)[];
    const address = resources.find((resource) => [resource?.["@type"]].flat().includes(CONTENT_RESOURCE))?.["@id"];
    if (typeof address === "string" && /^https?:/i.test(address) && URL.canParse(address)) return address.replace(/\/$/, "");
    throw new FeedFault(`a feed has no V3 service index with ${CONTENT_RESOURCE}`);
  }

  private get(address: string): Promise<Buffer | undefined> {
    return this.turns.pass("", undefined, () => this.getWithRetries(address));
  }

  private async getWithRetries(address: string): Promise<Buffer | undefined> {
    for (let attempt = 0; ; attempt++) {
      if (this.outage && Date.now() < this.outage.until) throw this.outage.fault;
      try {
        return await this.getOnce(address);
      } catch (error) {
        const fault = error instanceof FeedFault ? error : this.faultOf(error as Error);
        if (!fault.mayPass) throw fault;
        if (attempt < RETRY_DELAYS_MS.length) await sleep(Math.max(RETRY_DELAYS_MS[attempt], fault.retryAfterMs));
        else this.outage = { fault, until: Date.now() + REST_MS };
      }
    }
  }

  private async getOnce(address: string): Promise<Buffer | undefined> {
    const authorization = new URL(address).origin === this.index.origin ? this.authorization : undefined;
    const response = await fetch(address, {
      headers: authorization ? { authorization } : {},
      signal: AbortSignal.timeout(this.limits.maxFeedMs),
    });
    const { status } = response;
    if (response.ok) return this.bodyOf(response);
    await response.body?.cancel();
    if (status === 404) return undefined;
    const retryAfterMs = Math.min(1000 * Number(response.headers.get("retry-after")) || 0, LONGEST_RETRY_AFTER_MS);
    throw new FeedFault(`a feed answered with status ${status}`, status >= 500 || status === 408 || status === 429, retryAfterMs);
  }

  private async bodyOf({ body }: Response): Promise<Buffer> {
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
      if ((size += chunk.length) > this.limits.maxPackageBytes) throw new FeedFault("it is larger than the limit max-package-bytes");
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  }

  private faultOf({ name, cause }: Error): FeedFault {
    if (name === "TimeoutError") return new FeedFault(`a feed did not answer within the limit max-feed-ms, ${this.limits.maxFeedMs}`, true);
    return new FeedFault(`a feed cannot be reached (${(cause as NodeJS.ErrnoException | undefined)?.code ?? name})`, true);
  }
}

/** A failure is not kept. */
function remember<T>(cache: LRUCache<string, Promise<T>>, key: string, find: () => Promise<T>): Promise<T> {
  let found = cache.get(key);
  if (!found) {
    cache.set(key, (found = find()));
    found.catch(() => cache.delete(key));
  }
  return found;
}

function listIn(body: Buffer, key: string): unknown[] {
  try {
    return [...(JSON.parse(new TextDecoder().decode(body)) as Record<string, unknown[]>)[key]];
  } catch {
    throw new FeedFault(`a feed answered with something other than a JSON list of ${key}`);
  }
}
