/** Parses `.proto` files. A statement that is half typed is left out, and all around it is kept. */

import { MalformedProto } from "../../diagnostics/catalogue/generators";
import { TooDeep } from "../../diagnostics/catalogue/syntax";
import { workLimits } from "../../syntax/work-limits";
import type { Word } from "../declaration-writer";
import type { SourceDocument } from "../generator";
import type { Container, Declaration, Enum, Field, Message, Options, Payload, ProtoFile, Service, TypeName } from "./syntax";

/** Well past what protoc takes. The C# has two levels for each, and names every level above. */
const MOST_NESTED_MESSAGES = 100;

const TOKEN = /(\s+)|(\/\/.*|\/\*[^]*?(?:\*\/|$))|[A-Za-z_]\w*|\.?\d(?:[eE][+-]|[\w.])*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|[^]/y;

interface Token extends Word {
  /** The comment right above it. */
  readonly comment: string | undefined;
  readonly startsLine: boolean;
}

function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let [comment, startsLine] = ["", true];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const [word, space, remark] = match;
    if (space) {
      startsLine ||= space.includes("\n");
      if (space.indexOf("\n") !== space.lastIndexOf("\n")) comment = "";
    } else if (remark) comment += startsLine ? `${remark.replace(/^\/[/*]+ ?|\*\/$|^[ \t]*\* ?(?!\/)/gm, "")}\n` : "";
    else {
      tokens.push({ text: word, start: match.index, end: TOKEN.lastIndex, comment: comment || undefined, startsLine });
      [comment, startsLine] = ["", false];
    }
  }
  return [...tokens, { text: "", start: text.length, end: text.length, comment: undefined, startsLine: true }];
}

/** Leaves the statement that is being parsed. It is made once, since a stack trace is dear. */
const ABANDONED = new Error("abandoned");

const isIdentifier = ({ text }: Word): boolean => /^[A-Za-z_]/.test(text);
const isString = ({ text }: Word): boolean => text.length > 1 && /^["']/.test(text);

export function parseProto(document: SourceDocument): ProtoFile {
  return new ProtoParser(document).parseFile();
}

class ProtoParser {
  private readonly tokens: Token[];
  private readonly file: ProtoFile;
  private index = 0;
  private depth = 0;

  constructor({ path, text }: SourceDocument) {
    this.tokens = tokenize(text);
    this.file = { path, syntax: "proto2", package: "", imports: [], services: [], fault: undefined, ...emptyContainer() };
  }

  parseFile(): ProtoFile {
    while (this.token.text) this.statement(() => this.parseTopLevel());
    return this.file;
  }

  private parseTopLevel(): void {
    const { file } = this;
    const { comment } = this.token;
    if (this.take("syntax") || this.take("edition")) {
      this.expect("=");
      file.syntax = this.parseString();
    } else if (this.take("package"))
      file.package = this.parseTypeName()
        .segments.map(({ text }) => text)
        .join(".");
    else if (this.take("import")) {
      const isPublic = this.take("public");
      if (!this.take("weak")) this.take("option");
      file.imports.push({ path: this.parseString(), isPublic });
    } else if (this.take("service")) return this.parseService(comment);
    else if (this.parseShared(file)) return;
    else this.fail("a message, an enum, a service, an option or an import");
    this.endStatement();
  }

  /** What may stand both in a file and in a message. */
  private parseShared(container: Container): boolean {
    const { comment } = this.token;
    const opens = (offset: number): boolean => /^(?:message|enum)$/.test(this.peek(offset).text) && this.peek(offset + 2).text !== "=";
    if (/^(?:export|local)$/.test(this.token.text) && opens(1)) this.index++;
    if (opens(0) && this.take("message")) this.parseMessage(this.parseDeclaration(comment), container);
    else if (opens(0) && this.take("enum")) this.parseEnum(this.parseDeclaration(comment), container);
    else if (this.take("extend")) {
      const extension = { extended: this.parseTypeName(), fields: [] as Field[] };
      container.extensions.push(extension);
      this.block(() => this.parseField(extension.fields, container, undefined));
    } else return this.parseOptionStatement(container.options);
    return true;
  }

  private parseMessage(declaration: Declaration, container: Container): void {
    if (this.depth >= Math.min(MOST_NESTED_MESSAGES, workLimits.maxNestingDepth)) {
      this.file.fault ??= { ...declaration.name, path: this.file.path, descriptor: TooDeep, args: [] };
      throw ABANDONED;
    }
    const message: Message = { ...emptyContainer(), ...declaration, kind: "message", fields: [], oneofs: [], isExtendable: false };
    container.types.push(message);
    this.block(() => {
      message.isExtendable ||= this.token.text === "extensions";
      if (this.take("reserved") || this.take("extensions")) this.skipRanges();
      else if (this.take("oneof")) {
        const name = this.parseName();
        message.oneofs.push(name);
        this.block(() => this.parseOptionStatement(new Map()) || this.parseField(message.fields, message, name));
      } else if (!this.parseShared(message)) this.parseField(message.fields, message, undefined);
    });
  }

  private parseField(fields: Field[], container: Container, oneof: Word | undefined): void {
    const { comment } = this.token;
    const label = /^(?:optional|required|repeated)$/.test(this.token.text) ? this.tokens[this.index++].text : undefined;
    const isGroup = this.peek(4).text !== ";" && (label !== undefined) !== (oneof !== undefined) && this.take("group");
    const isMap = this.peek(1).text === "<" && this.take("map") && this.take("<");
    const keyType = isMap ? this.parseTypeName() : undefined;
    if (isMap) this.expect(",");
    const type = isGroup ? { segments: [this.token], isAbsolute: false } : this.parseTypeName();
    if (isMap) this.expect(">");
    // `string` alone on its line must not take the type of the next field for its name.
    if (this.token.startsLine && this.peek(1).text !== "=") this.fail("a name");
    const declaration = this.parseDeclaration(comment);
    const field = { ...declaration, label, type, keyType, oneof, isGroup, number: 0 };
    fields.push(field);
    field.number = this.parseNumberAndOptions(field.options);
    if (isGroup) this.parseMessage({ ...declaration, options: new Map() }, container);
    else this.endStatement();
  }

  private parseEnum(declaration: Declaration, container: Container): void {
    const type: Enum = { ...declaration, kind: "enum", values: [] };
    container.types.push(type);
    this.block(() => {
      if (this.peek(1).text !== "=" && this.take("reserved")) return this.skipRanges();
      if (this.peek(1).text !== "=" && this.parseOptionStatement(type.options)) return;
      const value = { ...this.parseDeclaration(this.token.comment), number: 0 };
      type.values.push(value);
      value.number = this.parseNumberAndOptions(value.options);
      this.endStatement();
    });
  }

  private parseService(comment: string | undefined): void {
    const service: Service = { ...this.parseDeclaration(comment), methods: [] };
    this.file.services.push(service);
    this.block(() => {
      if (this.parseOptionStatement(service.options)) return;
      const { comment } = this.token;
      this.expect("rpc");
      const declaration = this.parseDeclaration(comment);
      const request = this.parsePayload();
      this.expect("returns");
      service.methods.push({ ...declaration, request, response: this.parsePayload() });
      if (this.token.text === "{") this.block(() => this.parseOptionStatement(declaration.options) || this.fail("an option"));
      else this.endStatement();
    });
  }

  private parsePayload(): Payload {
    this.expect("(");
    const payload = { isStream: this.peek(1).text !== ")" && this.take("stream"), type: this.parseTypeName() };
    this.expect(")");
    return payload;
  }

  /** `= 3 [deprecated = true]` */
  private parseNumberAndOptions(options: Options): number {
    this.expect("=");
    const sign = this.take("-") ? -1 : 1;
    const { text } = this.token;
    const number = sign * (/^0[0-7]+$/.test(text) ? parseInt(text, 8) : text ? Number(text) : NaN);
    if (number !== (number | 0)) this.fail("a number of 32 bits");
    this.index++;
    if (this.take("[")) {
      do this.parseOption(options);
      while (this.take(","));
      this.expect("]");
    }
    return number;
  }

  private parseOptionStatement(options: Options): boolean {
    if (!this.take("option")) return false;
    this.parseOption(options);
    this.endStatement();
    return true;
  }

  /** `(google.api.http).get = "/"`, or with a message in braces for its value. */
  private parseOption(options: Options): void {
    let name = "";
    do {
      const isCustom = this.take("(");
      name += `${name && "."}${isCustom ? "(" : ""}${this.parseTypeName()
        .segments.map(({ text }) => text)
        .join(".")}`;
      if (isCustom) this.expect(")");
    } while (this.take("."));
    this.expect("=");
    if (this.token.text === "{") return this.skipBraces();
    if (isString(this.token)) {
      options.set(name, this.parseString());
      return;
    }
    if (!this.take("-")) this.take("+");
    if (!/^\.?\w/.test(this.token.text)) this.fail("a value");
    options.set(name, this.tokens[this.index++].text);
  }

  private parseString(): string {
    if (!isString(this.token)) this.fail("a string");
    let value = "";
    while (isString(this.token)) value += this.tokens[this.index++].text.slice(1, -1);
    return value;
  }

  private parseTypeName(): TypeName {
    const isAbsolute = this.take(".");
    const segments = [this.parseName()];
    while (this.token.text === "." && this.peek(1).text !== "(" && this.take(".")) segments.push(this.parseName());
    return { segments, isAbsolute };
  }

  private parseDeclaration(comment: string | undefined): Declaration {
    return { name: this.parseName(), comment, options: new Map() };
  }

  private parseName(): Word {
    if (!isIdentifier(this.token)) this.fail("a name");
    const { text, start, end } = this.tokens[this.index++];
    return { text, start, end };
  }

  private block(parseStatement: () => unknown): void {
    this.expect("{");
    this.depth++;
    while (this.token.text && this.token.text !== "}") this.statement(parseStatement);
    this.depth--;
    if (!this.take("}")) this.report("'}'");
  }

  private statement(parse: () => unknown): void {
    const start = this.index;
    try {
      if (!this.take(";")) parse();
    } catch (error) {
      if (error !== ABANDONED) throw error;
      if (this.index === start && this.token.text !== "{") this.index++;
      while (!/^[{};]?$/.test(this.token.text) && !this.token.startsLine) this.index++;
      if (this.token.text === "{") this.skipBraces();
    }
  }

  /** The rest of `reserved 2, 9 to 11;` or of `extensions 100 to max [declaration = { … }];`. */
  private skipRanges(): void {
    while (!/^[};]?$/.test(this.token.text)) {
      if (this.token.text === "{") this.skipBraces();
      else this.index++;
    }
    this.endStatement();
  }

  private skipBraces(): void {
    let open = 0;
    do {
      const { text } = this.token;
      if (!text) return this.report("'}'");
      open += Number(text === "{") - Number(text === "}");
      this.index++;
    } while (open > 0);
  }

  private endStatement(): void {
    this.expect(";");
  }

  private get token(): Token {
    return this.peek(0);
  }

  private peek(offset: number): Token {
    return this.tokens[Math.min(this.index + offset, this.tokens.length - 1)];
  }

  private take(text: string): boolean {
    const isThere = this.token.text === text;
    if (isThere) this.index++;
    return isThere;
  }

  private expect(text: string): void {
    if (!this.take(text)) this.fail(`'${text}'`);
  }

  private fail(wanted: string): never {
    this.report(wanted);
    throw ABANDONED;
  }

  /** What a line lacks is reported at its end, and not on the next. */
  private report(wanted: string): void {
    const isOnLine = !this.token.startsLine || this.index === 0 || (this.token.text !== "" && /^[{};]$/.test(this.peek(-1).text));
    const { start, end } = isOnLine ? this.token : { start: this.peek(-1).end, end: this.peek(-1).end };
    this.file.fault ??= { path: this.file.path, start, end, descriptor: MalformedProto, args: [wanted] };
  }
}

const emptyContainer = (): Container => ({ types: [], extensions: [], options: new Map() });
