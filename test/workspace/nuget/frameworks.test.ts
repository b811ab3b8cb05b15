/** The built-in frameworks, on a machine without .NET. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { libraryHostOf } from "../../../workspace/pool/library-host";
import { eventually, project } from "../../routes/client";
import { ownServer, scratchFolder } from "../../routes/server";
import { folderOf } from "../import/trees";
import { packageFolder, startFeed } from "./packages";

const WEB = { frameworkReferences: ["Microsoft.AspNetCore.App"] };
const PROGRAM = `using Microsoft.AspNetCore.Builder; using Microsoft.Extensions.Logging;
var app = WebApplication.Create(args);
app.MapGet("/", (int id) => id);
app.Logger.LogInformation("Ready");
System.Console.Beep();`;

async function clientWithoutDotnet(...flags) {
  vi.stubEnv("DOTNET_ROOT", scratchFolder());
  vi.stubEnv("NUGET_PACKAGES", scratchFolder());
  onTestFinished(() => void vi.unstubAllEnvs());
  return (await ownServer("--package-cache", scratchFolder(), ...flags)).client;
}

async function check(client, text, rest) {
  const { diagnostics, incomplete } = await (await client.create([project({ "Program.cs": text }, rest)])).ask("diagnostics");
  return { codes: diagnostics.map(({ code }) => code), incomplete };
}

test("ASP.NET Core is there for the projects that refer to it", async () => {
  const client = await clientWithoutDotnet();
  expect(await check(client, PROGRAM, { options: WEB })).toEqual({ codes: [] });
  expect(await check(client, `${PROGRAM} app.Rnu();`, { options: WEB })).toEqual({ codes: ["CS1061"] });
  expect((await check(client, PROGRAM, {})).codes).toContain("CS0234");
});

test("a package that a framework holds is not missed, unless it is of a later release", async () => {
  const client = await clientWithoutDotnet();
  const withLogging = (version) => ({ options: WEB, references: [{ package: "Microsoft.Extensions.Logging", version }] });
  expect(await check(client, PROGRAM, withLogging("9.0.0"))).toEqual({ codes: [] });
  expect((await check(client, PROGRAM, withLogging("11.0.0"))).incomplete).toEqual([
    expect.stringContaining("Microsoft.Extensions.Logging"),
  ]);
});

test("it stands in for an earlier release, and answers say so", async () => {
  const client = await clientWithoutDotnet();
  const { codes, incomplete } = await check(client, `${PROGRAM} int n = "one";`, { options: { ...WEB, framework: "net8.0" } });
  expect(codes).toEqual(["CS0029"]);
  expect(incomplete).toEqual([expect.stringContaining("net10.0 stands in")]);
});

const documented = (id, summary) => `<doc><members><member name="${id}"><summary>${summary}</summary></member></members></doc>`;
const PACKS = {
  "Microsoft.NETCore.App.Ref 10.0.3": {
    files: { "ref/net10.0/System.Console.xml": documented("M:System.Console.Beep", "Makes a noise.") },
  },
  "Microsoft.AspNetCore.App.Ref 10.0.3": {
    files: { "ref/net10.0/Microsoft.AspNetCore.xml": documented("T:Microsoft.AspNetCore.Builder.WebApplication", "Serves pages.") },
  },
};

async function expectDocumentation(workspace) {
  const hoverOn = async (name) =>
    JSON.stringify(await workspace.ask("hover", { path: "Program.cs", position: { offset: PROGRAM.indexOf(name) } }));
  expect(await hoverOn("Beep")).toContain("Makes a noise");
  expect(await hoverOn("WebApplication")).toContain("Serves pages");
}

test("documentation comes from reference packs in a package folder", async () => {
  const client = await clientWithoutDotnet("--package-folders", packageFolder(PACKS));
  await expectDocumentation(await client.create([project({ "Program.cs": PROGRAM }, { options: WEB })]));
});

test("documentation comes from a feed, which a check leaves alone", async () => {
  const feed = await startFeed(PACKS);
  const client = await clientWithoutDotnet("--feeds", feed.url);
  const workspace = await client.create([project({ "Program.cs": PROGRAM }, { options: WEB })]);
  await workspace.ask("diagnostics");
  expect(feed.requests).toEqual([]);
  await eventually(() => expectDocumentation(workspace));
});

test("documentation comes from where the Docker image puts it", () => {
  const [, folder] = /^COPY --from=dotnet \S+\.xml \/(\S+)$/m.exec(readFileSync("Dockerfile", "utf8"));
  const image = folderOf({ [`${folder}System.Console.xml`]: "<doc />" });
  const host = libraryHostOf({ catalogue: join(image, "app/catalogue"), dotnetRoots: [] });
  expect(String(host.readFrameworkDocumentation("System.Console"))).toBe("<doc />");
});
