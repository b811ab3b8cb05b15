/** A bound body as rules see it: with the way up from each node, the uses of each variable, and what is in error. */

import { BoundKind, ExpressionNode } from "../binding/bound/base";
import type { BoundBody, BoundLambda } from "../binding/bound/functions";
import type { BoundLocal, BoundParameter } from "../binding/bound/names";
import { type BoundExpression, type BoundNode, type BoundStatement, isList } from "../binding/bound/nodes";
import type { BoundLocalFunction } from "../binding/bound/statements";
import { isStatementNode } from "../binding/control-flow/flow-walker";
import type { Scope } from "../binding/scope";
import type { Sink } from "../diagnostics/diagnostic";
import { TypeKind } from "../symbols/kinds";
import type { LocalSymbol } from "../symbols/locals";
import type { ParameterSymbol } from "../symbols/members";
import { type CodeSymbol, NONE } from "../symbols/symbol";
import type { SyntaxTree } from "../syntax/tree";
import { RuleContext } from "./context";
import type { RuleNote } from "./facts";
import type { ConfigProperties } from "./settings";

export type BoundReference = BoundLocal | BoundParameter;
export type BoundFunction = BoundBody | BoundLambda | BoundLocalFunction;

export class RuleBody extends RuleContext {
  /** Parents first, in the order of evaluation. */
  readonly nodes: BoundNode[] = [];
  /** What rules keep of the body, by their codes. */
  notes: Record<string, RuleNote> | undefined = undefined;
  private readonly parents = new Map<BoundNode, BoundNode>();
  private readonly references = new Map<CodeSymbol, BoundReference[]>();
  /** The nodes that are in error or of an unknown type, and all above them. */
  private readonly tainted = new Set<BoundNode>();

  constructor(
    readonly root: BoundBody,
    tree: SyntaxTree,
    properties: ConfigProperties,
    sink: Sink,
  ) {
    super(tree, root.scope.env, properties, sink);
    const pending: BoundNode[] = [root];
    const push = (child: BoundNode, parent: BoundNode): void => {
      this.parents.set(child, parent);
      pending.push(child);
    };
    for (let node = pending.pop(); node; node = pending.pop()) {
      this.add(node);
      const { parts } = node;
      for (let index = parts.length - 1; index >= 0; index--) {
        const part = parts[index];
        if (part === undefined) continue;
        if (isList(part)) for (let item = part.length - 1; item >= 0; item--) push(part[item], node);
        else push(part, node);
      }
    }
  }

  private add(node: BoundNode): void {
    this.nodes.push(node);
    if (node.kind === BoundKind.Local || node.kind === BoundKind.Parameter) {
      const known = this.references.get(variableOf(node));
      if (known) known.push(node);
      else this.references.set(variableOf(node), [node]);
    }
    // The `select x` that a query leaves out is never bound.
    if (
      !isUnknown(node, this.env.holes !== undefined) ||
      (node.kind === BoundKind.UnboundLambda && this.parentOf(node).kind === BoundKind.Query)
    )
      return;
    for (let each: BoundNode | undefined = node; each && !this.tainted.has(each); each = this.parents.get(each)) this.tainted.add(each);
  }

  get hasErrors(): boolean {
    return this.tainted.size > 0;
  }

  /** Whether it, or the whole expression that it is part of, has anything in error or of an unknown type. */
  touchesError(node: BoundNode): boolean {
    if (this.tainted.size === 0) return false;
    let whole = node;
    while (!isStatementNode(whole) && whole.kind !== BoundKind.Body) {
      const parent = this.parentOf(whole);
      if (isStatementNode(parent) && parent.kind !== BoundKind.Return && parent.kind !== BoundKind.Yield) break;
      whole = parent;
    }
    return this.tainted.has(whole);
  }

  /** Keeps plain data for the same rule's look at the declarations. */
  remember(note: RuleNote): void {
    (this.notes ??= {})[this.active.rule.code] = note;
  }

  /** The root is its own parent. */
  parentOf(node: BoundNode): BoundNode {
    return this.parents.get(node) ?? this.root;
  }

  /** The expression with the implicit conversions around it. */
  converted(node: BoundExpression): BoundExpression {
    const parent = this.parentOf(node);
    return parent.kind === BoundKind.Conversion && !parent.isCast ? this.converted(parent) : node;
  }

  /** What takes the value, after implicit conversions. */
  consumerOf(node: BoundExpression): BoundNode {
    return this.parentOf(this.converted(node));
  }

  /** The nearest node above that passes the test. */
  ancestorOf<Found extends BoundNode>(node: BoundNode, test: (each: BoundNode) => each is Found): Found | undefined;
  ancestorOf(node: BoundNode, test: (each: BoundNode) => boolean): BoundNode | undefined;
  ancestorOf(node: BoundNode, test: (each: BoundNode) => boolean): BoundNode | undefined {
    let each = this.parents.get(node);
    while (each && !test(each)) each = this.parents.get(each);
    return each;
  }

  functionOf(node: BoundNode): BoundFunction {
    return this.ancestorOf(node, (each) => each.kind === BoundKind.Lambda || each.kind === BoundKind.LocalFunction) ?? this.root;
  }

  scopeOf(node: BoundNode): Scope {
    return (this.ancestorOf(node, (each) => "scope" in each) as { scope: Scope } | undefined)?.scope ?? this.root.scope;
  }

  isInExpressionTree(node: BoundNode): boolean {
    return this.ancestorOf(node, (each) => each.kind === BoundKind.Lambda && each.type.typeKind !== TypeKind.Delegate) !== undefined;
  }

  /** In the order of evaluation. A declarator is none, but `out var x` is. */
  referencesTo(variable: CodeSymbol): readonly BoundReference[] {
    return this.references.get(variable) ?? NONE;
  }

  /** The statements of the block or switch section that directly holds this one; otherwise just itself. */
  siblingsOf(statement: BoundStatement): readonly BoundStatement[] {
    const parent = this.parentOf(statement);
    return parent.kind === BoundKind.Block || parent.kind === BoundKind.SwitchSection ? parent.statements : [statement];
  }

  statementsAfter(statement: BoundStatement): readonly BoundStatement[] {
    const siblings = this.siblingsOf(statement);
    return siblings.slice(siblings.indexOf(statement) + 1);
  }

  statementBefore(statement: BoundStatement): BoundStatement | undefined {
    const siblings = this.siblingsOf(statement);
    return siblings[siblings.indexOf(statement) - 1];
  }
}

export const variableOf = (node: BoundReference): LocalSymbol | ParameterSymbol =>
  node.kind === BoundKind.Local ? node.local : node.parameter;

export const symbolOfFunction = (node: BoundFunction): CodeSymbol => (node.kind === BoundKind.Body ? node.owner : node.symbol);

function isUnknown(node: BoundNode, hasHoles: boolean): boolean {
  if (node.kind === BoundKind.Declarator) return node.local.type?.containsError === true;
  if (!(node instanceof ExpressionNode)) return false;
  if (node.hasErrors || node.kind === BoundKind.UnboundLambda) return true;
  // A member of its own type is known well enough, whatever that type derives from.
  return node.type !== undefined && (hasHoles && node.kind !== BoundKind.This ? node.type.isPartlyUnknown : node.type.containsError);
}
