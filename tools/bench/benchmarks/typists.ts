/**
 * Many users type at once, each in a file of their own, while another tenant has the corpus checked again and again.
 * A key is a durable edit and then a completion, timed from the moment at which the key was due. Nobody waits for an answer to go on
 * typing, and a key whose completion is overtaken is timed until a later one's has come.
 */

import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { WebSocket } from "ws";
import { type Server, startDiesis } from "../../conformance/servers";
import { errorsIn } from "../../conformance/text";
import type { Answers, Project } from "../../conformance/wire";
import { projectOf, Typist, userFile } from "../generated";
import { insist, type Plan, planWork } from "../plan";
import { percentile, printRow } from "../readings";
import type { Setup } from "./setup";

const CROWDS = [100, 200];
const KEY_MS = 200;
const WARM_UP_KEYS_EACH = 50;
const RUN_MS = 20_000;
const MAX_ITEMS = 50;
const CANCELLED = -32800;
const TYPISTS_KEY = "the-key-of-all-the-typists";
const CHECKER_KEY = "the-key-of-the-other-tenant";
const PERCENTILES = { median: 0.5, "90%": 0.9, "99%": 0.99, worst: 1 };

export async function typists({ corpus }: Setup): Promise<void> {
  const plan = await planWork(corpus);
  for (const users of CROWDS) await timeCrowd(users, plan, corpus.name);
}

async function timeCrowd(users: number, plan: Plan, corpusName: string): Promise<void> {
  const server = await startDiesis("--api-keys", `typists:${TYPISTS_KEY},checker:${CHECKER_KEY}`);
  try {
    const seats: Seat[] = [];
    for (let user = 0; user < users; user++) seats.push(await takeSeat(server, user));
    for (let key = 0; key < WARM_UP_KEYS_EACH; key++) await Promise.all(seats.map((seat) => seat.press()));
    const began = performance.now();
    const end = began + RUN_MS;
    const typing = Promise.all(seats.map((seat, user) => seat.typeBetween(began + (user * KEY_MS) / users, end)));
    const [timesByUser, checks] = await Promise.all([typing, checkUntil(end, server, plan)]);
    const times = timesByUser.flat();
    console.log(`${users} users, ${times.length} keys, ${checks} checks of ${corpusName}`);
    for (const [name, share] of Object.entries(PERCENTILES)) printRow(`${name} (ms)`, [percentile(times, share).toFixed(1)]);
  } finally {
    await server.stop();
  }
}

async function createWorkspace(server: Server, project: Project, apiKey: string): Promise<string> {
  const { id } = await server.send<{ id: string }>("POST", "/v1/workspaces", { projects: [project] }, apiKey);
  return `/v1/workspaces/${id}`;
}

/** Gives the number of checks. */
async function checkUntil(end: number, server: Server, { project, soundPaths }: Plan): Promise<number> {
  let count = 0;
  for (; performance.now() < end; count++) {
    const workspace = await createWorkspace(server, project, CHECKER_KEY);
    const errors = errorsIn(await server.send<Answers["diagnostics"]>("POST", `${workspace}/diagnostics`, {}, CHECKER_KEY));
    insist(!errors.some(({ path }) => path !== undefined && soundPaths.has(path)), "a valid file has an error");
    await server.send("DELETE", workspace, undefined, CHECKER_KEY);
  }
  return count;
}

async function takeSeat(server: Server, user: number): Promise<Seat> {
  const file = userFile(user);
  const workspace = await createWorkspace(server, projectOf([file]), TYPISTS_KEY);
  const headers = { authorization: `Bearer ${TYPISTS_KEY}` };
  const socket = new WebSocket(`${server.url.replace("http", "ws")}${workspace}/socket`, { headers });
  await once(socket, "open");
  return new Seat(socket, new Typist(file, user));
}

interface Reply {
  readonly id: number;
  readonly result?: unknown;
  readonly error?: { readonly code: number; readonly message: string };
}

/** One user at a socket. */
class Seat {
  private readonly waiting = new Map<number, (reply: Reply) => void>();
  private lastId = 0;

  constructor(
    private readonly socket: WebSocket,
    private readonly typist: Typist,
  ) {
    socket.on("message", (data: Buffer) => {
      const reply = JSON.parse(data.toString()) as Reply;
      this.waiting.get(reply.id)?.(reply);
      this.waiting.delete(reply.id);
    });
  }

  async typeBetween(first: number, end: number): Promise<number[]> {
    const keys: { due: number; answeredAt: Promise<number> }[] = [];
    for (let due = first; due < end; due += KEY_MS) {
      await sleep(Math.max(0, due - performance.now()));
      keys.push({ due, answeredAt: this.press() });
    }
    const times: number[] = [];
    let shownAt = Infinity;
    for (const { due, answeredAt } of keys.reverse()) {
      shownAt = Math.min(shownAt, await answeredAt);
      times.push(shownAt - due);
    }
    return times;
  }

  /** Gives the time of the answer, which is infinite for a completion that was overtaken. */
  async press(): Promise<number> {
    const { changes, caret, expected } = this.typist.press();
    const [changed, completed] = await Promise.all([
      this.call("changes", { changes }),
      this.call("completions", { ...caret, maxItems: MAX_ITEMS }),
    ]);
    insist(!changed.error, `an edit is refused: ${changed.error?.message}`);
    if (completed.error?.code === CANCELLED) return Infinity;
    insist(!completed.error, `a completion is refused: ${completed.error?.message}`);
    const { items } = completed.result as Answers["completions"];
    const mayBeCutOff = items.length === MAX_ITEMS;
    insist(!expected || mayBeCutOff || items.some(({ label }) => label === expected), `${expected} is not offered`);
    return performance.now();
  }

  private call(method: string, params: object): Promise<Reply> {
    const id = ++this.lastId;
    this.socket.send(JSON.stringify({ jsonrpc: "2.0", id, method, params }));
    return new Promise((resolve) => this.waiting.set(id, resolve));
  }
}
