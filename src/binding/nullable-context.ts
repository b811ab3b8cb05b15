/** Where nullable annotations and warnings are on: the project's setting, as `#nullable` directives change it down a file. */

import { AnnotationInGeneratedCode, AnnotationOutsideContext } from "../diagnostics/catalogue/nullable";
import type { Sink, Site } from "../diagnostics/diagnostic";
import type { AssemblySymbol } from "../symbols/assembly";
import type { SourceAssembly } from "./symbols/assembly";
import type { Directive } from "../syntax/directives";
import { SyntaxKind } from "../syntax/kind";
import { type SyntaxTree, treeOf } from "../syntax/tree";

type NullableSetting = "annotations" | "warnings";

const GENERATED_PATH = /(^|\/)TemporaryGeneratedFile_[^/]*$|\.(designer|generated|g|g\.i)\.[^./]+$/i;

/** By its name, or by a comment at its top. */
export function isGeneratedFile({ path, text, root }: SyntaxTree): boolean {
  const first = root.externs.at(0) ?? root.usings.at(0) ?? root.attributeLists.at(0) ?? root.members.at(0);
  return GENERATED_PATH.test(path) || /<auto-?generated/.test(text.slice(0, first?.start));
}

export class NullableContext {
  readonly version: number;
  readonly isGenerated: boolean;
  private readonly directives: readonly Directive[];

  constructor(
    tree: SyntaxTree,
    readonly setting: string,
    readonly isMarkedGenerated: boolean | undefined,
  ) {
    this.version = tree.version;
    this.isGenerated = isMarkedGenerated ?? (tree.root.kind === (SyntaxKind.CompilationUnit as SyntaxKind) && isGeneratedFile(tree));
    this.directives = tree.directives.filter(({ kind, isActive }) => kind === SyntaxKind.NullableDirectiveTrivia && isActive);
  }

  annotatesAt(position: number): boolean {
    return this.isOn("annotations", position);
  }

  warnsAt(position: number): boolean {
    return this.isOn("warnings", position);
  }

  /** False when no warning can be reported anywhere in the site. */
  mayWarnIn({ start, end }: Site): boolean {
    return this.warnsAt(start) || this.directives.some((directive) => directive.start >= start && directive.start < end);
  }

  private isOn(target: NullableSetting, position: number): boolean {
    const isOnInProject = this.setting === "enable" || this.setting === target;
    for (let index = this.directives.length - 1; index >= 0; index--) {
      const { start, words } = this.directives[index];
      if (start > position || (words.length > 1 && words[1].text !== target)) continue;
      const action = words.at(0)?.text;
      return action === "restore" ? isOnInProject : action === "enable";
    }
    // Generated code starts with both off.
    return isOnInProject && !this.isGenerated;
  }
}

const contexts = new WeakMap<SyntaxTree, NullableContext>();

/** That of the file which holds `site`, in the project that compiles it. */
export function nullableContextAt(site: Site, assembly: AssemblySymbol | undefined): NullableContext {
  const tree = treeOf(site);
  const options = (assembly as Partial<SourceAssembly> | undefined)?.options;
  const setting = options?.nullable ?? "disable";
  const isMarked = options?.isMarkedGenerated?.(tree.path);
  let context = contexts.get(tree);
  if (context?.version !== tree.version || context.setting !== setting || context.isMarkedGenerated !== isMarked)
    contexts.set(tree, (context = new NullableContext(tree, setting, isMarked)));
  return context;
}

/** `string?` where annotations are off. */
export function checkAnnotationContext(questionToken: Site, assembly: AssemblySymbol, sink: Sink): void {
  const context = nullableContextAt(questionToken, assembly);
  if (!context.annotatesAt(questionToken.start))
    sink.report(context.isGenerated ? AnnotationInGeneratedCode : AnnotationOutsideContext, questionToken);
}
