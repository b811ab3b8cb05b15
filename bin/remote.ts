/** A running service, as the commands that send it a folder reach it. */

import { statSync } from "node:fs";
import type { Command } from "commander";
import type { Problem } from "../openapi/workspaces";
import { describeProblem, type ImportReport } from "../workspace/import/report";
import { type Settings, UsageError } from "./settings";

export class ServiceRefusal extends Error {
  constructor(readonly problem: Problem) {
    super(problem.detail);
  }
}

export const withUrlOption = (command: Command): Command =>
  command.option("--url <url>", "The service. Its key is read from DIESIS_KEY (default: http://127.0.0.1:7420)");

export function demandFolder(folder: string): void {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new UsageError(`'${folder}' is not a folder.`);
}

export class Remote {
  readonly url: string;
  readonly headers: Record<string, string> = process.env.DIESIS_KEY ? { authorization: `Bearer ${process.env.DIESIS_KEY}` } : {};

  constructor(given: string | undefined, { host, port }: Settings) {
    this.url = (given ?? `http://${host}:${port}`).replace(/\/$/, "");
    if (!/^https?:\/\//.test(this.url) || !URL.canParse(this.url))
      throw new UsageError(`--url: '${this.url}' is not an address such as http://localhost:7420.`);
  }

  /** Gives a response of the type that `accept` names, or throws. */
  async request(path: string, body?: Uint8Array | string, type = "application/json", accept = "application/json"): Promise<Response> {
    const { origin } = new URL(this.url);
    const request = { method: body === undefined ? "GET" : "POST", headers: { ...this.headers, "content-type": type, accept }, body };
    const response = await fetch(`${this.url}/v1/${path}`, request).catch((error: unknown) => {
      const { code = "no answer" } = ((error as Error).cause ?? {}) as NodeJS.ErrnoException;
      throw new Error(`${origin} cannot be reached (${code}). Start 'diesis serve', or name a service with --url.`);
    });
    const given = response.headers.get("content-type") ?? "";
    if (given.includes("problem+json")) throw new ServiceRefusal((await response.json()) as Problem);
    if (!response.ok || !given.includes(accept)) throw new Error(`${origin} answered ${response.status}, and not as Diesis does.`);
    return response;
  }

  /** A GET without a body, and a POST with one. */
  async json<Answer>(path: string, body?: object): Promise<Answer> {
    return (await (await this.request(path, body && JSON.stringify(body))).json()) as Answer;
  }
}

export function describeReport(id: string, report: ImportReport): string {
  const projects = report.projects.map(
    ({ name, framework, documents, packages }) => `  ${name}: ${framework}, ${documents} documents, ${packages.length} packages`,
  );
  const problems = [...new Set(report.problems.map((problem) => `  ${describeProblem(problem)}`))];
  return [
    `Workspace ${id}${report.solution ? `, from ${report.solution}` : ""}`,
    ...projects,
    ...(problems.length > 0 ? ["Problems:", ...problems] : []),
  ].join("\n");
}
