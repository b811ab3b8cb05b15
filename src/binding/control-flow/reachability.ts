/** Which statements can run: unreachable code, missing returns and switch sections that fall through. */

import { BoundKind } from "../bound/base";
import type { BoundExpression, BoundNode, BoundStatement } from "../bound/nodes";
import type { BoundBlock, BoundLabeled, BoundSwitchSection } from "../bound/statements";
import { FallsOutOfSwitch, FallsThrough, UnreachableCode } from "../../diagnostics/catalogue/flow";
import { Sink } from "../../diagnostics/diagnostic";
import { SyntaxKind } from "../../syntax/kind";
import { firstToken } from "../../syntax/navigation";
import { textOf } from "../../syntax/tree";
import { FlowWalker } from "./flow-walker";
import type { FlowState } from "./states";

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

/** It walks the statements of one function. */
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

  /** Of a condition only its constant value counts. `=> throw e` is a statement in all but form. */
  protected override visitExpression(node: BoundExpression): void {
    if (node.kind === BoundKind.ThrowExpression) this.setUnreachable();
  }

  protected override visitPattern(): Liveness {
    return this.state.clone();
  }

  protected override visitStatement(node: BoundStatement): void {
    if (!this.state.isReachable && !isHarmlessWhenDead(node)) this.reportDead(node);
    super.visitStatement(node);
  }

  protected override visitLabel(node: BoundLabeled | BoundSwitchSection): void {
    this.state.isReported = false;
    if (!this.state.isReachable && node.kind === BoundKind.Labeled) this.reportDead(node);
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

/** Of an `else if`, only the statements inside count. */
function isHarmlessWhenDead({ kind, syntax }: BoundStatement): boolean {
  return (
    (kind === BoundKind.If && syntax.parent?.kind === SyntaxKind.ElseClause) ||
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
