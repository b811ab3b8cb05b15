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
import { CONSTRUCTOR_NAME } from "../../../symbols/named-type";
import { NONE } from "../../../symbols/symbol";
import { SymbolCache } from "../../../symbols/symbol-cache";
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
  const text = textOf(syntax);
  const variables = variablesInDoubt(type, owner.isStatic).filter((name) => hasWord(text, name));
  if (variables.length === 0) return [];
  const all = initializersOf(type).filter((unit) => unit.owner.isStatic === owner.isStatic);
  const earlier = isConstructor
    ? all
    : all.slice(
        0,
        all.findIndex(({ declaration }) => declaration === syntax),
      );
  return earlier
    .filter((unit) => variables.some((name) => unit.owner.name === name || hasWord(textOf(unit.declaration), name)))
    .slice(-MAX_REPLAYED)
    .map((unit) => bindBody(unit, DISCARD));
}

/** `total1` is not named by `total12`. */
function hasWord(text: string, word: string): boolean {
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
    if (!/\w/.test(text.charAt(at - 1)) && !/\w/.test(text.charAt(at + word.length))) return true;
  }
  return false;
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

const inDoubt = [new SymbolCache<SourceType, string[]>(), new SymbolCache<SourceType, string[]>()];

/** The names of the parameters and initialized members whose types do not rule out null. */
function variablesInDoubt(type: SourceType, isStatic: boolean): string[] {
  const cache = inDoubt[Number(isStatic)];
  let names = cache.get(type);
  if (!names) {
    const parameters = isStatic ? NONE : (type.primaryConstructor?.parameters ?? NONE);
    const variables = [...parameters, ...storedMembers(type, isStatic).filter(initializerOf)];
    const mayBeNull = (variable: TypedSymbol): boolean => stateOf(declaredBy(variable).type) !== NullState.NotNull;
    cache.set(type, (names = variables.filter((variable) => type.has(Flags.Script) || mayBeNull(variable)).map(({ name }) => name)));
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
