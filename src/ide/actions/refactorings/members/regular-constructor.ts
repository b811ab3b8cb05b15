/** Writes out the primary constructor of a class or a struct. */

import { Effects } from "../../../../semantics/effects/effects";
import { isPlainValue } from "../../../../semantics/effects/library";
import { accessIn } from "../../../../syntax/name-syntax";
import { isOverridable } from "../../../../symbols/inheritance";
import { Accessibility, Flags, SymbolKind } from "../../../../symbols/kinds";
import type { MemberSymbol, ParameterSymbol } from "../../../../symbols/members";
import type { NamedTypeSymbol } from "../../../../symbols/named-type";
import { NONE } from "../../../../symbols/symbol";
import { SyntaxKind } from "../../../../syntax/kind";
import { isWithin, previousToken } from "../../../../syntax/navigation";
import type { ParameterListSyntax, SyntaxNode, TypeDeclarationSyntax } from "../../../../syntax/nodes";
import { textOf } from "../../../../syntax/tree";
import type { TextEdit } from "../../../../text/source-text";
import { type CodeWriter, type Lines, surrounded } from "../../../editing/code-writer";
import { holdsDirective } from "../../../editing/comments";
import { placingConstructor, spanOfMember } from "../../../editing/declarations";
import { replacing } from "../../../editing/edit-set";
import { namesWithin } from "../../../editing/expressions";
import type { ActionContext, Plan, Refactoring } from "../../action";
import { effectsOfInitializing, initializedSlotsOf, isAutomatic, type Slot, typeAt } from "./storage";
import { accessOfPrimary, effectsOfBase, mayBeSwapped, REORDERED, writesParameter } from "./construction";

export const useRegularConstructor: Refactoring = {
  name: "use-regular-constructor",
  kind: "refactor.rewrite",
  offer(context) {
    const { declaration, type } = typeAt(context) ?? {};
    if (
      !type ||
      !declaration?.parameterList ||
      type.has(Flags.Record) ||
      type.declarations.length > 1 ||
      holdsDirective(context.tree, declaration)
    )
      return [];
    if (declaration.attributeLists.some(({ target }) => target)) return [];
    const list = declaration.parameterList;
    return [{ title: "Use a regular constructor", plan: () => makingRegular(declaration, list, type, context) }];
  },
};

/** A parameter that members use becomes a field of its name. The initializers move into the constructor, from the first that needs it. */
function makingRegular(
  owner: TypeDeclarationSyntax,
  list: ParameterListSyntax,
  type: NamedTypeSymbol,
  { model, writer }: ActionContext,
): Plan | string {
  const parameters = list.parameters.map((syntax) => model.declaredSymbol(syntax) as ParameterSymbol);
  const base = owner.baseList?.types.at(0);
  const call = base?.kind === SyntaxKind.PrimaryConstructorBaseType ? base : undefined;
  const uses = owner.members
    .flatMap(namesWithin)
    .filter((name) => parameters.includes(model.symbolOf(name) as ParameterSymbol) && name.parent!.kind !== SyntaxKind.NameColon);
  const slots = initializedSlotsOf(owner, false);
  const first = slots.findIndex((slot) => uses.some((use) => isWithin(use, slot.initializer!)));
  const moved = first < 0 ? NONE : slots.slice(first);
  const virtual = moved.find(
    (slot) => slot.kind === SyntaxKind.PropertyDeclaration && isOverridableOrWritten(model.declaredSymbol(slot) as MemberSymbol),
  );
  if (virtual) return `Assigning '${virtual.identifier.text}' would call its setter, which its initializer does not.`;
  const captures = uses.filter((use) => !moved.some((slot) => isWithin(use, slot.initializer!)));
  const captured = list.parameters.filter((_, index) => captures.some((use) => model.symbolOf(use) === parameters[index]));

  const fields = captured.map((syntax) => {
    const { type: own } = parameters[list.parameters.indexOf(syntax)];
    const isSet = captures.some((use) => use.identifier.text === syntax.identifier.text && accessIn(use).endsWith("write"));
    const isReadOnly = type.has(Flags.ReadOnly) || (!isSet && (own.isReferenceType || isPlainValue(own)));
    return `private ${isReadOnly ? "readonly " : ""}${textOf(syntax.type!)} ${textOf(syntax.identifier)};`;
  });
  const assigning = ({ identifier, initializer, parent }: Slot): Lines => {
    const isHidden = parameters.some(({ name }) => name === identifier.text);
    const creation =
      initializer!.value.kind === SyntaxKind.ArrayInitializerExpression ? `new ${textOf(typeOfSlot(initializer!.parent!, parent!))} ` : "";
    return surrounded(`${isHidden ? "this." : ""}${textOf(identifier)} = ${creation}`, writer.linesOf(initializer!.value), ";");
  };
  const name = textOf(type.locations[0] as SyntaxNode);
  const head = `${accessOfPrimary(type) === Accessibility.Public ? "public" : "protected"} ${name}${textOf(list)}${call ? ` : base${textOf(call.argumentList)}` : ""}`;
  const constructor = writer.block(head, [
    ...captured.map(({ identifier }) => `this.${textOf(identifier)} = ${textOf(identifier)};`),
    ...moved.flatMap(assigning),
  ]);
  const { removals, lines: documentation } = parameterDocumentation(owner, writer);
  const edits = [
    ...removals,
    replacing(list, ""),
    ...(call ? [replacing(call.argumentList, "")] : NONE),
    ...moved.map((slot) => replacing({ start: previousToken(slot.initializer!)!.end, end: slot.end }, "")),
    ...captures.map((use) => replacing(use, textOf(use))),
    placingConstructor([...(fields.length > 0 ? [fields] : NONE), [...documentation, ...constructor]], owner, writer),
  ];
  const ofBase = effectsOfBase(call, type, model);
  const seesCaptures =
    captured.length > 0 && ofBase.disturbs(Effects.unknown()) && type.members().some((member) => member.has(Flags.Override));
  const isWrittenEarly = [...moved.map(({ initializer }) => initializer!), ...(call ? [call] : NONE)].some((code) =>
    writesParameter(code, model),
  );
  const isShared = uses.some(
    (use) => !captures.includes(use) && captured.some(({ identifier }) => identifier.text === use.identifier.text),
  );
  const keepsOrder = !seesCaptures && !isWrittenEarly && moved.every((slot) => mayBeSwapped(effectsOfInitializing(slot, model), ofBase));
  const caution = !keepsOrder
    ? REORDERED
    : isShared && writesParameter(owner, model)
      ? "An initializer then no longer shares a parameter with the members that change it."
      : undefined;
  return { edits, redefines: true, caution };
}

const isOverridableOrWritten = (property: MemberSymbol): boolean =>
  property.kind === SymbolKind.Property && property.setter !== undefined && (isOverridable(property) || !isAutomatic(property));

const typeOfSlot = (slot: SyntaxNode, list: SyntaxNode): SyntaxNode =>
  slot.kind === SyntaxKind.PropertyDeclaration ? slot.type : list.kind === SyntaxKind.VariableDeclaration ? list.type : list;

/** The `<param>` elements of the type's doc comment, which go to the constructor. */
function parameterDocumentation(owner: SyntaxNode, writer: CodeWriter): { removals: TextEdit[]; lines: string[] } {
  const { start } = spanOfMember(owner);
  const spans = [...writer.tree.text.slice(start, owner.start).matchAll(/\/\/\/[ \t]*<param\s[^]*?<\/param>/g)].map(
    ({ index, 0: text }) => ({ start: start + index, end: start + index + text.length }),
  );
  return { removals: spans.map((span) => writer.removing(span)), lines: spans.flatMap((span) => writer.linesOf(span)) };
}
