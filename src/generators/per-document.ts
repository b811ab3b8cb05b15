/** Remembers work on a file by its content, so that a key repeats it for one file only, and forks share it. */

import type { SourceDocument } from "./generator";

/** By path and variant. */
type Results<Result> = Map<string, Result>;

/** Typing in one file may give another a new variant with every key. The oldest goes. */
const MOST_VARIANTS = 32;

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

/** Stands for an object in a variant. */
export function identityOf(value: object): string {
  if (!identities.has(value)) identities.set(value, ++lastIdentity);
  return String(identities.get(value));
}

/**
 * `variant` spells out all else that the result depends on, such as the root namespace. A result lives for as long as some
 * document with that text does, and is shared, so nobody may change it.
 */
export function perDocument<Result, Extra extends unknown[] = []>(
  compute: (document: SourceDocument, ...extra: Extra) => Result,
  variant: (...extra: Extra) => string = () => "",
): (document: SourceDocument, ...extra: Extra) => Result {
  const byDocument = new WeakMap<SourceDocument, Results<Result>>();
  const byText = new Map<string, WeakRef<Results<Result>>>();
  const sweeper = new FinalizationRegistry<string>((text) => {
    if (!byText.get(text)?.deref()) byText.delete(text);
  });

  function resultsFor(document: SourceDocument): Results<Result> {
    let results = byText.get(document.text)?.deref();
    if (!results) {
      results = new Map();
      byText.set(document.text, new WeakRef(results));
      sweeper.register(results, document.text);
    }
    byDocument.set(document, results);
    return results;
  }

  return (document, ...extra) => {
    const results = byDocument.get(document) ?? resultsFor(document);
    const detail = variant(...extra);
    const key = detail ? `${document.path}\n${detail}` : document.path;
    if (!results.has(key)) results.set(key, compute(document, ...extra));
    if (results.size > MOST_VARIANTS) results.delete(results.keys().next().value!);
    return results.get(key)!;
  };
}
