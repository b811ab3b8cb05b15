/** Tuple literals. */

import { VoidInTuple } from "../../../diagnostics/catalogue/expressions";
import { InferredTupleNameTooNew } from "../../../diagnostics/catalogue/versions";
import { Sink } from "../../../diagnostics/diagnostic";
import { simpleNameOf } from "../../../syntax/name-syntax";
import { tupleOf } from "../../../symbols/generics/construction";
import { type LocalSymbol } from "../../../symbols/locals";
import { isRestricted } from "../../../symbols/managed";
import { SyntaxKind } from "../../../syntax/kind";
import type { ExpressionSyntax, TupleExpressionSyntax } from "../../../syntax/nodes";
import { textOf } from "../../../syntax/tree";
import { BoundKind } from "../../bound/base";
import { BoundTuple } from "../../bound/creations";
import { type BoundFieldAccess } from "../../bound/names";
import type { BoundExpression } from "../../bound/nodes";
import { checkConstraints } from "../../conversions/constraints";
import { recover } from "../../conversions/natural-type";
import { checkTupleName } from "../../lookup/compound-types";
import type { Scope } from "../../scope";
import { badExpression, bindValue } from "../expression";

export function bindTuple(syntax: TupleExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const elements = syntax.arguments.map(({ expression }) => bindValue(expression, scope, sink));
  if (elements.length < 2)
    return badExpression(
      syntax,
      scope,
      elements.map((element) => recover(element, scope, sink)),
    );
  for (const { type, syntax: element } of elements) if (type?.isVoid) sink.report(VoidInTuple, element);
  const written = syntax.arguments.map(({ nameColon }) => nameColon?.name.identifier.text);
  syntax.arguments.forEach(({ nameColon }, index) => nameColon && checkTupleName(written, index, nameColon.name, sink));
  const names = tupleNamesOf(syntax);
  if (!elements.every(({ type }) => type)) return new BoundTuple(syntax, undefined, elements, names);
  const types = elements.map(({ type }) => (type!.isVoid ? scope.core.unknown : type!));
  const type = tupleOf(scope.core, types, names);
  if (types.some((element) => element.isPointer || isRestricted(element))) checkConstraints(type, syntax, scope, sink, syntax.arguments);
  return new BoundTuple(syntax, type, elements, names).withErrors(elements.some((element) => element.type!.isVoid));
}

/** The written names, and those inferred from `(x, point.Y)` where they are legal and unique. */
export function tupleNamesOf(syntax: TupleExpressionSyntax): (string | undefined)[] {
  const written = syntax.arguments.map(({ nameColon }) => nameColon?.name.identifier.text);
  const inferred = syntax.arguments.map(({ expression }, index) => written[index] ?? inferredNameOf(expression));
  return inferred.map((name, index) => {
    if (name === undefined || written[index] !== undefined) return name;
    const trial = new Sink();
    checkTupleName(inferred, index, syntax, trial);
    return trial.errorCount > 0 || inferred.lastIndexOf(name) > index ? undefined : name;
  });
}

/** The name that `x`, `a.x` or `a?.x` lends to a tuple element or to a member of an anonymous type. */
export function inferredNameOf(syntax: ExpressionSyntax): string | undefined {
  switch (syntax.kind) {
    case SyntaxKind.IdentifierName:
      return syntax.identifier.text;
    case SyntaxKind.SimpleMemberAccessExpression:
    case SyntaxKind.MemberBindingExpression:
      return syntax.name.identifier.text;
    case SyntaxKind.ConditionalAccessExpression:
      return inferredNameOf(syntax.whenNotNull);
    default:
      return undefined;
  }
}

/** C# 7.0 infers no names. Types do not tell where a name came from, so this sees only `(a, b).a` and a `var` that such a tuple initializes. */
export function checkInferredName({ receiver, field, syntax }: BoundFieldAccess, sink: Sink): void {
  const declarator = receiver?.kind === BoundKind.Local && !writesType(receiver.local) ? receiver.local.identifier.parent : undefined;
  const tuple = declarator?.kind === SyntaxKind.VariableDeclarator ? declarator.initializer?.value : receiver?.syntax;
  if (tuple?.kind !== SyntaxKind.TupleExpression || field.tupleIndex < 0 || field.name === `Item${field.tupleIndex + 1}`) return;
  if (!tuple.arguments[field.tupleIndex].nameColon) sink.report(InferredTupleNameTooNew, simpleNameOf(syntax) ?? syntax, field.name);
}

function writesType({ identifier }: LocalSymbol): boolean {
  const declaration = identifier.parent?.parent;
  return declaration?.kind !== SyntaxKind.VariableDeclaration || textOf(declaration.type) !== "var";
}
