/** Declares an interface with the public members of a type, and has the type implement it. */

import { signatureTypesOf } from "../../../../binding/declarations/tuple-names";
import { declaringToken } from "../../../../syntax/name-syntax";
import { accessorsOf, isOperator, leastOverridden } from "../../../../symbols/inheritance";
import { Accessibility, Flags, MethodKind, SpecialType, SymbolKind } from "../../../../symbols/kinds";
import type { MemberSymbol } from "../../../../symbols/members";
import { SyntaxKind } from "../../../../syntax/kind";
import { textOf } from "../../../../syntax/tree";
import type { Lines } from "../../../editing/code-writer";
import { isAccessModifier, preceding } from "../../../editing/declarations";
import { inserting } from "../../../editing/edit-set";
import { isSpeakable, unusedName } from "../../../editing/naming";
import { SignatureWriter } from "../../../editing/signature-writer";
import type { ActionContext, Plan, Refactoring } from "../../action";
import { typeAt, type TypeAtCaret } from "./storage";

export const extractInterface: Refactoring = {
  name: "extract-interface",
  kind: "refactor.extract",
  offer(context) {
    const target = typeAt(context);
    const names = context.settings.members;
    const members = target?.type.members().filter((member) => fitsInterface(member) && (names?.includes(member.name) ?? true)) ?? [];
    return members.length > 0 ? [{ title: "Extract an interface", plan: () => plan(target!, members, context) }] : [];
  },
};

function fitsInterface(member: MemberSymbol): boolean {
  if (member.accessibility !== Accessibility.Public || member.isStatic || member.kind === SymbolKind.Field || isOperator(member))
    return false;
  if (member.kind === SymbolKind.Method && (member.methodKind !== MethodKind.Ordinary || member.has(Flags.Implicit | Flags.VarArg)))
    return false;
  const isConditional = leastOverridden(member).findAttribute("System.Diagnostics.ConditionalAttribute") !== undefined;
  return (
    !isConditional && leastOverridden(member).containingType!.special !== SpecialType.Object && signatureTypesOf(member).every(isSpeakable)
  );
}

function plan(
  { declaration, type }: TypeAtCaret,
  members: readonly MemberSymbol[],
  { model, writer, settings, document }: ActionContext,
): Plan {
  const { documents } = document.solution;
  const name = settings.name ?? unusedName(`I${type.name}`, (each) => documents.some(({ tree }) => tree.names.has(each)));
  const signatures = new SignatureWriter(model.scopeOf(declaration.parent!), declaration);
  const write = (member: MemberSymbol): Lines => {
    const attributes = signatures.head(member, "interface");
    const accessors = accessorsOf(member).flatMap((each) =>
      each.accessibility === Accessibility.Public ? `${signatures.accessor(each, "interface")};` : [],
    );
    return [...attributes.slice(0, -1), attributes.at(-1)! + (member.kind === SymbolKind.Property ? ` { ${accessors.join(" ")} }` : ";")];
  };
  const fullName = name + signatures.typeParameters(type.typeParameters);
  const access = declaration.modifiers.filter((each) => isAccessModifier(each) || each.kind === SyntaxKind.FileKeyword).map(textOf);
  const lines = writer.block(
    [...access, "interface", fullName].join(" ") + signatures.constraints(type.typeParameters),
    members.flatMap(write),
  );
  const { baseList, parameterList, typeParameterList } = declaration;
  const listing = baseList
    ? inserting(baseList.end, `, ${fullName}`)
    : inserting((parameterList ?? typeParameterList ?? declaringToken(declaration)!).end, ` : ${fullName}`);
  const isSeen = documents.some(({ tree }) =>
    ["GetInterfaces", "GetInterfaceMap", "FindInterfaces", "ImplementedInterfaces"].some((each) => tree.names.has(each)),
  );
  return {
    edits: [preceding(declaration, lines, writer, name), listing],
    caution: isSeen ? "Reflection that lists interfaces then finds one more." : undefined,
  };
}
