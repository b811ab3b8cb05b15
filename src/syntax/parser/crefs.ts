/** What a documentation comment's `cref` names: `List<T>.Add(T)`, `this[int]`, `operator +`. */

import { isName, isPredefinedType, isSimpleName } from "../facts";
import { SyntaxKind as Kind } from "../kind";
import * as S from "../nodes";
import { takeOperator } from "./expressions";
import { isOverloadable } from "./declarations/operators";
import type { Parser } from "./parser";
import { parseWhileComma } from "./recovery";
import { aliasOf, parseSimpleName, parseType, parseTypeArgumentList } from "./types";

export function parseCref(p: Parser): S.CrefSyntax {
  let container: S.TypeSyntax | undefined;
  let dot: S.SyntaxToken | undefined;
  for (;;) {
    const member = parseMemberCref(p);
    if (member.kind !== Kind.NameMemberCref || member.parameters || !p.at(Kind.DotToken)) {
      return container && dot ? new S.QualifiedCrefSyntax(container, dot, member) : member;
    }
    const part = member.name;
    container = container && dot && isName(container) && isSimpleName(part) ? new S.QualifiedNameSyntax(container, dot, part) : part;
    dot = p.take();
  }
}

function parseMemberCref(p: Parser): S.MemberCrefSyntax {
  switch (p.kind) {
    case Kind.ThisKeyword:
      return new S.IndexerMemberCrefSyntax(p.take(), parseBracketedParameters(p));
    case Kind.OperatorKeyword:
      return new S.OperatorMemberCrefSyntax(
        p.take(),
        p.takeIf(Kind.CheckedKeyword),
        isOverloadable(p.kind) ? takeOperator(p) : p.expect(Kind.PlusToken),
        parseParameters(p),
      );
    case Kind.ImplicitKeyword:
    case Kind.ExplicitKeyword:
      return new S.ConversionOperatorMemberCrefSyntax(
        p.take(),
        p.expect(Kind.OperatorKeyword),
        p.takeIf(Kind.CheckedKeyword),
        parseType(p),
        parseParameters(p),
      );
    default:
      return (
        (p.atWord(Kind.ExtensionKeyword) && tryParseExtensionMember(p)) || new S.NameMemberCrefSyntax(parseCrefName(p), parseParameters(p))
      );
  }
}

function parseCrefName(p: Parser): S.TypeSyntax {
  if (isPredefinedType(p.kind)) return new S.PredefinedTypeSyntax(p.take());
  const name = parseSimpleName(p);
  return p.at(Kind.ColonColonToken) && name.kind === Kind.IdentifierName
    ? new S.AliasQualifiedNameSyntax(aliasOf(name), p.take(), parseSimpleName(p))
    : name;
}

/** `extension<T>(T[]).First` */
function tryParseExtensionMember(p: Parser): S.MemberCrefSyntax | undefined {
  const mark = p.mark();
  const keyword = p.takeWord();
  const typeArguments = p.at(Kind.LessThanToken) ? parseTypeArgumentList(p) : undefined;
  const receiver = parseParameters(p);
  if (!receiver || !p.at(Kind.DotToken)) {
    p.reset(mark);
    return undefined;
  }
  return new S.ExtensionMemberCrefSyntax(keyword, typeArguments, receiver, p.take(), parseMemberCref(p));
}

function parseParameters(p: Parser): S.CrefParameterListSyntax | undefined {
  return p.at(Kind.OpenParenToken)
    ? new S.CrefParameterListSyntax(p.take(), parseParametersUpTo(p, Kind.CloseParenToken), p.expect(Kind.CloseParenToken))
    : undefined;
}

function parseBracketedParameters(p: Parser): S.CrefBracketedParameterListSyntax | undefined {
  return p.at(Kind.OpenBracketToken)
    ? new S.CrefBracketedParameterListSyntax(p.take(), parseParametersUpTo(p, Kind.CloseBracketToken), p.expect(Kind.CloseBracketToken))
    : undefined;
}

function parseParametersUpTo(p: Parser, close: Kind): S.SeparatedList<S.CrefParameterSyntax> {
  return p.at(close) ? S.EMPTY_LIST : parseWhileComma(p, parseParameter);
}

function parseParameter(p: Parser): S.CrefParameterSyntax {
  return new S.CrefParameterSyntax(
    p.takeIf(Kind.RefKeyword) ?? p.takeIf(Kind.OutKeyword) ?? p.takeIf(Kind.InKeyword),
    p.takeIf(Kind.ReadOnlyKeyword),
    parseType(p),
  );
}
