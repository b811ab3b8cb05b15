/** Values that must be known at compile time: those of constants and enum members, and the defaults of parameters. */

import * as Errors from "../../diagnostics/catalogue/statements";
import { DISCARD, type Sink } from "../../diagnostics/diagnostic";
import type { Constant } from "../../symbols/constant";
import { Flags, SpecialType, TypeKind } from "../../symbols/kinds";
import type { ParameterSymbol } from "../../symbols/members";
import { isNumeric } from "../../symbols/special-types";
import type { CodeSymbol } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import type { ExpressionSyntax, ParameterSyntax } from "../../syntax/nodes";
import { BoundKind } from "../bound/base";
import type { BoundExpression } from "../bound/nodes";
import { defaultConstantOf } from "../constants/conversions";
import { classifyImplicit } from "../conversions/classify";
import { ConversionKind } from "../conversions/conversion";
import { convert, recover } from "../conversions/convert";
import { describeValue } from "../conversions/failures";
import { bindValue } from "../expressions/expression";
import { checkConstantInterpolation } from "../expressions/interpolation";
import { type Scope, ScopeFlags } from "../scope";
import { withExpressionVariables } from "./locals";

/** Reports why the converted value of a constant is not one, if it is not. */
export function checkConstantValue(value: BoundExpression, constant: CodeSymbol, type: TypeSymbol, sink: Sink): void {
  if (typeof value.constant === "string") checkConstantInterpolation(value, sink);
  if (value.constant !== undefined || value.hasErrors || type.containsError) return;
  const operand = withoutConversions(value);
  if (operand.hasErrors) return;
  const isBoxed =
    operand.constant !== undefined && operand.constant !== null && type.isReferenceType && type.special !== SpecialType.String;
  if (isBoxed) sink.report(Errors.ReferenceConstantNotNull, value.syntax, constant, type);
  else sink.report(Errors.ValueNotConstant, value.syntax, constant);
}

function withoutConversions(value: BoundExpression): BoundExpression {
  let operand = value;
  while (operand.kind === BoundKind.Conversion && operand.constant === undefined) operand = operand.operand;
  return operand;
}

/** The `= value` of a parameter, converted to its type. */
export function bindDefaultValue(
  parameter: Pick<ParameterSymbol, "name" | "type">,
  declaration: ParameterSyntax,
  syntax: ExpressionSyntax,
  outer: Scope,
  sink: Sink,
): BoundExpression {
  const scope = withExpressionVariables(syntax, outer.withFlags(ScopeFlags.ParameterDefault));
  const { name, type } = parameter;
  const written = bindValue(syntax, scope, sink);
  if (written.hasErrors || type.containsError) return recover(written, scope, sink).withErrors();

  if (typeof written.constant === "string") checkConstantInterpolation(written, sink);
  const conversion = classifyImplicit(written, type, scope);
  const isStandard = conversion.exists && !conversion.isUserDefined;
  const value = isStandard ? convert(written, type, scope, sink) : recover(written, scope, DISCARD);
  const source = written.type || value.kind !== BoundKind.Conversion ? (written.type ? written : value) : value.operand;
  if (value.hasErrors && isStandard) return value;
  if (!isCompileTimeValue(source) && written.kind !== BoundKind.Default && written.constant === undefined) {
    sink.report(Errors.DefaultNotConstant, syntax, name);
  } else if (!isStandard) {
    sink.report(Errors.DefaultOfWrongType, declaration.identifier, describeValue(written), type);
  } else if (
    conversion.kind === ConversionKind.Boxing ||
    (conversion.kind === ConversionKind.ImplicitReference && typeof written.constant === "string")
  ) {
    sink.report(Errors.ReferenceDefaultNotNull, declaration.identifier, name, type);
  } else if (conversion.kind === ConversionKind.ImplicitNullable && !written.type?.nullableUnderlying && !hasConstants(type.stripped)) {
    sink.report(Errors.NullableDefaultNotSimple, declaration.identifier, type.stripped, name);
  } else {
    return value;
  }
  return value.withErrors();
}

const hasConstants = (type: TypeSymbol): boolean =>
  type.typeKind === TypeKind.Enum || type.special === SpecialType.Boolean || isNumeric(type.special);

/** A constant, `default(S)` or `new S()`. */
function isCompileTimeValue(value: BoundExpression): boolean {
  if (value.constant !== undefined || value.kind === BoundKind.Default) return true;
  if (value.kind === BoundKind.Conversion && value.type.nullableUnderlying && !value.conversion.isUserDefined) {
    return value.operand.constant !== undefined || value.operand.kind === BoundKind.Default;
  }
  if (value.kind !== BoundKind.ObjectCreation || !value.type.isValueType || value.initializer || value.args.length > 0) return false;
  return value.constructorMethod ? value.constructorMethod.has(Flags.Implicit) : value.type.typeKind !== TypeKind.TypeParameter;
}

/** What `bindDefaultValue` found, as a parameter keeps it: `5` for `int? x = 5`, and `null` for the default of a struct. */
export function defaultValueOf(value: BoundExpression): Constant | undefined {
  if (value.hasErrors) return undefined;
  const operand = withoutConversions(value);
  return operand.constant ?? (operand.type && operand.constant === undefined ? defaultConstantOf(operand.type) : undefined) ?? null;
}
