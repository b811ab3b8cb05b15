/**
 * The one forward walk over a body. An analysis supplies the state and overrides the steps that matter to it. The walk is
 * repeated until the states at loop heads and labels settle, so an analysis drops what it has found in `beginPass`.
 */

import { BoundKind } from "../bound/base";
import type { BoundBody, BoundLambda } from "../bound/functions";
import type { BoundExpression, BoundNode, BoundStatement } from "../bound/nodes";
import { checkpoint } from "../../symbols/cancellation";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxNode } from "../../syntax/nodes";
import { ExpressionWalker } from "./expression-walker";
import type { Branch, FlowState } from "./states";
import type * as Statements from "../bound/statements";

export abstract class FlowWalker<State extends FlowState<State>> extends ExpressionWalker<State> {
  /**
   * Inside a `try` statement: all that may hold at some point of it. An analysis in which a step can make things worse
   * (a variable becomes null) applies that step here too, since an exception may follow it at once.
   */
  protected anywhereInTry: State | undefined = undefined;
  /** By the syntax of a loop or label: what has come back to it from further down. */
  private returning: Map<SyntaxNode, State> | undefined = undefined;
  /** By the syntax of a label: the state with which it was passed. */
  private passed: Map<SyntaxNode, State> | undefined = undefined;

  private isStale = false;

  /** Forgets the findings of any earlier pass, and gives the state at the start of the code. */
  protected abstract beginPass(): State;

  /** For an analysis that uses `anywhereInTry`: a reachable state that changes nothing when it is joined to another. */
  protected harmlessState(): State | undefined {
    return undefined;
  }

  /** Walks until nothing changes. Leaves the state at the end of the code, and returns the ways out before the end. */
  protected walk(code: BoundBody | BoundStatement): readonly Branch<State>[] {
    do {
      checkpoint();
      if (this.isStale) this.returning = undefined;
      this.needsAnotherPass = this.isStale = false;
      this.branches = [];
      this.passed = undefined;
      this.state = this.beginPass();
      if (code.kind === BoundKind.Body) this.visitBody(code);
      else this.visitStatement(code);
    } while (this.needsAnotherPass as boolean);
    return this.branches;
  }

  /** Asks for another pass that keeps none of the states of this one. */
  protected startOver(): void {
    this.needsAnotherPass = this.isStale = true;
  }

  protected visitBody({ constructorInitializer, code }: BoundBody): void {
    if (constructorInitializer) this.visitValue(constructorInitializer);
    if (code) this.visitPart(code);
  }

  protected override visitPart(node: BoundNode): void {
    if (isStatementNode(node)) this.visitStatement(node);
    else super.visitPart(node);
  }

  /** Walks the body of a lambda or local function from the current state. Leaves the state at its end, and returns its other exits. */
  protected walkFunction(body: Statements.BoundBlock): readonly Branch<State>[] {
    const outer = this.branches;
    const exits: Branch<State>[] = (this.branches = []);
    this.visitStatement(body);
    this.branches = outer;
    return exits;
  }

  /** By default a lambda sees the state where it is written, and changes nothing. */
  protected visitLambda(node: BoundLambda): void {
    const outer = this.switchTo(this.state.clone());
    this.walkFunction(node.body);
    this.state = outer;
  }

  /** A declaration does not run. */
  protected visitLocalFunction(_node: Statements.BoundLocalFunction): void {}

  protected visitDeclarator(node: Statements.BoundDeclarator): void {
    if (node.initializer) this.visitValue(node.initializer);
  }

  /** The operand of `return` or `yield return`. */
  protected visitResult(value: BoundExpression, _node: Statements.BoundReturn | Statements.BoundYield): void {
    this.visitValue(value);
  }

  /** Gives the loop's variables their values, at the start of each round. */
  protected visitForEachTarget({ target }: Statements.BoundForEach): void {
    if (target.kind === BoundKind.Deconstruction) return this.visitValue(target);
    this.enter(target);
    this.assign(target, undefined);
    this.leave(target);
  }

  /** Runs before the filter and the block. */
  protected visitCatchVariable(_node: Statements.BoundCatch): void {}

  /** Called at each labeled statement and switch section, once the jumps to it have arrived. */
  protected visitLabel(_node: Statements.BoundLabeled | Statements.BoundSwitchSection): void {}

  /** The state is that at the end of the section's statements. */
  protected leaveSection(_section: Statements.BoundSwitchSection, _isLast: boolean): void {}

  protected visitStatement(node: BoundStatement): void {
    this.enter(node);
    this.visitStatementKind(node);
    this.leave(node);
  }

  private visitStatementKind(node: BoundStatement): void {
    switch (node.kind) {
      case BoundKind.ExpressionStatement:
        return this.visitValue(node.expression);
      case BoundKind.LocalDeclaration:
        for (const declarator of node.declarators) this.visitDeclarator(declarator);
        return;
      case BoundKind.Block:
        this.visitStatements(node.statements);
        return this.returnToLabels(node.statements);
      case BoundKind.If:
        return this.visitIf(node);
      case BoundKind.Return:
        if (node.value) this.visitResult(node.value, node);
        return this.branch(node, undefined);
      case BoundKind.Yield:
        if (!node.value) return this.branch(node, undefined);
        this.visitResult(node.value, node);
        this.branches.push({ node, target: undefined, state: this.state.clone() });
        return this.suspend(node);
      case BoundKind.Throw:
        if (node.value) this.visitValue(node.value);
        return this.setUnreachable();
      case BoundKind.Jump:
        if (node.caseValue) this.visitValue(node.caseValue);
        return node.target && this.branch(node, node.target);
      case BoundKind.Labeled:
        this.passLabel(node.syntax);
        this.visitLabel(node);
        return this.visitStatement(node.statement);
      case BoundKind.While:
      case BoundKind.Do:
      case BoundKind.For:
      case BoundKind.ForEach:
        return this.visitLoop(node);
      case BoundKind.Switch:
        return this.visitSwitch(node);
      case BoundKind.Try:
        return this.visitTry(node);
      case BoundKind.LocalFunction:
        return this.visitLocalFunction(node);
      default:
        return this.visitChildren(node);
    }
  }

  protected visitStatements(statements: readonly BoundStatement[]): void {
    for (const statement of statements) this.visitStatement(statement);
  }

  /** `else if` may go on a thousand times, so the chain is walked in a loop. */
  private visitIf(first: Statements.BoundIf): void {
    const chain: [Statements.BoundIf, State][] = [];
    for (let node = first; ;) {
      const otherwise = this.visitCondition(node.condition);
      this.visitStatement(node.whenTrue);
      chain.push([node, this.switchTo(otherwise)]);
      const next = node.whenFalse;
      if (next?.kind !== BoundKind.If || !this.state.isReachable) {
        if (next) this.visitStatement(next);
        break;
      }
      this.enter((node = next));
    }
    for (let index = chain.length - 1; index >= 0; index--) {
      this.state.join(chain[index][1]);
      if (index > 0) this.leave(chain[index][0]);
    }
  }

  protected visitLoop(node: Statements.BoundWhile | Statements.BoundDo | Statements.BoundFor | Statements.BoundForEach): void {
    if (node.kind === BoundKind.For) this.visitStatements(node.initializers);
    else if (node.kind === BoundKind.ForEach) this.visitCollection(node);
    const earlier = this.returning?.get(node.syntax);
    if (earlier) this.state.join(earlier);
    const head = this.state.clone();

    let exit: State | undefined;
    if (node.kind === BoundKind.ForEach) {
      if (node.enumeration?.awaiter) this.suspend(node);
      exit = this.state.clone();
      this.visitForEachTarget(node);
    } else if (node.kind !== BoundKind.Do && node.condition) exit = this.visitCondition(node.condition);
    this.visitStatement(node.body);
    this.arrive(node.syntax, SyntaxKind.ContinueStatement);
    if (node.kind === BoundKind.For) this.visitStatements(node.incrementors);
    else if (node.kind === BoundKind.Do) exit = this.visitCondition(node.condition);

    this.comeBack(node.syntax, head, this.switchTo(exit ?? this.unreachable()));
    this.arrive(node.syntax);
  }

  protected visitCollection(node: Statements.BoundForEach): void {
    this.visitValue(node.collection);
  }

  protected visitSwitch(node: Statements.BoundSwitch): void {
    this.visitValue(node.operand);
    const entries = node.sections.map(() => this.unreachable());
    let defaultEntry: State | undefined;
    node.sections.forEach(({ labels }, index) => {
      for (const { pattern, guard, isReachable } of labels) {
        if (pattern) {
          const skipped = isReachable ? undefined : this.switchTo(this.unreachable());
          const unmatched = this.visitCase(pattern, guard, node.operand);
          entries[index].join(this.switchTo(skipped ?? unmatched));
        } else if (isReachable) defaultEntry = entries[index];
      }
    });
    defaultEntry?.join(this.state);
    const end = node.isExhaustive || defaultEntry ? this.unreachable() : this.state;

    node.sections.forEach((section, index) => {
      this.state = entries[index];
      for (const label of section.labels) this.passLabel(label.syntax);
      this.visitLabel(section);
      this.visitStatements(section.statements);
      this.leaveSection(section, index === node.sections.length - 1);
      end.join(this.state);
    });
    for (const section of node.sections) {
      for (const label of section.labels) this.returnTo(label.syntax);
      this.returnToLabels(section.statements);
    }
    this.state = end;
    this.arrive(node.syntax);
  }

  private visitTry(node: Statements.BoundTry): void {
    const firstBranch = this.branches.length;
    const start = this.state.clone();
    this.watching(start, () => this.visitStatement(node.block));
    const end = this.state;
    const beforeFinally = start.clone();
    for (const clause of node.catches) {
      this.state = start.clone();
      this.watching(beforeFinally, () => this.visitCatch(clause));
      end.join(this.state);
    }
    const { finallyBlock } = node;
    if (finallyBlock) {
      const leaving = this.branches.splice(firstBranch);
      const worsened = this.harmlessState();
      this.state = beforeFinally;
      this.watching(worsened, () => this.visitStatement(finallyBlock));
      for (const state of [end, ...leaving.filter((branch) => !isYieldReturn(branch.node)).map((branch) => branch.state)]) {
        state.meet(this.state);
        if (worsened && state.isReachable) state.join(worsened);
      }
      this.branches.push(...leaving);
    }
    this.state = end;
  }

  private visitCatch(node: Statements.BoundCatch): void {
    this.visitCatchVariable(node);
    if (node.filter) this.visitCondition(node.filter);
    this.visitStatement(node.block);
  }

  /** Joins to `result` whatever the analysis puts in `anywhereInTry` during the walk. */
  private watching(result: State | undefined, visit: () => void): void {
    const outer = this.anywhereInTry;
    const inner = (this.anywhereInTry = this.harmlessState());
    visit();
    this.anywhereInTry = outer;
    if (!inner) return;
    if (result?.isReachable) result.join(inner);
    outer?.join(inner);
  }

  private branch(node: BoundNode, target: SyntaxNode | undefined): void {
    this.branches.push({ node, target, state: this.switchTo(this.unreachable()) });
  }

  /** Called for each jump as it reaches its target. */
  protected noteArrival(_branch: Branch<State>): void {}

  /** Joins in the jumps to a target; with `kind`, only those of that kind of statement. */
  private arrive(target: SyntaxNode, kind?: SyntaxKind, state = this.state): void {
    const { branches } = this;
    let kept = 0;
    for (const branch of branches) {
      if (branch.target === target && (kind === undefined || branch.node.syntax.kind === kind)) {
        this.noteArrival(branch);
        state.join(branch.state);
      } else branches[kept++] = branch;
    }
    if (kept < branches.length) branches.length = kept;
  }

  private passLabel(label: SyntaxNode): void {
    this.arrive(label);
    const earlier = this.returning?.get(label);
    if (earlier) this.state.join(earlier);
    (this.passed ??= new Map()).set(label, this.state.clone());
  }

  /** At the end of a block, the jumps that are left for its labels go backwards. */
  private returnToLabels(statements: readonly BoundStatement[]): void {
    if (!this.passed) return;
    for (let statement of statements)
      for (; statement.kind === BoundKind.Labeled; statement = statement.statement) this.returnTo(statement.syntax);
  }

  private returnTo(label: SyntaxNode): void {
    const head = this.passed?.get(label);
    if (!head || !this.branches.some((branch) => branch.target === label)) return;
    const arriving = this.unreachable();
    this.arrive(label, undefined, arriving);
    this.comeBack(label, head, arriving);
  }

  private comeBack(target: SyntaxNode, head: State, arriving: State): void {
    if (!head.join(arriving)) return;
    (this.returning ??= new Map()).set(target, head);
    this.needsAnotherPass = true;
  }
}

export function isStatementNode(node: BoundNode): node is BoundStatement {
  const { kind } = node;
  return (
    kind >= BoundKind.Block &&
    kind <= BoundKind.Fixed &&
    kind !== BoundKind.Declarator &&
    kind !== BoundKind.SwitchSection &&
    kind !== BoundKind.SwitchLabel &&
    kind !== BoundKind.Catch
  );
}

/** It leaves the iterator for a while, and runs no `finally` block. */
const isYieldReturn = (node: BoundNode): boolean => node.kind === BoundKind.Yield && node.value !== undefined;
