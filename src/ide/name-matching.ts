/** How well a name matches what someone has typed of it. */

/** A closer match is greater. The gaps leave room for other evidence to decide between equal matches. */
export enum Match {
  None = 0,
  Inside = 1,
  Humps = 100,
  PrefixInOtherCase = 200,
  Prefix = 203,
  Whole = 300,
}

const LAST_ASCII = 0x7f;
const CASE_BIT = 0x20;

export class NamePattern {
  private readonly lower: string;

  constructor(readonly typed: string) {
    this.lower = typed.toLowerCase();
  }

  match(name: string): Match {
    if (this.lacksLetters(name)) return Match.None;
    if (name.startsWith(this.typed)) return name.length === this.typed.length ? Match.Whole : Match.Prefix;
    const lowerName = name.toLowerCase();
    const index = lowerName.indexOf(this.lower);
    if (index === 0) return Match.PrefixInOtherCase;
    return this.matchesHumps(name, lowerName) ? Match.Humps : index > 0 ? Match.Inside : Match.None;
  }

  /** Every match has the typed letters in their order. This turns most names away without making a string. */
  private lacksLetters(name: string): boolean {
    const { lower } = this;
    let found = 0;
    for (let index = 0; index < name.length && found < lower.length; index++) {
      const code = name.charCodeAt(index);
      if (code > LAST_ASCII) return false;
      if ((code | CASE_BIT) === (lower.charCodeAt(found) | CASE_BIT)) found++;
    }
    return found < lower.length;
  }

  /** `tgv` and `trygv` match `TryGetValue`: each typed letter goes on with a word or starts a later one. */
  private matchesHumps(name: string, lowerName: string): boolean {
    let ends = [0];
    for (const letter of this.lower) {
      const next: number[] = [];
      for (let index = lowerName.indexOf(letter, ends[0]); index >= 0; index = lowerName.indexOf(letter, index + 1)) {
        if (startsWord(name, lowerName, index) || ends.includes(index)) next.push(index + letter.length);
      }
      if (next.length === 0) return false;
      ends = next;
    }
    return true;
  }
}

const startsWord = (name: string, lowerName: string, index: number): boolean =>
  index === 0 || name.charCodeAt(index) !== lowerName.charCodeAt(index) || name[index - 1] === "_";
