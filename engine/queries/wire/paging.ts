/** Cuts a long list into pages. A version never changes, so a cursor is just a count. */

import type { Query } from "../../../openapi/query";
import type { Handler } from "../context";

export interface PageRequest {
  readonly limit?: number;
  readonly after?: string;
}

/** Without `limit` and `after`, the whole list and nothing else. */
export function pageOf<Item>(
  all: readonly Item[],
  { limit, after }: PageRequest,
): { items: readonly Item[]; total?: number; next?: string } {
  if (limit === undefined && after === undefined) return { items: all };
  const start = Number(after ?? 0);
  const end = start + (limit ?? all.length);
  return { items: all.slice(start, end), total: all.length, next: end < all.length ? String(end) : undefined };
}

/** Gives a page of the list `field` of a handler's answer. `limit` lifts the default of `maxItems`. */
export function paged<Q extends Query>(handler: Handler<Q>, field: keyof Q["answer"] & string): Handler<Q> {
  return (request, context) => {
    const page = request as PageRequest;
    const answer = handler(page.limit === undefined ? request : { maxItems: Infinity, ...request }, context);
    const { items, ...rest } = pageOf((answer as Record<string, unknown[]>)[field], page);
    return { ...answer, [field]: items, ...rest };
  };
}
