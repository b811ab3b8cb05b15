/** A `ref` local or a ref struct lives on the stack, so it cannot keep its value across an `await` or a `yield return`. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundStatement } from "../../binding/bound/nodes";
import type { BoundBlock } from "../../binding/bound/statements";
import { RefLocalAcrossSuspension, RefStructAcrossSuspension } from "../../diagnostics/catalogue/ref-safety";
import { Sink } from "../../diagnostics/diagnostic";
import { RefKind, SymbolKind } from "../../symbols/kinds";
import type { LocalSymbol } from "../../symbols/locals";
import type { CodeSymbol } from "../../symbols/symbol";
import type { SyntaxNode } from "../../syntax/nodes";
import type { SurveyedFunction } from "../survey";
import { AssignmentWalker } from "./assignment-walker";
import type { Assigned, Slot } from "./slots";

export function checkSuspensions({ code }: SurveyedFunction, sink: Sink): void {
  if (code?.kind === BoundKind.Block) new SuspensionWalker().check(code, sink);
}

/** Every such local loses its value at each suspension. Reading it afterwards is the error. */
class SuspensionWalker extends AssignmentWalker {
  private findings = new Sink();
  private readonly lost = new Set<Slot>();

  check(code: BoundBlock, sink: Sink): void {
    this.walk(code);
    sink.absorb(this.findings);
  }

  protected override beginPass(): Assigned {
    this.findings = new Sink();
    return super.beginPass();
  }

  protected isTracked(variable: CodeSymbol): boolean {
    return variable.kind === SymbolKind.Local && (variable.refKind !== RefKind.None || variable.type?.mayBeRefLike === true);
  }

  protected override needsValue(): boolean {
    return true;
  }

  protected override visitLambda(): void {}

  protected override visitStatements(statements: readonly BoundStatement[]): void {
    for (const statement of statements) this.visitStatement(statement);
  }

  protected override useLocalFunction(): void {}

  protected override suspend(): void {
    for (const slot of this.variableSlots) {
      if (this.state.isReachable && this.state.has(slot)) this.lost.add(slot);
      this.setSlot(slot, false);
    }
  }

  protected readUnassigned({ root }: Slot, site: SyntaxNode): void {
    const local = root.symbol as LocalSymbol;
    if (this.lost.has(root))
      this.findings.report(local.refKind === RefKind.None ? RefStructAcrossSuspension : RefLocalAcrossSuspension, site, local.name);
  }
}
