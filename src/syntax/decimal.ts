/** The value of a `decimal`, which JavaScript lacks. */

/** It equals `coefficient / 10^scale`. */
export class Decimal {
  constructor(
    readonly coefficient: bigint,
    readonly scale: number,
  ) {}

  toString(): string {
    const isNegative = this.coefficient < 0n;
    const digits = String(isNegative ? -this.coefficient : this.coefficient).padStart(this.scale + 1, "0");
    const point = digits.length - this.scale;
    return `${isNegative ? "-" : ""}${digits.slice(0, point)}${this.scale ? "." : ""}${digits.slice(point)}`;
  }
}
