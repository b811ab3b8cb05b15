import { describe, expect, test } from "vitest";
import { openWorkspace } from "../workspace";
import { diagnosticCodes, expectComponent, openSite } from "./site";

describe("the C# in markup is checked", () => {
  test.each([
    `<p>@n @order.Name.Length @order.Note?.Length @order.Note!.Length @orders[0].Name @(n + 1) @s. @{|CS0103:nope|}</p>`,
    `<p>me@nope.org @@nope @* @nope *@ <!-- @nope --> @order.{|CS1061:Nope|}</p>`,
    `@if (b) { <p>@n</p> } else if (n > 0) { <text>a</text> } @* why *@ else { @: it's @{|CS0103:nope|}\n }`,
    `@foreach (var each in orders) { var size = each.Count; <li>@size</li> @each.Name } @{|CS0103:size|}`,
    `@switch (n) { case 1: <p>a</p> break; default: <br> break; } @do { <p /> } while (b); @try { <p /> } catch (Exception e) when (b) { @e } finally { }`,
    `<div>@{ var inner = "}"; var c = '{'; /* } */ var t = $"{n:0} {{ {(b ? "<" : @"\\")}"; }</div> @inner @c @t`,
    `@{ var kind = n switch { < 5 => 1, _ => 2 }; var less = order is { Count: < 5 }; List<int> list = [kind]; } @less`,
    `@{ RenderFragment<int> row = i => @<p>@i.CompareTo(1)</p>; RenderFragment bad = @<p>@{|CS0103:i|}</p>; } @row(1) @bad`,
    `<script>if (a<b) { x = "</div>" + @n; }</script><a href="/@n/@{|CS0103:nope|}" hidden="@b">a</a>`,
    `@{ var chosen = b ? @s.Trim() : @s; orders.ForEach(each => { @order.Parts.Add(each); }); } @chosen`,
    `@switch (order) { case { Count: 1 }: @n break; case global::App.Order: @s break; default: @n break; }`,
    `<div @ref="area"><input @bind:get="order.Note" @bind:set="Set" /></div>\n@code { ElementReference area; void Set(string? text) { } }`,
    `@using Microsoft.AspNetCore.Components.Routing\n<Router AppAssembly="null"><Found>a</Found><NotFound>b</NotFound></Router>`,
    `<input @bind="s" required></input><br @key="n">a</br>@if (b) { <input></{|RZ9983:input|}> }`,
    `<Box Size=" @n" /><Box Size="{|RZ9986:@n |}" {|RZ2008:SizeChanged|}="" />`,
    `<p>@({|CS1525:)|}</p><Box {|RZ2008:Size|}="" Title="" />`,
    `<Box>{|RZ9996:@if (b) { <{|RZ10012:Head|}>a</Head> }|}</Box>`,
    `@code { RenderFragment Row => builder => { {|CS0103:<|}p>a</p> }; }`,
    `@{ string? maybe = order.Note; } @{|CS8602:maybe|}.Length`,
    `<button @onclick="Go" @onkeydown="e => s = e.Key" @onclick:preventDefault="b" @onfocus="@(e => s = e.{|CS1061:Key|})" @onnothing="nope" />`,
    `<input @bind="n" @bind:event="oninput" @bind:after="Go" /><input @bind:get="s" @bind:set="v => order.Note = v" /><input @bind="{|CS0103:nope|}">`,
    `<div @key="n" @ref="{|CS0103:nope|}" @attributes="new Dictionary<string, object>()"></div>`,
  ])("%s", (markup) => expectComponent(markup));

  test("members, with markup in their bodies", () =>
    expectComponent(`@code {
      void Draw(Microsoft.AspNetCore.Components.Rendering.RenderTreeBuilder __builder) { <p>@n</p> {|CS0103:currentCont|}++; }
      RenderFragment Badge => @<Box Size="n">@s</Box>;
      public string? note;
    }`));

  test("directives", () =>
    expectComponent(
      `@page "/a/{id}"\n@using static System.Math\n@using Rows = System.Collections.Generic.List<int>\n@layout Frame\n@inherits Base\n@implements IDisposable
@typeparam T where T : IComparable<T>\n@rendermode RenderMode.InteractiveServer\n@attribute [Obsolete]\n@inject Dictionary<string, int> Sizes;\n@inject {|CS0246:Nope|} Other
@Abs(Sizes["a"]) @Inherited @Other @(new Rows()) @default(T)?.CompareTo(default)\n@code { public void Dispose() { } }`,
      {
        "Frame.razor": "@inherits LayoutComponentBase\n@Body",
        "Base.cs": "public class Base : Microsoft.AspNetCore.Components.ComponentBase { protected int Inherited => 1; }",
      },
    ));
});

describe("components", () => {
  test.each([
    `<Box Title="n" Size="n + 1" SizeChanged="size => n = size" class="@s" /><Box title="@order.Note" Size="@{|CS1503:s|}" /><App.Box Size="{|CS0103:nope|}" />`,
    `<Box @bind-Size="n" @bind-Size:after="Go"><Head>@n</Head><ChildContent>@s</ChildContent></Box>`,
    `<Grid Items="orders" Filter="o => o.Count > 0"><Row>@context.Name @context.{|CS1061:Nope|}</Row></Grid>`,
    `<Grid TItem="Order" OnPick="o => n = o.Count" Context="row"><Row>@row.Name</Row></Grid>`,
    `<Grid Items="orders"><Box><Column Value="o => o.Name" /><Column Value="o => o.{|CS1061:Nope|}" /></Box></Grid>`,
    `<EditForm Model="order" OnValidSubmit="Go"><InputText @bind-Value="order.Name" /><InputNumber @bind-Value="n" /><ValidationMessage For="() => s" />@context.Model</EditForm>`,
    `@{ Grid<Order>? grid = null; } <Grid Items="orders" @ref="grid" @key="n" @rendermode="RenderMode.InteractiveServer" /> @grid?.Items`,
    `<{|RZ10012:Nope|} /><{|RZ10001:Grid|} /><{|RZ10000:Column|} TItem="int" /><Box Size="1" {|RZ10009:size|}="2" /><Box Title="{|RZ9986:a @s|}" />`,
    `<Box><Head {|RZ9997:x|}="1">a</Head> {|RZ9996:b|}</Box><Box Head="null"><{|RZ9995:Head|}>a</Head></Box><Box @bind-{|RZ10010:Size|}="n" Size="1" />`,
    `<EditForm Model="order"><{|RZ9999:EditForm|} Model="order">a</EditForm></EditForm><Box></{|RZ10013:box|}>`,
  ])("%s", (markup) => expectComponent(markup));

  test("a required parameter", () =>
    expectComponent(`<{|RZ2012:Needy|} /><Needy N="1" />`, {
      "Needy.razor": "@code { [Parameter, EditorRequired] public int N { get; set; } }",
    }));

  test("parameters from code-behind, a base class and another project", () => {
    const base =
      "using Microsoft.AspNetCore.Components; namespace Lib; public abstract class Sized<T> : ComponentBase { [Parameter] public T Size { get; set; } }";
    const behind =
      "namespace Lib.Parts; partial class Card { [Microsoft.AspNetCore.Components.Parameter] public bool Wide { get; set; } void M() => StateHasChanged(); }";
    const library = { "Sized.cs": base, "Parts/Card.razor": "@inherits Sized<int>", "Parts/Card.razor.cs": behind };
    const page = { "Page.razor": `@using Lib.Parts\n<Card Size="{|CS1503:true|}" Wide="{|CS1503:1|}" />` };
    openWorkspace(
      [
        { name: "Lib", files: library },
        { name: "App", files: page },
      ],
      { isWeb: true },
    ).expectDiagnostics();
  });

  test("a new parameter shows at once where the component is used", () => {
    const site = openSite({ "Card.razor": "", "Page.razor": `<Card Size="nope" />` });
    const codes = () => site.ask("diagnostics", { path: "Page.razor" }).diagnostics.map(({ code }) => code);
    expect(codes()).toEqual([]);
    site.put("Card.razor", "@code { [Parameter] public int Size { get; set; } }");
    expect(codes()).toEqual(["CS0103"]);
  });

  test("classes have the SDK's names", () => {
    const files = {
      "My-Pages/404.razor": "",
      "Admin/_Imports.razor": "@namespace Back",
      "Admin/Users/List.razor": "",
      "Views/Home/Index.cshtml": "",
    };
    const site = openSite(files);
    for (const symbol of ["T:App.My_Pages._404", "T:Back.Users.List", "T:AspNetCoreGeneratedDocument.Views_Home_Index"])
      expect(Object.keys(files)).toContain(site.ask("definition", { symbol }).targets[0].locations[0].path);
  });

  test("a mistake in imports is reported once, there", () =>
    expectComponent("<p />", { "Admin/_Imports.razor": "@using {|CS0246:Nope|}\n", "Admin/A.razor": "", "Admin/B.razor": "" }));
});

describe("with a package absent", () => {
  const markup = `@using MudBlazor\n<MudTable Items="orders" OnRowClick="@(e => n = e.Row)" @bind-Page="n"><RowTemplate>@context.Name @order.{|CS1061:Countt|}</RowTemplate></MudTable>`;

  test("its components are silent, and the rest is checked", () => expectComponent(markup, {}, { gaps: ["MudBlazor could not be had."] }));

  test("a field that a value may name is not called unread", () =>
    expectComponent(
      `@using MudBlazor\n<MudPopover Open="open" />\n@code { bool open = true; }`,
      {},
      { gaps: ["MudBlazor could not be had."] },
    ));

  test("they count as unchecked", () => {
    const site = openSite(
      { "Page.razor": "@using MudBlazor\n<MudTable><RowTemplate /></MudTable>" },
      { gaps: ["MudBlazor could not be had."] },
    );
    expect(site.ask("diagnostics", { path: "Page.razor" }).unchecked).toBe(3);
  });
});

test("without ASP.NET Core, a file says that it is not checked", () => {
  const { diagnostics } = openWorkspace({ "Page.razor": "@nope" }).ask("diagnostics", {});
  expect(diagnostics).toMatchObject([{ code: "DX0210", path: "Page.razor" }]);
});

test.each([
  ["<div>", "RZ9980"],
  ["</div>", "RZ9981"],
  ["<input></input>", "RZ9983"],
  ["<Box>", "RZ1034"],
  ["@if (true) {", "RZ1006"],
  ["@code {", "RZ1006"],
  ["@(1", "RZ1006"],
  ["<p>@ToString(</p>", "RZ1027"],
  ["@ x", "RZ1003"],
  ["a @", "RZ1004"],
  ["@!x", "RZ1005"],
  ["@* never", "RZ1028"],
  ["@page", "RZ1012"],
  ['@page "nope"', "RZ9988"],
  ["@page nope", "RZ1016"],
  ['@page "/a" x', "RZ1017"],
  ["@inject string 1", "RZ1015"],
  ["@layout Box\n@layout Box", "RZ2001"],
  ["a @inject string S", "RZ2005"],
  ["@if (true) <p>x</p>", "RZ1008"],
  ["@{ @{ } }", "RZ1010"],
  ["@addTagHelper *, X", "RZ9978"],
  ['<div a="1" A="2"></div>', "RZ10007"],
  ['<div @rendermode="null"></div>', "RZ10023"],
  ['<div @formname="a"></div>', "RZ10022"],
  ["@layout.Name", "RZ1011"],
  ["@inherits 1", "RZ1013"],
  ["@namespace 1", "RZ1014"],
  ["@attribute 1", "RZ1037"],
  ["@preservewhitespace 1", "RZ1038"],
  ['@{ <text a="1">a</text> }', "RZ1023"],
  ['<p title="@if (true) { }"></p>', "RZ9979"],
])("%s gets %s alone", (text, code) => expect(diagnosticCodes("Page.razor", text)).toEqual([code]));

test.each([
  ["@helper Row() { }", "RZ1002"],
  ["<p>@class</p>", "RZ1007"],
  ["@{ <p> }", "RZ1025"],
])("%s gets %s", (text, code) => expect(diagnosticCodes("Page.razor", text)).toContain(code));

test("a binding has one value and one handler", () =>
  expectComponent(`
    <input @bind="s" {|RZ10008:@onchange|}="Go" /><input @bind="s" {|RZ10018:@bind:get|}="s" />
    <input @bind="s" {|RZ10015:@bind:set|}="v => { }" />`));

test("a component's name starts with a capital, and means one class", () => {
  expect(diagnosticCodes("myPage.razor", "")).toEqual(["RZ10011"]);
  return expectComponent("@using App.Parts\n<{|RZ9985:Box|} />", { "Parts/Box.razor": "" });
});

test("no documentation comment is asked for", () =>
  openWorkspace({ "Page.razor": "@code { public int Size; }" }, { isWeb: true, options: { documentationFile: true } }).expectDiagnostics());
