import { describe, expect, test } from "vitest";
import { openSite } from "./site";

const PRICES = "namespace App; public class Prices { public int To$$tal(int count) => count; }";
const CODE = "\n@code { Order order = new(); List<Order> orders = []; int count; }";

const labelsIn = (path: string, text: string, files = {}) =>
  openSite({ [path]: text, ...files })
    .ask("completions")
    .items.map(({ label }) => label);

describe("completion", () => {
  test.each([
    ["<p>@order.$$</p>", "Name"],
    ["<p>@order?.$$ and more</p>", "Name"],
    ["<p>@DateTime.$$</p>", "Now"],
    ["<p>@order.Na$$</p>", "Name"],
    ["<p>@$$</p>", "order"],
    ["<p>@(order.Count + c$$)</p>", "count"],
    ["@foreach (var each in orders) { each.$$\n <p>a</p> }", "Parts"],
    ["<a href='/orders/@order.$$'>a</a>", "Count"],
    ["<Box Size='order.$$' />", "Count"],
    ["<Box Size='$$' />", "count"],
    ["<Box Size='@order.$$' />", "Count"],
    ["<Box Title='@order.$$' />", "Name"],
    ["<button @onclick='e => e.$$' />", "ClientX"],
    ["<Grid Items='orders' Filter='o => o.$$' />", "Name"],
    ['<Grid Items="orders"><Row>@context.$$</Row></Grid>', "Name"],
    ["<$$", "Box"],
    ["<div><Edi$$</div>", "EditForm"],
    ["@if (true) {\n  <B$$\n}", "Box"],
    ["<Box><$$</Box>", "Head"],
    ["<Box $$", "Size"],
    ["<Box @bi$$ />", "@bind-Size"],
    ["<Grid T$$ />", "TItem"],
    ["<Grid><Row $$></Row></Grid>", "Context"],
    ["<input @onk$$>", "@onkeydown"],
    ["@inj$$", "inject"],
    ["@$$", "page"],
    ["@inject Navi$$", "NavigationManager"],
    ["@inject $$", "Order"],
    ["@using System.$$", "Text"],
  ])("%s offers %s", (markup, label) => expect(labelsIn("Page.razor", markup + CODE)).toContain(label));

  test.each([
    ["@model Order\n<input asp-for='$$'>", "Name"],
    ["@model Order\n<input asp-for='Parts[0].N$$'>", "Note"],
    ["@model Order\n@Model.$$", "Count"],
    ["@model Ord$$", "Order"],
    ["<div asp-validation-summary='$$'></div>", "ModelOnly"],
    ["<a asp-$$></a>", "asp-action"],
    ["<par$$", "partial"],
    ["@mo$$", "model"],
  ])("in a view, %s offers %s", (markup, label) => expect(labelsIn("Index.cshtml", markup)).toContain(label));

  test.each(["<p>plain $$ text</p>", "<Box></B$$ox>", "<Box Title='$$' />", "@* @$$ *@", "<!-- a$$ -->"])("%s offers nothing", (markup) =>
    expect(labelsIn("Page.razor", markup + CODE)).toEqual([]),
  );

  test("scaffolding and attributes that are there already are left out", () => {
    expect(labelsIn("Page.razor", '<Grid Items="orders"><Row>@_$$</Row></Grid>' + CODE).filter((label) => label.startsWith("__"))).toEqual(
      [],
    );
    expect(labelsIn("Page.razor", '<Box Size="1" Si$$ />')).not.toContain("Size");
  });

  test("code-behind sees the base class and the members of @code", () => {
    const labels = labelsIn("Cart.razor.cs", "namespace App; partial class Cart { void M() { this.$$ } }", { "Cart.razor": CODE });
    expect(labels).toEqual(expect.arrayContaining(["StateHasChanged", "order"]));
  });

  test("a component from another namespace comes with its @using, and with details", () => {
    const site = openSite({ "Page.razor": '@page "/"\n<Car$$', "Shop/Cart.razor": "" });
    const [item] = site.ask("completions", { ...site.caret, includeUnimported: true }).items;
    expect(item).toMatchObject({
      label: "Cart",
      namespace: "App.Shop",
      additionalEdits: [{ text: "@using App.Shop\n", range: { start: { line: 1 } } }],
    });
    expect(site.ask("completion-details", { ...site.caret, label: "Cart", namespace: "App.Shop" }).overloads[0].symbol.id).toBe(
      "T:App.Shop.Cart",
    );
  });
});

describe("reading", () => {
  test.each([
    ["<B$$ox />", "T:App.Box"],
    ['<Box si$$ze="1" />', "P:App.Box.Size"],
    ['<Box @bind-Si$$ze="count" />', "P:App.Box.Size"],
    ["<Box><He$$ad /></Box>", "P:App.Box.Head"],
    ["<p>@order.Na$$me</p>", "P:App.Order.Name"],
  ])("hover and definition at %s", (markup, id) => {
    const site = openSite({ "Page.razor": markup + CODE });
    expect(site.ask("hover").hover.symbol.id).toBe(id);
    expect(site.ask("definition").targets[0].locations[0].path).toMatch(/^(?:Box\.razor|Order\.cs)$/);
  });

  test.each(["<p>@order.Name.Substring(1, $$)</p>", "<p>@order.Name.Substring(1, $$</p>", "<Box Size='Math.Max(1, $$' />"])(
    "signature help in %s",
    (markup) => {
      const { signatures, activeSignature } = openSite({ "Page.razor": markup + CODE }).ask("signature-help");
      expect(signatures[activeSignature].activeParameter).toBe(1);
    },
  );

  test("the calls of scaffolding get no signature help and no hints", () => {
    const site = openSite({ "Page.razor": '<p>@(1$$)</p><Box Size="2"><Grid Items="orders" /></Box>' + CODE });
    expect(site.ask("signature-help").signatures).toEqual([]);
    expect(site.ask("inlay-hints", { path: "Page.razor" }).hints).toEqual([]);
  });

  test("semantic tokens cover C#, tags and parameters", () => {
    const site = openSite({ "Page.razor": '<p><Box Size="order.Count"></Box></p>\n@code { Order order = new(); }' });
    const tokens = site
      .ask("semantic-tokens", { path: "Page.razor" })
      .tokens.map(({ range, type }) => `${site.textAt({ path: "Page.razor", range })}:${type}`);
    expect(tokens.slice(0, 5)).toEqual(["Box:class", "Size:property", "order:field", "Count:property", "Box:class"]);
  });

  test.each([
    [{ "Prices.cs": PRICES, "Counter.razor": "@inject Prices Prices\n@Prices.[|Total|](1)", "A.cshtml": "@(new Prices().[|Total|](2))" }],
    [{ "Page.razor": "<[|Ba$$dge|]></[|Badge|]><App.[|Badge|] />", "Badge.razor": "", "Use.cs": "class Use { App.[|Badge|]? badge; }" }],
    [{ "Page.razor": '<input @bind="[|n|]" /> @[|n|]\n@code { int $$n; }' }],
  ])("references %#", (files) => {
    const site = openSite(files);
    site.expectMarks(site.ask("references").references);
  });

  test("callers reach markup", () => {
    const site = openSite({ "Prices.cs": PRICES, "Counter.razor": "@(new Prices().Total(1))" });
    expect(JSON.stringify(site.ask("call-graph", { ...site.caret, direction: "callers" }))).toContain('"Counter.razor"');
  });
});

describe("rename", () => {
  function rename(files, newName: string) {
    const site = openSite(files);
    const answer = site.ask("rename", { ...site.caret, newName });
    return { texts: answer.changes && site.apply(answer), conflicts: answer.conflicts?.map(({ path }) => path), answer };
  }
  const parameter = (declaration: string) => `[Parameter] public ${declaration} { get; set; }`;

  test("from C#, into components and views", () => {
    const files = { "Prices.cs": PRICES, "A.razor": "@(new Prices().Total(1))", "B.cshtml": "@{ new Prices().Total(2); }" };
    expect(rename(files, "Sum")).toMatchObject({
      texts: { "A.razor": "@(new Prices().Sum(1))", "B.cshtml": "@{ new Prices().Sum(2); }" },
      conflicts: [],
    });
  });

  test("a parameter takes its attributes, its route and its Changed with it", () => {
    const card = (name: string, route: string) =>
      `@page "/{${route}:int}"\n@code { ${parameter(`int ${name}`)} ${parameter(`EventCallback<int> ${name}Changed`)} }`;
    const { texts, conflicts } = rename(
      { "Card.razor": card("Id", "id"), "A.razor": '<Card I$$d="1" /><Card id="2" /><Card @bind-Id="count" />' + CODE },
      "Key",
    );
    expect(conflicts).toEqual([]);
    expect(texts).toEqual({
      "Card.razor": card("Key", "Key"),
      "A.razor": '<Card Key="1" /><Card Key="2" /><Card @bind-Key="count" />' + CODE,
    });
  });

  test("a type parameter takes its attributes with it", () => {
    const { texts } = rename({ "List.razor": "@typeparam T$$Row", "A.razor": '<List TRow="int" />' }, "TLine");
    expect(texts).toEqual({ "List.razor": "@typeparam TLine", "A.razor": '<List TLine="int" />' });
  });

  test("what imports inject is renamed in every file below them", () => {
    const { texts } = rename(
      { "Admin/_Imports.razor": "@inject Order Last", "Admin/A.razor": "@La$$st.Name", "Admin/B.razor": "@Last.Count" },
      "Next",
    );
    expect(texts).toEqual({ "Admin/_Imports.razor": "@inject Order Next", "Admin/A.razor": "@Next.Name", "Admin/B.razor": "@Next.Count" });
  });

  test("a tag helper's tag and attributes follow, unless an attribute gives their names", () => {
    const helper = `using Microsoft.AspNetCore.Razor.TagHelpers; public class PagerTagHelper : TagHelper { public int PageSize { get; set; } [HtmlAttributeName("at")] public int Page { get; set; } }`;
    const renamed = (old: string, name: string) =>
      rename({ "P.cs": helper.replace(old, `$$$$${old}`), "A.cshtml": '<pager page-size="1" at="2"></pager>' }, name);
    expect(renamed("PageSize", "RowCount").texts["A.cshtml"]).toBe('<pager row-count="1" at="2"></pager>');
    expect(renamed("PagerTagHelper", "PageListTagHelper").texts["A.cshtml"]).toBe('<page-list page-size="1" at="2"></page-list>');
    const { texts, conflicts } = renamed("Page {", "Index");
    expect([Object.keys(texts), conflicts]).toEqual([["P.cs"], []]);
  });

  test.each([
    ["a name that is a directive", { "A.razor": "<p>@co$$unt</p>" + CODE }, "page"],
    ["a keyword", { "A.razor": "<p>@co$$unt</p>" + CODE }, "class"],
    [
      "content without a tag",
      { "Card.razor": `@code { ${parameter("RenderFragment Child$$Content")} }`, "A.razor": "<Card>a</Card>" },
      "Body",
    ],
    ["a class that its file names", { "A.razor": "", "A.razor.cs": "namespace App; partial class $$A { }" }, "B"],
    ["a namespace that a folder names", { "Shop/A.razor": "", "B.cs": "namespace App.Sh$$op; class B { }" }, "Store"],
  ])("%s is a conflict", (_, files, newName) => expect(rename(files, newName).conflicts).toEqual([expect.stringMatching(/A\.razor$/)]));

  test("a component is renamed by its file", () =>
    expect(openSite({ "A.razor": "<B$$ox />" }).ask("prepare-rename").reason).toContain("'Box.razor'"));

  test("the values of an absent component are listed as untouched", () => {
    const site = openSite(
      { "A.razor": '@using Mud\n<MudTable Items="[|orders|]" />\n@code { List<Order> ord$$ers = []; }' },
      { gaps: ["Mud could not be had."] },
    );
    site.expectMarks(site.ask("rename", { ...site.caret, newName: "all" }).untouched);
  });
});

describe("actions", () => {
  function actionsAt(files) {
    const site = openSite(files);
    const request = { path: site.caret.path, range: { start: site.caret.position, end: site.caret.position } };
    return { site, request, actions: site.ask("code-actions", request).actions };
  }

  test.each([
    ["Page.razor", '@page "/"\r\n@(new String$$Builder())', '@page "/"\r\n@using System.Text\r\n@(new StringBuilder())'],
    ["Page.razor", "@using System.IO\n<Ca$$rt />", "@using System.IO\n@using App.Shop\n<Cart />"],
    ["Index.cshtml", "@model String$$Builder", "@using System.Text\n@model StringBuilder"],
  ])("in %s, a @using is added to %j", (path, text, expected) => {
    const { site, request, actions } = actionsAt({ [path]: text, "Shop/Cart.razor": "" });
    const { id } = actions.find((action) => action.id.startsWith("add-using"));
    expect(site.apply(site.ask("code-action", { ...request, id }))).toEqual({ [path]: expected });
  });

  test("no action leaves C# where it would be read as markup", () => {
    const inlines = (use: string) =>
      actionsAt({ "A.cshtml": `@{\n    var s$$um = 1 + 2;\n    <p>${use}</p>\n}` }).actions.some(({ id }) => id.startsWith("inline-local"));
    expect([inlines("@Math.Abs(sum)"), inlines("@sum.ToString()")]).toEqual([true, false]);
  });
});
