/** The text of punctuation and keywords. */

import { SyntaxKind } from "./kind";

/** In the order of `SyntaxKind`, from `TildeToken` to `UnderscoreToken`. */
const TEXTS = `
~ ! % ^ & * ( ) - + = { } [ ] | : ; " ' < , > . ? # / .. || && -- ++ :: ?? -> != == => <= << <<= >= >> >>= >>> >>>= /= *= |=
&= += -= ^= %= ??= /> </ <!-- --> <![CDATA[ ]]>
bool byte sbyte short ushort int uint long ulong double float decimal string char void object typeof sizeof null true false
if else while for foreach do switch case default try catch finally lock goto break continue return throw public private
internal protected static readonly sealed const fixed stackalloc volatile new override abstract virtual event extern ref out
in is as params __arglist __makeref __reftype __refvalue this base namespace using class struct interface enum delegate
checked unchecked unsafe operator explicit implicit
yield partial alias global assembly module type field method param property typevar get set add remove where from group join
into let by select orderby on equals ascending descending nameof async await when or and not with init record managed
unmanaged required scoped file allows extension var _`.split(/\s/);

const KEYWORDS = new Map<string, SyntaxKind>();
for (let kind = SyntaxKind.BoolKeyword; kind <= SyntaxKind.UnderscoreToken; kind++) KEYWORDS.set(TEXTS[kind], kind);

/** The text of a keyword or of punctuation; empty for any other kind. */
export function tokenText(kind: SyntaxKind): string {
  return kind <= SyntaxKind.UnderscoreToken ? TEXTS[kind] : "";
}

/** The reserved or contextual keyword with this text, or `None`. */
export function keywordKind(text: string): SyntaxKind {
  return KEYWORDS.get(text) ?? SyntaxKind.None;
}

export function isReservedKeyword(kind: SyntaxKind): boolean {
  return kind >= SyntaxKind.BoolKeyword && kind <= SyntaxKind.ImplicitKeyword;
}

export function isContextualKeyword(kind: SyntaxKind): boolean {
  return kind >= SyntaxKind.YieldKeyword && kind <= SyntaxKind.VarKeyword;
}

export function isKeyword(kind: SyntaxKind): boolean {
  return kind >= SyntaxKind.BoolKeyword && kind <= SyntaxKind.VarKeyword;
}

export function isPunctuation(kind: SyntaxKind): boolean {
  return kind >= SyntaxKind.TildeToken && kind < SyntaxKind.BoolKeyword;
}
