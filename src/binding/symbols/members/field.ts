/** Fields, constants and enum members in source. */

import type { BoundExpression } from "../../bound/nodes";
import { fitsIn } from "../../constants/conversions";
import { toNaturalType } from "../../conversions/convert";
import { bindValue } from "../../expressions/expression";
import { bindType, isContextualType } from "../../lookup/types";
import { type Scope, ScopeFlags } from "../../scope";
import { bindConstantValue } from "../../statements/body";
import { withExpressionVariables } from "../../statements/locals";
import { DISCARD, Sink, type Site } from "../../../diagnostics/diagnostic";
import { SyntaxKind } from "../../../syntax/kind";
import type { EnumMemberDeclarationSyntax, FieldDeclarationSyntax, SyntaxNode, VariableDeclaratorSyntax } from "../../../syntax/nodes";
import type { Constant } from "../../../symbols/constant";
import { pointerTo } from "../../../symbols/generics/construction";
import { Accessibility, Flags, RefKind } from "../../../symbols/kinds";
import { FieldSymbol, type MemberSymbol } from "../../../symbols/members";
import type { NamedTypeSymbol } from "../../../symbols/named-type";
import { NONE } from "../../../symbols/symbol";
import type { TypeSymbol } from "../../../symbols/types";
import { attributesIn, findAttributeIn, type SourceAttribute } from "../attribute";
import type { CodeUnit } from "../code-unit";
import { DependentValue } from "../dependent-value";
import { flagsOf, memberAccessibility, Modifiers, typeRefKind, validModifiers } from "../modifiers";
import { ownedScope } from "../scopes";
import type { SourceType } from "../type";

/** The initializer of a field, property or event. There the parameters of a primary constructor come before the members. */
export function initializerUnit(owner: MemberSymbol, declaration: SyntaxNode, outer: Scope): CodeUnit {
  const parameters = (outer.type as SourceType).primaryConstructor?.parameters ?? NONE;
  return { owner, declaration, scope: ownedScope(owner, declaration, outer, parameters, ScopeFlags.FieldInitializer) };
}

const constantOf = (field: SourceField | EnumMember): DependentValue<Constant> =>
  new DependentValue(field.location, () => bindConstantValue(field.unit(), DISCARD).constant);

export interface BoundInitializer {
  readonly value: BoundExpression;
  readonly scope: Scope;
  readonly sink: Sink;
}

export class SourceField extends FieldSymbol {
  /** Of a script's `var`, once its type has been inferred, unless binding it to that type would give something else. */
  boundInitializer: BoundInitializer | undefined = undefined;
  private cachedType: TypeSymbol | undefined = undefined;
  private cachedAttributes: readonly SourceAttribute[] | undefined = undefined;
  private value: DependentValue<Constant> | undefined = undefined;
  private inferredType: DependentValue<TypeSymbol> | undefined = undefined;

  constructor(
    readonly syntax: FieldDeclarationSyntax,
    readonly declarator: VariableDeclaratorSyntax,
    container: NamedTypeSymbol,
    readonly outerScope: Scope,
  ) {
    const modifiers = validModifiers(syntax, container.typeKind);
    const flags = flagsOf(modifiers) | (modifiers & Modifiers.Const ? Flags.Static : Flags.None);
    super(declarator.identifier.text, container, flags, memberAccessibility(modifiers, syntax, container.typeKind));
  }

  get signatureScope(): Scope {
    return ownedScope(this, this.syntax, this.outerScope);
  }

  get isImplicitlyTyped(): boolean {
    if (this.inferredType) return true;
    return this.container.has(Flags.Script) && isContextualType(this.syntax.declaration.type, "var", this.outerScope);
  }

  get type(): TypeSymbol {
    if (this.cachedType) return this.cachedType;
    if (this.isImplicitlyTyped) {
      return (this.inferredType ??= new DependentValue(this.location, () => this.inferType())).value ?? this.outerScope.core.unknown;
    }
    const written = bindType(this.syntax.declaration.type, this.outerScope, DISCARD);
    return (this.cachedType = this.has(Flags.FixedBuffer) ? pointerTo(written) : written);
  }

  private inferType(): TypeSymbol | undefined {
    const value = this.declarator.initializer?.value;
    if (!value || value.kind === SyntaxKind.ArrayInitializerExpression) return undefined;
    const scope = withExpressionVariables(value, this.unit().scope);
    const sink = new Sink();
    const written = bindValue(value, scope, sink);
    const { type } = toNaturalType(written, scope, DISCARD);
    const isPlain = value.kind !== SyntaxKind.RefExpression && this.refKind === RefKind.None && !this.inferredType!.isInCycle;
    if (isPlain && type && type === written.type && !type.isError) this.boundInitializer = { value: written, scope, sink };
    return this.infersFromItself ? undefined : type;
  }

  /** That of a script's `var`, if it has been inferred. */
  get knownInferredType(): TypeSymbol | undefined {
    return this.inferredType?.isDone && !this.inferredType.isInCycle ? this.inferredType.value : undefined;
  }

  /** For a script's `var` whose initializer means what it meant before an edit. */
  assumeInferredType(type: TypeSymbol): void {
    this.inferredType ??= new DependentValue(this.location, () => type);
  }

  /** `var a = a + 1;` in a script. */
  get infersFromItself(): boolean {
    return this.inferredType?.startsCycle ?? false;
  }

  override get refKind(): RefKind {
    return typeRefKind(this.syntax.declaration.type);
  }

  unit(): CodeUnit {
    return initializerUnit(this, this.declarator, this.outerScope);
  }

  override get constant(): Constant | undefined {
    if (!this.has(Flags.Const) || !this.declarator.initializer) return undefined;
    return (this.value ??= constantOf(this)).value;
  }

  get startsCycle(): boolean {
    return this.constant === undefined && (this.value?.startsCycle ?? false);
  }

  override get declarations(): readonly SyntaxNode[] {
    return [this.declarator];
  }

  get location(): Site {
    return this.declarator.identifier;
  }

  override get locations(): readonly Site[] {
    return [this.location];
  }

  override get attributes(): readonly SourceAttribute[] {
    return (this.cachedAttributes ??= attributesIn(this.syntax.attributeLists, "field", true, this, this.outerScope));
  }

  override findAttribute(fullName: string): SourceAttribute | undefined {
    return findAttributeIn(this.attributes, fullName);
  }
}

export class EnumMember extends FieldSymbol {
  private cachedAttributes: readonly SourceAttribute[] | undefined = undefined;
  private value: DependentValue<Constant> | undefined = undefined;
  /** Without a value of its own, it is `distance` more than the last member that has one, or than 0. */
  private readonly anchor: EnumMember | undefined;
  private readonly distance: number;

  constructor(
    readonly syntax: EnumMemberDeclarationSyntax,
    container: NamedTypeSymbol,
    readonly outerScope: Scope,
    private readonly previous: EnumMember | undefined,
  ) {
    super(syntax.identifier.text, container, Flags.Static | Flags.Const, Accessibility.Public);
    this.anchor = syntax.equalsValue ? this : previous?.anchor;
    this.distance = syntax.equalsValue || !previous ? 0 : previous.distance + 1;
  }

  get type(): TypeSymbol {
    return this.container;
  }

  unit(): CodeUnit {
    return {
      owner: this,
      declaration: this.syntax,
      scope: ownedScope(this, this.syntax, this.outerScope, NONE, ScopeFlags.EnumValue | ScopeFlags.FieldInitializer),
    };
  }

  override get constant(): Constant | undefined {
    if (this.anchor === this) return (this.value ??= constantOf(this)).value;
    const start = this.anchor ? this.anchor.constant : 0n;
    const value = typeof start === "bigint" ? start + BigInt(this.distance) : undefined;
    return value !== undefined && fitsIn(value, this.container.enumUnderlying!.special) ? value : undefined;
  }

  /** `B` in `enum E : byte { A = 255, B }`. */
  get overflows(): boolean {
    return this.anchor !== this && this.constant === undefined && this.previous?.constant !== undefined;
  }

  get startsCycle(): boolean {
    return this.constant === undefined && (this.value?.startsCycle ?? false);
  }

  override get declarations(): readonly SyntaxNode[] {
    return [this.syntax];
  }

  get location(): Site {
    return this.syntax.identifier;
  }

  override get locations(): readonly Site[] {
    return [this.location];
  }

  override get attributes(): readonly SourceAttribute[] {
    return (this.cachedAttributes ??= attributesIn(this.syntax.attributeLists, "field", true, this, this.outerScope));
  }

  override findAttribute(fullName: string): SourceAttribute | undefined {
    return findAttributeIn(this.attributes, fullName);
  }
}
