import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import WebSocket from "ws";
import { Client, ScriptSession, Session } from "../../clients/typescript";
import { spliceBetween, splicesBetween, transplant } from "../../clients/typescript/splice";
import { sharedServer } from "../routes/server";
import { startRelay } from "./relay";

const server = sharedServer();
const eventually = (read) => expect.poll(read, { timeout: 30_000 });
const PATH = "src/A b#.cs";

function memoryStorage() {
  const items = new Map();
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, value),
    removeItem: (key) => void items.delete(key),
    key: (index) => [...items.keys()][index],
    get length() {
      return items.size;
    },
  };
}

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

test("small splices give the new text too, and undoing one's own change leaves another's", () => {
  const text = fc.array(fc.constantFrom("a", "b ", "\r\n", "\n", "😀")).map((parts) => parts.join(""));
  const apply = (before, splices) =>
    splices.reduceRight((all, { start, end, text: part }) => all.slice(0, start) + part + all.slice(end), before);
  fc.assert(
    fc.property(text, text, (before, after) => apply(before, splicesBetween(before, after)) === after),
    { seed: 1 },
  );
  expect(transplant("a\nmine", "a\n", "top\na\nmine theirs")).toBe("top\na\n theirs");
});

test("where two change the same word, both texts are kept, and the session says so", async () => {
  const { session, relay, states, stored, put } = await openSession("int n;\n");
  const conflicts = [];
  session.listen({ conflict: (path, found) => conflicts.push(...found) });
  relay.isDown = true;
  relay.cut();
  await eventually(() => states.at(-1)).toBe("offline");
  session.setText(PATH, "int ours;\n");
  await put("int theirs;\n");
  relay.isDown = false;
  await eventually(stored).toBe("<<<<<<< yours\nint ours;\n=======\nint theirs;\n>>>>>>> theirs\n");
  expect(conflicts).toMatchObject([{ ours: "int ours;\n", theirs: "int theirs;\n" }]);
});

test.each([
  [{ op: "rename", path: PATH, to: "B.cs" }, "B.cs"],
  [{ op: "remove", path: PATH }, PATH],
])("unsent text outlasts another's %j", async (change, path) => {
  const { session, relay, states, direct } = await openSession("class A { }");
  relay.isDown = true;
  relay.cut();
  await eventually(() => states.at(-1)).toBe("offline");
  session.setText(PATH, "class A { int kept; }");
  await direct.change(session.id, { changes: [change] });
  relay.isDown = false;
  await eventually(() => states.at(-1)).toBe("saved");
  expect([[...session.texts.keys()], (await direct.document(session.id, path)).text]).toEqual([[path], "class A { int kept; }"]);
});

test.each([
  [1, "anywhere"],
  [2, "anywhere"],
  [3, "apart"],
  [4, "apart"],
])("three clients type through outages and reloads, and no word is lost (seed %i, %s)", async (seed, where) => {
  const direct = new Client({ url: server.client.url, WebSocket });
  const text = Array.from({ length: 12 }, (_, line) => `// line${line}\n`).join("");
  const { id } = await direct.createWorkspace([{ name: "App", documents: [{ path: PATH, text }] }]);
  const users = [];
  for (let count = 0; count < 3; count++) {
    const [relay, storage] = [await startRelay(server.client.url), memoryStorage()];
    const client = new Client({ url: relay.url, WebSocket });
    users.push({ relay, storage, client, session: await Session.open(client, id, undefined, { storage }) });
  }
  onTestFinished(() => users.forEach(({ session }) => session.close()));
  const words = [];
  const dice = fc.sample(fc.tuple(fc.nat(2), fc.noBias(fc.nat(19)), fc.noBias(fc.nat(999))), { seed, numRuns: 120 });
  for (const [who, action, place] of dice) {
    const user = users[who];
    const { relay, session, client, storage } = user;
    if (action < 4) {
      Object.assign(relay, { isDown: action === 0, dropsAnswers: false });
      if (action < 2) relay.cut();
    } else if (action === 4) relay.dropsAnswers = true;
    else if (action === 5) {
      session.close();
      user.session = Session.resume(client, id, session, { storage });
    } else {
      const lines = session.texts.get(PATH).split("\n");
      words.push(`w${words.length}w`);
      const line = where === "apart" ? lines.findIndex((each) => each.startsWith(`// line${who * 4}`)) : place % lines.length;
      if (action % 2) lines.splice(line + 1, 0, `// ${words.at(-1)}`);
      else lines[line] += ` ${words.at(-1)}`;
      session.setText(PATH, lines.join("\n"));
    }
    await new Promise((resolve) => setTimeout(resolve, place % 25));
  }
  for (const { relay } of users) Object.assign(relay, { isDown: false, dropsAnswers: false }).cut();
  const stored = async () => (await direct.document(id, PATH)).text;
  await eventually(async () => new Set([await stored(), ...users.map(({ session }) => session.texts.get(PATH))]).size).toBe(1);
  // A conflict has the line in both its versions. Without one, each word is there once.
  const found = (await stored()).match(/w\d+w|<<<<<<</g);
  expect(where === "apart" ? found.sort() : words.filter((word) => found.includes(word)).sort()).toEqual(words.sort());
  await eventually(() => users.map(({ storage }) => storage.length)).toEqual([0, 0, 0]);
});

test("a script in an environment is checked as it is typed, and with new globals", async () => {
  const client = new Client({ url: server.client.url });
  await client.defineEnvironment("rules", { options: { mode: "expression" } });
  const browser = new Client({ url: server.client.url, ...(await client.createToken({ environment: "rules" })) });
  const session = await ScriptSession.open(browser, "rules", { text: "1" });
  onTestFinished(() => session.close());
  const codes = () => session.diagnostics.get(session.path)?.map(({ code }) => code);
  session.setText(session.path, "limit > 1");
  await eventually(codes).toEqual(["CS0103"]);
  session.setGlobals({ limit: "int" });
  await eventually(codes).toEqual([]);
});
