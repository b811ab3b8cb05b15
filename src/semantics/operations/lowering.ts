/**
 * Rewrites properties, indexers, events and user-defined operators as plain calls. What must be evaluated once and used twice
 * goes into a `FlowCapture`, in a `Block` whose last child, `Result`, is its value.
 */

import type { CoreLibrary } from "../../symbols/core-library";
import { getterOf, isOverridable, setterOf } from "../../symbols/inheritance";
import { MethodKind, RefKind, SymbolKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import { sameType } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxNode } from "../../syntax/nodes";
import { integerLiteral } from "./expressions";
import { withPlainIndices } from "./index-lowering";
import { implicitOperation, Operation } from "./operation";

export function lower(operation: Operation, core: CoreLibrary): Operation {
  return new Lowering(core).lower(operation);
}

/** Makes a new reference to a captured value each time. */
export type Captured = () => Operation;

/** The steps that come before a result. */
export class Sequence {
  readonly steps: Operation[] = [];

  constructor(private readonly nextId: () => number) {}

  capture(value: Operation): Captured {
    const { syntax, type, constant } = value;
    if (constant !== undefined) return () => implicitOperation("Literal", syntax).typed(type, constant);
    const facts = { captureId: this.nextId() };
    this.steps.push(implicitOperation("FlowCapture", syntax, undefined, facts).add("Value", value));
    return () => implicitOperation("FlowCaptureReference", syntax, undefined, facts).typed(type);
  }

  finish(result: Operation, syntax: SyntaxNode): Operation {
    if (this.steps.length === 0) return result;
    return implicitOperation("Block", syntax).typed(result.type).add("Operations", this.steps).add("Result", result);
  }
}

export function invocation(
  method: MethodSymbol,
  syntax: SyntaxNode,
  instance: Operation | undefined,
  values: readonly Operation[],
): Operation {
  const args = values.map((value, index) => {
    if (value.kind === "Argument") return value;
    return implicitOperation("Argument", value.syntax, undefined, { variant: "Explicit", parameter: method.parameters[index] }).add(
      "Value",
      value,
    );
  });
  const throughBase = instance?.syntax.kind === SyntaxKind.BaseExpression;
  const call = implicitOperation("Invocation", syntax, method, { isVirtual: isOverridable(method) && !throughBase });
  return call.typed(method.type).add("Instance", instance).add("Arguments", args);
}

/** A property or indexer reference whose parts are already lowered, as a call of its getter. */
export function read(place: Operation): Operation {
  const getter = place.kind === "PropertyReference" && place.symbol?.kind === SymbolKind.Property ? getterOf(place.symbol) : undefined;
  return getter ? invocation(getter, place.syntax, place.child("Instance"), place.childrenIn("Arguments")) : place;
}

/** A get-only property that its constructor assigns has no setter to call, and stays a reference. */
function write(place: Operation, value: Operation, syntax: SyntaxNode): Operation {
  const property = place.kind === "PropertyReference" && place.symbol?.kind === SymbolKind.Property ? place.symbol : undefined;
  const setter = property && setterOf(property);
  if (setter) return invocation(setter, syntax, place.child("Instance"), [...place.childrenIn("Arguments"), value]);
  const target = property && property.refKind !== RefKind.None ? read(place) : place;
  return implicitOperation("SimpleAssignment", syntax).typed(place.type).add("Target", target).add("Value", value);
}

function copy(operation: Operation, change: (child: Operation) => Operation): Operation {
  const { kind, syntax, isImplicit, symbol, facts, type, constant } = operation;
  const result = new Operation(kind, syntax, isImplicit, symbol, facts).typed(type, constant);
  for (const child of operation.children) result.add(child.role!, change(child));
  return result;
}

class Lowering {
  private captures = 0;

  constructor(private readonly core: CoreLibrary) {}

  lower(operation: Operation, isUsed = true): Operation {
    const { kind, symbol, syntax, children } = operation;
    const method = symbol?.kind === SymbolKind.Method && !operation.facts.isLifted ? symbol : undefined;
    switch (kind) {
      case "NameOf":
      case "AnonymousObjectCreation":
      case "PropertySubpattern":
        return kind === "NameOf" ? operation : copy(operation, (child) => this.lowerInside(child));
      case "PropertyReference":
      case "ImplicitIndexerReference":
      case "ArrayElementReference":
        return this.inSequence(syntax, (sequence) => read(this.place(operation, sequence)));
      case "SimpleAssignment":
        return operation.facts.isRef ? this.lowerChildren(operation) : this.lowerAssignment(operation, isUsed);
      case "CompoundAssignment":
      case "Increment":
      case "Decrement":
        return this.lowerUpdate(operation, method, isUsed);
      case "CoalesceAssignment":
      case "DeconstructionAssignment":
        return copy(operation, (child) => this.lowerInside(child));
      case "EventAssignment": {
        const [event, handler] = children.map((child) => this.lower(child));
        return invocation(method!, syntax, event.child("Instance"), [handler]);
      }
      case "Unary":
      case "Binary":
      case "Conversion":
        if (!method || !takesOperandsAsTheyAre(operation, method)) return this.lowerChildren(operation);
        return invocation(method, syntax, undefined, this.lowerChildren(operation).children);
      default:
        return this.lowerChildren(operation);
    }
  }

  private lowerChildren(operation: Operation): Operation {
    const dropsValues = operation.kind === "ExpressionStatement" || operation.kind === "ObjectOrCollectionInitializer";
    return copy(operation, (child) => this.lower(child, !dropsValues));
  }

  /** Keeps a target or a matched member as a reference, and lowers what it is made of. */
  private lowerInside(operation: Operation): Operation {
    const isKept =
      operation.role === "Target" || operation.role === "Member" || operation.role === "Initializers" || operation.role === "Elements";
    if (!isKept) return this.lower(operation);
    return operation.kind === "PropertyReference" ? this.lowerChildren(operation) : copy(operation, (child) => this.lowerInside(child));
  }

  private inSequence(syntax: SyntaxNode, build: (sequence: Sequence) => Operation): Operation {
    const sequence = new Sequence(() => this.captures++);
    return sequence.finish(build(sequence), syntax);
  }

  /** The variable, property or slice that an operation stands for, with its parts lowered. */
  private place(operation: Operation, sequence: Sequence): Operation {
    const isReference = operation.kind.endsWith("Reference") || operation.kind === "InlineArrayAccess";
    const lowered = isReference ? this.lowerChildren(operation) : this.lower(operation);
    return withPlainIndices(lowered, sequence, this.core) ?? lowered;
  }

  private lowerAssignment(operation: Operation, isUsed: boolean): Operation {
    const [target, written] = operation.children;
    if (target.kind !== "PropertyReference" && target.kind !== "ImplicitIndexerReference") return this.lowerChildren(operation);
    return this.inSequence(operation.syntax, (sequence) => {
      const place = this.place(target, sequence);
      if (!isUsed) return write(place, this.lower(written), operation.syntax);
      const pinned = pin(place, sequence);
      const value = sequence.capture(this.lower(written));
      sequence.steps.push(write(pinned(), value(), operation.syntax));
      return value();
    });
  }

  /** `a.P += b` reads, computes and writes, and evaluates `a` once. */
  private lowerUpdate(operation: Operation, method: MethodSymbol | undefined, isUsed: boolean): Operation {
    const { syntax, facts, type } = operation;
    const [target, operand] = operation.children;
    if (!method && target.kind !== "PropertyReference" && target.kind !== "ImplicitIndexerReference") return this.lowerChildren(operation);
    return this.inSequence(syntax, (sequence) => {
      const place = pin(this.place(target, sequence), sequence);
      const operands = operand ? [this.lower(operand)] : [];
      if (method && !method.isStatic) {
        if (!isUsed) return invocation(method, syntax, read(place()), operands);
        sequence.steps.push(invocation(method, syntax, read(place()), operands));
        return read(place());
      }
      const old = facts.isPostfix && isUsed ? sequence.capture(read(place())) : undefined;
      const current = old?.() ?? read(place());
      const computed = method
        ? invocation(method, syntax, undefined, [current, ...operands])
        : this.compute(operation, current, operands.at(0));
      if (!isUsed) return write(place(), computed, syntax);
      const result = old ?? sequence.capture(computed);
      sequence.steps.push(write(place(), old ? computed : result(), syntax));
      return result().typed(type);
    });
  }

  private compute({ kind, syntax, symbol, facts, type }: Operation, current: Operation, operand: Operation | undefined): Operation {
    const operator = facts.operator ?? (kind === "Increment" ? "Add" : "Subtract");
    return implicitOperation("Binary", syntax, symbol, { operator, isLifted: facts.isLifted, isChecked: facts.isChecked })
      .typed(type)
      .add("LeftOperand", current)
      .add("RightOperand", operand ?? integerLiteral(1, syntax, this.core));
  }
}

/** Captures the receiver and the arguments of a place, so that it can be named several times. */
function pin(place: Operation, sequence: Sequence): Captured {
  // A capture adopts its value, and gives it another role. So it gets a copy, and the place keeps its own children.
  const parts = new Map<Operation, Captured>();
  for (const child of place.children) {
    const value = child.kind === "Argument" ? child.children[0] : child;
    const isStable = value.kind === "InstanceReference" || value.kind === "FlowCaptureReference";
    const copied = (): Operation => copy(value, (part) => part);
    parts.set(child, isStable ? copied : sequence.capture(copied()));
  }
  return () => copy(place, (child) => (child.kind === "Argument" ? copy(child, parts.get(child)!) : parts.get(child)!()));
}

/** `a && b` by a user-defined `&` does not always call it, and a lifted conversion does not call its operator on null. */
function takesOperandsAsTheyAre({ kind, facts, children, type }: Operation, method: MethodSymbol): boolean {
  if (kind === "Binary") return !facts.operator?.startsWith("Conditional");
  if (kind === "Unary") return true;
  // The conversion of a `fixed` statement names `GetPinnableReference`, and takes the address of its result.
  if (method.methodKind !== MethodKind.Conversion) return false;
  const source = children[0].type;
  return source !== undefined && type !== undefined && sameType(source, method.parameters[0].type) && sameType(type, method.type);
}
