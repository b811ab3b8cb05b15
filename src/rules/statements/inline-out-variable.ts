/** IDE0018 */

import { BoundKind } from "../../binding/bound/base";
import type { BoundArgument } from "../../binding/bound/calls";
import { unconverted } from "../../binding/bound/nodes";
import type { BoundDeclarator } from "../../binding/bound/statements";
import { LocalKind, RefKind } from "../../symbols/kinds";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import type { VariableDeclarationSyntax } from "../../syntax/nodes";
import type { RuleBody } from "../body";
import type { SdkRule } from "../rule";
import { covers } from "../support/code";
import { reachOfVariableAt } from "../support/scopes";
import { unreadWritesOf } from "../support/unread-writes";

export const inlineOutVariable: SdkRule = {
  code: "IDE0018",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: "csharp_style_inlined_variable_declaration",
  language: LanguageVersion.CSharp7,
  finds: "A local that can be declared at its `out` argument",
  why: "It then never exists without a value.",
  example: `[|int count|];\nif (int.TryParse(args[0], out count)) Console.WriteLine(count);`,
  message: "'{0}' can be declared at its 'out' argument",
  body: {
    Declarator(declarator, body) {
      if (!declaringArgumentOf(declarator, body)) return;
      const declaration = declarator.syntax.parent as VariableDeclarationSyntax;
      body.report(declaration.variables.length === 1 ? declaration : declarator.syntax, declarator.local.name);
    },
  },
};

export function declaringArgumentOf(declarator: BoundDeclarator, body: RuleBody): BoundArgument | undefined {
  const { local, initializer, syntax } = declarator;
  const references = body.referencesTo(local);
  const argument = references.length > 0 ? body.parentOf(references[0]) : undefined;
  if (argument?.kind !== BoundKind.Argument || argument.refKind !== RefKind.Out || !argument.parameter || body.hasErrors) return undefined;
  if (syntax.parent?.parent?.kind !== SyntaxKind.LocalDeclarationStatement || local.localKind !== LocalKind.Regular) return undefined;
  const value = initializer && unconverted(initializer);
  if (value && value.kind !== BoundKind.Literal && value.kind !== BoundKind.Default) return undefined;
  const reach = reachOfVariableAt(argument.syntax);
  if (
    !reach ||
    reach.kind === SyntaxKind.SwitchSection ||
    !references.every((each) => covers({ syntax: reach }, each)) ||
    body.isInExpressionTree(argument)
  )
    return undefined;
  if (body.hasDirectives(syntax.parent.parent, argument.syntax) || body.functionOf(argument) !== body.functionOf(declarator))
    return undefined;
  return initializer && !unreadWritesOf(body).some(({ write }) => write === declarator) ? undefined : argument;
}
