/** Weighs the outcome of overload resolution against what the project lacks. */

import { Flags, MethodKind } from "../../symbols/kinds";
import type { BoundMethodGroup } from "../bound/names";
import { BoundKind } from "../bound/base";
import { mayConvertUnseen, touchesUnknown, typeMayConvert } from "../conversions/unknown-types";
import { hasUnresolvedImport, mayBeHidden, mayBeInherited, mayHaveOtherMembers, mayLackExtensionBlock } from "../lookup/doubts";
import type { Scope } from "../scope";
import { acceptsModifier, mayConvert } from "./applicability";
import { type Call, type Candidate, type Resolution, Verdict } from "./candidate";
import { SyntaxKind } from "../../syntax/kind";

/** Whether the arguments, or the signatures that they are tried against, have anything unknown in them. */
export function callTouchesUnknown({ args, typeArguments }: Call, candidates: readonly Pick<Candidate, "parameters">[]): boolean {
  return (
    args.some(({ value }) => touchesUnknown(value)) ||
    typeArguments.some((type) => type.isPartlyUnknown) ||
    candidates.some(({ parameters }) => parameters.some(({ type }) => type.containsError || type.hasUnknownParts))
  );
}

/** The candidates that apply, or might if all types were known. The resolution must be one that explains. */
export function possibleCandidates({ call, candidates }: Resolution): Candidate[] {
  return candidates.filter((candidate) => mayApply(candidate, call));
}

function mayApply(candidate: Candidate, call: Call): boolean {
  switch (candidate.verdict) {
    case Verdict.Applicable:
    case Verdict.Worse:
      return true;
    case Verdict.BadArgument:
      return candidate.conversions.every((conversion, index) => conversion.exists || argumentMayFit(candidate, index, call));
    case Verdict.InferenceFailed:
      return (
        callTouchesUnknown(call, [candidate]) &&
        call.args.every(({ value }, index) => value.type?.isPartlyUnknown || mayConvert(value, candidate.typeOf(index)))
      );
    case Verdict.InvalidParameterType:
    case Verdict.ConstraintViolated:
    case Verdict.WrongReturn:
      return callTouchesUnknown(call, [candidate]) || candidate.member.type.isPartlyUnknown;
    default:
      return false;
  }
}

export function argumentMayFit(candidate: Candidate, index: number, call: Call): boolean {
  const { value } = call.args[index];
  const type = candidate.typeOf(index);
  if (call.isExtension && index === 0) return typeMayConvert(value.type!, type);
  if (!value.hasErrors && !acceptsModifier(candidate, index, call)) return false;
  return mayConvertUnseen(value, type) || (value.kind === BoundKind.UnboundLambda && value.touchesUnknown);
}

/** Whether absent code may add an overload: a member of an unknown base, or an extension method. */
export function mayLackOverloads(group: BoundMethodGroup, { candidates }: Resolution, scope: Scope): boolean {
  const { receiver } = group;
  const type = receiver?.type;
  if (!receiver || !type) return group.methods[0]?.methodKind === MethodKind.Ordinary && mayBeInherited(scope);
  if (mayHaveOtherMembers(type, scope) || mayBeHidden(receiver, scope)) return true;
  if (!scope.env.holes?.types || !group.searchesExtensions) return false;
  if (receiver.kind === BoundKind.TypeExpression) return mayLackExtensionBlock(scope);
  // Nobody writes `this.` in front of a method, unless it is an extension.
  if (receiver.syntax.kind === SyntaxKind.ThisExpression) return true;
  // A package cannot name the classes of the code that uses it, but it extends interfaces and the types of other libraries.
  return (
    hasUnresolvedImport(scope) ||
    type.isInterface ||
    candidates.some(({ member }) => member.has(Flags.Extension) || member.declarations.length === 0)
  );
}
