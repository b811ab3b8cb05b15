/** Diesis, and Roslyn in one shared process behind the same HTTP API. */

import { type Server, startDiesis, startOracle } from "../../conformance/servers";
import { errorsIn } from "../../conformance/text";
import type { Project } from "../../conformance/wire";
import { residentMegabytes } from "../readings";
import type { Contender, Editor, Host } from "./contender";

export const DIESIS: Contender = { name: "Diesis", createHost: () => new HttpHost(startDiesis) };
export const ROSLYN: Contender = { name: "Roslyn", createHost: () => new HttpHost(startOracle) };

class HttpHost implements Host {
  private server: Server | undefined;

  constructor(private readonly start: () => Promise<Server>) {}

  async prepare(project: Project): Promise<() => Promise<Editor>> {
    return async () => openEditor((this.server ??= await this.start()), project);
  }

  residentMegabytes(): number {
    return residentMegabytes(this.server!.child);
  }

  async stop(): Promise<void> {
    await this.server?.stop();
  }
}

export async function openEditor(server: Server, project: Project): Promise<Editor> {
  const { ask, close } = await server.open(project);
  return {
    async replace(path, start, end, text) {
      const range = { start: { offset: start }, end: { offset: end } };
      await ask("changes", { changes: [{ op: "edit", path, edits: [{ range, text }] }] });
    },
    async labelsAt(path, offset) {
      const { items } = await ask("completions", { path, position: { offset }, maxItems: 200 });
      return items.map(({ label }) => label);
    },
    errors: async (path) => errorsIn(await ask("diagnostics", { path })),
    countReferences: async (path, position) => (await ask("references", { path, position })).references.length,
    close,
  };
}
