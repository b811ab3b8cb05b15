/** The tests that need a .NET SDK, or bubblewrap too, skip where there is none, except in CI. */

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { dotnetRoots } from "../../../workspace/nuget/machine";
import { findInstallation } from "../../../workspace/sdk/installation";

export const lacksSdk = findInstallation(dotnetRoots(process.env)) === undefined && !process.env.CI;
if (lacksSdk) console.warn("The .NET SDK 10 is not installed, so the tests that need it are skipped.");

const hasBubblewrap = spawnSync("bwrap", ["--unshare-all", "--ro-bind", "/", "/", "--proc", "/proc", "true"]).status === 0;
export const lacksSandbox = lacksSdk || (!hasBubblewrap && !process.env.CI);
if (lacksSandbox) console.warn("The .NET SDK or bubblewrap does not work here, so the tests of the sandbox are skipped.");

/** The files of a package whose generator adds the source that a C# expression gives. */
export async function generatorFiles(client, expression) {
  const { compilerFolder } = findInstallation(dotnetRoots(process.env));
  const { id } = await client
    .with({ "content-type": "application/octet-stream" })
    .ok("post", "/v1/assemblies", readFileSync(join(compilerFolder, "Microsoft.CodeAnalysis.dll")));
  const text = `using Microsoft.CodeAnalysis;
    [Generator] class Maker : IIncrementalGenerator {
      public void Initialize(IncrementalGeneratorInitializationContext context) =>
        context.RegisterPostInitializationOutput(output => output.AddSource("Made.cs", ${expression}));
    }`;
  const request = { text, references: [{ assembly: id }], options: { assemblyName: "Maker" }, includeAssembly: true };
  const { projects } = await client.ok("post", "/v1/snippets/build", request);
  return { "analyzers/dotnet/cs/Maker.dll": Buffer.from(projects[0].assembly, "base64") };
}
