/** An MCP server for one workspace, on any transport. */

import { type CallToolResult, McpServer } from "@modelcontextprotocol/server";
import { Refusal } from "../../engine/refusal";
import type { Problem } from "../../openapi/workspaces";
import { version } from "../../package.json";
import type { LiveWorkspace } from "../../workspace/checkout/live-workspace";
import { checkoutOf } from "../../workspace/checkout/state";
import { FairSemaphore } from "../../workspace/fair-semaphore";
import { ToolCall } from "./call";
import { READING_TOOLS } from "./reading-tools";
import { counted, type Tool, type ToolResult } from "./tool";
import { WHAT_IF, WRITING_TOOLS } from "./writing-tools";

export interface McpHost {
  readonly workspace: LiveWorkspace;
  readonly isReadOnly: boolean;
  /** Fires when the client has gone. */
  readonly signal?: AbortSignal;
  problemOf(error: unknown): Problem;
}

const INSTRUCTIONS =
  "A C# compiler's view of this code, with no build. Name a symbol by its dotted name, or its last parts. " +
  "Lines count from 1 in inputs and in text, and from 0 in structured content. Each call sees the files as they are at that moment.";

/** An edit is planned again so often when others write in between. */
const WRITE_ATTEMPTS = 8;

/** Of the reasons why an answer may be incomplete, so many are repeated in each. */
const REPEATED_REASONS = 1;

export function createMcpServer(host: McpHost): McpServer {
  const server = new McpServer(
    { name: "diesis", version },
    { instructions: INSTRUCTIONS, capabilities: { tools: { listChanged: false } } },
  );
  const writes = new FairSemaphore(1);
  for (const tool of [...READING_TOOLS, ...(host.isReadOnly ? [WHAT_IF] : WRITING_TOOLS)]) {
    const annotations = { readOnlyHint: !tool.writes, destructiveHint: tool.writes, openWorldHint: false };
    const definition = { description: tool.description, inputSchema: tool.input, outputSchema: tool.output, annotations };
    server.registerTool(tool.name, definition, (input, { mcpReq }) => {
      const signal = host.signal ? AbortSignal.any([host.signal, mcpReq.signal]) : mcpReq.signal;
      return tool.writes ? writes.pass("", signal, () => respond(tool, input, host, signal)) : respond(tool, input, host, signal);
    });
  }
  return server;
}

async function respond(tool: Tool, input: Record<string, unknown>, host: McpHost, signal: AbortSignal): Promise<CallToolResult> {
  for (let attempt = 1; ; attempt++) {
    let call: ToolCall | undefined;
    try {
      call = new ToolCall(host.workspace, await host.workspace.read(), signal);
      return resultOf(await tool.run(input, call), call);
    } catch (error) {
      if (error instanceof Refusal && error.code === "stale-version" && attempt < WRITE_ATTEMPTS) continue;
      const { detail } = host.problemOf(error);
      const text = [call?.sentenceOut(detail) ?? detail, ...(call ? unloadedIn(call) : [])].join("\n");
      return { isError: true, content: [{ type: "text", text }] };
    }
  }
}

function resultOf({ answer, lines }: ToolResult, call: ToolCall): CallToolResult {
  const {
    incomplete = [],
    unchecked,
    total,
    next,
  } = answer as { incomplete?: string[]; unchecked?: number; total?: number; next?: string };
  const more = incomplete.length - REPEATED_REASONS;
  const reasons = more > 0 ? [...incomplete.slice(0, REPEATED_REASONS), `And ${more} more, which the tool 'projects' lists.`] : incomplete;
  const text = [
    ...(lines.length > 0 ? lines : ["None."]),
    ...(next === undefined ? [] : [`There are ${total} in all. For the next ones, give after: "${next}".`]),
    ...(unchecked ? [`Not checked: ${counted(unchecked, "place")}.`] : []),
    ...(reasons.length > 0 ? [`May be incomplete: ${call.sentenceOut(reasons.join(" "))}`] : []),
    ...unloadedIn(call),
  ].join("\n");
  return {
    content: [{ type: "text", text }],
    structuredContent: call.outward({ ...answer, ...(reasons.length > 0 ? { incomplete: reasons } : {}) }),
  };
}

/** A project that did not load has no diagnostics and no references, which must not pass for a clean result. */
function unloadedIn(call: ToolCall): string[] {
  const problems = checkoutOf(call.subject.snapshot)?.report.problems.filter(({ isFatal }) => isFatal) ?? [];
  return problems.map(({ path, message }) => `Not checked: ${path === undefined ? "" : `${call.pathOut(path)}: `}${message}`);
}
