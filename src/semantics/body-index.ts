/** A bound tree, and the way into it from syntax: the node for an expression, the scope of a block, the local of a name. */

import { BoundKind, ExpressionNode } from "../binding/bound/base";
import type { BoundArgument } from "../binding/bound/calls";
import { type BoundNode, unconverted, walkBound } from "../binding/bound/nodes";
import type { BoundConversion } from "../binding/bound/operators";
import { type Scope, ScopeKind } from "../binding/scope";
import type { Sink, Site } from "../diagnostics/diagnostic";
import type { RangeVariableSymbol } from "../symbols/locals";
import type { MethodSymbol } from "../symbols/members";
import type { CodeSymbol } from "../symbols/symbol";
import type { TypeSymbol } from "../symbols/types";
import { isAnonymousFunction, isExpression } from "../syntax/facts";
import { SyntaxKind } from "../syntax/kind";
import type { SyntaxNode } from "../syntax/nodes";

export class BodyIndex {
  private cachedTables: Tables | undefined = undefined;

  constructor(
    /** Undefined when the binder failed; `sink` then says so. */
    readonly root: BoundNode | undefined,
    /** The outermost scope of the code, with the member's parameters. */
    readonly scope: Scope,
    /** What binding reported. */
    readonly sink: Sink,
  ) {}

  /** The node that stands for this syntax, before any implicit conversion. */
  nodeFor(syntax: SyntaxNode): BoundNode | undefined {
    return this.tables.nodes.get(syntax);
  }

  /** A call that the compiler makes for this syntax: `Add` for an element of an initializer, `Where` for a clause. */
  implicitCallFor(syntax: SyntaxNode): MethodSymbol | undefined {
    return this.tables.implicitCalls.get(syntax);
  }

  /** The outermost implicit conversion that is applied to an expression. */
  conversionOf(syntax: SyntaxNode): BoundConversion | undefined {
    return this.tables.conversions.get(syntax);
  }

  argumentFor(syntax: SyntaxNode): BoundArgument | undefined {
    return this.tables.args.get(syntax);
  }

  /** The innermost scope that this very node opens. */
  scopeOpenedBy(syntax: SyntaxNode): Scope | undefined {
    return this.tables.scopes.get(syntax);
  }

  declaredAt(name: Site): CodeSymbol | undefined {
    return this.tables.declared.get(name);
  }

  typeOfRangeVariable(variable: RangeVariableSymbol): TypeSymbol | undefined {
    return this.tables.rangeTypes.get(variable.identifier);
  }

  private get tables(): Tables {
    if (!this.cachedTables) {
      const tables = new Tables(this.scope);
      if (this.root) walkBound(this.root, (node) => tables.add(node));
      this.cachedTables = tables;
    }
    return this.cachedTables;
  }
}

/** Nodes arrive parents first, so the first one for a piece of syntax is the outermost. */
class Tables {
  readonly nodes = new Map<SyntaxNode, BoundNode>();
  readonly implicitCalls = new Map<SyntaxNode, MethodSymbol>();
  readonly conversions = new Map<SyntaxNode, BoundConversion>();
  readonly args = new Map<SyntaxNode, BoundArgument>();
  readonly scopes = new Map<SyntaxNode, Scope>();
  readonly declared = new Map<Site, CodeSymbol>();
  readonly rangeTypes = new Map<Site, TypeSymbol>();
  private readonly seenScopes = new Set<Scope>();

  constructor(outermost: Scope) {
    for (let scope: Scope | undefined = outermost; scope; scope = scope.parent) this.seenScopes.add(scope);
    this.declareAll(outermost.symbols?.values());
  }

  add(node: BoundNode): void {
    if (node.kind === BoundKind.Conversion && !node.isCast) this.addConversion(node);
    else if (node.kind === BoundKind.Argument) setOnce(this.args, node.syntax, node);
    else if (isWritten(node)) setOnce(this.nodes, node.syntax, node);
    else if (node.kind === BoundKind.Call) setOnce(this.implicitCalls, node.syntax, node.method);
    if ("scope" in node) this.addScope(node.scope);
    this.addDeclarations(node);
  }

  /** The lambda that a query makes of an expression has that expression's syntax, but its conversion is not the expression's. */
  private addConversion(conversion: BoundConversion): void {
    const { kind, syntax } = unconverted(conversion);
    if (kind !== BoundKind.Lambda || isAnonymousFunction(syntax)) setOnce(this.conversions, syntax, conversion);
  }

  private addScope(scope: Scope): void {
    if (this.seenScopes.has(scope)) return;
    this.seenScopes.add(scope);
    if (scope.parent) this.addScope(scope.parent);
    // A scope that only sets flags borrows the syntax of its parent, and may hold for just a part of that.
    const isBorrowed = scope.kind === ScopeKind.Context && scope.syntax === scope.parent?.syntax;
    if (scope.syntax && !isBorrowed) this.scopes.set(scope.syntax, scope);
    this.declareAll(scope.symbols?.values());
  }

  private addDeclarations(node: BoundNode): void {
    switch (node.kind) {
      case BoundKind.Declarator:
      case BoundKind.Catch:
        return this.declare(node.local);
      case BoundKind.Local:
        return node.isDeclaration ? this.declare(node.local) : undefined;
      case BoundKind.Labeled:
        return this.declare(node.label);
      case BoundKind.LocalFunction:
        return this.declareAll([node.symbol, ...node.symbol.typeParameters, ...node.symbol.parameters]);
      case BoundKind.Lambda:
        return isAnonymousFunction(node.syntax) ? this.declareAll(node.symbol.parameters) : undefined;
      case BoundKind.Query:
        for (const [variable, type] of node.variables) {
          this.declare(variable);
          this.rangeTypes.set(variable.identifier, type);
        }
    }
  }

  private declareAll(symbols: Iterable<CodeSymbol> | undefined): void {
    if (symbols) for (const symbol of symbols) this.declare(symbol);
  }

  private declare(symbol: CodeSymbol | undefined): void {
    const name = symbol?.locations[0];
    if (name) setOnce(this.declared, name, symbol);
  }
}

function setOnce<Key, Value>(map: Map<Key, Value>, key: Key, value: Value): void {
  if (!map.has(key)) map.set(key, value);
}

/** Whether the node is what its syntax says, and not something that the compiler hung on the nearest syntax. */
function isWritten(node: BoundNode): boolean {
  if (node.isImplicit || node.kind === BoundKind.Body || node.kind === BoundKind.Placeholder) return false;
  if (node.kind === BoundKind.Lambda) return isAnonymousFunction(node.syntax);
  if (node.kind === BoundKind.Bad && node.candidates.length === 0 && node.children.at(0)?.syntax === node.syntax)
    return !isWritten(node.children[0]);
  if (!isExpression(node.syntax)) return true;
  if (node.kind === BoundKind.Call) return node.syntax.kind === SyntaxKind.InvocationExpression;
  return node instanceof ExpressionNode;
}
