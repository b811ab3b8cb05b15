/** The public form of the bound tree: one shape for every node, with the names that Roslyn's `IOperation` uses. */

import { ExpressionNode } from "../../binding/bound/base";
import type { BoundNode } from "../../binding/bound/nodes";
import type { DefaultSource } from "../../binding/overloads/defaults";
import type { Constant } from "../../symbols/constant";
import type { RefKind } from "../../symbols/kinds";
import type { MethodSymbol, ParameterSymbol } from "../../symbols/members";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import type { SyntaxNode } from "../../syntax/nodes";
import type { OperationKind } from "./kinds";

/** What only some kinds have. */
export interface OperationFacts {
  /** Which sort of its kind it is: `ForEach` for a loop, `Break` for a branch, `ParamArray` for an argument, `Boxing` for a conversion. */
  readonly variant?: string;
  /** `Add`, `Equals`, `Not` and so on. */
  readonly operator?: string;
  /** The member of a dynamic access, or the name of a dynamic argument. */
  readonly name?: string;
  readonly parameter?: ParameterSymbol;
  /** Where the value of an argument that was left out comes from. */
  readonly defaultSource?: DefaultSource;
  readonly refKind?: RefKind;
  /** The type in `typeof`, `sizeof`, `is`, a type pattern or a `catch`. */
  readonly typeOperand?: TypeSymbol;
  /** The members that the construct calls without naming them, in the order of their first call. */
  readonly calls?: readonly CodeSymbol[];
  /** The method that runs in place of the one that an invocation names. */
  readonly interceptor?: MethodSymbol;
  /** The loop, switch or label that a branch goes to. */
  readonly target?: SyntaxNode;
  /** Pairs a capture with the references to it. */
  readonly captureId?: number;
  readonly isLifted?: boolean;
  readonly isChecked?: boolean;
  readonly isRef?: boolean;
  readonly isPostfix?: boolean;
  readonly isVirtual?: boolean;
  readonly isAsynchronous?: boolean;
}

const NO_FACTS: OperationFacts = {};

export class Operation {
  /** What it is to its parent, by the name of the property in Roslyn: `Instance`, `Arguments`, `WhenTrue`. */
  role: string | undefined = undefined;
  parent: Operation | undefined = undefined;
  type: TypeSymbol | undefined = undefined;
  constant: Constant | undefined = undefined;
  /** In the order of evaluation. */
  readonly children: Operation[] = [];

  constructor(
    readonly kind: OperationKind,
    readonly syntax: SyntaxNode,
    /** Supplied by the compiler: its syntax is that of the nearest thing that was written. */
    readonly isImplicit: boolean,
    /** What it refers to, calls or declares. For an operator or a conversion, the user-defined method. */
    readonly symbol: CodeSymbol | undefined = undefined,
    readonly facts: OperationFacts = NO_FACTS,
  ) {}

  typed(type: TypeSymbol | undefined, constant?: Constant): this {
    this.type = type;
    this.constant = constant;
    return this;
  }

  add(role: string, children: Operation | readonly Operation[] | undefined): this {
    for (const child of children instanceof Operation ? [children] : (children ?? NONE)) {
      child.role = role;
      child.parent = this;
      this.children.push(child);
    }
    return this;
  }

  child(role: string): Operation | undefined {
    return this.children.find((child) => child.role === role);
  }

  childrenIn(role: string): Operation[] {
    return this.children.filter((child) => child.role === role);
  }

  /** Nearest first. */
  ancestors(): Operation[] {
    const ancestors: Operation[] = [];
    for (let outer = this.parent; outer; outer = outer.parent) ancestors.push(outer);
    return ancestors;
  }

  /** It and all below it, parents first. */
  *descendants(): Generator<Operation> {
    const pending: Operation[] = [this];
    for (let next = pending.pop(); next; next = pending.pop()) {
      yield next;
      for (let index = next.children.length - 1; index >= 0; index--) pending.push(next.children[index]);
    }
  }
}

/** The operation that stands for a bound node, as yet without children. */
export function operationFor(kind: OperationKind, node: BoundNode, symbol?: CodeSymbol, facts?: OperationFacts): Operation {
  const operation = new Operation(kind, node.syntax, node.isImplicit, symbol, facts);
  return node instanceof ExpressionNode ? operation.typed(node.type, node.constant) : operation;
}

/** One that the compiler supplies for this syntax. */
export function implicitOperation(kind: OperationKind, syntax: SyntaxNode, symbol?: CodeSymbol, facts?: OperationFacts): Operation {
  return new Operation(kind, syntax, true, symbol, facts);
}
