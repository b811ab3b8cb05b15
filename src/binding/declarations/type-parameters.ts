/** Checks type parameters and their `where` clauses. */

import * as Errors from "../../diagnostics/catalogue/types";
import { TypeParameterNamedLikeBlocks } from "../../diagnostics/catalogue/members";
import { VarianceNotAllowed } from "../../diagnostics/catalogue/syntax";
import type { Descriptor } from "../../diagnostics/descriptor";
import { type MessageArgument, Sink, type Site } from "../../diagnostics/diagnostic";
import { overriddenMember } from "../../symbols/inheritance";
import { Constraints, MethodKind, SpecialType, SymbolKind, TypeKind, Variance } from "../../symbols/kinds";
import type { MemberSymbol, MethodSymbol } from "../../symbols/members";
import { inTermsOf } from "../../symbols/signatures";
import type { SourceMethod } from "../symbols/members/method";
import type { SourceType } from "../symbols/type";
import {
  constraintFlagOf,
  constraintFlagsOf,
  type GenericPart,
  isSpecialConstraint,
  mayBeConstraint,
  type SourceTypeParameter,
} from "../symbols/type-parameter";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { sameType, type TypeParameterSymbol, type TypeSymbol } from "../../symbols/types";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import type {
  SyntaxToken,
  TypeConstraintSyntax,
  TypeParameterConstraintClauseSyntax,
  TypeParameterConstraintSyntax,
  TypeParameterSyntax,
} from "../../syntax/nodes";
import { hasBoxing, hasIdentityOrReferenceConversion } from "../conversions/references";
import { bindType } from "../lookup/types";
import { type Scope, ScopeFlags } from "../scope";
import { checkAttributeLists } from "./attributes/attribute-usage";
import { checkExposure, findTypeIn } from "./exposure";
import { checkReservedTypeName } from "./types";

type GenericOwner = SourceType | SourceMethod;

export function checkTypeParameters(owner: GenericOwner, part: GenericPart, sink: Sink): void {
  const scope = part.signatureScope.withFlags(ScopeFlags.Signature);
  part.typeParameterSyntaxes.forEach((syntax, ordinal) => {
    checkTypeParameterName(owner, syntax.identifier, part.typeParameterSyntaxes.slice(0, ordinal), sink);
    const parameter = owner.typeParameters[ordinal];
    if (syntax.varianceKeyword && parameter.variance === Variance.None) sink.report(VarianceNotAllowed, syntax.varianceKeyword);
    if (!isLocalFunction(owner)) checkAttributeLists(syntax.attributeLists, parameter, scope, sink);
  });
  if (owner.arity === 0 && part.constraintClauses.length > 0)
    return sink.report(Errors.ConstraintsWithoutTypeParameters, part.constraintClauses[0].whereKeyword);
  const constrained = new Set<string>();
  for (const clause of part.constraintClauses) {
    const name = clause.name.identifier.text;
    const parameter = owner.typeParameters.find((candidate) => candidate.name === name);
    if (!parameter) sink.report(Errors.UnknownTypeParameter, clause.name, name, owner);
    else if (constrained.has(name)) sink.report(Errors.SecondClause, clause.name, name);
    else if (parameter.inheritsConstraints) checkRestatedConstraints(clause, parameter, scope, sink);
    else checkClause(clause, parameter, scope, sink);
    constrained.add(name);
  }
}

const isLocalFunction = (owner: CodeSymbol): boolean => owner.kind === SymbolKind.Method && owner.methodKind === MethodKind.LocalFunction;

function checkTypeParameterName(owner: GenericOwner, identifier: SyntaxToken, earlier: readonly TypeParameterSyntax[], sink: Sink): void {
  const name = identifier.text;
  if (name === "") return;
  checkReservedTypeName(identifier, sink);
  if (earlier.some((other) => other.identifier.text === name)) return sink.report(Errors.DuplicateTypeParameter, identifier, name);
  if (name === owner.name && owner.kind === SymbolKind.NamedType) sink.report(Errors.TypeParameterNamedLikeOwner, identifier, name);
  for (let outer: CodeSymbol | undefined = owner.container; outer; outer = outer.container) {
    if (outer.kind !== SymbolKind.NamedType && outer.kind !== SymbolKind.Method) continue;
    if (!outer.typeParameters.some((parameter) => parameter.name === name)) continue;
    if (outer.kind === SymbolKind.Method) return sink.report(Errors.TypeParameterHidesMethods, identifier, name, outer);
    const isOfBlock = outer.typeKind === TypeKind.Extension && outer === owner.container;
    return sink.report(isOfBlock ? TypeParameterNamedLikeBlocks : Errors.TypeParameterHidesOuter, identifier, name, outer);
  }
}

/** `override void M<T>(T? x) where T : class` only says how to read `T?`. */
function checkRestatedConstraints(
  clause: TypeParameterConstraintClauseSyntax,
  parameter: SourceTypeParameter,
  scope: Scope,
  sink: Sink,
): void {
  const method = parameter.container as SourceMethod;
  const original = overriddenMember<MemberSymbol>(method) ?? method.explicitImplementations.at(0);
  const isRestatable = (constraint: TypeParameterConstraintSyntax, index: number): boolean =>
    index === 0 && (constraint.kind === SyntaxKind.DefaultConstraint || ("questionToken" in constraint && !constraint.questionToken));
  const extra = clause.constraints.find((constraint, index) => !isRestatable(constraint, index));
  if (extra) return sink.report(Errors.ConstraintOnOverride, extra);
  if (!requireFeature(Feature.OverrideConstraints, clause.whereKeyword, sink) || !original) return;
  const restated = constraintFlagsOf(clause, scope);
  const report = (descriptor: Descriptor): void => sink.report(descriptor, parameter.locations[0], parameter.name, original);
  if (restated & Constraints.ReferenceType && !parameter.isReferenceType) report(Errors.RestatedClassConstraint);
  if (restated & Constraints.ValueType && !parameter.isValueType) report(Errors.RestatedStructConstraint);
  if (restated & Constraints.Default && (parameter.isValueType || parameter.isReferenceType)) report(Errors.RestatedDefaultConstraint);
}

function checkClause(clause: TypeParameterConstraintClauseSyntax, parameter: SourceTypeParameter, scope: Scope, sink: Sink): void {
  const { constraints } = clause;
  const types: TypeSymbol[] = [];
  let flags = Constraints.None;
  constraints.forEach((constraint, index) => {
    const flag = constraintFlagOf(constraint, scope);
    const next = constraints.at(index + 1);
    if (constraint.kind === SyntaxKind.AllowsConstraintClause) {
      if (next) sink.report(Errors.AllowsNotLast, constraint.allowsKeyword);
      for (const repeated of constraint.constraints.slice(1)) sink.report(Errors.RefStructAllowedTwice, repeated);
      if (parameter.isReferenceType) sink.report(Errors.ClassAllowsRefStruct, parameter.locations[0]);
    } else if (constraint.kind === SyntaxKind.ConstructorConstraint) {
      if (flags & Constraints.ValueType)
        sink.report(flags & Constraints.Unmanaged ? Errors.NewWithUnmanaged : Errors.NewWithStruct, constraint.newKeyword);
      if (next && next.kind !== SyntaxKind.AllowsConstraintClause) sink.report(Errors.NewConstraintNotLast, constraint.newKeyword);
    } else if (constraint.kind === SyntaxKind.TypeConstraint && flag === Constraints.None) {
      const type = bindConstraintType(constraint, parameter, scope, sink);
      if (checkConstraintType(type, constraint, parameter, flags, types, sink)) types.push(type);
    } else {
      if (flag & Constraints.Default) sink.report(Errors.DefaultConstraintMisplaced, constraint);
      if (index > 0) sink.report(Errors.KindConstraintNotFirst, constraint);
      if (flag & (Constraints.Unmanaged | Constraints.NotNull))
        requireFeature(flag & Constraints.NotNull ? Feature.NotNullConstraint : Feature.UnmanagedConstraint, constraint, sink);
    }
    flags |= flag;
  });
}

function checkConstraintType(
  type: TypeSymbol,
  syntax: TypeConstraintSyntax,
  parameter: SourceTypeParameter,
  flags: Constraints,
  earlier: readonly TypeSymbol[],
  sink: Sink,
): boolean {
  if (type.isError) return false;
  const broken = invalidConstraint(type) ?? misplacedConstraint(type, flags, earlier);
  if (broken) sink.report(broken, syntax, type, parameter.name);
  if (broken) return false;
  if (type.special === SpecialType.Enum) requireFeature(Feature.EnumConstraint, syntax, sink);
  if (type.special === SpecialType.Delegate || type.special === SpecialType.MulticastDelegate)
    requireFeature(Feature.DelegateConstraint, syntax, sink);
  if (!isLocalFunction(parameter.container)) checkExposure(type, parameter.container, Errors.ConstraintLessAccessible, syntax, sink);
  return true;
}

function invalidConstraint(type: TypeSymbol): Descriptor | undefined {
  if (type.isDynamic) return Errors.DynamicConstraint;
  if (isSpecialConstraint(type)) return Errors.SpecialConstraint;
  if (type.isStatic) return Errors.StaticConstraint;
  if (!mayBeConstraint(type)) return type.kind === SymbolKind.NamedType ? Errors.SealedConstraint : Errors.InvalidConstraint;
  return findTypeIn(type, (part) => part.isDynamic) && Errors.ConstraintWithDynamic;
}

function misplacedConstraint(type: TypeSymbol, flags: Constraints, earlier: readonly TypeSymbol[]): Descriptor | undefined {
  if (earlier.some((other) => sameType(other, type))) return Errors.ConstraintRepeated;
  if (type.typeKind !== TypeKind.Class) return undefined;
  if (earlier.length > 0) return Errors.ClassConstraintNotFirst;
  if (type.special === SpecialType.Enum) return undefined;
  if (flags & Constraints.ValueType) return flags & Constraints.Unmanaged ? Errors.ClassTypeWithUnmanaged : Errors.ClassTypeWithKind;
  const isDelegate = type.special === SpecialType.Delegate || type.special === SpecialType.MulticastDelegate;
  return flags & Constraints.ReferenceType && !isDelegate ? Errors.ClassTypeWithKind : undefined;
}

/** What follows from type parameters that constrain each other. */
export function checkTypeParameterCycles(parameters: readonly SourceTypeParameter[], sink: Sink): void {
  for (const parameter of parameters) {
    const site = (): Site => parameter.locations[0];
    for (const type of parameter.declaredConstraintTypes) {
      if (type.kind !== SymbolKind.TypeParameter) continue;
      if (parameter.isReachedFrom(type, new Set())) {
        if (type.ordinal >= parameter.ordinal) sink.report(Errors.CircularConstraint, site(), parameter.name, type.name);
      } else if (type.constraints & Constraints.ValueType && !parameter.inheritsConstraints) {
        sink.report(
          type.constraints & Constraints.Unmanaged ? Errors.UnmanagedParameterAsConstraint : Errors.StructParameterAsConstraint,
          site(),
          parameter.name,
          type.name,
        );
      }
    }
    const hasIndirectBounds =
      parameter.inheritsConstraints || parameter.constraintTypes.some(({ kind }) => kind === SymbolKind.TypeParameter);
    const conflict = hasIndirectBounds ? conflictingBounds(parameter) : undefined;
    if (conflict) sink.report(Errors.ConflictingConstraints, site(), parameter.name, ...conflict);
  }
}

/** `where T : Stream, U where U : Exception` */
function conflictingBounds(parameter: SourceTypeParameter): [MessageArgument, MessageArgument] | undefined {
  let bound: TypeSymbol = parameter.core.get(parameter.constraints & Constraints.ValueType ? SpecialType.ValueType : SpecialType.Object);
  for (const constraint of parameter.constraintTypes) {
    const next = constraint.kind === SymbolKind.TypeParameter ? constraint.baseType : constraint;
    if (next.isInterface || next.containsError || encompasses(next, bound)) continue;
    if (!encompasses(bound, next)) return [next, bound];
    bound = next;
  }
  if (parameter.constraints & Constraints.ReferenceType && bound.isValueType) return [bound, "class"];
  return parameter.constraints & Constraints.ValueType && bound.nullableUnderlying ? [bound, "struct"] : undefined;
}

const encompasses = (wide: TypeSymbol, narrow: TypeSymbol): boolean =>
  hasIdentityOrReferenceConversion(narrow, wide) || hasBoxing(narrow, wide) || (narrow.baseType?.derivesFrom(wide) ?? false);

const COMPARED_CONSTRAINTS =
  Constraints.ReferenceType | Constraints.ValueType | Constraints.Constructor | Constraints.Unmanaged | Constraints.AllowsRefStruct;

/** `types` of the second are already in the terms of the first. */
export function sameConstraints(
  flags: Constraints,
  types: readonly TypeSymbol[],
  otherFlags: Constraints,
  otherTypes: readonly TypeSymbol[],
): boolean {
  const isImplied = (type: TypeSymbol): boolean =>
    type.special === SpecialType.Object ||
    type.containsError ||
    (type.special === SpecialType.ValueType && (flags & Constraints.ValueType) !== 0);
  const covers = (all: readonly TypeSymbol[], some: readonly TypeSymbol[]): boolean =>
    some.every((type) => isImplied(type) || all.some((other) => sameType(other, type)));
  return ((flags ^ otherFlags) & COMPARED_CONSTRAINTS) === 0 && covers(types, otherTypes) && covers(otherTypes, types);
}

/** The first type parameter of `method` whose constraints are not those of its counterpart. */
export function differentlyConstrained(method: MethodSymbol, other: MethodSymbol): TypeParameterSymbol | undefined {
  return method.typeParameters.find(({ constraints, constraintTypes, ordinal }) => {
    const theirs = other.typeParameters[ordinal];
    return !sameConstraints(
      constraints,
      constraintTypes,
      theirs.constraints,
      theirs.constraintTypes.map((type) => inTermsOf(type, other, method)),
    );
  });
}

/** A type argument in a constraint that breaks another constraint is reported at the type parameter. */
function bindConstraintType({ type: syntax }: TypeConstraintSyntax, parameter: TypeParameterSymbol, scope: Scope, sink: Sink): TypeSymbol {
  const trial = new Sink();
  const type = bindType(syntax, scope, trial);
  for (const diagnostic of trial.diagnostics) {
    const { descriptor } = diagnostic;
    sink.add(BROKEN_CONSTRAINTS.includes(descriptor.code) ? diagnostic.restated(descriptor, parameter.locations[0]) : diagnostic);
  }
  for (const directive of trial.usedImports ?? NONE) sink.useImport(directive);
  return type;
}

const BROKEN_CONSTRAINTS = ["CS0310", "CS0311", "CS0312", "CS0313", "CS0314", "CS0315", "CS0452", "CS0453", "CS8377"];
