/** How values flow into and out of a region. Each question is definite assignment, asked from another starting point. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundArgument } from "../../binding/bound/calls";
import type { BoundLambda } from "../../binding/bound/functions";
import type { BoundExpression, BoundNode, BoundStatement } from "../../binding/bound/nodes";
import type { BoundCoalesce } from "../../binding/bound/operators";
import { Flags, LocalKind, MethodKind, RefKind, SymbolKind } from "../../symbols/kinds";
import type { MethodSymbol, ParameterSymbol } from "../../symbols/members";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import type { SyntaxNode } from "../../syntax/nodes";
import { changedReceiverOf, outermostStructOf, structChangedBySetter } from "../accesses";
import { AssignmentWalker } from "../assignment/assignment-walker";
import { Assigned, type Slot } from "../assignment/slots";
import { isDeclaredIn } from "../variables";
import type { Branch } from "../../binding/control-flow/states";
import type { DataFlowSet } from "./data-flow-sets";
import { isParameterOfClause, isWrittenThroughLocal, ReadsAndWrites } from "./reads-and-writes";
import { covers, type Region } from "./region";

export type DataFlow = Readonly<Record<DataFlowSet, readonly CodeSymbol[]>>;

/** Each list is in the order of declaration, with `this` first. */
export function analyzeDataFlow(region: Region): DataFlow {
  const accesses = new ReadsAndWrites(region);
  const { declared, reads, writes, captures, addressed, usedFunctions } = accesses;
  const edges = new AssignedAtEdges(region, accesses).run();
  const inward = new FlowsIn(region, accesses).run();
  const outward = new FlowsOut(region, accesses, inward.flowing).run();
  return {
    variablesDeclared: inOrder(declared.inside),
    dataFlowsIn: inOrder(inward.flowing),
    dataFlowsOut: inOrder(outward.flowing),
    definitelyAssignedOnEntry: inOrder(edges.onEntry),
    definitelyAssignedOnExit: inOrder(edges.onExit),
    alwaysAssigned: inOrder(inward.alwaysAssigned),
    readInside: inOrder(reads.inside),
    writtenInside: inOrder(writes.inside),
    readOutside: inOrder(reads.outside),
    writtenOutside: inOrder(writes.outside),
    captured: inOrder(new Set([...captures.inside, ...captures.outside])),
    capturedInside: inOrder(captures.inside),
    capturedOutside: inOrder(captures.outside),
    unsafeAddressTaken: inOrder(addressed),
    usedLocalFunctions: inOrder(usedFunctions),
  };
}

function inOrder(symbols: Iterable<CodeSymbol>): CodeSymbol[] {
  const placeOf = (symbol: CodeSymbol): number => (symbol.name === "this" ? -2 : (symbol.locations.at(0)?.start ?? -1));
  return [...symbols].sort((left, right) => placeOf(left) - placeOf(right));
}

/** Tracks every variable, and knows whether it is inside the region. */
abstract class RegionWalker extends AssignmentWalker {
  protected isInside = false;

  constructor(
    protected override readonly region: Region,
    protected readonly accesses: ReadsAndWrites,
  ) {
    super();
    this.thisSymbol = accesses.self;
  }

  run(): this {
    const { body } = this.region;
    const exits = this.walk(body);
    if (body.owner.kind === SymbolKind.Method) this.finishFunction(body.owner, exits);
    return this;
  }

  protected override beginPass(): Assigned {
    this.state = super.beginPass();
    for (const parameter of this.accesses.parametersOfBody()) if (parameter.refKind !== RefKind.Out) this.assignSymbol(parameter);
    return this.state;
  }

  protected isTracked(variable: CodeSymbol): boolean {
    return !isParameterOfClause(variable);
  }

  protected override needsValue(): boolean {
    return true;
  }

  protected override enterRegion(): void {
    this.isInside = true;
  }

  protected override leaveRegion(): void {
    this.isInside = false;
  }

  /** For Roslyn, `a ??= b` writes `a` on either path. */
  protected override visitCoalesce(node: BoundCoalesce): void {
    super.visitCoalesce(node);
    if (node.isAssignment) this.assign(node.left, node);
  }

  /** The state where the region ends, whichever way a condition went. */
  protected get stateAtEnd(): Assigned {
    const state = this.state.clone();
    if (this.whenFalse) state.join(this.whenFalse);
    return state;
  }

  protected assignedIn(state: Assigned): CodeSymbol[] {
    return this.variableSlots.filter((slot) => state.wasGiven(slot)).map(({ symbol }) => symbol);
  }

  /** The parameters of a function that its caller can see changed, `this` of a struct included. */
  protected referencesOf(method: MethodSymbol): ParameterSymbol[] {
    const parameters = method === this.region.body.owner ? this.accesses.parametersOfBody() : method.parameters;
    return parameters.filter(({ refKind }) => refKind !== RefKind.None);
  }
}

class AssignedAtEdges extends RegionWalker {
  onEntry: CodeSymbol[] = [];
  onExit: CodeSymbol[] = [];

  protected readUnassigned(): void {}

  protected override unreachable(): Assigned {
    const state = this.state.clone();
    state.isReachable = false;
    return state;
  }

  /** The parameters of the functions around a local function have their values wherever it is called. */
  protected override enterFunction(method: MethodSymbol): void {
    super.enterFunction(method);
    if (method.methodKind !== MethodKind.LocalFunction) return;
    const outer = this.accesses.parametersOfBody();
    for (let inner = method.container; inner?.kind === SymbolKind.Method; inner = inner.container) outer.push(...inner.parameters);
    for (const parameter of outer) if (parameter.refKind !== RefKind.Out) this.assignSymbol(parameter);
  }

  /** A constant has its value from the start of its block. */
  protected override visitStatements(statements: readonly BoundStatement[]): void {
    const declarators = statements.flatMap((statement) => (statement.kind === BoundKind.LocalDeclaration ? statement.declarators : NONE));
    for (const { local } of declarators) if (local.localKind === LocalKind.Constant) this.assignSymbol(local);
    super.visitStatements(statements);
  }

  /** Only this walk knows which variables a local function reads before it writes them. */
  protected override readThroughFunction(slot: Slot, site: SyntaxNode): void {
    this.accesses.readAt(slot.root.symbol, site);
    super.readThroughFunction(slot, site);
  }

  protected override enterRegion(): void {
    this.onEntry = this.assignedIn(this.stateAtEnd);
  }

  protected override leaveRegion(): void {
    this.onExit = this.assignedIn(this.stateAtEnd);
  }
}

/** Nothing counts as assigned where the region starts. What it then reads flows in, and what has a value at its end is its own work. */
class FlowsIn extends RegionWalker {
  readonly flowing = new Set<CodeSymbol>();
  alwaysAssigned: CodeSymbol[] = [];

  protected override enterRegion(): void {
    super.enterRegion();
    this.switchTo(new Assigned(this.stateAtEnd.isReachable, []));
  }

  protected override leaveRegion(): void {
    super.leaveRegion();
    const end = this.stateAtEnd;
    for (const { node, state } of this.branches) if (covers(this.region, node.syntax)) end.join(state);
    this.alwaysAssigned = end.isReachable ? this.assignedIn(end) : [];
  }

  protected override assign(target: BoundExpression, value: BoundExpression | undefined): void {
    if (!isWrittenThroughLocal(target)) super.assign(target, value);
  }

  /** A `ref` argument may be left as it was. */
  protected override assignArgument(argument: BoundArgument): void {
    const { refKind, value } = argument;
    if (refKind !== RefKind.Out) return;
    if (value.kind === BoundKind.Local && isWrittenThroughLocal(value)) this.checkRead(this.slotAt(value, false), value.syntax);
    super.assignArgument(argument);
  }

  /** So may `this`, except by a constructor. */
  protected override passThis(self: CodeSymbol, callee: MethodSymbol): void {
    if (callee.methodKind === MethodKind.Constructor) super.passThis(self, callee);
  }

  /** An `await` is a way out of the region, from which the code may never come back. */
  protected override suspend(node: BoundNode): void {
    if (node.kind !== BoundKind.Yield && this.isInside) this.branches.push({ node, target: undefined, state: this.state.clone() });
  }

  protected override noteArrival({ node, target, state }: Branch<Assigned>): void {
    if (target && !covers(this.region, node.syntax) && covers(this.region, target)) state.join(new Assigned(state.isReachable, []));
  }

  protected readUnassigned({ root }: Slot, site: SyntaxNode): void {
    if (covers(this.region, site) && !this.accesses.declared.inside.has(root.symbol) && !this.accesses.isKeptByObject(root.symbol))
      this.flowing.add(root.symbol);
  }

  protected override leaveFunction(method: MethodSymbol, exit: BoundNode | undefined, state: Assigned): void {
    if (!exit || exit.isImplicit || !covers(this.region, exit.syntax)) return;
    for (const parameter of this.referencesOf(method))
      if (!state.has(this.slotOf(parameter)!)) this.readUnassigned(this.slotOf(parameter)!, exit.syntax);
  }
}

/** A write inside the region takes a variable's value away. Whatever then misses it, outside, would have seen that write. */
class FlowsOut extends RegionWalker {
  readonly flowing = new Set<CodeSymbol>();
  /** The variables outside each local function that the region writes when that is called. */
  private readonly spoiledBy = new Map<MethodSymbol, Set<Slot>>();

  constructor(
    region: Region,
    accesses: ReadsAndWrites,
    private readonly flowingIn: ReadonlySet<CodeSymbol>,
  ) {
    super(region, accesses);
  }

  protected override isTracked(variable: CodeSymbol): boolean {
    return variable === this.thisSymbol || this.accesses.writes.inside.has(variable);
  }

  protected override beginPass(): Assigned {
    this.state = super.beginPass();
    for (const variable of this.accesses.writes.inside) super.assignSymbol(variable);
    if (this.thisSymbol) super.assignSymbol(this.thisSymbol);
    return this.state;
  }

  protected override harmlessState(): Assigned {
    return this.everythingAssigned();
  }

  /** In a loop, the region's own next round is outside it. */
  protected override enterRegion(): void {
    super.enterRegion();
    for (const slot of this.variableSlots) if (this.flowingIn.has(slot.symbol) && !this.state.has(slot)) this.flowing.add(slot.symbol);
  }

  protected override assign(target: BoundExpression, value: BoundExpression | undefined): void {
    if (!this.isInside && !covers(this.region, target.syntax)) return super.assign(target, value);
    this.spoilTarget(structChangedBySetter(target) ?? target);
  }

  /** For Roslyn, a write through a `ref` local leaves the local as it is, but a write to a field through it changes all of it. */
  private spoilTarget(target: BoundExpression): void {
    if (!isWrittenThroughLocal(target)) this.spoil(this.slotAt(target, true));
    else if (target.kind !== BoundKind.Local) this.spoil(this.slotAt(outermostStructOf(target), true));
  }

  protected override assignSymbol(variable: CodeSymbol): void {
    if (this.isInside) this.spoil(this.slotOf(variable));
    else super.assignSymbol(variable);
  }

  protected override visitExpression(node: BoundExpression): void {
    super.visitExpression(node);
    const receiver = this.isInside ? changedReceiverOf(node) : undefined;
    if (receiver) this.spoilTarget(receiver);
  }

  private spoil(slot: Slot | undefined): void {
    if (!slot || !this.state.isReachable) return;
    const { symbol } = slot.root;
    const isShared =
      symbol.kind === SymbolKind.Parameter && (symbol.refKind !== RefKind.None || symbol.container.has(Flags.PrimaryConstructor));
    if (isShared && symbol !== this.thisSymbol && !this.accesses.declared.inside.has(symbol)) this.flowing.add(symbol);
    this.setSlot(slot, false);
    if (this.anywhereInTry) this.setSlot(slot, false, this.anywhereInTry);
    if (this.localFunction && !isDeclaredIn(symbol, this.localFunction.syntax)) this.noteSpoiled(slot, this.localFunction.symbol);
  }

  private noteSpoiled(slot: Slot, method: MethodSymbol): void {
    const slots = this.spoiledBy.get(method) ?? new Set();
    this.needsAnotherPass ||= !slots.has(slot);
    this.spoiledBy.set(method, slots.add(slot));
  }

  protected override useLocalFunction(method: MethodSymbol, site: SyntaxNode, isCall: boolean): void {
    super.useLocalFunction(method, site, isCall);
    for (const slot of this.spoiledBy.get(method.definition) ?? NONE) this.spoil(slot);
  }

  protected override visitLambda(node: BoundLambda): void {
    const before = this.switchTo(this.state.clone());
    this.visitFunction(node.symbol, node.body);
    if (before.isReachable) before.join(this.state);
    this.state = before;
  }

  protected readUnassigned({ root }: Slot, site: SyntaxNode): void {
    if (!covers(this.region, site)) this.flowing.add(root.symbol);
  }

  protected override leaveFunction(method: MethodSymbol, _exit: BoundNode | undefined, state: Assigned): void {
    for (const parameter of this.referencesOf(method)) {
      const slot = this.slotOf(parameter);
      if (slot && !state.has(slot) && !this.accesses.declared.inside.has(parameter)) this.flowing.add(parameter);
    }
  }
}
