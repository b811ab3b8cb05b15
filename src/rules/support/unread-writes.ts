/** The writes to locals and parameters whose value nothing reads, by following which writes reach each read. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundExpression, BoundNode } from "../../binding/bound/nodes";
import type { BoundCatch, BoundDeclarator } from "../../binding/bound/statements";
import { FlowWalker } from "../../binding/control-flow/flow-walker";
import type { FlowState } from "../../binding/control-flow/states";
import { ConversionKind } from "../../binding/conversions/conversion";
import { outermostStructOf } from "../../flow/accesses";
import { RefKind, SymbolKind } from "../../symbols/kinds";
import type { LocalSymbol } from "../../symbols/locals";
import type { ParameterSymbol } from "../../symbols/members";
import { parametersOf } from "../../symbols/signatures";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { type BoundFunction, type BoundReference, type RuleBody, symbolOfFunction, variableOf } from "../body";
import { accessOf, isWritten, MemberAccess } from "./access";
import { isOpaque, isReference } from "./code";

export interface UnreadWrite {
  readonly variable: LocalSymbol | ParameterSymbol;
  /** A declarator, a `catch` or the variable as a target. For the value that a parameter starts with, its function. */
  readonly write: BoundNode;
}

const known = new WeakMap<RuleBody, readonly UnreadWrite[]>();

/** A variable that a lambda or local function captures, or that something refers to, may be read at any time, and is left out. */
export function unreadWritesOf(body: RuleBody): readonly UnreadWrite[] {
  let unread = known.get(body);
  if (!unread) known.set(body, (unread = body.hasErrors ? NONE : findUnreadWrites(body)));
  return unread;
}

function findUnreadWrites(body: RuleBody): UnreadWrite[] {
  const unread: UnreadWrite[] = [];
  const followed = new Map<BoundFunction, Map<CodeSymbol, UnreadWrite[]>>();
  const add = (variable: LocalSymbol | ParameterSymbol, first: BoundNode | undefined, declaration: BoundNode): void => {
    if (variable.refKind !== RefKind.None) return;
    const references = body.referencesTo(variable);
    const later = references.filter((each) => each !== first && isWritten(each, body));
    const writes = [...(first ? [first] : NONE), ...later].map((write) => ({ variable, write }));
    if (later.length === 0) {
      if (references.every((each) => each === first)) unread.push(...writes);
      return;
    }
    const home = variable.kind === SymbolKind.Parameter ? (declaration as BoundFunction) : body.functionOf(declaration);
    if (references.some((each) => body.functionOf(each) !== home || isAliased(each, body))) return;
    if (!followed.has(home)) followed.set(home, new Map());
    followed.get(home)!.set(variable, writes);
  };
  for (const node of body.nodes) {
    if (node.kind === BoundKind.Declarator) add(node.local, node.initializer && node, node);
    else if (node.kind === BoundKind.Catch && node.local) add(node.local, node, node);
    else if (node.kind === BoundKind.Local && node.isDeclaration) add(node.local, node, node);
    else if (node.kind === BoundKind.Body || node.kind === BoundKind.Lambda || node.kind === BoundKind.LocalFunction)
      for (const parameter of parametersOf(symbolOfFunction(node))) add(parameter, node, node);
  }
  for (const [home, variables] of followed) unread.push(...new WriteFollower(variables).unreadIn(home));
  return unread;
}

const isAliased = (node: BoundReference, body: RuleBody): boolean =>
  (accessOf(node, body) & MemberAccess.ByReference) !== 0 && body.parentOf(node).kind !== BoundKind.Argument;

/** A bit for each write whose value a variable may have here. */
class Reaching implements FlowState<Reaching> {
  constructor(
    public isReachable: boolean,
    public writes: bigint,
  ) {}

  clone(): Reaching {
    return new Reaching(this.isReachable, this.writes);
  }

  join(other: Reaching): boolean {
    const { isReachable, writes } = this;
    this.isReachable ||= other.isReachable;
    if (other.isReachable) this.writes |= other.writes;
    return isReachable !== this.isReachable || writes !== this.writes;
  }

  meet(other: Reaching): void {
    this.isReachable &&= other.isReachable;
  }
}

class WriteFollower extends FlowWalker<Reaching> {
  private readonly all: UnreadWrite[] = [];
  /** The bits of all the writes to a variable. */
  private readonly masks = new Map<CodeSymbol, bigint>();
  private read = 0n;
  private reached = 0n;
  private initial = 0n;

  constructor(variables: ReadonlyMap<CodeSymbol, readonly UnreadWrite[]>) {
    super();
    for (const [variable, writes] of variables) {
      const first = 1n << BigInt(this.all.length);
      if (variable.kind === SymbolKind.Parameter) this.initial |= first;
      this.all.push(...writes);
      this.masks.set(variable, (1n << BigInt(this.all.length)) - first);
    }
  }

  unreadIn(home: BoundFunction): UnreadWrite[] {
    const code = home.kind === BoundKind.Body ? home : home.body;
    if (code) this.walk(code);
    const unread = (this.reached | this.initial) & ~this.read;
    return this.all.filter((_, index) => (unread >> BigInt(index)) & 1n);
  }

  protected beginPass(): Reaching {
    return new Reaching(true, this.initial);
  }

  protected unreachable(): Reaching {
    return new Reaching(false, 0n);
  }

  protected override harmlessState(): Reaching {
    return new Reaching(true, 0n);
  }

  protected override visitLambda(): void {}

  protected override visitExpression(node: BoundExpression): void {
    if (isReference(node)) this.read |= this.state.writes & (this.masks.get(variableOf(node)) ?? 0n);
    else super.visitExpression(node);
  }

  /** A write to a field of a struct keeps the rest of it. */
  protected override assign(target: BoundExpression): void {
    if (isReference(target)) this.write(variableOf(target), target);
    else this.visitExpression(outermostStructOf(target).kind === BoundKind.FieldAccess ? target : outermostStructOf(target));
  }

  protected override visitDeclarator(node: BoundDeclarator): void {
    super.visitDeclarator(node);
    if (node.initializer) this.write(node.local, node);
  }

  protected override visitCatchVariable(node: BoundCatch): void {
    if (node.local) this.write(node.local, node);
  }

  private write(variable: CodeSymbol, node: BoundNode): void {
    const mask = this.masks.get(variable);
    const index = mask && this.state.isReachable ? this.all.findIndex((each) => each.write === node && each.variable === variable) : -1;
    if (index < 0) return;
    const bit = 1n << BigInt(index);
    this.reached |= bit;
    this.state.writes = (this.state.writes & ~mask!) | bit;
    if (this.anywhereInTry) this.anywhereInTry.writes |= bit;
  }
}

/** A build says nothing of the values in a body that has a preprocessor directive or pointers, or that hands a delegate to other code. */
export function isFullyFollowed(body: RuleBody): boolean {
  if (body.hasDirectives(body.root.syntax) || body.nodes.some(isOpaque)) return false;
  const escapes = (node: BoundNode): boolean => {
    const isMade =
      node.kind === BoundKind.Lambda || (node.kind === BoundKind.Conversion && node.conversion.kind === ConversionKind.MethodGroup);
    const holder = isMade ? body.consumerOf(node) : undefined;
    return (
      holder !== undefined && holder.kind !== BoundKind.Declarator && !(holder.kind === BoundKind.Assignment && isReference(holder.left))
    );
  };
  return !body.nodes.some(escapes);
}
