/** Goes from syntax outside bodies to the symbol that it declares, and to the scope that it stands in. */

import { crefScope } from "../lookup/cref";
import type { Scope } from "../scope";
import { isAccessorDeclaration, isBaseNamespaceDeclaration, isTypeDeclaration } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type { AttributeSyntax, ParameterSyntax, SyntaxNode, TypeParameterSyntax } from "../../syntax/nodes";
import { treeOf } from "../../syntax/tree";
import { accessorsOf } from "../../symbols/inheritance";
import { SymbolKind } from "../../symbols/kinds";
import { parametersOf } from "../../symbols/signatures";
import type { CodeSymbol } from "../../symbols/symbol";
import type { SourceAssembly } from "./assembly";
import type { WrittenMember } from "./members/member-table";
import type { SourceNamespace } from "./namespace";
import { identifiersOf } from "./outline";
import { attributeScope } from "./scopes";
import { scriptVariableAt } from "./scripts/script-variable";
import { SCRIPT_INITIALIZER, TOP_LEVEL_MAIN } from "./top-level";
import type { SourceType } from "./type";
import {
  declaresType,
  isStrayMember,
  type NamespaceBody,
  PROGRAM_CLASS,
  STRAY_MEMBERS_CLASS,
  type TypeDeclaration,
  typeNameOf,
  isScriptRoot,
} from "./type-part";

export function declaredSymbol(node: SyntaxNode, project: SourceAssembly): CodeSymbol | undefined {
  if (declaresType(node)) return declaredType(node, project);
  if (isBaseNamespaceDeclaration(node)) return isNamespaceBody(node.parent) ? project.namespaceScopes.of(node).namespace : undefined;
  if (isAccessorDeclaration(node)) {
    const member = declaredMember(node.parent!.parent!, project);
    return member && accessorsOf(member).find((accessor) => accessor.declarations[0] === node);
  }
  switch (node.kind) {
    case SyntaxKind.CompilationUnit: {
      const isScript = treeOf(node).isScript;
      const type = isScript ? typeAround(node, project) : project.globalNamespace.typeTable.declaredBy(PROGRAM_CLASS, node);
      return type?.membersNamed(isScript ? SCRIPT_INITIALIZER : TOP_LEVEL_MAIN).find((method) => method.declarations[0] === node);
    }
    case SyntaxKind.UsingDirective:
      return project.namespaceScopes.importOf(node).alias;
    case SyntaxKind.ExternAliasDirective:
      return project.namespaceScopes.directivesOf(node.parent as NamespaceBody).externAliases.find((alias) => alias.directive === node);
    case SyntaxKind.SingleVariableDesignation: {
      const tree = treeOf(node);
      return tree.isScript && tree.root.kind === SyntaxKind.CompilationUnit
        ? scriptVariableAt(node.identifier, project.scripts.classOf(tree))
        : undefined;
    }
    case SyntaxKind.Parameter:
      return declaredParameter(node, project);
    case SyntaxKind.TypeParameter:
      return declaredTypeParameter(node, project);
    default:
      return declaredMember(node, project);
  }
}

const isNamespaceBody = (node: SyntaxNode | undefined): node is NamespaceBody =>
  node !== undefined && (node.kind === SyntaxKind.CompilationUnit || (isBaseNamespaceDeclaration(node) && isNamespaceBody(node.parent)));

function declaredNamespace(body: NamespaceBody, project: SourceAssembly): SourceNamespace {
  if (body.kind === SyntaxKind.CompilationUnit) return project.globalNamespace;
  return identifiersOf(body.name).reduce(
    (outer, { text }) => outer.namespaceNamed(text)!,
    declaredNamespace(body.parent as NamespaceBody, project),
  );
}

export function declaredType(node: TypeDeclaration, project: SourceAssembly): SourceType | undefined {
  const known = project.typesByDeclaration.get(node);
  if (known) return known;
  const parent = ((isScriptRoot(node.parent!) && project.scripts.partsJoinedWith(node)?.[0]) || node).parent!;
  const container = isNamespaceBody(parent) && !isScriptRoot(parent) ? declaredNamespace(parent, project) : typeAround(parent, project);
  return container?.typeTable?.declaredBy(typeNameOf(node), node);
}

/** The type whose members are the children of `parent`. */
export function typeAround(parent: SyntaxNode, project: SourceAssembly): SourceType | undefined {
  if (declaresType(parent)) return declaredType(parent, project);
  if (!isNamespaceBody(parent)) return undefined;
  if (isScriptRoot(parent)) return project.scripts.classOf(treeOf(parent));
  return declaredNamespace(parent, project).typeTable.declaredBy(STRAY_MEMBERS_CLASS, parent);
}

/** A declaration of several fields gives the first. */
export function declaredMember(node: SyntaxNode, project: SourceAssembly): WrittenMember | undefined {
  const member = node.kind === SyntaxKind.VariableDeclarator ? node.parent!.parent! : node;
  if (!isStrayMember(member) && member.kind !== SyntaxKind.EnumMemberDeclaration) return undefined;
  const isFields = node.kind === SyntaxKind.FieldDeclaration || node.kind === SyntaxKind.EventFieldDeclaration;
  return typeAround(member.parent!, project)?.memberTable.declaredBy(isFields ? node.declaration.variables[0] : node);
}

function declaredParameter(node: ParameterSyntax, project: SourceAssembly): CodeSymbol | undefined {
  const owner = declaredSymbol(node.parent!.parent!, project);
  if (owner?.kind === SymbolKind.NamedType && owner.extensionParameter)
    return owner.extensionParameter.declarations[0] === node ? owner.extensionParameter : undefined;
  const callable = owner?.kind === SymbolKind.NamedType ? (owner.delegateInvoke ?? (owner as SourceType).primaryConstructor) : owner;
  return callable && parametersOf(callable).find((parameter) => parameter.declarations[0] === node);
}

function declaredTypeParameter(node: TypeParameterSyntax, project: SourceAssembly): CodeSymbol | undefined {
  const owner = declaredSymbol(node.parent!.parent!, project);
  if (owner?.kind !== SymbolKind.NamedType && owner?.kind !== SymbolKind.Method) return undefined;
  return owner.typeParameters.find((parameter) => parameter.declarations.includes(node));
}

export function scopeAt(node: SyntaxNode, project: SourceAssembly): Scope {
  let child = node;
  for (let current: SyntaxNode | undefined = node; current; child = current, current = current.parent) {
    const scope = scopeOpenedBy(current, child, project);
    if (scope) return scope;
  }
  throw new Error("The node is in no file of this project");
}

/** `child` is the part of `node` that the search comes from, or `node` itself. */
function scopeOpenedBy(node: SyntaxNode, child: SyntaxNode, project: SourceAssembly): Scope | undefined {
  if (node.kind === SyntaxKind.XmlCrefAttribute) return crefScope(node.cref, scopeAt(node.parent!, project));
  if (node.kind === SyntaxKind.UsingDirective) return project.namespaceScopes.importOf(node).scope;
  if (node.kind === SyntaxKind.Attribute) return scopeOfAttribute(node, project);
  if (isNamespaceBody(node)) {
    if (node.kind !== SyntaxKind.CompilationUnit && child === node.name) return undefined;
    const script = isScriptRoot(node) && child.kind !== SyntaxKind.AttributeList ? typeAround(node, project) : undefined;
    return script?.partOf(node).bodyScope ?? project.namespaceScopes.of(node);
  }
  if (declaresType(node)) {
    const part = declaredType(node, project)?.partOf(node);
    const isInHeader =
      child.kind === SyntaxKind.BaseList ||
      child.kind === SyntaxKind.TypeParameterConstraintClause ||
      (child.kind === SyntaxKind.ParameterList && isTypeDeclaration(node));
    return isInHeader ? part?.signatureScope : part?.bodyScope;
  }
  const member = isStrayMember(node) ? declaredMember(node, project) : undefined;
  if (!member || !("signatureScope" in member)) return undefined;
  return child.kind === SyntaxKind.AttributeList || child.kind === SyntaxKind.ExplicitInterfaceSpecifier
    ? member.outerScope
    : member.signatureScope;
}

/** What an attribute stands on: the assembly, unless a declaration has it. */
export function attributeOwner(attribute: AttributeSyntax, project: SourceAssembly): CodeSymbol | undefined {
  const holder = attribute.parent!.parent!;
  return holder.kind === SyntaxKind.CompilationUnit ? project : declaredSymbol(holder, project);
}

function scopeOfAttribute(attribute: AttributeSyntax, project: SourceAssembly): Scope {
  const outer = scopeAt(attribute.parent!, project);
  return attributeScope(attribute, attributeOwner(attribute, project) ?? outer.owner, outer);
}
