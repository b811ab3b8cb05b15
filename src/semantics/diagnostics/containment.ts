/** Keeps a fault of the compiler to the one member in which it happened. */

import { InternalFailure } from "../../diagnostics/catalogue/internal";
import { TooDeep } from "../../diagnostics/catalogue/syntax";
import { Sink, type Site, type Diagnostic } from "../../diagnostics/diagnostic";
import { Interruption } from "../../symbols/cancellation";

/** What `work` reports reaches `sink` only if it finishes. If it throws, that is reported, with the exception as the argument. */
export function contain<T>(site: Site | undefined, sink: Sink, work: (sink: Sink) => T): T | undefined {
  const trial = new Sink();
  try {
    const result = work(trial);
    sink.absorb(trial);
    return result;
  } catch (error) {
    if (error instanceof Interruption || !(error instanceof Error)) throw error;
    if (isStackOverflow(error)) sink.report(TooDeep, site);
    else sink.report(InternalFailure, site, error);
    return undefined;
  }
}

/** A browser's stack is a small part of the service's. Firefox has its own words for the end of it. */
export const isStackOverflow = (error: unknown): boolean => error instanceof Error && /call stack|too much recursion/.test(error.message);

export const isFailure = ({ descriptor }: Diagnostic): boolean => descriptor === InternalFailure;

export function hasFailed({ diagnostics }: { readonly diagnostics: readonly Diagnostic[] }): boolean {
  return diagnostics.some(isFailure);
}
