/** Completion that writes a whole member: after `partial`, and after the interface's name in an explicit implementation. */

import { accessorsOf } from "../../symbols/inheritance";
import { Flags, MethodKind, SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { isMemberDeclaration, isTypeDeclaration } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { findAncestor, nextToken } from "../../syntax/navigation";
import type { TypeDeclarationSyntax } from "../../syntax/nodes";
import { textOf } from "../../syntax/tree";
import { notImplementedIn, scopeWithin } from "../editing/naming";
import { SignatureWriter } from "../editing/signature-writer";
import type { Caret } from "./caret";
import type { Receiver } from "./members";
import type { Offers } from "./offers";

const SCORE = 20;

const BEFORE_PARTIAL =
  /(?:\b(?:public|private|protected|internal|static|async|unsafe|override|virtual|sealed)\s+)*\bpartial\s+(?:void\s+)?$/;

/** The partial methods of the type that have no body yet. */
export function offerPartialMethods(caret: Caret, offers: Offers): void {
  if (caret.before?.text !== "partial" && caret.before?.kind !== SyntaxKind.VoidKeyword && caret.before?.kind !== SyntaxKind.PartialKeyword)
    return;
  const written = BEFORE_PARTIAL.exec(caret.model.tree.text.slice(Math.max(0, caret.wordStart - 100), caret.wordStart))?.[0];
  const holder = written && findAncestor(caret.before, isTypeDeclaration);
  const type = holder && caret.model.declaredSymbol(holder);
  if (!holder || !type || type.kind !== SymbolKind.NamedType) return;
  const scope = scopeWithin(holder, caret.model);
  const signatures = new SignatureWriter(scope, holder);
  type.members().forEach((method, index) => {
    const [syntax, other] = method.declarations;
    if (method.kind !== SymbolKind.Method || !method.has(Flags.Partial) || other || syntax?.kind !== SyntaxKind.MethodDeclaration) return;
    if (syntax.body || syntax.expressionBody || syntax.parameterList.openParenToken.isMissing) return;
    const modifiers = [...(/\basync\b/.test(written) ? ["async"] : []), ...syntax.modifiers.map(textOf)].join(" ");
    const name = `${textOf(syntax.identifier)}${signatures.typeParameters(method.typeParameters)}`;
    const head = `${modifiers} ${signatures.typeOf(method)} ${name}(${signatures.parameters(method, "explicit")})${signatures.constraints(method.typeParameters)}`;
    offerMember(
      method,
      index,
      [head],
      [method.type.isVoid ? "" : `${notImplementedIn(scope)};`],
      caret.wordStart - written.length,
      caret,
      offers,
    );
  });
}

/** Answers whether the name before the dot is that of an interface of the type, at the start of a member that has nothing more yet. */
export function offerExplicitImplementations({ syntax, access }: Receiver, caret: Caret, offers: Offers): boolean {
  if (access.kind !== SyntaxKind.ExplicitInterfaceSpecifier && access.kind !== SyntaxKind.QualifiedName) return false;
  const member = access.parent?.kind === SyntaxKind.VariableDeclaration ? access.parent.parent : access.parent;
  const holder = member?.parent;
  const hasRest = /^\w*\s*(?:[(<[]|=>|\{)/.test(caret.model.tree.text.slice(caret.position, caret.position + 200));
  if (!member || !isMemberDeclaration(member) || !holder || !isTypeDeclaration(holder) || hasRest) return false;
  const contract = caret.model.symbolOf(syntax);
  const type = caret.model.declaredSymbol(holder) as NamedTypeSymbol;
  if (contract?.kind !== SymbolKind.NamedType || !type.allInterfaces.includes(contract)) return false;
  const start = ("attributeLists" in member && member.attributeLists.length > 0 ? nextToken(member.attributeLists.at(-1)!)! : member).start;
  contract.members().forEach((each, index) => {
    const isNamed = each.kind !== SymbolKind.Method || each.methodKind === MethodKind.Ordinary;
    if (isNamed && each.has(Flags.Abstract | Flags.Virtual)) offerExplicit(each, index, holder, start, caret, offers);
  });
  return true;
}

function offerExplicit(
  member: MemberSymbol,
  index: number,
  holder: TypeDeclarationSyntax,
  start: number,
  caret: Caret,
  offers: Offers,
): void {
  const scope = scopeWithin(holder, caret.model);
  const signatures = new SignatureWriter(scope, holder);
  const failure = `${notImplementedIn(scope)};`;
  const body =
    member.kind === SymbolKind.Method
      ? [failure]
      : accessorsOf(member).map((each) => `${signatures.accessor(each, "explicit")} => ${failure}`);
  offerMember(member, index, signatures.head(member, "explicit"), body, start, caret, offers);
}

/** The item replaces all that was typed of the member, from `start` on. */
function offerMember(
  member: MemberSymbol,
  index: number,
  head: readonly string[],
  body: readonly string[],
  start: number,
  caret: Caret,
  offers: Offers,
): void {
  const { source, text } = caret.model.tree;
  const indentation = /^[ \t]*/.exec(source.lineText(source.lineOf(start)))![0];
  const step = indentation.includes("\t") ? "\t" : "    ";
  const lines = [...head, "{", ...body.map((line) => step + line), "}"];
  offers.addSymbol(member, () => SCORE, {
    label: member.has(Flags.Indexer) ? "this" : member.name,
    key: String(index),
    insertText: lines.join((/\r\n?|\n/.exec(text)?.[0] ?? "\n") + indentation),
    edits: [{ start, end: caret.wordStart, newText: "" }],
  });
}
