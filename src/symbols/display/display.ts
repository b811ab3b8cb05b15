/** Prints symbols: in full for messages, without namespaces for lists, and as a declaration for hover. */

import { type Constant, Decimal } from "../constant";
import { type Annotations, escapeName, operatorToken, refPrefix, TypePrinter } from "./display-types";
import { Constraints, Flags, LocalKind, MethodKind, SpecialType, SymbolKind, TypeKind } from "../kinds";
import type { LocalSymbol } from "../locals";
import type { MemberSymbol, MethodSymbol, ParameterSymbol, PropertySymbol } from "../members";
import type { NamedTypeSymbol } from "../named-type";
import type { CodeSymbol } from "../symbol";
import type { TypeParameterSymbol, TypeSymbol } from "../types";

/** Where the `?` of reference types stand in the type of a member, parameter or local. */
export type AnnotationSource = (symbol: MemberSymbol | ParameterSymbol | LocalSymbol) => Annotations | undefined;

/** As in a message: `System.Collections.Generic.List<int>.Add(int)`. A variable is its bare name. */
export function displaySymbol(symbol: CodeSymbol): string {
  return new SymbolPrinter(true, false, undefined).symbol(symbol);
}

/** Without namespaces: `List<int>.Add(int)`. */
export function displayMinimal(symbol: CodeSymbol): string {
  return new SymbolPrinter(false, false, undefined).symbol(symbol);
}

/** Like a declaration: `void List<int>.Add(int item)`, `class System.String`, `int count`. */
export function displaySignature(symbol: CodeSymbol, annotationsOf?: AnnotationSource): string {
  return new SymbolPrinter(false, true, annotationsOf).declaration(symbol);
}

/** A constant as it would be written: `"a\n"`, `'x'`, `DayOfWeek.Monday`, `default`. */
export function displayConstant(value: Constant, type: TypeSymbol | undefined): string {
  if (value === null) return !type || type.isReferenceType || type.isPointer || type.nullableUnderlying ? "null" : "default";
  if (typeof value === "string") return JSON.stringify(value);
  if (value instanceof Decimal) return value.toString();
  const plain = type?.stripped;
  if (typeof value === "number") return displayReal(value, plain?.special === SpecialType.Single);
  if (typeof value === "boolean") return String(value);
  if (plain?.special === SpecialType.Char) return displayCharacter(String.fromCharCode(Number(value)));
  return plain?.kind === SymbolKind.NamedType && plain.typeKind === TypeKind.Enum ? displayEnumValue(value, plain) : String(value);
}

function displayCharacter(character: string): string {
  if (character === "'") return "'\\''";
  return character === '"' ? `'"'` : `'${JSON.stringify(character).slice(1, -1)}'`;
}

/** Holds the globals that a host lists. Nobody can name it, so its members go by their own names. */
export const GLOBALS_CLASS = "<Globals>";

const MAX_FLOAT_DIGITS = 9;

/** With the fewest digits that give the value back. */
function displayReal(value: number, isSingle: boolean): string {
  for (let digits = 1; isSingle && digits <= MAX_FLOAT_DIGITS; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(value);
}

function displayEnumValue(value: bigint, type: NamedTypeSymbol): string {
  const member = type.members().find((field) => field.kind === SymbolKind.Field && field.constant === value);
  return member ? displayMinimal(member) : `(${displayMinimal(type)})${value}`;
}

const ACCESSOR_WORDS: Partial<Record<MethodKind, string>> = {
  [MethodKind.PropertyGet]: "get",
  [MethodKind.PropertySet]: "set",
  [MethodKind.EventAdd]: "add",
  [MethodKind.EventRemove]: "remove",
};

const accessorWord = (accessor: MethodSymbol): string | undefined =>
  accessor.has(Flags.InitOnly) ? "init" : ACCESSOR_WORDS[accessor.methodKind];

class SymbolPrinter extends TypePrinter {
  constructor(
    withNamespaces: boolean,
    private readonly withParameterNames: boolean,
    private readonly annotationsOf: AnnotationSource | undefined,
  ) {
    super(withNamespaces);
  }

  symbol(symbol: CodeSymbol): string {
    switch (symbol.kind) {
      case SymbolKind.Assembly:
        return symbol.name;
      case SymbolKind.Namespace:
        return symbol.isGlobal ? "<global namespace>" : this.withNamespaces ? this.namespace(symbol) : escapeName(symbol.name);
      case SymbolKind.Method:
        return this.method(symbol);
      case SymbolKind.Property:
        return this.owner(symbol) + this.propertyName(symbol);
      case SymbolKind.Field:
      case SymbolKind.Event:
        return this.owner(symbol) + escapeName(symbol.name);
      case SymbolKind.Parameter:
      case SymbolKind.Local:
      case SymbolKind.Label:
      case SymbolKind.RangeVariable:
      case SymbolKind.Alias:
        return escapeName(symbol.name);
      default:
        return this.type(symbol);
    }
  }

  declaration(symbol: CodeSymbol): string {
    switch (symbol.kind) {
      case SymbolKind.Namespace:
        return `namespace ${displaySymbol(symbol)}`;
      case SymbolKind.NamedType:
        return this.typeDeclaration(symbol);
      case SymbolKind.TypeParameter:
        return escapeName(symbol.name) + this.constraintClauses([symbol]);
      case SymbolKind.Method:
        return this.methodDeclaration(symbol);
      case SymbolKind.Property:
        return `${this.typeOf(symbol)} ${this.symbol(symbol)} { ${accessorList(symbol)} }`;
      case SymbolKind.Field:
        if (symbol.container.typeKind === TypeKind.Enum) return this.symbol(symbol) + initializer(symbol.constant, undefined);
        return `${symbol.has(Flags.Const) ? "const " : ""}${this.typeOf(symbol)} ${this.symbol(symbol)}${initializer(symbol.constant, symbol.type)}`;
      case SymbolKind.Event:
        return `event ${this.typeOf(symbol)} ${this.symbol(symbol)}`;
      case SymbolKind.Parameter:
        return this.parameter(symbol);
      case SymbolKind.Local: {
        const modifier = symbol.localKind === LocalKind.Constant ? "const " : symbol.isScoped ? "scoped " : "";
        return `${modifier}${this.typeOf(symbol)} ${this.symbol(symbol)}${initializer(symbol.constant, symbol.type)}`;
      }
      case SymbolKind.Alias:
        return `using ${this.symbol(symbol)} = ${displaySymbol(symbol.target)}`;
      default:
        return this.symbol(symbol);
    }
  }

  private typeOf(symbol: MemberSymbol | ParameterSymbol | LocalSymbol): string {
    return refPrefix(symbol.refKind) + (symbol.type ? this.type(symbol.type, this.annotationsOf?.(symbol)) : "var");
  }

  private owner(member: MemberSymbol): string {
    return member.container?.kind === SymbolKind.NamedType && member.container.name !== GLOBALS_CLASS
      ? `${this.type(member.container)}.`
      : "";
  }

  private propertyName(property: PropertySymbol): string {
    return property.name.endsWith("this[]")
      ? `${property.name.slice(0, -2)}[${this.parameters(property.parameters)}]`
      : escapeName(property.name);
  }

  private method(method: MethodSymbol): string {
    if (method.methodKind === MethodKind.AnonymousFunction && !this.withParameterNames) return "lambda expression";
    const word = accessorWord(method);
    if (word && method.associated) return `${this.symbol(method.associated)}.${word}`;
    const owner =
      method.methodKind === MethodKind.LocalFunction || method.methodKind === MethodKind.AnonymousFunction ? "" : this.owner(method);
    const receiver = this.withParameterNames && method.has(Flags.Extension) ? "this " : "";
    const rest = method.has(Flags.VarArg) ? (method.parameters.length ? ", __arglist" : "__arglist") : "";
    return `${owner}${this.methodName(method)}(${receiver}${this.parameters(method.parameters)}${rest})`;
  }

  private methodName(method: MethodSymbol): string {
    const { name } = method;
    switch (method.methodKind) {
      case MethodKind.Constructor:
      case MethodKind.StaticConstructor:
        return escapeName(method.containingType?.name ?? name);
      case MethodKind.Destructor:
        return `~${escapeName(method.containingType?.name ?? name)}`;
      case MethodKind.Conversion:
        return `${name === "op_Implicit" ? "implicit" : "explicit"} operator ${name.includes("Checked") ? "checked " : ""}${this.type(method.type)}`;
      case MethodKind.UserDefinedOperator:
      case MethodKind.BuiltinOperator:
        return `operator ${operatorToken(name) ?? name}`;
      default:
        return escapeName(name) + this.typeArgumentList(method.typeArguments, undefined, 0);
    }
  }

  private methodDeclaration(method: MethodSymbol): string {
    const kind = method.methodKind;
    const hasNoType =
      kind === MethodKind.Constructor ||
      kind === MethodKind.StaticConstructor ||
      kind === MethodKind.Destructor ||
      kind === MethodKind.Conversion;
    const constraints = method.typeMap ? "" : this.constraintClauses(method.typeParameters);
    return (hasNoType ? "" : `${this.typeOf(method)} `) + this.method(method) + constraints;
  }

  private parameters(parameters: readonly ParameterSymbol[]): string {
    return parameters.map((parameter) => this.parameter(parameter)).join(", ");
  }

  private parameter(parameter: ParameterSymbol): string {
    const type = (parameter.isParams ? "params " : "") + this.typeOf(parameter);
    if (!this.withParameterNames || !parameter.name) return type;
    const scoped = parameter.has(Flags.Scoped) && !parameter.isParams ? "scoped " : "";
    return `${scoped}${type} ${escapeName(parameter.name)}${initializer(parameter.defaultValue, parameter.type)}`;
  }

  private typeDeclaration(type: NamedTypeSymbol): string {
    if (type.isError || type.has(Flags.Anonymous) || type.tupleTypes || type.typeKind === TypeKind.Extension) return this.type(type);
    const name = new TypePrinter(true).spelledOut(type);
    const constraints = type === type.definition ? this.constraintClauses(type.typeParameters) : "";
    const invoke = type.delegateInvoke;
    if (invoke) return `delegate ${this.typeOf(invoke)} ${name}(${this.parameters(invoke.parameters)})${constraints}`;
    return `${typeKeywords(type)} ${name}${constraints}`;
  }

  private constraintClauses(parameters: readonly TypeParameterSymbol[]): string {
    return writeConstraints(parameters, (type) => this.type(type));
  }
}

/** ` where T : class, IComparable<T>, new()` for each that has constraints. */
export function writeConstraints(parameters: readonly TypeParameterSymbol[], write: (type: TypeSymbol) => string): string {
  const clauses = parameters.map((parameter) => {
    const { constraints } = parameter;
    const parts = parameter.constraintTypes.map((type) => write(type));
    if (constraints & Constraints.Unmanaged) parts.unshift("unmanaged");
    else if (constraints & Constraints.ValueType) parts.unshift("struct");
    else if (constraints & Constraints.ReferenceType) parts.unshift("class");
    else if (constraints & Constraints.NotNull) parts.unshift("notnull");
    if (constraints & Constraints.Constructor) parts.push("new()");
    if (constraints & Constraints.AllowsRefStruct) parts.push("allows ref struct");
    return parts.length ? ` where ${escapeName(parameter.name)} : ${parts.join(", ")}` : "";
  });
  return clauses.join("");
}

const initializer = (value: Constant | undefined, type: TypeSymbol | undefined): string =>
  value === undefined ? "" : ` = ${displayConstant(value, type)}`;

function accessorList({ getter, setter }: PropertySymbol): string {
  return [getter, setter].flatMap((accessor) => (accessor ? `${accessorWord(accessor)};` : [])).join(" ");
}

function typeKeywords(type: NamedTypeSymbol): string {
  switch (type.typeKind) {
    case TypeKind.Struct:
      return `${type.has(Flags.ReadOnly) ? "readonly " : ""}${type.has(Flags.RefLike) ? "ref " : ""}${type.has(Flags.Record) ? "record " : ""}struct`;
    case TypeKind.Interface:
      return "interface";
    case TypeKind.Enum:
      return "enum";
    default:
      return type.has(Flags.Record) ? "record" : "class";
  }
}
