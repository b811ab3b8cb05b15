/** Completion after `override`: each member that can still be overridden, written out in full. */

import { isAccessible } from "../../binding/lookup/access";
import type { Scope } from "../../binding/scope";
import { seesInternals } from "../../symbols/accessibility";
import { escapeName, refPrefix } from "../../symbols/display-types";
import { getterOf, overriddenMember, setterOf } from "../../symbols/inheritance";
import { Accessibility, Flags, MethodKind, RefKind, SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { isValidIdentifier } from "../../syntax/characters";
import { hasModifier, isTypeDeclaration } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxNode } from "../../syntax/nodes";
import { tokenText } from "../../syntax/token-text";
import { accessWords, type TypeWriter, writeParameters, writeTypeOf, writeTypeParameters } from "../declaration-text";
import { typeNameIn } from "../type-names";
import type { Caret } from "./caret";
import { modifiersBefore } from "./keywords";
import type { Offers } from "./offers";

/** An item replaces the modifiers that were typed, too. */
export function offerOverrides(caret: Caret, offers: Offers): void {
  const modifiers = modifiersBefore(caret);
  const declaration = caret.before?.parent?.parent;
  if (!hasModifier(modifiers, SyntaxKind.OverrideKeyword) || !declaration || !isTypeDeclaration(declaration)) return;
  const type = caret.model.declaredSymbol(declaration);
  if (type?.kind !== SymbolKind.NamedType) return;
  const { source, text } = caret.model.tree;
  const indentation = /^[ \t]*/.exec(source.lineText(source.lineOf(modifiers[0].start)))![0];
  const layout = { lineBreak: (/\r\n?|\n/.exec(text)?.[0] ?? "\n") + indentation, step: indentation.includes("\t") ? "\t" : "    " };
  const kept = modifiers.filter(({ kind }) => KEPT_MODIFIERS.includes(kind)).map(({ kind }) => `${tokenText(kind)} `);
  const edits = [{ start: modifiers[0].start, end: caret.wordStart, newText: "" }];
  overridableMembers(type, caret.before!.parent!, caret.scope).forEach((member, index) => {
    const insertText = writeOverride(member, kept.join(""), caret.scope, layout);
    const label = member.has(Flags.Indexer) ? "this" : member.name;
    offers.addSymbol(member, () => (member.has(Flags.Abstract) ? 25 : member.containingType!.baseType ? 22 : 20), {
      label,
      key: String(index),
      insertText,
      edits,
    });
  });
}

const KEPT_MODIFIERS = [SyntaxKind.SealedKeyword, SyntaxKind.UnsafeKeyword, SyntaxKind.ReadOnlyKeyword];

/** Of each chain of overrides, the most derived member, unless that is sealed or the type overrides it already. */
function overridableMembers(type: NamedTypeSymbol, unfinished: SyntaxNode, scope: Scope): MemberSymbol[] {
  const taken = new Set<MemberSymbol | undefined>();
  const found: MemberSymbol[] = [];
  for (let current: NamedTypeSymbol | undefined = type; current; current = current.baseType) {
    for (const member of current.members()) {
      if (!member.has(Flags.Virtual | Flags.Abstract | Flags.Override) || member.declarations.includes(unfinished)) continue;
      const isWritable = member.kind !== SymbolKind.Method || (member.methodKind === MethodKind.Ordinary && isValidIdentifier(member.name));
      const isFree = !taken.has(member.definition) && !member.has(Flags.Sealed) && isWritable && member.name !== "Finalize";
      if (current !== type && isFree && isAccessible(member, scope)) found.push(member);
      const isReplaceable = current === type && member.has(Flags.Implicit) && /^(?:ToString|GetHashCode|PrintMembers)$/.test(member.name);
      if (member.has(Flags.Override) && !isReplaceable) taken.add(overriddenMember(member)?.definition);
    }
  }
  return found;
}

interface Layout {
  /** With the indentation of the member. */
  readonly lineBreak: string;
  readonly step: string;
}

/** Another assembly's `protected internal` is only `protected` here. */
export function accessWordOf(member: MemberSymbol, scope: Scope): string {
  const isForeign = member.accessibility === Accessibility.ProtectedInternal && !seesInternals(scope.env.assembly, member);
  return accessWords(isForeign ? Accessibility.Protected : member.accessibility);
}

function writeOverride(member: MemberSymbol, extraModifiers: string, scope: Scope, { lineBreak, step }: Layout): string {
  const head = `${accessWordOf(member, scope)} ${extraModifiers}${member.has(Flags.Required) ? "required " : ""}override `;
  const write: TypeWriter = (written, annotations) => typeNameIn(written, scope, annotations);
  const type = writeTypeOf(member, write);
  const name = escapeName(member.name);
  const block = (lines: readonly string[]): string => `${lineBreak}{${lines.map((line) => lineBreak + step + line).join("")}${lineBreak}}`;
  const notImplemented = `throw new ${typeNameIn(scope.core.named("System.NotImplementedException"), scope)}()`;
  const orThrow = (code: string): string => (member.has(Flags.Abstract) ? notImplemented : code);
  if (member.kind === SymbolKind.Event || member.kind === SymbolKind.Field) return `${head}event ${type} ${name};`;
  const declared = writeParameters(member, write);
  const passed = member.parameters
    .map(({ name, refKind }) => refPrefix(refKind === RefKind.RefReadOnly ? RefKind.In : refKind) + escapeName(name))
    .join(", ");
  const byReference = member.refKind === RefKind.None ? "" : "ref ";
  if (member.kind === SymbolKind.Method) {
    const generic = writeTypeParameters(member.typeParameters);
    const call = `${member.type.isVoid ? "" : `return ${byReference}`}base.${name}${generic}(${passed})`;
    return `${head}${type} ${name}${generic}(${declared})${block([`${orThrow(call)};`])}`;
  }
  const target = member.has(Flags.Indexer) ? `base[${passed}]` : `base.${name}`;
  const accessors = [getterOf(member), setterOf(member)].flatMap((accessor, isSetter) => {
    if (!accessor || !isAccessible(accessor, scope)) return [];
    const access = accessWordOf(accessor, scope) === accessWordOf(member, scope) ? "" : `${accessWordOf(accessor, scope)} `;
    const keyword = isSetter ? (accessor.has(Flags.InitOnly) ? "init" : "set") : "get";
    return [`${access}${keyword} => ${orThrow(isSetter ? `${target} = value` : byReference + target)};`];
  });
  return `${head}${type} ${member.has(Flags.Indexer) ? `this[${declared}]` : name}${block(accessors)}`;
}
