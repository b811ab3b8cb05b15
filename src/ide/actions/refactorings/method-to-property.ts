/** Turns a method without parameters into a property, with its overrides and implementations, and its calls into reads. */

import { Targets, validTargetsOf } from "../../../binding/declarations/attributes/attribute-usage";
import { lookupName } from "../../../binding/lookup/names";
import { LookupFlags } from "../../../binding/lookup/result";
import { DISCARD } from "../../../diagnostics/diagnostic";
import { accessIn, standaloneOf } from "../../../syntax/name-syntax";
import type { SemanticModel } from "../../../semantics/semantic-model";
import type { Document, Solution } from "../../../semantics/solution";
import { Flags, SymbolKind } from "../../../symbols/kinds";
import type { MethodSymbol } from "../../../symbols/members";
import { type CodeSymbol, NONE } from "../../../symbols/symbol";
import { isMemberDeclaration } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import type { AttributeSyntax, MethodDeclarationSyntax, SyntaxNode } from "../../../syntax/nodes";
import { textOf, treeOf } from "../../../syntax/tree";
import type { TextEdit } from "../../../text/source-text";
import { CodeWriter, surrounded } from "../../editing/code-writer";
import { distinctEdits, encloses, type FileEdit, inserting, replacing } from "../../editing/edit-set";
import { namesWithin } from "../../editing/expressions";
import { headOf } from "../../editing/placement";
import { baseMembersOf } from "../../references/family";
import { findReferences } from "../../references/find-references";
import type { Plan, Refactoring } from "../action";
import { isDiscarded } from "../values";

export const methodToProperty: Refactoring = {
  name: "method-to-property",
  kind: "refactor.rewrite",
  offer({ nodes, span, model, document }) {
    const declaration = nodes.find(isMemberDeclaration);
    if (
      declaration?.kind !== SyntaxKind.MethodDeclaration ||
      !encloses({ start: headOf(declaration), end: declaration.parameterList.end }, span)
    )
      return [];
    const method = model.declaredSymbol(declaration);
    if (method?.kind !== SymbolKind.Method || !canBeProperty(method) || !baseMembersOf(method).every(canBeProperty)) return [];
    return [{ title: `Turn '${declaration.identifier.text}' into a property`, plan: () => plan(method, document.solution) }];
  },
};

/** The language looks for methods of these names, as in `foreach` and `await`. */
const FOUND_BY_NAME = /^(?:Main|Get(?:Async)?Enumerator|MoveNext(?:Async)?|GetAwaiter|DisposeAsync|GetPinnableReference)$/;

function canBeProperty(method: CodeSymbol): boolean {
  if (method.kind !== SymbolKind.Method || method.parameters.length > 0 || method.arity > 0 || method.type.isVoid) return false;
  const isOverloaded = method.containingType!.membersNamed(method.name).length > 1;
  const isWritten = method.declarations.at(0)?.kind === SyntaxKind.MethodDeclaration;
  return isWritten && !isOverloaded && !method.has(Flags.Async | Flags.Partial | Flags.Extern) && !FOUND_BY_NAME.test(method.name);
}

function plan(method: MethodSymbol, solution: Solution): Plan | string {
  const { definitions, references } = findReferences(solution, method);
  const fixed = definitions.find((each) => !canBeProperty(each));
  if (fixed) return `'${String(fixed)}' would have to become a property too, and cannot.`;
  const edits: FileEdit[] = [];
  for (const { site, isImplicit, model } of references) {
    const reads = isImplicit ? undefined : reading(standaloneOf(site.parent!), model);
    if (!reads) return `In '${model.tree.path}', on line ${model.tree.source.lineOf(site.start) + 1}, it is needed as a method.`;
    edits.push(...reads.map((edit) => ({ ...edit, path: model.tree.path })));
  }
  for (const declaration of definitions.flatMap(({ declarations }) => declarations) as MethodDeclarationSyntax[]) {
    const document = solution.documentOf(treeOf(declaration))!;
    // In a property, `field` is a keyword.
    const keywords = namesWithin(declaration).filter((name) => textOf(name) === "field" && standaloneOf(name) === name);
    edits.push(...keywords.map(({ start }) => ({ ...inserting(start, "@"), path: document.path })));
    const isInBody = (edit: FileEdit): boolean =>
      edit.path === document.path && declaration.body !== undefined && encloses(declaration.body, edit);
    const own = declaring(declaration, distinctEdits(edits.filter(isInBody)), document).map((edit) => ({ ...edit, path: document.path }));
    edits.splice(0, edits.length, ...edits.filter((edit) => !isInBody(edit)), ...own);
  }
  return { edits: distinctEdits(edits) };
}

/** Undefined for a use as a delegate. */
function reading(use: SyntaxNode, model: SemanticModel): TextEdit[] | undefined {
  const parent = use.parent!;
  if (parent.kind === SyntaxKind.NameMemberCref) return parent.parameters ? [replacing(parent.parameters, "")] : [];
  if (parent.kind !== SyntaxKind.InvocationExpression) return accessIn(use) === "use" ? [] : undefined;
  let whole: SyntaxNode = parent;
  while (whole.parent!.kind === SyntaxKind.ConditionalAccessExpression && whole.parent.whenNotNull === whole) whole = whole.parent;
  const needsDiscard = isDiscarded(whole, model);
  if (needsDiscard && lookupName("_", 0, model.scopeOf(whole), LookupFlags.None, DISCARD).isViable) return undefined;
  const discard = needsDiscard ? [inserting(whole.start, "_ = ")] : NONE;
  return [...discard, replacing(parent.argumentList, "")];
}

/** `inner` are the edits of calls in its own body. Attributes that only a method can have, such as `MethodImpl`, go on the getter. */
function declaring(declaration: MethodDeclarationSyntax, inner: readonly TextEdit[], document: Document): TextEdit[] {
  const { attributeLists, parameterList, body, expressionBody, semicolonToken } = declaration;
  const writer = new CodeWriter(document);
  const moved = attributeLists.filter(
    (list) => list.target !== undefined || !list.attributes.every((each) => fitsProperty(each, document.model)),
  );
  const removals = [
    ...moved.map((list) => writer.removing(list)),
    replacing({ start: writer.beforeSpaces(parameterList.start), end: parameterList.end }, ""),
  ];
  const get = [...moved.map(textOf), "get"].join(" ");
  if (expressionBody)
    return moved.length === 0 ? removals : [...removals, inserting(expressionBody.start, `{ ${get} `), inserting(declaration.end, " }")];
  if (!body) return [...removals, replacing(semicolonToken!, ` { ${get}; }`)];
  const lines = writer.linesOf(body, inner);
  if (lines.length === 1) return [...removals, replacing(body, `{ ${get} ${lines[0]} }`)];
  const getter = writer.startsLine(body.start) ? [get, ...lines] : surrounded(`${get} `, lines, "");
  return [...removals, replacing(body, writer.join(["{", ...writer.indented(getter), "}"], writer.indentationAt(body.start)))];
}

function fitsProperty(attribute: AttributeSyntax, model: SemanticModel): boolean {
  const type = model.symbolOf(attribute)?.containingType;
  return !type || (validTargetsOf(type) & Targets.Property) !== 0;
}
