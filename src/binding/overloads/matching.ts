/** Lines arguments up with parameters, by position and by name, before any type is looked at. */

import { Flags, RefKind } from "../../symbols/kinds";
import type { Callable } from "../../symbols/members";
import { type Call, type Candidate, Verdict } from "./candidate";
import { hasParams, isComCall } from "./signatures";

/** Whether so many arguments without names could be right. This turns most overloads away before anything is allocated. */
export function hasRoomFor(count: number, member: Callable, call: Call): boolean {
  const { parameters } = member;
  const given = call.isExtension && member.isExtensionBlockMember ? count - 1 : count;
  if (given === parameters.length || member.has(Flags.VarArg)) return true;
  if (call.target) return false;
  return given < parameters.length
    ? parameters[given].isOptional || (given === parameters.length - 1 && hasParams(member))
    : hasParams(member);
}

export function matchArguments(candidate: Candidate, call: Call): boolean {
  if (call.hasNames) return matchByName(candidate, call);
  const count = call.args.length;
  if (count > candidate.parameters.length && !candidate.isExpanded) return candidate.fail(Verdict.TooManyArguments);
  for (let position = count; position < candidate.parameters.length; position++) {
    if (!mayBeOmitted(candidate, position, call)) return candidate.fail(Verdict.MissingArgument, position);
  }
  return true;
}

function mayBeOmitted({ parameters, isExpanded, member }: Candidate, position: number, call: Call): boolean {
  if (isExpanded && position === parameters.length - 1) return true;
  const { isOptional, refKind } = parameters[position];
  return isOptional && !call.target && refKind !== RefKind.Out && (refKind !== RefKind.Ref || isComCall(member, call));
}

function matchByName(candidate: Candidate, call: Call): boolean {
  const { args } = call;
  const positions = args.map((_, index) => positionFor(candidate, call, index));
  candidate.positions = positions;

  const displaced = args.findIndex(({ name }, index) => name !== undefined && positions[index] >= 0 && positions[index] !== index);
  if (displaced >= 0 && args.some(({ name }, index) => index > displaced && name === undefined)) {
    return candidate.fail(Verdict.NamedOutOfPlace, displaced);
  }
  const unmatched = positions.indexOf(-1);
  if (unmatched >= 0) return candidate.fail(args[unmatched].name === undefined ? Verdict.TooManyArguments : Verdict.UnknownName, unmatched);

  const isRepeat = (index: number): boolean => args[index].name !== undefined && positions.indexOf(positions[index]) < index;
  const overPositional = args.findIndex((_, index) => isRepeat(index) && args[positions.indexOf(positions[index])].name === undefined);
  if (overPositional >= 0) return candidate.fail(Verdict.NamedAndPositional, overPositional);
  const missing = candidate.parameters.findIndex(
    (_, position) => !positions.includes(position) && !mayBeOmitted(candidate, position, call),
  );
  if (missing >= 0) return candidate.fail(Verdict.MissingArgument, missing);
  const repeated = args.findIndex((_, index) => isRepeat(index));
  return repeated < 0 || candidate.fail(Verdict.NamedTwice, repeated);
}

/** -1 when the argument has no parameter. A `params` parameter that is named takes that one element and no more. */
function positionFor({ parameters, isExpanded }: Candidate, { args }: Call, index: number): number {
  const { name } = args[index];

  if (name !== undefined) return parameters.findIndex((parameter) => parameter.name === name);
  const last = parameters.length - 1;
  if (!isExpanded || index <= last) return index <= last ? index : -1;
  return args[last].name === undefined ? last : -1;
}
