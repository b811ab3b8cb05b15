/** IDE0005 */

import { BoundKind } from "../../binding/bound/base";
import type { Scope } from "../../binding/scope";
import { UnneededUsing } from "../../diagnostics/catalogue/names";
import { SiteRange } from "../../diagnostics/diagnostic";
import { SymbolKind } from "../../symbols/kinds";
import { NONE } from "../../symbols/symbol";
import { isBaseNamespaceDeclaration } from "../../syntax/facts";
import type { BaseNamespaceDeclarationSyntax, CompilationUnitSyntax, UsingDirectiveSyntax } from "../../syntax/nodes";
import type { RuleFile } from "../file";
import type { SdkRule } from "../rule";

export const unneededUsing: SdkRule = {
  code: "IDE0005",
  category: "Style",
  severity: "hint",
  mode: "minimum",
  finds: "A `using` that nothing needs",
  why: "It suggests a dependency that is not there. Each run of them is one report. A build looks for them only while it writes a documentation file.",
  example: `[|using System.Text;\nusing System.Xml;|]\nclass Till { }`,
  message: "Nothing here needs this 'using'",
  body: {
    Body(_, body) {
      const names = body.nodes.flatMap((node) => (node.kind === BoundKind.Call && node.invokedAsExtension ? node.method.name : NONE));
      if (names.length > 0) body.remember([...new Set(names)]);
    },
  },
  file(file) {
    const unneeded = new Set(file.diagnostics.filter(({ descriptor }) => descriptor === UnneededUsing).map(({ site }) => site!.start));
    if (unneeded.size === 0) return;
    const extensions = [...new Set(file.recallAll().flat())] as string[];
    const isUnneeded = (using: UsingDirectiveSyntax): boolean => unneeded.has(using.start) && !offersRival(using, extensions, file);
    const visit = ({ usings, members }: CompilationUnitSyntax | BaseNamespaceDeclarationSyntax): void => {
      let first: UsingDirectiveSyntax | undefined;
      usings.forEach((using, index) => {
        if (!isUnneeded(using)) return;
        first ??= using;
        const next = usings.at(index + 1);
        if (next && isUnneeded(next) && !file.hasDirectives(using, next)) return;
        file.report(new SiteRange(first, using));
        first = undefined;
      });
      members.filter(isBaseNamespaceDeclaration).forEach(visit);
    };
    visit(file.tree.root);
  },
};

/** A build counts a directive as needed when it brings in an extension method of a name that is called, chosen or not. */
function offersRival(using: UsingDirectiveSyntax, names: readonly string[], { project, tree }: RuleFile): boolean {
  const parent = using.parent as CompilationUnitSyntax | BaseNamespaceDeclarationSyntax;
  for (let scope: Scope | undefined = project.assembly.scopeAt(parent.members.at(0) ?? tree.root); scope; scope = scope.parent) {
    const namespace = scope.imports?.containers.find(({ directive }) => directive === using)?.container;
    if (namespace?.kind === SymbolKind.Namespace)
      return names.some((name) => namespace.extensionContainers(name).some((type) => type.membersNamed(name).length > 0));
  }
  return false;
}
