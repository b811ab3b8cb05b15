/** Parses the signatures of methods, properties, fields and constructed types into small trees (ECMA-335, II.23.2). */

import { BadImageError } from "./bad-image";
import type { ByteReader } from "./byte-reader";
import type { MetadataImage } from "./image";
import { type Column, decodeIndex, rowOf, Table, tableOf, type Token, TYPE_INDEX } from "./tables";

export enum Element {
  Void = 0x01,
  Boolean,
  Char,
  SByte,
  Byte,
  Int16,
  UInt16,
  Int32,
  UInt32,
  Int64,
  UInt64,
  Single,
  Double,
  String,
  Pointer,
  ByRef,
  ValueType,
  Class,
  TypeVariable,
  Array,
  Generic,
  TypedReference,
  IntPtr = 0x18,
  UIntPtr,
  FunctionPointer = 0x1b,
  Object,
  Vector,
  MethodVariable,
  RequiredModifier,
  OptionalModifier,
  /** The last three occur only in the values of attributes. */
  Type = 0x50,
  Boxed,
  Enum = 0x55,
}

export interface TypeSignature {
  readonly element: Element;
  /** The token of a named type or a modifier, the number of a variable, the rank of an array, or a function pointer's header. */
  readonly value: number;
  /** The type that it wraps; the type arguments; or a function pointer's return type and then its parameters. */
  readonly parts: readonly TypeSignature[];
}

export interface MethodSignature {
  readonly header: number;
  readonly arity: number;
  /** The return type, and then the parameters. */
  readonly parts: readonly TypeSignature[];
}

export enum CallingConvention {
  Managed,
  Cdecl,
  Stdcall,
  Thiscall,
  Fastcall,
  VarArg,
  Field,
  Unmanaged = 9,
}

export const conventionOf = (header: number): CallingConvention => header & 0x0f;

const GENERIC_HEADER = 0x10;
const VARARG_SENTINEL = 0x41;
/** Far beyond what a compiler writes, and far below what would overflow the stack. */
const MAX_DEPTH = 128;
const MAX_RANK = 32;
const NO_PARTS: readonly TypeSignature[] = [];

export class SignatureParser {
  protected readonly bytes: ByteReader;

  constructor(
    private readonly image: MetadataImage,
    column: Column,
    row: number,
  ) {
    this.bytes = image.blob(column, row);
  }

  /** Also a property, and a field, which is a header and one type. */
  member(depth = 0): MethodSignature {
    const header = this.bytes.u8();
    if (conventionOf(header) === CallingConvention.Field) return { header, arity: 0, parts: this.types(1, depth) };
    const arity = header & GENERIC_HEADER ? this.bytes.compressed() : 0;
    return { header, arity, parts: this.types(this.bytes.compressed() + 1, depth) };
  }

  /** Reads no further than that. */
  parameterCount(): number {
    const header = this.bytes.u8();
    if (conventionOf(header) === CallingConvention.Field) return 0;
    if (header & GENERIC_HEADER) this.bytes.compressed();
    return this.bytes.compressed();
  }

  type(depth = 0): TypeSignature {
    if (depth > MAX_DEPTH) throw new BadImageError("a signature is nested too deeply");
    const element: Element = this.bytes.u8();
    switch (element) {
      case Element.Class:
      case Element.ValueType:
        return { element, value: this.typeToken(), parts: NO_PARTS };
      case Element.Generic:
        this.bytes.u8();
        return { element, value: this.typeToken(), parts: this.types(this.bytes.compressed(), depth) };
      case Element.TypeVariable:
      case Element.MethodVariable:
        return { element, value: this.bytes.compressed(), parts: NO_PARTS };
      case Element.Pointer:
      case Element.ByRef:
      case Element.Vector:
        return { element, value: 1, parts: this.types(1, depth) };
      case Element.RequiredModifier:
      case Element.OptionalModifier:
        return { element, value: this.typeToken(true), parts: this.types(1, depth) };
      case Element.Array: {
        const parts = this.types(1, depth);
        return { element, value: this.arrayRank(), parts };
      }
      case Element.FunctionPointer: {
        const { header, parts } = this.member(depth);
        return { element, value: header, parts };
      }
      default:
        if (element >= Element.Type || !(element in Element)) throw new BadImageError("a signature has a type of an unknown kind");
        return { element, value: 0, parts: NO_PARTS };
    }
  }

  private types(count: number, depth: number): TypeSignature[] {
    const types: TypeSignature[] = [];
    while (types.length < count) {
      if (this.bytes.peek() === VARARG_SENTINEL) this.bytes.u8();
      types.push(this.type(depth + 1));
    }
    return types;
  }

  /** Only a modifier, whose type is never expanded, may be a type specification: so no signature can contain itself. */
  protected typeToken(isModifier = false): Token {
    const token = decodeIndex(TYPE_INDEX, this.bytes.compressed());
    const isKnown = token >= 0 && rowOf(token) > 0 && rowOf(token) <= this.image.rowCount(tableOf(token));
    if (!isKnown || (tableOf(token) === Table.TypeSpec && !isModifier))
      throw new BadImageError("a signature names a type that is not there");
    return token;
  }

  /** Passes over the sizes and lower bounds, which C# does not have. */
  private arrayRank(): number {
    const rank = this.bytes.compressed();
    if (rank < 1 || rank > MAX_RANK) throw new BadImageError("an array has an impossible rank");
    for (let list = 0; list < 2; list++) for (let count = this.bytes.compressed(); count > 0; count--) this.bytes.compressed();
    return rank;
  }
}

export const isModifier = ({ element }: TypeSignature): boolean =>
  element === Element.RequiredModifier || element === Element.OptionalModifier;

/** The full names of the modifiers in front of a type. */
export function modifiersOf(image: MetadataImage, signature: TypeSignature): string[] {
  const names: string[] = [];
  for (let part = signature; isModifier(part); part = part.parts[0]) names.push(image.typeName(part.value));
  return names;
}

export function isByRef(signature: TypeSignature): boolean {
  return isModifier(signature) ? isByRef(signature.parts[0]) : signature.element === Element.ByRef;
}
