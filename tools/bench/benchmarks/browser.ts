/** `diesis/worker` in Chromium, loaded from localhost with an empty cache. */

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { launchChromium, serveFolder } from "../../chromium";
import { insist } from "../plan";
import { compare, median, percentile } from "../readings";
import type { Setup } from "./setup";

const KEYS = 60;

/** Runs in the page. Each completion follows a key. */
const TYPIST = `(async () => {
  const began = performance.now();
  const { Client } = await import("/client.js");
  const client = new Client({ worker: new Worker("/web-worker.js") });
  const usings = ["System", "System.Collections.Generic", "System.Linq"];
  await client.defineEnvironment("rules", { options: { usings, globals: { prices: "List<decimal>" } } });
  const times = [];
  let hasFound = true;
  for (let key = 0; key <= ${KEYS}; key++) {
    const text = "var limit = " + key + ";\\nprices.Where(price => price > limit)." + "Sum".slice(0, key % 3);
    const start = key === 0 ? began : performance.now();
    const { items } = await client.script("rules", "completions", { text, position: { offset: text.length } });
    times.push(performance.now() - start);
    hasFound &&= items.some(({ label }) => label === "Sum");
    await new Promise((resolve) => setTimeout(resolve, 30));
  }
  return { times, hasFound };
})()`;

export async function browser({ rounds }: Setup): Promise<void> {
  const server = await serveFolder("dist");
  const chromium = await launchChromium();
  try {
    await compare([{ name: "worker" }], rounds, async () => {
      const page = await chromium.newPage();
      await page.goto(`${server.url}BUNDLED-LICENSES.txt`);
      const { times, hasFound } = await page.evaluate<{ times: number[]; hasFound: boolean }>(TYPIST);
      await page.close();
      insist(hasFound, "Sum is not offered");
      return {
        "first completion (ms)": times[0],
        "later, median (ms)": median(times.slice(1)),
        "later, p90 (ms)": percentile(times.slice(1), 0.9),
        "gzipped (kB)": gzipSync(readFileSync("dist/web-worker.js")).length / 1000,
      };
    });
  } finally {
    await chromium.close();
    server.close();
  }
}
