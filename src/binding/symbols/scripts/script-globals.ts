/** The globals that a host lists by name and type, as the fields of a class that has no declaration. */

import { GLOBALS_CLASS } from "../../../symbols/display/display";
import { Accessibility, Flags, SpecialType, TypeKind } from "../../../symbols/kinds";
import { FieldSymbol, type MemberSymbol } from "../../../symbols/members";
import { NamedTypeSymbol } from "../../../symbols/named-type";
import { NONE } from "../../../symbols/symbol";
import type { TypeParameterSymbol, TypeSymbol } from "../../../symbols/types";
import type { SourceAssembly } from "../assembly";
import type { Global, GlobalDeclaration } from "../options";

export class ListedGlobals extends NamedTypeSymbol {
  private readonly fields: ReadonlyMap<string, readonly ListedGlobal[]>;

  constructor(project: SourceAssembly, globals: Readonly<Record<string, Global>>, bind: (text: string) => TypeSymbol) {
    super(
      GLOBALS_CLASS,
      project.globalNamespace,
      Flags.Implicit | Flags.Sealed,
      Accessibility.Public,
      TypeKind.Class,
      SpecialType.None,
      0,
      project.scripts.lifetime,
    );
    this.fields = new Map(Object.entries(globals).map(([name, global]) => [name, [new ListedGlobal(name, this, global, bind)]]));
  }

  get typeParameters(): readonly TypeParameterSymbol[] {
    return NONE;
  }

  members(): readonly ListedGlobal[] {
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

export class ListedGlobal extends FieldSymbol {
  /** Its type, as the host wrote it. */
  readonly typeText: string;
  readonly description: string | undefined;
  private cachedType: TypeSymbol | undefined = undefined;

  constructor(
    name: string,
    container: NamedTypeSymbol,
    global: Global,
    private readonly bind: (text: string) => TypeSymbol,
  ) {
    const { type = "dynamic", description, readOnly }: GlobalDeclaration = typeof global === "string" ? { type: global } : global;
    super(name, container, readOnly ? Flags.ReadOnly : Flags.None, Accessibility.Public);
    this.typeText = type;
    this.description = description;
  }

  get type(): TypeSymbol {
    return (this.cachedType ??= this.bind(this.typeText));
  }
}
