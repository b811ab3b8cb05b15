/** Traces what can be read, assigned or passed by reference, and the calls that take such operands. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundArgument } from "../../binding/bound/calls";
import type { BoundBody } from "../../binding/bound/functions";
import { type BoundExpression, type BoundNode, unconverted } from "../../binding/bound/nodes";
import { hasInstance } from "../../binding/expressions/receivers";
import { refKindOf } from "../../binding/expressions/value-checks";
import { getterOf, isOverridable, setterOf } from "../../symbols/inheritance";
import { Flags, MethodKind, RefKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol, MethodSymbol, PropertySymbol } from "../../symbols/members";
import { NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import type { Callees } from "./callees";
import { Effect, Effects, Memory, type Storage, type Variable } from "./effects";
import { NonNullValues } from "./non-null";
import { StretchKind, type Trace } from "./trace";

/** An expression whose operands have been evaluated, and that is yet to be read or written. */
export interface StoragePlace {
  load(): void;
  store(): void;
  /** The local or parameter that it is, or is a field of. */
  readonly variable?: Variable;
  /** False for a property or a computed value, of which a callee only gets a copy. */
  readonly isVariable: boolean;
}

/** An operand that is passed by reference. */
export interface Operand {
  readonly node: BoundExpression;
  readonly place: StoragePlace;
  readonly mayWrite: boolean;
}

const PLACES = new Set([
  BoundKind.Local,
  BoundKind.Parameter,
  BoundKind.This,
  BoundKind.FieldAccess,
  BoundKind.EventAccess,
  BoundKind.PropertyAccess,
  BoundKind.IndexerAccess,
  BoundKind.ImplicitIndexerAccess,
  BoundKind.ElementAccess,
  BoundKind.Indirection,
  BoundKind.Dynamic,
]);

const TEMPORARY: StoragePlace = { load() {}, store() {}, isVariable: false };

export class Places {
  /** The receivers of initializers: objects that no other code has seen yet. */
  readonly fresh = new Set<BoundNode>();
  private readonly nonNull: NonNullValues;

  constructor(
    private readonly trace: Trace,
    private readonly body: BoundBody,
    private readonly callees: Callees,
    /** Whether the body is traced for its callers, to whom an object under construction is new. */
    private readonly isSummary: boolean,
    private readonly visit: (node: BoundNode) => void,
  ) {
    this.nonNull = new NonNullValues(body);
  }

  static isPlace(node: BoundExpression): boolean {
    return (
      PLACES.has(node.kind) ||
      (node.kind === BoundKind.Call && node.method.refKind !== RefKind.None) ||
      (node.kind === BoundKind.Conditional && node.isRef)
    );
  }

  of(node: BoundExpression): StoragePlace {
    const { trace } = this;
    const start = trace.length;
    const place = this.placeOf(node);
    trace.add();
    if (Places.isPlace(node) && !node.isImplicit) trace.ranges.set(node.syntax, { start, end: trace.length });
    return place;
  }

  private placeOf(node: BoundExpression): StoragePlace {
    const { trace } = this;
    if (node.constant !== undefined || !Places.isPlace(node)) {
      this.visit(node);
      return TEMPORARY;
    }
    switch (node.kind) {
      case BoundKind.Local: {
        if (!node.isDeclaration) return this.ofVariable(trace.variableFor(node.local));
        const variable = trace.declare(node.local);
        return { load() {}, store: () => trace.add(Effects.of(Effect.None, NONE, [variable])), variable, isVariable: true };
      }
      case BoundKind.Parameter: {
        const isKept =
          node.parameter.container.has(Flags.PrimaryConstructor) &&
          hasInstance(this.body.scope) &&
          !this.body.owner.has(Flags.PrimaryConstructor);
        if (!isKept) return this.ofVariable(trace.variableFor(node.parameter));
        return this.stored(node.parameter.containingType!.isValueType ? Memory.StructThis : node.parameter);
      }
      case BoundKind.This:
        return node.type.isValueType && !this.isUnderConstruction(node) ? this.stored(Memory.StructThis) : TEMPORARY;
      case BoundKind.FieldAccess:
        if (node.field.has(Flags.Volatile)) trace.add(Effects.unknown());
        if (node.field.has(Flags.FixedBuffer) && node.receiver) this.expose(node.receiver);
        else if (node.field.refKind === RefKind.None) return this.ofField(node.field.associated ?? node.field, node.receiver);
        else this.ofField(node.field, node.receiver).load();
        return this.stored(Memory.Referent);
      case BoundKind.EventAccess: {
        const place = this.ofField(node.event, node.receiver);
        const store = (): void => {
          trace.add(Effects.unknown());
          place.store();
        };
        return { ...place, store };
      }
      case BoundKind.PropertyAccess:
        return isAutoProperty(node.property)
          ? this.ofAutoProperty(node.property, node.receiver)
          : this.ofProperty(node.property, node.receiver, NONE);
      case BoundKind.IndexerAccess:
        return this.ofProperty(node.indexer, node.receiver, node.args);
      case BoundKind.ElementAccess:
        return this.ofElement(node.receiver, node.indices);
      case BoundKind.Indirection:
        this.visit(node.operand);
        return this.stored(Memory.Referent, Effect.HitsNull);
      case BoundKind.Call:
        this.call(node.method, node.receiver, node.args);
        return this.stored(Memory.Referent);
      case BoundKind.Conditional:
        this.visit(node.condition);
        for (const branch of [node.whenTrue, node.whenFalse]) trace.within(StretchKind.Sometimes, () => this.expose(branch));
        return this.stored(Memory.Referent);
      default:
        return this.ofIndirectAccess(node);
    }
  }

  /** `list[^1]`, and what is bound at run time. */
  private ofIndirectAccess(node: BoundExpression): StoragePlace {
    if (node.kind !== BoundKind.Dynamic && node.kind !== BoundKind.ImplicitIndexerAccess) return TEMPORARY;
    const { receiver } = node;
    const isStruct = receiver?.type !== undefined && !receiver.type.isReferenceType && receiver.kind !== BoundKind.TypeExpression;
    const operands = isStruct ? [this.operand(receiver, !receiver.type!.has(Flags.ReadOnly))] : [];
    if (receiver && !isStruct) this.visit(receiver);
    if (node.kind === BoundKind.Dynamic) operands.push(...this.operands(undefined, undefined, node.args));
    else this.visit(node.argument);
    const isString = receiver?.type?.special === SpecialType.String && node.kind !== BoundKind.Dynamic;
    const access = (): void => {
      this.trace.add(
        isString ? Effect.Throws | Effect.MakesString : Effects.unknown(node.kind === BoundKind.Dynamic ? Effect.MayOverflow : Effect.None),
      );
      this.finish(operands, mayHoldReference(node.type));
      if (node.kind === BoundKind.Dynamic && node.initializer) this.visit(node.initializer);
    };
    return { load: access, store: access, isVariable: node.kind !== BoundKind.Dynamic && refKindOf(node) !== RefKind.None };
  }

  private ofVariable(variable: Variable): StoragePlace {
    return this.stored(variable.symbol.refKind === RefKind.None ? variable : Memory.Referent, Effect.None, variable);
  }

  private stored(storage: Storage, flags = Effect.None, variable?: Variable): StoragePlace {
    const access = (isWrite: boolean) => (): void => this.trace.access(variable, storage, isWrite, flags);
    return { load: access(false), store: access(true), variable, isVariable: true };
  }

  /** A field of a struct counts as all of that struct. */
  private ofField(member: MemberSymbol, receiver: BoundExpression | undefined): StoragePlace {
    const storage = member.findAttribute("System.Runtime.InteropServices.FieldOffsetAttribute") ? Memory.Referent : member.definition;
    if (member.isStatic || !receiver) return this.stored(storage, this.initializationBy(member));
    if (this.fresh.has(receiver) || this.isUnderConstruction(receiver)) return TEMPORARY;
    if (!receiver.type?.isValueType) {
      this.visit(receiver);
      return this.stored(storage, this.nullCheckOf(receiver));
    }
    const start = this.trace.length;
    const whole = this.of(receiver);
    const isWritten = Places.isPlace(receiver) && !receiver.isImplicit;
    const load = (): void => {
      whole.load();
      if (isWritten) this.trace.ranges.set(receiver.syntax, { start, end: this.trace.length });
    };
    const store = (): void => {
      whole.store();
      if (isWritten) this.trace.aliasings.set(receiver.syntax, { mayWrite: true, escapes: false, end: this.trace.length });
    };
    return { ...whole, load, store };
  }

  private ofAutoProperty(property: PropertySymbol, receiver: BoundExpression | undefined): StoragePlace {
    return { ...this.ofField(property, receiver), variable: undefined, isVariable: false };
  }

  private ofProperty(property: PropertySymbol, receiver: BoundExpression | undefined, args: readonly BoundArgument[]): StoragePlace {
    const [getter, setter] = [getterOf(property), setterOf(property)];
    const operands = this.operands(getter ?? setter, receiver, args);
    const access = (accessor: MethodSymbol | undefined) => (): void => {
      const changes = (operand: Operand): Operand =>
        operand.node === receiver && accessor ? { ...operand, mayWrite: this.changes(accessor, receiver) } : operand;
      if (accessor) this.complete(accessor, receiver, args, operands.map(changes));
      else this.trace.add(Effects.unknown());
    };
    if (property.refKind === RefKind.None) return { load: access(getter), store: access(setter), isVariable: false };
    access(getter)();
    return this.stored(Memory.Referent);
  }

  private ofElement(receiver: BoundExpression, indices: readonly BoundExpression[]): StoragePlace {
    const isSlice = indices.at(0)?.type?.special === SpecialType.Range;
    if (receiver.type?.isValueType) this.expose(receiver);
    else this.visit(receiver);
    for (const index of indices) this.visit(index);
    if (receiver.type?.kind !== SymbolKind.ArrayType) return this.stored(Memory.Referent, Effect.Throws);
    return { ...this.stored(Memory.ArrayElements, Effect.Throws | (isSlice ? Effect.Allocates : Effect.None)), isVariable: !isSlice };
  }

  private isUnderConstruction({ kind }: BoundExpression): boolean {
    const { owner } = this.body;
    return this.isSummary && kind === BoundKind.This && owner.kind === SymbolKind.Method && owner.methodKind === MethodKind.Constructor;
  }

  private nullCheckOf(receiver: BoundExpression): Effect {
    return this.nonNull.has(receiver) ? Effect.None : Effect.HitsNull;
  }

  private initializationBy(member: MemberSymbol): Effect {
    const type = member.containingType?.definition;
    const isFirstUse =
      member.isStatic || type?.isValueType === true || (member.kind === SymbolKind.Method && member.methodKind === MethodKind.Constructor);
    return type && isFirstUse && type !== this.body.owner.containingType && this.callees.hasInitializer(type)
      ? Effect.Initializes
      : Effect.None;
  }

  call(method: MethodSymbol, receiver: BoundExpression | undefined, args: readonly BoundArgument[]): void {
    this.complete(method, receiver, args, this.operands(method, receiver, args));
  }

  /** Evaluates the receiver and the arguments. Returns those that go by reference. */
  operands(method: MethodSymbol | undefined, receiver: BoundExpression | undefined, args: readonly BoundArgument[]): Operand[] {
    const operands: Operand[] = [];
    if (receiver && method && takesReceiverByReference(method, receiver))
      operands.push(this.operand(receiver, this.changes(method, receiver)));
    else if (receiver) this.visit(receiver);
    for (const { value, refKind, parameter } of args) {
      const kind = parameter?.refKind ?? refKind;
      if (kind === RefKind.None) this.visit(value);
      else operands.push(this.operand(value, kind < RefKind.In, kind === RefKind.Out));
    }
    return operands;
  }

  private changes(method: MethodSymbol, receiver: BoundExpression): boolean {
    const parameter = receiverParameterOf(method);
    if (parameter) return parameter.refKind === RefKind.Ref;
    return refKindOf(receiver) < RefKind.In && this.callees.changesReceiver(method, receiver.type!);
  }

  /** It is read here and again by the operation, since either may be when its value counts. */
  operand(node: BoundExpression, mayWrite: boolean, isOut = false): Operand {
    const start = this.trace.length;
    const place = this.of(node);
    if (!isOut) place.load();
    if (Places.isPlace(node) && !node.isImplicit) this.trace.ranges.set(node.syntax, { start, end: this.trace.length });
    return { node, place, mayWrite };
  }

  private complete(
    method: MethodSymbol,
    receiver: BoundExpression | undefined,
    args: readonly BoundArgument[],
    operands: readonly Operand[],
  ): void {
    const isOnObject = receiver?.type && !receiver.type.isValueType && !method.isStatic && !method.isExtensionBlockMember;
    if (isOnObject) this.trace.add(this.nullCheckOf(receiver));
    this.invoke(
      method,
      args.map(({ value }) => unconverted(value).type),
      operands.length > 0 && receiver === operands[0].node,
    );
    const holders = [
      method.methodKind === MethodKind.Constructor ? method.containingType : method.type,
      ...operands.map(({ node }) => node.type),
    ];
    this.finish(operands, method.refKind !== RefKind.None || holders.some(mayHoldReference));
  }

  /** The callee's own `this` is the caller's operand, which `finish` accounts for. */
  invoke(method: MethodSymbol, argumentTypes: readonly (TypeSymbol | undefined)[], isOnStruct = false): void {
    const { flags, reads, writes } = this.callees.effectsOf(method, argumentTypes);
    const [read, written] = [reads, writes].map((storages) =>
      [...storages].filter((storage) => !isOnStruct || storage !== Memory.StructThis),
    );
    this.trace.add(Effects.of(flags | this.initializationBy(method), read, written));
  }

  /** The operation is over: notes what it may have done through its references. */
  finish(operands: readonly Operand[], escapes: boolean): void {
    for (const { node, place, mayWrite } of operands) {
      if (place.isVariable) place.load();
      if (place.isVariable && mayWrite) place.store();
      if (escapes) place.variable?.exposures.push(this.trace.length - 1);
      if (escapes && !place.variable && node.kind === BoundKind.This) place.store();
      if (!node.isImplicit) this.trace.aliasings.set(node.syntax, { mayWrite, escapes, end: this.trace.length });
    }
  }

  /** A reference or a pointer to it is made, through which it may be read or written at any later time. */
  expose(node: BoundExpression): void {
    const operand = this.operand(node, refKindOf(node) < RefKind.In);
    this.finish([operand], true);
  }

  /** `target = ref source` */
  rebind(target: BoundExpression, source: BoundExpression): void {
    this.expose(source);
    const symbol = target.kind === BoundKind.Local ? target.local : target.kind === BoundKind.Parameter ? target.parameter : undefined;
    if (!symbol) return this.trace.add(Effects.unknown());
    const variable = this.trace.variableFor(symbol);
    variable.rebindings.push(this.trace.length);
    this.trace.access(variable, variable, true);
  }
}

export const mayHoldReference = (type: TypeSymbol | undefined): boolean => type !== undefined && (type.mayBeRefLike || type.isPointer);

/** The parameter that an extension takes its receiver by. */
function receiverParameterOf(method: MethodSymbol) {
  return method.isExtensionBlockMember
    ? method.containingType!.extensionParameter
    : method.has(Flags.Extension)
      ? method.parameters[0]
      : undefined;
}

function takesReceiverByReference(method: MethodSymbol, { kind, type }: BoundExpression): boolean {
  if (kind === BoundKind.TypeExpression || !type) return false;
  const parameter = receiverParameterOf(method);
  return parameter ? parameter.refKind !== RefKind.None : !type.isReferenceType && !type.isPointer;
}

/** One that is sure to do nothing but keep a value. */
export function isAutoProperty({ definition }: PropertySymbol): boolean {
  const declaration = definition.declarations.at(0);
  if (!declaration || isOverridable(definition) || definition.has(Flags.Extern | Flags.Partial)) return false;
  if (declaration.kind !== SyntaxKind.PropertyDeclaration) return declaration.kind === SyntaxKind.Parameter;
  return declaration.accessorList?.accessors.every(({ body, expressionBody }) => !body && !expressionBody) ?? false;
}
