import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { lowerProposal, proposalAt } from "../../src/ide/proposals/lowering";
import { applyEdits } from "../../src/text/source-text";
import { expectDiagnostics, open } from "../support";
import { lacksSdk } from "../workspace/sdk/dotnet";

/** Lowers the forms one after another, each at its error. */
function lower(text: string): string | undefined {
  const { model } = open(text);
  const error = model.tree.diagnostics.find(({ descriptor }) => descriptor.code === "DX1001");
  if (!error) return text;
  const edits = lowerProposal(model, proposalAt(model.tree, error.site.start));
  return edits && lower(applyEdits(text, edits));
}

const PROGRAM = `
int Fail(Exception error) => throw error;
string Read() => throw new IOException();
void Close() => throw new IOException();
int Port(Exception error) => try Fail(error) catch { FormatException => 80, IOException e when e.HResult > 0 => throw e, Exception => 0 };
int Siblings(Exception error)
{
    return try Fail(error) catch IOException catch FormatException ?? Fail(new TimeoutException()) catch TimeoutException ?? 2;
}

var missing = try Fail(new FormatException()) catch IOException|FormatException;
string name = try Read() ?? "none";
try Close();
Console.WriteLine($"{missing is null} {name} {Port(new FormatException())} {Port(new IOException())} {Siblings(new TimeoutException())}");
Console.WriteLine(try Siblings(new IOException()) catch TimeoutException ?? -1);
Console.WriteLine(1 + (try await Task.FromException<int>(new IOException()) catch IOException ?? 6));
var resource = new Resource();
try { Fail(new FormatException()); } catch Handlers.Report finally resource

static class Handlers
{
    public static void Report(Exception error) => Console.WriteLine("general");
    public static void Report(FormatException error) => Console.WriteLine("format");
}

class Resource : IDisposable
{
    void IDisposable.Dispose() => Console.WriteLine("disposed");
}
`;

test("a declaration becomes a try statement, and keeps its comments", () => {
  expect(lower("var n = try int.Parse(args[0]) /* why */ catch FormatException ?? 0;")).toBe(
    "int n;\n/* why */\ntry\n{\n    n = int.Parse(args[0]);\n}\ncatch (FormatException)\n{\n    n = 0;\n}",
  );
});

test("handlers become catches, the most specific first, and a resource is disposed of", () => {
  const lowered = lower("class A { void H(Exception e) { } void H(FormatException e) { } void M(Stream r) { try { } catch H finally r } }");
  expect(lowered.replace(/\s+/g, " ")).toContain(
    "try { } catch (FormatException exception) { H(exception); } catch (Exception exception) { H(exception); } finally { r?.Dispose(); } }",
  );
});

test.each([
  ["a lambda could not capture a ref", "void M(ref int n) { Console.WriteLine(try (1 / n)); }"],
  ["a block would hide a variable", 'void M() { _ = try int.TryParse("", out var n); n = 1; }'],
  ["the form has an error", "void M() { _ = try Unknown(); }"],
])("nothing is offered where %s", (_, member) => expect(lower(`class A { ${member} }`)).toBeUndefined());

test("lowered code is free of errors", () => expectDiagnostics(lower(PROGRAM)));

test("lowered code compiles and behaves as proposed", { timeout: 300_000, skip: lacksSdk }, () => {
  const folder = mkdtempSync(join(tmpdir(), "diesis-"));
  try {
    const properties =
      "<OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings><UseAppHost>false</UseAppHost>";
    writeFileSync(join(folder, "App.csproj"), `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>${properties}</PropertyGroup></Project>`);
    writeFileSync(join(folder, "Program.cs"), lower(PROGRAM));
    const dotnet = (...args: string[]) => execFileSync("dotnet", args, { cwd: folder, encoding: "utf8" });
    dotnet("build", "--disable-build-servers", "--source", folder, "--output", "out");
    expect(dotnet("out/App.dll").trim().split(/\r?\n/)).toEqual(["True none 80 0 2", "-1", "7", "format", "disposed"]);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
});
