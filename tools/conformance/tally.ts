/** The figures of a run, and its misses grouped by kind. */

interface Figure {
  sum: number;
  /** Undefined for a plain count. */
  trials: number | undefined;
}

export class Tally {
  private readonly figures = new Map<string, Figure>();
  private readonly misses = new Map<string, string[]>();

  /** What is recorded here also goes to `total`. */
  constructor(private readonly total?: Tally) {}

  /** Adds one trial to a percentage, and tells whether it was perfect. `score` runs from 0 to 1. */
  share(name: string, score: number | boolean): boolean {
    this.add(name, Number(score), 1);
    return Number(score) === 1;
  }

  count(name: string, amount: number): void {
    this.add(name, amount, undefined);
  }

  private add(name: string, amount: number, trials: number | undefined): void {
    const figure = this.figures.get(name);
    this.figures.set(name, { sum: (figure?.sum ?? 0) + amount, trials: trials && (figure?.trials ?? 0) + trials });
    this.total?.add(name, amount, trials);
  }

  miss(kind: string, where: string, detail: string): void {
    if (!this.misses.has(kind)) this.misses.set(kind, []);
    this.misses.get(kind)!.push(`${where}  ${detail}`);
    this.total?.miss(kind, where, detail);
  }

  /** A request that fails is a miss of its own kind, and has no answer. */
  async answer<T>(request: Promise<T>, where: string): Promise<T | undefined> {
    try {
      return await request;
    } catch (error) {
      this.miss("request failed", where, (error as Error).message);
      this.count("failed", 1);
      return undefined;
    }
  }

  /** Percentages are rounded down, so that 100 means all. */
  toString(): string {
    const print = ([name, { sum, trials }]: [string, Figure]): string =>
      trials ? `${name} ${(Math.floor((10_000 * sum) / trials) / 100).toFixed(2)}% of ${trials}` : `${name} ${sum}`;
    return [...this.figures].map(print).join(", ");
  }

  /** The commonest kinds of miss, each with examples spread over its occurrences. */
  report(kinds: number, examples: number): string[] {
    return [...this.misses]
      .sort((a, b) => b[1].length - a[1].length)
      .slice(0, kinds)
      .flatMap(([kind, misses]) => [
        `${String(misses.length).padStart(6)}  ${kind}`,
        ...misses.filter((_, index) => index % Math.ceil(misses.length / examples) === 0).map((miss) => `          ${miss}`),
      ]);
  }
}
