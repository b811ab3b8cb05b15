/** Warnings for code that is legal, but unlikely to do what was meant. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundFieldAccess } from "../../binding/bound/names";
import { type BoundExpression, type BoundNode, unconverted, walkBound } from "../../binding/bound/nodes";
import { BinaryOperator, type BoundBinary, type BoundCompoundAssignment } from "../../binding/bound/operators";
import type { BoundLock, BoundUsing } from "../../binding/bound/statements";
import { bitWidthOf, fitsIn } from "../../binding/constants/conversions";
import { isNullLiteral } from "../../binding/conversions/classify";
import { ConversionKind } from "../../binding/conversions/conversion";
import { isSameVariable } from "../../binding/expressions/assignment";
import { isComparison, isEquality } from "../../binding/operators/names";
import { isDefaultLiteral } from "../../binding/operators/operands";
import { SelfAssignment } from "../../diagnostics/catalogue/expressions";
import {
  AlwaysNull,
  ComparedOutOfRange,
  ComparedWithItself,
  LeftComparedByReference,
  MemberOfDefault,
  MemberOfRemoteField,
  OrderedAgainstNull,
  RemoteFieldByReference,
  ResourceReassigned,
  RightComparedByReference,
  SignExtendedOr,
  StructComparedWithNull,
  ValueComparedWithNull,
  VolatileByReference,
} from "../../diagnostics/catalogue/suspicious";
import type { Sink } from "../../diagnostics/diagnostic";
import { Flags, RefKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol, ParameterSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { isSigned } from "../../symbols/special-types";
import type { TypeSymbol } from "../../symbols/types";
import { Feature, hasFeature } from "../../syntax/features";
import { textOf } from "../../syntax/tree";

export function checkSuspicious(node: BoundNode, sink: Sink): void {
  switch (node.kind) {
    case BoundKind.Binary:
      return node.hasErrors ? undefined : checkBinary(node, sink);
    case BoundKind.Unary:
      return node.isLifted && isAlwaysNull(node.operand) ? sink.report(AlwaysNull, node.syntax, node.type) : undefined;
    case BoundKind.CompoundAssignment:
      if (node.isLifted && isAlwaysNull(node.right)) sink.report(AlwaysNull, node.syntax, node.type);
      return node.operator === BinaryOperator.Or && !node.method ? checkSignExtension(node, sink) : undefined;
    case BoundKind.Deconstruction:
      return checkSelfAssignment(node.left, node.right, sink);
    case BoundKind.Argument:
      return node.refKind === RefKind.Ref || node.refKind === RefKind.Out ? checkReference(node.value, node.parameter, sink) : undefined;
    case BoundKind.AddressOf:
      return checkReference(node.operand, undefined, sink);
    case BoundKind.Call:
    case BoundKind.PropertyAccess:
    case BoundKind.IndexerAccess:
    case BoundKind.FieldAccess:
    case BoundKind.EventAccess:
      return node.receiver && checkReceiver(node, node.receiver, sink);
    default:
  }
}

function checkBinary(node: BoundBinary, sink: Sink): void {
  const { operator, left, right, method, syntax } = node;
  if (node.isLifted) checkLifted(node, sink);
  if (operator === BinaryOperator.Or && !method && node.constant === undefined) checkSignExtension(node, sink);
  if (!isComparison(operator)) return;
  if (!left.type?.stripped.tupleTypes && isSameVariable(unconverted(left), unconverted(right))) sink.report(ComparedWithItself, syntax);
  if (method || node.constant !== undefined) return;
  checkRange(node, left, right, sink);
  checkRange(node, right, left, sink);
  if (left.type?.special !== SpecialType.Object || right.type?.special !== SpecialType.Object) return;
  if (isPlainObject(left) && hasOwnEquality(right)) sink.report(LeftComparedByReference, syntax, unconverted(right).type!);
  else if (isPlainObject(right) && hasOwnEquality(left)) sink.report(RightComparedByReference, syntax, unconverted(left).type!);
}

/** `(x, y) = (x, -y)` leaves `x` as it is. */
function checkSelfAssignment(target: BoundExpression, written: BoundExpression, sink: Sink): void {
  const value = unconverted(written);
  if (target.kind !== BoundKind.Tuple || value.kind !== BoundKind.Tuple) {
    if (isSameVariable(target, value) && !(target.kind === BoundKind.Local && target.isDeclaration))
      sink.report(SelfAssignment, target.syntax);
  } else if (target.elements.length === value.elements.length) {
    target.elements.forEach((element, index) => checkSelfAssignment(element, value.elements[index], sink));
  }
}

/** `(object)s == t` says that references are meant. */
function isPlainObject(value: BoundExpression): boolean {
  return !(value.kind === BoundKind.Conversion && value.isCast) && value.constant !== null && !hasOwnEquality(value);
}

/** Whether the operand, before it became an `object`, had a type with an `==` of its own. */
function hasOwnEquality(value: BoundExpression): boolean {
  if (value.kind !== BoundKind.Conversion || value.isCast) return false;
  const { type } = value.operand;
  if (type?.kind !== SymbolKind.NamedType || !type.isReferenceType || type.isInterface) return false;
  for (let owner: NamedTypeSymbol | undefined = type; owner; owner = owner.baseType) {
    const takesOwner = (member: MemberSymbol): boolean =>
      member.kind === SymbolKind.Method && member.parameters.every((each) => each.type === owner);
    if (owner.membersNamed("op_Equality").some(takesOwner)) return true;
  }
  return false;
}

/** `b == 300` for a `byte`. */
function checkRange(node: BoundBinary, variable: BoundExpression, { constant }: BoundExpression, sink: Sink): void {
  if (typeof constant !== "bigint") return;
  for (let value = variable; value.kind === BoundKind.Conversion && !value.isCast; value = value.operand) {
    const { type } = value.operand;
    if (value.conversion.kind !== ConversionKind.ImplicitNumeric || !type || !isFixedSizeInteger(type.special)) return;
    if (!fitsIn(constant, type.special)) return sink.report(ComparedOutOfRange, node.syntax, constant.toString(), type);
  }
}

const isFixedSizeInteger = (special: SpecialType): boolean => special >= SpecialType.SByte && special <= SpecialType.UInt64;

function checkLifted({ operator, left, right, syntax, type, method }: BoundBinary, sink: Sink): void {
  const nullSide = isAlwaysNull(right) ? right : isAlwaysNull(left) ? left : undefined;
  if (!nullSide) return;
  if (isEquality(operator)) {
    const other = nullSide === right ? left : right;
    const outcome = String(operator === BinaryOperator.NotEqual);
    if (isNeverNull(other)) sink.report(method ? StructComparedWithNull : ValueComparedWithNull, syntax, outcome, other.type!.stripped);
  } else if (isComparison(operator)) sink.report(OrderedAgainstNull, syntax);
  else if (type.stripped.special !== SpecialType.Boolean || operator === BinaryOperator.Xor) sink.report(AlwaysNull, syntax, type);
}

function isAlwaysNull(value: BoundExpression): boolean {
  if (!value.type?.nullableUnderlying) return false;
  if (value.kind === BoundKind.Default) return true;
  if (value.kind === BoundKind.ObjectCreation) return value.args.length === 0;
  if (value.kind !== BoundKind.Conversion || value.conversion.isUserDefined) return false;
  return isNullLiteral(value.operand) || isDefaultLiteral(value.operand) || isAlwaysNull(value.operand);
}

function isNeverNull(value: BoundExpression): boolean {
  if (value.kind === BoundKind.ObjectCreation) return value.args.length > 0;
  if (value.kind !== BoundKind.Conversion || value.conversion.isUserDefined || !value.operand.type?.isValueType) return false;
  return !value.operand.type.nullableUnderlying || isNeverNull(value.operand);
}

/** `high | low` with a negative `int` for `low` sets all the upper bits of a `long`. */
function checkSignExtension({ left, right, syntax }: BoundBinary | BoundCompoundAssignment, sink: Sink): void {
  const second = extendedBits(right);
  const first = left.type === right.type ? extendedBits(left) : widenedBits(left, right.type, false);
  if (first === second) return;
  const isUniformIn = ({ constant }: BoundExpression, bits: bigint): boolean =>
    typeof constant === "bigint" && [0n, bits].includes(constant & bits);
  if (!isUniformIn(left, second) && !isUniformIn(right, first)) sink.report(SignExtendedOr, syntax);
}

/** The bits that a widening may have set, with nothing in the code to say so. */
function extendedBits(value: BoundExpression): bigint {
  return value.kind === BoundKind.Conversion ? widenedBits(value.operand, value.type, value.isCast) : 0n;
}

function widenedBits(value: BoundExpression, target: TypeSymbol | undefined, isCast: boolean): bigint {
  const from = value.type?.stripped.special ?? SpecialType.None;
  const to = target?.stripped.special ?? SpecialType.None;
  if (!isFixedSizeInteger(from) || !isFixedSizeInteger(to)) return 0n;
  const [narrow, wide] = [bitWidthOf(from), bitWidthOf(to)];
  const inner = BigInt.asUintN(wide, extendedBits(value));
  if (wide <= narrow || !isSigned(from) || (isCast && isSigned(to))) return inner;
  return typeof value.constant === "bigint" && value.constant >= 0n ? inner : inner | ((1n << BigInt(wide)) - (1n << BigInt(narrow)));
}

function checkReference(value: BoundExpression, parameter: ParameterSymbol | undefined, sink: Sink): void {
  if (value.kind !== BoundKind.FieldAccess) return;
  const callee = parameter?.containingType?.fullName;
  if (value.field.has(Flags.Volatile) && callee !== "System.Threading.Interlocked")
    sink.report(VolatileByReference, value.syntax, value.field);
  if (isRemoteField(value)) sink.report(RemoteFieldByReference, value.syntax, value.field);
}

function checkReceiver(node: BoundExpression, receiver: BoundExpression, sink: Sink): void {
  // From C# 8 on, nullable analysis speaks of this.
  if (receiver.kind === BoundKind.Default && receiver.constant === null && !hasFeature(Feature.NullableReferenceTypes, node.syntax))
    sink.report(MemberOfDefault, node.syntax, receiver.type!);
  else if (receiver.kind === BoundKind.FieldAccess && receiver.type.isValueType && isRemoteField(receiver)) {
    sink.report(MemberOfRemoteField, receiver.syntax, receiver.field);
  }
}

/** The object may be a proxy, whose fields have no address here. */
function isRemoteField({ field, receiver }: BoundFieldAccess): boolean {
  if (field.isStatic || receiver?.kind === BoundKind.This) return false;
  for (let type = field.container.baseType; type; type = type.baseType) if (type.name === "MarshalByRefObject") return true;
  return false;
}

/** `using (x) { x = other; }` disposes of the first value all the same. */
export function checkResourceAssignment(node: BoundUsing | BoundLock, sink: Sink): void {
  const resource = unconverted(node.kind === BoundKind.Lock ? node.operand : (node.resource as BoundExpression));
  if (resource.kind !== BoundKind.Local && resource.kind !== BoundKind.Parameter) return;
  walkBound(node.body, (inner) => {
    const isPassed = inner.kind === BoundKind.Argument && (inner.refKind === RefKind.Ref || inner.refKind === RefKind.Out);
    const target = isPassed ? inner.value : inner.kind === BoundKind.Assignment ? inner.left : undefined;
    if (target && isSameVariable(resource, target)) sink.report(ResourceReassigned, target.syntax, textOf(target.syntax));
  });
}
