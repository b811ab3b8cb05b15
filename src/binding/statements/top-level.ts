/** Top-level statements, which are the body of a program's `Main`. */

import { TopLevelLocalOutOfReach } from "../../diagnostics/catalogue/statements";
import type { Sink, Site } from "../../diagnostics/diagnostic";
import type { MethodSymbol } from "../../symbols/members";
import { TOP_LEVEL_MAIN } from "../../symbols/source/top-level";
import { SyntaxKind } from "../../syntax/kind";
import type { CompilationUnitSyntax, StatementSyntax } from "../../syntax/nodes";
import { treeOf } from "../../syntax/tree";
import { BoundBody } from "../bound/functions";
import type { Scope } from "../scope";
import { enterFunction } from "./functions";
import { checkIterator, containsYield } from "./iterators";
import { declareStatement, openScope } from "./scopes";
import { bindStatementList } from "./statement";

export function bindTopLevel(main: MethodSymbol, file: CompilationUnitSyntax, outer: Scope, sink: Sink): BoundBody {
  const statements = statementsOf(file);
  const isIterator = !treeOf(file).isScript && statements.some(containsYield);
  const scope = enterFunction(main, file, isIterator, outer);
  if (isIterator) checkIterator(main, sink);
  return new BoundBody(file, main, scope, undefined, bindStatementList(file, statements, scope, sink).asImplicit());
}

function statementsOf(file: CompilationUnitSyntax): StatementSyntax[] {
  return file.members.flatMap((member) => (member.kind === SyntaxKind.GlobalStatement ? [member.statement] : []));
}

/** Reports a name that was not found because it is a local of the top-level statements, which types can see but not use. */
export function reportTopLevelLocal(name: string, site: Site, scope: Scope, sink: Sink): boolean {
  const main = scope.env.assembly.globalNamespace.typesNamed("Program").at(0)?.membersNamed(TOP_LEVEL_MAIN).at(0);
  const file = main?.declarations.at(0);
  if (file?.kind !== SyntaxKind.CompilationUnit) return false;
  const locals = openScope(file, scope);
  for (const statement of statementsOf(file)) declareStatement(statement, locals);
  if (!locals.symbols?.has(name)) return false;
  sink.report(TopLevelLocalOutOfReach, site, name);
  return true;
}
