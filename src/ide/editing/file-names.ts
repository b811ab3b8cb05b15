/** Files that are called after their types. */

import type { Solution } from "../../semantics/solution";
import { SymbolKind } from "../../symbols/kinds";
import type { CodeSymbol } from "../../symbols/symbol";
import { treeOf } from "../../syntax/tree";

export interface FileRename {
  readonly from: string;
  readonly to: string;
}

/** The `Box` of `Shapes/Box.cs`, `Box.Parts.cs` and `Box{T}.cs`. */
const STEM = /(?<=^|\/)[^/.{`]+(?=[^/]*$)/;

export const stemOf = (path: string): string => STEM.exec(path)?.[0] ?? "";

export const pathBeside = (path: string, name: string): string => path.replace(/[^/]*$/, () => `${name}.cs`);

/** On many disks, names that differ only in case are one file. */
export function isPathTaken(path: string, { projects }: Solution): boolean {
  return projects.some(({ input }) => input.documents.some((document) => document.path.toLowerCase() === path.toLowerCase()));
}

/** The files of a type that is to have another name. One that belongs to a markup file, as `Index.razor.cs` does, keeps its name. */
export function filesFollowing(symbol: CodeSymbol, newName: string, solution: Solution): FileRename[] {
  if (symbol.kind !== SymbolKind.NamedType || symbol.containingType) return [];
  return [...new Set(symbol.declarations.map((declaration) => treeOf(declaration).path))]
    .filter((path) => stemOf(path) === symbol.name && path.endsWith(".cs") && !isCompanion(path))
    .map((from) => ({ from, to: from.replace(STEM, () => newName) }))
    .filter(({ to }) => !isPathTaken(to, solution));
}

export const isCompanion = (path: string): boolean => /\.(?:razor|cshtml|a?xaml|designer|g)\.cs$/i.test(path);
