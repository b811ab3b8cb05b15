/** The preprocessor directives of a file, as its tree keeps them. */

import type { Site } from "../diagnostics/diagnostic";
import type { SyntaxKind } from "./kind";

/** A span that is no node. Its parent is the root, and it shifts with edits as nodes do. */
export class TreeSpan implements Site {
  constructor(
    public start: number,
    public end: number,
    public parent: Site | undefined,
  ) {}
}

export interface DirectiveWord extends TreeSpan {
  readonly text: string;
}

/** From the `#` to the end of its line. */
export interface Directive extends TreeSpan {
  /** `IfDirectiveTrivia`, `PragmaWarningDirectiveTrivia` and so on. */
  readonly kind: SyntaxKind;
  /** False within a branch that is not taken. */
  readonly isActive: boolean;
  /** For `#if`, `#elif` and `#else`. */
  readonly isBranchTaken: boolean;
  /**
   * What follows the directive's name:
   * - `#pragma warning`: `disable` or `restore`, then the codes, with `168` given as `CS0168`
   * - `#nullable`: `enable`, `disable` or `restore`, then perhaps `warnings` or `annotations`
   * - `#line`: `default`, `hidden`, or a line and perhaps a path; of a span, its four numbers, perhaps an offset, and the path
   * - `#r` and `#load`: the path without its quotes; `#define` and `#undef`: the symbol; `#if` and `#elif`: the symbols
   * - `#region`, `#error`, `#warning`, `#!` and `#:`: the rest of the line, if there is any
   */
  readonly words: readonly DirectiveWord[];
}
