/** Declares a field or a property for a parameter of a constructor, and sets it. */

import { escapeName } from "../../../../symbols/display/display-types";
import { Flags, RefKind, SymbolKind } from "../../../../symbols/kinds";
import { isTypeDeclaration } from "../../../../syntax/facts";
import { SyntaxKind } from "../../../../syntax/kind";
import type { ConstructorDeclarationSyntax, SyntaxNode, TypeDeclarationSyntax } from "../../../../syntax/nodes";
import { textOf } from "../../../../syntax/tree";
import type { TextEdit } from "../../../../text/source-text";
import type { CodeWriter } from "../../../editing/code-writer";
import { endOfTrailingComments } from "../../../editing/comments";
import { preceding } from "../../../editing/declarations";
import { inserting } from "../../../editing/edit-set";
import { isVisibleToAll, unusedName } from "../../../editing/naming";
import { appending, entering, headOf } from "../../../editing/placement";
import type { ActionContext, Offer, Plan, Refactoring } from "../../action";
import { usesOfLocal } from "../../values";
import { fieldNameFor, pascalCase } from "./storage";

export const storeParameter: Refactoring = {
  name: "store-parameter",
  kind: "refactor.rewrite",
  offer(context) {
    const { declaration, model, tree, writer, settings } = context;
    const constructor = declaration?.kind === SyntaxKind.Parameter ? declaration.parent!.parent! : undefined;
    const owner = constructor?.kind === SyntaxKind.ConstructorDeclaration ? constructor.parent! : constructor;
    if (!owner || !isTypeDeclaration(owner) || declaration?.kind !== SyntaxKind.Parameter || !declaration.type) return [];
    const parameter = model.declaredSymbol(declaration);
    const type = parameter?.containingType;
    if (parameter?.kind !== SymbolKind.Parameter || !type) return [];
    if (
      parameter.refKind === RefKind.Out ||
      parameter.type.mayBeRefLike ||
      type.has(Flags.Record) ||
      usesOfLocal(parameter, model).some(isStored)
    )
      return [];

    if (constructor?.kind === SyntaxKind.ConstructorDeclaration && !constructor.body && !constructor.expressionBody) return [];
    const given = textOf(declaration.identifier);
    const caution = type.isValueType ? "The struct then has one more field, which counts for its size and its equality." : undefined;
    const offering = (variant: string, name: string, code: string): Offer => {
      const plan = (): Plan => {
        if (constructor?.kind !== SyntaxKind.ConstructorDeclaration)
          return { edits: [declaring(`${code} = ${given};`, variant, owner, name, writer)] };
        const isHidden = constructor.parameterList.parameters.some(({ identifier }) => textOf(identifier) === name);
        const assignment = `${isHidden ? "this." : ""}${name} = ${given};`;
        return {
          edits: [
            declaring(variant === "field" ? `${code};` : code, variant, owner, name, writer),
            ...assigning(constructor, assignment, context),
          ],
        };
      };
      return { variant, title: `Store '${parameter.name}' in a ${variant}`, caution, plan };
    };
    const isTaken = (each: string): boolean =>
      each === type.name || (tree.names.has(each) && (each !== parameter.name || constructor === owner));
    const field = settings.name ?? fieldNameFor(parameter.name, type, isTaken);
    const property = settings.name ?? unusedName(pascalCase(parameter.name), (each) => isTaken(each) || type.membersNamed(each).length > 0);
    const written = textOf(declaration.type);
    const access = isVisibleToAll(parameter.type) || !isVisibleToAll(type) ? "public" : "internal";
    return [
      offering("field", field, `private readonly ${written} ${escapeName(field)}`),
      offering("property", property, `${access} ${written} ${property} { get; }`),
    ];
  },
};

/** `size` in `this.size = size` and in `int Size { get; } = size ?? 0`. */
function isStored(use: SyntaxNode): boolean {
  const parent = use.parent!;
  if (parent.kind === SyntaxKind.CoalesceExpression) return isStored(parent);
  if (parent.kind === SyntaxKind.EqualsValueClause) return parent.parent!.parent?.parent?.kind !== SyntaxKind.LocalDeclarationStatement;
  return parent.kind === SyntaxKind.SimpleAssignmentExpression && parent.right === use;
}

/** After the last of its kind, or else first. */
function declaring(code: string, variant: string, owner: TypeDeclarationSyntax, name: string, writer: CodeWriter): TextEdit {
  const kind = variant === "field" ? SyntaxKind.FieldDeclaration : SyntaxKind.PropertyDeclaration;
  const last = owner.members.findLast((member) => member.kind === kind);
  if (last) return inserting(endOfTrailingComments(last), writer.join(["", code], writer.indentationAt(headOf(last))), name);
  return owner.members.length > 0 ? preceding(owner.members[0], [code], writer, name) : appending(owner, [[code]], writer, name);
}

/** After the checks and assignments that the constructor starts with. */
function assigning(constructor: ConstructorDeclarationSyntax, assignment: string, { model, writer }: ActionContext): TextEdit[] {
  const statements = constructor.body?.statements ?? [];
  const end = statements.findIndex(({ kind }) => kind !== SyntaxKind.ExpressionStatement);
  const last = end === 0 ? undefined : statements.at(end < 0 ? -1 : end - 1);
  if (!last) return entering(constructor, [assignment], model, writer);
  const gap =
    writer.startsLine(last.start) || endOfTrailingComments(last) > last.end ? writer.lineBreak + writer.indentationAt(last.start) : " ";
  return [inserting(endOfTrailingComments(last), gap + assignment)];
}
