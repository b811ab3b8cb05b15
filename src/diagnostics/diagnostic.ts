/** A reported diagnostic, and the sink that collects them. */

import type { Descriptor } from "./descriptor";

/**
 * Where a diagnostic points: a syntax node or token, or a span made from them. Its offsets are read late,
 * because an edit in another member shifts them. The chain of parents leads to the file.
 */
export interface Site {
  readonly start: number;
  readonly end: number;
  readonly parent: Site | undefined;
}

/** Text, or anything that prints itself, as symbols do. Printing is deferred: most reports belong to discarded trials. */
export type MessageArgument = string | number | { toString(): string };

export class Diagnostic {
  constructor(
    readonly descriptor: Descriptor,
    /** Undefined for a diagnostic about the whole project. */
    readonly site: Site | undefined,
    readonly args: readonly MessageArgument[],
  ) {}

  get message(): string {
    return this.descriptor.template.replace(/\{(\d+)\}/g, (_, index: string) => String(this.args[Number(index)]));
  }
}

/** The span from the start of one site to the end of another in the same file. It follows both through edits. */
export class SiteRange implements Site {
  constructor(
    readonly parent: Site,
    private readonly last: Site,
  ) {}

  get start(): number {
    return this.parent.start;
  }

  get end(): number {
    return this.last.end;
  }
}

export class Sink {
  readonly diagnostics: Diagnostic[] = [];
  errorCount = 0;
  /** The `using` directives that names were found through. */
  usedImports: Set<Site> | undefined = undefined;

  report(descriptor: Descriptor, site: Site | undefined, ...args: MessageArgument[]): void {
    this.add(new Diagnostic(descriptor, site, args));
  }

  add(diagnostic: Diagnostic): void {
    this.diagnostics.push(diagnostic);
    if (diagnostic.descriptor.severity === "error") this.errorCount++;
  }

  useImport(directive: Site): void {
    (this.usedImports ??= new Set()).add(directive);
  }

  /** Keeps what a trial found, once that trial has won. */
  absorb(trial: Sink): void {
    for (const diagnostic of trial.diagnostics) this.add(diagnostic);
    if (trial.usedImports) for (const directive of trial.usedImports) this.useImport(directive);
  }
}

class DiscardingSink extends Sink {
  override report(): void {}
  override add(): void {}
  override useImport(): void {}
}

/** For a binding whose diagnostics nobody reads. Its `errorCount` stays 0. */
export const DISCARD: Sink = new DiscardingSink();
