/** The declarations of one project. It is made anew whenever one of them changes, so making it does next to nothing. */

import { checkProject, checkTree } from "../declarations/check";
import type { Environment, Scope } from "../scope";
import type { Sink } from "../../diagnostics/diagnostic";
import type { SyntaxNode } from "../../syntax/nodes";
import { parse, type SyntaxTree, treeOf } from "../../syntax/tree";
import { seesInternals } from "../../symbols/accessibility";
import { AssemblySymbol, Lifetime, type NamespaceSymbol } from "../../symbols/assembly";
import { CoreLibrary } from "../../symbols/core-library";
import { Accessibility, Flags } from "../../symbols/kinds";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import type { CodeSymbol } from "../../symbols/symbol";
import { Namesakes } from "../lookup/namesakes";
import { attributesIn, findAttributeIn, type SourceAttribute } from "./attribute";
import type { CodeUnit } from "./code-unit";
import { CodeUnits } from "./code-units";
import { declaredSymbol, scopeAt } from "./locate";
import { MergedNamespace, SourceNamespace } from "./namespace";
import { NamespaceScopes } from "./namespace-scopes";
import type { AssemblyReference, SourceOptions } from "./options";
import { Outline } from "./outline";
import { scriptClassName, Scripts } from "./scripts/scripts";
import type { SourceType } from "./type";

export const INTERNALS_VISIBLE_TO = "System.Runtime.CompilerServices.InternalsVisibleToAttribute";

export const projectOf = (scope: Scope): SourceAssembly => scope.env.assembly as SourceAssembly;

export class SourceAssembly extends AssemblySymbol {
  readonly core: CoreLibrary;
  /** Its own namespaces. `env` has them merged with those of its references. */
  readonly globalNamespace: SourceNamespace;
  readonly env: Environment;
  readonly outline: Outline;
  readonly namespaceScopes: NamespaceScopes;
  /** Replaced whenever the members of a script change. */
  scripts: Scripts;
  /** The global usings of the options, as a file that no user sees. */
  readonly optionsTree: SyntaxTree | undefined;
  /** Those that have been made so far. */
  readonly typesByDeclaration = new Map<SyntaxNode, SourceType>();
  readonly namesakes = new Namesakes(this);
  private readonly codeUnits = new CodeUnits(this);
  private readonly aliased = new Map<string, NamespaceSymbol | undefined>();
  private cachedAttributes: readonly SourceAttribute[] | undefined = undefined;
  private cachedFriends: ReadonlySet<string> | undefined = undefined;

  /** The first reference supplies the primitive types. Assemblies that share one tree of namespaces need only one reference. */
  constructor(
    name: string,
    readonly trees: readonly SyntaxTree[],
    readonly references: readonly AssemblyReference[],
    readonly options: SourceOptions,
  ) {
    super(name, new Lifetime());
    const { languageVersion, allowsUnsafe, checksOverflow, usings, holes } = options;
    this.core = new CoreLibrary(this.lifetime, (fullName, isPrimitive) => this.findWellKnownType(fullName, isPrimitive));
    this.globalNamespace = new SourceNamespace("", undefined, this);
    const globalNamespace = new MergedNamespace("", undefined, [this.globalNamespace, ...this.rootsUnder("global")]);
    this.env = { assembly: this, core: this.core, globalNamespace, languageVersion, allowsUnsafe, checksOverflow, holes };
    this.optionsTree = usings.length > 0 ? parse("", usings.map((using) => `global using ${using};\n`).join("")) : undefined;
    this.scripts = new Scripts(this);
    this.outline = new Outline(this.globalNamespace);
    if (this.optionsTree) this.outline.add(this.optionsTree);
    for (const tree of trees) this.outline.add(tree);
    this.namespaceScopes = new NamespaceScopes(this, this.outline.globalUsings);
  }

  private rootsUnder(alias: string): NamespaceSymbol[] {
    const matching = this.references.filter(({ aliases }) => (aliases?.length ? aliases.includes(alias) : alias === "global"));
    return [...new Set(matching.map(({ assembly }) => assembly.globalNamespace))];
  }

  /** What `extern alias` gives for this name. */
  aliasedNamespace(alias: string): NamespaceSymbol | undefined {
    if (!this.aliased.has(alias)) {
      const roots = this.rootsUnder(alias);
      this.aliased.set(alias, roots.length > 0 ? new MergedNamespace("", undefined, roots) : undefined);
    }
    return this.aliased.get(alias);
  }

  /** The project's own polyfill wins over that of a reference. */
  private findWellKnownType(fullName: string, isPrimitive: boolean): NamedTypeSymbol | undefined {
    const first = this.references.at(0)?.assembly;
    if (isPrimitive && first) return first.core.object.assembly?.globalNamespace.typesByMetadataName(fullName).at(0);
    return this.env.globalNamespace
      .typesByMetadataName(fullName)
      .find((type) => !type.has(Flags.FileLocal) && (type.accessibility === Accessibility.Public || seesInternals(this, type)));
  }

  get aliasNames(): ReadonlySet<string> {
    return this.outline.aliasNames;
  }

  /** With those of its module. */
  override get attributes(): readonly SourceAttribute[] {
    return (this.cachedAttributes ??= [...this.attributesFor("assembly"), ...this.attributesFor("module")]);
  }

  private attributesFor(target: "assembly" | "module"): readonly SourceAttribute[] {
    const roots = this.trees.map(({ root }) => root).filter((root) => root.attributeLists.length > 0);
    return roots.flatMap((root) => attributesIn(root.attributeLists, target, false, this, this.namespaceScopes.of(root)));
  }

  override findAttribute(fullName: string): SourceAttribute | undefined {
    return findAttributeIn(this.attributes, fullName);
  }

  givesInternalsTo(other: AssemblySymbol): boolean {
    this.cachedFriends ??= new Set(
      this.attributes
        .filter((attribute) => attribute.isOfType(INTERNALS_VISIBLE_TO))
        .map((attribute) => attribute.arguments.at(0)?.value)
        .flatMap((friend) => (typeof friend === "string" ? friend.split(",")[0].trim().toLowerCase() : [])),
    );
    return this.cachedFriends.has(other.name.toLowerCase());
  }

  /** For any declaration outside bodies. A record's parameter gives the parameter, and a file its top-level method. */
  declaredSymbol(node: SyntaxNode): CodeSymbol | undefined {
    return declaredSymbol(node, this);
  }

  /** For any node outside bodies. */
  scopeAt(node: SyntaxNode): Scope {
    return scopeAt(node, this);
  }

  codeUnitsIn(root: SyntaxNode, isLeftOut?: (node: SyntaxNode) => boolean): CodeUnit[] {
    return this.codeUnitsFor(root).in(root, isLeftOut);
  }

  /** The unit that holds the node, or that it declares. */
  codeUnitAt(node: SyntaxNode): CodeUnit | undefined {
    return this.codeUnitsFor(node).at(node);
  }

  private codeUnitsFor(node: SyntaxNode): CodeUnits {
    return this.scripts.trees.length > 0 && treeOf(node).isScript ? this.scripts.codeUnits : this.codeUnits;
  }

  /** Drops the classes of the scripts, and all that was made for them. No other symbol refers to any of that. */
  forgetScripts(): void {
    for (const tree of this.scripts.trees) {
      this.globalNamespace.typeTable.forget(scriptClassName(tree, this.options.scripts));
      this.namespaceScopes.forget(tree.root);
    }
    for (const declaration of this.scripts.typeDeclarations) this.typesByDeclaration.delete(declaration);
    this.outline.forgetMembers();
    this.scripts = new Scripts(this);
  }

  /** Reports all that is wrong in a file outside its code units. */
  checkDeclarations(tree: SyntaxTree, sink: Sink): void {
    checkTree(tree, this, sink);
  }

  /** Reports what belongs to no file. */
  checkProject(sink: Sink): void {
    checkProject(this, sink);
  }
}
