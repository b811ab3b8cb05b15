/** Turns a constructor that only stores values into the primary one of its class or struct. */

import { Effects } from "../../../../semantics/effects/effects";
import { declaringToken, standaloneOf } from "../../../../syntax/name-syntax";
import type { SemanticModel } from "../../../../semantics/semantic-model";
import { isOverridable } from "../../../../symbols/inheritance";
import { Accessibility, Flags, RefKind, SymbolKind } from "../../../../symbols/kinds";
import type { MemberSymbol, MethodSymbol } from "../../../../symbols/members";
import type { NamedTypeSymbol } from "../../../../symbols/named-type";
import { NONE } from "../../../../symbols/symbol";
import { isTypeDeclaration } from "../../../../syntax/facts";
import { SyntaxKind } from "../../../../syntax/kind";
import { LanguageVersion } from "../../../../syntax/language-version";
import type { ConstructorDeclarationSyntax, SyntaxNode, TypeDeclarationSyntax } from "../../../../syntax/nodes";
import { textOf } from "../../../../syntax/tree";
import type { TextEdit } from "../../../../text/source-text";
import type { CodeWriter } from "../../../editing/code-writer";
import { holdsDirective, remarksIn } from "../../../editing/comments";
import { removingDeclarations, spanOfMember } from "../../../editing/declarations";
import { inserting } from "../../../editing/edit-set";
import { namesWithin } from "../../../editing/expressions";
import { headOf } from "../../../editing/placement";
import type { ActionContext, Plan, Refactoring } from "../../action";
import { effectsOfInitializing, effectsOfStoring, initializedSlotsOf, isAutomatic, type Slot } from "./storage";
import { accessOfPrimary, effectsOfBase, mayBeSwapped, REORDERED, writesParameter } from "./construction";

/** `member = value;` */
interface Store {
  readonly member: MemberSymbol;
  readonly slot: Slot;
  readonly value: SyntaxNode;
}

export const usePrimaryConstructor: Refactoring = {
  name: "use-primary-constructor",
  kind: "refactor.rewrite",
  offer(context) {
    const { declaration, model, tree } = context;
    if (declaration?.kind !== SyntaxKind.ConstructorDeclaration || tree.options.languageVersion < LanguageVersion.CSharp12) return [];
    const [owner, constructor] = [declaration.parent!, model.declaredSymbol(declaration)];
    if (!isTypeDeclaration(owner) || constructor?.kind !== SymbolKind.Method || !canBePrimary(constructor, declaration)) return [];
    const stores = storesIn(declaration, owner, model);
    if (!stores || owner.parameterList || holdsDirective(tree, owner) || remarksIn(tree, declaration).length > 0) return [];
    return [{ title: "Use a primary constructor", plan: () => makingPrimary(declaration, owner, stores, context) }];
  },
};

const chainsToOwn = (declaration: SyntaxNode): boolean =>
  declaration.kind === SyntaxKind.ConstructorDeclaration && declaration.initializer?.kind === SyntaxKind.ThisConstructorInitializer;

function canBePrimary(constructor: MethodSymbol, declaration: ConstructorDeclarationSyntax): boolean {
  const type = constructor.containingType!;
  const isInTheWay = (other: MethodSymbol): boolean =>
    other !== constructor && !other.has(Flags.Implicit) && !other.declarations.some(chainsToOwn);
  const isPlain = declaration.attributeLists.length === 0 && declaration.modifiers.length === 1 && !chainsToOwn(declaration);
  const isOpen = constructor.accessibility === Accessibility.Public || constructor.accessibility === accessOfPrimary(type);
  const takesValues = constructor.parameters.length > 0 && constructor.parameters.every(({ refKind }) => refKind !== RefKind.Out);
  return (
    isPlain && isOpen && takesValues && !type.has(Flags.Record) && type.declarations.length === 1 && !type.constructors.some(isInTheWay)
  );
}

/** Undefined unless the constructor does nothing else, and each value could be the initializer of its member. */
function storesIn(
  { body, expressionBody }: ConstructorDeclarationSyntax,
  owner: TypeDeclarationSyntax,
  model: SemanticModel,
): Store[] | undefined {
  const codes = expressionBody ? [expressionBody] : (body?.statements ?? NONE);
  const stores = codes.map((code): Store | undefined => {
    const assignment =
      code.kind === SyntaxKind.ExpressionStatement || code.kind === SyntaxKind.ArrowExpressionClause ? code.expression : undefined;
    if (assignment?.kind !== SyntaxKind.SimpleAssignmentExpression || !/^(?:this\s*\.\s*)?@?\w+$/.test(textOf(assignment.left)))
      return undefined;
    const member = model.symbolOf(assignment.left);
    if (member?.kind !== SymbolKind.Field && !(member?.kind === SymbolKind.Property && isAutomatic(member) && !isOverridable(member)))
      return undefined;
    const slot = member.declarations.at(0) as Slot | undefined;
    const isFree = slot && !slot.initializer && !member.isStatic && (slot.parent === owner || slot.parent!.parent!.parent === owner);
    return isFree && !usesInstance(assignment.right, model) ? { member, slot, value: assignment.right } : undefined;
  });
  return stores.every((store) => store !== undefined) && new Set(stores.map(({ slot }) => slot)).size === stores.length
    ? stores
    : undefined;
}

function usesInstance(value: SyntaxNode, model: SemanticModel): boolean {
  const isOfInstance = (name: SyntaxNode): boolean => {
    const symbol = standaloneOf(name) === name ? model.symbolOf(name) : undefined;
    return (
      symbol?.container?.kind === SymbolKind.NamedType &&
      symbol.kind !== SymbolKind.NamedType &&
      symbol.kind !== SymbolKind.TypeParameter &&
      !symbol.isStatic
    );
  };
  return /\b(?:this|base)\b/.test(textOf(value)) || namesWithin(value).some(isOfInstance);
}

function makingPrimary(
  declaration: ConstructorDeclarationSyntax,
  owner: TypeDeclarationSyntax,
  stores: readonly Store[],
  { model, writer }: ActionContext,
): Plan {
  const laidOut = (node: SyntaxNode, place: SyntaxNode): string => writer.join(writer.linesOf(node), writer.indentationAt(headOf(place)));
  const { initializer, parameterList } = declaration;
  const base = owner.baseList?.types.at(0);
  const edits = [
    ...movingDocumentation(declaration, owner, writer),
    inserting(endOfName(owner), laidOut(parameterList, owner)),
    ...(base && initializer?.argumentList.arguments.length ? [inserting(base.end, laidOut(initializer.argumentList, owner))] : NONE),
    ...stores.map(({ slot, value }) =>
      inserting(slot.end, ` = ${laidOut(value, slot)}${slot.kind === SyntaxKind.PropertyDeclaration ? ";" : ""}`),
    ),
    removingDeclarations({ start: spanOfMember(declaration).start, end: declaration.end }, writer),
  ];
  const type = model.declaredSymbol(owner) as NamedTypeSymbol;
  const storing = stores.map(({ member, value }) => effectsOfStoring(value, member, model));
  const ofBase = effectsOfBase(initializer, type, model);
  const passes = ({ slot }: Store, index: number): Effects[] => [
    ofBase,
    ...initializedSlotsOf(owner, false).flatMap((other) => (other.start > slot.start ? effectsOfInitializing(other, model) : NONE)),
    ...storing.filter((_, earlier) => earlier < index && stores[earlier].slot.start > slot.start),
  ];
  const keepsOrder = stores.every((store, index) => passes(store, index).every((other) => mayBeSwapped(storing[index], other)));
  return { edits, dropsComments: true, caution: keepsOrder && !writesParameter(declaration, model) ? undefined : REORDERED };
}

const endOfName = (owner: TypeDeclarationSyntax): number => (owner.typeParameterList ?? declaringToken(owner)!).end;

/** The constructor's summary becomes a remark on a type that has a summary of its own. */
function movingDocumentation(declaration: SyntaxNode, owner: SyntaxNode, writer: CodeWriter): TextEdit[] {
  const { start } = spanOfMember(declaration);
  if (start === declaration.start) return [];
  const isDocumented = spanOfMember(owner).start < owner.start;
  const lines = writer
    .linesOf({ start, end: declaration.start })
    .map((line) => (isDocumented ? line.replace(/(?<=<\/?)summary>/g, "remarks>") : line));
  return [inserting(owner.start, writer.join(lines, writer.indentationAt(owner.start)))];
}
