/** Fixes for a call with too many or too few arguments. */

import { lookupName } from "../../../binding/lookup/names";
import { LookupFlags } from "../../../binding/lookup/result";
import { DISCARD } from "../../../diagnostics/diagnostic";
import { escapeName } from "../../../symbols/display/display-types";
import { Flags, RefKind, SymbolKind } from "../../../symbols/kinds";
import type { MethodSymbol } from "../../../symbols/members";
import { NONE } from "../../../symbols/symbol";
import { isMemberDeclaration } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import type { ArgumentListSyntax, SyntaxNode } from "../../../syntax/nodes";
import { treeOf } from "../../../syntax/tree";
import { inserting } from "../../editing/edit-set";
import { SignatureWriter } from "../../editing/signature-writer";
import type { ActionContext, Fixer, NewParameter, Offer, Plan } from "../action";
import { changeableMethodOf } from "../refactorings/signatures/change-signature";
import { planSignature } from "../refactorings/signatures/signature-plan";
import { SignatureGuesser } from "./signature-guesser";

interface FailedCall {
  readonly call: SyntaxNode;
  readonly list: ArgumentListSyntax;
  readonly candidates: readonly MethodSymbol[];
}

function failedCallAt({ nodes, model }: ActionContext): FailedCall | undefined {
  for (const call of nodes.slice(0, 5)) {
    const list = "argumentList" in call && call.argumentList?.kind === SyntaxKind.ArgumentList ? call.argumentList : undefined;
    if (list) return { call, list, candidates: model.symbolInfo(call).candidates.filter((each) => each.kind === SymbolKind.Method) };
  }
  return undefined;
}

/** The parameters that the list is for: without the receiver of an extension method that is called on it. */
function parametersFor(method: MethodSymbol, { call }: FailedCall, { model }: ActionContext): MethodSymbol["parameters"] {
  const head = call.kind === SyntaxKind.InvocationExpression ? call.expression : undefined;
  const isOnType = head?.kind === SyntaxKind.SimpleMemberAccessExpression && model.symbolOf(head.expression)?.kind === SymbolKind.NamedType;
  return method.parameters.slice(Number(method.has(Flags.Extension) && !isOnType && head?.kind !== SyntaxKind.IdentifierName));
}

/** Other calls stay as they are, so where there are any the new parameters get defaults. */
function adding(method: MethodSymbol, declarations: readonly string[], { document }: ActionContext, exempt?: SyntaxNode): Plan[] {
  const { model } = document.solution.documentOf(treeOf(method.declarations[0]))!;
  const endings = [
    (each: string) => each,
    (each: string) => `${each} = default`,
    (each: string) => `${each.replace(/\??( \S+)$/, "?$1")} = null`,
  ];
  return endings.flatMap((ending) => {
    const added = declarations.map((each): NewParameter => ({ declaration: ending(each) }));
    const plan = planSignature(method.definition, [...method.parameters.keys(), ...added], model, exempt);
    return typeof plan === "string" ? [] : [plan];
  });
}

const MAX_OVERLOADS = 3;

export const addParameter: Fixer = {
  name: "add-parameter",
  codes: ["CS1501", "CS1729", "CS1739"],
  guesses: true,
  offer(context) {
    const failed = failedCallAt(context);
    const offering = (method: MethodSymbol, index: number): Offer[] => {
      const [declaration] = method.declarations;
      const document = declaration && !method.has(Flags.Implicit) ? context.document.solution.documentOf(treeOf(declaration)) : undefined;
      if (!document || !changeableMethodOf(declaration, document.model) || method.parameters.some(({ isParams }) => isParams)) return [];
      const parameters = parametersFor(method, failed!, context);
      const isExtra = failed!.list.arguments.map(({ nameColon }, place) =>
        nameColon ? !parameters.some(({ name }) => name === nameColon.name.identifier.text) : place >= parameters.length,
      );
      const plan = (): Plan[] => {
        const guesser = new SignatureGuesser(context, new SignatureWriter(document.model.typeScopeOf(declaration), declaration), "object");
        const taken = new Set(method.parameters.map(({ name }) => name));
        const extra = failed!.list.arguments.filter((_, place) => isExtra[place]);
        return adding(method, guesser.parametersOf(extra, taken), context, failed!.call);
      };
      return isExtra.includes(true)
        ? [{ variant: index > 0 ? String(index + 1) : undefined, title: `Add the parameter to '${String(method)}'`, plan }]
        : [];
    };
    return failed?.candidates.slice(0, MAX_OVERLOADS).flatMap(offering) ?? NONE;
  },
};

/** Passes the variable that has the parameter's name. Where there is none, the calling method gets such a parameter. */
export const addArgument: Fixer = {
  name: "add-argument",
  codes: ["CS7036"],
  guesses: true,
  offer(context, { diagnostic }) {
    const { model, scope, nodes } = context;
    const failed = failedCallAt(context);
    const method = failed?.candidates.find(({ parameters }) => parameters.some(({ name }) => name === diagnostic.args[0]));
    if (!failed || !method) return [];
    const given = failed.list.arguments;
    const named = given.flatMap(({ nameColon }) => nameColon?.name.identifier.text ?? NONE);
    const missing = parametersFor(method, failed, context)
      .slice(given.length - named.length)
      .filter(({ name, isOptional, isParams }) => !named.includes(name) && !isOptional && !isParams);
    if (missing.some(({ refKind }) => refKind !== RefKind.None)) return [];
    const written = missing.map(({ name }) => (named.length > 0 ? `${escapeName(name)}: ` : "") + escapeName(name));
    const passing = inserting(
      given.at(-1)?.end ?? failed.list.openParenToken.end,
      [...(given.length > 0 ? [""] : NONE), ...written].join(", "),
    );
    const absent = missing.filter(({ name }) => !lookupName(name, 0, scope, LookupFlags.None, DISCARD).isViable);
    const names = missing.map(({ name }) => `'${name}'`).join(", ");
    if (absent.length === 0) return [{ title: `Pass ${names}`, plan: () => ({ edits: [passing] }) }];
    const owner = nodes.find((node) => isMemberDeclaration(node) || node.kind === SyntaxKind.LocalFunctionStatement);
    const caller = owner && changeableMethodOf(owner, model);
    if (!caller) return [];
    const signatures = new SignatureWriter(scope, owner);
    const plan = (): Plan[] =>
      adding(
        caller,
        absent.map((each) => `${signatures.typeOf(each)} ${escapeName(each.name)}`),
        context,
      ).map((each) => ({ ...each, edits: [...each.edits, passing] }));
    return [{ title: `Take ${names} as a parameter, and pass it on`, plan }];
  },
};
