/** Puts the value of a local in place of its uses, and removes the local. */

import { lookupName } from "../../../binding/lookup/names";
import { LookupFlags } from "../../../binding/lookup/result";
import { DISCARD } from "../../../diagnostics/diagnostic";
import { accessIn, standaloneOf } from "../../../semantics/name-syntax";
import type { SemanticModel } from "../../../semantics/semantic-model";
import { Flags, RefKind, SymbolKind } from "../../../symbols/kinds";
import type { CodeSymbol } from "../../../symbols/symbol";
import type { TypeSymbol } from "../../../symbols/types";
import { isAssignmentExpression, isSimpleName, isStatement, skipParentheses } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { ancestors, findAncestor, isWithin, nextToken } from "../../../syntax/navigation";
import type {
  ExpressionSyntax,
  LocalDeclarationStatementSyntax,
  SimpleNameSyntax,
  SyntaxNode,
  VariableDeclaratorSyntax,
} from "../../../syntax/nodes";
import { Precedence } from "../../../syntax/precedence";
import { textOf } from "../../../syntax/tree";
import type { TextEdit } from "../../../text/source-text";
import { type CodeWriter, type Lines, surrounded } from "../../editing/code-writer";
import { holdsDirective } from "../../editing/comments";
import { encloses, inserting, replacing } from "../../editing/edit-set";
import { fitted, isFunction, keepingInferredName, namesWithin, tightnessOf } from "../../editing/expressions";
import { isSpeakable } from "../../editing/naming";
import { anchorAround, isListed } from "../../editing/placement";
import { typeNameIn } from "../../type-names";
import type { ActionContext, Plan, Refactoring } from "../action";
import { arityOfName } from "../names";
import {
  designationsIn,
  effectsWithin,
  isAliased,
  isAlwaysEvaluatedOnce,
  isInExpressionTree,
  isWritten,
  mayChangeInPlace,
  ownTypeOf,
  usesOfLocal,
} from "../values";

interface Inlining {
  readonly statement: LocalDeclarationStatementSyntax;
  readonly declarator: VariableDeclaratorSyntax;
  readonly value: ExpressionSyntax;
  readonly type: TypeSymbol;
  readonly uses: readonly SimpleNameSyntax[];
}

export const inlineLocal: Refactoring = {
  name: "inline-local",
  kind: "refactor.inline",
  offer(context) {
    const inlining = inliningAt(context);
    if (!inlining || !keepsValue(inlining, context.model)) return [];
    const title = `Inline '${inlining.declarator.identifier.text}'`;
    return [{ title, caution: cautionFor(inlining, context.model), plan: () => plan(inlining, context) }];
  },
};

/** With the caret on the declaration's name, or on a use. */
function inliningAt({ model, node, span }: ActionContext): Inlining | undefined {
  const isOnName = node.kind === SyntaxKind.VariableDeclarator && encloses(node.identifier, span);
  const local = isOnName ? model.declaredSymbol(node) : node.kind === SyntaxKind.IdentifierName ? model.symbolOf(node) : undefined;
  if (local?.kind !== SymbolKind.Local || local.refKind !== RefKind.None || !local.type || local.type.containsError) return undefined;
  const [declarator] = local.declarations;
  const statement = declarator.parent!.parent;
  if (declarator.kind !== SyntaxKind.VariableDeclarator || statement?.kind !== SyntaxKind.LocalDeclarationStatement) return undefined;
  if (!declarator.initializer || statement.usingKeyword || !isListed(statement)) return undefined;
  const uses = usesOfLocal(local, model);
  return uses.length > 0 ? { statement, declarator, value: declarator.initializer.value, type: local.type, uses } : undefined;
}

/** Whether the expression would give each use what the local holds there. */
function keepsValue({ statement, value, type, uses }: Inlining, model: SemanticModel): boolean {
  const needsVariable = (use: SimpleNameSyntax): boolean =>
    accessIn(use) !== "read" ||
    isWithin(use, value) ||
    isAliased(use, model) ||
    (use.parent!.kind === SyntaxKind.Argument && use.parent.refKindKeyword !== undefined);
  if (uses.some(needsVariable) || holdsDirective(model.tree, statement.parent!)) return false;
  const declares = designationsIn(value).length > 0;
  const isOnStack = /^stackalloc\b/.test(textOf(value));
  if (declares || isOnStack || (!isSpeakable(type) && ownTypeOf(value, model) !== type)) return false;
  const hasIdentity = effectsWithin(value).length > 0 || isFunction(value);
  if (hasIdentity && (uses.length > 1 || isRepeated(uses[0], statement))) return false;
  if (model.constantOf(value) === undefined && uses.some((use) => isInExpressionTree(use, model))) return false;
  return namesWithin(value).every((name) => standaloneOf(name) !== name || staysTheSame(name, value, uses, model));
}

const isRepeated = (use: SyntaxNode, declaration: SyntaxNode): boolean =>
  ancestors(use).some((outer) => outer.start > declaration.start && repeats(outer, use));

function repeats(outer: SyntaxNode, use: SyntaxNode): boolean {
  if (outer.kind === SyntaxKind.ForEachStatement || outer.kind === SyntaxKind.ForEachVariableStatement)
    return isWithin(use, outer.statement);
  const isLoop =
    outer.kind === SyntaxKind.ForStatement || outer.kind === SyntaxKind.WhileStatement || outer.kind === SyntaxKind.DoStatement;
  return isLoop || isFunction(outer) || outer.kind === SyntaxKind.QueryBody;
}

/** A name of the value must not be hidden at a use, nor be assigned on the way there. */
function staysTheSame(name: SimpleNameSyntax, value: SyntaxNode, uses: readonly SyntaxNode[], model: SemanticModel): boolean {
  const { text } = name.identifier;
  const lookedUpAt = (place: SyntaxNode): CodeSymbol | undefined =>
    lookupName(text, arityOfName(name), model.scopeOf(place), LookupFlags.None, DISCARD).symbols.at(0)?.definition;
  const meant = lookedUpAt(value.parent!);
  if (uses.some((use) => lookedUpAt(use) !== meant)) return false;
  const list = findAncestor(value, isStatement)!.parent!;
  const block = list.kind === SyntaxKind.Block ? list : list.parent!;
  const lastStatement = ancestors(uses.at(-1)!).findLast((outer) => outer.start > value.end && isStatement(outer)) ?? uses.at(-1)!;
  const isDeferred = uses.some((use) => ancestors(use).some((outer) => outer.start > value.end && isFunction(outer)));
  const isOnTheWay = (other: SimpleNameSyntax): boolean => {
    const isAssignedAfter = isAssignmentExpression(other.parent!) && other.parent.parent === lastStatement;
    return other.start > value.end && (isDeferred || (other.start < lastStatement.end && !isAssignedAfter));
  };
  return !namesWithin(block).some(
    (other) => other.identifier.text === text && isOnTheWay(other) && (isWritten(other) || mayChangeInPlace(other, model)),
  );
}

const CHECKING = [SyntaxKind.CheckedStatement, SyntaxKind.UncheckedStatement, SyntaxKind.CheckedExpression, SyntaxKind.UncheckedExpression];

/** What reads a field, or has an effect, may depend on when it is evaluated. */
function cautionFor({ statement, value, uses }: Inlining, model: SemanticModel): string | undefined {
  const checkingAt = (place: SyntaxNode) => findAncestor(place, ({ kind }) => CHECKING.includes(kind));
  const isPlain = isSimpleName(value) || model.constantOf(value) !== undefined;
  if (!isPlain && uses.some((use) => checkingAt(use) !== checkingAt(statement))) return "Overflow may then be checked differently.";
  const readsState = (name: SimpleNameSyntax): boolean => {
    const symbol = model.symbolOf(name);
    return symbol?.kind === SymbolKind.Property || (symbol?.kind === SymbolKind.Field && !symbol.has(Flags.Const | Flags.ReadOnly));
  };
  const hasEffects = effectsWithin(value).length > 0;
  if (!hasEffects && !textOf(value).includes("[") && !namesWithin(value).some(readsState)) return undefined;
  if (uses.some((use) => isRepeated(use, statement))) return "The expression is then evaluated anew each time.";
  const last = uses.at(-1)!;
  const anchor = anchorAround(last)!;
  const isNext = anchor.start === nextToken(statement)?.start && isAlwaysEvaluatedOnce(last, anchor);
  const passesEffects = effectsWithin(statement.parent!.kind === SyntaxKind.Block ? statement.parent : statement.parent!.parent!).some(
    (effect) => effect.start > value.end && effect.end <= last.start,
  );
  return passesEffects || (hasEffects && !isNext) ? "The expression is then evaluated later, or not at all." : undefined;
}

function plan(inlining: Inlining, { model, writer }: ActionContext): Plan {
  const { lines, tightness } = codeOf(inlining, model, writer);
  const edits = inlining.uses.flatMap((use) => [
    ...keepingInferredName(use, model),
    replacing(use, fitted(writer.join(lines, writer.indentationAt(use.start)), tightness, use)),
  ]);
  return { edits: [removalOf(inlining, writer), ...edits] };
}

/** The conversion to the local's type is kept: `double d = 1;` gives `(double)1`. */
function codeOf({ value, type }: Inlining, model: SemanticModel, writer: CodeWriter): { lines: Lines; tightness: Precedence } {
  const bare = skipParentheses(value);
  const lines = writer.linesOf(bare);
  if (ownTypeOf(value, model) === type) return { lines, tightness: tightnessOf(bare) };
  const name = typeNameIn(type, model.scopeOf(value));
  if (bare.kind === SyntaxKind.ArrayInitializerExpression)
    return { lines: surrounded(`new ${name} `, lines, ""), tightness: Precedence.Primary };
  if (bare.kind === SyntaxKind.ImplicitObjectCreationExpression && !type.nullableUnderlying)
    return { lines: writer.linesOf(bare, [inserting(bare.newKeyword.end, ` ${name}`)]), tightness: Precedence.Primary };
  const isLoose = tightnessOf(bare) < Precedence.Unary || /^[-+&*^[]/.test(lines[0]);
  return { lines: surrounded(`(${name})${isLoose ? "(" : ""}`, lines, isLoose ? ")" : ""), tightness: Precedence.Unary };
}

function removalOf({ statement, declarator }: Inlining, writer: CodeWriter): TextEdit {
  const { variables } = statement.declaration;
  const index = variables.indexOf(declarator);
  if (variables.length === 1) return writer.removing(statement);
  return replacing(
    index === 0 ? { start: declarator.start, end: variables[1].start } : { start: variables[index - 1].end, end: declarator.end },
    "",
  );
}
