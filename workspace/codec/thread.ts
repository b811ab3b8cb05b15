/** The entry point of the thread that parses large requests, and encodes and hashes their texts. */

import { serialize } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import type { Limits } from "../../engine/limits";
import { Refusal } from "../../engine/refusal";
import { slicesOf } from "../slices";
import type { CodecReply, CodecTask, Parsed } from "./codec";
import { encode } from "./encoded";
import { parseRequest } from "./exact-numbers";
import { textHoldersIn } from "./json";

const port = parentPort!;
const reply = (message: CodecReply, transfer: Uint8Array[] = []) =>
  port.postMessage(
    message,
    transfer.map(({ buffer }) => buffer as ArrayBuffer),
  );

port.on("message", (task: CodecTask) => {
  try {
    if ("texts" in task) return reply({ result: task.texts.map((text) => encode(task.tenant, text)) });
    const parsed = parse(task.json, task.mayRun);
    reply({ result: parsed }, parsed.slices);
  } catch (error) {
    const refusal = error instanceof RangeError ? new Refusal("invalid-request", "The JSON is nested too deeply.") : error;
    if (!(refusal instanceof Refusal)) throw error;
    reply({ refusal: { code: refusal.code, detail: refusal.message, facts: refusal.facts } });
  }
});

function parse({ buffer, byteOffset, byteLength }: Uint8Array, mayRun: boolean): Parsed {
  const json = parseRequest(Buffer.from(buffer, byteOffset, byteLength).toString(), workerData as Limits, mayRun);
  const holders = textHoldersIn(json);
  const texts = holders.map(({ text }) => text);
  for (const holder of holders) holder.text = "";
  return { outline: JSON.stringify(json), slices: slicesOf(texts, (text) => text.length).map((slice) => serialize(slice)) };
}
