/** Draws graphs as Mermaid flowcharts. */

import type { CallGraph } from "../../../src/ide/calls/call-graph";
import type { BasicBlock } from "../../../src/semantics/operations/control-flow-graph";
import type { Operation } from "../../../src/semantics/operations/operation";
import { displaySymbol } from "../../../src/symbols/display/display";
import { isStatement } from "../../../src/syntax/facts";

const MAX_LINE = 60;

/** Users' text stays text: all but letters, digits and a few harmless signs become Mermaid's entity codes. */
function label(lines: readonly string[]): string {
  const escape = (line: string): string => line.replace(/[^\p{L}\p{N} .,_()=+!?-]/gu, (sign) => `#${sign.codePointAt(0)};`);
  return `"${lines.map(escape).join("<br/>")}"`;
}

const flowchart = (lines: readonly string[]): string => ["flowchart TD", ...lines].join("\n  ");

/** `quote` gives the text of an operation, unless that is not to be shown. */
export function drawBlocks(blocks: readonly BasicBlock[], quote: (operation: Operation) => string | undefined): string {
  const summaryOf = (operation: Operation) => summarize(operation, quote(operation));
  const nodes = blocks.map(({ ordinal, kind, operations, condition }) => {
    const lines = [...(kind === "block" ? [] : [kind]), ...operations.map(summaryOf), ...(condition ? [`${summaryOf(condition)} ?`] : [])];
    return `B${ordinal}[${label(lines.length > 0 ? lines : ["(empty)"])}]`;
  });
  const edges = blocks.flatMap(({ ordinal, successors }) =>
    successors.map(({ kind, target, finallies }) => {
      const notes = [...(kind === "regular" ? [] : [kind]), ...finallies.map(({ first }) => `through B${first.ordinal}`)];
      return `B${ordinal} ${kind === "exception" ? "-.->" : "-->"}${notes.length > 0 ? `|${notes.join(", ")}|` : ""} B${target.ordinal}`;
    }),
  );
  return flowchart([...nodes, ...edges]);
}

/** What stands for a whole statement, as `MoveNext` does for its `foreach`, goes by its name. */
function summarize({ syntax, isImplicit, symbol, kind }: Operation, written: string | undefined): string {
  if (written === undefined) return kind;
  const text = isImplicit && isStatement(syntax) ? (symbol?.name ?? kind) : written.replace(/\s+/g, " ");
  return text.length > MAX_LINE ? `${text.slice(0, MAX_LINE)}...` : text;
}

export function drawCalls({ members, edges }: CallGraph): string {
  const ordinals = new Map(members.map((member, index) => [member, index]));
  const nodes = members.map((member, index) => `M${index}[${label([displaySymbol(member)])}]`);
  const arrows = edges.map(({ caller, callee, kind, closesCycle }) => {
    return `M${ordinals.get(caller)} ${kind === "call" ? "-->" : "-.->"}${closesCycle ? "|cycle|" : ""} M${ordinals.get(callee)}`;
  });
  return flowchart([...nodes, ...arrows]);
}
