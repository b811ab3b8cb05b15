/** Which variables a region and the rest of its body declare, read, write and capture. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundArgument } from "../../binding/bound/calls";
import type { BoundLambda } from "../../binding/bound/functions";
import type { BoundExpression, BoundNode } from "../../binding/bound/nodes";
import type { BoundLocalFunction } from "../../binding/bound/statements";
import { Flags, LocalKind, MethodKind, RefKind, SymbolKind } from "../../symbols/kinds";
import type { LocalSymbol, RangeVariableSymbol } from "../../symbols/locals";
import type { ParameterSymbol } from "../../symbols/members";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { SyntaxKind } from "../../syntax/kind";
import { findAncestor, isWithin } from "../../syntax/navigation";
import type { SyntaxNode } from "../../syntax/nodes";
import { treeOf } from "../../syntax/tree";
import type { TextSpan } from "../../text/source-text";
import { AccessWalker, type BoundVariable, outermostStructOf } from "../accesses";
import { symbolOfVariable } from "../body-scan";
import { thisParameterOf } from "../variables";
import { covers, type Region } from "./region";

/** The variables that have something done to them on each side of the region's edge. */
export class Sides {
  readonly inside = new Set<CodeSymbol>();
  readonly outside = new Set<CodeSymbol>();
}

export class ReadsAndWrites extends AccessWalker {
  readonly declared = new Sides();
  readonly reads = new Sides();
  readonly writes = new Sides();
  readonly captures = new Sides();
  readonly addressed = new Set<CodeSymbol>();
  readonly usedFunctions = new Set<CodeSymbol>();
  /** What stands for `this`. */
  readonly self: ParameterSymbol | undefined;
  private function: BoundLambda | BoundLocalFunction | undefined = undefined;
  private readonly nested: (BoundLambda | BoundLocalFunction)[] = [];

  constructor(private readonly region: Region) {
    super();
    const { body } = region;
    this.self = thisParameterOf(body.owner);
    for (const parameter of this.parametersOfBody()) this.receive(parameter, this.writes.outside, this.reads.outside);
    this.walk(body);
    for (const each of this.nested) this.walk((this.function = each));
  }

  parametersOfBody(): ParameterSymbol[] {
    const { owner } = this.region.body;
    const receiver = this.self ?? (owner.isStatic ? undefined : owner.containingType?.extensionParameter);
    const primary = owner.isStatic ? undefined : owner.containingType?.constructors.find((each) => each.has(Flags.PrimaryConstructor));
    const own = owner.kind === SymbolKind.Method ? owner.parameters : NONE;
    return [...new Set([...(receiver ? [receiver] : NONE), ...(primary?.parameters ?? NONE), ...own])];
  }

  /** The caller writes a parameter, and reads one that it passed by reference. */
  private receive(parameter: ParameterSymbol, writes: Set<CodeSymbol>, reads: Set<CodeSymbol>): void {
    if (parameter.refKind !== RefKind.Out) writes.add(parameter);
    if (parameter.refKind !== RefKind.None) reads.add(parameter);
  }

  private side(sides: Sides, site: TextSpan): Set<CodeSymbol> {
    return covers(this.region, site) ? sides.inside : sides.outside;
  }

  protected inspect(node: BoundNode): boolean {
    if (node.kind === BoundKind.This && node.syntax === this.region.body.constructorInitializer?.syntax) return false;
    switch (node.kind) {
      case BoundKind.Lambda:
      case BoundKind.LocalFunction:
        if (node === this.function) return true;
        this.nested.push(node);
        for (const parameter of node.scope.rangeTypes ? NONE : node.symbol.parameters) {
          this.side(this.declared, node.syntax).add(parameter);
          this.receive(parameter, this.side(this.writes, node.syntax), this.side(this.reads, node.syntax));
        }
        return false;
      case BoundKind.Declarator:
      case BoundKind.Catch:
        if (node.local) this.declare(node.local, node.kind === BoundKind.Catch || node.initializer !== undefined);
        if (node.local?.localKind === LocalKind.Using) this.side(this.reads, disposalPointOf(node.local)).add(node.local);
        break;
      case BoundKind.Assignment:
        if (!this.initializesOwnProperty(node.left)) break;
        this.walk(node.right);
        return false;
      case BoundKind.Query:
        for (const variable of node.variables.keys()) this.declare(variable, true);
        break;
      case BoundKind.AddressOf: {
        const symbol = this.symbolOf(outermostStructOf(node.operand));
        if (symbol) this.addressed.add(symbol);
        break;
      }
      case BoundKind.NameOf:
        return false;
      case BoundKind.Call:
      case BoundKind.Conversion: {
        const method = node.kind === BoundKind.Call ? node.method : node.conversion.method;
        if (method?.methodKind === MethodKind.LocalFunction) this.usedFunctions.add(method.definition);
        break;
      }
      default:
    }
    return true;
  }

  /** `Width = 1` in a struct's constructor goes straight to the backing field, and is no use of `this`. */
  private initializesOwnProperty(target: BoundExpression): boolean {
    const isAutomatic = target.kind === BoundKind.PropertyAccess && target.property.has(Flags.HasBackingField);
    return isAutomatic && target.receiver?.kind === BoundKind.This && this.self?.refKind === RefKind.Out;
  }

  private declare(variable: LocalSymbol | RangeVariableSymbol, hasValue: boolean): void {
    this.side(this.declared, variable.identifier).add(variable);
    if (hasValue) this.side(this.writes, variable.identifier).add(variable);
  }

  protected override mayBeWritten({ refKind }: BoundArgument): boolean {
    return refKind === RefKind.Ref || refKind === RefKind.Out;
  }

  protected read(variable: BoundVariable): void {
    this.access(variable, this.reads);
  }

  protected write(variable: BoundVariable, _value: BoundExpression | undefined, isWhole: boolean): void {
    if (isWhole && isWrittenThroughLocal(variable)) return this.read(variable);
    if (variable.kind === BoundKind.Local && variable.isDeclaration) this.declare(variable.local, true);
    else this.access(variable, this.writes);
  }

  private access(variable: BoundVariable, sides: Sides): void {
    const symbol = this.symbolOf(variable);
    if (!symbol) return;
    this.side(sides, variable.syntax).add(symbol);
    if (isCapturedBy(this.function, symbol) || this.isKeptByObject(symbol)) this.side(this.captures, variable.syntax).add(symbol);
  }

  private symbolOf(node: BoundExpression): CodeSymbol | undefined {
    if (node.kind === BoundKind.This) return this.self;
    const isNamed = node.kind === BoundKind.Local || node.kind === BoundKind.Parameter || node.kind === BoundKind.RangeVariable;
    return isNamed && !(node.kind === BoundKind.Parameter && isParameterOfClause(node.parameter)) ? symbolOfVariable(node) : undefined;
  }

  /** A parameter of the primary constructor, seen from another member. */
  isKeptByObject({ kind, container }: CodeSymbol): boolean {
    const { owner } = this.region.body;
    return (
      kind === SymbolKind.Parameter && container!.has(Flags.PrimaryConstructor) && owner !== container && owner.kind === SymbolKind.Method
    );
  }

  /** A call of a local function reads what the function does. */
  readAt(symbol: CodeSymbol, call: SyntaxNode): void {
    this.side(this.reads, call).add(symbol);
    const user = this.nested.findLast(({ body }) => body && isWithin(call, body.syntax));
    if (isCapturedBy(user, symbol)) this.side(this.captures, call).add(symbol);
  }
}

/** The range variables stand for the parameters of the lambda behind a query clause. */
export function isParameterOfClause({ kind, container }: CodeSymbol): boolean {
  return (
    kind === SymbolKind.Parameter &&
    container?.kind === SymbolKind.Method &&
    container.methodKind === MethodKind.AnonymousFunction &&
    container.has(Flags.Implicit)
  );
}

function isCapturedBy(user: BoundLambda | BoundLocalFunction | undefined, symbol: CodeSymbol): boolean {
  if (!user || (symbol.kind === SymbolKind.Local && symbol.localKind === LocalKind.Constant)) return false;
  return symbol.kind === SymbolKind.RangeVariable ? !user.scope.rangeTypes?.has(symbol) : symbol.container !== user.symbol;
}

/** A `using` variable is read when its statement or block ends. */
function disposalPointOf({ identifier }: LocalSymbol): TextSpan {
  return findAncestor(identifier, ({ kind }) => kind === SyntaxKind.UsingStatement || kind === SyntaxKind.Block) ?? treeOf(identifier).root;
}

/** `r = 1` and `r.x = 1` leave the `ref` local `r` as it is, and write what it refers to. */
export function isWrittenThroughLocal(target: BoundExpression): boolean {
  const root = outermostStructOf(target);
  const { parent } = target.syntax;
  const isRepointed = parent?.kind === SyntaxKind.SimpleAssignmentExpression && parent.right.kind === SyntaxKind.RefExpression;
  return root.kind === BoundKind.Local && !root.isDeclaration && root.local.refKind !== RefKind.None && !isRepointed;
}
