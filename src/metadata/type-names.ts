/** Parses the names by which attributes give types: ``Outer`1+Inner[[System.Int32, mscorlib]][], Library, Version=1.0.0.0``. */

import { BadImageError } from "./bad-image";

export interface SerializedType {
  /** The top-level type with its namespace, and then the nested types. */
  readonly path: readonly string[];
  readonly typeArguments: readonly SerializedType[];
  /** From the inside out: the rank of an array, or 0 for a pointer. */
  readonly wrappers: readonly number[];
  readonly assembly: string | undefined;
}

const MAX_DEPTH = 64;

export function parseTypeName(text: string): SerializedType {
  return new TypeNameParser(text).type(true, 0);
}

class TypeNameParser {
  private position = 0;

  constructor(private readonly text: string) {}

  type(mayNameAssembly: boolean, depth: number): SerializedType {
    const path = this.take(/[^,[\]*&]+/y)
      ?.trim()
      .split("+");
    if (!path || depth > MAX_DEPTH) throw new BadImageError("an attribute has a malformed type name");
    const typeArguments = this.typeArguments(depth);
    const wrappers: number[] = [];
    for (let wrapper; wrappers.length < MAX_DEPTH && (wrapper = this.take(/\*|\[[,*]*\]/y));) {
      wrappers.push(wrapper === "*" ? 0 : wrapper.split(",").length);
    }
    const assembly = mayNameAssembly
      ? this.take(/,[^\]]*/y)
          ?.split(",")[1]
          .trim()
      : undefined;
    return { path, typeArguments, wrappers, assembly };
  }

  private typeArguments(depth: number): SerializedType[] {
    const types: SerializedType[] = [];
    if (!this.take(/\[(?![,*\]])/y)) return types;
    do {
      const isBracketed = this.take(/\s*\[/y) !== undefined;
      types.push(this.type(isBracketed, depth + 1));
      if (isBracketed) this.take(/\]/y);
    } while (this.take(/,/y));
    this.take(/\]/y);
    return types;
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text)?.[0];
    this.position += match?.length ?? 0;
    return match;
  }
}
