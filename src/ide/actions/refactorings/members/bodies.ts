/** Switches a member between a block and `=>`. */

import { declaringToken } from "../../../../syntax/name-syntax";
import { NONE } from "../../../../symbols/symbol";
import { isAnonymousFunction } from "../../../../syntax/facts";
import { SyntaxKind } from "../../../../syntax/kind";
import { LanguageVersion } from "../../../../syntax/language-version";
import { previousToken } from "../../../../syntax/navigation";
import type { SyntaxNode } from "../../../../syntax/nodes";
import type { SyntaxTree } from "../../../../syntax/tree";
import type { TextSpan } from "../../../../text/source-text";
import { surrounded } from "../../../editing/code-writer";
import { holdsDirective, remarksIn } from "../../../editing/comments";
import { encloses, inserting, replacing } from "../../../editing/edit-set";
import { nodesWithin } from "../../../editing/expressions";
import { type ArrowOwner, headOf, prepending } from "../../../editing/placement";
import type { Refactoring } from "../../action";

const canHaveArrow = (node: SyntaxNode | undefined): node is ArrowOwner =>
  node !== undefined && "expressionBody" in node && !isAnonymousFunction(node);

const namesOf = ({ root }: SyntaxTree, test: (owner: ArrowOwner) => boolean): TextSpan[] =>
  nodesWithin(root, canHaveArrow).flatMap((owner) => (test(owner) && declaringToken(owner)) || []);

interface Shortening {
  /** The block, or the accessors of a property that has only a getter. */
  readonly body: SyntaxNode;
  readonly code: TextSpan;
}

function shorteningOf(owner: ArrowOwner): Shortening | undefined {
  if ("accessorList" in owner) {
    const [getter, another] = owner.accessorList?.accessors ?? NONE;
    const isPlain =
      getter?.kind === SyntaxKind.GetAccessorDeclaration && !another && getter.modifiers.length + getter.attributeLists.length === 0;
    const hasInitializer = owner.kind === SyntaxKind.PropertyDeclaration && owner.initializer !== undefined;
    const code = isPlain && !hasInitializer ? (getter.expressionBody?.expression ?? shorteningOf(getter)?.code) : undefined;
    return code && { body: owner.accessorList!, code };
  }
  const [statement, another] = owner.body?.statements ?? NONE;
  const kinds = [SyntaxKind.ReturnStatement, SyntaxKind.ExpressionStatement, SyntaxKind.ThrowStatement];
  if (!statement || another || !kinds.includes(statement.kind) || !("expression" in statement) || !statement.expression) return undefined;
  const { start, end } = statement.expression;
  return { body: owner.body!, code: { start: statement.kind === SyntaxKind.ThrowStatement ? statement.start : start, end } };
}

export const useExpressionBody: Refactoring = {
  name: "use-expression-body",
  kind: "refactor.rewrite",
  offer({ declaration, tree, writer }) {
    const shortening = canHaveArrow(declaration) && tree.options.languageVersion >= LanguageVersion.CSharp7 && shorteningOf(declaration);
    if (!shortening || holdsDirective(tree, declaration)) return [];
    const { body, code } = shortening;
    const plan = () => {
      const span = { start: previousToken(body)!.end, end: body.end };
      const indentation = writer.indentationAt(headOf(declaration));
      // The comments that have no place in the expression go above the member.
      const comments = remarksIn(tree, span).flatMap((each) => (encloses(code, each) ? [] : writer.linesOf(each)));
      const above = comments.length > 0 ? [inserting(declaration.start, writer.join([...comments, ""], indentation))] : NONE;
      return { edits: [...above, replacing(span, writer.join(surrounded(" => ", writer.linesOf(code), ";"), indentation))] };
    };
    return [{ title: "Use an expression body", plan }];
  },
  placesIn: (tree) => namesOf(tree, (owner) => shorteningOf(owner) !== undefined),
};

export const useBlockBody: Refactoring = {
  name: "use-block-body",
  kind: "refactor.rewrite",
  offer({ declaration, tree, model, writer }) {
    const arrow = canHaveArrow(declaration) && !holdsDirective(tree, declaration) && declaration.expressionBody;
    return arrow ? [{ title: "Use a block body", plan: () => ({ edits: prepending(arrow, NONE, NONE, model, writer) }) }] : [];
  },
  placesIn: (tree) => namesOf(tree, ({ expressionBody }) => expressionBody !== undefined),
};
