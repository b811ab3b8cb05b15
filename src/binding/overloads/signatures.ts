/** One view of what takes arguments, in which a member of an extension block looks like a classic extension method. */

import { construct } from "../../symbols/generics/construction";
import { leastOverridden } from "../../symbols/inheritance";
import { Flags, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { Callable, MemberSymbol, ParameterSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { constructMethod } from "../../symbols/generics/substituted-members";
import { NONE } from "../../symbols/symbol";
import { SynthesizedParameter } from "../../symbols/synthesized";
import type { TypeParameterSymbol, TypeSymbol } from "../../symbols/types";
import { Feature } from "../../syntax/features";
import { collectionShapeOf } from "../expressions/creations/collection-shape";
import type { Scope } from "../scope";
import type { Call } from "./candidate";

export const ARGLIST = "__arglist";

/** The parameters that arguments are matched with. `withReceiver` puts that of an extension block first. */
export function parametersOf(member: Callable, withReceiver: boolean): readonly ParameterSymbol[] {
  const { parameters } = member;
  const receiver = withReceiver ? member.containingType!.extensionParameter : undefined;
  if (receiver) return [receiver, ...parameters];
  if (!member.has(Flags.VarArg)) return parameters;
  const type = member.type.core.get(SpecialType.RuntimeArgumentHandle);
  return [...parameters, new SynthesizedParameter({ name: ARGLIST, type }, member, parameters.length)];
}

export function receiverParameterOf(extension: Callable): ParameterSymbol | undefined {
  return extension.containingType?.extensionParameter ?? extension.parameters.at(0);
}

const blockOf = (member: MemberSymbol): NamedTypeSymbol | undefined => (member.isExtensionBlockMember ? member.containingType : undefined);

/** Its own type parameters, after those of its extension block when it is used as an extension. */
export function typeParametersOf(member: Callable, withBlock: boolean): readonly TypeParameterSymbol[] {
  const own = member.kind === SymbolKind.Method && member.arity > 0 ? member.typeParameters : NONE;
  const block = withBlock ? blockOf(member) : undefined;
  return block && block.arity > 0 ? [...block.typeParameters, ...own] : own;
}

/** Takes as many type arguments as `typeParametersOf` gives. */
export function constructExtension<Member extends Callable>(member: Member, typeArguments: readonly TypeSymbol[]): Member {
  const arity = member.kind === SymbolKind.Method ? member.arity : 0;
  const split = typeArguments.length - arity;
  const inBlock: Callable = split > 0 ? construct(blockOf(member)!, typeArguments.slice(0, split)).memberFor(member) : member;
  if (inBlock.kind !== SymbolKind.Method || arity === 0) return inBlock as Member;
  return constructMethod(inBlock, split > 0 ? typeArguments.slice(split) : typeArguments) as Member;
}

/** An override has `params` exactly when the member that it overrides does. */
export function hasParams(member: Callable): boolean {
  if (member.parameters.length === 0) return false;
  const { parameters } = originalOf(member);
  return parameters.length > 0 && parameters[parameters.length - 1].isParams;
}

/** The member that an override goes back to, which is the one that takes part in overload resolution. */
export function originalOf(member: Callable): Callable {
  return member.has(Flags.Override) ? (leastOverridden(member) as Callable) : member;
}

/** Before C# 13, the `params` of a library counts only on an array: `string.Join(",", a, b)` passes over the span overload. */
export function paramsElementOf({ type, definition }: ParameterSymbol, scope: Scope): TypeSymbol | undefined {
  if (type.kind === SymbolKind.ArrayType && type.rank === 1) return type.elementType;
  const isTooNew = scope.env.languageVersion < Feature.ParamsCollections.version && definition.assembly !== scope.env.assembly;
  return isTooNew ? undefined : collectionShapeOf(type, scope)?.elementType;
}

/** A call on a COM object may leave out `ref`. */
export function isComCall(member: Callable, { receiver }: Call): boolean {
  const type = (receiver?.type ?? (member.kind === SymbolKind.Property ? member.container : undefined))?.definition;
  if (type?.kind !== SymbolKind.NamedType) return false;
  return ("isComImport" in type && type.isComImport === true) || !!type.findAttribute("System.Runtime.InteropServices.ComImportAttribute");
}
