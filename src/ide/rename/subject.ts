/** What a rename is about, and why some things cannot be renamed. */

import { withoutAttributeSuffix } from "../../binding/declarations/attributes/attributes";
import { tokenAt } from "../../semantics/meaning";
import type { Solution } from "../../semantics/solution";
import type { AssemblySymbol, NamespaceSymbol } from "../../symbols/assembly";
import { isOperator } from "../../symbols/inheritance";
import { Flags, MethodKind, SymbolKind } from "../../symbols/kinds";
import { isMember } from "../../symbols/signatures";
import { unqualifiedName } from "../../binding/symbols/members/explicit-interface";
import { ExtensionImplementation } from "../../binding/symbols/members/extension-implementation";
import type { CodeSymbol } from "../../symbols/symbol";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxToken } from "../../syntax/nodes";
import { type SyntaxTree, treeOf } from "../../syntax/tree";
import { familyOf } from "../references/family";

/** A constructor or a destructor stands for its type. */
export function renamedBy(symbol: CodeSymbol): CodeSymbol {
  const { definition } = symbol;
  if (definition.kind !== SymbolKind.Method) return definition;
  if (definition instanceof ExtensionImplementation) return renamedBy(definition.member);
  return isNamedAfterType(definition) ? definition.containingType! : (definition.associated ?? definition);
}

export function isNamedAfterType(symbol: CodeSymbol): boolean {
  const kind = symbol.kind === SymbolKind.Method ? symbol.methodKind : undefined;
  return kind === MethodKind.Constructor || kind === MethodKind.StaticConstructor || kind === MethodKind.Destructor;
}

/** `Dispose` for `System.IDisposable.Dispose`. */
export const plainNameOf = (symbol: CodeSymbol): string => (isMember(symbol) ? unqualifiedName(symbol) : symbol.name);

/** The name at a position, if it spells the symbol. `var`, `new` and `this` stand for one without naming it. */
export function nameAt(tree: SyntaxTree, position: number, symbol: CodeSymbol): SyntaxToken | undefined {
  const token = tokenAt(tree, position);
  const name = plainNameOf(symbol);
  return token?.kind === SyntaxKind.IdentifierToken && [name, withoutAttributeSuffix(name)].includes(token.text) ? token : undefined;
}

/** Undefined when the symbol can be renamed. */
export function obstacleToRenaming(symbol: CodeSymbol, solution: Solution): string | undefined {
  const name = plainNameOf(symbol);
  if (isMember(symbol) && (isOperator(symbol) || symbol.has(Flags.Indexer))) return "An operator or an indexer has no name to change.";
  if (symbol.kind === SymbolKind.Field && symbol.tupleIndex >= 0)
    return `'${name}' is an element of a tuple, which has no one declaration.`;
  if (symbol.containingType?.has(Flags.Anonymous)) return `'${name}' is a member of an anonymous type, which has no one declaration.`;
  if (symbol.kind === SymbolKind.Namespace) return obstacleInNamespace(symbol, solution);
  if (symbol.kind === SymbolKind.Alias && symbol.directive.kind !== SyntaxKind.UsingDirective)
    return `'${name}' is an extern alias. Change it in the project's references.`;
  const isWritten = symbol.locations.some((site) => (site as SyntaxToken).text === name && solution.documentOf(treeOf(site)));
  if (!isWritten) return `'${name}' is not declared in the workspace's source.`;
  const fixed = isMember(symbol) ? [...familyOf(symbol, solution)].find(({ locations }) => locations.length === 0) : undefined;
  return fixed && !(fixed instanceof ExtensionImplementation)
    ? `'${name}' must keep the name of '${String(fixed)}', which is not declared in source.`
    : undefined;
}

/** Renaming `System` in `namespace System.Runtime.CompilerServices` would also rename every use of the library's. */
function obstacleInNamespace({ fullName }: NamespaceSymbol, solution: Solution): string | undefined {
  const declares = ({ globalNamespace }: AssemblySymbol): boolean =>
    fullName.split(".").reduce<NamespaceSymbol | undefined>((outer, part) => outer?.namespaceNamed(part), globalNamespace) !== undefined;
  const isInLibrary = solution.projects.some(({ input }) => input.assemblies.some(({ assembly }) => declares(assembly)));
  return isInLibrary ? `A library declares the namespace '${fullName}'.` : undefined;
}
