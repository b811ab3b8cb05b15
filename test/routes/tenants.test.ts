/** Whatever one tenant has made, no route, socket or cache gives to another. */

import { readFileSync } from "node:fs";
import { zipSync } from "fflate";
import { beforeAll, expect, test } from "vitest";
import { project } from "./client";
import { sharedServer } from "./server";

const [RED, BLUE] = ["red", "blue"].map((tenant) => `${tenant}-key-of-at-least-24-characters`);
const VENDOR = readFileSync("test/fixtures/assemblies/Vendor.dll");
const PEN = "class Pen : Vendor.Brush { }";

const server = sharedServer(() => ["--api-keys", `red:${RED},blue:${BLUE}`]);
let red, blue, assembly;

beforeAll(async () => {
  [red, blue] = [RED, BLUE].map((key) => server.client.as(key));
  const documentation = '<doc><members><member name="T:Vendor.Brush"><summary>Red words.</summary></member></members></doc>';
  assembly = (await red.ok("post", "/v1/assemblies", { image: VENDOR.toString("base64"), documentation })).id;
  await red.create([project({ "A.cs": PEN }, { references: [{ assembly }] })], "reds");
  await red.ok("put", "/v1/environments/reds", { references: [{ assembly }] });
});

const codeOf = async (client, method, path, body?) => (await client.send(method, path, body)).body.code;

/** Every operation of the API, aimed at what the red tenant has. */
function operations() {
  return Object.entries(server.document.paths)
    .filter(([path]) => path.startsWith("/v1/"))
    .flatMap(([path, methods]) => Object.entries(methods).map(([method, { operationId }]) => ({ method, path, operationId })))
    .map(({ path, ...rest }) => ({ ...rest, path: path.replace(/\{\w+\}/g, "reds") }));
}

async function operationsOpenTo(tokenRequest) {
  const browser = server.client.as((await red.ok("post", "/v1/tokens", tokenRequest)).token);
  const open = [];
  for (const { method, path, operationId } of operations()) {
    const body = method === "get" ? undefined : { unknownField: true };
    if ((await codeOf(browser, method, path, body)) !== "forbidden") open.push({ path, operationId });
  }
  return open;
}

test.each([
  ["get", ""],
  ["get", "/documents/A.cs"],
  ["get", "/export"],
  ["post", "/fork"],
  ["post", "/diagnostics"],
  ["post", "/build"],
  ["post", "/run"],
  ["post", "/apply-fix-all", { action: "remove-usings" }],
])("%s %s does not find another tenant's workspace", async (method, route, body?) => {
  expect(await codeOf(blue, method, `/v1/workspaces/reds${route}`, body)).toBe("workspace-not-found");
});

test.each(["socket", "lsp"])("nor does the %s route", async (name) => {
  await red.connect(`/v1/workspaces/reds/${name}`);
  await expect(blue.connect(`/v1/workspaces/reds/${name}`)).rejects.toThrow("404");
});

test("another tenant's environment is not found", async () => {
  const codes = [
    await codeOf(blue, "post", "/v1/environments/reds/diagnostics", { text: "" }),
    await codeOf(blue, "post", "/v1/tokens", { environment: "reds" }),
    await codeOf(blue, "delete", "/v1/environments/reds"),
  ];
  expect(codes).toEqual(Array(3).fill("environment-not-found"));
  expect((await blue.ok("get", "/v1/environments")).environments).toEqual([]);
});

test("another tenant's assembly is not found, though a worker has it loaded", async () => {
  expect((await red.workspace("reds").ask("diagnostics")).diagnostics).toEqual([]);
  const references = [{ assembly }];
  const changes = [{ op: "putProject", project: project({}, { references }) }];
  const { path } = await blue.create({});
  const codes = [
    await codeOf(blue, "post", "/v1/workspaces", { projects: [project({}, { references })] }),
    await codeOf(blue, "post", `${path}/changes`, { changes }),
    await codeOf(blue, "post", `${path}/diagnostics`, { overlay: changes }),
    await codeOf(blue, "post", `${path}/build`, { overlay: changes }),
    await codeOf(blue, "post", "/v1/snippets/diagnostics", { text: "", references }),
    await codeOf(blue, "post", "/v1/snippets/build", { text: "", references }),
    await codeOf(blue, "put", "/v1/environments/blues", { references }),
    await codeOf(blue, "delete", `/v1/assemblies/${assembly}`),
  ];
  expect(codes).toEqual(Array(8).fill("assembly-not-found"));
  expect((await blue.ok("get", "/v1/assemblies")).assemblies).toEqual([]);
});

test("an import is its tenant's own, and the same DLL does not bring another's documentation", async () => {
  const reference = '<ItemGroup><Reference Include="Vendor"><HintPath>Vendor.dll</HintPath></Reference></ItemGroup>';
  const projectFile = `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>${reference}</Project>`;
  const zip = zipSync({ "App.csproj": Buffer.from(projectFile), "A.cs": Buffer.from(PEN), "Vendor.dll": VENDOR });
  await blue.with({ "content-type": "application/zip" }).ok("post", "/v1/workspaces/import?id=blues", Buffer.from(zip));
  const hover = async (workspace) =>
    JSON.stringify(await workspace.ask("hover", { path: "A.cs", position: { offset: PEN.indexOf("Brush") } }));
  expect(await hover(red.workspace("reds"))).toContain("Red words.");
  expect(await hover(blue.workspace("blues"))).toMatch(/^(?!.*Red words).*Brush/);
  expect(await codeOf(red, "get", "/v1/workspaces/blues")).toBe("workspace-not-found");
  expect((await red.ok("get", "/v1/assemblies")).assemblies).toHaveLength(1);
});

test("a token for another workspace opens no operation", async () => {
  expect(await operationsOpenTo({ workspace: (await red.create({})).id })).toEqual([]);
});

test("a read-only token opens only what reads its workspace", async () => {
  const open = await operationsOpenTo({ workspace: "reds", readOnly: true });
  expect(open.length).toBeGreaterThan(40);
  expect(open.filter(({ path }) => !path.startsWith("/v1/workspaces/reds"))).toEqual([]);
  expect(open.filter(({ operationId }) => /^(changes|apply-|build|run|delete-|fork-)/.test(operationId))).toEqual([]);
});

test("a token for an environment opens only its queries and its outline", async () => {
  const open = await operationsOpenTo({ environment: "reds" });
  expect(open.length).toBeGreaterThan(30);
  expect(open.map(({ operationId }) => operationId).filter((id) => !id.startsWith("script-"))).toEqual(["get-environment"]);
});
