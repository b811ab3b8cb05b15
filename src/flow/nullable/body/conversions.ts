/** What conversions do to null state, and the checks on a value that reaches its destination. */

import { BoundKind } from "../../../binding/bound/base";
import type { BoundExpression } from "../../../binding/bound/nodes";
import type { BoundConversion } from "../../../binding/bound/operators";
import { type Conversion, ConversionKind } from "../../../binding/conversions/conversion";
import {
  ArgumentMismatch,
  NestedMismatch,
  NullableValueAbsent,
  NullAssigned,
  NullDisallowed,
  NullIntoVariable,
  NullLiteralAssigned,
  NullPassed,
  NullReturned,
  NullUnboxed,
} from "../../../diagnostics/catalogue/nullable";
import type { Site } from "../../../diagnostics/diagnostic";
import { SpecialType } from "../../../symbols/kinds";
import type { MethodSymbol, ParameterSymbol } from "../../../symbols/members";
import { NONE } from "../../../symbols/symbol";
import { sameType } from "../../../symbols/types";
import { SyntaxKind } from "../../../syntax/kind";
import { isKnownNull } from "../../../binding/control-flow/conditions";
import { annotatedLike, type AnnotatedType, Annotation, canHoldNull } from "../types/annotated-type";
import { agree, partsFit } from "../types/compatibility";
import { type Contract, declaredBy } from "../types/declared";
import { Instantiation, partsAs } from "../types/instantiation";
import { asDestination, defaultStateOf, disallows, NullState, rejects, stateAfterConversion, stateOf } from "../types/null-state";
import { evaluate, inlineElementOf } from "./expressions";
import { evaluateMethodGroup } from "./functions";
import { isSuppressed, learnNotNull, plainValue, Value, valueOfType } from "./value";
import type { NullWalker } from "./walker";

/** Where a value goes, which decides the code of a warning. A parameter stands for an argument passed to it. */
export enum Destination {
  /** A local, a value parameter, or the type in a cast. */
  Variable,
  Storage,
  Result,
}

export function checkAssignable(
  node: BoundExpression,
  value: Value,
  type: AnnotatedType,
  contract: Contract,
  destination: Destination | ParameterSymbol,
  walker: NullWalker,
): void {
  if ((!value.mayBeNull && type.parts.length === 0) || node.hasErrors || isSuppressed(node)) return;
  if (value.type && !sameType(value.type, type.type)) return;
  const wasReportedAtCast = destination === Destination.Variable && node.kind === BoundKind.Conversion && isCastToNonNullable(node);
  checkValue(
    node.syntax,
    value,
    wasReportedAtCast ? type.with(Annotation.Oblivious) : type,
    contract,
    destination,
    walker,
    isKnownNull(node) === true,
  );
}

function isCastToNonNullable({ syntax, isCast }: BoundConversion): boolean {
  return isCast && syntax.kind === SyntaxKind.CastExpression && syntax.type.kind !== SyntaxKind.NullableType;
}

/** For a value that has been converted to the type. */
export function checkValue(
  site: Site,
  value: Value,
  type: AnnotatedType,
  contract: Contract,
  destination: Destination | ParameterSymbol,
  walker: NullWalker,
  isNullLiteral = false,
): void {
  if (value.mayBeNull) {
    const written = asDestination(type, contract);
    if (rejects(written, value.state)) reportNull(site, value, written, destination, isNullLiteral, walker);
    else if (disallows(type, contract, value.state)) {
      walker.report(NullDisallowed, site);
      if (typeof destination === "object") learnNotNull(value, walker.state);
    }
  }
  const source = value.origin ?? value;
  const isBoxed = !source.type?.isReferenceType && type.type.isReferenceType;
  if (!source.type || isBoxed || partsFit(source, type)) return;
  if (typeof destination === "object") walker.report(ArgumentMismatch, site, source.annotatedAs(source.type), type, destination);
  else walker.report(NestedMismatch, site, source.annotatedAs(source.type), type);
}

function reportNull(
  site: Site,
  value: Value,
  type: AnnotatedType,
  destination: Destination | ParameterSymbol,
  isNullLiteral: boolean,
  walker: NullWalker,
): void {
  if (destination === Destination.Variable) walker.report(NullIntoVariable, site, type);
  else if (destination === Destination.Result) walker.report(NullReturned, site, type);
  else if (isNullLiteral) walker.report(NullLiteralAssigned, site, type);
  else if (destination === Destination.Storage) walker.report(NullAssigned, site, type);
  else {
    walker.report(NullPassed, site, destination, destination.container);
    // One warning is enough for a variable that is passed again and again.
    learnNotNull(value, walker.state);
  }
}

/** A `ref` to a variable must see it exactly as it is declared. */
export function checkAlias(node: BoundExpression, { declared }: Value, type: AnnotatedType, walker: NullWalker): void {
  if (declared && !isSuppressed(node) && !agree(declared, type)) walker.report(NestedMismatch, node.syntax, declared, type);
}

export function evaluateConversion(node: BoundConversion, walker: NullWalker, expected: AnnotatedType | undefined): Value {
  const { syntax, operand, conversion } = node;
  const written = node.isCast && syntax.kind === SyntaxKind.CastExpression ? walker.writtenType(syntax.type, node.type) : undefined;
  const target = written ?? annotatedLike(node.type, expected);
  if (operand.kind === BoundKind.MethodGroup) return evaluateMethodGroup(node, operand, target, walker);

  const source = evaluate(operand, walker, conversion.isUserDefined ? undefined : target);
  if (conversion.isUserDefined || node.type.stripped.special !== SpecialType.Boolean) walker.unsplit();
  const value = convertValue(source, conversion, target, written && conversion.isUserDefined ? operand.syntax : syntax, walker, operand);
  if (!written) return value;

  if (!isSuppressed(node) && !node.hasErrors) {
    if (rejects(written, value.state)) walker.report(NullIntoVariable, syntax, written);
    const mustAgree = conversion.isIdentity
      ? !node.type.isInterface && !node.type.delegateInvoke
      : conversion.kind === ConversionKind.ImplicitTupleLiteral;
    if (mustAgree && source.type && !isSuppressed(operand) && !partsFit(source, written))
      walker.report(NestedMismatch, syntax, source.annotatedAs(source.type), written);
  }
  const result = valueOfType(written, written.isAnnotated && !isSuppressed(operand) ? defaultStateOf(node.type) : value.state);
  result.place = value.place;
  result.implies = value.implies;
  result.whenNotNull = value.whenNotNull;
  return result;
}

/** Gives the value the type of `target`. It reports only what the conversion itself can fail on. */
export function convertValue(
  source: Value,
  conversion: Conversion,
  target: AnnotatedType,
  site: Site,
  walker: NullWalker,
  operand?: BoundExpression,
): Value {
  const { type } = target;
  if (conversion.isUserDefined && conversion.method) return applyUserDefined(source, conversion.method, target, site, walker, operand);
  if (source.mayBeNull && !canHoldNull(type) && type.isValueType) {
    if (conversion.kind === ConversionKind.Unboxing) walker.report(NullUnboxed, site, type);
    else if (conversion.kind === ConversionKind.ExplicitNullable) walker.report(NullableValueAbsent, site);
    if (conversion.kind !== ConversionKind.ImplicitSpan) learnNotNull(source, walker.state);
  }
  const inlineElement = conversion.kind === ConversionKind.InlineArray ? inlineElementOf(source) : undefined;
  if (inlineElement) return new Value(type, [inlineElement], NullState.NotNull);
  const hasSameType = source.type !== undefined && sameType(source.type, type);
  const value = new Value(type, hasSameType ? source.parts : target.parts, stateAfterConversion(source.state, source.type, type));
  value.whenNotNull = source.whenNotNull;
  value.elements = source.elements;
  value.items = source.items;
  value.isDefault = source.isDefault || conversion.kind === ConversionKind.DefaultLiteral;
  value.implies = conversion.kind === ConversionKind.ImplicitSpan ? NONE : [source];
  if (keepsIdentity(conversion.kind)) value.place = source.place;
  if (!hasSameType && conversion.isImplicit) value.origin = source.origin ?? source;
  return value;
}

function keepsIdentity(kind: ConversionKind): boolean {
  return (
    kind === ConversionKind.Identity ||
    kind === ConversionKind.ImplicitReference ||
    kind === ConversionKind.Boxing ||
    kind === ConversionKind.ObjectCreation ||
    kind === ConversionKind.ImplicitNullable ||
    kind === ConversionKind.ExplicitNullable
  );
}

function applyUserDefined(
  source: Value,
  method: MethodSymbol,
  target: AnnotatedType,
  site: Site,
  walker: NullWalker,
  operand: BoundExpression | undefined,
): Value {
  const parameter = method.parameters.at(0);
  const owner = method.containingType;
  if (!parameter || !owner) return plainValue(target.type);
  const instantiation = Instantiation.through(partsAs(source, owner) ? source : target, owner);
  const input = instantiation.typeOf(parameter);
  const isLifted = !canHoldNull(input.type) && source.type?.nullableUnderlying !== undefined;
  if (isLifted && source.mayBeNull && !canHoldNull(target.type)) walker.report(NullableValueAbsent, site);
  if (!isLifted && !(operand && isSuppressed(operand))) {
    const argument = new Value(input.type, input.parts, stateAfterConversion(source.state, source.type, input.type));
    argument.origin = source;
    argument.implies = [source];
    checkValue(site, argument, input, declaredBy(parameter).contract, parameter, walker, operand?.constant === null);
  }
  const { contract, notNullIf } = declaredBy(method);
  const output = instantiation.typeOf(method);
  const own = notNullIf.length > 0 && !source.mayBeNull ? NullState.NotNull : stateOf(output, contract);
  const state = isLifted ? Math.max(own, source.state) : own;
  return valueOfType(sameType(output.type, target.type) ? output : target, stateAfterConversion(state, output.type, target.type));
}
