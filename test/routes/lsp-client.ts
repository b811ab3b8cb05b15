/** An editor for tests, on the protocol library that VS Code uses. */

import { EventEmitter, once } from "node:events";
import { onTestFinished } from "vitest";
import { AbstractMessageReader, AbstractMessageWriter, createProtocolConnection } from "vscode-languageserver-protocol/node";
import { SourceText } from "../../src/text/source-text";

export const MODERN = {
  workspace: { workspaceEdit: { documentChanges: true }, diagnostics: { refreshSupport: true } },
  textDocument: {
    diagnostic: {},
    rename: { prepareSupport: true },
    hover: { contentFormat: ["markdown"] },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } }, resolveSupport: { properties: ["edit"] } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
};

export class Editor {
  readonly received = [];
  /** To the server's requests, by method. */
  readonly answers = {};
  private readonly arrivals = new EventEmitter();
  private readonly buffers = new Map();

  constructor(
    readonly connection,
    readonly root,
  ) {
    const note = (method, params) => {
      this.received.push({ method, ...params });
      this.arrivals.emit("message");
      return this.answers[method] ?? null;
    };
    connection.onNotification(note);
    connection.onRequest(note);
    connection.listen();
    onTestFinished(() => connection.dispose());
  }

  /** Takes the `socket` of a client's connection. */
  static onSocket(socket, root = "file:///home/dev/my%20app") {
    const reader = Object.assign(new (class extends AbstractMessageReader {})(), {
      listen: (deliver) => socket.on("message", (data) => deliver(JSON.parse(data))),
    });
    const writer = Object.assign(new (class extends AbstractMessageWriter {})(), {
      write: async (message) => socket.send(JSON.stringify(message)),
    });
    return new Editor(createProtocolConnection(reader, writer), root);
  }

  async initialize(capabilities = MODERN, initializationOptions?, rest = {}) {
    const result = await this.request("initialize", { processId: null, rootUri: this.root, capabilities, initializationOptions, ...rest });
    await this.connection.sendNotification("initialized", {});
    return result;
  }

  request(method, ...rest) {
    return this.connection.sendRequest(method, ...rest);
  }

  uri(path) {
    return path.includes(":") ? path : `${this.root}/${path}`;
  }

  open(path, text) {
    this.buffers.set(path, { text, version: 1 });
    return this.notify("didOpen", path, { languageId: "csharp", version: 1, text });
  }

  /** Replaces the first `old` in a buffer, as an incremental change. */
  type(path, old, text) {
    const buffer = this.buffers.get(path);
    const range = this.rangeOf(path, old);
    Object.assign(buffer, { text: buffer.text.replace(old, () => text), version: buffer.version + 1 });
    return this.notify("didChange", path, { version: buffer.version }, { contentChanges: [{ range, text }] });
  }

  notify(method, path, document = {}, rest = {}) {
    return this.connection.sendNotification(`textDocument/${method}`, { textDocument: { uri: this.uri(path), ...document }, ...rest });
  }

  rangeOf(path, words) {
    const source = new SourceText(this.buffers.get(path).text);
    const start = source.text.indexOf(words);
    return { start: source.positionAt(start), end: source.positionAt(start + words.length) };
  }

  ask(method, path, rest = {}) {
    return this.request(`textDocument/${method}`, { textDocument: { uri: this.uri(path) }, ...rest });
  }

  /** Asks at the start of the first `words` in a buffer. */
  askAt(method, path, words, rest = {}) {
    return this.ask(method, path, { position: this.rangeOf(path, words).start, ...rest });
  }

  async errorsIn(path) {
    return (await this.ask("diagnostic", path)).items.filter(({ severity }) => severity === 1).map(({ code }) => code);
  }

  all(method) {
    return this.received.filter((message) => message.method === method);
  }

  /** Takes the first message from the server that matches, and waits for one if need be. */
  async next(method, matches = (_params) => true) {
    const find = () => this.received.findIndex((message) => message.method === method && matches(message));
    while (find() < 0) await once(this.arrivals, "message");
    return this.received.splice(0, find() + 1).pop();
  }
}
