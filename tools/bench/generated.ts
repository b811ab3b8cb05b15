/** Generated C#, heavy with LINQ, and a user who types in it. */

import type { Document, Project } from "../conformance/wire";

const OPTIONS = { nullable: "enable", outputKind: "library", usings: ["System", "System.Collections.Generic", "System.Linq"] };

export const projectOf = (documents: readonly Document[]): Project => ({ name: "App", documents, options: OPTIONS });

const reportMethod = (index: number, order: string): string => `
    public static string Report${index}(IEnumerable<${order}> orders, decimal floor)
    {
        var totals = new Dictionary<string, decimal>();
        foreach (var group in orders.Where(order => order.Amount > floor + ${index}).GroupBy(order => order.Customer))
            totals[group.Key.Trim()] = group.Sum(order => order.Amount);
        return string.Join(", ", totals.OrderBy(pair => pair.Value).Select(pair => $"{pair.Key}: {pair.Value:F2}"));
    }
`;

/** A file of about seventy lines, and any further members. No two numbers give the same names. */
export function userFile(user: number, members = ""): Document {
  const methods = Array.from({ length: 8 }, (_, index) => reportMethod(index, `Order${user}`));
  const text = `public record Order${user}(string Customer, decimal Amount, DateTime Placed);
public static class Reports${user}
{
    ${members}${methods.join("")}}
`;
  return { path: "Orders.cs", text };
}

const STATEMENT = "var first = orders.First().Customer.Trim().Length;";

export interface Key {
  readonly changes: readonly object[];
  readonly caret: { readonly path: string; readonly position: { readonly offset: number } };
  /** After a dot: the name that comes next. */
  readonly expected: string | undefined;
}

/** Types one statement into a method of a `userFile`, key by key, again and again. */
export class Typist {
  private readonly start: number;
  private inText = 0;

  /** With `typed`, the first key brings so much of the statement. */
  constructor(
    private readonly file: Document,
    private typed: number,
  ) {
    this.start = file.text.lastIndexOf("return");
  }

  press(): Key {
    const { path } = this.file;
    this.typed = (this.typed % STATEMENT.length) + 1;
    const kept = this.typed === this.inText + 1 ? this.inText : 0;
    const range = { start: { offset: this.start + kept }, end: { offset: this.start + this.inText } };
    const text = STATEMENT.slice(kept, this.typed) + (this.inText === 0 ? "\n" : "");
    this.inText = this.typed;
    return {
      changes: [{ op: "edit", path, edits: [{ range, text }] }],
      caret: { path, position: { offset: this.start + this.typed } },
      expected: STATEMENT[this.typed - 1] === "." ? /\w+/.exec(STATEMENT.slice(this.typed))![0] : undefined,
    };
  }
}
