/** The tree of a Razor file. It keeps what bears on C#: blank text and comments are left out. */

import type { TextSpan } from "../../../text/source-text";
import type { GeneratorDiagnostic, SourceDocument } from "../../generator";

export interface RazorTree {
  readonly document: SourceDocument;
  readonly isComponent: boolean;
  readonly nodes: readonly RazorNode[];
  /** In the order of the text, wherever they stand. */
  readonly directives: readonly Directive[];
  /** Every start tag, in the order of the text. */
  readonly elements: readonly Element[];
  readonly diagnostics: readonly GeneratorDiagnostic[];
}

export interface Word extends TextSpan {
  readonly text: string;
}

export type RazorNode = Text | Element | EndTag | Expression | Statements | Section;

export interface Text extends TextSpan {
  readonly kind: "text";
}

export interface Element extends TextSpan {
  readonly kind: "element";
  readonly name: Word;
  readonly attributes: readonly Attribute[];
  /** C# between the attributes, which only a view has. */
  readonly looseCode: readonly RazorNode[];
  /** Where the attributes end: at `>` or `/>`, or wherever a half-typed tag stops. */
  readonly attributesEnd: number;
  /** Where the start tag ends. */
  readonly contentStart: number;
  /** `void` is for `<br>` and its like. What follows an `unclosed` element is not its content. */
  closure: "endTag" | "selfClosing" | "void" | "unclosed";
  children: readonly RazorNode[];
  endName: Word | undefined;
}

export interface Attribute {
  /** With the `@` of a directive attribute. */
  readonly name: Word;
  /** Between the quotes. */
  readonly value: (TextSpan & { readonly nodes: readonly RazorNode[] }) | undefined;
}

/** One that closes nothing. */
export interface EndTag extends TextSpan {
  readonly kind: "endTag";
  readonly name: Word;
}

/** `@a.b` or `@(a + b)`. */
export interface Expression extends TextSpan {
  readonly kind: "expression";
  readonly code: Code;
  /** The `.` or `?.` after `@a`. It is text for now, but whoever typed it may want a member. */
  readonly trailingDot?: Word;
}

/** `@{ }`, or `@if` and its like. */
export interface Statements extends TextSpan {
  readonly kind: "statements";
  readonly code: Code;
}

export interface Section extends TextSpan {
  readonly kind: "section";
  readonly children: readonly RazorNode[];
}

export interface Code {
  readonly parts: readonly CodePart[];
  /** The brackets that half-typed code leaves open, closed. */
  readonly closers: string;
}

/** `markup` stands for statements, and a `template`, `@<p>…</p>`, for a lambda. */
export type CodePart =
  (TextSpan & { readonly kind: "csharp" }) | { readonly kind: "markup" | "template"; readonly nodes: readonly RazorNode[] };

export interface Directive extends TextSpan {
  readonly name: string;
  /** One that is missing is empty, and stands where it would be typed. */
  readonly operands: readonly Word[];
  /** Of `@code` and `@functions`. */
  readonly members?: Code;
}
