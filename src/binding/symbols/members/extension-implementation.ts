/** The static methods that stand for the members of extension blocks: `Extensions.Shout(text)` and `Extensions.get_IsEmpty(text)`. */

import type { Site } from "../../../diagnostics/diagnostic";
import type { AttributeData } from "../../../symbols/constant";
import { type Constraints, Flags, MethodKind, type RefKind, SymbolKind, Variance } from "../../../symbols/kinds";
import { MethodSymbol, type ParameterSymbol } from "../../../symbols/members";
import type { NamedTypeSymbol } from "../../../symbols/named-type";
import { TypeMap } from "../../../symbols/generics/substitution";
import { SynthesizedParameter } from "../../../symbols/synthesized";
import { TypeParameterSymbol, type TypeSymbol } from "../../../symbols/types";
import type { MemberTable } from "./member-table";
import type { SourceType } from "../type";

export function addExtensionImplementations(staticClass: SourceType, table: MemberTable): void {
  for (const block of staticClass.typesNamed("")) {
    if (!block.extensionParameter) continue;
    for (const member of block.members()) {
      if (member.kind === SymbolKind.Method && !member.name.startsWith(".")) table.add(new ExtensionImplementation(member, block));
    }
  }
}

/** It has the block's type parameters before the member's, and the receiver before the member's parameters. */
export class ExtensionImplementation extends MethodSymbol {
  private cachedMap: TypeMap | undefined = undefined;
  private cachedParameters: readonly ParameterSymbol[] | undefined = undefined;

  constructor(
    readonly member: MethodSymbol,
    private readonly block: NamedTypeSymbol,
  ) {
    super(
      member.name,
      block.container,
      Flags.Static | Flags.Implicit,
      member.accessibility,
      MethodKind.Ordinary,
      block.arity + member.arity,
    );
  }

  get map(): TypeMap {
    if (this.cachedMap) return this.cachedMap;
    const originals = [...this.block.typeParameters, ...this.member.typeParameters];
    return (this.cachedMap = new TypeMap(
      originals,
      originals.map((original, ordinal) => new CopiedTypeParameter(original, this, ordinal)),
    ));
  }

  get typeParameters(): readonly TypeParameterSymbol[] {
    return this.map.to as readonly TypeParameterSymbol[];
  }

  get type(): TypeSymbol {
    return this.map.apply(this.member.type);
  }

  override get refKind(): RefKind {
    return this.member.refKind;
  }

  get parameters(): readonly ParameterSymbol[] {
    if (this.cachedParameters) return this.cachedParameters;
    const originals = this.member.isStatic ? this.member.parameters : [this.block.extensionParameter!, ...this.member.parameters];
    return (this.cachedParameters = originals.map(
      ({ name, type, refKind, flags, defaultValue, attributes }, ordinal) =>
        new SynthesizedParameter({ name, type: this.map.apply(type), refKind, flags, defaultValue, attributes }, this, ordinal),
    ));
  }

  override get locations(): readonly Site[] {
    return this.member.locations;
  }

  override get attributes(): readonly AttributeData[] {
    return this.member.attributes;
  }

  override findAttribute(fullName: string): AttributeData | undefined {
    return this.member.findAttribute(fullName);
  }
}

class CopiedTypeParameter extends TypeParameterSymbol {
  constructor(
    private readonly original: TypeParameterSymbol,
    private readonly method: ExtensionImplementation,
    ordinal: number,
  ) {
    super(original.name, method, ordinal, Variance.None, original.lifetime);
  }

  get constraints(): Constraints {
    return this.original.constraints;
  }

  get constraintTypes(): readonly TypeSymbol[] {
    return this.method.map.applyToAll(this.original.constraintTypes);
  }
}
