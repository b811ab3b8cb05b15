import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { applyChanges, createSnapshot } from "../../engine/snapshots/changes";
import { DEFAULT_LIMITS } from "../../engine/limits";
import { Pool } from "../../workspace/pool/pool";
import { eventually, insert, project } from "../routes/client";

const SMALL = createSnapshot([project({ "A.cs": "a", "B.cs": "b" })]);
const LARGE = createSnapshot([project({ "A.cs": "a".repeat(300_000) })]);
const projects = [];

function startPool({ limits = {}, ...settings } = {}) {
  const workerFile = resolve("test/workspace/scripted-worker.mjs");
  const defaults = { workerFile, compiler: {}, workers: 1, warmMegabytes: 100, warmSeconds: 100 };
  const pool = new Pool({ ...defaults, ...settings, limits: { ...DEFAULT_LIMITS, ...limits } });
  onTestFinished(() => pool.close());
  const run = async (query, { signal, ...job } = {}) => {
    return JSON.parse(
      await pool.run({ tenant: "red", workspace: "w", snapshot: SMALL, projects, version: 1, query, request: {}, ...job }, signal),
    );
  };
  /** Starts a job that runs until `finish`. */
  const occupy = async (job = {}) => {
    const release = new Int32Array(new SharedArrayBuffer(4));
    const before = pool.load.running;
    const done = run("work", { ...job, request: { release } });
    await eventually(() => expect(pool.load.running).toBe(before + 1));
    const finish = () => {
      Atomics.store(release, 0, 1);
      return done;
    };
    return { done, finish };
  };
  return { pool, run, occupy };
}

test("a worker is sent only what differs from the state that it has", async () => {
  const { run } = startPool();
  expect((await run("echo")).written).toHaveLength(2);
  expect((await run("echo")).written).toEqual([]);
  const snapshot = applyChanges(SMALL, [insert("A.cs", 1, "!"), { op: "remove", path: "B.cs" }]);
  expect(await run("echo", { snapshot })).toMatchObject({ written: [["A.cs", "a!"]], removed: ["B.cs"] });
  expect(await run("echo")).toMatchObject({
    written: [
      ["A.cs", "a"],
      ["B.cs", "b"],
    ],
    removed: [],
  });
});

test("a view is sent apart, and leaves the newest state as it is", async () => {
  const { run } = startPool();
  const snapshot = applyChanges(SMALL, [insert("A.cs", 1, "!")]);
  const view = { key: "editor", newest: { version: 1, snapshot: SMALL, projects } };
  const own = [{ name: "Own" }];
  await run("echo");
  const difference = { key: "editor", written: [["A.cs", "a!"]] };
  expect(await run("echo", { snapshot, view })).toMatchObject({ written: [], view: { ...difference, projects: "newest" } });
  expect((await run("echo", { snapshot, view, projects: own })).view).toMatchObject({ ...difference, projects: own });
  expect((await run("echo", { snapshot, view, projects: own })).view).toMatchObject({ ...difference, projects: "unchanged" });
  expect(await run("echo")).toEqual({ threadId: expect.anything(), written: [], removed: [] });
});

test("a job that a newer version has overtaken becomes a view", async () => {
  const { run } = startPool();
  await run("echo", { version: 2, snapshot: applyChanges(SMALL, [insert("A.cs", 1, "!")]) });
  expect(await run("echo")).toMatchObject({ written: [], view: { key: "behind:1", written: [["A.cs", "a"]] } });
});

test("a workspace goes to the worker that has its like, and is sent as a difference; never across tenants", async () => {
  const { run } = startPool({ workers: 3 });
  const sameAgain = () => createSnapshot([project({ "A.cs": "a".repeat(300_000), "B.cs": "b" })]);
  await run("echo", { workspace: "small" });
  const { threadId } = await run("echo", { snapshot: sameAgain() });
  const snapshot = applyChanges(sameAgain(), [insert("B.cs", 1, "!")]);
  expect(await run("echo", { workspace: "copy", snapshot })).toMatchObject({ threadId, like: "w", written: [["B.cs", "b!"]] });
  expect((await run("echo", { tenant: "blue", workspace: "b", snapshot })).like).toBeUndefined();
});

test("a completion takes the place in the queue of the one that it overtakes", async () => {
  const { run, occupy } = startPool();
  const { finish } = await occupy();
  const answered = [];
  const type = (typist, job = {}) => run("echo", { typist, workspace: typist, ...job }).then(() => answered.push(typist));
  const [dropped, other] = [type("quick"), type("slow")];
  const newer = type("quick", { version: 2, snapshot: applyChanges(SMALL, [insert("A.cs", 1, "!")]) });
  await expect(dropped).rejects.toMatchObject({ code: "cancelled" });
  await Promise.all([finish(), other, newer]);
  expect(answered).toEqual(["quick", "slow"]);
});

test("a job that was sent ahead is taken back from a worker that is held up", async () => {
  const { pool, run } = startPool({ workers: 2 });
  const release = new Int32Array(new SharedArrayBuffer(4));
  const blue = { tenant: "blue", workspace: "b" };
  const { threadId } = await run("echo", blue);
  await run("echo");
  const long = run("work", { request: { release } });
  const snapshot = applyChanges(SMALL, [insert("A.cs", 1, "!")]);
  const behind = run("echo", { ...blue, snapshot, version: 2 });
  expect(pool.load).toMatchObject({ running: 1, waiting: 1 });
  expect(await behind).toMatchObject({ threadId: expect.not.toBeOneOf([threadId]), written: expect.arrayContaining([["A.cs", "a!"]]) });
  Atomics.store(release, 0, 1);
  expect(await long).toEqual({});
});

test("jobs that were sent ahead to a worker that dies are run by the next", async () => {
  const { pool, run } = startPool();
  await run("echo");
  const [failed, ...others] = await Promise.allSettled([run("crash"), run("echo"), run("echo")]);
  expect(failed.reason.message).toContain("exited with code 3");
  expect(others.map(({ value }) => value.written.length)).toEqual([2, 0]);
  expect(pool.losses).toBe(1);
});

test("a completion that was sent ahead is dropped for a newer one too", async () => {
  const { run } = startPool();
  await run("echo");
  const snapshot = applyChanges(SMALL, [insert("A.cs", 1, "!")]);
  const jobs = [run("echo"), run("echo", { typist: "me" }), run("echo", { typist: "me", version: 2, snapshot })];
  expect((await Promise.allSettled(jobs)).map(({ reason }) => reason?.code)).toEqual([undefined, "cancelled", undefined]);
});

test("a stream of jobs that keeps a worker busy does not shut out a new workspace", async () => {
  const { run } = startPool();
  await run("echo");
  let isServed = false;
  const stream = async () => {
    while (!isServed) await run("echo");
  };
  const streams = [stream(), stream(), stream()];
  expect((await run("echo", { tenant: "blue", workspace: "b" })).written).toHaveLength(2);
  isServed = true;
  await Promise.all(streams);
});

test("a free worker is sent a new version ahead of the first job on it", async () => {
  const { pool, run } = startPool();
  await run("echo", { workspace: "other", tenant: "blue" });
  pool.prepare({ tenant: "red", workspace: "w", version: 1, snapshot: SMALL, projects });
  expect((await run("echo")).written).toEqual([]);
});

test("a large workspace that no worker has or resembles is not prepared", async () => {
  const { pool, run } = startPool();
  await run("echo", { workspace: "other" });
  pool.prepare({ tenant: "red", workspace: "w", version: 1, snapshot: LARGE, projects });
  expect(pool.load.warm).toBe(1);
});

test("cancelling a job that was sent ahead leaves the others alone", async () => {
  const { run } = startPool();
  await run("echo");
  const controller = new AbortController();
  const jobs = [run("echo"), run("echo", { signal: controller.signal }), run("echo")];
  controller.abort();
  expect((await Promise.allSettled(jobs)).map(({ reason }) => reason?.code)).toEqual([undefined, "cancelled", undefined]);
});

test("forks count once against the memory of a worker", async () => {
  const { pool, run } = startPool({ warmMegabytes: 12 });
  for (let fork = 0; fork < 20; fork++) await run("echo", { workspace: `fork${fork}`, snapshot: LARGE });
  expect(pool.load.warm).toBe(20);
});

test("a job is tried again when other workspaces may have filled the heap", async () => {
  const { pool, run } = startPool({ limits: { maxWorkerMegabytes: 32 } });
  await run("echo", { workspace: "other" });
  await expect(run("hoard")).rejects.toThrow("max-worker-megabytes");
  expect(pool.losses).toBe(2);
});

test("a workspace that was evicted is sent again in full", async () => {
  const { run } = startPool({ warmMegabytes: 1 });
  await run("echo");
  await run("echo", { workspace: "other", snapshot: LARGE });
  expect((await run("echo")).written).toHaveLength(2);
});

test("cancelling a running job frees its worker, which lives on", async () => {
  const { run, occupy } = startPool();
  const { threadId } = await run("echo");
  const controller = new AbortController();
  const { done } = await occupy({ signal: controller.signal });
  controller.abort();
  await expect(done).rejects.toMatchObject({ code: "cancelled" });
  expect(await run("echo")).toMatchObject({ threadId, written: [] });
});

test("a deadline ends a job at its next checkpoint", async () => {
  const { pool, run } = startPool({ limits: { maxQueryMs: 50 } });
  const endless = run("work", { request: { release: new Int32Array(new SharedArrayBuffer(4)) } });
  await expect(endless).rejects.toMatchObject({ code: "deadline-exceeded", facts: { limit: "max-query-ms" } });
  expect(pool.losses).toBe(0);
});

test.each([
  ["hang", { maxQueryMs: 500 }, "max-query-ms"],
  ["hoard", { maxWorkerMegabytes: 32 }, "max-worker-megabytes"],
  ["crash", {}, "exited with code 3"],
])("a worker that is told to %s is replaced, and only that job fails", async (query, limits, cause) => {
  const { pool, run } = startPool({ limits });
  const [failed, next] = await Promise.allSettled([run(query), run("echo")]);
  expect(failed.reason.message).toContain(cause);
  expect(next.value.written).toHaveLength(2);
  expect(pool.losses).toBe(1);
});

test("a workspace that waits behind a long job moves to another worker", async () => {
  const { run, occupy } = startPool({ workers: 2 });
  const blue = { tenant: "blue", workspace: "b" };
  const before = await run("echo", blue);
  const { finish } = await occupy();
  expect((await run("echo", blue)).threadId).not.toBe(before.threadId);
  await finish();
});

test("with no other worker, the long job steps aside and is finished later", async () => {
  const { run, occupy } = startPool();
  const { finish } = await occupy();
  expect((await run("echo", { tenant: "blue", workspace: "b" })).written).toHaveLength(2);
  expect(await finish()).toEqual({});
});

test("a large workspace is kept apart from the small ones, and its worker ends when it is gone", async () => {
  const { pool, run } = startPool({ workers: 2 });
  const small = await run("echo");
  expect((await run("echo", { workspace: "large", snapshot: LARGE })).threadId).not.toBe(small.threadId);
  pool.forget("large");
  pool.releaseIdle();
  expect(pool.load.workers).toBe(1);
  expect((await run("echo")).threadId).toBe(small.threadId);
});

test("the last worker is replaced once a large workspace has gone cold, but not for a small one", async () => {
  const { pool, run } = startPool({ warmSeconds: 0.01 });
  const threadAfter = async (snapshot) => {
    await run("echo", { snapshot });
    await sleep(30);
    pool.releaseIdle();
    expect(pool.load).toMatchObject({ workers: 1, warm: 0 });
    return (await run("echo")).threadId;
  };
  const { threadId } = await run("echo");
  expect(await threadAfter(SMALL)).toBe(threadId);
  expect(await threadAfter(LARGE)).not.toBe(threadId);
  expect(pool.losses).toBe(0);
});

test("one tenant's long jobs never take the last worker", async () => {
  const { pool, run, occupy } = startPool({ workers: 2 });
  const release = new Int32Array(new SharedArrayBuffer(4));
  const { finish } = await occupy();
  const second = run("work", { workspace: "second", request: { release } });
  await run("echo", { tenant: "blue", workspace: "b" });
  expect(pool.load).toMatchObject({ workers: 2, running: 1, waiting: 1 });
  Atomics.store(release, 0, 1);
  await Promise.all([finish(), second]);
});

test("tenants take turns, and one tenant's queue is bounded", async () => {
  const { run } = startPool({ limits: { maxPendingQueries: 3 } });
  const order = [];
  const jobs = ["red", "red", "red", "red", "blue"].map((tenant) =>
    run("echo", { tenant, workspace: tenant }).then(() => order.push(tenant)),
  );
  expect((await Promise.allSettled(jobs))[3].reason.facts).toEqual({ limit: "max-pending-queries" });
  expect(order).toEqual(["red", "blue", "red", "red"]);
});

test("a worker that cannot start fails the waiting jobs", async () => {
  const { run } = startPool({ workerFile: resolve("test/workspace/no-such-worker.mjs") });
  await expect(run("echo")).rejects.toThrow("no-such-worker");
});
