/** Our own C# client, and those that Kiota and NSwag generate from openapi.json with their default settings, on a running service. */

import { execFile, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { unzipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { sharedServer } from "../routes/server";

const env = { ...process.env, KIOTA_OFFLINE_ENABLED: "true", KIOTA_CLI_TELEMETRY_OPTOUT: "true", DOTNET_CLI_TELEMETRY_OPTOUT: "1" };

const lacksTools = !process.env.CI && spawnSync("dotnet", ["kiota", "--version"], { env }).status !== 0;
if (lacksTools) console.warn("The tests of .NET clients are skipped. They need the .NET SDK 10, NuGet and `dotnet tool restore`.");

const BUILD_MS = 600_000;

async function dotnet(...args) {
  const { stdout } = await promisify(execFile)("dotnet", args, { env }).catch((error) => {
    throw new Error(error.stdout + error.stderr);
  });
  return stdout;
}

describe.skipIf(lacksTools)("clients in C#", () => {
  const server = sharedServer();
  let folder;
  const run = async (client) => (await dotnet(join(folder, "out/App.dll"), client, server.client.url)).trim().split(/\r?\n/);

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "diesis-clients-"));
    cpSync("test/clients/consumer", folder, { recursive: true });
    cpSync("clients/dotnet", join(folder, "Client"), { recursive: true, filter: (path) => !/[\\/](bin|obj)$/.test(path) });
    await dotnet("kiota", "generate", "-l", "CSharp", "-d", "openapi/openapi.json", "-n", "Kiota", "-o", join(folder, "App/Kiota"));
    await dotnet("nswag", "openapi2csclient", "/input:openapi/openapi.json", "/namespace:NSwag", `/output:${join(folder, "App/NSwag.cs")}`);
    await dotnet("build", join(folder, "App"), "--disable-build-servers", "-o", join(folder, "out"));
  }, BUILD_MS);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  test.each(["kiota", "nswag"])("that of %s works", async (client) => {
    expect(await run(client)).toEqual([
      "text: var x",
      "diagnostic: CS1061 Error",
      "constant: Ada",
      "projects: True",
      "completion: limit Expression",
      "import: App",
      "refusal: workspace-not-found",
    ]);
  });

  test("ours makes an environment from a type or from script options", async () => {
    expect(await run("own")).toEqual([
      "type: 0 CS1061 6",
      "documentation: Before any discount.",
      "options: 0 CS0246 True",
      "refusal: environment-not-found",
      "token: True",
    ]);
  });

  test("ours is packed", async () => {
    await dotnet("pack", join(folder, "Client"), "--disable-build-servers", "-p:Version=1.0.0", "-o", folder);
    expect(Object.keys(unzipSync(readFileSync(join(folder, "Diesis.Client.1.0.0.nupkg"))))).toContain("lib/net8.0/Diesis.Client.dll");
  });
});
