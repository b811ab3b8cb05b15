/** Two processes on one PostgreSQL database. */

import { describe, expect, test } from "vitest";
import { eventually, insert } from "../routes/client";
import { lacksPostgres, usePostgres } from "../workspace/postgres";
import { spawnServer } from "./process";
import { LEDGERS, Writers } from "./writers";

describe.skipIf(lacksPostgres)("replicas", () => {
  const postgres = usePostgres();

  /** They start together, and so race to create the schema. */
  async function startPair(documents) {
    const store = await postgres.newStore();
    const servers = await Promise.all([spawnServer(store), spawnServer(store)]);
    const { id } = await servers[0].client.create(documents);
    return { servers, views: servers.map(({ client }) => client.workspace(id)) };
  }

  test("either one answers for what the other wrote, deleted or signed", async () => {
    const { servers, views } = await startPair({ "A.cs": "a" });
    expect(await views[1].text("A.cs")).toBe("a");
    await views[0].change(insert("A.cs", 1, "b"));
    expect((await views[1].ask("syntax-tree", { path: "A.cs" })).version).toBe(2);
    const { token } = await servers[0].client.ok("post", "/v1/tokens", { workspace: views[0].id });
    expect((await servers[1].client.as(token).ok("get", views[0].path)).version).toBe(2);
    await servers[0].client.ok("delete", views[0].path);
    await servers[0].client.create({ "A.cs": "again" }, views[0].id);
    expect(await views[1].text("A.cs")).toBe("again");
  });

  test("racing writers lose nothing when one replica is killed, and a subscriber sees every version once", async () => {
    const { servers, views } = await startPair(LEDGERS);
    const socket = await views[1].connect();
    await socket.call("subscribe", { paths: [] });
    const writers = new Writers();
    const writing = [writers.write(views[0]), writers.write(views[0]), writers.write(views[1], 60), writers.write(views[1], 60)];
    await eventually(() => expect(writers.acknowledged.size).toBeGreaterThan(120));
    await Promise.all([servers[0].signal("SIGKILL"), ...writing]);
    await writers.write(views[1], 3);
    await writers.verify(views[1]);
    const { version } = await views[1].outline();
    await socket.notified("changed", version);
    expect(socket.notifications("changed").map((change) => change.version)).toEqual(
      Array.from({ length: version - 1 }, (_, index) => index + 2),
    );
  });

  test("while the database is down requests are refused; afterwards they work, and sockets catch up", async () => {
    const { servers, views } = await startPair({ "A.cs": "" });
    const socket = await views[1].connect();
    await socket.call("subscribe", { paths: [] });
    const request = { changes: [insert("A.cs", 0, "x")], idempotencyKey: "once" };
    postgres.stop();
    const refusals = [await views[0].refused("changes", request), (await servers[0].client.send("get", "/readyz")).body];
    postgres.start();
    expect(refusals).toMatchObject([{ code: "unavailable" }, { status: 503 }]);
    await eventually(() => views[0].ask("changes", request));
    expect((await socket.notified("changed", 2)).changes).toEqual(request.changes);
    expect(await views[1].text("A.cs")).toBe("x");
  });
});
