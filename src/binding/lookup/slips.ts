/** Tells a slip of the finger from a name that merely resembles another, as `Items` does `Item`, or `Vector3` does `Vector2`. */

/** One of these at the end of a word often makes another word: `Parsed`, `Parser`, `Items`, `Mathf`. */
const ENDINGS = "sdrneyf";

/** Shorter words are too often one letter apart: `Find` and `Bind`, `Sort` and `Short`. */
const SHORTEST_WORD = 5;

/** One letter for another makes a new word more often still: `Close` and `Clone`, `Project` and `Protect`. */
const SHORTEST_WORD_WITH_CHANGE = 8;

/** Whether `written` is `known` with one small letter added, left out or changed, or with two swapped. */
export function isSlipOf(written: string, known: string): boolean {
  const [shorter, longer] = written.length <= known.length ? [written, known] : [known, written];
  if (longer.length - shorter.length > 1 || written[0] !== known[0] || inAmerican(written) === inAmerican(known)) return false;
  let at = 0;
  while (longer[at] === shorter[at]) at++;
  if (!isSmall(longer[at]) || /\d/.test(longer[at - 1])) return false;
  const isInLongWord = wordLengthAt(longer, at) >= SHORTEST_WORD;
  if (longer.length > shorter.length) {
    if (longer.slice(at + 1) !== shorter.slice(at)) return false;
    if (isSmall(longer[at + 1])) return isInLongWord;
    return !ENDINGS.includes(longer[at]) && (isInLongWord || (longer === written && at === longer.length - 1));
  }
  if (!isSmall(shorter[at])) return false;
  if (longer.slice(at + 1) === shorter.slice(at + 1))
    return wordLengthAt(longer, at) >= SHORTEST_WORD_WITH_CHANGE && isSmall(longer[at + 1]);
  return isInLongWord && longer[at] === shorter[at + 1] && longer[at + 1] === shorter[at] && longer.slice(at + 2) === shorter.slice(at + 2);
}

/** `Colour` and `Color` are both meant, and so are `Serialise` and `Serialize`. */
const inAmerican = (name: string): string => name.replace(/(?<=[A-Za-z]{2})our/g, "or").replace(/is(?=e|ation|ing)/g, "iz");

const isSmall = (letter: string | undefined): boolean => letter !== undefined && letter >= "a" && letter <= "z";

/** Of the word in `camelCase` that has this letter. */
function wordLengthAt(name: string, at: number): number {
  let [start, end] = [at, at];
  while (start > 0 && isSmall(name[start])) start--;
  while (isSmall(name[end])) end++;
  return end - start;
}
