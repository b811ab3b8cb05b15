/** Finds the code that edits can bear on: the members that they lie in, and the users of each name whose declaration they change. */

import { declaringToken } from "../../syntax/name-syntax";
import type { Document } from "../../semantics/solution";
import { addTo } from "../../symbols/metadata/multimap";
import { isMember } from "../../symbols/signatures";
import { NONE } from "../../symbols/symbol";
import {
  hasModifier,
  isAccessorDeclaration,
  isBaseFieldDeclaration,
  isBaseNamespaceDeclaration,
  isBaseTypeDeclaration,
  isMemberDeclaration,
  isTypeDeclaration,
} from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { children, findNode, isToken, walk } from "../../syntax/navigation";
import type { SyntaxNode, SyntaxNodeOrToken } from "../../syntax/nodes";
import { type SyntaxTree, textOf } from "../../syntax/tree";
import type { TextSpan } from "../../text/source-text";
import { withoutSpace } from "../editing/comments";
import type { FileSpan } from "../editing/edit-set";
import { documentsAt, type Trial } from "../editing/trial";
import { type Clues, cluesFor, cluesForNames, NAMELESS_CONSTRUCTIONS } from "../references/clues";

/** The owner of a type that lies in no other. */
export const OUTSIDE_TYPES = "";

export interface Reach {
  /** By path, in the text before the edits. Each stands for all the members that it touches. */
  readonly spans: ReadonlyMap<string, readonly TextSpan[]>;
  /** Of the declarations that come, go or change. */
  readonly names: ReadonlySet<string>;
  /** Of the types whose members come, go or change, and whether one of those is a public field or property. */
  readonly owners: ReadonlyMap<string, boolean>;
}

export interface ReachOptions {
  readonly affects: readonly FileSpan[];
  /** What else to look for in every file. */
  readonly clues?: readonly Clues[];
  /** Only names change, so a signature that mentions one is as it was. */
  readonly isRename?: boolean;
  /** Leaves out the users of changed declarations, and so costs no more than the edited members. */
  readonly isQuick?: boolean;
}

interface Declaration {
  readonly node: SyntaxNode;
  readonly document: Document;
}

export function reachOf(trial: Trial, { affects, clues = NONE, isRename = false, isQuick }: ReachOptions): Reach {
  const { before, edits } = trial;
  const spans = new Map<string, TextSpan[]>();
  const names = new Set<string>();
  const owners = new Map<string, boolean>();
  for (const span of [...[...edits.byPath.values()].flat(), ...affects]) addTo(spans, span.path, span);
  const search = (clue: Clues, documents = before.documents): void => {
    for (const { path, tree } of isQuick ? NONE : documents) for (const span of mentionsIn(tree, clue)) addTo(spans, path, span);
  };
  for (const clue of clues) search(clue);
  for (const { node, document } of changedDeclarations(trial, isRename)) {
    const old = before.document(document.path, document.project.name);
    if (node.kind === SyntaxKind.UsingDirective || isBaseNamespaceDeclaration(node)) {
      const isGlobal = node.kind === SyntaxKind.UsingDirective && node.globalKeyword && !isQuick;
      const files = isGlobal ? before.documents.filter(({ project }) => project.name === document.project.name) : old ? [old] : NONE;
      for (const { path, text } of isRename ? NONE : files) addTo(spans, path, { start: 0, end: text.length });
      continue;
    }
    const owner = declaringToken(node.parent!)?.text ?? OUTSIDE_TYPES;
    owners.set(owner, owners.get(owner) === true || isPublicData(node));
    const found = cluesOf(node, document);
    for (const clue of found) for (const name of clue.names) names.add(name);
    for (const clue of found) search(clue, isPrivateToFile(node) ? (old ? [old] : []) : undefined);
    const inOldText = (offset: number): number => (document.solution === before ? offset : edits.offsetBefore(document.path, offset));
    for (const { start, end } of old && !isRename ? constructorsOf(node.parent!) : NONE)
      addTo(spans, document.path, { start: inOldText(start), end: inOldText(end) });
  }
  return { spans, names, owners };
}

const isPublicData = (node: SyntaxNode): boolean =>
  (node.kind === SyntaxKind.FieldDeclaration || node.kind === SyntaxKind.PropertyDeclaration) &&
  hasModifier(node.modifiers, SyntaxKind.PublicKeyword);

/** A constructor has to set the fields of its type, and calls one of its base. */
function constructorsOf(type: SyntaxNode): readonly SyntaxNode[] {
  return isTypeDeclaration(type) ? type.members.filter(({ kind }) => kind === SyntaxKind.ConstructorDeclaration) : NONE;
}

function mentionsIn(tree: SyntaxTree, { names, uses, pattern }: Clues): TextSpan[] {
  const isNamed = names.some((name) => tree.names.has(name));
  if (!pattern) return isNamed ? [{ start: 0, end: tree.text.length }] : [];
  if (!isNamed && (tree.uses & uses) === 0) return [];
  pattern.lastIndex = 0;
  return [...tree.text.matchAll(pattern)].flatMap(({ index, 0: text }) => {
    const span = { start: index, end: index + text.length };
    const list = findNode(tree.root, span.start, span.end).parent?.parent;
    return list?.kind === SyntaxKind.BaseList ? [span, ...constructorsOf(list.parent!)] : [span];
  });
}

function cluesOf(node: SyntaxNode, { model }: Document): Clues[] {
  if (isBaseFieldDeclaration(node)) return node.declaration.variables.map(({ identifier }) => cluesForNames([identifier.text]));
  const symbol = model.declaredSymbol(node);
  if (!symbol?.name) return [];
  if (!isMember(symbol)) {
    const parameters = (isTypeDeclaration(node) && node.parameterList?.parameters) || NONE;
    return [
      cluesForNames([symbol.name, symbol.name.replace(/(?<=.)Attribute$/, ""), ...parameters.map(({ identifier }) => identifier.text)]),
    ];
  }
  const clues = cluesFor(symbol);
  if (clues.pattern) return [clues];
  const ofType = cluesForNames([symbol.containingType!.name, symbol.containingType!.name.replace(/(?<=.)Attribute$/, "")]);
  // An operator may be called by any expression, so all of each file that names its type is looked at.
  return node.kind === SyntaxKind.ConstructorDeclaration
    ? [ofType, NAMELESS_CONSTRUCTIONS]
    : [{ ...ofType, names: [...ofType.names, symbol.name], pattern: undefined }];
}

const SHARING = [SyntaxKind.PublicKeyword, SyntaxKind.InternalKeyword, SyntaxKind.ProtectedKeyword];

function isPrivateToFile(node: SyntaxNode): boolean {
  const type = node.parent!;
  if (!isTypeDeclaration(type) || type.kind === SyntaxKind.InterfaceDeclaration || hasModifier(type.modifiers, SyntaxKind.PartialKeyword))
    return false;
  return isMemberDeclaration(node) && !node.modifiers.some(({ kind }) => SHARING.includes(kind));
}

/** Those that one side has more often than the other, by their text outside their code. */
function changedDeclarations({ before, after, edits }: Trial, isRename: boolean): Declaration[] {
  const [old, now] = [before, after].map((solution) => {
    const byHeader = new Map<string, Declaration[]>();
    for (const document of [...edits.byPath.keys()].flatMap((path) => documentsAt(solution, path).slice(0, 1))) {
      walk(document.tree.root, (node) => {
        const isDeclaration =
          (isMemberDeclaration(node) && node.kind !== SyntaxKind.GlobalStatement) || node.kind === SyntaxKind.UsingDirective;
        if (isDeclaration) addTo(byHeader, isRename ? nameOf(node) : headerOf(node), { node, document });
        return node.kind === SyntaxKind.CompilationUnit || isBaseNamespaceDeclaration(node) || isBaseTypeDeclaration(node);
      });
    }
    return byHeader;
  });
  const isChanged = (header: string): boolean => old.get(header)?.length !== now.get(header)?.length;
  return [...old, ...now].filter(([header]) => isChanged(header)).flatMap(([, declarations]) => declarations);
}

function nameOf(node: SyntaxNode): string {
  if (isBaseFieldDeclaration(node)) return node.declaration.variables.map(({ identifier }) => identifier.text).join();
  return node.kind === SyntaxKind.ConstructorDeclaration ? "" : (declaringToken(node)?.text ?? "");
}

const CODE = [
  SyntaxKind.Block,
  SyntaxKind.ArrowExpressionClause,
  SyntaxKind.BaseConstructorInitializer,
  SyntaxKind.ThisConstructorInitializer,
];

function headerOf(node: SyntaxNode): string {
  const isConstant = isBaseFieldDeclaration(node) && hasModifier(node.modifiers, SyntaxKind.ConstKeyword);
  const holdsCode = (part: SyntaxNode): boolean =>
    part.kind === SyntaxKind.AccessorList ||
    isAccessorDeclaration(part) ||
    part.kind === SyntaxKind.VariableDeclaration ||
    part.kind === SyntaxKind.VariableDeclarator;
  const write = (part: SyntaxNodeOrToken): string => {
    if (isToken(part)) return part.kind === SyntaxKind.SemicolonToken ? "" : textOf(part);
    if (CODE.includes(part.kind) || isMemberDeclaration(part) || part.kind === SyntaxKind.UsingDirective) return "";
    if (part.kind === SyntaxKind.EqualsValueClause && !isConstant && node.kind !== SyntaxKind.EnumMemberDeclaration) return "";
    return holdsCode(part) ? children(part).map(write).join("") : textOf(part);
  };
  return withoutSpace(children(node).map(write).join(""));
}
