/** What holds for the inputs of generators, however they are damaged. */

import { expect, test } from "vitest";
import { damage, forAnyDrawing } from "./drawing";
import { openWorkspace } from "./workspace";

const COMMON = `" ' \\ / * . , ; = ( ) { } [ ] < > @ # \n \r\n \uFEFF \0 é 😀 1 _ class Order Size`.split(" ");
const XML = [
  ...COMMON,
  ..."</ /> <!-- --> <![CDATA[ ]]> <? <!DOCTYPE &amp; &nope; &#10; : x:Name= x:Class= xmlns:a= <a> </a> name= {Binding".split(" "),
];
const PROTO = [
  ...COMMON,
  ..."// /* */ message enum oneof map< repeated optional service rpc stream returns import option extend package group".split(" "),
];

const INPUTS = [
  {
    path: "orders.proto",
    pieces: PROTO,
    use: "new Shop.Order { Size = 1 }",
    valid: `syntax = "proto3"; package shop;
      // An order.
      message Order { int32 size = 1; map<string, Line> lines = 2; oneof pay { string card = 3; } message Line { Kind kind = 1 [deprecated = true]; } }
      enum Kind { KIND_NONE = 0; } service Desk { rpc Place (stream Order) returns (Order.Line); }`,
  },
  {
    path: "Main.axaml",
    pieces: XML,
    use: "new Shop.Main().Clock",
    valid: `<Window xmlns="https://github.com/avaloniaui" xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml" xmlns:t="using:System.Timers"
      xmlns:my="using:Shop" x:Class="Shop.Main" x:DataType="my:Till"><t:Timer x:Name="Clock" Interval="{Binding Size}" />
      <my:Till Size="1" x:Name="Till" x:TypeArguments="x:String"><my:Till.Size>2</my:Till.Size></my:Till></Window>`,
  },
  {
    path: "Texts.resx",
    pieces: XML,
    use: "App.Texts.Size",
    valid: `<?xml version="1.0"?><root><data name="Size"><value>Hi &amp; {0}</value></data>
      <data name="Logo" type="System.Resources.ResXFileRef"><value>a.png;System.Byte[], mscorlib</value></data></root>`,
  },
];

/** A name that is gone is rightly missed where it is used. */
const MISSES = ["CS0103", "CS0117", "CS0234", "CS0246", "CS1061"];

test.each(INPUTS)("$path: damaged text is answered at any place, and other files at most miss a name", ({ path, pieces, use, valid }) => {
  const workspace = openWorkspace({
    [path]: valid,
    "Uses.cs": `class Uses { object Use() => ${use}; }`,
    "Till.cs": `namespace Shop; public class Till { public int Size { get; set; } int Wrong => "text"; }`,
  });
  forAnyDrawing(40, (draw) => {
    const { text, offset } = damage(draw, valid, pieces, 4);
    workspace.put(path, text);
    const position = { offset: Math.min(offset + draw.below(10), text.length) };
    for (const query of ["completions", "hover", "definition", "semantic-tokens", "document-symbols", "prepare-rename"])
      expect(workspace.ask(query, { path, position }).type, `${query} in ${JSON.stringify(text)}`).toBeUndefined();
    const errors = workspace.ask("diagnostics", {}).diagnostics.filter(({ severity, code }) => severity === "error" || code === "DX0001");
    const strays = errors.filter((each) => each.code === "DX0001" || (each.path !== path && !MISSES.includes(each.code)));
    expect(strays, JSON.stringify(text)).toMatchObject([{ path: "Till.cs", code: "CS0029" }]);
  });
});
