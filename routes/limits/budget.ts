/** Counts what each tenant has in use of one limit. A token gets only a share, so that one browser cannot shut out the others. */

import { type Limits, overLimit } from "../../engine/limits";
import { Refusal } from "../../engine/refusal";
import type { Caller } from "../access";

export class Budget {
  private readonly used = new Map<string, number>();

  constructor(
    private readonly limits: Limits,
    private readonly limit: keyof Limits,
    /** Begins the refusal. */
    private readonly complaint: string,
  ) {}

  /** Of all tenants together. */
  get total(): number {
    return [...this.used].reduce((sum, [account, amount]) => sum + (account.startsWith(TOKEN) ? 0 : amount), 0);
  }

  /** Undefined when there is room for so much more. */
  refusalOf({ tenant, tokenId }: Caller, amount: number): Refusal | undefined {
    const { limits, limit, complaint } = this;
    if (tokenId !== undefined && this.usedBy(TOKEN + tokenId) + amount > shareOf(limits, limit)) return overShare(limits, limit, complaint);
    return this.usedBy(tenant) + amount > limits[limit] ? overLimit(limits, limit, complaint, "rate-limited") : undefined;
  }

  take(caller: Caller, amount: number): void {
    const refusal = this.refusalOf(caller, amount);
    if (refusal) throw refusal;
    this.add(caller, amount);
  }

  /** Counts it whether there is room or not. */
  add({ tenant, tokenId }: Caller, amount: number): void {
    for (const account of tokenId === undefined ? [tenant] : [tenant, TOKEN + tokenId]) {
      const used = this.usedBy(account) + amount;
      if (used === 0) this.used.delete(account);
      else this.used.set(account, used);
    }
  }

  release(caller: Caller, amount: number): void {
    this.add(caller, -amount);
  }

  isUnused({ tenant }: Caller): boolean {
    return !this.used.has(tenant);
  }

  private usedBy(account: string): number {
    return this.used.get(account) ?? 0;
  }
}

/** No tenant's name has a colon. */
const TOKEN = "token:";

export function shareOf(limits: Limits, limit: keyof Limits): number {
  return Math.ceil((limits[limit] * limits.maxTokenPercent) / 100);
}

export function overShare(limits: Limits, limit: keyof Limits, complaint: string): Refusal {
  const { message, facts } = overLimit(limits, limit, complaint);
  return new Refusal("rate-limited", `${message} One token gets ${limits.maxTokenPercent}% of that (max-token-percent).`, facts);
}
