/** The colours that a grammar cannot know: what each name is, which contextual keywords are keywords, and what `#if` leaves out. */

import { OBSOLETE } from "../binding/lookup/uses";
import { kindNameOf } from "../semantics/kind-names";
import { type Occurrence, occurrencesIn } from "../semantics/occurrences";
import type { SemanticModel } from "../semantics/semantic-model";
import { Flags, LocalKind, MethodKind, SymbolKind } from "../symbols/kinds";
import { NONE } from "../symbols/symbol";
import { SyntaxKind } from "../syntax/kind";
import { forEachChildOrToken, isToken, walk } from "../syntax/navigation";
import type { SyntaxToken } from "../syntax/nodes";
import { isContextualKeyword } from "../syntax/token-text";
import type { SyntaxTree } from "../syntax/tree";
import type { TextSpan } from "../text/source-text";
import { SEMANTIC_TOKEN_MODIFIERS, type SemanticTokenModifier, type SemanticTokenType } from "./semantic-token-legend";

export interface SemanticToken extends TextSpan {
  readonly type: SemanticTokenType;
  readonly modifiers: readonly SemanticTokenModifier[];
}

/** In the order of the text. None spans more than a line. */
export function semanticTokensIn(model: SemanticModel, span: TextSpan = { start: 0, end: model.tree.text.length }): SemanticToken[] {
  const names = new Map(occurrencesIn(model, span).map((occurrence) => [occurrence.token, occurrence]));
  const tokens = [...names.values()].map(tokenOf);
  walk(model.tree.root, (node) => {
    if (node.start > span.end || node.end < span.start) return false;
    forEachChildOrToken(node, (child) => {
      if (isToken(child) && !names.has(child) && actsAsKeyword(child, model))
        tokens.push({ start: child.start, end: child.end, type: "keyword", modifiers: NONE });
    });
  });
  const touching = [...tokens, ...excludedLines(model.tree)].filter(({ start, end }) => end > span.start && start < span.end);
  return touching.sort((left, right) => left.start - right.start);
}

function tokenOf({ token, symbol, role }: Occurrence): SemanticToken {
  const shown =
    symbol.kind === SymbolKind.Method && (symbol.name.startsWith(".") || symbol.methodKind === MethodKind.Destructor)
      ? symbol.containingType!
      : symbol;
  const isConstant = shown.has(Flags.Const) || (shown.kind === SymbolKind.Local && shown.localKind === LocalKind.Constant);
  const holds: Record<SemanticTokenModifier, boolean> = {
    declaration: role === "declaration",
    static: shown.isStatic && shown.kind !== SymbolKind.Namespace,
    readonly: isConstant || (shown.kind === SymbolKind.Field && shown.has(Flags.ReadOnly)),
    abstract: shown.has(Flags.Abstract) && !(shown.kind === SymbolKind.NamedType && shown.isInterface),
    async: shown.has(Flags.Async),
    deprecated: symbol.findAttribute(OBSOLETE) !== undefined,
    modification: role === "write" || role === "readwrite",
    defaultLibrary:
      shown.kind !== SymbolKind.Namespace &&
      shown.assembly?.lifetime === shown.assembly?.core.object.lifetime &&
      shown.locations.length === 0,
  };
  return {
    start: token.start,
    end: token.end,
    type: TYPES[kindNameOf(shown)] ?? "type",
    modifiers: SEMANTIC_TOKEN_MODIFIERS.filter((modifier) => holds[modifier]),
  };
}

const TYPES: Readonly<Record<string, SemanticTokenType | undefined>> = {
  namespace: "namespace",
  class: "class",
  record: "class",
  struct: "struct",
  interface: "interface",
  enum: "enum",
  typeParameter: "typeParameter",
  method: "method",
  extensionMethod: "method",
  localFunction: "function",
  constructor: "class" as const,
  property: "property",
  field: "field",
  constant: "field",
  enumMember: "enumMember",
  event: "event",
  parameter: "parameter",
  local: "variable",
  rangeVariable: "variable",
  label: "label",
};

const KEYWORDS_PARSED_AS_NAMES = /^(?:var|dynamic|nint|nuint|nameof|notnull|unmanaged|global)$/;

/** For a token that names no symbol. */
function actsAsKeyword(token: SyntaxToken, model: SemanticModel): boolean {
  if (token.kind !== SyntaxKind.IdentifierToken) return isContextualKeyword(token.kind) && !token.isMissing;
  return KEYWORDS_PARSED_AS_NAMES.test(token.text) && (token.text === "var" || model.symbolInfo(token.parent!).reason === undefined);
}

function excludedLines({ source, notes }: SyntaxTree): SemanticToken[] {
  const tokens: SemanticToken[] = [];
  for (const { start, end } of notes.disabledSpans) {
    for (let line = source.lineOf(start); line < source.lineCount && source.lineStart(line) < end; line++) {
      const piece = { start: Math.max(start, source.lineStart(line)), end: Math.min(end, source.lineEnd(line)) };
      if (piece.end > piece.start) tokens.push({ ...piece, type: "comment", modifiers: NONE });
    }
  }
  return tokens;
}
