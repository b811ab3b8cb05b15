/** The XML documentation file that goes with an assembly. */

const MEMBER_END = "</member>";

export class DocumentationFile {
  private starts: Map<string, number> | undefined = undefined;

  /** The text is indexed on the first lookup, and never parsed as a whole: such files run to megabytes. */
  constructor(private readonly text: string) {}

  /** The XML inside the `<member>` element for a documentation id. */
  entry(id: string): string | undefined {
    const start = (this.starts ??= indexMembers(this.text)).get(id);
    if (start === undefined) return undefined;
    const end = this.text.indexOf(MEMBER_END, start);
    return end < 0 ? undefined : this.text.slice(start, end).trim();
  }
}

function indexMembers(text: string): Map<string, number> {
  const starts = new Map<string, number>();
  for (const match of text.matchAll(/<member\s+name="([^"<]*)"\s*>/g)) {
    const id = match[1].includes("&") ? match[1].replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&") : match[1];
    starts.set(id, match.index + match[0].length);
  }
  return starts;
}
