/** What the fixers of the SDK's rules share. Each is found by its rule's code, and asks the rule again what it saw. */

import { BoundKind } from "../../../binding/bound/base";
import type { BoundBody } from "../../../binding/bound/functions";
import type { BoundExpression, BoundNode } from "../../../binding/bound/nodes";
import { DISCARD } from "../../../diagnostics/diagnostic";
import { RuleBody } from "../../../rules/body";
import type { BoundOfKind } from "../../../rules/rule";
import { withParentheses } from "../../../rules/support/code";
import type { NullTest } from "../../../rules/support/null-tests";
import { type BodyEffects, effectsAround } from "../../../semantics/effects/body-effects";
import { Effects } from "../../../semantics/effects/effects";
import { withWrappers } from "../../../syntax/name-syntax";
import { NONE } from "../../../symbols/symbol";
import { isIdentifierPart } from "../../../syntax/characters";
import { isExpression, skipParentheses } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import type { LanguageVersion } from "../../../syntax/language-version";
import { findNode } from "../../../syntax/navigation";
import type { SyntaxNode } from "../../../syntax/nodes";
import { Precedence } from "../../../syntax/precedence";
import { textOf } from "../../../syntax/tree";
import type { TextEdit, TextSpan } from "../../../text/source-text";
import type { CodeWriter, Lines } from "../../editing/code-writer";
import { encloses, replacing } from "../../editing/edit-set";
import { fitted, tightnessOf } from "../../editing/expressions";
import type { ActionContext, Fixer, Plan } from "../action";
import { hasInactiveCodeAround, INACTIVE_CODE } from "./inactive-code";

export interface RuleFix {
  readonly code: string;
  readonly title: string;
  /** Whether the edited expressions are meant to bind to something else, such as another overload. */
  readonly redefines?: boolean;
  /** One that holds at every place. Whoever asks for fix-all accepts it. */
  readonly caution?: string;
  /** Whether it moves or removes code, so that it rests on all of the member around it. */
  readonly restsOnMember?: boolean;
  /** Undefined where this place has no safe fix. */
  plan(site: FixSite): Plan | Plan["edits"] | DeferredPlan | undefined;
}

/** For edits that take a search of the solution, which is spared when only fixes without a caution are wanted. */
export interface DeferredPlan {
  readonly caution: string | undefined;
  later(): Plan | string;
}

/** Its name, for fix-all, is the rule's code. */
export function ruleFixer({ code, title, redefines, caution, restsOnMember, plan }: RuleFix): Fixer {
  return {
    name: code,
    codes: [code],
    offer(context, finding) {
      const site = new FixSite(context, finding);
      const planned = plan(site);
      if (!planned) return NONE;
      const own: Plan | DeferredPlan = "caution" in planned || "edits" in planned ? planned : { edits: planned };
      const here = own.caution ?? (restsOnMember && hasInactiveCodeAround(site.node, context.document) ? INACTIVE_CODE : undefined);
      if (context.settings.skipsCautions && (caution ?? here)) return NONE;
      const whole = (): Plan | string => {
        const made = "later" in own ? own.later() : own;
        return typeof made === "string" ? made : { redefines, ...made, caution: here ?? made.caution };
      };
      return [{ title, caution, plan: whole }];
    },
  };
}

const bodies = new WeakMap<BoundNode, RuleBody>();
const bodyEffects = new WeakMap<RuleBody, BodyEffects>();

/** The place of a report. */
export class FixSite {
  readonly writer: CodeWriter;
  /** The innermost node that covers the report. */
  readonly node: SyntaxNode;

  constructor(
    readonly context: ActionContext,
    readonly span: TextSpan,
  ) {
    this.writer = context.writer;
    this.node = findNode(context.tree.root, span.start, span.end);
  }

  /** The body around it, as the rule saw it. */
  get body(): RuleBody {
    const { model, tree, document } = this.context;
    const root = model.bodyAt(this.node)!.root as BoundBody;
    let body = bodies.get(root);
    if (!body) bodies.set(root, (body = new RuleBody(root, tree, document.project.editorConfig.propertiesOf(tree.path), DISCARD)));
    return body;
  }

  get effects(): BodyEffects {
    const { body } = this;
    let effects = bodyEffects.get(body);
    if (!effects) bodyEffects.set(body, (effects = effectsAround(this.node, this.context.model)!));
    return effects;
  }

  effectsOf(value: BoundExpression): Effects {
    return value.constant !== undefined || value.kind === BoundKind.This ? new Effects() : this.effects.of(value.syntax);
  }

  /** For a fix that evaluates these once, where the code had them twice. */
  cautionForMerging(...values: BoundExpression[]): string | undefined {
    const isSteady = values.every((value) => this.effectsOf(value).canBeRepeated);
    return isSteady ? undefined : "The expression is then evaluated once, where it was evaluated twice.";
  }

  /** For a fix that makes one of a test for null and a use. */
  cautionForTest({ operand, isUserDefined }: NullTest): string | undefined {
    const { type } = operand;
    const isOfSystem = type?.definition.declarations.length === 0 && type.containingNamespace?.fullName.startsWith("System");
    return isUserDefined && !isOfSystem ? "The type's own '==' is then no longer called." : this.cautionForMerging(operand);
  }

  /** The innermost bound node of one of these kinds that covers the report. */
  bound<Kind extends BoundKind>(...kinds: Kind[]): BoundOfKind<Kind> | undefined {
    if (this.context.model.bodyAt(this.node)?.root?.kind !== BoundKind.Body) return undefined;
    const isAround = ({ kind, syntax }: BoundNode): boolean => kinds.includes(kind as Kind) && encloses(syntax, this.span);
    return this.body.nodes.findLast(isAround) as BoundOfKind<Kind> | undefined;
  }

  supports(version: LanguageVersion): boolean {
    return this.context.tree.options.languageVersion >= version;
  }

  /** Puts an expression in place of another, in parentheses only where it needs them. */
  replace(place: SyntaxNode, code: string, tightness = Precedence.Primary): TextEdit {
    const outer = withParentheses(place);
    const isBare = outer !== place && tightness === Precedence.Primary && outer.parent!.kind !== SyntaxKind.CastExpression;
    const target = isBare ? outer : place;
    const text = fitted(code, tightness, target);
    const followsWord = isIdentifierPart(this.context.tree.text.charCodeAt(target.start - 1) || 0) && /^[\w@]/.test(text);
    return replacing(target, followsWord ? ` ${text}` : text);
  }

  /** Lines in place of a span, indented like its own line. */
  rewrite(span: TextSpan, lines: Lines): TextEdit {
    return replacing(span, this.writer.join(lines, this.writer.indentationAt(span.start)));
  }
}

export const between = (start: number, end: number): TextSpan => ({ start, end });

/** With the parentheses and the `!` that binding leaves out. */
export function writtenAs({ syntax }: { syntax: SyntaxNode }): SyntaxNode {
  return withWrappers(syntax);
}

/** Its text, in parentheses if it binds more loosely than that. */
export function operandText(node: SyntaxNode, tightness: Precedence): string {
  const inner = isExpression(node) ? skipParentheses(node) : node;
  return tightnessOf(inner) < tightness ? `(${textOf(inner)})` : textOf(inner);
}

export function negationOf(condition: SyntaxNode): string {
  const inner = isExpression(condition) ? skipParentheses(condition) : condition;
  return inner.kind === SyntaxKind.LogicalNotExpression ? textOf(inner.operand) : `!${operandText(inner, Precedence.Unary)}`;
}
