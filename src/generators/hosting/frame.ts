/** Puts a user's text into the code that a host hides around it, and checks that an expression is just that. */

import * as Errors from "../../diagnostics/catalogue/scripts";
import type { Descriptor } from "../../diagnostics/descriptor";
import { isAssignmentExpression } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { walk } from "../../syntax/navigation";
import type { SyntaxNode } from "../../syntax/nodes";
import { parseExpression, spanOf } from "../../syntax/parse";
import type { ParseOptions } from "../../syntax/tree";
import type { TextSpan } from "../../text/source-text";
import { DocumentBuilder } from "../document-builder";
import type { DerivedDocument, GeneratorDiagnostic, SourceDocument } from "../generator";
import { stringLiteral } from "./globals";
import { placeholdersIn } from "./template";

export interface Frame {
  readonly prefix?: string;
  readonly suffix?: string;
  readonly mode?: "script" | "expression" | "template";
}

export const hasFrame = ({ prefix, suffix, mode = "script" }: Frame): boolean => Boolean(prefix || suffix) || mode !== "script";

/** Unlike that of generated code, it leaves nullability and the rules on. */
const HEADER = "// framed\n";

/** The prefix, the text and the suffix each stand on lines of their own, so that a comment at the end of one does not run on. */
export function framedDocument(
  document: SourceDocument,
  frame: Frame,
  path: string,
  options: ParseOptions,
): { document: DerivedDocument; diagnostics: GeneratorDiagnostic[] } {
  const { prefix = "", suffix = "", mode = "script" } = frame;
  const writer = new FrameWriter(document, options);
  const { builder } = writer;
  builder.write(`${prefix}\n`);
  const whole = { start: 0, end: document.text.length };
  if (mode === "script") builder.copy(document, whole);
  else if (mode === "expression") writer.expression(whole);
  else writer.template();
  builder.write(`\n${suffix}`);
  const hidden = {
    mode,
    prefix: { start: HEADER.length, end: HEADER.length + prefix.length },
    suffix: { start: builder.length - suffix.length, end: builder.length },
  };
  return { document: { ...builder.finish(path, document.path), hidden }, diagnostics: writer.diagnostics };
}

/** The script that a compiler is given to run the text. A template becomes an expression that gives its string. */
export function runnableText(text: string, { prefix = "", suffix = "", mode = "script" }: Frame): string {
  const code = mode === "script" ? text : mode === "expression" ? `(${text}\n)` : concatenationOf(text);
  return `${prefix}\n#line 1\n${code}\n#line hidden\n${suffix}`;
}

function concatenationOf(template: string): string {
  let done = 0;
  const parts = placeholdersIn(template).map(({ start, end }) => {
    const literal = template.slice(done, start - 2);
    done = end + 2;
    return `${stringLiteral(literal)}, (${template.slice(start, end)}\n), `;
  });
  return `string.Concat(new object[] { ${parts.join("")}${stringLiteral(template.slice(done))} })`;
}

class FrameWriter {
  readonly builder = new DocumentBuilder(HEADER);
  readonly diagnostics: GeneratorDiagnostic[] = [];

  constructor(
    private readonly document: SourceDocument,
    private readonly options: ParseOptions,
  ) {}

  /** A statement for each placeholder, so that one which is half typed does not disturb the next. */
  template(): void {
    for (const placeholder of placeholdersIn(this.document.text)) {
      if (!placeholder.isClosed) this.report(Errors.PlaceholderNotClosed, { start: placeholder.start - 2, end: placeholder.start });
      this.builder.write("{ _ = (object?)");
      this.expression(placeholder);
      this.builder.write("; }\n");
    }
  }

  /** It is parsed alone, since within its parentheses `a) + (b` would pass. What follows one expression is left out. */
  expression({ start, end }: TextSpan): void {
    const tree = parseExpression(this.document.text.slice(start, end), this.options);
    const moved = (span: TextSpan) => ({ start: start + span.start, end: start + span.end });
    const rest = tree.notes.skippedSpans.find((skipped) => skipped.start >= tree.root.end);
    for (const diagnostic of tree.diagnostics) {
      const span = spanOf(diagnostic);
      if (!rest || span.start < rest.start) this.report(diagnostic.descriptor, moved(span), diagnostic.args.map(String));
    }
    if (rest) this.report(Errors.NotOneExpression, moved({ start: rest.start, end: tree.text.trimEnd().length }));
    walk(tree.root, (node) => {
      if (assigns(node)) this.report(Errors.AssignmentInExpression, moved(node));
    });
    this.builder.write("(").copy(this.document, { start, end: rest ? start + rest.start : end });
    this.builder.write("\n)");
  }

  private report(descriptor: Descriptor, { start, end }: TextSpan, args: readonly string[] = []): void {
    this.diagnostics.push({ descriptor, args, path: this.document.path, start, end });
  }
}

const STEPS = [
  SyntaxKind.PreIncrementExpression,
  SyntaxKind.PreDecrementExpression,
  SyntaxKind.PostIncrementExpression,
  SyntaxKind.PostDecrementExpression,
];

/** `new Order { Total = 1 }` and `order with { Total = 1 }` change nothing that was there. */
function assigns(node: SyntaxNode): boolean {
  const holder = node.parent?.kind;
  const initializes = holder === SyntaxKind.ObjectInitializerExpression || holder === SyntaxKind.WithInitializerExpression;
  return STEPS.includes(node.kind) || (isAssignmentExpression(node) && !initializes);
}
