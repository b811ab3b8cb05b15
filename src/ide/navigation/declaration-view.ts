/** A readable stand-in for the source of a library's type: its public declarations, with their summaries and without bodies. */

import { OBSOLETE } from "../../binding/lookup/uses";
import { type KindName, kindNameOf } from "../../semantics/kind-names";
import { displayConstant, displaySignature, displaySymbol } from "../../symbols/display/display";
import { type Annotations, escapeName, operatorToken, TypePrinter } from "../../symbols/display/display-types";
import { accessorsOf } from "../../symbols/inheritance";
import { Accessibility, Flags, MethodKind, SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { MemberSymbol, MethodSymbol, PropertySymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { isMember } from "../../symbols/signatures";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import type { TypeParameterSymbol, TypeSymbol } from "../../symbols/types";
import type { TextSpan } from "../../text/source-text";
import {
  accessWords,
  type TypeWriter,
  writeConstant,
  writeParameter,
  writeParameters,
  writeTypeOf,
  writeTypeParameters,
} from "../declaration-text";
import { documentationOf, type DocumentationSource } from "../documentation";
import { asCode } from "../type-names";
import { symbolInView, type ViewLine } from "./view-symbols";

export interface DeclarationView {
  /** The top-level type that it shows. */
  readonly type: NamedTypeSymbol;
  readonly text: string;
  /** The name of the symbol that was asked for; of the type, when that symbol is not shown. */
  readonly span: TextSpan;
  /** What is declared or named at an offset of the text. */
  symbolAt(offset: number): { symbol: CodeSymbol; span: TextSpan } | undefined;
}

/** Undefined for what no type declares. */
export function declarationViewOf(symbol: CodeSymbol, source: DocumentationSource): DeclarationView | undefined {
  const { definition } = symbol;
  const shown = definition.kind === SymbolKind.Method ? (definition.associated ?? definition) : definition;
  const target = shown.kind === SymbolKind.Parameter || shown.kind === SymbolKind.TypeParameter ? shown.container.definition : shown;
  let type = target.kind === SymbolKind.NamedType ? target : target.containingType?.definition;
  while (type?.containingType) type = type.containingType.definition;
  if (!type || type.isError || type.has(Flags.Anonymous)) return undefined;
  const writer = new ViewWriter(type, source);
  const body = writer.write();
  const header = [
    `// Declarations from ${type.assembly!.name}.dll`,
    ...writer.usings(),
    type.containingNamespace?.isGlobal ? "" : `namespace ${displaySymbol(type.containingNamespace!)};`,
  ];
  const prefix = `${header.filter(Boolean).join("\n\n")}\n\n`;
  const { start, end } = writer.spans.get(target) ?? writer.spans.get(target.containingType?.definition ?? type) ?? writer.spans.get(type)!;
  const shifted = (span: TextSpan): TextSpan => ({ start: span.start + prefix.length, end: span.end + prefix.length });
  return {
    type,
    text: prefix + body,
    span: shifted({ start, end }),
    symbolAt(offset) {
      const found = symbolInView(body, writer.lines, offset - prefix.length);
      return found && { ...found, span: shifted(found.span) };
    },
  };
}

/** A type's or a member's declaration on one line, with its modifiers and constraints, and with namespaces. Any other symbol as hover shows it. */
export function fullSignatureOf(symbol: CodeSymbol): string {
  const owner = symbol.container?.kind === SymbolKind.NamedType ? symbol.container : undefined;
  const isAccessor = symbol.kind === SymbolKind.Method && symbol.associated !== undefined;
  if (symbol.kind === SymbolKind.NamedType && !symbol.isError) return new SignatureWriter(symbol).ofType();
  return owner && isMember(symbol) && !isAccessor ? new SignatureWriter(owner).ofMember(symbol) : displaySignature(symbol);
}

const INDENT = "    ";

const MEMBER_ORDER: readonly KindName[] = [
  "enumMember",
  "constant",
  "field",
  "constructor",
  "property",
  "indexer",
  "event",
  "method",
  "extensionMethod",
  "operator",
];

/** Leaves namespaces out, and notes them for the `using` directives. It notes the types too. */
class ImportingPrinter extends TypePrinter {
  constructor(
    private readonly namespaces: Set<string>,
    private readonly types: NamedTypeSymbol[],
  ) {
    super(false);
  }

  override type(type: TypeSymbol, annotations?: Annotations): string {
    if (type.kind === SymbolKind.NamedType) this.types.push(type.definition);
    return super.type(type, annotations);
  }

  override spelledOut(type: NamedTypeSymbol, annotations?: Annotations): string {
    this.namespaces.add(type.containingNamespace?.fullName ?? "");
    if (type.containingType) this.types.push(type.containingType.definition);
    return super.spelledOut(type, annotations);
  }
}

class ViewWriter {
  readonly spans = new Map<CodeSymbol, TextSpan>();
  readonly lines: ViewLine[] = [];
  private readonly namespaces = new Set<string>();
  /** Those that were printed for the declaration that is being written. */
  private readonly types: NamedTypeSymbol[] = [];
  protected text = "";
  private indentation = "";
  protected typeWriter: TypeWriter = (type, annotations) =>
    asCode(new ImportingPrinter(this.namespaces, this.types).type(type, annotations));

  constructor(
    protected readonly root: NamedTypeSymbol,
    private readonly source?: DocumentationSource,
  ) {}

  write(): string {
    this.writeType(this.root);
    return this.text;
  }

  /** What the text that was written needs. */
  usings(): string[] {
    const own = `${this.root.containingNamespace?.fullName}.`;
    const needed = [...this.namespaces].filter((name) => name && !own.startsWith(`${name}.`)).sort();
    return [needed.map((name) => `using ${name};`).join("\n")];
  }

  protected writeHead(type: NamedTypeSymbol): void {
    const generic = writeTypeParameters(type.typeParameters);
    const constraints = this.constraintsOf(type.typeParameters);
    const { delegateInvoke: invoke, extensionParameter: receiver } = type;
    const access = `${accessWords(type.accessibility)} `;
    if (invoke) {
      const rest = `${generic}(${writeParameters(invoke, this.typeWriter)})${constraints};`;
      return this.declare(type, `${access}delegate ${writeTypeOf(invoke, this.typeWriter)} `, escapeName(type.name), rest);
    }
    if (receiver) this.declare(type, "", "extension", `${generic}(${writeParameter(receiver, this.typeWriter)})${constraints}`);
    else this.declare(type, `${access}${typeKeywordsOf(type)} `, escapeName(type.name), generic + this.basesOf(type) + constraints);
  }

  private writeType(type: NamedTypeSymbol): void {
    this.writeHead(type);
    if (type.delegateInvoke) return;
    this.line("{");
    this.indentation += INDENT;
    const order = (member: CodeSymbol): number => MEMBER_ORDER.indexOf(kindNameOf(member));
    const members = type.members().filter((member) => order(member) >= 0 && isShown(member, type));
    for (const member of members.toSorted((left, right) => order(left) - order(right))) this.writeMember(member, type);
    for (const nested of type.nestedTypes()) if (isVisibleOutside(nested)) this.writeType(nested);
    this.indentation = this.indentation.slice(INDENT.length);
    this.line("}");
  }

  private basesOf(type: NamedTypeSymbol): string {
    const underlying = type.enumUnderlying;
    if (underlying) return underlying.special === SpecialType.Int32 ? "" : ` : ${this.typeWriter(underlying)}`;
    const base = type.typeKind === TypeKind.Class && type.baseType?.special !== SpecialType.Object ? type.baseType : undefined;
    const bases = [base ?? [], type.interfaces.filter(({ accessibility }) => accessibility === Accessibility.Public)].flat();
    return bases.length > 0 ? ` : ${bases.map((each) => this.typeWriter(each)).join(", ")}` : "";
  }

  private constraintsOf(parameters: readonly TypeParameterSymbol[]): string {
    for (const constraint of parameters.flatMap(({ constraintTypes }) => constraintTypes)) this.typeWriter(constraint);
    return parameters.map((parameter) => displaySignature(parameter).slice(escapeName(parameter.name).length)).join("");
  }

  protected writeMember(member: MemberSymbol, type: NamedTypeSymbol): void {
    const name = escapeName(member.name);
    const modifiers = modifiersOfMember(member, type);
    const typed = `${modifiers}${member.kind === SymbolKind.Event ? "event " : ""}${writeTypeOf(member, this.typeWriter)} `;
    switch (member.kind) {
      case SymbolKind.Field:
        if (type.typeKind === TypeKind.Enum) return this.declare(member, "", name, ` = ${String(member.constant)},`);
        return this.declare(
          member,
          typed,
          name,
          `${member.constant === undefined ? "" : ` = ${writeConstant(member.constant, member.type, this.typeWriter)}`};`,
        );
      case SymbolKind.Event:
        return this.declare(member, typed, name, ";");
      case SymbolKind.Property:
        if (!member.has(Flags.Indexer)) return this.declare(member, typed, name, accessorsText(member));
        return this.declare(member, typed, "this", `[${writeParameters(member, this.typeWriter)}]${accessorsText(member)}`);
      case SymbolKind.Method:
        return this.writeMethod(member, modifiers, typed);
    }
  }

  private writeMethod(method: MethodSymbol, modifiers: string, typed: string): void {
    const constraints = method.has(Flags.Override) ? "" : this.constraintsOf(method.typeParameters);
    const rest = `${writeTypeParameters(method.typeParameters)}(${writeParameters(method, this.typeWriter)})${constraints};`;
    switch (method.methodKind) {
      case MethodKind.Constructor:
        return this.declare(method, modifiers, escapeName(method.containingType!.name), rest);
      case MethodKind.Conversion: {
        const target = `${method.name.includes("Checked") ? " checked" : ""} ${writeTypeOf(method, this.typeWriter)}`;
        return this.declare(method, `${modifiers}${method.name === "op_Implicit" ? "implicit" : "explicit"} `, "operator", target + rest);
      }
      case MethodKind.UserDefinedOperator:
        return this.declare(method, `${typed}operator `, operatorToken(method.name) ?? method.name, rest);
      default:
        return this.declare(method, typed, escapeName(method.name), rest);
    }
  }

  protected declare(symbol: CodeSymbol, before: string, name: string, after: string): void {
    const summary = this.source && documentationOf(symbol, this.source)?.summary;
    const obsolete = symbol.findAttribute(OBSOLETE);
    const message = obsolete?.arguments.at(0)?.value;
    if ((summary ?? obsolete ?? symbol.kind === SymbolKind.NamedType) && this.text && !this.text.endsWith("{\n")) this.text += "\n";
    for (const line of summary?.split(/[\n\r\x85\u2028\u2029]+/) ?? NONE) this.line(`// ${line.replace(/\\(.)/g, "$1")}`);
    if (obsolete)
      this.line(
        `[${this.typeWriter(obsolete.type).replace(/Attribute$/, "")}${typeof message === "string" ? `(${displayConstant(message, undefined)})` : ""}]`,
      );
    const start = this.text.length + this.indentation.length + before.length;
    const span = { start, end: start + name.length };
    this.spans.set(symbol, span);
    this.lines.push({ start: this.text.length, end: span.end + after.length, symbol, name: span, types: this.types.splice(0) });
    this.line(before + name + after);
  }

  private line(text: string): void {
    this.text += `${this.indentation}${text}\n`;
  }
}

class SignatureWriter extends ViewWriter {
  protected override typeWriter: TypeWriter = (type, annotations) => asCode(new TypePrinter(true).type(type, annotations));

  ofType(): string {
    this.writeHead(this.root);
    return this.text;
  }

  ofMember(member: MemberSymbol): string {
    this.writeMember(member, this.root);
    return this.text;
  }

  protected override declare(_: CodeSymbol, before: string, name: string, after: string): void {
    this.text = (before + name + after).replace(/[;,]$/, "");
  }
}

const isVisibleOutside = ({ accessibility }: CodeSymbol): boolean =>
  accessibility >= Accessibility.Protected && accessibility !== Accessibility.Internal;

function isShown(member: MemberSymbol, type: NamedTypeSymbol): boolean {
  if (type.typeKind === TypeKind.Enum) return member.has(Flags.Const);
  const isSupplied = member.has(Flags.Implicit) && (type.isValueType || type.isStatic);
  return isVisibleOutside(member) && !isSupplied && !member.name.startsWith("<");
}

function typeKeywordsOf(type: NamedTypeSymbol): string {
  if (type.typeKind === TypeKind.Struct)
    return `${type.has(Flags.ReadOnly) ? "readonly " : ""}${type.has(Flags.RefLike) ? "ref " : ""}struct`;
  if (type.typeKind !== TypeKind.Class) return kindNameOf(type);
  return (type.isStatic ? "static " : type.has(Flags.Abstract) ? "abstract " : type.has(Flags.Sealed) ? "sealed " : "") + kindNameOf(type);
}

/** What an interface or a `readonly struct` implies is left out. */
function modifiersOfMember(member: MemberSymbol, type: NamedTypeSymbol): string {
  const isImplied = type.isInterface && !member.isStatic;
  const words = [
    type.isInterface && member.accessibility === Accessibility.Public ? "" : accessWords(member.accessibility),
    member.has(Flags.Const) ? "const" : member.isStatic ? "static" : "",
    isImplied ? "" : member.has(Flags.Abstract) ? "abstract" : member.has(Flags.Virtual) ? "virtual" : "",
    member.has(Flags.Override) ? (member.has(Flags.Sealed) ? "sealed override" : "override") : "",
    member.has(Flags.Required) ? "required" : "",
    member.has(Flags.ReadOnly) && (member.kind === SymbolKind.Field || !type.has(Flags.ReadOnly)) ? "readonly" : "",
  ];
  return words.map((word) => word && `${word} `).join("");
}

function accessorsText(property: PropertySymbol): string {
  const accessors = accessorsOf(property)
    .filter((accessor) => isVisibleOutside(accessor) || !isVisibleOutside(property))
    .map((accessor) => {
      const keyword = accessor === property.getter ? "get" : accessor.has(Flags.InitOnly) ? "init" : "set";
      return `${accessor.accessibility === property.accessibility ? "" : `${accessWords(accessor.accessibility)} `}${keyword};`;
    });
  return ` { ${accessors.join(" ")} }`;
}
