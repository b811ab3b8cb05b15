/** Finds the code units of a file, and keeps one object for each. */

import { isAccessorDeclaration, isBaseMethodDeclaration, isMemberDeclaration, isTypeDeclaration } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { walk } from "../../syntax/navigation";
import type { SyntaxNode, TypeDeclarationSyntax } from "../../syntax/nodes";
import { Flags, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import type { SourceAssembly } from "./assembly";
import type { CodeUnit } from "./code-unit";
import { EnumMember, initializerUnit } from "./members/field";
import { attributeOwner, declaredMember, declaredType } from "./locate";
import { hasBody } from "./members/method";
import type { SourceParameter } from "./members/parameter";
import { ownedScope } from "./scopes";
import type { SourceType } from "./type";

export class CodeUnits {
  private readonly units = new Map<SyntaxNode, CodeUnit | undefined>();

  constructor(private readonly project: SourceAssembly) {}

  /** Of the units that have been made so far. */
  get declarations(): Iterable<SyntaxNode> {
    return this.units.keys();
  }

  /** In the order of the source, and without those of the nodes that `isLeftOut`. */
  in(root: SyntaxNode, isLeftOut?: (node: SyntaxNode) => boolean): CodeUnit[] {
    const units: CodeUnit[] = [];
    walk(root, (node) => {
      if (node !== root && isLeftOut?.(node)) return false;
      const unit = declaresUnit(node) ? this.declaredBy(node) : undefined;
      if (unit) units.push(unit);
      return mayHoldUnits(node);
    });
    return units;
  }

  at(node: SyntaxNode): CodeUnit | undefined {
    let outermost = declaresUnit(node) ? node : undefined;
    for (let child = node; child.parent; child = child.parent) if (isCodeOf(child.parent, child)) outermost = child.parent;
    return outermost && this.declaredBy(outermost);
  }

  private declaredBy(declaration: SyntaxNode): CodeUnit | undefined {
    if (!this.units.has(declaration)) this.units.set(declaration, makeUnit(declaration, this.project));
    return this.units.get(declaration);
  }
}

function mayHoldUnits(node: SyntaxNode): boolean {
  switch (node.kind) {
    case SyntaxKind.CompilationUnit:
    case SyntaxKind.AttributeList:
    case SyntaxKind.TypeParameterList:
    case SyntaxKind.TypeParameter:
    case SyntaxKind.ParameterList:
    case SyntaxKind.BracketedParameterList:
    case SyntaxKind.Parameter:
    case SyntaxKind.BaseList:
    case SyntaxKind.AccessorList:
    case SyntaxKind.VariableDeclaration:
      return true;
    default:
      return isAccessorDeclaration(node) || (isMemberDeclaration(node) && node.kind !== SyntaxKind.GlobalStatement);
  }
}

function declaresUnit(node: SyntaxNode): boolean {
  switch (node.kind) {
    case SyntaxKind.Attribute:
    case SyntaxKind.PrimaryConstructorBaseType:
      return true;
    case SyntaxKind.CompilationUnit:
      return node.members.some(({ kind }) => kind === SyntaxKind.GlobalStatement);
    case SyntaxKind.PropertyDeclaration:
    case SyntaxKind.IndexerDeclaration:
      return node.expressionBody !== undefined;
    case SyntaxKind.EqualsValueClause:
      return node.parent?.kind === SyntaxKind.PropertyDeclaration;
    case SyntaxKind.VariableDeclarator:
      return node.initializer !== undefined;
    case SyntaxKind.EnumMemberDeclaration:
      return node.equalsValue !== undefined;
    case SyntaxKind.Parameter:
      return node.default !== undefined;
    default:
      return isTypeDeclaration(node) || ((isBaseMethodDeclaration(node) || isAccessorDeclaration(node)) && hasBody(node));
  }
}

function isCodeOf(parent: SyntaxNode, child: SyntaxNode): boolean {
  switch (child.kind) {
    case SyntaxKind.Block:
    case SyntaxKind.ArrowExpressionClause:
    case SyntaxKind.BaseConstructorInitializer:
    case SyntaxKind.ThisConstructorInitializer:
    case SyntaxKind.GlobalStatement:
      return declaresUnit(parent) && !isTypeDeclaration(parent);
    case SyntaxKind.EqualsValueClause:
      return parent.kind !== SyntaxKind.PropertyDeclaration && declaresUnit(parent);
    case SyntaxKind.ArgumentList:
      return parent.kind === SyntaxKind.PrimaryConstructorBaseType;
    default:
      return parent.kind === SyntaxKind.Attribute || (parent.kind === SyntaxKind.EqualsValueClause && declaresUnit(parent));
  }
}

function makeUnit(declaration: SyntaxNode, project: SourceAssembly): CodeUnit | undefined {
  if (isTypeDeclaration(declaration)) return constructorUnit(declaration, declaration, project);
  switch (declaration.kind) {
    case SyntaxKind.PrimaryConstructorBaseType:
      return constructorUnit(declaration.parent!.parent as TypeDeclarationSyntax, declaration, project);
    case SyntaxKind.Attribute: {
      const scope = project.scopeAt(declaration);
      return { owner: attributeOwner(declaration, project) ?? scope.owner, declaration, scope };
    }
    case SyntaxKind.Parameter:
      return (project.declaredSymbol(declaration) as SourceParameter | undefined)?.defaultUnit();
    case SyntaxKind.VariableDeclarator:
    case SyntaxKind.EnumMemberDeclaration:
    case SyntaxKind.EqualsValueClause: {
      const member = declaredMember(declaration.kind === SyntaxKind.EqualsValueClause ? declaration.parent! : declaration, project);
      return member instanceof EnumMember ? member.unit() : member && initializerUnit(member, declaration, member.outerScope);
    }
    default:
      return functionUnit(declaration, project);
  }
}

function functionUnit(declaration: SyntaxNode, project: SourceAssembly): CodeUnit | undefined {
  const symbol = project.declaredSymbol(declaration);
  const owner = symbol?.kind === SymbolKind.Property ? symbol.getter : (symbol as MethodSymbol | undefined);
  if (!owner) return undefined;
  const outer =
    declaration.kind === SyntaxKind.CompilationUnit
      ? (owner.container as SourceType).partOf(declaration).bodyScope
      : project.scopeAt(declaration);
  return { owner, declaration, scope: outer.owner === owner ? outer : ownedScope(owner, declaration, outer) };
}

/** The call of the base constructor, by a primary constructor or by the default one. */
function constructorUnit(syntax: TypeDeclarationSyntax, declaration: SyntaxNode, project: SourceAssembly): CodeUnit | undefined {
  const type = declaredType(syntax, project);
  if (!type) return undefined;
  const isDefault = (method: MethodSymbol): boolean =>
    method.has(Flags.Implicit) && method.parameters.length === 0 && type.typeKind === TypeKind.Class;
  const owner = type.primaryConstructor ?? type.constructors.find(isDefault);
  if (owner?.declarations[0] !== syntax) return undefined;
  const withArguments = syntax.parameterList && syntax.baseList?.types.at(0);
  if (declaration !== (withArguments?.kind === SyntaxKind.PrimaryConstructorBaseType ? withArguments : syntax)) return undefined;
  return { owner, declaration, scope: ownedScope(owner, declaration, type.partOf(syntax).bodyScope) };
}
