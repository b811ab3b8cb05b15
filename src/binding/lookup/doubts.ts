/** Weighs a lookup that failed against what the project lacks: could absent code supply the name, or is it a mistake? */

import type { Site } from "../../diagnostics/diagnostic";
import type { NamespaceSymbol } from "../../symbols/assembly";
import { hasUnknownMembers } from "../../symbols/holes";
import { Flags, SymbolKind } from "../../symbols/kinds";
import { NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import type { SyntaxNode } from "../../syntax/nodes";
import { BoundKind } from "../bound/base";
import type { BoundExpression } from "../bound/nodes";
import { inheritsFromStandIn } from "../holes";
import { type Scope, ScopeFlags, ScopeKind } from "../scope";
import { projectOf } from "../symbols/assembly";
import { extensionScopes } from "./extensions";
import { looksLikeMistake } from "./mistakes";
import type { NameUse } from "./suggestions";

export interface Miss {
  readonly name: string;
  readonly arity: number;
  readonly site: Site;
  /** Undefined for a simple name. */
  readonly container: NamespaceSymbol | TypeSymbol | undefined;
  readonly use: NameUse;
  readonly scope: Scope;
}

/** For a name that nothing known has. */
export function isDoubtfulMiss(miss: Miss): boolean {
  const { generatedNames = NONE, packages = NONE } = miss.scope.env.holes ?? {};
  if (!miss.container && packages.some((id) => namesPackage(miss.name, id))) return true;
  return mayBeSupplied(miss) && (generatedNames.includes(miss.name) || !looksLikeMistake(miss));
}

/** A package is mostly called after its namespace or its main type: `TUnit`, `MimeTypes`. */
function namesPackage(name: string, id: string): boolean {
  return id === name || id.startsWith(`${name}.`) || id.endsWith(`.${name}`);
}

/** Whether absent code could declare the name for this place, beside or in front of whatever was found. */
export function mayBeSupplied(miss: Miss): boolean {
  const { name, container, use, scope } = miss;
  const { holes } = scope.env;
  if (!holes) return false;
  const mayBeNewType = holes.types || holes.generatedNames?.includes(name) || false;
  if (!container && name === "nameof") return false;
  if (!container)
    return (
      mayBeInherited(scope, name) ||
      (holes.staticImports === true && use !== "type" && /^[A-Z]/.test(name)) ||
      (mayBeNewType && mayNameType(miss))
    );
  if (container.kind === SymbolKind.Namespace) return mayBeNewType || (holes.standIns?.length ?? 0) > 0;
  if (mayHaveOtherMembers(container, scope)) return true;
  if (use === "type" || isInitializedMember(miss)) return false;
  // A known extension may fit it in a way that cannot be seen.
  if (container.isPartlyUnknown && extensionScopes(name, scope).length > 0) return true;
  if (use === "instance" && mayNameMethod(miss)) return holes.types === true;
  return mayLackExtensionBlock(scope, container) || (isPolyfilled(container, use) && mayUseExtensionBlocks(scope));
}

export function mayHaveOtherMembers(type: TypeSymbol, scope: Scope): boolean {
  if (!scope.env.holes) return false;
  return hasUnknownMembers(type) || inheritsFromStandIn(type, scope.env.holes, type.isInterface);
}

/**
 * Whether a simple name could be an unknown member of a type around it, or of one that `using static` names. Another version of a
 * known class is much like it, so that is suspected only of a `name` that nothing has, and that is spelled as a public member is.
 */
export function mayBeInherited(scope: Scope, name = ""): boolean {
  if (!scope.env.holes) return false;
  const isOpen = /^\p{Lu}/u.test(name) ? (type: TypeSymbol) => mayHaveOtherMembers(type, scope) : hasUnknownMembers;
  for (let current: Scope | undefined = scope; current; current = current.parent) {
    if (current.kind === ScopeKind.Type && isOpen(current.type!)) return true;
    if (current.kind === ScopeKind.Type && current.type!.has(Flags.Script) && projectOf(scope).scripts.mayLackNames(current.type!))
      return true;
    for (const { directive, target } of current.imports?.usings ?? NONE) {
      if (directive.staticKeyword && target.kind !== SymbolKind.Namespace && isOpen(target)) return true;
    }
  }
  return false;
}

/** In a class with an unknown base, `Path` may be an inherited property, and not the type or namespace that was found. */
export function mayBeHidden({ kind, syntax }: BoundExpression, scope: Scope): boolean {
  return (
    (kind === BoundKind.TypeExpression || kind === BoundKind.Namespace) &&
    syntax.kind === SyntaxKind.IdentifierName &&
    mayBeInherited(scope)
  );
}

/** `File file` cannot mean the static `System.IO.File`, so it means an absent type that is nearer. */
export function mayBeShadowed(type: TypeSymbol, { parent }: SyntaxNode, scope: Scope): boolean {
  if (!scope.env.holes?.types || !type.isStatic || type.declarations.length > 0 || scope.has(ScopeFlags.Cref)) return false;
  const isExtended = parent?.kind === SyntaxKind.Parameter && parent.parent?.parent?.kind === SyntaxKind.ExtensionBlockDeclaration;
  return parent !== undefined && !isExtended && !TAKES_STATIC_CLASS.includes(parent.kind);
}

const TAKES_STATIC_CLASS = [
  SyntaxKind.QualifiedName,
  SyntaxKind.SimpleMemberAccessExpression,
  SyntaxKind.TypeOfExpression,
  SyntaxKind.UsingDirective,
  SyntaxKind.Argument,
];

export function hasUnresolvedImport(scope: Scope): boolean {
  for (let current: Scope | undefined = scope; current; current = current.parent) if (current.imports?.unresolved.length) return true;
  return false;
}

const mayUseExtensionBlocks = ({ env }: Scope): boolean => env.holes?.types === true && env.languageVersion >= LanguageVersion.CSharp14;

/** Properties, static members and operators that extend a type are rare, so they are suspected only with a reason. */
export function mayLackExtensionBlock(scope: Scope, type?: TypeSymbol): boolean {
  if (!mayUseExtensionBlocks(scope)) return false;
  return projectOf(scope).outline.hasExtensionBlocks || (hasUnresolvedImport(scope) && (!type || mayBeExtendedByPackage(type)));
}

/** A package cannot name a type of the code that uses it, only a base or an interface of that type. */
function mayBeExtendedByPackage(type: TypeSymbol): boolean {
  const { definition, baseType } = type;
  if (definition.declarations.length === 0 || type.kind !== SymbolKind.NamedType) return true;
  return type.allInterfaces.some(mayBeExtendedByPackage) || (baseType?.baseType !== undefined && mayBeExtendedByPackage(baseType));
}

/** Packages give the classes of the class library more static members, in namespaces that need no `using`. */
function isPolyfilled(type: TypeSymbol, use: NameUse): boolean {
  return use === "expression" && !type.enumUnderlying && type.definition.assembly?.lifetime === type.core.object.lifetime;
}

const NAME_OF_TYPE_PARAMETER = /^T(?:\d*|[A-Z][a-z]\w*)$/;

/** Bindings to native code keep such names as `_TRANSFER_FLAGS`. */
const NAME_FROM_C = /^_[A-Z][A-Z\d_]+$/;

/** A value is no type. Before a dot it could be either, but the names of types start with a capital. */
function mayNameType({ name, site, use, scope }: Miss): boolean {
  if (NAME_OF_TYPE_PARAMETER.test(name) && !hasUnresolvedImport(scope)) return false;
  if (use === "type" || scope.has(ScopeFlags.Cref)) return true;
  const { parent } = site as SyntaxNode;
  const isQualifier = parent?.kind === SyntaxKind.SimpleMemberAccessExpression && parent.expression === site;
  const isPattern = parent?.kind === SyntaxKind.ConstantPattern || parent?.kind === SyntaxKind.CaseSwitchLabel;
  if (!isQualifier && !isPattern && !scope.has(ScopeFlags.NameOf)) return false;
  if (!/^[a-z_]/.test(name) || NAME_FROM_C.test(name)) return true;
  const isInPackageId = scope.env.holes!.packages?.some((id) => id.toLowerCase().startsWith(name.toLowerCase())) ?? false;
  return !name.startsWith("_") && (isInPackageId || hasUnresolvedImport(scope));
}

/** `x.Name` is a method where it is called, or where a delegate may be wanted. Any other site is a call that the compiler makes. */
function mayNameMethod({ name, site, scope }: Miss): boolean {
  const access = (site as SyntaxNode).parent;
  const isWritten = access?.kind === SyntaxKind.SimpleMemberAccessExpression || access?.kind === SyntaxKind.MemberBindingExpression;
  if (!isWritten || access.name !== site) return true;
  const { parent } = access;
  if (parent?.kind === SyntaxKind.Argument) return !projectOf(scope).namesakes.isNameOfValue(name);
  return parent?.kind === SyntaxKind.InvocationExpression;
}

/** `Size` in `new Box { Size = 1 }`. Packages do not give other people's types properties to set. */
function isInitializedMember({ site }: Miss): boolean {
  const { parent } = site as SyntaxNode;
  return parent?.kind === SyntaxKind.SimpleAssignmentExpression && parent.parent?.kind === SyntaxKind.ObjectInitializerExpression;
}
