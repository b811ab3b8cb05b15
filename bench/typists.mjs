/**
 * Many users type at once, each in a file of their own, while another tenant's large project is checked again and again.
 * A key is a durable edit and then a completion, timed from the moment at which the key was due.
 *
 *     node bench/typists.mjs [users] [seconds]
 */

import { setTimeout as sleep } from "node:timers/promises";
import { generatedFile, startService, Typist } from "./service.mjs";

const [users = 200, seconds = 10] = process.argv.slice(2).map(Number);
const KEY_MS = 200;
const WARM_UP_KEYS = 10_000;
const LARGE_PROJECT = Array.from({ length: 150 }, (_, index) => generatedFile(index, 40));

const service = await startService(["typists", "checker"]);
const seats = [];
for (let user = 0; user < users; user++) {
  const file = generatedFile(user, 8);
  seats.push({ typist: new Typist(file, user), call: await service.connect("typists", await service.create("typists", [file])) });
}
for (let key = 0; key < WARM_UP_KEYS; key += users) await Promise.all(seats.map(press));

const began = performance.now();
const end = began + seconds * 1000;
const [checks, ...timesByUser] = await Promise.all([checkLargeProjects(), ...seats.map(type)]);
const times = timesByUser.flat().sort((left, right) => left - right);
const percentile = (share) => times[Math.floor((times.length - 1) * share)].toFixed(1);
console.log(`${users} users, ${times.length} keys, ${checks} checks of the large project`);
console.log(`ms for a key: median ${percentile(0.5)}, 90% ${percentile(0.9)}, 99% ${percentile(0.99)}, worst ${percentile(1)}`);
await service.stop();

async function press({ typist, call }) {
  const { request, caret, expected } = typist.press();
  const [, { items }] = await Promise.all([call("changes", request), call("completions", { ...caret, maxItems: 50 })]);
  if (expected && items.length < 50 && !items.some(({ label }) => label === expected)) throw new Error(`${expected} is not offered`);
}

async function type(seat, user) {
  const taken = [];
  for (let due = began + (user * KEY_MS) / users; due < end; due += KEY_MS) {
    await sleep(Math.max(0, due - performance.now()));
    await press(seat);
    taken.push(performance.now() - due);
  }
  return taken;
}

async function checkLargeProjects() {
  let count = 0;
  for (; performance.now() < end; count++) {
    const workspace = await service.create("checker", LARGE_PROJECT);
    const { diagnostics } = await service.send("checker", "POST", `${workspace}/diagnostics`);
    if (diagnostics.some(({ severity }) => severity === "error")) throw new Error("The large project has errors");
    await service.send("checker", "DELETE", workspace);
  }
  return count;
}
