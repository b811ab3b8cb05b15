/** Writes members that follow from a type's data or from its base: a constructor, `Equals`, and overrides. */

import { isAccessible } from "../../../../binding/lookup/access";
import type { Scope } from "../../../../binding/scope";
import { nullableContextAt } from "../../../../binding/nullable-context";
import { construct } from "../../../../symbols/generics/construction";
import { escapeName } from "../../../../symbols/display/display-types";
import { isOverridable } from "../../../../symbols/inheritance";
import { Flags, RefKind, SpecialType, SymbolKind, TypeKind } from "../../../../symbols/kinds";
import type { MemberSymbol } from "../../../../symbols/members";
import { NONE } from "../../../../symbols/symbol";
import type { Lines } from "../../../editing/code-writer";
import { placingConstructor } from "../../../editing/declarations";
import { camelCase, isSpeakable, isVisibleToAll, scopeWithin, unusedName } from "../../../editing/naming";
import { overridableMembers, writeOverride } from "../../../editing/overrides";
import { appending } from "../../../editing/placement";
import { SignatureWriter } from "../../../editing/signature-writer";
import { typeNameBeforeDot, typeNameIn } from "../../../type-names";
import type { ActionContext, Plan, Refactoring } from "../../action";
import { type DataMember, dataMembersOf, type Slot, typeAt, type TypeAtCaret } from "./storage";

/** Code that may call a constructor which no expression names. */
const CREATES_BY_REFLECTION = /Activator|Serializ|GetConstructor|\bnew\s*\(\s*\)\s*(?:[{,;=]|where\b|$)/m;

export const addConstructor: Refactoring = {
  name: "add-constructor",
  kind: "refactor.rewrite",
  offer(context) {
    const target = typeAt(context);
    if (!target || target.type.constructors.some((each) => each.has(Flags.PrimaryConstructor))) return [];
    const names = context.settings.members;
    const isUnset = (member: DataMember): boolean =>
      (names !== undefined || !(member.declarations[0] as Slot).initializer) && member.refKind === RefKind.None && isSpeakable(member.type);
    const members = dataMembersOf(target.type, names).filter(isUnset);
    const hasIt = target.type.constructors.some(
      ({ parameters }) =>
        parameters.length >= members.length &&
        members.every((member, index) => parameters.at(index - members.length)!.type === member.type),
    );
    return members.length > 0 && !hasIt ? [{ title: "Generate a constructor", plan: () => constructing(target, members, context) }] : [];
  },
};

function constructing(
  { declaration, type }: TypeAtCaret,
  members: readonly DataMember[],
  { model, writer, document }: ActionContext,
): Plan[] {
  const scope = scopeWithin(declaration, model);
  const signatures = new SignatureWriter(scope, declaration);
  const ofBase = type.isValueType ? NONE : (type.baseType?.constructors.filter((each) => isAccessible(each, scope, type)) ?? NONE);
  const base = ofBase.some(({ parameters }) => parameters.every((each) => each.isOptional || each.isParams)) ? undefined : ofBase.at(0);
  const taken = new Set(base?.parameters.map(({ name }) => name));
  const names = members.map(({ name }) => {
    const own = unusedName(camelCase(name) || "value", (each) => taken.has(each));
    taken.add(own);
    return own;
  });
  const parameters = [
    ...(base ? [signatures.parameters(base, "explicit").replace(/\bparams /, "")] : NONE),
    ...members.map((member, index) => `${signatures.typeOf(member)} ${names[index]}`),
  ];
  const [name, access] = [escapeName(type.name), type.has(Flags.Abstract) ? "protected" : "public"];
  const isOpen = !isVisibleToAll(type) || members.every((member) => isVisibleToAll(member.type));
  const written = writer.block(
    `${isOpen ? access : "internal"} ${name}(${parameters.join(", ")})${base ? ` : base(${SignatureWriter.forwarding(base)})` : ""}`,
    members.map((member, index) => `${taken.has(member.name) ? "this." : ""}${escapeName(member.name)} = ${names[index]};`),
  );
  const placing = (...constructors: Lines[]): Plan => ({ edits: [placingConstructor(constructors, declaration, writer)] });
  if (type.isValueType || !type.constructors.some((each) => each.has(Flags.Implicit) && each.parameters.length === 0))
    return [placing(written)];
  // The first constructor that is written takes the place of the default one, which other code may call.
  const withDefault = placing(writer.block(`${access} ${name}()`, NONE), written);
  return document.solution.documents.some(({ text }) => CREATES_BY_REFLECTION.test(text)) ? [withDefault] : [placing(written), withDefault];
}

export const addEquality: Refactoring = {
  name: "add-equality",
  kind: "refactor.rewrite",
  offer(context) {
    const target = typeAt(context);
    if (
      !target ||
      target.type.has(Flags.Record | Flags.RefLike) ||
      ["Equals", "GetHashCode"].some((name) => target.type.membersNamed(name).length > 0)
    )
      return [];
    const members = dataMembersOf(target.type, context.settings.members).filter(({ type }) => isSpeakable(type) && !type.isPointer);
    // A struct is compared by all its fields as it is.
    const isSame = target.type.isValueType && members.length === target.type.members().filter(holdsInstanceData).length;
    const caution = isSame ? undefined : "Two instances with equal members then count as equal, also in sets and as keys.";
    return members.length > 0
      ? [{ title: "Generate 'Equals' and 'GetHashCode'", caution, plan: () => equating(target, members, context) }]
      : [];
  },
};

const holdsInstanceData = (member: MemberSymbol): boolean =>
  !member.isStatic && (member.kind === SymbolKind.Field ? !member.associated : member.has(Flags.HasBackingField));

const MAX_COMBINED = 8;

function equating({ declaration, type }: TypeAtCaret, members: readonly DataMember[], { model, writer }: ActionContext): Plan {
  const scope = scopeWithin(declaration, model);
  const names = members.map(({ name }) => escapeName(name));
  const [given, other] = ["obj", "other"].map((stem) => unusedName(stem, (each) => names.includes(each)));
  const inherits =
    !type.isValueType &&
    overridableMembers(type, scope).some((each) => each.name === "Equals" && each.containingType!.special !== SpecialType.Object);
  const tests = [
    `${given} is ${typeNameIn(type, scope)} ${other}`,
    ...(type.has(Flags.Sealed) ? NONE : [`GetType() == ${other}.GetType()`]),
    ...(inherits ? [`base.Equals(${given})`] : NONE),
    ...members.map((member, index) => comparing(member, names[index], `${other}.${names[index]}`, scope)),
  ];
  const hashed = [...(inherits ? ["base.GetHashCode()"] : NONE), ...names];
  const combiner = scope.core.named("System.HashCode");
  const hash =
    !combiner.isError && hashed.length <= MAX_COMBINED
      ? `${typeNameBeforeDot(combiner, scope)}.Combine(${hashed.join(", ")})`
      : `(${hashed.length > 1 ? hashed.join(", ") : `${hashed[0]}, 0`}).GetHashCode()`;
  const mark = nullableContextAt(declaration, scope.env.assembly).annotatesAt(declaration.start) ? "?" : "";
  const conjunction = tests.map(
    (test, index) => `${index === 0 ? "return" : `${writer.step}&&`} ${test}${index === tests.length - 1 ? ";" : ""}`,
  );
  const methods = [
    writer.block(`public override bool Equals(object${mark} ${given})`, conjunction),
    writer.block("public override int GetHashCode()", [`return ${hash};`]),
  ];
  return { edits: [appending(declaration, methods, writer)] };
}

/** `==` is right only where it cannot differ from `Equals`, as it does for NaN. */
function comparing({ type }: DataMember, left: string, right: string, scope: Scope): string {
  const { special, typeKind } = type.stripped;
  const isExact =
    typeKind === TypeKind.Enum || (special >= SpecialType.Boolean && special <= SpecialType.UIntPtr) || special === SpecialType.String;
  if (isExact) return `${left} == ${right}`;
  const comparer = construct(scope.core.named("System.Collections.Generic.EqualityComparer`1"), [type]);
  return `${typeNameBeforeDot(comparer, scope)}.Default.Equals(${left}, ${right})`;
}

/** Each calls the base. Without `members`, those of `object` are left out. */
export const addOverrides: Refactoring = {
  name: "add-overrides",
  kind: "refactor.rewrite",
  offer(context) {
    const { model, writer, settings } = context;
    const { declaration, type } = typeAt(context) ?? {};
    if (!type || !declaration || (!settings.members && (type.isValueType || type.baseType?.special === SpecialType.Object))) return [];
    const scope = scopeWithin(declaration, model);
    const isWanted = (member: MemberSymbol): boolean =>
      settings.members?.includes(member.name) ?? !/^(?:Equals|GetHashCode|ToString)$/.test(member.name);
    const isFree = (member: MemberSymbol): boolean =>
      member.kind !== SymbolKind.Event &&
      isOverridable(member) &&
      !member.has(Flags.Abstract | Flags.Implicit | Flags.VarArg) &&
      !type.membersNamed(member.name).some((own) => !own.has(Flags.Override));
    const members = overridableMembers(type, scope).filter((member) => isWanted(member) && isFree(member));
    const write = (member: MemberSymbol): Lines => {
      const { attributes, head, body } = writeOverride(member, scope, declaration);
      return [...attributes, ...writer.block(head, body!)];
    };
    const plan = (): Plan => ({ edits: [appending(declaration, members.map(write), writer)] });
    return members.length > 0 ? [{ title: "Override the virtual members of the base", plan }] : [];
  },
};
