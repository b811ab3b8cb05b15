/** Fixes for a name that is not found: a `using`, a project reference, a qualifier, or another spelling. */

import { withoutAttributeSuffix } from "../../../binding/declarations/attributes/attributes";
import { similarNames, unimportedExtensions } from "../../../binding/lookup/suggestions";
import { typesBelow } from "../../../semantics/inspection/facts";
import { isInTypeContext, standaloneOf } from "../../../syntax/name-syntax";
import type { Project } from "../../../semantics/project";
import { escapeName } from "../../../symbols/display/display-types";
import { SymbolKind } from "../../../symbols/kinds";
import type { MemberSymbol } from "../../../symbols/members";
import type { NamedTypeSymbol } from "../../../symbols/named-type";
import { NONE } from "../../../symbols/symbol";
import { SyntaxKind } from "../../../syntax/kind";
import { inserting, replacing } from "../../editing/edit-set";
import type { ActionContext, Fixer, Plan } from "../action";
import {
  ARGUMENT_MISFITS,
  arityOfName,
  calledNameOf,
  containerOfName,
  importing,
  MAX_CANDIDATES,
  MEMBER_NOT_FOUND,
  NAME_NOT_FOUND,
  nameIn,
  typesCalled,
} from "../names";
import type { SimpleNameSyntax } from "../../../syntax/nodes";

const WRONG_NAMESAKE = ["CS0305", "CS0308", "CS0616"];

function typesMeantBy(context: ActionContext): NamedTypeSymbol[] {
  const name = nameIn(context);
  if (!name || standaloneOf(name) !== name) return [];
  return typesCalled(name.identifier.text, arityOfName(name), name.parent!.kind === SyntaxKind.Attribute, context.scope);
}

/** The methods that `foreach` and a deconstruction look for, by the error for their absence. */
const PATTERN_METHODS = new Map([
  ["CS1579", "GetEnumerator"],
  ["CS8411", "GetAsyncEnumerator"],
  ["CS8129", "Deconstruct"],
]);

/** An extension of the same name may be in scope already, so that the call fails for its arguments. */
function extensionsMeantBy(context: ActionContext, code: string): MemberSymbol[] {
  const { model, node, scope } = context;
  const name = ARGUMENT_MISFITS.includes(code) ? calledNameOf(context) : nameIn(context);
  const unspelled = PATTERN_METHODS.get(code);
  const receiver = unspelled ? model.typeInfo(node).type : name && containerOfName(name, model);
  return receiver && receiver.kind !== SymbolKind.Namespace
    ? unimportedExtensions(unspelled ?? name!.identifier.text, receiver, scope)
    : [];
}

export const addUsing: Fixer = {
  name: "add-using",
  codes: [
    ...NAME_NOT_FOUND,
    ...MEMBER_NOT_FOUND,
    ...WRONG_NAMESAKE,
    ...ARGUMENT_MISFITS,
    ...PATTERN_METHODS.keys(),
    "CS0411",
    "CS1501",
    "CS1929",
    "CS1935",
    "CS7036",
  ],
  resolvesName: true,
  offer(context, { code }) {
    const isOfType = NAME_NOT_FOUND.includes(code) || WRONG_NAMESAKE.includes(code);
    const symbols = isOfType ? typesMeantBy(context) : extensionsMeantBy(context, code);
    const namespaces = code === "CS1935" ? ["System.Linq"] : symbols.map((symbol) => symbol.containingNamespace!.fullName);
    return [...new Set(namespaces)].slice(0, MAX_CANDIDATES).map((namespace) => ({
      variant: namespace,
      title: `Add 'using ${namespace};'`,
      plan: () => importing(context, namespace),
    }));
  },
};

export const qualify: Fixer = {
  name: "qualify",
  codes: [...NAME_NOT_FOUND, ...WRONG_NAMESAKE, "CS0104"],
  resolvesName: true,
  offer: (context) =>
    typesMeantBy(context).map((type) => {
      const namespace = type.containingNamespace!.fullName.split(".").map(escapeName).join(".");
      const name = nameIn(context)!;
      return {
        variant: namespace,
        title: `Write '${namespace}.${name.identifier.text}'`,
        plan: () => ["", "global::"].map((root) => ({ edits: [inserting(name.start, `${root}${namespace}.`)] })),
      };
    }),
};

export const addProjectReference: Fixer = {
  name: "add-project-reference",
  codes: [...NAME_NOT_FOUND, "CS0234"],
  resolvesName: true,
  guesses: true,
  offer(context) {
    const { project } = context.document;
    const name = nameIn(context);
    const declarer = name && project.findUnreferencedDeclarer(name.identifier.text, arityOfName(name));
    if (!declarer || dependsOn(declarer, project)) return [];
    const addedReference = { to: project.name, project: declarer.name };
    const plan = (): Plan[] => {
      const types = typesBelow(declarer.compilation.assembly.globalNamespace).filter((type) => type.name === name.identifier.text);
      const namespaces = types
        .map((type) => type.containingNamespace!.fullName)
        .filter(Boolean)
        .slice(0, MAX_CANDIDATES);
      const plans = [{ edits: NONE }, ...namespaces.map((namespace) => importing(context, namespace))];
      return plans.map((each) => ({ ...each, addedReference, affects: [context.tree.root] }));
    };
    return [{ variant: declarer.name, title: `Add a reference to the project '${declarer.name}'`, plan }];
  },
};

function dependsOn(project: Project, target: Project): boolean {
  const reached = new Set([project]);
  for (const each of reached) for (const dependency of each.dependencies) reached.add(dependency);
  return reached.has(target);
}

const MAX_SPELLINGS = 3;

const TYPE_KEYWORDS = "var string int bool void object double long decimal float char byte short uint ulong ushort sbyte dynamic".split(
  " ",
);
const CALLED_KEYWORDS = ["nameof", "typeof", "sizeof"];

/** A misspelt keyword is read as a name: `nameoff(x)`, `strng s`. */
function keywordsFor(name: SimpleNameSyntax): readonly string[] {
  if (standaloneOf(name) !== name || name.kind !== SyntaxKind.IdentifierName) return NONE;
  return name.parent!.kind === SyntaxKind.InvocationExpression ? CALLED_KEYWORDS : isInTypeContext(name) ? TYPE_KEYWORDS : NONE;
}

export const fixSpelling: Fixer = {
  name: "fix-spelling",
  codes: [...NAME_NOT_FOUND, ...MEMBER_NOT_FOUND, "CS0234", "CS0426"],
  resolvesName: true,
  offer(context, { code }) {
    const name = nameIn(context);
    if (!name) return [];
    const use = code === "CS1061" ? "instance" : isInTypeContext(standaloneOf(name)) ? "type" : "expression";
    const suffix =
      standaloneOf(name).parent!.kind === SyntaxKind.Attribute && !name.identifier.text.endsWith("Attribute") ? "Attribute" : "";
    const keywords = keywordsFor(name);
    return similarNames(name.identifier.text + suffix, containerOfName(name, context.model), use, context.scope, keywords)
      .slice(0, MAX_SPELLINGS)
      .map((similar) => (suffix ? withoutAttributeSuffix(similar) : similar))
      .map((similar) => ({
        variant: similar,
        title: `Change '${name.identifier.text}' to '${similar}'`,
        plan: () => ({ edits: [replacing(name.identifier, keywords.includes(similar) ? similar : escapeName(similar))] }),
      }));
  },
};
