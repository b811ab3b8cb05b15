/** The text of a file, and the map between offsets and lines. */

export interface TextSpan {
  readonly start: number;
  readonly end: number;
}

export interface TextEdit extends TextSpan {
  readonly newText: string;
}

/** Both count from zero, the column in UTF-16 code units. */
export interface LinePosition {
  readonly line: number;
  readonly character: number;
}

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** Lines end as editors have it, in LF, CRLF or CR. */
export class SourceText {
  private starts: Int32Array | undefined = undefined;

  constructor(readonly text: string) {}

  get lineCount(): number {
    return this.lineStarts.length;
  }

  lineStart(line: number): number {
    return line < this.lineCount ? this.lineStarts[line] : this.text.length;
  }

  /** Before the line break. */
  lineEnd(line: number): number {
    if (line + 1 >= this.lineCount) return this.text.length;
    const end = this.lineStarts[line + 1] - 1;
    return this.text.charCodeAt(end) === LINE_FEED && this.text.charCodeAt(end - 1) === CARRIAGE_RETURN ? end - 1 : end;
  }

  lineText(line: number): string {
    return this.text.slice(this.lineStart(line), this.lineEnd(line));
  }

  lineOf(offset: number): number {
    const starts = this.lineStarts;
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  positionAt(offset: number): LinePosition {
    const line = this.lineOf(offset);
    return { line, character: offset - this.lineStarts[line] };
  }

  /** A position beyond the end of its line, or of the text, means that end. */
  offsetAt(position: LinePosition): number {
    return Math.min(this.lineStart(position.line) + position.character, this.lineEnd(position.line));
  }

  /** The same file after an edit. If its lines are known, only those around the edit are found again. */
  withText(text: string): SourceText {
    const edited = new SourceText(text);
    const { starts } = this;
    if (!starts) return edited;
    const { start, end } = changedSpan(this.text, text);
    const shift = text.length - this.text.length;
    // One more character on each side, which may be half of a CRLF.
    const from = Math.max(start - 1, 0);
    const middle = findLineStarts(text.slice(from, end + shift + 1))
      .map((offset) => from + offset)
      .filter((offset) => offset > from && offset <= end + shift);
    const before = starts.subarray(0, this.lineOf(from) + 1);
    const after = starts.subarray(this.lineOf(end) + 1);
    const all = new Int32Array(before.length + middle.length + after.length);
    all.set(before);
    all.set(middle, before.length);
    for (let line = 0; line < after.length; line++) all[all.length - after.length + line] = after[line] + shift;
    edited.starts = all;
    return edited;
  }

  private get lineStarts(): Int32Array {
    return (this.starts ??= findLineStarts(this.text));
  }
}

function findLineStarts(text: string): Int32Array {
  const starts = [0];
  const lineBreak = /\r\n?|\n/g;
  while (lineBreak.test(text)) starts.push(lineBreak.lastIndex);
  return Int32Array.from(starts);
}

/** The part of the old text that lies between what both texts start with and what both end with. */
export function changedSpan(before: string, after: string): TextSpan {
  const shorter = Math.min(before.length, after.length);
  const start = commonLength(shorter, (from, to) => before.slice(from, to) === after.slice(from, to));
  const tail = (text: string, from: number, to: number): string => text.slice(text.length - to, text.length - from);
  return { start, end: before.length - commonLength(shorter - start, (from, to) => tail(before, from, to) === tail(after, from, to)) };
}

/** Comparing slices, ever smaller, is far quicker than comparing characters. */
function commonLength(limit: number, agree: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let step = 4096; step >= 1; step >>= 3) while (length + step <= limit && agree(length, length + step)) length += step;
  return length;
}

/** The edits must not overlap. Insertions at one offset keep their order. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = "";
  let copied = 0;
  for (const edit of edits.toSorted((left, right) => left.start - right.start || left.end - right.end)) {
    result += text.slice(copied, edit.start) + edit.newText;
    copied = edit.end;
  }
  return result + text.slice(copied);
}
