/** Which statements can run: unreachable code, missing returns and switch sections that fall through. */

import { BoundKind } from "../binding/bound/base";
import type { BoundExpression, BoundNode, BoundStatement } from "../binding/bound/nodes";
import { UnaryOperator } from "../binding/bound/operators";
import type { BoundBlock, BoundLabeled, BoundSwitchSection } from "../binding/bound/statements";
import { isShortCircuit } from "../binding/operators/names";
import { FallsOutOfSwitch, FallsThrough, UnreachableCode } from "../diagnostics/catalogue/flow";
import { Sink } from "../diagnostics/diagnostic";
import { firstToken } from "../syntax/navigation";
import { textOf } from "../syntax/tree";
import { FlowWalker } from "./walker/flow-walker";
import type { FlowState } from "./walker/states";

export class Liveness implements FlowState<Liveness> {
  constructor(
    public isReachable: boolean,
    /** One warning covers a whole stretch of dead code. */
    public isReported: boolean,
  ) {}

  clone(): Liveness {
    return new Liveness(this.isReachable, this.isReported);
  }

  join(other: Liveness): boolean {
    const wasReachable = this.isReachable;
    this.isReachable ||= other.isReachable;
    this.isReported &&= other.isReported;
    return wasReachable !== this.isReachable;
  }

  meet(other: Liveness): void {
    this.isReachable &&= other.isReachable;
    this.isReported &&= other.isReported;
  }
}

/** It walks one function, and of its expressions only those that decide a branch. */
export class ReachabilityWalker extends FlowWalker<Liveness> {
  private findings = new Sink();

  /** Says whether the end of the code can be reached. */
  check(code: BoundStatement, sink: Sink | undefined): boolean {
    this.walk(code);
    sink?.absorb(this.findings);
    return this.state.isReachable;
  }

  protected beginPass(): Liveness {
    if (this.findings.diagnostics.length > 0) this.findings = new Sink();
    return new Liveness(true, false);
  }

  protected unreachable(): Liveness {
    return new Liveness(false, this.state.isReported);
  }

  protected override visitExpression(node: BoundExpression): void {
    if (!this.skips(node)) super.visitExpression(node);
  }

  protected skips(node: BoundExpression): boolean {
    return !decidesBranch(node);
  }

  protected override visitStatement(node: BoundStatement): void {
    if (!this.state.isReachable && !isHarmlessWhenDead(node)) this.reportDead(node);
    super.visitStatement(node);
  }

  protected override visitLabel(node: BoundLabeled): void {
    if (!this.state.isReachable) this.reportDead(node);
  }

  protected override leaveSection({ labels }: BoundSwitchSection, isLast: boolean): void {
    const label = labels.at(-1)?.syntax;
    if (label && this.state.isReachable) this.findings.report(isLast ? FallsOutOfSwitch : FallsThrough, label, textOf(label));
  }

  private reportDead(node: BoundNode): void {
    if (this.state.isReported || node.syntax.isMissing) return;
    this.findings.report(UnreachableCode, firstToken(node.syntax));
    this.state.isReported = true;
  }
}

function decidesBranch(node: BoundExpression): boolean {
  switch (node.kind) {
    case BoundKind.Binary:
      return isShortCircuit(node.operator);
    case BoundKind.Unary:
      return node.operator === UnaryOperator.Not;
    case BoundKind.Conversion:
    case BoundKind.Conditional:
    case BoundKind.IsPattern:
    case BoundKind.SwitchExpression:
    case BoundKind.ThrowExpression:
      return true;
    default:
      return false;
  }
}

function isHarmlessWhenDead({ kind }: BoundStatement): boolean {
  return (
    kind === BoundKind.Block ||
    kind === BoundKind.Empty ||
    kind === BoundKind.Throw ||
    kind === BoundKind.Labeled ||
    kind === BoundKind.LocalFunction
  );
}

export function endIsReachable(block: BoundBlock): boolean {
  const last = block.statements.at(-1);
  if (!last || last.kind === BoundKind.Return || last.kind === BoundKind.Throw) return !last;
  return new ReachabilityWalker().check(block, undefined);
}
