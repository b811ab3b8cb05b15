/** The tools that change nothing. */

import * as z from "zod";
import { pageOf } from "../../engine/queries/wire/paging";
import { DiagnosticsSince } from "../../openapi/checkouts";
import { ImportReport } from "../../openapi/imports";
import { type Diagnostic, diagnosticsQuery } from "../../openapi/queries/diagnostics";
import { callGraphQuery } from "../../openapi/queries/flow";
import { membersQuery } from "../../openapi/queries/inspection";
import { documentSymbolsQuery } from "../../openapi/queries/layout";
import { implementationsQuery, type NavigationTarget, workspaceSymbolsQuery } from "../../openapi/queries/navigation";
import { codeActionsQuery } from "../../openapi/queries/refactoring";
import { referencesQuery } from "../../openapi/queries/references";
import { sourceQuery } from "../../openapi/queries/source";
import { speculateQuery } from "../../openapi/queries/speculate";
import { type AnswerOf, answerOf, type DeepReadonly, type RequestOf } from "../../openapi/query";
import { checkoutOf } from "../../workspace/checkout/state";
import { compareChecks } from "../../workspace/comparison";
import type { ToolCall } from "./call";
import { counted, inputOf, queryTool, type Tool } from "./tool";

/** Of a longer declaration, an outline says more. */
const LONGEST_SOURCE_LINES = 300;

const LISTED_NOTES = 5;

const projects: Tool = {
  name: "projects",
  description: "The projects, what each refers to, and everything that could not be loaded.",
  input: z.strictObject({}),
  output: z.strictObject({
    version: z.int(),
    projects: z.array(
      z.strictObject({ name: z.string(), path: z.string().optional(), documents: z.int(), references: z.array(z.string()) }),
    ),
    problems: ImportReport.shape.problems,
  }),
  async run(_, call) {
    const { version, snapshot } = call.subject;
    const { projects: summaries = [], problems = [] } = checkoutOf(snapshot)?.report ?? {};
    const projects = snapshot.projects.map(({ name, paths, references }) => ({
      name,
      path: summaries.find((summary) => summary.name === name)?.path,
      documents: paths.length,
      references: references.flatMap((reference) => ("project" in reference ? reference.project : [])),
    }));
    const lines = projects.map(({ name, path, documents, references }) =>
      [name, path && call.pathOut(path), counted(documents, "file"), references.length > 0 && `refers to ${references.join(", ")}`]
        .filter(Boolean)
        .join("; "),
    );
    const lesser = problems.filter(({ isGap, isFatal }) => !isGap && !isFatal);
    const note =
      lesser.length > LISTED_NOTES
        ? [`And ${counted(lesser.length, "note")} that leave nothing unchecked, in the structured content.`]
        : [];
    const faults = problems
      .filter((problem) => note.length === 0 || !lesser.includes(problem))
      .map(({ path, message }) => `Problem: ${path === undefined ? "" : `${call.pathOut(path)}: `}${message}`);
    return { answer: { version, projects, problems }, lines: [...lines, ...new Set(faults), ...note] };
  },
};

function outlineOf(symbols: AnswerOf<typeof documentSymbolsQuery>["symbols"], indentation = ""): string[] {
  return symbols.flatMap(({ kind, name, detail, range, children }) => [
    `${indentation}${range.start.line + 1}-${range.end.line + 1} ${kind} ${name}${/^[<(]|^$/.test(detail) ? "" : ": "}${detail}`,
    ...outlineOf(children, `${indentation}  `),
  ]);
}

const outline = queryTool(documentSymbolsQuery, {
  name: "outline",
  advice: "Each with its lines.",
  render: ({ symbols }) => outlineOf(symbols),
});

const source = queryTool(sourceQuery, {
  name: "source",
  advice: "For a type of a library, its public declarations.",
  render({ signature, documentation, declarations, view }, call) {
    const cut = (text: string) => {
      const lines = text.split(/\r?\n/);
      const rest = lines.length - LONGEST_SOURCE_LINES;
      return rest > 0 ? [...lines.slice(0, LONGEST_SOURCE_LINES), `… and ${rest} more lines. Use 'members', then ask for one.`] : lines;
    };
    if (declarations.length === 0) return view ? cut(view) : [signature, ...(documentation?.summary ? [documentation.summary] : [])];
    return declarations.flatMap((each) => {
      const before = call.subject.snapshot.documents.get(each.path)!.lineText(each.range.start.line).slice(0, each.range.start.character);
      return [`${call.where(each)}-${each.range.end.line + 1}`, ...cut((before.trim() ? "" : before) + each.text)];
    });
  },
});

function listTargets({ targets }: { readonly targets: readonly DeepReadonly<NavigationTarget>[] }, call: ToolCall): string[] {
  return targets.map(
    ({ symbol, locations }) => `${locations.length > 0 ? call.where(locations[0]) : "(library)"}: ${symbol.kind} ${symbol.display}`,
  );
}

const search = queryTool(workspaceSymbolsQuery, { name: "search", without: ["maxItems"], render: listTargets });

const implementations = queryTool(implementationsQuery, { name: "implementations", render: listTargets });

const members = queryTool(membersQuery, {
  name: "members",
  without: ["maxItems"],
  render: ({ symbols }) => symbols.map(({ kind, display }) => `${kind} ${display}`),
});

const references = queryTool(referencesQuery, {
  name: "references",
  advice: referencesQuery.description,
  without: ["includeLines"],
  defaults: { includeLines: true },
  render: ({ definitions, references, unbound, reason, total = 0 }, call) => [
    ...definitions.map(
      ({ symbol, locations }) => `${symbol.display}${locations.length > 0 ? ` is declared at ${call.where(locations[0])}` : ""}`,
    ),
    reason ?? counted(total, "reference"),
    ...references.map((each) => `${call.where(each)}: ${each.line}`),
    ...(unbound.length > 0 ? [`Not checked: ${counted(unbound.length, "use")} of the name could not be bound:`] : []),
    ...unbound.slice(0, 10).map((each) => call.quote(each)),
  ],
});

const callers = queryTool(callGraphQuery, {
  name: "callers",
  advice: "This tool gives the callers.",
  without: ["direction", "format"],
  defaults: { direction: "callers" },
  render({ members, edges, isTruncated }, call) {
    const names = new Map(members.map(({ id, display }) => [id, display]));
    const lines = edges.map(({ caller, callee, kind, sites }) => {
      const [from, to] = [names.get(caller), names.get(callee)];
      return kind === "dispatch" ? `${from} may run ${to}` : `${sites.map((site) => call.where(site)).join(", ")}: ${from} calls ${to}`;
    });
    return isTruncated ? [...lines, "There are more: ask for less depth."] : lines;
  },
});

const speculate = queryTool(speculateQuery, {
  name: "speculate",
  advice: "Gives its type, its symbol and its errors, and changes nothing.",
  without: ["replace"],
  render: ({ type, symbol, constant, candidates, diagnostics }) => [
    ...(type ? [`type ${type}${constant === undefined ? "" : ` = ${JSON.stringify(constant)}`}`] : []),
    ...(symbol ? [`${symbol.kind} ${symbol.display}`] : candidates.map(({ display }) => `candidate ${display}`)),
    ...(diagnostics.length > 0
      ? diagnostics.map(({ severity, code, message }) => `${severity} ${code}: ${message}`)
      : [(type ?? symbol) ? "No errors." : "No errors, and no type that is known."]),
  ],
});

const actions = queryTool(codeActionsQuery, {
  name: "actions",
  advice: "`apply_action` does one.",
  without: ["resolve", "attribute", "probe"],
  render: ({ actions }) =>
    actions.map(
      ({ id, title, fixes, caution }) =>
        `${JSON.stringify(id)}: ${title}${fixes ? ` (fixes ${fixes.code})` : ""}${caution ? `. ${caution}` : ""}`,
    ),
});

type DiagnosticsInput = RequestOf<typeof diagnosticsQuery> & { readonly since?: number };

const diagnostics: Tool = {
  name: "diagnostics",
  description: `${diagnosticsQuery.summary}, as the compiler gives them. Errors come first. No build is needed.`,
  input: z.strictObject({
    ...inputOf(diagnosticsQuery),
    severities: diagnosticsQuery.request.severities.describe("Errors and warnings by default."),
    since: DiagnosticsSince.shape.since,
  }),
  output: answerOf(diagnosticsQuery),
  async run(input, call) {
    const { limit, after, ...filter } = { severities: ["error", "warning"], ...input } as DiagnosticsInput;
    const { diagnostics: all, ...rest } = await findDiagnostics(filter, call);
    const errors = all.filter(({ severity }) => severity === "error");
    const { items, ...page } = pageOf([...errors, ...all.filter(({ severity }) => severity !== "error")], { limit, after });
    const warnings = all.filter(({ severity }) => severity === "warning");
    const summary = `${counted(errors.length, "error")}, ${counted(warnings.length, "warning")} in version ${call.subject.version}`;
    return { answer: { ...rest, diagnostics: items, ...page }, lines: [...items.map((each) => call.describe(each)), summary] };
  },
};

async function findDiagnostics(
  { since, ...filter }: DiagnosticsInput,
  call: ToolCall,
): Promise<{ readonly diagnostics: readonly DeepReadonly<Diagnostic>[] }> {
  if (since === undefined) return call.ask(diagnosticsQuery, filter);
  const { workspace, subject, signal } = call;
  const mapped = { ...filter, path: filter.path && call.pathIn(filter.path), paths: filter.paths?.map((path) => call.pathIn(path)) };
  const { introduced, incomplete, unchecked } = await compareChecks(
    workspace.service,
    workspace.tenant,
    await workspace.read(since),
    subject,
    mapped,
    signal,
  );
  const answer = { version: subject.version, diagnostics: introduced, incomplete, unchecked };
  return answer;
}

export const READING_TOOLS: readonly Tool[] = [
  projects,
  outline,
  source,
  members,
  search,
  references,
  callers,
  implementations,
  diagnostics,
  speculate,
  actions,
];
