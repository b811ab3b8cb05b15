import { get } from "node:http";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { DEFAULT_LIMITS } from "../../../engine/limits";
import { Assets } from "../../../workspace/nuget/package";
import { describeMissing, restore } from "../../../workspace/nuget/restore";
import { nearest, parseFramework } from "../../../workspace/nuget/target-framework";
import { bestVersion, compareVersions, parseRange, parseVersion } from "../../../workspace/nuget/version";
import { scratchFolder } from "../../routes/server";
import { evaluate, sdkProject, storeOf } from "../import/trees";
import { packageFolder, startFeed } from "./packages";

async function restored(store, wanted) {
  const requests = Object.entries(wanted).map(([id, version]) => ({ id, version, assets: Assets.All }));
  const { packages, missing } = await restore(store, { framework: parseFramework("net10.0"), requests });
  return [...packages.map((each) => `${each.package.id} ${each.package.version.text}`).sort(), ...missing.map(describeMissing)];
}

test("versions are ordered by their numbers, then by their labels", () => {
  const ordered = ["1.0.0-alpha", "1.0.0-rc", "1.0.0-rc.2", "1.0.0-rc.10", "1.0.0-rc.a", "1.0.0", "1.0.0.1", "1.2.0", "1.10.0"];
  expect(
    ordered
      .toReversed()
      .map(parseVersion)
      .sort(compareVersions)
      .map(({ text }) => text),
  ).toEqual(ordered);
  expect(parseVersion("01.2-RC+build").text).toBe("1.2.0-rc");
});

test.each([
  ["1.0", "1.0.0"],
  ["1.1", "1.2.0"],
  ["(1.0,)", "1.2.0"],
  ["[1.1]", undefined],
  ["[1.3,2.0)", undefined],
  ["1.*", "1.2.0"],
  ["*", "2.0.0"],
  ["*-*", "3.0.0-rc.1"],
  ["2.5", undefined],
  ["3.0.0-*", "3.0.0-rc.1"],
  ["(,1.1]", "1.0.0"],
])("the range %s takes %s", (range, expected) => {
  expect(bestVersion(["2.0.0", "1.0.0", "1.2.0", "3.0.0-rc.1"].map(parseVersion), parseRange(range))?.text).toBe(expected);
});

test.each([
  ["net10.0", "net8.0"],
  ["net8.0-windows", "net8.0-windows7.0"],
  ["net7.0", "netcoreapp3.1"],
  ["netcoreapp2.1", ".NETStandard2.0"],
  ["net48", "net45"],
  ["netstandard2.0", ".NETStandard2.0"],
  ["net40", undefined],
])("%s takes what was built for %s", (framework, expected) => {
  const offered = [
    "net45",
    ".NETStandard2.0",
    "netstandard2.1",
    "netcoreapp3.1",
    "net8.0-windows7.0",
    "net8.0",
    "net11.0",
    "portable-net40+sl5",
  ];
  expect(nearest(parseFramework(framework), offered, String)).toBe(expected);
});

test("Windows without a version is too early for what needs Windows 10", () => {
  const offered = ["net8.0", "net8.0-windows10.0.19041"];
  const taken = ["net10.0-windows", "net10.0-windows10.0.22621"].map((name) => nearest(parseFramework(name), offered, String));
  expect(taken).toEqual(offered);
});

describe("the graph of packages", () => {
  const packages = {
    "A 1.0.0": { needs: { Shared: "1.0", "System.Linq": "4.3.0" } },
    "B 1.0.0": { needs: { Shared: "2.0", B: "1.0" } },
    "Shared 1.0.0": { needs: { Dropped: "1.0" } },
    "Shared 2.0.0": {},
    "Shared 3.0.0": {},
    "Dropped 1.0.0": {},
    "Phone 1.0.0": { files: { "lib/monoandroid/Phone.dll": "" } },
  };
  const resolve = (wanted) => restored(storeOf({ packageFolders: [packageFolder(packages)] }), wanted);

  test("cousins settle on the lowest version that suits both, and what only the loser needed goes", async () => {
    expect(await resolve({ A: "1.0", b: "1.0" })).toEqual(["A 1.0.0", "B 1.0.0", "Shared 2.0.0"]);
  });

  test("what the project names wins", async () => {
    expect(await resolve({ B: "1.0", Shared: "1.0" })).toEqual(["B 1.0.0", "Dropped 1.0.0", "Shared 1.0.0"]);
  });

  test("each package that cannot be had has its reason", async () => {
    const reasons = ["no feed is set", "no assembly that net10.0 can use", "neither a version", "not the id of a package"];
    expect(await resolve({ None: "1.0", Phone: "1.0", A: "latest", "../a": "1.0" })).toEqual(
      reasons.map((part) => expect.stringContaining(part)),
    );
  });

  test("an import follows central versions, private assets and the last restore", async () => {
    const central = `<PackageVersion Include="A" Version="1.0" /><PackageVersion Include="Shared" Version="*" />`;
    const { report } = await evaluate(
      {
        "Directory.Packages.props": `<Project><ItemGroup>${central}</ItemGroup></Project>`,
        "Lib/Lib.csproj": sdkProject("", `<PackageReference Include="A" PrivateAssets="all" /><PackageReference Include="Shared" />`),
        "Lib/obj/project.assets.json": JSON.stringify({ targets: { "net10.0": { "Shared/2.0.0": {} } } }),
        "Use/Use.csproj": sdkProject("", `<ProjectReference Include="../Lib/Lib.csproj" />`),
      },
      {},
      { packageFolders: [packageFolder(packages)] },
    );
    expect(report.projects.map((project) => project.packages)).toEqual([["A 1.0.0", "Shared 2.0.0"], ["Shared 3.0.0"]]);
  });

  test("a later version than was asked for is reported, and is a gap when it is another major one", async () => {
    const items = `<PackageReference Include="Near" Version="1.0" /><PackageReference Include="Far" Version="1.0" />`;
    const packageFolders = [packageFolder({ "Near 1.2.0": {}, "Far 2.0.0": {} })];
    const { report, options } = await evaluate({ "A.csproj": sdkProject("", items) }, {}, { packageFolders });
    expect(report.problems).toMatchObject([
      { message: "Package Near 1.0.0 cannot be had, and 1.2.0 stands in for it.", isGap: false },
      { message: "Package Far 1.0.0 cannot be had, and 2.0.0 stands in for it.", isGap: true },
    ]);
    expect(options.missing).toEqual([report.problems[1].message]);
  });

  test("an Aspire host gets its package, and a class for each project that it starts", async () => {
    const targets = `<Project><Target Name="Write"><ItemGroup><Compile Include="Made.cs" /></ItemGroup></Target></Project>`;
    const sdk = (file) => `<Project><Import Project="${file}" Sdk="Microsoft.NET.Sdk" /></Project>`;
    const aspire = packageFolder({
      "Aspire.AppHost.Sdk 13.0.0": { files: { "Sdk/Sdk.props": sdk("Sdk.props"), "Sdk/Sdk.targets": sdk("Sdk.targets") } },
      "Aspire.Hosting.AppHost 13.0.0": { files: { "build/Aspire.Hosting.AppHost.targets": targets } },
    });
    const links = `<ProjectReference Include="../Shop.2Go.csproj" /><ProjectReference Include="../Lib.csproj" IsAspireProjectResource="false" />`;
    const { projects, messages } = await evaluate(
      {
        "Host/Host.csproj": sdkProject("", links, "Aspire.AppHost.Sdk/13.0.0"),
        "Shop.2Go.csproj": sdkProject(),
        "Lib.csproj": sdkProject(),
      },
      {},
      { packageFolders: [aspire] },
    );
    const { documents } = projects.find(({ name }) => name === "Host");
    expect([documents[0].text.match(/(?<=class @)\w+/g), messages]).toEqual([["Host", "Shop__2Go"], []]);
  });

  const usingKit = { "A.csproj": sdkProject("", `<PackageReference Include="Kit" Version="1.0" />`) };

  test("a dependency's generator counts though the manifest excludes analyzers, as with the SDK", async () => {
    const manifest = '<dependencies><dependency id="Maker" version="1.0" exclude="Build,Analyzers" /></dependencies>';
    const folder = packageFolder({ "Kit 1.0.0": { manifest }, "Maker 1.0.0": { files: { "analyzers/dotnet/cs/Maker.dll": "" } } });
    const { references } = await evaluate(usingKit, {}, { packageFolders: [folder] });
    expect(references.find((each) => each.package === "Maker")).toMatchObject({ assets: undefined });
  });

  test("a content file with another build action is not compiled", async () => {
    const manifest = '<contentFiles><files include="cs/any/Sample*.cs" buildAction="None" /></contentFiles>';
    const files = { "contentFiles/cs/any/Sample.cs": "sample", "contentFiles/cs/any/Guard.cs": "guard" };
    const { paths } = await evaluate(usingKit, {}, { packageFolders: [packageFolder({ "Kit 1.0.0": { manifest, files } })] });
    expect(paths.filter((path) => path.startsWith(".packages"))).toEqual([".packages/kit/1.0.0/contentFiles/cs/any/Guard.cs"]);
  });

  test("the package folders that an upload names are not read", async () => {
    const assets = JSON.stringify({ packageFolders: { [packageFolder({ "Kit 1.0.0": {} })]: {} } });
    const { messages } = await evaluate({ ...usingKit, "obj/project.assets.json": assets });
    expect(messages).toEqual([expect.stringContaining("Kit 1.0 is not loaded")]);
  });

  test("a package brings its sources and build files", async () => {
    const files = {
      "contentFiles/cs/netstandard2.0/Guard.cs.pp": "namespace $RootNamespace$;",
      "build/Kit.props": `<Project><ItemGroup><Using Include="Kit" /></ItemGroup></Project>`,
    };
    const { documents, options } = await evaluate(usingKit, {}, { packageFolders: [packageFolder({ "Kit 1.0.0": { files } })] });
    expect([documents.map(({ text }) => text), options.usings]).toEqual([["namespace A;"], ["Kit"]]);
  });
});

describe("a feed", () => {
  const packages = { "A 1.0.0": { needs: { B: "1.0" } }, "B 1.1.0": {} };
  const storeOn = (url, limits = {}, packageCache = scratchFolder()) =>
    storeOf({ feeds: [url], packageCache, limits: { ...DEFAULT_LIMITS, ...limits } });

  test("is asked once for a package, which then comes from the cache", async () => {
    const [{ url, requests }, cache] = [await startFeed(packages), scratchFolder()];
    const restoreAnew = () => restored(storeOn(url, {}, cache), { A: "1.0" });
    expect(await restoreAnew()).toEqual(["A 1.0.0", "B 1.1.0"]);
    expect(await restoreAnew()).toEqual(["A 1.0.0", "B 1.1.0"]);
    expect(requests.filter((path) => path.endsWith(".nupkg"))).toEqual([
      "/content/a/1.0.0/a.1.0.0.nupkg",
      "/content/b/1.1.0/b.1.1.0.nupkg",
    ]);
  });

  test("is asked again after a passing fault", async () => {
    const faults = [(response) => response.writeHead(503).end(), (response) => response.destroy()];
    const { url } = await startFeed(packages, (request, response) => request.url.endsWith(".nupkg") && faults.shift()?.(response));
    expect(await restored(storeOn(url), { B: "1.0" })).toEqual(["B 1.1.0"]);
  });

  test("may be slow, as long as it is not silent", async () => {
    const { url } = await startFeed(packages, (request, response) => {
      if (request.url !== "/content/b/index.json") return false;
      const pieces = [...'{"versions": ["1.1.0"]}'];
      const timer = setInterval(() => (pieces.length > 0 ? response.write(pieces.shift()) : response.end()), 150);
      return response.on("close", () => clearInterval(timer));
    });
    expect(await restored(storeOn(url, { maxFeedMs: 3000 }), { B: "1.0" })).toEqual(["B 1.1.0"]);
  });

  test("is asked again when a download breaks off", async () => {
    const faults = [(response) => response.writeHead(200, { "content-length": 5000 }).write("PK", () => response.destroy()) || true];
    const { url } = await startFeed(packages, (request, response) => request.url.endsWith(".nupkg") && faults.shift()?.(response));
    expect(await restored(storeOn(url), { B: "1.0" })).toEqual(["B 1.1.0"]);
  });

  test("is reached through HTTP_PROXY", async () => {
    const feed = await startFeed(packages);
    const proxy = await startFeed({}, (request, response) => get(request.url, (answer) => answer.pipe(response)));
    for (const name of ["HTTP_PROXY", "http_proxy"]) vi.stubEnv(name, new URL(proxy.url).origin);
    for (const name of ["NO_PROXY", "no_proxy"]) vi.stubEnv(name, "");
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(await restored(storeOn(feed.url), { B: "1.0" })).toEqual(["B 1.1.0"]);
    expect(proxy.requests).toEqual(feed.requests.map((path) => new URL(path, feed.url).href));
  });

  test("may redirect to another host, which does not get the login", async () => {
    const logins = [];
    const storage = await startFeed(packages, ({ headers }) => void logins.push(headers.authorization));
    const { url } = await startFeed(
      packages,
      (request, response) =>
        request.url.endsWith(".nupkg") && response.writeHead(302, { location: new URL(request.url, storage.url).href }).end(),
    );
    expect([await restored(storeOn(url.replace("//", "//me:secret@")), { B: "1.0" }), logins]).toEqual([["B 1.1.0"], [undefined]]);
  });

  test("gets the login of its address, which no message repeats", async () => {
    const { url } = await startFeed(
      packages,
      ({ headers }, response) => headers.authorization !== `Basic ${btoa("me:p@ss")}` && response.writeHead(401).end(),
    );
    expect(await restored(storeOn(url.replace("//", "//me:p%40ss@")), { B: "1.0" })).toEqual(["B 1.1.0"]);
    expect(await restored(storeOn(url.replace("//", "//me:100%wrong@")), { B: "1.0" })).toEqual([
      "Package B 1.0 is not loaded: a feed answered with status 401.",
    ]);
  });

  test.each([
    ["max-feed-ms", { maxFeedMs: 50 }, () => true],
    ["status 503", {}, (_, response) => response.writeHead(503).end()],
    ["JSON list", {}, (_, response) => response.end("<html>")],
    ["not a zip", {}, ({ url }, response) => url.endsWith(".nupkg") && response.end("junk")],
    ["does not serve it", {}, ({ url }, response) => url.endsWith(".nupkg") && response.writeHead(404).end()],
    ["max-package-bytes", { maxPackageBytes: 200 }, () => false],
  ])("that fails is explained: %s", async (reason, limits, intercept) => {
    const { url } = await startFeed(packages, intercept);
    expect(await restored(storeOn(url, limits), { B: "1.0" })).toEqual([expect.stringContaining(reason)]);
  });

  test("that only an upload names is never asked", async () => {
    const { url, requests } = await startFeed(packages);
    const { messages } = await evaluate({
      "A.csproj": sdkProject(`<RestoreSources>${url}</RestoreSources>`, `<PackageReference Include="A" Version="1.0" />`),
      "nuget.config": `<configuration><packageSources><add key="own" value="${url}" /></packageSources></configuration>`,
    });
    expect([messages, requests]).toEqual([[expect.stringContaining("no feed is set")], []]);
  });
});
