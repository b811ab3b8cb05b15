/** The one warning that stands for all the places which could not be checked. */

import { GeneratorsHaveNotRun, ReferencesAreMissing } from "../../../src/diagnostics/catalogue/workspace";
import { Diagnostic } from "../../../src/diagnostics/diagnostic";
import { type TreeSpan, type Finding, findingsOf } from "../../../src/semantics/diagnostics/finding";
import type { Project } from "../../../src/semantics/project";
import type { SyntaxTree } from "../../../src/syntax/tree";
import type { ProjectGaps } from "../../gaps";

const REASONS_NAMED = 3;
const NAMES_QUOTED = 5;

/** For one `tree`, it stands at the first such place. A whole project gets it even if nothing uses what it lacks. */
export function explainWithheld(
  project: Project,
  gaps: ProjectGaps,
  withheld: readonly TreeSpan[],
  tree: SyntaxTree | undefined,
): Finding[] {
  if (withheld.length === 0 && (tree || !gaps.lacksOwn)) return [];
  const { absent, generators } = gaps;
  const more = absent.length > REASONS_NAMED ? ` There are ${absent.length - REASONS_NAMED} more such gaps.` : "";
  const diagnostic =
    absent.length > 0
      ? new Diagnostic(ReferencesAreMissing, undefined, [project.name, describe(withheld), absent.slice(0, REASONS_NAMED).join(" ") + more])
      : new Diagnostic(GeneratorsHaveNotRun, undefined, [
          project.name,
          describe(withheld),
          generators.length > 0
            ? `The generators of ${generators.join(", ")} run only where the operator allows code, and there is a .NET SDK.`
            : "What is generated there is known only in part.",
        ]);
  const { start = 0, end = 0 } = (tree && withheld.at(0)) ?? {};
  return findingsOf([diagnostic], "semantic", project).map((finding) => ({ ...finding, severity: "warning", tree, start, end }));
}

function describe(withheld: readonly TreeSpan[]): string {
  if (withheld.length === 0) return "no code was seen to need what it lacks";
  const names = [...new Set(withheld.flatMap(({ tree, start, end }) => /^\w+/.exec(tree?.text.slice(start, end) ?? "")?.[0] ?? []))];
  const about = names.length > 0 ? ` (at ${names.slice(0, NAMES_QUOTED).join(", ")}${names.length > NAMES_QUOTED ? " and more" : ""})` : "";
  return `${withheld.length === 1 ? "1 place" : `${withheld.length} places`} could not be checked${about}`;
}
