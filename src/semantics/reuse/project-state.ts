/** The inputs of a compilation as plain data, which can outlive its trees and symbols. */

import type { Holes } from "../../binding/holes";
import type { AssemblySymbol } from "../../symbols/assembly";
import { reparse } from "../../syntax/incremental/reparse";
import { parse, type ParseOptions, type SyntaxTree } from "../../syntax/tree";
import { type DocumentInput, type ProjectOptions, sameOptions } from "../project-input";
import { type Skeleton, skeletonOf } from "./skeleton";

/** All but its code and its references. */
export interface ProjectSettings {
  readonly name: string;
  readonly options: ProjectOptions;
  readonly holes: Holes | undefined;
  readonly configFiles: readonly DocumentInput[];
}

export interface ProjectState {
  readonly settings: ProjectSettings;
  readonly files: readonly FileState[];
  readonly references: readonly { readonly target: AssemblySymbol | ProjectState; readonly aliases: string }[];
}

export function sameSettings(left: ProjectSettings, right: ProjectSettings): boolean {
  const isSame = ({ path, text }: DocumentInput, index: number): boolean =>
    path === right.configFiles[index].path && text === right.configFiles[index].text;
  return (
    left.name === right.name &&
    sameOptions(left.options, right.options) &&
    sameOptions(left.holes, right.holes) &&
    left.configFiles.length === right.configFiles.length &&
    left.configFiles.every(isSame)
  );
}

const statesByTree = new WeakMap<SyntaxTree, FileState>();

export class FileState {
  private cachedSkeleton: Skeleton | undefined = undefined;

  private constructor(
    readonly path: string,
    readonly text: string,
    readonly options: ParseOptions,
    private readonly tree: WeakRef<SyntaxTree>,
  ) {}

  /** The tree as it is now. */
  static of(tree: SyntaxTree): FileState {
    let state = statesByTree.get(tree);
    if (state?.text !== tree.text) statesByTree.set(tree, (state = new FileState(tree.path, tree.text, tree.options, new WeakRef(tree))));
    return state;
  }

  /** When the tree is gone, or has been edited, the text is parsed once more. */
  skeleton(): Skeleton {
    if (this.cachedSkeleton) return this.cachedSkeleton;
    const tree = this.tree.deref();
    const parsed = tree?.text === this.text ? tree : tree ? reparse(tree, this.text) : parse(this.path, this.text, this.options);
    return (this.cachedSkeleton = skeletonOf(parsed));
  }
}
