/** Files a project's declarations under their namespaces. It reads only the top of each tree, and makes no symbol for a type. */

import { isBaseNamespaceDeclaration, rightmostName } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type { NameSyntax, SyntaxNode, SyntaxToken, UsingDirectiveSyntax } from "../../syntax/nodes";
import { type SyntaxTree, textOf } from "../../syntax/tree";
import type { SourceNamespace } from "./namespace";
import { scriptClassName } from "./scripts/scripts";
import { declaresType, isStrayMember, type NamespaceBody, PROGRAM_CLASS, STRAY_MEMBERS_CLASS, typeNameOf } from "./type-part";

export class Outline {
  readonly globalUsings: UsingDirectiveSyntax[] = [];
  /** Of the `using` aliases anywhere in the project. */
  readonly aliasNames = new Set<string>();
  readonly treesWithStatements: SyntaxTree[] = [];
  private readonly bodies: NamespaceBody[] = [];
  private cachedImported: ReadonlySet<string> | undefined = undefined;
  private cachedHasBlocks: boolean | undefined = undefined;

  constructor(private readonly global: SourceNamespace) {}

  add(tree: SyntaxTree): void {
    const { root } = tree;
    for (const using of root.usings) if (using.globalKeyword) this.globalUsings.push(using);
    if (tree.isScript) this.global.typeTable.add(scriptClassName(tree, this.global.assembly.options.scripts), root);
    else if (root.members.some(({ kind }) => kind === SyntaxKind.GlobalStatement)) {
      this.treesWithStatements.push(tree);
      this.global.typeTable.add(PROGRAM_CLASS, root);
    }
    this.addBody(root, this.global, tree.isScript);
  }

  /** What the `using` directives anywhere in the project name, as they spell it. */
  get importedNames(): ReadonlySet<string> {
    return (this.cachedImported ??= new Set(this.bodies.flatMap(({ usings }) => usings.map((using) => textOf(using.namespaceOrType)))));
  }

  get hasExtensionBlocks(): boolean {
    const holdsBlock = (member: SyntaxNode): boolean =>
      member.kind === SyntaxKind.ClassDeclaration && member.members.some(({ kind }) => kind === SyntaxKind.ExtensionBlockDeclaration);
    return (this.cachedHasBlocks ??= this.bodies.some(({ members }) => members.some(holdsBlock)));
  }

  /** Called when the members of a script have changed. */
  forgetMembers(): void {
    this.cachedHasBlocks = undefined;
  }

  private addBody(body: NamespaceBody, namespace: SourceNamespace, isScriptClass: boolean): void {
    this.bodies.push(body);
    for (const { alias } of body.usings) if (alias) this.aliasNames.add(alias.name.identifier.text);
    let hasStrayMembers = false;
    for (const member of body.members) {
      if (isBaseNamespaceDeclaration(member)) {
        let inner = namespace;
        for (const identifier of identifiersOf(member.name)) {
          inner = inner.declareChild(identifier.text);
          inner.bodies.push(member);
          inner.names.push(identifier);
        }
        this.addBody(member, inner, false);
      } else if (isScriptClass) continue;
      else if (declaresType(member)) namespace.typeTable.add(typeNameOf(member), member);
      else hasStrayMembers ||= isStrayMember(member);
    }
    if (hasStrayMembers) namespace.typeTable.add(STRAY_MEMBERS_CLASS, body);
  }
}

/** `A`, `B` and `C` for `A.B.C`. */
export function identifiersOf(name: NameSyntax): SyntaxToken[] {
  const identifiers: SyntaxToken[] = [];
  for (let rest: NameSyntax | undefined = name; rest; rest = rest.kind === SyntaxKind.QualifiedName ? rest.left : undefined) {
    identifiers.push(rightmostName(rest).identifier);
  }
  return identifiers.reverse();
}
