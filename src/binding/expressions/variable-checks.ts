/** Whether an expression is a variable that can be written or referred to, and if not, what stands in the way. */

import {
  AssignInsideFixedName,
  AssignInsidePrimaryParameter,
  AssignInsideReadOnlyField,
  AssignInsideReadOnlyReference,
  AssignInsideStaticReadOnly,
  AssignToFixedName,
  AssignToPrimaryParameter,
  AssignToRangeVariable,
  AssignToReadOnlyField,
  AssignToReadOnlyReference,
  AssignToStaticReadOnly,
  AssignToThis,
  NotAddressable,
  NotAssignable,
  NotIncrementable,
  NotRefAssignable,
  NotReferable,
  NotReturnableByReference,
  PropertyByReference,
  ReferInsideFixedName,
  ReferInsidePrimaryParameter,
  ReferInsideReadOnlyField,
  ReferInsideReadOnlyReference,
  ReferInsideStaticReadOnly,
  ReferToFixedName,
  ReferToPrimaryParameter,
  ReferToRangeVariable,
  ReferToReadOnlyField,
  ReferToReadOnlyReference,
  ReferToStaticReadOnly,
  ReferToThis,
  ReturnInsidePrimaryParameter,
  ReturnInsideReadOnlyField,
  ReturnInsideReadOnlyReference,
  ReturnInsideStaticReadOnly,
  ReturnPrimaryParameter,
  ReturnRangeVariable,
  ReturnReadOnlyField,
  ReturnReadOnlyReference,
  ReturnStaticReadOnly,
  ReturnThis,
  WriteToTemporary,
  WriteToUnboxed,
} from "../../diagnostics/catalogue/variables";
import type { Descriptor } from "../../diagnostics/descriptor";
import type { MessageArgument, Sink, Site } from "../../diagnostics/diagnostic";
import { setterOf } from "../../symbols/inheritance";
import { Flags, LocalKind, RefKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { Callable } from "../../symbols/members";
import { isAnonymousFunction, isPostfixUnaryExpression, isPrefixUnaryExpression } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { findAncestor } from "../../syntax/navigation";
import type { SyntaxNode } from "../../syntax/nodes";
import { textOf } from "../../syntax/tree";
import { BoundKind } from "../bound/base";
import type { BoundElementAccess } from "../bound/calls";
import type { BoundFieldAccess, BoundLocal, BoundParameter, BoundThis } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { ConversionKind } from "../conversions/conversion";
import type { Scope } from "../scope";
import { isFixedBuffer } from "./pointers";
import { checkReadable, checkSettable, isBeingConstructed, type PropertyUse, propertyUseOf } from "./property-checks";
import { enclosingMember, isEffectivelyReadOnly } from "./receivers";
import { isVariable, refKindOf, Use } from "./value-checks";

export interface VariableCheck {
  readonly use: Use;
  /** The expression being used, of which the one being checked may be a receiver. */
  readonly whole: BoundExpression;
  readonly scope: Scope;
  readonly sink: Sink;
}

/** One refusal, worded for an assignment, for a `ref` argument or local, and for a `ref` return. */
type Wordings = readonly [Descriptor, Descriptor, Descriptor];

/** Those for the variable itself, and those for a field inside it. */
type Refusal = readonly [Wordings, Wordings];

const READONLY_FIELD: Refusal = [
  [AssignToReadOnlyField, ReferToReadOnlyField, ReturnReadOnlyField],
  [AssignInsideReadOnlyField, ReferInsideReadOnlyField, ReturnInsideReadOnlyField],
];
const STATIC_READONLY_FIELD: Refusal = [
  [AssignToStaticReadOnly, ReferToStaticReadOnly, ReturnStaticReadOnly],
  [AssignInsideStaticReadOnly, ReferInsideStaticReadOnly, ReturnInsideStaticReadOnly],
];
const READONLY_REFERENCE: Refusal = [
  [AssignToReadOnlyReference, ReferToReadOnlyReference, ReturnReadOnlyReference],
  [AssignInsideReadOnlyReference, ReferInsideReadOnlyReference, ReturnInsideReadOnlyReference],
];
const PRIMARY_PARAMETER: Refusal = [
  [AssignToPrimaryParameter, ReferToPrimaryParameter, ReturnPrimaryParameter],
  [AssignInsidePrimaryParameter, ReferInsidePrimaryParameter, ReturnInsidePrimaryParameter],
];
const FIXED_NAME: Refusal = [
  [AssignToFixedName, ReferToFixedName, ReferToFixedName],
  [AssignInsideFixedName, ReferInsideFixedName, ReferInsideFixedName],
];
const THIS: Wordings = [AssignToThis, ReferToThis, ReturnThis];
const RANGE_VARIABLE: Wordings = [AssignToRangeVariable, ReferToRangeVariable, ReturnRangeVariable];

const FIXED_LOCALS: Partial<Record<LocalKind, string>> = {
  [LocalKind.ForEach]: "foreach variable",
  [LocalKind.Using]: "using variable",
  [LocalKind.Fixed]: "fixed variable",
};

const writes = (use: Use): boolean => use !== Use.ReadOnlyRef && use !== Use.AddressOf;
const assigns = (use: Use): boolean => use === Use.Assign || use === Use.ReadAssign || use === Use.RefAssign;

/** `isReceiver` is set for the struct that holds the field being used. */
export function checkVariable(value: BoundExpression, check: VariableCheck, isReceiver: boolean): boolean {
  const { use } = check;
  if (value.hasErrors) return true;
  if (use === Use.RefAssign && !isRefAssignable(value)) return refuseNonVariable(value, check);
  const property = propertyUseOf(value);
  if (property) return checkProperty(value, property, check, isReceiver);
  switch (value.kind) {
    case BoundKind.Local:
      return checkLocal(value, check, isReceiver);
    case BoundKind.Parameter:
      return checkParameter(value, check, isReceiver);
    case BoundKind.FieldAccess:
      return checkField(value, check, isReceiver);
    case BoundKind.EventAccess:
      return !value.isUsableAsField || checkHolder(value.receiver, check);
    case BoundKind.This:
      return checkThis(value, check);
    case BoundKind.Call:
      return checkReturned(value, value.method, check, isReceiver);
    case BoundKind.ImplicitIndexerAccess:
      return value.access.kind === BoundKind.Call
        ? checkReturned(value, value.access.method, check, isReceiver)
        : refuseNonVariable(value, check);
    case BoundKind.ElementAccess:
      if (value.indices[0]?.type?.special === SpecialType.Range) return refuseNonVariable(value, check);
      if (value.receiver.type?.isValueType && writes(use)) return checkInlineElement(value, check, isReceiver);
      return checkHolder(isFixedBuffer(value.receiver) ? value.receiver.receiver : value.receiver, check);
    case BoundKind.Conditional:
      if (!value.isRef) return refuseNonVariable(value, check);
      return checkVariable(value.whenTrue, check, false) && checkVariable(value.whenFalse, check, false);
    case BoundKind.Assignment:
      return value.isRef ? checkVariable(value.left, check, false) : refuseNonVariable(value, check);
    case BoundKind.RangeVariable:
      return use === Use.AddressOf ? refuseNonVariable(value, check) : refuse(RANGE_VARIABLE, value.syntax, check, value.variable.name);
    case BoundKind.MethodGroup:
      return use === Use.AddressOf || refuse(FIXED_NAME[0], value.syntax, check, value.name, "method group");
    case BoundKind.Conversion:
      if (value.conversion.kind !== ConversionKind.Unboxing || !(isReceiver || use === Use.ReadAssign))
        return refuseNonVariable(value, check);
      check.sink.report(WriteToUnboxed, check.whole.syntax);
      return false;
    case BoundKind.Dynamic:
      return value.operation === "member" || value.operation === "indexer" || refuseNonVariable(value, check);
    case BoundKind.TypedReference:
      return value.syntax.kind === SyntaxKind.RefValueExpression || refuseNonVariable(value, check);
    case BoundKind.Indirection:
    case BoundKind.Discard:
      return true;
    case BoundKind.Placeholder:
      // `point?.X = 1` would change a copy of the struct.
      return !isReceiver || !writes(use) || value !== check.scope.conditionalReceiver || refuseNonVariable(check.whole, check);
    default:
      return refuseNonVariable(value, check);
  }
}

function isRefAssignable(value: BoundExpression): boolean {
  const isStorage = value.kind === BoundKind.Local || value.kind === BoundKind.Parameter || value.kind === BoundKind.FieldAccess;
  return isStorage && refKindOf(value) !== RefKind.None;
}

function checkLocal(value: BoundLocal, check: VariableCheck, isReceiver: boolean): boolean {
  const { local } = value;
  if (local.localKind === LocalKind.Constant) return refuseNonVariable(value, check);
  if (!writes(check.use) || value.isDeclaration) return true;
  const goesThroughReference = local.refKind !== RefKind.None && check.use !== Use.RefAssign;
  if (goesThroughReference) return local.refKind === RefKind.Ref || refuseNonVariable(check.whole, check);
  const role = FIXED_LOCALS[local.localKind];
  return !role || refuse(FIXED_NAME[Number(isReceiver)], check.whole.syntax, check, local.name, role);
}

function checkParameter({ parameter }: BoundParameter, check: VariableCheck, isReceiver: boolean): boolean {
  if (!writes(check.use) || check.use === Use.RefAssign) return true;
  const site = check.whole.syntax;
  if (parameter.refKind >= RefKind.In) return refuse(READONLY_REFERENCE[Number(isReceiver)], site, check, parameter.name);
  if (!parameter.container.has(Flags.PrimaryConstructor)) return true;
  const member = enclosingMember(check.scope);
  if (member.kind !== SymbolKind.Method || !isEffectivelyReadOnly(member)) return true;
  if (!member.containingType!.has(Flags.ReadOnly)) return refuse(THIS, site, check, parameter.name);
  return refuse(PRIMARY_PARAMETER[Number(isReceiver)], site, check, parameter.name);
}

function checkField(value: BoundFieldAccess, check: VariableCheck, isReceiver: boolean): boolean {
  const { field, receiver } = value;
  const site = check.whole.syntax;
  if (field.has(Flags.Const) || (field.has(Flags.FixedBuffer) && writes(check.use))) return refuseNonVariable(value, check);
  if (field.refKind !== RefKind.None && check.use !== Use.RefAssign) {
    return field.refKind === RefKind.Ref || !writes(check.use) || refuse(READONLY_REFERENCE[Number(isReceiver)], site, check, field);
  }
  if (field.has(Flags.ReadOnly) && writes(check.use) && !isBeingConstructed(field, receiver, check.scope)) {
    return refuse((field.isStatic ? STATIC_READONLY_FIELD : READONLY_FIELD)[Number(isReceiver)], site, check, field);
  }
  return field.isStatic || checkHolder(receiver, check.use === Use.RefAssign ? { ...check, use: Use.Assign } : check);
}

/** A part of a struct is a variable only if the struct is. */
function checkHolder(receiver: BoundExpression | undefined, check: VariableCheck): boolean {
  if (!receiver?.type?.isValueType || receiver.kind === BoundKind.TypeExpression) return true;
  return checkVariable(receiver, check, true);
}

/** An element of an inline array is reached through a span, which is read-only unless the array can be written. */
function checkInlineElement(value: BoundElementAccess, check: VariableCheck, isReceiver: boolean): boolean {
  if (isVariable(value.receiver, check.scope)) return true;
  if (!isVariable(value.receiver, check.scope, Use.ReadOnlyRef)) return refuseNonVariable(value, check);
  return refuse(READONLY_REFERENCE[Number(isReceiver)], check.whole.syntax, check, textOf(value.receiver.syntax));
}

function checkThis(value: BoundThis, check: VariableCheck): boolean {
  const member = enclosingMember(check.scope);
  const isWritable = value.type.isValueType && !(member.kind === SymbolKind.Method && isEffectivelyReadOnly(member));
  if (check.use === Use.AddressOf && !value.type.isValueType) return refuseNonVariable(value, check);
  return isWritable || !writes(check.use) || refuse(THIS, check.whole.syntax, check, "this");
}

function checkReturned(value: BoundExpression, member: Callable, check: VariableCheck, isReceiver: boolean): boolean {
  if (member.refKind === RefKind.Ref) return true;
  if (member.refKind !== RefKind.None)
    return !writes(check.use) || refuse(READONLY_REFERENCE[Number(isReceiver)], check.whole.syntax, check, member);
  if (!isReceiver || !writes(check.use)) return refuseNonVariable(value, check);
  check.sink.report(WriteToTemporary, value.syntax, member);
  return false;
}

function checkProperty(value: BoundExpression, access: PropertyUse, check: VariableCheck, isReceiver: boolean): boolean {
  const { use, scope, sink } = check;
  const { property, receiver } = access;
  if (property.refKind !== RefKind.None)
    return (isReceiver || checkReadable(value, scope, sink)) && checkReturned(value, property, check, isReceiver);
  if (isReceiver) return checkReturned(value, property, check, true);
  if (!assigns(use)) {
    if (!writes(use) || isReturned(value.syntax)) return refuseNonVariable(value, check);
    sink.report(PropertyByReference, value.syntax);
    return false;
  }
  if (!checkSettable(access, scope, sink)) return false;
  const setter = setterOf(property);
  const extended = property.container.extensionParameter;
  const changesReceiver = setter && (extended ? extended.refKind === RefKind.None : !isEffectivelyReadOnly(setter));
  if (changesReceiver && !checkHolder(receiver, check)) return false;
  return use === Use.Assign || checkReadable(value, scope, sink);
}

function refuse(wordings: Wordings, site: Site, { use, whole, sink }: VariableCheck, ...args: MessageArgument[]): false {
  sink.report(wordings[assigns(use) ? 0 : isReturned(whole.syntax) ? 2 : 1], site, ...args);
  return false;
}

function refuseNonVariable(value: BoundExpression, { use, whole, sink }: VariableCheck): false {
  sink.report(whyNoVariable(use, whole.syntax), value.syntax);
  return false;
}

function whyNoVariable(use: Use, syntax: SyntaxNode): Descriptor {
  switch (use) {
    case Use.AddressOf:
      return NotAddressable;
    case Use.RefAssign:
      return NotRefAssignable;
    case Use.ReadOnlyRef:
      return NotReturnableByReference;
    case Use.Ref:
    case Use.Out:
      return isReturned(syntax) ? NotReturnableByReference : NotReferable;
    default: {
      const user = userOf(syntax);
      return user && (isPrefixUnaryExpression(user) || isPostfixUnaryExpression(user)) ? NotIncrementable : NotAssignable;
    }
  }
}

const userOf = (syntax: SyntaxNode): SyntaxNode | undefined =>
  findAncestor(syntax, (node) => node.kind !== SyntaxKind.ParenthesizedExpression);

/** `return ref x` and `=> ref x`. */
function isReturned(syntax: SyntaxNode): boolean {
  const user = userOf(syntax);
  const holder = user?.kind === SyntaxKind.RefExpression ? user.parent : undefined;
  return (
    holder !== undefined &&
    (holder.kind === SyntaxKind.ReturnStatement || holder.kind === SyntaxKind.ArrowExpressionClause || isAnonymousFunction(holder))
  );
}
