/** What the examples of the API are about: one program, as the workspace `demo`, as a snippet and as a script. A test runs them all. */

import { SourceText } from "../src/text/source-text";
import type { LineRange } from "./text";

export const EXAMPLE_ID = "demo";

export const EXAMPLE_TEXT = `var till = new Till();
till.Add(4.5m);
Console.WriteLine(till.Sum());

/// <summary>Adds up prices.</summary>
class Till
{
    readonly List<decimal> prices = [];

    public void Add(decimal price) => prices.Add(price);

    public decimal Sum()
    {
        decimal total = 0;
        foreach (var price in prices)
            total += price;
        return total;
    }
}
`;

const path = "Program.cs";
const usings = ["System", "System.Collections.Generic"];
const source = new SourceText(EXAMPLE_TEXT);

export const EXAMPLE_PROJECT = { name: "App", documents: [{ path, text: EXAMPLE_TEXT }], options: { usings } };
export const EXAMPLE_ENVIRONMENT = { options: { usings, globals: { limit: "decimal" } } };

/** The program's document. */
export const inExample = { path };

/** The range of the first such text in the program. */
export function exampleRange(text: string): { path: string; range: LineRange } {
  const start = EXAMPLE_TEXT.indexOf(text);
  return { path, range: { start: source.positionAt(start), end: source.positionAt(start + text.length) } };
}

/** Where the first such text in the program starts. */
export function examplePosition(text: string): { path: string; position: LineRange["start"] } {
  return { path, position: exampleRange(text).range.start };
}
