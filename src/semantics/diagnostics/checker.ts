/** Gathers the diagnostics of a project: of its syntax, its declarations and its bodies. It checks only what it has no report on. */

import { type Diagnostic, Sink } from "../../diagnostics/diagnostic";
import type { UsageLookup } from "../../flow/unused-members";
import { addUsage, Usage, usageKeyOf, type MemberUsage } from "../../flow/usage";
import { type FactSource } from "../../rules/file";
import { Accessibility, SymbolKind } from "../../symbols/kinds";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { type SyntaxTree, treeOf } from "../../syntax/tree";
import type { Compilation } from "../compilation";
import type { CompiledProject } from "../compiled-project";
import type { Project } from "../project";
import { FileResults, type Report } from "../reuse/file-results";
import { contain, hasFailed } from "./containment";
import { type TreeSpan, type Finding, findingsOf, inOrder, withheldSpansOf } from "./finding";
import { checkDeclarations, checkSection, checkUnused, checkComments } from "./reports";

export interface CheckResult {
  readonly findings: Finding[];
  /** Where something that the project lacks kept the code from being checked. */
  readonly withheld: TreeSpan[];
}

const FULLY_USED: Usage = Usage.Read | Usage.Written;

/** One pass over a file or a project. What it finds stays with the compiled project. */
export class Checker {
  private readonly compiled: CompiledProject;
  private isProjectWide = false;
  private relatives: readonly Project[] | undefined = undefined;

  /** With `needsSymbols`, a diagnostic that was taken over from another compilation is found again, with its symbols and syntax. */
  constructor(
    private readonly compilation: Compilation,
    private readonly needsSymbols: boolean,
  ) {
    this.compiled = compilation.compiled;
  }

  checkProject(): CheckResult {
    const { trees } = this.compilation;
    this.isProjectWide = true;
    if (this.needsSymbols) for (const tree of trees) this.resultsOf(tree).forgetRestoredDiagnostics();
    for (const tree of trees) this.checkDeclarations(tree);
    const usage = usageIn(trees.flatMap((tree) => this.reportsOf(tree)));
    const results = [this.resultIn(undefined, NONE), ...trees.map((tree) => this.gather(tree, lookupIn(usage), usage))];
    return { findings: results.flatMap(({ findings }) => findings), withheld: results.flatMap(({ withheld }) => withheld) };
  }

  checkFile(tree: SyntaxTree): CheckResult {
    if (this.needsSymbols) this.resultsOf(tree).forgetRestoredDiagnostics();
    const usageHere = lookupIn(usageIn(this.reportsOf(tree)));
    return this.gather(tree, (symbol) => this.addUsageElsewhere(symbol, usageHere(symbol), tree));
  }

  /** Checks one more piece of a file: its declarations, or a section. False when none is left. */
  checkNext(tree: SyntaxTree): boolean {
    const results = this.resultsOf(tree);
    const unchecked = results.reports.indexOf(undefined);
    if (!results.declarations) this.checkDeclarations(tree);
    else if (unchecked >= 0) this.checkSection(results, unchecked);
    else return false;
    return true;
  }

  /** With `usageByKey`, it can tell without any symbol that the members of the file are used as they were. */
  private gather(tree: SyntaxTree, usageOf: UsageLookup, usageByKey?: MemberUsage): CheckResult {
    const results = this.resultsOf(tree);
    const reports = [this.checkDeclarations(tree), ...this.reportsOf(tree)];
    const isSame = ([key, usage]: [string, Usage]): boolean => (usageByKey!.get(key) ?? Usage.None) === usage;
    if (!results.unused || !usageByKey || ![...(results.unused.usage ?? NONE)].every(isSame))
      results.unused = checkUnused(this.compilation, results, usageOf);
    const diagnostics: Diagnostic[] = [];
    results.comments ??= checkComments(this.compilation, tree);
    for (const report of [...reports, results.unused, results.comments])
      for (const diagnostic of report.diagnostics) diagnostics.push(diagnostic);
    return this.resultIn(tree, this.compiled.rules.checkFile(tree, diagnostics, this.factsIn));
  }

  private readonly factsIn: FactSource = (tree) => {
    const { sections } = this.resultsOf(tree);
    return this.reportsOf(tree).map((report, index) => ({
      section: sections[index],
      facts: hasFailed(report) ? undefined : (report.facts ?? NONE),
    }));
  };

  /** Adds what the checks of the whole project say about a file, or about none. */
  private resultIn(tree: SyntaxTree | undefined, own: readonly Diagnostic[]): CheckResult {
    const { project } = this.compilation;
    const diagnostics = [...own, ...this.checkWhole().diagnostics];
    const isHere = (span: TreeSpan): boolean => span.tree === tree;
    const semantic = findingsOf(diagnostics, "semantic", project).filter(isHere);
    return {
      findings: inOrder([...findingsOf(tree?.diagnostics ?? NONE, "syntax", project), ...semantic]),
      withheld: withheldSpansOf(diagnostics, project).filter(isHere),
    };
  }

  /** Binds only the bodies of other files that spell the member's name, and only until its use is beyond doubt. */
  private addUsageElsewhere(member: CodeSymbol, here: Usage, home: SyntaxTree): Usage {
    const isPrivate = member.accessibility <= Accessibility.Private || member.kind === SymbolKind.Event;
    const enough = member.kind === SymbolKind.Parameter ? Usage.Read | Usage.Captured : isPrivate ? FULLY_USED : Usage.Written;
    let usage = here;
    for (const tree of isPrivate ? member.containingType!.declarations.map(treeOf) : this.compilation.trees) {
      if (tree === home || (usage & enough) === enough || !tree.names.has(member.name)) continue;
      const results = this.resultsOf(tree);
      const reports = results.sections.flatMap(({ start, end }, index) =>
        results.reports[index] || tree.text.slice(start, end).includes(member.name) ? this.checkSection(results, index) : NONE,
      );
      usage |= usageOfOne(member, reports);
    }
    return (usage & enough) === enough ? usage : usage | this.exposureOf(member, home);
  }

  /** Whoever passes a struct to native code, or takes its address, may write its fields without naming them. */
  private exposureOf(member: CodeSymbol, home: SyntaxTree): Usage {
    const { trees, assembly } = this.compilation;
    if (member.kind !== SymbolKind.Field || (!assembly.env.allowsUnsafe && !trees.some(({ names }) => names.has("DllImport"))))
      return Usage.None;
    const users = trees.filter((tree) => tree !== home && tree.names.has(member.container.name));
    return usageOfOne(
      member,
      users.flatMap((tree) => this.reportsOf(tree)),
    );
  }

  private checkWhole(): Sink {
    const { compiled } = this;
    if (!compiled.projectWideResults) {
      const sink = new Sink();
      contain(undefined, sink, (trial) => compiled.assembly.checkProject(trial));
      compiled.projectWideResults = sink;
    }
    return compiled.projectWideResults;
  }

  private checkDeclarations(tree: SyntaxTree): Report {
    return (this.resultsOf(tree).declarations ??= checkDeclarations(this.compilation, tree));
  }

  private reportsOf(tree: SyntaxTree): Report[] {
    const results = this.resultsOf(tree);
    return results.reports.map((_, index) => this.checkSection(results, index));
  }

  private checkSection({ sections, reports }: FileResults, index: number): Report {
    return (reports[index] ??= checkSection(this.compilation, sections[index], this.isProjectWide));
  }

  /** They start as what still holds of an earlier compilation's: the project's own, or else that of a fork, an overlay or the like. */
  private resultsOf(tree: SyntaxTree): FileResults {
    const { compiled } = this;
    let results = compiled.results.get(tree);
    if (results) return results;
    const restoreFrom = (project: Project): boolean => {
      const kept = project.keptResultsOf(tree.path);
      if (!kept || (tree.isScript && kept.file.text !== tree.text)) return false;
      const change = compiled.changeSince(kept.state);
      if (!change || change.spoils(tree, compiled.state)) return false;
      results!.restore(kept, change);
      return true;
    };
    results = new FileResults(tree);
    const { project } = this.compilation;
    const earlier = compiled.earlierScriptResults.get(tree);
    if (earlier) earlier.restore(results, compiled.assembly);
    else if (!restoreFrom(project)) (this.relatives ??= project.relatives()).some(restoreFrom);
    compiled.results.set(tree, results);
    return results;
  }
}

/** Undefined when a body could not be analysed, and so may have done anything. */
function usageIn(reports: readonly Report[]): MemberUsage | undefined {
  if (reports.some(hasFailed)) return undefined;
  const all = new Map<string, Usage>();
  for (const report of reports) report.usage?.forEach((usage, key) => addUsage(all, key, usage));
  return all;
}

function lookupIn(usage: MemberUsage | undefined): UsageLookup {
  return (symbol) => (usage ? (usage.get(usageKeyOf(symbol)) ?? Usage.None) : FULLY_USED);
}

function usageOfOne(member: CodeSymbol, reports: readonly Report[]): Usage {
  const key = usageKeyOf(member);
  return reports.some(hasFailed) ? FULLY_USED : reports.reduce((all, { usage }) => all | (usage?.get(key) ?? Usage.None), Usage.None);
}
