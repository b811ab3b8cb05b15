/** csharp-ls over LSP, as users run it: a process for each project, which it loads from disk with MSBuild. */

import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, rmSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver-protocol/node";
import { positionAt, rangeAt } from "../../conformance/text";
import type { Diagnostic, Position, Project } from "../../conformance/wire";
import { residentMegabytes } from "../readings";
import type { Contender, Editor, Host } from "./contender";
import { writeProject } from "./project-folder";

const VERSION = "0.28.0";
const TOOL_FOLDER = resolve(`node_modules/.cache/bench/csharp-ls-${VERSION}`);
const PROGRAM = join(TOOL_FOLDER, "csharp-ls");

export const CSHARP_LS: Contender = { name: "csharp-ls", mostUsers: 4, createHost: () => new LspHost() };

function install(): void {
  if (existsSync(PROGRAM)) return;
  const { status, stderr } = spawnSync("dotnet", ["tool", "install", "csharp-ls", "--version", VERSION, "--tool-path", TOOL_FOLDER]);
  if (status !== 0) throw new Error(`csharp-ls ${VERSION} could not be installed. Leave it out with --rivals Roslyn.\n${String(stderr)}`);
}

class LspHost implements Host {
  private readonly editors: LspEditor[] = [];

  async prepare(project: Project): Promise<() => Promise<Editor>> {
    install();
    const folder = writeProject(project);
    return async () => {
      const editor = new LspEditor(folder, project);
      this.editors.push(editor);
      await editor.initialize();
      return editor;
    };
  }

  residentMegabytes(): number {
    return this.editors.reduce((sum, { child }) => sum + residentMegabytes(child), 0);
  }

  async stop(): Promise<void> {
    await Promise.all(this.editors.map((editor) => editor.close()));
  }
}

class LspEditor implements Editor {
  readonly child: ChildProcess;
  private readonly connection: lsp.ProtocolConnection;
  private readonly texts: Map<string, string>;
  private readonly opened = new Set<string>();
  private version = 1;

  constructor(
    private readonly folder: string,
    { documents }: Project,
  ) {
    this.texts = new Map(documents.map(({ path, text }) => [path, text]));
    this.child = spawn(PROGRAM, ["--loglevel", "error"], { cwd: folder, stdio: ["pipe", "pipe", "ignore"] });
    this.connection = lsp.createProtocolConnection(this.child.stdout!, this.child.stdin!);
    this.child.on("exit", () => this.connection.dispose());
    this.connection.listen();
  }

  async initialize(): Promise<void> {
    const rootUri = pathToFileURL(this.folder).href;
    // A client that pulls diagnostics is not sent any, so the server computes only what the others are asked for.
    const capabilities = { textDocument: { diagnostic: {} } };
    await this.connection.sendRequest(lsp.InitializeRequest.type, { processId: process.pid, rootUri, capabilities });
    await this.connection.sendNotification(lsp.InitializedNotification.type, {});
  }

  async replace(path: string, start: number, end: number, text: string): Promise<void> {
    const textDocument = { ...(await this.open(path)), version: ++this.version };
    const before = this.texts.get(path)!;
    this.texts.set(path, before.slice(0, start) + text + before.slice(end));
    const contentChanges = [{ range: rangeAt(before, start, end), text }];
    await this.connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, { textDocument, contentChanges });
  }

  async labelsAt(path: string, offset: number): Promise<string[]> {
    const place = { textDocument: await this.open(path), position: positionAt(this.texts.get(path)!, offset) };
    const answer = (await this.connection.sendRequest(lsp.CompletionRequest.type, place)) ?? [];
    return ("items" in answer ? answer.items : answer).map(({ label }) => label);
  }

  async errors(path?: string): Promise<Pick<Diagnostic, "code" | "path">[]> {
    if (path !== undefined) {
      return errorsOf(await this.connection.sendRequest(lsp.DocumentDiagnosticRequest.type, { textDocument: await this.open(path) }), path);
    }
    const { items } = await this.connection.sendRequest(lsp.WorkspaceDiagnosticRequest.type, { previousResultIds: [] });
    return items.flatMap((report) => errorsOf(report, relative(this.folder, fileURLToPath(report.uri))));
  }

  async countReferences(path: string, position: Position): Promise<number> {
    const search = { textDocument: this.identify(path), position, context: { includeDeclaration: false } };
    return (await this.connection.sendRequest(lsp.ReferencesRequest.type, search))?.length ?? 0;
  }

  async close(): Promise<void> {
    if (this.child.kill("SIGKILL")) await once(this.child, "exit");
    rmSync(this.folder, { recursive: true, force: true });
  }

  private identify(path: string): lsp.TextDocumentIdentifier {
    return { uri: pathToFileURL(join(this.folder, path)).href };
  }

  private async open(path: string): Promise<lsp.TextDocumentIdentifier> {
    const identifier = this.identify(path);
    if (this.opened.has(path)) return identifier;
    this.opened.add(path);
    const textDocument = { ...identifier, languageId: "csharp", version: this.version, text: this.texts.get(path)! };
    await this.connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, { textDocument });
    return identifier;
  }
}

function errorsOf(report: lsp.DocumentDiagnosticReport, path: string): Pick<Diagnostic, "code" | "path">[] {
  const errors = report.kind === "full" ? report.items.filter(({ severity }) => severity === lsp.DiagnosticSeverity.Error) : [];
  return errors.map(({ code }) => ({ code: String(code), path }));
}
