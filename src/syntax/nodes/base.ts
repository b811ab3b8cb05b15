/** Tokens, lists, and what all nodes share. */

import type { Decimal } from "../decimal";
import { SyntaxKind } from "../kind";
import { numericValue } from "../numeric-literals";
import { keywordKind } from "../token-text";
import type { SyntaxNode } from "./unions";

/** Offsets are absolute and leave out trivia. An edit elsewhere in the file shifts them, so hold the node, never its offsets. */
export abstract class NodeBase {
  start = 0;
  end = 0;
  parent: SyntaxNode | undefined = undefined;

  /** Whether the parser made the node up, as it does with the name in `x.;`. */
  get isMissing(): boolean {
    return this.start === this.end;
  }
}

/** There are as many tokens as all else together, so a token stores five fields and works out the rest. */
export class SyntaxToken {
  parent: SyntaxNode | undefined = undefined;

  constructor(
    readonly kind: SyntaxKind,
    /** An identifier without `@` or escapes, the value of a string or character, a number as written. Empty when missing. */
    readonly text: string,
    public start: number,
    public end: number,
  ) {}

  /** A missing token has no width. As in Roslyn, it stands after the trivia that ends the previous token's line. */
  get isMissing(): boolean {
    return (
      this.start === this.end &&
      this.kind <= SyntaxKind.InterpolatedRawStringEndToken &&
      this.kind !== SyntaxKind.InterpolatedStringTextToken
    );
  }

  /** `VarKeyword` for the identifier `var`, but not for `@var`. Otherwise the same as `kind`. */
  get contextualKind(): SyntaxKind {
    if (this.kind !== SyntaxKind.IdentifierToken || this.end - this.start !== this.text.length) return this.kind;
    return keywordKind(this.text) || this.kind;
  }

  /** The value of a literal. `numericType(token.text)` gives the type of a number. */
  get value(): bigint | number | Decimal | string | boolean | null {
    switch (this.kind) {
      case SyntaxKind.NumericLiteralToken:
        return numericValue(this.text);
      case SyntaxKind.CharacterLiteralToken:
        return BigInt(this.text.charCodeAt(0) || 0);
      case SyntaxKind.TrueKeyword:
        return true;
      case SyntaxKind.FalseKeyword:
        return false;
      case SyntaxKind.NullKeyword:
        return null;
      default:
        return this.text;
    }
  }
}

export type SyntaxNodeOrToken = SyntaxNode | SyntaxToken;

/** A plain array of the elements. Only a list that has commas carries `separators`. */
export type SeparatedList<T> = readonly T[] & { readonly separators?: readonly SyntaxToken[] };

export const EMPTY_LIST: readonly never[] = [];

/** The comma at index `i` follows the element at index `i`. */
export function separatorsOf(list: SeparatedList<SyntaxNode>): readonly SyntaxToken[] {
  return list.separators ?? EMPTY_LIST;
}
