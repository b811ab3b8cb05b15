import { setImmediate as settle } from "node:timers/promises";
import { expect, test } from "vitest";
import { FairSemaphore } from "../../workspace/fair-semaphore";

/** Each piece of work is named for its tenant, as `red1`, and runs until it is finished. */
function line(width) {
  const semaphore = new FairSemaphore(width);
  const running = new Map();
  return {
    join: (name, signal?) => semaphore.pass(name.slice(0, -1), signal, () => new Promise((resolve) => running.set(name, resolve))),
    started: () => settle().then(() => [...running.keys()]),
    finish: (name) => settle().then(running.get(name)),
  };
}

test("one tenant never takes the last place", async () => {
  const { join, started } = line(3);
  for (const name of ["red1", "red2", "red3", "blue1", "green1"]) void join(name);
  expect(await started()).toEqual(["red1", "red2", "blue1"]);
});

test("tenants take turns", async () => {
  const { join, started, finish } = line(1);
  for (const name of ["red1", "red2", "red3", "blue1"]) void join(name);
  for (let turn = 0; turn < 3; turn++) await finish((await started()).at(-1));
  expect(await started()).toEqual(["red1", "red2", "blue1", "red3"]);
});

test("work that is cancelled leaves the line at once", async () => {
  const { join, started, finish } = line(1);
  const controller = new AbortController();
  const [, cancelled] = [join("red1"), join("red2", controller.signal), join("red3")];
  controller.abort();
  await expect(cancelled).rejects.toMatchObject({ code: "cancelled" });
  await finish((await started())[0]);
  expect(await started()).toEqual(["red1", "red3"]);
});
