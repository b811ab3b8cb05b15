/** Completion after `.`, `?.`, `->` and `::`. */

import { BoundKind, ExpressionNode } from "../../binding/bound/base";
import type { BoundExpression } from "../../binding/bound/nodes";
import { bindExpression } from "../../binding/expressions/expression";
import { bindNameBeforeDot } from "../../binding/expressions/names";
import { isBase, throughTypeOf, valueSideOf } from "../../binding/expressions/receivers";
import { isAccessible } from "../../binding/lookup/access";
import { extensionScopes } from "../../binding/lookup/extensions";
import { LookupFlags } from "../../binding/lookup/result";
import { hasSpecialName } from "../../binding/lookup/viability";
import { visibleMembers } from "../../binding/lookup/visible";
import { mayReceive } from "../../binding/overloads/applicability";
import { reduceExtension } from "../../binding/overloads/extension-members";
import { receiverParameterOf } from "../../binding/overloads/signatures";
import type { Scope } from "../../binding/scope";
import { DISCARD } from "../../diagnostics/diagnostic";
import { contain } from "../../semantics/diagnostics/containment";
import { conditionalReceiverOf, withoutWrappers } from "../../syntax/name-syntax";
import { inheritsDefinition } from "../../symbols/accessibility";
import { overriddenMember } from "../../symbols/inheritance";
import { Flags, RefKind, SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { Callable, MemberSymbol } from "../../symbols/members";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { isBaseTypeDeclaration, isExpression, isMemberDeclaration, isStatement, isTypeSyntax } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { findAncestor } from "../../syntax/navigation";
import type { ExpressionSyntax, SyntaxNode } from "../../syntax/nodes";
import type { Caret } from "./caret";
import { offerTypeOrNamespace } from "./names";
import type { Offers } from "./offers";
import { CaretKind } from "./place";
import { memberRanking } from "./ranking";
import { offerUnimportedExtensions } from "./unimported";

export interface Receiver {
  /** The expression or name before the dot. */
  readonly syntax: SyntaxNode;
  /** The node that holds the dot. */
  readonly access: SyntaxNode;
}

export function receiverBefore({ before, wordStart }: Caret): Receiver | undefined {
  const access = before?.parent;
  if (!access) return undefined;
  switch (access.kind) {
    case SyntaxKind.SimpleMemberAccessExpression:
    case SyntaxKind.PointerMemberAccessExpression:
      return { syntax: access.expression, access };
    case SyntaxKind.MemberBindingExpression:
      return { syntax: conditionalReceiverOf(access), access };
    case SyntaxKind.QualifiedName:
      return { syntax: access.left, access };
    case SyntaxKind.AliasQualifiedName:
      return { syntax: access.alias, access };
    case SyntaxKind.ExplicitInterfaceSpecifier:
      return { syntax: access.name, access };
    case SyntaxKind.RangeExpression:
      // `text.$$.Length`, where a member is being put in.
      return access.leftOperand && wordStart === before.start + 1 ? { syntax: access.leftOperand, access } : undefined;
    default:
      return undefined;
  }
}

export function offerMembers(receiver: Receiver, caret: Caret, offers: Offers, includeUnimported: boolean): void {
  const { model, scope } = caret;
  const restriction = restrictionAt(receiver.access);
  if (restriction !== undefined) return offerQualifiedTypes(model.symbolOf(receiver.syntax), restriction, receiver, caret, offers);
  const bound = bindReceiver(receiver, caret);
  if (bound?.kind === BoundKind.Namespace) return offerQualifiedTypes(bound.namespace, CaretKind.Type, receiver, caret, offers);
  const type = bound && receiverType(bound, receiver.access);
  if (!bound || !type || type.isError || type.isVoid || type.isDynamic) return;

  const isEither = bound.kind === BoundKind.TypeOrValue;
  const hasStatics = isEither || bound.kind === BoundKind.TypeExpression;
  const hasInstance = bound.kind !== BoundKind.TypeExpression || caret.isInNameOf;
  const fits = (member: CodeSymbol): boolean =>
    member.isStatic || member.kind === SymbolKind.NamedType
      ? isEither || (hasStatics && isReachedThrough(type, member))
      : hasInstance && !needsBoxing(type, member);
  const scoreOf = memberRanking(type, receiver, caret);
  const members = visibleMembers(
    type,
    scope,
    LookupFlags.None,
    bound.kind === BoundKind.TypeExpression ? type : throughTypeOf(valueSideOf(bound)),
    offers.matches,
  );
  const isPattern = hasStatics && receiver.access.parent?.kind === SyntaxKind.ConstantPattern;
  const statics = isEither
    ? visibleMembers(type, scope, LookupFlags.None, undefined, offers.matches).filter((member) => member.isStatic)
    : NONE;
  for (const member of withoutOverridden([...members, ...statics]))
    if (fits(member) && !isRenamedElement(member, type) && (!isPattern || fitsPattern(member))) offers.addSymbol(member, scoreOf);
  if (isBase(bound) || isPattern) return;

  const fitsExtension = (member: MemberSymbol): boolean =>
    member.isExtensionBlockMember && member.isStatic
      ? hasStatics && (isEither || type.kind !== SymbolKind.TypeParameter)
      : bound.kind !== BoundKind.TypeExpression;
  for (const member of extensionsFor(type, scope))
    if (offers.matches(member.name) && fitsExtension(member) && isAccessible(member, scope)) offers.addSymbol(member, scoreOf);
  if (includeUnimported) offerUnimportedExtensions(type, fitsExtension, scoreOf, caret, offers);
}

/**
 * What a qualified name must come to, where it can only be a type or a namespace. At the start of a statement it can be either,
 * whatever the parser made of it: in `title.$$ var n = 0;` it sees the type `title.var`.
 */
function restrictionAt(access: SyntaxNode): CaretKind | undefined {
  if (access.kind === SyntaxKind.ExplicitInterfaceSpecifier) return CaretKind.BaseType;
  if (access.kind !== SyntaxKind.QualifiedName && access.kind !== SyntaxKind.AliasQualifiedName) return undefined;
  let whole: SyntaxNode = access;
  while (whole.parent && isTypeSyntax(whole.parent) && whole.parent.start === whole.start) whole = whole.parent;
  const holder = whole.parent;
  switch (holder?.kind) {
    case SyntaxKind.UsingDirective:
      return holder.alias || holder.staticKeyword ? CaretKind.Type : CaretKind.Namespace;
    case SyntaxKind.NamespaceDeclaration:
    case SyntaxKind.FileScopedNamespaceDeclaration:
      return CaretKind.Namespace;
    case SyntaxKind.Attribute:
      return CaretKind.Attribute;
    case SyntaxKind.ObjectCreationExpression:
    case SyntaxKind.ArrayCreationExpression:
    case SyntaxKind.AsExpression:
    case SyntaxKind.TypeOfExpression:
    case SyntaxKind.DefaultExpression:
    case SyntaxKind.CatchDeclaration:
      return CaretKind.Type;
    default:
      return access.kind === SyntaxKind.QualifiedName && mayBeInCode(whole) ? undefined : CaretKind.Type;
  }
}

function mayBeInCode(node: SyntaxNode): boolean {
  const holder = findAncestor(
    node,
    (outer) => isStatement(outer) || isMemberDeclaration(outer) || (isExpression(outer) && !isTypeSyntax(outer)),
  );
  return !holder || !isMemberDeclaration(holder) || (holder.parent?.kind === SyntaxKind.CompilationUnit && !isBaseTypeDeclaration(holder));
}

function offerQualifiedTypes(container: CodeSymbol | undefined, place: CaretKind, receiver: Receiver, caret: Caret, offers: Offers): void {
  if (container?.kind !== SymbolKind.Namespace && container?.kind !== SymbolKind.NamedType) return;
  const scoreOf = memberRanking(container, receiver, caret);
  const isImplemented = receiver.access.kind === SyntaxKind.ExplicitInterfaceSpecifier && container.kind === SymbolKind.NamedType;
  if (isImplemented) {
    for (const member of visibleMembers(container, caret.scope, LookupFlags.None))
      if (member.containingType === container) offers.addSymbol(member, scoreOf);
    return;
  }
  for (const symbol of visibleMembers(container, caret.scope, LookupFlags.TypesAndNamespaces, undefined, offers.matches))
    offerTypeOrNamespace(symbol, place, caret, offers, scoreOf);
}

/** The bound tree has the receiver when the parser saw an expression there. A plain name is bound again, as it may be a type too. */
export function bindReceiver({ syntax }: Receiver, { model, scope }: Caret): BoundExpression | undefined {
  const isPlainName = syntax.kind === SyntaxKind.IdentifierName;
  const known = isPlainName ? undefined : model.bodyAt(syntax)?.nodeFor(withoutWrappers(syntax));
  if (known instanceof ExpressionNode) return known;
  return contain(syntax, DISCARD, (sink) =>
    isPlainName ? bindNameBeforeDot(syntax, scope, sink) : bindExpression(syntax as ExpressionSyntax, scope, sink),
  );
}

function receiverType(bound: BoundExpression, access: SyntaxNode): TypeSymbol | undefined {
  const { type } = bound;
  if (access.kind === SyntaxKind.PointerMemberAccessExpression) return type?.kind === SymbolKind.PointerType ? type.elementType : undefined;
  return access.kind === SyntaxKind.MemberBindingExpression ? type?.stripped : type;
}

const fitsPattern = (member: CodeSymbol): boolean => member.kind === SymbolKind.NamedType || member.has(Flags.Const);

/** A static abstract member is reached through a type parameter, and no other static member is. */
function isReachedThrough(type: TypeSymbol, member: CodeSymbol): boolean {
  if (type.kind === SymbolKind.TypeParameter) return member.has(Flags.Abstract | Flags.Virtual) && member.kind !== SymbolKind.NamedType;
  return type.typeKind !== TypeKind.Enum || member.container === type;
}

/** A `ref struct` cannot be boxed, so it lacks the members of `object` that it does not override. */
function needsBoxing(type: TypeSymbol, member: CodeSymbol): boolean {
  const owner = member.containingType?.special;
  return type.has(Flags.RefLike) && (owner === SpecialType.Object || owner === SpecialType.ValueType);
}

/** `Item1` of `(int Row, int)`. */
function isRenamedElement(member: CodeSymbol, type: TypeSymbol): boolean {
  if (member.kind !== SymbolKind.Field || type.kind !== SymbolKind.NamedType || !type.tupleNames) return false;
  const name = type.tupleNames[Number(/^Item(\d+)$/.exec(member.name)?.[1]) - 1];
  return name !== undefined && name !== member.name;
}

/** An override decides whether its member is offered: `Span<T>` hides its `GetHashCode` from editors. */
export function withoutOverridden(members: readonly CodeSymbol[]): CodeSymbol[] {
  const overridden = new Set<CodeSymbol | undefined>();
  for (const member of members) if (member.has(Flags.Override)) overridden.add(overriddenMember(member as MemberSymbol)?.definition);
  return members.filter((member) => !overridden.has(member.definition));
}

/** By the extensions in scope, which keep their identity as long as the declarations do, and then by the receiver's type. */
const applicableExtensions = new WeakMap<object, WeakMap<TypeSymbol, readonly MemberSymbol[]>>();

export function extensionsFor(type: TypeSymbol, scope: Scope): readonly MemberSymbol[] {
  const groups = extensionScopes(undefined, scope);
  if (groups.length === 0) return NONE;
  let byType = applicableExtensions.get(groups);
  if (!byType) applicableExtensions.set(groups, (byType = new WeakMap()));
  let members = byType.get(type);
  if (!members) {
    const plausible = groups.flatMap((group) => group.extending((wanted) => mayReceive(wanted, type, scope)));
    byType.set(type, (members = applicableTo(type, plausible, scope)));
  }
  return members;
}

/** Those that have a name. Overloads mostly share the type of their receiver, so a type that does not fit is tried only once. */
export function applicableTo(type: TypeSymbol, extensions: readonly MemberSymbol[], scope: Scope): MemberSymbol[] {
  const unfit = new Set<TypeSymbol | undefined>();
  return extensions.flatMap((member) => {
    if (hasSpecialName(member)) return [];
    const wanted = member.isExtensionBlockMember || member.kind !== SymbolKind.Method ? undefined : member.parameters.at(0);
    if (wanted && unfit.has(wanted.type)) return [];
    const reduced = reduceExtension(member, type, scope);
    if (!reduced && wanted?.refKind === RefKind.None) unfit.add(wanted.type);
    return reduced && meetsOpenConstraints(type, member) ? reduced : [];
  });
}

/** In `Walk<W, T>(this W walker) where W : IWalker<T>`, the receiver must be some `IWalker<>` although `T` is not known yet. */
function meetsOpenConstraints(type: TypeSymbol, extension: MemberSymbol): boolean {
  const wanted = receiverParameterOf(extension as Callable)?.type;
  if (wanted?.kind !== SymbolKind.TypeParameter) return true;
  return wanted.constraintTypes.every(
    (constraint) => constraint.kind !== SymbolKind.NamedType || inheritsDefinition(type, constraint.definition),
  );
}
