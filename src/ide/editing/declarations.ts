/** Small edits of declarations: their modifiers, their places, and their removal. */

import { isBaseFieldDeclaration } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { nextToken } from "../../syntax/navigation";
import type {
  SyntaxNode,
  SyntaxToken,
  TypeDeclarationSyntax,
  VariableDeclarationSyntax,
  VariableDeclaratorSyntax,
} from "../../syntax/nodes";
import { textOf } from "../../syntax/tree";
import type { TextEdit, TextSpan } from "../../text/source-text";
import type { CodeWriter, Lines } from "./code-writer";
import { endOfTrailingComments } from "./comments";
import { type FocusedEdit, inserting, replacing } from "./edit-set";
import { spanWithComments } from "./member-edits";
import { appending, headOf } from "./placement";

export type Modified = SyntaxNode & { readonly modifiers: readonly SyntaxToken[] };

/** As the SDK's style rule has it. */
const ORDER =
  "public private protected internal file static extern new virtual abstract sealed override readonly unsafe required volatile async const ref partial".split(
    " ",
  );

export const isAccessModifier = (token: SyntaxToken): boolean => /^(?:public|private|protected|internal)$/.test(textOf(token));

export function addingModifier(declaration: Modified, word: string): TextEdit {
  const { modifiers } = declaration;
  const next = modifiers.find((each) => ORDER.indexOf(textOf(each)) > ORDER.indexOf(word));
  return inserting((next ?? (modifiers.length > 0 ? nextToken(modifiers.at(-1)!) : undefined))?.start ?? headOf(declaration), `${word} `);
}

export const removingModifier = (token: SyntaxToken): TextEdit => replacing({ start: token.start, end: nextToken(token)!.start }, "");

/** `access` takes the place of what is written, if anything is. */
export function settingAccess(declaration: Modified, access: string): TextEdit[] {
  const [first, ...others] = declaration.modifiers.filter(isAccessModifier);
  return first ? [replacing(first, access), ...others.map(removingModifier)] : [inserting(headOf(declaration), `${access} `)];
}

/** A member with its doc comment, and with the comment at the end of its line. */
export const spanOfMember = (member: SyntaxNode): TextSpan => ({
  start: spanWithComments(member, /^\s*\/\/\//).start,
  end: endOfTrailingComments(member),
});

/** With the empty line before them, where they are the last of their type, namespace or file. */
export function removingDeclarations({ start, end }: TextSpan, writer: CodeWriter): TextEdit {
  const { text } = writer.tree;
  const isLast = /^[ \t]*[\r\n]\s*(?:\}|$)/.test(text.slice(end)) && writer.startsLine(start);
  return isLast ? replacing({ start: text.slice(0, start).trimEnd().length, end }, "") : writer.removing({ start, end });
}

/** Before the first member that holds no data. */
export function placingConstructor(members: readonly Lines[], owner: TypeDeclarationSyntax, writer: CodeWriter): TextEdit {
  const next = owner.members.find(({ kind }) => kind !== SyntaxKind.FieldDeclaration && kind !== SyntaxKind.PropertyDeclaration);
  return next
    ? preceding(
        next,
        members.flatMap((lines, index) => (index > 0 ? ["", ...lines] : lines)),
        writer,
      )
    : appending(owner, members, writer);
}

/** Before a member and its comments, with an empty line between. */
export function preceding(member: SyntaxNode, lines: Lines, writer: CodeWriter, focus?: string): FocusedEdit {
  return inserting(spanWithComments(member).start, writer.join([...lines, "", ""], writer.indentationAt(headOf(member))), focus);
}

/** With all of its statement or field, if it is the only variable there. */
export function removingVariable(declarator: VariableDeclaratorSyntax, writer: CodeWriter): TextEdit {
  const { variables, parent } = declarator.parent as VariableDeclarationSyntax;
  const index = variables.indexOf(declarator);
  if (variables.length === 1) {
    if (parent!.kind === SyntaxKind.ForStatement || parent!.parent!.kind === SyntaxKind.LabeledStatement)
      return replacing(declarator.parent!, "");
    return isBaseFieldDeclaration(parent!) ? writer.removing(spanOfMember(parent)) : writer.removing(parent!);
  }
  return replacing(
    index === 0 ? { start: declarator.start, end: variables[1].start } : { start: variables[index - 1].end, end: declarator.end },
    "",
  );
}
