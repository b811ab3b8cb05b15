/** Turns one bound body into operations. The work is shared out by topic to the files beside this one. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundBody } from "../../binding/bound/functions";
import { type BoundExpression, type BoundNode, forEachBoundChild } from "../../binding/bound/nodes";
import type { Scope } from "../../binding/scope";
import { isExpressionNode } from "../../binding/control-flow/expression-walker";
import { isStatementNode } from "../../binding/control-flow/flow-walker";
import { MethodKind, SymbolKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxNode } from "../../syntax/nodes";
import { buildExpression } from "./expressions";
import { implicitOperation, type Operation, operationFor } from "./operation";
import { buildPattern } from "./patterns";
import { buildStatement } from "./statements";

export class OperationBuilder {
  /** The placeholders that stand for the receiver of a `?.`. */
  readonly conditionalReceivers = new Set<BoundExpression>();

  constructor(
    readonly scope: Scope,
    readonly interceptorOf: (call: SyntaxNode) => MethodSymbol | undefined,
  ) {}

  build(node: BoundNode): Operation;
  build(node: BoundNode | undefined): Operation | undefined;
  build(node: BoundNode | undefined): Operation | undefined {
    if (!node) return undefined;
    if (isExpressionNode(node)) return buildExpression(node, this);
    if (isStatementNode(node)) return buildStatement(node, this);
    if (node.kind === BoundKind.Body) return this.buildBody(node);
    if (node.kind === BoundKind.Argument) return this.build(node.value);
    return "inputType" in node ? buildPattern(node, this) : this.buildOpaque("None", node);
  }

  buildAll(nodes: readonly BoundNode[]): Operation[] {
    return nodes.map((node) => this.build(node));
  }

  /** For what Roslyn has no kind for, such as `*p` or `fixed`, and for what could not be bound. */
  buildOpaque(kind: "None" | "Invalid", node: BoundNode): Operation {
    const operation = operationFor(kind, node, undefined, { variant: SyntaxKind[node.syntax.kind] });
    forEachBoundChild(node, (child) => operation.add("Children", this.buildReceiver(child)));
    return operation;
  }

  /** The type or namespace before a dot is no operation. */
  buildReceiver(node: BoundNode | undefined): Operation | undefined {
    return node?.kind === BoundKind.TypeExpression || node?.kind === BoundKind.Namespace ? undefined : this.build(node);
  }

  private buildBody(body: BoundBody): Operation {
    const { owner, code, constructorInitializer: initializer } = body;
    if (body.syntax.kind === SyntaxKind.Attribute) return operationFor("Attribute", body).add("Operation", this.build(code));
    if (owner.kind !== SymbolKind.Method) {
      const kind =
        owner.kind === SymbolKind.Parameter
          ? "ParameterInitializer"
          : owner.kind === SymbolKind.Property
            ? "PropertyInitializer"
            : "FieldInitializer";
      return operationFor(kind, body, owner).add("Value", this.build(code));
    }
    const isConstructor = owner.methodKind === MethodKind.Constructor || owner.methodKind === MethodKind.StaticConstructor;
    return operationFor(isConstructor ? "ConstructorBody" : "MethodBody", body, owner)
      .add(
        "Initializer",
        initializer && implicitOperation("ExpressionStatement", initializer.syntax).add("Operation", this.build(initializer)),
      )
      .add(code?.syntax.kind === SyntaxKind.ArrowExpressionClause ? "ExpressionBody" : "BlockBody", this.build(code));
  }
}
