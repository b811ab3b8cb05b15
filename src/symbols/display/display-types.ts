/** Prints types and names as C# spells them. Every symbol class depends on this, so it imports no symbol class. */

import type { NamespaceSymbol } from "../assembly";
import { Flags, RefKind, SpecialType, SymbolKind, TypeKind } from "../kinds";
import type { NamedTypeSymbol } from "../named-type";
import type { ArrayType, FunctionPointerType, TypeSymbol } from "../types";

/** Where a type has the `?` of nullable reference types, which type symbols do not carry. */
export interface Annotations {
  readonly isAnnotated: boolean;
  /** One for an element type, or one for each type argument, those of the outer types first. */
  readonly parts: readonly Annotations[];
}

/** By `SpecialType`, from `Object` to `String`. */
const TYPE_KEYWORDS = " object void bool char sbyte byte short ushort int uint long ulong nint nuint float double decimal string".split(
  " ",
);

const RESERVED_WORDS = new Set(
  `abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else enum event
  explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock long namespace new null object
  operator out override params private protected public readonly ref return sbyte sealed short sizeof stackalloc static string struct
  switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual void volatile while`.split(/\s+/),
);

const OPERATOR_TOKENS: Readonly<Record<string, string | undefined>> = {
  Addition: "+",
  Subtraction: "-",
  Multiply: "*",
  Multiplication: "*",
  Division: "/",
  Modulus: "%",
  BitwiseAnd: "&",
  BitwiseOr: "|",
  ExclusiveOr: "^",
  LeftShift: "<<",
  RightShift: ">>",
  UnsignedRightShift: ">>>",
  Equality: "==",
  Inequality: "!=",
  LessThan: "<",
  LessThanOrEqual: "<=",
  GreaterThan: ">",
  GreaterThanOrEqual: ">=",
  UnaryPlus: "+",
  UnaryNegation: "-",
  LogicalNot: "!",
  OnesComplement: "~",
  Increment: "++",
  Decrement: "--",
  True: "true",
  False: "false",
};

/** `checked +=` for `op_CheckedAdditionAssignment`. Undefined for a name that is no operator's, and for conversions. */
export function operatorToken(metadataName: string): string | undefined {
  const [, checked, operation, assignment] = /^op_(Checked)?([A-Z]\w+?)(Assignment)?$/.exec(metadataName) ?? [];
  const token = operation ? OPERATOR_TOKENS[operation] : undefined;
  if (!token) return undefined;
  return `${checked ? "checked " : ""}${token}${assignment && token !== "++" && token !== "--" ? "=" : ""}`;
}

/** `@class` for `class`. */
export const escapeName = (name: string): string => (RESERVED_WORDS.has(name) ? `@${name}` : name);

const REF_PREFIXES: Readonly<Record<RefKind, string>> = {
  [RefKind.None]: "",
  [RefKind.Ref]: "ref ",
  [RefKind.Out]: "out ",
  [RefKind.In]: "in ",
  [RefKind.RefReadOnly]: "ref readonly ",
};

export const refPrefix = (refKind: RefKind): string => REF_PREFIXES[refKind];

/** Doubling a tuple sixty times makes a small type with an endless text, so a printer gives up after this many types. */
const MAX_PRINTED_TYPES = 1000;

/** Prints one symbol. */
export class TypePrinter {
  private printedTypes = 0;

  constructor(protected readonly withNamespaces: boolean) {}

  type(type: TypeSymbol, annotations?: Annotations): string {
    if (++this.printedTypes > MAX_PRINTED_TYPES) return "...";
    if (type.kind === SymbolKind.ArrayType) return this.array(type, annotations);
    return this.unmarked(type, annotations) + (annotations?.isAnnotated && !type.isValueType ? "?" : "");
  }

  /** By its name, even where C# has a keyword or a shorthand for it: `System.Int32`. */
  spelledOut(type: NamedTypeSymbol, annotations?: Annotations): string {
    const { container } = type;
    let prefix = "";
    let outerArity = 0;
    if (container?.kind === SymbolKind.NamedType) {
      if (!container.has(Flags.Script)) prefix = `${this.spelledOut(container, annotations)}.`;
      for (let outer: NamedTypeSymbol | undefined = container; outer; outer = outer.containingType) outerArity += outer.arity;
    } else if (container && !container.isGlobal && this.withNamespaces) prefix = `${this.namespace(container)}.`;

    const typeArguments = this.typeArgumentList(type.typeArguments, annotations, outerArity);
    if (type.typeKind !== TypeKind.Extension) return prefix + escapeName(type.name) + typeArguments;
    const receiver = type.extensionParameter;
    return `${prefix}extension${typeArguments}(${receiver ? refPrefix(receiver.refKind) + this.type(receiver.type) : ""})`;
  }

  protected namespace(namespace: NamespaceSymbol): string {
    return namespace.fullName.split(".").map(escapeName).join(".");
  }

  protected typeArgumentList(types: readonly TypeSymbol[], annotations: Annotations | undefined, firstPart: number): string {
    return types.length ? `<${types.map((type, index) => this.type(type, annotations?.parts[firstPart + index])).join(", ")}>` : "";
  }

  private unmarked(type: Exclude<TypeSymbol, ArrayType>, annotations: Annotations | undefined): string {
    switch (type.kind) {
      case SymbolKind.NamedType:
        return this.named(type, annotations);
      case SymbolKind.PointerType:
        return `${this.type(type.elementType, annotations?.parts[0])}*`;
      case SymbolKind.FunctionPointerType:
        return this.functionPointer(type);
      default:
        return escapeName(type.name);
    }
  }

  private named(type: NamedTypeSymbol, annotations: Annotations | undefined): string {
    if (type.special !== SpecialType.None && type.special <= SpecialType.String) return TYPE_KEYWORDS[type.special];
    if (type.has(Flags.Anonymous)) return this.anonymous(type, annotations);
    if (type.nullableUnderlying && type !== type.definition) return `${this.type(type.nullableUnderlying, annotations?.parts[0])}?`;
    const elements = type.tupleTypes;
    return elements && elements.length > 1 ? this.tuple(type, elements, annotations) : this.spelledOut(type, annotations);
  }

  private tuple(type: NamedTypeSymbol, elements: readonly TypeSymbol[], annotations: Annotations | undefined): string {
    let rest = annotations;
    const printed = elements.map((element, index) => {
      if (index > 0 && index % 7 === 0) rest = rest?.parts[7];
      const name = type.tupleNames?.[index];
      return this.type(element, rest?.parts[index % 7]) + (name ? ` ${escapeName(name)}` : "");
    });
    return `(${printed.join(", ")})`;
  }

  private anonymous(type: NamedTypeSymbol, annotations: Annotations | undefined): string {
    if (type.typeKind === TypeKind.Delegate) return "<anonymous delegate>";
    const properties = type.members().filter((member) => member.kind === SymbolKind.Property);
    const printed = properties.map((property, index) => `${this.type(property.type, annotations?.parts[index])} ${property.name}`);
    return printed.length ? `<anonymous type: ${printed.join(", ")}>` : "<empty anonymous type>";
  }

  /** Ranks read from the outside in, and start anew at each `?`: `string[]?[*,*]` is a matrix of nullable vectors. */
  private array(array: ArrayType, annotations: Annotations | undefined): string {
    let ranks = "";
    let element: TypeSymbol = array;
    let elementAnnotations = annotations;
    while (element.kind === SymbolKind.ArrayType && (element === array || !elementAnnotations?.isAnnotated)) {
      ranks += element.rank === 1 ? "[]" : `[${"*,".repeat(element.rank - 1)}*]`;
      element = element.elementType;
      elementAnnotations = elementAnnotations?.parts[0];
    }
    return this.type(element, elementAnnotations) + ranks + (annotations?.isAnnotated ? "?" : "");
  }

  private functionPointer({ convention, signature }: FunctionPointerType): string {
    const parts = [...signature.parameters, signature].map((part) => refPrefix(part.refKind) + this.type(part.type));
    return `delegate*${convention === "managed" ? "" : ` ${convention}`}<${parts.join(", ")}>`;
  }
}
