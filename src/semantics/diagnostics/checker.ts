/** Gathers the diagnostics of a project: of its syntax, its declarations and its bodies. It remembers each part on its own. */

import { BoundKind } from "../../binding/bound/base";
import { reportUnusedUsings } from "../../binding/declarations/usings";
import { Sink, type Site } from "../../diagnostics/diagnostic";
import { analyzeBody } from "../../flow/analyze";
import type { CodeUnit } from "../../symbols/source/code-unit";
import type { SyntaxNode } from "../../syntax/nodes";
import type { SyntaxTree } from "../../syntax/tree";
import type { Compilation } from "../compilation";
import { contain, hasFailed } from "./containment";
import { type Finding, findingsOf, inOrder } from "./finding";

/** What most units have to say. */
const NOTHING = new Sink();

export class Checker {
  /** By the declaration of each code unit. */
  private readonly units = new Map<SyntaxNode, Sink>();
  private readonly declarations = new Map<SyntaxTree, Sink>();
  private projectWide: Sink | undefined = undefined;

  constructor(private readonly compilation: Compilation) {}

  forget(declaration: SyntaxNode): void {
    this.units.delete(declaration);
  }

  checkProject(): Finding[] {
    const general = this.projectFindings().filter(({ tree }) => !tree);
    return [...general, ...this.compilation.trees.flatMap((tree) => this.checkFile(tree))];
  }

  checkFile(tree: SyntaxTree): Finding[] {
    const { assembly, project } = this.compilation;
    const sink = new Sink();
    sink.absorb(this.checkDeclarations(tree));
    for (const unit of assembly.codeUnitsIn(tree)) sink.absorb(this.checkUnit(unit));
    if (!hasFailed(sink)) contain(tree.root, sink, (trial) => reportUnusedUsings(tree, sink.usedImports ?? new Set<Site>(), assembly, trial));
    const semantic = [...findingsOf(sink.diagnostics, "semantic", project), ...this.projectFindings()];
    return inOrder([...findingsOf(tree.diagnostics, "syntax", project), ...semantic.filter((finding) => finding.tree === tree)]);
  }

  private projectFindings(): Finding[] {
    if (!this.projectWide) {
      const sink = new Sink();
      contain(undefined, sink, (trial) => this.compilation.assembly.checkProject(trial));
      this.projectWide = sink;
    }
    return findingsOf(this.projectWide.diagnostics, "semantic", this.compilation.project);
  }

  private checkDeclarations(tree: SyntaxTree): Sink {
    let sink = this.declarations.get(tree);
    if (!sink) {
      contain(tree.root.endOfFileToken, (sink = new Sink()), (trial) => this.compilation.assembly.checkDeclarations(tree, trial));
      this.declarations.set(tree, sink);
    }
    return sink;
  }

  private checkUnit(unit: CodeUnit): Sink {
    const known = this.units.get(unit.declaration);
    if (known) return known;
    const body = this.compilation.bind(unit);
    const { root } = body;
    const sink = new Sink();
    sink.absorb(body.sink);
    if (root?.kind === BoundKind.Body) {
      contain(unit.owner.locations[0] ?? unit.declaration, sink, (trial) => {
        analyzeBody(root, trial);
        this.compilation.usesIn(unit, body);
      });
    }
    this.units.set(unit.declaration, sink.diagnostics.length > 0 || sink.usedImports ? sink : NOTHING);
    return sink;
  }
}
