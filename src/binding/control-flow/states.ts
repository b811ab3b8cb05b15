/** What a forward analysis carries from one point of the code to the next, and how paths part and meet. */

import type { SyntaxNode } from "../../syntax/nodes";
import type { BoundNode } from "../bound/nodes";

/** What is known at one point. States are mutable: whoever keeps one for later keeps a clone. */
export interface FlowState<State> {
  readonly isReachable: boolean;
  clone(): State;
  /** Keeps what holds whichever of two paths was taken. Says whether this state changed. */
  join(other: State): boolean;
  /** Adds what holds in `other`, as when a `finally` block has run too. Unreachable if either is. */
  meet(other: State): void;
}

/** A path that left by a jump, `return` or `yield`, and has not arrived yet. */
export interface Branch<State> {
  readonly node: BoundNode;
  /** The syntax of the loop, switch or label. Undefined for a way out of the function. */
  readonly target: SyntaxNode | undefined;
  readonly state: State;
}

/** The first and last node of a stretch of code that an analysis wants to hear about. */
export interface RegionBounds {
  readonly first: BoundNode;
  readonly last: BoundNode;
}

export abstract class StateKeeper<State extends FlowState<State>> {
  /** After a condition, this is the state when it is true. */
  protected state!: State;
  /** Defined only right after a condition: the state when it is false. */
  protected whenFalse: State | undefined = undefined;
  protected branches: Branch<State>[] = [];
  protected region: RegionBounds | undefined = undefined;
  /** Set it when something that was already walked must be walked again. */
  protected needsAnotherPass = false;

  /** The state of code that nothing reaches. Joining it to another changes nothing. */
  protected abstract unreachable(): State;

  protected enterRegion(): void {}

  protected leaveRegion(): void {}

  protected enter(node: BoundNode): void {
    if (node === this.region?.first) this.enterRegion();
  }

  protected leave(node: BoundNode): void {
    if (node === this.region?.last) this.leaveRegion();
  }

  setConditional(whenTrue: State, whenFalse: State): void {
    this.state = whenTrue;
    this.whenFalse = whenFalse;
  }

  /** Forgets which way a condition went. */
  unsplit(): void {
    if (!this.whenFalse) return;
    this.state.join(this.whenFalse);
    this.whenFalse = undefined;
  }

  /** Goes on along the path where the condition is true, and returns the other path's state. */
  protected takeWhenFalse(): State {
    const state = this.whenFalse ?? this.state.clone();
    this.whenFalse = undefined;
    return state;
  }

  negate(): void {
    if (this.whenFalse) this.setConditional(this.whenFalse, this.state);
  }

  /** Goes on with another state, and returns the current one. */
  switchTo(state: State): State {
    this.unsplit();
    const previous = this.state;
    this.state = state;
    return previous;
  }

  setUnreachable(): void {
    this.switchTo(this.unreachable());
  }
}
