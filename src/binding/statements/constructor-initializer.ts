/** The call that a constructor starts with: `: base(...)`, `: this(...)`, a primary constructor's base type, or the implied `base()`. */

import * as Errors from "../../diagnostics/catalogue/statements";
import { DISCARD, type Sink, type Site } from "../../diagnostics/diagnostic";
import { Flags, SpecialType, TypeKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { takesUnknownType } from "../../symbols/signatures";
import { sameType } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import { BoundKind } from "../bound/base";
import { type BoundArgument, BoundCall } from "../bound/calls";
import { BoundThis } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { badExpression } from "../expressions/expression";
import { bindArguments, recoverArguments } from "../overloads/arguments";
import { hasDynamicArgument } from "../overloads/dynamic";
import { resolveMember, applicableMembers } from "../overloads/members";
import { type Scope, ScopeFlags } from "../scope";
import { enterFunction } from "./functions";
import { withExpressionVariables } from "./locals";
import type * as Syntax from "../../syntax/nodes";

const SETS_REQUIRED_MEMBERS = "System.Diagnostics.CodeAnalysis.SetsRequiredMembersAttribute";

type InitializerSyntax = Syntax.ConstructorInitializerSyntax | Syntax.PrimaryConstructorBaseTypeSyntax;

function initializerOf(declaration: Syntax.SyntaxNode): InitializerSyntax | undefined {
  if (declaration.kind === SyntaxKind.PrimaryConstructorBaseType) return declaration;
  return declaration.kind === SyntaxKind.ConstructorDeclaration ? declaration.initializer : undefined;
}

export function initializerArgumentsOf(declaration: Syntax.SyntaxNode): Syntax.ArgumentListSyntax | undefined {
  return initializerOf(declaration)?.argumentList;
}

export function bindConstructorInitializer(
  method: MethodSymbol,
  declaration: Syntax.SyntaxNode,
  scope: Scope,
  sink: Sink,
): BoundExpression | undefined {
  const syntax = initializerOf(declaration);
  const isBodiless = declaration.kind === SyntaxKind.ConstructorDeclaration && !declaration.body && !declaration.expressionBody;
  if (isBodiless && !syntax) return undefined;
  const site = siteOf(method, declaration, syntax);
  const call = bindCall(method, declaration, scope, sink);
  const callee = call?.kind === BoundKind.Call ? call.method : undefined;
  const callsThis = syntax?.kind === SyntaxKind.ThisConstructorInitializer;

  if (isCopyConstructor(method)) {
    if (callee ? !isBaseOfCopy(callee, callsThis) : !syntax && method.containingType!.baseType?.has(Flags.Record))
      sink.report(Errors.CopyConstructorMustCallBase, site);
  } else if (
    !method.has(Flags.PrimaryConstructor) &&
    method.containingType!.constructors.some((other) => other.has(Flags.PrimaryConstructor))
  ) {
    if (!callsThis) sink.report(Errors.MustCallPrimaryConstructor, site);
  }
  // With a type that was not found, the choice among the constructors is a guess.
  if (!callee || (scope.env.holes && takesUnknownType(callee))) return call;
  if (callee === method) sink.report(Errors.ConstructorCallsItself, site, method);
  else if (callsThis && closesCycle(method, callee, scope)) sink.report(Errors.ConstructorCycle, syntax, method);
  if (callee.findAttribute(SETS_REQUIRED_MEMBERS) && !method.findAttribute(SETS_REQUIRED_MEMBERS)) {
    sink.report(Errors.MustSetRequiredMembers, site);
  }
  return call;
}

function siteOf(method: MethodSymbol, declaration: Syntax.SyntaxNode, syntax: InitializerSyntax | undefined): Site {
  if (syntax) return syntax.kind === SyntaxKind.PrimaryConstructorBaseType ? syntax.argumentList : syntax.thisOrBaseKeyword;
  return "identifier" in declaration && declaration.identifier ? declaration.identifier : (method.locations.at(0) ?? declaration);
}

function bindCall(method: MethodSymbol, declaration: Syntax.SyntaxNode, outer: Scope, sink: Sink): BoundExpression | undefined {
  const syntax = initializerOf(declaration);
  const type = method.containingType!;
  const isBase = syntax?.kind !== SyntaxKind.ThisConstructorInitializer;
  const target = isBase ? (type.typeKind === TypeKind.Class ? type.baseType : undefined) : type;
  if (!syntax && (!target || target.isError)) return undefined;

  const scope = outer.withFlags(ScopeFlags.ConstructorInitializer);
  const site = siteOf(method, declaration, syntax);
  const args = bindArguments(syntax?.argumentList, scope, sink);
  if (!target || target.isError) {
    if (!target && syntax?.kind === SyntaxKind.BaseConstructorInitializer) {
      sink.report(type.isValueType ? Errors.StructCallsBase : Errors.ObjectCallsBase, method.locations.at(0) ?? site, type);
    }
    return badExpression(syntax ?? declaration, scope, recoverArguments(args, [], scope, sink));
  }
  const receiver = new BoundThis(syntax ?? declaration, target, isBase).asImplicit();
  const call = resolveCall(receiver, target, args, site, scope, !syntax && type.hasUnknownParts ? sink.withDoubt(true) : sink);
  call.isImplicit = !syntax;
  return call;
}

function resolveCall(
  receiver: BoundThis,
  target: NamedTypeSymbol,
  args: BoundArgument[],
  site: Site,
  scope: Scope,
  sink: Sink,
): BoundExpression {
  const { syntax } = receiver;
  const isLate = hasDynamicArgument(args) && applicableMembers(target.constructors, args, scope).length > 1;
  const result = resolveMember(target.constructors, args, receiver, site, scope, isLate ? DISCARD : sink);
  if (isLate || (result.member && hasDynamicArgument(args))) sink.report(Errors.DynamicConstructorInitializer, site);
  if (!result.member) return badExpression(syntax, scope, result.args, result.failure, result.candidates);
  return new BoundCall(syntax, receiver, result.member, result.args, result.isExpanded, false);
}

function isCopyConstructor({ parameters, containingType: type }: MethodSymbol): boolean {
  return type !== undefined && type.has(Flags.Record) && !type.isValueType && parameters.length === 1 && sameType(parameters[0].type, type);
}

function isBaseOfCopy(callee: MethodSymbol, callsThis: boolean): boolean {
  const base = callee.containingType!;
  return !callsThis && (base.special === SpecialType.Object || !base.has(Flags.Record) || isCopyConstructor(callee));
}

/** `A() : this(1)` and `A(int) : this()`. The last constructor of the cycle reports it. */
function closesCycle(method: MethodSymbol, first: MethodSymbol, scope: Scope): boolean {
  const seen = new Set<MethodSymbol>();
  const position = method.declarations[0].start;
  for (let next: MethodSymbol | undefined = first; next && !seen.has(next);) {
    if (next === method) return true;
    seen.add(next);
    const declaration: Syntax.SyntaxNode | undefined = next.declarations.at(0);
    const syntax = declaration && initializerOf(declaration);
    if (!declaration || syntax?.kind !== SyntaxKind.ThisConstructorInitializer || declaration.start > position) return false;
    const inner = withExpressionVariables(syntax.argumentList, enterFunction(next, declaration, false, scope));
    const call = bindCall(next, declaration, inner, DISCARD);
    next = call?.kind === BoundKind.Call ? call.method : undefined;
  }
  return false;
}
