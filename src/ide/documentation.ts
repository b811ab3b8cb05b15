/** The documentation of a symbol as Markdown, from its doc comment or from its library's XML file. */

import { ListedGlobal } from "../binding/symbols/scripts/script-globals";
import type { SemanticModel } from "../semantics/semantic-model";
import type { Solution } from "../semantics/solution";
import { findSymbolById } from "../semantics/symbol-lookup";
import { displayMinimal } from "../symbols/display/display";
import { Flags, MethodKind, SpecialType, SymbolKind } from "../symbols/kinds";
import { isMember, sameSignature } from "../symbols/signatures";
import { type CodeSymbol, NONE } from "../symbols/symbol";
import { docCommentOf } from "../syntax/doc-comments";
import { SyntaxKind } from "../syntax/kind";
import type { XmlAttributeSyntax, XmlNodeSyntax } from "../syntax/nodes";
import { parse } from "../syntax/parse";
import { textOf, treeOf } from "../syntax/tree";
import { codeBlock, codeSpan, escapeMarkdown } from "./markdown";
import { baseMembersOf } from "./references/family";

export interface Documentation {
  readonly summary: string | undefined;
  readonly remarks: string | undefined;
  /** Also a property's `<value>`. */
  readonly returns: string | undefined;
  /** By name, type parameters among them. */
  readonly parameters: ReadonlyMap<string, string>;
  readonly exceptions: readonly { readonly type: string; readonly text: string }[];
}

export interface DocumentationSource {
  readonly solution: Solution;
  /** The XML of a symbol from metadata. */
  readonly libraryXml: (symbol: CodeSymbol) => string | undefined;
}

/** A parameter has what its member says of it. An override without a comment has that of what it overrides. */
export function documentationOf(symbol: CodeSymbol, source: DocumentationSource): Documentation | undefined {
  if (symbol instanceof ListedGlobal) return symbol.description ? { ...EMPTY, summary: escapeMarkdown(symbol.description) } : undefined;
  const owner = describedByOwner(symbol.definition);
  if (!owner) return readDocumentation(symbol.definition, source, new Set());
  const summary = readDocumentation(owner.definition, source, new Set())?.parameters.get(symbol.name);
  return summary ? { ...EMPTY, summary } : undefined;
}

const EMPTY: Documentation = { summary: undefined, remarks: undefined, returns: undefined, parameters: new Map(), exceptions: NONE };

function describedByOwner(symbol: CodeSymbol): CodeSymbol | undefined {
  if (symbol.kind === SymbolKind.Property && symbol.declarations.at(0)?.kind === SyntaxKind.Parameter) return symbol.container;
  return symbol.kind === SymbolKind.Parameter || symbol.kind === SymbolKind.TypeParameter ? symbol.container : undefined;
}

function readDocumentation(symbol: CodeSymbol, source: DocumentationSource, seen: Set<CodeSymbol>): Documentation | undefined {
  if (seen.has(symbol)) return undefined;
  seen.add(symbol);
  const comment = commentOf(symbol, source);
  const inheritance = comment?.content.find((node) => tagOf(node) === "inheritdoc");
  const own = comment && new Renderer(comment.model).sections(comment.content);
  if (own && !inheritance) return own;
  const named = inheritance && crefTarget(inheritance, comment?.model, source);
  for (const origin of named ? [named] : originsOf(symbol, inheritance !== undefined)) {
    const inherited = readDocumentation(origin.definition, source, seen);
    if (inherited) return own ? merged(own, inherited) : inherited;
  }
  return own;
}

/** Where the documentation comes from when a symbol has none of its own. Types inherit it only on request. */
function originsOf(symbol: CodeSymbol, isRequested: boolean): readonly CodeSymbol[] {
  if (symbol.kind === SymbolKind.NamedType)
    return isRequested ? [symbol.baseType ?? [], symbol.interfaces].flat().filter((base) => base.special !== SpecialType.Object) : NONE;
  if (!isMember(symbol) || !symbol.containingType) return NONE;
  if (symbol.kind !== SymbolKind.Method) return baseMembersOf(symbol);
  if (symbol.associated) return [symbol.associated];
  if (symbol.methodKind === MethodKind.DelegateInvoke) return [symbol.containingType];
  if (symbol.methodKind !== MethodKind.Constructor) return symbol.container === symbol.containingType ? baseMembersOf(symbol) : NONE;
  return isRequested ? (symbol.containingType.baseType?.constructors.filter((base) => sameSignature(base, symbol)) ?? NONE) : NONE;
}

function merged(own: Documentation, inherited: Documentation): Documentation {
  return {
    summary: own.summary ?? inherited.summary,
    remarks: own.remarks ?? inherited.remarks,
    returns: own.returns ?? inherited.returns,
    parameters: new Map([...inherited.parameters, ...own.parameters]),
    exceptions: [...own.exceptions, ...inherited.exceptions],
  };
}

interface Comment {
  readonly content: readonly XmlNodeSyntax[];
  /** Undefined for a library, whose crefs are ids. */
  readonly model: SemanticModel | undefined;
}

function commentOf(symbol: CodeSymbol, { solution, libraryXml }: DocumentationSource): Comment | undefined {
  for (const declaration of symbol.kind === SymbolKind.Namespace ? NONE : symbol.declarations) {
    const isOwn = !symbol.has(Flags.Implicit) && (symbol.kind !== SymbolKind.Local || declaration.kind !== SyntaxKind.VariableDeclarator);
    const comment = isOwn ? docCommentOf(declaration) : undefined;
    if (comment) return { content: comment.content, model: solution.documentOf(treeOf(declaration))?.model };
  }
  const xml = symbol.declarations.length === 0 ? libraryXml(symbol) : undefined;
  if (xml === undefined) return undefined;
  const { members } = parse("", `${xml.replace(/^/gm, "///")}\nclass Documented;`).root;
  return { content: docCommentOf(members[0])?.content ?? NONE, model: undefined };
}

function crefTarget(element: XmlNodeSyntax, model: SemanticModel | undefined, { solution }: DocumentationSource): CodeSymbol | undefined {
  const cref = attributeOf(element, "cref");
  if (cref?.kind === SyntaxKind.XmlTextAttribute) return findSymbolById(attributeText(cref), solution.projects)?.symbol;
  const info = cref?.kind === SyntaxKind.XmlCrefAttribute ? model?.symbolInfo(cref.cref) : undefined;
  return info?.symbol ?? info?.candidates.at(0);
}

function tagOf(node: XmlNodeSyntax): string | undefined {
  return node.kind === SyntaxKind.XmlElement
    ? node.startTag.name.text
    : node.kind === SyntaxKind.XmlEmptyElement
      ? node.name.text
      : undefined;
}

function attributeOf(node: XmlNodeSyntax, name: string): XmlAttributeSyntax | undefined {
  const attributes =
    node.kind === SyntaxKind.XmlElement ? node.startTag.attributes : node.kind === SyntaxKind.XmlEmptyElement ? node.attributes : NONE;
  return attributes.find((attribute) => attribute.name.text === name);
}

function attributeText(attribute: XmlAttributeSyntax | undefined): string {
  if (attribute?.kind === SyntaxKind.XmlNameAttribute) return attribute.identifier.identifier.text;
  if (attribute?.kind === SyntaxKind.XmlCrefAttribute) return textOf(attribute.cref).replaceAll("{", "<").replaceAll("}", ">");
  return attribute?.textTokens.map(({ text }) => text).join("") ?? "";
}

const childrenOf = (node: XmlNodeSyntax): readonly XmlNodeSyntax[] => (node.kind === SyntaxKind.XmlElement ? node.content : NONE);

function plainText(nodes: readonly XmlNodeSyntax[]): string {
  const pieces = nodes.map((node) => {
    if (node.kind !== SyntaxKind.XmlText && node.kind !== SyntaxKind.XmlCDataSection) return plainText(childrenOf(node));
    return node.textTokens.map(({ text }) => text).join("");
  });
  return pieces.join("");
}

/** Stands for a line break that is meant, among those that only wrap the comment. */
const BREAK = "\0";

class Renderer {
  /** Blocks of code, kept out of the text while its white space is collapsed. */
  private readonly blocks: string[] = [];

  constructor(private readonly model: SemanticModel | undefined) {}

  sections(content: readonly XmlNodeSyntax[]): Documentation {
    const tagged = (...tags: string[]): XmlNodeSyntax[] => content.filter((node) => tags.includes(tagOf(node) ?? ""));
    const section = (...tags: string[]): string | undefined => this.markdown(tagged(...tags).flatMap(childrenOf)) || undefined;
    return {
      summary: section("summary") ?? (this.markdown(content.filter((node) => node.kind === SyntaxKind.XmlText)) || undefined),
      remarks: section("remarks"),
      returns: section("returns", "value"),
      parameters: new Map(
        tagged("param", "typeparam").map((node) => [attributeText(attributeOf(node, "name")), this.markdown(childrenOf(node))]),
      ),
      exceptions: tagged("exception").map((node) => ({
        type: this.crefName(attributeOf(node, "cref")),
        text: this.markdown(childrenOf(node)),
      })),
    };
  }

  private markdown(nodes: readonly XmlNodeSyntax[]): string {
    return this.inline(nodes)
      .replace(/\s+/g, " ")
      .replace(/ ?\0 ?/g, "\n")
      .replace(/\n{3,}/g, "\n\n")
      .trim()
      .replace(/^```(\d+)$/gm, (_, index: string) => this.blocks[Number(index)]);
  }

  private inline(nodes: readonly XmlNodeSyntax[]): string {
    return nodes.map((node) => (tagOf(node) === undefined ? escapeMarkdown(plainText([node])) : this.element(node))).join("");
  }

  private element(node: XmlNodeSyntax): string {
    const children = childrenOf(node);
    const wrapped = (mark: string): string => (plainText(children).trim() ? mark + this.inline(children).trim() + mark : "");
    switch (tagOf(node)) {
      case "see":
      case "seealso":
      case "a":
        return this.link(node);
      case "paramref":
      case "typeparamref":
        return codeSpan(attributeText(attributeOf(node, "name")));
      case "c":
        return codeSpan(plainText(children));
      case "code":
        this.blocks.push(codeBlock(dedent(plainText(children))));
        return `${BREAK}${BREAK}\`\`\`${this.blocks.length - 1}${BREAK}${BREAK}`;
      case "para":
      case "p":
      case "list":
        return BREAK + BREAK + this.inline(children) + BREAK + BREAK;
      case "item":
        return `${BREAK}- ${this.inline(children).replaceAll(BREAK, " ")}`;
      case "term":
        return `${wrapped("**")} `;
      case "br":
        return BREAK + BREAK;
      case "b":
      case "strong":
        return wrapped("**");
      case "i":
      case "em":
        return wrapped("*");
      default:
        return this.inline(children);
    }
  }

  private link(node: XmlNodeSyntax): string {
    const text = this.inline(childrenOf(node)).trim();
    const address = attributeText(attributeOf(node, "href"));
    if (/^https?:\/\/[^\s<>]+$/i.test(address)) return `[${text || escapeMarkdown(address)}](<${address.replaceAll("\\", "%5C")}>)`;
    return text || codeSpan(attributeText(attributeOf(node, "langword")) || this.crefName(attributeOf(node, "cref")));
  }

  /** `List<T>.Add`, for a cref as written or for an id such as ``M:System.Collections.Generic.List`1.Add(`0)``. */
  private crefName(cref: XmlAttributeSyntax | undefined): string {
    const symbol = cref?.kind === SyntaxKind.XmlCrefAttribute ? this.model?.symbolOf(cref.cref) : undefined;
    if (symbol) return displayMinimal(symbol);
    const [, prefix, name] = /^(\w+):([^(]*)/.exec(attributeText(cref)) ?? [];
    if (!name || cref?.kind !== SyntaxKind.XmlTextAttribute) return attributeText(cref);
    const parts = name
      .replace(/`+\d+/g, "")
      .replace(/\.#ctor$/, "")
      .split(".");
    return parts.slice(prefix === "N" ? 0 : prefix === "T" || name.endsWith("#ctor") ? -1 : -2).join(".");
  }
}

function dedent(code: string): string {
  const lines = code.replace(/^\s*\n|\s+$/g, "").split(/\r\n?|\n/);
  const depth = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => line.slice(depth)).join("\n");
}
