/** Answers `source` and `edit-member`. */

import type { editMemberQuery, sourceQuery } from "../../openapi/queries/source";
import { documentationOf } from "../../src/ide/documentation";
import { EditSet, type FileSpan, fileSpanOf } from "../../src/ide/editing/edit-set";
import { memberEdit, spanWithComments, wholeDeclarationOf } from "../../src/ide/editing/member-edits";
import { declarationViewOf } from "../../src/ide/navigation/declaration-view";
import type { FoundSymbol } from "../../src/semantics/symbol-lookup";
import { displaySignature } from "../../src/symbols/display/display";
import { Flags, SymbolKind } from "../../src/symbols/kinds";
import { isTypeDeclaration } from "../../src/syntax/facts";
import type { SyntaxNode } from "../../src/syntax/nodes";
import { treeOf } from "../../src/syntax/tree";
import { isRazorPath } from "../generation/generated";
import { Refusal } from "../refusal";
import type { Handler, QueryContext } from "./context";
import { describeDocumentation, documentationSourceOf } from "./wire/documentation";
import { describeEdits } from "./wire/edits";
import type { Places } from "./wire/places";
import { describeSymbol, subjectOf, type SymbolRequest } from "./wire/symbols";

export const source: Handler<typeof sourceQuery> = (request, context) => {
  const { places } = context;
  const symbol = requiredSubject(request, context).symbol.definition;
  const declarations = (symbol.kind === SymbolKind.Namespace ? [] : symbol.declarations).flatMap((node) => {
    const span = fileDeclaring(node, places) ?? places.originOf({ path: treeOf(node).path, ...spanWithComments(wholeDeclarationOf(node)) });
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
  const { places } = context;
  if ((code.trim() === "") !== (action === "remove")) throw new Refusal("invalid-request", "Give 'code' for every action but 'remove'.");
  const found = requiredSubject(request, context);
  const refuse = (reason: string) => new Refusal("action-not-applicable", `'${String(found.symbol)}' cannot be edited so. ${reason}`);
  const nodes = writtenDeclarationsOf(found, request.path, context);
  const page = nodes.length === 0 ? found.symbol.definition.declarations.find((node) => fileDeclaring(node, places)) : undefined;
  const last =
    page && isTypeDeclaration(page) && action === "append"
      ? page.members.findLast((member) => places.originOf(fileSpanOf(member)))
      : undefined;
  if (page && !last) throw refuse(`It is the whole file '${fileDeclaring(page, places)!.path}': edit that as text.`);
  const node = last ?? nodes.at(0);
  if (!node) throw refuse("Nobody wrote its declaration here.");
  const { path } = treeOf(node);
  if (nodes.length > 1 && (action === "replace" || action === "remove"))
    throw refuse(`It has parts in ${nodes.map((part) => treeOf(part).path).join(", ")}. Name one file in 'path'.`);
  const edit = memberEdit(context.solution.document(path)!, node, last ? "insertAfter" : action, code);
  if (typeof edit === "string") throw refuse(edit);
  const edits = places.editsInOrigins(new EditSet([{ ...edit, path }]));
  if (!edits) throw refuse("It would change code that a generator makes.");
  return { changes: describeEdits(edits, places) };
};

/** A Razor file as a whole declares its class, whose name is written nowhere. */
function fileDeclaring(node: SyntaxNode, places: Places): FileSpan | undefined {
  const name = isTypeDeclaration(node) && "identifier" in node ? places.originOf(fileSpanOf(node.identifier)) : undefined;
  return name && isRazorPath(name.path) && name.end === 0 ? { ...name, end: places.sourceOf(name.path).text.length } : undefined;
}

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
