/** Gives the types of a file the namespace that its folder calls for, and mends the usings and the qualified names that lead to them. */

import { simpleNameOf, standaloneOf } from "../../../../syntax/name-syntax";
import { usingListsOf } from "../../../../semantics/diagnostics/unneeded-usings";
import type { SemanticModel } from "../../../../semantics/semantic-model";
import type { Document } from "../../../../semantics/solution";
import { escapeName } from "../../../../symbols/display/display-types";
import { Flags, SymbolKind } from "../../../../symbols/kinds";
import type { NamedTypeSymbol } from "../../../../symbols/named-type";
import { type CodeSymbol, NONE } from "../../../../symbols/symbol";
import { isValidIdentifier } from "../../../../syntax/characters";
import { isBaseNamespaceDeclaration } from "../../../../syntax/facts";
import { SyntaxKind } from "../../../../syntax/kind";
import { findAncestor, isToken } from "../../../../syntax/navigation";
import type { BaseNamespaceDeclarationSyntax, SyntaxNode } from "../../../../syntax/nodes";
import { textOf, treeOf } from "../../../../syntax/tree";
import { addUsingEdit } from "../../../add-using";
import { CodeWriter } from "../../../editing/code-writer";
import { withoutSpace } from "../../../editing/comments";
import { distinctEdits, type FileEdit, inFile, replacing } from "../../../editing/edit-set";
import { namesWithin } from "../../../editing/expressions";
import { findAllReferences } from "../../../references/counterparts";
import { sourceTypesOf } from "../../../references/family";
import type { Reference } from "../../../references/find-references";
import type { ActionContext, Plan, Refactoring } from "../../action";
import { qualifierOf } from "../../names";
import { reflectionCautionOf } from "../../uses";
import { onlyNamespaceAt } from "./namespace-form";

export const matchNamespace: Refactoring = {
  name: "match-namespace",
  kind: "refactor.move",
  offer(context) {
    const declaration = onlyNamespaceAt(context);
    const wanted = declaration && namespaceOfFolder(context.document);
    if (!wanted || wanted === nameOf(declaration)) return [];
    return [{ title: `Change the namespace to '${wanted}'`, plan: () => plan(declaration, wanted, context) }];
  },
};

const nameOf = ({ name }: BaseNamespaceDeclarationSyntax): string => withoutSpace(textOf(name)).replaceAll("@", "");

const spelled = (namespace: string): string => namespace.split(".").map(escapeName).join(".");

const foldersOf = (path: string): string[] => path.split("/").slice(0, -1);

/** Without a project file, the root is the one that another file shows, whose namespace ends in its own folders. */
function namespaceOfFolder({ project, path, compilation }: Document): string | undefined {
  const { folder, properties } = project.input.options.build ?? {};
  const prefix = folder ? `${folder}/` : "";
  const rootShownBy = ({ root, path: other }: Document["tree"]): string[] => {
    const declaration = other === path ? undefined : root.members.find(isBaseNamespaceDeclaration);
    const [name, ending] = [
      `.${declaration ? nameOf(declaration) : ""}`,
      foldersOf(other)
        .map((each) => `.${each}`)
        .join(""),
    ];
    return declaration && name.endsWith(ending) ? [name.slice(1, name.length - ending.length)] : [];
  };
  const root = properties?.RootNamespace ?? (folder === undefined ? compilation.trees.flatMap(rootShownBy).at(0) : project.name);
  if (root === undefined || !path.startsWith(prefix)) return undefined;
  const parts = [root, ...foldersOf(path.slice(prefix.length))].flatMap((part) => part.split(".")).filter(Boolean);
  const names = parts.map((part) => part.replace(/[^\p{L}\p{N}_]/gu, "_").replace(/^\p{N}/u, "_$&"));
  return names.length > 0 && names.every((name) => isValidIdentifier(`@${name}`)) ? names.join(".") : undefined;
}

/** Whether code in `inner` sees the types of `outer` without a using. */
const liesIn = (inner: string, outer: string): boolean => outer === "" || `${inner}.`.startsWith(`${outer}.`);

function plan(declaration: BaseNamespaceDeclarationSyntax, wanted: string, { model, tree, document }: ActionContext): Plan[] | string {
  const { solution } = document;
  const old = nameOf(declaration);
  const types = declaration.members.map((member) => model.declaredSymbol(member)).filter((symbol) => symbol?.kind === SymbolKind.NamedType);
  const split = types.find(({ declarations }) => declarations.some((each) => treeOf(each) !== tree));
  if (split) return `'${split.name}' has a part in another file, which would stay in '${old}'.`;
  const references = types
    .flatMap((type) => [type, ...extensionsIn(type)])
    .flatMap((symbol) => findAllReferences(solution, symbol).references);
  const edits = [
    ...inFile(tree.path, [replacing(declaration.name, spelled(wanted))]),
    ...references.flatMap((reference) => following(reference, wanted, tree.path)),
    ...inFile(
      tree.path,
      namespacesLost(declaration, wanted, model).map((namespace) => addUsingEdit(tree, namespace, declaration.start)),
    ),
  ];
  const isLeftEmpty = !sourceTypesOf(solution).some(
    ({ containingNamespace, declarations }) =>
      liesIn(containingNamespace!.fullName, old) && declarations.some((each) => treeOf(each).path !== tree.path),
  );
  const common = {
    names: types.map(({ name }) => name),
    affects: references.map(({ site }) => site),
    caution: reflectionCautionOf([types[0]?.containingNamespace ?? NONE].flat(), solution),
  };
  const kept = { ...common, edits: distinctEdits(edits) };
  if (!isLeftEmpty || liesIn(wanted, old)) return [kept];
  // A using of a namespace that is no more would be an error, unless a library has that namespace too.
  return [{ ...common, edits: withoutUsingsOf(old, wanted, kept.edits, solution.documents) }, kept];
}

const extensionsIn = (type: NamedTypeSymbol): CodeSymbol[] =>
  type.has(Flags.Extension)
    ? [
        ...type.members().filter((member) => member.has(Flags.Extension)),
        ...type.nestedTypes().flatMap((block) => (block.name ? NONE : block.members())),
      ]
    : [];

/** A qualified name gets the new namespace, and any other use a using, unless it sees that namespace anyway. */
function following({ site, model, symbol, isImplicit }: Reference, wanted: string, home: string): FileEdit[] {
  const { tree } = model;
  const node = isToken(site) ? site.parent! : site;
  const name = simpleNameOf(node);
  const isType = symbol.kind === SymbolKind.NamedType;
  if (isType && (isImplicit || !name || model.aliasOf(name))) return [];
  const cref = name?.parent!.kind === SyntaxKind.NameMemberCref ? name.parent.parent : undefined;
  const qualifier = cref?.kind === SyntaxKind.QualifiedCref ? cref.container : name && qualifierOf(name);
  const meant = qualifier && model.symbolOf(qualifier);
  if (meant?.kind === SymbolKind.Namespace)
    return inFile(tree.path, [replacing(qualifier!, (textOf(qualifier!).startsWith("global::") ? "global::" : "") + spelled(wanted))]);
  if (tree.path === home || meant?.kind === SymbolKind.NamedType || seesNamespace(node, wanted, model)) return [];
  return inFile(tree.path, [addUsingEdit(tree, wanted, site.start)]);
}

const isUsingOf =
  (namespace: string) =>
  (using: SyntaxNode): boolean =>
    withoutSpace(textOf(using))
      .replaceAll("@", "")
      .replace(/^global/, "") === `using${namespace};`;

function seesNamespace(node: SyntaxNode, namespace: string, model: SemanticModel): boolean {
  const around = findAncestor(node, isBaseNamespaceDeclaration);
  const own = around && model.declaredSymbol(around);
  return (
    (own?.kind === SymbolKind.Namespace && liesIn(own.fullName, namespace)) || usingListsOf(model.tree).flat().some(isUsingOf(namespace))
  );
}

/** The namespaces around the old one whose types or extensions the file uses, and would no longer see. */
function namespacesLost(declaration: BaseNamespaceDeclarationSyntax, wanted: string, model: SemanticModel): string[] {
  const lost = declaration.members.flatMap(namesWithin).flatMap((name) => {
    const symbol = model.symbolOf(name);
    const isExtension =
      symbol?.kind !== SymbolKind.NamedType && symbol?.containingType && (symbol.has(Flags.Extension) || !symbol.containingType.name);
    const isNamed = standaloneOf(name) === name && (symbol?.kind === SymbolKind.NamedType || name.parent!.kind === SyntaxKind.Attribute);
    const isForeign =
      (isExtension || isNamed) && symbol && !(symbol.containingType ?? symbol).declarations.some((each) => treeOf(each) === model.tree);
    return isForeign ? (symbol.containingNamespace?.fullName ?? NONE) : NONE;
  });
  const imported = usingListsOf(model.tree).flat();
  return [...new Set(lost)]
    .filter((each) => liesIn(nameOf(declaration), each) && !liesIn(wanted, each) && !imported.some(isUsingOf(each)))
    .sort();
}

/** Where a file gets the new using, that takes the place of the old. */
function withoutUsingsOf(old: string, wanted: string, edits: readonly FileEdit[], documents: readonly Document[]): FileEdit[] {
  const addsUsing = ({ newText }: FileEdit): boolean => newText.trim() === `using ${spelled(wanted)};`;
  const stale = documents.flatMap((document) =>
    usingListsOf(document.tree)
      .flat()
      .filter(isUsingOf(old))
      .map((using) => ({ document, using })),
  );
  const changes = stale.flatMap(({ document, using }) => {
    const isNeeded = using.globalKeyword !== undefined || edits.some((edit) => edit.path === document.path && addsUsing(edit));
    return inFile(document.path, [isNeeded ? replacing(using.namespaceOrType, spelled(wanted)) : new CodeWriter(document).removing(using)]);
  });
  return distinctEdits([
    ...edits.filter((edit) => !(addsUsing(edit) && stale.some(({ document }) => document.path === edit.path))),
    ...changes,
  ]);
}
