/** Checks `using` and `extern alias` directives. */

import * as Errors from "../../diagnostics/catalogue/types";
import { UnsafeNotEnabled } from "../../diagnostics/catalogue/modifiers";
import { WrongKindOfSymbol } from "../../diagnostics/catalogue/names";
import type { Sink } from "../../diagnostics/diagnostic";
import { SymbolKind } from "../../symbols/kinds";
import type { AliasSymbol } from "../../symbols/locals";
import type { SourceAssembly } from "../symbols/assembly";
import type { NamespaceBody } from "../symbols/type-part";
import { SyntaxKind } from "../../syntax/kind";
import type { UsingDirectiveSyntax } from "../../syntax/nodes";
import type { Import, Imports } from "../lookup/imports";
import { bindNamespaceOrType, type NamespaceOrType } from "../lookup/types";
import { ScopeFlags } from "../scope";
import { fileTypeIn } from "./exposure";
import { checkReservedTypeName } from "./types";

export function checkDirectives(body: NamespaceBody, project: SourceAssembly, sink: Sink): void {
  const { externAliases, usings } = project.namespaceScopes.directivesOf(body);
  const imports = project.namespaceScopes.of(body).imports!;
  for (const alias of externAliases) {
    if (alias.name === "global") sink.report(Errors.ExternAliasNamedGlobal, alias.identifier);
    if (!project.aliasedNamespace(alias.name))
      sink.withDoubt(project.env.holes?.types === true).report(Errors.UnknownExternAlias, alias.identifier, alias.name);
    if (imports.aliases.get(alias.name) !== alias) sink.report(Errors.AliasRepeated, alias.identifier, alias.name);
  }
  usings.forEach((using, index) => {
    const { directive, alias } = using;
    const target = bindNamespaceOrType(directive.namespaceOrType, using.scope.withFlags(ScopeFlags.Signature), sink);
    if (directive.globalKeyword && body.kind !== SyntaxKind.CompilationUnit)
      sink.report(Errors.GlobalUsingInNamespace, directive.globalKeyword);
    else if (directive.globalKeyword && index > 0 && !usings[index - 1].directive.globalKeyword)
      sink.report(Errors.GlobalUsingTooLate, directive.globalKeyword);
    if (directive.unsafeKeyword && !alias && !directive.staticKeyword) sink.report(Errors.UnsafeNamespaceImport, directive.unsafeKeyword);
    else if (directive.unsafeKeyword && !project.env.allowsUnsafe) sink.report(UnsafeNotEnabled, directive.unsafeKeyword);
    if (alias) checkAlias(alias, directive, target, imports, sink);
    else checkImport(directive, target, usings.slice(0, index), sink);
  });
}

function checkAlias(alias: AliasSymbol, directive: UsingDirectiveSyntax, target: NamespaceOrType, imports: Imports, sink: Sink): void {
  const { name, identifier } = alias;
  const written = directive.namespaceOrType;
  if (directive.staticKeyword) sink.report(Errors.StaticAlias, identifier);
  if (name === "global") sink.report(Errors.AliasNamedGlobal, identifier);
  if (imports.aliases.get(name) !== alias) sink.report(Errors.AliasRepeated, identifier, name);
  checkReservedTypeName(identifier, sink);
  if (written.kind === SyntaxKind.RefType) sink.report(Errors.RefAlias, written.refKeyword);
  if (written.kind === SyntaxKind.NullableType && target.kind !== SymbolKind.Namespace && target.isReferenceType) {
    sink.report(Errors.NullableReferenceAlias, written.questionToken);
  }
}

function checkImport(directive: UsingDirectiveSyntax, target: NamespaceOrType, earlier: readonly Import[], sink: Sink): void {
  const site = directive.namespaceOrType;
  if (target.kind !== SymbolKind.Namespace && target.isError) return;
  if (target.kind === SymbolKind.Namespace && directive.staticKeyword) sink.report(Errors.UsingStaticNamesNamespace, site, target);
  else if (target.kind !== SymbolKind.Namespace && !directive.staticKeyword) sink.report(Errors.UsingNamesType, site, target);
  else if (target.kind !== SymbolKind.Namespace && target.kind !== SymbolKind.NamedType)
    sink.report(WrongKindOfSymbol, site, target, "type without members", "named type");
  else if (
    earlier.some(
      (using) =>
        !using.alias &&
        using.target === target &&
        !using.directive.staticKeyword === !directive.staticKeyword &&
        !using.directive.globalKeyword === !directive.globalKeyword,
    )
  ) {
    sink.report(Errors.UsingRepeated, site, target);
  } else if (directive.globalKeyword && target.kind === SymbolKind.NamedType && fileTypeIn(target))
    sink.report(Errors.GlobalUsingOfFileType, site, target);
}
