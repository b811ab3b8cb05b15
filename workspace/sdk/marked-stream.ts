/** Cuts what a process prints into the parts between its marks. */

/** What a part takes beside its bytes. Without it, a program that prints nothing but marks would be held without limit. */
const PART_BYTES = 1024;

export class MarkedStream {
  private readonly finished: Buffer[] = [];
  private current: Buffer[] = [];
  private currentBytes = 0;
  /** May be the start of a mark. */
  private tail: Buffer = Buffer.alloc(0);

  constructor(private readonly mark: Buffer) {}

  get finishedParts(): number {
    return this.finished.length;
  }

  /** The memory of all that has not been taken. */
  get bytes(): number {
    return this.finished.reduce((sum, { length }) => sum + PART_BYTES + length, this.currentBytes);
  }

  /** Of a part that has not been taken. One that is unfinished may be a few bytes longer. */
  lengthOf(index: number): number {
    return this.finished.at(index)?.length ?? (index === this.finished.length ? this.currentBytes : 0);
  }

  push(chunk: Buffer): void {
    let rest = Buffer.concat([this.tail, chunk]);
    for (let at = rest.indexOf(this.mark); at >= 0; at = rest.indexOf(this.mark)) {
      this.finished.push(this.finish(rest.subarray(0, at)));
      rest = rest.subarray(at + this.mark.length);
    }
    const sure = Math.max(0, rest.length - this.mark.length + 1);
    this.current.push(rest.subarray(0, sure));
    this.currentBytes += sure;
    this.tail = rest.subarray(sure);
  }

  /** The first part, finished or not. */
  take(): Buffer {
    return this.finished.shift() ?? this.finish(this.tail);
  }

  private finish(last: Buffer): Buffer {
    const part = Buffer.concat([...this.current, last]);
    this.current = [];
    this.currentBytes = 0;
    this.tail = Buffer.alloc(0);
    return part;
  }
}
