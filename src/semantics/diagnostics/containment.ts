/** Keeps a fault of the compiler to the one member in which it happened. */

import { InternalFailure } from "../../diagnostics/catalogue/internal";
import { Sink, type Site } from "../../diagnostics/diagnostic";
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

export function hasFailed(sink: Sink): boolean {
  return sink.diagnostics.some(({ descriptor }) => descriptor === InternalFailure);
}
