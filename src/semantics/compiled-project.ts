/**
 * The symbols of a project, and all that has been learned with them. It depends only on the project's inputs, so every solution
 * of a group that has those inputs shares it.
 */

import { SourceAssembly } from "../binding/symbols/assembly";
import type { CodeUnit } from "../binding/symbols/code-unit";
import type { AssemblyReference } from "../binding/symbols/options";
import type { Sink } from "../diagnostics/diagnostic";
import { RuleChecker } from "../rules/checker";
import { Flags } from "../symbols/kinds";
import { NONE } from "../symbols/symbol";
import { SyntaxKind } from "../syntax/kind";
import { findAncestor } from "../syntax/navigation";
import type { SyntaxNode } from "../syntax/nodes";
import { type SyntaxTree, treeOf } from "../syntax/tree";
import type { BodyIndex } from "./body-index";
import type { EditorConfig } from "./editor-config";
import type { MemberUse } from "./member-uses";
import { languageVersionOf } from "./project-input";
import { type CurrentProject, type DeclarationChange, findChange } from "./reuse/declaration-change";
import type { FileResults } from "./reuse/file-results";
import { FileState, type ProjectSettings, type ProjectState, sameSettings } from "./reuse/project-state";
import { ScriptResults } from "./reuse/script-results";
import { isSection } from "./reuse/sections";

export interface CompilationInputs {
  readonly settings: ProjectSettings;
  readonly trees: readonly SyntaxTree[];
  readonly references: readonly AssemblyReference[];
  /** For each reference, in order: the project, if it is one. */
  readonly dependencies: readonly (CompiledProject | undefined)[];
}

export class CompiledProject implements CompilationInputs, CurrentProject {
  readonly settings: ProjectSettings;
  readonly trees: readonly SyntaxTree[];
  readonly references: readonly AssemblyReference[];
  readonly dependencies: readonly (CompiledProject | undefined)[];
  readonly assembly: SourceAssembly;
  readonly rules: RuleChecker;

  /** By the declaration of the code unit, the least recently used first. */
  readonly bodies = new Map<SyntaxNode, BodyIndex>();
  readonly units = new Map<SyntaxTree, readonly CodeUnit[]>();
  readonly uses = new Map<SyntaxNode, readonly MemberUse[]>();
  readonly results = new Map<SyntaxTree, FileResults>();
  readonly earlierScriptResults = new Map<SyntaxTree, ScriptResults>();
  projectWideResults: Sink | undefined = undefined;

  private cachedState: ProjectState | undefined = undefined;
  private changes = new WeakMap<ProjectState, DeclarationChange | undefined>();
  private hasNewBodies = false;

  constructor({ settings, trees, references, dependencies }: CompilationInputs, editorConfig: EditorConfig) {
    this.settings = settings;
    this.trees = trees;
    this.references = references;
    this.dependencies = dependencies;
    const { name, options, holes } = settings;
    this.assembly = new SourceAssembly(options.assemblyName ?? name, trees, references, {
      languageVersion: languageVersionOf(options),
      allowsUnsafe: options.allowUnsafe ?? false,
      checksOverflow: options.checked ?? false,
      usings: options.usings ?? NONE,
      nullable: options.nullable ?? "disable",
      outputKind: options.outputKind ?? "auto",
      mainType: options.build?.mainType,
      isMarkedGenerated: (path) => editorConfig.isMarkedGenerated(path),
      scripts: options,
      holes,
    });
    this.rules = new RuleChecker(this.assembly, trees, options, editorConfig);
  }

  isMadeFrom({ settings, trees, references }: CompilationInputs): boolean {
    return (
      trees.length === this.trees.length &&
      trees.every((tree, index) => tree === this.trees[index]) &&
      this.hasReferences(references) &&
      sameSettings(settings, this.settings) &&
      this.isUpToDate
    );
  }

  hasReferences(references: readonly AssemblyReference[]): boolean {
    const isSame = ({ assembly, aliases }: AssemblyReference, index: number): boolean => {
      const own = this.references[index];
      return assembly === own.assembly && (aliases === own.aliases || String(aliases) === String(own.aliases));
    };
    return references.length === this.references.length && references.every(isSame);
  }

  /** Called when an edit has replaced the code of this declaration. */
  forgetBody(declaration: SyntaxNode): void {
    this.bodies.delete(declaration);
    this.uses.delete(declaration);
    forgetResultsOf(declaration, this);
    this.noteEdit();
  }

  /** Called when an edit has replaced the code of these declarations, and any trivia of the file. */
  forgetAfterGraft(tree: SyntaxTree, declarations: readonly SyntaxNode[]): void {
    for (const declaration of declarations) this.forgetBody(declaration);
    this.results.get(tree)?.forgetTrivia();
    this.noteEdit();
  }

  /** Called before an edit replaces the members of a script. Other scripts may load it, so all are declared anew. */
  forgetScripts(): void {
    const { assembly } = this;
    for (const declaration of assembly.scripts.codeUnits.declarations) {
      this.bodies.delete(declaration);
      this.uses.delete(declaration);
    }
    const { trees, areIndependent } = assembly.scripts;
    for (const tree of trees) {
      const results = areIndependent ? this.results.get(tree) : undefined;
      if (results) this.earlierScriptResults.set(tree, new ScriptResults(results, assembly));
      this.units.delete(tree);
      this.results.delete(tree);
    }
    assembly.forgetScripts();
    this.rules.forgetBaseClasses();
    this.projectWideResults = undefined;
    this.noteEdit();
  }

  private noteEdit(): void {
    this.cachedState = undefined;
    this.changes = new WeakMap();
    this.hasNewBodies = true;
  }

  /** False when an edited body has changed what other bodies concluded from it. */
  get isUpToDate(): boolean {
    this.hasNewBodies &&= !this.assembly.namesakes.areUpToDate;
    return !this.hasNewBodies;
  }

  get state(): ProjectState {
    return (this.cachedState ??= {
      settings: this.settings,
      files: this.trees.map(FileState.of),
      references: this.references.map(({ assembly, aliases }, index) => ({
        target: this.dependencies[index]?.state ?? assembly,
        aliases: String(aliases),
      })),
    });
  }

  changeSince(earlier: ProjectState): DeclarationChange | undefined {
    if (!this.changes.has(earlier)) this.changes.set(earlier, findChange(earlier, this));
    return this.changes.get(earlier);
  }
}

function forgetResultsOf(declaration: SyntaxNode, { results, assembly }: CompiledProject): void {
  const section = isSection(declaration) ? declaration : findAncestor(declaration, isSection)!;
  results.get(treeOf(section))?.forget(section);
  // Constructors start from what the initializers set. Whether `field` may be null is inferred from the getter, and bears on them too.
  const isInitializer = declaration.kind === SyntaxKind.VariableDeclarator || declaration.kind === SyntaxKind.EqualsValueClause;
  const isStored = section.kind === SyntaxKind.PropertyDeclaration && assembly.declaredSymbol(section)?.has(Flags.HasBackingField);
  if (!isInitializer && !isStored) return;
  const type = assembly.scopeAt(section).type;
  for (const part of type?.declarations ?? NONE) results.get(treeOf(part))?.forgetTypes();
}
