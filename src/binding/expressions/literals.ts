/** Literals, and the values that the compiler writes for itself. */

import { LoneSurrogateInUtf8 } from "../../diagnostics/catalogue/expressions";
import { type MessageArgument, type Sink } from "../../diagnostics/diagnostic";
import type { Constant } from "../../symbols/constant";
import { construct } from "../../symbols/generics/construction";
import { SpecialType } from "../../symbols/kinds";
import type { TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import type { LiteralExpressionSyntax, SyntaxNode } from "../../syntax/nodes";
import { type NumericType, numericType } from "../../syntax/numeric-literals";
import { BoundKind } from "../bound/base";
import { BoundDefault, BoundLiteral, BoundPlaceholder } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { defaultConstantOf } from "../constants/conversions";
import type { Scope } from "../scope";

const NUMERIC_TYPES: Record<NumericType, SpecialType> = {
  int: SpecialType.Int32,
  uint: SpecialType.UInt32,
  long: SpecialType.Int64,
  ulong: SpecialType.UInt64,
  float: SpecialType.Single,
  double: SpecialType.Double,
  decimal: SpecialType.Decimal,
};

export function bindLiteral(syntax: LiteralExpressionSyntax, { core }: Scope, sink: Sink): BoundLiteral {
  const { token } = syntax;
  switch (syntax.kind) {
    case SyntaxKind.NumericLiteralExpression:
      return literalOf(syntax, core.get(NUMERIC_TYPES[numericType(token.text)]), token.value);
    case SyntaxKind.StringLiteralExpression:
      return literalOf(syntax, core.string, token.value);
    case SyntaxKind.CharacterLiteralExpression:
      return literalOf(syntax, core.get(SpecialType.Char), token.value);
    case SyntaxKind.Utf8StringLiteralExpression:
      if (/\p{Surrogate}/u.test(syntax.token.text)) sink.report(LoneSurrogateInUtf8, syntax);
      return new BoundLiteral(syntax, construct(core.get(SpecialType.ReadOnlySpan), [core.get(SpecialType.Byte)]));
    case SyntaxKind.NullLiteralExpression:
      return literalOf(syntax, undefined, null);
    default:
      return literalOf(syntax, core.bool, token.value);
  }
}

export function literalOf(syntax: SyntaxNode, type: TypeSymbol | undefined, value: Constant): BoundLiteral {
  return new BoundLiteral(syntax, type).withConstant(value);
}

export function defaultOf(syntax: SyntaxNode, type: TypeSymbol): BoundDefault {
  return new BoundDefault(syntax, type).withConstant(defaultConstantOf(type));
}

export function placeholderOf(syntax: SyntaxNode, type: TypeSymbol): BoundPlaceholder {
  return new BoundPlaceholder(syntax, type).asImplicit();
}

/** How a message names what an expression is: by its type, or by what it has in place of one. */
export function describeType(value: BoundExpression): MessageArgument {
  if (value.type) return value.type;
  switch (value.kind) {
    case BoundKind.Literal:
      return "<null>";
    case BoundKind.MethodGroup:
      return "method group";
    case BoundKind.UnboundLambda:
      return "lambda";
    case BoundKind.Default:
      return "default";
    default:
      return "an expression without a type";
  }
}
