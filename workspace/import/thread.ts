/** The entry point of the thread that carries out one import. */

import { parentPort, workerData } from "node:worker_threads";
import { FolderSource } from "../files/file-source";
import { ZipSource } from "../files/zip";
import { PackageStore } from "../nuget/package-store";
import { Refusal } from "../../engine/refusal";
import { importFiles } from "./importer";
import type { ImportMessage, ImportTask } from "./imports";

const { tree, options, settings } = workerData as ImportTask;
const post = (message: ImportMessage) => parentPort!.postMessage(message);

async function run(): Promise<void> {
  const source = typeof tree === "string" ? new FolderSource(tree) : await ZipSource.open(tree, settings.limits);
  post({ result: await importFiles(source, new PackageStore(settings), options, (progress) => post({ progress })) });
}

void run().catch((error: unknown) => {
  if (!(error instanceof Refusal)) throw error;
  post({ refusal: { code: error.code, detail: error.message, facts: error.facts } });
});
