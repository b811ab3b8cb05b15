/**
 * Starts a bundle from the bytecode that the build left beside it, which saves parsing megabytes at every start.
 * The build makes dist/diesis.cjs and dist/worker.cjs from this file. Another Node, or another platform, does without the bytecode.
 */

import { closeSync, existsSync, openSync, readSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { Script } from "node:vm";

const stem = join(__dirname, basename(__filename, ".cjs"));
const filename = `${stem}.bundle.js`;
const bytecode = `${stem}.${process.platform}-${process.arch}-${process.version}.bytecode`;
const source = withBytesOf(filename, (bytes) => bytes.toString());
const compile = (cachedData?: Buffer) => new Script(source, { filename, cachedData });
const script = existsSync(bytecode) ? withBytesOf(bytecode, compile) : compile();
script.runInThisContext()(require, __dirname);

/** A resizable buffer gives its memory back to the system at once. Of a plain one, the allocator would keep ten megabytes for good. */
function withBytesOf<T>(path: string, use: (bytes: Buffer) => T): T {
  const { size } = statSync(path);
  const memory = new ArrayBuffer(size, { maxByteLength: size });
  const bytes = Buffer.from(memory, 0, size);
  const file = openSync(path, "r");
  readSync(file, bytes);
  closeSync(file);
  const result = use(bytes);
  memory.resize(0);
  return result;
}
