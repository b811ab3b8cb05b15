import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import WebSocket from "ws";
import { Client, Session } from "../../clients/typescript";
import { merge, spliceBetween } from "../../clients/typescript/splice";
import { sharedServer } from "../routes/server";
import { startRelay } from "./relay";

const server = sharedServer();
const eventually = (read) => expect.poll(read, { timeout: 30_000 });
const PATH = "src/A b#.cs";

async function openSession(text) {
  const direct = new Client({ url: server.client.url, WebSocket });
  const { id } = await direct.createWorkspace([{ name: "App", documents: [{ path: PATH, text }] }]);
  const relay = await startRelay(server.client.url);
  const session = await Session.open(new Client({ url: relay.url, WebSocket }), id);
  onTestFinished(() => session.close());
  const states = [];
  session.listen({ state: (state) => states.push(state) });
  const stored = async () => (await direct.document(id, PATH)).text;
  const put = (other) => direct.change(id, { changes: [{ op: "put", path: PATH, text: other }] });
  return { session, relay, states, stored, put, direct };
}

test("a refusal is an error with the problem's code, and a dead address says so", async () => {
  const client = new Client({ url: server.client.url });
  await expect(client.workspace("absent")).rejects.toMatchObject({ problem: { code: "workspace-not-found" } });
  const { type } = await client.snippet("speculate", { text: "", position: { offset: 0 }, code: "1 + 2L" });
  expect(type).toBe("long");
  const relay = await startRelay(server.client.url);
  relay.isDown = true;
  await expect(new Client({ url: relay.url }).workspace("any")).rejects.toThrow("does not answer");
});

test("a query sees what was just typed, and diagnostics follow", async () => {
  const { session, stored } = await openSession("class A { }");
  session.setText(PATH, "class A { string s = 1; }");
  expect((await session.query("symbol", { path: PATH, position: { offset: 17 } })).symbol.name).toBe("s");
  await eventually(stored).toBe("class A { string s = 1; }");
  await eventually(() => session.diagnostics.get(PATH)?.map(({ code }) => code)).toContain("CS0029");
});

test("what is typed offline is merged with another's change after the reconnect", async () => {
  const { session, relay, states, stored, put } = await openSession("// one\nclass A { }\n// two");
  relay.isDown = true;
  relay.cut();
  await eventually(() => states.at(-1)).toBe("offline");
  session.setText(PATH, "// ours\nclass A { }\n// two");
  await put("// one\nclass A { }\n// theirs");
  relay.isDown = false;
  await eventually(stored).toBe("// ours\nclass A { }\n// theirs");
  expect(session.texts.get(PATH)).toBe(await stored());
});

test("a change whose answer was lost counts once, even if it was undone meanwhile", async () => {
  const { session, relay, stored } = await openSession("a-b");
  relay.dropsAnswers = true;
  session.setText(PATH, "Xa-b");
  await eventually(stored).toBe("Xa-b");
  session.setText(PATH, "a-bY");
  relay.dropsAnswers = false;
  relay.cut();
  await eventually(stored).toBe("a-bY");
});

test("a deleted workspace is a refusal, and the text stays", async () => {
  const { session, states, direct } = await openSession("class A { }");
  await direct.deleteWorkspace(session.id);
  await eventually(() => states.at(-1)).toBe("refused");
  expect(session.texts.get(PATH)).toBe("class A { }");
});

test("a splice gives the new text, and splits no line end or surrogate pair", () => {
  const text = fc.array(fc.constantFrom("a", "b", "\r\n", "\n", "😀", "😁")).map((parts) => parts.join(""));
  const property = fc.property(text, text, (before, after) => {
    const { start, end, text: inserted } = spliceBetween(before, after);
    expect(before.slice(0, start) + inserted + before.slice(end)).toBe(after);
    for (const part of [before.slice(0, start), before.slice(0, end), inserted])
      expect(part.isWellFormed() && !part.endsWith("\r")).toBe(true);
  });
  fc.assert(property, { seed: 1 });
});

test("where two changes touch, ours wins", () => {
  expect(merge("int n;", "int ours;", "int theirs;")).toBe("int ours;");
});
