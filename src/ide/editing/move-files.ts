/** When files move, their namespaces follow the folders, and all that names their types keeps its meaning. */

import type { Document, Solution } from "../../semantics/solution";
import { Flags, SymbolKind } from "../../symbols/kinds";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import type { CodeSymbol } from "../../symbols/symbol";
import { isValidIdentifier } from "../../syntax/characters";
import { isBaseNamespaceDeclaration, isSimpleName } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { ancestors, walk } from "../../syntax/navigation";
import type { BaseNamespaceDeclarationSyntax, SimpleNameSyntax, SyntaxNode, UsingDirectiveSyntax } from "../../syntax/nodes";
import { textOf, treeOf } from "../../syntax/tree";
import { addUsingEdit } from "../add-using";
import { distinctEdits, EditSet, type FileEdit } from "./edit-set";

export interface NamespaceMove {
  readonly document: Document;
  readonly declaration: BaseNamespaceDeclarationSyntax;
  readonly from: string;
  readonly to: string;
}

/** The namespace that a file at `path` has by convention. Undefined outside the project's folder. */
export function namespaceForPath(path: string, folder: string, rootNamespace: string): string | undefined {
  if (folder && !path.startsWith(`${folder}/`)) return undefined;
  const folders = path
    .slice(folder ? folder.length + 1 : 0)
    .split("/")
    .slice(0, -1)
    .flatMap((name) => name.split("."));
  const words = folders
    .filter(Boolean)
    .map((name) => name.replace(/[^\p{L}\p{N}_]/gu, "_"))
    .map((name) => (isValidIdentifier(name) ? name : `_${name}`));
  return [rootNamespace, ...words].filter(Boolean).join(".") || undefined;
}

/** Undefined unless all of the file stands in the one namespace `from`. */
export function namespaceMoveOf(document: Document, from: string, to: string): NamespaceMove | undefined {
  const [declaration, other] = document.tree.root.members;
  const isWhole = declaration && !other && isBaseNamespaceDeclaration(declaration) && !declaration.members.some(isBaseNamespaceDeclaration);
  return isWhole && textOf(declaration.name) === from && from !== to ? { document, declaration, from, to } : undefined;
}

export interface MovePlan {
  readonly edits: EditSet;
  /** The documents whose meaning could change, edited or not. */
  readonly affected: readonly Document[];
}

/** A string says why it cannot be done. */
export function moveNamespaces(moves: readonly NamespaceMove[], solution: Solution): MovePlan | string {
  const byPath = new Map(moves.map((move) => [move.document.path, move]));
  const types = moves.flatMap(({ document, declaration }) =>
    declaration.members.flatMap((member) => document.model.declaredSymbol(member) ?? []),
  );
  const divided = types.find(({ locations }) => locations.some((site) => !byPath.has(treeOf(site).path)));
  if (divided) return `'${divided.name}' has parts in other files, which stay.`;
  const members = (type: CodeSymbol) =>
    type.kind === SymbolKind.NamedType && type.isStatic ? [type, ...type.nestedTypes()].flatMap((each) => each.members()) : [];
  const words = [
    ...moves.map(({ from }) => from.split(".").at(-1)!),
    ...types.flatMap((type) => [type, ...members(type)]).map(({ name }) => name),
  ];
  const names = [...new Set(words.flatMap((name) => [name, name.replace(/Attribute$/, "")]))];
  const documents = solution.projects.flatMap((project) => project.sourcePaths.map((path) => solution.document(path, project.name)!));
  const affected = documents.filter(({ path, tree }) => byPath.has(path) || names.some((name) => tree.names.has(name)));
  const renamed = moves.map(({ document: { path }, declaration: { name }, to }) => ({
    path,
    start: name.start,
    end: name.end,
    newText: to,
  }));
  const edits = new EditSet(distinctEdits([...renamed, ...affected.flatMap((document) => new UseKeeper(document, byPath).edits())]));
  return { edits, affected };
}

/** Works out what one file needs. */
class UseKeeper {
  private readonly found: FileEdit[] = [];
  private readonly wanted = new Map<string, number>();

  constructor(
    private readonly document: Document,
    private readonly moves: ReadonlyMap<string, NamespaceMove>,
  ) {}

  edits(): FileEdit[] {
    const { tree, path } = this.document;
    const emptied: UsingDirectiveSyntax[] = [];
    walk(tree.root, (node) => {
      if (node.kind === SyntaxKind.UsingDirective && this.isEmptied(node)) emptied.push(node);
      else if (isSimpleName(node) && !node.isMissing) this.keep(node);
    });
    // A directive for a namespace that is gone gives its place to a new one, or goes with its line.
    const wanted = [...this.wanted];
    const replaced = emptied.map((using): FileEdit => {
      const next = using.globalKeyword ? undefined : wanted.shift()?.[0];
      const { start, end } = next ? using.namespaceOrType : using;
      return {
        path,
        start,
        end: next ? end : end + /^[ \t]*(?:\r\n?|\n)?/.exec(tree.text.slice(end, end + 200))![0].length,
        newText: next ?? "",
      };
    });
    return [...this.found, ...replaced, ...wanted.map(([namespace, position]) => ({ path, ...addUsingEdit(tree, namespace, position) }))];
  }

  private keep(name: SimpleNameSyntax): void {
    const symbol = this.document.model.symbolOf(name)?.definition;
    const qualifier = qualifierOf(name);
    const isExtension = qualifier !== undefined && symbol !== undefined && isExtensionMember(symbol);
    const named = isExtension || name.parent?.kind === SyntaxKind.Attribute || name.parent?.parent?.kind === SyntaxKind.Attribute;
    const type = symbol?.kind === SymbolKind.NamedType ? symbol : symbol && named ? outermostTypeOf(symbol) : undefined;
    if (type?.container?.kind !== SymbolKind.Namespace || this.document.model.aliasOf(name)) return;
    const move = this.moveOf(type);
    if (qualifier && !isExtension) {
      const prefix = textOf(qualifier).startsWith("global::") ? "global::" : "";
      if (move) this.found.push({ path: this.document.path, start: qualifier.start, end: qualifier.end, newText: prefix + move.to });
      return;
    }
    const own = this.moves.get(this.document.path);
    const home = type.container.fullName;
    // A file that moves loses sight of the namespaces around its old one.
    const namespace = move?.to ?? (own && isWithin(own.from, home) ? home : "");
    const around =
      own?.to ??
      ancestors(name)
        .filter(isBaseNamespaceDeclaration)
        .map((each) => textOf(each.name))
        .reverse()
        .join(".");
    if (!isWithin(around, namespace) && !this.imports(namespace, name) && !this.wanted.has(namespace))
      this.wanted.set(namespace, name.start);
  }

  private moveOf({ locations }: CodeSymbol): NamespaceMove | undefined {
    return locations.length > 0 ? this.moves.get(treeOf(locations[0]).path) : undefined;
  }

  private imports(namespace: string, name: SyntaxNode): boolean {
    const usings = [
      ...ancestors(name).flatMap((node) => ("usings" in node ? node.usings : [])),
      ...this.document.compilation.assembly.outline.globalUsings,
    ];
    return usings.some((using) => !using.alias && textOf(using.namespaceOrType) === namespace);
  }

  private isEmptied({ alias, namespaceOrType }: UsingDirectiveSyntax): boolean {
    const namespace = alias ? undefined : this.document.model.symbolOf(namespaceOrType);
    if (namespace?.kind !== SymbolKind.Namespace || [...this.moves.values()].some(({ to }) => isWithin(to, namespace.fullName)))
      return false;
    const types = namespace.types();
    return types.length > 0 && namespace.namespaces().length === 0 && types.every((type) => this.moveOf(type));
  }
}

const isWithin = (inner: string, outer: string): boolean => outer === "" || `${inner}.`.startsWith(`${outer}.`);

const isExtensionMember = (symbol: CodeSymbol): boolean =>
  (symbol.kind === SymbolKind.Method && symbol.has(Flags.Extension)) || symbol.containingType?.extensionParameter !== undefined;

function outermostTypeOf(symbol: CodeSymbol): NamedTypeSymbol | undefined {
  const type = symbol.containingType;
  return type?.extensionParameter ? type.containingType : type;
}

function qualifierOf(name: SimpleNameSyntax): SyntaxNode | undefined {
  const { parent } = name;
  if (parent?.kind === SyntaxKind.QualifiedName) return parent.right === name ? parent.left : undefined;
  if (parent?.kind === SyntaxKind.MemberBindingExpression) return parent;
  return parent?.kind === SyntaxKind.SimpleMemberAccessExpression && parent.name === name ? parent.expression : undefined;
}
