/** An assembly from metadata. */

import { compilerAttribute } from "../../metadata/attribute-index";
import { mapRows } from "../../metadata/image";
import { Column, Table, type Token, tokenOf } from "../../metadata/tables";
import { readString } from "../../metadata/values";
import { AssemblySymbol, type NamespaceSymbol } from "../assembly";
import type { AttributeData } from "../constant";
import type { CoreLibrary } from "../core-library";
import { attributesOf, findAttributeOf } from "./attributes";
import type { MetadataModule } from "./module";

const MODULE = tokenOf(Table.Module, 1);

export class MetadataAssembly extends AssemblySymbol {
  private readonly token: Token;
  private cachedFriends: readonly string[] | undefined = undefined;

  constructor(
    readonly module: MetadataModule,
    private readonly row: number,
  ) {
    super(module.image.string(Column.AssemblyName, row), module.linkage.lifetime);
    this.token = tokenOf(Table.Assembly, row);
  }

  get core(): CoreLibrary {
    return this.module.core;
  }

  get globalNamespace(): NamespaceSymbol {
    return this.module.linkage.globalNamespace;
  }

  /** Major, minor, build and revision. */
  get version(): readonly number[] {
    return this.module.image.versionOf(this.row);
  }

  /** The names in its `InternalsVisibleTo` attributes, in lower case and without their keys: projects here are not signed. */
  get friends(): readonly string[] {
    const { image, attributes } = this.module;
    return (this.cachedFriends ??= mapRows(image.rowsOf(Column.AttributeOwner, this.token), (row) => row)
      .filter((row) => attributes.kindAt(row).fullName === compilerAttribute("InternalsVisibleTo"))
      .map((row) => (attributes.readAt(row, readString) ?? "").split(",")[0].trim().toLowerCase()));
  }

  givesInternalsTo(other: AssemblySymbol): boolean {
    return this.friends.length > 0 && this.friends.includes(other.name.toLowerCase());
  }

  /** With those of its module, such as `RefSafetyRules`. */
  override get attributes(): readonly AttributeData[] {
    return [...attributesOf(this.module, this.token), ...attributesOf(this.module, MODULE)];
  }

  override findAttribute(fullName: string): AttributeData | undefined {
    return findAttributeOf(this.module, this.token, fullName) ?? findAttributeOf(this.module, MODULE, fullName);
  }
}
