import { expect, test } from "vitest";
import { sharedServer } from "../routes/server";

const server = sharedServer();

test("a signature comes with its documentation and the places of its parameters", async () => {
  const text = `class C {
/// <summary>Sends a note.</summary>
/// <param name="to">Who gets it.</param>
void Send(string to) { Send( } }`;
  const answer = await server.client.ok("post", "/v1/snippets/signature-help", { text, position: { line: 3, character: 28 } });
  expect(answer.activeSignature).toBe(0);
  expect(answer.signatures).toEqual([
    {
      label: "void Send(string to)",
      symbol: "M:C.Send(System.String)",
      documentation: "Sends a note.",
      parameters: [{ name: "to", start: 10, end: 19, documentation: "Who gets it." }],
      activeParameter: 0,
    },
  ]);
});
