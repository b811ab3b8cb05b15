/** Brings a folder and a workspace together. A round compares the hashes of both with those on which they last agreed. */

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type * as z from "zod";
import { mergeTexts } from "../../engine/snapshots/merge";
import { Refusal } from "../../engine/refusal";
import type { ChangedWorkspace, FileList } from "../../openapi/checkouts";
import { Disk, DiskFile } from "../../workspace/checkout/disk";
import { hashText, isAssemblyPath, isBinaryPath, isTracked } from "../../workspace/checkout/files";
import { decodeFile } from "../../workspace/files/encoding";
import { shapesProjects } from "../../workspace/import/folder";
import type { ImportOptions } from "../../workspace/import/report";
import { slicesOf } from "../../workspace/slices";
import { describeReport, type Remote, ServiceRefusal } from "../remote";
import { type Memory, MemoryFile } from "./memory";

export interface SyncOptions extends ImportOptions {
  readonly id: string;
  /** Whether the workspace's changes are written to disk. */
  readonly writesBack: boolean;
  /** Whose text a file gets that cannot be merged. */
  readonly prefer?: "disk" | "service";
}

type Listing = Omit<z.output<typeof FileList>, "files"> & { readonly hashes: Map<string, string> };

/** A file's new text; none for a removal. */
type Upload = { readonly path: string; readonly text: string | undefined; readonly isAgreed: boolean };

/** The most text in one request. */
const BATCH_CHARS = 4 * 1024 * 1024;

export class Synchronizer {
  private readonly disk: Disk;
  private readonly memoryFile: MemoryFile;
  private memory: Memory | undefined;
  /** What was said in the last round, which is not said again. */
  private said = new Set<string>();
  private notes = new Set<string>();
  private conflicts = 0;
  private lastReport = "";

  constructor(
    folder: string,
    private readonly remote: Remote,
    private readonly options: SyncOptions,
    private readonly say: (line: string) => void,
  ) {
    this.disk = new Disk(folder);
    this.memoryFile = new MemoryFile(this.disk, remote.url, options.id);
    this.memory = this.memoryFile.load();
  }

  /** Answers with the workspace's version, and the number of files that were left alone. */
  async run(): Promise<{ version: number; conflicts: number }> {
    for (;;) {
      try {
        return await this.round();
      } catch (error) {
        const code = error instanceof ServiceRefusal ? error.problem.code : error instanceof Refusal && error.code;
        if (code !== "stale-version") throw error;
      }
    }
  }

  private async round(): Promise<{ version: number; conflicts: number }> {
    [this.said, this.notes, this.conflicts] = [this.notes, new Set(), 0];
    // A folder that is gone, as an unmounted one, is not a folder whose files were all deleted.
    if (!existsSync(this.disk.root)) throw new Error(`${this.disk.root} is gone.`);
    if (!this.memory && this.disk.trackedIn("").length === 0)
      throw new Error(`There is no solution, C# project or C# file in ${this.disk.root}.`);
    const listing = await this.list();
    const memory = this.recall(listing);
    const files = await this.withAssemblyIds(this.disk.readAll(this.disk.trackedIn("")), memory);
    const uploads: Upload[] = [];
    const paths = [...new Set([...files.keys(), ...listing.hashes.keys(), ...memory.bases.keys()])];
    // Removals come first, for a rename that changes only the case of a letter.
    for (const path of paths.sort((left, right) => Number(listing.hashes.has(left)) - Number(listing.hashes.has(right)))) {
      const file = files.get(path);
      if (typeof file === "string") this.note(`${path} is left out. ${file}`);
      else uploads.push(...(await this.settle(path, file, listing, memory)));
    }
    await this.upload(uploads, listing, memory);
    this.remember(memory);
    return { version: memory.version, conflicts: this.conflicts };
  }

  /** Writes the file if it must be written, and answers with what the workspace needs. */
  private async settle(path: string, file: DiskFile | undefined, { hashes, version }: Listing, { bases }: Memory): Promise<Upload[]> {
    const [theirs, base] = [hashes.get(path), bases.get(path)];
    const agree = () => (theirs === undefined ? bases.delete(path) : bases.set(path, { hash: theirs, version }));
    if (theirs === file?.hash || theirs === base?.hash) {
      agree();
      return theirs === file?.hash ? [] : [{ path, text: file?.text, isAgreed: true }];
    }
    const isUntouched = file?.hash === base?.hash;
    const stored = theirs === undefined ? undefined : await this.textOf(path, version);
    let text = isUntouched ? stored : await this.merge(path, file?.text, stored, base?.version);
    if (text === false) {
      if (!this.options.prefer)
        return this.leaveAlone(`${path} has changed on both sides, and is left alone. Make them agree, or use --prefer.`);
      text = this.options.prefer === "disk" ? file?.text : stored;
    }
    const isOnDisk = text === file?.text || this.options.writesBack;
    if (!isOnDisk) this.note(`${path} has changes in the workspace, which --watch would write to disk.`);
    else if (text !== file?.text && !this.write(path, file?.text, text)) return [];
    if (isOnDisk) agree();
    return text === stored ? [] : [{ path, text, isAgreed: isOnDisk }];
  }

  /** False where there is no merge. */
  private async merge(
    path: string,
    ours: string | undefined,
    theirs: string | undefined,
    baseVersion: number | undefined,
  ): Promise<string | false> {
    if (ours === undefined || theirs === undefined || baseVersion === undefined || isBinaryPath(path)) return false;
    try {
      const { text, conflicts } = mergeTexts(await this.textOf(path, baseVersion), ours, theirs);
      return conflicts.length === 0 && text;
    } catch (error) {
      if (error instanceof ServiceRefusal && error.problem.code === "version-expired") return false;
      throw error;
    }
  }

  private write(path: string, before: string | undefined, after: string | undefined): boolean {
    try {
      this.disk.write([{ path, before, after }]);
      this.say(`${after === undefined ? "Removed" : "Wrote"} ${path}`);
      return true;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // For a file that has just changed, the watcher brings another round.
      this.leaveAlone(error.message);
      return false;
    }
  }

  private async upload(uploads: Upload[], listing: Listing, memory: Memory): Promise<void> {
    const {
      entry = listing.options?.entry,
      configuration = listing.options?.configuration,
      framework = listing.options?.framework,
    } = this.options;
    const options = { entry, configuration, framework };
    uploads.sort((left, right) => Number(shapesProjects(right.path)) - Number(shapesProjects(left.path)));
    const batches = slicesOf(uploads, ({ text = "" }) => text.length, BATCH_CHARS);
    if (batches.length === 0 && JSON.stringify(options) !== JSON.stringify(listing.options)) batches.push([]);
    let [count, report] = [0, listing.report];
    for (const batch of batches) {
      memory.sent = new Map(
        batch.filter(({ isAgreed }) => isAgreed).map(({ path, text }) => [path, text === undefined ? null : hashText(text)]),
      );
      this.remember(memory);
      const changes = batch.map(({ path, text }) => (text === undefined ? { op: "remove", path } : { op: "put", path, text }));
      const answer = await this.call<z.output<typeof ChangedWorkspace>>("sync", { baseVersion: memory.version, changes, ...options });
      this.acknowledge(memory, answer.version, () => true);
      report = answer.report ?? report;
      count += batch.length;
      this.say(`Sent ${count} of ${uploads.length} ${uploads.length === 1 ? "file" : "files"}: version ${answer.version}`);
    }
    const summary = report ? describeReport(this.options.id, report) : "";
    const shape = summary.replace(/\d+ documents/g, "");
    if (shape !== this.lastReport) this.say(summary);
    this.lastReport = shape;
  }

  private acknowledge(memory: Memory, version: number, hasArrived: (path: string, hash: string | undefined) => boolean): void {
    for (const [path, hash] of memory.sent) {
      if (!hasArrived(path, hash ?? undefined)) continue;
      if (hash === null) memory.bases.delete(path);
      else memory.bases.set(path, { hash, version });
    }
    memory.sent.clear();
    memory.version = version;
  }

  /** For a workspace that is new to this folder, or that was restored to an earlier state, the disk is the truth. */
  private recall({ instance, version, hashes }: Listing): Memory {
    if (this.memory?.instance !== instance || this.memory.version > version) {
      const bases = new Map([...hashes].map(([path, hash]) => [path, { hash, version }]));
      this.memory = { instance, version, bases, sent: new Map(), assemblies: new Map() };
    }
    this.acknowledge(this.memory, version, (path, hash) => hashes.get(path) === hash);
    return this.memory;
  }

  private remember(memory: Memory): void {
    try {
      this.memoryFile.save(memory);
    } catch (error) {
      this.note(`What was sent cannot be noted (${(error as Error).message}), so the next start takes the disk as the truth.`);
    }
  }

  /** Creates the workspace if there is none. */
  private async list(): Promise<Listing> {
    const pageAfter = (request: object) => this.call<z.output<typeof FileList>>("files", { limit: 10_000, ...request });
    const first = await pageAfter({}).catch(async (error: unknown) => {
      if (!(error instanceof ServiceRefusal) || error.problem.code !== "workspace-not-found") throw error;
      await this.remote.json("workspaces", { id: this.options.id, projects: [] });
      return pageAfter({});
    });
    let page = first;
    const files = [...first.files];
    while (page.next !== undefined) {
      page = await pageAfter({ version: first.version, after: page.next });
      files.push(...page.files);
    }
    return { ...first, hashes: new Map(files.filter(({ path }) => isTracked(path)).map(({ path, hash }) => [path, hash])) };
  }

  /** A DLL is stored beside the workspace, whose document for it holds the id. */
  private async withAssemblyIds(files: Map<string, DiskFile | string>, { assemblies }: Memory): Promise<Map<string, DiskFile | string>> {
    for (const [path, file] of files) {
      if (!isAssemblyPath(path) || typeof file === "string") continue;
      if (assemblies.get(path)?.stamp !== file.text) assemblies.set(path, { stamp: file.text, id: await this.store(path) });
      files.set(path, new DiskFile(assemblies.get(path)!.id));
    }
    return files;
  }

  /** Empty for a DLL that is no assembly, which matters only if a project refers to it. */
  private async store(path: string): Promise<string> {
    const [image, xml] = [path, path.replace(/dll$/i, "xml")].map((each) => join(this.disk.root, each));
    const documentation = existsSync(xml) ? decodeFile(readFileSync(xml)).text : undefined;
    try {
      return (await this.remote.json<{ id: string }>("assemblies", { image: readFileSync(image, "base64"), documentation })).id;
    } catch (error) {
      if (error instanceof ServiceRefusal && error.problem.code === "invalid-assembly") return "";
      throw error;
    }
  }

  private async textOf(path: string, version: number): Promise<string> {
    const address = `workspaces/${this.options.id}/documents/${path.split("/").map(encodeURIComponent).join("/")}?version=${version}`;
    return (await this.remote.json<{ text: string }>(address)).text;
  }

  private call<Answer>(method: string, request: object): Promise<Answer> {
    return this.remote.json(`workspaces/${this.options.id}/${method}`, request);
  }

  private leaveAlone(sentence: string): [] {
    this.conflicts++;
    this.note(sentence);
    return [];
  }

  private note(sentence: string): void {
    if (!this.said.has(sentence) && !this.notes.has(sentence)) this.say(sentence);
    this.notes.add(sentence);
  }
}
