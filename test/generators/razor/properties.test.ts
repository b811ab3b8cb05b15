/** What holds for any text at all. */

import { expect, test } from "vitest";
import { razorGenerator } from "../../../src/generators/razor/generator";
import { parseRazor } from "../../../src/generators/razor/syntax/parse";
import { damage, forAnyDrawing, noise } from "../drawing";
import { openSite, SITE } from "./site";

const PIECES =
  `@ @@ @* *@ @: @{ @( { } ( ) [ ] < > </ /> <!-- --> <![CDATA[ <? " ' = ; : . , ! ? $" @" """ // /* */ # \\ \n \r\n \uFEFF é 😀 a n order
  <p> </p> <br> <text> </text> <script> </script> <Box </Box> <Head> <Grid <Row> <input <form> Size= Items= TItem= Context= asp-for= @bind-Size= @bind= @onclick= @ref=
  @if else @foreach @do while @try catch @switch case @using @await @code @functions @section @inject @page @model @typeparam @inherits @namespace @attribute @rendermode @addTagHelper`.split(
    " ",
  );

/** Valid markup, in which `¶` stands for an expression of type `int`. */
const COMPONENT_FORMS = [
  "<p>@¶ and a@b.c, @@ it's</p>",
  "<a href=\"/a/@¶\" title='@(¶ + 1)'>…</a>",
  "<div>…</div><br>",
  "@if (¶ > 0) { <b>…</b> } else { <text>…</text> }",
  "@for (; ¶ < 1;) { @:line @¶\n <i>…</i> }",
  '@{ _ = "}" + ¶; /* { */ <u>…</u> }',
  "@switch (¶) { case 1: <p>…</p> break; }",
  "@* <p>@nope *@",
  '<Box Size="¶" Title="@¶.ToString()">…</Box>',
  '<Box @bind-Size="¶"><Head>…</Head></Box>',
  '<Grid Items="new[] { 1 }" Filter="_ => ¶ > 0">…</Grid>',
  '<input @bind="¶" @onclick="() => ¶++">',
];
const VIEW_FORMS = [...COMPONENT_FORMS.slice(0, 8), '<form asp-route-id="@¶">…</form>', '<cache enabled="¶ > 0">…</cache>', "<!-- @¶ -->"];

function validMarkup(draw, forms: readonly string[], depth = 3): string {
  const parts = Array.from({ length: depth === 0 ? 0 : 1 + draw.below(2) }, () => draw.pick(forms));
  return parts.map((form) => form.replaceAll("…", () => `\n${validMarkup(draw, forms, depth - 1)}\n`)).join("\n");
}

const KINDS = [
  ["Page.razor", COMPONENT_FORMS],
  ["Page.cshtml", VIEW_FORMS],
] as const;

test.each(KINDS)("%s: valid markup has no errors, and each name in it is found and renamed", (path, forms) => {
  forAnyDrawing(6, (draw) => {
    const text = `${validMarkup(draw, forms)}\n@functions { public int ¶ = 1; }`.replaceAll("\n", draw.pick(["\n", "\r\n"]));
    const site = openSite({ [path]: text.replaceAll("¶", "size") });
    site.expectDiagnostics();
    const answer = site.ask("rename", { path, position: { offset: site.texts.get(path).lastIndexOf("size") }, newName: "width" });
    expect([site.apply(answer), answer.conflicts]).toEqual([{ [path]: text.replaceAll("¶", "width") }, []]);
  });
});

test.each(KINDS)("%s: any text parses, and its faults lie within it", (path) => {
  forAnyDrawing(1000, (draw) => {
    const text = noise(draw, PIECES);
    const outside = parseRazor({ path, text }).diagnostics.filter(({ start, end }) => start < 0 || end < start || end > text.length);
    expect(outside, JSON.stringify(text)).toEqual([]);
  });
});

test.each(KINDS)("%s: every copy in the derived text is its origin's text", (path, forms) => {
  const project = { assemblyName: "App", folder: "", rootNamespace: "App", usings: [], assemblies: [], references: [], hasGaps: true };
  const parseOptions = { defines: [], languageVersion: 1400, kind: "regular" };
  forAnyDrawing(300, (draw) => {
    const documents = [{ path, text: damage(draw, validMarkup(draw, forms, 2), PIECES).text }];
    const [{ text, map }] = razorGenerator.generate(documents, { ...project, parseOptions, documents } as never)[0].documents;
    const copies = map.mappings.filter(({ kind }) => kind === "copy");
    expect(copies.map(({ start, end }) => text.slice(start, end))).toEqual(
      copies.map(({ origin }) => documents[0].text.slice(origin.start, origin.end)),
    );
  });
});

test.each(KINDS)("%s: damaged text is answered at any place, and costs other files nothing", (path, forms) => {
  const site = openSite({ [path]: "", "Other.razor": '<Box Size="1" />' });
  forAnyDrawing(25, (draw) => {
    const { text, offset } = damage(draw, validMarkup(draw, forms, 2).replaceAll("¶", "size"), PIECES);
    site.put(path, text);
    const position = { offset: Math.min(offset + draw.below(10), text.length) };
    for (const query of ["completions", "hover", "signature-help", "definition", "semantic-tokens", "document-symbols", "folding-ranges"])
      expect(site.ask(query, { path, position }).type, `${query} in ${JSON.stringify(text)}`).toBeUndefined();
    const strays = site
      .ask("diagnostics", {})
      .diagnostics.filter((each) => each.code === "DX0001" || (each.path !== path && each.severity !== "hint"));
    expect(strays, JSON.stringify(text)).toEqual([]);
  });
});

test.each(["<div>|</div>", "<Box>|</Box>", "@if (true) { <p>|</p> }", "@(@<p>|</p>)"])(
  "%s past the limit of nesting gets CS8078",
  (form) => {
    const [open, close] = form.split("|");
    const site = openSite({ "Page.razor": open.repeat(5000) + close.repeat(5000) });
    expect(site.ask("diagnostics", {}).diagnostics.filter(({ severity }) => severity === "error")).toMatchObject([
      { code: "CS8078", path: "Page.razor" },
    ]);
  },
);

test("elements that are never closed nest nothing", () => {
  const site = openSite({ "Page.cshtml": `<ul>${"<li>a".repeat(5000)}</ul>` });
  site.expectDiagnostics();
});

test("a file with a byte order mark and CRLF gives what a plain one gives", () =>
  openSite({
    "_Imports.razor": `\uFEFF${SITE["_Imports.razor"].replaceAll("\n", "\r\n")}`,
    "Page.razor": '\uFEFF@page "/"\r\n@inject Order Order\r\n<InputText @bind-Value="Order.Name" />\r\n@Order.{|CS1061:Nope|}\r\n',
    "Page.cshtml": "\uFEFF@page\r\n@model Order\r\n@Model.{|CS1061:Nope|}\r\n",
  }).expectDiagnostics());
