/** Finds what a piece of syntax refers to. Most of it is in the bound tree; types, and names with a role of their own, are not. */

import { BoundKind, ExpressionNode, Failure } from "../binding/bound/base";
import type { BoundExpression } from "../binding/bound/nodes";
import type { Conversion } from "../binding/conversions/conversion";
import { bindExpression } from "../binding/expressions/expression";
import { bindCref, crefScope, enclosingCref } from "../binding/lookup/cref";
import { lookupMember } from "../binding/lookup/members";
import { bindAliasQualifier, bindNamespaceOrType, isContextualType, namesType } from "../binding/lookup/types";
import { DISCARD } from "../diagnostics/diagnostic";
import { Flags, SymbolKind } from "../symbols/kinds";
import type { MethodSymbol, ParameterSymbol } from "../symbols/members";
import { type CodeSymbol, NONE } from "../symbols/symbol";
import type { TypeSymbol } from "../symbols/types";
import { isBaseNamespaceDeclaration, isCref, isMemberDeclaration, isTypeSyntax } from "../syntax/facts";
import { SyntaxKind } from "../syntax/kind";
import { ancestorOfKind, findAncestor } from "../syntax/navigation";
import type {
  CrefSyntax,
  ExpressionSyntax,
  SimpleNameSyntax,
  SyntaxNode,
  TypeSyntax,
  XmlElementStartTagSyntax,
  XmlEmptyElementSyntax,
  XmlNameAttributeSyntax,
} from "../syntax/nodes";
import type { BodyIndex } from "./body-index";
import { contain } from "./diagnostics/containment";
import { subpatternNames } from "./member-uses";
import { isInTypeContext, isNameOf, simpleNameOf, standaloneOf, withoutWrappers, withWrappers } from "../syntax/name-syntax";
import type { SemanticModel } from "./semantic-model";
import { NO_SYMBOL, resolvedTo, type SymbolInfo, symbolInfoOf, unresolved, variableTypeOf } from "./symbol-info";

export function resolveSyntax(node: SyntaxNode, model: SemanticModel): SymbolInfo {
  const syntax = withoutWrappers(standaloneOf(node));
  const cref = isTypeSyntax(syntax) || isCref(syntax) ? enclosingCref(syntax) : undefined;
  if (cref) return resolveInCref(syntax, cref, model);
  return (
    resolveByRole(syntax, model) ?? (isInTypeContext(syntax) ? resolveType(syntax as TypeSyntax, model) : resolveInBody(syntax, model))
  );
}

/** Names that are neither expressions nor types. */
function resolveByRole(syntax: SyntaxNode, model: SemanticModel): SymbolInfo | undefined {
  const { parent } = syntax;
  const name = simpleNameOf(syntax);
  if (!name || !parent) return undefined;
  switch (parent.kind) {
    case SyntaxKind.NameColon:
      return resolveLabelOf(parent.parent!, name, model);
    case SyntaxKind.NameEquals:
      return parent.parent!.kind === SyntaxKind.AttributeArgument
        ? resolveAttributeMember(name, model)
        : resolvedTo(model.declaredSymbol(parent.parent!));
    case SyntaxKind.GotoStatement:
    case SyntaxKind.Attribute:
      return resolveInBody(parent, model);
    case SyntaxKind.XmlNameAttribute:
      return resolvedTo(documentedName(parent, model));
    case SyntaxKind.AliasQualifiedName:
      return resolvedTo(bindAliasQualifier(parent, model.typeScopeOf(syntax), DISCARD));
    default:
      return resolveInDottedName(syntax, name, model);
  }
}

/** A part of the name of a namespace declaration, or of the path in `{ A.B: pattern }`. */
function resolveInDottedName(syntax: SyntaxNode, name: SimpleNameSyntax, model: SemanticModel): SymbolInfo | undefined {
  let holder = syntax.parent;
  let partsAfter = 0;
  for (; holder?.kind === SyntaxKind.QualifiedName || holder?.kind === SyntaxKind.SimpleMemberAccessExpression; holder = holder.parent)
    partsAfter++;
  if (holder?.kind === SyntaxKind.ExpressionColon) return resolveLabelOf(holder.parent!, name, model);
  if (!holder || !isBaseNamespaceDeclaration(holder)) return undefined;
  let namespace = model.declaredSymbol(holder);
  while (partsAfter-- > 0) namespace = namespace?.container;
  return resolvedTo(namespace);
}

/** The `name` of `name: value`: a parameter, a tuple's element, or a member that a pattern tests. */
function resolveLabelOf(holder: SyntaxNode, name: SimpleNameSyntax, model: SemanticModel): SymbolInfo {
  const body = model.bodyAt(holder);
  const { text } = name.identifier;
  if (holder.kind === SyntaxKind.Subpattern) {
    const bound = body?.nodeFor(holder);
    const member = bound?.kind === BoundKind.Subpattern ? bound.members.at(subpatternNames(holder).indexOf(name)) : undefined;
    return member ? resolvedTo(member) : unresolved(Failure.NotFound);
  }
  const list = holder.parent!;
  if (list.kind === SyntaxKind.TupleExpression) {
    const { type } = model.typeInfo(list);
    return resolvedTo(type?.kind === SymbolKind.NamedType ? type.membersNamed(text).at(0) : undefined);
  }
  const chosen = body?.argumentFor(holder)?.parameter;
  if (chosen) return resolvedTo(chosen);
  const call = list.parent!;
  const { symbol, candidates } = model.symbolInfo(call);
  const parameters = (symbol ? [symbol] : candidates).flatMap((callee) => ("parameters" in callee ? callee.parameters : NONE));
  const named = parameters.filter((parameter) => parameter.name === text);
  return symbol && named.length === 1
    ? resolvedTo(named[0])
    : unresolved(named.length > 0 ? Failure.OverloadResolutionFailure : Failure.NotFound, named);
}

/** The `Name` of `[Job(Name = "n")]`. */
function resolveAttributeMember(name: SimpleNameSyntax, model: SemanticModel): SymbolInfo {
  const attribute = model.boundNodeOf(ancestorOfKind(name, SyntaxKind.Attribute)!);
  const type = attribute instanceof ExpressionNode ? attribute.type : undefined;
  const found = type && lookupMember(type, name.identifier.text, 0, model.typeScopeOf(name));
  return found?.isViable ? resolvedTo(found.symbols[0]) : unresolved(found?.failure ?? Failure.NotFound, found?.symbols);
}

function resolveType(syntax: TypeSyntax, model: SemanticModel): SymbolInfo {
  const scope = model.typeScopeOf(syntax);
  if (isContextualType(syntax, "var", scope)) return resolvedTo(inferredTypeAt(syntax, model));
  const isConstraint = syntax.kind === SyntaxKind.IdentifierName && syntax.parent?.kind === SyntaxKind.TypeConstraint;
  if (isConstraint && /^(?:unmanaged|notnull)$/.test(syntax.identifier.text) && !namesType(syntax.identifier.text, scope)) return NO_SYMBOL;
  return resolvedTo(bindNamespaceOrType(syntax, scope, DISCARD));
}

/** What a `var` stands for. */
function inferredTypeAt(syntax: TypeSyntax, model: SemanticModel): TypeSymbol | undefined {
  let holder = syntax.parent;
  while (holder?.kind === SyntaxKind.RefType || holder?.kind === SyntaxKind.ScopedType) holder = holder.parent;
  if (holder?.kind === SyntaxKind.DeclarationExpression) return model.typeInfo(holder).type;
  const declaration = holder?.kind === SyntaxKind.VariableDeclaration ? holder.variables.at(0) : holder;
  const variable = declaration && model.declaredSymbol(declaration);
  return variable && variableTypeOf(variable);
}

function resolveInBody(syntax: SyntaxNode, model: SemanticModel): SymbolInfo {
  const body = model.bodyAt(syntax);
  if (!body) return isTypeSyntax(syntax) ? resolveType(syntax, model) : NO_SYMBOL;
  const bound = body.nodeFor(syntax);
  if (bound && bound.kind !== BoundKind.MethodGroup) return symbolInfoOf(bound);
  const chosen = chosenMethod(syntax, body);
  if (chosen) return chosen;
  if (bound) return symbolInfoOf(bound);
  if (!isTypeSyntax(syntax) && !simpleNameOf(syntax)) return resolvedTo(body.implicitCallFor(syntax));
  if (isTypeSyntax(syntax) && isTestedType(syntax)) return resolveType(syntax, model);
  return bindAgain(syntax as ExpressionSyntax, model);
}

/** A method group means the method that its call or its conversion chose. */
function chosenMethod(group: SyntaxNode, body: BodyIndex): SymbolInfo | undefined {
  const outer = withWrappers(group);
  const { parent } = outer;
  if (parent?.kind === SyntaxKind.InvocationExpression && parent.expression === outer) {
    const call = body.nodeFor(parent);
    const info = call && symbolInfoOf(call);
    return info?.reason === "NotFound" && body.nodeFor(group) ? undefined : info;
  }
  let converted: BoundExpression | undefined = body.conversionOf(group) ?? (parent && castOrConversionOf(parent, body));
  for (; converted?.kind === BoundKind.Conversion; converted = converted.operand) {
    const method = groupMethodOf(converted.conversion);
    if (method) return resolvedTo(method);
  }
  return undefined;
}

/** `(Action)M` and `&M` */
function castOrConversionOf(parent: SyntaxNode, body: BodyIndex): BoundExpression | undefined {
  if (parent.kind !== SyntaxKind.CastExpression && parent.kind !== SyntaxKind.AddressOfExpression) return undefined;
  const bound = body.nodeFor(parent);
  if (bound?.kind === BoundKind.Conversion) return bound;
  const outer = withWrappers(parent).parent;
  return body.conversionOf(parent) ?? (outer && castOrConversionOf(outer, body));
}

function groupMethodOf(conversion: Conversion): MethodSymbol | undefined {
  if (conversion.method && !conversion.isUserDefined) return conversion.method;
  return conversion.nested.map(groupMethodOf).find((method) => method !== undefined);
}

/** A name in `x is A.B` or `case A.B:` that left no expression in the bound tree was a type. */
function isTestedType(syntax: SyntaxNode): boolean {
  let holder = syntax.parent;
  while (holder?.kind === SyntaxKind.QualifiedName) holder = holder.parent;
  const kind = holder?.kind;
  return (
    kind === SyntaxKind.IsExpression ||
    kind === SyntaxKind.TypePattern ||
    kind === SyntaxKind.ConstantPattern ||
    kind === SyntaxKind.CaseSwitchLabel
  );
}

/** For a name that the bound tree has no node for, such as the qualifier of a tested type. */
function bindAgain(syntax: ExpressionSyntax, model: SemanticModel): SymbolInfo {
  if (isNameOf(syntax.parent)) return NO_SYMBOL;
  const bound = contain(syntax, DISCARD, (sink) => bindExpression(syntax, model.scopeOf(syntax), sink));
  return bound ? symbolInfoOf(bound) : NO_SYMBOL;
}

function resolveInCref(syntax: SyntaxNode, cref: CrefSyntax, model: SemanticModel): SymbolInfo {
  const outer = model.typeScopeOf(cref);
  if (isTypeSyntax(syntax) && syntax.parent!.kind !== SyntaxKind.NameMemberCref) {
    const scope = crefScope(cref, outer);
    const { parent } = syntax;
    return resolvedTo(
      parent?.kind === SyntaxKind.AliasQualifiedName
        ? bindAliasQualifier(parent, scope, DISCARD)
        : bindNamespaceOrType(syntax, scope, DISCARD),
    );
  }
  const symbols = bindCref(cref, outer, DISCARD);
  return symbols.length === 1 ? resolvedTo(symbols[0]) : unresolved(symbols.length > 0 ? Failure.Ambiguous : Failure.NotFound, symbols);
}

/** The parameter or type parameter that `<param name="x">`, `<typeparamref name="T">` and the like speak of. */
function documentedName(attribute: XmlNameAttributeSyntax, model: SemanticModel): CodeSymbol | undefined {
  const tag = attribute.parent as XmlEmptyElementSyntax | XmlElementStartTagSyntax;
  const declaration = findAncestor(attribute, (node) => isMemberDeclaration(node) || node.kind === SyntaxKind.LocalFunctionStatement);
  const { text } = attribute.identifier.identifier;
  const isReference = tag.name.text.endsWith("ref");
  const owner = declaration && (model.declaredSymbol(declaration) ?? model.containerOf(attribute));
  for (let symbol = owner; symbol; symbol = isReference ? symbol.container : undefined) {
    const declared: readonly CodeSymbol[] = tag.name.text.startsWith("type")
      ? "typeParameters" in symbol
        ? symbol.typeParameters
        : NONE
      : documentedParameters(symbol, symbol === owner);
    const found = declared.find(({ name }) => name === text);
    if (found) return found;
  }
  return undefined;
}

export function documentedParameters(symbol: CodeSymbol, isOwner: boolean): readonly ParameterSymbol[] {
  if (symbol.kind === SymbolKind.Method) return symbol.parameters;
  if (symbol.kind === SymbolKind.Property) return [...symbol.parameters, ...(symbol.setter?.parameters ?? NONE)];
  if (symbol.kind !== SymbolKind.NamedType) return NONE;
  if (symbol.extensionParameter) return [symbol.extensionParameter];
  return (
    (isOwner ? (symbol.delegateInvoke ?? symbol.constructors.find((each) => each.has(Flags.PrimaryConstructor)))?.parameters : NONE) ?? NONE
  );
}
