/**
 * Initializers run one after another, then the constructor; in a script they run between its statements. Each is a body of its own,
 * so the walk of one first replays those that can have changed what it sees.
 */

import { type BoundBody } from "../../../binding/bound/functions";
import { isStatementNode } from "../../../binding/control-flow/flow-walker";
import { bindBody } from "../../../binding/statements/body";
import { type CodeUnit } from "../../../binding/symbols/code-unit";
import { SourceType } from "../../../binding/symbols/type";
import { DISCARD } from "../../../diagnostics/diagnostic";
import { SymbolKind, Flags } from "../../../symbols/kinds";
import { addTo } from "../../../symbols/metadata/multimap";
import { CONSTRUCTOR_NAME } from "../../../symbols/named-type";
import { NONE } from "../../../symbols/symbol";
import { SymbolCache } from "../../../symbols/symbol-cache";
import { wordsOf } from "../../../syntax/characters";
import { isBaseFieldDeclaration } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { type SyntaxNode } from "../../../syntax/nodes";
import { textOf, treeOf } from "../../../syntax/tree";
import { type TypedSymbol, declaredBy } from "../types/declared";
import { stateOf, NullState } from "../types/null-state";
import { checkInitializer, store } from "./assignments";
import { storedMembers, initializerOf } from "./initialization";
import { type DataMember, memberOf, evaluateThis } from "./variables";
import { type NullWalker } from "./walker";

/** Beyond this many, the earliest are left out, so that a type's initializers never take quadratic time. */
const MAX_REPLAYED = 32;

/** The initializers that run before a body, and name a variable which it names too, and which may be null. */
export function initializersBefore({ owner, syntax, constructorInitializer }: BoundBody): BoundBody[] {
  const type = owner.containingType;
  const isConstructor = owner.kind === SymbolKind.Method && (owner.name === CONSTRUCTOR_NAME || owner.name === ".cctor");
  const delegates = constructorInitializer?.syntax.kind === SyntaxKind.ThisConstructorInitializer;
  if (!(type instanceof SourceType) || delegates || !(isConstructor || isInitializer(syntax))) return [];
  const variables = variablesInDoubt(type, owner.isStatic);
  const named = variables.size > 0 ? wordsIn(syntax).filter((word) => variables.has(word)) : NONE;
  if (named.length === 0) return [];
  const all = initializersOf(type);
  const { byWord, positions } = indexOf(type);
  const end = isConstructor ? all.length : (positions.get(syntax) ?? all.length);
  const earlier = new Set<number>();
  for (const word of named) {
    for (const position of byWord.get(word) ?? NONE) {
      if (position >= end) break;
      if (all[position].owner.isStatic === owner.isStatic) earlier.add(position);
    }
  }
  return [...earlier]
    .sort((left, right) => left - right)
    .slice(-MAX_REPLAYED)
    .map((position) => bindBody(all[position], DISCARD));
}

const wordsIn = (syntax: SyntaxNode): readonly string[] => wordsOf(textOf(syntax));

/** Where each initializer of a type stands among them all, and which of them set or spell a word. */
interface InitializerIndex {
  /** An edit of an initializer leaves its type as it is. */
  edits: number;
  readonly positions: Map<SyntaxNode, number>;
  readonly byWord: Map<string, number[]>;
}

const indexes = new SymbolCache<SourceType, InitializerIndex>();

function indexOf(type: SourceType): InitializerIndex {
  let index = indexes.get(type);
  if (!index) indexes.set(type, (index = { edits: -1, positions: new Map(), byWord: new Map() }));
  const edits = type.declarations.reduce((sum, part) => sum + treeOf(part).version, 0);
  if (index.edits === edits) return index;
  index.byWord.clear();
  for (const [position, { owner, declaration }] of initializersOf(type).entries()) {
    index.positions.set(declaration, position);
    for (const word of [owner.name, ...wordsIn(declaration)]) addTo(index.byWord, word, position);
  }
  index.edits = edits;
  return index;
}

/** For the statements of a script: the initializers between them. */
export function initializersAmong({ owner, syntax }: BoundBody): BoundBody[] {
  if (syntax.kind !== SyntaxKind.CompilationUnit || !treeOf(syntax).isScript) return [];
  return initializersOf(owner.containingType as SourceType)
    .filter((unit) => treeOf(unit.declaration).root === syntax && !unit.owner.isStatic)
    .map((unit) => bindBody(unit, DISCARD));
}

/** Whether the walk of a script's statements reports on this initializer. */
export function runsAmongStatements({ owner, syntax }: BoundBody): boolean {
  const isScriptVariable = isInitializer(syntax) && !owner.isStatic && owner.containingType?.has(Flags.Script) === true;
  return isScriptVariable && treeOf(syntax).root.members.some(({ kind }) => kind === SyntaxKind.GlobalStatement);
}

const isInitializer = ({ kind }: SyntaxNode): boolean => kind === SyntaxKind.VariableDeclarator || kind === SyntaxKind.EqualsValueClause;

const initializers = new SymbolCache<SourceType, CodeUnit[]>();

function initializersOf(type: SourceType): readonly CodeUnit[] {
  let units = initializers.get(type);
  if (!units) initializers.set(type, (units = findInitializers(type)));
  return units;
}

function findInitializers(type: SourceType): CodeUnit[] {
  return type.parts
    .flatMap(({ members }) => members)
    .flatMap((member): readonly SyntaxNode[] => {
      if (member.kind === SyntaxKind.PropertyDeclaration) return member.initializer ? [member.initializer] : NONE;
      return isBaseFieldDeclaration(member) ? member.declaration.variables.filter(({ initializer }) => initializer) : NONE;
    })
    .flatMap((declaration) => type.assembly.codeUnitAt(declaration) ?? [])
    .filter(({ owner }) => !owner.has(Flags.Const));
}

const inDoubt = [new SymbolCache<SourceType, ReadonlySet<string>>(), new SymbolCache<SourceType, ReadonlySet<string>>()];

/** The names of the parameters and initialized members whose types do not rule out null. */
function variablesInDoubt(type: SourceType, isStatic: boolean): ReadonlySet<string> {
  const cache = inDoubt[Number(isStatic)];
  let names = cache.get(type);
  if (!names) {
    const parameters = isStatic ? NONE : (type.primaryConstructor?.parameters ?? NONE);
    const variables = [...parameters, ...storedMembers(type, isStatic).filter(initializerOf)];
    const mayBeNull = (variable: TypedSymbol): boolean => stateOf(declaredBy(variable).type) !== NullState.NotNull;
    names = new Set(variables.filter((variable) => type.has(Flags.Script) || mayBeNull(variable)).map(({ name }) => name));
    cache.set(type, names);
  }
  return names;
}

/** Checks the value of an initializer, and leaves it in its variable. */
export function runInitializer({ owner, code }: BoundBody, walker: NullWalker): void {
  if (!code || isStatementNode(code)) return;
  const value = checkInitializer(owner as DataMember, code, walker);
  const { place } = memberOf(evaluateThis(walker), owner as DataMember, walker);
  if (place) store(place, value, walker);
}
