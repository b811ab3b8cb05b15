/** The pages of examples/, built from the packed package as their README says, in Chromium. */

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ownServer } from "../routes/server";
import { eventually, lacksChromium, sharedBrowser, staticServer } from "./browser";

test("the docs quote the examples", () => {
  const quotes = [...readFileSync("docs/embedding.md", "utf8").matchAll(/<!-- (examples\/\S+) -->\n```js\n([^]*?)```/g)];
  expect(quotes.length).toBeGreaterThan(2);
  for (const [, file, code] of quotes) expect(readFileSync(file, "utf8")).toContain(code);
});

describe.skipIf(lacksChromium)("in Chromium", () => {
  const visit = sharedBrowser();
  let folder;
  const run = (program, ...args) => execFileSync(program, args, { cwd: folder, encoding: "utf8", stdio: "pipe" });

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "diesis-examples-"));
    cpSync("examples", folder, { recursive: true, filter: (path) => !/node_modules|dist/.test(path) });
    mkdirSync(join(folder, "node_modules/diesis"), { recursive: true });
    const [{ filename }] = JSON.parse(run("npm", "pack", "--json", "--ignore-scripts", resolve(".")));
    run("tar", "-xzf", filename, "-C", "node_modules/diesis", "--strip-components=1");
    for (const name of ["@codemirror", ".bin", "codemirror", "monaco-editor", "esbuild", "vite"])
      symlinkSync(resolve("node_modules", name), join(folder, "node_modules", name));
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  describe.each(["vite", "esbuild"])("built with %s", (bundler) => {
    beforeAll(() => void run("npm", "run", bundler));
    const open = async (name) => visit(`${await staticServer(join(folder, "dist", bundler))}${name}/`);

    test("Monaco has a box of one line and a method's body, each with its own features", async () => {
      const { page, shows, typeAtEnd, word, shoot } = await open("monaco");
      const colourOf = (name) => word(name).evaluate((element) => getComputedStyle(element).color);
      await eventually(() => colourOf("Sum")).toBe("rgb(116, 83, 31)");
      await typeAtEnd("\n &&  order.Disc", "#condition .view-lines");
      await shows(".suggest-widget", "Discount");
      await page.keyboard.press("Enter");
      await page.keyboard.insertText("\n== nope");
      await page.keyboard.press("Control+Shift+i");
      await shows("#condition .view-line", "100 && order.Discount == nope");
      await page.locator("#condition .squiggly-error").waitFor();
      await typeAtEnd("  _ = ra", "#action .view-lines");
      await shows("#action .suggest-widget", "rate");
      await shoot(`monaco-${bundler}`);
    });

    test("CodeMirror completes, checks, explains and fixes", async () => {
      const { page, shows, typeAtEnd, shoot } = await open("codemirror");
      await typeAtEnd("\n && order.customer.StartsWith(", "#condition .cm-content");
      await shows(".cm-diesis-info", "StartsWith(");
      await page.keyboard.insertText("\norder.custmer)");
      await page.locator("#condition .cm-lintRange-error", { hasText: "custmer" }).click();
      await page.keyboard.press("Control+.");
      await page.getByRole("button", { name: "Change 'custmer' to 'customer'" }).click();
      await shows("#condition .cm-line", "> 0 && order.customer.StartsWith( order.customer)");
      await page.locator("#condition .cm-diesis-method").waitFor();
      await shows("#message .cm-diesis-keyword", "{{\n}}");
      await typeAtEnd("{{ order.lines[0].", "#message .cm-content");
      await shows(".cm-tooltip-autocomplete", "price");
      await shoot(`codemirror-${bundler}`);
    });

    test("two editors share one document of a service", async () => {
      const origin = await staticServer(join(folder, "dist", bundler));
      const { client } = await ownServer("--allowed-origins", origin.slice(0, -1));
      const { page, shows, typeAtEnd } = await visit(`${origin}service/?service=${client.url}`);
      await typeAtEnd("var a = nope;", ".cm-content");
      await page.locator(".squiggly-error").waitFor();
      await page.locator(".cm-lintRange-error").waitFor();
      await typeAtEnd(" // both");
      await shows(".cm-content", "nope; // both");
      await eventually(() => client.workspace("example").text("Program.cs")).toContain("nope; // both");
    });
  });
});
