/** Small facts about variables and calls that several analyses need. */

import type { BoundCall } from "../binding/bound/calls";
import { Flags, MethodKind, RefKind, SymbolKind } from "../symbols/kinds";
import type { MethodSymbol, ParameterSymbol } from "../symbols/members";
import { type CodeSymbol, NONE } from "../symbols/symbol";
import { SynthesizedParameter } from "../symbols/synthesized";
import { SyntaxKind } from "../syntax/kind";
import { isWithin } from "../syntax/navigation";
import type { SyntaxNode } from "../syntax/nodes";
import { type SyntaxTree, treeOf } from "../syntax/tree";

export function isDeclaredIn(variable: CodeSymbol, syntax: SyntaxNode): boolean {
  const location = variable.locations.at(0);
  return location !== undefined && isWithin(location, syntax) && treeOf(location) === treeOf(syntax);
}

/** A symbol for `this`, for analyses that treat it as a variable. Each call makes a new one. */
export function thisParameterOf(member: CodeSymbol): ParameterSymbol | undefined {
  const type = member.containingType;
  if (!type || member.isStatic || member.kind !== SymbolKind.Method || member.isExtensionBlockMember) return undefined;
  const refKind = !type.isValueType ? RefKind.None : member.methodKind === MethodKind.Constructor ? RefKind.Out : RefKind.Ref;
  return new SynthesizedParameter({ name: "this", type, refKind, flags: Flags.Implicit }, member, -1);
}

/** A call of a partial method that has no body, or of a `[Conditional]` one whose symbols are undefined, is dropped with its arguments. */
export function isOmittedCall({ method, syntax }: BoundCall): boolean {
  const { definition } = method;
  if (definition.has(Flags.Partial)) return definition.declarations.length === 1 && lacksBody(definition.declarations[0]);
  const conditions = conditionsOf(definition);
  return conditions.length > 0 && !conditions.some((name) => isDefined(name, treeOf(syntax)));
}

const CONDITIONAL = "System.Diagnostics.ConditionalAttribute";

function conditionsOf(method: MethodSymbol): readonly string[] {
  if (!method.findAttribute(CONDITIONAL)) return NONE;
  return method.attributes.filter(({ type }) => type.fullName === CONDITIONAL).map((attribute) => String(attribute.arguments.at(0)?.value));
}

function lacksBody(declaration: SyntaxNode): boolean {
  return declaration.kind === SyntaxKind.MethodDeclaration && !declaration.body && !declaration.expressionBody;
}

function isDefined(name: string, tree: SyntaxTree): boolean {
  const last = tree.directives.findLast(
    ({ kind, isActive, words }) =>
      isActive && (kind === SyntaxKind.DefineDirectiveTrivia || kind === SyntaxKind.UndefDirectiveTrivia) && words.at(0)?.text === name,
  );
  return last ? last.kind === SyntaxKind.DefineDirectiveTrivia : tree.options.defines.includes(name);
}
