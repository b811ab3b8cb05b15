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

export class NamePattern {
  private readonly lower: string;

  constructor(readonly typed: string) {
    this.lower = typed.toLowerCase();
  }

  match(name: string): Match {
    if (name.startsWith(this.typed)) return name.length === this.typed.length ? Match.Whole : Match.Prefix;
    const lowerName = name.toLowerCase();
    const index = lowerName.indexOf(this.lower);
    if (index === 0) return Match.PrefixInOtherCase;
    return this.matchesHumps(name, lowerName) ? Match.Humps : index > 0 ? Match.Inside : Match.None;
  }

  /** `tgv` and `trygv` match `TryGetValue`: each typed letter goes on with a word or starts a later one. */
  private matchesHumps(name: string, lowerName: string): boolean {
    const startsWord = (index: number): boolean => index === 0 || name[index] !== lowerName[index] || name[index - 1] === "_";
    let ends = [0];
    for (const letter of this.lower) {
      const next: number[] = [];
      for (let index = lowerName.indexOf(letter, ends[0]); index >= 0; index = lowerName.indexOf(letter, index + 1)) {
        if (startsWord(index) || ends.includes(index)) next.push(index + letter.length);
      }
      if (next.length === 0) return false;
      ends = next;
    }
    return true;
  }
}
