/** How many items two lists have in common at their start, and how many of the rest at their end. */
export function commonEnds<Left, Right>(
  left: readonly Left[],
  right: readonly Right[],
  agree: (left: Left, right: Right) => boolean,
): [head: number, tail: number] {
  const shorter = Math.min(left.length, right.length);
  let [head, tail] = [0, 0];
  while (head < shorter && agree(left[head], right[head])) head++;
  while (head + tail < shorter && agree(left.at(-tail - 1)!, right.at(-tail - 1)!)) tail++;
  return [head, tail];
}
