/** `diesis/worker` in Chromium, beside the service. */

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { EXAMPLE_ENVIRONMENT, EXAMPLE_PROJECT } from "../../openapi/examples";
import { QUERIES } from "../../openapi/queries";
import { textExampleOf } from "../../openapi/query";
import { APPLYING_METHODS } from "../../routes/apply";
import { sharedServer } from "../routes/server";
import { lacksChromium, sharedBrowser, staticServer } from "./browser";

test("the worker and the class library are under 1.5 MB, compressed", () => {
  expect(gzipSync(readFileSync("dist/web-worker.js")).length).toBeLessThan(1_500_000);
});

describe.skipIf(lacksChromium)("in Chromium", () => {
  const server = sharedServer();
  const visit = sharedBrowser();

  /** The page has the client's exports as `diesis`, and a `client`. */
  async function openPage() {
    const { page } = await visit(`${await staticServer("dist")}BUNDLED-LICENSES.txt`);
    await page.evaluate(`import("/client.js").then((diesis) => {
      Object.assign(window, { diesis, client: new diesis.Client({ worker: new Worker("/web-worker.js") }) });
    })`);
    const send = (...call) => page.evaluate((args) => client.send(...args).catch(({ problem }) => problem), call);
    return { page, send };
  }

  test("it answers as the service does", async () => {
    const { send } = await openPage();
    // Only an SDK has the documentation of the class library.
    const comparable = (answer) =>
      JSON.stringify(answer, (key, value) =>
        ["documentation", "markdown", "title", "view"].includes(key) && !/Add|Till|prices/.test(JSON.stringify(value)) ? undefined : value,
      );
    async function compare(method, route, body?) {
      const expected = (await server.client.send(method.toLowerCase(), `/v1/${route}`, body)).body;
      expect(comparable(await send(method, route, body)), route).toBe(comparable(expected));
      return expected;
    }
    const image = readFileSync("test/fixtures/assemblies/Vendor.dll").toString("base64");
    const references = [{ assembly: (await compare("POST", "assemblies", { image })).id }];
    await compare("POST", "workspaces", { id: "demo", projects: [EXAMPLE_PROJECT] });
    await compare("PUT", "environments/demo", { ...EXAMPLE_ENVIRONMENT, references });
    for (const query of QUERIES) {
      await compare("POST", `workspaces/demo/${query.name}`, query.example);
      await compare("POST", `environments/demo/${query.name}`, textExampleOf(query));
      await compare("POST", `snippets/${query.name}`, textExampleOf(query));
    }
    for (const { name, example } of APPLYING_METHODS) {
      await compare("POST", "workspaces/demo/fork", { id: name });
      await compare("POST", `workspaces/${name}/${name}`, example);
      await compare("GET", `workspaces/${name}/documents/Program.cs`);
    }
    const template = { text: "{{ Vendor.Brush.Tip.Flt }} {{ a.b }}", mode: "template", globals: { a: { sample: { b: 1 } } } };
    expect((await compare("POST", "environments/demo/diagnostics", template)).diagnostics).toMatchObject([{ code: "CS0117" }]);
    expect((await compare("POST", "workspaces/demo/hover", { path: "Program.cs" })).code).toBe("invalid-request");
    expect((await send("POST", "workspaces/demo/run", {})).code).toBe("sdk-missing");
  });

  test.each([
    ["parentheses", (n) => `_ = ${"(".repeat(n)}1${")".repeat(n)};`],
    ["blocks", (n) => "{".repeat(n) + "}".repeat(n)],
    ["calls", (n) => `_ = ${"Math.Abs(".repeat(n)}1${")".repeat(n)};`],
    ["a chain", (n) => `_ = ""${".Trim()".repeat(n)};`],
    ["a sum", (n) => `var s = ""; _ = s${" + s".repeat(n)};`],
    ["else if", (n) => `var s = args.Length; ${"if (s == 1) s++; else ".repeat(n)}s--;`],
  ])("deep nesting of %s is checked, or gets CS8078", async (_, make) => {
    const { send } = await openPage();
    const codesAt = async (n) => {
      const { diagnostics, detail } = await send("POST", "snippets/diagnostics", { text: make(n) });
      return detail ?? diagnostics.map(({ code }) => code).join();
    };
    expect(await codesAt(60)).toBe("");
    for (const depth of [190, 1400, 20_000]) expect(await codesAt(depth), String(depth)).toMatch(/^(CS8078(,CS5001)?)?$/);
  });

  test("a stale request is dropped, and a compiler that hangs is replaced without the loss of a text", async () => {
    const { page } = await openPage();
    await page.evaluate(async () => {
      await client.createWorkspace([{ name: "App", documents: [{ path: "A.cs", text: "class A { }" }] }], "w");
      window.session = await diesis.Session.open(client, "w");
      await session.query("diagnostics", {});
    });
    const complete = `(text) => {
      session.setText("A.cs", text);
      return session.query("completions", { path: "A.cs", position: { offset: text.length } }).then(({ items }) => items[0].label, ({ problem }) => problem.code);
    }`;
    const names = await Promise.all(page.workers().map((worker) => worker.evaluate("self.name")));
    await page.workers()[names.indexOf("Diesis compiler")].evaluate("setTimeout(() => { for (;;); })");
    const answers = await page.evaluate(`(async (complete) => {
      const first = complete("class Kept : ");
      await new Promise((resolve) => setTimeout(resolve, 30));
      return Promise.all([first, complete("class Kept : Sys"), complete("class Kept : System.IDispo")]);
    })(${complete})`);
    expect(answers).toEqual(["deadline-exceeded", "cancelled", "IDisposable"]);
    expect(await page.evaluate(`client.document("w", "A.cs").then(({ text }) => text)`)).toBe("class Kept : System.IDispo");
  });
});
