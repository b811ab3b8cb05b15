/** Checks the directives of a script, what it declares beside the scripts that it loads, and the host's options. */

import * as Errors from "../../diagnostics/catalogue/scripts";
import { DuplicateSignature } from "../../diagnostics/catalogue/members";
import { DuplicateInType } from "../../diagnostics/catalogue/types";
import { Sink } from "../../diagnostics/diagnostic";
import { Flags, SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol } from "../../symbols/members";
import { MetadataAssembly } from "../../symbols/metadata/metadata-assembly";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { sameByReference, sameSignature } from "../../symbols/signatures";
import { coversSomething } from "../lookup/policy";
import type { SourceAssembly } from "../symbols/assembly";
import { ListedGlobals } from "../symbols/scripts/script-globals";
import { ScriptVariable } from "../symbols/scripts/script-variable";
import { directivesOfKind } from "../symbols/scripts/scripts";
import { globalStatementsOf } from "../symbols/top-level";
import type { SourceType } from "../symbols/type";
import type { CodeSymbol } from "../../symbols/symbol";
import { SyntaxKind } from "../../syntax/kind";
import { type SyntaxTree, treeOf } from "../../syntax/tree";
import { declaredMembersNamed } from "../lookup/members";
import { LookupFlags } from "../lookup/result";
import { isOverloadable } from "../lookup/viability";

const NAMES_PACKAGE = /^nuget:/i;

export function checkScript(tree: SyntaxTree, project: SourceAssembly, sink: Sink): void {
  const { scripts } = project;
  for (const { path, tree: loaded } of scripts.loadsOf(tree))
    if (!loaded) sink.withDoubt(NAMES_PACKAGE.test(path.text)).report(Errors.LoadedFileNotFound, path, path.text);
  for (const directive of directivesOfKind(tree, SyntaxKind.ReferenceDirectiveTrivia)) {
    const path = directive.words[0].text;
    // A package's assemblies may have any names, and one that cannot be had is a hole.
    if (!NAMES_PACKAGE.test(path) && !isReferenced(path, project)) sink.report(Errors.ReferenceNotFound, directive, path);
  }
  if (globalStatementsOf(tree.root).length === 0 && scripts.mustGiveResult(tree))
    sink.report(Errors.ResultMissing, tree.root.endOfFileToken, scripts.resultType);
  checkScriptNames(tree, scripts.classOf(tree), sink);
}

/** `#r "lib/Shapes.dll"` and `#r "System.Net.Http, Version=4.0"` each name an assembly. */
function isReferenced(path: string, { references }: SourceAssembly): boolean {
  const name = path
    .replace(/,.*$/, "")
    .replace(/^.*[\\/]|\.(dll|exe)$/gi, "")
    .trim();
  return references.some(
    ({ assembly }) =>
      assembly.name.toLowerCase() === name.toLowerCase() ||
      (assembly instanceof MetadataAssembly && assembly.module.linkage.assemblyNamed(name)),
  );
}

/** A script and those that it loads are compiled as one class, so their names must differ too. */
function checkScriptNames(tree: SyntaxTree, script: SourceType, sink: Sink): void {
  const loaded = script.assembly.scripts.layersOf(script)[0].filter((other) => other !== script);
  const variables = script.members().filter((member) => member instanceof ScriptVariable);
  for (const symbol of [...script.memberTable.written, ...variables, ...script.nestedTypes()]) {
    const site = symbol.locations[0];
    if (treeOf(site) !== tree || symbol.has(Flags.Partial)) continue;
    const rivals = (symbol instanceof ScriptVariable ? [script, ...loaded] : loaded).flatMap((other) =>
      declaredMembersNamed(other, symbol.name, LookupFlags.None),
    );
    const earlier = rivals.includes(symbol) ? rivals.slice(0, rivals.indexOf(symbol)) : rivals;
    const rival = earlier.find((other) => clashes(symbol, other));
    if (rival)
      sink.report(
        isOverloadable(rival) && isOverloadable(symbol) ? DuplicateSignature : DuplicateInType,
        site,
        symbol.name,
        treeOf(rival.locations[0]).path,
      );
  }
}

function clashes(symbol: MemberSymbol | NamedTypeSymbol, other: CodeSymbol): boolean {
  if (symbol.kind === SymbolKind.NamedType) return other.kind !== SymbolKind.NamedType || other.arity === symbol.arity;
  return !isOverloadable(symbol) || !isOverloadable(other) || sameSignature(symbol, other as MemberSymbol, sameByReference);
}

export function checkScriptOptions(project: SourceAssembly, sink: Sink): void {
  const { options } = project.scripts;
  checkScriptTypes(project, sink);
  for (const option of ["allow", "deny"] as const)
    for (const entry of options[option] ?? [])
      if (!coversSomething(entry, project.env.globalNamespace))
        sink.withDoubt(true).report(Errors.EntryCoversNothing, undefined, option, entry);
  for (const name of options.frameworkAssemblies ?? [])
    if (!isReferenced(name, project)) sink.report(Errors.EntryCoversNothing, undefined, "frameworkAssemblies", name);
}

/** While one of these is wrong, what scripts do with it is not checked. */
export function checkScriptTypes({ scripts }: SourceAssembly, sink: Sink): void {
  const { globalsType, returnType } = scripts.options;
  if (globalsType !== undefined && !scripts.globalsType) sink.withDoubt(true).report(Errors.GlobalsTypeNotFound, undefined, globalsType);
  const checkType = (option: string, text: string): void => {
    const trial = new Sink();
    scripts.bindTypeOption(text, trial);
    const failure = trial.diagnostics.find(({ descriptor }) => descriptor.severity === "error");
    if (failure) sink.withDoubt(failure.isDoubtful).report(Errors.BadTypeInOptions, undefined, option, text, failure.message);
  };
  const listed = scripts.globals.find((type) => type instanceof ListedGlobals);
  for (const { name, typeText } of listed?.members() ?? []) checkType(`globals.${name}`, typeText);
  if (returnType !== undefined) checkType("returnType", returnType);
}
