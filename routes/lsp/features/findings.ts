/** The diagnostics of one document or of all, as LSP has them. */

import { createHash } from "node:crypto";
import * as lsp from "vscode-languageserver";
import { isRazorPath } from "../../../engine/generation/generated";
import { type Diagnostic, diagnosticsQuery } from "../../../openapi/queries/diagnostics";
import type { DeepReadonly } from "../../../openapi/query";
import { isCSharpPath } from "../../../src/semantics/project-input";
import { isDerived } from "../../../workspace/checkout/files";
import type { ImportProblem } from "../../../workspace/import/report";
import type { Session } from "../session";
import type { View } from "../view";

const SEVERITIES = { error: 1, warning: 2, info: 3, hint: 4 } as const;
const UNNECESSARY = new Set(["CS0162", "CS0168", "CS0219", "CS8019", "CS8321", "CS8933", "IDE0005", "IDE0051"]);
const DEPRECATED = new Set(["CS0612", "CS0618", "CS0619"]);
const FILE_START = lsp.Range.create(0, 0, 0, 0);

export type ByPath = ReadonlyMap<string, lsp.Diagnostic[]>;

export const isCode = (path: string): boolean => isCSharpPath(path) || isRazorPath(path);

export const resultIdOf = (items: readonly lsp.Diagnostic[]): string =>
  createHash("sha1").update(JSON.stringify(items)).digest("base64url");

export function toLspDiagnostic({ code, severity, message, range }: DeepReadonly<Diagnostic>): lsp.Diagnostic {
  const tags = UNNECESSARY.has(code) ? [lsp.DiagnosticTag.Unnecessary] : DEPRECATED.has(code) ? [lsp.DiagnosticTag.Deprecated] : undefined;
  return { range: range ?? FILE_START, severity: SEVERITIES[severity], code, source: "diesis", message, tags };
}

function ofProblem({ message, isFatal, isGap }: ImportProblem): lsp.Diagnostic {
  const line = Math.max(0, Number(/\bline (\d+)/.exec(message)?.[1] ?? 0) - 1);
  const severity = SEVERITIES[isFatal ? "error" : isGap ? "warning" : "info"];
  return { range: lsp.Range.create(line, 0, line + 1, 0), severity, source: "diesis", message };
}

/** Each once, though several projects may hold its file. */
function byPath(found: readonly (readonly [path: string, item: lsp.Diagnostic])[]): ByPath {
  const groups = new Map<string, lsp.Diagnostic[]>();
  for (const [path, item] of new Map(found.map((each) => [JSON.stringify(each), each])).values()) {
    if (!groups.get(path)?.push(item)) groups.set(path, [item]);
  }
  return groups;
}

export class Findings {
  /** What an import has said of each file. */
  private problems: ByPath = new Map();
  /** Clients ask about the workspace every few seconds. */
  private last: { version: number; texts: object; problems: ByPath; found: ByPath } | undefined;

  /** A project file is no document, so nobody would ask about it. Its problems are always pushed. */
  constructor(session: Session) {
    session.events.on("imported", (problems) => {
      const before = this.problems;
      this.problems = byPath(problems.flatMap((problem) => (problem.path ? [[problem.path, ofProblem(problem)] as const] : [])));
      for (const path of new Set([...before.keys(), ...this.problems.keys()])) {
        const params = { uri: session.addresses.uriOf(path), diagnostics: this.problems.get(path) ?? [] };
        const isNew = resultIdOf(params.diagnostics) !== resultIdOf(before.get(path) ?? []);
        if (isNew && !isCode(path)) session.send(() => session.connection.sendDiagnostics(params));
      }
    });
  }

  async ofDocument(view: View, path: string): Promise<lsp.Diagnostic[]> {
    if (!isCode(path)) return [];
    const { diagnostics } = await view.ask(diagnosticsQuery, { path });
    return [...(this.problems.get(path) ?? []), ...diagnostics.map(toLspDiagnostic)];
  }

  /** Errors and warnings. Suggestions are for a file that somebody looks at. */
  async ofWorkspace(view: View): Promise<ByPath> {
    const { last, problems } = this;
    const { version, snapshot } = view.subject;
    if (last?.version === version && last.texts === view.openTexts && last.problems === problems) return last.found;
    let all = [...problems].flatMap(([path, items]) => (isCode(path) ? items.map((item) => [path, item] as const) : []));
    for (const { name } of snapshot.projects) {
      const { diagnostics } = await view.ask(diagnosticsQuery, { project: name, severities: ["error", "warning"] });
      const placed = diagnostics.filter(({ path }) => path !== undefined && isCode(path) && !isDerived(path));
      all = all.concat(placed.map((each) => [each.path!, toLspDiagnostic(each)] as const));
    }
    this.last = { version, texts: view.openTexts, problems, found: byPath(all) };
    return this.last.found;
  }
}
