/** Calls that a method marked `[InterceptsLocation]` runs in place of, and the location by which such a method names a call. */

import { XXH3_128 } from "xxh3-ts";
import type { AttributeData } from "../../symbols/constant";
import { SymbolKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import { SyntaxKind } from "../../syntax/kind";
import type { SimpleNameSyntax, SyntaxNode } from "../../syntax/nodes";
import { type SyntaxTree, treeOf } from "../../syntax/tree";
import type { SourceText } from "../../text/source-text";
import type { Compilation } from "../compilation";
import { simpleNameOf } from "../../syntax/name-syntax";

const ATTRIBUTE = "System.Runtime.CompilerServices.InterceptsLocationAttribute";
const CHECKSUM_BYTES = 16;
const OFFSET_BYTES = 4;

/** The arguments of `[InterceptsLocation(version, data)]`. */
export interface InterceptableLocation {
  readonly version: 1;
  /** In base64: the checksum of the file's text, the offset of the method's name, and the file's name. */
  readonly data: string;
  readonly name: SimpleNameSyntax;
}

/** Undefined unless the syntax calls a method by its name. */
export function interceptableLocationOf(call: SyntaxNode): InterceptableLocation | undefined {
  const name = calledNameOf(call);
  if (!name) return undefined;
  const tree = treeOf(call);
  return {
    version: 1,
    data: Buffer.concat([placeOf(tree, name.start), Buffer.from(tree.path.split("/").at(-1)!)]).toString("base64"),
    name,
  };
}

/** Finds the interceptors of a project once, and gives the one for a call. */
export function interceptorsOf({ assembly, trees }: Compilation): (call: SyntaxNode) => MethodSymbol | undefined {
  const byPlace = new Map<string, MethodSymbol>();
  for (const tree of trees) {
    if (!tree.names.has("InterceptsLocation") && !tree.names.has("InterceptsLocationAttribute")) continue;
    for (const owner of new Set(assembly.codeUnitsIn(tree.root).map((unit) => unit.owner))) {
      if (owner.kind !== SymbolKind.Method) continue;
      for (const attribute of owner.attributes) if (attribute.type.fullName === ATTRIBUTE) byPlace.set(keyOf(attribute), owner);
    }
  }
  return (call) => {
    const name = byPlace.size > 0 ? calledNameOf(call) : undefined;
    if (!name) return undefined;
    const tree = treeOf(call);
    const { line, character } = tree.source.positionAt(name.start);
    return byPlace.get(placeOf(tree, name.start).toString("hex")) ?? byPlace.get([tree.path, line + 1, character + 1].join());
  };
}

/** The older form of the attribute takes a path, a line and a character. */
function keyOf({ arguments: args }: AttributeData): string {
  const values = args.map(({ value }) => String(value));
  return values.length === 2 ? Buffer.from(values[1], "base64").toString("hex", 0, CHECKSUM_BYTES + OFFSET_BYTES) : values.join();
}

function calledNameOf(call: SyntaxNode): SimpleNameSyntax | undefined {
  return call.kind === SyntaxKind.InvocationExpression ? simpleNameOf(call.expression) : undefined;
}

function placeOf({ source }: SyntaxTree, offset: number): Buffer {
  const place = Buffer.alloc(CHECKSUM_BYTES + OFFSET_BYTES);
  place.write(checksumOf(source), "hex");
  place.writeInt32LE(offset, CHECKSUM_BYTES);
  return place;
}

const checksums = new WeakMap<SourceText, string>();

/** XXH3-128 of the UTF-16 text, in hexadecimal. */
function checksumOf(source: SourceText): string {
  let checksum = checksums.get(source);
  if (checksum === undefined) {
    checksum = XXH3_128(Buffer.from(source.text, "utf16le"))
      .toString(16)
      .padStart(2 * CHECKSUM_BYTES, "0");
    checksums.set(source, checksum);
  }
  return checksum;
}
