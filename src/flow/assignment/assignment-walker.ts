/** Tracks which variables are sure to have a value (C# standard, "Definite assignment"). Subclasses say what a read without one means. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundCall } from "../../binding/bound/calls";
import type { BoundLambda } from "../../binding/bound/functions";
import type { BoundBad, BoundFieldAccess } from "../../binding/bound/names";
import type { BoundExpression, BoundNode, BoundStatement } from "../../binding/bound/nodes";
import type { BoundAssignment } from "../../binding/bound/operators";
import type { BoundBlock, BoundCatch, BoundDeclarator, BoundLocalFunction } from "../../binding/bound/statements";
import { Flags, MethodKind, RefKind, SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol, MethodSymbol } from "../../symbols/members";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import type { SyntaxNode } from "../../syntax/nodes";
import { changedReceiverOf, writesThrough } from "../accesses";
import { isDeclaredIn, isOmittedCall } from "../variables";
import { FlowWalker } from "../../binding/control-flow/flow-walker";
import type { Branch } from "../../binding/control-flow/states";
import { Assigned, hasParts, isEmptyStruct, pathTo, partsOf, Slot } from "./slots";

/** What a call of a local function needs and does, as far as the variables outside it go. */
interface Summary {
  readonly reads: Set<Slot>;
  readonly assigns: Assigned;
  isUsed: boolean;
}

export abstract class AssignmentWalker extends FlowWalker<Assigned> {
  /** What `this` stands for, where it is tracked. */
  protected thisSymbol: CodeSymbol | undefined = undefined;
  private readonly slots = new Map<CodeSymbol, Slot | undefined>();
  private slotCount = 0;
  private readonly summaries = new Map<MethodSymbol, Summary>();
  private hasStaleSummaries = false;
  protected localFunction: BoundLocalFunction | undefined = undefined;

  /** A variable that is not tracked always has a value. */
  protected abstract isTracked(variable: CodeSymbol): boolean;

  /** `member` is the field or property that was read, when it is only a part of the variable. */
  protected abstract readUnassigned(slot: Slot, site: SyntaxNode, member: MemberSymbol | undefined): void;

  /** Called with the state at each way out of a function. `exit` is undefined for its end. */
  protected leaveFunction(_function: MethodSymbol, _exit: BoundNode | undefined, _state: Assigned): void {}

  protected unreachable(): Assigned {
    return new Assigned(false, []);
  }

  protected beginPass(): Assigned {
    if (this.hasStaleSummaries) this.summaries.clear();
    this.hasStaleSummaries = false;
    for (const summary of this.summaries.values()) summary.isUsed = false;
    return new Assigned(true, []);
  }

  protected get variableSlots(): Slot[] {
    return [...this.slots.values()].filter((slot) => slot !== undefined);
  }

  protected slotOf(variable: CodeSymbol | undefined): Slot | undefined {
    if (!variable || !this.isTracked(variable)) return undefined;
    if (!this.slots.has(variable)) {
      const type = variable.kind === SymbolKind.Local || variable.kind === SymbolKind.Parameter ? variable.type : undefined;
      this.slots.set(variable, this.needsValue(type) ? new Slot(this.slotCount++, variable, type, undefined) : undefined);
    }
    return this.slots.get(variable);
  }

  protected needsValue(type: TypeSymbol | undefined): boolean {
    return !isEmptyStruct(type);
  }

  /** Gives each field of a struct a slot. States from before know nothing of them, so the walk may have to start over. */
  protected fieldsOf(slot: Slot): ReadonlyMap<string, Slot> | undefined {
    if (slot.fields || !hasParts(slot.type)) return slot.fields;
    slot.fields = new Map(partsOf(slot.type).map((part) => [part.name, new Slot(this.slotCount++, part.symbol, part.type, slot)]));
    if (slot.wasAssigned) this.startOver();
    if (this.state.has(slot)) this.setSlot(slot, true);
    return slot.fields;
  }

  protected override startOver(): void {
    this.hasStaleSummaries = true;
    super.startOver();
  }

  /** The slot of a variable or field. Where its fields have no slots, that of the struct around it, unless `isWritten`. */
  protected slotAt(node: BoundExpression, isWritten: boolean): Slot | undefined {
    if (node.kind === BoundKind.Local) return this.slotOf(node.local);
    if (node.kind === BoundKind.Parameter) return this.slotOf(node.parameter);
    if (node.kind === BoundKind.This) return this.slotOf(this.thisSymbol);
    const member = this.storedMemberOf(node);
    if (!member) return undefined;
    let slot = this.slotAt((node as BoundFieldAccess).receiver!, isWritten);
    for (const name of slot ? pathTo(member) : NONE) if (slot && (slot.fields || isWritten)) slot = this.fieldsOf(slot)?.get(name);
    return slot;
  }

  /** The field, field-like event or, in a struct's constructor, auto-property that the node takes from a struct. */
  private storedMemberOf(node: BoundExpression): MemberSymbol | undefined {
    if (node.kind !== BoundKind.FieldAccess && node.kind !== BoundKind.EventAccess && node.kind !== BoundKind.PropertyAccess)
      return undefined;
    if (!node.receiver || node.receiver.kind === BoundKind.TypeExpression || !hasParts(node.receiver.type)) return undefined;
    if (node.kind === BoundKind.FieldAccess) return node.field;
    if (node.kind === BoundKind.EventAccess) return node.isUsableAsField ? node.event : undefined;
    return node.receiver.kind === BoundKind.This && node.property.has(Flags.HasBackingField) ? node.property : undefined;
  }

  /** A struct has a value once all its fields have one. */
  protected setSlot(slot: Slot, isAssigned: boolean, state = this.state): void {
    this.setWithFields(slot, isAssigned, state);
    for (let outer = slot.parent; outer; outer = outer.parent) {
      if (isAssigned) for (const field of outer.fields!.values()) if (!state.has(field)) return;
      state.set(outer, isAssigned);
    }
  }

  private setWithFields(slot: Slot, isAssigned: boolean, state: Assigned): void {
    state.set(slot, isAssigned);
    slot.wasAssigned ||= isAssigned;
    if (slot.fields) for (const field of slot.fields.values()) this.setWithFields(field, isAssigned, state);
  }

  protected checkRead(slot: Slot | undefined, site: SyntaxNode, member?: MemberSymbol): void {
    if (!slot || this.state.has(slot)) return;
    const { localFunction } = this;
    if (!localFunction || isDeclaredIn(slot.root.symbol, localFunction.syntax)) return this.readUnassigned(slot, site, member);
    const summary = this.summaryOf(localFunction.symbol);
    if (summary.isUsed && !summary.reads.has(slot)) this.needsAnotherPass = true;
    summary.reads.add(slot);
  }

  protected override assign(target: BoundExpression, _value: BoundExpression | undefined): void {
    const slot = this.slotAt(target, false);
    if (!slot || this.state.has(slot)) return;
    const exact = this.slotAt(target, true);
    if (exact) this.setSlot(exact, true);
  }

  protected assignSymbol(variable: CodeSymbol): void {
    const slot = this.slotOf(variable);
    if (slot) this.setSlot(slot, true);
  }

  protected override visitExpression(node: BoundExpression): void {
    switch (node.kind) {
      case BoundKind.Local:
      case BoundKind.Parameter:
      case BoundKind.This:
        if (node.kind === BoundKind.Local && node.isDeclaration) return this.assign(node, undefined);
        return node.hasErrors ? undefined : this.checkRead(this.slotAt(node, false), node.syntax);
      case BoundKind.RangeVariable:
        return this.checkRead(this.slotOf(node.variable), node.syntax);
      case BoundKind.FieldAccess:
      case BoundKind.EventAccess:
      case BoundKind.PropertyAccess: {
        const member = this.storedMemberOf(node);
        if (!member) return super.visitExpression(node);
        this.visitTarget(node.receiver!);
        const slot = this.slotAt(node, false);
        return slot && !member.has(Flags.FixedBuffer) && !isEmptyStruct(node.type) ? this.checkRead(slot, node.syntax, member) : undefined;
      }
      case BoundKind.AddressOf:
        this.visitTarget(node.operand);
        return this.assign(node.operand, undefined);
      case BoundKind.MethodGroup:
        if (node.methods.at(0)?.methodKind === MethodKind.LocalFunction) return this.useLocalFunction(node.methods[0], node.syntax, false);
        return super.visitExpression(node);
      case BoundKind.Bad:
        return this.visitFailure(node);
      default:
        return super.visitExpression(node);
    }
  }

  /** What a failed binding would have done with a variable is unknown, so the variable gets the benefit of the doubt. */
  private visitFailure({ children }: BoundBad): void {
    for (const child of children) {
      const isVariable = child.kind === BoundKind.Local || child.kind === BoundKind.Parameter || child.kind === BoundKind.FieldAccess;
      if (isVariable) this.visitTarget(child);
      else this.visitPart(child);
    }
  }

  protected override isPlainVariable(node: BoundExpression): boolean {
    return super.isPlainVariable(node) || this.storedMemberOf(node) !== undefined;
  }

  protected override visitAssignment(node: BoundAssignment): void {
    if (!node.isRef && writesThrough(node.left))
      this.checkRead(this.slotAt(node.left, false), node.left.syntax, this.storedMemberOf(node.left));
    super.visitAssignment(node);
  }

  protected override finishCall(node: BoundCall, hasReceiver: boolean): void {
    const { method } = node;
    const skipped = method.type.isVoid && node.args.length > 0 && isOmittedCall(node) ? this.switchTo(this.unreachable()) : undefined;
    if (method.methodKind === MethodKind.Constructor) this.visitArguments(node.args);
    else super.finishCall(node, hasReceiver);
    if (skipped) this.state = skipped;
    if (this.thisSymbol && changedReceiverOf(node)?.kind === BoundKind.This) this.passThis(this.thisSymbol, method);
    if (method.methodKind === MethodKind.LocalFunction) this.useLocalFunction(method, node.syntax, true);
  }

  /** A struct's method gets `this` by reference. */
  protected passThis(self: CodeSymbol, _callee: MethodSymbol): void {
    this.assignSymbol(self);
  }

  protected override visitDeclarator(node: BoundDeclarator): void {
    super.visitDeclarator(node);
    if (node.initializer) this.assignSymbol(node.local);
  }

  protected override visitCatchVariable({ local }: BoundCatch): void {
    if (local) this.assignSymbol(local);
  }

  /** A local function may be called before its declaration, so what it does is worked out first. */
  protected override visitStatements(statements: readonly BoundStatement[]): void {
    for (const statement of statements) if (statement.kind === BoundKind.LocalFunction) this.summarize(statement);
    super.visitStatements(statements);
  }

  protected override visitLambda(node: BoundLambda): void {
    const outer = this.switchTo(this.state.isReachable ? this.state.clone() : this.everythingAssigned());
    this.visitFunction(node.symbol, node.body);
    this.state = outer;
  }

  protected everythingAssigned(): Assigned {
    const state = new Assigned(true, []);
    for (const slot of this.variableSlots) this.setSlot(slot, true, state);
    return state;
  }

  protected enterFunction({ parameters }: MethodSymbol): void {
    for (const parameter of parameters) {
      const slot = this.slotOf(parameter);
      if (slot) this.setSlot(slot, parameter.refKind !== RefKind.Out);
    }
  }

  /** Leaves the state that holds whichever way the function returns. */
  protected visitFunction(symbol: MethodSymbol, body: BoundBlock): void {
    this.enterFunction(symbol);
    this.finishFunction(symbol, this.walkFunction(body));
  }

  protected finishFunction(symbol: MethodSymbol, exits: readonly Branch<Assigned>[]): void {
    this.leaveFunction(symbol, undefined, this.state);
    for (const { node, target, state } of exits) {
      if (node.kind === BoundKind.Return) this.leaveFunction(symbol, node, state);
      if (!target) this.state.join(state);
    }
  }

  private summarize(node: BoundLocalFunction): void {
    if (!node.body) return;
    const outerFunction = this.localFunction;
    const outer = this.switchTo(new Assigned(true, []));
    this.localFunction = node;
    this.visitFunction(node.symbol, node.body);
    this.localFunction = outerFunction;
    // An iterator does nothing until it is enumerated, and an async function need not have got far when it returns.
    const assigns = node.body.scope.function?.isIterator || node.symbol.has(Flags.Async) ? new Assigned(true, []) : this.state;
    for (const slot of this.variableSlots) if (isDeclaredIn(slot.symbol, node.syntax)) this.setSlot(slot, false, assigns);
    const summary = this.summaryOf(node.symbol);
    if (summary.assigns.join(assigns) && summary.isUsed) this.needsAnotherPass = true;
    this.state = outer;
  }

  protected useLocalFunction(method: MethodSymbol, site: SyntaxNode, isCall: boolean): void {
    if (method.has(Flags.Extern)) return;
    const summary = this.summaryOf(method.definition);
    summary.isUsed = true;
    for (const slot of summary.reads) this.readThroughFunction(slot, site);
    if (isCall) this.state.meet(summary.assigns);
  }

  protected readThroughFunction(slot: Slot, site: SyntaxNode): void {
    this.checkRead(slot, site, slot.parent && (slot.symbol as MemberSymbol));
  }

  private summaryOf(method: MethodSymbol): Summary {
    let summary = this.summaries.get(method);
    if (!summary) this.summaries.set(method, (summary = { reads: new Set(), assigns: new Assigned(false, []), isUsed: false }));
    return summary;
  }
}
