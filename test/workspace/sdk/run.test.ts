import { describe, expect, test } from "vitest";
import { project } from "../../routes/client";
import { ownServer, sharedServer } from "../../routes/server";
import { lacksSdk } from "./dotnet";

describe.skipIf(lacksSdk)("run", () => {
  const server = sharedServer(() => [
    "--allow-code",
    "all",
    "--max-run-ms",
    60_000,
    "--max-run-output-bytes",
    10_000,
    "--max-run-megabytes",
    64,
  ]);
  const usings = ["System", "System.Collections.Generic", "System.Linq"];
  const run = (text, request = {}, options = {}) => server.client.ok("post", "/v1/snippets/run", { text, options, ...request });
  const script = (text, request = {}, options = {}) => run(text, request, { kind: "script", ...options });

  test("a script gets its globals and gives its result, and its class is found by its plain name", async () => {
    const text = "class Dice { static Dice Make() => new(); public int Sides = 6; } return Bonus + 1;";
    const [request, options] = [{ globals: { Bonus: 41 } }, { globals: { Bonus: "int" } }];
    expect(await script(text, request, options)).toMatchObject({ status: "completed", result: { type: "int", value: 42 } });
    expect((await script(text, { ...request, method: "Dice.Make" }, options)).result).toEqual({ type: "Dice", value: { Sides: 6 } });
  });

  test("an environment runs a template, with values for the globals that a sample describes", async () => {
    const order = { lines: [{ "unit-price": 2 }, { "unit-price": 3 }] };
    const options = { usings, mode: "template", globals: { order: { sample: order } }, deny: ["System.IO"] };
    await server.client.ok("put", "/v1/environments/letters", { options });
    const run = (text) => server.client.ok("post", "/v1/environments/letters/run", { text, globals: { order } });
    expect((await run('"Sum":\n{{ order.lines.Sum(line => line.unit_price) }}!')).result).toEqual({ type: "string", value: '"Sum":\n5!' });
    expect(await run("{{ System.IO.Path.GetTempPath() }}")).toMatchObject({ status: "notCompiled", diagnostics: [{ code: "DX0101" }] });
  });

  test("a method is called by name, and with a type error nothing runs", async () => {
    const call = { method: "Inc", arguments: [4] };
    expect((await script("static int Inc(int n) => n + 1;", call)).result).toEqual({ type: "int", value: 5 });
    const answer = await script('Console.Write("ran"); static int Inc(int n) => "one";', call);
    expect(answer).toMatchObject({
      status: "notCompiled",
      diagnostics: [{ code: "CS0029", path: "Script.csx", range: { start: { line: 0, character: 47 } } }],
    });
    expect(answer.output).toBeUndefined();
  });

  test("a request that does not fit the code is refused with the reason", async () => {
    const text = "public static class Counter { public static async Task<long> Inc(long n) { await Task.Yield(); return n + 1; } }";
    await expect(run(text, { method: "Dec" })).rejects.toThrow("There is no method 'Dec'");
    await expect(run(text, { method: "Inc", arguments: [[]] })).rejects.toThrow("The argument for 'n' does not fit");
    expect((await run(text, { method: "Counter.Inc", arguments: ["9007199254740992"] })).result).toEqual({
      type: "long",
      value: "9007199254740993",
    });
  });

  test("two assemblies that need a third bind and run in either order", async () => {
    const uses = { references: [{ project: "Units" }] };
    const libraries = await server.client.create([
      project({ "Metre.cs": "public record Metre(int Value);" }, { name: "Units" }),
      project({ "Ruler.cs": "public static class Ruler { public static Metre Measure() => new(3); }" }, { name: "Rulers", ...uses }),
      project(
        { "Saw.cs": "public static class Saw { public static int Cut(Metre length) => length.Value - 1; }" },
        { name: "Saws", ...uses },
      ),
    ]);
    const { projects } = await libraries.ask("build", { includeAssembly: true });
    const upload = async ({ assembly }) => ({ assembly: (await server.client.ok("post", "/v1/assemblies", { image: assembly })).id });
    const [units, rulers, saws] = await Promise.all(projects.map(upload));
    const text = '#r "Rulers.dll"\n#r "Saws.dll"\nSaw.Cut(Ruler.Measure())';
    for (const references of [
      [rulers, units, saws],
      [saws, rulers, units],
    ]) {
      expect(
        (await server.client.ok("post", "/v1/snippets/diagnostics", { text, references, options: { kind: "script" } })).diagnostics,
      ).toEqual([]);
      expect((await script(text, { references })).result.value).toBe(2);
    }
  });

  test("a script sees what it loads, the scripts before it in a chain, and the regular files of its project", async () => {
    const documents = {
      "Tax.cs": "class Shop { public decimal Rate { get; set; } } static class Tax { public const int Flat = 1; }",
      "lib/sum.csx": "decimal Sum(IEnumerable<decimal> all) => all.Sum();",
      "first.csx": '#load "lib/sum.csx"\nvar total = Sum(prices);',
      "second.csx": "// A comment\nRow row = [total + Tax.Flat]; row",
    };
    const options = {
      usings: [...usings, "Row = decimal[]"],
      scriptScope: "chain",
      returnType: "IList<decimal>",
      globals: { prices: "List<decimal>" },
    };
    const workspace = await server.client.create([project(documents, { options })]);
    const answer = await workspace.ask("run", { path: "second.csx", globals: { prices: [1.5, 2] } });
    expect(answer).toMatchObject({ status: "completed", result: { type: "decimal[]", value: [4.5] } });
  });

  test("a program has its input, arguments, output and exit code, and none of the service's environment", async () => {
    const text =
      'Console.Write(Console.ReadLine() + args[0]); Console.Error.Write(Environment.GetEnvironmentVariable("PATH") ?? "none"); return 3;';
    const answer = await run(text, { input: "a\n", arguments: ["b"] });
    expect(answer).toMatchObject({ status: "completed", exitCode: 3, output: "ab", errorOutput: "none" });
  });

  test("an exception and the limits of output and memory end a program", async () => {
    const text = `var kept = new List<byte[]>();
      if (args[0] == "throw") throw new FormatException("bad");
      while (true) if (args[0] == "output") Console.WriteLine("more"); else kept.Add(new byte[1 << 20]);`;
    const exception = { type: "System.FormatException", message: "bad", stackTrace: expect.stringMatching(/\/Program.cs:line 2$/) };
    expect(await run(text, { arguments: ["throw"] })).toMatchObject({ status: "threw", exception });
    expect(await run(text, { arguments: ["output"] })).toMatchObject({
      status: "stopped",
      stoppedBy: "output",
      output: "more\n".repeat(2000),
    });
    expect(await run(text, { arguments: ["memory"] })).toMatchObject({ status: "stopped", stoppedBy: "memory" });
  });

  test("only what the host's rules accept is run", async () => {
    const codesOf = async (...args) => (await script(...args)).diagnostics.map(({ code }) => code);
    const denied = await script('Console.Write("ran"); System.IO.File.Exists("a")', {}, { deny: ["System.IO"] });
    expect(denied).toEqual({ version: 0, status: "notCompiled", diagnostics: [expect.objectContaining({ code: "DX0101" })] });
    expect(await codesOf("var x = 1;", {}, { returnType: "bool" })).toEqual(["DX0102"]);
    expect((await script("1; 2", { mode: "expression" })).status).toBe("notCompiled");
    const documents = { "a.csx": '#load "b.csx"\n1', "b.csx": 'System.IO.File.Exists("a");', "c.csx": "2" };
    const workspace = await server.client.create([project(documents, { options: { deny: ["System.IO"] } })]);
    expect((await workspace.ask("run", { path: "a.csx" })).diagnostics).toMatchObject([{ code: "DX0101", path: "b.csx" }]);
    expect((await workspace.ask("run", { path: "c.csx" })).result.value).toBe(2);
  });

  test("wide numbers keep their digits, in and out, over REST and on a socket", async () => {
    const options = { globals: { id: "long", price: "decimal" } };
    const workspace = await server.client.create([project({ "a.csx": "new { Id = id, Price = price, Half = 0.5m }" }, { options })]);
    const params = '{"globals": {"id": 9007199254740993, "price": 0.1234567890123456789012345678}}';
    const value = { Id: "9007199254740993", Price: "0.1234567890123456789012345678", Half: 0.5 };
    expect(
      (await server.client.with({ "content-type": "application/json" }).ok("post", `${workspace.path}/run`, params)).result.value,
    ).toEqual(value);
    const socket = await workspace.connect();
    socket.socket.send(`{"jsonrpc": "2.0", "id": 1, "method": "run", "params": ${params}}`);
    expect((await socket.received(({ id }) => id === 1)).result.result.value).toEqual(value);
  });

  test("a tuple is given by the names of its elements, or as an array", async () => {
    const options = { globals: { cells: "Dictionary<string, List<(int Row, (string Name, int Age) Who)>>" } };
    const cells = { a: [{ Row: 1, Who: { Name: "x", Age: 2 } }, [3, { Item1: "y", Age: 4 }]] };
    const text = 'string.Concat(cells["a"].Select(cell => $"{cell.Row}{cell.Who.Name}{cell.Who.Age}"))';
    expect((await script(text, { globals: { cells } }, options)).result.value).toBe("1x23y4");
  });

  test("each input of a list has its own result, output and static fields, and the script is compiled once", async () => {
    const text = `static int calls; Console.Write(n);
      if (n == 2) throw new FormatException(); if (n == 3) Environment.Exit(7); while (n == 4) Console.Write("more");
      return ++calls + n * step;`;
    const options = { globals: { n: "int", step: "int" } };
    const inputs = [0, 1, 2, 3, 4, "five", 6].map((n) => ({ globals: { n } }));
    const { status, results } = await script(text, { globals: { step: 10 }, inputs }, options);
    expect([status, ...results]).toMatchObject([
      "completed",
      { status: "completed", output: "0", result: { value: 1 } },
      { status: "completed", output: "1", result: { value: 11 } },
      { status: "threw", output: "2", exception: { type: "System.FormatException" } },
      { status: "completed", output: "3", exitCode: 7 },
      { status: "stopped", stoppedBy: "output" },
      { status: "refused", detail: expect.stringContaining("'n'") },
      { status: "completed", output: "6", result: { value: 61 } },
    ]);
    const { misses } = server.service.sdk.counts;
    expect((await script(text, { globals: { n: 5, step: 1 } }, options)).result.value).toBe(6);
    expect(server.service.sdk.counts.misses).toBe(misses);
  });

  test("a program reads each standard input of a list", async () => {
    const { results } = await run("Console.Write(new StreamReader(Console.OpenStandardInput()).ReadToEnd());", {
      inputs: [{ input: "a" }, {}, { input: "é" }],
    });
    expect(results.map(({ output }) => output)).toEqual(["a", "", "é"]);
  });

  test("the runs of one token leave its tenant a place", async () => {
    const documents = { "wait.csx": "System.Threading.Thread.Sleep(50_000);", "one.csx": "1" };
    const workspace = await server.client.create([project(documents)], "busy");
    const { token } = await server.client.ok("post", "/v1/tokens", { workspace: "busy" });
    const socket = await server.client
      .with({ authorization: `Bearer ${token}` })
      .workspace("busy")
      .connect();
    const waiting = [1, 2, 3].map((id) => socket.call("run", { path: "wait.csx" }, id));
    for (let left = waiting.length; left > 0; left--) expect((await workspace.ask("run", { path: "one.csx" })).result.value).toBe(1);
    for (const id of [1, 2, 3]) socket.notify("$/cancelRequest", { id });
    expect((await Promise.all(waiting)).map(({ error }) => error?.data.code)).toEqual(["cancelled", "cancelled", "cancelled"]);
  });

  test("a program that does not end is stopped", async () => {
    const { client } = await ownServer("--allow-code", "all", "--max-run-ms", 200);
    expect(await client.ok("post", "/v1/snippets/run", { text: "Thread.Sleep(-1);" })).toMatchObject({
      status: "stopped",
      stoppedBy: "time",
    });
  });

  test("nothing runs until the operator allows it", async () => {
    const { client } = await ownServer();
    const { status, body } = await client.send("post", "/v1/snippets/run", { text: "return 0;" });
    expect([status, body.code]).toEqual([501, "code-not-allowed"]);
  });
});
