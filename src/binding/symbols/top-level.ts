/** The method that top-level statements are the body of: a program's `Main`, or the initializer of a script. */

import type { Site } from "../../diagnostics/diagnostic";
import { isAnonymousFunction } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { firstToken, walk } from "../../syntax/navigation";
import type { CompilationUnitSyntax, GlobalStatementSyntax, SyntaxNode } from "../../syntax/nodes";
import { arrayOf, construct } from "../../symbols/generics/construction";
import { Accessibility, Flags, SpecialType } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import { SynthesizedMethod } from "../../symbols/synthesized";
import type { SourceType } from "./type";

export const TOP_LEVEL_MAIN = "<Main>$";
export const SCRIPT_INITIALIZER = "<Initialize>";

export function globalStatementsOf(unit: CompilationUnitSyntax): GlobalStatementSyntax[] {
  return unit.members.filter((member) => member.kind === SyntaxKind.GlobalStatement);
}

export function declareTopLevelMethod(unit: CompilationUnitSyntax, container: SourceType): MethodSymbol {
  const { core } = container;
  const statements = globalStatementsOf(unit);
  const location: Site = firstToken(statements.at(0) ?? unit) ?? unit;
  const shape = { container, accessibility: Accessibility.Private, origin: { declaration: unit, location } };
  if (container.has(Flags.Script)) {
    const type = construct(core.get(SpecialType.TaskT), [container.assembly.scripts.resultType]);
    return new SynthesizedMethod({ ...shape, name: SCRIPT_INITIALIZER, type, flags: Flags.Implicit | Flags.Async });
  }
  const { isAsync, returnsValue } = topLevelTraits(unit);
  const task = returnsValue ? construct(core.get(SpecialType.TaskT), [core.int]) : core.get(SpecialType.Task);
  return new SynthesizedMethod({
    ...shape,
    name: TOP_LEVEL_MAIN,
    type: isAsync ? task : returnsValue ? core.int : core.void,
    flags: Flags.Implicit | Flags.Static | (isAsync ? Flags.Async : Flags.None),
    parameters: [{ name: "args", type: arrayOf(core.string), flags: Flags.Implicit }],
  });
}

/** What the statements say about the signature of their method. */
export function topLevelTraits(unit: CompilationUnitSyntax): { isAsync: boolean; returnsValue: boolean } {
  const statements = globalStatementsOf(unit);
  const isAsync = anyOutsideFunctions(statements, awaits);
  const returnsValue = anyOutsideFunctions(statements, (node) => node.kind === SyntaxKind.ReturnStatement && node.expression !== undefined);
  return { isAsync, returnsValue };
}

const awaits = (node: SyntaxNode): boolean => "awaitKeyword" in node && node.awaitKeyword !== undefined;

function anyOutsideFunctions(statements: readonly SyntaxNode[], test: (node: SyntaxNode) => boolean): boolean {
  let isFound = false;
  for (const statement of statements) {
    walk(statement, (node) => !(isFound ||= test(node)) && node.kind !== SyntaxKind.LocalFunctionStatement && !isAnonymousFunction(node));
  }
  return isFound;
}
