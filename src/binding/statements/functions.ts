/** The bodies of methods, accessors and local functions, and the scope that every function starts with. */

import { DuplicateLocal } from "../../diagnostics/catalogue/statements";
import type { Sink } from "../../diagnostics/diagnostic";
import { Flags, SymbolKind, MethodKind } from "../../symbols/kinds";
import type { MethodSymbol, ParameterSymbol } from "../../symbols/members";
import { checkLocalFunction, declareLocalFunction, signatureScopeOf } from "../symbols/members/local-function";
import { Feature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import type * as Syntax from "../../syntax/nodes";
import type { BoundExpression } from "../bound/nodes";
import { BoundBlock, BoundExpressionStatement, BoundLocalFunction, type BoundReturn } from "../bound/statements";
import { bindLocalAttributes } from "../declarations/attributes/attributes";
import { type Scope, ScopeFlags } from "../scope";
import { bindDefaultValue } from "./constants";
import { checkIterator, containsYield } from "./iterators";
import { withExpressionVariables } from "./locals";
import { bindReturned, convertReturned, resultTypeOf } from "./returns";
import { declareSymbol, openScope } from "./scopes";
import { checkNotFieldKeyword, checkShadowing, nestedFunctionsMayShadow } from "./shadowing";
import { bindBlock, toStatementExpression } from "./statement";

export type FunctionCode = Syntax.BlockSyntax | Syntax.ArrowExpressionClauseSyntax;

/** What a nested function does not inherit from the statements around it. */
const STATEMENT_FLAGS: ScopeFlags =
  ScopeFlags.Catch |
  ScopeFlags.CatchFilter |
  ScopeFlags.Finally |
  ScopeFlags.NestedFinally |
  ScopeFlags.TryWithCatch |
  ScopeFlags.Lock |
  ScopeFlags.QueryClause;

export function codeOf(declaration: Syntax.SyntaxNode): FunctionCode | undefined {
  const { body, expressionBody } = declaration as { body?: Syntax.BlockSyntax; expressionBody?: Syntax.ArrowExpressionClauseSyntax };
  return body ?? expressionBody;
}

/** The scope of a function's parameters. */
export function enterFunction(
  symbol: MethodSymbol,
  syntax: Syntax.SyntaxNode,
  isIterator: boolean,
  outer: Scope,
  inferredReturns?: BoundReturn[],
  parameters: readonly ParameterSymbol[] = symbol.parameters,
): Scope {
  const scope = openScope(syntax, outer);
  scope.owner = symbol;
  scope.function = { symbol, isIterator, inferredReturns };
  scope.flags &= ~STATEMENT_FLAGS;
  if (isIterator && outer.env.languageVersion >= Feature.RefUnsafeInIteratorAsync.version) scope.flags &= ~ScopeFlags.Unsafe;
  scope.breakTarget = scope.continueTarget = scope.conditionalReceiver = undefined;
  // Every statement of a lambda bears on its return type.
  if (symbol.methodKind === MethodKind.AnonymousFunction) scope.focus = undefined;
  for (const parameter of parameters) declareSymbol(parameter, scope);
  return scope;
}

export function bindFunctionBody(code: FunctionCode, scope: Scope, sink: Sink): BoundBlock {
  const { symbol, isIterator } = scope.function!;
  if (isIterator) checkIterator(symbol, sink);
  if (code.kind === SyntaxKind.Block) return bindBlock(code, scope, sink);

  const inner = withExpressionVariables(code.expression, scope, code);
  const returned = bindReturned(code.expression, code.expression, inner, sink).asImplicit();
  const value = returned.source!;
  if (resultTypeOf(symbol).isVoid && !returned.isRef) {
    const statement = new BoundExpressionStatement(code.expression, toStatementExpression(value, code.expression, inner, sink, true));
    return new BoundBlock(code, inner, [statement.asImplicit()]).asImplicit();
  }
  returned.value = convertReturned(returned, symbol, inner, sink);
  return new BoundBlock(code, inner, [returned]).asImplicit();
}

export function bindLocalFunction(syntax: Syntax.LocalFunctionStatementSyntax, outer: Scope, sink: Sink): BoundLocalFunction {
  const symbol = declaredLocalFunction(syntax, outer, sink);
  checkLocalFunction(symbol, sink);
  const signatureScope = signatureScopeOf(symbol).withFlags(symbol.has(Flags.Unsafe) ? ScopeFlags.Unsafe : ScopeFlags.None);
  const code = codeOf(syntax);
  const scope = enterFunction(symbol, syntax, code !== undefined && containsYield(code), signatureScope);
  const { parameters } = syntax.parameterList;
  checkParameterNames(parameters, outer, sink);

  const signature = [
    ...bindLocalAttributes(syntax.attributeLists, symbol, signatureScope, sink),
    ...(syntax.typeParameterList?.parameters ?? []).flatMap(({ attributeLists }, index) =>
      bindLocalAttributes(attributeLists, symbol.typeParameters[index], signatureScope, sink),
    ),
    ...bindParameterExtras(parameters, symbol.parameters, signatureScope, sink),
  ];
  return new BoundLocalFunction(syntax, symbol, scope, signature, code && bindFunctionBody(code, scope, sink));
}

function declaredLocalFunction(syntax: Syntax.LocalFunctionStatementSyntax, scope: Scope, sink: Sink): MethodSymbol {
  const { identifier } = syntax;
  for (let home: Scope | undefined = scope; home?.owner === scope.owner; home = home.parent) {
    const symbol = home.symbols?.get(identifier.text);
    if (!symbol) continue;
    if (symbol.kind === SymbolKind.Method && symbol.declarations[0] === syntax) {
      checkShadowing(identifier, scope.owner, home.parent, sink);
      return symbol;
    }
    sink.report(DuplicateLocal, identifier, identifier.text);
    break;
  }
  return declareLocalFunction(syntax, scope);
}

/** Before C# 8, the parameters of a nested function could not reuse the names around it. */
export function checkParameterNames(parameters: readonly Syntax.ParameterSyntax[], outer: Scope, sink: Sink): void {
  for (const { identifier } of parameters) {
    if (nestedFunctionsMayShadow(outer)) checkNotFieldKeyword(identifier, sink);
    else checkShadowing(identifier, outer.owner, outer, sink);
  }
}

/** The attributes and default values of the parameters of a local function or lambda. */
export function bindParameterExtras(
  syntaxes: readonly Syntax.ParameterSyntax[],
  parameters: readonly ParameterSymbol[],
  scope: Scope,
  sink: Sink,
): BoundExpression[] {
  const extras: BoundExpression[] = [];
  parameters.forEach((parameter, index) => {
    const syntax = syntaxes[index];
    if (syntax.attributeLists.length > 0) extras.push(...bindLocalAttributes(syntax.attributeLists, parameter, scope, sink));
    if (syntax.default) extras.push(bindDefaultValue(parameter, syntax, syntax.default.value, scope, sink));
  });
  return extras;
}
