/** Questions about operands, and the reports for operands that no operator takes. */

import {
  AmbiguousBinaryOperator,
  AmbiguousOperatorMethods,
  AmbiguousUnaryOperator,
  DefaultComparedWithDefault,
  DefaultComparedWithTypeParameter,
  NoBinaryOperator,
  NoUnaryOperator,
  SpanConcatenation,
  TypelessOperand,
} from "../../diagnostics/catalogue/operators";
import type { MessageArgument, Sink } from "../../diagnostics/diagnostic";
import { SpecialType, SymbolKind } from "../../symbols/kinds";
import type { TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxNode, SyntaxToken } from "../../syntax/nodes";
import { BoundKind } from "../bound/base";
import { BoundPlaceholder } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { isNullLiteral } from "../conversions/classify";
import { touchesUnknown } from "../conversions/unknown-types";
import { mayLackExtensionBlock } from "../lookup/doubts";
import type { Scope } from "../scope";
import { resultTypeOf } from "../statements/returns";
import type { Signature } from "./signature";

export type OperatorSyntax = SyntaxNode & { readonly operatorToken: SyntaxToken };

export const isDefaultLiteral = (value: BoundExpression): boolean => value.kind === BoundKind.Default && value.type === undefined;

/** Whether an error has been reported for the value or for its type. */
export function isInError(value: BoundExpression): boolean {
  if (value.hasErrors || value.type?.containsError) return true;
  return value.kind === BoundKind.Collection && value.elements.some(isInError);
}

/** Stands for any value of a type. */
export function valueOfType(type: TypeSymbol, syntax: SyntaxNode): BoundExpression {
  return new BoundPlaceholder(syntax, type).asImplicit();
}

/** Whether the value can be handed to the run-time binder. */
export function isDynamicOperand(value: BoundExpression): boolean {
  const { type } = value;
  return type ? !type.isPointer && !type.isVoid && !type.mayBeRefLike : isNullLiteral(value);
}

/** Whether anything reads the value of `x++` or `x += y`. */
export function isResultUsed(syntax: SyntaxNode, scope: Scope): boolean {
  const { parent } = syntax;
  if (parent?.kind === SyntaxKind.ArrowExpressionClause) return !scope.function || !resultTypeOf(scope.function.symbol).isVoid;
  if (parent?.kind === SyntaxKind.ForStatement) return parent.condition === syntax;
  return parent?.kind !== SyntaxKind.ExpressionStatement;
}

function describe(value: BoundExpression): MessageArgument {
  if (value.type) return value.type;
  switch (value.kind) {
    case BoundKind.Literal:
      return "null";
    case BoundKind.Default:
      return "default";
    case BoundKind.UnconvertedCreation:
      return "new()";
    case BoundKind.MethodGroup:
      return "method group";
    case BoundKind.UnboundLambda:
      return "lambda";
    case BoundKind.Collection:
      return "collection expression";
    case BoundKind.Tuple:
      return "tuple";
    default:
      return "expression without a type";
  }
}

/** Whether absent code may declare an operator for these operands, in an unknown base or in an extension block. */
export function mayLackOperator(operands: readonly BoundExpression[], scope: Scope): boolean {
  if (!scope.env.holes) return false;
  if (operands.some(touchesUnknown)) return true;
  const isPrimitive = (operand: BoundExpression): boolean => {
    const type = operand.type?.stripped;
    return type?.kind === SymbolKind.NamedType && type.special !== SpecialType.None && type.arity === 0;
  };
  return mayLackExtensionBlock(scope) && !operands.every(isPrimitive);
}

/** `tied` are the operators that apply, when none of them is best. */
export function reportUnaryFailure(syntax: OperatorSyntax, operand: BoundExpression, tied: readonly Signature[], sink: Sink): void {
  const { text } = syntax.operatorToken;
  if (isNullLiteral(operand)) sink.report(TypelessOperand, syntax, text, describe(operand));
  else if (!reportTiedMethods(syntax, tied, sink)) {
    sink.report(tied.length > 1 ? AmbiguousUnaryOperator : NoUnaryOperator, syntax, text, describe(operand));
  }
}

export function reportBinaryFailure(
  syntax: OperatorSyntax,
  left: BoundExpression,
  right: BoundExpression,
  tied: readonly Signature[],
  sink: Sink,
): void {
  if (reportTypelessOperand(syntax, left, right, sink) || reportTiedMethods(syntax, tied, sink)) return;
  if (syntax.kind === SyntaxKind.AddExpression && isByteSpan(left.type) && isByteSpan(right.type)) sink.report(SpanConcatenation, syntax);
  else {
    const descriptor = tied.length > 1 ? AmbiguousBinaryOperator : NoBinaryOperator;
    sink.report(descriptor, syntax, syntax.operatorToken.text, describe(left), describe(right));
  }
}

function reportTypelessOperand(syntax: OperatorSyntax, left: BoundExpression, right: BoundExpression, sink: Sink): boolean {
  if (left.type?.isDynamic || right.type?.isDynamic) return false;
  const { text } = syntax.operatorToken;
  const compares = syntax.kind === SyntaxKind.EqualsExpression || syntax.kind === SyntaxKind.NotEqualsExpression;
  const other = isDefaultLiteral(left) ? right : isDefaultLiteral(right) ? left : undefined;
  if (other && !compares) sink.report(TypelessOperand, syntax, text, "default");
  else if (other && isDefaultLiteral(other)) sink.report(DefaultComparedWithDefault, syntax, text);
  else if (other?.type?.kind === SymbolKind.TypeParameter) sink.report(DefaultComparedWithTypeParameter, syntax, text, other.type);
  else if (left.kind === BoundKind.UnconvertedCreation || right.kind === BoundKind.UnconvertedCreation) {
    sink.report(TypelessOperand, syntax, text, "new()");
  } else return false;
  return true;
}

function reportTiedMethods(syntax: OperatorSyntax, tied: readonly Signature[], sink: Sink): boolean {
  if (tied.length < 2 || !tied[0].method || !tied[1].method) return false;
  sink.report(AmbiguousOperatorMethods, syntax.operatorToken, tied[0].method, tied[1].method);
  return true;
}

function isByteSpan(type: TypeSymbol | undefined): boolean {
  return (
    type?.kind === SymbolKind.NamedType && type.special === SpecialType.ReadOnlySpan && type.typeArguments[0].special === SpecialType.Byte
  );
}
