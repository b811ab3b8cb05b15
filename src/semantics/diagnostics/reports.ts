/** Checks the declarations of a file, or the code of one section, and sums up the outcome in a report. */

import { BoundKind } from "../../binding/bound/base";
import { type BoundNode, walkBound } from "../../binding/bound/nodes";
import { checkDocumentation } from "../../binding/documentation/check";
import { Sink, type Site } from "../../diagnostics/diagnostic";
import { analyzeBody } from "../../flow/analyze";
import { checkNullableDeclarations } from "../../flow/nullable/declarations";
import { reportUnusedMembers, type UsageLookup } from "../../flow/unused-members";
import { addUsage, type MemberUsage, type Usage, usageKeyOf } from "../../flow/usage";
import { type BodyFacts } from "../../rules/facts";
import { checkpoint } from "../../symbols/cancellation";
import { NONE } from "../../symbols/symbol";
import type { SyntaxNode } from "../../syntax/nodes";
import { type SyntaxTree, treeOf } from "../../syntax/tree";
import type { Compilation } from "../compilation";
import type { FileResults, Report } from "../reuse/file-results";
import { isSection } from "../reuse/sections";
import { contain, hasFailed } from "./containment";
import { usingListsOf, reportUnneededUsings } from "./unneeded-usings";

/** What most sections have to say. */
const NOTHING: Report = { diagnostics: NONE, usedImports: NONE, usage: undefined, hasUnknownValues: false };

export function checkComments({ assembly, project }: Compilation, tree: SyntaxTree): Report {
  if (!project.input.options.documentationFile) return NOTHING;
  const sink = new Sink();
  contain(tree.root.endOfFileToken, sink, (trial) => checkDocumentation(tree, assembly, trial));
  return reportOn(tree.root, sink, undefined, false);
}

export function checkDeclarations({ assembly }: Compilation, tree: SyntaxTree): Report {
  checkpoint();
  const sink = new Sink();
  contain(tree.root.endOfFileToken, sink, (trial) => {
    assembly.checkDeclarations(tree, trial);
    checkNullableDeclarations(assembly, tree, trial);
  });
  return reportOn(tree.root, sink, undefined, false);
}

/** `notesUses` prepares for a search for references, which would otherwise bind the code again. */
export function checkSection(compilation: Compilation, section: SyntaxNode, notesUses: boolean): Report {
  const { assembly } = compilation;
  const sink = new Sink();
  let usage: MemberUsage | undefined;
  let hasUnknownValues = false;
  const facts: BodyFacts[] = [];
  for (const unit of assembly.codeUnitsIn(section, isSection)) {
    const body = compilation.bind(unit);
    const { root } = body;
    sink.absorb(body.sink);
    const used = contain(unit.owner.locations[0] ?? unit.declaration, sink, (trial) => {
      if (notesUses) compilation.usesIn(unit, body);
      if (root?.kind !== BoundKind.Body) return undefined;
      const found = compilation.compiled.rules.checkBody(root, trial);
      if (found) facts.push(found);
      return analyzeBody(root, trial);
    });
    usage = usage && used ? merged(usage, used) : (usage ?? used);
    hasUnknownValues ||= root !== undefined && assembly.env.holes !== undefined && hasValueInError(root);
  }
  const report = reportOn(section, sink, usage, hasUnknownValues);
  return facts.length > 0 ? { ...report, facts } : report;
}

/** Members and `using` directives that nothing needs. All else of the file must have been checked. Its `usage` is what it was told. */
export function checkUnused(compilation: Compilation, results: FileResults, usageOf: UsageLookup): Report {
  const { tree, sections } = results;
  const reports = [...results.reports, results.declarations] as Report[];
  if (reports.some(hasFailed)) return NOTHING;
  const sink = new Sink();
  const told = new Map<string, Usage>();
  const ask: UsageLookup = (symbol) => {
    const usage = usageOf(symbol);
    told.set(usageKeyOf(symbol), usage);
    return usage;
  };
  contain(tree.root.endOfFileToken, sink, (trial) => {
    reportUnusedMembers(compilation.assembly, tree, ask, trial);
    const hasErrors = ({ diagnostics }: Report): boolean =>
      diagnostics.some(({ descriptor }) => descriptor.severity === "error" && !descriptor.rule);
    if (tree.diagnostics.length > 0 || reports.some(hasErrors)) return;
    const usings = usingListsOf(tree).flat();
    const used = new Set<Site>();
    for (const { usedImports } of reports) for (const number of usedImports) used.add(usings[number]);
    const unsure = sections.filter((_, index) => reports[index].hasUnknownValues);
    reportUnneededUsings(compilation.modelOf(tree), used, unsure, trial);
  });
  return reportOn(tree.root, sink, told.size > 0 ? told : undefined, false);
}

function reportOn(node: SyntaxNode, { diagnostics, usedImports }: Sink, usage: MemberUsage | undefined, hasUnknownValues: boolean): Report {
  if (diagnostics.length === 0 && !usedImports && !usage && !hasUnknownValues) return NOTHING;
  const numbers: number[] = [];
  if (usedImports) {
    let number = 0;
    for (const list of usingListsOf(treeOf(node))) {
      for (const using of list) {
        if (usedImports.has(using)) numbers.push(number);
        number++;
      }
    }
  }
  return { diagnostics: diagnostics.length > 0 ? diagnostics : NONE, usedImports: numbers.slice(), usage, hasUnknownValues };
}

function merged(left: MemberUsage, right: MemberUsage): MemberUsage {
  const all = new Map(left);
  right.forEach((usage, key) => addUsage(all, key, usage));
  return all;
}

export function hasValueInError(root: BoundNode): boolean {
  let isFound = false;
  walkBound(root, (node) => {
    isFound ||= "hasErrors" in node && node.hasErrors;
    return !isFound;
  });
  return isFound;
}
