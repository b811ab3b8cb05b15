/** The declarations of a file that an editor shows counts above. */

import type { SemanticModel } from "../semantics/semantic-model";
import { Flags, SymbolKind } from "../symbols/kinds";
import type { CodeSymbol } from "../symbols/symbol";
import { isBaseNamespaceDeclaration, isTypeDeclaration } from "../syntax/facts";
import { SyntaxKind } from "../syntax/kind";
import type { MemberDeclarationSyntax, SyntaxToken } from "../syntax/nodes";

export interface LensPlace {
  readonly name: SyntaxToken;
  readonly symbol: CodeSymbol;
  /** Whether others are expected to implement or override it. */
  readonly isImplemented: boolean;
}

/** Types, methods, constructors, properties and events. Fields are too many to be worth a line each. */
export function lensPlacesIn(model: SemanticModel, members: readonly MemberDeclarationSyntax[] = model.tree.root.members): LensPlace[] {
  return members.flatMap((member) => {
    const inner = isBaseNamespaceDeclaration(member) || isTypeDeclaration(member) ? lensPlacesIn(model, member.members) : [];
    const named = member.kind === SyntaxKind.EventFieldDeclaration ? member.declaration.variables[0] : member;
    const name = "identifier" in named && named.kind !== SyntaxKind.DestructorDeclaration ? named.identifier : undefined;
    const symbol = name && !name.isMissing ? model.declaredSymbol(named) : undefined;
    if (!name || !symbol) return inner;
    const isImplemented =
      symbol.kind === SymbolKind.NamedType
        ? symbol.isInterface || (symbol.has(Flags.Abstract) && !symbol.isStatic)
        : symbol.has(Flags.Abstract | Flags.Virtual);
    return [{ name, symbol, isImplemented }, ...inner];
  });
}
