/** The playground in Chromium. With DIESIS_SCREENSHOTS naming a folder, it also leaves pictures there. */

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { diesis, spawnServer } from "../bin/process";
import { scratchFolder, sharedServer } from "../routes/server";
import { startRelay } from "./relay";

const executablePath = process.env.PATH.split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find(existsSync);
const lacksChromium = !executablePath && !process.env.CI;
if (lacksChromium) console.warn("Chromium is not installed, so the tests of the playground's page are skipped.");

const server = sharedServer();
const eventually = (read) => expect.poll(read, { timeout: 60_000 });

test("the page and Monaco are served from the package, under a policy that allows nothing else", async () => {
  const page = await fetch(server.client.url);
  expect(page.headers.get("content-security-policy")).toContain("default-src 'self'");
  expect(await page.text()).toContain("Diesis playground");
  expect((await fetch(`${server.client.url}/playground/monaco.js`, { method: "HEAD" })).status).toBe(200);
});

describe.skipIf(lacksChromium)("in Chromium", () => {
  let browser;
  beforeAll(async () => void (browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] })));
  afterAll(() => browser?.close());

  async function visit(url = server.client.url, colorScheme = "light") {
    const context = await browser.newContext({ viewport: { width: 1280, height: 680 }, colorScheme });
    context.setDefaultTimeout(60_000);
    const page = await context.newPage();
    const faults = [];
    page.on("pageerror", (error) => error.message === "Canceled" || faults.push(error.message));
    page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    const textOf = async (selector) => (await page.locator(selector).allInnerTexts()).join("\n").replaceAll("\u00a0", " ");
    return {
      page,
      shows: (selector, text) => eventually(() => textOf(selector)).toContain(text),
      lacks: (selector, text) => eventually(() => textOf(selector)).not.toContain(text),
      word: (word) => page.locator(".view-line span span", { hasText: new RegExp(`^\\s*${word}\\s*$`) }).first(),
      press: (name) => page.getByRole("button", { name, exact: true }).click(),
      async typeAtEnd(text) {
        await page.locator(".view-lines").click();
        await page.keyboard.press("Control+End");
        await page.keyboard.type(text);
      },
      shoot: (name) => process.env.DIESIS_SCREENSHOTS && page.screenshot({ path: join(process.env.DIESIS_SCREENSHOTS, `${name}.png`) }),
    };
  }

  test("squiggles, hover, completion and signature help", async () => {
    const { page, shows, word, typeAtEnd, shoot } = await visit();
    await shows("#panel", "CS0246");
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

  test("a quick fix adds the using, and a rename crosses files", async () => {
    const { page, shows, lacks, word, press } = await visit();
    await page.getByRole("button", { name: "CS0246" }).click();
    await page.keyboard.press("Control+.");
    await shows(".action-widget", "System.Text");
    await page.keyboard.press("Enter");
    await shows(".view-lines", "using System.Text;");
    await lacks("#panel", "CS0246");

    await word("Under").click();
    await page.keyboard.press("F2");
    await page.locator(".rename-input:focus").fill("CheaperThan");
    await page.keyboard.press("Enter");
    await shows(".view-lines", "catalog.CheaperThan(");
    await press("Catalog.cs");
    await shows(".view-lines", "CheaperThan(decimal limit)");
  });

  test("references, the syntax tree and speculation follow the caret", async () => {
    const { page, shows, word, press, shoot } = await visit(undefined, "dark");
    await word("Price").click();
    await press("References");
    await shows("#panel", "Product.Price * Quantity");
    await shoot("references");
    await press("Syntax");
    await shows("#panel .current", "Price");
    await shoot("syntax");
    await press("Speculate");
    await page.getByLabel("Expression").fill("line.Amount > 1");
    await shows("#panel dd", "bool");
    await page.getByLabel("Expression").fill('"<b>" + "x"');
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

  test("text that is typed while the service is away is there after a reconnect and a reload", async () => {
    const relay = await startRelay(server.client.url);
    const { page, shows, typeAtEnd } = await visit(relay.url);
    await shows("#panel", "CS0246");
    relay.isDown = true;
    relay.cut();
    await shows("#state", "Reconnecting");
    await typeAtEnd("// typed offline");
    relay.isDown = false;
    await shows("#state", "Saved");
    await page.reload();
    await shows(".view-lines", "// typed offline");
  });

  test("a service with keys asks for one", async () => {
    const data = scratchFolder();
    const key = diesis(["keys", "add", "visitors", "--data", data]).stdout.trim();
    const { page, shows, press } = await visit((await spawnServer(["--data", data])).client.url);
    await page.getByLabel("This service needs an API key.").fill(key);
    await press("Open");
    await shows("#panel", "CS0246");
  });
});
