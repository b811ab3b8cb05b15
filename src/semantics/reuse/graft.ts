/**
 * Brings a tree up to date from a fresh parse of its edited text, when the two declare the same. Only the code that differs is
 * taken over, and all other nodes just move, so every symbol survives an edit of trivia, an initializer or a top-level statement.
 */

import { isGeneratedFile } from "../../binding/nullable-context";
import { topLevelTraits } from "../../binding/symbols/top-level";
import { isBodyOwner } from "../../syntax/incremental/bodies";
import { declarationTraits } from "../../syntax/incremental/body-traits";
import { DeferredBlock, forEachParsedChild } from "../../syntax/incremental/deferred-block";
import { hasModifier, isBaseFieldDeclaration, isGlobalStatement } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { children, isToken } from "../../syntax/navigation";
import type { MemberDeclarationSyntax, SyntaxNode, SyntaxNodeOrToken } from "../../syntax/nodes";
import { spansOf } from "../../syntax/parse";
import type { SyntaxTree } from "../../syntax/tree";
import { commonEnds } from "../../text/common-ends";
import { changedSpan } from "../../text/source-text";
import { variablesDeclaredBy } from "./skeleton";

/** Gives the declarations of the code units that have new code. Undefined, with both trees untouched, when the trees declare differently. */
export function graftEdit(tree: SyntaxTree, fresh: SyntaxTree): SyntaxNode[] | undefined {
  if (!hasSameDirectives(tree, fresh) || isGeneratedFile(tree) !== isGeneratedFile(fresh)) return undefined;
  const graft = new Graft(tree, fresh);
  return graft.plan() ? graft.apply() : undefined;
}

/** None stands in the edit, so each has the same tokens before it as it had. */
export function hasSameDirectives(tree: SyntaxTree, fresh: SyntaxTree): boolean {
  const edit = changedSpan(tree.text, fresh.text);
  const shift = fresh.text.length - tree.text.length;
  return (
    tree.directives.length === fresh.directives.length &&
    tree.directives.every(({ start, end }, index) => {
      const moved = end < edit.start ? 0 : start > edit.end ? shift : NaN;
      return fresh.directives[index].start === start + moved && fresh.directives[index].end === end + moved;
    })
  );
}

/** The last step of an edit, once the nodes of `tree` stand for the text of `fresh`. */
export function takeText(tree: SyntaxTree, fresh: SyntaxTree): void {
  for (const span of spansOf(fresh.notes)) span.parent = tree.root;
  Object.assign(tree.notes, fresh.notes);
  tree.source = fresh.source;
  tree.version++;
}

class Graft {
  /** Each node or token that stays, followed by its counterpart. */
  private readonly pairs: SyntaxNodeOrToken[] = [];
  private readonly replacements: { readonly old: SyntaxNode; readonly code: SyntaxNode }[] = [];
  /** Set when the top-level statements differ. */
  private members: MemberDeclarationSyntax[] | undefined = undefined;

  constructor(
    private readonly tree: SyntaxTree,
    private readonly fresh: SyntaxTree,
  ) {}

  plan(): boolean {
    const { pairs } = this;
    const [old, fresh] = [this.tree.root, this.fresh.root];
    const head = ({ externs, usings, attributeLists, endOfFileToken }: typeof old) => [
      ...externs,
      ...usings,
      ...attributeLists,
      endOfFileToken,
    ];
    if (!this.pairAll(head(old), head(fresh)) || !this.pairMembers(old.members, fresh.members)) return false;
    for (let index = 0; index < pairs.length; index += 2) {
      const [left, right] = [pairs[index], pairs[index + 1]];
      if (!isToken(left) && !isDeferred(left, right) && !this.pairAll(children(left), children(right as SyntaxNode))) return false;
    }
    return true;
  }

  private pairAll(old: readonly SyntaxNodeOrToken[], fresh: readonly SyntaxNodeOrToken[]): boolean {
    return old.length === fresh.length && old.every((element, index) => this.pair(element, fresh[index]));
  }

  private pair(old: SyntaxNodeOrToken, fresh: SyntaxNodeOrToken): boolean {
    if (isToken(old) || isToken(fresh)) {
      // A brace that is left open in a body takes the last one from its type.
      const isSame = isToken(old) && isToken(fresh) && (old.text === fresh.text || old.kind === SyntaxKind.CloseBraceToken);
      if (!isSame) return false;
    } else if (isCode(old) && !this.hasSameText(old, fresh)) {
      this.replacements.push({ old, code: fresh });
      const isInSameSlot = old.kind === fresh.kind || old.parent!.kind === SyntaxKind.EqualsValueClause;
      return isInSameSlot && declarationTraits(old, this.tree.text) === declarationTraits(fresh, this.fresh.text);
    }
    this.pairs.push(old, fresh);
    return old.kind === fresh.kind;
  }

  /** Statements in the middle may come and go. The first stays, since it is where the method that holds them is declared. */
  private pairMembers(old: readonly MemberDeclarationSyntax[], fresh: readonly MemberDeclarationSyntax[]): boolean {
    const isComparedByText = (member: SyntaxNode): boolean =>
      isGlobalStatement(member) || (this.tree.isScript && isBaseFieldDeclaration(member));
    const fits = (left: SyntaxNode, right: SyntaxNode): boolean =>
      left.kind === right.kind && (!isComparedByText(left) || this.hasSameText(left, right));
    const [before, after] = commonEnds(old, fresh, fits);
    const [gone, added] = [old, fresh].map((members) => members.slice(before, members.length - after));
    const ends = (members: readonly SyntaxNode[]) => [...members.slice(0, before), ...members.slice(members.length - after)];
    if (gone.length + added.length > 0) {
      if (!old.slice(0, before).some(isGlobalStatement) || ![...gone, ...added].every(isGlobalStatement)) return false;
      // A script's variables are fields, which hold on to the statements that declare them.
      const [lost, gained] = [gone, added].map((statements) => statements.flatMap(variablesDeclaredBy).join());
      if (lost !== gained || (this.tree.isScript && lost !== "")) return false;
      if (JSON.stringify(topLevelTraits(this.tree.root)) !== JSON.stringify(topLevelTraits(this.fresh.root))) return false;
      this.members = [...old.slice(0, before), ...added, ...old.slice(old.length - after)];
    }
    return this.pairAll(ends(old), ends(fresh));
  }

  private hasSameText(old: SyntaxNode, fresh: SyntaxNode): boolean {
    return this.tree.text.slice(old.start, old.end) === this.fresh.text.slice(fresh.start, fresh.end);
  }

  apply(): SyntaxNode[] {
    const { tree, fresh, pairs, members } = this;
    const { root } = tree;
    pairs.push(root, fresh.root);
    for (let index = 0; index < pairs.length; index += 2) {
      const [old, counterpart] = [pairs[index], pairs[index + 1]];
      if (!isToken(old) && isDeferred(old, counterpart)) moveChildren(old, counterpart.start - old.start);
      old.start = counterpart.start;
      old.end = counterpart.end;
      if (old.kind === SyntaxKind.CloseBraceToken) Object.assign(old, { text: (counterpart as typeof old).text });
    }
    const declarations = this.replacements.map(({ old, code }) => replaceCode(old, code));
    if (members) {
      for (const member of members) member.parent = root;
      Object.assign(root, { members });
      declarations.push(root);
    }
    takeText(tree, fresh);
    return declarations;
  }
}

/** Such a pair has the same text, without an error in it, so it need not be parsed to be compared. */
const isDeferred = (old: SyntaxNode, fresh: SyntaxNodeOrToken): boolean => old instanceof DeferredBlock || fresh instanceof DeferredBlock;

function moveChildren(block: SyntaxNode, shift: number): void {
  const nodes = shift === 0 ? [] : [block];
  const move = (child: SyntaxNodeOrToken): void => {
    child.start += shift;
    child.end += shift;
    if (!isToken(child)) nodes.push(child);
  };
  for (let node = nodes.pop(); node; node = nodes.pop()) forEachParsedChild(node, move);
}

/** A body, or the value of an initializer that no symbol depends on: a constant has its value, and a script's variable its type. */
function isCode({ kind, parent }: SyntaxNode): boolean {
  if (kind === SyntaxKind.Block || kind === SyntaxKind.ArrowExpressionClause) return isBodyOwner(parent!);
  if (parent?.kind !== SyntaxKind.EqualsValueClause) return false;
  const member = parent.parent!.kind === SyntaxKind.VariableDeclarator ? parent.parent!.parent!.parent! : parent.parent!;
  if (member.kind !== SyntaxKind.PropertyDeclaration && !isBaseFieldDeclaration(member)) return false;
  return member.parent!.kind !== SyntaxKind.CompilationUnit && !hasModifier(member.modifiers, SyntaxKind.ConstKeyword);
}

/** Gives the declaration of its code unit. */
function replaceCode(old: SyntaxNode, code: SyntaxNode): SyntaxNode {
  const owner = old.parent!;
  const isValue = owner.kind === SyntaxKind.EqualsValueClause;
  code.parent = owner;
  Object.assign(owner, { [isValue ? "value" : code.kind === SyntaxKind.Block ? "body" : "expressionBody"]: code });
  return isValue && owner.parent!.kind === SyntaxKind.VariableDeclarator ? owner.parent! : owner;
}
