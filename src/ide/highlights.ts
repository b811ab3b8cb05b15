/** What to highlight in a file when the caret is on a name, or on a keyword that works together with others. */

import type { Site } from "../diagnostics/diagnostic";
import { subjectAt, tokenAt } from "../semantics/meaning";
import type { Role } from "../semantics/occurrences";
import type { SemanticModel } from "../semantics/semantic-model";
import { NONE } from "../symbols/symbol";
import { isAccessorDeclaration, isAnonymousFunction, isExpression, isMemberDeclaration } from "../syntax/facts";
import { SyntaxKind } from "../syntax/kind";
import { findAncestor, forEachChildOrToken, isToken, walk } from "../syntax/navigation";
import type { SyntaxNode, SyntaxToken } from "../syntax/nodes";
import { isKeyword } from "../syntax/token-text";
import { treeOf } from "../syntax/tree";
import { isLoop } from "./completion/keywords";
import { findReferences } from "./references/find-references";

export interface Highlight {
  readonly site: Site;
  readonly role: Role | "keyword";
}

/** In the order of the text. */
export function highlightsAt(model: SemanticModel, position: number): Highlight[] {
  const token = tokenAt(model.tree, position);
  const keywords = token && isKeyword(token.kind) ? relatedKeywords(token) : NONE;
  const highlights =
    keywords.length > 0 ? keywords.map((site): Highlight => ({ site, role: "keyword" })) : symbolHighlights(model, position);
  return highlights.sort((left, right) => left.site.start - right.site.start);
}

function symbolHighlights(model: SemanticModel, position: number): Highlight[] {
  const symbol = subjectAt(model, position);
  if (!symbol) return [];
  const { definitions, references } = findReferences(model.compilation.project.solution, symbol, model);
  const declarations = definitions.flatMap(({ locations }) => locations).filter((site) => treeOf(site) === model.tree);
  const highlights = [...declarations.map((site): Highlight => ({ site, role: "declaration" })), ...references];
  return highlights.filter(({ site }, index) =>
    index >= declarations.length ? !declarations.includes(site) : declarations.indexOf(site) === index,
  );
}

function relatedKeywords(keyword: SyntaxToken): readonly SyntaxToken[] {
  const node = keyword.parent!;
  switch (keyword.kind) {
    case SyntaxKind.IfKeyword:
    case SyntaxKind.ElseKeyword:
      return chainOfIfs(node);
    case SyntaxKind.TryKeyword:
    case SyntaxKind.CatchKeyword:
    case SyntaxKind.FinallyKeyword: {
      const statement = node.kind === SyntaxKind.TryStatement ? node : node.parent;
      if (statement?.kind !== SyntaxKind.TryStatement) return NONE;
      return [
        statement.tryKeyword,
        ...statement.catches.map(({ catchKeyword }) => catchKeyword),
        statement.finally?.finallyKeyword ?? [],
      ].flat();
    }
    case SyntaxKind.ReturnKeyword:
    case SyntaxKind.ThrowKeyword:
    case SyntaxKind.YieldKeyword:
      return keywordsOfFunction(node, [SyntaxKind.ReturnKeyword, SyntaxKind.ThrowKeyword, SyntaxKind.YieldKeyword]);
    case SyntaxKind.AsyncKeyword:
    case SyntaxKind.AwaitKeyword:
      return keywordsOfFunction(node, [SyntaxKind.AsyncKeyword, SyntaxKind.AwaitKeyword]);
    default:
      return JUMP_KEYWORDS.includes(keyword.kind) ? jumpsAround(keyword) : NONE;
  }
}

function chainOfIfs(part: SyntaxNode): SyntaxToken[] {
  let first = part;
  while (first.kind === SyntaxKind.ElseClause || first.parent?.kind === SyntaxKind.ElseClause) first = first.parent!;
  const keywords: SyntaxToken[] = [];
  for (let link: SyntaxNode | undefined = first; link?.kind === SyntaxKind.IfStatement; link = link.else?.statement) {
    keywords.push(link.ifKeyword, ...(link.else ? [link.else.elseKeyword] : NONE));
  }
  return keywords;
}

const isFunction = (node: SyntaxNode): boolean =>
  isAnonymousFunction(node) ||
  node.kind === SyntaxKind.LocalFunctionStatement ||
  isAccessorDeclaration(node) ||
  (isMemberDeclaration(node) && node.kind !== SyntaxKind.GlobalStatement);

const functionAround = (node: SyntaxNode): SyntaxNode => (isFunction(node) ? node : (findAncestor(node, isFunction) ?? treeOf(node).root));

/** The keywords below a node that pass a test, without those of the functions inside it. */
function keywordsIn(root: SyntaxNode, test: (keyword: SyntaxToken) => boolean): SyntaxToken[] {
  const keywords: SyntaxToken[] = [];
  walk(root, (node) => {
    if (node !== root && isFunction(node)) return false;
    forEachChildOrToken(node, (child) => {
      if (isToken(child) && !child.isMissing && test(child)) keywords.push(child);
    });
  });
  return keywords;
}

function keywordsOfFunction(node: SyntaxNode, kinds: readonly SyntaxKind[]): SyntaxToken[] {
  return keywordsIn(functionAround(node), ({ kind }) => kinds.includes(kind));
}

const JUMP_KEYWORDS = [
  SyntaxKind.ForKeyword,
  SyntaxKind.ForEachKeyword,
  SyntaxKind.WhileKeyword,
  SyntaxKind.DoKeyword,
  SyntaxKind.SwitchKeyword,
  SyntaxKind.CaseKeyword,
  SyntaxKind.DefaultKeyword,
  SyntaxKind.BreakKeyword,
  SyntaxKind.ContinueKeyword,
];

/** A loop or a switch, with its labels and the jumps that leave or repeat it. */
function jumpsAround(keyword: SyntaxToken): readonly SyntaxToken[] {
  const statement = statementRuledBy(keyword);
  return statement ? keywordsIn(statement, (other) => JUMP_KEYWORDS.includes(other.kind) && statementRuledBy(other) === statement) : NONE;
}

function statementRuledBy({ kind, parent }: SyntaxToken): SyntaxNode | undefined {
  const isSwitch = (node: SyntaxNode): boolean => node.kind === SyntaxKind.SwitchStatement;
  if (isLoop(parent!) || isSwitch(parent!)) return parent;
  if (isExpression(parent!) || parent!.kind === SyntaxKind.YieldBreakStatement) return undefined;
  return findAncestor(
    parent!,
    (node) =>
      (kind !== SyntaxKind.ContinueKeyword && isSwitch(node)) ||
      ((kind === SyntaxKind.BreakKeyword || kind === SyntaxKind.ContinueKeyword) && isLoop(node)),
  );
}
