import fc from "fast-check";
import { expect, test } from "vitest";
import { filesIn } from "../../../workspace/files/file-source";
import { ZipSource } from "../../../workspace/files/zip";
import { DEFAULT_LIMITS } from "../../../engine/limits";
import { Refusal } from "../../../engine/refusal";
import { runs } from "../../support/property-runs";
import { evaluate, sdkProject, zipOf } from "./trees";

async function readAll(zip, limits = {}) {
  const source = await ZipSource.open(zip, { ...DEFAULT_LIMITS, ...limits });
  return filesIn(source).map((path) => [path, Buffer.from(source.read(path)).toString()]);
}

const link = (target) => [Buffer.from(target), { os: 3, attrs: 0o120777 << 16 }];

test.each(["../A.cs", "src/../../A.cs", "/etc/A.cs", "C:\\A.cs", "src\\..\\..\\A.cs"])("a zip with %s is refused", async (path) => {
  await expect(readAll(zipOf({ [path]: "" }))).rejects.toThrow("leads out of the zip's root");
});

test("a link inside the zip is another name for a file, and one that leads outside is refused", async () => {
  expect(await readAll(zipOf({ "a\\A.cs": "text", "b/B.cs": link("../a/A.cs") }))).toEqual([
    ["a/A.cs", "text"],
    ["b/B.cs", "text"],
  ]);
  for (const target of ["../../secret", "/secret"])
    await expect(readAll(zipOf({ "b/B.cs": link(target) }))).rejects.toThrow("link to a place outside");
});

test("a zip that expands too far is refused, also when it understates its size", async () => {
  const zip = zipOf({ "A.cs": " ".repeat(100_000), "B.cs": "" });
  await expect(readAll(zip, { maxZipBytes: 50_000 })).rejects.toThrow("max-zip-bytes");
  await expect(readAll(zip, { maxZipFiles: 1 })).rejects.toThrow("max-zip-files");
  zip.writeUInt32LE(10, zip.indexOf("PK\x01\x02") + 24);
  await expect(readAll(zip, { maxZipBytes: 50_000 })).rejects.toThrow("damaged at 'A.cs'");
});

test("a zip may have padding after its end, and names in UTF-8 that it does not mark", async () => {
  const zip = zipOf({ "Café.cs": "text" });
  zip.writeUInt16LE(0, zip.indexOf("PK\x01\x02") + 8);
  expect(await readAll(Buffer.concat([zip, Buffer.alloc(300)]))).toEqual([["Café.cs", "text"]]);
});

test("a damaged zip is refused, or gives only texts that it had", async () => {
  const files = { "src/A.cs": "class A { }".repeat(20), "A.csproj": sdkProject() };
  const zip = zipOf(files);
  const flips = fc.array(fc.tuple(fc.nat(zip.length - 1), fc.nat(255)), { maxLength: 4 });
  const property = fc.asyncProperty(flips, fc.oneof(fc.constant(zip.length), fc.nat(zip.length)), async (changes, length) => {
    const damaged = Buffer.from(zip);
    for (const [offset, byte] of changes) damaged[offset] = byte;
    let texts = [];
    try {
      texts = (await readAll(damaged.subarray(0, length))).map(([, text]) => text);
    } catch (error) {
      expect(error).toBeInstanceOf(Refusal);
    }
    for (const text of texts) expect(Object.values(files)).toContain(text);
  });
  await fc.assert(property, runs(500));
});

test("a damaged project file is reported, and the project beside it loads", async () => {
  const files = {
    "A/A.csproj": sdkProject(
      `<A Condition="'$(B.Trim('x'))' != '' or !Exists('$([System.IO.Path]::Combine(a, 'b'))')">$([MSBuild]::Add(1, 2))</A><SignAssembly>true</SignAssembly>`,
      `<Compile Include="../**/*.cs" Exclude="@(Compile->'%(Filename).cs')" /><PackageReference Include="P" Version="[1.0,2.0)" /><Using Include="S" Alias="T" />`,
    ),
    "Directory.Build.props": `<Project><Import Project="x/*.props" /><ItemGroup><InternalsVisibleTo Include="B" /></ItemGroup></Project>`,
    "All.slnx": `<Solution><Project Path="A/A.csproj" /><Project Path="Sound/Sound.csproj" /></Solution>`,
    "A/obj/project.assets.json": `{"targets": {"net10.0": {"P/1.5.0": {}}}}`,
  };
  const pieces = fc.constantFrom(
    "",
    "$(",
    "@(",
    "%(",
    ")",
    "'",
    '"',
    "<",
    "/>",
    "&",
    "&#0;",
    ";",
    "*",
    "**",
    "..\\",
    "[",
    "::",
    ".",
    "%00",
    "\0",
    "{",
    "null",
    "__proto__",
    "constructor",
  );
  const edit = fc.tuple(fc.constantFrom(...Object.keys(files).filter((path) => path !== "All.slnx")), fc.nat(), fc.nat(8), pieces);
  const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
    const damaged = { ...files, "Sound/Sound.csproj": sdkProject(), "A/A.cs": "" };
    for (const [path, at, length, piece] of edits) {
      const start = at % damaged[path].length;
      damaged[path] = damaged[path].slice(0, start) + piece + damaged[path].slice(start + length);
    }
    const { report } = await evaluate(damaged);
    expect(report.projects.at(-1).name).toBe("Sound");
    expect(report.projects.length === 2 || report.problems.some(({ path }) => path === "A/A.csproj")).toBe(true);
  });
  await fc.assert(property, runs(200));
});
