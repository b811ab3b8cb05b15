/** The scopes of a project's files and namespace declarations, with what their directives import. */

import { Import, Imports } from "../lookup/imports";
import { Scope, ScopeKind } from "../scope";
import { SyntaxKind } from "../../syntax/kind";
import type { ExternAliasDirectiveSyntax, UsingDirectiveSyntax } from "../../syntax/nodes";
import { type SyntaxTree, treeOf } from "../../syntax/tree";
import type { NamespaceSymbol } from "../../symbols/assembly";
import { AliasSymbol } from "../../symbols/locals";
import { NONE } from "../../symbols/symbol";
import type { SourceAssembly } from "./assembly";
import { identifiersOf } from "./outline";
import type { NamespaceBody } from "./type-part";

/** What a file or namespace declares ahead of its members. */
interface Directives {
  readonly externAliases: readonly AliasSymbol[];
  readonly usings: readonly Import[];
  /** Where the directives are bound: it has the extern aliases, but no `using` of this level. */
  readonly scope: Scope;
}

export class NamespaceScopes {
  private readonly scopes = new Map<NamespaceBody, Scope>();
  private readonly directives = new Map<NamespaceBody, Directives>();
  private cachedGlobalImports: readonly Import[] | undefined = undefined;

  constructor(
    private readonly project: SourceAssembly,
    private readonly globalUsings: readonly UsingDirectiveSyntax[],
  ) {}

  /** The scope of the members of a file or namespace declaration. */
  of(body: NamespaceBody): Scope {
    let scope = this.scopes.get(body);
    if (!scope) {
      const { externAliases, usings, scope: bare } = this.directivesOf(body);
      const inEffect = body.kind === SyntaxKind.CompilationUnit ? this.importsOfFile(treeOf(body)) : usings;
      this.scopes.set(body, (scope = this.open(body, bare.namespace!, bare.parent, new Imports(externAliases, inEffect))));
    }
    return scope;
  }

  forget(body: NamespaceBody): void {
    this.scopes.delete(body);
    this.directives.delete(body);
  }

  /** A submission keeps the directives of those before it. */
  private importsOfFile(tree: SyntaxTree): Import[] {
    const written = [tree, ...this.project.scripts.predecessorsOf(tree)].flatMap(({ root }) => this.directivesOf(root).usings);
    return [...this.globalImports, ...written.filter((using) => !using.directive.globalKeyword)];
  }

  /** That of a file without directives of its own. */
  get projectScope(): Scope {
    return this.open(undefined, this.project.env.globalNamespace, undefined, new Imports(NONE, this.globalImports));
  }

  get globalImports(): readonly Import[] {
    return (this.cachedGlobalImports ??= this.globalUsings.map((directive) => this.importOf(directive)));
  }

  importOf(directive: UsingDirectiveSyntax): Import {
    const body = directive.parent as NamespaceBody;
    return this.directivesOf(body).usings[body.usings.indexOf(directive)];
  }

  directivesOf(body: NamespaceBody): Directives {
    let directives = this.directives.get(body);
    if (!directives) {
      const externAliases = body.externs.length === 0 ? NONE : body.externs.map((directive) => this.declareExternAlias(directive));
      const scope = this.openWithoutUsings(body, externAliases.length === 0 ? undefined : new Imports(externAliases));
      this.directives.set(
        body,
        (directives = {
          externAliases,
          usings: body.usings.map((directive) => new Import(directive, this.withScriptTypes(body, scope))),
          scope,
        }),
      );
    }
    return directives;
  }

  /** In a script, `using static Tools;` can name a class of that script, or of one that it loads. */
  private withScriptTypes(body: NamespaceBody, outer: Scope): Scope {
    if (body.kind !== SyntaxKind.CompilationUnit || !treeOf(body).isScript) return outer;
    const scope = outer.nested(ScopeKind.Type, body);
    scope.type = this.project.scripts.classOf(treeOf(body));
    return scope;
  }

  private declareExternAlias(directive: ExternAliasDirectiveSyntax): AliasSymbol {
    const target = this.project.aliasedNamespace(directive.identifier.text) ?? this.project.core.unknown;
    return new AliasSymbol(directive.identifier, directive, () => target);
  }

  /** `namespace A.B` opens a scope for `A`, and one for `A.B` inside it. */
  private openWithoutUsings(body: NamespaceBody, imports: Imports | undefined): Scope {
    if (body.kind === SyntaxKind.CompilationUnit) return this.open(body, this.project.env.globalNamespace, undefined, imports);
    const identifiers = identifiersOf(body.name);
    return identifiers.reduce(
      (outer, { text }, index) =>
        this.open(body, outer.namespace!.namespaceNamed(text)!, outer, index === identifiers.length - 1 ? imports : undefined),
      this.of(body.parent as NamespaceBody),
    );
  }

  private open(
    body: NamespaceBody | undefined,
    namespace: NamespaceSymbol,
    parent: Scope | undefined,
    imports: Imports | undefined,
  ): Scope {
    const scope = new Scope(ScopeKind.Namespace, this.project.env, body, parent);
    scope.owner = scope.namespace = namespace;
    scope.imports = imports;
    return scope;
  }
}
