/** The scripts of a project. Each is a class; `#load` and the host's options decide which others it sees. */

import { isTypeDeclaration, hasModifier } from "../../../syntax/facts";
import { Policy } from "../../lookup/policy";
import { bindType } from "../../lookup/types";
import { type Scope, ScopeKind } from "../../scope";
import { DISCARD, type Sink } from "../../../diagnostics/diagnostic";
import type { Directive, DirectiveWord } from "../../../syntax/directives";
import { SyntaxKind } from "../../../syntax/kind";
import type { CompilationUnitSyntax, SyntaxNode, TypeDeclarationSyntax } from "../../../syntax/nodes";
import { parseType } from "../../../syntax/parse";
import { type SyntaxTree, treeOf } from "../../../syntax/tree";
import { isAccessibleWithin } from "../../../symbols/accessibility";
import { Lifetime } from "../../../symbols/assembly";
import type { NamedTypeSymbol } from "../../../symbols/named-type";
import { NONE } from "../../../symbols/symbol";
import type { TypeSymbol } from "../../../symbols/types";
import type { SourceAssembly } from "../assembly";
import { CodeUnits } from "../code-units";
import type { ScriptOptions } from "../options";
import { ListedGlobals } from "./script-globals";
import type { SourceType } from "../type";
import { typeNameOf } from "../type-part";

export interface Load {
  readonly path: DirectiveWord;
  /** Undefined when the project has no such script. */
  readonly tree: SyntaxTree | undefined;
}

/** No identifier can spell it. */
export function scriptClassName(tree: SyntaxTree, options: ScriptOptions | undefined): string {
  return options?.scriptScope === "shared" ? "<Script>" : `<Script ${tree.path}>`;
}

/** The `#load` or the `#r` directives of a script that are in effect, and have a path. */
export function directivesOfKind(tree: SyntaxTree, kind: SyntaxKind): Directive[] {
  return tree.directives.filter((directive) => directive.kind === kind && directive.isActive && directive.words.length > 0);
}

export class Scripts {
  readonly options: ScriptOptions;
  readonly policy: Policy | undefined;
  /** In the order of the project's documents. */
  readonly trees: readonly SyntaxTree[];
  /** Younger than the project's, so that a `List<T>` of a script's class goes when that does. */
  readonly lifetime = new Lifetime();
  readonly codeUnits: CodeUnits;
  /** Of the types in scripts that have been made so far. */
  readonly typeDeclarations: SyntaxNode[] = [];
  private cachedByPath: ReadonlyMap<string, SyntaxTree> | undefined = undefined;
  private cachedLoaded: ReadonlySet<SyntaxTree | undefined> | undefined = undefined;
  private cachedGlobals: readonly NamedTypeSymbol[] | undefined = undefined;
  private cachedResultType: TypeSymbol | undefined = undefined;
  private cachedJoined: ReadonlyMap<SyntaxNode, readonly TypeDeclarationSyntax[]> | undefined = undefined;
  private readonly layers = new Map<NamedTypeSymbol, readonly (readonly SourceType[])[]>();

  constructor(private readonly project: SourceAssembly) {
    this.trees = project.trees.filter((tree) => tree.isScript);
    this.codeUnits = new CodeUnits(project);
    this.options = project.options.scripts ?? {};
    const { allow, deny, frameworkAssemblies } = this.options;
    this.policy = (allow ?? deny ?? frameworkAssemblies) ? new Policy(allow, deny ?? NONE) : undefined;
  }

  private get byPath(): ReadonlyMap<string, SyntaxTree> {
    return (this.cachedByPath ??= new Map(this.trees.map((tree) => [tree.path, tree])));
  }

  classOf(tree: SyntaxTree): SourceType {
    return this.project.globalNamespace.typesNamed(scriptClassName(tree, this.options))[0];
  }

  loadsOf(tree: SyntaxTree): Load[] {
    return directivesOfKind(tree, SyntaxKind.LoadDirectiveTrivia).map(({ words: [path] }) => ({
      path,
      tree: this.byPath.get(resolvePath(tree.path, path.text)),
    }));
  }

  /** The script, then all that it loads, directly or not, each once. */
  withLoaded(tree: SyntaxTree): SyntaxTree[] {
    const reached = new Set([tree]);
    for (const each of reached) for (const load of this.loadsOf(each)) if (load.tree) reached.add(load.tree);
    return [...reached];
  }

  /** Whether a script that it loads, or the type of the host's globals, could not be found. */
  mayLackNames(script: NamedTypeSymbol): boolean {
    if (this.options.globalsType !== undefined && !this.globalsType) return true;
    const trees = this.layersOf(script).flatMap((layer) => layer.flatMap(({ declarations }) => declarations.map(treeOf)));
    return trees.some((tree) => this.loadsOf(tree).some((load) => !load.tree));
  }

  /** The parts of a partial type that scripts which are loaded together declare. The class of the first part's script holds the type. */
  partsJoinedWith(declaration: SyntaxNode): readonly TypeDeclarationSyntax[] | undefined {
    return (this.cachedJoined ??= this.joinParts()).get(declaration);
  }

  private joinParts(): Map<SyntaxNode, readonly TypeDeclarationSyntax[]> {
    const joined = new Map<SyntaxNode, readonly TypeDeclarationSyntax[]>();
    for (const tree of this.options.scriptScope === "shared" ? NONE : this.trees) {
      const parts = this.withLoaded(tree)
        .reverse()
        .flatMap(({ root }) => root.members.filter(isTypeDeclaration))
        .filter(({ modifiers }) => hasModifier(modifiers, SyntaxKind.PartialKeyword));
      for (const part of parts) {
        const namesakes = parts.filter((other) => typeNameOf(other) === typeNameOf(part));
        const group = [...new Set(namesakes.flatMap((other) => joined.get(other) ?? other))];
        if (group.some((other) => other.parent !== part.parent)) for (const other of group) joined.set(other, group);
      }
    }
    return joined;
  }

  /** Whether no script sees another. */
  get areIndependent(): boolean {
    return (this.options.scriptScope ?? "separate") === "separate" && this.trees.every((tree) => this.loadsOf(tree).length === 0);
  }

  /** In a chain, the submissions before this one, the latest first. */
  predecessorsOf(tree: SyntaxTree): readonly SyntaxTree[] {
    if (this.options.scriptScope !== "chain" || !tree.isScript) return NONE;
    return this.trees.slice(0, this.trees.indexOf(tree)).reverse();
  }

  /** The script classes whose members a script sees. Those of one layer are equals, and hide those of later layers. */
  layersOf(script: NamedTypeSymbol): readonly (readonly SourceType[])[] {
    let layers = this.layers.get(script);
    if (!layers) {
      const tree = treeOf(script.declarations[0]);
      const seen = new Set<SourceType>();
      const isNew = (type: SourceType): boolean => {
        const wasSeen = seen.has(type);
        seen.add(type);
        return !wasSeen;
      };
      layers = [tree, ...this.predecessorsOf(tree)].map((each) =>
        this.withLoaded(each)
          .map((loaded) => this.classOf(loaded))
          .filter(isNew),
      );
      this.layers.set(script, layers);
    }
    return layers;
  }

  /** The scope of a script's file, with the host's globals in it. */
  scopeAround(root: CompilationUnitSyntax): Scope {
    return this.globals.reduce((outer, type) => {
      const scope = outer.nested(ScopeKind.Type, root);
      scope.type = type;
      return scope;
    }, this.project.namespaceScopes.of(root));
  }

  /** The types whose members the host lends to scripts. */
  get globals(): readonly NamedTypeSymbol[] {
    if (!this.cachedGlobals) {
      const { globals } = this.options;
      const listed = globals && new ListedGlobals(this.project, globals, (text) => this.bindTypeOption(text, DISCARD));
      this.cachedGlobals = [this.globalsType, listed].filter((type) => type !== undefined);
    }
    return this.cachedGlobals;
  }

  get globalsType(): NamedTypeSymbol | undefined {
    const [outermost, ...nested] = this.options.globalsType?.split("+") ?? NONE;
    if (outermost === undefined) return undefined;
    const found = nested.reduce<readonly NamedTypeSymbol[]>(
      (outer, name) => outer.flatMap((type) => type.typesNamed(name)),
      this.project.env.globalNamespace.typesByMetadataName(outermost),
    );
    return found.find((type) => !type.isOpen && isAccessibleWithin(type, undefined, this.project));
  }

  /** What the final expression and `return` convert to. */
  get resultType(): TypeSymbol {
    const { returnType } = this.options;
    return (this.cachedResultType ??= returnType === undefined ? this.project.core.object : this.bindTypeOption(returnType, DISCARD));
  }

  /** A script that is there for others to use has no result of its own. */
  mustGiveResult(tree: SyntaxTree): boolean {
    const { returnType, scriptScope = "separate" } = this.options;
    if (returnType === undefined || scriptScope !== "separate" || this.resultType.isError) return false;
    this.cachedLoaded ??= new Set(this.trees.flatMap((each) => this.loadsOf(each).map((load) => load.tree)));
    return !this.cachedLoaded.has(tree);
  }

  /** A type as the host wrote it, under the project's global usings. */
  bindTypeOption(text: string, sink: Sink): TypeSymbol {
    const { root, diagnostics } = parseType(text);
    for (const diagnostic of diagnostics) sink.add(diagnostic);
    return diagnostics.length > 0 ? this.project.core.unknown : bindType(root, this.project.namespaceScopes.projectScope, sink);
  }
}

/** `../lib/math.csx`, as seen from `scripts/main.csx`, is `lib/math.csx`. */
function resolvePath(from: string, relative: string): string {
  const segments = /^[\\/]/.test(relative) ? [] : from.split("/").slice(0, -1);
  for (const segment of relative.split(/[\\/]/)) {
    if (segment === ".." && segments.length > 0 && segments.at(-1) !== "..") segments.pop();
    else if (segment !== "." && segment !== "") segments.push(segment);
  }
  return segments.join("/");
}
