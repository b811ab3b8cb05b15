/** Makes the call that a clause of a query stands for, and restates its failures in terms of the query. */

import * as Errors from "../../diagnostics/catalogue/lambdas";
import { EnumeratingNull } from "../../diagnostics/catalogue/statements";
import { Diagnostic, Sink, type Site } from "../../diagnostics/diagnostic";
import { SpecialType } from "../../symbols/kinds";
import type { TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import { ancestorOfKind, firstToken, isWithin } from "../../syntax/navigation";
import type { JoinClauseSyntax, SyntaxNode } from "../../syntax/nodes";
import { textOf } from "../../syntax/tree";
import { BoundKind, Failure } from "../bound/base";
import type { BoundExpression } from "../bound/nodes";
import { recover, toNaturalType } from "../conversions/convert";
import { isFunction } from "../conversions/delegates";
import { describeValue } from "../conversions/failures";
import { badExpression } from "../expressions/expression";
import { extensionScopes } from "../lookup/extensions";
import { lookupMember } from "../lookup/members";
import { LookupFlags } from "../lookup/result";
import { argumentOf } from "../overloads/arguments";
import { reduceExtension } from "../overloads/extension-members";
import { invokeMember } from "../overloads/invocation";
import type { Scope } from "../scope";

export function callForClause(
  clause: SyntaxNode,
  written: BoundExpression,
  name: string,
  args: readonly BoundExpression[],
  scope: Scope,
  sink: Sink,
  typeArguments?: TypeSymbol[],
): BoundExpression {
  const source = written.type || isFunction(written) ? written : toNaturalType(written, scope, sink);
  const { type } = source;
  if (!type || type.isError || type.isVoid) {
    if (isFunction(written) || type?.isVoid) sink.report(Errors.QueryMethodMissing, source.syntax, describeValue(source), name);
    else if (!source.hasErrors) sink.report(EnumeratingNull, clause);
    return badExpression(
      clause,
      scope,
      [source, ...args].map((part) => recover(part, scope, sink)),
    ).asImplicit();
  }
  const trial = new Sink();
  const call = invokeMember(
    source,
    name,
    args.map((value) => argumentOf(value)),
    clause,
    scope,
    trial,
    typeArguments,
  );
  for (const diagnostic of trial.diagnostics) sink.add(restate(diagnostic, clause, source, type, name, scope));
  for (const directive of trial.usedImports ?? []) sink.useImport(directive);
  return call.asImplicit();
}

function restate(
  diagnostic: Diagnostic,
  clause: SyntaxNode,
  source: BoundExpression,
  type: TypeSymbol,
  name: string,
  scope: Scope,
): Diagnostic {
  const { site, descriptor } = diagnostic;
  if (descriptor.code === "CS0103" && site && clause.kind === SyntaxKind.JoinClause) return swappedKey(site, clause) ?? diagnostic;
  if (site !== clause || (scope.env.holes && diagnostic.isDoubtful)) return diagnostic;
  const culprit = source.kind === BoundKind.TypeExpression ? clause : source.syntax;
  switch (descriptor.code) {
    case "CS1061":
    case "CS0117":
    case "CS1929":
      return clause.parent?.kind === SyntaxKind.OrderByClause ? diagnostic : missingMethod(clause, culprit, type, name);
    case "CS0120":
    case "CS0176":
      return new Diagnostic(Errors.QueryMethodMissing, clause, [type, name]);
    case "CS0121":
      return new Diagnostic(Errors.QueryMethodAmbiguous, clause, [type, name]);
    case "CS0411":
      return hasMethodFor(type, name, scope) ? failedInference(clause, type, name) : missingMethod(clause, culprit, type, name);
    default:
      return diagnostic;
  }
}

function failedInference(clause: SyntaxNode, type: TypeSymbol, name: string): Diagnostic {
  if (clause.kind === SyntaxKind.FromClause && clause.expression.kind !== SyntaxKind.NullLiteralExpression) {
    return new Diagnostic(Errors.FromSourceUnfit, clause.expression, [type, name]);
  }
  const hasKeys =
    clause.kind === SyntaxKind.JoinClause || clause.kind === SyntaxKind.GroupClause || clause.parent?.kind === SyntaxKind.OrderByClause;
  return new Diagnostic(hasKeys ? Errors.ClauseKeysUnfit : Errors.QueryInferenceFailed, firstToken(clause), [name]);
}

/** Whether any method of this name takes such a receiver, whatever its other parameters. */
function hasMethodFor(type: TypeSymbol, name: string, scope: Scope): boolean {
  if (lookupMember(type, name, 0, scope, LookupFlags.None).failure === Failure.None) return true;
  return extensionScopes(name, scope).some(({ members }) => members.some((member) => reduceExtension(member, type, scope)));
}

function missingMethod(clause: SyntaxNode, site: Site, type: TypeSymbol, name: string): Diagnostic {
  const isA = (special: SpecialType): boolean => type.special === special || type.allInterfaces.some((other) => other.special === special);
  if (isA(SpecialType.IEnumerableT) || (name === "Cast" && isA(SpecialType.IEnumerable)))
    return new Diagnostic(Errors.QueryNeedsLinq, site, [type, name]);
  const from = ancestorOfKind(clause, SyntaxKind.QueryExpression)?.fromClause;
  if (from && !from.type && isA(SpecialType.IEnumerable))
    return new Diagnostic(Errors.QueryNeedsElementType, site, [type, name, from.identifier.text]);
  return new Diagnostic(Errors.QueryMethodMissing, site, [type, name]);
}

/** `join b in bs on b.Id equals a.Id` */
function swappedKey(site: Site, join: JoinClauseSyntax): Diagnostic | undefined {
  const name = textOf(site);
  if (isWithin(site, join.leftExpression))
    return name === join.identifier.text ? new Diagnostic(Errors.OuterKeyUsesInner, site, [name]) : undefined;
  const body = join.parent;
  if (body?.kind !== SyntaxKind.QueryBody || !isWithin(site, join.rightExpression)) return undefined;
  const head = body.parent?.kind === SyntaxKind.QueryExpression ? body.parent.fromClause : body.parent;
  const declares = (clause: SyntaxNode | undefined): boolean =>
    clause !== undefined && "identifier" in clause && clause.identifier !== undefined && textOf(clause.identifier) === name;
  const isOuter = declares(head) || body.clauses.slice(0, body.clauses.indexOf(join)).some(declares);
  return isOuter ? new Diagnostic(Errors.InnerKeyUsesOuter, site, [name]) : undefined;
}
