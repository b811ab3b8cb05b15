/** Object and collection initializers, and `with`. */

import { InitializerAddIsStatic } from "../../../diagnostics/catalogue/calls";
import {
  BadInitializerElement,
  EmptyElementInitializer,
  InitializedTwice,
  InitializeNonCollection,
  InitializeReadOnlyStruct,
  InitializeStatic,
  InitializeStructProperty,
  NotInitializable,
  ObsoleteAdd,
  ObsoleteAddAsError,
  ObsoleteAddWithReason,
  WithNeedsRecord,
  WithOnNonValue,
} from "../../../diagnostics/catalogue/creations";
import { Obsolete, ObsoleteAsError, ObsoleteWithReason, WrongKindOfSymbol } from "../../../diagnostics/catalogue/names";
import { Sink } from "../../../diagnostics/diagnostic";
import { Flags, MethodKind, RefKind, SymbolKind } from "../../../symbols/kinds";
import { type CodeSymbol, NONE } from "../../../symbols/symbol";
import type { TypeSymbol } from "../../../symbols/types";
import { isAssignmentExpression, isInitializerExpression } from "../../../syntax/facts";
import { Feature, requireFeature } from "../../../syntax/features";
import { SyntaxKind } from "../../../syntax/kind";
import type {
  AssignmentExpressionSyntax,
  ExpressionSyntax,
  IdentifierNameSyntax,
  InitializerExpressionSyntax,
  SyntaxNode,
  WithExpressionSyntax,
} from "../../../syntax/nodes";
import { BoundKind, Failure } from "../../bound/base";
import type { BoundArgument } from "../../bound/calls";
import { BoundInitializer, BoundWith } from "../../bound/creations";
import type { BoundPlaceholder } from "../../bound/names";
import type { BoundExpression } from "../../bound/nodes";
import { BoundAssignment } from "../../bound/operators";
import { reportNotFound } from "../../lookup/failures";
import { lookupMember } from "../../lookup/members";
import { LookupFlags } from "../../lookup/result";
import { argumentOf, bindArguments } from "../../overloads/arguments";
import { invokeMember } from "../../overloads/invocation";
import type { Scope } from "../../scope";
import { assignTo } from "../assignment";
import { implementsEnumerable } from "./collection-shape";
import { accessElement } from "../element-access";
import { badExpression, bindDiscarded, bindTyped, bindValue } from "../expression";
import { placeholderOf } from "../literals";
import { accessMember } from "../member-access";
import { propertyUseOf } from "../property-checks";
import { checkValue, Use } from "../value-checks";

export function bindInitializer(syntax: InitializerExpressionSyntax, type: TypeSymbol, scope: Scope, sink: Sink): BoundInitializer {
  const receiver = placeholderOf(syntax, type);
  if (syntax.kind === SyntaxKind.CollectionInitializerExpression)
    return new BoundInitializer(syntax, receiver, bindItems(syntax, receiver, scope, sink), true);
  const names = new Set<string>();
  const elements = syntax.expressions.map((element) => {
    const target = element.kind === SyntaxKind.SimpleAssignmentExpression ? element.left : undefined;
    if (target?.kind === SyntaxKind.IdentifierName && names.size === names.add(target.identifier.text).size)
      sink.report(InitializedTwice, target, target.identifier.text);
    return bindMemberInitializer(element, receiver, scope, sink);
  });
  return new BoundInitializer(syntax, receiver, elements, false);
}

function bindMemberInitializer(syntax: ExpressionSyntax, receiver: BoundPlaceholder, scope: Scope, sink: Sink): BoundExpression {
  if (syntax.kind === SyntaxKind.SimpleAssignmentExpression) {
    const { left } = syntax;
    if (left.kind === SyntaxKind.IdentifierName) return initialize(bindInitializedMember(left, receiver, scope, sink), syntax, scope, sink);
    if (left.kind === SyntaxKind.ImplicitElementAccess && receiver.syntax.kind !== SyntaxKind.WithInitializerExpression) {
      const element = accessElement(receiver, bindArguments(left.argumentList, scope, sink), left, scope, sink);
      if (element.kind === BoundKind.ImplicitIndexerAccess) requireFeature(Feature.ImplicitIndexerInitializer, left, sink);
      return initialize(element, syntax, scope, sink);
    }
  }
  if (!syntax.isMissing) sink.report(BadInitializerElement, syntax);
  // A name alone is most likely a member whose `=` is still to be typed.
  const child =
    syntax.kind === SyntaxKind.IdentifierName ? bindInitializedMember(syntax, receiver, scope, sink) : bindDiscarded(syntax, scope, sink);
  return badExpression(syntax, scope, [child]);
}

function bindInitializedMember(syntax: IdentifierNameSyntax, receiver: BoundPlaceholder, scope: Scope, sink: Sink): BoundExpression {
  const name = syntax.identifier.text;
  if (receiver.type.isError || syntax.isMissing) return badExpression(syntax, scope);
  const found = lookupMember(receiver.type, name, 0, scope, LookupFlags.None, receiver.type);
  const symbol = found.failure === Failure.None ? found.symbols[0] : undefined;
  if (symbol && (symbol.kind === SymbolKind.Method || symbol.kind === SymbolKind.NamedType || symbol.isStatic)) {
    sink.report(
      symbol.kind === SymbolKind.Method || symbol.kind === SymbolKind.NamedType ? NotInitializable : InitializeStatic,
      syntax,
      symbol,
    );
    return badExpression(syntax, scope, NONE, Failure.NotAVariable, found.symbols);
  }
  const trial = new Sink();
  const member = accessMember(receiver, name, NONE, syntax, syntax, scope, trial, false);
  if (found.failure !== Failure.NotFound || member.kind === BoundKind.PropertyAccess || member.kind === BoundKind.Dynamic) {
    sink.absorb(trial);
    return member;
  }
  reportNotFound(name, syntax, receiver.type, "expression", scope, sink);
  return badExpression(syntax, scope);
}

function initialize(target: BoundExpression, syntax: AssignmentExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const { right } = syntax;
  if (!isInitializerExpression(right))
    return assignTo(
      checkValue(target, right.kind === SyntaxKind.RefExpression ? Use.RefAssign : Use.Assign, scope, sink),
      syntax,
      scope,
      sink,
    );
  const left = checkValue(target, Use.Read, scope, sink);
  const type = left.type ?? scope.core.unknown;
  if (type.isValueType && !left.hasErrors) {
    const property = propertyUseOf(left)?.property;
    if (property?.refKind === RefKind.None) sink.report(InitializeStructProperty, left.syntax, property, type);
    else if (left.kind === BoundKind.FieldAccess && left.field.has(Flags.ReadOnly))
      sink.report(InitializeReadOnlyStruct, left.syntax, left.field, type);
  }
  return new BoundAssignment(syntax, type, left, bindInitializer(right, type, scope, sink), false);
}

function bindItems(syntax: InitializerExpressionSyntax, receiver: BoundPlaceholder, scope: Scope, sink: Sink): BoundExpression[] {
  const { type } = receiver;
  const canAdd = type.isDynamic || implementsEnumerable(type);
  if (!canAdd && !type.isError && !type.baseType?.isError) sink.report(InitializeNonCollection, syntax, type);
  return syntax.expressions.map((item) => {
    if (!canAdd) return bindDiscarded(item, scope, sink);
    const values = item.kind === SyntaxKind.ComplexElementInitializerExpression ? item.expressions : [item];
    if (values.length === 0) {
      sink.report(EmptyElementInitializer, item);
      return badExpression(item, scope);
    }
    if (isAssignmentExpression(item)) sink.report(BadInitializerElement, item);
    const args = values.map((value) => argumentOf(bindValue(value, scope, sink)));
    return addItem(receiver, args, item, scope, sink).asImplicit();
  });
}

const OBSOLETE_ADD = new Map([
  [Obsolete, ObsoleteAdd],
  [ObsoleteWithReason, ObsoleteAddWithReason],
  [ObsoleteAsError, ObsoleteAddAsError],
]);

/** The call of `Add` that an element stands for. A property of a delegate type is no such method. */
export function addItem(
  receiver: BoundPlaceholder,
  args: readonly BoundArgument[],
  item: SyntaxNode,
  scope: Scope,
  sink: Sink,
): BoundExpression {
  const trial = new Sink();
  const call = invokeMember(receiver, "Add", args, item, scope, trial);
  for (const diagnostic of trial.diagnostics) {
    const { descriptor, site } = diagnostic;
    const wording = descriptor.code === "CS0176" ? InitializerAddIsStatic : OBSOLETE_ADD.get(descriptor);
    // In `{ new(1) }` a report on the constructor has the same site.
    const isAboutAdd = site === item && (diagnostic.args[0] as CodeSymbol | undefined)?.name === "Add";
    sink.add(diagnostic.restated((isAboutAdd && wording) || descriptor, site));
  }
  for (const directive of trial.usedImports ?? NONE) sink.useImport(directive);
  if (call.kind === BoundKind.Call && call.method.methodKind === MethodKind.DelegateInvoke && call.receiver !== receiver)
    sink.report(WrongKindOfSymbol, item, "Add", "property or field", "method");
  return call;
}

export function bindWith(syntax: WithExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const receiver = bindTyped(syntax.expression, scope, sink);
  const type = receiver.type && !receiver.type.isVoid ? receiver.type : scope.core.unknown;
  if (type.isError) {
    if (!receiver.hasErrors) sink.report(WithOnNonValue, syntax.expression);
  } else if (type.has(Flags.Anonymous)) {
    requireFeature(Feature.WithOnAnonymousTypes, syntax, sink);
  } else if (type.isValueType) {
    if (!type.has(Flags.Record)) requireFeature(Feature.WithOnStructs, syntax, sink);
  } else if (!(type.kind === SymbolKind.TypeParameter ? type.baseType : type).has(Flags.Record)) {
    sink.report(WithNeedsRecord, syntax.expression, type);
  }
  return new BoundWith(syntax, type, receiver, bindInitializer(syntax.initializer, type, scope, sink));
}
