/** A small web project, for tests of Razor. */

import { openWorkspace } from "../workspace";

const parameter = (declaration: string) => `[Parameter] public ${declaration} { get; set; } = default!;\n`;
const parameters = (...declarations: string[]) => `@code {\n${declarations.map(parameter).join("")}}\n`;

export const SITE = {
  "_Imports.razor": "@using Microsoft.AspNetCore.Components.Web\n@using Microsoft.AspNetCore.Components.Forms\n",
  "_ViewImports.cshtml": "@using App\n@addTagHelper *, Microsoft.AspNetCore.Mvc.TagHelpers\n@addTagHelper *, App\n",
  "Box.razor": parameters(
    "string? Title",
    "int Size",
    "EventCallback<int> SizeChanged",
    "RenderFragment Head",
    "RenderFragment ChildContent",
  ),
  "Grid.razor":
    "@typeparam TItem\n@attribute [CascadingTypeParameter(nameof(TItem))]\n" +
    parameters(
      "IEnumerable<TItem> Items",
      "Func<TItem, bool> Filter",
      "EventCallback<TItem> OnPick",
      "RenderFragment<TItem> Row",
      "RenderFragment ChildContent",
    ),
  "Column.razor": "@typeparam TItem\n@typeparam TValue\n" + parameters("Func<TItem, TValue> Value"),
  "Order.cs": `namespace App;
    public class Order { public int Count { get; set; } public string Name { get; set; } = ""; public string? Note { get; set; } public List<Order> Parts { get; } = []; }`,
};

export const openSite = (files, settings = {}) =>
  openWorkspace({ ...SITE, ...files }, { isWeb: true, options: { nullable: "enable" }, ...settings });

const MEMBERS = `\n@code { public int n; public string s = ""; public bool b; public Order order = new(); public List<Order> orders = []; public void Go() { } }`;

/** The errors and warnings must be exactly those marked. The component has the members `n`, `s`, `b`, `order`, `orders` and `Go`. */
export const expectComponent = (markup: string, files = {}, settings = {}) =>
  openSite({ "Page.razor": markup + MEMBERS, ...files }, settings).expectDiagnostics();

export const expectView = (markup: string, files = {}, settings = {}) =>
  openSite({ "Views/Index.cshtml": markup, ...files }, settings).expectDiagnostics();

export const diagnosticCodes = (path: string, text: string): string[] =>
  openSite({ [path]: text })
    .ask("diagnostics", { path })
    .diagnostics.map(({ code }) => code);
