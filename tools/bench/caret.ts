/** Types a statement into a body of a corpus, and times the answers. */

import type { Editor } from "./contenders/contender";
import { expectError, expectOffer, type Spot } from "./plan";
import { median, timed } from "./readings";

const WARM_UP_PASSES = 5;
const TIMED_PASSES = 10;

/** Each piece of the statement, and a name that completion offers after it. */
export const PIECES = [
  ["var typed = System.Text.", "Encoding"],
  ["Encoding.", "UTF8"],
  ["UTF8.", "GetBytes"],
  ['GetBytes("a").', "Length"],
];

interface StatementTimes {
  readonly completions: readonly number[];
  readonly check: number;
}

export class Caret {
  edits = 0;
  private typed = "";

  constructor(
    private readonly editor: Editor,
    private readonly spot: Spot,
  ) {}

  /** Puts `next` in the place of all that has been typed, by the smallest edit if it only adds. */
  async retype(next: string): Promise<void> {
    const { path, offset } = this.spot;
    const kept = next.startsWith(this.typed) ? this.typed.length : 0;
    await this.editor.replace(path, offset + kept, offset + this.typed.length, next.slice(kept));
    this.typed = next;
    this.edits++;
  }

  /** Types one of the statement's pieces, which must come in order. */
  async typePiece(index: number): Promise<void> {
    const [piece, offered] = PIECES[index];
    await this.typeAndComplete(piece, offered);
  }

  async typeAndComplete(piece: string, offered: string): Promise<void> {
    await this.retype(this.typed + piece);
    await expectOffer(this.editor, this.spot.path, this.spot.offset + this.typed.length, offered);
  }

  /** The median times from an edit to its completions, and to the diagnostics of its file. */
  async timeKeystrokes(): Promise<{ complete: number; squiggles: number }> {
    for (let pass = 0; pass < WARM_UP_PASSES; pass++) await this.typeStatement();
    const passes: StatementTimes[] = [];
    while (passes.length < TIMED_PASSES) passes.push(await this.typeStatement());
    return { complete: median(passes.flatMap(({ completions }) => completions)), squiggles: median(passes.map(({ check }) => check)) };
  }

  /** Starts afresh, completes after each piece, and ends in a mistake that the file's diagnostics must show. */
  async typeStatement(): Promise<StatementTimes> {
    await this.retype(`/* ${this.edits} */ `);
    const completions: number[] = [];
    for (const [piece, offered] of PIECES) completions.push(await timed(() => this.typeAndComplete(piece, offered)));
    return { completions, check: await timed(() => this.mistypeAndCheck()) };
  }

  private async mistypeAndCheck(): Promise<void> {
    await this.retype(`${this.typed}Lengthy; `);
    await expectError(this.editor, this.spot.path, "CS1061");
  }
}
