/** A method, constructor, destructor, operator or local function in source, or the `Invoke` of a delegate. */

import { bindType } from "../../lookup/types";
import type { Scope } from "../../scope";
import { DISCARD, type Site } from "../../../diagnostics/diagnostic";
import { hasModifier, isTypeDeclaration } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import type {
  AttributeListSyntax,
  BaseMethodDeclarationSyntax,
  DelegateDeclarationSyntax,
  LocalFunctionStatementSyntax,
  ParameterListSyntax,
  SyntaxNode,
  SyntaxToken,
  TypeDeclarationSyntax,
  TypeParameterConstraintClauseSyntax,
  TypeParameterSyntax,
  TypeSyntax,
} from "../../../syntax/nodes";
import { Accessibility, Flags, MethodKind, type RefKind, TypeKind } from "../../../symbols/kinds";
import { type MemberSymbol, MethodSymbol } from "../../../symbols/members";
import { CONSTRUCTOR_NAME, type NamedTypeSymbol } from "../../../symbols/named-type";
import { type CodeSymbol, NONE } from "../../../symbols/symbol";
import type { TypeSymbol } from "../../../symbols/types";
import { attributesIn, findAttributeIn, type SourceAttribute } from "../attribute";
import { findExplicitlyImplemented, qualifiedMemberName } from "./explicit-interface";
import { flagsOf, functionMemberFlags, isExplicit, memberAccessibility, Modifiers, typeRefKind, validModifiers } from "../modifiers";
import { conversionName, operatorName } from "./operator-names";
import { declareParameters, isArgList, type SourceParameter } from "./parameter";
import { ownedScope } from "../scopes";
import { type GenericPart, SourceTypeParameter } from "../type-parameter";

/** A type declaration stands for its primary constructor. */
export type MethodSyntax = BaseMethodDeclarationSyntax | LocalFunctionStatementSyntax | DelegateDeclarationSyntax | TypeDeclarationSyntax;

interface Header {
  readonly name: string;
  readonly methodKind: MethodKind;
  readonly flags: Flags;
  readonly accessibility: Accessibility;
}

export class SourceMethod extends MethodSymbol implements GenericPart {
  /** Of a partial method's two parts, the defining one is the member. */
  definingPart: SourceMethod | undefined = undefined;
  implementingPart: SourceMethod | undefined = undefined;
  private cachedScope: Scope | undefined = undefined;
  private cachedType: TypeSymbol | undefined = undefined;
  private cachedParameters: readonly SourceParameter[] | undefined = undefined;
  private cachedTypeParameters: readonly SourceTypeParameter[] | undefined = undefined;
  private cachedAttributes: readonly SourceAttribute[] | undefined = undefined;
  private cachedImplemented: readonly MemberSymbol[] | undefined = undefined;

  constructor(
    readonly syntax: MethodSyntax,
    container: CodeSymbol,
    readonly outerScope: Scope,
  ) {
    const { name, methodKind, flags, accessibility } = headerOf(syntax, outerScope);
    const varArg = syntax.parameterList!.parameters.some(isArgList) ? Flags.VarArg : Flags.None;
    super(name, container, flags | varArg, accessibility, methodKind, typeParametersIn(syntax).length);
  }

  override get definition(): MethodSymbol {
    return this.definingPart ?? this;
  }

  /** It has the type parameters, but not the parameters. */
  get signatureScope(): Scope {
    return (this.cachedScope ??= ownedScope(this, this.syntax, this.outerScope, this.typeParameters));
  }

  get typeParameterSyntaxes(): readonly TypeParameterSyntax[] {
    return typeParametersIn(this.syntax);
  }

  get constraintClauses(): readonly TypeParameterConstraintClauseSyntax[] {
    const { syntax } = this;
    return syntax.kind === SyntaxKind.MethodDeclaration || syntax.kind === SyntaxKind.LocalFunctionStatement
      ? syntax.constraintClauses
      : NONE;
  }

  get parameterList(): ParameterListSyntax {
    return this.syntax.parameterList!;
  }

  get returnTypeSyntax(): TypeSyntax | undefined {
    const { syntax } = this;
    return "returnType" in syntax ? syntax.returnType : syntax.kind === SyntaxKind.ConversionOperatorDeclaration ? syntax.type : undefined;
  }

  get hasBody(): boolean {
    return hasBody(this.syntax);
  }

  get typeParameters(): readonly SourceTypeParameter[] {
    if (this.arity === 0) return NONE;
    return (this.cachedTypeParameters ??= this.typeParameterSyntaxes.map(
      (syntax, ordinal) => new SourceTypeParameter(syntax, this, ordinal, [this]),
    ));
  }

  get parameters(): readonly SourceParameter[] {
    return (this.cachedParameters ??= declareParameters(this.parameterList.parameters, this, this.signatureScope));
  }

  get type(): TypeSymbol {
    if (this.cachedType) return this.cachedType;
    const syntax = this.returnTypeSyntax;
    return (this.cachedType = syntax ? bindType(syntax, this.signatureScope, DISCARD) : this.outerScope.core.void);
  }

  override get refKind(): RefKind {
    return typeRefKind(this.returnTypeSyntax);
  }

  override get explicitImplementations(): readonly MemberSymbol[] {
    return (this.cachedImplemented ??= findExplicitlyImplemented(this, this.syntax, this.outerScope));
  }

  /** The defining part first. */
  get parts(): readonly SourceMethod[] {
    return this.definingPart ? [this.definingPart, this] : this.implementingPart ? [this, this.implementingPart] : [this];
  }

  override get declarations(): readonly SyntaxNode[] {
    return this.implementingPart ? [this.syntax, this.implementingPart.syntax] : [this.syntax];
  }

  /** Its name; for a conversion, the type that it converts to. */
  get location(): Site {
    const { syntax } = this;
    if (syntax.kind === SyntaxKind.ConversionOperatorDeclaration) return syntax.type;
    return syntax.kind === SyntaxKind.OperatorDeclaration ? syntax.operatorToken : syntax.identifier;
  }

  override get locations(): readonly Site[] {
    return this.implementingPart ? [this.location, this.implementingPart.location] : [this.location];
  }

  override get attributes(): readonly SourceAttribute[] {
    return (this.cachedAttributes ??= this.attributesFor(
      "method",
      !this.has(Flags.PrimaryConstructor) && this.methodKind !== MethodKind.DelegateInvoke,
    ));
  }

  override get returnAttributes(): readonly SourceAttribute[] {
    return this.attributesFor("return", false);
  }

  private attributesFor(target: string, isDefault: boolean): readonly SourceAttribute[] {
    const lists = (part: SourceMethod): readonly AttributeListSyntax[] => part.syntax.attributeLists;
    if (lists(this).length === 0 && !this.has(Flags.Partial)) return NONE;
    return this.parts.flatMap((part) => attributesIn(lists(part), target, isDefault, part, part.outerScope));
  }

  override findAttribute(fullName: string): SourceAttribute | undefined {
    return findAttributeIn(this.attributes, fullName);
  }
}

export const hasBody = (syntax: SyntaxNode): boolean =>
  "body" in syntax && (syntax.body !== undefined || ("expressionBody" in syntax && syntax.expressionBody !== undefined));

function typeParametersIn(syntax: MethodSyntax): readonly TypeParameterSyntax[] {
  const isGeneric = syntax.kind === SyntaxKind.MethodDeclaration || syntax.kind === SyntaxKind.LocalFunctionStatement;
  return (isGeneric && syntax.typeParameterList?.parameters) || NONE;
}

function headerOf(syntax: MethodSyntax, scope: Scope): Header {
  if (syntax.kind === SyntaxKind.LocalFunctionStatement) {
    const flags = flagsOf(validModifiers(syntax, undefined));
    return { name: syntax.identifier.text, methodKind: MethodKind.LocalFunction, flags, accessibility: Accessibility.Private };
  }
  const type = scope.type!;
  if (syntax.kind === SyntaxKind.DelegateDeclaration) {
    return {
      name: "Invoke",
      methodKind: MethodKind.DelegateInvoke,
      flags: Flags.Virtual | Flags.Implicit,
      accessibility: Accessibility.Public,
    };
  }
  if (isTypeDeclaration(syntax)) {
    const accessibility = type.has(Flags.Abstract) ? Accessibility.Protected : Accessibility.Public;
    return { name: CONSTRUCTOR_NAME, methodKind: MethodKind.Constructor, flags: Flags.PrimaryConstructor, accessibility };
  }
  const modifiers = validModifiers(syntax, type.typeKind);
  if (syntax.kind === SyntaxKind.DestructorDeclaration) {
    return { name: "Finalize", methodKind: MethodKind.Destructor, flags: flagsOf(modifiers), accessibility: Accessibility.Protected };
  }
  if (syntax.kind !== SyntaxKind.ConstructorDeclaration) return memberHeader(syntax, modifiers, type, scope);
  if (modifiers & Modifiers.Static)
    return { name: ".cctor", methodKind: MethodKind.StaticConstructor, flags: flagsOf(modifiers), accessibility: Accessibility.Private };
  return {
    name: CONSTRUCTOR_NAME,
    methodKind: MethodKind.Constructor,
    flags: flagsOf(modifiers),
    accessibility: memberAccessibility(modifiers, syntax, type.typeKind),
  };
}

type NamedMethodSyntax = Extract<MethodSyntax, { explicitInterfaceSpecifier: unknown }>;

function memberHeader(syntax: NamedMethodSyntax, modifiers: Modifiers, type: NamedTypeSymbol, scope: Scope): Header {
  let flags = functionMemberFlags(modifiers, syntax, type.typeKind, hasBody(syntax));
  if (type.typeKind === TypeKind.Struct && type.has(Flags.ReadOnly) && !(flags & Flags.Static)) flags |= Flags.ReadOnly;
  if (takesThis(syntax) && type.typeKind !== TypeKind.Extension) flags |= Flags.Extension;
  const methodKind = isExplicit(syntax)
    ? MethodKind.ExplicitInterfaceImplementation
    : syntax.kind === SyntaxKind.MethodDeclaration
      ? MethodKind.Ordinary
      : syntax.kind === SyntaxKind.OperatorDeclaration
        ? MethodKind.UserDefinedOperator
        : MethodKind.Conversion;
  const name = qualifiedMemberName(methodNameOf(syntax), syntax, scope);
  return { name, methodKind, flags, accessibility: memberAccessibility(modifiers, syntax, type.typeKind) };
}

export function methodNameOf(syntax: NamedMethodSyntax): string {
  if (syntax.kind === SyntaxKind.MethodDeclaration) return syntax.identifier.text;
  const isChecked = syntax.checkedKeyword !== undefined;
  if (syntax.kind === SyntaxKind.ConversionOperatorDeclaration) return conversionName(syntax.implicitOrExplicitKeyword.kind, isChecked);
  return operatorName(syntax.operatorToken.kind, syntax.parameterList.parameters.length, isChecked);
}

/** Whether it is written as an extension method. */
export function takesThis(syntax: SyntaxNode): boolean {
  const modifiers: readonly SyntaxToken[] =
    (syntax.kind === SyntaxKind.MethodDeclaration && syntax.parameterList.parameters.at(0)?.modifiers) || NONE;
  return hasModifier(modifiers, SyntaxKind.ThisKeyword);
}
