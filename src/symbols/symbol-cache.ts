/** A `WeakMap` with symbols for keys, whose entries hang on the symbols. That is faster to read, and far cheaper to collect. */

import type { SymbolBase } from "./symbol";

export class CacheEntry {
  constructor(
    readonly cache: object,
    readonly value: unknown,
    readonly next: CacheEntry | undefined,
  ) {}
}

/** It must live as long as the program: its entries go only with their symbols. */
export class SymbolCache<Key extends SymbolBase, Value> {
  get(symbol: Key): Value | undefined {
    let entry = symbol.cacheEntries;
    while (entry !== undefined && entry.cache !== this) entry = entry.next;
    return entry?.value as Value | undefined;
  }

  set(symbol: Key, value: Value): void {
    symbol.cacheEntries = new CacheEntry(this, value, symbol.cacheEntries);
  }
}
