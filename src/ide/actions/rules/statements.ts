/** Fixes of the rules about statements and locals. */

import { BoundKind } from "../../../binding/bound/base";
import type { BoundLocal } from "../../../binding/bound/names";
import { type BoundExpression, type BoundNode, unconverted } from "../../../binding/bound/nodes";
import type { BoundAssignment } from "../../../binding/bound/operators";
import type { BoundDeclarator, BoundSwitch } from "../../../binding/bound/statements";
import { type RuleBody, variableOf } from "../../../rules/body";
import { expressionOf, isReference } from "../../../rules/support/code";
import { isNullLiteral } from "../../../rules/support/null-tests";
import { asWritten } from "../../../rules/support/overloads";
import { parametersAround } from "../../../rules/support/scopes";
import { isVar } from "../../../rules/support/target-typing";
import { type UnreadWrite, unreadWritesOf } from "../../../rules/support/unread-writes";
import { declaringArgumentOf } from "../../../rules/statements/inline-out-variable";
import { armsOf, assignedBy, type SwitchArmPlan, takesAll } from "../../../rules/statements/switch-expression";
import { stackedUsingsOf } from "../../../rules/statements/using-declaration";
import { NONE } from "../../../symbols/symbol";
import { SyntaxKind } from "../../../syntax/kind";
import { LanguageVersion } from "../../../syntax/language-version";
import { firstToken, lastToken, nextToken, previousToken } from "../../../syntax/navigation";
import type {
  LocalFunctionStatementSyntax,
  ReturnStatementSyntax,
  SwitchStatementSyntax,
  SyntaxNode,
  UsingStatementSyntax,
  VariableDeclarationSyntax,
  WhileStatementSyntax,
} from "../../../syntax/nodes";
import { Precedence } from "../../../syntax/precedence";
import { textOf } from "../../../syntax/tree";
import type { TextEdit } from "../../../text/source-text";
import { surrounded } from "../../editing/code-writer";
import { endOfTrailingComments } from "../../editing/comments";
import { addingModifier } from "../../editing/declarations";
import { encloses, inserting, replacing } from "../../editing/edit-set";
import { isSpeakable } from "../../editing/naming";
import { bracing, isListed } from "../../editing/placement";
import { typeNameIn } from "../../type-names";
import { between, type FixSite, operandText, ruleFixer } from "./rule-fixer";

/** The declarator with its comma, or the whole statement if it declares no other. */
function removingDeclarator(declarator: SyntaxNode, { writer }: FixSite): TextEdit {
  const { variables, parent } = declarator.parent as VariableDeclarationSyntax;
  const index = variables.findIndex((each) => each === declarator);
  if (variables.length === 1) return writer.removing(parent!);
  return replacing(index === 0 ? between(declarator.start, variables[1].start) : between(variables[index - 1].end, declarator.end), "");
}

function typeTextOf({ syntax, local }: BoundDeclarator, { body }: FixSite): string {
  const { type } = syntax.parent as VariableDeclarationSyntax;
  return isVar(type) ? typeNameIn(local.type!, body.root.scope) : textOf(type);
}

function switchLines(node: BoundSwitch, site: FixSite): string[] {
  const { writer, body } = site;
  const arms = armsOf(node, body)!;
  const isLast = ({ labels }: SwitchArmPlan): boolean => labels.length === 0 || labels.some(takesAll);
  const lines = [...arms.filter((arm) => !isLast(arm)), ...arms.filter(isLast)].flatMap((arm) => {
    const { statement } = arm;
    const code = assignedBy(statement)?.right ?? (statement.syntax as ReturnStatementSyntax).expression!;
    const value = statement.kind === BoundKind.Switch ? switchLines(statement, site) : writer.linesOf(code);
    const named = arm.labels.filter((label) => !isLast(arm) || (label.pattern && takesAll(label)));
    const patterns = named.map(({ syntax }) =>
      writer.tree.text.slice(nextToken(firstToken(syntax)!)!.start, previousToken(lastToken(syntax)!)!.end),
    );
    return surrounded(`${patterns.join(" or ") || "_"} => ${statement.kind === BoundKind.Throw ? "throw " : ""}`, value, ",");
  });
  const { expression } = node.syntax as SwitchStatementSyntax;
  return writer.block(`${operandText(expression, Precedence.Range)} switch`, lines);
}

/** The arms of an expression are first converted to one type. That can change a number, or pick another conversion. */
function keepsValues(node: BoundSwitch, body: RuleBody): boolean {
  const valuesIn = (each: BoundSwitch): BoundExpression[] =>
    armsOf(each, body)!.flatMap(({ statement }): BoundExpression[] => {
      const value = statement.kind === BoundKind.Return ? statement.value : (expressionOf(statement) as BoundAssignment | undefined)?.right;
      return statement.kind === BoundKind.Switch ? valuesIn(statement) : value ? [value] : [];
    });
  const values = valuesIn(node);
  const types = new Set(values.filter((value) => !isNullLiteral(value)).map((value) => asWritten(value).type));
  const isReferenceOnly = values.every(
    (value) => value.kind !== BoundKind.Conversion || (!value.conversion.isUserDefined && !unconverted(value).type?.isValueType),
  );
  return isReferenceOnly || (types.size === 1 && !values.some(isNullLiteral)) || types.has(values[0].type);
}

function discarding(write: BoundNode, site: FixSite): TextEdit[] | undefined {
  const { body, span, node, writer } = site;
  if (write.kind === BoundKind.Catch) return [replacing(between(previousToken(write.local!.identifier)!.end, span.end), "")];
  if (write.kind === BoundKind.Declarator) return discardingInitializer(write, site);
  const { local, isDeclaration } = write as BoundLocal;
  const parent = body.parentOf(write);
  if (isDeclaration) {
    if (body.referencesTo(local).length > 1) return undefined;
    const holder = node.parent!;
    if (holder.kind === SyntaxKind.DeclarationPattern && holder.parent!.kind === SyntaxKind.IsPatternExpression)
      return [replacing(between(holder.type.end, span.end), "")];
    return [replacing(holder.kind === SyntaxKind.DeclarationExpression && isVar(holder.type) ? holder : span, "_")];
  }
  if (parent.kind === BoundKind.Argument) return [replacing(span, "_")];
  const statement = body.parentOf(parent);
  if (parent.kind !== BoundKind.Assignment || statement.syntax.kind !== SyntaxKind.ExpressionStatement) return undefined;
  // Clearing a variable may be meant to let go of an object.
  if (isNullLiteral(parent.right)) return undefined;
  return [parent.right.constant !== undefined && isListed(statement.syntax) ? writer.removing(statement.syntax) : replacing(span, "_")];
}

function discardingInitializer(declarator: BoundDeclarator, site: FixSite): TextEdit[] | undefined {
  const { local, initializer, syntax } = declarator;
  const declaration = syntax.parent as VariableDeclarationSyntax;
  if (declaration.parent!.kind !== SyntaxKind.LocalDeclarationStatement) return undefined;
  const isInert = initializer!.constant !== undefined || site.effects.ofConverted(initializer!.syntax).canBeDropped;
  if (site.body.referencesTo(local).length > 0) {
    const typed = isVar(declaration.type) ? [replacing(declaration.type, typeTextOf(declarator, site))] : NONE;
    return isInert && isSpeakable(local.type) ? [...typed, replacing(between(local.identifier.end, syntax.end), "")] : undefined;
  }
  if (isInert) return [removingDeclarator(syntax, site)];
  return declaration.variables.length === 1 ? [replacing(between(declaration.start, local.identifier.end), "_")] : undefined;
}

export const STATEMENT_FIXERS = [
  ruleFixer({
    code: "IDE0011",
    title: "Add braces",
    plan({ node, writer }) {
      const { statement } = node as WhileStatementSyntax;
      const head = previousToken(statement)!;
      const end = endOfTrailingComments(statement);
      if (!writer.startsLine(statement.start))
        return [bracing(statement, writer.linesOf(between(statement.start, end)), writer, undefined, end)];
      // The statement stays as it is, so that other fixes can be made in it at the same time.
      const indentation = writer.indentationAt(node.start);
      const opening = writer.join(writer.block("", NONE).slice(0, -1), indentation);
      return [
        inserting(opening.startsWith(" ") ? head.end : endOfTrailingComments(head), opening),
        inserting(end, writer.join(["", "}"], indentation)),
      ];
    },
  }),
  ruleFixer({
    code: "IDE0018",
    title: "Declare it at the argument",
    restsOnMember: true,
    redefines: true,
    plan(site) {
      const syntax = site.node.kind === SyntaxKind.VariableDeclaration ? site.node.variables[0] : site.node;
      const declarator = site.body.nodes.find(
        (each): each is BoundDeclarator => each.kind === BoundKind.Declarator && each.syntax === syntax,
      )!;
      const { value } = declaringArgumentOf(declarator, site.body)!;
      return [removingDeclarator(syntax, site), replacing(value.syntax, `${typeTextOf(declarator, site)} ${textOf(value.syntax)}`)];
    },
  }),
  ruleFixer({
    code: "IDE0020",
    title: "Use a pattern",
    restsOnMember: true,
    redefines: true,
    plan(site) {
      const { condition } = site.bound(BoundKind.If)!;
      const [{ local }] = site.bound(BoundKind.LocalDeclaration)!.declarators;
      const edits = [inserting(condition.syntax.end, ` ${textOf(local.identifier)}`), site.writer.removing(site.node)];
      return { edits, caution: site.cautionForMerging(condition) };
    },
  }),
  ruleFixer({
    code: "IDE0059",
    title: "Discard the value",
    restsOnMember: true,
    redefines: true,
    plan(site) {
      const { body, span } = site;
      const isHere = ({ variable, write }: UnreadWrite): boolean =>
        isReference(write)
          ? encloses(write.syntax, span) && (write.syntax.start === span.start || variable.locations[0].start === span.start)
          : variable.locations[0]?.start === span.start;
      const { write } = unreadWritesOf(body).find(isHere)!;
      const hasOwnUnderscore =
        body.nodes.some((each) => isReference(each) && variableOf(each).name === "_") ||
        parametersAround(write, body).some(({ name }) => name === "_");
      return hasOwnUnderscore || !site.supports(LanguageVersion.CSharp7) ? undefined : discarding(write, site);
    },
  }),
  ruleFixer({
    code: "IDE0062",
    title: "Make it static",
    restsOnMember: true,
    plan: ({ node }) => [addingModifier(node as LocalFunctionStatementSyntax, "static")],
  }),
  ruleFixer({
    code: "IDE0063",
    title: "Use a 'using' declaration",
    restsOnMember: true,
    plan(site) {
      const { writer, node } = site;
      const stack = stackedUsingsOf(node as UsingStatementSyntax);
      const heads = stack.flatMap(({ awaitKeyword, declaration }) =>
        surrounded(awaitKeyword ? "await using " : "using ", writer.linesOf(declaration!), ";"),
      );
      const { statement } = stack.at(-1)!;
      const inner =
        statement.kind === SyntaxKind.Block ? between(statement.openBraceToken.end, statement.closeBraceToken.start) : statement;
      const text = writer.tree.text.slice(inner.start, inner.end);
      if (/^\s*#/m.test(text)) return undefined;
      const content = between(inner.end - text.trimStart().length, inner.start + text.trimEnd().length);
      const lines = text.trim() === "" ? heads : [...heads, ...writer.linesOf(content)];
      // What follows on the line must not end up in a comment.
      const endsInComment = previousToken(lastToken(node)!)!.end < content.end && statement.kind === SyntaxKind.Block;
      const endsLine = /^[ \t]*(?:[\r\n]|$)/.test(writer.tree.text.slice(node.end));
      return [site.rewrite(node, endsInComment && !endsLine ? [...lines, ""] : lines)];
    },
  }),
  ruleFixer({
    code: "IDE0066",
    title: "Use a switch expression",
    restsOnMember: true,
    redefines: true,
    plan(site) {
      const node = site.bound(BoundKind.Switch)!;
      const arms = armsOf(node, site.body)!;
      const assignment = arms.map(({ statement }) => assignedBy(statement)).find(Boolean);
      const head = assignment ? `${textOf(assignment.left)} ${textOf(assignment.operatorToken)} ` : "return ";
      const span = between(node.syntax.start, Math.max(node.syntax.end, arms.at(-1)!.statement.syntax.end));
      const caution = keepsValues(node, site.body) ? undefined : "The values are then converted to a common type first.";
      return { edits: [site.rewrite(span, surrounded(head, switchLines(node, site), ";"))], caution };
    },
  }),
  ruleFixer({
    code: "CA2200",
    title: "Rethrow with 'throw;'",
    restsOnMember: true,
    plan(site) {
      const { value, syntax } = site.bound(BoundKind.Throw)!;
      const { local } = unconverted(value!) as BoundLocal;
      const { identifier } = local;
      const unnamed =
        site.body.referencesTo(local).length === 1 ? [replacing(between(previousToken(identifier)!.end, identifier.end), "")] : NONE;
      return [...unnamed, replacing(syntax, "throw;")];
    },
  }),
];
