/** Interns identifiers, so that a name seen before costs no allocation and no name keeps its file's text alive. */

import type { SyntaxKind } from "../kind";
import { keywordKind } from "../token-text";

/** A name evicts the one in its slot, which bounds the cache. */
const SLOTS = 1 << 13;

export class Name {
  readonly keyword: SyntaxKind;
  /** The last run of the lexer that met the name. */
  lastRun = 0;

  constructor(readonly text: string) {
    this.keyword = keywordKind(text);
  }
}

const cache = new Array<Name | undefined>(SLOTS).fill(undefined);

export function findName(text: string, start: number, end: number, hash: number): Name {
  const slot = (hash ^ (hash >>> 13)) & (SLOTS - 1);
  const cached = cache[slot];
  if (cached !== undefined && cached.text.length === end - start && matches(cached.text, text, start)) return cached;
  return (cache[slot] = new Name(intern(text.slice(start, end))));
}

function matches(name: string, text: string, start: number): boolean {
  for (let index = 0; index < name.length; index++) if (name.charCodeAt(index) !== text.charCodeAt(start + index)) return false;
  return true;
}

/** V8 gives each property key one flat copy, and compares such strings by address. */
export function intern(text: string): string {
  const keys = Object.create(null) as Record<string, true>;
  keys[text] = true;
  return Object.keys(keys)[0];
}
