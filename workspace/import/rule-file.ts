/** Reads `diesis.json`, which turns rules on for the projects in its folder and below. */

import * as z from "zod";
import type { RuleSetting } from "../../src/semantics/project-input";
import { FileFault } from "../files/file-source";
import { RuleSettings } from "../../openapi/rule-settings";

export const RULE_FILE = "diesis.json";

const RuleFile = z.strictObject({ rules: RuleSettings });

export function readRuleFile(text: string): RuleSetting[] {
  const { data, error } = RuleFile.safeParse(parseJson(text));
  if (data) return data.rules;
  const [{ path, message }] = error.issues;
  throw new FileFault(path.length > 0 ? `'${z.core.toDotPath(path)}': ${message}.` : `${message}.`);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw new FileFault(`It is not JSON: ${(error as Error).message}.`);
  }
}
