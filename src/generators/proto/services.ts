/** The base class and the client that gRPC makes of a service. */

import { type DeclarationWriter, GETTER, NO_BODY } from "../declaration-writer";
import { affixed, VERBATIM } from "../spellings";
import { obsolescenceOf } from "./messages";
import type { Method, Service } from "./syntax";
import { PROTOBUF, type ProtoTypes } from "./types";

const GRPC = "global::Grpc.Core";
const TASK = "global::System.Threading.Tasks.Task";
const [BASE, CLIENT, ASYNC] = ["Base", "Client", "Async"].map((suffix) => affixed("", VERBATIM, suffix));

/** A call takes either of these after its request. */
const CALL_OPTIONS = [
  `${GRPC}.Metadata headers = null, global::System.DateTime? deadline = null, global::System.Threading.CancellationToken cancellationToken = default`,
  `${GRPC}.CallOptions options`,
];

export interface ServiceParts {
  readonly access: string;
  readonly hasServer: boolean;
  readonly hasClient: boolean;
}

/** A method, with the classes of its messages. */
interface Call {
  readonly method: Method;
  readonly input: string;
  readonly output: string;
}

export function writeService(code: DeclarationWriter, service: Service, types: ProtoTypes, parts: ServiceParts): void {
  const calls = service.methods.map((method) => ({
    method,
    input: types.resolve(method.request.type, []).name,
    output: types.resolve(method.response.type, []).name,
  }));
  if (!parts.hasServer && !parts.hasClient) return;
  code
    .summary(service.comment)
    .write(`${obsolescenceOf(service)}${parts.access} static partial class `)
    .word(service.name)
    .write(" {\n");
  code.accompanying(service.name, `public static ${PROTOBUF}.Reflection.ServiceDescriptor Descriptor ${GETTER}\n`);
  if (parts.hasServer) writeBase(code, service, calls);
  if (parts.hasClient) writeClient(code, service, calls);
  code.write("}\n");
}

function writeBase(code: DeclarationWriter, { name, comment }: Service, calls: readonly Call[]): void {
  code.summary(comment).sibling("public abstract partial class ", name, BASE, " {\n");
  for (const { method, input, output } of calls) {
    const request = method.request.isStream ? `${GRPC}.IAsyncStreamReader<${input}> requestStream` : `${input} request`;
    const response = method.response.isStream ? `, ${GRPC}.IServerStreamWriter<${output}> responseStream` : "";
    code.summary(method.comment).write(`${obsolescenceOf(method)}public virtual ${TASK}${response ? "" : `<${output}>`} `);
    code.word(method.name).write(`(${request}${response}, ${GRPC}.ServerCallContext context) ${NO_BODY}\n`);
  }
  const implementation = `${BASE.derived(name.text)} serviceImpl`;
  code.write("}\n").accompanying(
    name,
    `public static ${GRPC}.ServerServiceDefinition BindService(${implementation}) ${NO_BODY}
public static void BindService(${GRPC}.ServiceBinderBase serviceBinder, ${implementation}) { }\n`,
  );
}

function writeClient(code: DeclarationWriter, { name, comment }: Service, calls: readonly Call[]): void {
  const self = CLIENT.derived(name.text);
  code.summary(comment).sibling("public partial class ", name, CLIENT, ` : ${GRPC}.ClientBase<${self}> {\n`);
  code.accompanying(
    name,
    `public ${self}(${GRPC}.ChannelBase channel) { }
public ${self}(${GRPC}.CallInvoker callInvoker) { }
protected ${self}() { }
protected ${self}(ClientBaseConfiguration configuration) { }
protected override ${self} NewInstance(ClientBaseConfiguration configuration) ${NO_BODY}\n`,
  );
  for (const call of calls) {
    const { method, input } = call;
    const request = method.request.isStream ? "" : `${input} request, `;
    for (const [result, spelling] of formsOf(call)) {
      for (const options of CALL_OPTIONS) {
        code.summary(method.comment);
        code.sibling(`${obsolescenceOf(method)}public virtual ${result} `, method.name, spelling, `(${request}${options}) ${NO_BODY}\n`);
      }
    }
  }
  code.write("}\n");
}

/** What the client's methods return. A call without streams has a form that blocks, and one that does not. */
function formsOf({ method: { request, response }, input, output }: Call): [string, typeof VERBATIM][] {
  if (request.isStream) return [[`${GRPC}.Async${response.isStream ? "Duplex" : "Client"}StreamingCall<${input}, ${output}>`, VERBATIM]];
  if (response.isStream) return [[`${GRPC}.AsyncServerStreamingCall<${output}>`, VERBATIM]];
  return [
    [output, VERBATIM],
    [`${GRPC}.AsyncUnaryCall<${output}>`, ASYNC],
  ];
}
