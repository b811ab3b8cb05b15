/** A reference or a ref struct lives on the stack, so it cannot keep its value across an `await` or a `yield return`. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundNode, BoundStatement } from "../../binding/bound/nodes";
import type { BoundBlock, BoundForEach } from "../../binding/bound/statements";
import { RefLocalAcrossSuspension, RefStructAcrossSuspension } from "../../diagnostics/catalogue/ref-safety";
import type { Descriptor } from "../../diagnostics/descriptor";
import { Sink } from "../../diagnostics/diagnostic";
import { Flags, RefKind, SymbolKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import type { SyntaxNode } from "../../syntax/nodes";
import { textOf } from "../../syntax/tree";
import type { ScannedFunction } from "../body-scan";
import { AssignmentWalker } from "./assignment-walker";
import { type Held, heldBy } from "./held-values";
import type { Assigned, Slot } from "./slots";
import type { BoundBody } from "../../binding/bound/functions";

export function checkSuspensions({ code }: ScannedFunction, sink: Sink): void {
  if (code?.kind === BoundKind.Block) new SuspensionWalker().check(code, sink);
}

/** An iterator or an async method keeps a copy of its struct's `this`, which a ref struct does not allow. */
export function checkResumedReceiver({ owner, code }: BoundBody, sink: Sink): void {
  if (code?.kind !== BoundKind.Block || owner.isStatic || !owner.containingType?.has(Flags.RefLike)) return;
  if (owner.has(Flags.Async) || code.scope.function?.isIterator) sink.report(RefStructAcrossSuspension, code.syntax, "this");
}

/** Every such local loses its value at each suspension. Reading it afterwards is the error. */
class SuspensionWalker extends AssignmentWalker {
  private findings = new Sink();
  private readonly lost = new Set<Slot>();
  /** For each node that is being walked. */
  private readonly held = new Map<BoundNode, readonly Held[]>();
  private readonly reported = new Set<SyntaxNode>();

  check(code: BoundBlock, sink: Sink): void {
    this.walk(code);
    sink.absorb(this.findings);
  }

  protected override beginPass(): Assigned {
    this.findings = new Sink();
    this.reported.clear();
    return super.beginPass();
  }

  protected isTracked(variable: CodeSymbol): boolean {
    if (variable.kind === SymbolKind.Method) return true;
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

  protected override enter(node: BoundNode): void {
    const held = heldBy(node);
    if (held.length > 0) this.held.set(node, held);
  }

  protected override leave(node: BoundNode): void {
    this.held.delete(node);
  }

  /** A loop's enumerator is a variable without a name. Its `GetEnumerator` stands for it. */
  protected override visitCollection(node: BoundForEach): void {
    super.visitCollection(node);
    const source = stackEnumeratorOf(node);
    if (source) this.assignSymbol(source);
  }

  protected override visitForEachTarget(node: BoundForEach): void {
    this.checkRead(this.slotOf(stackEnumeratorOf(node)), node.collection.syntax);
    super.visitForEachTarget(node);
  }

  protected override suspend({ syntax: suspension }: BoundNode): void {
    for (const { syntax, error } of this.state.isReachable ? [...this.held.values()].flat() : NONE) {
      if (syntax.end <= suspension.start) this.report(error, syntax);
    }
    for (const slot of this.variableSlots) {
      if (this.state.isReachable && this.state.has(slot)) this.lost.add(slot);
      this.setSlot(slot, false);
    }
  }

  protected readUnassigned({ root }: Slot, site: SyntaxNode): void {
    const isReference = root.symbol.kind === SymbolKind.Local && root.symbol.refKind !== RefKind.None;
    if (this.lost.has(root)) this.report(isReference ? RefLocalAcrossSuspension : RefStructAcrossSuspension, site);
  }

  private report(error: Descriptor, site: SyntaxNode): void {
    if (!this.reported.has(site)) this.findings.report(error, site, textOf(site));
    this.reported.add(site);
  }
}

function stackEnumeratorOf({ collection, enumeration }: BoundForEach): MethodSymbol | undefined {
  const method = enumeration?.getEnumerator;
  return method?.type.mayBeRefLike && method.containingType === collection.type ? method : undefined;
}
