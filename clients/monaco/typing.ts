/** Help while typing: completion, signatures, hover and formatting. */

import type * as Monaco from "monaco-editor";
import type { Answer, Request } from "../typescript/wire";
import type { Documents, Model } from "./documents";

type Item = Answer<"completions">["items"][number];

const ITEM_KINDS: Partial<Record<Item["kind"], keyof typeof Monaco.languages.CompletionItemKind>> = {
  namespace: "Module",
  class: "Class",
  record: "Class",
  delegate: "Class",
  struct: "Struct",
  interface: "Interface",
  enum: "Enum",
  typeParameter: "TypeParameter",
  method: "Method",
  extensionMethod: "Method",
  localFunction: "Function",
  constructor: "Constructor",
  operator: "Operator",
  property: "Property",
  indexer: "Property",
  field: "Field",
  constant: "Constant",
  enumMember: "EnumMember",
  event: "Event",
  keyword: "Keyword",
  snippet: "Snippet",
} as const;

const RAZOR_TRIGGERS = ["@", "<"];

const markdown = (value: string | undefined): Monaco.IMarkdownString | undefined => (value ? { value } : undefined);

export function registerCompletion(documents: Documents): Monaco.IDisposable {
  const { languages } = documents.monaco;
  const origins = new WeakMap<object, { model: Model; request: Omit<Request<"completion-details">, "path"> }>();
  return languages.registerCompletionItemProvider(documents.selector, {
    triggerCharacters: [".", ...RAZOR_TRIGGERS],
    async provideCompletionItems(model, at, { triggerCharacter = "" }, token) {
      if (RAZOR_TRIGGERS.includes(triggerCharacter) && !/\.(?:razor|cshtml)$/i.test(model.uri.path)) return undefined;
      const position = documents.position(model, at);
      const answer = await documents.ask("completions", model, { position, includeUnimported: true }, token);
      if (!answer) return undefined;
      const replace = documents.range(model, answer.range);
      const range = { replace, insert: replace.setEndPosition(at.lineNumber, at.column) };
      const suggestions = answer.items.map(({ label, kind, insertText, namespace, additionalEdits, deprecated }, index) => {
        const suggestion: Monaco.languages.CompletionItem = {
          label: { label, description: namespace },
          kind: languages.CompletionItemKind[ITEM_KINDS[kind] ?? "Variable"],
          insertText: insertText ?? label,
          range,
          sortText: String(index).padStart(5, "0"),
          tags: deprecated ? [languages.CompletionItemTag.Deprecated] : undefined,
          additionalTextEdits: additionalEdits && documents.edits(model, additionalEdits),
        };
        origins.set(suggestion, { model, request: { position, label, namespace } });
        return suggestion;
      });
      return { suggestions, incomplete: answer.isIncomplete };
    },
    async resolveCompletionItem(item, token) {
      const origin = origins.get(item);
      const details = origin && (await documents.ask("completion-details", origin.model, origin.request, token));
      const first = details?.overloads.at(0);
      return { ...item, detail: first?.signature, documentation: markdown(first?.documentation?.summary) };
    },
  });
}

export function registerSignatureHelp(documents: Documents): Monaco.IDisposable {
  return documents.monaco.languages.registerSignatureHelpProvider(documents.selector, {
    signatureHelpTriggerCharacters: ["(", ",", "["],
    signatureHelpRetriggerCharacters: [")", "]"],
    async provideSignatureHelp(model, at, token) {
      const answer = await documents.ask("signature-help", model, { position: documents.position(model, at) }, token);
      if (!answer?.signatures.length) return undefined;
      const signatures = answer.signatures.map(({ label, documentation, parameters, activeParameter }) => ({
        label,
        documentation: markdown(documentation),
        activeParameter: activeParameter ?? parameters.length,
        parameters: parameters.map(({ start, end, documentation: about }) => ({
          label: [start, end] as [number, number],
          documentation: markdown(about),
        })),
      }));
      return { value: { signatures, activeSignature: answer.activeSignature ?? 0, activeParameter: 0 }, dispose() {} };
    },
  });
}

export function registerHover(documents: Documents): Monaco.IDisposable {
  return documents.monaco.languages.registerHoverProvider(documents.selector, {
    async provideHover(model, at, token) {
      const hover = (await documents.ask("hover", model, { position: documents.position(model, at) }, token))?.hover;
      return hover && { range: documents.range(model, hover.range), contents: [{ value: hover.markdown }] };
    },
  });
}

export function registerFormatting(documents: Documents): Monaco.IDisposable {
  return documents.monaco.languages.registerDocumentRangeFormattingEditProvider(documents.selector, {
    async provideDocumentRangeFormattingEdits(model, range, { tabSize, insertSpaces }, token) {
      const defaults = { indent_size: String(tabSize), indent_style: insertSpaces ? "space" : "tab" };
      const answer = await documents.ask("format", model, { range: documents.span(model, range), defaults }, token);
      return answer && documents.edits(model, answer.edits);
    },
  });
}
