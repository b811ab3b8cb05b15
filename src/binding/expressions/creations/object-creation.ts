/** `new T(...)` and `new(...)`. */

import { NotCallable, WrongConstructorArgumentCount } from "../../../diagnostics/catalogue/calls";
import {
  CreateAbstract,
  CreateNullableReference,
  CreatePointer,
  CreateStatic,
  CreateTupleType,
  CreateTypeParameterWithArguments,
  CreateUnsuitableType,
  CreateWithoutConstraint,
  DelegateWithInitializer,
  RequiredMemberNested,
  RequiredMemberNotSet,
  UnsuitableCreationTarget,
} from "../../../diagnostics/catalogue/creations";
import { Sink, type Site, SiteRange } from "../../../diagnostics/diagnostic";
import { requiredMembersOf } from "../../../symbols/inheritance";
import { Constraints, Flags, RefKind, SymbolKind, TypeKind } from "../../../symbols/kinds";
import type { MethodSymbol } from "../../../symbols/members";
import { NamedTypeSymbol } from "../../../symbols/named-type";
import { NONE } from "../../../symbols/symbol";
import type { TypeSymbol } from "../../../symbols/types";
import { SyntaxKind } from "../../../syntax/kind";
import type { ImplicitObjectCreationExpressionSyntax, ObjectCreationExpressionSyntax, SyntaxNode } from "../../../syntax/nodes";
import { BoundKind, Failure } from "../../bound/base";
import { type BoundArgument, BoundDynamic } from "../../bound/calls";
import { BoundDelegateCreation, type BoundInitializer, BoundObjectCreation, type BoundUnconvertedCreation } from "../../bound/creations";
import { BoundBad, BoundMethodGroup } from "../../bound/names";
import type { BoundExpression, BoundNode } from "../../bound/nodes";
import { defaultConstantOf } from "../../constants/conversions";
import { convert } from "../../conversions/convert";
import { recover } from "../../conversions/natural-type";
import { bindType } from "../../lookup/types";
import { bindArguments } from "../../overloads/arguments";
import { dynamicArguments, hasDynamicArgument } from "../../overloads/dynamic";
import { applicableMembers, resolveMember } from "../../overloads/members";
import { recoverArguments } from "../../overloads/recovery";
import type { Scope } from "../../scope";
import { bindInitializer } from "./initializers";
import { placeholderOf } from "../literals";

type CreationSyntax = ObjectCreationExpressionSyntax | ImplicitObjectCreationExpressionSyntax;

export function bindObjectCreation(syntax: ObjectCreationExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const type = bindType(syntax.type, scope, sink);
  const args = bindArguments(syntax.argumentList, scope, sink);
  if (syntax.type.kind === SyntaxKind.NullableType && !type.isValueType && !type.isError) sink.report(CreateNullableReference, syntax);
  if (syntax.type.kind === SyntaxKind.TupleType) sink.report(CreateTupleType, syntax.type);
  else if (type.isPointer) sink.report(CreatePointer, syntax, type);
  else if (type.isDynamic || type.kind === SymbolKind.ArrayType) sink.report(CreateUnsuitableType, syntax.type);
  else return create(syntax, type, args, scope, sink);
  return failedCreation(syntax, type, args, scope, sink);
}

export function convertCreation(creation: BoundUnconvertedCreation, type: TypeSymbol, _scope: Scope, sink: Sink): BoundExpression {
  const { args, scope } = creation;
  const syntax = creation.syntax as ImplicitObjectCreationExpressionSyntax;
  if (type.kind === SymbolKind.NamedType || type.kind === SymbolKind.TypeParameter) return create(syntax, type, args, scope, sink);
  sink.report(type.isPointer ? CreatePointer : UnsuitableCreationTarget, syntax, type);
  return failedCreation(syntax, type, args, scope, sink);
}

function create(syntax: CreationSyntax, type: TypeSymbol, args: readonly BoundArgument[], scope: Scope, sink: Sink): BoundExpression {
  if (type.kind === SymbolKind.TypeParameter) {
    if (!(type.constraints & Constraints.Constructor) && !type.isValueType) sink.report(CreateWithoutConstraint, syntax, type);
    else if (args.length > 0) sink.report(CreateTypeParameterWithArguments, syntax, type);
    else return new BoundObjectCreation(syntax, type, undefined, NONE, false, initializerOf(syntax, type, scope, sink));
  } else if (type.kind === SymbolKind.NamedType && !type.isError) {
    if (type.typeKind === TypeKind.Delegate) return createDelegate(syntax, type, args, scope, sink);
    const created = type.isInterface ? (coClassOf(type) ?? type) : type;
    if (created.isStatic) sink.report(CreateStatic, syntax, type);
    else if (created.has(Flags.Abstract)) sink.report(CreateAbstract, syntax, type);
    else return callConstructor(syntax, type, created, args, scope, sink);
  }
  return failedCreation(syntax, type, args, scope, sink, Failure.NotCreatable);
}

/** `new` on a COM interface makes the class that its `CoClass` attribute names. */
function coClassOf(type: NamedTypeSymbol): NamedTypeSymbol | undefined {
  const named = type.findAttribute("System.Runtime.InteropServices.CoClassAttribute")?.arguments.at(0)?.value;
  return named instanceof NamedTypeSymbol ? named : undefined;
}

function callConstructor(
  syntax: CreationSyntax,
  type: NamedTypeSymbol,
  created: NamedTypeSymbol,
  args: readonly BoundArgument[],
  scope: Scope,
  sink: Sink,
): BoundExpression {
  const site = syntax.kind === SyntaxKind.ObjectCreationExpression ? syntax.type : syntax;
  const { constructors } = created;
  if (constructors.length === 0) {
    if (type.isValueType && args.length === 0)
      return withDefaultConstant(new BoundObjectCreation(syntax, type, undefined, NONE, false, initializerOf(syntax, type, scope, sink)));
    sink.report(WrongConstructorArgumentCount, site, type, args.length);
    return failedCreation(syntax, type, args, scope, sink, Failure.OverloadResolutionFailure);
  }
  const dynamicCandidates = hasDynamicArgument(args) ? applicableMembers(constructors, args, scope) : NONE;
  if (dynamicCandidates.length > 0) {
    const late = dynamicArguments(args, scope, sink);
    return new BoundDynamic(
      syntax,
      type,
      "creation",
      undefined,
      undefined,
      late,
      dynamicCandidates,
      initializerOf(syntax, type, scope, sink),
    );
  }
  // The placeholder stands for the new object, through which a protected constructor is reached.
  const chosen = resolveMember(constructors, args, placeholderOf(syntax, created), site, scope, sink);
  const initializer = initializerOf(syntax, type, scope, sink);
  if (!chosen.member)
    return new BoundBad(syntax, type, chosen.failure, chosen.candidates, initializer ? [...chosen.args, initializer] : chosen.args);
  checkRequiredMembers(
    chosen.member,
    initializer,
    syntax.kind === SyntaxKind.ObjectCreationExpression ? syntax.type : syntax.newKeyword,
    sink,
  );
  return withDefaultConstant(new BoundObjectCreation(syntax, type, chosen.member, chosen.args, chosen.isExpanded, initializer));
}

/** `new int()` is the constant 0. */
function withDefaultConstant(creation: BoundObjectCreation): BoundExpression {
  const isDefault = creation.type.isValueType && creation.args.length === 0 && !creation.initializer;
  return isDefault ? creation.withConstant(defaultConstantOf(creation.type)) : creation;
}

function initializerOf({ initializer }: CreationSyntax, type: TypeSymbol, scope: Scope, sink: Sink): BoundInitializer | undefined {
  return initializer && bindInitializer(initializer, type, scope, sink);
}

function failedCreation(
  syntax: CreationSyntax,
  type: TypeSymbol,
  args: readonly BoundArgument[],
  scope: Scope,
  sink: Sink,
  reason = Failure.NotFound,
): BoundExpression {
  const candidates = type.kind === SymbolKind.NamedType ? type.constructors : NONE;
  const children: BoundNode[] = [...recoverArguments(args, candidates, scope, sink)];
  if (syntax.initializer) children.push(bindInitializer(syntax.initializer, type, scope, sink));
  return new BoundBad(syntax, type, reason, candidates, children);
}

export function checkRequiredMembers(constructor: MethodSymbol, initializer: BoundInitializer | undefined, site: Site, sink: Sink): void {
  const required = requiredMembersOf(constructor.containingType!);
  if (required.length === 0 || constructor.findAttribute("System.Diagnostics.CodeAnalysis.SetsRequiredMembersAttribute")) return;
  const assigned = new Map<string, BoundExpression>();
  for (const element of initializer?.elements ?? NONE) {
    if (element.kind === BoundKind.Assignment && element.left.syntax.kind === SyntaxKind.IdentifierName)
      assigned.set(element.left.syntax.identifier.text, element.right);
  }
  for (const member of required) {
    const value = assigned.get(member.name);
    if (!value) sink.report(RequiredMemberNotSet, site, member);
    else if (value.kind === BoundKind.Initializer) sink.report(RequiredMemberNested, value.syntax, member);
  }
}

function createDelegate(
  syntax: CreationSyntax,
  type: NamedTypeSymbol,
  args: readonly BoundArgument[],
  scope: Scope,
  sink: Sink,
): BoundExpression {
  if (args.length === 0) sink.report(WrongConstructorArgumentCount, syntax, type, 0);
  else if (args.length > 1 || args[0].refKind !== RefKind.None)
    sink.report(NotCallable, new SiteRange(args[0].syntax, args.at(-1)!.syntax));
  else if (syntax.initializer) sink.report(DelegateWithInitializer, syntax);
  else return new BoundDelegateCreation(syntax, type, toDelegate(args[0].value, type, syntax, scope, sink));
  return new BoundBad(
    syntax,
    type,
    Failure.OverloadResolutionFailure,
    NONE,
    args.map(({ value }) => recover(value, scope, sink, [type])),
  );
}

function toDelegate(operand: BoundExpression, type: NamedTypeSymbol, syntax: SyntaxNode, scope: Scope, sink: Sink): BoundExpression {
  if (operand.kind === BoundKind.MethodGroup || operand.kind === BoundKind.UnboundLambda) return convert(operand, type, scope, sink);
  const invoke = operand.type?.delegateInvoke;
  if (invoke) {
    const group = new BoundMethodGroup(operand.syntax, operand, invoke.name, operand.syntax, NONE, [invoke], false, undefined);
    const trial = new Sink();
    convert(group, type, scope, trial);
    for (const diagnostic of trial.diagnostics) sink.add(diagnostic.restated(diagnostic.descriptor, syntax));
  } else if (!operand.hasErrors && !operand.type?.isDynamic) {
    sink.report(NotCallable, operand.syntax);
  }
  return recover(operand, scope, sink);
}
