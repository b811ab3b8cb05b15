import { expect, test } from "vitest";
import { openWorkspace } from "./workspace";

const URIS = {
  avalonia: "https://github.com/avaloniaui",
  wpf: "http://schemas.microsoft.com/winfx/2006/xaml/presentation",
  maui: "http://schemas.microsoft.com/dotnet/2021/maui",
};

const CONTROLS = `${Object.values(URIS)
  .map((uri) => `[assembly: Ui.XmlnsDefinition("${uri}", "Ui")]`)
  .join("\n")}
  namespace Ui {
    [AttributeUsage(AttributeTargets.Assembly, AllowMultiple = true)] public class XmlnsDefinitionAttribute(string uri, string name) : Attribute { public string Both = uri + name; }
    public class Window { public string Title; } public class Button { public string Text; } public class DataTemplate { }
  }`;

const page = (
  framework,
  content,
  attributes = "",
) => `<Window xmlns="${URIS[framework]}" xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml"
  xmlns:my="clr-namespace:Shop" xmlns:t="using:System.Timers" x:Class="Shop.Main" ${attributes}>${content}</Window>`;

const behind = (members, bases = ": Ui.Window") => `namespace Shop; public partial class Main ${bases} { ${members} }`;

const open = (files) =>
  openWorkspace([
    { name: "Ui", files: { "ui.cs": CONTROLS } },
    { name: "App", files },
  ]);

test("named elements are fields, except in templates", () => {
  open({
    "Main.axaml": page("avalonia", '<Button Name="Ok" /><t:Timer x:Name="clock" /><DataTemplate><Button x:Name="Inner" /></DataTemplate>'),
    "Main.axaml.cs": behind("Main() { InitializeComponent(loadXaml: true); Ok.Text = {|CS0029:clock.Interval|}; _ = {|CS0103:Inner|}; }"),
  }).expectDiagnostics();
});

test.each(["wpf", "maui"])("in %s the root is the base class", (framework) => {
  open({
    "Main.xaml": page(framework, '<Button x:Name="ok" x:FieldModifier="public" />'),
    "Main.xaml.cs": behind("public Main() { InitializeComponent(); Title = ok.Text; }", ""),
    "Other.cs": "class Other { int M(Shop.Main main) => {|CS0029:main.ok.Text|}; }",
  }).expectDiagnostics();
});

test("the application of WPF has the entry point", () => {
  const files = { "App.xaml": `<Application xmlns="${URIS.wpf}" xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml" x:Class="App" />` };
  const { diagnostics } = openWorkspace(files, { options: { outputKind: "exe" } }).ask("diagnostics", {});
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
});

test("a class that is not partial, or declares a field itself, is left as it is", () => {
  const markup = page("avalonia", '<Button Name="Ok" />');
  open({ "Main.axaml": markup, "Main.axaml.cs": "namespace Shop; public class Main { }" }).expectDiagnostics();
  open({ "Main.axaml": markup, "Main.axaml.cs": behind("public int Ok;") }).expectDiagnostics();
});

test("the handler of an event must be there", () => {
  open({
    "Main.axaml": page("avalonia", '<t:Timer Elapsed="Tick" Disposed="{|CS0103:Gone|}" />'),
    "Main.axaml.cs": behind("void Tick(object sender, EventArgs e) { }"),
  }).expectDiagnostics();
});

test("handlers are references", () => {
  const workspace = open({
    "Main.axaml": page("avalonia", '<t:Timer Elapsed="[|Tick|]" /><Button Click="[|Tick|]" x:Key="Tick" />'),
    "Main.axaml.cs": behind("void Ti$$ck(object sender, EventArgs e) { }"),
  });
  workspace.expectMarks(workspace.ask("references").references);
});

test("the definition of a field is its element", () => {
  const workspace = open({ "Main.axaml": page("avalonia", '<Button Name="Ok" />'), "Main.axaml.cs": behind("object M() => O$$k;") });
  const [location] = workspace.ask("definition").targets[0].locations;
  expect([location.path, workspace.textAt(location)]).toEqual(["Main.axaml", "Ok"]);
});

const MODELS =
  "namespace Shop; public class Cart { public Line First { get; } } public class Line { public int Price { get; } } public class Badge { public int Size { get; set; } }";
const CONTENT = `<Button Name="Ok" Text="{Binding First.Price, Mode=OneWay}" /><Button Text="{Binding #Ok.Text}" />
  <my:Badge Size="1"><my:Badge.Size>2</my:Badge.Size></my:Badge><Style Selector="my|Badge" /><DataTemplate><Button Text="{Binding Price}" /></DataTemplate>`;

test.each([
  ["Ok", "Yes", 2, 0],
  ["Main", "Start", 1, 0],
  ["Shop", "Store", 2, 0],
  ["Badge", "Label", 5, 0],
  ["Size", "Width", 3, 0],
  ["Cart", "Basket", 1, 0],
  ["Price", "Cost", 1, 1],
])("a rename of %s follows into XAML", (name, newName, edits, untouched) => {
  const code = behind("object M(Cart c, Badge b) => (Ok, c.First.Price, b.Size);").replace(name, `$$$$${name}`);
  const workspace = open({ "Main.axaml": page("avalonia", CONTENT, 'x:DataType="my:Cart"'), "Main.axaml.cs": code, "Models.cs": MODELS });
  const answer = workspace.ask("rename", { ...workspace.caret, newName });
  expect(answer.conflicts).toEqual([]);
  expect(answer.untouched.map(workspace.textAt)).toEqual(Array(untouched).fill(name));
  expect(workspace.apply(answer)["Main.axaml"].split(newName)).toHaveLength(edits + 1);
});

test("a damaged file is reported, and costs its code-behind nothing", () => {
  const workspace = open({
    "Main.axaml": page("avalonia", '<Button Name="Ok" /><Button Text="a <Button Name="Lost" />'),
    "Main.axaml.cs": behind("int M() { InitializeComponent(); _ = Lost; return Ok.Text; }"),
  });
  const errors = workspace.ask("diagnostics", {}).diagnostics.filter(({ severity }) => severity === "error");
  expect(errors.map(({ path, code }) => `${path} ${code}`).sort()).toEqual(["Main.axaml DX0401", "Main.axaml.cs CS0029"]);
});

test("elements that are nested too deeply are refused", () => {
  const { diagnostics } = open({ "Main.axaml": page("avalonia", "<Button>".repeat(5000)) }).ask("diagnostics", { path: "Main.axaml" });
  expect(diagnostics.map(({ code }) => code)).toContain("CS8078");
});

test("x:Class must be a name in C#", () => {
  open({ "Main.axaml": page("avalonia", "").replace("Shop.Main", "{|DX0404:not a name|}") }).expectDiagnostics();
});
