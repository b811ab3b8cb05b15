/** What an editor can ask about the parts of a file that are no C#, such as the tags of a Razor component. Places are the file's own. */

import type { CodeSymbol } from "../symbols/symbol";
import type { TextEdit, TextSpan } from "../text/source-text";
import type { GeneratorDiagnostic } from "./generator";

export interface MarkupEditor {
  /** Undefined where only C# can be written. */
  completionsAt(offset: number, includeUnimported: boolean): MarkupCompletions | undefined;
  fixesFor(diagnostic: GeneratorDiagnostic): readonly MarkupFix[];
  /** Whether edits of the C# in the file leave the markup around it as it reads now. `a + b` in place of `@sum` does not. */
  keepsMarkup(edits: readonly TextEdit[]): boolean;
}

export interface MarkupCompletions {
  /** Not yet filtered by what is typed. */
  readonly offers: readonly MarkupOffer[];
  /** What has been typed of the word. */
  readonly span: TextSpan;
  /** Whether C# can be written there too. */
  readonly allowsCode: boolean;
}

export interface MarkupOffer {
  readonly label: string;
  readonly kind: "class" | "property" | "typeParameter" | "event" | "keyword";
  /** It is not one of the compilation's, but has the same documentation id as its like there. */
  readonly symbol?: CodeSymbol;
  /** The namespace that `edit` imports. */
  readonly namespace?: string;
  readonly edit?: TextEdit;
}

export interface MarkupFix {
  readonly id: string;
  readonly title: string;
  readonly edit: TextEdit;
}
