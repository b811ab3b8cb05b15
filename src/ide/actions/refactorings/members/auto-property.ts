/** Switches a property between an automatic one and one with a field of its own. */

import { accessIn, standaloneOf } from "../../../../syntax/name-syntax";
import type { SemanticModel } from "../../../../semantics/semantic-model";
import { escapeName } from "../../../../symbols/display/display-types";
import { isOverridable } from "../../../../symbols/inheritance";
import { Accessibility, Flags, MethodKind, RefKind, SymbolKind } from "../../../../symbols/kinds";
import type { FieldSymbol, PropertySymbol } from "../../../../symbols/members";
import { NONE } from "../../../../symbols/symbol";
import { isTypeDeclaration, skipParentheses } from "../../../../syntax/facts";
import { SyntaxKind } from "../../../../syntax/kind";
import { findAncestor, isWithin } from "../../../../syntax/navigation";
import type {
  AccessorDeclarationSyntax,
  ExpressionSyntax,
  PropertyDeclarationSyntax,
  SyntaxNode,
  VariableDeclaratorSyntax,
} from "../../../../syntax/nodes";
import { textOf, treeOf } from "../../../../syntax/tree";
import { surrounded } from "../../../editing/code-writer";
import { holdsDirective } from "../../../editing/comments";
import { preceding, removingVariable } from "../../../editing/declarations";
import { replacing } from "../../../editing/edit-set";
import { isFunction } from "../../../editing/expressions";
import { headOf } from "../../../editing/placement";
import { findReferences, type Reference } from "../../../references/find-references";
import type { ActionContext, Plan, Refactoring } from "../../action";
import { placeOf, redirecting, usesOf } from "../../uses";
import { dataMembersOf, effectsOfInitializing, fieldNameFor, initializedSlotsOf, isAutomatic, needsField } from "./storage";

interface PropertyAtCaret {
  readonly declaration: PropertyDeclarationSyntax;
  readonly property: PropertySymbol;
}

function propertyAt({ declaration, model, tree }: ActionContext): PropertyAtCaret | undefined {
  if (declaration?.kind !== SyntaxKind.PropertyDeclaration || holdsDirective(tree, declaration)) return undefined;
  const property = model.declaredSymbol(declaration);
  return property?.kind === SymbolKind.Property && !property.has(Flags.Partial) ? { declaration, property } : undefined;
}

/** `private set`, with its attributes. */
const headOfAccessor = (accessor: AccessorDeclarationSyntax): string => treeOf(accessor).text.slice(accessor.start, accessor.keyword.end);

export const useAutoProperty: Refactoring = {
  name: "use-auto-property",
  kind: "refactor.rewrite",
  offer(context) {
    const found = propertyAt(context);
    const field = found && fieldBehind(found, context.model);
    return field ? [{ title: "Use an automatic property", plan: () => makingAutomatic(found, field, context) }] : [];
  },
};

function codeOf({ expressionBody, body }: AccessorDeclarationSyntax): ExpressionSyntax | undefined {
  const [statement, another] = body?.statements ?? NONE;
  const isSimple = !another && (statement?.kind === SyntaxKind.ReturnStatement || statement?.kind === SyntaxKind.ExpressionStatement);
  return expressionBody?.expression ?? (isSimple ? statement.expression : undefined);
}

/** The private field that the accessors do nothing but read and write. */
function fieldBehind({ declaration, property }: PropertyAtCaret, model: SemanticModel): FieldSymbol | undefined {
  const fieldIn = (code: ExpressionSyntax | undefined) => {
    const bare = code && skipParentheses(code);
    const isOwn =
      bare?.kind === SyntaxKind.IdentifierName ||
      (bare?.kind === SyntaxKind.SimpleMemberAccessExpression && bare.expression.kind === SyntaxKind.ThisExpression);
    return isOwn ? model.symbolOf(bare) : undefined;
  };
  const accessors = declaration.accessorList?.accessors ?? NONE;
  const getter = accessors.find(({ kind }) => kind === SyntaxKind.GetAccessorDeclaration);
  const field = fieldIn(declaration.expressionBody?.expression ?? (getter && codeOf(getter)));
  if (field?.kind !== SymbolKind.Field || field.accessibility !== Accessibility.Private || field.refKind !== RefKind.None) return undefined;
  const stores = (setter: AccessorDeclarationSyntax): boolean => {
    const code = codeOf(setter);
    return code?.kind === SyntaxKind.SimpleAssignmentExpression && fieldIn(code.left) === field && textOf(code.right) === "value";
  };
  const isAlike =
    field.type === property.type && field.isStatic === property.isStatic && !field.has(Flags.Const | Flags.Volatile | Flags.FixedBuffer);
  const isBeside = field.declarations.at(0)?.parent?.parent?.parent === declaration.parent && field.attributes.length === 0;
  return isAlike && isBeside && accessors.every((each) => each === getter || stores(each)) ? field : undefined;
}

function makingAutomatic({ declaration, property }: PropertyAtCaret, field: FieldSymbol, { model, writer }: ActionContext): Plan | string {
  const { references, caution } = usesOf(field, model);
  const others = references.filter(({ site }) => !isWithin(site, declaration));
  const isTied = (use: Reference): boolean =>
    needsField(use) || isOverridable(property) || declaration.explicitInterfaceSpecifier !== undefined;
  const tied = others.find(isTied);
  if (tied) return `${placeOf(tied)}, '${field.name}' is needed as a field.`;
  const setsLater = others.some((use) => (use.role === "write" || use.role === "readwrite") && !isInConstructor(use, field));
  const accessors = declaration.accessorList?.accessors.map((accessor) => `${headOfAccessor(accessor)};`) ?? ["get;"];
  if (setsLater && accessors.length === 1) accessors.push(property.accessibility === Accessibility.Private ? "set;" : "private set;");

  const declarator = field.declarations[0] as VariableDeclaratorSyntax;
  const value = declarator.initializer?.value;
  const list = ` { ${accessors.join(" ")} }`;
  const lines = value ? surrounded(`${list} = `, writer.linesOf(value), ";") : [list];
  const edits = [
    removingVariable(declarator, writer),
    replacing({ start: declaration.identifier.end, end: declaration.end }, writer.join(lines, writer.indentationAt(headOf(declaration)))),
    ...others.flatMap((use) => redirecting(use, field, escapeName(property.name))),
  ];
  return { edits, caution: caution ?? cautionOfMoving(declarator, declaration, field, model) };
}

/** On its own instance, and not in a lambda. There a property without a setter can be assigned. */
function isInConstructor({ site, model }: Reference, { isStatic }: FieldSymbol): boolean {
  const use = standaloneOf(site.parent!);
  const owner = model.containerOf(use);
  const isOwn = use.kind !== SyntaxKind.SimpleMemberAccessExpression || use.expression.kind === SyntaxKind.ThisExpression;
  const isInInitializer = use.parent!.parent?.kind === SyntaxKind.ObjectInitializerExpression;
  const kind = isStatic ? MethodKind.StaticConstructor : MethodKind.Constructor;
  return owner?.kind === SymbolKind.Method && owner.methodKind === kind && isOwn && !isInInitializer && !findAncestor(use, isFunction);
}

/** The storage takes the place of the property, among the initializers and in memory. */
function cautionOfMoving(from: VariableDeclaratorSyntax, to: SyntaxNode, field: FieldSymbol, model: SemanticModel): string | undefined {
  const type = field.container;
  if (
    !field.isStatic &&
    (type.findAttribute("System.SerializableAttribute") ?? type.findAttribute("System.Runtime.InteropServices.StructLayoutAttribute"))
  )
    return "The field then has another name and place, which serialization or native code may rely on.";
  const isBetween = ({ start }: SyntaxNode): boolean => start > Math.min(from.start, to.start) && start < Math.max(from.start, to.start);
  const passesData = !field.isStatic && dataMembersOf(type, undefined).some(({ declarations }) => isBetween(declarations[0]));
  if (type.isValueType && passesData) return "The fields of the struct then lie in another order, which unsafe or native code may rely on.";
  if (!from.initializer) return undefined;
  const passed = initializedSlotsOf(findAncestor(to, isTypeDeclaration)!, field.isStatic).filter(isBetween);
  const own = effectsOfInitializing(from, model);
  const commutes = passed.every((slot) => own.commutesWith(effectsOfInitializing(slot, model), false));
  return commutes ? undefined : "The initializer then runs earlier or later than others, and their order may show.";
}

export const useFullProperty: Refactoring = {
  name: "use-full-property",
  kind: "refactor.rewrite",
  offer(context) {
    const found = propertyAt(context);
    if (!found || !isAutomatic(found.property) || found.declaration.attributeLists.some(({ target }) => target)) return [];
    return [{ title: "Give the property a field", plan: () => makingFull(found, context) }];
  },
};

/** The field stands just before the property, so that initializers keep their order. */
function makingFull({ declaration, property }: PropertyAtCaret, { document, tree, writer, settings }: ActionContext): Plan {
  const name =
    settings.name ?? fieldNameFor(property.name.split(".").at(-1)!, property.container, (each) => each === "value" || tree.names.has(each));
  const { accessors } = declaration.accessorList!;
  const isReadOnly = !accessors.some(({ kind }) => kind === SyntaxKind.SetAccessorDeclaration);
  const isUnsafe = declaration.modifiers.some(({ kind }) => kind === SyntaxKind.UnsafeKeyword);
  const head = ["private", property.isStatic && "static", isReadOnly && "readonly", isUnsafe && "unsafe", textOf(declaration.type), name]
    .filter(Boolean)
    .join(" ");
  const value = declaration.initializer?.value;
  const field = value ? surrounded(`${head} = `, writer.linesOf(value), ";") : [`${head};`];
  const bodies = accessors.map(
    (each) => `${headOfAccessor(each)} => ${name}${each.kind === SyntaxKind.GetAccessorDeclaration ? "" : " = value"};`,
  );
  const indentation = writer.indentationAt(headOf(declaration));
  const body = bodies.join() === `get => ${name};` ? ` => ${name};` : writer.join(writer.block("", bodies), indentation);
  // A constructor that assigns a property without a setter sets its field.
  const uses = property.setter ? NONE : findReferences(document.solution, property).references;
  const assignments = uses.filter(({ site, symbol }) => symbol === property && accessIn(standaloneOf(site.parent!)).endsWith("write"));
  const edits = [
    preceding(declaration, field, writer, name),
    replacing({ start: declaration.identifier.end, end: declaration.end }, body),
    ...assignments.flatMap((use) => redirecting(use, property, name)),
  ];
  const isSerialized = property.container.findAttribute("System.SerializableAttribute") !== undefined;
  return { edits, caution: isSerialized ? "The field then has another name, which serialization may rely on." : undefined };
}
