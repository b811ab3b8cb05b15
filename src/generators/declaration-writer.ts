/** Writes the declarations that a generator adds, each tied to the name in an input that it is made from. */

import type { TextSpan } from "../text/source-text";
import type { Spelling } from "../text/span-map";
import { DocumentBuilder, spanIn } from "./document-builder";
import type { DerivedDocument, SourceDocument } from "./generator";
import { identifier, VERBATIM } from "./spellings";

/** A word of an input. */
export interface Word extends TextSpan {
  readonly text: string;
}

/** A body for any member, about which flow analysis has nothing to say. */
export const NO_BODY = "{ throw null; }";
export const GETTER = `{ get ${NO_BODY} }`;
export const GETTER_AND_SETTER = `{ get ${NO_BODY} set { } }`;

/** `Hello` in `Hello world`, by its offsets within the word. */
export function partOf({ text, start }: Word, from: number, to = text.length): Word {
  return { text: text.slice(from, to), start: start + from, end: start + to };
}

/** The words of `Shop.Views.Main`. */
export function segmentsOf(word: Word): Word[] {
  return [...word.text.matchAll(/[^.]+/g)].map(({ 0: text, index }) => partOf(word, index, index + text.length));
}

export class DeclarationWriter extends DocumentBuilder {
  constructor(readonly input: SourceDocument) {
    super();
    this.write("#pragma warning disable\n");
  }

  /** The name that is made from a word. It leads there, and follows its rename. */
  word(word: Word, spelling: Spelling = VERBATIM): this {
    return this.name(spelling.derived(word.text), spanIn(this.input, word), spelling);
  }

  /** Members that come with a declaration, as `Parser` does with a message. Go to definition leads to that. */
  accompanying(origin: TextSpan, text: string): this {
    return this.quietly(() => this.anchored(spanIn(this.input, origin), () => this.write(text)));
  }

  /** A further member that is called after a word. A clash is reported for the first one alone. */
  sibling(before: string, word: Word, spelling: Spelling, after: string): this {
    return this.quietly(() => this.write(before).word(word, spelling).write(after));
  }

  summary(text: string | undefined): this {
    const escaped = text?.trim().replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);
    const lines = escaped ? `<summary>\n${escaped}\n</summary>`.split(/\r\n|[\n\r\u0085\u2028\u2029]/) : [];
    return this.write(lines.map((line) => `/// ${line}\n`).join(""));
  }

  inNamespace(name: string, work: () => void): this {
    if (name) this.write(`namespace ${name.split(".").map(identifier).join(".")} {\n`);
    work();
    return this.write(name ? "}\n" : "");
  }

  /** Statements that are there only for the references in them. No other file sees their class. */
  mentions(work: () => void): this {
    return this.quietly(() => {
      this.write("file static class Mentions { static void All() {\n");
      work();
      this.write("} }\n");
    });
  }

  /** `generator` sets its path apart from those of other generators for the same input. */
  document(generator: string): DerivedDocument {
    return this.finish(`${this.input.path}.${generator}.g.cs`, this.input.path);
  }
}
