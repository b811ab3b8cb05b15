/** Checks that a signature shows no type to code that could not name it (C# standard, "Accessibility constraints"). */

import * as Errors from "../../diagnostics/catalogue/members";
import type { Descriptor } from "../../diagnostics/descriptor";
import type { Sink, Site } from "../../diagnostics/diagnostic";
import { inheritsDefinition, isNestedIn } from "../../symbols/accessibility";
import { Accessibility, Flags, SymbolKind } from "../../symbols/kinds";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";

/** The first of the types that `type` is made of, itself included, which passes the test. */
export function findTypeIn(type: TypeSymbol, test: (part: TypeSymbol) => boolean): TypeSymbol | undefined {
  if (test(type)) return type;
  for (const part of partsOfType(type)) {
    const found = findTypeIn(part, test);
    if (found) return found;
  }
  return undefined;
}

export function partsOfType(type: TypeSymbol): readonly TypeSymbol[] {
  switch (type.kind) {
    case SymbolKind.ArrayType:
    case SymbolKind.PointerType:
      return [type.elementType];
    case SymbolKind.FunctionPointerType:
      return [type.signature.type, ...type.signature.parameters.map((parameter) => parameter.type)];
    case SymbolKind.NamedType:
      return type.containingType ? [type.containingType, ...type.typeArguments] : type.typeArguments;
    default:
      return NONE;
  }
}

export const fileTypeIn = (type: TypeSymbol): TypeSymbol | undefined => findTypeIn(type, (part) => part.has(Flags.FileLocal));

/** An explicit implementation is as accessible as the interface that it names. */
export function checkExposure(type: TypeSymbol, symbol: CodeSymbol, descriptor: Descriptor, site: Site, sink: Sink): void {
  if (isPublicThroughout(type)) return;
  if (!symbol.name.includes(".", 1) && !isAtLeastAsAccessible(type, symbol)) sink.report(descriptor, site, symbol, type);
  if (!fileTypeIn(type)) return;
  const owner = symbol.kind === SymbolKind.NamedType ? symbol : symbol.containingType!;
  if (!fileTypeIn(owner)) sink.report(Errors.FileTypeInSignature, site, symbol, type);
}

/** As most types in signatures are. */
function isPublicThroughout(type: TypeSymbol): boolean {
  if (type.kind !== SymbolKind.NamedType) return type.kind === SymbolKind.TypeParameter;
  return (
    type.accessibility === Accessibility.Public &&
    type.container?.kind !== SymbolKind.NamedType &&
    type.typeArguments.every(isPublicThroughout)
  );
}

export function isAtLeastAsAccessible(type: TypeSymbol, symbol: CodeSymbol): boolean {
  return !findTypeIn(type, (part) => part.kind === SymbolKind.NamedType && !limitsNoMoreThan(part.definition, symbol));
}

/** Whether the modifiers of `symbol`, and of the types around it, keep out all the code that those of `limited` keep out. */
export function limitsNoMoreThan(limited: CodeSymbol, symbol: CodeSymbol): boolean {
  const owner = limited.containingType;
  if (limited.accessibility === Accessibility.Public) return true;
  const chain: CodeSymbol[] = [];
  for (let link: CodeSymbol | undefined = symbol; link; link = link.containingType) chain.push(link);
  const inAssembly = (): boolean => chain.some(staysInAssembly);
  const inFamily = (): boolean => chain.some((link) => staysInFamily(link, owner!));
  switch (limited.accessibility) {
    case Accessibility.Internal:
      return inAssembly();
    case Accessibility.Protected:
      return inFamily();
    case Accessibility.PrivateProtected:
      return inAssembly() && inFamily();
    case Accessibility.ProtectedInternal: {
      const isLocal = limited.assembly === symbol.assembly;
      const isAlike = (link: CodeSymbol): boolean =>
        link.accessibility === Accessibility.ProtectedInternal && inheritsDefinition(link.containingType!, owner!);
      return inFamily() || (isLocal && (inAssembly() || chain.some(isAlike)));
    }
    default: {
      // Scripts that see each other share what is private.
      const isInside = (link: CodeSymbol): boolean => owner!.has(Flags.Script) || isNestedIn(link.containingType, owner!);
      return chain.some((link) => link.accessibility === Accessibility.Private && isInside(link));
    }
  }
}

const staysInAssembly = ({ accessibility }: CodeSymbol): boolean =>
  accessibility === Accessibility.Private || accessibility === Accessibility.Internal || accessibility === Accessibility.PrivateProtected;

/** Whether only `owner` and what derives from it can reach the symbol. */
function staysInFamily({ accessibility, containingType }: CodeSymbol, owner: NamedTypeSymbol): boolean {
  if (accessibility === Accessibility.Protected || accessibility === Accessibility.PrivateProtected)
    return inheritsDefinition(containingType!, owner);
  if (accessibility !== Accessibility.Private) return false;
  for (let type = containingType; type; type = type.containingType) if (inheritsDefinition(type, owner)) return true;
  return false;
}
