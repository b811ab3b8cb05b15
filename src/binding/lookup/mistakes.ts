/** The signs that a name which absent code could supply is a mistake all the same. */

import type { NamespaceSymbol } from "../../symbols/assembly";
import { SymbolKind } from "../../symbols/kinds";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import { ancestorOfKind, ancestors } from "../../syntax/navigation";
import type { SyntaxNode } from "../../syntax/nodes";
import { textOf, treeOf } from "../../syntax/tree";
import { reduceExtension } from "../overloads/extension-members";
import type { Scope } from "../scope";
import { projectOf } from "../symbols/assembly";
import { hasUnresolvedImport, mayBeInherited, mayHaveOtherMembers, type Miss } from "./doubts";
import { extensionScopes } from "./extensions";
import { scopesOfVariables } from "./namesakes";
import { LookupFlags } from "./result";
import { isSlipOf } from "./slips";
import { typesInAnyNamespace, unimportedExtensions } from "./suggestions";
import { forEachVisibleSymbol, visibleMembers } from "./visible";

export const looksLikeMistake = (miss: Miss): boolean => isSlip(miss) || isOutOfScope(miss) || lacksUsing(miss);

function isSlip(miss: Miss): boolean {
  return resemblesKnownName(miss) && !projectOf(miss.scope).namesakes.isWrittenElsewhere(miss.name, treeOf(miss.site));
}

const isAttribute = ({ site }: Miss): boolean => site.parent !== undefined && (site.parent as SyntaxNode).kind === SyntaxKind.Attribute;

export function resemblesKnownName(miss: Miss): boolean {
  const { name, container, use, scope } = miss;
  const flags = use === "type" ? LookupFlags.TypesAndNamespaces : LookupFlags.None;
  const isMeant = (known: string): boolean => isSlipOf(name, isAttribute(miss) ? known.replace(/Attribute$/, "") : known);
  if (!container) {
    let isFound = false;
    forEachVisibleSymbol(scope, flags, () => (isFound = true), isMeant);
    return isFound;
  }
  if (use !== "type" && container.kind !== SymbolKind.Namespace) return isSlipOfMember(name, container, scope);
  return visibleMembers(container, scope, flags, undefined, isMeant).length > 0;
}

export function isSlipOfMember(name: string, type: TypeSymbol, scope: Scope): boolean {
  const isMeant = (known: string): boolean => isSlipOf(name, known);
  if (visibleMembers(type, scope, LookupFlags.None, undefined, isMeant).length > 0) return true;
  return extensionScopes(undefined, scope).some(({ members }) =>
    members.some((member) => isMeant(member.name) && reduceExtension(member, type, scope)),
  );
}

/**
 * The file has a variable of this name, and uses it outside its scope just once. A parameter is often called after an inherited field,
 * so where there may be one, the variable must be of the same member.
 */
function isOutOfScope({ name, site, container, use, scope }: Miss): boolean {
  if (container || use === "type" || !/^\p{Ll}/u.test(name)) return false;
  const tree = treeOf(site);
  const member = ancestors(site as SyntaxNode).find(({ parent }) => parent && "members" in parent);
  const searched = mayBeInherited(scope) ? member : tree.root;
  return searched !== undefined && scopesOfVariables(name, searched).length > 0 && projectOf(scope).namesakes.straysOnce(name, tree);
}

/** The name is that of a known type or extension, and nothing suggests that it means another. */
function lacksUsing(miss: Miss): boolean {
  const { name, arity, site, container, use, scope } = miss;
  if (container?.kind === SymbolKind.Namespace || ancestorOfKind(site as SyntaxNode, SyntaxKind.UsingDirective)) return false;
  if (!container && importsAbsentFramework(scope)) return false;
  if (container ? use === "type" || mayHaveOtherMembers(container, scope) : use !== "type" && mayBeInherited(scope)) return false;
  const { outline, namesakes } = projectOf(scope);
  const typeName = isAttribute(miss) ? name.replace(/(?:Attribute)?$/, "Attribute") : name;
  const declares = (namespace: NamespaceSymbol): boolean =>
    (container ? namespace.extensionContainers(name) : namespace.typesNamed(typeName)).length > 0;
  // Under an unresolved `using` misses are many, and a search of all namespaces for each would be slow.
  if (hasUnresolvedImport(scope) && !namesakes.importedNamespaces.some(declares)) return false;
  const found: readonly CodeSymbol[] = container
    ? unimportedExtensions(name, container, scope)
    : typesInAnyNamespace(typeName, arity, scope);
  // A name that several namespaces have, such as `Extensions`, may well be in one more.
  if (!container && (found.length > 1 || outline.aliasNames.has(name))) return false;
  return found.some(({ containingNamespace: namespace }) => {
    if (!namespace) return false;
    const isLikely = hasUnresolvedImport(scope)
      ? namesakes.isWrittenUnder([namespace.fullName, ...unresolvedImportsOf(scope)], name, treeOf(site))
      : outline.importedNames.has(namespace.fullName) || (!container && SEVERAL_WORDS.test(name));
    return isLikely && (container !== undefined || !namesakes.isOtherType(name, namespace, treeOf(site)));
  });
}

/** `Timer` is the name of many types, and `ClaimsIdentity` of one. */
const SEVERAL_WORDS = /\p{Ll}\p{Lu}/u;

/** As they are written, and without the global ones, which every file has. */
function unresolvedImportsOf(scope: Scope | undefined): readonly string[] {
  if (!scope) return NONE;
  const own = scope.imports?.unresolved.filter(({ directive }) => !directive.globalKeyword) ?? NONE;
  return [...own.map(({ directive }) => textOf(directive.namespaceOrType)), ...unresolvedImportsOf(scope.parent)];
}

/** The class library has one or two types in `System.Windows`, so a `using` of it resolves without WPF. */
function importsAbsentFramework(scope: Scope): boolean {
  const windows = scope.env.globalNamespace.namespaceNamed("System")?.namespaceNamed("Windows");
  return windows?.typesNamed("Window").length === 0 && projectOf(scope).outline.importedNames.has("System.Windows");
}
