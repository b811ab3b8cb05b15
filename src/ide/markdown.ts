/** Puts text into Markdown so that it stays text. */

export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>&#|~]/g, "\\$&");
}

function fenceFor(code: string, shortest: number): string {
  return "`".repeat((code.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), shortest));
}

export function codeSpan(code: string): string {
  const text = code.replace(/\s+/g, " ").trim();
  const fence = fenceFor(text, 1);
  return text && (text.includes("`") ? `${fence} ${text} ${fence}` : fence + text + fence);
}

export function codeBlock(code: string): string {
  const fence = fenceFor(code, 3);
  return `${fence}csharp\n${code}\n${fence}`;
}

/** A block of code, a span of code, an escape, a link, or a mark of emphasis. */
const MARKS = /^(`{3,})csharp\n([^]*?)\n *\1$|(`+) ?(.*?) ?\3(?!`)|\\(.)|\[((?:\\.|[^\\\]])*)\]\(<([^>]*)>\)|\*+/gm;

/** The words of what these functions, and the reader of documentation, have written. */
export function plainTextOf(markdown: string): string {
  return markdown.replace(MARKS, (_, _fence, block?: string, _ticks?, span?: string, escaped?: string, label?: string, address?: string) =>
    label === undefined ? (block ?? span ?? escaped ?? "") : `${plainTextOf(label)} (${address})`,
  );
}
