/** Says why an expression does not convert to a type. */

import {
  AddressOfToDelegate,
  AddressOfToOtherType,
  ConversionNeedsCast,
  LiteralNeedsSuffix,
  MethodIsNotAValue,
  MissingAddressOf,
  NoExplicitConversion,
  NoImplicitConversion,
  NoTypeForFunction,
  NullToTypeParameter,
  NullToValueType,
  StackAllocDoesNotConvert,
  TupleDoesNotConvert,
} from "../../diagnostics/catalogue/conversions";
import { ConstantOutOfRange } from "../../diagnostics/catalogue/operators";
import type { MessageArgument, Sink } from "../../diagnostics/diagnostic";
import { SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import type { SyntaxNode } from "../../syntax/nodes";
import { BoundKind } from "../bound/base";
import { BoundTuple } from "../bound/creations";
import type { BoundMethodGroup } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { reportMissingMember } from "../expressions/member-access";
import type { Scope } from "../scope";
import { classifyCast, classifyImplicit, isNullLiteral, narrowsAsConstant } from "./classify";
import { ConversionKind } from "./conversion";
import { applyConversion, convert, convertTargetTyped } from "./convert";
import { addressedGroup, takesAnyFunction } from "./delegates";
import { hasAnyMethod, reportGroupMismatch } from "./method-groups";
import { recover } from "./natural-type";
import { isInDoubt, mayConvertUnseen } from "./unknown-types";

/** How a message refers to a value: by its type, or by what it is when it has none. */
export function describeValue(value: BoundExpression): MessageArgument {
  if (value.type) return value.type;
  switch (value.kind) {
    case BoundKind.Literal:
      return "null";
    case BoundKind.Default:
      return "default";
    case BoundKind.UnboundLambda:
      return "lambda";
    case BoundKind.MethodGroup:
      return `method ${value.name}`;
    case BoundKind.AddressOf:
      return "&method";
    case BoundKind.UnconvertedCreation:
      return "new()";
    case BoundKind.Collection:
      return "collection expression";
    case BoundKind.Tuple:
      return { toString: () => `(${value.elements.map(describeValue).join(", ")})` };
    default:
      return "expression without a type";
  }
}

const isAlreadyReported = (source: BoundExpression, target: TypeSymbol, scope: Scope): boolean =>
  source.hasErrors || (scope.env.holes ? mayConvertUnseen(source, target) : target.containsError || isInDoubt(source.type));

/** Reports that there is no implicit conversion, and gives the expression in a finished form. */
export function failConversion(source: BoundExpression, target: TypeSymbol, scope: Scope, sink: Sink): BoundExpression {
  if (isAlreadyReported(source, target, scope)) return recover(source, scope, sink, [target]);
  const types = target.tupleTypes;
  if (source.kind === BoundKind.Tuple && types?.length === source.elements.length) {
    const elements = source.elements.map((element, index) => convertPart(element, types[index], scope, sink));
    return new BoundTuple(source.syntax, target, elements, source.names);
  }
  const { type, syntax } = source;
  if (!type) return failTypeless(source, target, syntax, scope, sink);
  if (source.kind === BoundKind.ArrayCreation && source.isStackAlloc) {
    sink.report(StackAllocDoesNotConvert, syntax, source.elementType, target);
    return source;
  }
  const explicit = classifyCast(source, target, scope);
  if (!explicit.exists) sink.withDoubt(false).report(NoImplicitConversion, syntax, type, target);
  else if (explicit.kind !== ConversionKind.ExplicitNumeric || !reportMisfitConstant(source, type, target, scope, sink)) {
    sink.withDoubt(false).report(ConversionNeedsCast, syntax, type, target);
  }
  return source;
}

/** Converts an element of a tuple or a collection, or an operand of `^` or `..`. The report on these does not offer a cast. */
export function convertPart(
  part: BoundExpression,
  target: TypeSymbol,
  scope: Scope,
  sink: Sink,
  site: SyntaxNode = part.syntax,
): BoundExpression {
  const { type } = part;
  const isPlain = type && part.kind !== BoundKind.Tuple && !isAlreadyReported(part, target, scope);
  if (!isPlain || classifyImplicit(part, target, scope).exists) return convert(part, target, scope, sink);
  sink.report(NoImplicitConversion, site, type, target);
  return part;
}

/** `float f = 1.5;` and `byte b = 300;` */
function reportMisfitConstant(source: BoundExpression, type: TypeSymbol, target: TypeSymbol, scope: Scope, sink: Sink): boolean {
  const { syntax, constant } = source;
  const isReal = target.special === SpecialType.Single || target.special === SpecialType.Decimal;
  if (isReal && type.special === SpecialType.Double && syntax.kind === SyntaxKind.NumericLiteralExpression) {
    sink.report(LiteralNeedsSuffix, syntax, target.special === SpecialType.Single ? "F" : "M", target);
    return true;
  }
  if (constant === undefined || !narrowsAsConstant(type.special, target.special)) return false;
  sink.report(ConstantOutOfRange, syntax, String(constant), target);
  return true;
}

/** Reports that a cast is impossible, and gives its operand in a finished form. */
export function failCast(source: BoundExpression, target: TypeSymbol, cast: SyntaxNode, scope: Scope, sink: Sink): BoundExpression {
  if (isAlreadyReported(source, target, scope) || isInDoubt(target)) return recover(source, scope, sink, [target]);
  const types = target.stripped.tupleTypes;
  if (source.kind === BoundKind.Tuple && types?.length === source.elements.length) {
    const elements = source.elements.map((element, index) =>
      applyConversion(element, classifyCast(element, types[index], scope), types[index], scope, sink, element.syntax),
    );
    return new BoundTuple(source.syntax, target.stripped, elements, source.names);
  }
  if (source.kind === BoundKind.ArrayCreation && source.isStackAlloc)
    sink.report(StackAllocDoesNotConvert, cast, source.elementType, target);
  else if (source.type || (source.kind === BoundKind.MethodGroup && isNeverFunction(source, target, scope))) {
    sink.report(NoExplicitConversion, cast, describeValue(source), target);
  } else return failTypeless(source, target, cast, scope, sink);
  return source;
}

function isNeverFunction(group: BoundMethodGroup, target: TypeSymbol, scope: Scope): boolean {
  return target.typeKind !== TypeKind.Delegate && target.kind !== SymbolKind.FunctionPointerType && hasAnyMethod(group, scope);
}

function failTypeless(source: BoundExpression, target: TypeSymbol, site: SyntaxNode, scope: Scope, sink: Sink): BoundExpression {
  const addressed = addressedGroup(source);
  if (addressed) {
    if (target.kind === SymbolKind.FunctionPointerType) reportGroupMismatch(addressed, target, site, scope, sink);
    else sink.report(target.typeKind === TypeKind.Delegate ? AddressOfToDelegate : AddressOfToOtherType, site, addressed.name, target);
  } else if (isNullLiteral(source)) {
    sink.report(target.kind === SymbolKind.TypeParameter && site === source.syntax ? NullToTypeParameter : NullToValueType, site, target);
  } else if (source.kind === BoundKind.MethodGroup) {
    if (!hasAnyMethod(source, scope)) reportMissingMember(source, scope, sink);
    else if (target.typeKind === TypeKind.Delegate) reportGroupMismatch(source, target, site, scope, sink);
    else if (target.kind === SymbolKind.FunctionPointerType) sink.report(MissingAddressOf, source.nameSite);
    else if (takesAnyFunction(target, scope) && scope.env.languageVersion >= LanguageVersion.CSharp10) {
      sink.report(NoTypeForFunction, source.nameSite);
    } else sink.report(MethodIsNotAValue, source.nameSite, source.name, target);
  } else if (source.kind === BoundKind.Tuple) {
    sink.report(TupleDoesNotConvert, site, source.elements.length, target);
  } else {
    const converted = convertTargetTyped(source, target, scope, sink);
    if (converted !== source) return converted;
    sink.report(NoImplicitConversion, site, describeValue(source), target);
  }
  return recover(source, scope, sink);
}
