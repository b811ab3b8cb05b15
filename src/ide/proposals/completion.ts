/** What may be written within the proposed forms of `try` and `catch`. */

import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxToken } from "../../syntax/nodes";
import { CaretKind } from "../completion/place";

/** Undefined unless the token is the keyword or the punctuation of such a form. */
export function placeInProposal(token: SyntaxToken): CaretKind | undefined {
  switch (token.parent?.kind) {
    case SyntaxKind.TryExpression:
    case SyntaxKind.CatchHandlersClause:
    case SyntaxKind.FinallyResourceClause:
      return CaretKind.Expression;
    case SyntaxKind.CatchTypesClause:
      return token.kind === SyntaxKind.QuestionQuestionToken ? CaretKind.Expression : CaretKind.CaughtType;
    case SyntaxKind.CatchArmsClause:
      return token.kind === SyntaxKind.OpenBraceToken || token.kind === SyntaxKind.CommaToken ? CaretKind.CaughtType : undefined;
    default:
      return undefined;
  }
}
