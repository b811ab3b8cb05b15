/** Puts the code of a method in place of a call, or of all its calls. */

import { declaringToken, isNameOf, standaloneOf } from "../../../../syntax/name-syntax";
import type { SemanticModel } from "../../../../semantics/semantic-model";
import { implementedMembers, isOverridable } from "../../../../symbols/inheritance";
import { Flags, RefKind, SymbolKind } from "../../../../symbols/kinds";
import type { CodeSymbol } from "../../../../symbols/symbol";
import { isSimpleName } from "../../../../syntax/facts";
import { SyntaxKind } from "../../../../syntax/kind";
import type { InvocationExpressionSyntax, SyntaxNode } from "../../../../syntax/nodes";
import { treeOf } from "../../../../syntax/tree";
import { CodeWriter } from "../../../editing/code-writer";
import { holdsDirective } from "../../../editing/comments";
import { removingDeclarations, spanOfMember } from "../../../editing/declarations";
import { encloses, type FileEdit, inFile } from "../../../editing/edit-set";
import { isFunction, namesWithin, nodesWithin } from "../../../editing/expressions";
import { cluesForNames, namesIn } from "../../../references/clues";
import type { Plan, Refactoring } from "../../action";
import { placeOf, usesOf } from "../../uses";
import { CallInliner } from "./call-inliner";
import type { Callee } from "./inlined-call";

export const inlineMethod: Refactoring = {
  name: "inline-method",
  kind: "refactor.inline",
  offer({ node, declaration, model }) {
    const call = isSimpleName(node) ? callThrough(node) : undefined;
    const symbol = call ? model.symbolOf(call) : declaration && model.declaredSymbol(declaration);
    const callee = symbol && calleeOf(symbol.definition, model);
    if (!callee) return [];
    const { name } = callee.method;
    const isCalled = call !== undefined || namesIn(model.tree, cluesForNames([name])).length > 0;
    const isWorthDeleting = isCalled && implementedMembers(callee.method).length === 0;
    return [
      ...(call ? [{ title: `Inline this call of '${name}'`, plan: () => plansFor(callee, [{ call, model }]) }] : []),
      ...(isWorthDeleting
        ? [{ variant: "all", title: `Inline every call of '${name}', and delete it`, plan: () => inliningAll(callee) }]
        : []),
    ];
  },
};

function callThrough(name: SyntaxNode): InvocationExpressionSyntax | undefined {
  const head = standaloneOf(name);
  return head.parent?.kind === SyntaxKind.InvocationExpression && head.parent.expression === head ? head.parent : undefined;
}

const TIED_TO_METHOD = [
  SyntaxKind.YieldReturnStatement,
  SyntaxKind.YieldBreakStatement,
  SyntaxKind.LabeledStatement,
  SyntaxKind.StackAllocArrayCreationExpression,
  SyntaxKind.ImplicitStackAllocArrayCreationExpression,
  SyntaxKind.LocalFunctionStatement,
  SyntaxKind.BaseExpression,
];

/** Undefined unless the method is sure to be the one that runs, and only its last statement returns. */
function calleeOf(method: CodeSymbol, { compilation }: SemanticModel): Callee | undefined {
  const declaration = method.declarations.at(0);
  if (
    method.kind !== SymbolKind.Method ||
    (declaration?.kind !== SyntaxKind.MethodDeclaration && declaration?.kind !== SyntaxKind.LocalFunctionStatement)
  )
    return undefined;
  const isSpecial =
    method.has(Flags.Async | Flags.Partial | Flags.VarArg) || method.refKind !== RefKind.None || method.isExtensionBlockMember;
  const code = declaration.body ?? declaration.expressionBody?.expression;
  const document = compilation.project.solution.documentOf(treeOf(declaration));
  if (isSpecial || isOverridable(method) || declaration.attributeLists.length > 0 || method.name === "Main" || !code || !document)
    return undefined;
  const statements = code.kind === SyntaxKind.Block ? code.statements : [];
  const last = statements.at(-1);
  const returns = nodesWithin(
    code,
    ({ kind }) => kind === SyntaxKind.ReturnStatement,
    (node) => !isFunction(node),
  );
  const isRecursive = namesWithin(code).some(
    ({ identifier }) =>
      identifier.text === declaringToken(declaration)!.text && document.model.symbolOf(identifier.parent!)?.definition === method,
  );
  const isTied = nodesWithin(code, (node) => TIED_TO_METHOD.includes(node.kind) || isNameOf(node)).length > 0;
  if (returns.some((each) => each !== last) || isRecursive || isTied || holdsDirective(document.tree, declaration)) return undefined;
  const result = code.kind !== SyntaxKind.Block ? code : last?.kind === SyntaxKind.ReturnStatement ? last.expression : undefined;
  if ((!result && !method.type.isVoid) || result?.kind === SyntaxKind.ThrowExpression) return undefined;
  return { method, declaration, code, statements: returns.length > 0 ? statements.slice(0, -1) : statements, result, document };
}

interface Call {
  readonly call: InvocationExpressionSyntax;
  readonly model: SemanticModel;
}

/** First with the arguments in place of the parameters wherever that is safe, then with a local for each. */
function plansFor(callee: Callee, calls: readonly Call[], more: readonly FileEdit[] = [], caution?: string): Plan[] | string {
  const planWith = (prefersLocals: boolean): Plan | string => {
    const names = new Set<string>();
    const edits = [...more];
    let risk = caution;
    for (const { call, model } of calls) {
      const inliner = new CallInliner(callee, call, model, names, prefersLocals);
      const own = inliner.plan();
      if (typeof own === "string") return `${placeOf({ model, site: call })}, ${own}.`;
      edits.push(...inFile(model.tree.path, own));
      risk ??= inliner.caution;
    }
    return { edits, copies: [callee.code], dropsComments: more.length > 0, caution: risk };
  };
  const plans = [false, true].map(planWith);
  return typeof plans[0] === "string" ? plans[0] : plans.filter((plan) => typeof plan !== "string");
}

function inliningAll(callee: Callee): Plan[] | string {
  const { method, declaration, document } = callee;
  const { references, caution } = usesOf(method, document.model);
  const calls: Call[] = [];
  for (const reference of references.filter(({ site }) => treeOf(site) !== document.tree || !encloses(spanOfMember(declaration), site))) {
    const call = reference.isImplicit ? undefined : callThrough(reference.site.parent!);
    if (!call) return `${placeOf(reference)}, it is used without being called.`;
    calls.push({ call, model: reference.model });
  }
  if (calls.length === 0) return "Nothing calls it.";
  return plansFor(
    callee,
    calls,
    inFile(document.path, [removingDeclarations(spanOfMember(declaration), new CodeWriter(document))]),
    caution,
  );
}
