/** The bits of the flag columns (ECMA-335, II.23.1). */

export enum TypeBits {
  VisibilityMask = 0x07,
  Interface = 0x20,
  Abstract = 0x80,
  Sealed = 0x100,
  SpecialName = 0x400,
  Import = 0x1000,
}

/** Visibilities above this are those of nested types. */
export const TOP_LEVEL_PUBLIC = 1;

export const MEMBER_ACCESS_MASK = 0x07;

export enum MethodBits {
  Static = 0x10,
  Final = 0x20,
  Virtual = 0x40,
  NewSlot = 0x100,
  Abstract = 0x400,
  SpecialName = 0x800,
  PlatformInvoke = 0x2000,
}

export enum FieldBits {
  Static = 0x10,
  InitOnly = 0x20,
  Literal = 0x40,
}

export enum ParamBits {
  In = 0x01,
  Out = 0x02,
  Optional = 0x10,
}

export enum GenericParamBits {
  Covariant = 0x01,
  Contravariant = 0x02,
  ReferenceType = 0x04,
  ValueType = 0x08,
  Constructor = 0x10,
  AllowsRefStruct = 0x20,
}

export enum AccessorRole {
  Setter = 0x01,
  Getter = 0x02,
  Adder = 0x08,
  Remover = 0x10,
}
