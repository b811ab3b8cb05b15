/** For an editor on the same disk: loads its folders, passes on what it sees change, and shows what is wrong with the projects. */

import { posix } from "node:path";
import * as lsp from "vscode-languageserver";
import { URI } from "vscode-uri";
import * as z from "zod";
import type { ImportProblem } from "../../workspace/import/report";
import { NO_FEED } from "../../workspace/nuget/package-store";
import { fileAt } from "./addresses";
import type { LocalEditor } from "./host";
import type { Feature, Session } from "./session";

const Uris = z.array(z.object({ uri: z.string() }));
const FoldersChanged = z.object({ event: z.object({ added: Uris, removed: Uris }) });

/** It announces a watcher, but tells only of the files that it has written itself. */
const CLIENT_WITHOUT_WATCHER = "helix";

const RESTORE = "Some packages are not on this machine, so the code that uses them is not checked. Run 'dotnet restore'.";

export const folders: Feature = (session) => {
  const { host, events, initialization } = session;
  const { local } = host;
  if (!local) return {};
  const { workspaceFolders, rootUri, rootPath } = initialization;
  let uris = workspaceFolders?.length
    ? workspaceFolders.map(({ uri }) => uri)
    : [rootUri ?? (rootPath ? URI.file(rootPath).toString() : [])].flat();
  const setFolders = () => local.setFolders(uris.flatMap((uri) => fileAt(uri) ?? []));
  const editor = new Editor(session);
  let loadedWith: string | undefined;
  const load = (): void =>
    session.before(async () => {
      const { entry, configuration, framework } = session.settings;
      const wanted = JSON.stringify([uris, entry, configuration, framework]);
      if (wanted === loadedWith) return;
      loadedWith = wanted;
      await editor.showingProgress(() => local.load(editor, { entry, configuration, framework }));
    });

  setFolders();
  events.on("started", load).on("configured", load);
  events.on("opened", (path) => session.before(() => local.include(path)));
  session.listen(lsp.DidChangeWatchedFilesNotification.type, z.object({ changes: Uris }), ({ changes }) => {
    for (const file of changes.flatMap(({ uri }) => fileAt(uri) ?? [])) local.touch(file);
  });
  session.listen(lsp.DidChangeWorkspaceFoldersNotification.type, FoldersChanged, ({ event: { added, removed } }) => {
    uris = [...uris.filter((kept) => !removed.some(({ uri }) => fileAt(uri) === fileAt(kept))), ...added.map(({ uri }) => uri)];
    setFolders();
    load();
  });
  return { workspace: { workspaceFolders: { supported: true, changeNotifications: true } } };
};

class Editor implements LocalEditor {
  private reporter: lsp.WorkDoneProgressServerReporter | undefined;
  private ownFolders: Promise<lsp.Disposable> | undefined;

  constructor(private readonly session: Session) {}

  async showingProgress(work: () => Promise<void>): Promise<void> {
    const reporter = (this.reporter = await this.session.connection.window.createWorkDoneProgress());
    reporter.begin("Opening the projects");
    await work().finally(() => {
      reporter.done();
      this.reporter = undefined;
    });
  }

  progress(sentence: string): void {
    this.reporter?.report(sentence);
  }

  warn(sentence: string): void {
    this.session.messages.warnOnce(sentence);
  }

  report(given: readonly ImportProblem[]): void {
    const { messages, events } = this.session;
    const problems = given.map((problem) => ({ ...problem, message: problem.message.replace(NO_FEED, ". Run 'dotnet restore'") }));
    const describe = ({ path, message }: ImportProblem) => (path ? `${posix.basename(path)}: ${message}` : message);
    const fatal = problems.find(({ isFatal }) => isFatal);
    if (fatal) this.warn(describe(fatal));
    const lacksPackages = given.some(({ isGap, message }) => isGap && message.includes(NO_FEED));
    const gaps = problems.filter(({ isGap }) => isGap).map(describe);
    messages.noteGaps(gaps, lacksPackages ? RESTORE : fatal && describe(fatal));
    events.emit("imported", problems);
  }

  /** A plain pattern is for all of the editor's own folders. It takes every name, since a folder that moves is one event. */
  async watch(folder: string, isOwn: boolean): Promise<(() => void) | undefined> {
    const { client, connection, initialization } = this.session;
    const offer = client.workspace?.didChangeWatchedFiles;
    if (!offer?.dynamicRegistration || initialization.clientInfo?.name === CLIENT_WITHOUT_WATCHER) return undefined;
    const register = (globPattern: lsp.GlobPattern) =>
      connection.client.register(lsp.DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern }] });
    try {
      if (isOwn) {
        await (this.ownFolders ??= register("**/*"));
        return () => {};
      }
      if (!offer.relativePatternSupport) return undefined;
      const registration = await register({ baseUri: URI.file(folder).toString(), pattern: "**/*" });
      return () => registration.dispose();
    } catch {
      return undefined;
    }
  }
}
