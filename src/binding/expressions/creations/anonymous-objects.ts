/** `new { Row = 1, name }`. */

import {
  AnonymousMemberTwice,
  AnonymousMemberType,
  AnonymousMemberWithoutName,
  AnonymousTypeMisplaced,
} from "../../../diagnostics/catalogue/creations";
import type { Sink } from "../../../diagnostics/diagnostic";
import { anonymousTypeOf } from "../../../symbols/anonymous-types";
import { Flags } from "../../../symbols/kinds";
import { Traits, type TypeSymbol } from "../../../symbols/types";
import type { AnonymousObjectCreationExpressionSyntax } from "../../../syntax/nodes";
import { BoundKind } from "../../bound/base";
import { BoundAnonymousObject } from "../../bound/creations";
import type { BoundExpression } from "../../bound/nodes";
import { recover, toNaturalType } from "../../conversions/natural-type";
import { type Scope, ScopeFlags } from "../../scope";
import { bindValue } from "../expression";
import { describeType } from "../literals";
import { inferredNameOf } from "./tuples";

export function bindAnonymousObject(syntax: AnonymousObjectCreationExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const names: string[] = [];
  const types: TypeSymbol[] = [];
  const values = syntax.initializers.map((member, index) => {
    const { nameEquals, expression } = member;
    const name = nameEquals ? nameEquals.name.identifier.text : inferredNameOf(expression);
    if (name === undefined) sink.report(AnonymousMemberWithoutName, expression);
    else if (names.includes(name)) sink.report(AnonymousMemberTwice, member, name);
    names.push(name && !names.includes(name) ? name : `$${index}`);

    const written = bindValue(expression, scope, sink);
    const isTypeless =
      !written.type &&
      (written.kind === BoundKind.Literal || written.kind === BoundKind.UnboundLambda || written.kind === BoundKind.MethodGroup);
    const value = isTypeless ? recover(written, scope, sink) : toNaturalType(written, scope, sink);
    const type = isTypeless ? undefined : value.type;
    const isHoldable = type !== undefined && !type.isVoid && !type.mayBeRefLike && !(type.traits & Traits.Pointer);
    if (!isHoldable && !written.hasErrors) sink.report(AnonymousMemberType, member, describeType(written));
    types.push(isHoldable ? type : scope.core.unknown);
    return value;
  });
  const isMisplaced = scope.has(ScopeFlags.AttributeArgument) || scope.owner.has(Flags.Const);
  if (isMisplaced) sink.report(AnonymousTypeMisplaced, syntax.newKeyword);
  return new BoundAnonymousObject(syntax, anonymousTypeOf(scope.env.assembly, names, types), values).withErrors(isMisplaced);
}
