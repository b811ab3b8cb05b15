/** Finds types by their metadata names, and any symbol by its documentation id. An answer that is not one symbol says why. */

import type { NamespaceSymbol } from "../../symbols/assembly";
import { documentationId, symbolsWithId } from "../../symbols/display/documentation-id";
import { SymbolKind } from "../../symbols/kinds";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import type { Compilation } from "../compilation";
import { typesBelow } from "./facts";
import { membersOf } from "./members";

export interface Lookup {
  readonly status: "found" | "ambiguous" | "notFound";
  /** The one symbol, or all the candidates. */
  readonly symbols: readonly CodeSymbol[];
  /** A name that would find what was probably meant. */
  readonly suggestion?: string;
}

/**
 * As Roslyn's `GetTypeByMetadataName`: the project's own assembly, then the core library, then exactly one match among the
 * other references. Accessibility is ignored, and so are references that only an extern alias reaches.
 */
export function lookupMetadataName(compilation: Compilation, metadataName: string): Lookup {
  const [outermost, ...nested] = metadataName.split("+");
  const { assembly } = compilation;
  const declared = rootsOf(compilation).flatMap((root) => root.typesByMetadataName(outermost));
  const core = assembly.core.object.assembly;
  const tiers = [
    declared.filter((type) => type.assembly === assembly),
    declared.filter((type) => type.assembly === core),
    declared.filter((type) => type.assembly !== assembly && type.assembly !== core),
  ];
  for (const tier of tiers) {
    const types = nested.reduce((outer, name) => (outer.length > 1 ? outer : nestedIn(outer.at(0), name)), tier);
    if (types.length > 0) return answerWith(types);
  }
  return { status: "notFound", symbols: NONE, suggestion: suggestType(compilation, metadataName) };
}

/** `M:Shop.Cart.Add(System.String)` picks one overload. Without a signature, or without the prefix, all are candidates. */
export function lookupDocumentationId(compilation: Compilation, id: string): Lookup {
  const exact = rootsOf(compilation).flatMap((root) => symbolsWithId(id, root));
  const own = exact.filter((symbol) => symbol.assembly === compilation.assembly);
  if (exact.length > 0) return answerWith(own.length > 0 || exact[0].kind === SymbolKind.Namespace ? [own.at(0) ?? exact[0]] : exact);

  const name = id.replace(/^\w:/, "").replace(/\(.*/, "");
  const dot = name.lastIndexOf(".");
  const typesCalled = (dotted: string): CodeSymbol[] => rootsOf(compilation).flatMap((root) => symbolsWithId(`T:${dotted}`, root));
  const members = typesCalled(name.slice(0, Math.max(dot, 0))).flatMap((type) =>
    membersOf(type as NamedTypeSymbol, {
      name: name
        .slice(dot + 1)
        .replace("#", ".")
        .replace(/``\d+$/, ""),
      includeNonPublic: true,
    }),
  );
  const namesakes = [...typesCalled(name), ...members];
  if (namesakes.length > 0 && !id.includes("(")) return answerWith(namesakes);
  const meant = namesakes.at(0) ?? similarTypes(compilation, name).at(0);
  return { status: "notFound", symbols: namesakes, suggestion: meant && documentationId(meant) };
}

const answerWith = (symbols: readonly CodeSymbol[]): Lookup => ({ status: symbols.length === 1 ? "found" : "ambiguous", symbols });

/** The global namespaces of the project and of its references, its own first. */
export function rootsOf({ assembly, references }: Compilation): NamespaceSymbol[] {
  const visible = references.filter(({ aliases }) => !aliases?.length || aliases.includes("global"));
  return [...new Set([assembly.globalNamespace, ...visible.map((reference) => reference.assembly.globalNamespace)])];
}

function nestedIn(type: NamedTypeSymbol | undefined, metadataName: string): NamedTypeSymbol[] {
  const [name, arity = "0"] = metadataName.split("`");
  return type?.typesNamed(name).filter((nested) => nested.arity === Number(arity)) ?? [];
}

function suggestType(compilation: Compilation, name: string): string | undefined {
  return similarTypes(compilation, name).at(0)?.fullName;
}

/** Those that differ only in case, arity and the sign for nesting; failing that, those of the same simple name. */
function similarTypes(compilation: Compilation, name: string): NamedTypeSymbol[] {
  const plain = (text: string): string =>
    text
      .replace(/`\d+|<.*>/g, "")
      .replaceAll("+", ".")
      .toLowerCase();
  const wanted = plain(name);
  const simpleName = wanted.slice(wanted.lastIndexOf(".") + 1);
  const namesakes = rootsOf(compilation)
    .flatMap(typesBelow)
    .filter((type) => type.name.toLowerCase() === simpleName);
  return [...namesakes.filter((type) => plain(type.fullName) === wanted), ...namesakes];
}
