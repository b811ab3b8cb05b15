/** A key in the markup of a component, against a key in a method of the same application. */

import type { Document } from "../../conformance/wire";
import { Caret } from "../caret";
import { DIESIS, openEditor } from "../contenders/http";
import { projectOf, userFile } from "../generated";
import { checkProject } from "../plan";
import { compare } from "../readings";
import { type Setup, withServer } from "./setup";

const COMPONENTS = 200;
const ROWS = 20;

export async function razor({ rounds }: Setup): Promise<void> {
  const numbers = Array.from({ length: COMPONENTS }, (_, index) => index);
  const components = numbers.map(component);
  const classes = numbers.map((index) => ({ path: `Orders${index}.cs`, text: userFile(index).text }));
  const project = projectOf([...components, ...classes]);
  const options = { ...project.options, frameworkReferences: ["Microsoft.AspNetCore.App"] };
  const entrants = [
    { name: "markup", ...components.at(-1)!, before: "<tr>" },
    { name: "@code", ...components.at(-1)!, before: "return" },
    { name: "method", ...classes.at(-1)!, before: "return" },
  ];
  await compare(entrants, rounds, ({ path, text, before }) =>
    withServer(DIESIS, async (server) => {
      const editor = await openEditor(server, { ...project, options });
      await checkProject(editor, new Set(project.documents.map((document) => document.path)));
      const { complete, squiggles } = await new Caret(editor, { path, offset: text.lastIndexOf(before) }).timeKeystrokes();
      return { "complete (ms)": complete, "squiggles (ms)": squiggles };
    }),
  );
}

/** A table of about forty lines, which uses the component before it. */
function component(index: number): Document {
  const cells = `<td title="@order.Customer" @onclick="() => floor = order.Amount">@order.Amount.ToString("F2")</td>\n`.repeat(ROWS);
  const text = `@using Microsoft.AspNetCore.Components.Web
${index === 0 ? "" : `<Table${index - 1} Title="@Title" />`}
@foreach (var order in orders.Where(order => order.Amount > floor))
{
<tr>
${cells}</tr>
}
<p>@Summary()</p>
@code {
    private readonly List<Order${index}> orders = [];
    private decimal floor;
    [Parameter] public string? Title { get; set; }
    private string Summary()
    {
        return Reports${index}.Report0(orders, floor);
    }
}
`;
  return { path: `Table${index}.razor`, text };
}
