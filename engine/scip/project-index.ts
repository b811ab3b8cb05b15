/** What a code search needs of one project: each name with its symbol, and each declared symbol with its documentation and its bases. */

import { documentationOf } from "../../src/ide/documentation";
import { isConstructor } from "../../src/ide/references/family";
import { baseTypesOf } from "../../src/semantics/inspection/facts";
import { type KindName, kindNameOf } from "../../src/semantics/kind-names";
import { type Occurrence, occurrenceOf, occurrencesIn, type Role } from "../../src/semantics/occurrences";
import type { SemanticModel } from "../../src/semantics/semantic-model";
import { checkpoint } from "../../src/symbols/cancellation";
import { displaySignature } from "../../src/symbols/display/display";
import { implementedMembers, overriddenMember } from "../../src/symbols/inheritance";
import { Flags, SpecialType, SymbolKind } from "../../src/symbols/kinds";
import { CONSTRUCTOR_NAME } from "../../src/symbols/named-type";
import { isMember } from "../../src/symbols/signatures";
import type { CodeSymbol } from "../../src/symbols/symbol";
import { SyntaxKind } from "../../src/syntax/kind";
import type { SyntaxNode } from "../../src/syntax/nodes";
import { isKeyword } from "../../src/syntax/token-text";
import type { TextSpan } from "../../src/text/source-text";
import type { QueryContext } from "../queries/context";
import { documentationSourceOf } from "../queries/wire/documentation";
import { namelessOccurrenceOf } from "./nameless";
import { SymbolNames } from "./symbol-names";

export interface IndexedSymbol {
  readonly symbol: string;
  readonly name: string;
  readonly kind: KindName;
  readonly signature: string;
  /** In Markdown. */
  readonly documentation: readonly string[];
  /** What it derives from, overrides or implements. */
  readonly bases: readonly string[];
  readonly isType: boolean;
}

/** A range is SCIP's: the line and the character of the start, the end's line if it is another, and the end's character. */
export type IndexedOccurrence = readonly [range: number[], symbol: string, role: Role, extent?: number[]];

export interface IndexedDocument {
  readonly path: string;
  readonly occurrences: IndexedOccurrence[];
  readonly symbols: IndexedSymbol[];
}

export interface ProjectIndex {
  readonly documents: IndexedDocument[];
}

export function indexProject(name: string, context: QueryContext): ProjectIndex {
  const indexer = new Indexer(context);
  for (const path of context.project(name).sourcePaths) {
    checkpoint();
    const { model } = context.solution.document(path, name)!;
    for (const occurrence of occurrencesIn(model, undefined, anyOccurrenceOf)) {
      for (const symbol of symbolsAt(occurrence, model)) indexer.add(path, occurrence, symbol);
    }
  }
  return { documents: [...indexer.files.values()].map(({ document }) => document) };
}

const anyOccurrenceOf = (node: SyntaxNode, model: SemanticModel) => occurrenceOf(node, model) ?? namelessOccurrenceOf(node, model);

/** One name may stand for two symbols: `new Till()`, `new()` and `[Job]` for a type and its constructor, a declaration for a primary constructor or a record's property too. */
function symbolsAt({ token, symbol, role }: Occurrence, model: SemanticModel): CodeSymbol[] {
  const node = token.parent!;
  if (role === "declaration") {
    if (symbol.kind === SymbolKind.NamedType)
      return [
        symbol,
        ...symbol.membersNamed(CONSTRUCTOR_NAME).filter((each) => each.has(Flags.PrimaryConstructor) && each.declarations[0] === node),
      ];
    const owner = node.kind === SyntaxKind.Parameter ? symbol.container?.containingType : undefined;
    return [symbol, ...(owner?.membersNamed(symbol.name).filter(({ declarations }) => declarations[0] === node) ?? [])];
  }
  const name = node.parent?.kind === SyntaxKind.QualifiedName && node.parent.right === node ? node.parent : node;
  if (symbol.kind === SymbolKind.Method && (name.parent?.kind === SyntaxKind.Attribute || (isKeyword(token.kind) && isConstructor(symbol))))
    return [symbol.containingType!, symbol].filter(isWritten);
  const created = name.parent?.kind === SyntaxKind.ObjectCreationExpression ? model.symbolOf(name.parent) : undefined;
  return created?.kind === SymbolKind.Method && isWritten(created) ? [symbol, created] : [symbol];
}

const isWritten = (symbol: CodeSymbol): boolean => !symbol.has(Flags.Implicit);

interface IndexedFile {
  readonly document: IndexedDocument;
  /** By the token that declares each, since a body that is bound again has other symbols. */
  readonly locals: Map<object, string>;
  readonly described: Set<string>;
  /** A written place may have several copies in derived documents. */
  readonly places: Set<string>;
}

class Indexer {
  readonly files = new Map<string, IndexedFile>();
  private readonly names = new SymbolNames();

  constructor(private readonly context: QueryContext) {}

  add(path: string, { token, role }: Occurrence, symbol: CodeSymbol): void {
    const origin = this.context.places.originOf({ path, start: token.start, end: token.end });
    if (!origin) return;
    const file = this.fileAt(origin.path);
    const name = this.names.of(symbol) ?? localNameOf(symbol, file);
    if (origin.path !== path) {
      const key = `${origin.start} ${name}`;
      if (file.places.has(key)) return;
      file.places.add(key);
    }
    const isDeclaration = role === "declaration";
    const extent =
      isDeclaration && (isMember(symbol) || symbol.kind === SymbolKind.NamedType)
        ? this.extentOf(path, token.parent!, origin.path)
        : undefined;
    const range = this.rangeOf(origin.path, origin);
    file.document.occurrences.push(extent ? [range, name, role, extent] : [range, name, role]);
    if (!isDeclaration || file.described.has(name)) return;
    file.described.add(name);
    file.document.symbols.push(this.describe(symbol, name));
  }

  private describe(symbol: CodeSymbol, name: string): IndexedSymbol {
    const found = symbol.kind === SymbolKind.Local ? undefined : documentationOf(symbol, documentationSourceOf(this.context));
    return {
      symbol: name,
      name: symbol.name.startsWith(".") ? symbol.containingType!.name : symbol.name,
      kind: kindNameOf(symbol),
      signature: displaySignature(symbol),
      documentation: [found?.summary, found?.remarks, found?.returns && `Returns: ${found.returns}`].flatMap((text) => text || []),
      bases: basesOf(symbol).flatMap((base) => this.names.of(base) ?? []),
      isType: symbol.kind === SymbolKind.NamedType,
    };
  }

  private extentOf(path: string, { start, end }: SyntaxNode, writtenPath: string): number[] | undefined {
    const origin = this.context.places.originOf({ path, start, end });
    return origin?.path === writtenPath ? this.rangeOf(writtenPath, origin) : undefined;
  }

  private rangeOf(path: string, span: TextSpan): number[] {
    const source = this.context.places.sourceOf(path);
    const [start, end] = [source.positionAt(span.start), source.positionAt(span.end)];
    return start.line === end.line ? [start.line, start.character, end.character] : [start.line, start.character, end.line, end.character];
  }

  private fileAt(path: string): IndexedFile {
    if (!this.files.has(path))
      this.files.set(path, {
        document: { path, occurrences: [], symbols: [] },
        locals: new Map(),
        described: new Set(),
        places: new Set(),
      });
    return this.files.get(path)!;
  }
}

function localNameOf({ definition }: CodeSymbol, { locals }: IndexedFile): string {
  const key = (!definition.has(Flags.Implicit) && definition.locations.at(0)) || definition;
  if (!locals.has(key)) locals.set(key, `local ${locals.size}`);
  return locals.get(key)!;
}

function basesOf(symbol: CodeSymbol): CodeSymbol[] {
  if (symbol.kind === SymbolKind.NamedType)
    return [...baseTypesOf(symbol).filter(({ special }) => special === SpecialType.None), ...symbol.allInterfaces];
  if (!isMember(symbol) || symbol.container?.kind !== SymbolKind.NamedType) return [];
  const overridden = overriddenMember(symbol);
  return [...new Set([...implementedMembers(symbol), ...(overridden ? [overridden, ...basesOf(overridden)] : [])])];
}
