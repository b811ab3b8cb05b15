/** A client of one NuGet V3 feed. It needs only the resource that every feed has: the package content. */

import { unescape } from "node:querystring";
import { setTimeout } from "node:timers/promises";
import { LRUCache } from "lru-cache";
import retry from "p-retry";
import type { Dispatcher, Response } from "undici";
import type { Limits } from "../../engine/limits";
import { FairSemaphore } from "../fair-semaphore";
import { parseVersion, type Version } from "./version";

const CONTENT_RESOURCE = "PackageBaseAddress/3.0.0";
const SILENCES = ["UND_ERR_HEADERS_TIMEOUT", "UND_ERR_BODY_TIMEOUT"];
const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];
const RETRIES = { retries: 2, minTimeout: 200, factor: 5 };
const LONGEST_RETRY_AFTER_MS = 10_000;
const LISTS_KEPT_MS = 300_000;
/** A feed that is down is left alone for so long, or every package would wait for it in turn. */
const REST_MS = 15_000;
const PARALLEL_REQUESTS = 8;

/** Its message never holds the feed's address, which is the operator's own business. */
export class FeedFault extends Error {
  constructor(
    message: string,
    readonly isOutage = false,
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
  private dispatcher: Dispatcher | undefined;
  private outage: { fault: FeedFault; until: number } | undefined;
  private readonly turns = new FairSemaphore(PARALLEL_REQUESTS);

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
    return this.turns.pass("", undefined, () => this.getUnlessDown(address));
  }

  private async getUnlessDown(address: string): Promise<Buffer | undefined> {
    if (this.outage && Date.now() < this.outage.until) throw this.outage.fault;
    const attempt = () =>
      this.request(address).catch((error: unknown) => Promise.reject(error instanceof FeedFault ? error : this.faultOf(error as Error)));
    try {
      return await retry(attempt, {
        ...RETRIES,
        shouldRetry: ({ error }) => setTimeout((error as FeedFault).retryAfterMs, (error as FeedFault).isOutage),
      });
    } catch (error) {
      const fault = error as FeedFault;
      if (fault.isOutage) this.outage = { fault, until: Date.now() + REST_MS };
      throw fault;
    }
  }

  /** The HTTP client is large, and is loaded only when a feed is asked. */
  private async request(address: string): Promise<Buffer | undefined> {
    const { EnvHttpProxyAgent, fetch } = await import("undici");
    const silence = { headersTimeout: this.limits.maxFeedMs, bodyTimeout: this.limits.maxFeedMs };
    this.dispatcher ??= new EnvHttpProxyAgent({ ...silence, proxyTunnel: false });
    const authorization = new URL(address).origin === this.index.origin ? this.authorization : undefined;
    const response = await fetch(address, { headers: authorization ? { authorization } : {}, dispatcher: this.dispatcher });
    if (response.ok) return this.bodyOf(response);
    await response.body?.cancel();
    if (response.status === 404) return undefined;
    const retryAfterMs = Math.min(1000 * Number(response.headers.get("retry-after")) || 0, LONGEST_RETRY_AFTER_MS);
    throw new FeedFault(`a feed answered with status ${response.status}`, PASSING_STATUSES.includes(response.status), retryAfterMs);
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
    const { code = name } = (cause ?? {}) as { code?: string };
    if (SILENCES.includes(code)) return new FeedFault(`a feed was silent for the limit max-feed-ms, ${this.limits.maxFeedMs}`, true);
    return new FeedFault(`a feed cannot be reached (${code})`, true);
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
