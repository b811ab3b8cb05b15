/** One call of a tool: the state that it sees, and the way between an agent's paths and lines and the workspace's. */

import { isAbsolute, posix } from "node:path";
import * as z from "zod";
import { excerptAt, type Range } from "../../engine/positions";
import { Refusal } from "../../engine/refusal";
import { documentIn } from "../../engine/snapshots/snapshot";
import type { Diagnostic } from "../../openapi/queries/diagnostics";
import type { AnswerOf, DeepReadonly, Query } from "../../openapi/query";
import type { Location } from "../../openapi/text";
import type { LiveWorkspace } from "../../workspace/checkout/live-workspace";
import type { Subject } from "../../workspace/service";
import { validate } from "../../engine/validation";

export interface ToolPosition {
  readonly path?: string;
  /** From 1. */
  readonly line?: number;
  readonly endLine?: number;
  readonly at?: string;
}

export class ToolCall {
  constructor(
    readonly workspace: LiveWorkspace,
    readonly subject: Subject,
    readonly signal: AbortSignal,
  ) {}

  /** Takes a tool's input: of `line` and `at` it makes the query's `position` or `range`. */
  async ask<Q extends Query>(query: Q, input: object): Promise<AnswerOf<Q>> {
    const { line, endLine: _endLine, at: _at, ...rest } = input as ToolPosition & Record<string, unknown>;
    const range = line === undefined ? undefined : this.rangeOf(input);
    const { path, paths, symbol } = rest as { path?: string; paths?: string[]; symbol?: string };
    const mapped = {
      ...rest,
      path: path && this.pathIn(path),
      paths: paths?.map((each) => this.pathIn(each)),
      symbol: symbol?.replace(/^@(?=.*#)/, `@${this.prefix}`),
      ...("range" in query.request ? { range } : { position: range?.start }),
    };
    const request = validate(z.strictObject(query.request), JSON.parse(JSON.stringify(mapped)));
    const { service, tenant } = this.workspace;
    return JSON.parse(await service.ask(tenant, this.subject, query.name, request, this.signal)) as AnswerOf<Q>;
  }

  pathIn(path: string): string {
    const slashed = path.replaceAll("\\", "/");
    return posix.resolve(isAbsolute(path) ? "/" : `/${this.workspace.folder}`, slashed.replace(/^[a-z]:/i, "")).slice(1);
  }

  pathOut(path: string): string {
    return path.startsWith(".packages/") ? path : posix.relative(`/${this.workspace.folder}`, `/${path}`);
  }

  /** An answer with the agent's paths, in its ids and sentences too. */
  outward<Answer>(answer: Answer): Answer {
    if (!this.prefix) return answer;
    const map = (key: string, value: unknown) => {
      if (typeof value !== "string" || ["text", "line", "diff"].includes(key)) return value;
      return key === "path" ? this.pathOut(value) : this.sentenceOut(value);
    };
    return JSON.parse(JSON.stringify(answer, map)) as Answer;
  }

  sentenceOut(sentence: string): string {
    return sentence.replaceAll(`'${this.prefix}`, "'").replaceAll(`@${this.prefix}`, "@");
  }

  /** `Shop/Till.cs:12` */
  where({ path, range }: DeepReadonly<Partial<Location>>): string {
    return path === undefined ? "(project)" : this.pathOut(path) + (range ? `:${range.start.line + 1}` : "");
  }

  /** With the line of source. */
  quote(location: DeepReadonly<Location>): string {
    return `${this.where(location)}: ${excerptAt(documentIn(this.subject.snapshot.documents, location.path), location.range.start)}`;
  }

  describe(diagnostic: DeepReadonly<Diagnostic>): string {
    return `${this.where(diagnostic)}: ${diagnostic.severity} ${diagnostic.code}: ${diagnostic.message}`;
  }

  private get prefix(): string {
    return this.workspace.folder && `${this.workspace.folder}/`;
  }

  /** Of `at`, where it first stands as whole words; or else of the lines without their indentation. */
  private rangeOf({ path, line = 1, endLine = line, at }: ToolPosition): Range {
    if (path === undefined) throw new Refusal("invalid-request", "With 'line', give 'path' too.");
    const source = documentIn(this.subject.snapshot.documents, this.pathIn(path));
    if (endLine > source.lineCount || endLine < line)
      throw new Refusal("invalid-range", `'${path}' has the lines 1 to ${source.lineCount}.`);
    const text = source.lineText(line - 1);
    const pointAt = (character: number, row = line) => ({ line: row - 1, character });
    if (at === undefined)
      return {
        start: pointAt(text.length - text.trimStart().length),
        end: pointAt(source.lineText(endLine - 1).trimEnd().length, endLine),
      };
    const words = new RegExp(`(?<!\\w)${at.replace(/[^\w\s]/g, "\\$&")}(?!\\w)`);
    const start = words.test(text) ? text.search(words) : text.indexOf(at);
    if (start < 0) throw new Refusal("invalid-range", `'${at}' is not on line ${line}, which is: ${excerptAt(source, pointAt(0))}`);
    return { start: pointAt(start), end: pointAt(start + at.length) };
  }
}
