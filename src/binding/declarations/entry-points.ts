/** Checks top-level statements and `Main` methods (C# standard, "Application startup"). */

import * as Errors from "../../diagnostics/catalogue/types";
import { UnmanagedCallersEntryPoint } from "../../diagnostics/catalogue/attributes";
import type { Descriptor } from "../../diagnostics/descriptor";
import type { Sink } from "../../diagnostics/diagnostic";
import { arrayOf } from "../../symbols/generics/construction";
import { Flags, RefKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import type { CodeSymbol } from "../../symbols/symbol";
import type { SourceAssembly } from "../symbols/assembly";
import { declaredMember } from "../symbols/locate";
import type { SourceMethod } from "../symbols/members/method";
import { globalStatementsOf } from "../symbols/top-level";
import { isBaseNamespaceDeclaration, isTypeDeclaration } from "../../syntax/facts";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import { firstToken, walk } from "../../syntax/navigation";
import { type SyntaxTree, treeOf } from "../../syntax/tree";
import { UNMANAGED_CALLERS_ONLY } from "./attributes/known-attributes";

export function isExecutable({ options, outline }: SourceAssembly): boolean {
  return options.outputKind === "exe" || (options.outputKind === "auto" && outline.treesWithStatements.length > 0);
}

export function checkHasEntryPoint(project: SourceAssembly, sink: Sink): void {
  const hasStatements = project.outline.treesWithStatements.length > 0 || project.trees.some((tree) => tree.isScript);
  if (
    isExecutable(project) &&
    !hasStatements &&
    !mainMethodsOf(project).some((method) => isSuitable(method) && (returnsTask(method) || !method.has(Flags.Async)))
  )
    sink.report(project.options.mainType ? Errors.NoMainInType : Errors.NoEntryPoint, undefined, project.options.mainType ?? "");
}

export function checkEntryPointsIn(tree: SyntaxTree, project: SourceAssembly, sink: Sink): void {
  const { treesWithStatements } = project.outline;
  if (treesWithStatements.includes(tree)) checkTopLevelStatements(tree, project, sink);
  if (!isExecutable(project) || !tree.names.has("Main")) return;
  const all = mainMethodsOf(project);
  const suitable = all.filter(isSuitable);
  const synchronous = suitable.filter((method) => !returnsTask(method));
  const chosen = synchronous.length > 0 ? synchronous : suitable;
  for (const method of all.filter(({ syntax }) => treeOf(syntax) === tree)) {
    const report = (descriptor: Descriptor): void => sink.report(descriptor, method.location, method, chosen.at(0) ?? "");
    if (!hasMainSignature(method)) report(Errors.UnsuitableMain);
    else if (!isSuitable(method)) report(Errors.GenericMain);
    else if (treesWithStatements.length > 0) report(Errors.MainIgnored);
    else if (!chosen.includes(method)) report(Errors.AsyncMainIgnored);
    else if (method.has(Flags.Async) && !returnsTask(method)) report(Errors.AsyncMainWithoutTask);
    else if (chosen.length > 1 && method === chosen[0]) report(Errors.SeveralEntryPoints);
    else if (method.findAttribute(UNMANAGED_CALLERS_ONLY)) report(UnmanagedCallersEntryPoint);
    else if (returnsTask(method)) requireFeature(Feature.AsyncMain, method.returnTypeSyntax!, sink);
  }
}

function checkTopLevelStatements(tree: SyntaxTree, project: SourceAssembly, sink: Sink): void {
  const statements = globalStatementsOf(tree.root);
  const site = firstToken(statements[0]);
  if (project.outline.treesWithStatements[0] !== tree) sink.report(Errors.StatementsInSeveralFiles, site);
  if (!isExecutable(project)) sink.report(Errors.StatementsInLibrary, statements[0]);
  if (statements.every(({ statement }) => statement.kind === SyntaxKind.EmptyStatement))
    sink.report(Errors.OnlyEmptyStatements, statements[0]);
}

function mainMethodsOf(project: SourceAssembly): SourceMethod[] {
  const methods: SourceMethod[] = [];
  for (const { root } of project.trees.filter((tree) => tree.names.has("Main"))) {
    walk(root, (node) => {
      const member =
        node.kind === SyntaxKind.MethodDeclaration && node.identifier.text === "Main" ? declaredMember(node, project) : undefined;
      if (member?.kind === SymbolKind.Method && member.isStatic && member.name === "Main" && (member.hasBody || !member.has(Flags.Partial)))
        methods.push(member);
      return node === root || isBaseNamespaceDeclaration(node) || isTypeDeclaration(node);
    });
  }
  const { mainType } = project.options;
  return mainType ? methods.filter((method) => dottedName(method.containingType!) === mainType.replaceAll("@", "")) : methods;
}

/** `Tools.Outer.Program`, as a project names its main type. */
function dottedName({ name, container }: CodeSymbol): string {
  return container?.name ? `${dottedName(container)}.${name}` : name;
}

const isSuitable = (method: SourceMethod): boolean => hasMainSignature(method) && method.arity === 0 && !method.containingType!.isOpen;

const returnsTask = ({ type }: MethodSymbol): boolean =>
  type.special === SpecialType.Task ||
  (type.special === SpecialType.TaskT && (type as NamedTypeSymbol).typeArguments[0].special === SpecialType.Int32);

function hasMainSignature(method: SourceMethod): boolean {
  const { type, parameters, refKind } = method;
  const takesArguments = parameters.every(
    (parameter) => parameter.refKind === RefKind.None && parameter.type === arrayOf(type.core.string),
  );
  return (
    (type.isVoid || type.special === SpecialType.Int32 || returnsTask(method)) &&
    refKind === RefKind.None &&
    parameters.length <= 1 &&
    takesArguments &&
    !method.has(Flags.VarArg)
  );
}
