/** Takes the markers out of a program: `$$` is the caret, `[|text|]` a span, `{|CS0103:text|}` a span with a label. */

export interface Mark {
  readonly label: string | undefined;
  readonly path: string;
  readonly start: number;
  end: number;
}

export interface Markup {
  readonly path: string;
  readonly text: string;
  readonly caret: number | undefined;
  readonly marks: Mark[];
}

/** `$$"` is C#, and no caret. */
export function readMarkup(path: string, marked: string): Markup {
  const marks: Mark[] = [];
  const open: Mark[] = [];
  let text = "";
  let caret: number | undefined;
  for (const piece of marked.split(/(\$\$(?!\$*(?:\{\|CS9004:)?")|\{\|\w+:|\|\}|\[\|(?!\})|\|\])/)) {
    if (piece === "$$") caret = text.length;
    else if (piece === "|}" || piece === "|]") open.pop()!.end = text.length;
    else if (piece === "[|" || /^\{\|\w+:$/.test(piece)) {
      marks.push({ label: piece === "[|" ? undefined : piece.slice(2, -1), path, start: text.length, end: text.length });
      open.push(marks.at(-1)!);
    } else text += piece;
  }
  return { path, text, caret, marks };
}

/** The reverse, so that a failed test shows a difference of programs. */
export function writeMarkup(text: string, marks: readonly { label?: string; start: number; end: number }[]): string {
  const ordered = marks.toSorted((a, b) => a.start - b.start || b.end - a.end || String(a.label).localeCompare(String(b.label)));
  const pieces = ordered.flatMap(({ label, start, end }, index) => {
    const [opening, closing] = label ? [`{|${label}:`, "|}"] : ["[|", "|]"];
    if (start === end) return [{ at: start, order: index, text: opening + closing }];
    return [
      { at: start, order: index, text: opening },
      { at: end, order: -1 - index, text: closing },
    ];
  });
  pieces.sort((a, b) => b.at - a.at || b.order - a.order);
  return pieces.reduce((marked, { at, text: marker }) => marked.slice(0, at) + marker + marked.slice(at), text);
}
