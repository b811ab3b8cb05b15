/** Passes over what may be a type without building it, to settle whether `a < b > c` or `(a) b` has one. */

import { isPredefinedType } from "../facts";
import { SyntaxKind as Kind } from "../kind";
import { atFunctionPointer, atIdentifier, isParameterModifier } from "./first-tokens";
import type { Parser } from "./parser";

export enum Shape {
  NotType,
  /** `int`, `a[]`, `a::b`: no expression looks like it. */
  Type,
  /** `a.b` */
  Name,
  /** `a<b>`, which could be two comparisons. */
  Generic,
  /** `a<int>`, which could not. */
  CertainGeneric,
  Nullable,
  /** `a*`, or the start of a product. */
  Pointer,
  Tuple,
}

/** Where a type stands decides whether a `?`, `*` or `<` after it is part of it. */
export enum TypePlace {
  Normal,
  Parameter,
  AfterIs,
  AfterAs,
  AfterNew,
  Pattern,
  OutArgument,
  FirstInTuple,
  LaterInTuple,
}

export function scanType(p: Parser, place = TypePlace.Normal): Shape {
  if (p.takeIf(Kind.RefKeyword)) p.takeIf(Kind.ReadOnlyKeyword);
  let shape = scanUnderlyingType(p);
  for (let last = Kind.None; shape !== Shape.NotType;) {
    if (p.at(Kind.QuestionToken) && last !== Kind.QuestionToken && last !== Kind.AsteriskToken) {
      last = p.take().kind;
      shape = Shape.Nullable;
    } else if (p.at(Kind.AsteriskToken) && isPointerStar(p, place)) {
      last = p.take().kind;
      shape = shape === Shape.Name || shape === Shape.Generic ? Shape.Pointer : shape === Shape.CertainGeneric ? shape : Shape.Type;
    } else if (p.takeIf(Kind.OpenBracketToken)) {
      while (p.at(Kind.CommaToken)) p.take();
      shape = p.takeIf(Kind.CloseBracketToken) ? Shape.Type : Shape.NotType;
      last = Kind.CloseBracketToken;
    } else break;
  }
  return shape;
}

/** In a pattern or a tuple, `a * b` is a product, and only `a*[]` is a type. */
export function isPointerStar(p: Parser, place: TypePlace): boolean {
  if (place !== TypePlace.AfterIs && place !== TypePlace.Pattern && place < TypePlace.FirstInTuple) return true;
  let offset = 0;
  while (p.peek(offset) === Kind.AsteriskToken) offset++;
  return p.peek(offset) === Kind.OpenBracketToken;
}

function scanUnderlyingType(p: Parser): Shape {
  if (p.at(Kind.IdentifierToken) || p.at(Kind.ColonColonToken)) return scanName(p);
  if (p.at(Kind.OpenParenToken)) return scanTuple(p);
  if (atFunctionPointer(p)) return scanFunctionPointer(p);
  if (!isPredefinedType(p.kind)) return Shape.NotType;
  p.take();
  return Shape.Type;
}

function scanName(p: Parser): Shape {
  let isAliased = p.takeIf(Kind.ColonColonToken) !== undefined;
  for (;;) {
    const shape = scanSimpleName(p);
    if (shape === Shape.NotType) return shape;
    if (!p.at(Kind.DotToken) && !p.at(Kind.ColonColonToken)) return isAliased ? Shape.Type : shape;
    isAliased = p.take().kind === Kind.ColonColonToken;
  }
}

export function scanSimpleName(p: Parser): Shape {
  if (!atIdentifier(p)) return Shape.NotType;
  p.take();
  return p.at(Kind.LessThanToken) ? scanTypeArguments(p) : Shape.Name;
}

export function atOmittedTypeArguments(p: Parser): boolean {
  let offset = 1;
  while (p.peek(offset) === Kind.CommaToken) offset++;
  return p.peek(offset) === Kind.GreaterThanToken;
}

export function scanTypeArguments(p: Parser): Shape {
  let isCertain = atOmittedTypeArguments(p);
  p.enter();
  do {
    p.take();
    if (p.at(Kind.GreaterThanToken) || p.at(Kind.CommaToken)) continue;
    const shape = scanType(p);
    if (shape === Shape.NotType) return p.leave(shape);
    if (shape === Shape.Type || shape === Shape.Nullable) isCertain ||= p.at(Kind.CommaToken) || p.at(Kind.GreaterThanToken);
    else if (shape === Shape.Generic || shape === Shape.CertainGeneric) isCertain ||= p.at(Kind.CommaToken);
  } while (p.at(Kind.CommaToken));
  if (!p.takeIf(Kind.GreaterThanToken)) return p.leave(Shape.NotType);
  return p.leave(isCertain || p.at(Kind.CloseParenToken) ? Shape.CertainGeneric : Shape.Generic);
}

export function scanTuple(p: Parser): Shape {
  let count = 0;
  p.enter();
  do {
    p.take();
    if (scanType(p) === Shape.NotType) return p.leave(Shape.NotType);
    if (atIdentifier(p)) p.take();
    count++;
  } while (p.at(Kind.CommaToken));
  return p.leave(count > 1 && p.takeIf(Kind.CloseParenToken) ? Shape.Tuple : Shape.NotType);
}

function scanFunctionPointer(p: Parser): Shape {
  p.take();
  p.take();
  if (p.takeIf(Kind.IdentifierToken) && p.takeIf(Kind.OpenBracketToken)) {
    while (p.at(Kind.IdentifierToken) || p.at(Kind.CommaToken)) p.take();
    p.takeIf(Kind.CloseBracketToken);
  }
  if (!p.at(Kind.LessThanToken)) return Shape.Type;
  p.enter();
  do {
    p.take();
    while (isParameterModifier(p.kind)) p.take();
    scanType(p);
  } while (p.at(Kind.CommaToken));
  p.takeIf(Kind.GreaterThanToken);
  return p.leave(Shape.Type);
}

/** How many tokens the type at `offset` ends after, counted from the cursor; 0 if there is no type. The cursor stays. */
export function typeEnd(p: Parser, offset = 0, place = TypePlace.Normal): number {
  const start = p.index;
  for (let skipped = 0; skipped < offset; skipped++) p.take();
  const end = scanType(p, place) === Shape.NotType ? 0 : p.index - start;
  p.rewind(start);
  return end;
}

/** The offset after the bracket that closes the one at `offset`, or 0 if the statement ends first. */
export function bracketEnd(p: Parser, offset: number): number {
  for (let end = offset, depth = 0; ;) {
    const kind = p.peek(end++);
    if (kind === Kind.OpenParenToken || kind === Kind.OpenBracketToken || kind === Kind.OpenBraceToken) depth++;
    else if (kind === Kind.CloseParenToken || kind === Kind.CloseBracketToken || kind === Kind.CloseBraceToken) depth--;
    if (kind === Kind.EndOfFileToken) p.hasLookedAtEnd = true;
    if (depth > 0 && kind !== Kind.SemicolonToken && kind !== Kind.EndOfFileToken) continue;
    p.chargeLookahead(end - offset);
    return depth === 0 && kind !== Kind.CloseBraceToken ? end : 0;
  }
}
