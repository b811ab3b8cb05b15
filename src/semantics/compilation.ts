/** The meaning of one project: its declarations, and what has been learned of each body so far. */

import { bindBody } from "../binding/statements/body";
import { FocusedSink } from "../binding/statements/focus";
import { DISCARD, Sink } from "../diagnostics/diagnostic";
import { checkpoint } from "../symbols/cancellation";
import { SourceAssembly } from "../binding/symbols/assembly";
import type { CodeUnit } from "../binding/symbols/code-unit";
import type { AssemblyReference } from "../binding/symbols/options";
import { NONE } from "../symbols/symbol";
import type { SyntaxNode } from "../syntax/nodes";
import type { SyntaxTree } from "../syntax/tree";
import type { TextSpan } from "../text/source-text";
import { BodyIndex } from "./body-index";
import { Checker, type CheckResult } from "./diagnostics/checker";
import { contain } from "./diagnostics/containment";
import type { Finding } from "./diagnostics/finding";
import { type MemberUse, memberUsesIn } from "./member-uses";
import type { Project } from "./project";
import { languageVersionOf } from "./project-input";
import { SemanticModel } from "./semantic-model";

/** Bound trees are large, and questions come about few bodies at a time. */
const KEPT_BODIES = 16;

export class Compilation {
  readonly assembly: SourceAssembly;
  private readonly checker = new Checker(this);
  /** By the declaration of the code unit, the least recently used first. */
  private readonly bodies = new Map<SyntaxNode, BodyIndex>();
  private readonly units = new Map<SyntaxTree, readonly CodeUnit[]>();
  private readonly uses = new Map<SyntaxNode, readonly MemberUse[]>();

  constructor(
    readonly project: Project,
    readonly trees: readonly SyntaxTree[],
    readonly references: readonly AssemblyReference[],
  ) {
    const { name, options, holes } = project.input;
    this.assembly = new SourceAssembly(options.assemblyName ?? name, trees, references, {
      languageVersion: languageVersionOf(options),
      allowsUnsafe: options.allowUnsafe ?? false,
      checksOverflow: options.checked ?? false,
      usings: options.usings ?? NONE,
      nullable: options.nullable ?? "disable",
      outputKind: options.outputKind ?? "auto",
      mainType: options.build?.mainType,
      isMarkedGenerated: (path) => project.editorConfig.isMarkedGenerated(path),
      scripts: options,
      holes,
      findProjectDeclaring: (typeName, arity) => project.findUnreferencedDeclarer(typeName, arity)?.name,
    });
  }

  modelOf(tree: SyntaxTree): SemanticModel {
    return new SemanticModel(this, tree);
  }

  /** Those of one file, or of the whole project. */
  diagnostics(tree?: SyntaxTree): Finding[] {
    return this.check(tree).findings;
  }

  /** The same, with the places that could not be checked. */
  check(tree?: SyntaxTree): CheckResult {
    return tree ? this.checker.checkFile(tree) : this.checker.checkProject();
  }

  /** In the order of the text. An edit inside a body leaves them as they are. */
  unitsIn(tree: SyntaxTree): readonly CodeUnit[] {
    let units = this.units.get(tree);
    if (!units) this.units.set(tree, (units = this.assembly.codeUnitsIn(tree)));
    return units;
  }

  /** The bound tree of a unit, kept for the next question. A body that is bound again has new locals. */
  bodyOf(unit: CodeUnit): BodyIndex {
    const body = this.bind(unit);
    this.bodies.delete(unit.declaration);
    this.bodies.set(unit.declaration, body);
    if (this.bodies.size > KEPT_BODIES) this.bodies.delete(this.bodies.keys().next().value!);
    return body;
  }

  /** Like `bodyOf`, for a pass over many bodies, which should not push out the one that is being edited. */
  bind(unit: CodeUnit): BodyIndex {
    const kept = this.bodies.get(unit.declaration);
    if (kept) return kept;
    checkpoint();
    const sink = new Sink();
    const root = contain(unit.owner.locations[0] ?? unit.declaration, sink, (trial) => bindBody(unit, trial));
    return new BodyIndex(root, root?.scope ?? unit.scope, sink);
  }

  /** Enough of a unit to answer questions about one span, unless all of it is at hand. */
  bindAround(unit: CodeUnit, span: TextSpan): BodyIndex {
    const kept = this.bodies.get(unit.declaration);
    if (kept) return kept;
    const root = contain(unit.declaration, DISCARD, () => bindBody(unit, new FocusedSink(span)));
    return new BodyIndex(root, root?.scope ?? unit.scope, DISCARD);
  }

  /** The members and types that a unit uses. This outlives the bound tree, so a search need not bind again. */
  usesIn(unit: CodeUnit, body?: BodyIndex): readonly MemberUse[] {
    let uses = this.uses.get(unit.declaration);
    if (!uses) {
      const { root } = body ?? this.bind(unit);
      this.uses.set(unit.declaration, (uses = root ? memberUsesIn(root) : NONE));
    }
    return uses;
  }

  knowsUsesIn(unit: CodeUnit): boolean {
    return this.uses.has(unit.declaration);
  }

  /** Called when an edit has replaced the body of this declaration. */
  forgetBody(declaration: SyntaxNode): void {
    this.bodies.delete(declaration);
    this.uses.delete(declaration);
    this.checker.forget(declaration);
  }
}
