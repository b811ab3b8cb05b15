/** Awaits a task that is used as if it were its result, and makes a function `async` that awaits. */

import { isTaskLike } from "../../../binding/statements/task-like";
import { declaredAnnotations } from "../../../flow/nullable/analyze";
import { simpleNameOf, standaloneOf } from "../../../semantics/name-syntax";
import type { SemanticModel } from "../../../semantics/semantic-model";
import { construct } from "../../../symbols/construction";
import { Flags, SpecialType, SymbolKind } from "../../../symbols/kinds";
import type { MethodSymbol } from "../../../symbols/members";
import { NONE } from "../../../symbols/symbol";
import { findModifier, isAnonymousFunction, isBinaryExpression, isMemberDeclaration, isPrefixUnaryExpression } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { ancestors } from "../../../syntax/navigation";
import type {
  AnonymousFunctionExpressionSyntax,
  LocalFunctionStatementSyntax,
  MethodDeclarationSyntax,
  SyntaxNode,
} from "../../../syntax/nodes";
import { textOf } from "../../../syntax/tree";
import type { TextEdit } from "../../../text/source-text";
import { distinctEdits, inserting, replacing } from "../../editing/edit-set";
import { isFunction, isReceiver, prefixing } from "../../editing/expressions";
import { typeWriterAt } from "../../editing/naming";
import { headOf } from "../../editing/placement";
import { findReferences } from "../../references/find-references";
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
        caution: "Nobody can await it, or catch what it throws.",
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
function makingAsync({ symbol, syntax }: Owner, { scope, document }: ActionContext, more: readonly TextEdit[]): Plan {
  const edits = [asyncModifierFor(syntax!), ...more];
  const sequence = symbol.type.kind === SymbolKind.NamedType && symbol.type.special === SpecialType.IEnumerableT ? symbol.type : undefined;
  const isAsyncStream = symbol.type.special === SpecialType.IAsyncEnumerableT || symbol.type.special === SpecialType.IAsyncEnumeratorT;
  if (isAnonymousFunction(syntax!) || isAsyncStream || isTaskLike(symbol.type)) return { edits };
  const { returnType } = syntax!;
  const { definitions, references } = findReferences(document.solution, symbol);
  const affects = [...references.map(({ site }) => site), ...definitions.flatMap(({ locations }) => locations)];
  if (scope.function?.isIterator && sequence) {
    const stream = construct(scope.core.get(SpecialType.IAsyncEnumerableT), sequence.typeArguments);
    return {
      edits: [...edits, replacing(returnType, typeWriterAt(returnType, document.model, scope)(stream, declaredAnnotations(symbol)))],
      affects,
      redefines: true,
    };
  }
  const task = typeNameIn(scope.core.get(SpecialType.Task), scope);
  const awaits = references.flatMap(({ site, model }) => {
    const call = standaloneOf(site.parent!).parent!;
    const isCalled = call.kind === SyntaxKind.InvocationExpression && isReceiver(standaloneOf(site.parent!));
    const caller = isCalled ? functionAt(call, model) : undefined;
    const canAwait = caller && (caller.isAsync || caller.syntax === syntax) && call.parent!.kind !== SyntaxKind.AwaitExpression;
    return canAwait ? prefixing(call, "await ").map((edit) => ({ ...edit, path: model.tree.path })) : [];
  });
  return {
    edits: [...edits, replacing(returnType, symbol.type.isVoid ? task : `${task}<${textOf(returnType)}>`), ...distinctEdits(awaits)],
    affects,
    redefines: true,
  };
}
