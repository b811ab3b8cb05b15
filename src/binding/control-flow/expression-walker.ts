/** Walks expressions in the order of evaluation. A method that visits a `bool` may leave the state split. */

import { BoundKind, ExpressionNode } from "../bound/base";
import type { BoundArgument, BoundCall, BoundConditionalAccess } from "../bound/calls";
import { type BoundInterpolatedString } from "../bound/creations";
import type { BoundDeconstruction, BoundLambda } from "../bound/functions";
import { type BoundExpression, type BoundNode, type BoundPattern, forEachBoundChild, walkBound } from "../bound/nodes";
import {
  BinaryOperator,
  type BoundAssignment,
  type BoundBinary,
  type BoundCoalesce,
  type BoundConditional,
  type BoundConversion,
  UnaryOperator,
} from "../bound/operators";
import type { BoundIsPattern, BoundSwitchExpression } from "../bound/patterns";
import { isEquality, isShortCircuit } from "../operators/names";
import { RefKind, SpecialType } from "../../symbols/kinds";
import { conditionalAccessIn, isKnownNull, keepsNullness, matchesNull, testedBoolean } from "./conditions";
import { type FlowState, StateKeeper } from "./states";

export abstract class ExpressionWalker<State extends FlowState<State>> extends StateKeeper<State> {
  /** Left by `visitConditionalAccess`: the state where the receivers were not null. */
  private whenNotNull: State | undefined = undefined;

  protected abstract visitLambda(node: BoundLambda): void;

  /** `target` now holds `value`. There is no value for an `out` argument, a pattern variable or the like. */
  protected assign(_target: BoundExpression, _value: BoundExpression | undefined): void {}

  /** The function pauses here, at an `await` or a `yield return`. */
  protected suspend(_node: BoundNode): void {}

  protected visit(node: BoundExpression): void {
    this.enter(node);
    this.visitExpression(node);
    this.leave(node);
  }

  /** Visits an expression whose value decides no branch. */
  protected visitValue(node: BoundExpression): void {
    this.visit(node);
    this.unsplit();
  }

  /** Leaves the state where the condition is true, and returns the one where it is false. */
  visitCondition(node: BoundExpression): State {
    this.visit(node);
    return this.branchOn(node);
  }

  /** As `visitCondition`, for a condition that has just been visited. */
  branchOn(node: BoundExpression): State {
    if (node.constant === false) return this.switchTo(this.unreachable());
    if (node.constant === true || !mayBeBoolean(node)) this.unsplit();
    return node.constant === true ? this.unreachable() : this.takeWhenFalse();
  }

  /** An analysis overrides this for the kinds that matter to it, and leaves the rest to `super`. */
  protected visitExpression(node: BoundExpression): void {
    switch (node.kind) {
      case BoundKind.Literal:
      case BoundKind.Local:
      case BoundKind.Parameter:
      case BoundKind.This:
      case BoundKind.TypeExpression:
      case BoundKind.UnboundLambda:
        return;
      case BoundKind.FieldAccess:
      case BoundKind.PropertyAccess:
        return node.receiver && this.visitValue(node.receiver);
      case BoundKind.Call:
        return this.visitCall(node);
      case BoundKind.Conversion:
        return this.visitConversion(node);
      case BoundKind.Binary:
        return this.visitBinary(node);
      case BoundKind.Unary:
        if (node.operator !== UnaryOperator.Not || (node.type.special !== SpecialType.Boolean && !node.type.isError) || node.method)
          return this.visitValue(node.operand);
        return this.setFlipped(this.visitCondition(node.operand));
      case BoundKind.Assignment:
        return this.visitAssignment(node);
      case BoundKind.CompoundAssignment:
        this.visitValue(node.left);
        this.visitValue(node.right);
        return this.assign(node.left, node);
      case BoundKind.Increment:
        this.visitValue(node.operand);
        return this.assign(node.operand, node);
      case BoundKind.Deconstruction:
        return this.visitDeconstruction(node);
      case BoundKind.Coalesce:
        return this.visitCoalesce(node);
      case BoundKind.Conditional:
        return this.visitConditional(node);
      case BoundKind.ConditionalAccess:
        return this.visitConditionalAccess(node);
      case BoundKind.IsPattern:
        return this.visitIsPattern(node);
      case BoundKind.TypeTest: {
        const whenNotNull = this.visitNullTested(node.operand);
        this.unsplit();
        return whenNotNull && !node.isAs ? this.setConditional(whenNotNull, this.state) : undefined;
      }
      case BoundKind.SwitchExpression:
        return this.visitSwitchExpression(node);
      case BoundKind.ThrowExpression:
        this.visitValue(node.operand);
        return this.setUnreachable();
      case BoundKind.Lambda:
        return this.visitLambda(node);
      case BoundKind.ObjectCreation:
        this.visitArguments(node.args);
        return node.initializer && this.visitValue(node.initializer);
      case BoundKind.IndexerAccess:
      case BoundKind.Dynamic:
        if (node.receiver) this.visitValue(node.receiver);
        this.visitArguments(node.args);
        return node.kind === BoundKind.Dynamic && node.initializer ? this.visitValue(node.initializer) : undefined;
      case BoundKind.TypedReference:
        return this.visitArguments(node.args);
      case BoundKind.ImplicitIndexerAccess:
        this.visitValue(node.receiver);
        return this.visitValue(node.argument);
      case BoundKind.Await:
        this.visitValue(node.operand);
        return this.suspend(node);
      case BoundKind.InterpolatedString:
        return this.visitHoles(node);
      case BoundKind.NameOf:
        return this.visitUnevaluated(node.argument);
      default:
        return this.visitChildren(node);
    }
  }

  /** A handler may decline, in its constructor or after any part, and then the holes that are left are not evaluated. */
  private visitHoles({ holes, handlerCalls }: BoundInterpolatedString): void {
    const [creation, firstAppend] = [handlerCalls.at(0), handlerCalls.at(1)];
    const declinesAtOnce = creation?.kind === BoundKind.ObjectCreation && creation.args.at(-1)?.refKind === RefKind.Out;
    const declinesLater = firstAppend?.type?.special === SpecialType.Boolean;
    let skipped: State | undefined;
    for (const hole of holes) {
      if (declinesAtOnce || (declinesLater && hole.syntax !== firstAppend.syntax)) (skipped ??= this.unreachable()).join(this.state);
      this.visitChildren(hole);
    }
    if (skipped) this.state.join(skipped);
  }

  private setFlipped(whenFalse: State): void {
    this.setConditional(whenFalse, this.state);
  }

  protected visitChildren(node: BoundNode): void {
    forEachBoundChild(node, (child) => this.visitPart(child));
  }

  /** Any child of an expression. Those of a failed binding can be of any kind. */
  protected visitPart(node: BoundNode): void {
    if (node.kind === BoundKind.Argument) this.visitArguments([node]);
    else if (isExpressionNode(node)) this.visitValue(node);
    else this.visitChildren(node);
  }

  /** Code that is bound but never runs, as in `nameof(x)`. */
  protected visitUnevaluated(node: BoundExpression): void {
    const state = this.switchTo(this.unreachable());
    this.visitValue(node);
    this.state = state;
  }

  /** Evaluates what it takes to find the place that an assignment writes: `a` and `i` in `a[i] = 1`. */
  protected visitTarget(node: BoundExpression): void {
    this.enter(node);
    if (node.kind === BoundKind.Tuple) for (const element of node.elements) this.visitTarget(element);
    else if (node.kind === BoundKind.ElementAccess && node.receiver.type?.isValueType) {
      this.visitTarget(node.receiver);
      for (const index of node.indices) this.visitValue(index);
    } else if (!this.isPlainVariable(node)) this.visitExpression(node);
    else if (node.kind === BoundKind.FieldAccess && node.receiver) {
      if (node.receiver.type?.isValueType && !node.field.isStatic) this.visitTarget(node.receiver);
      else this.visitValue(node.receiver);
    } else if (node.kind === BoundKind.EventAccess && node.receiver) this.visitValue(node.receiver);
    this.unsplit();
    this.leave(node);
  }

  /** Whether writing it reads nothing of it. */
  protected isPlainVariable({ kind }: BoundExpression): boolean {
    return (
      kind === BoundKind.Local ||
      kind === BoundKind.Parameter ||
      kind === BoundKind.This ||
      kind === BoundKind.FieldAccess ||
      kind === BoundKind.EventAccess
    );
  }

  protected visitAssignment(node: BoundAssignment): void {
    if (node.right.kind === BoundKind.Initializer) return this.visitChildren(node);
    this.visitTarget(node.left);
    this.visitValue(node.right);
    this.assign(node.left, node.right);
  }

  protected visitDeconstruction(node: BoundDeconstruction): void {
    this.visitTarget(node.left);
    this.visitValue(node.right);
    this.assignEach(node.left);
  }

  private assignEach(target: BoundExpression): void {
    if (target.kind !== BoundKind.Tuple) this.assign(target, undefined);
    else for (const element of target.elements) this.assignEach(element);
  }

  /** `a.B().C()...` may be thousands long, so the calls are visited in a loop, from the innermost out. */
  protected visitCall(node: BoundCall): void {
    let inner = this.previousCallOf(node);
    if (!inner) return this.finishCall(node, false);
    const chain = [node];
    for (; inner; inner = this.previousCallOf(inner)) {
      this.enter(inner);
      chain.push(inner);
    }
    for (let index = chain.length - 1; index >= 0; index--) {
      this.finishCall(chain[index], index < chain.length - 1);
      if (index > 0) this.leave(chain[index]);
    }
  }

  private previousCallOf(node: BoundCall): BoundCall | undefined {
    let receiver = node.invokedAsExtension ? node.args.at(0)?.value : node.receiver;
    if (receiver?.kind === BoundKind.Conversion && !this.region) receiver = receiver.operand;
    return receiver?.kind === BoundKind.Call ? receiver : undefined;
  }

  /** Visits the receiver, unless that has been done, and the arguments. */
  protected finishCall(node: BoundCall, hasReceiver: boolean): void {
    if (node.receiver && !hasReceiver) this.visitValue(node.receiver);
    this.visitArguments(hasReceiver && node.invokedAsExtension ? node.args.slice(1) : node.args);
  }

  /** `out` and `ref` arguments are written once all have been evaluated. */
  protected visitArguments(args: readonly BoundArgument[]): void {
    let writes = false;
    for (const { value, refKind } of args) {
      if (refKind === RefKind.Out) this.visitTarget(value);
      else this.visitValue(value);
      writes ||= refKind === RefKind.Out || refKind === RefKind.Ref;
    }
    if (writes) for (const argument of args) this.assignArgument(argument);
  }

  protected assignArgument({ value, refKind }: BoundArgument): void {
    if (refKind === RefKind.Out || refKind === RefKind.Ref) this.assign(value, undefined);
  }

  protected visitConversion(node: BoundConversion): void {
    if (node.conversion.isUserDefined) this.visitValue(node.operand);
    else this.visit(node.operand);
  }

  /** A chain leans left and may be thousands long. `visitRightOperand` finishes each link. */
  protected visitBinary(node: BoundBinary): void {
    const chain = [node];
    let left = node.left;
    for (; left.kind === BoundKind.Binary; left = left.left) {
      this.enter(left);
      chain.push(left);
    }
    this.visit(left);
    for (let index = chain.length - 1; index >= 0; index--) {
      this.visitRightOperand(chain[index]);
      if (index > 0) this.leave(chain[index]);
    }
  }

  /** The left operand has been visited, and may have split the state. */
  protected visitRightOperand(node: BoundBinary): void {
    if (isShortCircuit(node.operator)) return this.visitShortCircuit(node);
    if (isEquality(node.operator) && (!node.method || node.isLifted) && node.type.special === SpecialType.Boolean) {
      this.visitEqualityOperand(node);
      if (node.operator === BinaryOperator.NotEqual) this.negate();
    } else {
      this.unsplit();
      this.visitValue(node.right);
    }
  }

  visitShortCircuit(node: BoundBinary): void {
    const leftFalse = this.branchOn(node.left);
    if (node.operator === BinaryOperator.ConditionalAnd) {
      leftFalse.join(this.visitCondition(node.right));
      this.whenFalse = leftFalse;
    } else {
      const leftTrue = this.switchTo(leftFalse);
      const rightFalse = this.visitCondition(node.right);
      this.state.join(leftTrue);
      this.whenFalse = rightFalse;
    }
    if (!mayBeBoolean(node)) this.unsplit();
  }

  /** `a?.M(out x) == true` and `(b && M(out x)) == true` are true only where `x` was assigned. Leaves the state for `==`. */
  private visitEqualityOperand({ left, right }: BoundBinary): void {
    const leftNotNull = conditionalAccessIn(left) && this.whenNotNull;
    if (this.whenFalse && typeof right.constant === "boolean") {
      const whenFalse = this.takeWhenFalse();
      this.visitValue(right);
      return right.constant ? this.setConditional(this.state, whenFalse) : this.setFlipped(whenFalse);
    }
    this.unsplit();
    const rightNotNull = this.visitNullTested(right);
    if (this.whenFalse && typeof left.constant === "boolean") return left.constant ? undefined : this.negate();
    this.unsplit();
    if (leftNotNull && isKnownNull(right) !== undefined) leftNotNull.meet(this.state);
    const whenNotNull = leftNotNull ?? rightNotNull;
    const isNull = whenNotNull && isKnownNull(leftNotNull ? right : left);
    if (!whenNotNull || isNull === undefined) return;
    if (isNull) this.setConditional(this.state, whenNotNull);
    else this.setConditional(whenNotNull, this.state);
  }

  /** Visits an operand. If it is `a?.b`, returns the state where `b` was evaluated. */
  private visitNullTested(node: BoundExpression): State | undefined {
    this.whenNotNull = undefined;
    this.visit(node);
    return conditionalAccessIn(node) && this.whenNotNull;
  }

  protected visitConditionalAccess(node: BoundConditionalAccess): void {
    const receiverNotNull = this.visitNullTested(node.receiver);
    this.unsplit();
    const isNull = node.receiver.constant === undefined ? undefined : node.receiver.constant === null;
    const skipped = isNull === false ? this.unreachable() : this.state.clone();
    if (isNull) this.setUnreachable();
    else if (receiverNotNull) this.state = receiverNotNull;
    const innerNotNull = this.visitNullTested(node.access);
    this.unsplit();
    skipped.join(this.state);
    this.whenNotNull = innerNotNull ?? this.state;
    this.state = skipped;
  }

  protected visitCoalesce(node: BoundCoalesce): void {
    const whenNotNull = this.visitNullTested(node.left);
    this.unsplit();
    if (node.left.constant === null) return this.visit(node.right);
    const skipped = whenNotNull && keepsNullness(node.leftConversion) ? whenNotNull : this.state.clone();
    if (node.left.constant !== undefined) this.setUnreachable();
    if (node.isAssignment) {
      this.visitValue(node.right);
      this.assign(node.left, node);
    } else {
      this.visit(node.right);
      if (typeof node.right.constant === "boolean") this.splitOn(node.right);
    }
    this.state.join(skipped);
    this.whenFalse?.join(skipped);
  }

  private splitOn(node: BoundExpression): void {
    const whenFalse = this.branchOn(node);
    this.whenFalse = whenFalse;
  }

  visitConditional(node: BoundConditional): void {
    const otherwise = this.visitCondition(node.condition);
    if (node.type?.special !== SpecialType.Boolean) {
      this.visitValue(node.whenTrue);
      const first = this.switchTo(otherwise);
      this.visitValue(node.whenFalse);
      this.state.join(first);
      return;
    }
    const firstFalse = this.visitCondition(node.whenTrue);
    const firstTrue = this.switchTo(otherwise);
    firstFalse.join(this.visitCondition(node.whenFalse));
    this.state.join(firstTrue);
    this.whenFalse = firstFalse;
  }

  protected visitIsPattern(node: BoundIsPattern): void {
    let { pattern } = node;
    let isNegated = false;
    for (; pattern.kind === BoundKind.NotPattern; pattern = pattern.pattern) isNegated = !isNegated;

    const whenNotNull = this.visitNullTested(node.operand);
    const tested = this.whenFalse && testedBoolean(pattern);
    if (tested === undefined) this.unsplit();
    else if (!tested) this.negate();
    if (whenNotNull && matchesNull(pattern)) this.setConditional(this.state, whenNotNull);
    else if (whenNotNull) this.setConditional(whenNotNull, this.state);

    const known = this.whenFalse;
    this.whenFalse = undefined;
    const unmatched = this.visitPattern(pattern, node.operand);
    const outcome = node.knownResult === undefined ? undefined : node.knownResult !== isNegated;
    if (outcome === false) this.setConditional(this.unreachable(), unmatched);
    else this.whenFalse = outcome ? this.unreachable() : (known ?? unmatched);
    if (isNegated) this.negate();
  }

  /** Leaves the state where the operand, which has been visited, matches; returns the one where it does not. */
  protected visitPattern(pattern: BoundPattern, _operand: BoundExpression): State {
    const unmatched = this.state.clone();
    if (pattern.kind === BoundKind.ConstantPattern) this.visitValue(pattern.value);
    else {
      walkBound(pattern, (part) => {
        if (part.kind === BoundKind.ConstantPattern || part.kind === BoundKind.RelationalPattern) this.visitValue(part.value);
        else if (part.kind === BoundKind.Local && part.isDeclaration) this.assignDeclared(part);
        else return true;
        return false;
      });
    }
    return unmatched;
  }

  private assignDeclared(variable: BoundExpression): void {
    this.enter(variable);
    this.assign(variable, undefined);
    this.leave(variable);
  }

  /** A pattern and its `when`. Returns the state in which the next case is tried. */
  protected visitCase(pattern: BoundPattern, guard: BoundExpression | undefined, operand: BoundExpression): State {
    const unmatched = this.visitPattern(pattern, operand);
    if (guard) unmatched.join(this.visitCondition(guard));
    return unmatched;
  }

  protected visitSwitchExpression(node: BoundSwitchExpression): void {
    this.visitValue(node.operand);
    const end = this.unreachable();
    for (const arm of node.arms) {
      const unmatched = this.visitCase(arm.pattern, arm.guard, node.operand);
      this.visitValue(arm.value);
      end.join(this.switchTo(unmatched));
    }
    if (node.arms.length > 0) this.state = end;
  }
}

export const isExpressionNode = (node: BoundNode): node is BoundExpression => node instanceof ExpressionNode;

const mayBeBoolean = ({ type }: BoundExpression): boolean => type?.special === SpecialType.Boolean || type?.isError === true;
