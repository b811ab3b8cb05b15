/** Finds what a type's name in a `.proto` file means, and how C# spells it. */

import { UnknownProtoType } from "../../diagnostics/catalogue/generators";
import type { DeclarationWriter, Word } from "../declaration-writer";
import type { GeneratorDiagnostic } from "../generator";
import { globalName, identifier } from "../spellings";
import { namespaceOf, pascalCase } from "./names";
import type { Container, ProtoFile, TypeName } from "./syntax";

export const PROTOBUF = "global::Google.Protobuf";

const SCALARS = new Map(
  Object.entries({
    int: "int32 sint32 sfixed32",
    long: "int64 sint64 sfixed64",
    uint: "uint32 fixed32",
    ulong: "uint64 fixed64",
    double: "double",
    float: "float",
    bool: "bool",
    string: "string",
    [`${PROTOBUF}.ByteString`]: "bytes",
  }).flatMap(([type, names]) => names.split(" ").map((name) => [name, type])),
);

/** A field of one of these messages has the type that it wraps. */
const WRAPPER = /^google\.protobuf\.(Double|Float|U?Int(?:32|64)|Bool|String|Bytes)Value$/;

/** Those of `descriptor.proto`, which custom options extend. */
const OF_REFLECTION = /^\w*(?:Options|DescriptorProto|DescriptorSet|CodeInfo|FeatureSet)$/;

export interface ProtoType {
  /** In C#. */
  readonly name: string;
  /** As the type of a field. */
  readonly fieldType: string;
  readonly isMessage: boolean;
}

/** A message or an enum: its namespace in C#, and its own name after those of the messages around it. */
interface Declared {
  readonly namespace: string;
  readonly names: readonly string[];
  readonly isMessage: boolean;
}

/** What one file sees. */
export interface Imports {
  readonly files: readonly ProtoFile[];
  /** Whether it imports a file that is not at hand, other than those that come with protoc. */
  readonly lacksFile: boolean;
}

export class ProtoTypes {
  readonly diagnostics: GeneratorDiagnostic[] = [];
  /** By their full names. */
  private readonly declared = new Map<string, Declared>();
  private readonly uses = new Map<TypeName, Declared>();

  constructor(
    private readonly file: ProtoFile,
    private readonly imports: Imports,
  ) {
    for (const each of [...imports.files, file]) this.declareAll(each, each, []);
  }

  private declareAll({ types }: Container, file: ProtoFile, outer: readonly string[]): void {
    for (const type of types) {
      const names = [...outer, type.name.text];
      const fullName = [file.package || [], names].flat().join(".");
      this.declared.set(fullName, { namespace: namespaceOf(file), names, isMessage: type.kind === "message" });
      if (type.kind === "message") this.declareAll(type, file, names);
    }
  }

  /** `around` are the messages that the name stands in. The innermost scope that has it wins. */
  resolve(type: TypeName, around: readonly string[]): ProtoType {
    const written = type.segments.map(({ text }) => text).join(".");
    const scalar = type.isAbsolute ? undefined : SCALARS.get(written);
    if (scalar) return { name: scalar, fieldType: scalar, isMessage: false };
    const scope = type.isAbsolute ? [] : [...this.file.package.split(".").filter(Boolean), ...around];
    const candidates = [...scope.map((_, index) => [...scope.slice(0, scope.length - index), written].join(".")), written];
    const found = candidates.map((name) => this.declared.get(name)).find(Boolean);
    if (found) this.uses.set(type, found);
    const declared = found ?? this.guess(type, candidates);
    const name = `${prefixOf(declared)}${declared.names.map(identifier).join(".Types.")}`;
    const wrapped = SCALARS.get(WRAPPER.exec(written)?.[1].toLowerCase() ?? "");
    const fieldType = wrapped ? wrapped + (/string$/i.test(wrapped) ? "" : "?") : name;
    return { name, fieldType, isMessage: found?.isMessage ?? !this.imports.lacksFile };
  }

  /** A type of a file that is not at hand. Packages are written in lower case, and messages start with a capital. */
  private guess({ segments }: TypeName, candidates: readonly string[]): Declared {
    const builtIn = candidates.find((name) => /^google\.protobuf\.[A-Z]/.test(name));
    const words = builtIn?.split(".") ?? segments.map(({ text }) => text);
    const first = Math.min(words.length - 1, ...words.flatMap((word, index) => (/^[A-Z]/.test(word) ? index : [])));
    const names = words.slice(first);
    if (builtIn)
      return { namespace: `Google.Protobuf.${OF_REFLECTION.test(names[0]) ? "Reflection" : "WellKnownTypes"}`, names, isMessage: true };
    if (!this.imports.lacksFile && ![this.file, ...this.imports.files].some(({ fault }) => fault)) {
      const place = { path: this.file.path, start: segments[0].start, end: segments.at(-1)!.end };
      this.diagnostics.push({ ...place, descriptor: UnknownProtoType, args: [words.join(".")] });
    }
    return { namespace: first > 0 ? pascalCase(words.slice(0, first).join(".")) : namespaceOf(this.file), names, isMessage: true };
  }

  /** Makes each name that has been resolved a reference to its class. */
  writeUses(code: DeclarationWriter): void {
    for (const [{ segments }, declared] of this.uses) {
      code.write(`_ = typeof(${prefixOf(declared)}`);
      declared.names.forEach((name, index) => {
        const word = segments[segments.length - declared.names.length + index] as Word | undefined;
        code.write(index > 0 ? ".Types." : "");
        if (word) code.word(word);
        else code.write(identifier(name));
      });
      code.write(");\n");
    }
  }
}

const prefixOf = ({ namespace }: Declared): string => globalName(namespace) + (namespace ? "." : "");
