/** The control-flow graph of a function: straight runs of operations, and the branches between them. */

import { SpecialType } from "../../symbols/kinds";
import { NONE } from "../../symbols/symbol";
import { isWithin } from "../../syntax/navigation";
import type { SyntaxNode } from "../../syntax/nodes";
import { implicitOperation, type Operation } from "./operation";

export type EdgeKind = "regular" | "whenTrue" | "whenFalse" | "return" | "exception";

export interface Edge {
  readonly kind: EdgeKind;
  target: BasicBlock;
  /** The `finally` blocks that run on the way, innermost first. */
  readonly finallies: readonly FinallyRegion[];
}

/** Its last block has no successor: control goes on along whichever edge led through it. */
export interface FinallyRegion {
  readonly first: BasicBlock;
  last: BasicBlock;
}

export class BasicBlock {
  ordinal = -1;
  readonly operations: Operation[] = [];
  /** Evaluated last. It chooses between the `whenTrue` and `whenFalse` edges. */
  condition: Operation | undefined = undefined;
  successors: Edge[] = [];
  isReachable = false;

  constructor(public kind: "entry" | "block" | "catch" | "finally" | "exit" = "block") {}
}

/** `root` is a member's body, a local function or a lambda. The entry comes first, and the exit last. */
export function controlFlowGraphOf(root: Operation): BasicBlock[] {
  return new GraphBuilder().build(root);
}

class GraphBuilder {
  private readonly blocks: BasicBlock[] = [];
  private readonly exit = new BasicBlock("exit");
  private current = new BasicBlock("entry");
  /** By the syntax of a label, loop or switch: where a `goto` or `break` goes. */
  private readonly targets = new Map<SyntaxNode, BasicBlock>();
  private readonly continues = new Map<SyntaxNode, BasicBlock>();
  /** The enclosing statements that have a `finally`, innermost first. */
  private guards: readonly { readonly syntax: SyntaxNode; readonly region: FinallyRegion }[] = [];
  /** Where an exception in the current block may go. */
  private handlers: readonly BasicBlock[] = [];
  private readonly finallyEnds = new Set<BasicBlock>();

  build(root: Operation): BasicBlock[] {
    this.blocks.push(this.current);
    this.flowInto(new BasicBlock());
    this.addAll(root.children);
    this.flowInto(this.exit);
    const blocks = withoutEmptyBlocks(this.blocks, this.finallyEnds);
    blocks.forEach((block, ordinal) => (block.ordinal = ordinal));
    markReachable(blocks);
    return blocks;
  }

  private addAll(statements: readonly Operation[]): void {
    for (const statement of statements) this.add(statement);
  }

  private add(statement: Operation): void {
    const { syntax, children, facts } = statement;
    switch (statement.type ? "ExpressionStatement" : statement.kind) {
      case "Block":
        return this.addAll(children);
      case "Empty":
      case "LocalFunction":
        return;
      case "Labeled":
        this.flowInto(this.targetOf(syntax));
        return this.addAll(children);
      case "Conditional":
        return this.addIf(statement);
      case "Loop":
        return this.addLoop(statement);
      case "Switch":
        return this.addSwitch(statement);
      case "Try":
        return this.addTry(statement);
      case "Using":
        this.append(children[0]);
        return this.guarded(
          syntax,
          () => this.add(children[1]),
          () => this.append(implicitOperation("Invocation", syntax, facts.calls?.at(0))),
        );
      case "Lock":
      case "None":
        this.append(children[0]);
        return this.addAll(children.slice(1));
      case "Branch":
        return this.addBranch(statement);
      default:
        return this.addSimple(statement);
    }
  }

  private addSimple(statement: Operation): void {
    this.append(statement);
    if (statement.kind === "Return" || statement.kind === "YieldBreak")
      this.link(
        "return",
        this.exit,
        this.guards.map(({ region }) => region),
      );
    else if (statement.kind !== "Throw" && statement.child("Operation")?.kind !== "Throw") return;
    this.start(new BasicBlock());
  }

  private addBranch({ facts: { target, variant } }: Operation): void {
    if (target) {
      const left = this.guards.filter(({ syntax }) => !isWithin(target, syntax)).map(({ region }) => region);
      this.link("regular", variant === "Continue" ? this.continues.get(target)! : this.targetOf(target), left);
    }
    this.start(new BasicBlock());
  }

  private addIf(first: Operation): void {
    const end = new BasicBlock();
    let next: Operation | undefined = first;
    for (; next?.kind === "Conditional"; next = next.child("WhenFalse")) {
      const otherwise = new BasicBlock();
      this.require(next.children[0], otherwise);
      this.add(next.children[1]);
      this.link("regular", end);
      this.start(otherwise);
    }
    if (next) this.add(next);
    this.flowInto(end);
  }

  private addLoop(loop: Operation): void {
    const { syntax, facts } = loop;
    const [head, step, end] = [new BasicBlock(), new BasicBlock(), this.targetOf(syntax)];
    this.continues.set(syntax, step);
    this.addAll(loop.childrenIn("Before"));
    for (const collection of loop.childrenIn("Collection")) this.append(collection);
    this.flowInto(head);
    const moveNext = facts.calls?.find(({ name }) => name.startsWith("MoveNext"));
    const condition = facts.variant === "ForEach" ? implicitOperation("Invocation", syntax, moveNext) : loop.child("Condition");
    if (condition && facts.variant !== "Do") this.require(condition, end);
    for (const variable of loop.childrenIn("LoopControlVariable")) this.append(variable);
    this.addAll(loop.childrenIn("Body"));
    this.flowInto(step);
    this.addAll(loop.childrenIn("AtLoopBottom"));
    if (condition && facts.variant === "Do") this.branch(condition, head, end);
    else this.link("regular", head);
    this.start(end);
  }

  private addSwitch(statement: Operation): void {
    const [value, ...cases] = statement.children;
    const end = this.targetOf(statement.syntax);
    this.append(value);
    let fallback = statement.facts.variant === "Exhaustive" ? undefined : end;
    for (const clause of cases.flatMap((each) => each.childrenIn("Clauses"))) {
      const next = new BasicBlock();
      if (clause.facts.variant === "Default") fallback = this.targetOf(clause.syntax);
      else {
        this.branch(clause, this.targetOf(clause.syntax), next);
        this.start(next);
      }
    }
    if (fallback) this.link("regular", fallback);
    this.start(new BasicBlock());
    for (const section of cases) {
      for (const clause of section.childrenIn("Clauses")) this.flowInto(this.targetOf(clause.syntax));
      this.addAll(section.childrenIn("Body"));
    }
    this.flowInto(end);
  }

  private addTry(statement: Operation): void {
    const finallyBlock = statement.child("Finally");
    if (finallyBlock)
      this.guarded(
        statement.syntax,
        () => this.addCatching(statement),
        () => this.add(finallyBlock),
      );
    else this.addCatching(statement);
  }

  private addCatching(statement: Operation): void {
    const catches = statement.childrenIn("Catches").map((clause) => ({ clause, entry: new BasicBlock("catch") }));
    const outer = this.handlers;
    const end = new BasicBlock();
    this.handlers = [...catches.map(({ entry }) => entry), ...outer];
    this.flowInto(new BasicBlock());
    this.add(statement.children[0]);
    this.handlers = outer;
    for (const { clause, entry } of catches) {
      this.link("regular", end);
      this.start(entry);
      const filter = clause.child("Filter");
      if (filter) this.require(filter, undefined);
      this.addAll(clause.childrenIn("Handler"));
    }
    this.flowInto(end);
  }

  private guarded(syntax: SyntaxNode, addBody: () => void, addFinally: () => void): void {
    const first = new BasicBlock("finally");
    const region = { first, last: first };
    const { guards, handlers } = this;
    const end = new BasicBlock();
    this.guards = [{ syntax, region }, ...guards];
    this.handlers = [first];
    this.flowInto(new BasicBlock());
    addBody();
    this.link("regular", end, [region]);
    this.guards = guards;
    this.handlers = handlers;
    this.start(first);
    addFinally();
    this.finallyEnds.add((region.last = this.current));
    this.start(end);
  }

  /** Goes on where the condition is true. */
  private require(condition: Operation, otherwise: BasicBlock | undefined): void {
    const next = new BasicBlock();
    this.branch(condition, next, otherwise);
    this.start(next);
  }

  /** `&&`, `||` and `!` become branches of their own. */
  private branch(condition: Operation, whenTrue: BasicBlock | undefined, whenFalse: BasicBlock | undefined): void {
    const { operator } = condition.facts;
    const isPlain = !condition.symbol && condition.type?.special === SpecialType.Boolean;
    if (typeof condition.constant === "boolean") return this.link("regular", condition.constant ? whenTrue : whenFalse);
    if (isPlain && operator === "Not") return this.branch(condition.children[0], whenFalse, whenTrue);
    if (isPlain && (operator === "ConditionalAnd" || operator === "ConditionalOr")) {
      const second = new BasicBlock();
      this.branch(
        condition.children[0],
        operator === "ConditionalAnd" ? second : whenTrue,
        operator === "ConditionalAnd" ? whenFalse : second,
      );
      this.start(second);
      return this.branch(condition.children[1], whenTrue, whenFalse);
    }
    this.mayThrow();
    this.current.condition = condition;
    this.link("whenTrue", whenTrue);
    this.link("whenFalse", whenFalse);
  }

  private append(operation: Operation): void {
    this.mayThrow();
    this.current.operations.push(operation);
  }

  private mayThrow(): void {
    if (this.current.operations.length === 0) for (const handler of this.handlers) this.link("exception", handler);
  }

  private targetOf(syntax: SyntaxNode): BasicBlock {
    if (!this.targets.has(syntax)) this.targets.set(syntax, new BasicBlock());
    return this.targets.get(syntax)!;
  }

  private link(kind: EdgeKind, target: BasicBlock | undefined, finallies: readonly FinallyRegion[] = NONE): void {
    if (target) this.current.successors.push({ kind, target, finallies });
  }

  private start(block: BasicBlock): void {
    this.blocks.push((this.current = block));
  }

  private flowInto(block: BasicBlock): void {
    this.link("regular", block);
    this.start(block);
  }
}

/** Leads each edge past the blocks that do nothing, and drops those. */
function withoutEmptyBlocks(blocks: readonly BasicBlock[], kept: ReadonlySet<BasicBlock>): BasicBlock[] {
  const isEmpty = (block: BasicBlock): boolean =>
    block.kind === "block" && block.operations.length === 0 && !block.condition && !kept.has(block);
  for (const block of blocks) {
    block.successors = block.successors.map((edge) => {
      let { target, finallies } = edge;
      for (const seen = new Set<BasicBlock>(); isEmpty(target) && target.successors.length === 1 && !seen.has(target);) {
        seen.add(target);
        finallies = finallies.concat(target.successors[0].finallies);
        target = target.successors[0].target;
      }
      return { kind: edge.kind, target, finallies };
    });
  }
  const needed = new Set(blocks.filter((block) => !isEmpty(block)));
  for (const block of needed) for (const { target } of block.successors) needed.add(target);
  return blocks.filter((block) => needed.has(block));
}

/** An edge gets past a `finally` only if the end of that can be reached. */
function markReachable(blocks: readonly BasicBlock[]): void {
  blocks[0].isReachable = true;
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (const block of blocks) {
      for (const { target, finallies } of block.isReachable ? block.successors : NONE) {
        const next = finallies.find(({ last }) => !last.isReachable)?.first ?? target;
        hasChanged ||= !next.isReachable;
        next.isReachable = true;
      }
    }
  }
}
