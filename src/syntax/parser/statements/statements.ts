/** Blocks and statements. */

import * as Errors from "../../../diagnostics/catalogue/syntax";
import type { Descriptor } from "../../../diagnostics/descriptor";
import { SyntaxKind as Kind } from "../../kind";
import * as S from "../../nodes";
import { atTryExpression } from "../../proposals/grammar";
import { atStatementAttributes, parseAttributeLists, rejectAttributes } from "../declarations/attributes";
import { parseCondition, parseExpression, parseRefOrExpression } from "../expressions";
import { atIdentifier, atStatement, atSwitchSection } from "../first-tokens";
import { atLocalDeclaration, parseLocalDeclaration } from "./locals";
import { parseDo, parseFor, parseForEach, parseWhile } from "./loops";
import type { Parser } from "../parser";
import { parseCaseLabel } from "../patterns";
import { atQuery } from "../queries";
import { exact, pushStops, skipUntil, Stop } from "../recovery";
import { parseFixed, parseTry, parseUsingStatement } from "./resource-statements";
import { missingName, parseIdentifier } from "../types";

export function parseBlock(p: Parser, ifNoBrace?: Descriptor): S.BlockSyntax {
  return new S.BlockSyntax(p.expect(Kind.OpenBraceToken, ifNoBrace), parseStatements(p, Stop.None), p.expect(Kind.CloseBraceToken));
}

function parseStatements(p: Parser, stops: Stop): readonly S.StatementSyntax[] {
  const outer = pushStops(p, Stop.Statement | stops);
  const statements: S.StatementSyntax[] = [];
  for (let lastIndex = -1; !p.at(Kind.CloseBraceToken) && p.index !== lastIndex && !(stops && atSwitchSection(p));) {
    lastIndex = p.index;
    const statement = atStatement(p, false) ? tryParseStatement(p) : undefined;
    if (statement) statements.push(statement);
    else if (!skipUntil(p, Kind.CloseBraceToken, atStatementAfterError, Stop.CloseBrace)) break;
  }
  p.stops = outer;
  return exact(statements);
}

function atStatementAfterError(p: Parser): boolean {
  return atStatement(p, false);
}

/** The statement of an `if`, a loop or a label. */
export function parseEmbeddedStatement(p: Parser): S.StatementSyntax {
  return tryParseStatement(p) ?? new S.EmptyStatementSyntax(p.expect(Kind.SemicolonToken));
}

/** Undefined, with nothing taken, at what can only be a member: most likely a `}` is missing before it. */
export function tryParseStatement(p: Parser): S.StatementSyntax | undefined {
  p.enter();
  if (!p.at(Kind.OpenBracketToken) || !atStatementAttributes(p))
    return p.leave(parseKeywordStatement(p) ?? parseDeclarationOrExpression(p));
  const attributes = parseAttributeLists(p);
  if (atLocalDeclaration(p)) return p.leave(parseLocalDeclaration(p, attributes));
  rejectAttributes(p, attributes, Errors.AttributesNotAllowed);
  return p.leave(parseEmbeddedStatement(p));
}

function parseKeywordStatement(p: Parser): S.StatementSyntax | undefined {
  switch (p.kind) {
    case Kind.IdentifierToken:
      return parseContextualStatement(p);
    case Kind.OpenBraceToken:
      return parseBlock(p);
    case Kind.SemicolonToken:
      return new S.EmptyStatementSyntax(p.take());
    case Kind.IfKeyword:
    case Kind.ElseKeyword:
      return parseIf(p);
    case Kind.ReturnKeyword:
      return new S.ReturnStatementSyntax(
        p.take(),
        p.at(Kind.SemicolonToken) ? undefined : parseRefOrExpression(p),
        p.expect(Kind.SemicolonToken),
      );
    case Kind.ThrowKeyword:
      return new S.ThrowStatementSyntax(
        p.take(),
        p.at(Kind.SemicolonToken) ? undefined : parseExpression(p),
        p.expect(Kind.SemicolonToken),
      );
    case Kind.BreakKeyword:
      return new S.BreakStatementSyntax(p.take(), p.expect(Kind.SemicolonToken));
    case Kind.ContinueKeyword:
      return new S.ContinueStatementSyntax(p.take(), p.expect(Kind.SemicolonToken));
    case Kind.GotoKeyword:
      return parseGoto(p);
    case Kind.ForKeyword:
      return parseFor(p);
    case Kind.ForEachKeyword:
      return parseForEach(p, undefined);
    case Kind.WhileKeyword:
      return parseWhile(p);
    case Kind.DoKeyword:
      return parseDo(p);
    case Kind.SwitchKeyword:
    case Kind.CaseKeyword:
      return parseSwitch(p);
    case Kind.TryKeyword:
    case Kind.CatchKeyword:
    case Kind.FinallyKeyword:
      return atTryExpression(p) ? parseExpressionStatement(p) : parseTry(p);
    case Kind.UsingKeyword:
      return p.peek(1) === Kind.OpenParenToken ? parseUsingStatement(p, undefined) : undefined;
    case Kind.FixedKeyword:
      return parseFixed(p);
    case Kind.LockKeyword:
      return new S.LockStatementSyntax(
        p.take(),
        p.expect(Kind.OpenParenToken),
        parseCondition(p),
        p.expect(Kind.CloseParenToken),
        parseEmbeddedStatement(p),
      );
    case Kind.UnsafeKeyword:
      return p.peek(1) === Kind.OpenBraceToken ? new S.UnsafeStatementSyntax(p.take(), parseBlock(p)) : undefined;
    case Kind.CheckedKeyword:
    case Kind.UncheckedKeyword:
      if (p.peek(1) === Kind.OpenParenToken) return undefined;
      return new S.CheckedStatementSyntax(
        p.at(Kind.CheckedKeyword) ? Kind.CheckedStatement : Kind.UncheckedStatement,
        p.take(),
        parseBlock(p),
      );
    default:
      return undefined;
  }
}

function parseContextualStatement(p: Parser): S.StatementSyntax | undefined {
  const next = p.peek(1);
  if (next === Kind.ColonToken && atIdentifier(p))
    return new S.LabeledStatementSyntax(parseIdentifier(p), p.take(), parseEmbeddedStatement(p));
  switch (p.word) {
    case Kind.YieldKeyword:
      return next === Kind.ReturnKeyword || next === Kind.BreakKeyword ? parseYield(p) : undefined;
    case Kind.FromKeyword:
      return atQuery(p, true) ? parseExpressionStatement(p) : undefined;
    case Kind.AwaitKeyword:
      if (next === Kind.ForEachKeyword) return parseForEach(p, p.takeWord());
      if (next === Kind.UsingKeyword) return p.peek(2) === Kind.OpenParenToken ? parseUsingStatement(p, p.takeWord()) : undefined;
      return p.isAsync ? parseExpressionStatement(p) : parseAwaitOutsideAsync(p);
    default:
      return undefined;
  }
}

/** `await x;` declares a variable here. `await F();` cannot, and is read as was meant, for the binder to explain. */
function parseAwaitOutsideAsync(p: Parser): S.StatementSyntax | undefined {
  if (!atLocalDeclaration(p)) return undefined;
  const mark = p.mark();
  const declaration = parseLocalDeclaration(p, S.EMPTY_LIST);
  if (p.diagnostics.length === mark.diagnostics) return declaration;
  p.reset(mark);
  p.isAsync = true;
  const statement = parseExpressionStatement(p);
  p.isAsync = false;
  return statement;
}

function parseDeclarationOrExpression(p: Parser): S.StatementSyntax | undefined {
  return atLocalDeclaration(p) ? parseLocalDeclaration(p, S.EMPTY_LIST) : parseExpressionStatement(p);
}

/** The last expression of a script needs no semicolon. */
export function parseExpressionStatement(p: Parser): S.StatementSyntax {
  const expression = parseExpression(p);
  return new S.ExpressionStatementSyntax(
    expression,
    p.isScript && p.at(Kind.EndOfFileToken) ? p.missing(Kind.SemicolonToken) : p.expect(Kind.SemicolonToken),
  );
}

function parseYield(p: Parser): S.StatementSyntax {
  const keyword = p.takeWord();
  if (p.at(Kind.BreakKeyword))
    return new S.YieldStatementSyntax(Kind.YieldBreakStatement, keyword, p.take(), undefined, p.expect(Kind.SemicolonToken));
  const returnKeyword = p.take();
  if (p.at(Kind.SemicolonToken)) p.report(Errors.YieldValueExpected, returnKeyword);
  const value = p.at(Kind.SemicolonToken) ? undefined : parseExpression(p);
  return new S.YieldStatementSyntax(Kind.YieldReturnStatement, keyword, returnKeyword, value, p.expect(Kind.SemicolonToken));
}

function parseGoto(p: Parser): S.StatementSyntax {
  const keyword = p.take();
  if (p.at(Kind.CaseKeyword))
    return new S.GotoStatementSyntax(Kind.GotoCaseStatement, keyword, p.take(), parseExpression(p), p.expect(Kind.SemicolonToken));
  if (p.at(Kind.DefaultKeyword))
    return new S.GotoStatementSyntax(Kind.GotoDefaultStatement, keyword, p.take(), undefined, p.expect(Kind.SemicolonToken));
  return new S.GotoStatementSyntax(
    Kind.GotoStatement,
    keyword,
    undefined,
    new S.IdentifierNameSyntax(parseIdentifier(p)),
    p.expect(Kind.SemicolonToken),
  );
}

type IfHead = [keyword: S.SyntaxToken, open: S.SyntaxToken, condition: S.ExpressionSyntax, close: S.SyntaxToken, then: S.StatementSyntax];

/** A chain of `else if` is read in a loop and put together from its end. */
function parseIf(p: Parser): S.StatementSyntax {
  const chain: [IfHead, S.SyntaxToken | undefined][] = [];
  let last: S.StatementSyntax | undefined;
  for (;;) {
    const head = parseIfHead(p);
    const elseKeyword = p.takeIf(Kind.ElseKeyword);
    chain.push([head, elseKeyword]);
    if (elseKeyword && p.at(Kind.IfKeyword)) continue;
    last = elseKeyword && parseEmbeddedStatement(p);
    break;
  }
  for (const [head, elseKeyword] of chain.reverse())
    last = new S.IfStatementSyntax(...head, elseKeyword && last && new S.ElseClauseSyntax(elseKeyword, last));
  return last as S.StatementSyntax;
}

function parseIfHead(p: Parser): IfHead {
  if (p.at(Kind.IfKeyword))
    return [p.take(), p.expect(Kind.OpenParenToken), parseCondition(p), p.expect(Kind.CloseParenToken), parseEmbeddedStatement(p)];
  return [
    p.expect(Kind.IfKeyword, Errors.ElseWithoutIf),
    p.expect(Kind.OpenParenToken),
    parseExpression(p),
    p.expect(Kind.CloseParenToken),
    parseExpressionStatement(p),
  ];
}

function parseSwitch(p: Parser): S.StatementSyntax {
  const keyword = p.expect(Kind.SwitchKeyword);
  const value = keyword.isMissing ? missingName(p) : parseExpression(p);
  const isParenthesized = value.kind === Kind.ParenthesizedExpression;
  if (!isParenthesized && !keyword.isMissing && value.kind !== Kind.TupleExpression) p.report(Errors.SwitchNeedsParentheses, value);
  const openBrace = keyword.isMissing ? p.missing(Kind.OpenBraceToken) : p.expect(Kind.OpenBraceToken);
  const sections: S.SwitchSectionSyntax[] = [];
  while (atSwitchSection(p)) sections.push(parseSwitchSection(p));
  const closeBrace = p.expect(Kind.CloseBraceToken);
  return isParenthesized
    ? new S.SwitchStatementSyntax(
        keyword,
        value.openParenToken,
        value.expression,
        value.closeParenToken,
        openBrace,
        exact(sections),
        closeBrace,
      )
    : new S.SwitchStatementSyntax(keyword, undefined, value, undefined, openBrace, exact(sections), closeBrace);
}

function parseSwitchSection(p: Parser): S.SwitchSectionSyntax {
  const labels: S.SwitchLabelSyntax[] = [];
  while (atSwitchSection(p))
    labels.push(p.at(Kind.CaseKeyword) ? parseCaseLabel(p) : new S.DefaultSwitchLabelSyntax(p.take(), p.expect(Kind.ColonToken)));
  return new S.SwitchSectionSyntax(exact(labels), parseStatements(p, Stop.SwitchSection));
}
