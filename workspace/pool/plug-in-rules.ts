/** The rules of the operator's plug-ins, as a worker holds them. */

import * as compiler from "../../src";
import type { Rule } from "../../src/analyzers/rule";
import { loadPlugIn } from "../plug-ins";

/** A plug-in that throws brings no rules, and the service goes on without it. */
export function rulesOf(files: readonly string[]): Rule[] {
  return files.flatMap((file) => {
    try {
      const rules = loadPlugIn(file)(compiler);
      if (Array.isArray(rules) && rules.every(isRule)) return rules;
      throw new Error("It must return a list of rules, each with a name, an id and a function 'start'.");
    } catch (error) {
      process.emitWarning(`The rules in ${file} are left out. ${String(error)}`);
      return [];
    }
  });
}

function isRule(rule: Partial<Rule> | undefined): rule is Rule {
  return typeof rule?.name === "string" && typeof rule.id === "string" && typeof rule.start === "function";
}
