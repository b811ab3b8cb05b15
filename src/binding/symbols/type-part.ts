/** One declaration of a type. Each has scopes of its own, as the `using` directives around it may differ. */

import { treeOf } from "../../syntax/tree";
import { type Scope, ScopeFlags, ScopeKind } from "../scope";
import type { Site } from "../../diagnostics/diagnostic";
import { hasModifier, isBaseNamespaceDeclaration, isBaseTypeDeclaration } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type {
  AttributeListSyntax,
  BaseNamespaceDeclarationSyntax,
  BaseTypeDeclarationSyntax,
  BaseTypeSyntax,
  CompilationUnitSyntax,
  DelegateDeclarationSyntax,
  ExtensionBlockDeclarationSyntax,
  MemberDeclarationSyntax,
  SyntaxNode,
  TypeParameterConstraintClauseSyntax,
  TypeParameterSyntax,
} from "../../syntax/nodes";
import { Flags, SymbolKind } from "../../symbols/kinds";
import { NONE } from "../../symbols/symbol";
import { ownedScope } from "./scopes";
import type { SourceType } from "./type";
import type { GenericPart } from "./type-parameter";

export type TypeDeclaration = BaseTypeDeclarationSyntax | DelegateDeclarationSyntax | ExtensionBlockDeclarationSyntax;

export type NamespaceBody = CompilationUnitSyntax | BaseNamespaceDeclarationSyntax;

/** A file stands for a script's class or for `Program`; a file or a namespace, for the class that takes in misplaced members. */
export type PartSyntax = TypeDeclaration | NamespaceBody;

export const PROGRAM_CLASS = "Program";
export const STRAY_MEMBERS_CLASS = "<invalid-global-code>";

export function declaresType(node: SyntaxNode): node is TypeDeclaration {
  return isBaseTypeDeclaration(node) || node.kind === SyntaxKind.DelegateDeclaration || node.kind === SyntaxKind.ExtensionBlockDeclaration;
}

/** A method, field or the like that stands directly in a namespace. */
export function isStrayMember(node: SyntaxNode): boolean {
  return node.kind >= SyntaxKind.PropertyDeclaration && node.kind <= SyntaxKind.EventFieldDeclaration;
}

export const typeNameOf = (syntax: TypeDeclaration): string =>
  syntax.kind === SyntaxKind.ExtensionBlockDeclaration ? "" : syntax.identifier.text;

export function typeParametersOf(syntax: PartSyntax): readonly TypeParameterSyntax[] {
  return ("typeParameterList" in syntax && syntax.typeParameterList?.parameters) || NONE;
}

export const isScriptRoot = (node: SyntaxNode): boolean => node.kind === SyntaxKind.CompilationUnit && treeOf(node).isScript;

export class TypePart implements GenericPart {
  private cachedHeader: Scope | undefined = undefined;
  private cachedBody: Scope | undefined = undefined;

  constructor(
    readonly syntax: PartSyntax,
    readonly type: SourceType,
  ) {}

  /** Undefined when a file or a namespace stands for the type. */
  get declaration(): TypeDeclaration | undefined {
    return declaresType(this.syntax) ? this.syntax : undefined;
  }

  /** Its name in this part. */
  get location(): Site {
    const { declaration } = this;
    return !declaration
      ? this.syntax
      : declaration.kind === SyntaxKind.ExtensionBlockDeclaration
        ? declaration.keyword
        : declaration.identifier;
  }

  /** Nested types too. */
  get members(): readonly MemberDeclarationSyntax[] {
    const { syntax, type } = this;
    if (declaresType(syntax)) return syntax.kind === SyntaxKind.DelegateDeclaration ? NONE : syntax.members;
    if (type.has(Flags.Script)) return syntax.members.filter((member) => !isBaseNamespaceDeclaration(member));
    return type.name === STRAY_MEMBERS_CLASS ? syntax.members.filter(isStrayMember) : NONE;
  }

  get typeParameterSyntaxes(): readonly TypeParameterSyntax[] {
    return typeParametersOf(this.syntax);
  }

  get constraintClauses(): readonly TypeParameterConstraintClauseSyntax[] {
    return "constraintClauses" in this.syntax ? this.syntax.constraintClauses : NONE;
  }

  get baseTypes(): readonly BaseTypeSyntax[] {
    return ("baseList" in this.syntax && this.syntax.baseList?.types) || NONE;
  }

  get attributeLists(): readonly AttributeListSyntax[] {
    return this.declaration?.attributeLists ?? NONE;
  }

  private get outerScope(): Scope {
    const { syntax, type } = this;
    if (syntax.kind === SyntaxKind.CompilationUnit && type.has(Flags.Script)) return type.assembly.scripts.scopeAround(syntax);
    if (!declaresType(syntax)) return type.assembly.namespaceScopes.of(syntax);
    const container = type.container.has(Flags.Script) ? type.assembly.scripts.classOf(treeOf(syntax)) : type.container;
    if (container?.kind === SymbolKind.NamedType) return (container as SourceType).partOf(syntax.parent!).bodyScope;
    return type.assembly.namespaceScopes.of(syntax.parent as NamespaceBody);
  }

  /** The base list, the constraints and the parameter list: they see the type parameters, but no members. */
  get signatureScope(): Scope {
    if (!this.cachedHeader) {
      const { syntax, type } = this;
      const isUnsafe = hasModifier(this.declaration?.modifiers ?? NONE, SyntaxKind.UnsafeKeyword);
      this.cachedHeader = ownedScope(type, syntax, this.outerScope, type.typeParameters, isUnsafe ? ScopeFlags.Unsafe : ScopeFlags.None);
      this.cachedHeader.type = type;
    }
    return this.cachedHeader;
  }

  /** From the inside out: type parameters, members, then the parameters of the primary constructor or the extension block. */
  get bodyScope(): Scope {
    if (this.cachedBody) return this.cachedBody;
    const { syntax, type, signatureScope } = this;
    const parameters = type.extensionParameter ? [type.extensionParameter] : (type.primaryConstructor?.parameters ?? NONE);
    const outside = parameters.length > 0 ? ownedScope(type, syntax, signatureScope, parameters) : signatureScope;
    const members = outside.nested(ScopeKind.Type, syntax);
    return (this.cachedBody = type.arity > 0 ? ownedScope(type, syntax, members, type.typeParameters) : members);
  }
}
