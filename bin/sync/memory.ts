/** What a folder and a workspace last agreed on. Without it, nobody could tell which side has changed. */

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import writeFileAtomic from "write-file-atomic";
import * as z from "zod";
import type { Disk } from "../../workspace/checkout/disk";
import { hashText } from "../../workspace/checkout/files";

const byPath = <Value>(value: z.ZodType<Value>) => z.array(z.tuple([z.string(), value])).transform((entries) => new Map(entries));

const Memory = z.object({
  instance: z.string(),
  version: z.int(),
  /** The hash of each file, and a version of the workspace that has that text. */
  bases: byPath(z.object({ hash: z.string(), version: z.int() })),
  /** The hashes of a request whose answer has not come. Null stands for a removal. */
  sent: byPath(z.string().nullable()),
  /** For each DLL, what it looked like on disk, and the id that it was stored under. */
  assemblies: byPath(z.object({ stamp: z.string(), id: z.string() })),
});

export type Memory = z.output<typeof Memory>;

export class MemoryFile {
  private readonly path: string;

  constructor(
    private readonly disk: Disk,
    url: string,
    id: string,
  ) {
    this.path = `.diesis/sync/${hashText(`${url} ${id}`).slice(0, 16)}.json`;
  }

  /** Undefined when there is none, or it is damaged. */
  load(): Memory | undefined {
    try {
      return Memory.parse(JSON.parse(readFileSync(join(this.disk.root, this.path), "utf8")));
    } catch {
      return undefined;
    }
  }

  save(memory: Memory): void {
    const [file, ignoring] = [this.path, `${dirname(this.path)}/.gitignore`];
    if (![file, ignoring].every((path) => this.disk.mayWrite(path))) throw new Error(".diesis leads out of the folder");
    mkdirSync(dirname(join(this.disk.root, file)), { recursive: true });
    writeFileSync(join(this.disk.root, ignoring), "*\n");
    writeFileAtomic.sync(
      join(this.disk.root, file),
      JSON.stringify(memory, (_, value: unknown) => (value instanceof Map ? [...value] : value)),
    );
  }
}
