/** The rules that a project asks for, as its options and a `diesis.json` list them. */

import * as z from "zod";

const Word = z.string().min(1).max(1000);

const RuleSetting = z
  .strictObject({
    use: Word.describe("The name of a rule that Diesis has, or of one in the operator's plug-ins."),
    id: z
      .string()
      .regex(/^(?!CS\d)[A-Za-z]\w{0,39}$/, "A rule's id is a word of up to 40 characters, and not one of the compiler's codes")
      .optional()
      .describe("The code of its diagnostics. Like `severity` and `message`, it replaces the rule's own."),
    severity: z.enum(["error", "warning", "info", "hint"]).optional(),
    message: Word.optional(),
    options: z.record(z.string(), z.unknown()).optional(),
  })
  .meta({ id: "RuleSetting" });

export const RuleSettings = z.array(RuleSetting).max(200);
