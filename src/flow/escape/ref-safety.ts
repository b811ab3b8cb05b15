/** Checks that no reference outlives its variable: in returns, in assignments, and between the arguments of a call. */

import { BoundKind } from "../../binding/bound/base";
import { type BoundBody } from "../../binding/bound/functions";
import { type BoundExpression, type BoundNode, forEachBoundChild, walkBound } from "../../binding/bound/nodes";
import type { BoundAssignment, BoundConditional } from "../../binding/bound/operators";
import type { BoundIsPattern, BoundSwitchExpression } from "../../binding/bound/patterns";
import type { BoundDeclarator, BoundForEach, BoundSwitch } from "../../binding/bound/statements";
import { propertyUseOf } from "../../binding/expressions/property-checks";
import { isEffectivelyReadOnly } from "../../binding/expressions/receivers";
import { ScopeFlags } from "../../binding/scope";
import {
  ArgumentsMix,
  BranchesDiffer,
  RefAssignedNarrower,
  RefAssignedReturnOnly,
  RefAssignedWiderValue,
} from "../../diagnostics/catalogue/ref-safety";
import type { Sink } from "../../diagnostics/diagnostic";
import { inlineArrayOf } from "../../symbols/inline-arrays";
import { Flags, LocalKind, RefKind, SymbolKind } from "../../symbols/kinds";
import type { LocalSymbol } from "../../symbols/locals";
import type { CodeSymbol } from "../../symbols/symbol";
import { isInitializerExpression } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { textOf } from "../../syntax/tree";
import type { ScannedFunction } from "../body-scan";
import { isExpressionNode } from "../../binding/control-flow/expression-walker";
import { isStatementNode } from "../../binding/control-flow/flow-walker";
import { Contexts, Depth, source, type Source } from "./contexts";
import { requireDepth } from "./explanation";
import { invocationOf, sourcesWithin } from "./invocations";

export function checkEscapes({ node, symbol }: ScannedFunction, sink: Sink): void {
  new EscapeChecker(symbol, node.scope.has(ScopeFlags.Unsafe), sink).check(node);
}

class EscapeChecker {
  private readonly contexts: Contexts;
  /** The values that the enclosing patterns are matched against. */
  private readonly matched: BoundExpression[] = [];
  /** By their targets. */
  private readonly loops = new Map<BoundNode, BoundForEach>();

  constructor(
    owner: CodeSymbol,
    private isUnsafe: boolean,
    private readonly sink: Sink,
  ) {
    this.contexts = new Contexts(owner);
  }

  /** Children come before their parent, since an argument may declare a variable. There is no recursion, as chains can be long. */
  check(root: BoundNode): void {
    const pending: (BoundNode | (() => void))[] = [root];
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (typeof next === "function") next();
      else if (next === root || !isOpaque(next)) {
        const node = next;
        const { isUnsafe } = this;
        const { depth } = this.contexts;
        this.enter(node);
        pending.push(() => {
          this.leave(node);
          this.isUnsafe = isUnsafe;
          this.contexts.depth = depth;
        });
        const first = pending.length;
        forEachBoundChild(node, (child) => pending.push(child));
        for (const child of pending.splice(first).reverse()) pending.push(child);
      }
    }
  }

  private enter(node: BoundNode): void {
    const { contexts } = this;
    if (opensScope(node) || initializerIn(node)) contexts.depth++;
    if (node.kind === BoundKind.Block) this.isUnsafe = node.scope.has(ScopeFlags.Unsafe);
    else if (node.kind === BoundKind.ConditionalAccess) contexts.placeholders.set(node.placeholder, node.receiver);
    else if (node.kind === BoundKind.ForEach) this.loops.set(node.target, node);
    else if (isMatch(node)) this.matched.push(node.operand);
  }

  private leave(node: BoundNode): void {
    if (isMatch(node)) this.matched.pop();
    const loop = this.loops.get(node);
    if (loop) return this.declareLoopVariables(loop);
    switch (node.kind) {
      case BoundKind.Local:
        return node.isDeclaration ? this.declare(node.local, this.patternDepth(node.local)) : undefined;
      case BoundKind.Body:
        return this.checkFieldInitializer(node);
      case BoundKind.Declarator:
        return this.checkDeclarator(node);
      case BoundKind.Return:
      case BoundKind.Yield:
        if (node.value) this.require(source(node.value, node.kind === BoundKind.Return && node.isRef), Depth.ReturnOnly);
        return;
      case BoundKind.Assignment:
        return node.hasErrors ? undefined : this.checkAssignment(node);
      case BoundKind.CompoundAssignment:
        if (node.method?.isStatic) this.require(source(node, false), this.contexts.ofValue(node.left));
        return this.checkMixing(node);
      case BoundKind.Deconstruction:
        return this.checkDeconstruction(node.left, node.right);
      case BoundKind.Conditional:
        return node.isRef ? this.checkBranches(node) : undefined;
      case BoundKind.Call:
      case BoundKind.IndexerAccess:
      case BoundKind.ObjectCreation:
        return this.checkMixing(node);
      default:
        // Working from the inside out keeps a long chain from becoming a deep recursion.
        if (isExpressionNode(node)) this.contexts.ofValue(node);
    }
  }

  private require(checked: Source, limit: number): boolean {
    return requireDepth(checked, limit, this.contexts, this.isUnsafe, this.sink);
  }

  private patternDepth(local: LocalSymbol): number {
    const operand = local.localKind === LocalKind.Pattern ? this.matched.at(-1) : undefined;
    return operand ? this.contexts.ofValue(operand) : Depth.Caller;
  }

  /** `scoped` holds a variable to its own block, whatever it starts with. */
  private declare(local: LocalSymbol, value: number, ref = this.contexts.depth): void {
    const { depth, locals } = this.contexts;
    const isRef = local.refKind !== RefKind.None;
    locals.set(local, { ref: isRef && !local.isScoped ? ref : depth, value: !isRef && local.isScoped ? depth : value });
  }

  private checkDeclarator({ local, initializer }: BoundDeclarator): void {
    const { contexts } = this;
    if (!initializer) return this.declare(local, Depth.Caller);
    this.declare(local, contexts.ofValue(initializer), local.refKind === RefKind.None ? contexts.depth : contexts.ofReference(initializer));
  }

  /** What a ref struct starts with leaves the constructor along with it. */
  private checkFieldInitializer(body: BoundBody): void {
    const value = initializerIn(body);
    if (!value || !body.owner.containingType?.mayBeRefLike || body.owner.isStatic) return;
    const isRefField = body.owner.kind === SymbolKind.Field && body.owner.refKind !== RefKind.None;
    if (!isRefField) this.require(source(value, false), Depth.ReturnOnly);
    else if (this.contexts.ofReference(value) > Depth.ReturnOnly) {
      const rule = (this.isUnsafe && RefAssignedNarrower.warning) || RefAssignedNarrower.error;
      this.sink.report(rule, value.syntax.parent, body.owner.name, textOf(value.syntax));
    }
  }

  private declareLoopVariables({ collection, target }: BoundForEach): void {
    const isInlineArray = collection.type !== undefined && inlineArrayOf(collection.type) !== undefined;
    const depth = this.contexts.of(source(collection, isInlineArray));
    walkBound(target, (node) => (node.kind === BoundKind.Local ? this.declare(node.local, depth, depth) : undefined));
  }

  private checkAssignment(node: BoundAssignment): void {
    const { left, right, syntax } = node;
    const { contexts } = this;
    if (left.kind === BoundKind.Discard || isInitializerExpression(syntax.parent!)) return;
    if (node.isRef) {
      const lifetime = contexts.ofReference(right);
      let rule =
        lifetime > contexts.ofReference(left) ? (lifetime === Depth.ReturnOnly ? RefAssignedReturnOnly : RefAssignedNarrower) : undefined;
      if (!rule && left.kind !== BoundKind.FieldAccess && contexts.ofValue(left) > contexts.ofValue(right)) rule = RefAssignedWiderValue;
      if (rule) this.sink.report((this.isUnsafe && rule.warning) || rule.error, syntax, textOf(left.syntax), textOf(right.syntax));
      if (rule && !this.isUnsafe) return;
    }
    if (left.type?.mayBeRefLike && !this.cannotKeep(left)) this.require(source(right, false), contexts.ofValue(left));
  }

  /** Only a setter that can change a ref struct has anywhere to put one. */
  private cannotKeep(target: BoundExpression): boolean {
    const use = propertyUseOf(target);
    if (!use || use.property.refKind !== RefKind.None) return false;
    const { setter } = use.property;
    return !use.receiver?.type?.mayBeRefLike || (setter !== undefined && isEffectivelyReadOnly(setter) && !setter.has(Flags.InitOnly));
  }

  private checkDeconstruction(target: BoundExpression, value: BoundExpression): void {
    if (target.kind === BoundKind.Tuple) {
      target.elements.forEach((element, index) =>
        this.checkDeconstruction(element, (value.kind === BoundKind.Tuple && value.elements[index]) || value),
      );
    } else if (target.kind === BoundKind.Local && target.isDeclaration) this.declare(target.local, this.contexts.ofValue(value));
    else if (target.type?.mayBeRefLike && target.kind !== BoundKind.Discard)
      this.require(source(value, false), this.contexts.ofValue(target));
  }

  /** Through `ref (c ? ref a : ref b)` either span can be written, so both must be able to hold the same. */
  private checkBranches({ whenTrue, whenFalse, syntax }: BoundConditional): void {
    const first = this.contexts.ofValue(whenTrue);
    const second = this.contexts.ofValue(whenFalse);
    if (first === second) return;
    this.require(source(first < second ? whenFalse : whenTrue, false), Math.min(first, second));
    this.sink.report((this.isUnsafe && BranchesDiffer.warning) || BranchesDiffer.error, syntax);
  }

  /** `Fill(ref outer, inner)` could leave `inner` in `outer`. A variable that the call declares takes on what it could be given. */
  private checkMixing(node: BoundExpression): void {
    const invocation = node.hasErrors ? undefined : invocationOf(node);
    if (!invocation) return;
    const { contexts } = this;
    for (const { value, refKind } of invocation.args) {
      if (!value.type?.mayBeRefLike || (refKind !== RefKind.Ref && refKind !== RefKind.Out) || value.kind === BoundKind.Discard) continue;
      const sources = sourcesWithin(invocation, refKind === RefKind.Out ? Depth.ReturnOnly : Depth.Caller);
      if (value.kind === BoundKind.Local && value.isDeclaration) this.declare(value.local, contexts.narrowest(sources));
      else if (value.kind !== BoundKind.Placeholder) {
        const limit = contexts.ofValue(value);
        const culprit = sources.find((each) => !this.require(each, limit));
        if (culprit) return this.sink.report(ArgumentsMix, node.syntax, invocation.member, culprit.parameter?.name ?? "this");
      }
    }
    contexts.ofValue(node);
  }
}

function initializerIn(node: BoundNode): BoundExpression | undefined {
  const code = node.kind === BoundKind.Body && node.syntax.kind !== SyntaxKind.Attribute ? node.code : undefined;
  return code && isExpressionNode(code) ? code : undefined;
}

/** A nested function is checked by itself, and `nameof` evaluates nothing. */
function isOpaque({ kind }: BoundNode): boolean {
  return kind === BoundKind.Lambda || kind === BoundKind.LocalFunction || kind === BoundKind.NameOf;
}

function isMatch(node: BoundNode): node is BoundIsPattern | BoundSwitch | BoundSwitchExpression {
  return node.kind === BoundKind.IsPattern || node.kind === BoundKind.Switch || node.kind === BoundKind.SwitchExpression;
}

function opensScope(node: BoundNode): boolean {
  return isStatementNode(node) ? "scope" in node && node.kind !== BoundKind.LocalFunction : node.kind === BoundKind.Catch;
}
