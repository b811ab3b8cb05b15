import { expect, test } from "vitest";
import { DEFAULT_LIMITS } from "../../engine/limits";
import { parseKeepingDigits, parseRequest, stringifyExactly } from "../../workspace/codec/exact-numbers";

test("only the numbers that a double would round become strings", () => {
  const json =
    '[9007199254740992, -9007199254740993, 0.30000000000000004, 1.2345678901234568E+16, 1.500000000000000000, 0.10000000000000000001, "\\" 12345678901234567890"]';
  expect(parseKeepingDigits(json)).toEqual([
    2 ** 53,
    "-9007199254740993",
    0.1 + 0.2,
    12345678901234568,
    1.5,
    "0.10000000000000000001",
    '" 12345678901234567890',
  ]);
});

test("the values of a run keep their digits, and nothing else of a batch is touched", () => {
  const message = (method) => `{"jsonrpc":"2.0","method":"${method}","params":{"globals":{"id":[9007199254740993]}}}`;
  const json = `[${message("run")},${message("hover")}]`;
  const parsed = parseRequest(json, DEFAULT_LIMITS, true);
  expect(stringifyExactly(parsed)).toBe(`[${message("run")},${message("hover").replace("993", "992")}]`);
});
