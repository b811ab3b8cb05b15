/** Names, and whether a text spells any of them. Comments and strings count, since crefs and some attributes name members there. */

import { hasDisguisedNames } from "../../syntax/characters";
import type { SyntaxTree } from "../../syntax/tree";

/** So many searches for a plain string are quicker than one for a pattern. */
const FEW = 6;

export class NameSet {
  readonly names = new Set<string>();
  private cachedPattern: RegExp | undefined = undefined;

  get size(): number {
    return this.names.size;
  }

  addAll(names: Iterable<string>): void {
    const { size } = this;
    for (const name of names) if (name !== "") this.names.add(name);
    if (this.size > size) this.cachedPattern = undefined;
  }

  areIn(tree: SyntaxTree): boolean {
    return this.areInCode(tree) || this.areInText(tree.text);
  }

  /** In some part of a tree's text. */
  areInPart(tree: SyntaxTree, part: string): boolean {
    return this.areInText(part) || (this.areInCode(tree) && hasDisguisedNames(part));
  }

  areInText(text: string): boolean {
    if (this.size <= FEW && ![...this.names].some((name) => text.includes(name))) return false;
    // An underscore may stand before it, as in `get_Name`.
    this.cachedPattern ??= new RegExp(
      `(?<![A-Za-z0-9])(?:${[...this.names].map((name) => name.replace(/[$\\]/g, "\\$&")).join("|")})(?!\\w)`,
    );
    return this.cachedPattern.test(text);
  }

  areInCode({ names }: SyntaxTree): boolean {
    for (const name of this.names) if (names.has(name)) return true;
    return false;
  }
}
