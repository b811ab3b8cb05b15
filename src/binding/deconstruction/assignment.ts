/** Deconstruction: `(a, var b) = pair` and `var (x, (y, z)) = nested`. */

import * as Errors from "../../diagnostics/catalogue/patterns";
import { DeclarationMisplaced, DiscardWithoutType } from "../../diagnostics/catalogue/expressions";
import type { Sink } from "../../diagnostics/diagnostic";
import { tupleOf } from "../../symbols/generics/construction";
import { RefKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import { typeRefKind } from "../symbols/modifiers";
import { NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import { firstToken } from "../../syntax/navigation";
import { BoundKind } from "../bound/base";
import { BoundTuple } from "../bound/creations";
import { BoundDeconstruction, type DeconstructionPlan } from "../bound/functions";
import { BoundPlaceholder } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { classifyImplicitTypes } from "../conversions/classify";
import { IDENTITY } from "../conversions/conversion";
import { convert, recover, toNaturalType } from "../conversions/convert";
import { isFunction } from "../conversions/delegates";
import { touchesUnknown } from "../conversions/unknown-types";
import { badExpression, bindValue } from "../expressions/expression";
import { Use } from "../expressions/value-checks";
import { bindTypeOrVar } from "../lookup/types";
import type { Scope } from "../scope";
import { bindDesignation, inferVariable } from "../statements/locals";
import { findDeconstruct } from "./deconstruct-method";
import type * as Syntax from "../../syntax/nodes";
import { RefStructTypeArgument } from "../../diagnostics/catalogue/conversions";

/** A variable, or a list in parentheses. The variables of `var` have no types yet. */
type DeconstructionTarget = BoundExpression | TargetList;

class TargetList {
  constructor(
    readonly syntax: Syntax.SyntaxNode,
    readonly items: readonly DeconstructionTarget[],
  ) {}
}

/** A target with its types settled, and how the value reaches it. */
interface Assigned {
  readonly target: BoundExpression;
  readonly plan: DeconstructionPlan;
}

export function bindDeconstruction(syntax: Syntax.AssignmentExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const declaration = isValueUsed(syntax) ? firstDeclarationIn(syntax.left) : undefined;
  if (declaration) sink.report(DeclarationMisplaced, declaration);
  return deconstructInto(syntax, syntax.left, () => bindValue(syntax.right, scope, sink), scope, sink);
}

function isValueUsed(syntax: Syntax.ExpressionSyntax): boolean {
  const { parent } = syntax;
  if (parent?.kind === SyntaxKind.ForStatement) return !parent.initializers.includes(syntax);
  return parent !== undefined && parent.kind !== SyntaxKind.ExpressionStatement;
}

function firstDeclarationIn(syntax: Syntax.ExpressionSyntax): Syntax.SyntaxNode | undefined {
  if (syntax.kind === SyntaxKind.DeclarationExpression) return syntax;
  return syntax.kind === SyntaxKind.TupleExpression
    ? syntax.arguments.map(({ expression }) => firstDeclarationIn(expression)).find(Boolean)
    : undefined;
}

export function deconstructInto(
  syntax: Syntax.SyntaxNode,
  leftSyntax: Syntax.ExpressionSyntax,
  bindRight: () => BoundExpression,
  scope: Scope,
  sink: Sink,
): BoundDeconstruction {
  const written = bindTarget(leftSyntax, scope, sink);
  const targets = written instanceof TargetList ? written : new TargetList(leftSyntax, [written]);
  checkMixed(targets, syntax, sink);
  const right = giveType(bindRight(), targets, scope, sink);
  const { target, plan } = assign(targets, right.hasErrors ? scope.core.unknown : right.type, {
    syntax,
    source: right.syntax,
    scope,
    sink,
  });
  return new BoundDeconstruction(syntax, target.type!, target as BoundTuple, right, plan).withErrors(target.hasErrors);
}

function bindTarget(syntax: Syntax.ExpressionSyntax, scope: Scope, sink: Sink): DeconstructionTarget {
  if (syntax.kind === SyntaxKind.TupleExpression) {
    for (const { nameColon } of syntax.arguments) if (nameColon) sink.report(Errors.NameInDeconstruction, nameColon);
    return new TargetList(
      syntax,
      syntax.arguments.map(({ expression }) => bindTarget(expression, scope, sink)),
    );
  }
  if (syntax.kind !== SyntaxKind.DeclarationExpression) {
    const variable = bindValue(syntax, scope, sink, Use.Assign);
    return variable.type || variable.kind === BoundKind.Discard ? variable : badExpression(syntax, scope, [recover(variable, scope, sink)]);
  }
  const type = bindTypeOrVar(syntax.type, scope, sink);
  if (typeRefKind(syntax.type) !== RefKind.None) sink.report(Errors.DeconstructionByRef, firstToken(syntax.type));
  if (type && syntax.designation.kind === SyntaxKind.ParenthesizedVariableDesignation)
    sink.report(Errors.DeconstructionNeedsVar, syntax.designation);
  const declare = (designation: Syntax.VariableDesignationSyntax, node: Syntax.SyntaxNode): DeconstructionTarget =>
    designation.kind === SyntaxKind.ParenthesizedVariableDesignation
      ? new TargetList(
          node,
          designation.variables.map((variable) => declare(variable, variable)),
        )
      : bindDesignation(designation, node, type, scope, sink, syntax.type);
  return declare(syntax.designation, syntax);
}

function leavesOf(target: DeconstructionTarget): BoundExpression[] {
  return target instanceof TargetList ? target.items.flatMap(leavesOf) : [target];
}

function checkMixed(targets: TargetList, syntax: Syntax.SyntaxNode, sink: Sink): void {
  const variables = leavesOf(targets).filter(({ kind }) => kind !== BoundKind.Discard);
  const declared = variables.filter((variable) => variable.kind === BoundKind.Local && variable.isDeclaration);
  if (declared.length > 0 && declared.length < variables.length) requireFeature(Feature.MixedDeconstruction, syntax, sink);
}

/** In `(string s, var n) = (null, 1)`, the tuple takes its types from the targets that have them. */
function giveType(value: BoundExpression, targets: TargetList, scope: Scope, sink: Sink): BoundExpression {
  if (value.kind === BoundKind.Tuple) {
    const type = mergedType(value, targets, scope);
    type?.tupleTypes?.forEach((element, index) => {
      const { syntax, type: own } = value.elements[index];
      if (element.mayBeRefLike && !own?.mayBeRefLike) sink.report(RefStructTypeArgument, syntax, type.definition, `T${index + 1}`, element);
    });
    if (type) return convert(value, type, scope, sink);
    if (value.type) return value;
    reportUnmerged(value, targets, sink);
  } else if (value.type) {
    return value;
  } else if (!value.hasErrors && !touchesUnknown(value)) {
    if (!isFunction(value)) toNaturalType(value, scope, sink);
    sink.report(Errors.DeconstructingTypeless, value.syntax);
    for (const variable of leavesOf(targets)) reportTypeless(variable, sink);
  }
  return badExpression(value.syntax, scope, [recover(value, scope, sink)]);
}

function mergedType(value: BoundExpression, target: DeconstructionTarget, scope: Scope): TypeSymbol | undefined {
  if (!(target instanceof TargetList)) return target.type ?? value.type;
  if (value.kind !== BoundKind.Tuple || value.elements.length !== target.items.length) return value.type;
  const types = value.elements.map((element, index) => mergedType(element, target.items[index], scope));
  return types.every((type) => type !== undefined) ? tupleOf(scope.core, types) : undefined;
}

function reportUnmerged(value: BoundExpression, target: DeconstructionTarget, sink: Sink): void {
  if (value.type || value.hasErrors) return;
  if (!(target instanceof TargetList)) return reportTypeless(target, sink);
  if (value.kind !== BoundKind.Tuple) return sink.report(Errors.DeconstructingTypeless, value.syntax);
  const { elements } = value;
  if (elements.length !== target.items.length)
    return sink.report(Errors.DeconstructionCount, target.syntax.parent, elements.length, target.items.length);
  elements.forEach((element, index) => reportUnmerged(element, target.items[index], sink));
}

function reportTypeless(variable: BoundExpression, sink: Sink): void {
  if (variable.type) return;
  if (variable.kind === BoundKind.Local) sink.report(Errors.DeconstructedVariableTypeless, variable.local.identifier, variable.local.name);
  else sink.report(DiscardWithoutType, variable.syntax);
}

interface Context {
  /** The whole deconstruction. */
  readonly syntax: Syntax.SyntaxNode;
  readonly source: Syntax.SyntaxNode;
  readonly scope: Scope;
  readonly sink: Sink;
}

/** Without a type, the value could not be taken apart: each variable that needed one says so. */
function assign(target: DeconstructionTarget, sourceType: TypeSymbol | undefined, context: Context): Assigned {
  if (!(target instanceof TargetList)) return assignVariable(target, sourceType, context);
  const parts = sourceType && !sourceType.isError ? takeApart(sourceType, target.items.length, context) : undefined;
  const failure = sourceType?.isError ? sourceType : undefined;
  const assigned = target.items.map((item, index) => assign(item, parts?.types[index] ?? failure, context));
  const elements = assigned.map((element) => element.target);
  const names = inferNames(elements);
  const { core } = context.scope;
  const type =
    elements.length > 1
      ? tupleOf(
          core,
          elements.map((element) => element.type!),
          names,
        )
      : core.unknown;
  return {
    target: new BoundTuple(target.syntax, type, elements, names).withErrors(parts?.types.length !== elements.length),
    plan: { sourceType, conversion: undefined, method: parts?.method, elements: assigned.map(({ plan }) => plan) },
  };
}

function takeApart(
  type: TypeSymbol,
  count: number,
  { syntax, source, scope, sink }: Context,
): { types: readonly TypeSymbol[]; method?: MethodSymbol } | undefined {
  const types = type.tupleTypes;
  if (types && types.length !== count) sink.report(Errors.DeconstructionCount, syntax, types.length, count);
  if (types) return { types };
  if (count < 2) return undefined;
  if (type.isDynamic) sink.report(Errors.DeconstructingDynamic, source);
  else {
    const found = findDeconstruct(type, count, source, scope, sink);
    return found && { types: found.parts.map((part) => part.type), method: found.method };
  }
  return undefined;
}

function assignVariable(variable: BoundExpression, sourceType: TypeSymbol | undefined, { scope, sink }: Context): Assigned {
  if (!sourceType) reportTypeless(variable, sink);
  const target = variable.type ? variable : inferVariable(variable, sourceType ?? scope.core.unknown, sink);
  const type = target.type!;
  const conversion = sourceType && sourceType !== type ? classifyImplicitTypes(sourceType, type, scope) : IDENTITY;
  if (sourceType && (!conversion.exists || conversion.isUserDefined))
    convert(new BoundPlaceholder(target.syntax, sourceType), type, scope, sink);
  return { target, plan: { sourceType, conversion, method: undefined, elements: NONE } };
}

/** `(a, b) = e` is itself a tuple with the elements `a` and `b`. */
function inferNames(elements: readonly BoundExpression[]): (string | undefined)[] {
  const names = elements.map((element) => {
    if (element.kind === BoundKind.Local) return element.local.name;
    const name = element.syntax.kind === SyntaxKind.SimpleMemberAccessExpression ? element.syntax.name : element.syntax;
    return name.kind === SyntaxKind.IdentifierName && element.kind !== BoundKind.Discard ? name.identifier.text : undefined;
  });
  return names.map((name) =>
    name && names.indexOf(name) === names.lastIndexOf(name) && !/^(Item\d+|Rest)$/.test(name) ? name : undefined,
  );
}
