/** Weighs the outcome of overload resolution against what the project lacks. */

import { Flags, MethodKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol } from "../../symbols/members";
import { isNumeric } from "../../symbols/special-types";
import type { TypeSymbol } from "../../symbols/types";
import type { BoundMethodGroup } from "../bound/names";
import { BoundKind } from "../bound/base";
import { classifyImplicit } from "../conversions/classify";
import { mayConvertUnseen, touchesUnknown, typeMayConvert } from "../conversions/unknown-types";
import { hasUnresolvedImport, mayBeHidden, mayBeInherited, mayHaveOtherMembers, mayLackExtensionBlock } from "../lookup/doubts";
import type { Scope } from "../scope";
import { projectOf } from "../symbols/assembly";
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
  if (mayBeWholeCollection(candidate, index, call)) return true;
  return mayConvertUnseen(value, type) || (value.kind === BoundKind.UnboundLambda && value.touchesUnknown);
}

/** The expanded form of a `params` method is tried when the normal one fails, which may be for another argument of unknown type. */
function mayBeWholeCollection(candidate: Candidate, index: number, { args, scope }: Call): boolean {
  if (!candidate.isElement(index) || args.some((_, other) => other !== index && candidate.isElement(other))) return false;
  const [{ value }, { type }] = [args[index], candidate.parameterOf(index)];
  return classifyImplicit(value, type, scope).exists || mayConvertUnseen(value, type);
}

/** Whether absent code may add an overload: a member of an unknown base, or an extension method. */
export function mayLackOverloads(group: BoundMethodGroup, { call, candidates }: Resolution, scope: Scope): boolean {
  const { receiver } = group;
  const type = receiver?.type;
  // The more arguments fit beside a wrong literal, the less likely another overload is.
  const hasWrongLiteral = candidates.some((candidate) => differsByOneLiteral(candidate, call));
  if (hasWrongLiteral && call.args.length >= ENOUGH_ARGUMENTS) return false;
  if (!receiver || !type) return group.methods[0]?.methodKind === MethodKind.Ordinary && mayBeInherited(scope, group.name);
  if (mayHaveOtherMembers(type, scope) || mayBeHidden(receiver, scope)) return true;
  if (!scope.env.holes?.types || !group.searchesExtensions) return false;
  const lacksArgument = candidates.length > 0 && candidates.every(({ verdict }) => verdict === Verdict.MissingArgument);
  // Static extensions bring new names and later overloads, not shorter ones.
  if (receiver.kind === BoundKind.TypeExpression) return !hasWrongLiteral && !lacksArgument && mayLackExtensionBlock(scope, type);
  if (lacksArgument && isBareCallOfClassLibrary(group, call, candidates)) return false;
  // Nobody writes `this.` in front of a method, unless it is an extension.
  if (receiver.syntax.kind === SyntaxKind.ThisExpression && candidates.every(({ member }) => !member.has(Flags.Extension))) return true;
  // Shorter forms of a method of a package's class come with that package, which is here. Anyone adds them to the class library.
  const isOpenToAll = type.isInterface || type.kind !== SymbolKind.NamedType || candidates.some(({ member }) => isOfClassLibrary(member));
  if (!isOpenToAll && (hasWrongLiteral || (lacksArgument && candidates.every(({ member }) => isOfPackage(member))))) return false;
  // A package cannot name the classes of the code that uses it, but it extends interfaces and the types of other libraries.
  return (
    hasUnresolvedImport(scope) ||
    type.isInterface ||
    candidates.some(({ member }) => member.has(Flags.Extension) || member.declarations.length === 0)
  );
}

/** `new MissingFieldException(context)`: no constructor of the class library takes a type of the project, but an absent namesake may. */
export function mayMeanNamesake({ call, candidates }: Resolution): boolean {
  const isConstructor = ({ member }: Candidate): boolean =>
    member.kind === SymbolKind.Method && member.methodKind === MethodKind.Constructor && isOfClassLibrary(member);
  const isOwn = (type: TypeSymbol | undefined): boolean => type !== undefined && type.definition.declarations.length > 0;
  const fitsSomewhere = (index: number): boolean => candidates.some(({ conversions }) => conversions.at(index)?.exists);
  if (!call.scope.env.holes?.types || !candidates.every(isConstructor)) return false;
  return call.args.some(({ value }, index) => isOwn(value.type) && !fitsSomewhere(index));
}

const ENOUGH_ARGUMENTS = 4;

const isOfClassLibrary = (member: MemberSymbol): boolean => member.definition.assembly?.lifetime === member.type.core.object.lifetime;

/** `list.Add()` or `date.AddYears()`, in one place only. An extension with no arguments has a name of its own. */
function isBareCallOfClassLibrary({ name, syntax }: BoundMethodGroup, call: Call, candidates: readonly Candidate[]): boolean {
  return (
    call.args.length + call.typeArguments.length === 0 &&
    syntax.kind === SyntaxKind.SimpleMemberAccessExpression &&
    candidates.every(({ member }) => !member.isStatic && isOfClassLibrary(member) && !member.containingType!.isInterface) &&
    !projectOf(call.scope).namesakes.isCalledBareTwice(name)
  );
}

const isOfPackage = (member: MemberSymbol): boolean => member.definition.declarations.length === 0 && !member.has(Flags.Extension);

/** `Sleep("7")` for `Sleep(int)`: all else fits, and a literal stands where another primitive type is wanted. */
function differsByOneLiteral(candidate: Candidate, { args }: Call): boolean {
  if (candidate.verdict !== Verdict.BadArgument) return false;
  const [index, ...others] = candidate.conversions.flatMap((conversion, at) => (conversion.exists ? [] : [at]));
  if (index === undefined || others.length > 0) return false;
  // Conversions count the receiver of an extension method, and the call's arguments may not.
  const { value } = args[index - (candidate.conversions.length - args.length)] ?? {};
  if (value?.kind !== BoundKind.Literal || !value.type) return false;
  const kinds = [value.type, candidate.typeOf(index).stripped].map(kindOfPrimitive);
  return !kinds.includes(undefined) && kinds[0] !== kinds[1];
}

function kindOfPrimitive({ special }: TypeSymbol): "text" | "truth" | "number" | undefined {
  if (special === SpecialType.String || special === SpecialType.Char) return "text";
  return special === SpecialType.Boolean ? "truth" : isNumeric(special) ? "number" : undefined;
}
