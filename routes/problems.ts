/** Turns whatever was thrown into a problem document (RFC 9457). */

import { maxHeaderSize, STATUS_CODES } from "node:http";
import type { Socket } from "node:net";
import type { FastifyError, FastifyReply } from "fastify";
import type { Problem } from "../openapi/workspaces";
import { type Limits, overLimit } from "../engine/limits";
import { Refusal } from "../engine/refusal";

export function problemOf(error: unknown, limits: Limits, log: { error(facts: object, message: string): void }): Problem {
  const refusal = toRefusal(error, limits);
  const { code, status, cause } = refusal;
  if (status >= 500) log.error({ problem: code, fault: cause === undefined ? undefined : faultOf(cause) }, "request failed");
  return documentOf(refusal);
}

function documentOf({ code, status, message, facts }: Refusal): Problem {
  return { type: "about:blank", title: STATUS_CODES[status] ?? "Client Closed Request", status, code, detail: message, ...facts };
}

/** Answers what Node could not read as a request, so that there is no reply to send it with. */
export function refuseConnection({ code }: NodeJS.ErrnoException, socket: Socket): void {
  const problem = documentOf(unreadableRequest(code));
  const body = JSON.stringify(problem);
  const headers = `content-type: application/problem+json\r\ncontent-length: ${Buffer.byteLength(body)}\r\nconnection: close`;
  if (socket.writable) socket.write(`HTTP/1.1 ${problem.status} ${problem.title}\r\n${headers}\r\n\r\n${body}`);
  socket.destroy();
}

function unreadableRequest(code: string | undefined): Refusal {
  if (code === "HPE_HEADER_OVERFLOW") return new Refusal("headers-too-large", `The URL and the headers have over ${maxHeaderSize} bytes.`);
  if (code === "ERR_HTTP_REQUEST_TIMEOUT") return new Refusal("request-timeout", "The request did not arrive in time.");
  return new Refusal("invalid-request", "This is not an HTTP/1.1 request. The service speaks plain HTTP, without TLS.");
}

export function sendProblem(reply: FastifyReply, problem: Problem): FastifyReply {
  if (problem.status === 401) reply.header("www-authenticate", "Bearer");
  if (problem.status === 429 || problem.status === 503) reply.header("retry-after", 1);
  return reply.removeHeader("content-disposition").code(problem.status).type("application/problem+json").send(JSON.stringify(problem));
}

/** What may be logged of an error. Its message may quote a user's source, so that is left out. */
export function faultOf(error: unknown): object {
  if (!(error instanceof Error)) return { name: typeof error };
  const frames = (error.stack?.replace(error.message, "") ?? "").split("\n").filter((line) => line.startsWith("    at "));
  return { name: error.name, code: (error as NodeJS.ErrnoException).code, stack: frames.map((frame) => frame.trim()) };
}

export function toRefusal(error: unknown, limits: Limits): Refusal {
  if (error instanceof Refusal) return error;
  const { code, statusCode = 500, message } = error as Partial<FastifyError>;
  if (code === "FST_ERR_CTP_BODY_TOO_LARGE") return overLimit(limits, "maxRequestBytes", "The request is too large");
  if (statusCode === 415) return new Refusal("unsupported-media-type", "Send JSON, with the header 'Content-Type: application/json'.");
  if (statusCode < 500) return new Refusal("invalid-request", `${message}.`);
  const detail = "Diesis failed on this request, which is a bug. The server's log says where.";
  return new Refusal("internal-error", detail, {}, { cause: error });
}
