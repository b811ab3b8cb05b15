/** Runs the SDK's rules: on each body as it is checked, and then on the declarations of a file, with the facts of its bodies. */

import { BoundKind } from "../binding/bound/base";
import type { BoundBody } from "../binding/bound/functions";
import type { BoundNode } from "../binding/bound/nodes";
import { nullableContextAt } from "../binding/nullable-context";
import type { SourceAssembly } from "../binding/symbols/assembly";
import { type Diagnostic, Sink } from "../diagnostics/diagnostic";
import { SymbolKind } from "../symbols/kinds";
import type { NamedTypeSymbol } from "../symbols/named-type";
import { isMember } from "../symbols/signatures";
import { NONE } from "../symbols/symbol";
import { isBaseFieldDeclaration, isBaseNamespaceDeclaration, isTypeDeclaration } from "../syntax/facts";
import { SyntaxKind } from "../syntax/kind";
import type { SyntaxNode } from "../syntax/nodes";
import { type SyntaxTree, treeOf } from "../syntax/tree";
import { RuleBody } from "./body";
import type { ActiveRule } from "./context";
import { type BodyFacts, gatherFacts } from "./facts";
import { type FactSource, RuleFile } from "./file";
import type { Declared } from "./rule";
import { SDK_RULES } from "./rules";
import { type ConfigProperties, descriptorOf, mayTurnOnRules, readStyleOption, type RuleSwitches } from "./settings";
import { suppressionIn } from "./suppression";

interface BodyHandler extends ActiveRule {
  readonly check: (node: BoundNode, body: RuleBody) => void;
}

/** The rules that are on for one file. */
interface RuleSet {
  readonly all: readonly ActiveRule[];
  /** By `BoundKind`. */
  readonly onBodies: readonly (readonly BodyHandler[] | undefined)[];
}

const NO_RULES: RuleSet = { all: NONE, onBodies: NONE };

export class RuleChecker {
  private readonly sets = new Map<ConfigProperties, RuleSet>();
  private cachedBaseClasses: ReadonlySet<NamedTypeSymbol> | undefined = undefined;

  constructor(
    readonly assembly: SourceAssembly,
    private readonly trees: readonly SyntaxTree[],
    private readonly options: RuleSwitches,
    private readonly config: { propertiesOf(path: string): ConfigProperties },
  ) {}

  /** A pure function of the bound body. Gives what the rules on declarations need to know of it, if anything. */
  checkBody(root: BoundBody, sink: Sink): BodyFacts | undefined {
    const tree = treeOf(root.syntax);
    const { all, onBodies } = this.setFor(tree);
    if (all.length === 0) return undefined;
    const body = new RuleBody(root, tree, this.config.propertiesOf(tree.path), sink);
    for (const node of this.isGenerated(tree) ? NONE : body.nodes) {
      const handlers = onBodies[node.kind];
      if (!handlers) continue;
      const touchesError = body.touchesError(node);
      for (const handler of handlers)
        if (!touchesError || handler.rule.readsOnlySyntax) body.run(handler, handler.check, node, node.syntax);
    }
    return gatherFacts(body);
  }

  /** Takes what has been reported on a file and its bodies. Adds the rules on declarations, and leaves out what attributes suppress. */
  checkFile(tree: SyntaxTree, reported: readonly Diagnostic[], source: FactSource): readonly Diagnostic[] {
    const { all } = this.setFor(tree);
    if (all.length === 0 || this.isGenerated(tree)) return reported;
    const sink = new Sink();
    const file = new RuleFile(tree, this.config.propertiesOf(tree.path), sink, this, reported, source);
    const declarations = declarationsIn(tree.root.members, this.assembly);
    for (const active of all) {
      const { rule } = active;
      if (rule.file) file.run(active, () => rule.file!(file), undefined, tree.root.endOfFileToken);
      const check = rule.declaration?.bind(rule);
      if (check) for (const declared of declarations) file.run(active, check, declared, declared.name);
    }
    const isSuppressed = suppressionIn(tree, this.assembly);
    return [...reported, ...sink.diagnostics].filter(({ descriptor, site }) => !descriptor.rule || !isSuppressed(descriptor.code, site!));
  }

  /** The classes that some class of the project derives from. */
  get baseClasses(): ReadonlySet<NamedTypeSymbol> {
    const basesIn = (members: readonly SyntaxNode[]): NamedTypeSymbol[] =>
      members.flatMap((member) => {
        if (!isTypeDeclaration(member)) return isBaseNamespaceDeclaration(member) ? basesIn(member.members) : [];
        const type =
          "baseList" in member && member.baseList ? (this.assembly.declaredSymbol(member) as NamedTypeSymbol | undefined) : undefined;
        return [...(type?.baseType ? [type.baseType.definition] : NONE), ...basesIn(member.members)];
      });
    return (this.cachedBaseClasses ??= new Set(this.trees.flatMap(({ root }) => basesIn(root.members))));
  }

  forgetBaseClasses(): void {
    this.cachedBaseClasses = undefined;
  }

  /** Where none is, no facts are gathered. */
  hasRulesFor(tree: SyntaxTree): boolean {
    return this.setFor(tree).all.length > 0;
  }

  private isGenerated(tree: SyntaxTree): boolean {
    return nullableContextAt(tree.root, this.assembly).isGenerated;
  }

  private setFor({ path }: SyntaxTree): RuleSet {
    const properties = this.config.propertiesOf(path);
    let set = this.sets.get(properties);
    if (!set) this.sets.set(properties, (set = this.makeSet(properties)));
    return set;
  }

  private makeSet(properties: ConfigProperties): RuleSet {
    if (!mayTurnOnRules(this.options, properties)) return NO_RULES;
    const all = SDK_RULES.flatMap((rule) => {
      const { value, severity } = readStyleOption(properties, rule.option ?? "");
      if (value === "false" || value === "never" || this.assembly.env.languageVersion < (rule.language ?? 0)) return NONE;
      const descriptor = descriptorOf(rule, this.options, properties, rule.severityByOptions?.(properties) ?? severity);
      return descriptor ? { rule, descriptor } : NONE;
    });
    const onBodies: BodyHandler[][] = [];
    for (const active of all) {
      for (const [name, check] of Object.entries(active.rule.body ?? {}))
        (onBodies[BoundKind[name as keyof typeof BoundKind]] ??= []).push({ ...active, check: check as BodyHandler["check"] });
    }
    return { all, onBodies };
  }
}

function declarationsIn(members: readonly SyntaxNode[], assembly: SourceAssembly, found: Declared[] = []): Declared[] {
  for (const member of members) {
    if (member.kind === SyntaxKind.GlobalStatement) continue;
    for (const syntax of isBaseFieldDeclaration(member)
      ? member.declaration.variables
      : isBaseNamespaceDeclaration(member)
        ? NONE
        : [member]) {
      const symbol = assembly.declaredSymbol(syntax);
      const name = "identifier" in syntax ? syntax.identifier : symbol?.locations.at(0);
      if (symbol && name && name.end > name.start && (symbol.kind === SymbolKind.NamedType || isMember(symbol)))
        found.push({ symbol, syntax, name });
    }
    if ("members" in member) declarationsIn(member.members, assembly, found);
  }
  return found;
}
