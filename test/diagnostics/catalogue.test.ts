/** The catalogue of diagnostics, and the page that lists it. `npm run diagnostics` writes the page's table anew. */

import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, test } from "vitest";
import type { Descriptor } from "../../src/diagnostics/descriptor";

const FOLDER = "src/diagnostics/catalogue";
const PAGE = "docs/diagnostics.md";
const HEADING = "## Checked\n";

/** An export is a descriptor, or a table of them. */
const descriptorsIn = (value): Descriptor[] => (value?.code ? [value] : Object.values(value ?? {}).flatMap(descriptorsIn));

const families = await Promise.all(
  readdirSync(FOLDER).map(async (file) => {
    const exports = await import(`../../src/diagnostics/catalogue/${basename(file, ".ts")}.ts`);
    const [, purpose] = /^\/\*\* (.*) \*\//.exec(readFileSync(`${FOLDER}/${file}`, "utf8"))!;
    return { purpose, names: Object.keys(exports), descriptors: Object.values(exports).flatMap(descriptorsIn) };
  }),
);
const codes = families.flatMap(({ descriptors }) => descriptors.map(({ code }) => code));
const manual = readFileSync(PAGE, "utf8").split(HEADING)[0];

test("every code stands once", () => {
  expect(codes.filter((code, index) => codes.indexOf(code) < index)).toEqual([]);
});

test("every descriptor is used", () => {
  const files = ["src", "engine", "workspace"].flatMap((room) =>
    readdirSync(room, { recursive: true }).map((file) => `${room}/${String(file).replaceAll("\\", "/")}`),
  );
  const sources = files.filter((file) => file.endsWith(".ts") && !file.startsWith(FOLDER));
  const words = new Set(sources.flatMap((file) => readFileSync(file, "utf8").match(/\w+/g)));
  expect(families.flatMap(({ names }) => names).filter((name) => !words.has(name))).toEqual([]);
});

test("every code has a program that causes it", () => {
  const files = readdirSync("test", { recursive: true, encoding: "utf8" }).filter((file) => /\.(ts|txt)$/.test(file));
  const marks = files.flatMap(
    (file) => readFileSync(`test/${file}`, "utf8").match(/(?<=\{\||\/\/ |")CS\d{4}(?=[:"\n])|(DX|RZ)\d{4,5}/g) ?? [],
  );
  const caused = new Set(marks);
  expect(codes.filter((code) => !caused.has(code))).toEqual([]);
});

test("what the page calls unchecked is not in the catalogue", () => {
  const ranges = [...manual.split("## Not checked")[1].matchAll(/(CS\d{4})(?: to (CS\d{4}))?/g)];
  expect(ranges.length).toBeGreaterThan(0);
  expect(codes.filter((code) => ranges.some(([, first, last = first]) => code >= first && code <= last))).toEqual([]);
});

test("the page lists the catalogue", async () => {
  const row = ({ code, severity, template }: Descriptor) => `| ${code} | ${severity} | ${template.replace(/[|<>*_\\[\]`&]/g, "\\$&")} |\n`;
  const sections = families.map(({ purpose, descriptors }) => {
    const rows = descriptors.toSorted((a, b) => a.code.localeCompare(b.code)).map(row);
    return [`\n### ${purpose.replace(/\.$/, "")}\n`, "| Code | Severity | Message |", "| --- | --- | --- |", rows.join("")].join("\n");
  });
  const note = `\n\`npm run diagnostics\` lists these ${codes.length} codes from \`${FOLDER}/\`. In a message, \`{0}\` stands for a name or a type.\n`;
  await expect(manual + HEADING + note + sections.join("")).toMatchFileSnapshot(`../../${PAGE}`);
});
