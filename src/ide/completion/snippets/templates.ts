/** Snippets for statements, members and types, in LSP's syntax: `${1:name}` is a tab stop, and `$0` the last. A tab is one indentation. */

import { isTypeDeclaration } from "../../../syntax/facts";
import { findAncestor } from "../../../syntax/navigation";
import { textOf } from "../../../syntax/tree";
import { typeNameIn } from "../../type-names";
import type { Caret } from "../caret";
import { modifiersBefore } from "../keywords";
import type { Offers } from "../offers";
import { CaretKind } from "../place";

/** Just below the keyword of the same name, which Enter then still takes. */
const SCORE = 2.4;

export const BLOCK = "\n{\n\t$0\n}";

const STATEMENTS = {
  if: `if (\${1:condition})${BLOCK}`,
  else: `else${BLOCK}`,
  for: `for (int \${1:i} = 0; $1 < \${2:count}; $1++)${BLOCK}`,
  forr: `for (int \${1:i} = \${2:count} - 1; $1 >= 0; $1--)${BLOCK}`,
  foreach: `foreach (var \${1:item} in \${2:items})${BLOCK}`,
  while: `while (\${1:condition})${BLOCK}`,
  do: `do${BLOCK}\nwhile (\${1:condition});`,
  switch: "switch (${1:value})\n{\n\tcase ${2:0}:\n\t\t$0\n\t\tbreak;\n}",
  try: "try\n{\n\t$0\n}\ncatch (${1:Exception})\n{\n\tthrow;\n}",
  tryf: "try\n{\n\t$1\n}\nfinally\n{\n\t$0\n}",
  lock: `lock (\${1:gate})${BLOCK}`,
  using: `using (\${1:resource})${BLOCK}`,
  cw: "Console.WriteLine($0);",
};

const MEMBERS = {
  prop: "public ${1:int} ${2:Name} { get; set; }$0",
  propg: "public ${1:int} ${2:Name} { get; private set; }$0",
  propi: "public ${1:int} ${2:Name} { get; init; }$0",
  propr: "public required ${1:int} ${2:Name} { get; set; }$0",
  propfull: "private ${1:int} ${2:_name};\npublic $1 ${3:Name}\n{\n\tget => $2;\n\tset => $2 = value;\n}$0",
  indexer: "public ${1:object} this[${2:int} index] => $0;",
  ctor: `public TYPE($1)${BLOCK}`,
  svm: `static void Main(string[] args)${BLOCK}`,
  sim: "static int Main(string[] args)\n{\n\t$0\n\treturn 0;\n}",
};

const TYPES = Object.fromEntries(["class", "struct", "interface", "enum"].map((word) => [word, `${word} \${1:Name}${BLOCK}`]));

const BY_PLACE: Partial<Record<CaretKind, Record<string, string>>> = {
  [CaretKind.Statement]: STATEMENTS,
  [CaretKind.TopLevel]: { ...STATEMENTS, ...TYPES },
  [CaretKind.NamespaceMember]: TYPES,
  [CaretKind.TypeMember]: { ...MEMBERS, ...TYPES },
};

export function offerTemplates(place: CaretKind, caret: Caret, offers: Offers): void {
  const type = isTypeDeclaration(caret.node) ? caret.node : findAncestor(caret.node, isTypeDeclaration);
  const hasModifiers = modifiersBefore(caret).length > 0;
  for (const [label, template] of Object.entries(BY_PLACE[place] ?? {})) {
    if (!offers.matches(label) || (label === "else" && !offers.hasKeyword(label))) continue;
    const text = template
      .replace(/^(?:public|private|static) /, (modifier) => (hasModifiers ? "" : modifier))
      .replace("TYPE", () => (type ? escapeSnippet(textOf(type.identifier)) : ""))
      .replace(/Console|Exception/, (name) => typeNameIn(caret.scope.core.named(`System.${name}`), caret.scope));
    offers.addSnippet(label, inBraceStyle(text, caret), SCORE);
  }
}

export const escapeSnippet = (text: string): string => text.replace(/[$}\\]/g, "\\$&");

/** The templates have each brace on a line of its own. */
export function inBraceStyle(template: string, { model }: Caret): string {
  const properties = model.compilation.project.editorConfig.propertiesOf(model.tree.path);
  const opened = properties.get("csharp_new_line_before_open_brace") === "none" ? template.replaceAll("\n{\n", " {\n") : template;
  return opened.replace(/\}\n(catch|finally)/g, (text, word: string) =>
    properties.get(`csharp_new_line_before_${word}`) === "false" ? `} ${word}` : text,
  );
}
