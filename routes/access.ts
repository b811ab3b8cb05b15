/** Who is calling, and what they may do. Every request and every socket message passes through here. */

import { randomUUID } from "node:crypto";
import { isIPv4 } from "node:net";
import type { FastifyReply, FastifyRequest } from "fastify";
import RateLimiterMemory from "rate-limiter-flexible/lib/RateLimiterMemory";
import { overLimit } from "../engine/limits";
import { Refusal } from "../engine/refusal";
import type { Service } from "../workspace/service";
import type { WorkspaceName } from "../workspace/workspaces";
import { Budget, overShare, shareOf } from "./limits/budget";
import { PendingBytes } from "./limits/pending-bytes";
import { onRequestEnd } from "./limits/request-end";
import { UnreadBytes } from "./limits/unread-bytes";

/** Owns all there is while the service has no keys. */
export const LOCAL_TENANT = "local";

/**
 * What a route needs. `read` and `write` are for routes under `/v1/{kind}/:id`, and are open to a token for that one
 * thing. `tenant`, the default, needs an API key.
 */
export type Access = "public" | "read" | "write" | "tenant";

export interface Caller {
  readonly tenant: string;
  /** The key that was shown, or that the token was made with. */
  readonly keyId?: string;
  /** All that a token reaches, such as `workspaces/demo`. */
  readonly scope?: string;
  /** Of what the scope named when the token was made. An id can be used again after a deletion, and this cannot. */
  readonly uid?: string;
  /** Tells one token from another, for its share of the limits. */
  readonly tokenId?: string;
  readonly readOnly?: boolean;
  /** In seconds since 1970. */
  readonly exp?: number;
}

/** What a token says. `iat` is the second in which it was signed. */
type Claims = Caller & { readonly scope: string; readonly iat: number };

declare module "fastify" {
  interface FastifyContextConfig {
    access?: Access;
  }
  interface FastifyRequest {
    /** Set on all routes but the public ones. */
    caller: Caller;
  }
}

const TOKEN_SHAPE = /^eyJ[\w-]+\.[\w-]+\.[\w-]+$/;

export function isLoopback(host: string): boolean {
  return host === "localhost" || host === "::1" || host === "[::1]" || (isIPv4(host) && host.startsWith("127."));
}

export class Gate {
  readonly pendingBytes: PendingBytes;
  readonly unreadBytes: UnreadBytes;
  /** Those of tokens that are not answered yet. The pool counts what waits of a whole tenant. */
  private readonly tokenRequests: Budget;
  private readonly rates: RateLimiterMemory;
  private readonly tokenRates: RateLimiterMemory;

  constructor(
    private readonly service: Service,
    private readonly allowedOrigins: readonly string[],
  ) {
    const { limits } = service;
    this.pendingBytes = new PendingBytes(limits);
    this.unreadBytes = new UnreadBytes(limits);
    this.tokenRequests = new Budget(limits, "maxPendingQueries", "Too many requests are waiting");
    this.rates = new RateLimiterMemory({ points: limits.maxRequestsPerSecond, duration: 1 });
    this.tokenRates = new RateLimiterMemory({ points: shareOf(limits, "maxRequestsPerSecond"), duration: 1 });
  }

  async check(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    const { access = "tenant" } = request.routeOptions.config;
    const { keys } = this.service;
    if (access !== "public") await keys.refresh();
    if (!keys.areRequired) this.demandLocalOrigin(request);
    if (access === "public" || request.is404) return;
    request.caller = await this.identify(request);
    await this.admit(request.caller);
    demandScope(request, access);
    if (access === "write") demandWriter(request.caller);
    if (request.method === "POST" && access !== "read") this.unreadBytes.take(request.caller, 0);
    if (!request.ws) onRequestEnd(reply, this.begin(request.caller));
  }

  /** Counts a request as under way, until the function that this gives is called. */
  begin(caller: Caller): () => void {
    if (caller.tokenId === undefined) return () => {};
    this.tokenRequests.take(caller, 1);
    return () => this.tokenRequests.release(caller, 1);
  }

  /** Counts one request or message, of a caller who must still be entitled. */
  async admit(caller: Caller): Promise<void> {
    await this.demandEntitled(caller);
    const { limits } = this.service;
    // First, so that what a token is refused costs its tenant nothing.
    if (caller.tokenId !== undefined) {
      await this.tokenRates.consume(caller.tokenId).catch(() => {
        throw overShare(limits, "maxRequestsPerSecond", "Too many requests");
      });
    }
    await this.rates.consume(caller.tenant).catch(() => {
      throw overLimit(limits, "maxRequestsPerSecond", "Too many requests", "rate-limited");
    });
  }

  async demandEntitled({ keyId, exp }: Caller): Promise<void> {
    const { keys } = this.service;
    await keys.refresh();
    if (exp !== undefined && exp * 1000 <= Date.now()) throw new Refusal("unauthorized", "The token has expired. Ask for a new one.");
    if (keys.areRequired && !(keyId && keys.withId(keyId))) throw new Refusal("unauthorized", "The API key is no longer valid.");
  }

  async sign(claims: Required<Omit<Caller, "keyId" | "tokenId">> & Caller): Promise<string> {
    const { createSigner } = await import("fast-jwt");
    return createSigner({ key: await this.service.keys.tokenSecret(), algorithm: "HS256" })({ ...claims, tokenId: randomUUID() });
  }

  /** A browser cannot set a header on a socket, so there a token, but never a key, may stand in the query. */
  private async identify(request: FastifyRequest): Promise<Caller> {
    const { keys } = this.service;
    const bearer = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? "")?.[1];
    const key = bearer === undefined ? undefined : keys.withSecret(bearer);
    if (key) return { tenant: key.tenant, keyId: key.id };
    const token = bearer ?? (request.ws ? (request.query as { token?: unknown }).token : undefined);
    if (typeof token === "string" && TOKEN_SHAPE.test(token)) return this.withUid(await this.verify(token));
    if (!keys.areRequired) return { tenant: LOCAL_TENANT };
    throw new Refusal("unauthorized", bearer ? "The API key is not known." : "Send an API key or a token as 'Authorization: Bearer ...'.");
  }

  private async verify(token: string): Promise<Claims> {
    const { createVerifier } = await import("fast-jwt");
    const key = await this.service.keys.tokenSecret();
    try {
      const claims = createVerifier({ key, algorithms: ["HS256"], ignoreExpiration: true })(token) as Claims;
      // Tokens of release 0.1.0 have no id.
      return { tokenId: `${claims.tenant}/${claims.scope}/${claims.iat}`, ...claims };
    } catch {
      throw new Refusal("unauthorized", "The token was not made by this service.");
    }
  }

  /** Tokens of release 0.1.0 have no uid. One holds for what its scope names, if that is no younger than the token. */
  private async withUid(claims: Claims): Promise<Caller> {
    if (claims.uid !== undefined) return claims;
    const [kind, id] = claims.scope.split("/");
    const found = await this.service[kind as "workspaces" | "environments"].find({ tenant: claims.tenant, id });
    if (found && Math.floor(found.created_at / 1000) <= claims.iat) return { ...claims, uid: found.uid };
    throw new Refusal("unauthorized", "What the token was made for has been deleted.");
  }

  /** With no key to show, only these headers tell the user's own tools from a web page that the user happens to visit. */
  private demandLocalOrigin({ hostname, host, headers: { origin } }: FastifyRequest): void {
    if (!isLoopback(hostname.toLowerCase())) {
      throw new Refusal(
        "forbidden",
        `Without API keys, only a loopback name is served, not '${hostname}'. Add one: diesis keys add TENANT.`,
      );
    }
    if (origin !== undefined && origin !== `http://${host}` && !this.allowedOrigins.includes(origin)) {
      throw new Refusal("forbidden", `The origin '${origin}' is not allowed. List it in the setting allowed-origins.`);
    }
  }
}

/** The workspace or environment in a request's URL. Every route that is open to tokens must name it by this. */
export function nameIn({ caller: { tenant, uid }, params }: Pick<FastifyRequest, "caller" | "params">): WorkspaceName {
  return { tenant, id: (params as { id: string }).id, uid };
}

export function demandWriter(caller: Caller): void {
  if (caller.readOnly) throw new Refusal("forbidden", "This token is read-only.");
}

function demandScope({ caller, routeOptions, params }: FastifyRequest, access: Access): void {
  if (caller.scope === undefined) return;
  if (access === "tenant") throw new Refusal("forbidden", "This needs an API key; a token is not enough.");
  const kind = routeOptions.url?.split("/")[2];
  if (caller.scope !== `${kind}/${(params as { id?: string }).id}`)
    throw new Refusal("forbidden", `This token is for ${caller.scope} only.`);
}
