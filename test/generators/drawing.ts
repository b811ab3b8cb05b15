/** Properties whose inputs are drawn step by step, and texts damaged as by somebody who is typing. */

import fc from "fast-check";
import { runs } from "../support/property-runs";

export function forAnyDrawing(count: number, check: (draw) => void): void {
  const property = fc.property(fc.noBias(fc.gen()), (next) => {
    const below = (limit: number) => next(fc.nat, limit - 1);
    check({ below, pick: (items) => items[below(items.length)] });
  });
  fc.assert(property, runs(count));
}

export const noise = ({ below, pick }, pieces: readonly string[], most = 30): string =>
  Array.from({ length: below(most) }, () => pick(pieces) + pick(["", "", " "])).join("");

/** A few characters at `offset` give way to noise. */
export function damage(draw, valid: string, pieces: readonly string[], most?: number) {
  const offset = draw.below(valid.length);
  return { offset, text: valid.slice(0, offset) + noise(draw, pieces, most) + valid.slice(offset + draw.below(20)) };
}
