/** Answers `source` and `edit-member`. */

import type { editMemberQuery, sourceQuery } from "../../openapi/queries/source";
import { documentationOf } from "../../src/ide/documentation";
import { EditSet } from "../../src/ide/editing/edit-set";
import { memberEdit, spanWithComments, wholeDeclarationOf } from "../../src/ide/editing/member-edits";
import { declarationViewOf } from "../../src/ide/navigation/declaration-view";
import type { FoundSymbol } from "../../src/semantics/symbol-lookup";
import { displaySignature } from "../../src/symbols/display";
import { Flags, SymbolKind } from "../../src/symbols/kinds";
import type { SyntaxNode } from "../../src/syntax/nodes";
import { treeOf } from "../../src/syntax/tree";
import { Refusal } from "../refusal";
import type { Handler, QueryContext } from "./context";
import { describeDocumentation, documentationSourceOf } from "./documentation";
import { describeEdits } from "./edits";
import { describeSymbol, subjectOf, type SymbolRequest } from "./symbols";

export const source: Handler<typeof sourceQuery> = (request, context) => {
  const { places } = context;
  const symbol = requiredSubject(request, context).symbol.definition;
  const declarations = (symbol.kind === SymbolKind.Namespace ? [] : symbol.declarations).flatMap((node) => {
    const span = places.originOf({ path: treeOf(node).path, ...spanWithComments(wholeDeclarationOf(node)) });
    return span && !places.isHidden(node)
      ? { ...places.locationOfWritten(span), text: places.sourceOf(span.path).text.slice(span.start, span.end) }
      : [];
  });
  const isLibraryType = symbol.kind === SymbolKind.NamedType && symbol.locations.length === 0;
  return {
    symbol: describeSymbol(symbol),
    signature: displaySignature(symbol),
    documentation: describeDocumentation(documentationOf(symbol, documentationSourceOf(context))),
    declarations,
    view: isLibraryType ? declarationViewOf(symbol, documentationSourceOf(context))?.text : undefined,
  };
};

export const editMember: Handler<typeof editMemberQuery> = (request, context) => {
  const { action, code = "" } = request;
  if ((code.trim() === "") !== (action === "remove")) throw new Refusal("invalid-request", "Give 'code' for every action but 'remove'.");
  const found = requiredSubject(request, context);
  const refuse = (reason: string) => new Refusal("action-not-applicable", `'${String(found.symbol)}' cannot be edited so. ${reason}`);
  const nodes = writtenDeclarationsOf(found, request.path, context);
  if (nodes.length === 0) throw refuse("Nobody wrote its declaration here.");
  const { path } = treeOf(nodes[0]);
  if (nodes.length > 1 && (action === "replace" || action === "remove"))
    throw refuse(`It has parts in ${nodes.map((node) => treeOf(node).path).join(", ")}. Name one file in 'path'.`);
  const edit = memberEdit(context.solution.document(path)!, nodes[0], action, code);
  if (typeof edit === "string") throw refuse(edit);
  const edits = context.places.editsInOrigins(new EditSet([{ ...edit, path }]));
  if (!edits) throw refuse("It would change code that a generator makes.");
  return { changes: describeEdits(edits, context.places) };
};

/** Of a partial one, only the parts in `path` if it has any there. */
function writtenDeclarationsOf({ symbol: { definition } }: FoundSymbol, path: string | undefined, { places }: QueryContext): SyntaxNode[] {
  const originOf = (node: SyntaxNode) => places.originOf({ path: treeOf(node).path, start: node.start, end: node.end });
  const written = definition.has(Flags.Implicit) ? [] : definition.declarations.filter((node) => originOf(node) && !places.isHidden(node));
  const here = written.filter((node) => originOf(node)!.path === path);
  return here.length > 0 ? here : written;
}

function requiredSubject(request: SymbolRequest, context: QueryContext): FoundSymbol {
  const found = subjectOf(request, context);
  if (!found) throw new Refusal("symbol-not-found", "Nothing at this position declares or names a symbol.");
  return found;
}
