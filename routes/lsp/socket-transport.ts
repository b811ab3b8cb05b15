/** Runs the LSP server on a WebSocket, one message a frame. */

import type { FastifyBaseLogger } from "fastify";
import { AbstractMessageReader, AbstractMessageWriter, type DataCallback, Disposable, Message } from "vscode-languageserver";
import { Refusal } from "../../engine/refusal";
import { storedName } from "../../workspace/environments";
import { storedHead } from "../../workspace/head";
import { SLICE_CHARS } from "../../workspace/slices";
import type { WorkspaceName } from "../../workspace/workspaces";
import type { Connection } from "../sockets/connections";
import { demandExactId } from "../../engine/validation";
import { problemOf, toRefusal } from "../problems";
import type { RouteContext } from "../route-group";
import type { LspHost } from "./host";
import { serveLsp } from "./server";

const CLOSE_NORMAL = 1000;

export function serveLspOnSocket(
  { service, gate }: RouteContext,
  connection: Connection,
  workspace: WorkspaceName,
  log: FastifyBaseLogger,
  isEnvironment = false,
): void {
  const { caller, socket } = connection;
  const { limits } = service;
  const stored = isEnvironment ? storedName(workspace) : workspace;
  const host: LspHost = {
    service,
    head: storedHead(service.workspaces, stored),
    workspace: stored,
    isReadOnly: isEnvironment || (caller.readOnly ?? false),
    withScripts: isEnvironment
      ? (texts, hosting) => service.environments.withTexts(workspace, texts, hosting, caller.scope !== undefined)
      : undefined,
    admit: (work) => connection.serve(work),
    hold: (chars) => (chars > 0 ? gate.pendingBytes.take(caller, chars) : gate.pendingBytes.release(caller, -chars)),
    problemOf: (error) => problemOf(error, limits, log),
    fail: (error) => connection.refuse(toRefusal(error, limits)),
    exit: () => socket.close(CLOSE_NORMAL),
  };

  const reader = new Reader();
  const end = serveLsp(reader, new Writer(connection), host);
  connection.closed.addEventListener("abort", end);
  const receive = async (frame: Buffer) => {
    const message = (await service.codec.parse(frame)) as Message;
    if (!isMessage(message)) throw new Refusal("invalid-request", "A frame holds one JSON-RPC message, without a header.");
    if ("id" in message) demandExactId(message.id);
    // A request is counted when it runs, and can be refused alone. Nothing else has an answer that could say no.
    if (!Message.isRequest(message)) gate.admit(caller).catch(host.fail);
    reader.deliver(message);
  };
  // A large frame is parsed on another thread. None may overtake it, or pile up behind it.
  let last: Promise<void> = Promise.resolve();
  socket.on("message", (frame: Buffer) => {
    const { length } = frame;
    gate.pendingBytes.add(caller, length);
    if (length >= SLICE_CHARS) socket.pause();
    const received = last.then(() => receive(frame)).catch(host.fail);
    last = received.finally(() => {
      gate.pendingBytes.release(caller, length);
      if (length >= SLICE_CHARS) socket.resume();
    });
  });
}

const isMessage = (message: Message): boolean =>
  Message.isRequest(message) || Message.isNotification(message) || Message.isResponse(message);

class Reader extends AbstractMessageReader {
  deliver: DataCallback = () => {};

  listen(callback: DataCallback): Disposable {
    this.deliver = callback;
    return Disposable.create(() => (this.deliver = () => {}));
  }
}

class Writer extends AbstractMessageWriter {
  constructor(private readonly connection: Connection) {
    super();
  }

  async write(message: Message): Promise<void> {
    this.connection.send(JSON.stringify(message));
  }

  end(): void {}
}
