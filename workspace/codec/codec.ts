/** Keeps the parsing, encoding and hashing of large texts off the main thread. */

import { setImmediate as nextTurn } from "node:timers/promises";
import { deserialize } from "node:v8";
import { Worker } from "node:worker_threads";
import type { Limits } from "../../engine/limits";
import { Refusal, type RefusalCode } from "../../engine/refusal";
import { suspendTuning } from "../pool/engine-tuning";
import { SLICE_CHARS, slicesOf } from "../slices";
import { encode, type Encoded } from "./encoded";
import { parseRequest } from "./exact-numbers";
import { textHoldersIn } from "./json";

/** Starting the thread costs about as much as the work on so many characters, so it starts once that much has come up. */
const CHARS_WORTH_A_THREAD = 6 * 1024 * 1024;

/** The thread ends when it has had nothing to do for so long, which frees its memory. */
const IDLE_MS = 10_000;

export type CodecTask =
  { readonly json: Uint8Array; readonly mayRun: boolean } | { readonly tenant: string; readonly texts: readonly string[] };

export interface Parsed {
  /** The JSON, with every text left empty. */
  readonly outline: string;
  /** The texts, serialized. */
  readonly slices: Uint8Array[];
}

export type CodecReply =
  | { readonly result: Parsed | Encoded[] }
  | { readonly refusal: { readonly code: RefusalCode; readonly detail: string; readonly facts: Refusal["facts"] } };

export class Codec {
  private worker: Worker | undefined;
  /** The thread answers in order. */
  private readonly waiting: { resolve(result: unknown): void; reject(error: unknown): void }[] = [];
  private idle: NodeJS.Timeout | undefined;
  private largeChars = 0;

  constructor(
    private readonly threadFile: string,
    private readonly limits: Limits,
  ) {}

  /** A promise only where the JSON is large. The bytes are then used up. `mayRun` keeps every digit of the values of a `run`. */
  parse(json: Buffer, mayRun = false): unknown {
    return this.isForThread(json.length) ? this.parseOnThread(json, mayRun) : parseRequest(json.toString(), this.limits, mayRun);
  }

  async encode(tenant: string, texts: readonly string[]): Promise<Encoded[]> {
    const isForThread = this.isForThread(texts.reduce((sum, text) => sum + text.length, 0));
    const encoded: Encoded[] = [];
    for (const slice of slicesOf(texts, (text) => text.length)) {
      if (encoded.length > 0) await nextTurn();
      encoded.push(...(isForThread ? await this.ask<Encoded[]>({ tenant, texts: slice }) : slice.map((text) => encode(tenant, text))));
    }
    return encoded;
  }

  close(): void {
    this.end(new Refusal("unavailable", "The server is shutting down. Try again."));
  }

  private isForThread(chars: number): boolean {
    if (chars < SLICE_CHARS) return false;
    this.largeChars += chars;
    return this.largeChars >= CHARS_WORTH_A_THREAD;
  }

  private async parseOnThread(json: Buffer, mayRun: boolean): Promise<unknown> {
    const ownsItsMemory = json.byteLength === json.buffer.byteLength;
    const { outline, slices } = await this.ask<Parsed>({ json, mayRun }, ownsItsMemory ? [json.buffer as ArrayBuffer] : []);
    const value: unknown = JSON.parse(outline);
    const holders = textHoldersIn(value);
    let filled = 0;
    for (const slice of slices) {
      for (const text of deserialize(slice) as string[]) holders[filled++].text = text;
      await nextTurn();
    }
    return value;
  }

  private ask<Result>(task: CodecTask, transfer: ArrayBuffer[] = []): Promise<Result> {
    clearTimeout(this.idle);
    this.worker ??= this.start();
    this.worker.postMessage(task, transfer);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  private start(): Worker {
    const resumeTuning = suspendTuning();
    const worker = new Worker(this.threadFile, { workerData: this.limits });
    worker.once("message", resumeTuning).once("exit", resumeTuning);
    worker.on("error", (error) => this.end(error)).on("message", (reply: CodecReply) => this.receive(reply));
    return worker;
  }

  private receive(reply: CodecReply): void {
    const asker = this.waiting.shift();
    if ("result" in reply) asker?.resolve(reply.result);
    else asker?.reject(new Refusal(reply.refusal.code, reply.refusal.detail, reply.refusal.facts));
    if (this.waiting.length === 0) this.idle = setTimeout(() => this.close(), IDLE_MS).unref();
  }

  private end(error: unknown): void {
    clearTimeout(this.idle);
    void this.worker?.removeAllListeners("message").terminate();
    this.worker = undefined;
    this.largeChars = 0;
    for (const asker of this.waiting.splice(0)) asker.reject(error);
  }
}
