/** Fields and automatic properties: their declarations, their initializers, and what is done with them. */

import { effectsAround } from "../../../../semantics/effects/body-effects";
import { Effect, Effects } from "../../../../semantics/effects/effects";
import { standaloneOf } from "../../../../syntax/name-syntax";
import type { SemanticModel } from "../../../../semantics/semantic-model";
import { escapeName } from "../../../../symbols/display/display-types";
import { Flags, SymbolKind, TypeKind } from "../../../../symbols/kinds";
import type { FieldSymbol, MemberSymbol, PropertySymbol } from "../../../../symbols/members";
import type { NamedTypeSymbol } from "../../../../symbols/named-type";
import { NONE } from "../../../../symbols/symbol";
import { hasModifier, isBaseFieldDeclaration, isTypeDeclaration } from "../../../../syntax/facts";
import { SyntaxKind } from "../../../../syntax/kind";
import type { PropertyDeclarationSyntax, SyntaxNode, TypeDeclarationSyntax, VariableDeclaratorSyntax } from "../../../../syntax/nodes";
import { camelCase, unusedName } from "../../../editing/naming";
import type { Reference } from "../../../references/find-references";
import type { ActionContext } from "../../action";

export type DataMember = FieldSymbol | PropertySymbol;

/** What declares one, and may have an initializer. */
export type Slot = VariableDeclaratorSyntax | PropertyDeclarationSyntax;

export interface TypeAtCaret {
  readonly declaration: TypeDeclarationSyntax;
  readonly type: NamedTypeSymbol;
}

/** A class, a struct or a record, with the caret on its name. */
export function typeAt({ declaration, model }: ActionContext): TypeAtCaret | undefined {
  const type = declaration && isTypeDeclaration(declaration) ? model.declaredSymbol(declaration) : undefined;
  const fits =
    type?.kind === SymbolKind.NamedType && !type.isStatic && (type.typeKind === TypeKind.Class || type.typeKind === TypeKind.Struct);
  return fits ? { declaration: declaration as TypeDeclarationSyntax, type } : undefined;
}

/** `{ get; set; }`, and not one with `field` in its accessors. */
export function isAutomatic(member: MemberSymbol): boolean {
  const declaration = member.declarations.at(0);
  if (declaration?.kind !== SyntaxKind.PropertyDeclaration || !member.has(Flags.HasBackingField)) return false;
  return declaration.accessorList?.accessors.every(({ body, expressionBody }) => !body && !expressionBody) ?? false;
}

/** The instance fields and automatic properties that are written in the type, or those of them that a client names. */
export function dataMembersOf(type: NamedTypeSymbol, names: readonly string[] | undefined): DataMember[] {
  return type.members().filter((member): member is DataMember => {
    const holdsData = member.kind === SymbolKind.Field ? !member.has(Flags.Implicit | Flags.FixedBuffer) : isAutomatic(member);
    return holdsData && !member.isStatic && member.explicitImplementations.length === 0 && (names?.includes(member.name) ?? true);
  });
}

/** Those of one part of a type that have initializers, in the order in which those run. */
export function initializedSlotsOf({ members }: TypeDeclarationSyntax, isStatic: boolean): Slot[] {
  return members
    .filter(
      ({ modifiers }) => hasModifier(modifiers, SyntaxKind.StaticKeyword) === isStatic && !hasModifier(modifiers, SyntaxKind.ConstKeyword),
    )
    .flatMap((member): readonly Slot[] =>
      isBaseFieldDeclaration(member) ? member.declaration.variables : member.kind === SyntaxKind.PropertyDeclaration ? [member] : NONE,
    )
    .filter(({ initializer }) => initializer !== undefined);
}

/** Of computing the value and storing it in the member. */
export function effectsOfStoring(value: SyntaxNode, member: MemberSymbol, model: SemanticModel): Effects {
  const computing = effectsAround(value, model)?.ofConverted(value) ?? Effects.unknown(Effect.Unbound);
  return Effects.of(Effect.None, [], [member]).add(computing);
}

export const effectsOfInitializing = (slot: Slot, model: SemanticModel): Effects =>
  effectsOfStoring(slot.initializer!.value, model.declaredSymbol(slot) as MemberSymbol, model);

/** Whether the use changes the variable in place or refers to it, which the value of a property does not allow. */
export function needsField({ site, model }: Reference): boolean {
  const use = standaloneOf(site.parent!);
  if (use.parent!.kind === SyntaxKind.Argument && use.parent.refKindKeyword) return true;
  const effects = effectsAround(use, model);
  const aliasing = effects?.aliasingOf(use);
  if (!effects || !aliasing) return false;
  const rest = effects.trace.effectsOf({ start: effects.rangeOf(use)?.end ?? 0, end: aliasing.end });
  return aliasing.mayWrite || aliasing.escapes || rest.disturbs(Effects.of(Effect.None, [...effects.of(use).reads]));
}

/** `_size` for `Size`, unless the type's own private fields have no underscore. */
export function fieldNameFor(name: string, type: NamedTypeSymbol, isTaken: (name: string) => boolean): string {
  const fields = type.members().filter((member) => member.kind === SymbolKind.Field && !member.has(Flags.Implicit | Flags.Const));
  const isBare = fields.some((field) => /^\p{Ll}/u.test(field.name)) && !fields.some((field) => field.name.startsWith("_"));
  return unusedName((isBare ? "" : "_") + camelCase(name), (each) => isTaken(each) || type.membersNamed(each).length > 0);
}

export const pascalCase = (name: string): string =>
  escapeName(name.replace(/^(?:[ms]_|_+)(?=\p{L})/u, "").replace(/^./u, (initial) => initial.toUpperCase()));
