/** Makes a field private, and gives other types a property in its place. */

import { isNestedIn } from "../../../../symbols/accessibility";
import { escapeName } from "../../../../symbols/display/display-types";
import { Accessibility, Flags, RefKind, SymbolKind, TypeKind } from "../../../../symbols/kinds";
import type { FieldSymbol } from "../../../../symbols/members";
import { SyntaxKind } from "../../../../syntax/kind";
import type { FieldDeclarationSyntax } from "../../../../syntax/nodes";
import { textOf } from "../../../../syntax/tree";
import { accessWords } from "../../../declaration-text";
import { settingAccess } from "../../../editing/declarations";
import { replacing } from "../../../editing/edit-set";
import { isInKeptExpressionTree } from "../../../editing/expressions";
import { unusedName } from "../../../editing/naming";
import { following } from "../../../editing/placement";
import type { Reference } from "../../../references/find-references";
import type { ActionContext, Plan, Refactoring } from "../../action";
import { placeOf, redirecting, usesOf } from "../../uses";
import { fieldNameFor, needsField, pascalCase } from "./storage";

export const encapsulateField: Refactoring = {
  name: "encapsulate-field",
  kind: "refactor.extract",
  offer(context) {
    const { declaration: declarator, model } = context;
    const declaration = declarator?.kind === SyntaxKind.VariableDeclarator ? declarator.parent!.parent : undefined;
    if (declaration?.kind !== SyntaxKind.FieldDeclaration || declaration.declaration.variables.length > 1) return [];
    const field = model.declaredSymbol(declarator!);
    if (field?.kind !== SymbolKind.Field || field.has(Flags.Const | Flags.FixedBuffer | Flags.Required) || field.refKind !== RefKind.None)
      return [];
    const isWrapped =
      field.accessibility === Accessibility.Private &&
      field.container.membersNamed(pascalCase(field.name)).some((other) => other !== field);
    if (isWrapped || field.container.typeKind === TypeKind.Interface || field.container.has(Flags.Script)) return [];
    return [{ title: `Encapsulate '${field.name}' in a property`, plan: () => plan(field, declaration, context) }];
  },
};

function plan(field: FieldSymbol, declaration: FieldDeclarationSyntax, { model, tree, writer, settings }: ActionContext): Plan[] | string {
  const type = field.container;
  const { references, caution } = usesOf(field, model);
  const isInside = ({ site, model: own }: Reference): boolean =>
    isNestedIn(own.typeScopeOf(site.parent!).type, type) && !isNamedArgument(site.parent!.parent!.kind);
  const outside = references.filter((use) => !isInside(use));
  const tied = outside.find(needsField);
  if (tied) return `${placeOf(tied)}, '${field.name}' is needed as a field.`;

  const isTaken = (each: string): boolean => each === type.name || (each !== field.name && tree.names.has(each));
  const property = settings.name ?? unusedName(pascalCase(field.name), isTaken);
  const isRenamed = property === escapeName(field.name) || field.name === "value";
  const name = isRenamed ? fieldNameFor(field.name, type, (each) => each === "value" || tree.names.has(each)) : escapeName(field.name);
  // In an accessor, `field` is a keyword.
  const spelled = name === "field" ? "@field" : name;
  const accesses = field.accessibility === Accessibility.Private ? ["public", "internal", "private"] : [accessWords(field.accessibility)];
  const kept = declaration.modifiers.map(textOf).filter((word) => /^(?:static|new|unsafe)$/.test(word));
  const linesWith = (access: string): string[] => {
    const head = [access, ...kept, textOf(declaration.declaration.type), property].join(" ");
    return field.has(Flags.ReadOnly)
      ? [`${head} => ${spelled};`]
      : writer.block(head, [`get => ${spelled};`, `set => ${spelled} = value;`]);
  };
  const edits = [
    ...(field.accessibility === Accessibility.Private ? [] : settingAccess(declaration, "private")),
    ...(isRenamed ? [replacing(declaration.declaration.variables[0].identifier, name)] : []),
    ...(isRenamed ? references.filter(isInside).flatMap((use) => redirecting(use, field, name)) : []),
    ...outside.flatMap((use) => redirecting(use, field, property)),
  ];
  const isInTree = outside.some(({ site, model: own }) => isInKeptExpressionTree(site.parent!, own));
  return accesses.map((access) => ({
    edits: [...edits, following(declaration, linesWith(access), writer, property)],
    redefines: true,
    caution: caution ?? (isInTree ? "An expression tree then has the property in it, and not the field." : undefined),
  }));
}

/** An attribute can only set what is public. */
const isNamedArgument = (kind: SyntaxKind): boolean => kind === SyntaxKind.NameEquals;
