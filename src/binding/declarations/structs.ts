/** Checks what is particular to structs: their layout, and their field initializers. */

import * as Errors from "../../diagnostics/catalogue/types";
import type { Sink } from "../../diagnostics/diagnostic";
import { Flags, RefKind, SymbolKind, TypeKind } from "../../symbols/kinds";
import { instanceStorageOf, MAX_STRUCTS_SEARCHED, storageTypeOf } from "../../symbols/managed";
import { NONE } from "../../symbols/symbol";
import type { WrittenMember } from "../symbols/members/member-table";
import type { SourceType } from "../symbols/type";
import type { TypeSymbol } from "../../symbols/types";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import { isWithin } from "../../syntax/navigation";
import type { EqualsValueClauseSyntax } from "../../syntax/nodes";
import { partsOfType } from "./exposure";
import { STRUCT_LAYOUT } from "./attributes/known-attributes";

export function checkStruct(type: SourceType, sink: Sink): void {
  const storage = instanceStorageOf(type);
  for (const held of storage) {
    if (held.refKind !== RefKind.None || !containsStruct(held.type, type, new Set())) continue;
    const owner = held.kind === SymbolKind.Field ? (held.associated ?? held) : held;
    sink.report(
      held.kind === SymbolKind.Parameter ? Errors.LayoutCycleThroughParameter : Errors.LayoutCycle,
      held.locations[0],
      owner,
      held.type,
    );
  }
  // The runtime would have to lay out `S<T[]>`, then `S<T[][]>`, and so on.
  for (const field of type.arity > 0 ? type.memberTable.written : NONE) {
    const isExpanding = field.kind === SymbolKind.Field && field.isStatic && field.type.definition === type && field.type !== type;
    if (isExpanding && partsOfType(field.type).some((part) => part.isOpen && part.kind !== SymbolKind.TypeParameter))
      sink.report(Errors.LayoutCycle, field.location, field, field.type);
  }
  const initialized = type.memberTable.written.filter((member) => !member.isStatic && initializerOf(member));
  for (const member of initialized) requireFeature(Feature.StructFieldInitializers, member.location, sink);
  if (initialized.length > 0 && type.constructors.every((constructor) => constructor.has(Flags.Implicit)))
    sink.report(Errors.StructInitializersNeedConstructor, type.location);
  if (type.parts.length === 1 || type.findAttribute(STRUCT_LAYOUT)) return;
  const holders = type.parts.filter((part) => storage.some((held) => isWithin(held.locations[0], part.syntax)));
  if (holders.length > 1) sink.report(Errors.FieldsInSeveralParts, type.location, type);
}

export function initializerOf({ declarations: [syntax] }: WrittenMember): EqualsValueClauseSyntax | undefined {
  return syntax.kind === SyntaxKind.VariableDeclarator || syntax.kind === SyntaxKind.PropertyDeclaration ? syntax.initializer : undefined;
}

function containsStruct(type: TypeSymbol, target: SourceType, seen: Set<TypeSymbol>): boolean {
  if (type.kind !== SymbolKind.NamedType || type.typeKind !== TypeKind.Struct) return false;
  if (type.definition === target) return true;
  const isSelfContained = type.assembly !== target.assembly && !type.typeMap;
  if (isSelfContained || seen.has(type) || seen.size > MAX_STRUCTS_SEARCHED) return false;
  seen.add(type);
  return instanceStorageOf(type).some((held) => held.refKind === RefKind.None && containsStruct(storageTypeOf(held, type), target, seen));
}
