/**
 * The names that SCIP knows symbols by: `diesis nuget Shop . Shop/Till#Add(1x3kq9).`. One is made from the assembly's name and the
 * symbol's signature alone, so the repository that declares a symbol and one that has it from a package agree on it.
 */

import { displaySymbol } from "../../src/symbols/display/display";
import { documentationId } from "../../src/symbols/display/documentation-id";
import { Flags, MethodKind, SymbolKind, TypeKind } from "../../src/symbols/kinds";
import type { CodeSymbol } from "../../src/symbols/symbol";

export class SymbolNames {
  private readonly paths = new Map<CodeSymbol, string | undefined>();

  /** Undefined for a symbol that no other document can name. */
  of({ definition }: CodeSymbol): string | undefined {
    const path = this.pathOf(definition);
    // Assemblies share their namespaces.
    const origin = definition.kind === SymbolKind.Namespace ? ". ." : `nuget ${definition.assembly?.name.replaceAll(" ", "  ") ?? "."}`;
    return path ? `diesis ${origin} . ${path}` : undefined;
  }

  private pathOf(symbol: CodeSymbol): string | undefined {
    if (symbol.kind === SymbolKind.Namespace && symbol.isGlobal) return "";
    if (!this.paths.has(symbol)) {
      const own = descriptorOf(symbol);
      const outer = own && symbol.container ? this.pathOf(symbol.container.definition) : undefined;
      this.paths.set(symbol, outer === undefined ? undefined : outer + own!);
    }
    return this.paths.get(symbol);
  }
}

function descriptorOf(symbol: CodeSymbol): string | undefined {
  if (symbol.kind === SymbolKind.NamedType && symbol.typeKind === TypeKind.Extension)
    return `extension$${digest(String(symbol.extensionParameter?.type))}#`;
  if (symbol.name === "") return undefined;
  const name = escaped(symbol.name);
  switch (symbol.kind) {
    case SymbolKind.Namespace:
      return `${name}/`;
    case SymbolKind.NamedType:
      if (symbol.isError || symbol.has(Flags.FileLocal | Flags.Anonymous | Flags.Script)) return undefined;
      return `${symbol.arity > 0 ? escaped(`${symbol.name}\`${symbol.arity}`) : name}#`;
    case SymbolKind.Method:
      return LOCAL_METHODS.includes(symbol.methodKind) ? undefined : `${name}(${overloadOf(symbol)}).`;
    case SymbolKind.Property:
      return symbol.parameters.length > 0 ? `${name}(${overloadOf(symbol)}).` : `${name}.`;
    case SymbolKind.Field:
      return symbol.tupleIndex < 0 ? `${name}.` : undefined;
    case SymbolKind.Event:
      return `${name}.`;
    case SymbolKind.Parameter:
      return symbol.has(Flags.Implicit) ? undefined : `(${name})`;
    case SymbolKind.TypeParameter:
      return `[${name}]`;
    default:
      return undefined;
  }
}

const LOCAL_METHODS = [MethodKind.LocalFunction, MethodKind.AnonymousFunction, MethodKind.BuiltinOperator];

/** Unlike a count, it stays when another overload comes or goes. */
function overloadOf(symbol: CodeSymbol): string {
  const id = documentationId(symbol);
  const signature = id === undefined ? displaySymbol(symbol) : /(?:``\d+)?(?:\(.*)?$/.exec(id)![0];
  return signature && digest(signature);
}

/** FNV-1a, which only has to tell a few overloads apart. */
function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36);
}

const escaped = (name: string): string => (/^[\w+$-]+$/.test(name) ? name : `\`${name.replaceAll("`", "``")}\``);
