import { describe, expect, onTestFinished, test, vi } from "vitest";
import { project } from "../../routes/client";
import { ownServer, scratchFolder, sharedServer } from "../../routes/server";
import { importZip, sdkProject } from "../import/trees";
import { packageFolder } from "../nuget/packages";
import { generatorFiles, lacksSdk } from "./dotnet";

const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

test("without an SDK, a build says what is missing", async () => {
  vi.stubEnv("DOTNET_ROOT", scratchFolder());
  onTestFinished(() => void vi.unstubAllEnvs());
  const workspace = await (await ownServer()).client.create({ "A.cs": "class A { }" });
  expect(await workspace.refused("build")).toMatchObject({ status: 501, code: "sdk-missing" });
  expect(codesOf(await workspace.ask("diagnostics"))).toEqual([]);
});

describe.skipIf(lacksSdk)("build", () => {
  const server = sharedServer();

  test("gives the compiler's diagnostics, and skips what depends on a project that failed", async () => {
    const workspace = await server.client.create([
      project({ "my lib/@A.cs": '\uFEFFclass A { int x = "one"; }' }, { name: "Lib", options: { defines: ["A\n/unknown"] } }),
      project({ "B.cs": "class B { }" }, { references: [{ project: "Lib" }] }),
    ]);
    const range = { start: { line: 0, character: 19 }, end: { line: 0, character: 24 } };
    expect(await workspace.ask("build")).toMatchObject({
      succeeded: false,
      diagnostics: [{ code: "CS0029", severity: "error", source: "build", path: "my lib/@A.cs", range }],
      projects: [
        { name: "Lib", status: "failed" },
        { name: "App", status: "skipped" },
      ],
    });
  });

  test("generated sources join the workspace, read-only, and leave it with their cause", async () => {
    const workspace = await server.client.create({
      "A.cs": `using System.Text.Json.Serialization; using System.Text.RegularExpressions;
        [JsonSerializable(typeof(int))] partial class Context : JsonSerializerContext { }
        partial class A { [GeneratedRegex("a+")] private static partial Regex Many(); object Info => Context.Default.Int32; }`,
    });
    expect(await workspace.ask("diagnostics")).toEqual({ version: 1, diagnostics: [] });

    const built = await workspace.ask("build");
    expect(built).toMatchObject({ succeeded: true, version: 1, generatedVersion: 2 });
    expect(await workspace.ask("diagnostics")).toEqual({ version: 2, diagnostics: [] });
    expect((await workspace.ask("build")).generatedVersion).toBeUndefined();
    const [path] = built.projects[0].generated;
    expect((await workspace.refused("changes", { changes: [{ op: "put", path, text: "" }] })).code).toBe("read-only");

    await workspace.change({ op: "put", path: "A.cs", text: "class A { }" });
    await workspace.ask("build");
    expect((await workspace.outline()).projects[0].documents).toEqual([{ path: "A.cs" }]);
  });

  test("Razor components bind before a build, and after it", async () => {
    const { workspace } = await importZip(server.client, {
      "web/Site.csproj": sdkProject("", "", "Microsoft.NET.Sdk.Web"),
      "web/Parts/Badge.razor": "<b>@Count</b>\n@code { public int Count; }",
      "web/Program.cs": "System.Console.Write(new Site.Parts.Badge().Count);",
    });
    expect(codesOf(await workspace.ask("diagnostics"))).toEqual([]);
    expect(await workspace.ask("build")).toMatchObject({ succeeded: true, diagnostics: [] });
    expect(await workspace.ask("diagnostics")).toEqual({ version: 2, diagnostics: [] });
  });

  test("a newer build cancels an older one", async () => {
    const socket = await (await server.client.create({ "A.cs": "class Twice { }" })).connect();
    const [older, newer] = await Promise.all([socket.call("build", {}), socket.call("build", {})]);
    expect([older.error.data.code, newer.result.succeeded]).toEqual(["cancelled", true]);
  });

  test("a path that the compiler would read as a pattern is refused", async () => {
    expect((await (await server.client.create({ "*.cs": "" })).refused("build")).code).toBe("invalid-project");
  });

  test("a package's generator runs only when the operator allows it", async () => {
    const folder = packageFolder({ "Maker 1.0.0": { files: await generatorFiles(server.client, '"class Made { }"') } });
    const user = [project({ "A.cs": "class A : Made { }" }, { references: [{ package: "Maker", version: "1.0.0" }] })];

    const closed = await (await ownServer("--package-folders", folder)).client.create(user);
    expect(await closed.ask("build")).toMatchObject({ succeeded: false, incomplete: [expect.stringContaining("--allow-code analyzers")] });
    expect(codesOf(await closed.ask("diagnostics"))).toEqual(["DX0202"]);
    const allowing = await ownServer("--package-folders", folder, "--allow-code", "analyzers");
    const open = await allowing.client.create(user);
    expect((await open.ask("build")).succeeded).toBe(true);
    expect(await open.ask("diagnostics")).toEqual({ version: 2, diagnostics: [] });

    const unbuilt = await allowing.client.create(user);
    expect(codesOf(await unbuilt.ask("diagnostics"))).toEqual(["DX0202"]);
    await expect.poll(() => unbuilt.ask("diagnostics"), { timeout: 120_000, interval: 300 }).toEqual({ version: 2, diagnostics: [] });
  });
});
