import { expect, test } from "vitest";
import { diagnosticCodes, expectView } from "./site";

const HELPERS = {
  "Helpers.cs": `using Microsoft.AspNetCore.Mvc; using Microsoft.AspNetCore.Razor.TagHelpers; namespace App;
    public class OrderListTagHelper : TagHelper { public int PageSize { get; set; } public string? Title { get; set; } public DayOfWeek Day { get; set; } }
    [HtmlTargetElement("div", Attributes = Name)] public class WhenTagHelper : TagHelper { const string Name = "show-if"; [HtmlAttributeName(Name)] public bool Condition { get; set; } }
    public class CartViewComponent : ViewComponent { public string Invoke(int maxItems) => ""; }`,
};

test.each([
  `@model Order\n<p>@Model.Name @Model.{|CS1061:Nope|} @ViewBag.Any @Html.DisplayFor(m => m.Count) @await Html.PartialAsync("a") @Url.Action("a")</p>`,
  `<p>@Model.Anything</p><ul><li>a<li>b</ul></div><!-- @{|CS0103:nope|} -->`,
  `@page "{id}"\n@model Order\n@Model.Count @ViewData.Model.{|CS1061:Nope|} @PageContext`,
  `@section Scripts { <script>function a() { @(1) }</script> @{ var x = 1; } @x } @{ var x = 2; } @x @Twice(1)\n@functions { int Twice(int n) => n * 2; }`,
  `@using (Html.BeginForm("a", "b", FormMethod.Post, new { @class = "form" })) { <input> <p @(true ? "hidden" : "")>a</p> }`,
  `@{ var tag = "p"; <h@(1)>a</h@(1)> <@tag><@tag>a</@tag></@{|CS0103:nope|}> }`,
  `@{ Func<Order, object> bold = @<b>@item.Name</b>; } @bold(new Order())`,
  `@model Order\n<input asp-for="Name"><label asp-for="Parts[0].{|CS1061:Nope|}"></label><input asp-for="@Model.Count" /><!label asp-for="Nope"></!label>`,
  `<div asp-validation-summary="ModelOnly"></div><div asp-validation-summary="{|CS0117:Nope|}"></div><a asp-action="nope" asp-route-id="@{|CS0103:nope|}">a</a>`,
  `<form>@{ var x = 1; } @x</form><form>@{ var x = 2; } @x</form><select asp-items="Html.GetEnumSelectList<DayOfWeek>()"></select>`,
  `<order-list page-size="{|CS0103:nope|}" title="nope" day="Monday" /><div show-if="{|CS0029:1|}"></div><p show-if="nope"></p><vc:cart max-items="{|CS0103:nope|}" />`,
  `@tagHelperPrefix th:\n<order-list page-size="nope" /><th:order-list page-size="{|CS0103:nope|}" />`,
  `@removeTagHelper App.OrderListTagHelper, App\n<order-list page-size="nope" />`,
  `@model Order\n@inject List<TModel> All\n@inject string Url\n@All[0].Name @Url.Length`,
])("%s", (markup) => expectView(markup, HELPERS));

test("imports apply from the outermost folder inwards", () =>
  expectView("@Clock.Year @Other.Length", {
    "Views/_ViewImports.cshtml": "@inject DateTime Clock\n@inject string Other\n",
    "Pages/A.cshtml": "@{|CS0103:Clock|}",
  }));

test("the tag helpers of an absent package are silent", () =>
  expectView(
    `@addTagHelper *, Absent\n<kendo-grid filter="@(x => x.Name)">@{ var a = 1; }@a</kendo-grid>@{ var a = 2; }@a`,
    {},
    { gaps: ["Absent could not be had."] },
  ));

test.each([
  ["a\n@page", "RZ3906"],
  ["@model int\n@model int", "RZ2001"],
  ["@section A {", "RZ1006"],
  ["@section A {\n@section B { } }", "RZ2002"],
  ["@addTagHelper Foo", "RZ1036"],
  ["@tagHelperPrefix", "RZ1018"],
  ["<input asp-for />", "RZ2008"],
  ["<form>", "RZ1034"],
  ['@{ var attributes = new { @class = "a" }; }', "RZ1007"],
  ["<option @(1)></option>", "RZ1031"],
  ["@{ <p></b></p> }", "RZ1026"],
  ['<cache enabled="@{ }"></cache>', "RZ2006"],
  ["<p>@model.Name</p>", "RZ2005"],
])("%s gets %s", (text, code) => expect(diagnosticCodes("Index.cshtml", text)).toContain(code));
