/** The classes and enums that protoc makes of messages. */

import { type DeclarationWriter, GETTER, GETTER_AND_SETTER, NO_BODY, partOf, type Word } from "../declaration-writer";
import { affixed, identifier } from "../spellings";
import { ENUM_VALUE, enumPrefixOf, ONEOF, prefixLength, propertyIn, stemOf } from "./names";
import type { Container, Declaration, Enum, Field, Message, ProtoFile, TypeName } from "./syntax";
import { PROTOBUF, type ProtoTypes } from "./types";

const REPEATED = `${PROTOBUF}.Collections.RepeatedField`;

export const obsolescenceOf = ({ options }: Declaration): string =>
  options.get("deprecated") === "true" ? "[global::System.Obsolete] " : "";

export class MessageWriter {
  /** The start of each value that repeats the name of its enum, which must follow when that is renamed. */
  private readonly prefixes: { readonly prefix: Word; readonly name: string; readonly around: readonly string[] }[] = [];

  constructor(
    private readonly code: DeclarationWriter,
    private readonly file: ProtoFile,
    private readonly types: ProtoTypes,
    private readonly access: string,
  ) {}

  writeFile(): void {
    const stem = stemOf(this.file.path);
    const descriptor = `public static ${PROTOBUF}.Reflection.FileDescriptor Descriptor ${GETTER}`;
    this.code.accompanying({ start: 0, end: 0 }, `${this.access} static partial class ${stem}Reflection { ${descriptor} }\n`);
    this.writeExtensions(this.file, `${stem}Extensions`, []);
    this.writeTypes(this.file, []);
  }

  /** Within the file's namespace. */
  writePrefixes(): void {
    for (const { prefix, name, around } of this.prefixes) {
      this.code.write(`_ = typeof(${around.map((outer) => `${identifier(outer)}.Types.`).join("")}`);
      this.code.word(prefix, enumPrefixOf(name, prefix.text)).write(");\n");
    }
  }

  private writeTypes({ types }: Container, around: readonly string[]): void {
    for (const type of types) {
      this.code.summary(type.comment).write(`${obsolescenceOf(type)}${this.access} `);
      if (type.kind === "enum") this.writeEnum(type, around);
      else this.writeMessage(type, [...around, type.name.text]);
    }
  }

  private writeEnum({ name, values }: Enum, around: readonly string[]): void {
    const { code } = this;
    code.write("enum ").word(name).write(" {\n");
    const taken = new Set<string>();
    for (const value of values) {
      const length = prefixLength(value.name.text, name.text);
      if (length > 0) this.prefixes.push({ prefix: partOf(value.name, 0, length), name: name.text, around });
      const rest = partOf(value.name, length > 0 ? length + /^_*/.exec(value.name.text.slice(length))![0].length : 0);
      let suffix = "";
      while (taken.has(ENUM_VALUE.derived(rest.text) + suffix)) suffix += "_";
      taken.add(ENUM_VALUE.derived(rest.text) + suffix);
      code.summary(value.comment).write(obsolescenceOf(value));
      code.word(rest, affixed("", ENUM_VALUE, suffix)).write(` = ${value.number},\n`);
    }
    code.write("}\n");
  }

  private writeMessage(message: Message, path: readonly string[]): void {
    const { code } = this;
    const self = identifier(message.name.text);
    const contract = `${PROTOBUF}.${message.isExtendable ? "IExtendableMessage" : "IMessage"}<${self}>`;
    // With `object` named, an interface that is absent cannot be taken for a base class with unknown members.
    code.write("sealed partial class ").word(message.name).write(` : object, ${contract}, ${PROTOBUF}.IBufferMessage {\n`);
    code.accompanying(message.name, sharedMembers(self) + (message.isExtendable ? extensionAccessors(self) : ""));
    for (const field of message.fields) this.writeField(field, path);
    for (const oneof of message.oneofs) this.writeOneof(oneof, message);
    if (message.types.length > 0) {
      code.accompanying(message.name, "public static partial class Types {\n");
      this.writeTypes(message, path);
      code.write("}\n");
    }
    this.writeExtensions(message, "Extensions", path);
    code.write("}\n");
  }

  private writeField(field: Field, path: readonly string[]): void {
    const { code } = this;
    const { name, keyType, label } = field;
    const spelling = propertyIn(path.at(-1)!);
    const { fieldType, isMessage } = this.types.resolve(field.type, path);
    const map = keyType && `${PROTOBUF}.Collections.MapField<${this.types.resolve(keyType, path).name}, ${fieldType}>`;
    const collection = map ?? (label === "repeated" ? `${REPEATED}<${fieldType}>` : undefined);
    code.summary(field.comment).write(`${obsolescenceOf(field)}public ${collection ?? fieldType} `);
    code.word(name, spelling).write(` ${collection ? GETTER : GETTER_AND_SETTER}\n`);
    code.sibling("public const int ", name, affixed("", spelling, "FieldNumber"), ` = ${field.number};\n`);
    if (collection || (isMessage && !field.isGroup) || !this.tracksPresence(field)) return;
    code.sibling("public bool ", name, affixed("Has", spelling), ` ${GETTER}\n`);
    code.sibling("public void ", name, affixed("Clear", spelling), "() { }\n");
  }

  private tracksPresence({ label, oneof, options }: Field): boolean {
    if (label !== undefined || oneof !== undefined) return true;
    const presence = options.get("features.field_presence") ?? this.file.options.get("features.field_presence");
    return this.file.syntax !== "proto3" && presence !== "IMPLICIT";
  }

  private writeOneof(name: Word, message: Message): void {
    const { code } = this;
    const cases = affixed("", ONEOF, "OneofCase");
    const property = propertyIn(message.name.text);
    code
      .write(`public ${cases.derived(name.text)} `)
      .word(name, affixed("", ONEOF, "Case"))
      .write(` ${GETTER}\n`);
    code.sibling("public void ", name, affixed("Clear", ONEOF), "() { }\n");
    code.sibling("public enum ", name, cases, " {\n").accompanying(name, "None = 0,\n");
    for (const field of message.fields.filter(({ oneof }) => oneof === name)) {
      const spelling = affixed("", property, property.derived(field.name.text) === "None" ? "_" : "");
      code.sibling("", field.name, spelling, ` = ${field.number},\n`);
    }
    code.write("}\n");
  }

  private writeExtensions({ extensions }: Container, className: string, around: readonly string[]): void {
    const { code } = this;
    if (extensions.length === 0) return;
    const typeOf = (type: TypeName) => this.types.resolve(type, around);
    code.accompanying(extensions[0].extended.segments[0], `${this.access} static partial class ${className} {\n`);
    for (const { extended, fields } of extensions) {
      const target = typeOf(extended).name;
      for (const { name, label, type, comment } of fields) {
        const holder = `${PROTOBUF}.${label === "repeated" ? "RepeatedExtension" : "Extension"}<${target}, ${typeOf(type).fieldType}>`;
        code.summary(comment).write(`public static readonly ${holder} `).word(name, propertyIn("")).write(" = null;\n");
      }
    }
    code.write("}\n");
  }
}

const sharedMembers = (self: string): string => `public static ${PROTOBUF}.MessageParser<${self}> Parser ${GETTER}
public static ${PROTOBUF}.Reflection.MessageDescriptor Descriptor ${GETTER}
public ${self}() { }
public ${self}(${self} other) { }
partial void OnConstruction();
public ${self} Clone() ${NO_BODY}
public override bool Equals(object other) ${NO_BODY}
public bool Equals(${self} other) ${NO_BODY}
public override int GetHashCode() ${NO_BODY}
public override string ToString() ${NO_BODY}
public void WriteTo(${PROTOBUF}.CodedOutputStream output) { }
public int CalculateSize() ${NO_BODY}
public void MergeFrom(${self} other) { }
public void MergeFrom(${PROTOBUF}.CodedInputStream input) { }
`;

function extensionAccessors(self: string): string {
  const [single, repeated] = ["Extension", "RepeatedExtension"].map((holder) => `${PROTOBUF}.${holder}<${self}, TValue> extension`);
  return `public TValue GetExtension<TValue>(${single}) ${NO_BODY}
public ${REPEATED}<TValue> GetExtension<TValue>(${repeated}) ${NO_BODY}
public ${REPEATED}<TValue> GetOrInitializeExtension<TValue>(${repeated}) ${NO_BODY}
public void SetExtension<TValue>(${single}, TValue value) { }
public bool HasExtension<TValue>(${single}) ${NO_BODY}
public void ClearExtension<TValue>(${single}) { }
public void ClearExtension<TValue>(${repeated}) { }
`;
}
