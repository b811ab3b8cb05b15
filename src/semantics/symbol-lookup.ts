/** From an id back to its symbol. */

import { bindType } from "../binding/lookup/types";
import { DISCARD } from "../diagnostics/diagnostic";
import { symbolsWithId } from "../symbols/display/documentation-id";
import { SymbolKind } from "../symbols/kinds";
import { type CodeSymbol, NONE } from "../symbols/symbol";
import type { TypeSymbol } from "../symbols/types";
import { SyntaxKind } from "../syntax/kind";
import { parseType } from "../syntax/parse";
import { meaningAt } from "./meaning";
import type { Project } from "./project";
import { MEMBER_MARK, memberKey, tokenWithId } from "./symbol-ids";

export interface FoundSymbol {
  readonly symbol: CodeSymbol;
  /** The project in which it was found: the one that declares it, if any does. */
  readonly project: Project;
}

export function findSymbolById(id: string, projects: readonly Project[]): FoundSymbol | undefined {
  let seen: FoundSymbol | undefined;
  for (const project of projects) {
    const symbol = symbolIn(id, project);
    if (symbol && symbol.assembly === project.compilation.assembly) return { symbol, project };
    seen ??= symbol && { symbol, project };
  }
  return seen;
}

function symbolIn(id: string, project: Project): CodeSymbol | undefined {
  const direct = id.startsWith("@")
    ? declaredWithId(id, project)
    : symbolsWithId(id, project.compilation.assembly.env.globalNamespace).at(0);
  const mark = id.lastIndexOf(MEMBER_MARK);
  if (direct || mark < 0 || id.split(MEMBER_MARK).length > MAX_STEPS) return direct;
  const owner = symbolIn(id.slice(0, mark), project);
  return owner && heldBy(owner).find((symbol) => memberKey(symbol) === id.slice(mark + 1));
}

/** Bounds the work for an id that is all slashes. Paths account for most steps of a real one. */
const MAX_STEPS = 64;

function declaredWithId(id: string, project: Project): CodeSymbol | undefined {
  const path = project.sourcePaths.find((each) => id.startsWith(`@${each}#`));
  if (path === undefined) return typeWrittenAs(id.slice(1), project);
  const model = project.compilation.modelOf(project.treeOf(path));
  const offset = /^\d+$/.exec(id.slice(path.length + 2));
  if (offset) return meaningAt(model, Number(offset[0])).symbol;
  const declaration = tokenWithId(id, model.tree)?.parent;
  return declaration && model.declaredSymbol(declaration.kind === SyntaxKind.IdentifierName ? declaration.parent!.parent! : declaration);
}

/** An array, a pointer or `dynamic`, which nothing declares. */
function typeWrittenAs(text: string, { compilation }: Project): TypeSymbol | undefined {
  const { root, diagnostics } = parseType(text.replace(/\*(?=[,\]])/g, ""));
  if (diagnostics.length > 0 || compilation.trees.length === 0) return undefined;
  const type = bindType(root, compilation.assembly.scopeAt(compilation.trees[0].root), DISCARD);
  return type.containsError ? undefined : type;
}

function heldBy(owner: CodeSymbol): readonly CodeSymbol[] {
  switch (owner.kind) {
    case SymbolKind.Method:
      return [...owner.parameters, ...owner.typeParameters];
    case SymbolKind.Property:
      return owner.parameters;
    case SymbolKind.NamedType:
      return [...owner.typeParameters, ...owner.members(), ...owner.nestedTypes()];
    default:
      return NONE;
  }
}
