/** What the C# file beside a XAML file says about their class. */

import { isBaseNamespaceDeclaration } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type { ClassDeclarationSyntax, MemberDeclarationSyntax, SyntaxToken } from "../../syntax/nodes";
import { parse, type ParseOptions } from "../../syntax/tree";
import { isPartial } from "../partial-types";
import { perDocument } from "../per-document";

export interface CodeBehind {
  readonly isPartial: boolean;
  readonly hasAccessModifier: boolean;
  readonly hasBases: boolean;
  /** The names of its fields and properties. */
  readonly values: readonly string[];
  readonly methods: readonly string[];
}

/** Undefined unless the file declares a class of that simple name. */
export const readCodeBehind = perDocument(
  ({ path, text }, name: string, options: ParseOptions): CodeBehind | undefined => {
    const type = classesIn(parse(path, text, options).root.members).find(({ identifier }) => identifier.text === name);
    if (!type) return undefined;
    const values = type.members.flatMap<{ identifier: SyntaxToken }>((member) =>
      member.kind === SyntaxKind.FieldDeclaration
        ? member.declaration.variables
        : member.kind === SyntaxKind.PropertyDeclaration
          ? [member]
          : [],
    );
    return {
      isPartial: isPartial(type),
      hasAccessModifier: type.modifiers.some((token) => token.text === "public" || token.text === "internal"),
      hasBases: type.baseList !== undefined,
      values: values.map(({ identifier }) => identifier.text),
      methods: type.members.flatMap((member) => (member.kind === SyntaxKind.MethodDeclaration ? member.identifier.text : [])),
    };
  },
  (name, options) => JSON.stringify([name, options]),
);

function classesIn(members: readonly MemberDeclarationSyntax[]): ClassDeclarationSyntax[] {
  return members.flatMap((member) =>
    isBaseNamespaceDeclaration(member) ? classesIn(member.members) : member.kind === SyntaxKind.ClassDeclaration ? [member] : [],
  );
}
