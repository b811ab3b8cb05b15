/** Completion after `override`: each member that can still be overridden, written out in full. */

import { Flags, SymbolKind } from "../../symbols/kinds";
import { hasModifier, isTypeDeclaration } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { tokenText } from "../../syntax/token-text";
import { overridableMembers, writeOverride } from "../editing/overrides";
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
  const lineBreak = (/\r\n?|\n/.exec(text)?.[0] ?? "\n") + indentation;
  const step = indentation.includes("\t") ? "\t" : "    ";
  const kept = modifiers.filter(({ kind }) => KEPT_MODIFIERS.includes(kind)).map(({ kind }) => tokenText(kind));
  const edits = [{ start: modifiers[0].start, end: caret.wordStart, newText: "" }];
  overridableMembers(type, caret.scope, caret.before!.parent).forEach((member, index) => {
    const { attributes, head, body } = writeOverride(member, caret.scope, declaration, kept.join(" "));
    const insertText = [...attributes, ...(body ? [head, "{", ...body.map((line) => step + line), "}"] : [`${head};`])].join(lineBreak);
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
