/** How control enters and leaves a run of statements. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundBody } from "../../binding/bound/functions";
import { type BoundNode, walkBound } from "../../binding/bound/nodes";
import type { BoundBlock } from "../../binding/bound/statements";
import type { SyntaxNode } from "../../syntax/nodes";
import { ReachabilityWalker } from "../../binding/control-flow/reachability";
import { covers, functionAround, type Region } from "./region";

/** Named as in Roslyn's `ControlFlowAnalysis`. */
export interface ControlFlow {
  /** The labels inside that something outside jumps to. */
  readonly entryPoints: readonly SyntaxNode[];
  /** The jumps inside that lead outside, returns included. */
  readonly exitPoints: readonly SyntaxNode[];
  /** Each `return` and `yield break`. */
  readonly returnStatements: readonly SyntaxNode[];
  readonly startPointIsReachable: boolean;
  readonly endPointIsReachable: boolean;
}

export function analyzeControlFlow(region: Region): ControlFlow {
  const code = functionAround(region)?.body ?? region.body;
  const entryPoints = new Set<SyntaxNode>();
  const exits: BoundNode[] = [];
  walkBound(code, (node) => {
    const isInside = covers(region, node.syntax);
    if (node.kind === BoundKind.Jump && node.target) {
      const leadsInside = covers(region, node.target);
      if (isInside && !leadsInside) exits.push(node);
      else if (!isInside && leadsInside) entryPoints.add(node.target);
    } else if (isInside && (node.kind === BoundKind.Return || (node.kind === BoundKind.Yield && !node.value))) exits.push(node);
    return node.kind !== BoundKind.Lambda && node.kind !== BoundKind.LocalFunction;
  });
  return {
    entryPoints: [...entryPoints].sort((left, right) => left.start - right.start),
    exitPoints: exits.map(({ syntax }) => syntax),
    returnStatements: exits.filter(({ kind }) => kind !== BoundKind.Jump).map(({ syntax }) => syntax),
    ...new RegionReachability(region).reach(code),
  };
}

class RegionReachability extends ReachabilityWalker {
  private readonly result = { startPointIsReachable: true, endPointIsReachable: true };

  constructor(region: Region) {
    super();
    this.region = region;
  }

  reach(code: BoundBody | BoundBlock): Pick<ControlFlow, "startPointIsReachable" | "endPointIsReachable"> {
    this.walk(code);
    return this.result;
  }

  protected override enterRegion(): void {
    this.result.startPointIsReachable = this.state.isReachable;
  }

  protected override leaveRegion(): void {
    this.result.endPointIsReachable = this.state.isReachable || this.whenFalse?.isReachable === true;
  }
}
