/** Gathers the diagnostics of a project: of its syntax, its declarations and its bodies. It remembers each part on its own. */

import { BoundKind } from "../../binding/bound/base";
import { type BoundNode, walkBound } from "../../binding/bound/nodes";
import { type Diagnostic, Sink } from "../../diagnostics/diagnostic";
import { analyzeBody } from "../../flow/analyze";
import { checkNullableDeclarations } from "../../flow/nullable/declarations";
import { reportUnusedMembers, type UsageLookup } from "../../flow/unused-members";
import { type MemberUsage, Usage } from "../../flow/usage";
import { checkpoint } from "../../symbols/cancellation";
import { Accessibility, Flags, SymbolKind } from "../../symbols/kinds";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import type { CodeUnit } from "../../binding/symbols/code-unit";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { SyntaxKind } from "../../syntax/kind";
import { isWithin } from "../../syntax/navigation";
import type { SyntaxNode } from "../../syntax/nodes";
import { type SyntaxTree, treeOf } from "../../syntax/tree";
import type { Compilation } from "../compilation";
import { contain, hasFailed } from "./containment";
import { type TreeSpan, type Finding, findingsOf, inOrder, withheldSpansOf } from "./finding";
import { reportUnneededUsings } from "./unneeded-usings";

export interface CheckResult {
  readonly findings: Finding[];
  /** Where something that the project lacks kept the code from being checked. */
  readonly withheld: TreeSpan[];
}

interface UnitReport {
  readonly sink: Sink;
  /** Undefined when it uses no field, event or parameter of a primary constructor. */
  readonly usage: MemberUsage | undefined;
  readonly hasUnknownValues: boolean;
}

/** What most units have to say. */
const NOTHING = new Sink();

const FULLY_USED: Usage = Usage.Read | Usage.Written;

export class Checker {
  /** By the declaration of each code unit. */
  private readonly units = new Map<SyntaxNode, UnitReport>();
  private readonly declarations = new Map<SyntaxTree, Sink>();
  private projectWide: Sink | undefined = undefined;

  constructor(private readonly compilation: Compilation) {}

  /** Drops what was learned from the body of this declaration. */
  forget(declaration: SyntaxNode): void {
    const tree = treeOf(declaration);
    this.units.delete(declaration);
    if (this.declarations.get(tree)?.diagnostics.some(({ site }) => site && isWithin(site, declaration))) this.declarations.delete(tree);
    for (const part of this.typeWhoseFieldIsReadBy(declaration)?.declarations ?? NONE) {
      for (const unit of this.compilation.unitsIn(treeOf(part))) if (isWithin(unit.declaration, part)) this.units.delete(unit.declaration);
    }
  }

  /** Whether `field` may be null is inferred from the getter, and bears on the type's constructors and on the other accessor. */
  private typeWhoseFieldIsReadBy(declaration: SyntaxNode): NamedTypeSymbol | undefined {
    const syntax = declaration.kind === SyntaxKind.GetAccessorDeclaration ? declaration.parent!.parent! : declaration;
    const property = syntax.kind === SyntaxKind.PropertyDeclaration ? this.compilation.assembly.declaredSymbol(syntax) : undefined;
    return property?.has(Flags.HasBackingField) ? property.containingType : undefined;
  }

  checkProject(): CheckResult {
    const { trees } = this.compilation;
    for (const tree of trees) this.checkDeclarations(tree);
    const usageOf = usageIn(trees.flatMap((tree) => this.reportsOf(tree)));
    const results = [this.resultIn(undefined, NONE), ...trees.map((tree) => this.gather(tree, usageOf))];
    return { findings: results.flatMap(({ findings }) => findings), withheld: results.flatMap(({ withheld }) => withheld) };
  }

  checkFile(tree: SyntaxTree): CheckResult {
    const usageHere = usageIn(this.reportsOf(tree));
    return this.gather(tree, (symbol) => this.addUsageElsewhere(symbol, usageHere(symbol), tree));
  }

  private gather(tree: SyntaxTree, usageOf: UsageLookup): CheckResult {
    const { assembly } = this.compilation;
    const sink = new Sink();
    sink.absorb(this.checkDeclarations(tree));
    for (const report of this.reportsOf(tree)) sink.absorb(report.sink);
    if (!hasFailed(sink)) {
      contain(tree.root.endOfFileToken, sink, (trial) => {
        reportUnusedMembers(assembly, tree, usageOf, trial);
        if (sink.errorCount > 0 || tree.diagnostics.length > 0) return;
        const unsure = this.compilation.unitsIn(tree).filter((unit) => this.checkUnit(unit).hasUnknownValues);
        reportUnneededUsings(
          this.compilation.modelOf(tree),
          sink.usedImports,
          unsure.map(({ declaration }) => declaration),
          trial,
        );
      });
    }
    return this.resultIn(tree, sink.diagnostics);
  }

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
      const mentions = ({ declaration: { start, end } }: CodeUnit): boolean => tree.text.slice(start, end).includes(member.name);
      usage |= usageIn(
        this.compilation
          .unitsIn(tree)
          .filter(mentions)
          .map((unit) => this.checkUnit(unit)),
      )(member);
    }
    return (usage & enough) === enough ? usage : usage | this.exposureOf(member, home);
  }

  /** Whoever passes a struct to native code, or takes its address, may write its fields without naming them. */
  private exposureOf(member: CodeSymbol, home: SyntaxTree): Usage {
    const { trees, assembly } = this.compilation;
    if (member.kind !== SymbolKind.Field || (!assembly.env.allowsUnsafe && !trees.some(({ names }) => names.has("DllImport"))))
      return Usage.None;
    const users = trees.filter((tree) => tree !== home && tree.names.has(member.container.name));
    return usageIn(users.flatMap((tree) => this.reportsOf(tree)))(member);
  }

  private checkWhole(): Sink {
    if (!this.projectWide) {
      const sink = new Sink();
      contain(undefined, sink, (trial) => this.compilation.assembly.checkProject(trial));
      this.projectWide = sink;
    }
    return this.projectWide;
  }

  private checkDeclarations(tree: SyntaxTree): Sink {
    let sink = this.declarations.get(tree);
    if (!sink) {
      checkpoint();
      contain(tree.root.endOfFileToken, (sink = new Sink()), (trial) => {
        this.compilation.assembly.checkDeclarations(tree, trial);
        checkNullableDeclarations(this.compilation.assembly, tree, trial);
      });
      this.declarations.set(tree, sink);
    }
    return sink;
  }

  private reportsOf(tree: SyntaxTree): UnitReport[] {
    return this.compilation.unitsIn(tree).map((unit) => this.checkUnit(unit));
  }

  private checkUnit(unit: CodeUnit): UnitReport {
    let report = this.units.get(unit.declaration);
    if (report) return report;
    const body = this.compilation.bind(unit);
    const { root } = body;
    const sink = new Sink();
    sink.absorb(body.sink);
    const usage = contain(unit.owner.locations[0] ?? unit.declaration, sink, (trial) => {
      this.compilation.usesIn(unit, body);
      return root?.kind === BoundKind.Body ? analyzeBody(root, trial) : undefined;
    });
    const hasUnknownValues = root !== undefined && unit.scope.env.holes !== undefined && hasValueInError(root);
    report = { sink: sink.diagnostics.length > 0 || sink.usedImports ? sink : NOTHING, usage, hasUnknownValues };
    this.units.set(unit.declaration, report);
    return report;
  }
}

function hasValueInError(root: BoundNode): boolean {
  let isFound = false;
  walkBound(root, (node) => {
    isFound ||= "hasErrors" in node && node.hasErrors;
    return !isFound;
  });
  return isFound;
}

/** A body that could not be analysed may have done anything. */
function usageIn(reports: readonly UnitReport[]): UsageLookup {
  if (reports.some(({ sink }) => hasFailed(sink))) return () => FULLY_USED;
  const all = new Map<CodeSymbol, Usage>();
  for (const report of reports) report.usage?.forEach((usage, symbol) => all.set(symbol, (all.get(symbol) ?? Usage.None) | usage));
  return (symbol) => all.get(symbol) ?? Usage.None;
}
