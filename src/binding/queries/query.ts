/** Query expressions, bound as the calls that they stand for: `from x in xs where p select e` is `xs.Where(x => p).Select(x => e)`. */

import * as Errors from "../../diagnostics/catalogue/lambdas";
import { DynamicQuery } from "../../diagnostics/catalogue/calls";
import { DISCARD, type Sink, SiteRange } from "../../diagnostics/diagnostic";
import { anonymousTypeOf, delegateTypeOf } from "../../symbols/anonymous-types";
import { RefKind } from "../../symbols/kinds";
import { RangeVariableSymbol } from "../../symbols/locals";
import type { ParameterSymbol } from "../../symbols/members";
import type { TypeSymbol } from "../../symbols/types";
import { skipParentheses } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { BoundKind } from "../bound/base";
import { BoundAnonymousObject } from "../bound/creations";
import { BoundQuery } from "../bound/functions";
import { BoundParameter } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { recover, toNaturalType } from "../conversions/convert";
import { isFunction } from "../conversions/delegates";
import { describeValue } from "../conversions/failures";
import { badExpression, bindExpression, bindValue } from "../expressions/expression";
import { checkValue, Use } from "../expressions/value-checks";
import { bindTypeOrVar } from "../lookup/types";
import type { Scope } from "../scope";
import { checkShadowing } from "../statements/shadowing";
import { callForClause } from "./clause-call";
import { type Carrier, ClauseLambda, Pair, type ValueBinder, variablesOf } from "./clause-lambda";
import type * as Syntax from "../../syntax/nodes";

export function bindQuery(syntax: Syntax.QueryExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  return new Translation(syntax.fromClause, scope, sink).translate(syntax);
}

class Translation {
  private source: BoundExpression;
  private carrier: Carrier;
  private pairCount = 0;
  private readonly lambdas: ClauseLambda[] = [];
  private readonly omittedSelectors: BoundExpression[] = [];

  constructor(
    from: Syntax.FromClauseSyntax,
    private readonly scope: Scope,
    private readonly sink: Sink,
  ) {
    this.source = bindSource(from, from.expression, scope, sink, true);
    this.carrier = this.declare(from.identifier, undefined);
  }

  translate(syntax: Syntax.QueryExpressionSyntax): BoundQuery {
    for (let body: Syntax.QueryBodySyntax | undefined = syntax.body; body; body = body.continuation?.body) {
      this.translateBody(body);
      if (body.continuation) this.carrier = this.declare(body.continuation.identifier, undefined);
    }
    const variables = new Map<RangeVariableSymbol, TypeSymbol>();
    for (const { chosen } of this.lambdas) {
      for (const [variable, type] of chosen?.scope.rangeTypes ?? [])
        if (variables.get(variable)?.isError ?? true) variables.set(variable, type);
    }
    return new BoundQuery(syntax, this.source, variables, this.omittedSelectors).withErrors(this.source.hasErrors);
  }

  private translateBody({ clauses, selectOrGroup: last }: Syntax.QueryBodySyntax): void {
    for (const clause of clauses) {
      // A `from` or `join` right before `select` takes the selected value as its own result.
      const select = clause === clauses.at(-1) && last.kind === SyntaxKind.SelectClause ? last : undefined;
      switch (clause.kind) {
        case SyntaxKind.WhereClause:
          this.call(clause, "Where", [this.lambdaFor(clause.condition)]);
          break;
        case SyntaxKind.OrderByClause:
          this.translateOrderBy(clause);
          break;
        case SyntaxKind.LetClause:
          this.translateLet(clause);
          break;
        default:
          if (clause.kind === SyntaxKind.FromClause) this.translateFrom(clause, select);
          else this.translateJoin(clause, select);
          if (select) return;
      }
    }
    if (last.kind === SyntaxKind.GroupClause) this.translateGroup(last);
    else if (clauses.length > 0 && this.isIdentity(last.expression)) this.omit(last.expression);
    else this.call(last, "Select", [this.lambdaFor(last.expression)]);
  }

  private translateOrderBy({ orderings }: Syntax.OrderByClauseSyntax): void {
    for (const ordering of orderings) {
      const name =
        (ordering === orderings[0] ? "OrderBy" : "ThenBy") + (ordering.kind === SyntaxKind.DescendingOrdering ? "Descending" : "");
      this.call(ordering, name, [this.lambdaFor(ordering.expression)]);
    }
  }

  private translateLet(clause: Syntax.LetClauseSyntax): void {
    const variable = this.declare(clause.identifier, this.carrier);
    const selector = this.lambda(clause.expression, [this.carrier], ([carried], scope, sink) =>
      pairOf(clause, carried, variable.name, bindLetValue(clause, scope, sink), scope),
    );
    this.call(clause, "Select", [selector]);
    this.carry(variable);
  }

  private translateFrom(clause: Syntax.FromClauseSyntax, select: Syntax.SelectClauseSyntax | undefined): void {
    const collection = this.lambda(clause.expression, [this.carrier], (_, scope, sink) =>
      bindSource(clause, clause.expression, scope, sink, false),
    );
    const variable = this.declare(clause.identifier, this.carrier);
    this.call(clause, "SelectMany", [collection, this.resultSelector(clause, variable, select)]);
    this.carry(variable);
  }

  private translateJoin(clause: Syntax.JoinClauseSyntax, select: Syntax.SelectClauseSyntax | undefined): void {
    const inner = bindSource(clause, clause.inExpression, this.scope, this.sink, true);
    const variable = this.declare(clause.identifier, this.carrier);
    const result = clause.into ? this.declare(clause.into.identifier, this.carrier) : variable;
    const keys = [this.lambdaFor(clause.leftExpression), this.lambdaFor(clause.rightExpression, [variable])];
    this.call(clause, clause.into ? "GroupJoin" : "Join", [inner, ...keys, this.resultSelector(clause, result, select)]);
    this.carry(result);
  }

  private translateGroup(clause: Syntax.GroupClauseSyntax): void {
    const key = this.lambdaFor(clause.byExpression);
    if (!this.isIdentity(clause.groupExpression)) return this.call(clause, "GroupBy", [key, this.lambdaFor(clause.groupExpression)]);
    this.call(clause, "GroupBy", [key]);
    this.omit(clause.groupExpression);
  }

  private resultSelector(
    clause: Syntax.SyntaxNode,
    variable: RangeVariableSymbol,
    select: Syntax.SelectClauseSyntax | undefined,
  ): ClauseLambda {
    const carriers = [this.carrier, variable];
    if (select) return this.lambdaFor(select.expression, carriers);
    const pair: ValueBinder = ([first, second], scope) =>
      pairOf(clause, first, second.name, new BoundParameter(clause, second).asImplicit(), scope);
    return this.lambda(clause, carriers, pair, false);
  }

  /** `select x`, where `x` is all that the query carries. */
  private isIdentity(syntax: Syntax.ExpressionSyntax): boolean {
    const name = skipParentheses(syntax);
    return name.kind === SyntaxKind.IdentifierName && name.identifier.text === this.carrier.name;
  }

  /** It makes no call, yet its name has a meaning: that which it had in the clause before. */
  private omit(syntax: Syntax.ExpressionSyntax): void {
    const type = this.lambdas.at(-1)?.chosen?.symbol.parameters[0].type ?? this.scope.core.unknown;
    const selector = this.lambdaFor(syntax).bindForRecovery([
      delegateTypeOf(this.scope.env.assembly, [{ type, refKind: RefKind.None }], type, RefKind.None),
    ]);
    this.omittedSelectors.push(selector.lambda);
  }

  private declare(identifier: Syntax.SyntaxToken, beside: Carrier | undefined): RangeVariableSymbol {
    const isRepeated = beside !== undefined && variablesOf(beside).some(({ name }) => name === identifier.text);
    if (isRepeated && !identifier.isMissing) this.sink.report(Errors.DuplicateRangeVariable, identifier, identifier.text);
    else checkShadowing(identifier, this.scope.owner, this.scope, this.sink);
    return new RangeVariableSymbol(identifier, this.scope.owner);
  }

  private carry(variable: RangeVariableSymbol): void {
    this.carrier = new Pair(`<>h__TransparentIdentifier${this.pairCount++}`, this.carrier, variable);
  }

  private lambdaFor(syntax: Syntax.ExpressionSyntax, carriers = [this.carrier]): ClauseLambda {
    return this.lambda(syntax, carriers, (_, scope, sink) => bindValue(syntax, scope, sink));
  }

  private lambda(syntax: Syntax.SyntaxNode, carriers: readonly Carrier[], bindResult: ValueBinder, isWritten = true): ClauseLambda {
    const lambda = new ClauseLambda(syntax, this.scope, carriers, bindResult, isWritten);
    this.lambdas.push(lambda);
    return lambda;
  }

  private call(clause: Syntax.SyntaxNode, name: string, args: readonly BoundExpression[]): void {
    this.source = callForClause(clause, this.source, name, args, this.scope, this.sink);
  }
}

/** The collection of a `from` or `join`, with `Cast<T>()` when the range variable has a type. The first may even be a type. */
function bindSource(
  clause: Syntax.FromClauseSyntax | Syntax.JoinClauseSyntax,
  syntax: Syntax.ExpressionSyntax,
  scope: Scope,
  sink: Sink,
  isOutsideLambda: boolean,
): BoundExpression {
  const written = bindExpression(syntax, scope, sink);
  const isType = written.kind === BoundKind.TypeExpression && clause.parent?.kind === SyntaxKind.QueryExpression;
  let source = isType ? written : checkValue(written, Use.Read, scope, sink);
  if (isOutsideLambda && source.type?.isDynamic) {
    sink.report(DynamicQuery, syntax);
    source = badExpression(syntax, scope, [source]);
  }
  if (!clause.type) return source;
  const type = bindTypeOrVar(clause.type, scope, sink);
  if (!type) sink.report(Errors.VarAsRangeVariableType, clause.type);
  return type ? callForClause(clause, source, "Cast", [], scope, sink, [type]) : source;
}

function bindLetValue(clause: Syntax.LetClauseSyntax, scope: Scope, sink: Sink): BoundExpression {
  const written = bindValue(clause.expression, scope, sink);
  const value = isFunction(written) ? written : toNaturalType(written, scope, sink);
  if (value.type && !value.type.isVoid && !value.type.isPointer) return value;
  if (!value.hasErrors)
    sink.report(Errors.RangeVariableFromTypeless, new SiteRange(clause.identifier, clause.expression), describeValue(value));
  return badExpression(clause.expression, scope, [recover(value, scope, DISCARD)]);
}

/** `new { first, name = value }` */
function pairOf(clause: Syntax.SyntaxNode, first: ParameterSymbol, name: string, value: BoundExpression, scope: Scope): BoundExpression {
  const type = anonymousTypeOf(scope.env.assembly, [first.name, name], [first.type, value.type!]);
  return new BoundAnonymousObject(clause, type, [new BoundParameter(clause, first).asImplicit(), value]).asImplicit();
}
