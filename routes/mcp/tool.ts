/** How a tool is defined. Its input and its structured answer are those of a query, with lines in place of positions. */

import * as z from "zod";
import { type AnswerOf, answerOf, type Query } from "../../openapi/query";
import type { ToolCall } from "./call";

export interface ToolResult {
  readonly answer: object;
  readonly lines: readonly string[];
}

export interface Tool {
  readonly name: string;
  readonly description: string;
  readonly input: z.ZodObject;
  readonly output: z.ZodObject;
  readonly writes?: boolean;
  run(input: Record<string, unknown>, call: ToolCall): Promise<ToolResult>;
}

export const FilePath = z.string().min(1).max(4000).describe("Relative to the folder.");

const line = z.int().min(1).describe("From 1.");
const at = z.string().min(1).max(1000).optional();

/** What takes the place of a query's field. */
function standInsFor(name: string, field: z.ZodType): z.ZodRawShape {
  const alike = (other: z.ZodType) => (field instanceof z.ZodOptional ? other.optional() : other);
  switch (name) {
    case "path":
      return { path: alike(FilePath) };
    case "paths":
      return { paths: z.array(FilePath).min(1).max(1000).optional().describe("Files or folders.") };
    case "symbol":
      return {
        symbol: field.describe("A dotted name or its last parts: `Till.Add`, `Till.Add(decimal)`. Or give `path`, `line` and `at`."),
      };
    case "position":
      return { line: alike(line), at: at.describe("A name on that line. By default the line's start.") };
    case "range":
      return { line, endLine: line.optional(), at: at.describe("The text on that line to select. By default the whole lines.") };
    case "limit":
      return { limit: z.int().min(1).max(1000).default(50) };
    default:
      return { [name]: field };
  }
}

export function inputOf<Q extends Query>(query: Q, without: readonly (keyof Q["request"])[] = []): z.ZodRawShape {
  const kept = Object.entries(query.request).filter(([name]) => !without.includes(name));
  return Object.fromEntries(kept.flatMap(([name, field]) => Object.entries(standInsFor(name, field as z.ZodType))));
}

export interface QueryTool<Q extends Query> {
  readonly name: string;
  /** Follows the query's summary. */
  readonly advice?: string;
  readonly without?: readonly (keyof Q["request"])[];
  /** What the query is asked with, unless the input says otherwise. */
  readonly defaults?: object;
  render(answer: AnswerOf<Q>, call: ToolCall): string[];
}

export function queryTool<Q extends Query>(query: Q, tool: QueryTool<Q>): Tool {
  return {
    name: tool.name,
    description: `${query.summary}. ${tool.advice ?? ""}`.trim(),
    input: z.strictObject(inputOf(query, tool.without)),
    output: answerOf(query),
    async run(input, call) {
      const answer = await call.ask(query, { ...tool.defaults, ...input });
      return { answer, lines: tool.render(answer, call) };
    },
  };
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
