import { expect, test } from "vitest";
import { MarkedStream } from "../../../workspace/sdk/marked-stream";

test("a mark is found wherever the chunks end", () => {
  const stream = new MarkedStream(Buffer.from("<>"));
  for (const chunk of ["a<", ">b<><", "c"]) stream.push(Buffer.from(chunk));
  expect([stream.finishedParts, ...[1, 2, 3].map(() => String(stream.take()))]).toEqual([2, "a", "b", "<c"]);
});

test("empty parts count as memory", () => {
  const stream = new MarkedStream(Buffer.from("<>"));
  stream.push(Buffer.from("<>".repeat(1000)));
  expect(stream.bytes).toBeGreaterThan(100_000);
});
