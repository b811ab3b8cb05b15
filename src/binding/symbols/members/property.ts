/** A property or indexer in source, the property that a record's parameter stands for, and the field behind either. */

import { bindType } from "../../lookup/types";
import type { Scope } from "../../scope";
import { DISCARD, type Site } from "../../../diagnostics/diagnostic";
import { rightmostName } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { walk } from "../../../syntax/navigation";
import type {
  AccessorDeclarationSyntax,
  AttributeListSyntax,
  IndexerDeclarationSyntax,
  PropertyDeclarationSyntax,
  SyntaxNode,
} from "../../../syntax/nodes";
import { textOf } from "../../../syntax/tree";
import { overriddenMember } from "../../../symbols/inheritance";
import { Accessibility, Flags, MethodKind, type RefKind, TypeKind } from "../../../symbols/kinds";
import { FieldSymbol, type MemberSymbol, PropertySymbol } from "../../../symbols/members";
import { INDEXER_NAME, type NamedTypeSymbol } from "../../../symbols/named-type";
import { NONE } from "../../../symbols/symbol";
import type { TypeSymbol } from "../../../symbols/types";
import { SourceAccessor } from "./accessor";
import { attributesIn, findAttributeIn, type SourceAttribute } from "../attribute";
import { findExplicitlyImplemented, qualifiedMemberName } from "./explicit-interface";
import { hasBody } from "./method";
import { functionMemberFlags, memberAccessibility, type Modifiers, typeRefKind, validModifiers } from "../modifiers";
import { declareParameters, type SourceParameter } from "./parameter";
import { ownedScope } from "../scopes";

export const INDEXER_NAME_ATTRIBUTE = "System.Runtime.CompilerServices.IndexerNameAttribute";

export type PropertySyntax = PropertyDeclarationSyntax | IndexerDeclarationSyntax;

export class SourceProperty extends PropertySymbol {
  /** Of a partial property's two parts, the defining one is the member. */
  definingPart: SourceProperty | undefined = undefined;
  implementingPart: SourceProperty | undefined = undefined;
  private cachedScope: Scope | undefined = undefined;
  private cachedType: TypeSymbol | undefined = undefined;
  private cachedParameters: readonly SourceParameter[] | undefined = undefined;
  private cachedGetter: SourceAccessor | undefined = undefined;
  private cachedSetter: SourceAccessor | undefined = undefined;
  private cachedField: FieldSymbol | undefined = undefined;
  private cachedAttributes: readonly SourceAttribute[] | undefined = undefined;
  private cachedImplemented: readonly MemberSymbol[] | undefined = undefined;

  /** The defining part of a partial property learns from `impliedFlags` that the other part has a backing field. */
  constructor(
    readonly syntax: PropertySyntax,
    container: NamedTypeSymbol,
    readonly outerScope: Scope,
    impliedFlags = Flags.None,
  ) {
    const modifiers = validModifiers(syntax, container.typeKind);
    const name = qualifiedMemberName(
      syntax.kind === SyntaxKind.IndexerDeclaration ? INDEXER_NAME : syntax.identifier.text,
      syntax,
      outerScope,
    );
    super(
      name,
      container,
      propertyFlags(syntax, modifiers, container.typeKind) | impliedFlags,
      memberAccessibility(modifiers, syntax, container.typeKind),
    );
  }

  override get definition(): PropertySymbol {
    return this.definingPart ?? this;
  }

  get signatureScope(): Scope {
    return (this.cachedScope ??= ownedScope(this, this.syntax, this.outerScope));
  }

  get type(): TypeSymbol {
    return (this.cachedType ??= bindType(this.syntax.type, this.outerScope, DISCARD));
  }

  override get refKind(): RefKind {
    return typeRefKind(this.syntax.type);
  }

  override get parameters(): readonly SourceParameter[] {
    if (this.syntax.kind !== SyntaxKind.IndexerDeclaration) return NONE;
    return (this.cachedParameters ??= declareParameters(this.syntax.parameterList.parameters, this, this.signatureScope));
  }

  get getter(): SourceAccessor | undefined {
    if (this.cachedGetter) return this.cachedGetter;
    const syntax = accessorsIn(this.syntax).find(({ kind }) => kind === SyntaxKind.GetAccessorDeclaration);
    return syntax || this.syntax.expressionBody
      ? (this.cachedGetter = new SourceAccessor(this, MethodKind.PropertyGet, syntax))
      : undefined;
  }

  get setter(): SourceAccessor | undefined {
    if (this.cachedSetter) return this.cachedSetter;
    const syntax = accessorsIn(this.syntax).find(
      ({ kind }) => kind === SyntaxKind.SetAccessorDeclaration || kind === SyntaxKind.InitAccessorDeclaration,
    );
    return syntax && (this.cachedSetter = new SourceAccessor(this, MethodKind.PropertySet, syntax));
  }

  override get backingField(): FieldSymbol | undefined {
    if (this.definingPart) return this.definingPart.backingField;
    return this.has(Flags.HasBackingField) ? (this.cachedField ??= new BackingField(this)) : undefined;
  }

  override get metadataName(): string {
    if (!this.has(Flags.Indexer)) return this.name;
    const given = this.findAttribute(INDEXER_NAME_ATTRIBUTE)?.arguments.at(0)?.value;
    const inherited = (overriddenMember<PropertySymbol>(this) ?? (this.explicitImplementations.at(0) as PropertySymbol | undefined))
      ?.metadataName;
    return this.name.replace(INDEXER_NAME, typeof given === "string" ? given : (inherited ?? "Item"));
  }

  /** Like `metadataName`, but without binding anything: the members of the type are being listed when it is needed. */
  get accessorName(): string {
    if (!this.has(Flags.Indexer)) return this.name;
    const attribute = this.attributeLists
      .flatMap((list) => list.attributes)
      .find(({ name }) => rightmostName(name).identifier.text.startsWith("IndexerName"));
    const given = attribute?.argumentList?.arguments.at(0)?.expression;
    return this.name.replace(INDEXER_NAME, given?.kind === SyntaxKind.StringLiteralExpression ? given.token.text : "Item");
  }

  override get explicitImplementations(): readonly MemberSymbol[] {
    return (this.cachedImplemented ??= findExplicitlyImplemented(this, this.syntax, this.outerScope));
  }

  override get declarations(): readonly SyntaxNode[] {
    return this.implementingPart ? [this.syntax, this.implementingPart.syntax] : [this.syntax];
  }

  get location(): Site {
    return this.syntax.kind === SyntaxKind.IndexerDeclaration ? this.syntax.thisKeyword : this.syntax.identifier;
  }

  override get locations(): readonly Site[] {
    return this.implementingPart ? [this.location, this.implementingPart.location] : [this.location];
  }

  get attributeLists(): readonly AttributeListSyntax[] {
    return this.syntax.attributeLists;
  }

  override get attributes(): readonly SourceAttribute[] {
    if (this.attributeLists.length === 0 && !this.has(Flags.Partial)) return NONE;
    const parts = [this.definingPart, this, this.implementingPart].filter((part) => part !== undefined);
    return (this.cachedAttributes ??= parts.flatMap((part) => attributesIn(part.attributeLists, "property", true, part, part.outerScope)));
  }

  override findAttribute(fullName: string): SourceAttribute | undefined {
    return findAttributeIn(this.attributes, fullName);
  }
}

export const accessorsIn = (syntax: {
  accessorList: { accessors: readonly AccessorDeclarationSyntax[] } | undefined;
}): readonly AccessorDeclarationSyntax[] => syntax.accessorList?.accessors ?? NONE;

export const hasAnyBody = (syntax: PropertySyntax): boolean => syntax.expressionBody !== undefined || accessorsIn(syntax).some(hasBody);

function propertyFlags(syntax: PropertySyntax, modifiers: Modifiers, containerKind: TypeKind): Flags {
  const flags = functionMemberFlags(modifiers, syntax, containerKind, hasAnyBody(syntax));
  if (syntax.kind === SyntaxKind.IndexerDeclaration) return flags | Flags.Indexer;
  return needsBackingField(syntax, flags, containerKind) ? flags | Flags.HasBackingField : flags;
}

export function needsBackingField(syntax: PropertyDeclarationSyntax, flags: Flags, containerKind: TypeKind): boolean {
  const isDefiningPart = flags & Flags.Partial && !hasAnyBody(syntax);
  const mayBeAutomatic =
    !isDefiningPart &&
    !(flags & (Flags.Abstract | Flags.Extern)) &&
    containerKind !== TypeKind.Extension &&
    (containerKind !== TypeKind.Interface || flags & Flags.Static || hasAnyBody(syntax));
  return (mayBeAutomatic && !accessorsIn(syntax).every(hasBody)) || usesFieldKeyword(syntax);
}

export function usesFieldKeyword(syntax: PropertySyntax | AccessorDeclarationSyntax): boolean {
  const code = "accessorList" in syntax ? hasAnyBody(syntax) && (syntax.accessorList ?? syntax.expressionBody) : syntax;
  if (!code || !textOf(code).includes("field")) return false;
  let isUsed = false;
  walk(code, (node) => !(isUsed ||= node.kind === SyntaxKind.FieldExpression));
  return isUsed;
}

/** `X` in `record Point(int X)`. */
export class PositionalProperty extends PropertySymbol {
  readonly getter: SourceAccessor;
  readonly setter: SourceAccessor;
  private cachedField: FieldSymbol | undefined = undefined;
  private cachedAttributes: readonly SourceAttribute[] | undefined = undefined;

  constructor(
    readonly parameter: SourceParameter,
    record: NamedTypeSymbol,
    isOverride: boolean,
  ) {
    super(parameter.name, record, Flags.HasBackingField | (isOverride ? Flags.Override : Flags.None), Accessibility.Public);
    const isStruct = record.typeKind === TypeKind.Struct;
    this.getter = new SourceAccessor(this, MethodKind.PropertyGet, undefined, Flags.Implicit | (isStruct ? Flags.ReadOnly : Flags.None));
    this.setter = new SourceAccessor(
      this,
      MethodKind.PropertySet,
      undefined,
      Flags.Implicit | (isStruct && !record.has(Flags.ReadOnly) ? Flags.None : Flags.InitOnly),
    );
  }

  get type(): TypeSymbol {
    return this.parameter.type;
  }

  get outerScope(): Scope {
    return this.parameter.scope;
  }

  get accessorName(): string {
    return this.name;
  }

  override get backingField(): FieldSymbol {
    return (this.cachedField ??= new BackingField(this));
  }

  override get declarations(): readonly SyntaxNode[] {
    return this.parameter.declarations;
  }

  override get locations(): readonly Site[] {
    return this.parameter.locations;
  }

  get attributeLists(): readonly AttributeListSyntax[] {
    return this.parameter.syntax.attributeLists;
  }

  override get attributes(): readonly SourceAttribute[] {
    return (this.cachedAttributes ??= attributesIn(this.attributeLists, "property", false, this, this.outerScope));
  }

  override findAttribute(fullName: string): SourceAttribute | undefined {
    return findAttributeIn(this.attributes, fullName);
  }
}

class BackingField extends FieldSymbol {
  constructor(private readonly property: SourceProperty | PositionalProperty) {
    super(`<${property.name}>k__BackingField`, property.container, backingFieldFlags(property), Accessibility.Private);
  }

  get type(): TypeSymbol {
    return this.property.type;
  }

  override get associated(): PropertySymbol {
    return this.property;
  }

  override get locations(): readonly Site[] {
    return this.property.locations;
  }

  override get attributes(): readonly SourceAttribute[] {
    return attributesIn(this.property.attributeLists, "field", false, this, this.property.outerScope);
  }
}

/** A getter that uses `field` may write to it, so that field is not read-only unless the property is. */
function backingFieldFlags(property: SourceProperty | PositionalProperty): Flags {
  const { setter, container } = property;
  const usesKeyword = property instanceof SourceProperty && usesFieldKeyword((property.implementingPart ?? property).syntax);
  const isFixed = !property.isStatic && (container.has(Flags.ReadOnly) || property.has(Flags.ReadOnly));
  const isReadOnly = isFixed || (!usesKeyword && (!setter || setter.has(Flags.InitOnly)));
  return Flags.Implicit | (property.flags & Flags.Static) | (isReadOnly ? Flags.ReadOnly : Flags.None);
}
