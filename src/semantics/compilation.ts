/** The meaning of one project of a solution: its declarations, its bodies and its diagnostics. */

import { ScopeKind } from "../binding/scope";
import { bindBody } from "../binding/statements/body";
import { DISCARD, Sink } from "../diagnostics/diagnostic";
import { checkpoint } from "../symbols/cancellation";
import type { SourceAssembly } from "../binding/symbols/assembly";
import type { CodeUnit } from "../binding/symbols/code-unit";
import type { AssemblyReference } from "../binding/symbols/options";
import { NONE } from "../symbols/symbol";
import type { SyntaxTree } from "../syntax/tree";
import type { TextSpan } from "../text/source-text";
import { BodyIndex } from "./body-index";
import type { CompiledProject } from "./compiled-project";
import { Checker, type CheckResult } from "./diagnostics/checker";
import { contain } from "./diagnostics/containment";
import type { Finding } from "./diagnostics/finding";
import { type MemberUse, memberUsesIn } from "./member-uses";
import type { Project } from "./project";
import { SemanticModel } from "./semantic-model";

/** Bound trees are large, and questions come about few bodies at a time. */
const KEPT_BODIES = 16;

export class Compilation {
  readonly assembly: SourceAssembly;
  readonly trees: readonly SyntaxTree[];
  readonly references: readonly AssemblyReference[];

  constructor(
    readonly project: Project,
    /** All that it knows is kept there, for other solutions too. */
    readonly compiled: CompiledProject,
  ) {
    this.assembly = compiled.assembly;
    this.trees = compiled.trees;
    this.references = compiled.references;
  }

  modelOf(tree: SyntaxTree): SemanticModel {
    return new SemanticModel(this, tree);
  }

  /** Those of one file, or of the whole project. */
  diagnostics(tree?: SyntaxTree): Finding[] {
    const checker = new Checker(this, true);
    return (tree ? checker.checkFile(tree) : checker.checkProject()).findings;
  }

  /** The same, with the places that could not be checked. It is quicker after an edit, as the arguments of a diagnostic may be only text. */
  check(tree?: SyntaxTree): CheckResult {
    const checker = new Checker(this, false);
    return tree ? checker.checkFile(tree) : checker.checkProject();
  }

  /** Does what a check of the file will need, piece by piece, while `mayGoOn`. True once all is done. */
  checkAhead(tree: SyntaxTree, mayGoOn: () => boolean): boolean {
    const checker = new Checker(this, false);
    while (mayGoOn()) if (!checker.checkNext(tree)) return true;
    return false;
  }

  /** In the order of the text. An edit inside a body leaves them as they are. */
  unitsIn(tree: SyntaxTree): readonly CodeUnit[] {
    let units = this.compiled.units.get(tree);
    if (!units) this.compiled.units.set(tree, (units = this.assembly.codeUnitsIn(tree.root)));
    return units;
  }

  /** The bound tree of a unit, kept for the next question. A body that is bound again has new locals. */
  bodyOf(unit: CodeUnit): BodyIndex {
    const body = this.bind(unit);
    this.compiled.bodies.delete(unit.declaration);
    this.compiled.bodies.set(unit.declaration, body);
    if (this.compiled.bodies.size > KEPT_BODIES) this.compiled.bodies.delete(this.compiled.bodies.keys().next().value!);
    return body;
  }

  /** Like `bodyOf`, for a pass over many bodies, which should not push out the one that is being edited. */
  bind(unit: CodeUnit): BodyIndex {
    const kept = this.compiled.bodies.get(unit.declaration);
    if (kept) return kept;
    checkpoint();
    const sink = new Sink();
    const root = contain(unit.owner.locations[0] ?? unit.declaration, sink, (trial) => bindBody(unit, trial));
    return new BodyIndex(root, root?.scope ?? unit.scope, sink);
  }

  /** Enough of a unit to answer questions about one span, unless all of it is at hand. */
  bindAround(unit: CodeUnit, span: TextSpan): BodyIndex {
    const kept = this.compiled.bodies.get(unit.declaration);
    if (kept) return kept;
    const scope = unit.scope.nested(ScopeKind.Context, unit.scope.syntax);
    scope.focus = { start: span.start, end: span.end, parent: unit.declaration };
    const root = contain(unit.declaration, DISCARD, (trial) => bindBody({ ...unit, scope }, trial));
    return new BodyIndex(root, root?.scope ?? unit.scope, DISCARD);
  }

  /** The members and types that a unit uses. This outlives the bound tree, so a search need not bind again. */
  usesIn(unit: CodeUnit, body?: BodyIndex): readonly MemberUse[] {
    let uses = this.compiled.uses.get(unit.declaration);
    if (!uses) {
      const { root } = body ?? this.bind(unit);
      this.compiled.uses.set(unit.declaration, (uses = root ? memberUsesIn(root) : NONE));
    }
    return uses;
  }

  knowsUsesIn(unit: CodeUnit): boolean {
    return this.compiled.uses.has(unit.declaration);
  }
}
