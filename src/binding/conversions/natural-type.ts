/** Finishes the expressions that wait for a type, where none comes: in a place without a target, or after a failure. */

import {
  BranchesConvertBothWays,
  NoTypeForCollection,
  NoTypeForConditional,
  NoTypeForCreation,
  NoTypeForDefault,
  NoTypeForFunction,
  NoTypeForSwitch,
} from "../../diagnostics/catalogue/conversions";
import { DISCARD, type Sink } from "../../diagnostics/diagnostic";
import { tupleOf } from "../../symbols/generics/construction";
import { NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import { BoundKind } from "../bound/base";
import { BoundCollection, BoundTuple } from "../bound/creations";
import { BoundDefault, BoundMethodGroup } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import type { BoundConditional } from "../bound/operators";
import { bindInitializer } from "../expressions/creations/initializers";
import { reportMissingMember } from "../expressions/member-access";
import type { Scope } from "../scope";
import { inferVariable } from "../statements/locals";
import { classifyImplicit } from "./classify";
import { convert, convertTargetTyped } from "./convert";
import { functionTypeOf } from "./delegates";
import { describeValue } from "./failures";
import { hasAnyMethod } from "./method-groups";
import { touchesUnknown } from "./unknown-types";

/** For a place that asks for no type in particular. `null` and `throw` stay without one. */
export function toNaturalType(source: BoundExpression, scope: Scope, sink: Sink): BoundExpression {
  if (source.type) return source.kind === BoundKind.TypeOrValue ? recover(source, scope, sink) : source;
  if (source.kind === BoundKind.Tuple) {
    return withElements(
      source,
      source.elements.map((element) => toNaturalType(element, scope, sink)),
      scope,
    );
  }
  const delegate = functionTypeOf(source, scope);
  if (delegate) return convert(source, delegate, scope, sink);
  if (!source.hasErrors && !reportMissingType(source, scope, sink)) return source;
  return recover(source, scope, sink).withErrors();
}

function reportMissingType(source: BoundExpression, scope: Scope, sink: Sink): boolean {
  const { syntax } = source;
  switch (source.kind) {
    case BoundKind.Default:
      sink.report(NoTypeForDefault, syntax);
      return true;
    case BoundKind.UnconvertedCreation:
      sink.report(NoTypeForCreation, syntax, describeValue(source));
      return true;
    case BoundKind.Collection:
      sink.report(NoTypeForCollection, syntax);
      return true;
    case BoundKind.Conditional:
      if (source.sources.some((branch) => branch.hasErrors)) return true;
      sink
        .withDoubt(touchesUnknown(source))
        .report(
          convertBothWays(source, scope) ? BranchesConvertBothWays : NoTypeForConditional,
          syntax,
          ...source.sources.map(describeValue),
        );
      return true;
    case BoundKind.SwitchExpression:
      if (source.arms.some((arm) => arm.source.hasErrors)) return true;
      sink
        .withDoubt(touchesUnknown(source))
        .report(NoTypeForSwitch, syntax.kind === SyntaxKind.SwitchExpression ? syntax.switchKeyword : syntax);
      return true;
    case BoundKind.MethodGroup:
      if (hasAnyMethod(source, scope)) sink.report(NoTypeForFunction, syntax);
      else reportMissingMember(source, scope, sink);
      return true;
    case BoundKind.UnboundLambda:
      sink.withDoubt(touchesUnknown(source)).report(NoTypeForFunction, syntax);
      return true;
    default:
      return false;
  }
}

/**
 * Finishes an expression whose place is in error, so that the editor still finds its way inside. `guesses` are the types that it
 * may have been meant to have, likeliest first. What would be wrong only if a guess were right is not reported.
 */
export function recover(source: BoundExpression, scope: Scope, sink: Sink, guesses: readonly TypeSymbol[] = NONE): BoundExpression {
  if (source.kind === BoundKind.TypeOrValue) {
    sink.absorb(source.valueDiagnostics);
    return source.value;
  }
  if (source.type) return source;
  const { unknown } = scope.core;
  const agreed = guesses.length > 0 && guesses.every((guess) => guess === guesses[0]) ? guesses[0] : unknown;
  switch (source.kind) {
    case BoundKind.UnboundLambda: {
      const { lambda, diagnostics } = source.bindForRecovery(guesses);
      sink.absorb(diagnostics);
      return lambda;
    }
    case BoundKind.MethodGroup:
      return withoutNeedlessThis(source);
    case BoundKind.Default:
      return new BoundDefault(source.syntax, agreed);
    case BoundKind.Local:
    case BoundKind.Discard:
      return inferVariable(source, agreed.containsError ? unknown : agreed);
    case BoundKind.Tuple: {
      const guessesFor = (index: number): TypeSymbol[] => guesses.flatMap((guess) => guess.stripped.tupleTypes?.[index] ?? []);
      return withElements(
        source,
        source.elements.map((element, index) => recover(element, scope, sink, guessesFor(index))),
        scope,
      );
    }
    case BoundKind.Collection: {
      const elements = source.elements.map((element) => recover(element, scope, sink));
      return new BoundCollection(source.syntax, unknown, elements, undefined, undefined, NONE);
    }
    case BoundKind.UnconvertedCreation:
      if (agreed.isError) return convertTargetTyped(source, agreed, scope, sink);
      if (source.syntax.kind === SyntaxKind.ImplicitObjectCreationExpression && source.syntax.initializer)
        bindInitializer(source.syntax.initializer, unknown, source.scope, sink);
      return convertTargetTyped(source, agreed, scope, DISCARD);
    default:
      return convertTargetTyped(source, unknown, scope, sink);
  }
}

function convertBothWays({ sources: [first, second] }: BoundConditional, scope: Scope): boolean {
  return (
    !!first.type &&
    !!second.type &&
    classifyImplicit(first, second.type, scope).exists &&
    classifyImplicit(second, first.type, scope).exists
  );
}

function withElements(tuple: BoundTuple, elements: readonly BoundExpression[], scope: Scope): BoundTuple {
  const types = elements.flatMap((element) => element.type ?? []);
  const type = types.length === elements.length ? tupleOf(scope.core, types, tuple.names) : undefined;
  return new BoundTuple(tuple.syntax, type, elements, tuple.names).withErrors(elements.some((element) => element.hasErrors));
}

/** No method has been chosen, and a static one would need no `this`. */
function withoutNeedlessThis(group: BoundMethodGroup): BoundExpression {
  const { syntax, receiver, name, nameSite, typeArguments, methods, searchesExtensions, lookup } = group;
  if (receiver?.kind !== BoundKind.This || !receiver.isImplicit || !methods.some(({ isStatic }) => isStatic)) return group;
  return new BoundMethodGroup(syntax, undefined, name, nameSite, typeArguments, methods, searchesExtensions, lookup);
}
