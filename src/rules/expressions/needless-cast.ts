/** IDE0004 */

import { BoundKind } from "../../binding/bound/base";
import type { BoundExpression } from "../../binding/bound/nodes";
import { BinaryOperator, type BoundBinary, BoundConditional, type BoundConversion } from "../../binding/bound/operators";
import { classifyCast, classifyImplicit } from "../../binding/conversions/classify";
import { type Conversion, ConversionKind } from "../../binding/conversions/conversion";
import { bestCommonType } from "../../binding/inference/best-common-type";
import { resolveBinary } from "../../binding/operators/resolution";
import type { Scope } from "../../binding/scope";
import { SiteRange } from "../../diagnostics/diagnostic";
import { SpecialType } from "../../symbols/kinds";
import { isNumeric, isSigned } from "../../symbols/special-types";
import type { TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import type { CastExpressionSyntax } from "../../syntax/nodes";
import { textOf } from "../../syntax/tree";
import type { RuleBody } from "../body";
import type { SdkRule } from "../rule";
import { asWritten } from "../support/overloads";
import { isMutableStruct } from "../support/symbols";
import { isTargetTyped } from "../support/target-typing";

export const needlessCast: SdkRule = {
  code: "IDE0004",
  category: "Style",
  severity: "hint",
  mode: "all",
  finds: "A cast that changes nothing",
  why: "The value has that type already, or its place converts it in the same way.",
  example: `long Widen(int count) => [|(long)|]count;`,
  message: "This cast changes nothing",
  body: {
    Conversion(cast, body) {
      const { syntax } = cast;
      if (cast.isCast && syntax.kind === SyntaxKind.CastExpression && isNeedless(cast, syntax, body))
        body.report(new SiteRange(syntax.openParenToken, syntax.closeParenToken));
    },
    TypeTest(cast, body) {
      const { syntax, type, isAs } = cast;
      const operand = asWritten(cast.operand);
      if (!isAs || syntax.kind !== SyntaxKind.AsExpression || !operand.type?.isReferenceType || !type.isReferenceType || type.isDynamic)
        return;
      const isImplied =
        classifyImplicit(operand, type, body.scopeOf(cast)).kind === ConversionKind.ImplicitReference && isTargetTyped(cast, operand, body);
      if (operand.type === type || isImplied) body.report(new SiteRange(syntax.operatorToken, syntax.right));
    },
  },
};

const isFloating = (type: TypeSymbol | undefined): boolean => type?.special === SpecialType.Single || type?.special === SpecialType.Double;

function isNeedless(cast: BoundConversion, syntax: CastExpressionSyntax, body: RuleBody): boolean {
  const operand = asWritten(cast.operand);
  const { type } = cast;
  if (type.isDynamic || operand.type?.isDynamic || operand.syntax.kind === SyntaxKind.DefaultLiteralExpression) return false;
  if (operand.kind === BoundKind.Collection) return false;
  if (operand.kind === BoundKind.UnboundLambda || operand.kind === BoundKind.MethodGroup)
    return body.converted(cast) === cast && body.parentOf(cast).kind !== BoundKind.Argument && isTargetTyped(cast, operand, body);
  if (operand.syntax.kind === SyntaxKind.ImplicitObjectCreationExpression || operand.kind === BoundKind.Tuple) return false;
  const scope = body.scopeOf(cast);
  const conversion = classifyImplicit(operand, type, scope);
  if (!conversion.isImplicit || conversion.kind === ConversionKind.InterpolatedString) return false;
  if (conversion.isIdentity) return operand.type === type && isPlainIdentity(cast, operand, syntax, body);

  const converted = body.converted(cast);
  const parent = body.parentOf(converted);
  if (parent.kind === BoundKind.Binary) return keepsOperator(parent, converted, operand, cast, scope);
  if (parent.kind === BoundKind.Throw || parent.kind === BoundKind.ThrowExpression)
    return conversion.kind === ConversionKind.ImplicitReference;
  if (parent.kind === BoundKind.ElementAccess)
    return parent.receiver !== converted && type.special === SpecialType.Int32 && !conversion.isUserDefined;
  if (parent.kind === BoundKind.CompoundAssignment)
    return parent.left.type === type && converted === cast && isNumeric(type.special) && type.special >= SpecialType.Int32;
  if (parent.kind === BoundKind.Conversion) return isNeedlessBeforeCast(operand, conversion, parent, scope);
  if (parent.kind === BoundKind.Interpolation) return type.special === SpecialType.Object && operand.type !== undefined;
  if (converted.type !== type && !(keepsObject(conversion) && keepsObject(classifyImplicit(operand, converted.type!, scope)))) return false;
  if (parent.kind === BoundKind.Conditional && parent.condition !== converted) return keepsConditional(parent, cast, operand, body);
  return isTargetTyped(cast, operand, body);
}

const keepsObject = ({ kind }: Conversion): boolean =>
  kind === ConversionKind.Identity ||
  kind === ConversionKind.ImplicitReference ||
  kind === ConversionKind.Boxing ||
  kind === ConversionKind.NullLiteral;

/** Such a cast still rounds a floating-point result, copies a struct, and may say something about null. */
function isPlainIdentity(cast: BoundConversion, operand: BoundExpression, syntax: CastExpressionSyntax, body: RuleBody): boolean {
  const { type } = cast;
  if (isFloating(type))
    return operand.constant !== undefined || operand.kind === BoundKind.FieldAccess || operand.kind === BoundKind.ElementAccess;
  const parent = body.parentOf(cast);
  if (isMutableStruct(type) && "receiver" in parent) return false;
  return type.isValueType || !textOf(syntax.type).includes("?");
}

function keepsOperator(
  binary: BoundBinary,
  converted: BoundExpression,
  operand: BoundExpression,
  cast: BoundConversion,
  scope: Scope,
): boolean {
  if (converted.type !== cast.type || !isNumeric(cast.type.stripped.special)) return false;
  const [left, right] = [binary.left, binary.right].map((each) => (each === converted ? operand : asWritten(each)));
  // Widening a signed operand of `|` draws a warning, unless a cast says that it is meant.
  if (
    binary.operator === BinaryOperator.Or &&
    operand.constant === undefined &&
    isSigned(operand.type?.stripped.special ?? SpecialType.None)
  )
    return false;
  const signatures = resolveBinary(binary.operator, left, right, scope);
  if (signatures.length !== 1) return false;
  const [{ operands, method }] = signatures;
  return method === binary.method && operands[0] === binary.left.type && operands[1] === binary.right.type;
}

/** `(Dog)(object)animal` */
function isNeedlessBeforeCast(operand: BoundExpression, first: Conversion, second: BoundConversion, scope: Scope): boolean {
  if (first.kind !== ConversionKind.ImplicitReference || second.conversion.isUserDefined || second.type.isOpen) return false;
  const direct = classifyCast(operand, second.type, scope);
  return direct.kind === ConversionKind.ExplicitReference || direct.kind === ConversionKind.ImplicitReference || direct.isIdentity;
}

/** The conditional gets the same type from its other branch, or, having none, from its place. */
function keepsConditional(conditional: BoundConditional, cast: BoundConversion, operand: BoundExpression, body: RuleBody): boolean {
  const other = asWritten(conditional.sources[Number(conditional.sources[0] === cast)]);
  const natural = bestCommonType([operand, other], body.scopeOf(cast));
  const fits = natural && [operand, other].every((each) => classifyImplicit(each, natural, body.scopeOf(cast)).isImplicit);
  if (fits) return natural === conditional.type;
  if (!body.supports(LanguageVersion.CSharp9) || body.converted(conditional).type !== conditional.type) return false;
  const [whenTrue, whenFalse] = conditional.sources[0] === cast ? [operand, other] : [other, operand];
  const untyped = new BoundConditional(conditional.syntax, undefined, conditional.condition, whenTrue, whenFalse, false, [
    whenTrue,
    whenFalse,
  ]);
  return isTargetTyped(conditional, untyped, body);
}
