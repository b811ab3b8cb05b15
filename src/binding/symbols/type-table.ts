/** The types declared directly in a namespace or a type. Their symbols are made name by name, on demand. */

import { hasModifier } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { treeOf } from "../../syntax/tree";
import { NONE } from "../../symbols/symbol";
import { SourceType, type TypeContainer } from "./type";
import { declaresType, type PartSyntax, typeParametersOf } from "./type-part";

interface Entry {
  readonly declarations: PartSyntax[];
  types: readonly SourceType[] | undefined;
}

export class TypeTable {
  private readonly entries = new Map<string, Entry>();
  private cachedAll: readonly SourceType[] | undefined = undefined;

  constructor(private readonly container: TypeContainer) {}

  add(name: string, declaration: PartSyntax): void {
    const entry = this.entries.get(name);
    if (entry) entry.declarations.push(declaration);
    else this.entries.set(name, { declarations: [declaration], types: undefined });
  }

  named(name: string): readonly SourceType[] {
    const entry = this.entries.get(name);
    return entry ? (entry.types ??= this.declare(name, entry)) : NONE;
  }

  private declare(name: string, { declarations }: Entry): SourceType[] {
    return groupParts(declarations).map((parts) => new SourceType(name, this.container, parts));
  }

  /** The types of that name are made anew when they are next asked for. */
  forget(name: string): void {
    this.entries.get(name)!.types = this.cachedAll = undefined;
  }

  all(): readonly SourceType[] {
    return (this.cachedAll ??= [...this.entries.keys()].flatMap((name) => this.named(name)));
  }

  declaredBy(name: string, declaration: PartSyntax): SourceType | undefined {
    return this.named(name).find((type) => type.declarations.includes(declaration));
  }

  forEachDeclaration(visit: (name: string, declaration: PartSyntax) => void): void {
    for (const [name, { declarations }] of this.entries) for (const declaration of declarations) visit(name, declaration);
  }
}

/** Declarations of one name, arity and kind make one type, even where `partial` is missing, which is reported later. */
function groupParts(declarations: readonly PartSyntax[]): (readonly PartSyntax[])[] {
  if (declarations.length === 1) return [declarations];
  const fileLocal = declarations.filter(isFileLocal);
  const fileOf = (syntax: PartSyntax): unknown =>
    fileLocal.some((other) => treeOf(other) === treeOf(syntax) && haveOneShape(other, syntax)) && treeOf(syntax);
  const groups: PartSyntax[][] = [];
  for (const declaration of declarations) {
    const group = mayHaveParts(declaration)
      ? groups.find(([first]) => haveOneShape(first, declaration) && fileOf(first) === fileOf(declaration))
      : undefined;
    if (group) group.push(declaration);
    else groups.push([declaration]);
  }
  return groups;
}

const isFileLocal = (syntax: PartSyntax): boolean => declaresType(syntax) && hasModifier(syntax.modifiers, SyntaxKind.FileKeyword);

const kindOf = (syntax: PartSyntax): SyntaxKind => (declaresType(syntax) ? syntax.kind : SyntaxKind.ClassDeclaration);

const haveOneShape = (left: PartSyntax, right: PartSyntax): boolean =>
  kindOf(left) === kindOf(right) && typeParametersOf(left).length === typeParametersOf(right).length;

const mayHaveParts = ({ kind }: PartSyntax): boolean =>
  kind !== SyntaxKind.EnumDeclaration && kind !== SyntaxKind.DelegateDeclaration && kind !== SyntaxKind.ExtensionBlockDeclaration;
