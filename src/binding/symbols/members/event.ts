/** An event in source. */

import { bindType } from "../../lookup/types";
import type { Scope } from "../../scope";
import { DISCARD, type Site } from "../../../diagnostics/diagnostic";
import { SyntaxKind } from "../../../syntax/kind";
import type {
  AttributeListSyntax,
  EventDeclarationSyntax,
  EventFieldDeclarationSyntax,
  SyntaxNode,
  TypeSyntax,
  VariableDeclaratorSyntax,
} from "../../../syntax/nodes";
import { Flags, MethodKind } from "../../../symbols/kinds";
import { EventSymbol, type MemberSymbol } from "../../../symbols/members";
import type { NamedTypeSymbol } from "../../../symbols/named-type";
import type { TypeSymbol } from "../../../symbols/types";
import { SourceAccessor } from "./accessor";
import { attributesIn, findAttributeIn, type SourceAttribute } from "../attribute";
import { findExplicitlyImplemented, qualifiedMemberName } from "./explicit-interface";
import { functionMemberFlags, memberAccessibility, validModifiers } from "../modifiers";
import { accessorsIn } from "./property";
import { ownedScope } from "../scopes";

export class SourceEvent extends EventSymbol {
  /** Of a partial event's two parts, the defining one is the member. */
  definingPart: SourceEvent | undefined = undefined;
  implementingPart: SourceEvent | undefined = undefined;
  private cachedType: TypeSymbol | undefined = undefined;
  private cachedAdder: SourceAccessor | undefined = undefined;
  private cachedRemover: SourceAccessor | undefined = undefined;
  private cachedAttributes: readonly SourceAttribute[] | undefined = undefined;

  /** `named` is the declarator of a field-like event, and otherwise `syntax` again. */
  constructor(
    readonly syntax: EventDeclarationSyntax | EventFieldDeclarationSyntax,
    readonly named: EventDeclarationSyntax | VariableDeclaratorSyntax,
    container: NamedTypeSymbol,
    readonly outerScope: Scope,
  ) {
    const modifiers = validModifiers(syntax, container.typeKind);
    const isFieldLike = syntax.kind === SyntaxKind.EventFieldDeclaration;
    let flags = functionMemberFlags(modifiers, syntax, container.typeKind, !isFieldLike);
    if (isFieldLike && !(flags & (Flags.Abstract | Flags.Extern | Flags.Partial))) flags |= Flags.HasBackingField;
    super(
      qualifiedMemberName(named.identifier.text, syntax, outerScope),
      container,
      flags,
      memberAccessibility(modifiers, syntax, container.typeKind),
    );
  }

  override get definition(): EventSymbol {
    return this.definingPart ?? this;
  }

  get signatureScope(): Scope {
    return ownedScope(this, this.syntax, this.outerScope);
  }

  get typeSyntax(): TypeSyntax {
    return this.syntax.kind === SyntaxKind.EventDeclaration ? this.syntax.type : this.syntax.declaration.type;
  }

  get type(): TypeSymbol {
    return (this.cachedType ??= bindType(this.typeSyntax, this.outerScope, DISCARD));
  }

  get adder(): SourceAccessor | undefined {
    return (this.cachedAdder ??= this.declareAccessor(MethodKind.EventAdd, SyntaxKind.AddAccessorDeclaration));
  }

  get remover(): SourceAccessor | undefined {
    return (this.cachedRemover ??= this.declareAccessor(MethodKind.EventRemove, SyntaxKind.RemoveAccessorDeclaration));
  }

  private declareAccessor(methodKind: MethodKind, kind: SyntaxKind): SourceAccessor | undefined {
    if (this.syntax.kind === SyntaxKind.EventFieldDeclaration || this.has(Flags.Abstract))
      return new SourceAccessor(this, methodKind, undefined, Flags.Implicit);
    const syntax = accessorsIn(this.syntax).find((accessor) => accessor.kind === kind);
    return syntax && new SourceAccessor(this, methodKind, syntax);
  }

  get accessorName(): string {
    return this.name;
  }

  override get explicitImplementations(): readonly MemberSymbol[] {
    return findExplicitlyImplemented(this, this.syntax, this.outerScope);
  }

  override get declarations(): readonly SyntaxNode[] {
    return this.implementingPart ? [this.named, this.implementingPart.named] : [this.named];
  }

  get location(): Site {
    return this.named.identifier;
  }

  override get locations(): readonly Site[] {
    return this.implementingPart ? [this.location, this.implementingPart.location] : [this.location];
  }

  get attributeLists(): readonly AttributeListSyntax[] {
    return this.syntax.attributeLists;
  }

  override get attributes(): readonly SourceAttribute[] {
    const parts = [this.definingPart, this, this.implementingPart].filter((part) => part !== undefined);
    return (this.cachedAttributes ??= parts.flatMap((part) => attributesIn(part.attributeLists, "event", true, part, part.outerScope)));
  }

  override findAttribute(fullName: string): SourceAttribute | undefined {
    return findAttributeIn(this.attributes, fullName);
  }
}
