/** Runs each import in a thread of its own, under limits of time and memory, and stores the DLLs that it found. */

import { Worker } from "node:worker_threads";
import type { Project } from "../../engine/snapshots/changes";
import { overLimit } from "../../engine/limits";
import { isDerived } from "../checkout/files";
import type { TextTree } from "../files/text-source";
import type { PackageSettings } from "../nuget/package-store";
import { Refusal, type RefusalCode } from "../../engine/refusal";
import type { Service } from "../service";
import { FairSemaphore } from "../fair-semaphore";
import { describeProblem, type Evaluated, type Imported, type ImportOptions } from "./report";

export interface ImportTask {
  /** The bytes of a zip, the path of a folder, or a checkout's documents. */
  readonly tree: Uint8Array | string | TextTree;
  readonly options: ImportOptions;
  readonly settings: PackageSettings;
}

export type ImportMessage =
  | { readonly progress: string }
  | { readonly result: Evaluated }
  | { readonly refusal: { readonly code: RefusalCode; readonly detail: string; readonly facts: Refusal["facts"] } };

export interface ImportCall extends ImportOptions {
  readonly onProgress?: (sentence: string) => void;
  readonly signal?: AbortSignal;
}

export class Imports {
  private readonly turns: FairSemaphore;

  constructor(
    private readonly service: Service,
    private readonly threadFile: string,
    private readonly settings: PackageSettings,
  ) {
    this.turns = new FairSemaphore(settings.limits.maxParallelImports);
  }

  async run(tenant: string, tree: ImportTask["tree"], { onProgress, signal, ...options }: ImportCall = {}): Promise<Imported> {
    const task = { tree, options, settings: this.settings };
    const evaluated = await this.turns.pass(tenant, signal, () => this.evaluate(task, { onProgress, signal }));
    for (const folder of evaluated.packageFolders) this.service.packages.restoredFolders.add(folder);
    return this.storeAssemblies(tenant, evaluated);
  }

  private async evaluate(task: ImportTask, { onProgress, signal }: ImportCall): Promise<Evaluated> {
    const { limits } = this.settings;
    const worker = new Worker(this.threadFile, { workerData: task, resourceLimits: { maxOldGenerationSizeMb: limits.maxWorkerMegabytes } });
    let timer: NodeJS.Timeout | undefined;
    try {
      return await new Promise((resolve, reject) => {
        const cancel = () => reject(new Refusal("cancelled", "The import was cancelled."));
        if (signal?.aborted) cancel();
        signal?.addEventListener("abort", cancel);
        timer = setTimeout(
          () => reject(overLimit(limits, "maxImportMs", "The import takes too long", "deadline-exceeded")),
          limits.maxImportMs,
        );
        worker.on("error", (error: NodeJS.ErrnoException) => {
          if (error.code === "ERR_WORKER_OUT_OF_MEMORY")
            reject(overLimit(limits, "maxWorkerMegabytes", "The import needs too much memory"));
          else
            reject(
              error.name === "RangeError" ? new Refusal("too-complex", "The project files are too large or nested too deeply.") : error,
            );
        });
        worker.on("message", (message: ImportMessage) => {
          if ("progress" in message) onProgress?.(message.progress);
          else if ("result" in message) resolve(message.result);
          else reject(new Refusal(message.refusal.code, message.refusal.detail, message.refusal.facts));
        });
      });
    } finally {
      clearTimeout(timer);
      void worker.terminate();
    }
  }

  private async storeAssemblies(tenant: string, { projects, report, assemblies, others, readPaths }: Evaluated): Promise<Imported> {
    const stored = new Map<string, string | Refusal>();
    for (const { path, bytes, documentation } of assemblies) {
      try {
        stored.set(path, assemblyIdIn(bytes) ?? (await this.service.addAssembly(tenant, bytes, documentation)).id);
      } catch (error) {
        if (!(error instanceof Refusal) || error.code !== "invalid-assembly") throw error;
        stored.set(path, error);
      }
    }
    const withIds = ({ references = [], options = {}, ...project }: Project): Project => {
      const missing = [...(options.missing ?? [])];
      const kept = references.flatMap((reference) => {
        if (!("assembly" in reference)) return reference;
        const id = stored.get(reference.assembly)!;
        if (typeof id === "string") return { ...reference, assembly: id };
        const problem = { project: project.name, path: reference.assembly, message: id.message, isGap: true };
        report.problems.push(problem);
        missing.push(describeProblem(problem));
        return [];
      });
      return { ...project, references: kept, options: missing.length > 0 ? { ...options, missing } : options };
    };
    const pointers = [...stored].flatMap(([path, id]): [string, string][] =>
      typeof id === "string" && !isDerived(path) ? [[path, id]] : [],
    );
    return { projects: projects.map(withIds), report, readPaths, others: others && { ...others, files: [...others.files, ...pointers] } };
  }
}

/** In a checkout, the document of a DLL holds the id that it was stored under. */
function assemblyIdIn(bytes: Uint8Array): string | undefined {
  return /^[0-9a-f]{64}$/.exec(Buffer.from(bytes.subarray(0, 65)).toString())?.[0];
}
