/** The entry point of the thread that carries out one import. */

import { parentPort, workerData } from "node:worker_threads";
import { keptFilesOf } from "../checkout/kept-files";
import { FolderSource, type FileSource } from "../files/file-source";
import { TextSource } from "../files/text-source";
import { ZipSource } from "../files/zip";
import { PackageStore } from "../nuget/package-store";
import { Refusal } from "../../engine/refusal";
import { importFiles } from "./importer";
import type { ImportMessage, ImportTask } from "./imports";

const { tree, options, settings } = workerData as ImportTask;
const post = (message: ImportMessage) => parentPort!.postMessage(message);

async function run(): Promise<void> {
  const source = await sourceOf(tree);
  const result = await importFiles(source, new PackageStore(settings), options, (progress) => post({ progress }));
  post({ result: source instanceof ZipSource ? { ...result, others: keptFilesOf(source, result, settings.limits) } : result });
}

async function sourceOf(tree: ImportTask["tree"]): Promise<FileSource> {
  if (typeof tree === "string") return new FolderSource(tree);
  return "files" in tree ? new TextSource(tree) : ZipSource.open(tree, settings.limits);
}

void run().catch((error: unknown) => {
  if (!(error instanceof Refusal)) throw error;
  post({ refusal: { code: error.code, detail: error.message, facts: error.facts } });
});
