/** Patterns that look inside a value: by position, as in `(0, var y)`, and by property, as in `{ Length: > 0 }`. */

import * as Errors from "../../diagnostics/catalogue/patterns";
import { NoGetter } from "../../diagnostics/catalogue/variables";
import { Sink } from "../../diagnostics/diagnostic";
import { SpecialType, SymbolKind } from "../../symbols/kinds";
import type { FieldSymbol, MethodSymbol, PropertySymbol } from "../../symbols/members";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import { textOf } from "../../syntax/tree";
import { BoundKind, Failure } from "../bound/base";
import { BoundPlaceholder } from "../bound/names";
import type { BoundPattern } from "../bound/nodes";
import { BoundRecursivePattern, BoundSubpattern } from "../bound/patterns";
import { findDeconstruct } from "../deconstruction/deconstruct-method";
import { accessMember } from "../expressions/member-access";
import { checkValue, Use } from "../expressions/value-checks";
import { reportNotFound } from "../lookup/failures";
import { lookupMember } from "../lookup/members";
import { LookupFlags } from "../lookup/result";
import { bindType } from "../lookup/types";
import { checkUse } from "../lookup/uses";
import { resolveExtensionProperty } from "../overloads/extension-members";
import type { Scope } from "../scope";
import { bindPattern, bindPatternVariable, bindVarDesignation, checkPatternType } from "./pattern";
import type * as Syntax from "../../syntax/nodes";

/** How a value comes apart by position. Through `ITuple`, the parts are objects without symbols. */
interface Positions {
  readonly types: readonly TypeSymbol[];
  readonly members: readonly CodeSymbol[];
  readonly method: MethodSymbol | undefined;
}

export function bindRecursivePattern(syntax: Syntax.RecursivePatternSyntax, input: TypeSymbol, scope: Scope, sink: Sink): BoundPattern {
  const { positionalPatternClause: positional, propertyPatternClause: properties } = syntax;
  let type = syntax.type ? bindType(syntax.type, scope, sink) : input.stripped;
  let isValid = syntax.type ? checkPatternType(syntax.type, input, type, scope, sink) : !input.isError;
  if (!syntax.type && input.isPointer) {
    sink.report(Errors.PatternOnPointer, syntax);
    [type, isValid] = [scope.core.unknown, false];
  }
  const mayUseITuple = !syntax.type && !properties && !syntax.designation;
  const positions = positional && findPositions(type, positional.subpatterns.length, positional, mayUseITuple, scope, sink);
  return new BoundRecursivePattern(
    syntax,
    input,
    type,
    positions?.method,
    positional?.subpatterns.map((subpattern, index) => bindPositional(subpattern, index, type, positions, scope, sink)),
    properties?.subpatterns.map((subpattern) => bindProperty(subpattern, type, scope, sink)),
    bindPatternVariable(syntax.designation, type, scope, sink),
  ).withErrors(!isValid || (positional !== undefined && !positions));
}

/** `var (x, y)` */
export function bindPositionalDesignation(
  syntax: Syntax.SyntaxNode,
  designation: Syntax.ParenthesizedVariableDesignationSyntax,
  input: TypeSymbol,
  scope: Scope,
  sink: Sink,
): BoundPattern {
  const positions = findPositions(input.stripped, designation.variables.length, designation, true, scope, sink);
  const subpatterns = designation.variables.map((variable, index) => {
    const pattern = bindVarDesignation(variable, variable, positions?.types[index] ?? scope.core.unknown, scope, sink);
    return new BoundSubpattern(variable, positions?.members.slice(index, index + 1) ?? NONE, pattern).asImplicit();
  });
  return new BoundRecursivePattern(syntax, input, input.stripped, positions?.method, subpatterns, undefined, undefined).withErrors(
    !positions,
  );
}

function findPositions(
  type: TypeSymbol,
  count: number,
  syntax: Syntax.SyntaxNode,
  mayUseITuple: boolean,
  scope: Scope,
  sink: Sink,
): Positions | undefined {
  if (type.isError) return undefined;
  const types = type.tupleTypes ?? (type === scope.core.named("System.ValueTuple") ? NONE : undefined);
  if (types && type.kind === SymbolKind.NamedType) {
    if (types.length !== count) {
      sink.report(Errors.TupleSubpatternCount, syntax, type, types.length, count);
      return undefined;
    }
    return { types, members: types.flatMap((_, index) => type.membersNamed(`Item${index + 1}`).slice(0, 1)), method: undefined };
  }
  const trial = new Sink();
  const found = findDeconstruct(type.isDynamic ? type.canonical : type, count, syntax, scope, trial);
  if (!found && mayUseITuple && mayBeITuple(type))
    return { types: new Array<TypeSymbol>(count).fill(scope.core.object), members: NONE, method: undefined };
  sink.absorb(trial);
  return found && { types: found.parts.map((part) => part.type), members: found.parts, method: found.method };
}

function mayBeITuple(type: TypeSymbol): boolean {
  if (type.core.get(SpecialType.ITuple).isError) return false;
  const isITuple = ({ special }: TypeSymbol): boolean => special === SpecialType.ITuple;
  return type.canonical.special === SpecialType.Object || isITuple(type) || type.allInterfaces.some(isITuple);
}

function bindPositional(
  syntax: Syntax.SubpatternSyntax,
  index: number,
  type: TypeSymbol,
  positions: Positions | undefined,
  scope: Scope,
  sink: Sink,
): BoundSubpattern {
  let member = positions?.members.at(index);
  const name = syntax.nameColon?.name;
  if (syntax.expressionColon && !name) sink.report(Errors.BadSubpatternName, syntax.expressionColon.expression);
  if (name && positions) {
    const { text } = name.identifier;
    const element = type.kind === SymbolKind.NamedType && !positions.method ? type.membersNamed(text).at(0) : undefined;
    if (!member) sink.report(Errors.NameInITuplePattern, syntax.nameColon);
    else if (element?.kind === SymbolKind.Field && element.tupleIndex === index) member = element;
    else if (member.name !== text)
      sink.report(positions.method ? Errors.DeconstructSubpatternName : Errors.TupleSubpatternName, name, text, member.name);
  }
  return new BoundSubpattern(
    syntax,
    member ? [member] : NONE,
    bindPattern(syntax.pattern, positions?.types[index] ?? scope.core.unknown, scope, sink),
  );
}

function bindProperty(syntax: Syntax.SubpatternSyntax, container: TypeSymbol, scope: Scope, sink: Sink): BoundSubpattern {
  const path = syntax.expressionColon && namesOf(syntax.expressionColon.expression);
  if (!syntax.expressionColon) {
    if (!container.isError && !syntax.pattern.isMissing) sink.report(Errors.SubpatternNeedsName, syntax.pattern, textOf(syntax.pattern));
  } else if (!path) {
    sink.report(Errors.BadSubpatternName, syntax.expressionColon.expression);
  }
  const members: CodeSymbol[] = [];
  let type: TypeSymbol = path ? container : scope.core.unknown;
  for (const name of path ?? NONE) {
    const member = type.isError ? undefined : findMember(type.stripped, name, scope, sink);
    if (member) members.push(member);
    type = member?.type ?? scope.core.unknown;
  }
  return new BoundSubpattern(syntax, members, bindPattern(syntax.pattern, type, scope, sink));
}

/** `A`, `B` and `C` for `A.B.C`. */
function namesOf(syntax: Syntax.ExpressionSyntax): Syntax.IdentifierNameSyntax[] | undefined {
  if (syntax.kind === SyntaxKind.IdentifierName) return [syntax];
  if (syntax.kind !== SyntaxKind.SimpleMemberAccessExpression || syntax.name.kind !== SyntaxKind.IdentifierName) return undefined;
  return namesOf(syntax.expression)?.concat(syntax.name);
}

function findMember(
  container: TypeSymbol,
  name: Syntax.IdentifierNameSyntax,
  scope: Scope,
  sink: Sink,
): FieldSymbol | PropertySymbol | undefined {
  const { text } = name.identifier;
  if (name.isMissing) return undefined;
  const type = container.isDynamic ? container.canonical : container;
  const receiver = new BoundPlaceholder(name, type).asImplicit();
  if (lookupMember(type, text, 0, scope, LookupFlags.None, type).failure === Failure.NotFound) {
    const extension = resolveExtensionProperty(receiver, text, name, scope, sink);
    if (!extension) reportNotFound(text, name, type, "expression", scope, sink);
    else if (extension.property) checkUse(extension.property, name, scope, sink);
    return extension?.property;
  }
  const access = accessMember(receiver, text, [], name, name, scope, sink, false);
  if (access.kind === BoundKind.FieldAccess) return access.field;
  if (access.kind === BoundKind.PropertyAccess) {
    checkValue(access, Use.Read, scope, sink);
    return access.property;
  }
  if (!access.hasErrors) sink.report(NoGetter, name, text);
  return undefined;
}
