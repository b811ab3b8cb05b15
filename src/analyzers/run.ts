/** Runs the rules that a project asks for. All share one walk, and one that fails costs the others nothing. */

import { Diagnostic } from "../diagnostics/diagnostic";
import { suppressionIn } from "../rules/suppression";
import type { Compilation } from "../semantics/compilation";
import { type Finding, findingsOf } from "../semantics/diagnostics/finding";
import { lookupMetadataName } from "../semantics/inspection/by-name";
import { OperationBuilder } from "../semantics/operations/builder";
import { interceptorsOf } from "../semantics/operations/interceptors";
import { isCSharpPath, type RuleSetting } from "../semantics/project-input";
import type { SemanticModel } from "../semantics/semantic-model";
import { checkpoint, Interruption } from "../symbols/cancellation";
import type { NamedTypeSymbol } from "../symbols/named-type";
import { NONE } from "../symbols/symbol";
import { isBaseFieldDeclaration, isBaseNamespaceDeclaration, isMemberDeclaration } from "../syntax/facts";
import { SyntaxKind } from "../syntax/kind";
import { walk } from "../syntax/navigation";
import type { SyntaxNode } from "../syntax/nodes";
import { type SyntaxTree, treeOf } from "../syntax/tree";
import { OWN_RULES } from "./own-rules";
import { type Fix, type Rule, type RuleCallbacks, type RuleContext, RuleOptions, RuleStop } from "./rule";

export interface RuleFinding extends Finding {
  readonly fix: Fix | undefined;
}

export interface RuleStatus {
  readonly id: string;
  readonly use: string;
  readonly status: "ran" | "skipped" | "misconfigured" | "failed";
  /** Why it did not run to its end. Its findings are then dropped. */
  readonly detail: string | undefined;
}

export interface RuleReport {
  readonly findings: readonly RuleFinding[];
  readonly statuses: readonly RuleStatus[];
}

/** For one file, or the whole project. `plugIns` are rules beside those that Diesis has. */
export function runRules(compilation: Compilation, plugIns: readonly Rule[] = NONE, tree?: SyntaxTree): RuleReport {
  const runs = (compilation.project.input.options.rules ?? NONE).map((setting) => {
    const rule = [...OWN_RULES, ...plugIns].find(({ name }) => name === setting.use);
    return new RuleRun(setting, rule, compilation);
  });
  for (const each of runs.length > 0 ? compilation.trees : NONE) {
    const concerned = runs.filter(({ callbacks }) => !tree || each === tree || callbacks.compilation);
    if (concerned.length > 0) visitTree(compilation.modelOf(each), concerned);
  }
  for (const run of runs) run.guarded(() => run.callbacks.compilation?.(compilation));
  const order = (finding: Finding): number => (finding.tree ? compilation.trees.indexOf(finding.tree) : -1);
  const findings = runs.flatMap((run) => run.findings()).filter((finding) => !tree || finding.tree === tree);
  findings.sort((left, right) => order(left) - order(right) || left.start - right.start);
  return { findings, statuses: runs.map(({ status }) => status) };
}

function visitTree(model: SemanticModel, runs: readonly RuleRun[]): void {
  const { tree, compilation } = model;
  checkpoint();
  if (runs.some(({ callbacks }) => callbacks.syntax ?? callbacks.symbol)) {
    walk(tree.root, (node) => {
      const kind = SyntaxKind[node.kind] as keyof typeof SyntaxKind;
      const symbol = isDeclarationOutsideCode(node) ? compilation.assembly.declaredSymbol(node) : undefined;
      const isFirstPart = symbol !== undefined && (symbol.definition.declarations.at(0) ?? node) === node;
      for (const run of runs) {
        const onSyntax = run.callbacks.syntax?.[kind] as ((node: SyntaxNode, model: SemanticModel) => void) | undefined;
        if (onSyntax) run.guarded(() => onSyntax(node, model));
        if (isFirstPart) run.guarded(() => run.callbacks.symbol?.(symbol));
      }
    });
  }
  const watchers = runs.filter(({ callbacks }) => callbacks.operation);
  const interceptorOf = interceptorsOf(compilation);
  for (const unit of watchers.length > 0 ? compilation.unitsIn(tree) : NONE) {
    const { root, scope } = compilation.bind(unit);
    const operations = root ? [...new OperationBuilder(scope, interceptorOf).build(root).descendants()] : NONE;
    const place = { member: unit.owner, model };
    for (const run of watchers) run.guarded(() => operations.forEach((operation) => run.callbacks.operation?.(operation, place)));
  }
}

function isDeclarationOutsideCode(node: SyntaxNode): boolean {
  if (node.kind === SyntaxKind.VariableDeclarator) return isBaseFieldDeclaration(node.parent!.parent!);
  if (node.kind === SyntaxKind.Parameter) return node.parent?.parent !== undefined && isMemberDeclaration(node.parent.parent);
  return (
    isMemberDeclaration(node) &&
    !isBaseFieldDeclaration(node) &&
    !isBaseNamespaceDeclaration(node) &&
    node.kind !== SyntaxKind.GlobalStatement
  );
}

/** One rule, as one entry of the project's `rules` sets it up. */
class RuleRun {
  callbacks: RuleCallbacks = {};
  status: RuleStatus;
  private readonly reports: { readonly diagnostic: Diagnostic; readonly fix: Fix | undefined }[] = [];

  constructor(
    { use, id, severity, message, options }: RuleSetting,
    rule: Rule | undefined,
    private readonly compilation: Compilation,
  ) {
    this.status = { id: id ?? rule?.id ?? use, use, status: "ran", detail: undefined };
    const descriptor = { code: this.status.id, severity: severity ?? rule?.severity ?? "warning", template: "{0}" };
    const { input, editorConfig } = compilation.project;
    const context: RuleContext = {
      compilation,
      options: new RuleOptions(options),
      additionalFiles: input.documents.filter(({ path }) => !isCSharpPath(path)),
      editorConfigOf: (path) => editorConfig.propertiesOf(path),
      requireType: (name) => requireType(compilation, name),
      report: (site, text, fix) => {
        // A site that is in no file fails here, and so only this rule.
        if (site && !treeOf(site)) throw new Error("A diagnostic must point at a syntax node or token.");
        this.reports.push({ diagnostic: new Diagnostic(descriptor, site, [message ?? text]), fix });
      },
    };
    this.guarded(() => {
      if (!rule)
        throw new RuleStop("misconfigured", `No rule is named '${use}'. Diesis has: ${OWN_RULES.map(({ name }) => name).join(", ")}.`);
      this.callbacks = rule.start(context) ?? {};
    });
  }

  guarded(work: () => void): void {
    if (this.status.status !== "ran") return;
    try {
      work();
    } catch (error) {
      if (error instanceof Interruption) throw error;
      const detail = error instanceof Error ? error.message : String(error);
      this.status = { ...this.status, status: error instanceof RuleStop ? error.status : "failed", detail };
      this.callbacks = {};
    }
  }

  findings(): RuleFinding[] {
    const { compilation } = this;
    const tests = new Map<SyntaxTree | undefined, ReturnType<typeof suppressionIn>>();
    const isSuppressed = (finding: Finding): boolean => {
      if (!tests.has(finding.tree)) tests.set(finding.tree, suppressionIn(finding.tree, compilation.assembly));
      return tests.get(finding.tree)!(finding.code, finding);
    };
    return (this.status.status === "ran" ? this.reports : NONE)
      .flatMap(({ diagnostic, fix }) => findingsOf([diagnostic], "analyzer", compilation.project).map((finding) => ({ ...finding, fix })))
      .filter((finding) => !isSuppressed(finding));
  }
}

function requireType(compilation: Compilation, name: string): NamedTypeSymbol {
  const { status, symbols } = lookupMetadataName(compilation, name);
  if (status === "found") return symbols[0] as NamedTypeSymbol;
  throw new RuleStop("skipped", status === "ambiguous" ? `Several references declare '${name}'.` : `The project has no type '${name}'.`);
}
