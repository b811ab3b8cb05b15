/** Keeps a fault of the compiler to the one member in which it happened. */

import { InternalFailure } from "../../diagnostics/catalogue/internal";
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
    sink.report(InternalFailure, site, error);
    return undefined;
  }
}

export const isFailure = ({ descriptor }: Diagnostic): boolean => descriptor === InternalFailure;

export function hasFailed({ diagnostics }: { readonly diagnostics: readonly Diagnostic[] }): boolean {
  return diagnostics.some(isFailure);
}
