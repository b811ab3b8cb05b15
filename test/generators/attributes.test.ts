/** The generators that answer to attributes in C#. */

import { describe, expect, test } from "vitest";
import { openWorkspace } from "./workspace";

describe("CommunityToolkit.Mvvm", () => {
  const TOOLKIT = `namespace CommunityToolkit.Mvvm.Input {
      public class RelayCommandAttribute : Attribute { public bool IncludeCancelCommand { get; set; } }
      public interface IRelayCommand { } public interface IRelayCommand<T> { } public interface IAsyncRelayCommand { } public interface IAsyncRelayCommand<T> { }
    }
    public class ObservablePropertyAttribute : Attribute { } public class ObservableObjectAttribute : Attribute { }`;
  const open = (members, attributes = "") =>
    openWorkspace([
      { name: "CommunityToolkit.Mvvm", files: { "toolkit.cs": TOOLKIT } },
      {
        name: "App",
        options: { nullable: "enable" },
        files: { "Vm.cs": `using CommunityToolkit.Mvvm.Input; namespace Shop; ${attributes} public partial class Vm<T> { ${members} }` },
      },
    ]);

  test("a field gives a property and its hooks", () => {
    open(`[ObservableProperty] string _name; [ObservableProperty] [property: Obsolete] int m_size, count; [ObservableProperty] DateTime _at;
      [ObservableProperty] public partial string? Title { get; private set; } = "";
      public Vm() { Name = ""; At = {|CS0029:{|CS0612:Size|}|}; }
      partial void OnNameChanged(string? oldValue, string newValue) { } partial void OnAtChanging(DateTime oldValue, DateTime newValue) { }
      partial void OnTitleChanged(string? value) { } partial void {|CS0759:OnNopeChanged|}(int value) { }`).expectDiagnostics();
  });

  test("a method gives a command", () => {
    open(`[RelayCommand(IncludeCancelCommand = true)] Task OnSaveAsync(int id, System.Threading.CancellationToken token) => Task.CompletedTask;
      [RelayCommand] void Online(T item) { } [RelayCommand] void GoAsync() { }
      (IAsyncRelayCommand<int>, IRelayCommand<T>, IRelayCommand, System.Windows.Input.ICommand) All => (SaveCommand, OnlineCommand, GoAsyncCommand, SaveCancelCommand);`).expectDiagnostics();
  });

  test("a class may ask for the members of ObservableObject", () => {
    const members =
      "int size; public System.ComponentModel.INotifyPropertyChanged M() { SetProperty(ref size, 1); OnPropertyChanged(); return this; }";
    open(members, "[ObservableObject]").expectDiagnostics();
  });

  test("the definition of a property is its field", () => {
    const workspace = open("[ObservableProperty] int _size; int M() => Si$$ze;");
    expect(workspace.ask("definition").targets[0].locations.map(workspace.textAt)).toEqual(["_size"]);
  });

  test.each([
    ["_size; int M() => _size + Si$$ze;", "Width"],
    ["_si$$ze; int M() => _size + Size;", "_width"],
  ])("the field, the property and the hooks are renamed together: %s", (text, newName) => {
    const workspace = open(`[ObservableProperty] int ${text} partial void OnSizeChanged(int value) { }`);
    const answer = workspace.ask("rename", { ...workspace.caret, newName });
    expect(answer.conflicts).toEqual([]);
    expect(workspace.apply(answer)["Vm.cs"]).toContain("int _width; int M() => _width + Width; partial void OnWidthChanged(");
  });

  test("a command follows its method", () => {
    const workspace = open("[RelayCommand] Task Sa$$veAsync() => null!; object M() => SaveCommand;");
    expect(workspace.apply(workspace.ask("rename", { ...workspace.caret, newName: "StoreAsync" }))["Vm.cs"]).toContain("=> StoreCommand;");
  });

  test("an attribute of that name from elsewhere makes nothing", () => {
    const text =
      "class ObservableProperty : Attribute { } partial class A { [ObservableProperty] public int size = 1; int M() => {|CS0103:Size|}; }";
    openWorkspace({ "A.cs": text }).expectDiagnostics();
  });
});

describe("the SDK", () => {
  test("partial members get their other halves", () => {
    const text = `using System.Text.RegularExpressions; using System.Runtime.InteropServices; using Microsoft.Extensions.Logging;
      namespace Shop { partial class Outer<T> { partial class Till(ILogger logger) {
        [GeneratedRegex("a+")] private static partial Regex Letters(); [GeneratedRegex("b+")] public partial Regex More { get; }
        [LoggerMessage(1, LogLevel.Error, "No {name}")] public partial void Failed(string name = "");
        [LibraryImport("c")] internal static partial int abs([MarshalAs(UnmanagedType.I4)] int value);
        public partial int {|CS8795:Forgotten|}(); bool M() => Letters().{|CS1061:Nope|}; } } }`;
    const workspace = openWorkspace({ "A.cs": text }, { isWeb: true });
    workspace.expectDiagnostics();
    expect(workspace.ask("diagnostics", {}).incomplete).toBeUndefined();
  });

  const CONTEXT = `using System.Text.Json.Serialization; using System.Text.Json.Serialization.Metadata; record Item(Guid Id);
    [JsonSerializable(typeof(Dictionary<string, Item[]>))] [JsonSerializable(typeof(int?), TypeInfoPropertyName = "Maybe")] partial class Json : JsonSerializerContext { }`;

  test("a JSON context has a property for each type", () => {
    const uses = `class Uses { void M() { JsonTypeInfo<Item[]> items = Json.Default.ItemArray; JsonTypeInfo<int?> maybe = new Json().Maybe;
      _ = Json.Default.Guid; int all = {|CS0029:Json.Default.DictionaryStringItemArray|}; _ = Json.Default.{|CS1061:ItemAray|}; } }`;
    openWorkspace({ "A.cs": CONTEXT + uses }).expectDiagnostics();
  });

  test("the properties of a JSON context follow the rename of their type", () => {
    const workspace = openWorkspace({
      "A.cs": `${CONTEXT} class Uses { object M(It$$em item) => (Json.Default.Item, Json.Default.ItemArray); }`,
    });
    const answer = workspace.ask("rename", { ...workspace.caret, newName: "Row" });
    expect(answer.conflicts).toEqual([]);
    expect(workspace.apply(answer)["A.cs"]).toContain("(Json.Default.Row, Json.Default.RowArray)");
  });

  test("an options validator implements its interface", () => {
    const text =
      'using Microsoft.Extensions.Options; [OptionsValidator] partial class V : IValidateOptions<Uri> { bool M() => Validate("", null).Failed; }';
    openWorkspace({ "A.cs": text }, { isWeb: true }).expectDiagnostics();
  });

  test.each([
    [true, "Program"],
    [false, "{|CS0122:Program|}"],
  ])("Program is public in a web application only: %s", (isWeb, name) => {
    const projects = [
      { name: "Site", files: { "Program.cs": "Console.WriteLine();" } },
      { name: "Tests", files: { "Tests.cs": `class Tests { Type M() => typeof(${name}); }` } },
    ];
    openWorkspace(projects, { isWeb }).expectDiagnostics();
  });
});
