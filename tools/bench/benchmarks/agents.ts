/** What a coding agent and a code search wait for: the first references over MCP beside csharp-ls, and an index beside a check. */

import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { CSHARP_LS } from "../contenders/csharp-ls";
import { writeProject } from "../contenders/project-folder";
import { insist, type FilePosition, planWork } from "../plan";
import { compare, timed } from "../readings";
import { type Setup, withHost } from "./setup";

const PROGRAM = resolve("dist/diesis.cjs");

export async function mcp({ corpus, rounds }: Setup): Promise<void> {
  const { project, searches } = await planWork(corpus);
  const [place] = searches;
  const counts = new Set<number>();
  const text = project.documents.find(({ path }) => path === place.path)!.text.split(/\r\n?|\n/)[place.position.line];
  const name = /^@?[\p{L}\p{N}_]+/u.exec(text.slice(place.position.character))![0];
  await withFolder(writeProject(project), async (folder) => {
    const overLsp = () =>
      withHost(CSHARP_LS, async (host) => {
        const open = await host.prepare(project);
        return timed(async () => counts.add(await (await open()).countReferences(place.path, place.position)));
      });
    const entrants = [
      { name: "Diesis", run: () => referencesOverMcp(folder, place, name, counts) },
      { name: CSHARP_LS.name, run: overLsp },
    ];
    await compare(entrants, rounds, async ({ run }) => ({ "first references (ms)": await run() }));
  });
  insist(counts.size === 1, `the references to ${name} are counted as ${[...counts].join(" and as ")}`);
}

async function referencesOverMcp(folder: string, { path, position }: FilePosition, at: string, counts: Set<number>): Promise<number> {
  const client = new Client({ name: "bench", version: "1" });
  try {
    return await timed(async () => {
      await client.connect(new StdioClientTransport({ command: process.execPath, args: [PROGRAM, "mcp", folder] }));
      const { structuredContent } = await client.callTool({
        name: "references",
        arguments: { path, line: position.line + 1, at, limit: 1000 },
      });
      counts.add((structuredContent as { total: number }).total);
    });
  } finally {
    await client.close();
  }
}

export async function index({ corpus, rounds }: Setup): Promise<void> {
  await withFolder(writeProject(corpus.project), (folder) => {
    const entrants = [
      { name: "index", flags: ["--output", join(folder, "index.scip")] },
      { name: "check", flags: ["--fail-on", "never"] },
    ];
    return compare(entrants, rounds, async ({ name, flags }) => ({
      "whole command (ms)": await timed(async () =>
        insist(spawnSync(process.execPath, [PROGRAM, name, folder, ...flags], { stdio: "ignore" }).status === 0, `${name} has failed`),
      ),
    }));
  });
}

function withFolder(folder: string, use: (folder: string) => Promise<void>): Promise<void> {
  return use(folder).finally(() => rmSync(folder, { recursive: true, force: true }));
}
