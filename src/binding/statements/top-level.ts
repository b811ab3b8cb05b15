/** Top-level statements, which are the body of a program's `Main` or of a script. */

import { ResultMissing } from "../../diagnostics/catalogue/scripts";
import { TopLevelLocalOutOfReach } from "../../diagnostics/catalogue/statements";
import type { Sink, Site } from "../../diagnostics/diagnostic";
import { BoundKind } from "../bound/base";
import { endIsReachable } from "../control-flow/reachability";
import type { MethodSymbol } from "../../symbols/members";
import { toNaturalType } from "../conversions/natural-type";
import { projectOf } from "../symbols/assembly";
import { TOP_LEVEL_MAIN } from "../symbols/top-level";
import { SyntaxKind } from "../../syntax/kind";
import { lastToken } from "../../syntax/navigation";
import type { CompilationUnitSyntax, ExpressionStatementSyntax, StatementSyntax } from "../../syntax/nodes";
import { treeOf } from "../../syntax/tree";
import { BoundBody } from "../bound/functions";
import { type BoundStatement, type BoundExpression } from "../bound/nodes";
import { BoundExpressionStatement } from "../bound/statements";
import type { Scope } from "../scope";
import { enterFunction } from "./functions";
import { checkIterator, containsYield } from "./iterators";
import { bindReturned, convertReturned } from "./returns";
import { declareStatement, openScope } from "./scopes";
import { bindStatementList } from "./statement";

export function bindTopLevel(main: MethodSymbol, file: CompilationUnitSyntax, outer: Scope, sink: Sink): BoundBody {
  const statements = statementsOf(file);
  const isIterator = !treeOf(file).isScript && statements.some(containsYield);
  const scope = enterFunction(main, file, isIterator, outer);
  if (isIterator) checkIterator(main, sink);
  const block = bindStatementList(file, statements, scope, sink).asImplicit();
  const { scripts } = projectOf(scope);
  if (treeOf(file).isScript && scripts.mustGiveResult(treeOf(file)) && endIsReachable(block))
    sink.report(ResultMissing, lastToken(file.members.at(-1)!), scripts.resultType);
  return new BoundBody(file, main, scope, undefined, block);
}

/** The expression without a semicolon that a script ends in. */
export function isScriptResult({ semicolonToken, parent }: ExpressionStatementSyntax): boolean {
  const file = semicolonToken.isMissing ? parent?.parent : undefined;
  return file?.kind === SyntaxKind.CompilationUnit && file.members.at(-1) === parent && treeOf(file).isScript;
}

/** It is returned, unless it has no value. */
export function bindScriptResult(syntax: ExpressionStatementSyntax, scope: Scope, sink: Sink): BoundStatement {
  const result = bindReturned(syntax, syntax.expression, scope, sink);
  if (result.source?.type?.isVoid) return new BoundExpressionStatement(syntax, result.source);
  // Unless the host names a type for it, the result needs one of its own.
  if (result.source && projectOf(scope).scripts.options.returnType === undefined && isTargetTyped(result.source))
    return new BoundExpressionStatement(syntax, toNaturalType(result.source, scope, sink));
  result.value = convertReturned(result, scope.function!.symbol, scope, sink);
  return result;
}

const TARGET_TYPED = [
  BoundKind.Default,
  BoundKind.Collection,
  BoundKind.UnconvertedCreation,
  BoundKind.Conditional,
  BoundKind.SwitchExpression,
];

const isTargetTyped = ({ kind, type }: BoundExpression): boolean => !type && TARGET_TYPED.includes(kind);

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
