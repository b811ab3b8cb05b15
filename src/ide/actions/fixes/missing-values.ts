/** Supplies what code has to have: a value for a required member, and an end for a function that returns one. */

import { lookupName } from "../../../binding/lookup/names";
import { LookupFlags } from "../../../binding/lookup/result";
import { DISCARD } from "../../../diagnostics/diagnostic";
import { escapeName } from "../../../symbols/display/display-types";
import { requiredMembersOf } from "../../../symbols/inheritance";
import { SpecialType, SymbolKind } from "../../../symbols/kinds";
import type { MemberSymbol } from "../../../symbols/members";
import { NONE } from "../../../symbols/symbol";
import { isAnonymousFunction, isAssignmentExpression } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import type { BlockSyntax, InitializerExpressionSyntax, SyntaxNode } from "../../../syntax/nodes";
import { textOf } from "../../../syntax/tree";
import type { CodeWriter } from "../../editing/code-writer";
import { type FocusedEdit, inserting, replacing } from "../../editing/edit-set";
import { camelCase, notImplementedIn } from "../../editing/naming";
import type { ActionContext, Fixer, Offer, Plan } from "../action";

export const setRequiredMembers: Fixer = {
  name: "set-required-members",
  codes: ["CS9035"],
  guesses: true,
  offer(context) {
    const { nodes, model, writer } = context;
    const creation = nodes.find(
      (node) => node.kind === SyntaxKind.ObjectCreationExpression || node.kind === SyntaxKind.ImplicitObjectCreationExpression,
    );
    const type = creation && model.symbolOf(creation)?.containingType;
    if (!type || creation.initializer?.kind === SyntaxKind.CollectionInitializerExpression) return [];
    const assigned = creation.initializer?.expressions.map((entry) => (isAssignmentExpression(entry) ? textOf(entry.left) : "")) ?? [];
    const missing = requiredMembersOf(type).filter(({ name }) => !assigned.includes(escapeName(name)));
    const planWith = (fallback: string): Plan => {
      const values = missing.map((member) => valueFor(member, context) ?? fallback);
      const entries = missing.map(({ name }, index) => `${escapeName(name)} = ${values[index]}`);
      const { initializer } = creation;
      return {
        edits: [
          initializer
            ? extending(initializer, entries, values[0], writer)
            : inserting(creation.end, ` { ${entries.join(", ")} }`, values[0]),
        ],
      };
    };
    return [{ title: "Set the required members", plan: () => ["default", "default!"].map(planWith) }];
  },
};

/** A variable of its name and type, or else an empty string. */
function valueFor({ name, type }: MemberSymbol, { scope }: ActionContext): string | undefined {
  const variable = lookupName(camelCase(name), 0, scope, LookupFlags.None, DISCARD).symbols.at(0);
  if ((variable?.kind === SymbolKind.Local || variable?.kind === SymbolKind.Parameter) && variable.type === type)
    return escapeName(variable.name);
  return type.special === SpecialType.String ? '""' : undefined;
}

function extending(initializer: InitializerExpressionSyntax, entries: readonly string[], focus: string, writer: CodeWriter): FocusedEdit {
  const last = initializer.expressions.at(-1);
  if (!last) return replacing(initializer, `{ ${entries.join(", ")} }`, focus);
  const gap = writer.startsLine(last.start) ? `,${writer.lineBreak}${writer.indentationAt(last.start)}` : ", ";
  return inserting(last.end, ["", ...entries].join(gap), focus);
}

export const addReturn: Fixer = {
  name: "add-return",
  codes: ["CS0161", "CS1643"],
  guesses: true,
  offer({ nodes, scope, writer, model }) {
    const owner = nodes.find((node) => "body" in node || isAnonymousFunction(node));
    const body = owner && "body" in owner && owner.body?.kind === SyntaxKind.Block ? owner.body : undefined;
    if (!body) return [];
    const last = body.statements.at(-1);
    const hasValue =
      last?.kind === SyntaxKind.ExpressionStatement &&
      !isAssignmentExpression(last.expression) &&
      !model.typeInfo(last.expression).type?.isVoid;
    const ending = (...statements: string[]): Plan[] =>
      statements.map((statement) => ({ edits: [closing(body, last, statement, writer)] }));
    const returningLast: Offer = {
      variant: "last",
      title: "Return the last value",
      plan: () => ({ edits: [inserting(last!.start, "return ")] }),
    };
    return [
      ...(hasValue ? [returningLast] : NONE),
      { variant: "default", title: "Return the default value", plan: () => ending("return default;", "return default!;") },
      { variant: "throw", title: "Throw at the end", plan: () => ending(`${notImplementedIn(scope)};`) },
    ];
  },
};

function closing(
  { closeBraceToken: brace }: BlockSyntax,
  last: SyntaxNode | undefined,
  statement: string,
  writer: CodeWriter,
): FocusedEdit {
  if (!writer.startsLine(brace.start))
    return replacing({ start: writer.beforeSpaces(brace.start), end: brace.start }, ` ${statement} `, statement);
  const indentation =
    last && writer.startsLine(last.start) ? writer.indentationAt(last.start) : writer.indentationAt(brace.start) + writer.step;
  return inserting(writer.lineStartAt(brace.start), indentation + statement + writer.lineBreak, statement);
}
