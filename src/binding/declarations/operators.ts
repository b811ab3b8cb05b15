/** Checks the declarations of operators and conversions (C# standard, "Operators"). */

import * as Errors from "../../diagnostics/catalogue/members";
import { InvalidModifier } from "../../diagnostics/catalogue/syntax";
import { EqualsWithoutHashCode, OperatorWithoutEquals, OperatorWithoutHashCode } from "../../diagnostics/catalogue/types";
import type { Descriptor } from "../../diagnostics/descriptor";
import type { Sink } from "../../diagnostics/diagnostic";
import { leastOverridden } from "../../symbols/inheritance";
import { Accessibility, Flags, MethodKind, RefKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { sameReturnType, sameSignature } from "../../symbols/signatures";
import type { SourceMethod } from "../symbols/members/method";
import { isExplicit } from "../symbols/modifiers";
import { isBinaryOperator, isIncrement, isInstanceOperator, isUnaryOperator } from "../symbols/members/operator-names";
import type { SourceType } from "../symbols/type";
import { sameType, type TypeSymbol } from "../../symbols/types";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import type { ConversionOperatorDeclarationSyntax } from "../../syntax/nodes";
import { hasSpecialName } from "../lookup/viability";
import { findTypeIn } from "./exposure";
import { blocksAlike } from "./extensions";

/** The rules differ in their codes between a type's own operators, the abstract ones of an interface, and those of an extension block. */
interface OperandRules {
  readonly isOwnType: (type: TypeSymbol) => boolean;
  readonly unary: Descriptor;
  readonly increment: Descriptor;
  readonly binary: Descriptor;
  readonly shift: Descriptor;
}

export function checkOperator(method: SourceMethod, sink: Sink): void {
  const { syntax, location } = method;
  const type = method.containingType!;
  const isInstance = syntax.kind === SyntaxKind.OperatorDeclaration && isInstanceOperator(syntax);
  if (isExplicit(syntax)) {
    if (!isInstance && !method.isStatic) sink.report(Errors.ExplicitOperatorNotStatic, location, method);
    return;
  }
  const isPublic = method.accessibility === Accessibility.Public;
  if (isInstance && method.isStatic) sink.report(InvalidModifier, location, "static");
  if (isInstance ? !isPublic : !isPublic || !method.isStatic)
    sink.report(isInstance ? Errors.OperatorNotPublic : Errors.OperatorNotPublicStatic, location, method);
  if (type.isStatic) return sink.report(Errors.OperatorInStaticClass, location, method);
  if (type.extensionParameter?.type.isStatic) return sink.report(Errors.OperatorOnStaticClass, location);
  const needsAbstract = syntax.kind === SyntaxKind.ConversionOperatorDeclaration || isEquality(method);
  if (type.isInterface && needsAbstract && !isVirtual(method)) return sink.report(Errors.ConcreteEqualityInInterface, location);
  if (syntax.kind === SyntaxKind.ConversionOperatorDeclaration) checkConversion(method, syntax, sink);
  else if (syntax.kind === SyntaxKind.OperatorDeclaration) {
    if (syntax.checkedKeyword && !method.name.startsWith("op_Checked"))
      sink.report(Errors.CannotBeChecked, syntax.checkedKeyword, syntax.operatorToken.text);
    if (isInstance) checkInstanceOperator(method, sink);
    else checkOperands(method, syntax.operatorToken.kind, sink);
  }
}

const isVirtual = (method: MethodSymbol): boolean => method.has(Flags.Abstract | Flags.Virtual);

const isEquality = ({ name }: MethodSymbol): boolean => name === "op_Equality" || name === "op_Inequality";

/** The `TSelf` of `interface INumber<TSelf> where TSelf : INumber<TSelf>`. */
function isSelfParameter(type: TypeSymbol, owner: NamedTypeSymbol): boolean {
  return type.kind === SymbolKind.TypeParameter && type.container === owner && type.allInterfaces.some((bound) => sameType(bound, owner));
}

function operandRulesOf(method: SourceMethod): OperandRules {
  const owner = method.containingType!;
  const extended = owner.extensionParameter?.type;
  if (extended) {
    const isOwnType = (type: TypeSymbol): boolean => sameType(type, extended) || extended.containsError;
    return {
      isOwnType,
      unary: Errors.ExtensionUnaryOperand,
      increment: Errors.ExtensionIncrementOperand,
      binary: Errors.ExtensionBinaryOperands,
      shift: Errors.ExtensionShiftOperand,
    };
  }
  if (owner.isInterface && isVirtual(method)) {
    const isOwnType = (type: TypeSymbol): boolean => sameType(type.stripped, owner) || isSelfParameter(type.stripped, owner);
    return {
      isOwnType,
      unary: Errors.AbstractUnaryOperand,
      increment: Errors.AbstractIncrementOperand,
      binary: Errors.AbstractBinaryOperands,
      shift: Errors.AbstractShiftOperand,
    };
  }
  const isOwnType = (type: TypeSymbol): boolean => sameType(type.stripped, owner);
  return {
    isOwnType,
    unary: Errors.UnaryOperand,
    increment: Errors.IncrementOperand,
    binary: Errors.BinaryOperands,
    shift: Errors.ShiftOperand,
  };
}

function checkOperands(method: SourceMethod, token: SyntaxKind, sink: Sink): void {
  const operands = method.parameters.map(({ type }) => type);
  const fitsToken = operands.length === 1 ? isUnaryOperator(token) : operands.length === 2 && isBinaryOperator(token);
  if (!fitsToken || operands.some((type) => type.containsError)) return;
  const report = (descriptor: Descriptor): void => sink.report(descriptor, method.location, method.containingType!);
  const rules = operandRulesOf(method);
  if (isIncrement(token)) {
    if (!rules.isOwnType(operands[0])) report(rules.increment);
    else if (!isIncrementResult(method, operands[0])) report(isVirtual(method) ? Errors.AbstractIncrementResult : Errors.IncrementResult);
    return;
  }
  const isShift = method.name.endsWith("Shift");
  if (isEquality(method) && method.containingType!.isInterface) {
    if (!operands.some((type) => isSelfParameter(type.stripped, method.containingType!))) report(Errors.AbstractEqualityOperands);
  } else if (!(isShift ? rules.isOwnType(operands[0]) : operands.some(rules.isOwnType)))
    report(isShift ? rules.shift : operands.length === 1 ? rules.unary : rules.binary);
  else if (isShift && operands[1].stripped.special !== SpecialType.Int32)
    requireFeature(Feature.RelaxedShiftOperator, method.location, sink);
  if (token === SyntaxKind.TrueKeyword || token === SyntaxKind.FalseKeyword) {
    if (method.type.special !== SpecialType.Boolean && !method.type.isError) report(Errors.TruthOperatorNotBool);
  } else if (method.type.isVoid) report(Errors.VoidOperator);
}

function isIncrementResult(method: SourceMethod, operand: TypeSymbol): boolean {
  const { type } = method;
  if (type.containsError || sameType(type, operand)) return true;
  if (operand.kind === SymbolKind.TypeParameter) return false;
  return (
    (isVirtual(method) && operand.isInterface && isSelfParameter(type, method.containingType!)) ||
    (type.baseType?.derivesFrom(operand) ?? false)
  );
}

function checkInstanceOperator(method: SourceMethod, sink: Sink): void {
  if (!method.type.isVoid) sink.report(Errors.InstanceOperatorNotVoid, method.location);
  const receiver = method.containingType!.extensionParameter;
  if (!receiver || receiver.name === "" || receiver.type.isError) return;
  if (receiver.type.isValueType && receiver.refKind !== RefKind.Ref) sink.report(Errors.InstanceOperatorNeedsRef, method.location);
  else if (!receiver.type.isValueType && !receiver.type.isReferenceType && receiver.refKind === RefKind.None)
    sink.report(Errors.InstanceOperatorReceiver, method.location);
}

function checkConversion(method: SourceMethod, syntax: ConversionOperatorDeclarationSyntax, sink: Sink): void {
  if (syntax.checkedKeyword && syntax.implicitOrExplicitKeyword.kind === SyntaxKind.ImplicitKeyword)
    sink.report(Errors.CheckedImplicit, syntax.checkedKeyword);
  if (method.type.isVoid) sink.report(Errors.VoidOperator, method.location);
  const source = method.parameters.length === 1 ? method.parameters[0].type : undefined;
  if (!source || source.containsError || method.type.containsError || method.isExtensionBlockMember) return;
  const broken = brokenConversionRule(source, method.type, method.containingType!);
  if (broken) sink.report(broken, method.location, method);
}

function brokenConversionRule(source: TypeSymbol, target: TypeSymbol, owner: NamedTypeSymbol): Descriptor | undefined {
  const isOwn = (type: TypeSymbol): boolean =>
    sameType(type, owner) || sameType(type.stripped, owner) || isSelfParameter(type.stripped, owner);
  if (source.stripped.isInterface || target.stripped.isInterface) return Errors.ConversionWithInterface;
  if (!isOwn(source) && !isOwn(target)) return owner.isInterface ? Errors.AbstractConversionElsewhere : Errors.ConversionElsewhere;
  if (owner.special === SpecialType.Nullable ? sameType(source, target) : sameType(source.stripped, target.stripped))
    return Errors.ConversionToItself;
  if (source.isDynamic || target.isDynamic) return Errors.ConversionWithDynamic;
  const [own, other] = isOwn(source) ? [source, target] : [target, source];
  if (other.kind === SymbolKind.TypeParameter || (own.baseType && findTypeIn(own.baseType, (part) => part.isDynamic))) return undefined;
  if (own.baseType?.derivesFrom(other)) return Errors.ConversionWithBase;
  return other.baseType?.derivesFrom(own) ? Errors.ConversionWithDerived : undefined;
}

const PARTNERS: readonly (readonly [name: string, partner: string, token: string])[] = [
  ["op_True", "op_False", "false"],
  ["op_False", "op_True", "true"],
  ["op_Equality", "op_Inequality", "!="],
  ["op_Inequality", "op_Equality", "=="],
  ["op_LessThan", "op_GreaterThan", ">"],
  ["op_GreaterThan", "op_LessThan", "<"],
  ["op_LessThanOrEqual", "op_GreaterThanOrEqual", ">="],
  ["op_GreaterThanOrEqual", "op_LessThanOrEqual", "<="],
];

/** `==` needs `!=`, and a checked operator its unchecked form. For an extension, any block of the same class can have it. */
export function checkOperatorPairs(type: SourceType, sink: Sink): void {
  for (const method of type.memberTable.written) {
    if (
      method.kind !== SymbolKind.Method ||
      (method.methodKind !== MethodKind.UserDefinedOperator && method.methodKind !== MethodKind.Conversion)
    )
      continue;
    const pair = PARTNERS.find(([name]) => name === method.name);
    const partner = pair?.[1] ?? method.name.replace("op_Checked", "op_");
    if (partner === method.name || method.has(Flags.Override) || hasPartner(method, partner)) continue;
    sink.report(pair ? Errors.OperatorWithoutPartner : Errors.CheckedWithoutUnchecked, method.location, method, pair?.[2] ?? "");
  }
}

function hasPartner(method: SourceMethod, name: string): boolean {
  const type = method.containingType!;
  const owners = type.extensionParameter ? blocksAlike(type) : [type];
  return owners.some((owner) => owner.membersNamed(name).some((other) => sameSignature(method, other) && sameReturnType(method, other)));
}

export function checkEquality(type: SourceType, sink: Sink): void {
  if (type.isInterface || type.has(Flags.Record) || type.extensionParameter) return;
  const overrides = (name: string): boolean =>
    type
      .membersNamed(name)
      .some((member) => member.has(Flags.Override) && leastOverridden(member).containingType?.special === SpecialType.Object);
  const hasOperator = ["op_Equality", "op_Inequality"].some((name) => type.membersNamed(name).some((member) => hasSpecialName(member)));
  const hasEquals = overrides("Equals");
  if (hasOperator && !hasEquals) sink.report(OperatorWithoutEquals, type.location, type);
  if ((!hasOperator && !hasEquals) || overrides("GetHashCode")) return;
  if (hasEquals) sink.report(EqualsWithoutHashCode, type.location, type);
  if (hasOperator) sink.report(OperatorWithoutHashCode, type.location, type);
}
