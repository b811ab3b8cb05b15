import { expect, test } from "vitest";
import { SDK_RULES } from "../../src/rules/rules";
import { expectReports } from "./support";

test.each(SDK_RULES)("$code reports its example", ({ code, example }) => {
  expect(example).toContain("[|");
  expectReports(code, example);
});
