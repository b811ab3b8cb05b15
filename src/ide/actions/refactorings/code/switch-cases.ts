/** Adds the members of an enum that a `switch` does not name. */

import { isAccessible } from "../../../../binding/lookup/access";
import type { SemanticModel } from "../../../../semantics/semantic-model";
import { escapeName } from "../../../../symbols/display/display-types";
import { SymbolKind, TypeKind } from "../../../../symbols/kinds";
import { SyntaxKind } from "../../../../syntax/kind";
import { separatorsOf, type SwitchExpressionSyntax, type SwitchStatementSyntax, type SyntaxNode } from "../../../../syntax/nodes";
import type { TextEdit } from "../../../../text/source-text";
import type { CodeWriter, Lines } from "../../../editing/code-writer";
import { endOfTrailingComments } from "../../../editing/comments";
import { encloses, inserting } from "../../../editing/edit-set";
import { notImplementedIn } from "../../../editing/naming";
import { typeNameBeforeDot } from "../../../type-names";
import type { Fixer, Offer, Refactoring } from "../../action";

/** `Color.Red`, once for each value that no label has. Undefined unless all the labels are constants of an enum. */
function missingMembers(subject: SyntaxNode, labels: readonly SyntaxNode[], model: SemanticModel): string[] | undefined {
  const type = model.typeInfo(subject).type?.stripped;
  const covered = new Set(labels.flatMap((label) => constantsIn(label, model)));
  if (type?.kind !== SymbolKind.NamedType || type.typeKind !== TypeKind.Enum || covered.has(undefined)) return undefined;
  const scope = model.scopeOf(subject);
  const missing: string[] = [];
  for (const member of type.members()) {
    if (member.kind !== SymbolKind.Field || member.constant === undefined || covered.has(member.constant) || !isAccessible(member, scope))
      continue;
    covered.add(member.constant);
    missing.push(`${typeNameBeforeDot(type, scope)}.${escapeName(member.name)}`);
  }
  return missing;
}

/** Undefined stands for a pattern that is no constant. */
function constantsIn(label: SyntaxNode, model: SemanticModel): unknown[] {
  switch (label.kind) {
    case SyntaxKind.DefaultSwitchLabel:
      return [];
    case SyntaxKind.CaseSwitchLabel:
      return [model.constantOf(label.value)];
    case SyntaxKind.CasePatternSwitchLabel:
    case SyntaxKind.SwitchExpressionArm:
      return label.whenClause ? [] : constantsIn(label.pattern, model);
    case SyntaxKind.OrPattern:
      return [label.left, label.right].flatMap((pattern) => constantsIn(pattern, model));
    case SyntaxKind.ConstantPattern:
      return [model.constantOf(label.expression)];
    default:
      return [undefined];
  }
}

/** The new cases do what their values did: they join `default`, or do nothing. */
export const addSwitchCases: Refactoring = {
  name: "add-switch-cases",
  kind: "refactor.rewrite",
  offer({ node, span, model, writer }) {
    if (node.kind !== SyntaxKind.SwitchStatement || !encloses(node.switchKeyword, span)) return [];
    const labels = node.sections.flatMap((section) => section.labels);
    const cases = (missingMembers(node.expression, labels, model) ?? []).map((member) => `case ${member}:`);
    const fallback = labels.find(({ kind }) => kind === SyntaxKind.DefaultSwitchLabel);
    const adding = (): TextEdit =>
      fallback
        ? inserting(fallback.start, writer.join([...cases, ""], writer.indentationAt(fallback.start)))
        : afterLast(
            node,
            node.sections.at(-1),
            cases.flatMap((label) => [label, `${writer.step}break;`]),
            writer,
          );
    return cases.length > 0 ? [{ title: "Add the missing cases", plan: () => ({ edits: [adding()] }) }] : [];
  },
};

export const addSwitchArms: Fixer = {
  name: "add-switch-arms",
  codes: ["CS8509", "CS8524", "CS8655", "CS8846", "CS8847"],
  offer({ nodes, model, writer, scope }) {
    const node = nodes.find((each) => each.kind === SyntaxKind.SwitchExpression);
    if (!node) return [];
    const caution = "A value without an arm then throws NotImplementedException, and no longer SwitchExpressionException.";
    const offering = (patterns: readonly string[], title: string, variant?: string): Offer => {
      const arms = patterns.map((pattern) => `${pattern} => ${notImplementedIn(scope)},`);
      const [last, comma] = [node.arms.at(-1), separatorsOf(node.arms).at(Math.max(node.arms.length - 1, 0))];
      const edits = [...(last && !comma ? [inserting(last.end, ",")] : []), afterLast(node, last, arms, writer, comma)];
      return { variant, title, caution, plan: () => ({ edits }) };
    };
    const missing = missingMembers(node.governingExpression, node.arms, model) ?? [];
    const named = missing.length > 0 ? [offering([...missing, "_"], "Add the missing arms")] : [];
    return [...named, offering(["_"], "Add an arm for all other values", "default")];
  },
};

function afterLast(
  owner: SwitchStatementSyntax | SwitchExpressionSyntax,
  last: SyntaxNode | undefined,
  lines: Lines,
  writer: CodeWriter,
  comma?: SwitchExpressionSyntax["switchKeyword"],
): TextEdit {
  const outer = writer.indentationAt(owner.openBraceToken.start);
  const indentation = last && writer.startsLine(last.start) ? writer.indentationAt(last.start) : outer + writer.step;
  const closing = writer.startsLine(owner.closeBraceToken.start) ? "" : writer.lineBreak + outer;
  return inserting(endOfTrailingComments(comma ?? last ?? owner.openBraceToken), writer.join(["", ...lines], indentation) + closing);
}
