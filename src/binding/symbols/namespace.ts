/** A namespace as one project declares it, and as that project sees it together with its references. */

import type { Site } from "../../diagnostics/diagnostic";
import { hasModifier } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type { MemberDeclarationSyntax, SyntaxNode } from "../../syntax/nodes";
import { type AssemblySymbol, NamespaceSymbol } from "../../symbols/assembly";
import { Flags } from "../../symbols/kinds";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { NONE } from "../../symbols/symbol";
import type { SourceAssembly } from "./assembly";
import { methodNameOf, takesThis } from "./members/method";
import type { SourceType } from "./type";
import type { NamespaceBody } from "./type-part";
import { TypeTable } from "./type-table";

export class SourceNamespace extends NamespaceSymbol {
  declare readonly container: SourceNamespace | undefined;
  readonly typeTable = new TypeTable(this);
  /** `namespace A.B` declares both `A` and `A.B`. */
  readonly bodies: NamespaceBody[] = [];
  readonly names: Site[] = [];
  private readonly children = new Map<string, SourceNamespace>();
  private classesByExtension: Map<string | undefined, Set<SourceType>> | undefined = undefined;

  constructor(
    name: string,
    container: SourceNamespace | undefined,
    private readonly project: SourceAssembly,
  ) {
    super(name, container);
  }

  override get assembly(): SourceAssembly {
    return this.project;
  }

  declareChild(name: string): SourceNamespace {
    let child = this.children.get(name);
    if (!child) this.children.set(name, (child = new SourceNamespace(name, this, this.project)));
    return child;
  }

  namespaceNamed(name: string): SourceNamespace | undefined {
    return this.children.get(name);
  }

  typesNamed(name: string): readonly SourceType[] {
    return this.typeTable.named(name);
  }

  namespaces(): readonly SourceNamespace[] {
    return [...this.children.values()];
  }

  types(): readonly SourceType[] {
    return this.typeTable.all();
  }

  extensionContainers(name: string | undefined): readonly NamedTypeSymbol[] {
    const classes = (this.classesByExtension ??= this.indexExtensions()).get(name);
    return classes ? [...classes] : NONE;
  }

  private indexExtensions(): Map<string | undefined, Set<SourceType>> {
    const index = new Map<string | undefined, Set<SourceType>>();
    this.typeTable.forEachDeclaration((typeName, syntax) => {
      if (syntax.kind !== SyntaxKind.ClassDeclaration) return;
      if (!hasModifier(syntax.modifiers, SyntaxKind.StaticKeyword) && !hasModifier(syntax.modifiers, SyntaxKind.PartialKeyword)) return;
      const names = syntax.members.flatMap(extensionNamesIn);
      const type = names.length > 0 ? this.typeTable.declaredBy(typeName, syntax) : undefined;
      if (type?.has(Flags.Extension))
        for (const name of [undefined, ...names]) index.set(name, (index.get(name) ?? new Set<SourceType>()).add(type));
    });
    return index;
  }

  override get declarations(): readonly SyntaxNode[] {
    return this.bodies;
  }

  override get locations(): readonly Site[] {
    return this.names;
  }
}

function extensionNamesIn(member: MemberDeclarationSyntax): readonly string[] {
  if (member.kind === SyntaxKind.MethodDeclaration) return takesThis(member) ? [member.identifier.text] : NONE;
  if (member.kind !== SyntaxKind.ExtensionBlockDeclaration) return NONE;
  return member.members.flatMap((inner) => {
    if (inner.kind === SyntaxKind.PropertyDeclaration) return inner.identifier.text;
    return inner.kind === SyntaxKind.MethodDeclaration || inner.kind === SyntaxKind.OperatorDeclaration ? methodNameOf(inner) : [];
  });
}

export class MergedNamespace extends NamespaceSymbol {
  private readonly children = new Map<string, MergedNamespace>();

  /** The project's own part, if it has one, comes first. */
  constructor(
    name: string,
    container: MergedNamespace | undefined,
    private readonly parts: readonly NamespaceSymbol[],
  ) {
    super(name, container);
  }

  override get assembly(): AssemblySymbol | undefined {
    return this.parts.at(0)?.assembly;
  }

  namespaceNamed(name: string): MergedNamespace | undefined {
    let child = this.children.get(name);
    if (child) return child;
    let parts: NamespaceSymbol[] | undefined;
    for (const part of this.parts) {
      const found = part.namespaceNamed(name);
      if (found) (parts ??= []).push(found);
    }
    if (parts) this.children.set(name, (child = new MergedNamespace(name, this, parts)));
    return child;
  }

  typesNamed(name: string): readonly NamedTypeSymbol[] {
    let types: readonly NamedTypeSymbol[] = NONE;
    for (const part of this.parts) {
      const found = part.typesNamed(name);
      if (found.length > 0) types = types.length > 0 ? [...types, ...found] : found;
    }
    return types;
  }

  namespaces(): readonly MergedNamespace[] {
    const names = new Set(this.parts.flatMap((part) => part.namespaces().map(({ name }) => name)));
    return [...names].map((name) => this.namespaceNamed(name)!);
  }

  types(): readonly NamedTypeSymbol[] {
    return this.parts.length === 1 ? this.parts[0].types() : this.parts.flatMap((part) => part.types());
  }

  extensionContainers(name: string | undefined): readonly NamedTypeSymbol[] {
    return this.parts.length === 1 ? this.parts[0].extensionContainers(name) : this.parts.flatMap((part) => part.extensionContainers(name));
  }

  override assemblyForwardedTo(metadataName: string): string | undefined {
    return this.parts.map((part) => part.assemblyForwardedTo(metadataName)).find((name) => name !== undefined);
  }

  override get declarations(): readonly SyntaxNode[] {
    return this.parts.flatMap((part) => part.declarations);
  }

  override get locations(): readonly Site[] {
    return this.parts.flatMap((part) => part.locations);
  }
}
