/** Follows the client's documents as they are opened, edited, saved, moved and closed. */

import * as lsp from "vscode-languageserver";
import * as z from "zod";
import type { Snapshot } from "../../engine/snapshots/snapshot";
import { validate } from "../../engine/validation";
import { moveFilesQuery } from "../../openapi/queries/refactoring";
import { isLoose } from "./addresses";
import type { OpenText } from "./buffers";
import { baseOf, isAtOrBelow, mergedText, moving, saving } from "./saves";
import type { Feature, Session } from "./session";
import { AboutDocument, type View } from "./view";
import { workspaceEdit } from "./workspace-edits";

const Identifier = AboutDocument.shape.textDocument.extend({ version: z.number() });
const Opened = z.object({ textDocument: Identifier.extend({ text: z.string() }) });
const Changed = z.object({ textDocument: Identifier, contentChanges: z.array(z.looseObject({ text: z.string() })) });

const FileList = <Shape extends z.ZodRawShape>(shape: Shape) => z.object({ files: z.array(z.object(shape)).max(10_000) });
const Renamed = FileList({ oldUri: z.string(), newUri: z.string() });
const Deleted = FileList({ uri: z.string() });

const EVERY_FILE = { filters: [{ pattern: { glob: "**/*" } }] };

export const documents: Feature = (session) => {
  const open = new OpenDocuments(session);
  session.listen(lsp.DidOpenTextDocumentNotification.type, Opened, ({ textDocument }) => open.add(textDocument));
  session.listen(lsp.DidChangeTextDocumentNotification.type, Changed, ({ textDocument: { uri, version }, contentChanges }) =>
    open.ifOpen(uri, (path) => open.edit(path, () => session.buffers.change(path, contentChanges, version))),
  );
  session.listen(lsp.DidSaveTextDocumentNotification.type, AboutDocument, ({ textDocument }) =>
    open.ifOpen(textDocument.uri, (path) => open.save(path)),
  );
  session.listen(lsp.DidCloseTextDocumentNotification.type, AboutDocument, ({ textDocument }) =>
    open.ifOpen(textDocument.uri, (path) => open.close(path)),
  );
  session.listen(lsp.DidRenameFilesNotification.type, Renamed, ({ files }) => files.forEach((file) => open.move(file.oldUri, file.newUri)));
  session.listen(lsp.DidDeleteFilesNotification.type, Deleted, ({ files }) => files.forEach(({ uri }) => open.move(uri, undefined)));
  session.on(lsp.WillRenameFilesRequest.type, (params, view) => followNamespaces(validate(Renamed, params).files, view, session));

  const fileOperations = { willRename: EVERY_FILE, didRename: EVERY_FILE, didDelete: EVERY_FILE };
  return {
    textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: {} },
    workspace: session.host.isReadOnly ? {} : { fileOperations },
  };
};

async function followNamespaces(files: readonly lsp.FileRename[], view: View, session: Session) {
  const { addresses, messages } = session;
  const moves = files.flatMap(({ oldUri, newUri }) => {
    const [from, to] = [addresses.pathOf(oldUri), addresses.pathOf(newUri)];
    if (from === undefined || to === undefined) return [];
    const paths = [...view.subject.snapshot.documents.keys()].filter((path) => isAtOrBelow(path, from));
    return paths.map((path) => ({ path, to: to + path.slice(from.length) }));
  });
  if (moves.length === 0) return null;
  const { changes, reason } = await view.ask(moveFilesQuery, { moves });
  if (reason) messages.warnOnce(`The namespace stays as it is. ${reason}`);
  return changes.length > 0 ? workspaceEdit(changes, view, session) : null;
}

class OpenDocuments {
  /** For each open document of a stored workspace, the text that its changes count from. */
  private readonly bases = new Map<string, string | undefined>();

  constructor(private readonly session: Session) {}

  add({ uri, text, version }: z.output<typeof Opened>["textDocument"]): void {
    const { session } = this;
    const { service, workspace } = session.host;
    const path = session.addresses.open(uri);
    if (path === undefined) return;
    this.edit(path, () => {
      session.buffers.put(path, text, version);
      if (workspace) session.before(async () => void this.bases.set(path, await baseOf(service.workspaces, workspace, path, text)));
      session.events.emit("opened", path);
    });
  }

  ifOpen(uri: string, handle: (path: string) => void): void {
    const path = this.session.addresses.pathOf(uri);
    if (path !== undefined && this.session.buffers.texts.has(path)) handle(path);
  }

  /** After a failure the client and the server disagree. A socket starts over, and a local editor loses only that document. */
  edit(path: string, change: () => void): void {
    const { host, events, messages, addresses } = this.session;
    try {
      change();
      events.emit("edited", path);
    } catch (error) {
      if (!host.local) throw error;
      messages.error(`'${addresses.nameOf(path)}' is not followed until it is opened again. ${host.problemOf(error).detail}`);
      this.close(path);
    }
  }

  close(path: string): void {
    const { session } = this;
    session.events.emit("closed", path);
    session.buffers.close(path);
    session.addresses.close(path);
    session.before(async () => void this.bases.delete(path));
  }

  /** A file that leaves the root is deleted. A watcher would tell the same, but only after the new copy has clashed with the old. */
  move(oldUri: string, newUri: string | undefined): void {
    const { session } = this;
    const [from, to] = [oldUri, newUri].map((uri) => (uri === undefined ? undefined : session.addresses.pathOf(uri)));
    if (from === undefined || from === to) return;
    for (const path of session.buffers.texts.keys()) if (isAtOrBelow(path, from)) this.close(path);
    const changesFor = (snapshot: Snapshot) => moving(snapshot, from, to === undefined || isLoose(to) ? undefined : to);
    session.before(() => session.host.admit(() => session.store(changesFor)), `The workspace still has '${from}'. `);
  }

  save(path: string): void {
    const { session } = this;
    const { host } = session;
    const buffer = session.buffers.texts.get(path)!;
    const { text } = buffer.source;
    let saved = text;
    const changesFor = async (snapshot: Snapshot) => {
      const stored = snapshot.documents.get(path)?.text;
      // On a shared disk it is for the project files to say where a new document belongs.
      if (stored === undefined && (isLoose(path) || host.local !== undefined)) return [];
      saved = host.local ? text : await mergedText(host, this.bases.get(path), text, stored);
      return saving(snapshot, path, saved);
    };
    const work = async () => {
      await host.admit(() => session.store(changesFor));
      this.bases.set(path, text);
      if (saved !== text) session.send(() => this.showMerged(path, buffer, saved));
    };
    session.before(work, `'${path}' was not saved to the workspace. `);
  }

  /** Puts the others' changes into the editor, unless its user has typed on. */
  private async showMerged(path: string, { source, version }: OpenText, merged: string): Promise<void> {
    const { client, addresses, connection } = this.session;
    if (!client.workspace?.applyEdit || !client.workspace.workspaceEdit?.documentChanges) return;
    const edits = [{ range: { start: source.positionAt(0), end: source.positionAt(source.text.length) }, newText: merged }];
    const textDocument = { uri: addresses.uriOf(path), version };
    const { applied } = await connection.workspace.applyEdit({ documentChanges: [{ textDocument, edits }] });
    if (applied && this.bases.get(path) === source.text) this.bases.set(path, merged);
  }
}
