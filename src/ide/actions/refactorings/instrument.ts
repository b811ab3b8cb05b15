/** Adds code that watches a program run: to the member at the caret, or to all that a selection touches. */

import { lookupName } from "../../../binding/lookup/names";
import { LookupFlags } from "../../../binding/lookup/result";
import type { Scope } from "../../../binding/scope";
import { DISCARD } from "../../../diagnostics/diagnostic";
import { declaredAnnotations } from "../../../flow/nullable/analyze";
import { declaringToken } from "../../../syntax/name-syntax";
import type { SemanticModel } from "../../../semantics/semantic-model";
import { displayConstant } from "../../../symbols/display/display";
import { escapeName } from "../../../symbols/display/display-types";
import { RefKind, SymbolKind } from "../../../symbols/kinds";
import type { ParameterSymbol } from "../../../symbols/members";
import { parametersOf } from "../../../symbols/signatures";
import { NONE } from "../../../symbols/symbol";
import { isBaseNamespaceDeclaration, isMemberDeclaration, isStatement, isTypeDeclaration } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { LanguageVersion } from "../../../syntax/language-version";
import type { SyntaxNode } from "../../../syntax/nodes";
import { type SyntaxTree, textOf } from "../../../syntax/tree";
import type { TextEdit, TextSpan } from "../../../text/source-text";
import { type FocusedEdit, inserting, touches } from "../../editing/edit-set";
import { namesWithin, nodesWithin } from "../../editing/expressions";
import { type ArrowOwner, entering } from "../../editing/placement";
import { typeNameBeforeDot, typeNameIn } from "../../type-names";
import type { ActionContext, Plan, Refactoring } from "../action";
import { nullTestIn } from "./null-propagation";

const DEFAULT_PROBE = "System.Diagnostics.Trace.WriteLine({label})";

function probeCall({ settings, scope }: ActionContext, index: number, label: string): string {
  const isRootHidden = lookupName("System", 0, scope, LookupFlags.None, DISCARD).symbols.at(0)?.kind !== SymbolKind.Namespace;
  const template = (settings.probe ?? (isRootHidden ? "global::" : "") + DEFAULT_PROBE).replace(/;\s*$/, "");
  return `${template.replace(/\{(index|label)\}/g, (_, key) => (key === "index" ? String(index) : displayConstant(label, undefined)))};`;
}

/** Members with code, but not the types around them. */
function membersAt({ tree, span }: ActionContext): SyntaxNode[] {
  const holdsMembers = (node: SyntaxNode): boolean => node === tree.root || isBaseNamespaceDeclaration(node) || isTypeDeclaration(node);
  return nodesWithin(tree.root, (node) => isMemberDeclaration(node) && !holdsMembers(node) && touches(node, span), holdsMembers);
}

/** With the caret on the name of a member, or with a selection that holds one. */
function isOnMemberName(context: ActionContext): boolean {
  return membersAt(context).some((member) => touches(declaringToken(member) ?? { start: member.start, end: member.start }, context.span));
}

const wholeFile = ({ root }: SyntaxTree): TextSpan[] => [root];

export const addBranchProbes: Refactoring = {
  name: "add-branch-probes",
  kind: "source.instrument",
  isLikely: isOnMemberName,
  offer(context) {
    const branches = membersAt(context).flatMap((member) => nodesWithin(member, isBranch));
    if (branches.length === 0) return [];
    const { path, source } = context.tree;
    const plan = (): Plan => {
      const calls = branches.map(({ start }, index) => probeCall(context, index, `${path}:${source.lineOf(start) + 1}`));
      const openings = branches.map((branch, index) => opening(branch, calls[index]));
      const closings = branches.filter(needsBraces).map(({ end }) => inserting(end, " }"));
      return { edits: [...closings, ...openings], probes: branches };
    };
    return [{ title: "Add a probe to each branch", plan }];
  },
};

/** What an `if`, `else`, loop, `case` or `catch` runs. An `else if` has its own. */
function isBranch(node: SyntaxNode): boolean {
  if (node.kind === SyntaxKind.SwitchSection) return node.statements.length > 0;
  if (!isStatement(node)) return false;
  switch (node.parent!.kind) {
    case SyntaxKind.ElseClause:
      return node.kind !== SyntaxKind.IfStatement;
    case SyntaxKind.IfStatement:
    case SyntaxKind.WhileStatement:
    case SyntaxKind.DoStatement:
    case SyntaxKind.ForStatement:
    case SyntaxKind.ForEachStatement:
    case SyntaxKind.ForEachVariableStatement:
    case SyntaxKind.CatchClause:
      return true;
    default:
      return false;
  }
}

const needsBraces = ({ kind }: SyntaxNode): boolean => kind !== SyntaxKind.Block && kind !== SyntaxKind.SwitchSection;

/** No line is added, so that stack traces and coverage still fit the original. */
function opening(branch: SyntaxNode, call: string): TextEdit {
  if (branch.kind === SyntaxKind.Block) return inserting(branch.openBraceToken.end, ` ${call}`);
  return branch.kind === SyntaxKind.SwitchSection
    ? inserting(branch.labels.at(-1)!.end, ` ${call}`)
    : inserting(branch.start, `{ ${call} `);
}

function functionsAt(context: ActionContext): ArrowOwner[] {
  const hasCode = (node: SyntaxNode): node is ArrowOwner =>
    "expressionBody" in node && (node.expressionBody !== undefined || ("body" in node && node.body !== undefined));
  return membersAt(context).flatMap((member) => nodesWithin(member, hasCode, (node) => !hasCode(node) && !isStatement(node)));
}

export const addEntryLogging: Refactoring = {
  name: "add-entry-logging",
  kind: "source.instrument",
  isLikely: isOnMemberName,
  offer(context) {
    const { model, writer } = context;
    const functions = functionsAt(context);
    const logging = (owner: ArrowOwner, index: number): FocusedEdit[] =>
      entering(owner, [probeCall(context, index, String(model.declaredSymbol(owner)))], model, writer);
    return functions.length > 0
      ? [{ title: "Log each entry", plan: () => ({ edits: functions.flatMap(logging), probes: functions }) }]
      : [];
  },
};

export const addNullGuards: Refactoring = {
  name: "add-null-guards",
  kind: "source.instrument",
  isLikely: isOnMemberName,
  offer(context) {
    const { model, writer } = context;
    const unguarded = functionsAt(context)
      .map((owner) => ({ owner, parameters: unguardedParametersOf(owner, model) }))
      .filter(({ parameters }) => parameters.length > 0);
    const guarding = ({ owner, parameters }: (typeof unguarded)[number]): FocusedEdit[] =>
      entering(
        owner,
        parameters.map((parameter) => guardFor(parameter, model.scopeOf(owner))),
        model,
        writer,
      );
    const caution = "A null argument then throws, even where the code had no trouble with it.";
    return unguarded.length > 0
      ? [{ title: "Guard the parameters against null", caution, plan: () => ({ edits: unguarded.flatMap(guarding) }) }]
      : [];
  },
  placesIn: wholeFile,
};

/** Not those that say that they may be null, nor those that the code tests already. */
function unguardedParametersOf(owner: ArrowOwner, model: SemanticModel): ParameterSymbol[] {
  const symbol = "parameterList" in owner ? model.declaredSymbol(owner) : undefined;
  const isTested = (use: SyntaxNode): boolean => {
    const parent = use.parent!;
    const call = parent.kind === SyntaxKind.Argument ? parent.parent!.parent! : undefined;
    if (call?.kind === SyntaxKind.InvocationExpression) return /Null/.test(textOf(call.expression));
    return (
      nullTestIn(parent) !== undefined ||
      parent.kind === SyntaxKind.CoalesceExpression ||
      parent.kind === SyntaxKind.CoalesceAssignmentExpression ||
      parent.kind === SyntaxKind.ConditionalAccessExpression
    );
  };
  const tested = new Set(
    namesWithin(owner)
      .filter(isTested)
      .map(({ identifier }) => identifier.text),
  );
  return (symbol ? parametersOf(symbol) : NONE).filter((parameter) => {
    const { type, refKind, name, defaultValue } = parameter;
    const mayBeNull = defaultValue === null || declaredAnnotations(parameter)?.isAnnotated;
    return type.isReferenceType && !type.isDynamic && refKind !== RefKind.Out && !mayBeNull && !tested.has(name);
  });
}

function guardFor({ name }: ParameterSymbol, scope: Scope): string {
  const exception = scope.core.named("System.ArgumentNullException");
  const parameter = escapeName(name);
  const hasHelper = exception.membersNamed("ThrowIfNull").length > 0 && scope.env.languageVersion >= LanguageVersion.CSharp10;
  if (hasHelper) return `${typeNameBeforeDot(exception, scope)}.ThrowIfNull(${parameter});`;
  return `if (${parameter} is null) throw new ${typeNameIn(exception, scope)}(nameof(${parameter}));`;
}
