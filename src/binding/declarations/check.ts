/** Checks the declarations of a file or a project. */
import type { Sink } from "../../diagnostics/diagnostic";
import type { SourceAssembly } from "../../symbols/source/assembly";
import type { SyntaxTree } from "../../syntax/tree";
import { bindNamespaceOrType } from "../lookup/types";

export function checkTree(tree: SyntaxTree, project: SourceAssembly, sink: Sink): void {
  for (const using of tree.root.usings) bindNamespaceOrType(using.namespaceOrType, project.scopeAt(using), sink);
}

export function checkProject(project: SourceAssembly, sink: Sink): void {
  if (project.optionsTree) checkTree(project.optionsTree, project, sink);
}
