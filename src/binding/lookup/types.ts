/** Binds the syntax of a type or namespace. With the `DISCARD` sink nothing is checked, so signatures bind without cycles. */

import * as Names from "../../diagnostics/catalogue/names";
import { TooDeep } from "../../diagnostics/catalogue/syntax";
import { DISCARD, type Sink, type Site } from "../../diagnostics/diagnostic";
import type { NamespaceSymbol } from "../../symbols/assembly";
import { construct } from "../../symbols/generics/construction";
import { SpecialType, SymbolKind } from "../../symbols/kinds";
import { ErrorType, type NamedTypeSymbol } from "../../symbols/named-type";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { Traits, type TypeSymbol } from "../../symbols/types";
import { skipRefAndScoped } from "../../syntax/facts";
import { Feature, hasFeature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import { ancestorOfKind } from "../../syntax/navigation";
import type {
  AliasQualifiedNameSyntax,
  PredefinedTypeSyntax,
  SimpleNameSyntax,
  SyntaxNode,
  TypeArgumentListSyntax,
  TypeSyntax,
} from "../../syntax/nodes";
import { Failure } from "../bound/base";
import { checkConstraints } from "../conversions/constraints";
import { type Scope, ScopeFlags } from "../scope";
import { bindArrayType, bindFunctionPointerType, bindNullableType, bindPointerType, bindTupleType } from "./compound-types";
import { mayBeShadowed } from "./doubts";
import { reportLookupFailure, reportNotFound, singleSymbol } from "./failures";
import { lookupMember } from "./members";
import { lookupAlias, lookupName } from "./names";
import { LookupFlags, type LookupResult } from "./result";
import { checkUse } from "./uses";

export type NamespaceOrType = NamespaceSymbol | TypeSymbol;

/** `ref T` and `scoped T` give `T`. An unbound `List<>` gives the definition. */
export function bindType(syntax: TypeSyntax, scope: Scope, sink: Sink): TypeSymbol {
  const symbol = bindNamespaceOrType(syntax, scope, sink);
  if (symbol.kind !== SymbolKind.Namespace) return symbol;
  // An absent type of that name may be nearer than the namespace.
  sink.withDoubt(scope.env.holes?.types === true).report(Names.WrongKindOfSymbol, syntax, symbol, "namespace", "type");
  return new ErrorType(symbol.name, scope.core, [symbol]);
}

/** Undefined for `var`, unless a type has that name. */
export function bindTypeOrVar(syntax: TypeSyntax, scope: Scope, sink: Sink): TypeSymbol | undefined {
  const inner = skipRefAndScoped(syntax);
  if (!isContextualType(inner, "var", scope)) return bindType(inner, scope, sink);
  if (scope.env.languageVersion < Feature.ImplicitLocals.version) requireFeature(Feature.ImplicitLocals, inner, sink);
  return undefined;
}

/** Whether `var`, `notnull` or `unmanaged` is the keyword here, and not the name of a type. */
export function isContextualType(syntax: TypeSyntax, keyword: string, scope: Scope): boolean {
  if (syntax.kind !== SyntaxKind.IdentifierName || syntax.identifier.text !== keyword) return false;
  return syntax.end - syntax.start === keyword.length && !namesType(keyword, scope);
}

export function namesType(name: string, scope: Scope): boolean {
  const result = lookupName(name, 0, scope, LookupFlags.TypesAndNamespaces, DISCARD);
  return result.isViable && targetOf(result.symbols[0]).kind !== SymbolKind.Namespace;
}

export function bindNamespaceOrType(syntax: TypeSyntax, scope: Scope, sink: Sink): NamespaceOrType {
  const symbol = bindByKind(syntax, scope, sink);
  if (symbol.kind === SymbolKind.Namespace || (symbol.traits & Traits.Oversized) === 0) return symbol;
  sink.report(TooDeep, syntax);
  return new ErrorType(symbol.name, scope.core);
}

function bindByKind(syntax: TypeSyntax, scope: Scope, sink: Sink): NamespaceOrType {
  switch (syntax.kind) {
    case SyntaxKind.IdentifierName:
    case SyntaxKind.GenericName:
      return bindSimpleName(syntax, undefined, syntax, scope, sink);
    case SyntaxKind.QualifiedName:
      return bindSimpleName(syntax.right, bindNamespaceOrType(syntax.left, scope, sink), syntax, scope, sink);
    case SyntaxKind.AliasQualifiedName:
      return bindSimpleName(syntax.name, bindAliasQualifier(syntax, scope, sink), syntax, scope, sink);
    case SyntaxKind.PredefinedType:
      return bindPredefinedType(syntax, scope, sink);
    case SyntaxKind.ArrayType:
      return bindArrayType(syntax, scope, sink);
    case SyntaxKind.NullableType:
      return bindNullableType(syntax, scope, sink);
    case SyntaxKind.TupleType:
      return bindTupleType(syntax, scope, sink);
    case SyntaxKind.PointerType:
      return bindPointerType(syntax, scope, sink);
    case SyntaxKind.FunctionPointerType:
      return bindFunctionPointerType(syntax, scope, sink);
    case SyntaxKind.RefType:
    case SyntaxKind.ScopedType:
      return bindType(syntax.type, scope, sink);
    default:
      return scope.core.unknown;
  }
}

/** In the order of the keywords, from `bool` to `object`. */
const PREDEFINED_TYPES: readonly SpecialType[] = [
  SpecialType.Boolean,
  SpecialType.Byte,
  SpecialType.SByte,
  SpecialType.Int16,
  SpecialType.UInt16,
  SpecialType.Int32,
  SpecialType.UInt32,
  SpecialType.Int64,
  SpecialType.UInt64,
  SpecialType.Double,
  SpecialType.Single,
  SpecialType.Decimal,
  SpecialType.String,
  SpecialType.Char,
  SpecialType.Void,
  SpecialType.Object,
];

function bindPredefinedType(syntax: PredefinedTypeSyntax, scope: Scope, sink: Sink): TypeSymbol {
  const type = scope.core.get(PREDEFINED_TYPES[syntax.keyword.kind - SyntaxKind.BoolKeyword]);
  if (type.isError) sink.report(Names.MissingPredefinedType, syntax, type.name);
  return type;
}

/** The `A` of `A::B`. */
export function bindAliasQualifier({ alias }: AliasQualifiedNameSyntax, scope: Scope, sink: Sink): NamespaceOrType {
  const name = alias.identifier.text;
  if (alias.identifier.contextualKind === SyntaxKind.GlobalKeyword) return scope.env.globalNamespace;
  const target = lookupAlias(name, scope, sink)?.target;
  if (target?.kind === SymbolKind.Namespace || target?.isError) return target;
  sink.report(target ? Names.AliasOfTypeBeforeColons : Names.AliasNotFound, alias, name);
  return new ErrorType(name, scope.core);
}

/** `whole` is the name with its qualifier. */
function bindSimpleName(
  syntax: SimpleNameSyntax,
  container: NamespaceOrType | undefined,
  whole: SyntaxNode,
  scope: Scope,
  sink: Sink,
): NamespaceOrType {
  const name = syntax.identifier.text;
  if (name === "" || (container && container.kind !== SymbolKind.Namespace && container.isError))
    return failedName(syntax, NONE, scope, sink);
  if (container?.kind === SymbolKind.TypeParameter) {
    sink.report(Names.MemberOfTypeParameter, whole, container);
    return failedName(syntax, NONE, scope, sink);
  }
  const result = container
    ? lookupMember(container, name, syntax.arity, scope, LookupFlags.TypesAndNamespaces)
    : lookupName(name, syntax.arity, scope, LookupFlags.TypesAndNamespaces, sink);
  const isUsable = result.isViable && (result.symbols[0].kind !== SymbolKind.Namespace || whole.parent?.kind === SyntaxKind.QualifiedName);
  const builtIn = isUsable || container ? undefined : contextualTypeNamed(syntax, scope, sink);
  return builtIn ?? finishName(result, syntax, container, whole, scope, sink);
}

/** `dynamic`, `nint` and `nuint` are types only where nothing else has the name. */
export function contextualTypeNamed(syntax: SimpleNameSyntax, scope: Scope, sink: Sink): TypeSymbol | undefined {
  const { parent } = syntax;
  if (syntax.kind !== SyntaxKind.IdentifierName || (parent?.kind === SyntaxKind.UsingDirective && !parent.alias)) return undefined;
  const { text, start, end } = syntax.identifier;
  if (text === "dynamic") return hasFeature(Feature.Dynamic, syntax) ? scope.core.dynamic : undefined;
  if ((text !== "nint" && text !== "nuint") || end - start !== text.length) return undefined;
  requireFeature(Feature.NativeIntegers, syntax, sink);
  return scope.core.get(text === "nint" ? SpecialType.IntPtr : SpecialType.UIntPtr);
}

/** From the result of looking a name up, to what it means with its type arguments. */
export function finishName(
  result: LookupResult,
  syntax: SimpleNameSyntax,
  container: NamespaceOrType | undefined,
  whole: SyntaxNode,
  scope: Scope,
  sink: Sink,
): NamespaceOrType {
  const name = syntax.identifier.text;
  const found = result.isViable ? singleSymbol(result, syntax, scope, sink) : undefined;
  if (!found) {
    if (result.failure !== Failure.NotFound) {
      if (!result.isViable) reportLookupFailure(result, name, syntax, container, "type", scope, sink);
    } else if (!container && syntax.kind === SyntaxKind.IdentifierName && syntax.isVar && isTypeOnlyPosition(syntax))
      sink.report(Names.VarOutsideLocal, syntax);
    else reportNotFound(name, syntax, container, "type", scope, sink);
    return failedName(syntax, result.symbols, scope, sink);
  }
  const symbol = targetOf(found) as NamespaceOrType;
  if (symbol.kind === SymbolKind.Namespace) return symbol;
  if (!container && mayBeShadowed(symbol, syntax, scope)) {
    sink.withDoubt(true).report(Names.TypeNotFound, syntax, name, "");
    return failedName(syntax, [symbol], scope, sink);
  }
  if (symbol.traits & Traits.Pointer) reportUnsafe(syntax, scope, sink);
  if (!isInAliasDirective(whole, scope)) checkUse(symbol, whole, scope, sink);
  if (symbol.isVoid && !scope.has(ScopeFlags.NameOf | ScopeFlags.Cref)) sink.report(Names.SystemVoid, syntax);
  if (syntax.kind !== SyntaxKind.GenericName || symbol.kind !== SymbolKind.NamedType) return symbol;
  if (!syntax.isUnboundGenericName)
    return constructChecked(symbol, bindTypeArguments(syntax.typeArgumentList, scope, sink), syntax, scope, sink);
  const isReceiver = whole.parent?.kind === SyntaxKind.SimpleMemberAccessExpression;
  if (!mayBeUnbound(syntax, scope))
    sink.report(isReceiver ? Names.WrongTypeArgumentCount : Names.UnboundGenericName, syntax, symbol, "type", symbol.arity);
  return symbol.definition;
}

const isTypeOnlyPosition = (syntax: SyntaxNode): boolean =>
  syntax.parent?.kind !== SyntaxKind.QualifiedName && syntax.parent?.kind !== SyntaxKind.UsingDirective;

/** What is obsolete in the target of an alias is reported where the alias is used. */
const isInAliasDirective = (syntax: SyntaxNode, scope: Scope): boolean =>
  scope.owner.kind === SymbolKind.Namespace && ancestorOfKind(syntax, SyntaxKind.UsingDirective)?.alias !== undefined;

const targetOf = (symbol: CodeSymbol): CodeSymbol => (symbol.kind === SymbolKind.Alias ? symbol.target : symbol);

function failedName(syntax: SimpleNameSyntax, candidates: readonly CodeSymbol[], scope: Scope, sink: Sink): ErrorType {
  const typeArguments = syntax.kind === SyntaxKind.GenericName ? bindTypeArguments(syntax.typeArgumentList, scope, sink) : NONE;
  return new ErrorType(syntax.identifier.text, scope.core, candidates, typeArguments);
}

/** `typeof(A<>.B<,>)`, but neither `typeof(A<>[])` nor `typeof(A<int>.B<>)`. */
function mayBeUnbound(syntax: SimpleNameSyntax, scope: Scope): boolean {
  let whole: SyntaxNode = syntax;
  while (whole.parent?.kind === SyntaxKind.QualifiedName || whole.parent?.kind === SyntaxKind.AliasQualifiedName) whole = whole.parent;
  if (whole.parent?.kind === SyntaxKind.TypeArgumentList) return scope.has(ScopeFlags.Cref);
  if (whole.parent?.kind !== SyntaxKind.TypeOfExpression) return scope.has(ScopeFlags.NameOf | ScopeFlags.Cref);
  for (let part: SyntaxNode | undefined = whole; part; part = part.kind === SyntaxKind.QualifiedName ? part.left : undefined) {
    const name: SyntaxNode =
      part.kind === SyntaxKind.QualifiedName ? part.right : part.kind === SyntaxKind.AliasQualifiedName ? part.name : part;
    if (name.kind === SyntaxKind.GenericName && !name.isUnboundGenericName) return false;
  }
  return true;
}

export function bindTypeArguments(list: TypeArgumentListSyntax, scope: Scope, sink: Sink): TypeSymbol[] {
  return list.arguments.map((argument) => bindType(argument, scope, sink));
}

export function constructChecked(
  generic: NamedTypeSymbol,
  typeArguments: readonly TypeSymbol[],
  nameSyntax: SyntaxNode,
  scope: Scope,
  sink: Sink,
): NamedTypeSymbol {
  const type = construct(generic, typeArguments);
  if (sink === DISCARD || type === type.definition || scope.has(ScopeFlags.Cref)) return type;
  const site = constraintSite(nameSyntax, scope);
  checkConstraints(
    type,
    site,
    scope,
    sink,
    site === nameSyntax && nameSyntax.kind === SyntaxKind.GenericName ? nameSyntax.typeArgumentList.arguments : NONE,
  );
  return type;
}

/** A broken constraint in a signature is reported at the name that the signature declares. */
export function constraintSite(syntax: SyntaxNode, scope: Scope): Site {
  if (!scope.has(ScopeFlags.Signature)) return syntax;
  for (let node = syntax.parent; node; node = node.parent) {
    if (node.kind === SyntaxKind.ExplicitInterfaceSpecifier) return node.name;
    if (node.kind === SyntaxKind.UsingDirective) return node.alias?.name ?? node.namespaceOrType;
    if (node.kind === SyntaxKind.VariableDeclaration) return node.variables.at(0)?.identifier ?? syntax;
    if (node.kind === SyntaxKind.TypeParameterConstraintClause || node.kind === SyntaxKind.LocalFunctionStatement) return syntax;
    if (node.kind === SyntaxKind.Parameter || node.kind === SyntaxKind.PropertyDeclaration || node.kind === SyntaxKind.EventDeclaration)
      return node.identifier;
    if (node.kind === SyntaxKind.BaseList || node.kind === SyntaxKind.MethodDeclaration) return scope.owner.locations.at(0) ?? syntax;
    if (node.kind === SyntaxKind.DelegateDeclaration) return node.identifier;
  }
  return syntax;
}

/** Reports a pointer outside an unsafe context, and tells whether it did. */
export function reportUnsafe(site: Site, scope: Scope, sink: Sink): boolean {
  if (scope.has(ScopeFlags.Unsafe | ScopeFlags.Cref)) return false;
  sink.report(Names.NeedsUnsafeContext, site);
  return true;
}
