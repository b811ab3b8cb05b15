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
export type MessageArgument = string | number | { toString(): string; readonly isPartlyUnknown?: boolean };

export class Diagnostic {
  constructor(
    readonly descriptor: Descriptor,
    /** Undefined for a diagnostic about the whole project. */
    readonly site: Site | undefined,
    readonly args: readonly MessageArgument[],
    private readonly doubt: boolean | undefined = undefined,
  ) {}

  /**
   * Whether code that is absent could make it wrong. A project with holes withholds such a diagnostic, and counts its place as not checked.
   * Unless its reporter has weighed that, it is doubtful when it is about a type that is not fully known.
   */
  get isDoubtful(): boolean {
    return this.doubt ?? this.args.some((argument) => typeof argument === "object" && argument.isPartlyUnknown);
  }

  /** The same fault in other words, or at another site. */
  restated(descriptor: Descriptor, site: Site | undefined, args = this.args): Diagnostic {
    return new Diagnostic(descriptor, site, args, this.isDoubtful);
  }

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
    if (diagnostic.descriptor.severity === "error" && !diagnostic.descriptor.rule) this.errorCount++;
  }

  /** A way into this sink for reports that have been weighed against what is absent. */
  withDoubt(isDoubtful: boolean): Sink {
    return new WeighedSink(this, isDoubtful);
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

class WeighedSink extends Sink {
  constructor(
    private readonly target: Sink,
    private readonly isDoubtful: boolean,
  ) {
    super();
  }

  override report(descriptor: Descriptor, site: Site | undefined, ...args: MessageArgument[]): void {
    this.add(new Diagnostic(descriptor, site, args, this.isDoubtful));
  }

  /** What a trial has found is in doubt with all the rest. */
  override add(found: Diagnostic): void {
    const diagnostic = this.isDoubtful && !found.isDoubtful ? new Diagnostic(found.descriptor, found.site, found.args, true) : found;
    super.add(diagnostic);
    this.target.add(diagnostic);
  }

  override withDoubt(isDoubtful: boolean): Sink {
    return this.target.withDoubt(isDoubtful || this.isDoubtful);
  }

  override useImport(directive: Site): void {
    this.target.useImport(directive);
  }
}

class DiscardingSink extends Sink {
  override report(): void {}
  override add(): void {}
  override useImport(): void {}
  override withDoubt(): Sink {
    return this;
  }
}

/** For a binding whose diagnostics nobody reads. Its `errorCount` stays 0. */
export const DISCARD: Sink = new DiscardingSink();
