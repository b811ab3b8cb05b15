/** Cuts large work on texts into pieces, between which the main thread serves others. */

/** Copying, encoding or storing so much takes about a millisecond. */
export const SLICE_CHARS = 256 * 1024;

/** What an item costs beside its text, in characters. */
const ITEM_CHARS = 512;

/** An item that is larger than a slice has one to itself. */
export function slicesOf<Item>(items: Iterable<Item>, lengthOf: (item: Item) => number, size = SLICE_CHARS): Item[][] {
  const slices: Item[][] = [];
  let room = 0;
  for (const item of items) {
    const cost = ITEM_CHARS + lengthOf(item);
    if (cost > room) {
      slices.push([]);
      room = size;
    }
    slices.at(-1)!.push(item);
    room -= cost;
  }
  return slices;
}
