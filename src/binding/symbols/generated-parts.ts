/** Which partial types a generator that has not run may complete. */

import { Flags } from "../../symbols/kinds";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { NONE } from "../../symbols/symbol";
import { rightmostName } from "../../syntax/facts";
import type { AttributeListSyntax, SyntaxNode } from "../../syntax/nodes";
import { treeOf } from "../../syntax/tree";
import { withoutAttributeSuffix } from "../declarations/attributes/attributes";
import type { Holes } from "../holes";
import type { SourceType } from "./type";

/** A type with one part is `partial` for the sake of a generator. One with several may be too, if it has anything from a package. */
export function awaitsGeneratedParts(type: SourceType): boolean {
  const holes = type.assembly.env.holes!;
  if (!type.has(Flags.Partial) || type.has(Flags.Implicit)) return false;
  if (holes.generatedNames?.includes(type.name) || type.parts.some((part) => asksForGenerator(part.attributeLists, holes))) return true;
  if (!holes.parts) return false;
  const generated = type.declarations.filter((part) => treeOf(part).path.endsWith(".g.cs"));
  if (generated.length === 0) return type.parts.length === 1 || usesPackage(type, () => true);
  // Generators do not see each other's output.
  if (generated.length === type.declarations.length) return false;
  // A generator that has run explains why it is partial. Another one needs a sign of its own: `Godot.SourceGenerators` serves `GodotSharp`.
  const families = holes.generatorPackages?.map((id) => /^(?:microsoft\.)?[^.]*/.exec(id.toLowerCase())![0]) ?? NONE;
  return usesPackage(type, (assembly) => families.some((family) => assembly.toLowerCase().startsWith(family)));
}

/** Whether a generator may supply the other part of a partial member, which it does only for a member or a type that it was shown. */
export function awaitsGeneratedBody(member: SyntaxNode, type: SourceType): boolean {
  const { holes } = type.assembly.env;
  if (!holes) return false;
  return type.hasUnknownParts || ("attributeLists" in member && asksForGenerator(member.attributeLists, holes));
}

function asksForGenerator(lists: readonly AttributeListSyntax[], { generatorAttributes = NONE }: Holes): boolean {
  return lists.some(({ attributes }) =>
    attributes.some(({ name }) => generatorAttributes.includes(withoutAttributeSuffix(rightmostName(name).identifier.text))),
  );
}

function usesPackage(type: SourceType, isSuspect: (assemblyName: string) => boolean): boolean {
  const { lifetime } = type.core.object;
  const isForeign = (other: NamedTypeSymbol): boolean =>
    other.isError || (other.definition.lifetime !== lifetime && other.declarations.length === 0 && isSuspect(other.assembly?.name ?? ""));
  for (let base = type.baseType; base; base = base.baseType) if (isForeign(base)) return true;
  if (type.listsUnknownBase || type.allInterfaces.some(isForeign)) return true;
  return [type, ...type.nestedTypes(), ...type.members()].some(({ attributes }) => attributes.some(({ type }) => isForeign(type)));
}
