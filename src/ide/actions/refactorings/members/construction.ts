/** Whether a value may move between an initializer, which runs before the base's constructor, and a constructor's body. */

import { effectsOfCalling, effectsAround } from "../../../../semantics/effects/body-effects";
import { Effect, Effects } from "../../../../semantics/effects/effects";
import type { SemanticModel } from "../../../../semantics/semantic-model";
import { Accessibility, Flags, SpecialType, SymbolKind } from "../../../../symbols/kinds";
import type { NamedTypeSymbol } from "../../../../symbols/named-type";
import { NONE } from "../../../../symbols/symbol";
import type { ArgumentListSyntax, SyntaxNode } from "../../../../syntax/nodes";
import { namesWithin } from "../../../editing/expressions";
import { isWritten } from "../../values";

export const REORDERED =
  "The members then get their values in another order, or on the other side of the base's constructor, and that may show.";

export const accessOfPrimary = (type: NamedTypeSymbol): Accessibility =>
  type.has(Flags.Abstract) ? Accessibility.Protected : Accessibility.Public;

/** Of evaluating the arguments for the base's constructor, and of running that. */
export function effectsOfBase(
  call: (SyntaxNode & { argumentList: ArgumentListSyntax }) | undefined,
  type: NamedTypeSymbol,
  model: SemanticModel,
): Effects {
  if (type.isValueType || type.baseType?.special === SpecialType.Object) return new Effects();
  const called = call ? model.symbolOf(call) : type.baseType?.constructors.find(({ parameters }) => parameters.length === 0);
  const sum = new Effects().add(called?.kind === SymbolKind.Method ? effectsOfCalling(called) : Effects.unknown());
  for (const { expression } of call?.argumentList.arguments ?? NONE)
    sum.add(effectsAround(expression, model)?.ofConverted(expression) ?? Effects.unknown());
  return sum;
}

/** Nobody gets an object whose constructor throws, so what was stored in it by then does not show. */
export function mayBeSwapped(left: Effects, right: Effects): boolean {
  const areBothLoud = [left, right].every((each) => each.mayThrow || each.writes.size > 1) && (left.mayThrow || right.mayThrow);
  return !left.disturbs(right) && !right.disturbs(left) && !areBothLoud && !left.has(Effect.Unbound) && !right.has(Effect.Unbound);
}

/** The variables of two bodies are not compared, so code that writes a parameter is looked for by its syntax. */
export const writesParameter = (code: SyntaxNode, model: SemanticModel): boolean =>
  namesWithin(code).some(
    (name) => model.symbolOf(name)?.kind === SymbolKind.Parameter && (isWritten(name) || effectsAround(name, model)?.changesInPlace(name)),
  );
