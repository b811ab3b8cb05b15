/** Plain programs, against files and a server that the tests set up. Each is bounded by itself too, should the sandbox fail. */

import { once } from "node:events";
import { chmodSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { spawnServer } from "../../bin/process";
import { eventually, project } from "../../routes/client";
import { ownServer, scratchFolder, sharedServer, startServer } from "../../routes/server";
import { packageFolder } from "../nuget/packages";
import { generatorFiles, lacksSandbox } from "./dotnet";

const SANDBOXED = ["--allow-code", "sandboxed", "--started-runners", 1];

const processesIn = (folder) =>
  readdirSync("/proc").filter((pid) => {
    try {
      return readFileSync(`/proc/${pid}/cmdline`, "utf8").includes(folder);
    } catch {
      return false;
    }
  });

test("without its wrapper the service does not start, and says why", async () => {
  await expect(startServer(...SANDBOXED, "--sandbox-wrapper", "no-such-wrapper --flag")).rejects.toThrow(
    /no program no-such-wrapper|needs Linux/,
  );
});

describe.skipIf(lacksSandbox)("the sandbox", () => {
  let data;
  const server = sharedServer(() => {
    // Open to every user, so that only the sandbox hides it.
    chmodSync((data = mkdtempSync(join(tmpdir(), "diesis-test-"))), 0o755);
    writeFileSync(join(data, "marker"), "secret");
    return [...SANDBOXED, "--data", data, "--max-run-ms", 60_000, "--max-run-megabytes", 64, "--max-run-output-bytes", 10_000];
  });
  afterAll(() => server.stop().then(() => rmSync(data, { recursive: true })));
  const script = (text, request = {}, client = server.client) =>
    client.ok("post", "/v1/snippets/run", { text, options: { kind: "script" }, ...request });
  const valueOf = async (text) => (await script(text)).result.value;

  test("runs programs, tasks and lists of inputs", async () => {
    const text =
      "Console.Write((await Task.WhenAll(args.Select(word => Task.Run(word.ToUpper)))).Single() + Console.ReadLine()); return 3;";
    expect(await server.client.ok("post", "/v1/snippets/run", { text, arguments: ["a"], input: "b" })).toMatchObject({
      exitCode: 3,
      output: "Ab",
    });
    const { results } = await script("int Twice(int n) => 2 * n;", { method: "Twice", inputs: [{ arguments: [1] }, { arguments: [2] }] });
    expect(results.map(({ result }) => result.value)).toEqual([2, 4]);
  });

  test("hides the data folder, other runs and other processes", async () => {
    expect((await script(`File.ReadAllText("${data}/marker")`)).exception.type).toBe("System.IO.DirectoryNotFoundException");
    const others = `new[] { Directory.GetDirectories("${tmpdir()}").Length, Directory.GetDirectories("/proc").Count(name => char.IsDigit(name[^1])) }`;
    expect([await valueOf(others), await valueOf("Environment.UserName")]).toEqual([[1, 1], ""]);
  });

  test("has no network", async () => {
    const connected = vi.fn((socket) => socket.destroy());
    const listener = createServer(connected).listen(0, "127.0.0.1");
    onTestFinished(() => void listener.close());
    await once(listener, "listening");
    const answer = await script(`await new HttpClient().GetStringAsync("http://127.0.0.1:${listener.address().port}/")`);
    expect([answer.status, connected.mock.calls]).toEqual(["threw", []]);
  });

  test("lets code write only to a small scratch folder, which goes with the request", async () => {
    const folder = await valueOf(
      'File.WriteAllText("note", "a"); return File.ReadAllText(Path.GetTempPath() + "note") == "a" ? AppContext.BaseDirectory : null;',
    );
    expect([existsSync(folder), processesIn(folder)]).toEqual([false, []]);
    expect((await script('File.WriteAllText(AppContext.BaseDirectory + "note", "a");')).exception.message).toContain("Read-only");
    const filling = 'for (var index = 0; index < 100; index++) File.WriteAllBytes($"{index}", new byte[1 << 20]);';
    expect((await script(filling)).exception.message).toContain("No space");
  });

  test("allows no process, and only so many threads", async () => {
    expect((await script("System.Diagnostics.Process.Start(Environment.ProcessPath);")).status).toBe("threw");
    const threads =
      "var count = 0; try { for (; count < 200; count++) new Thread(() => Thread.Sleep(20_000)).Start(); } catch { } return count;";
    expect(await valueOf(threads)).toBeLessThan(64);
  });

  test("stops what takes too much memory, native too, or prints without end", async () => {
    const native = `using System.Runtime.InteropServices; var block = new byte[1 << 20];
      for (var count = 0; count < 300; count++) Marshal.Copy(block, 0, Marshal.AllocHGlobal(block.Length), block.Length);
      Thread.Sleep(20_000);`;
    const managed = "Enumerable.Range(0, 300).Select(_ => new byte[1 << 20]).ToList().Count";
    const files = 'for (var count = 0; count < 300_000; count++) File.Create($"{count}").Close(); Thread.Sleep(20_000);';
    for (const text of [native, managed, files]) expect(await script(text)).toMatchObject({ status: "stopped", stoppedBy: "memory" });
    expect(await script('while (true) Console.Error.Write("a");')).toMatchObject({ stoppedBy: "output", errorOutput: "a".repeat(10_000) });
    expect((await script("int Deeper(int n) => Deeper(n + 1) + 1; Deeper(0)")).status).toBe("threw");
  });

  test("a package's generator runs in it too, and its library is at hand, but no other package", async () => {
    const seen = `$"class Made {{ public const string Seen = \\"{File.Exists("${data}/marker")}\\"; }}"`;
    const library = {
      text: "public static class Lib { public static int One => 1; }",
      options: { assemblyName: "Lib" },
      includeAssembly: true,
    };
    const [{ assembly }] = (await server.client.ok("post", "/v1/snippets/build", library)).projects;
    const files = { ...(await generatorFiles(server.client, seen)), "lib/net10.0/Lib.dll": Buffer.from(assembly, "base64") };
    const folder = packageFolder({ "Maker 1.0.0": { files } });
    const { client } = await ownServer(...SANDBOXED, "--package-folders", folder, "--max-run-ms", 3000);
    const text = `Console.Write($"{Made.Seen} {Lib.One} {Directory.Exists("${folder}")}");`;
    const answer = await client.ok("post", "/v1/snippets/run", { text, references: [{ package: "Maker", version: "1.0.0" }] });
    expect(answer).toMatchObject({ status: "completed", output: "False 1 False" });

    const documents = { "A.cs": 'class A { bool Same(string seen) => seen switch { Made.Seen => true, "False" => true, _ => false }; }' };
    const unbuilt = await client.create([project(documents, { references: [{ package: "Maker", version: "1.0.0" }] })]);
    const codes = async () => (await unbuilt.ask("diagnostics")).diagnostics.map(({ code }) => code);
    // In the background too it sees no marker, so the second arm repeats the first.
    await expect.poll(codes, { timeout: 100_000, interval: 300 }).toEqual(["CS8510"]);

    expect(await script("while (true) { }", {}, client)).toMatchObject({ status: "stopped", stoppedBy: "time" });
  });

  test("a cancelled run ends, and so does all when the service is killed", async () => {
    const temporary = scratchFolder();
    chmodSync(temporary, 0o755);
    const flags = ["--allow-code", "sandboxed", "--started-runners", "0", "--data", ":memory:", "--max-run-ms", "100000"];
    const { client, signal } = await spawnServer(flags, { env: { ...process.env, TMPDIR: temporary } });
    const socket = await (await client.create([project({ "a.csx": "System.Threading.Thread.Sleep(100_000);" })])).connect();
    const runners = () => processesIn(temporary).filter((pid) => processesIn("\0runner\0").includes(pid));
    const running = socket.call("run", {}, 1);
    await eventually(() => expect(runners()).not.toEqual([]));
    socket.notify("$/cancelRequest", { id: 1 });
    expect([(await running).error.data.code, runners()]).toEqual(["cancelled", []]);
    void socket.call("run", {}, 2);
    await eventually(() => expect(runners().length).toBeGreaterThan(1));
    await signal("SIGKILL");
    await eventually(() => expect(processesIn(temporary)).toEqual([]));
  });

  test("a wrapper that confines nothing is found out at the start", async () => {
    await expect(startServer(...SANDBOXED, "--sandbox-wrapper", "env")).rejects.toThrow(
      /Code in it can see .*write to .*see the service's process/,
    );
  });
});
