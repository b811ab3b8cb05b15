/** Diesis, and Roslyn in one shared process behind the same HTTP API. */

import { type RemoteWorkspace, type Server, startDiesis, startOracle } from "../../conformance/servers";
import { errorsIn } from "../../conformance/text";
import type { Project } from "../../conformance/wire";
import { residentMegabytes } from "../readings";
import type { Contender, Editor, Host } from "./contender";

/** Only these two have forks, and solutions that are sent in one request. */
export interface HttpContender extends Contender {
  readonly start: () => Promise<Server>;
}

const contender = (name: string, start: () => Promise<Server>): HttpContender => ({ name, start, createHost: () => new HttpHost(start) });

export const DIESIS = contender("Diesis", startDiesis);
export const ROSLYN = contender("Roslyn", startOracle);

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
  return editorOf(await server.open(project));
}

export function editorOf({ ask, close }: RemoteWorkspace): Editor {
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
