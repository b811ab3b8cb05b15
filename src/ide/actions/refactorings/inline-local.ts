/** Puts the value of a local in place of its uses, and removes the local. */

import { lookupName } from "../../../binding/lookup/names";
import { LookupFlags } from "../../../binding/lookup/result";
import { DISCARD } from "../../../diagnostics/diagnostic";
import { type BodyEffects, effectsAround, type Hazard } from "../../../semantics/effects/body-effects";
import { Effect, Variable } from "../../../semantics/effects/effects";
import { accessIn, standaloneOf, simpleNameOf } from "../../../syntax/name-syntax";
import type { SemanticModel } from "../../../semantics/semantic-model";
import { RefKind, SymbolKind, SpecialType } from "../../../symbols/kinds";
import type { CodeSymbol } from "../../../symbols/symbol";
import type { TypeSymbol } from "../../../symbols/types";
import { isStatement, skipParentheses, isLiteralExpression } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { findAncestor, isWithin } from "../../../syntax/navigation";
import type {
  ExpressionSyntax,
  LocalDeclarationStatementSyntax,
  SimpleNameSyntax,
  SyntaxNode,
  VariableDeclaratorSyntax,
} from "../../../syntax/nodes";
import { Precedence } from "../../../syntax/precedence";
import { textOf } from "../../../syntax/tree";
import { type CodeWriter, type Lines, surrounded } from "../../editing/code-writer";
import { removingVariable } from "../../editing/declarations";
import { encloses, inserting, replacing, touches } from "../../editing/edit-set";
import { fitted, keepingInferredName, namesWithin, tightnessOf, isInKeptExpressionTree } from "../../editing/expressions";
import { isSpeakable } from "../../editing/naming";
import { isListed } from "../../editing/placement";
import { typeNameIn } from "../../type-names";
import type { ActionContext, Plan, Refactoring } from "../action";
import { arityOfName } from "../names";
import { designationsIn, ownTypeOf, usesOfLocal, CAUTIONS, checkingAt } from "../values";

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
    const effects = inlining && effectsAround(inlining.value, context.model);
    if (!effects || !canDoWithout(inlining, effects, context.model)) return [];
    const hazard = effects.hazardOfDelaying(inlining.value, inlining.uses);
    if (hazard && isSureToDiffer(hazard, inlining, effects)) return [];
    const title = `Inline '${inlining.declarator.identifier.text}'`;
    const caution = hazard ? CAUTIONS[hazard] : cautionOfIdentity(inlining, effects, context.model);
    const mayOverflow = effects.mayOverflow(inlining.value);
    return [{ title, caution, plan: () => STYLES.map((style) => plan(inlining, style, mayOverflow, context)) }];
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

/** Whether each use only needs a value, and the expression can be written there. */
function canDoWithout({ statement, value, type, uses }: Inlining, effects: BodyEffects, model: SemanticModel): boolean {
  const needsVariable = (use: SimpleNameSyntax): boolean =>
    accessIn(use) !== "read" ||
    isWithin(use, value) ||
    effects.changesInPlace(use) ||
    effects.aliasingOf(use)?.escapes === true ||
    (use.parent!.kind === SyntaxKind.Argument && use.parent.refKindKeyword !== undefined);
  const block = statement.parent!.kind === SyntaxKind.Block ? statement.parent : statement.parent!.parent!;
  const hasHiddenCode = model.tree.notes.disabledSpans.some((span) => span.start > statement.start && touches(span, block));
  if (uses.some(needsVariable) || hasHiddenCode || designationsIn(value).length > 0) return false;
  if (effects.ofConverted(value).has(Effect.UsesStack) || (!isSpeakable(type) && ownTypeOf(value, model) !== type)) return false;
  const lookedUpAt = (name: SimpleNameSyntax, place: SyntaxNode): CodeSymbol | undefined =>
    lookupName(name.identifier.text, arityOfName(name), model.scopeOf(place), LookupFlags.None, DISCARD).symbols.at(0)?.definition;
  const isHidden = (name: SimpleNameSyntax): boolean => uses.some((use) => lookedUpAt(name, use) !== lookedUpAt(name, value.parent!));
  return !namesWithin(value).some((name) => standaloneOf(name) === name && isHidden(name));
}

/** Nobody means to inline a copy of a variable that is then assigned, nor to make an object or a change several times. */
function isSureToDiffer(hazard: Hazard, { value }: Inlining, effects: BodyEffects): boolean {
  const own = effects.of(value);
  if (hazard === "repeated") return !own.canBeRepeated && !isReadOfMember(value);
  return hazard === "changed" && [...own.reads].every((read) => read instanceof Variable);
}

const isReadOfMember = (value: SyntaxNode): boolean =>
  simpleNameOf(value) !== undefined || value.kind === SyntaxKind.ElementAccessExpression;

function cautionOfIdentity({ value, uses }: Inlining, effects: BodyEffects, model: SemanticModel): string | undefined {
  if (uses.some((use) => isInKeptExpressionTree(use, model)))
    return "An expression tree then has the expression in it, and not the variable.";
  const isString = model.typeInfo(value).type?.special === SpecialType.String && !isLiteralExpression(value);
  const isComparedAsObject = (use: SyntaxNode): boolean => {
    const statement = findAncestor(use, isStatement)!;
    const head = model.tree.text.slice(statement.start, use.end);
    return (
      /ReferenceEquals|\(object\)|\block\b|Intern/.test(head) ||
      (model.typeInfo(use).conversion?.isIdentity === false && /[=!]=/.test(textOf(statement)))
    );
  };
  const hasIdentity = effects.of(value).has(Effect.MakesString) || model.constantOf(value) !== undefined;
  return isString && hasIdentity && uses.some(isComparedAsObject) ? "Equal strings may then be other objects than they were." : undefined;
}

/** The plainest way to write the value comes first. Parentheses keep `a < b, c > (d)` from being a call; a constant may need `unchecked`. */
const STYLES = ["plain", "parenthesized", "unchecked"] as const;

function plan(inlining: Inlining, style: (typeof STYLES)[number], mayOverflow: boolean, { model, writer }: ActionContext): Plan {
  const { lines, tightness } = codeOf(inlining, model, writer);
  const checking = checkingAt(inlining.value, model);
  const edits = inlining.uses.flatMap((use) => {
    const code = writer.join(lines, writer.indentationAt(use.start));
    const keepsChecking = (mayOverflow && checkingAt(use, model) !== checking) || style === "unchecked";
    const written = keepsChecking ? `${checking}(${code})` : style === "plain" ? fitted(code, tightness, use) : `(${code})`;
    return [...keepingInferredName(use, model), replacing(use, written)];
  });
  return { edits: [removingVariable(inlining.declarator, writer), ...edits] };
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
