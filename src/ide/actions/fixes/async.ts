/** Awaits a task that is used as if it were its result, and makes a function `async` that awaits. */

import { isTaskLike } from "../../../binding/statements/task-like";
import { declaredAnnotations } from "../../../flow/nullable/analyze";
import { simpleNameOf, standaloneOf, accessIn } from "../../../syntax/name-syntax";
import type { SemanticModel } from "../../../semantics/semantic-model";
import { construct } from "../../../symbols/generics/construction";
import { Flags, SpecialType, SymbolKind } from "../../../symbols/kinds";
import type { MethodSymbol } from "../../../symbols/members";
import { NONE } from "../../../symbols/symbol";
import { findModifier, isAnonymousFunction, isBinaryExpression, isMemberDeclaration, isPrefixUnaryExpression } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { ancestors, previousToken } from "../../../syntax/navigation";
import type {
  AnonymousFunctionExpressionSyntax,
  LocalFunctionStatementSyntax,
  MethodDeclarationSyntax,
  SyntaxNode,
  ArgumentSyntax,
  ReturnStatementSyntax,
} from "../../../syntax/nodes";
import { textOf } from "../../../syntax/tree";
import type { TextEdit } from "../../../text/source-text";
import { expectedTypesAfter } from "../../completion/expected-types";
import { distinctEdits, inserting, replacing, type FileEdit } from "../../editing/edit-set";
import { isFunction, isReceiver, prefixing, nodesWithin } from "../../editing/expressions";
import { typeWriterAt } from "../../editing/naming";
import { headOf, isLastInFunction, isListed } from "../../editing/placement";
import { findReferences, type Reference } from "../../references/find-references";
import { typeNameIn } from "../../type-names";
import type { ActionContext, Fixer, Offer, Plan } from "../action";
import { qualifierOf } from "../names";
import { valueAt } from "../values";

export const addAwait: Fixer = {
  name: "add-await",
  codes: ["CS0019", "CS0023", "CS0029", "CS0030", "CS0266", "CS1061", "CS1503", "CS1579", "CS1929", "CS4014", "CS4016"],
  offer(context) {
    const { model } = context;
    const tasks = suspectsAt(context).filter((expression) => isTaskAt(expression, model));
    const owner = functionAt(context.node, model);
    if (tasks.length === 0 || !owner) return [];
    const edits = tasks.flatMap((task) => prefixing(task, "await "));
    if (owner.isAsync) return [{ title: "Add 'await'", plan: () => ({ edits }) }];
    return [{ title: "Add 'await' and 'async'", plan: () => makingAsync(owner, context, edits) }];
  },
};

function suspectsAt(context: ActionContext): SyntaxNode[] {
  const { node } = context;
  if (isBinaryExpression(node) && !isTaskAt(node, context.model)) return [node.left, node.right];
  if (isPrefixUnaryExpression(node)) return [node.operand];
  if (node.kind === SyntaxKind.CastExpression) return [node.expression];
  const name = simpleNameOf(node);
  const suspect = (name && !context.model.symbolOf(name) ? qualifierOf(name) : undefined) ?? valueAt(context);
  return suspect ? [suspect] : [];
}

function isTaskAt(expression: SyntaxNode, model: SemanticModel): boolean {
  const { type } = model.typeInfo(expression);
  return type?.kind === SymbolKind.NamedType && type.membersNamed("GetAwaiter").length > 0;
}

const ASYNC_VOID = "Nobody can await it, or catch what it throws.";

export const makeAsync: Fixer = {
  name: "make-async",
  codes: ["CS0246", "CS4032", "CS4033", "CS4034", "CS8403"],
  offer(context, { code }) {
    const owner = functionAt(context.node, context.model);
    // Outside an async function, `await task;` declares a variable of the type `await`.
    if (!owner?.syntax || owner.isAsync || (code === "CS0246" && textOf(context.node) !== "await")) return [];
    const offers: Offer[] = [{ title: "Make the function 'async'", plan: () => makingAsync(owner, context, NONE) }];
    if (!owner.symbol.type.isVoid || isAnonymousFunction(owner.syntax)) return offers;
    const edits = [asyncModifierFor(owner.syntax)];
    return [
      ...offers,
      {
        variant: "void",
        title: "Make the function 'async void'",
        caution: ASYNC_VOID,
        plan: () => ({ edits }),
      },
    ];
  },
};

type FunctionSyntax = MethodDeclarationSyntax | LocalFunctionStatementSyntax | AnonymousFunctionExpressionSyntax;

interface Owner {
  readonly symbol: MethodSymbol;
  /** Undefined for top-level statements, which may always await. */
  readonly syntax: FunctionSyntax | undefined;
  readonly isAsync: boolean;
}

/** Undefined where nothing can await: in an accessor, a constructor or an initializer. */
function functionAt(node: SyntaxNode, model: SemanticModel): Owner | undefined {
  const syntax = [node, ...ancestors(node)].find((outer) => isFunction(outer) || isMemberDeclaration(outer));
  const isTopLevel = syntax?.kind === SyntaxKind.GlobalStatement;
  const symbol = isTopLevel ? model.scopeOf(node).function?.symbol : syntax && model.declaredSymbol(syntax);
  if (symbol?.kind !== SymbolKind.Method || !(isTopLevel || isFunction(syntax!) || syntax!.kind === SyntaxKind.MethodDeclaration))
    return undefined;
  return { symbol, syntax: isTopLevel ? undefined : (syntax as FunctionSyntax), isAsync: isTopLevel || symbol.has(Flags.Async) };
}

function asyncModifierFor(syntax: FunctionSyntax): TextEdit {
  const before = isAnonymousFunction(syntax)
    ? headOf(syntax)
    : (findModifier(syntax.modifiers, SyntaxKind.PartialKeyword) ?? syntax.returnType).start;
  return inserting(before, "async ");
}

/** `int` becomes `Task<int>`, and the callers that can await it do. An iterator becomes an async stream. */
function makingAsync({ symbol, syntax }: Owner, context: ActionContext, more: readonly TextEdit[]): Plan {
  const { scope, document, model } = context;
  const edits = [asyncModifierFor(syntax!), ...more];
  const sequence = symbol.type.kind === SymbolKind.NamedType && symbol.type.special === SpecialType.IEnumerableT ? symbol.type : undefined;
  const isAsyncStream = symbol.type.special === SpecialType.IAsyncEnumerableT || symbol.type.special === SpecialType.IAsyncEnumeratorT;
  if (isAnonymousFunction(syntax!) || isAsyncStream || isTaskLike(symbol.type)) {
    const isAwaited = (value: SyntaxNode): boolean => more.some((edit) => edit.start === value.start);
    const returns = isTaskLike(symbol.type)
      ? returnedValuesOf(syntax!).filter((value) => isTaskAt(value, model) && !isAwaited(value))
      : NONE;
    const caution = isAnonymousFunction(syntax!) && onlyFitsVoid(syntax, model) ? ASYNC_VOID : undefined;
    return { edits: [...edits, ...returns.flatMap((value) => returningResult(value, symbol, model))], redefines: true, caution };
  }
  const { returnType } = syntax!;
  const { definitions, references } = findReferences(document.solution, symbol);
  const affects = [...references.map(({ site }) => site), ...definitions.flatMap(({ locations }) => locations)];
  if (scope.function?.isIterator && sequence) {
    const stream = construct(scope.core.get(SpecialType.IAsyncEnumerableT), sequence.typeArguments);
    const written = typeWriterAt(returnType, model, scope)(stream, declaredAnnotations(symbol));
    return { edits: [...edits, replacing(returnType, written)], affects, redefines: true, caution: cautionAbout(references) };
  }
  const task = typeNameIn(scope.core.get(SpecialType.Task), scope);
  const awaiting = ({ site, model: own }: Reference): FileEdit[] => {
    const call = standaloneOf(site.parent!).parent!;
    const isCalled = call.kind === SyntaxKind.InvocationExpression && isReceiver(standaloneOf(site.parent!));
    const caller = isCalled ? functionAt(call, own) : undefined;
    const canAwait = caller && (caller.isAsync || caller.syntax === syntax) && call.parent!.kind !== SyntaxKind.AwaitExpression;
    return canAwait ? prefixing(call, "await ").map((edit) => ({ ...edit, path: own.tree.path })) : [];
  };
  const isAwaitedAlready = ({ site }: Reference): boolean => standaloneOf(site.parent!).parent!.parent?.kind === SyntaxKind.AwaitExpression;
  return {
    edits: [
      ...edits,
      replacing(returnType, symbol.type.isVoid ? task : `${task}<${textOf(returnType)}>`),
      ...distinctEdits(references.flatMap(awaiting)),
    ],
    affects,
    redefines: true,
    caution: cautionAbout(references.filter((reference) => awaiting(reference).length === 0 && !isAwaitedAlready(reference))),
  };
}

function cautionAbout(references: readonly Reference[]): string | undefined {
  const use = references.find(({ site }) => accessIn(standaloneOf(site.parent!)) !== "use");
  const line = use && use.model.tree.source.lineOf(use.site.start) + 1;
  return use && `In '${use.model.tree.path}', on line ${line}, it is used without 'await', so that code gets a task and does not wait.`;
}

function onlyFitsVoid(lambda: SyntaxNode, model: SemanticModel): boolean {
  const invokes = expectedTypesAfter(previousToken(lambda), model).flatMap((type) => type.delegateInvoke ?? []);
  return invokes.length > 0 && invokes.every(({ type }) => type.isVoid);
}

function returnedValuesOf(syntax: FunctionSyntax): SyntaxNode[] {
  const code = syntax.body ?? (syntax as MethodDeclarationSyntax).expressionBody?.expression;
  if (code?.kind !== SyntaxKind.Block) return code ? [code] : [];
  const returns = nodesWithin(
    code,
    (node): node is ReturnStatementSyntax => node.kind === SyntaxKind.ReturnStatement,
    (node) => !isFunction(node),
  );
  return returns.flatMap(({ expression }) => expression ?? []);
}

/** An async function returns the result, where it used to return the task. */
function returningResult(value: SyntaxNode, { type }: MethodSymbol, model: SemanticModel): TextEdit[] {
  const maker = model.symbolOf(value);
  const [result, another] = (("argumentList" in value && value.argumentList?.arguments) || NONE) as readonly ArgumentSyntax[];
  const isFinished = maker !== undefined && isTaskLike(maker.containingType ?? type) && maker.locations.length === 0;
  const hasResult = type.kind === SymbolKind.NamedType && type.arity > 0;
  const wraps = isFinished && /^(?:FromResult|\.ctor)$/.test(maker.name) && result && !another && !isTaskAt(result.expression, model);
  if (wraps && hasResult)
    return [
      replacing({ start: value.start, end: result.expression.start }, ""),
      replacing({ start: result.expression.end, end: value.end }, ""),
    ];
  const statement = value.parent!;
  if (hasResult || statement.kind !== SyntaxKind.ReturnStatement) return prefixing(value, "await ");
  if (isFinished && maker.name === "CompletedTask") return [replacing({ start: statement.returnKeyword.end, end: value.end }, "")];
  const [open, close] = isLastInFunction(statement) ? ["", ""] : isListed(statement) ? ["", " return;"] : ["{ ", " return; }"];
  return [replacing({ start: statement.start, end: value.start }, open), ...prefixing(value, "await "), inserting(statement.end, close)];
}
