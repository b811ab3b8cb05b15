/** Puts the rewritten code of a method where its call stood: as an expression, with statements before it, or as statements. */

import { declaredAnnotations } from "../../../../flow/nullable/analyze";
import type { BodyEffects } from "../../../../semantics/effects/body-effects";
import type { SemanticModel } from "../../../../semantics/semantic-model";
import type { Document } from "../../../../semantics/solution";
import { SymbolKind } from "../../../../symbols/kinds";
import type { MethodSymbol } from "../../../../symbols/members";
import { NONE } from "../../../../symbols/symbol";
import { isAssignmentExpression, isBinaryExpression, isLiteralExpression, skipParentheses } from "../../../../syntax/facts";
import { SyntaxKind } from "../../../../syntax/kind";
import type { ExpressionSyntax, InvocationExpressionSyntax, SyntaxNode } from "../../../../syntax/nodes";
import { Precedence } from "../../../../syntax/precedence";
import type { TextEdit } from "../../../../text/source-text";
import { CodeWriter, type Lines, surrounded } from "../../../editing/code-writer";
import { encloses, replacing } from "../../../editing/edit-set";
import { fitted, namesWithin, tightnessOf } from "../../../editing/expressions";
import { typeWriterAt } from "../../../editing/naming";
import { anchorAround, bracing, isListed, prepending, returnedTypeAt } from "../../../editing/placement";
import { typeNameIn } from "../../../type-names";
import { ownTypeOf } from "../../values";
import { declaresNames } from "../code/branches";
import { type Code, operandOf } from "../code/conditions";

export interface Callee {
  readonly method: MethodSymbol;
  readonly declaration: SyntaxNode;
  /** Its block, or the expression after `=>`. */
  readonly code: SyntaxNode;
  /** Without the last `return`. */
  readonly statements: readonly SyntaxNode[];
  readonly result: ExpressionSyntax | undefined;
  readonly document: Document;
}

export interface InlinedCall {
  readonly callee: Callee;
  readonly call: InvocationExpressionSyntax;
  readonly model: SemanticModel;
  /** Of the caller's body. */
  readonly effects: BodyEffects | undefined;
  readonly calleeEffects: BodyEffects | undefined;
  /** The edits of the callee's text. */
  readonly rewrites: readonly TextEdit[];
  /** The declarations that hold the receiver and the arguments. */
  readonly locals: readonly string[];
  freshName(stem: string): string;
}

function linesOf({ rewrites, callee }: InlinedCall, first: SyntaxNode, last = first): Lines {
  const span = { start: first.start, end: last.end };
  const inner = rewrites.filter((edit) => encloses(span, edit)).sort((left, right) => left.start - right.start || left.end - right.end);
  return new CodeWriter(callee.document).linesOf(span, inner);
}

/** A string says why there is no place for it. */
export function placeInlined(inlined: InlinedCall, method: MethodSymbol): TextEdit[] | string {
  const { call, model, callee, effects } = inlined;
  const { statements, result } = callee;
  const writer = new CodeWriter(model.compilation.project.solution.documentOf(model.tree)!);
  const lines = [...inlined.locals, ...(statements.length > 0 ? linesOf(inlined, statements[0], statements.at(-1)) : NONE)];
  const anchor = anchorAround(call);
  const isBody = anchor === call || (anchor?.kind === SyntaxKind.ArrowExpressionClause && anchor.expression === call);
  if (call.parent!.kind === SyntaxKind.ExpressionStatement) return replacingStatement(inlined, call.parent, lines, writer);
  if (!result || (isBody && returnedTypeAt(call, model)?.isVoid && !isStatementExpression(result)))
    return "the call is not a statement of its own";

  const calleeModel = callee.document.model;
  const bare = skipParentheses(result);
  const text = writer.join(linesOf(inlined, bare), writer.indentationAt(call.start));
  const isRewritten = inlined.rewrites.some((edit) => encloses(edit, bare));
  const plain = { text, tightness: isRewritten && !/^[\w@.]+$/.test(text) ? Precedence.Assignment : tightnessOf(bare) };
  const needsCast = !method.type.isVoid && ownTypeOf(bare, calleeModel) !== callee.method.type;
  const code = needsCast ? cast(plain, typeWriterAt(call, model)(method.type, declaredAnnotations(method))) : plain;
  const aliasing = effects!.aliasingOf(call);
  if (aliasing && (aliasing.mayWrite || aliasing.escapes)) return "its result is a copy, which the code goes on to change";
  const mayBeConstant =
    isLiteralExpression(bare) ||
    !namesWithin(bare).some(
      (name) => calleeModel.constantOf(name) === undefined && calleeModel.symbolOf(name)?.kind !== SymbolKind.Parameter,
    );
  if (mayBeConstant && isOperand(call) && model.typeInfo(call).convertedType !== method.type)
    return "its result would be a constant, which converts in other ways";
  const edits = [replacing(call, fitted(code.text, code.tightness, call))];
  if (lines.length === 0) return edits;
  const start = anchor?.kind === SyntaxKind.ArrowExpressionClause ? anchor.expression : anchor;
  const endsLate = statements.some((each) => each.kind === SyntaxKind.LocalDeclarationStatement && each.usingKeyword);
  if (!start || endsLate || anchor!.parent!.kind === SyntaxKind.LabeledStatement || effects!.hazardOfHoisting(call, start, false))
    return "there is no place for the statements that it needs";
  return prepending(anchor!, lines, edits, model, writer);
}

function replacingStatement(inlined: InlinedCall, statement: SyntaxNode, lines: Lines, writer: CodeWriter): TextEdit[] {
  const { result, statements, document } = inlined.callee;
  const isIdle = result && inlined.calleeEffects!.ofConverted(result).canBeDropped && inlined.callee.method.parameters.length === 0;
  const isConverted = result && document.model.typeInfo(result).conversion?.isUserDefined;
  const prefix =
    !result || (isStatementExpression(result) && !isConverted)
      ? ""
      : `${typeNameIn(inlined.callee.method.type, inlined.model.scopeOf(statement))} ${inlined.freshName("unused")} = `;
  const all = [...lines, ...(result && !isIdle ? surrounded(prefix, linesOf(inlined, skipParentheses(result)), ";") : NONE)];
  if (all.length === 0 && isListed(statement)) return [writer.removing(statement)];
  const endsLate = statements.some((each) => each.kind === SyntaxKind.LocalDeclarationStatement && each.usingKeyword);
  const isLone = statements.length === 0 && inlined.locals.length === 0 && all.length > 0 && prefix === "";
  const needsBraces =
    endsLate || (!isListed(statement) && !isLone) || (statement.parent!.kind !== SyntaxKind.Block && declaresNames(statements));
  if (needsBraces && !isListed(statement)) return [bracing(statement, all, writer)];
  return [
    replacing(statement, writer.join(needsBraces ? ["{", ...writer.indented(all), "}"] : all, writer.indentationAt(statement.start))),
  ];
}

export const cast = (code: Code, type: string): Code => ({
  text: `(${type})${/^[-+&*^[]/.test(code.text) ? `(${code.text})` : operandOf(code, Precedence.Unary)}`,
  tightness: Precedence.Unary,
});

export function isOperand({ parent }: SyntaxNode): boolean {
  return parent!.kind === SyntaxKind.ParenthesizedExpression
    ? isOperand(parent)
    : isBinaryExpression(parent!) || parent!.kind === SyntaxKind.ConditionalExpression;
}

function isStatementExpression(expression: ExpressionSyntax): boolean {
  const node = skipParentheses(expression);
  if (node.kind === SyntaxKind.ConditionalAccessExpression) return isStatementExpression(node.whenNotNull);
  const kinds = [
    SyntaxKind.InvocationExpression,
    SyntaxKind.ObjectCreationExpression,
    SyntaxKind.PreIncrementExpression,
    SyntaxKind.PreDecrementExpression,
    SyntaxKind.PostIncrementExpression,
    SyntaxKind.PostDecrementExpression,
  ];
  return kinds.includes(node.kind) || isAssignmentExpression(node);
}
