/** Finds the reads and writes of variables in a piece of code, without regard to the paths through it. */

import { BoundKind } from "../binding/bound/base";
import type { BoundArgument } from "../binding/bound/calls";
import type { BoundEventAccess, BoundFieldAccess, BoundLocal, BoundParameter, BoundRangeVariable, BoundThis } from "../binding/bound/names";
import { type BoundExpression, type BoundNode, walkBound } from "../binding/bound/nodes";
import { ConversionKind } from "../binding/conversions/conversion";
import { propertyUseOf } from "../binding/expressions/property-checks";
import { isEffectivelyReadOnly } from "../binding/expressions/receivers";
import { refKindOf } from "../binding/expressions/value-checks";
import { Flags, RefKind, SpecialType, SymbolKind, TypeKind } from "../symbols/kinds";

export type BoundVariable = BoundLocal | BoundParameter | BoundRangeVariable | BoundThis | BoundFieldAccess | BoundEventAccess;

export abstract class AccessWalker {
  /** The targets of assignments that the walk has yet to come to. */
  private readonly unread = new Set<BoundNode>();

  /** Called for every node, parents first. Returns false to leave out its children. */
  protected abstract inspect(node: BoundNode): boolean;

  protected abstract read(variable: BoundVariable): void;

  /** A write to `s.x` is one to the struct `s` too, though not a whole one. The value is undefined where none is written out. */
  protected abstract write(variable: BoundVariable, value: BoundExpression | undefined, isWhole: boolean): void;

  protected mayBeWritten({ refKind }: BoundArgument): boolean {
    return refKind !== RefKind.None;
  }

  protected walk(root: BoundNode): void {
    walkBound(root, (node) => {
      if (!this.inspect(node)) return false;
      this.findAccesses(node);
      return true;
    });
  }

  private findAccesses(node: BoundNode): void {
    switch (node.kind) {
      case BoundKind.Local:
      case BoundKind.Parameter:
      case BoundKind.RangeVariable:
      case BoundKind.This:
      case BoundKind.FieldAccess:
      case BoundKind.EventAccess:
        if (node.kind === BoundKind.FieldAccess && node.field.has(Flags.FixedBuffer)) this.mayWrite(node);
        if (this.unread.size > 0 && this.unread.delete(node)) return;
        return node.kind === BoundKind.Local && node.isDeclaration ? this.write(node, undefined, true) : this.read(node);
      case BoundKind.Assignment:
        if (node.right.kind === BoundKind.Initializer) return this.mayWrite(node.left);
        if (node.isRef) this.mayWrite(node.right);
        return this.store(node.left, node.isRef || node.hasErrors ? undefined : node.right, node.isRef || !writesThrough(node.left));
      case BoundKind.CompoundAssignment:
        if (node.left.kind === BoundKind.EventAccess && node.type.isVoid) this.unread.add(node.left);
        else this.mayWrite(node.left);
        return;
      case BoundKind.Conditional:
        return this.mayWrite(node);
      case BoundKind.Increment:
        return this.mayWrite(node.operand);
      case BoundKind.Coalesce:
        return node.isAssignment ? this.mayWrite(node.left) : undefined;
      case BoundKind.Deconstruction:
        return this.store(node.left, undefined, true);
      case BoundKind.Argument:
        return this.mayBeWritten(node) ? this.store(node.value, undefined, node.refKind === RefKind.Out) : undefined;
      case BoundKind.AddressOf:
        return this.store(node.operand, undefined, true);
      case BoundKind.Declarator:
        return node.initializer && node.local.refKind !== RefKind.None ? this.mayWrite(node.initializer) : undefined;
      case BoundKind.Return:
        return node.value && node.isRef ? this.mayWrite(node.value) : undefined;
      case BoundKind.Call:
      case BoundKind.PropertyAccess:
      case BoundKind.IndexerAccess: {
        const receiver = changedReceiverOf(node);
        return receiver && this.mayWrite(receiver);
      }
      case BoundKind.Conversion:
        return node.conversion.kind === ConversionKind.InlineArray && node.type.special === SpecialType.Span
          ? this.mayWrite(node.operand)
          : undefined;
      default:
    }
  }

  private mayWrite(target: BoundExpression): void {
    this.store(target, undefined, false);
  }

  private store(target: BoundExpression, value: BoundExpression | undefined, isUnread: boolean, isWhole = true): void {
    switch (target.kind) {
      case BoundKind.Tuple:
        for (const element of target.elements) this.store(element, undefined, isUnread);
        return;
      case BoundKind.Conditional:
        if (target.isRef) for (const branch of [target.whenTrue, target.whenFalse]) this.mayWrite(branch);
        return;
      case BoundKind.PropertyAccess:
      case BoundKind.IndexerAccess:
        return structChangedBySetter(target) && this.mayWrite(target.receiver!);
      case BoundKind.ElementAccess:
        return target.receiver.type?.isValueType ? this.store(target.receiver, value, isUnread, false) : undefined;
      case BoundKind.FieldAccess:
      case BoundKind.EventAccess:
        if (target.receiver?.type?.isValueType) this.store(target.receiver, value, isUnread, false);
        break;
      case BoundKind.Local:
      case BoundKind.Parameter:
      case BoundKind.This:
        break;
      default:
        return;
    }
    if (isUnread) this.unread.add(target);
    this.write(target, value, isWhole);
  }
}

/** `r = 1` for a `ref` local or field reads the reference, and writes what it refers to. */
export function writesThrough(target: BoundExpression): boolean {
  return (target.kind === BoundKind.Local || target.kind === BoundKind.FieldAccess) && refKindOf(target) !== RefKind.None;
}

/** The struct that a call or a getter may change. */
export function changedReceiverOf(node: BoundExpression): BoundExpression | undefined {
  if (node.kind !== BoundKind.Call && node.kind !== BoundKind.PropertyAccess && node.kind !== BoundKind.IndexerAccess) return undefined;
  const type = node.receiver?.type;
  if (type?.typeKind !== TypeKind.Struct || (type.special !== SpecialType.None && type.special <= SpecialType.DateTime)) return undefined;
  const member = node.kind === BoundKind.Call ? node.method : node.kind === BoundKind.PropertyAccess ? node.property : node.indexer;
  const method = member.kind === SymbolKind.Method ? member : (member.getter ?? member.setter);
  if (!method || method.isStatic || type.kind !== SymbolKind.NamedType || type.has(Flags.ReadOnly)) return undefined;
  const isOwn = method.containingType?.isValueType
    ? !isEffectivelyReadOnly(method)
    : type.membersNamed(method.name).some((each) => each.has(Flags.Override));
  return isOwn ? node.receiver : undefined;
}

/** The `s` of `s.a.b`, through the fields of structs. */
export function outermostStructOf(value: BoundExpression): BoundExpression {
  return value.kind === BoundKind.FieldAccess && value.receiver?.type?.isValueType ? outermostStructOf(value.receiver) : value;
}

/** The `s` of `s.P = 1`. */
export function structChangedBySetter(target: BoundExpression): BoundExpression | undefined {
  const use = propertyUseOf(target);
  const setter = use?.property.setter;
  return setter && !isEffectivelyReadOnly(setter) && use.receiver?.type?.isValueType ? use.receiver : undefined;
}
