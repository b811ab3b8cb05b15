/** `try`, `using` and `fixed`. */

import * as Errors from "../../../diagnostics/catalogue/syntax";
import { SyntaxKind as Kind } from "../../kind";
import * as S from "../../nodes";
import { atShortClause, parseCatchHandlers, parseFinallyResource, tryStatement } from "../../proposals/grammar";
import { parseCondition, parseExpression } from "../expressions";
import { atIdentifier } from "../first-tokens";
import { atVariableDeclaration, parseVariableDeclaration } from "./locals";
import type { Parser } from "../parser";
import { exact, expectOrMistaken, Stop, withStops } from "../recovery";
import { parseBlock, parseEmbeddedStatement } from "./statements";
import { parseIdentifier, parseType } from "../types";

export function parseTry(p: Parser): S.StatementSyntax {
  const keyword = p.expect(Kind.TryKeyword);
  const block = keyword.isMissing ? missingBlock(p) : withStops(p, Stop.CatchOrFinally, parseBlock);
  const catches: (S.CatchClauseSyntax | S.CatchHandlersClauseSyntax)[] = [];
  while (p.at(Kind.CatchKeyword)) catches.push(atShortClause(p) ? parseCatchHandlers(p) : withStops(p, Stop.CatchOrFinally, parseCatch));
  let finallyClause = p.at(Kind.FinallyKeyword) ? parseFinally(p) : undefined;
  if (catches.length === 0 && !finallyClause) {
    p.report(Errors.CatchOrFinallyExpected, block.closeBraceToken);
    finallyClause = new S.FinallyClauseSyntax(p.missing(Kind.FinallyKeyword), missingBlock(p));
  }
  return tryStatement(p, keyword, block, exact(catches), finallyClause);
}

function parseFinally(p: Parser): S.FinallyClauseSyntax | S.FinallyResourceClauseSyntax {
  return atShortClause(p) ? parseFinallyResource(p) : new S.FinallyClauseSyntax(p.take(), parseBlock(p));
}

function missingBlock(p: Parser): S.BlockSyntax {
  return new S.BlockSyntax(p.missing(Kind.OpenBraceToken), S.EMPTY_LIST, p.missing(Kind.CloseBraceToken));
}

function parseCatch(p: Parser): S.CatchClauseSyntax {
  const keyword = p.take();
  const declaration = p.at(Kind.OpenParenToken)
    ? new S.CatchDeclarationSyntax(p.take(), parseType(p), atIdentifier(p) ? parseIdentifier(p) : undefined, p.expect(Kind.CloseParenToken))
    : undefined;
  const filter =
    p.atWord(Kind.WhenKeyword) || p.at(Kind.IfKeyword)
      ? new S.CatchFilterClauseSyntax(
          expectOrMistaken(p, Kind.WhenKeyword, Kind.IfKeyword),
          p.expect(Kind.OpenParenToken),
          withStops(p, Stop.CloseParen, parseCondition),
          p.expect(Kind.CloseParenToken),
        )
      : undefined;
  return new S.CatchClauseSyntax(keyword, declaration, filter, parseBlock(p));
}

export function parseUsingStatement(p: Parser, awaitKeyword: S.SyntaxToken | undefined): S.StatementSyntax {
  const keyword = p.take();
  const open = p.take();
  const declaration = atVariableDeclaration(p) ? withStops(p, Stop.CloseParen, parseVariableDeclaration) : undefined;
  const expression = declaration ? undefined : parseExpression(p);
  return new S.UsingStatementSyntax(
    awaitKeyword,
    keyword,
    open,
    declaration,
    expression,
    p.expect(Kind.CloseParenToken),
    parseEmbeddedStatement(p),
  );
}

export function parseFixed(p: Parser): S.StatementSyntax {
  return new S.FixedStatementSyntax(
    p.take(),
    p.expect(Kind.OpenParenToken),
    withStops(p, Stop.CloseParen, parseVariableDeclaration),
    p.expect(Kind.CloseParenToken),
    parseEmbeddedStatement(p),
  );
}
