/** Methods from metadata. */

import { Marker } from "../../metadata/attribute-index";
import { mapRows } from "../../metadata/image";
import { MethodBits } from "../../metadata/row-flags";
import { CallingConvention, conventionOf, isByRef, modifiersOf, SignatureParser, type TypeSignature } from "../../metadata/signatures";
import { Column, rowOf, Table, type Token, tokenOf } from "../../metadata/tables";
import type { AttributeData } from "../constant";
import { operatorToken } from "../display/display-types";
import { Accessibility, Flags, MethodKind, RefKind, SpecialType, TypeKind } from "../kinds";
import { type EventSymbol, type MemberSymbol, MethodSymbol, type ParameterSymbol, type PropertySymbol } from "../members";
import { CONSTRUCTOR_NAME } from "../named-type";
import { NONE } from "../symbol";
import type { TypeParameterSymbol, TypeSymbol } from "../types";
import { attributesOf, findAttributeOf } from "./attributes";
import { implementsBlockMethod } from "./extension-blocks";
import { accessibilityOf, type Accessor } from "./member-table";
import type { MetadataModule } from "./module";
import { createParameters, parameterToken } from "./parameter";
import type { MetadataType } from "./type";
import { type GenericContext, IN_MODIFIER, TypeDecoder } from "./type-decoder";
import { typeParametersOf } from "./type-parameter";

const INIT_MODIFIER = "System.Runtime.CompilerServices.IsExternalInit";
const CONVERSION_NAMES = ["op_Implicit", "op_Explicit", "op_CheckedExplicit"];

function signatureParts(module: MetadataModule, method: number): readonly TypeSignature[] {
  return new SignatureParser(module.image, Column.MethodSignature, method).member().parts;
}

function methodKindOf(type: MetadataType, row: number, name: string, bits: number): MethodKind {
  if (bits & MethodBits.SpecialName) {
    if (name === CONSTRUCTOR_NAME) return MethodKind.Constructor;
    if (name === ".cctor") return MethodKind.StaticConstructor;
    if (CONVERSION_NAMES.includes(name)) return MethodKind.Conversion;
    if (operatorToken(name)) return MethodKind.UserDefinedOperator;
  }
  if (name === "Invoke" && type.typeKind === TypeKind.Delegate) return MethodKind.DelegateInvoke;
  if (name === "Finalize" && bits & MethodBits.Virtual && accessibilityOf(bits) === Accessibility.Protected) {
    const overridesObject = type.special === SpecialType.Object || (bits & MethodBits.NewSlot) === 0;
    if (overridesObject && signatureParts(type.module, row).length === 1) return MethodKind.Destructor;
  }
  return name.includes(".") ? MethodKind.ExplicitInterfaceImplementation : MethodKind.Ordinary;
}

/** `virtual`, `override`, `abstract` and `sealed`, from the slots of the runtime. A final method in a new slot is none of them. */
function inheritanceFlags(type: MetadataType, bits: number, markers: Marker): Flags {
  const abstract = bits & MethodBits.Abstract ? Flags.Abstract : Flags.None;
  if ((bits & MethodBits.Virtual) === 0) return abstract;
  const isFinal = (bits & MethodBits.Final) !== 0;
  const reusesSlot = (bits & MethodBits.NewSlot) === 0 && type.special !== SpecialType.Object;
  if (!type.isInterface && (reusesSlot || markers & Marker.CovariantOverride))
    return Flags.Override | abstract | (isFinal ? Flags.Sealed : Flags.None);
  return abstract || (isFinal ? Flags.None : Flags.Virtual);
}

function methodFlags(type: MetadataType, row: number, bits: number, kind: MethodKind): Flags {
  const { module } = type;
  const markers = module.attributes.markersOf(tokenOf(Table.Method, row));
  let flags = kind === MethodKind.Destructor ? Flags.None : inheritanceFlags(type, bits, markers);
  if (bits & MethodBits.Static) flags |= Flags.Static;
  if (bits & MethodBits.PlatformInvoke) flags |= Flags.Extern;
  if (markers & Marker.ReadOnly) flags |= Flags.ReadOnly;
  if (markers & Marker.Extension && isExtensionMethod(type, row, bits)) flags |= Flags.Extension;
  if (conventionOf(module.image.blob(Column.MethodSignature, row).u8()) === CallingConvention.VarArg) flags |= Flags.VarArg;
  if (kind === MethodKind.PropertySet && modifiersOf(module.image, signatureParts(module, row)[0]).includes(INIT_MODIFIER))
    flags |= Flags.InitOnly;
  return flags;
}

function isExtensionMethod(type: MetadataType, row: number, bits: number): boolean {
  if (!type.has(Flags.Extension) || (bits & MethodBits.Static) === 0) return false;
  return new SignatureParser(type.module.image, Column.MethodSignature, row).parameterCount() > 0 && !implementsBlockMethod(type, row);
}

/** The `ref` or `ref readonly` of a return or a field. */
export function refKindOf(module: MetadataModule, signature: TypeSignature, decorated: Token): RefKind {
  if (!isByRef(signature)) return RefKind.None;
  const isMarked = rowOf(decorated) > 0 && (module.attributes.markersOf(decorated) & Marker.ReadOnly) !== 0;
  return isMarked || modifiersOf(module.image, signature).includes(IN_MODIFIER) ? RefKind.RefReadOnly : RefKind.Ref;
}

export class MetadataMethod extends MethodSymbol {
  declare readonly container: MetadataType;
  readonly module: MetadataModule;
  readonly token: Token;
  private cachedTypeParameters: readonly TypeParameterSymbol[] | undefined = undefined;
  private cachedParameters: readonly ParameterSymbol[] | undefined = undefined;
  private cachedType: TypeSymbol | undefined = undefined;
  private cachedRefKind: RefKind | undefined = undefined;
  private cachedImplementations: readonly MemberSymbol[] | undefined = undefined;

  constructor(
    type: MetadataType,
    readonly row: number,
    private readonly accessor: Accessor | undefined,
  ) {
    const { image } = type.module;
    const token = tokenOf(Table.Method, row);
    const name = image.string(Column.MethodName, row);
    const bits = image.number(Column.MethodFlags, row);
    const kind = accessor?.kind ?? methodKindOf(type, row, name, bits);
    const generics = image.rowsOf(Column.GenericParamOwner, token);
    super(name, type, methodFlags(type, row, bits, kind), accessibilityOf(bits), kind, generics.end - generics.first);
    this.module = type.module;
    this.token = token;
  }

  get typeParameters(): readonly TypeParameterSymbol[] {
    return (this.cachedTypeParameters ??= typeParametersOf(this));
  }

  get genericContext(): GenericContext {
    const outer = this.container.genericContext;
    return this.arity ? { ofType: outer.ofType, ofMethod: this.typeParameters } : outer;
  }

  get parameters(): readonly ParameterSymbol[] {
    return (this.cachedParameters ??= createParameters(this, this, this.row, signatureParts(this.module, this.row)));
  }

  /** The row that carries the attributes of the return value. */
  get returnToken(): Token {
    return parameterToken(this.module.image, this.row, 0);
  }

  get type(): TypeSymbol {
    return (this.cachedType ??= new TypeDecoder(this.module, this.genericContext, this.returnToken).decode(
      signatureParts(this.module, this.row)[0],
    ));
  }

  override get refKind(): RefKind {
    return (this.cachedRefKind ??= refKindOf(this.module, signatureParts(this.module, this.row)[0], this.returnToken));
  }

  override get associated(): PropertySymbol | EventSymbol | undefined {
    return this.accessor && (this.container.memberTable.symbolFor(this.accessor.owner) as PropertySymbol | EventSymbol);
  }

  override get explicitImplementations(): readonly MemberSymbol[] {
    return (this.cachedImplementations ??= this.findImplementations());
  }

  private findImplementations(): readonly MemberSymbol[] {
    const { module, container } = this;
    const { image } = module;
    const implemented = mapRows(image.rowsOf(Column.MethodImplOwner, container.token), (row) => row)
      .filter((row) => image.token(Column.MethodImplBody, row) === this.token)
      .flatMap((row) => module.method(image.token(Column.MethodImplDeclaration, row), container.genericContext) ?? [])
      .filter((method) => method.containingType?.isInterface);
    return implemented.length > 0 ? implemented : NONE;
  }

  override get attributes(): readonly AttributeData[] {
    return attributesOf(this.module, this.token);
  }

  override findAttribute(fullName: string): AttributeData | undefined {
    return findAttributeOf(this.module, this.token, fullName);
  }

  override get returnAttributes(): readonly AttributeData[] {
    return attributesOf(this.module, this.returnToken);
  }
}
