/** Reorders, removes and adds the parameters of a method, in its overrides and implementations and at all of its calls. */

import type { SemanticModel } from "../../../../semantics/semantic-model";
import { Flags, MethodKind, SymbolKind } from "../../../../symbols/kinds";
import type { MethodSymbol } from "../../../../symbols/members";
import { SyntaxKind } from "../../../../syntax/kind";
import type { SyntaxNode } from "../../../../syntax/nodes";
import { baseMembersOf } from "../../../references/family";
import type { ActionContext, NewParameter, Offer, Refactoring } from "../../action";
import { usesOfLocal } from "../../values";
import { type ParameterChoice, planSignature } from "./signature-plan";

/** With `parameters`, at the name of a method. Without, at a parameter: that moves by one place, or goes if it is not used. */
export const changeSignature: Refactoring = {
  name: "change-signature",
  kind: "refactor.rewrite",
  offer(context) {
    const { declaration, model, settings } = context;
    const isOnParameter = declaration?.kind === SyntaxKind.Parameter;
    const owner = isOnParameter ? declaration.parent!.parent : declaration;
    const method = owner && changeableMethodOf(owner, model);
    if (!method) return [];
    if (settings.parameters)
      return [{ title: `Change the parameters of '${nameOf(method)}'`, plan: () => planRequest(method, settings.parameters!, model) }];
    return isOnParameter ? stepsFor(declaration, method, context) : [];
  },
};

const nameOf = (method: MethodSymbol): string => (method.methodKind === MethodKind.Constructor ? method.containingType!.name : method.name);

const CHANGEABLE = [SyntaxKind.MethodDeclaration, SyntaxKind.ConstructorDeclaration, SyntaxKind.LocalFunctionStatement];

/** Not one whose signature a library or the runtime fixes. */
export function changeableMethodOf(owner: SyntaxNode, model: SemanticModel): MethodSymbol | undefined {
  const symbol = model.declaredSymbol(owner);
  const primary =
    symbol?.kind === SymbolKind.NamedType && !symbol.has(Flags.Record)
      ? symbol.constructors.find((each) => each.has(Flags.PrimaryConstructor))
      : undefined;
  const method = CHANGEABLE.includes(owner.kind) ? symbol : primary;
  if (method?.kind !== SymbolKind.Method || method.name === "Main" || method.has(Flags.Extern | Flags.VarArg)) return undefined;
  return method.methodKind !== MethodKind.StaticConstructor && baseMembersOf(method).every(({ locations }) => locations.length > 0)
    ? method
    : undefined;
}

function stepsFor(declaration: SyntaxNode, method: MethodSymbol, { model }: ActionContext): Offer[] {
  const parameter = model.declaredSymbol(declaration);
  if (parameter?.kind !== SymbolKind.Parameter) return [];
  const { ordinal, name } = parameter;
  const { parameters } = method;
  const all = [...parameters.keys()];
  const offering = (variant: string, title: string, order: number[]): Offer => ({
    variant,
    title,
    plan: () => planSignature(method, order, model),
  });
  const isFixed = (index: number): boolean => index === 0 && method.has(Flags.Extension);
  const canSwap = (first: number): boolean =>
    first >= 0 &&
    first + 1 < all.length &&
    !isFixed(first) &&
    !parameters[first + 1].isParams &&
    parameters[first].isOptional === parameters[first + 1].isOptional;
  const swapped = (first: number): number[] => all.toSpliced(first, 2, first + 1, first);
  const isUnused =
    !isFixed(ordinal) &&
    !method.has(Flags.Abstract) &&
    !usesOfLocal(parameter, model).some(({ parent }) => !MENTIONS.includes(parent!.kind));
  return [
    ...(isUnused ? [offering("remove", `Remove the parameter '${name}'`, all.toSpliced(ordinal, 1))] : []),
    ...(canSwap(ordinal - 1) ? [offering("left", `Move '${name}' to the left`, swapped(ordinal - 1))] : []),
    ...(canSwap(ordinal) ? [offering("right", `Move '${name}' to the right`, swapped(ordinal))] : []),
  ];
}

const MENTIONS = [SyntaxKind.NameColon, SyntaxKind.XmlNameAttribute];

function planRequest(method: MethodSymbol, wanted: readonly (string | NewParameter)[], model: SemanticModel): ReturnType<Offer["plan"]> {
  const names = method.parameters.map(({ name }) => name);
  const choices = wanted.map((each): ParameterChoice => (typeof each === "string" ? names.indexOf(each.replace(/^@/, "")) : each));
  const unknown = wanted.find(
    (each, index): each is string => typeof each === "string" && (choices[index] === -1 || choices.indexOf(choices[index]) < index),
  );
  if (unknown !== undefined) return `'${unknown}' must be one of the parameters, and stand once. They are: ${names.join(", ") || "none"}.`;
  if (method.has(Flags.Extension) && choices[0] !== 0) return `'${names[0]}' is the receiver, and has to stay first.`;
  return planSignature(method, choices, model);
}
