/** The playground in Chromium. */

import { describe, expect, test } from "vitest";
import { diesis, spawnServer } from "../bin/process";
import { scratchFolder, sharedServer } from "../routes/server";
import { eventually, lacksChromium, sharedBrowser, staticServer } from "./browser";
import { startRelay } from "./relay";

const server = sharedServer();

test("the page and Monaco are served from the package, under a policy that allows nothing else", async () => {
  const page = await fetch(server.client.url);
  expect(page.headers.get("content-security-policy")).toContain("default-src 'self'");
  expect(await page.text()).toContain("Diesis playground");
  expect((await fetch(`${server.client.url}/playground/monaco.js`, { method: "HEAD" })).status).toBe(200);
});

describe.skipIf(lacksChromium)("in Chromium", () => {
  const open = sharedBrowser();

  /** Once the examples have been checked. */
  async function visit(url = server.client.url, options = {}) {
    const tab = await open(url, options);
    await tab.shows("#panel", "CS0246");
    return tab;
  }

  async function rename({ page, word }, name, newName) {
    await word(name).click();
    await page.keyboard.press("F2");
    await page.locator(".rename-input:focus").fill(newName);
    await page.keyboard.press("Enter");
  }

  const workspaceOf = async ({ page }) => server.client.workspace(await page.evaluate(() => localStorage.getItem("diesis-workspace")));

  test("squiggles, hover, completion and signature help", async () => {
    const { page, shows, word, typeAtEnd, shoot } = await visit();
    await page.locator(".squiggly-error").waitFor();
    await word("Under").hover();
    await shows(".monaco-hover", "cheapest first");
    await page.mouse.move(0, 0);
    await typeAtEnd("order.");
    await shows(".suggest-widget", "Customer");
    await shoot("completion");
    await page.keyboard.type("Add(");
    await shows(".parameter-hints-widget", "int quantity = 1");
  });

  test("a quick fix adds the using, also after a look into a library", async () => {
    const { page, shows, lacks, word, press } = await visit();
    await word("Console").click();
    await page.keyboard.press("F12");
    await shows("#title", "Console.cs");
    await press("Program.cs");
    await page.getByRole("button", { name: "CS0246" }).click();
    await page.keyboard.press("Control+.");
    await shows(".action-widget", "System.Text");
    await page.keyboard.press("Enter");
    await shows(".view-lines", "using System.Text;");
    await lacks("#panel", "CS0246");
  });

  test("a rename crosses files and is undone whole, and one to a name that is taken says so", async () => {
    const tab = await visit();
    const workspace = await workspaceOf(tab);
    await rename(tab, "Under", "CheaperThan");
    await tab.shows(".view-lines", "catalog.CheaperThan(");
    await eventually(() => workspace.text("Catalog.cs")).toContain("CheaperThan(decimal limit)");
    await tab.page.keyboard.press("Control+z");
    await tab.shows(".view-lines", "catalog.Under(");
    await eventually(() => workspace.text("Catalog.cs")).toContain("Under(decimal limit)");
    await tab.page.keyboard.press("Control+y");
    await eventually(() => workspace.text("Catalog.cs")).toContain("CheaperThan(decimal limit)");
    await rename(tab, "cheapest", "order");
    await tab.shows(".monaco-editor-overlaymessage", "'order' does not fit");
  });

  test("a type moves to a file of its own, and a risky rename says what may change", async () => {
    const tab = await visit();
    const workspace = await workspaceOf(tab);
    await tab.press("Catalog.cs");
    await tab.word("Category").click();
    await tab.page.keyboard.press("Control+.");
    await tab.shows(".action-widget", "Move the type to 'Category.cs'");
    await tab.page.keyboard.press("Enter");
    await tab.press("Category.cs");
    await tab.shows(".view-lines", "enum Category");
    expect(await workspace.text("Catalog.cs")).not.toContain("enum Category");
    await tab.typeAtEnd("class Log { string Text = Category.Tools.ToString();");
    await rename(tab, "Tools", "Gear");
    await tab.shows(".monaco-editor-overlaymessage", "may show at run time");
  });

  test("a Razor component has completion in its markup, squiggles and rename", async () => {
    const tab = await visit();
    const { page, shows, press, typeAtEnd, shoot } = tab;
    await press("Counter.razor");
    await rename(tab, "count", "clicks");
    await shows(".view-lines", "Clicked @clicks times");
    await typeAtEnd("<Page");
    await shows(".suggest-widget", "PageTitle");
    await page.keyboard.press("Enter");
    await page.keyboard.type(" />@Title.");
    await shows(".suggest-widget", "Length");
    await shoot("razor");
    await page.keyboard.type("Zzz");
    await shows("#panel", "CS1061");
  });

  test("undo leaves what another tab has typed", async () => {
    const first = await visit();
    const second = await first.anotherTab();
    await first.typeAtEnd("//mine");
    await second.shows(".view-lines", "//mine");
    await second.typeAtEnd("THEIRS");
    await first.shows(".view-lines", "//mineTHEIRS");
    await first.typeAt("Control+z", "");
    await second.lacks(".view-lines", "mine");
    await second.shows(".view-lines", "THEIRS");
  });

  test("references, the syntax tree and speculation follow the caret", async () => {
    const { page, shows, word, press, shoot } = await visit(undefined, { colorScheme: "dark" });
    await word("Price").click();
    await press("References");
    await shows("#panel", "Product.Price * Quantity");
    await shoot("references");
    await press("Syntax");
    await page.locator(".view-lines").click({ position: { x: 30, y: 20 } });
    await page.keyboard.press("Control+Home");
    await page.keyboard.press("Control+ArrowRight");
    await shows("#panel .current", "using");
    await word("Price").click();
    await shows("#panel .current", "Price");
    await shoot("syntax");
    await press("Speculate");
    await page.getByLabel("Expression", { exact: true }).fill("line.Amount > 1");
    await shows("#panel dd", "bool");
    await page.getByLabel("Expression", { exact: true }).fill('"<b>" + "x"');
    await shows("#panel dd", '"<b>x"');
    await shoot("speculate");
    await press("Light");
    expect(await page.locator("html").getAttribute("data-theme")).toBe("light");
  });

  test("a script sees its host's globals", async () => {
    const { page, shows, press, shoot } = await visit();
    await press("discount.csx");
    await page.keyboard.type("today.");
    await shows(".suggest-widget", "DayOfWeek");
    await shoot("script");
  });

  test("files are added, renamed and deleted, here and through the API, and Reset asks", async () => {
    const tab = await visit();
    const { page, shows, lacks, press } = tab;
    const workspace = await workspaceOf(tab);
    await press("Add a file to Shop");
    await press("Add");
    await shows("#title", "New.cs");
    await page.keyboard.type("// kept");
    await press("Rename file");
    await page.getByLabel("New name of New.cs").fill("Order.cs");
    await press("Rename");
    await shows("dialog", "which exists");
    await tab.shoot("dialog");
    await page.getByLabel("New name of New.cs").fill("<b>.cs");
    await press("Rename");
    await shows("#title", "<b>.cs");
    await shows(".view-lines", "// kept");
    await workspace.change({ op: "put", path: "Api.cs", text: "// from outside", project: "Shop" });
    await press("Api.cs");
    await press("Delete file");
    await press("Delete");
    await lacks("#files", "Api.cs");
    await press("Reset");
    await press("Cancel");
    await shows("#files", "<b>.cs");
    await press("Reset");
    await press("Replace");
    await lacks("#files", "<b>.cs");
  });

  test("two tabs that type while the service is away lose nothing, and a conflict is shown", async () => {
    const relay = await startRelay(server.client.url);
    const first = await visit(relay.url, { viewport: { width: 1280, height: 800 } });
    const second = await first.anotherTab();
    await second.shows("#panel", "CS0246");
    relay.isDown = true;
    relay.cut();
    await first.shows("#state", "Reconnecting");
    await first.lacks("#panel", "CS0246");
    await first.typeAt("Control+Home", "/*top*/");
    await first.typeAtEnd("// first");
    await second.word("foreach").click();
    await second.page.keyboard.press("Home");
    await second.page.keyboard.type("/*middle*/");
    await second.typeAtEnd("// second");
    relay.isDown = false;
    for (const tab of [first, second]) {
      for (const text of ["/*top*/", "/*middle*/", "// first", "// second"]) await tab.shows(".view-lines", text);
      await tab.shows("#conflict", "Program.cs");
      await tab.shows("#state", "Saved");
    }
    await second.shoot("conflict");
  });

  test("text that is typed while the service hangs is there after a reload, and is saved later", async () => {
    const relay = await startRelay(server.client.url);
    const tab = await visit(relay.url);
    relay.dropsAnswers = true;
    await tab.typeAtEnd("// typed offline");
    await tab.shows("#state", "Your text is kept");
    await tab.page.route(/healthz|\/v1\//, (route) => route.abort());
    relay.dropsAnswers = false;
    relay.cut();
    await tab.page.reload();
    await tab.shows(".view-lines", "// typed offline");
    await tab.page.unrouteAll();
    await tab.shows("#state", "Saved");
    expect(await (await workspaceOf(tab)).text("Program.cs")).toMatch(/;\n\/\/ typed offline$/);
  });

  test("keys that are turned on under the page bring the dialog, which takes one in curly quotes", async () => {
    const data = scratchFolder();
    const { client } = await spawnServer(["--data", data]);
    const { page, shows, press, typeAtEnd } = await visit(client.url);
    const key = diesis(["keys", "add", "visitors", "--data", data]).stdout.trim();
    await eventually(async () => (await client.send("get", "/v1/workspaces")).status).toBe(401);
    await typeAtEnd("/");
    await page.getByLabel("This service needs an API key.").fill("wrong");
    await press("Open");
    await shows("dialog", "not known");
    await page.getByLabel("This service needs an API key.").fill(`“${key}”`);
    await press("Open");
    await shows("#state", "Saved");
    const id = await page.evaluate(() => localStorage.getItem("diesis-workspace"));
    expect(await client.as(key).workspace(id).text("Program.cs")).toMatch(/\n\/$/);
  });

  test("from a static server it runs on the worker, keeps its files, and shares them by a link", async () => {
    const tab = await visit(await staticServer("dist/playground"));
    const { page, shows, press, shoot } = tab;
    await shows("#state", "Saved in this browser");
    await press("shipped.csx");
    await eventually(() => tab.word("\\{\\{").evaluate((element) => getComputedStyle(element).color)).toBe("rgb(0, 0, 255)");
    await tab.typeAtEnd("{{ parcel.");
    await shows(".suggest-widget", "isExpress");
    await shoot("template");
    await page.keyboard.type("nope }}");
    await shows("#panel", "CS1061");
    expect(await tab.textOf("#panel .place")).not.toMatch(/escalate|discount|Counter/);
    await press("Share");
    const link = await page.locator("dialog input").inputValue();
    await page.reload();
    await shows("#panel", "CS1061");
    await (await visit(link)).shows("#panel", "CS1061");
  });

  test("it fits 320 pixels, and the keyboard can leave the editor as the page says", async () => {
    const { page, shows, shoot } = await visit(undefined, { viewport: { width: 320, height: 640 } });
    await shoot("narrow");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    await shows("#hint", "Esc, then Tab");
    await page.keyboard.press("Escape");
    await page.keyboard.press("Tab");
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe("Problems");
  });
});
