/** An accessor of a property, indexer or event in source, whether written or implied. */

import type { Scope } from "../../scope";
import type { Site } from "../../../diagnostics/diagnostic";
import { SyntaxKind } from "../../../syntax/kind";
import type { AccessorDeclarationSyntax, AttributeListSyntax, SyntaxNode } from "../../../syntax/nodes";
import { accessorOf } from "../../../symbols/inheritance";
import { Accessibility, Flags, MethodKind, RefKind, SymbolKind, TypeKind } from "../../../symbols/kinds";
import { type EventSymbol, type MemberSymbol, MethodSymbol, type ParameterSymbol, type PropertySymbol } from "../../../symbols/members";
import { parametersOf } from "../../../symbols/signatures";
import { NONE } from "../../../symbols/symbol";
import { SynthesizedParameter } from "../../../symbols/synthesized";
import type { TypeParameterSymbol, TypeSymbol } from "../../../symbols/types";
import { attributesIn, findAttributeIn, type SourceAttribute } from "../attribute";
import { hasBody } from "./method";
import { accessibilityOf, flagsOf, Modifiers, validModifiers } from "../modifiers";

export type AccessorOwner = (PropertySymbol | EventSymbol) & {
  readonly outerScope: Scope;
  /** The name after `get_`: that of the member, but `Item` for an indexer. */
  readonly accessorName: string;
  readonly attributeLists: readonly AttributeListSyntax[];
};

const SHARED_FLAGS =
  Flags.Static |
  Flags.Abstract |
  Flags.Virtual |
  Flags.Override |
  Flags.Sealed |
  Flags.Extern |
  Flags.ReadOnly |
  Flags.Unsafe |
  Flags.Partial;

export class SourceAccessor extends MethodSymbol {
  private cachedParameters: readonly ParameterSymbol[] | undefined = undefined;
  private cachedAttributes: readonly SourceAttribute[] | undefined = undefined;

  /** There is no `syntax` for `P => e`, for a field-like event, or for the property of a record's parameter. */
  constructor(
    private readonly owner: AccessorOwner,
    methodKind: MethodKind,
    readonly syntax: AccessorDeclarationSyntax | undefined,
    impliedFlags = Flags.None,
  ) {
    const modifiers = syntax ? validModifiers(syntax, owner.container.typeKind) : Modifiers.None;
    const flags = accessorFlags(owner, methodKind, syntax, modifiers) | impliedFlags;
    super(
      accessorName(owner.accessorName, methodKind),
      owner.container,
      flags,
      accessibilityOf(modifiers) || owner.accessibility,
      methodKind,
      0,
    );
  }

  override get definition(): MethodSymbol {
    return (this.has(Flags.Partial) && accessorOf(this.owner.definition, this.methodKind)) || this;
  }

  override get associated(): AccessorOwner {
    return this.owner;
  }

  get type(): TypeSymbol {
    return this.methodKind === MethodKind.PropertyGet ? this.owner.type : this.owner.outerScope.core.void;
  }

  override get refKind(): RefKind {
    return this.methodKind === MethodKind.PropertyGet ? this.owner.refKind : RefKind.None;
  }

  get typeParameters(): readonly TypeParameterSymbol[] {
    return NONE;
  }

  /** Those of an indexer are the indexer's own symbols. */
  get parameters(): readonly ParameterSymbol[] {
    const indices = parametersOf(this.owner);
    if (this.methodKind === MethodKind.PropertyGet) return indices;
    if (!this.cachedParameters) {
      const shape = { name: "value", type: this.owner.type, flags: Flags.Implicit, attributes: this.attributesFor("param", false) };
      this.cachedParameters = [...indices, new SynthesizedParameter(shape, this, indices.length)];
    }
    return this.cachedParameters;
  }

  override get explicitImplementations(): readonly MemberSymbol[] {
    return this.owner.explicitImplementations.flatMap(
      (member) => accessorOf(member as PropertySymbol | EventSymbol, this.methodKind) ?? [],
    );
  }

  override get declarations(): readonly SyntaxNode[] {
    return this.syntax ? [this.syntax] : this.has(Flags.Implicit) ? NONE : this.owner.declarations;
  }

  override get locations(): readonly Site[] {
    if (this.syntax) return [this.syntax.keyword];
    const declaration = this.owner.declarations[0];
    const body =
      declaration.kind === SyntaxKind.PropertyDeclaration || declaration.kind === SyntaxKind.IndexerDeclaration
        ? declaration.expressionBody
        : undefined;
    return body ? [body.expression] : this.owner.locations;
  }

  override get attributes(): readonly SourceAttribute[] {
    return (this.cachedAttributes ??= this.attributesFor("method", this.syntax !== undefined));
  }

  override get returnAttributes(): readonly SourceAttribute[] {
    return this.attributesFor("return", false);
  }

  private attributesFor(target: string, isDefault: boolean): readonly SourceAttribute[] {
    const lists = this.syntax?.attributeLists ?? (this.owner.kind === SymbolKind.Event ? this.owner.attributeLists : NONE);
    return attributesIn(lists, target, isDefault, this, this.owner.outerScope);
  }

  override findAttribute(fullName: string): SourceAttribute | undefined {
    return findAttributeIn(this.attributes, fullName);
  }
}

/** `get_Count`; for an explicit implementation, `System.Collections.ICollection.get_Count`. */
export function accessorName(memberName: string, kind: MethodKind): string {
  const prefix =
    kind === MethodKind.PropertyGet ? "get_" : kind === MethodKind.PropertySet ? "set_" : kind === MethodKind.EventAdd ? "add_" : "remove_";
  const start = memberName.lastIndexOf(".") + 1;
  return memberName.slice(0, start) + prefix + memberName.slice(start);
}

/** In a struct, an automatic getter is `readonly` without saying so. An `init` accessor never is. */
function accessorFlags(owner: AccessorOwner, kind: MethodKind, syntax: AccessorDeclarationSyntax | undefined, modifiers: Modifiers): Flags {
  let flags = (owner.flags & SHARED_FLAGS) | flagsOf(modifiers);
  if (owner.container.isInterface && accessibilityOf(modifiers) === Accessibility.Private) flags &= ~(Flags.Virtual | Flags.Abstract);
  if (syntax?.kind === SyntaxKind.InitAccessorDeclaration) return (flags | Flags.InitOnly) & ~Flags.ReadOnly;
  const isAutomaticGetter = kind === MethodKind.PropertyGet && owner.has(Flags.HasBackingField) && syntax !== undefined && !hasBody(syntax);
  const isInStruct = owner.container.typeKind === TypeKind.Struct && !owner.isStatic;
  return isInStruct && (isAutomaticGetter || owner.container.has(Flags.ReadOnly)) ? flags | Flags.ReadOnly : flags;
}
