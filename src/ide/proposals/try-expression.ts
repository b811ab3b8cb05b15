/** Rewrites a try expression as a try statement: in place of the statement that holds it, or else in a lambda that is called at once. */

import type * as Syntax from "../../syntax/nodes";
import { BoundKind } from "../../binding/bound/base";
import { type BoundNode, walkBound } from "../../binding/bound/nodes";
import type { BoundSwitchExpression } from "../../binding/bound/patterns";
import { expressionVariablesIn } from "../../binding/statements/expression-variables";
import type { SemanticModel } from "../../semantics/semantic-model";
import { Flags, RefKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import { previousToken } from "../../syntax/navigation";
import { textOf } from "../../syntax/tree";
import type { TextEdit, TextSpan } from "../../text/source-text";
import { typeNameIn } from "../type-names";
import { ClauseWriter } from "./clause-writer";

/** A catch clause, and the value that it gives. Without a value it gives the default. */
interface Catch {
  readonly head: string;
  readonly value: Syntax.ExpressionSyntax | undefined;
}

/** Where the value goes. */
interface Destination {
  /** What the new text replaces. */
  readonly replaced: TextSpan;
  readonly anchor: Syntax.SyntaxNode;
  /** What stands before each value: `return `, `x = `, or nothing when the value is dropped. */
  readonly prefix: string;
  readonly wrap: (writer: ClauseWriter, lines: string[]) => string[];
}

export function lowerTryExpression(
  model: SemanticModel,
  syntax: Syntax.TryExpressionSyntax,
  bound: BoundSwitchExpression,
): TextEdit[] | undefined {
  const type = bound.type!;
  const hasDirectives = model.tree.directives.some(({ start }) => start > syntax.start && start < syntax.end);
  if (hasDirectives || leaksVariable(syntax) || type.toString().includes("<anonymous")) return undefined;
  const destination = statementDestination(model, syntax, type) ?? lambdaDestination(model, syntax, bound);
  if (!destination) return undefined;
  const { replaced, anchor, prefix } = destination;
  const writer = new ClauseWriter(model, anchor);
  const catches = catchesOf(syntax, writer, model);
  const give = (value: Syntax.ExpressionSyntax | undefined): string[] => {
    if (value?.kind === SyntaxKind.ThrowExpression) return [`${textOf(value)};`];
    if (!value) return prefix === "" || prefix === "_ = " ? [] : [`${prefix}default(${writer.typeName(type)});`];
    return [`${prefix}${textOf(value)};`];
  };
  const guards = syntax.catches.flatMap((clause) => ("arms" in clause ? clause.arms.map((arm) => arm.whenClause?.condition) : []));
  const copied = [syntax.expression, ...catches.map(({ value }) => value), ...guards].filter((part) => part !== undefined);
  const holder = replaced === syntax ? syntax : anchor.start === replaced.start ? anchor : syntax.parent!;
  const lines = [
    ...writer.commentsIn(holder, copied),
    ...writer.block("try", ...give(syntax.expression)),
    ...catches.flatMap(({ head, value }) => writer.block(head, ...give(value))),
  ];
  return [{ start: replaced.start, end: replaced.end, newText: writer.join(destination.wrap(writer, lines)) }];
}

/** `try Parse(out var n)` declares `n` for the code after it, which a block would hide. */
function leaksVariable(syntax: Syntax.TryExpressionSyntax): boolean {
  return expressionVariablesIn(syntax) !== undefined;
}

function catchesOf(syntax: Syntax.TryExpressionSyntax, writer: ClauseWriter, model: SemanticModel): Catch[] {
  if (syntax.catches.length === 0)
    return [{ head: `catch (${writer.typeName(model.scopeOf(syntax).core.get(SpecialType.Exception))})`, value: undefined }];
  return syntax.catches.flatMap((clause, index) => {
    if (clause.kind === SyntaxKind.CatchArmsClause) return clause.arms.map(catchOfArm);
    const decisive = syntax.catches.slice(index).find((later) => later.kind !== SyntaxKind.CatchTypesClause || later.fallback);
    const value = decisive?.kind === SyntaxKind.CatchTypesClause ? decisive.fallback : undefined;
    return clause.types.map((type) => ({ head: `catch (${textOf(type)})`, value }));
  });
}

function catchOfArm({ pattern, whenClause, expression }: Syntax.SwitchExpressionArmSyntax): Catch {
  const declared =
    pattern.kind === SyntaxKind.DeclarationPattern
      ? `${textOf(pattern.type)}${pattern.designation.kind === SyntaxKind.DiscardDesignation ? "" : ` ${textOf(pattern.designation)}`}`
      : textOf(pattern);
  return { head: `catch (${declared})${whenClause ? ` when (${textOf(whenClause.condition)})` : ""}`, value: expression };
}

/** Where the value is converted on its way, a conversion that throws would be caught too, so only the same type will do. */
function statementDestination(model: SemanticModel, syntax: Syntax.TryExpressionSyntax, type: TypeSymbol): Destination | undefined {
  const parent = syntax.parent!;
  const inPlace = (anchor: Syntax.SyntaxNode, prefix: string, ...before: string[]): Destination => ({
    replaced: anchor,
    anchor,
    prefix,
    wrap: (_, lines) => [...before, ...lines],
  });
  if (model.typeInfo(syntax).convertedType !== type) return undefined;
  switch (parent.kind) {
    case SyntaxKind.ReturnStatement:
      return inPlace(parent, "return ");
    case SyntaxKind.ExpressionStatement:
      return inPlace(parent, type.isVoid ? "" : "_ = ");
    case SyntaxKind.SimpleAssignmentExpression: {
      const target = model.symbolOf(parent.left)?.kind;
      const isVariable =
        parent.left.kind === SyntaxKind.IdentifierName &&
        (target === SymbolKind.Local || target === SymbolKind.Parameter || target === SymbolKind.Field);
      return isVariable && parent.parent?.kind === SyntaxKind.ExpressionStatement
        ? inPlace(parent.parent, `${textOf(parent.left)} = `)
        : undefined;
    }
    case SyntaxKind.EqualsValueClause: {
      const statement = parent.parent?.parent?.parent;
      if (statement?.kind !== SyntaxKind.LocalDeclarationStatement || statement.usingKeyword || statement.declaration.variables.length > 1)
        return undefined;
      const written = statement.declaration.type;
      const name = textOf(statement.declaration.variables[0].identifier);
      const isInferred = written.kind === SyntaxKind.IdentifierName && written.isVar;
      return inPlace(statement, `${name} = `, `${isInferred ? typeNameIn(type, model.scopeOf(statement)) : textOf(written)} ${name};`);
    }
    case SyntaxKind.ArrowExpressionClause:
      return bodyDestination(model, parent, type);
    default:
      return undefined;
  }
}

function bodyDestination(model: SemanticModel, arrow: Syntax.ArrowExpressionClauseSyntax, type: TypeSymbol): Destination {
  const owner = arrow.parent!;
  const isGetter = owner.kind === SyntaxKind.PropertyDeclaration || owner.kind === SyntaxKind.IndexerDeclaration;
  const method = model.scopeOf(arrow.expression).function?.symbol;
  const isBareTask = method?.has(Flags.Async) === true && method.type.kind === SymbolKind.NamedType && method.type.arity === 0;
  const dropsValue = isBareTask || method?.type.isVoid;
  const previous = previousToken(arrow)!.end;
  return {
    replaced: { start: model.tree.text.slice(previous, arrow.start).trim() === "" ? previous : arrow.start, end: owner.end },
    anchor: owner,
    prefix: type.isVoid ? "" : dropsValue ? "_ = " : "return ",
    wrap: (writer, lines) => writer.block("", ...(isGetter ? writer.block("get", ...lines) : lines)),
  };
}

function lambdaDestination(
  model: SemanticModel,
  syntax: Syntax.TryExpressionSyntax,
  bound: BoundSwitchExpression,
): Destination | undefined {
  const type = bound.type!;
  let awaits = false;
  let canCapture = !type.mayBeRefLike && !type.isPointer;
  walkBound(bound, (node) => {
    awaits ||= node.kind === BoundKind.Await;
    canCapture &&= isCapturable(node);
    return node.kind !== BoundKind.Lambda;
  });
  if (!canCapture) return undefined;
  const value = typeNameIn(type, model.scopeOf(syntax));
  const task = `System.Threading.Tasks.Task${type.isVoid ? "" : `<${value}>`}`;
  const delegate = awaits ? `System.Func<${task}>` : type.isVoid ? "System.Action" : `System.Func<${value}>`;
  return {
    replaced: syntax,
    anchor: syntax,
    prefix: type.isVoid ? "" : "return ",
    wrap(writer, lines) {
      const body = writer.block(`${awaits ? "await " : ""}new ${delegate}(${awaits ? "async " : ""}() =>`, ...lines);
      return [...body.slice(0, -1), "})()"];
    },
  };
}

/** A lambda cannot use a `ref`, a span, or the `this` of a struct. */
function isCapturable(node: BoundNode): boolean {
  if (node.kind === BoundKind.This) return !node.type?.isValueType;

  if (node.kind !== BoundKind.Local && node.kind !== BoundKind.Parameter) return true;
  return (node.kind === BoundKind.Local ? node.local : node.parameter).refKind === RefKind.None && !node.type?.mayBeRefLike;
}
