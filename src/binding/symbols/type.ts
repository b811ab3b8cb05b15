/** A class, struct, interface, enum, delegate or extension block in source. */

import { type Site, type Diagnostic } from "../../diagnostics/diagnostic";
import { isTypeDeclaration } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxNode } from "../../syntax/nodes";
import { treeOf } from "../../syntax/tree";
import { Accessibility, Flags, SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import { Lazy } from "../../symbols/lazy";
import type { MemberSymbol, ParameterSymbol } from "../../symbols/members";
import { NamedTypeSymbol } from "../../symbols/named-type";
import { specialTypeOf } from "../../symbols/special-types";
import { NONE } from "../../symbols/symbol";
import type { SourceAssembly } from "./assembly";
import { attributesIn, findAttributeIn, type SourceAttribute } from "./attribute";
import { Bases } from "./bases";
import { capturedParametersOf } from "./members/captured-parameters";
import { awaitsGeneratedParts } from "./generated-parts";
import { MemberTable } from "./members/member-table";
import { SourceMethod, takesThis } from "./members/method";
import { accessibilityOf, flagsOf, Modifiers, validModifiers } from "./modifiers";
import type { SourceNamespace } from "./namespace";
import { declareParameters, type SourceParameter } from "./members/parameter";
import { SourceTypeParameter } from "./type-parameter";
import { declaresType, isScriptRoot, type PartSyntax, type TypeDeclaration, typeNameOf, typeParametersOf, TypePart } from "./type-part";
import { TypeTable } from "./type-table";

export type TypeContainer = SourceNamespace | SourceType;

export class SourceType extends NamedTypeSymbol {
  declare readonly container: TypeContainer;
  readonly parts: readonly TypePart[];
  readonly bases = new Bases(this);
  /** Of a partial type, once its parts have been checked together. */
  diagnosticsOfWhole: readonly Diagnostic[] | undefined = undefined;
  private readonly project: SourceAssembly;
  private readonly lazyMembers = new Lazy<MemberTable>();
  private readonly awaitsParts = new Lazy<boolean>();
  private cachedMembers: MemberTable | undefined = undefined;
  private cachedNested: TypeTable | null | undefined = undefined;
  private cachedTypeParts: readonly TypeDeclaration[] | undefined = undefined;
  private cachedTypeParameters: readonly SourceTypeParameter[] | undefined = undefined;
  private cachedPrimary: SourceMethod | null | undefined = undefined;
  private cachedReceiver: SourceParameter | undefined = undefined;
  private cachedAttributes: readonly SourceAttribute[] | undefined = undefined;

  constructor(
    name: string,
    container: TypeContainer,
    private readonly syntaxes: readonly PartSyntax[],
  ) {
    const { assembly } = container;
    const arity = typeParametersOf(syntaxes[0]).length;
    const isTopLevel = container.kind === SymbolKind.Namespace;
    const special = isTopLevel ? specialTypeOf(container.fullName, name, arity, assembly.references.length === 0) : SpecialType.None;
    super(
      name,
      container,
      typeFlags(syntaxes, container),
      typeAccessibility(syntaxes, container),
      typeKindOf(syntaxes[0]),
      special,
      arity,
      isTopLevel ? (isScriptRoot(syntaxes[0]) ? assembly.scripts : assembly).lifetime : container.lifetime,
    );
    this.project = assembly;
    this.parts = syntaxes.map((syntax) => new TypePart(syntax, this));
    for (const syntax of syntaxes) if (declaresType(syntax)) assembly.typesByDeclaration.set(syntax, this);
    if (this.lifetime !== assembly.lifetime) assembly.scripts.typeDeclarations.push(...syntaxes);
  }

  override get assembly(): SourceAssembly {
    return this.project;
  }

  partOf(syntax: SyntaxNode): TypePart {
    return this.parts[this.syntaxes.indexOf(syntax as PartSyntax)];
  }

  get typeParameters(): readonly SourceTypeParameter[] {
    if (this.arity === 0) return NONE;
    return (this.cachedTypeParameters ??= this.parts[0].typeParameterSyntaxes.map(
      (syntax, ordinal) => new SourceTypeParameter(syntax, this, ordinal, this.parts),
    ));
  }

  override get baseType(): NamedTypeSymbol | undefined {
    return this.bases.baseType;
  }

  override get interfaces(): readonly NamedTypeSymbol[] {
    return this.bases.interfaces;
  }

  override get listsUnknownBase(): boolean {
    return this.bases.listsUnknown;
  }

  override get hasUnknownParts(): boolean {
    if (!this.project.env.holes) return false;
    return this.awaitsParts.get(
      () => awaitsGeneratedParts(this),
      () => false,
    );
  }

  override get enumUnderlying(): NamedTypeSymbol | undefined {
    return this.typeKind === TypeKind.Enum ? this.bases.enumUnderlying : undefined;
  }

  get primaryConstructor(): SourceMethod | undefined {
    if (this.cachedPrimary === undefined) {
      const syntax = this.isInterface ? undefined : this.syntaxes.filter(isTypeDeclaration).find((part) => part.parameterList);
      this.cachedPrimary = syntax ? new SourceMethod(syntax, this, this.partOf(syntax).signatureScope) : null;
    }
    return this.cachedPrimary ?? undefined;
  }

  override get capturedParameters(): readonly ParameterSymbol[] {
    return capturedParametersOf(this);
  }

  override get extensionParameter(): SourceParameter | undefined {
    const syntax = this.syntaxes[0];
    if (syntax.kind !== SyntaxKind.ExtensionBlockDeclaration || !syntax.parameterList) return undefined;
    return (this.cachedReceiver ??= declareParameters(syntax.parameterList.parameters, this, this.parts[0].signatureScope).at(0));
  }

  get memberTable(): MemberTable {
    return this.cachedMembers ?? this.declareMembers();
  }

  private declareMembers(): MemberTable {
    const table = this.lazyMembers.get(
      () => MemberTable.of(this),
      () => new MemberTable(),
    );
    if (this.lazyMembers.isDone) this.cachedMembers = table;
    return table;
  }

  members(): readonly MemberSymbol[] {
    return this.memberTable.all;
  }

  membersNamed(name: string): readonly MemberSymbol[] {
    return this.memberTable.named(name);
  }

  get typeTable(): TypeTable | undefined {
    if (this.cachedNested === undefined) {
      this.cachedNested = null;
      for (const part of this.parts) {
        for (const member of part.members) {
          if (!declaresType(member)) continue;
          const joined = (this.has(Flags.Script) && this.project.scripts.partsJoinedWith(member)) || [member];
          if (joined[0] === member) for (const each of joined) (this.cachedNested ??= new TypeTable(this)).add(typeNameOf(each), each);
        }
      }
    }
    return this.cachedNested ?? undefined;
  }

  nestedTypes(): readonly SourceType[] {
    return this.typeTable?.all() ?? NONE;
  }

  typesNamed(name: string): readonly SourceType[] {
    const own = this.typeTable?.named(name) ?? NONE;
    return own.length === 0 && this.has(Flags.Script) ? this.typesHeldElsewhere(name) : own;
  }

  /** A script may declare a part of a type that another script holds. */
  private typesHeldElsewhere(name: string): readonly SourceType[] {
    const { scripts } = this.project;
    const part = (this.cachedTypeParts ??= this.parts[0].members.filter(declaresType)).find((member) => typeNameOf(member) === name);
    const first = part && scripts.partsJoinedWith(part)?.[0];
    return first ? scripts.classOf(treeOf(first)).typesNamed(name) : NONE;
  }

  override get declarations(): readonly PartSyntax[] {
    return this.syntaxes;
  }

  /** Where what concerns the whole type is reported. */
  get location(): Site {
    return (this.parts.find((part) => part.declaration) ?? this.parts[0]).location;
  }

  override get locations(): readonly Site[] {
    return this.parts.filter((part) => part.declaration).map((part) => part.location);
  }

  override get attributes(): readonly SourceAttribute[] {
    return (this.cachedAttributes ??= this.parts.flatMap((part) =>
      part.attributeLists.length === 0 ? NONE : attributesIn(part.attributeLists, "type", true, this, part.bodyScope),
    ));
  }

  override findAttribute(fullName: string): SourceAttribute | undefined {
    return findAttributeIn(this.attributes, fullName);
  }
}

function typeKindOf({ kind }: PartSyntax): TypeKind {
  if (kind === SyntaxKind.StructDeclaration || kind === SyntaxKind.RecordStructDeclaration) return TypeKind.Struct;
  if (kind === SyntaxKind.InterfaceDeclaration) return TypeKind.Interface;
  if (kind === SyntaxKind.EnumDeclaration) return TypeKind.Enum;
  if (kind === SyntaxKind.DelegateDeclaration) return TypeKind.Delegate;
  return kind === SyntaxKind.ExtensionBlockDeclaration ? TypeKind.Extension : TypeKind.Class;
}

const containerKindOf = (container: TypeContainer): TypeKind | undefined =>
  container.kind === SymbolKind.NamedType ? container.typeKind : undefined;

const modifiersIn = (syntax: PartSyntax, container: TypeContainer): Modifiers =>
  declaresType(syntax) ? validModifiers(syntax, containerKindOf(container)) : Modifiers.Partial;

function typeFlags(syntaxes: readonly PartSyntax[], container: TypeContainer): Flags {
  const first = syntaxes[0];
  const typeKind = typeKindOf(first);
  let flags = syntaxes.reduce<Flags>((all, syntax) => all | flagsOf(modifiersIn(syntax, container)), Flags.None);
  if (typeKind === TypeKind.Interface) flags |= Flags.Abstract;
  else if (typeKind !== TypeKind.Class) flags |= Flags.Sealed;
  if (first.kind === SyntaxKind.RecordDeclaration || first.kind === SyntaxKind.RecordStructDeclaration) flags |= Flags.Record;
  if (!syntaxes.some(declaresType)) flags |= Flags.Implicit;
  if (isScriptRoot(first)) flags |= Flags.Script | Flags.Sealed;
  return flags & Flags.Static && container.kind === SymbolKind.Namespace && syntaxes.some(holdsExtensions)
    ? flags | Flags.Extension
    : flags;
}

function holdsExtensions(syntax: PartSyntax): boolean {
  return (
    syntax.kind === SyntaxKind.ClassDeclaration &&
    syntax.members.some((member) => member.kind === SyntaxKind.ExtensionBlockDeclaration || takesThis(member))
  );
}

function typeAccessibility(syntaxes: readonly PartSyntax[], container: TypeContainer): Accessibility {
  const written = syntaxes.map((syntax) => accessibilityOf(modifiersIn(syntax, container))).find(Boolean);
  if (syntaxes[0].kind === SyntaxKind.ExtensionBlockDeclaration) return Accessibility.Public;
  if (container.kind === SymbolKind.NamedType) return written ?? (container.isInterface ? Accessibility.Public : Accessibility.Private);
  return written === Accessibility.Public || isScriptRoot(syntaxes[0]) ? Accessibility.Public : Accessibility.Internal;
}
