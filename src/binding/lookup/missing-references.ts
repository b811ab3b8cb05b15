/** Finds the types that a member of one reference takes from an assembly which the project does not refer to. */

import { MissingReference } from "../../diagnostics/catalogue/names";
import { DISCARD, type Sink, type Site } from "../../diagnostics/diagnostic";
import { Flags, MethodKind, SymbolKind } from "../../symbols/kinds";
import type { Callable, MemberSymbol } from "../../symbols/members";
import { MissingType } from "../../symbols/metadata/missing-type";
import { projectOf } from "../symbols/assembly";
import type { CodeSymbol } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxNode } from "../../syntax/nodes";
import { findTypeIn } from "../declarations/exposure";
import { signatureTypesOf } from "../declarations/tuple-names";
import type { Scope } from "../scope";

/** Reports the first such type in a member's signature, or among the bases that the search for a method passes. Tells whether it did. */
export function checkReferences(member: MemberSymbol, site: Site, scope: Scope, sink: Sink): boolean {
  if (!isFromReference(member, scope)) return false;
  const types = signatureTypesOf(member.definition);
  const isSearched = member.kind === SymbolKind.Method && member.methodKind === MethodKind.Ordinary && !member.has(Flags.Extension);
  for (let base = isSearched ? member.containingType?.baseType : undefined; base; base = base.baseType) types.push(base.definition);
  for (const type of types) {
    const missing = findTypeIn(type, (part) => isUnreferenced(part, scope));
    if (!missing) continue;
    sink
      .withDoubt(scope.env.holes?.types === true)
      .report(
        MissingReference,
        nameIn(site),
        member,
        missing,
        missing instanceof MissingType ? missing.assemblyName : missing.assembly!.name,
      );
    return true;
  }
  return false;
}

/** An overload that has room for the arguments cannot be ruled out without its parameter types. */
export function checkRivalReferences(
  chosen: Callable,
  all: readonly Callable[],
  count: number,
  site: Site,
  scope: Scope,
  sink: Sink,
): void {
  if (all.length === 1 || !isFromReference(chosen, scope) || checkReferences(chosen, site, scope, DISCARD)) return;
  const hasRoom = ({ parameters }: Callable): boolean =>
    count <= parameters.length
      ? parameters.slice(count).every((parameter) => parameter.isOptional || parameter.isParams)
      : (parameters.at(-1)?.isParams ?? false);
  all.some((rival) => hasRoom(rival) && checkReferences(rival, site, scope, sink));
}

/** The framework refers to nothing outside itself. */
function isFromReference({ assembly }: CodeSymbol, scope: Scope): boolean {
  return assembly !== undefined && assembly !== scope.env.assembly && assembly.lifetime !== scope.core.object.lifetime;
}

function isUnreferenced(type: TypeSymbol, scope: Scope): boolean {
  if (type instanceof MissingType) return true;
  if (type.kind !== SymbolKind.NamedType || !isFromReference(type, scope)) return false;
  const { name } = type.assembly!;
  return !projectOf(scope).references.some(({ assembly }) => assembly.name === name);
}

/** The type of a creation, or what a call names. */
function nameIn(site: Site): Site {
  const node = site as SyntaxNode;
  if (node.kind === SyntaxKind.ObjectCreationExpression) return node.type;
  const named = node.kind === SyntaxKind.InvocationExpression ? node.expression : node;
  return named.kind === SyntaxKind.SimpleMemberAccessExpression && named === node ? named.name : named;
}
