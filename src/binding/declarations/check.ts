/** Walks the declarations of a file, and hands each to the rules that concern it. */

import * as Errors from "../../diagnostics/catalogue/types";
import { OnNamespace } from "../../diagnostics/catalogue/modifiers";
import { AliasQualifierMisplaced, GenericNameNotAllowed, MemberInNamespace } from "../../diagnostics/catalogue/syntax";
import { NullableOptionTooNew } from "../../diagnostics/catalogue/versions";
import { type Diagnostic, Sink } from "../../diagnostics/diagnostic";
import { checkpoint } from "../../symbols/cancellation";
import { Flags, SymbolKind, TypeKind } from "../../symbols/kinds";
import { LanguageVersion } from "../../syntax/language-version";
import type { SourceAssembly } from "../symbols/assembly";
import { declaredMember, declaredType, typeAround } from "../symbols/locate";
import type { WrittenMember } from "../symbols/members/member-table";
import { isExplicit } from "../symbols/modifiers";
import type { SourceType } from "../symbols/type";
import { declaresType, isStrayMember, type NamespaceBody, type TypeDeclaration, type TypePart } from "../symbols/type-part";
import { isBaseFieldDeclaration, isBaseNamespaceDeclaration, rightmostName } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { isWithin } from "../../syntax/navigation";
import type {
  BaseNamespaceDeclarationSyntax,
  IncompleteMemberSyntax,
  MemberDeclarationSyntax,
  NameSyntax,
  SyntaxNode,
} from "../../syntax/nodes";
import type { SyntaxTree } from "../../syntax/tree";
import { inheritsFromStandIn } from "../holes";
import { bindType } from "../lookup/types";
import type { Scope } from "../scope";
import { checkAttributeLists } from "./attributes/attribute-usage";
import { checkInheritedInterfaces } from "./bases";
import { checkEntryPointsIn, checkHasEntryPoint } from "./entry-points";
import { checkExtensionMember } from "./extensions";
import { checkField } from "./fields";
import { checkExplicitImplementation, checkInterfaceImplementations } from "./interfaces";
import { checkTypeAttributeRules } from "./attributes/known-attributes";
import { checkMemberNames } from "./member-names";
import { checkMethod } from "./methods";
import { checkEquality, checkOperatorPairs } from "./operators";
import { checkAbstractMembers, checkOverrideOrHiding } from "./overrides";
import { checkPartialMember } from "./partial-members";
import { checkEvent, checkProperty } from "./properties";
import { checkRecord } from "./records";
import { checkScript, checkScriptOptions } from "./scripts";
import { checkStruct } from "./structs";
import { checkTypeParameterCycles } from "./type-parameters";
import { checkPartsAgree, checkTypeHeader } from "./types";
import { checkDirectives } from "./usings";

export function checkTree(tree: SyntaxTree, project: SourceAssembly, sink: Sink): void {
  const { root } = tree;
  checkAttributeLists(root.attributeLists, project, project.namespaceScopes.of(root), sink);
  checkNamespaceBody(root, project, sink);
  if (tree.isScript) checkScript(tree, project, sink);
  else checkEntryPointsIn(tree, project, sink);
}

export function checkProject(project: SourceAssembly, sink: Sink): void {
  checkHasEntryPoint(project, sink);
  checkScriptOptions(project, sink);
  const { nullable, languageVersion } = project.options;
  if (nullable !== "disable" && languageVersion < LanguageVersion.CSharp8) sink.report(NullableOptionTooNew, undefined);
  if (!project.optionsTree) return;
  const inOptions = new Sink();
  checkDirectives(project.optionsTree.root, project, inOptions);
  for (const diagnostic of [...project.optionsTree.diagnostics, ...inOptions.diagnostics])
    sink.add(diagnostic.restated(diagnostic.descriptor, undefined));
}

function checkNamespaceBody(body: NamespaceBody, project: SourceAssembly, sink: Sink): void {
  checkDirectives(body, project, sink);
  const fileClass = typeAround(body, project);
  if (fileClass) checkPart(fileClass.partOf(body), sink);
  for (const member of body.members) {
    if (isBaseNamespaceDeclaration(member)) {
      checkNamespaceDeclaration(member, sink);
      checkNamespaceBody(member, project, sink);
    } else if (!fileClass?.has(Flags.Script)) checkNamespaceMember(member, project, sink);
  }
}

function checkNamespaceMember(member: MemberDeclarationSyntax, project: SourceAssembly, sink: Sink): void {
  if (declaresType(member)) return checkTypeDeclaration(member, project, sink);
  const stray = isStrayMember(member) ? declaredMember(member, project) : undefined;
  if (stray) sink.report(member.parent?.kind === SyntaxKind.CompilationUnit ? Errors.MemberInFile : MemberInNamespace, stray.location);
}

function checkNamespaceDeclaration(syntax: BaseNamespaceDeclarationSyntax, sink: Sink): void {
  const parent = syntax.parent as NamespaceBody;
  for (const decoration of [syntax.attributeLists.at(0), syntax.modifiers.at(0)]) if (decoration) sink.report(OnNamespace, decoration);
  for (let name: NameSyntax | undefined = syntax.name; name; name = name.kind === SyntaxKind.QualifiedName ? name.left : undefined) {
    if (name.kind === SyntaxKind.AliasQualifiedName) sink.report(AliasQualifierMisplaced, syntax.name);
    if (rightmostName(name).kind === SyntaxKind.GenericName) sink.report(GenericNameNotAllowed, syntax.name);
  }
  const isFileScoped = syntax.kind === SyntaxKind.FileScopedNamespaceDeclaration;
  if (parent.kind === SyntaxKind.FileScopedNamespaceDeclaration)
    sink.report(isFileScoped ? Errors.SecondFileScopedNamespace : Errors.MixedNamespaceForms, syntax.name);
  else if (isFileScoped && parent.kind === SyntaxKind.NamespaceDeclaration) sink.report(Errors.MixedNamespaceForms, syntax.name);
  else if (isFileScoped && parent.members[0] !== syntax) sink.report(Errors.FileScopedNamespaceTooLate, syntax.name);
}

function checkTypeDeclaration(syntax: TypeDeclaration, project: SourceAssembly, sink: Sink): void {
  const type = declaredType(syntax, project);
  if (type) checkPart(type.partOf(syntax), sink);
}

function checkPart(part: TypePart, sink: Sink): void {
  checkpoint();
  const { type, declaration } = part;
  if (declaration) checkTypeHeader(part, declaration, sink);
  if (type.parts.length === 1) checkWholeType(type, sink);
  else for (const diagnostic of wholeTypeDiagnostics(type)) if (ownerPartOf(diagnostic, type) === part) sink.add(diagnostic);
  for (const member of part.members) {
    if (declaresType(member)) checkTypeDeclaration(member, type.assembly, sink);
    else if (member.kind === SyntaxKind.IncompleteMember) checkIncompleteMember(member, part.bodyScope, sink);
    else for (const symbol of membersDeclaredBy(member, type)) checkMember(symbol, sink);
  }
}

/** Only so that the `using` directives which it needs count as used. */
function checkIncompleteMember({ type }: IncompleteMemberSyntax, scope: Scope, sink: Sink): void {
  const trial = new Sink();
  if (type) bindType(type, scope, trial);
  trial.usedImports?.forEach((directive) => sink.useImport(directive));
}

function membersDeclaredBy(syntax: MemberDeclarationSyntax, { memberTable }: SourceType): WrittenMember[] {
  const nodes: readonly SyntaxNode[] = isBaseFieldDeclaration(syntax) ? syntax.declaration.variables : [syntax];
  return nodes.map((node) => memberTable.declaredBy(node)).filter((member) => member !== undefined);
}

function checkMember(member: WrittenMember, sink: Sink): void {
  if (member.kind === SymbolKind.Field) checkField(member, sink);
  else {
    if (member.kind === SymbolKind.Method) checkMethod(member, sink);
    else if (member.kind === SymbolKind.Property) checkProperty(member, sink);
    else checkEvent(member, sink);
    if (isExplicit(member.syntax)) checkExplicitImplementation(member, weighedForBases(member.containingType as SourceType, sink));
    if (member.has(Flags.Partial)) checkPartialMember(member, sink);
  }
  if (member.isExtensionBlockMember) checkExtensionMember(member, sink);
  else if (member.definition === member) checkOverrideOrHiding(member, weighedForBases(member.containingType as SourceType, sink));
}

/** The version of a package that the project asks for may have other members to override and to implement. */
function weighedForBases(type: SourceType, sink: Sink): Sink {
  return inheritsFromStandIn(type, type.assembly.env.holes, true) ? sink.withDoubt(true) : sink;
}

/** The rules that need all the parts of a type at once. */
function checkWholeType(type: SourceType, sink: Sink): void {
  checkMemberNames(type, sink.withDoubt(false));
  if (type.parts.length > 1) checkPartsAgree(type, sink);
  checkInheritedInterfaces(type, sink);
  checkTypeParameterCycles(type.typeParameters, sink);
  checkAbstractMembers(type, weighedForBases(type, sink));
  checkInterfaceImplementations(type, weighedForBases(type, sink));
  checkOperatorPairs(type, sink);
  checkEquality(type, sink);
  if (type.containingType) checkOverrideOrHiding(type, sink);
  if (type.typeKind === TypeKind.Struct) checkStruct(type, sink);
  if (type.has(Flags.Record)) checkRecord(type, sink);
  checkTypeAttributeRules(type, sink);
}

/** A type with a hundred parts is checked once, not once for each file. */
function wholeTypeDiagnostics(type: SourceType): readonly Diagnostic[] {
  if (!type.diagnosticsOfWhole) {
    const sink = new Sink();
    checkWholeType(type, sink);
    type.diagnosticsOfWhole = sink.diagnostics;
  }
  return type.diagnosticsOfWhole;
}

function ownerPartOf({ site }: Diagnostic, type: SourceType): TypePart | undefined {
  return type.parts.findLast((part) => site && (part.declaration || type.has(Flags.Implicit)) && isWithin(site, part.syntax));
}
