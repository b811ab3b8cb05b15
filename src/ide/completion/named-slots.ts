/** Completion of names that are followed by `=` or `:`: in initializers, property patterns, argument lists and attributes. */

import { bindAttributeType } from "../../binding/declarations/attributes/attributes";
import { implementsEnumerable } from "../../binding/expressions/creations/collection-shape";
import { isAccessible } from "../../binding/lookup/access";
import { LookupFlags } from "../../binding/lookup/result";
import { visibleMembers } from "../../binding/lookup/visible";
import type { Scope } from "../../binding/scope";
import { DISCARD } from "../../diagnostics/diagnostic";
import { simpleNameOf } from "../../syntax/name-syntax";
import type { SemanticModel } from "../../semantics/semantic-model";
import { escapeName } from "../../symbols/display/display-types";
import { getterOf, setterOf } from "../../symbols/inheritance";
import { Flags, RefKind, SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { FieldSymbol, PropertySymbol } from "../../symbols/members";
import { type NamedTypeSymbol } from "../../symbols/named-type";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { isAssignmentExpression, isInitializerExpression } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { forEachToken, previousToken } from "../../syntax/navigation";
import { type ArgumentSyntax, type AttributeArgumentSyntax, type SyntaxNode, separatorsOf } from "../../syntax/nodes";
import type { Caret } from "./caret";
import { overloadsFor, expectedTypesAfter } from "./expected-types";
import { type Receiver, withoutOverridden, extensionsFor } from "./members";
import type { Offers } from "./offers";

const SLOT_SCORE = 3;
const REQUIRED_SCORE = 6;

/** `new Car { $$ }` and `car with { $$ }`. True when nothing else can stand there. */
export function offerInitializedMembers(caret: Caret, offers: Offers): boolean {
  const { model, before } = caret;
  const initializer = caret.startsElement ? before!.parent! : undefined;
  if (!initializer || !isInitializerExpression(initializer) || initializer.kind === SyntaxKind.ArrayInitializerExpression) return false;
  const owner = initializer.parent!;
  if (isInitializerExpression(owner)) return false;
  const type = model.typeInfo(isAssignmentExpression(owner) ? owner.left : owner).type?.stripped;
  if (!type || type.isError) return false;

  const elements = initializer.expressions.filter(({ start, isMissing }) => start !== caret.wordStart && !isMissing);
  const assigned = elements.flatMap((element) => (isAssignmentExpression(element) ? [simpleNameOf(element.left)?.identifier.text] : []));
  const isWith = initializer.kind === SyntaxKind.WithInitializerExpression;
  const takesItems = !isWith && assigned.length === 0 && implementsEnumerable(type);
  if (takesItems && elements.length > 0) return false;
  for (const member of instanceValuesOf(type, caret.scope)) {
    const fits = isSettable(member, caret.scope) || (isWith ? type.has(Flags.Anonymous) : takesNestedInitializer(member.type));
    if (fits && !assigned.includes(member.name)) offers.addSymbol(member, () => (member.has(Flags.Required) ? REQUIRED_SCORE : SLOT_SCORE));
  }
  return !takesItems;
}

function instanceValuesOf(type: TypeSymbol, scope: Scope): (FieldSymbol | PropertySymbol)[] {
  return [...withoutOverridden(visibleMembers(type, scope, LookupFlags.None, type)), ...extensionsFor(type, scope)].filter(
    (member): member is FieldSymbol | PropertySymbol =>
      (member.kind === SymbolKind.Field || member.kind === SymbolKind.Property) && !member.isStatic,
  );
}

function isSettable(member: FieldSymbol | PropertySymbol, scope: Scope): boolean {
  if (member.kind === SymbolKind.Field) return !member.has(Flags.ReadOnly);
  const setter = setterOf(member);
  return member.refKind === RefKind.Ref || (setter !== undefined && isAccessible(setter, scope));
}

/** `Trips = { 1, 2 }` needs no setter. */
function takesNestedInitializer(type: TypeSymbol): boolean {
  const isImmutable = type.special === SpecialType.String || type.special === SpecialType.Object || type.typeKind === TypeKind.Delegate;
  return type.isReferenceType && !isImmutable && type.special !== SpecialType.IEnumerableT && type.special !== SpecialType.IEnumerable;
}

/** `x is Parcel { $$ }`. True when the caret is at such a place. */
export function offerTestedMembers(caret: Caret, offers: Offers): boolean {
  const clause = caret.startsElement ? caret.before!.parent! : undefined;
  if (clause?.kind !== SyntaxKind.PropertyPatternClause) return false;
  const tested = clause.subpatterns.map((each) => (each.start === caret.wordStart ? undefined : each.nameColon?.name.identifier.text));
  for (const member of readableMembersOf(testedTypeOf(clause, caret.model), caret.scope)) {
    if (!tested.includes(member.name)) offers.addSymbol(member, () => SLOT_SCORE);
  }
  return true;
}

/** `x is { Owner.$$ }`. True when the receiver is such a path. */
export function offerTestedPath({ access }: Receiver, caret: Caret, offers: Offers): boolean {
  let holder = access.parent;
  while (holder && (simpleNameOf(holder) || holder.kind === SyntaxKind.ConstantPattern || holder.kind === SyntaxKind.TypePattern))
    holder = holder.parent;
  const subpattern = holder?.kind === SyntaxKind.ExpressionColon ? holder.parent : holder;
  if (
    subpattern?.kind !== SyntaxKind.Subpattern ||
    subpattern.start !== access.start ||
    subpattern.parent!.kind !== SyntaxKind.PropertyPatternClause
  )
    return false;
  let members = readableMembersOf(testedTypeOf(subpattern.parent!, caret.model), caret.scope);
  forEachToken(access, ({ kind, text, end }) => {
    if (kind === SyntaxKind.IdentifierToken && end < caret.wordStart)
      members = readableMembersOf(members.find(({ name }) => name === text)?.type, caret.scope);
  });
  for (const member of members) offers.addSymbol(member, () => SLOT_SCORE);
  return true;
}

function testedTypeOf(clause: SyntaxNode, model: SemanticModel): TypeSymbol | undefined {
  return model.typeInfo(clause.parent!).convertedType;
}

function readableMembersOf(type: TypeSymbol | undefined, scope: Scope): (FieldSymbol | PropertySymbol)[] {
  return type ? instanceValuesOf(type.stripped, scope).filter((member) => member.kind === SymbolKind.Field || getterOf(member)) : [];
}

/** `Bake(20, $$)` offers `fan:`. */
export function offerArgumentNames(caret: Caret, offers: Offers): void {
  const list = caret.startsElement ? caret.before!.parent! : undefined;
  if (
    list?.kind !== SyntaxKind.ArgumentList &&
    list?.kind !== SyntaxKind.BracketedArgumentList &&
    list?.kind !== SyntaxKind.AttributeArgumentList
  )
    return;
  const written: readonly (ArgumentSyntax | AttributeArgumentSyntax)[] = list.arguments;
  const others = written.filter(({ start }) => start !== caret.wordStart);
  const named = others.flatMap(
    (argument) => (argument.nameColon ?? ("nameEquals" in argument ? argument.nameEquals : undefined))?.name.identifier.text ?? [],
  );
  const offer = (symbol: CodeSymbol, mark: string, score: number): void => {
    if (symbol.name && !named.includes(symbol.name))
      offers.addSymbol(symbol, () => score, { key: symbol.name + mark, insertText: escapeName(symbol.name) + mark });
  };
  const positionalCount = others.filter(({ end, nameColon }) => !nameColon && end <= caret.before!.start).length;
  for (const parameters of overloadsFor(list, caret.model))
    parameters.forEach((parameter, index) => offer(parameter, ": ", index < positionalCount ? -10 : 1));
}

/** `[Retry($$)]` offers `Times =`. True after such an argument, where nothing else can stand. */
export function offerAttributeMembers(caret: Caret, offers: Offers): boolean {
  const list = caret.startsElement ? caret.before!.parent! : undefined;
  if (list?.kind !== SyntaxKind.AttributeArgumentList || list.parent?.kind !== SyntaxKind.Attribute) return false;
  const assigned = list.arguments.filter(({ start, nameEquals }) => nameEquals && start !== caret.wordStart);
  const named = assigned.map(({ nameEquals }) => nameEquals!.name.identifier.text);
  for (const member of instanceValuesOf(bindAttributeType(list.parent, caret.scope, DISCARD), caret.scope)) {
    if (isSettable(member, caret.scope) && !member.isExtensionBlockMember && !named.includes(member.name))
      offers.addSymbol(member, () => REQUIRED_SCORE, { key: `${member.name} = `, insertText: `${escapeName(member.name)} = ` });
  }
  return assigned.some(({ start }) => start < caret.wordStart);
}

/** `(int Row, int Column) corner = (1, $$)` offers `Column:`. */
export function offerElementName(caret: Caret, offers: Offers): void {
  const tuple = caret.startsElement ? caret.before!.parent! : undefined;
  if (tuple?.kind !== SyntaxKind.TupleExpression && tuple?.kind !== SyntaxKind.ParenthesizedExpression) return;
  const index = tuple.kind === SyntaxKind.TupleExpression ? separatorsOf(tuple.arguments).indexOf(caret.before!) + 1 : 0;
  for (const { stripped: type } of expectedTypesAfter(previousToken(tuple), caret.model)) {
    const name = type.kind === SymbolKind.NamedType ? type.tupleNames?.[index] : undefined;
    const element = name && (type as NamedTypeSymbol).membersNamed(name).at(0);
    if (element) offers.addSymbol(element, () => 1, { key: `${name}: `, insertText: `${escapeName(name)}: ` });
  }
}

/** `delegate* unmanaged[$$]`. True when the caret is there. */
export function offerCallingConventions(caret: Caret, offers: Offers): boolean {
  if (!caret.startsElement || caret.before!.parent!.kind !== SyntaxKind.FunctionPointerUnmanagedCallingConventionList) return false;
  const namespace = caret.scope.core.named("System.Runtime.CompilerServices.CallConvCdecl").container;
  for (const { name } of namespace?.kind === SymbolKind.Namespace ? namespace.types() : NONE)
    if (name.startsWith("CallConv")) offers.addWord(name.slice("CallConv".length), 0, "keyword");
  return true;
}
