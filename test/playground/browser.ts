/** Chromium, for the tests of pages. With DIESIS_SCREENSHOTS naming a folder, they also leave pictures there. */

import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { chromiumPath, launchChromium, serveFolder } from "../../tools/chromium";

export const lacksChromium = !chromiumPath && !process.env.CI;
if (lacksChromium) console.warn("Chromium is not installed, so the tests of pages are skipped.");

export const eventually = (read) => expect.poll(read, { timeout: 60_000 });

/** For one test. */
export async function staticServer(folder) {
  const { url, close } = await serveFolder(folder);
  onTestFinished(close);
  return url;
}

/** Call it within a `describe`. It gives the function that opens a page, which must throw nothing and load nothing from elsewhere. */
export function sharedBrowser() {
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());

  return async function visit(url, options = {}) {
    const context = await browser.newContext({ viewport: { width: 1280, height: 680 }, ...options });
    context.setDefaultTimeout(60_000);
    const faults = [];
    context.on("weberror", (event) => event.error().message === "Canceled" || faults.push(event.error().stack));
    context.on("request", (request) => new URL(request.url()).hostname === "127.0.0.1" || faults.push(request.url()));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    return openTab(context, url);
  };
}

async function openTab(context, url) {
  const page = await context.newPage();
  page.on("dialog", (dialog) => dialog.accept());
  await page.goto(url);
  const textOf = async (selector) => (await page.locator(selector).allInnerTexts()).join("\n").replaceAll("\u00a0", " ");
  async function typeAt(key, text, editor = ".view-lines") {
    await page.bringToFront();
    await page.locator(editor).click();
    await page.keyboard.press(key);
    await page.keyboard.type(text);
  }
  return {
    page,
    textOf,
    typeAt,
    anotherTab: (other = url) => openTab(context, other),
    shows: (selector, text) => eventually(() => textOf(selector)).toContain(text),
    lacks: (selector, text) => eventually(() => textOf(selector)).not.toContain(text),
    word: (word) => page.locator(".view-line span span", { hasText: new RegExp(`^\\s*${word}\\s*$`) }).first(),
    press: (name) => page.getByRole("button", { name, exact: true }).click(),
    typeAtEnd: (text, editor?) => typeAt("Control+End", text, editor),
    shoot: (name) => process.env.DIESIS_SCREENSHOTS && page.screenshot({ path: join(process.env.DIESIS_SCREENSHOTS, `${name}.png`) }),
  };
}
