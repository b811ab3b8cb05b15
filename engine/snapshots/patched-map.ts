/** A large map with a few values replaced. It shares the rest with the original, so a keystroke copies no list of all documents. */

const MAX_REPLACED = 32;
const NOTHING = new Map<never, never>();

export class PatchedMap<Key, Value extends object> implements ReadonlyMap<Key, Value> {
  private constructor(
    readonly original: ReadonlyMap<Key, Value>,
    readonly replaced: ReadonlyMap<Key, Value>,
  ) {}

  /** Undefined where a copy is called for: the key is new, the map is small, or much has been replaced already. */
  static replacing<Key, Value extends object>(map: ReadonlyMap<Key, Value>, key: Key, value: Value): PatchedMap<Key, Value> | undefined {
    const { original, replaced } = PatchedMap.of(map);
    if (original.size <= MAX_REPLACED || !original.has(key)) return undefined;
    if (replaced.size >= MAX_REPLACED && !replaced.has(key)) return undefined;
    return new PatchedMap(original, new Map(replaced).set(key, value));
  }

  /** For two maps with one original: the only keys at which they can differ. */
  static replacedInEither<Key, Value extends object>(...maps: [ReadonlyMap<Key, Value>, ReadonlyMap<Key, Value>]): Set<Key> | undefined {
    const [left, right] = maps.map((map) => PatchedMap.of(map));
    return left.original === right.original ? new Set([...left.replaced.keys(), ...right.replaced.keys()]) : undefined;
  }

  static of<Key, Value extends object>(map: ReadonlyMap<Key, Value>): PatchedMap<Key, Value> {
    return map instanceof PatchedMap ? (map as PatchedMap<Key, Value>) : new PatchedMap(map, NOTHING);
  }

  get size(): number {
    return this.original.size;
  }

  has(key: Key): boolean {
    return this.original.has(key);
  }

  get(key: Key): Value | undefined {
    return this.replaced.get(key) ?? this.original.get(key);
  }

  forEach(visit: (value: Value, key: Key, map: this) => void): void {
    this.original.forEach((value, key) => visit(this.replaced.get(key) ?? value, key, this));
  }

  keys(): MapIterator<Key> {
    return this.original.keys();
  }

  *values(): MapIterator<Value> {
    for (const [, value] of this) yield value;
  }

  *entries(): MapIterator<[Key, Value]> {
    for (const [key, value] of this.original) yield [key, this.replaced.get(key) ?? value];
  }

  [Symbol.iterator](): MapIterator<[Key, Value]> {
    return this.entries();
  }
}
