/** The globals that a host lists by name and type, as the fields of a class that has no declaration. */

import { Accessibility, Flags, SpecialType, TypeKind } from "../../symbols/kinds";
import { FieldSymbol, type MemberSymbol } from "../../symbols/members";
import { NamedTypeSymbol } from "../../symbols/named-type";
import { NONE } from "../../symbols/symbol";
import type { TypeParameterSymbol, TypeSymbol } from "../../symbols/types";
import type { SourceAssembly } from "./assembly";

export class ListedGlobals extends NamedTypeSymbol {
  private readonly fields: ReadonlyMap<string, readonly MemberSymbol[]>;

  constructor(project: SourceAssembly, typesByName: Readonly<Record<string, string>>, bind: (text: string) => TypeSymbol) {
    super(
      "<Globals>",
      project.globalNamespace,
      Flags.Implicit | Flags.Sealed,
      Accessibility.Public,
      TypeKind.Class,
      SpecialType.None,
      0,
      project.lifetime,
    );
    this.fields = new Map(Object.entries(typesByName).map(([name, text]) => [name, [new ListedGlobal(name, this, () => bind(text))]]));
  }

  get typeParameters(): readonly TypeParameterSymbol[] {
    return NONE;
  }

  members(): readonly MemberSymbol[] {
    return [...this.fields.values()].flat();
  }

  membersNamed(name: string): readonly MemberSymbol[] {
    return this.fields.get(name) ?? NONE;
  }

  nestedTypes(): readonly NamedTypeSymbol[] {
    return NONE;
  }

  typesNamed(): readonly NamedTypeSymbol[] {
    return NONE;
  }
}

class ListedGlobal extends FieldSymbol {
  private cachedType: TypeSymbol | undefined = undefined;

  constructor(
    name: string,
    container: NamedTypeSymbol,
    private readonly bind: () => TypeSymbol,
  ) {
    super(name, container, Flags.None, Accessibility.Public);
  }

  get type(): TypeSymbol {
    return (this.cachedType ??= this.bind());
  }
}
