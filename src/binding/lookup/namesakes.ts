/** Tells a mistake from an absent name by how the rest of the project uses that name. */

import { DISCARD } from "../../diagnostics/diagnostic";
import type { NamespaceSymbol } from "../../symbols/assembly";
import { SymbolKind } from "../../symbols/kinds";
import { isBaseNamespaceDeclaration } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { findAncestor, isToken, walk } from "../../syntax/navigation";
import type { SyntaxNode } from "../../syntax/nodes";
import { type SyntaxTree, textOf } from "../../syntax/tree";
import type { NamespaceBody } from "../symbols/type-part";
import type { SourceAssembly } from "../symbols/assembly";
import { lookupName } from "./names";
import { LookupFlags, type LookupResult } from "./result";

interface Question {
  readonly ask: () => boolean;
  readonly answer: boolean;
}

/** This is the one thing that binding a body learns from other bodies, so an edit of any of them must ask `areUpToDate`. */
export class Namesakes {
  private readonly questions = new Map<string, Question>();
  private cachedImported: readonly NamespaceSymbol[] | undefined = undefined;

  constructor(private readonly project: SourceAssembly) {}

  /** The known namespaces that some file imports by their full names. */
  get importedNamespaces(): readonly NamespaceSymbol[] {
    const { outline, env } = this.project;
    const resolve = (fullName: string) =>
      fullName.split(".").reduce<NamespaceSymbol | undefined>((outer, name) => outer?.namespaceNamed(name), env.globalNamespace);
    return (this.cachedImported ??= [...outline.importedNames].flatMap((fullName) => resolve(fullName) ?? []));
  }

  /** Whether a file that misses this name is unlikely to mean the type of that namespace. */
  isOtherType(name: string, namespace: NamespaceSymbol, tree: SyntaxTree): boolean {
    return this.answer(
      `${namespace.fullName}.${name} ${tree.path}`,
      () => this.isMissedElsewhere(name, tree) || this.avoids(tree, namespace),
    );
  }

  /** Nobody makes the same slip in two files. */
  isWrittenElsewhere(name: string, home: SyntaxTree): boolean {
    return this.answer(`${name} ${home.path}`, () => this.project.trees.some((tree) => tree !== home && tree.names.has(name)));
  }

  /** Whether another file has the name under all these usings. If two of them had it, it would be ambiguous there. */
  isWrittenUnder(usings: readonly string[], name: string, home: SyntaxTree): boolean {
    const isWitness = (tree: SyntaxTree): boolean => {
      const imported = importsIn(tree.root);
      return usings.every((using) => imported.includes(using));
    };
    return this.answer(`${name} under ${usings.join()} ${home.path}`, () =>
      this.project.trees.some((tree) => tree !== home && tree.names.has(name) && isWitness(tree)),
    );
  }

  /** Whether the name stands in just one place of the file that no variable of that name reaches. */
  straysOnce(name: string, tree: SyntaxTree): boolean {
    return this.answer(`${name} strays in ${tree.path}`, () => {
      const scopes = new Set(scopesOfVariables(name, tree.root));
      let count = 0;
      walk(tree.root, (node) => {
        if (node.kind === SyntaxKind.IdentifierName && node.identifier.text === name && !isNameOfOther(node)) count++;
        return !scopes.has(node);
      });
      return count === 1;
    });
  }

  /** Whether more than one place calls a method of this name with no arguments. */
  isCalledBareTwice(name: string): boolean {
    const count = ({ names, text }: SyntaxTree): number => (names.has(name) ? text.split(`.${name}()`).length - 1 : 0);
    return this.answer(`${name}()`, () => this.project.trees.reduce((sum, tree) => sum + count(tree), 0) > 1);
  }

  /** Whether the project declares a property or a field of this name, which an absent method is then unlikely to have. */
  isNameOfValue(name: string): boolean {
    const declares = (member: SyntaxNode): boolean => {
      if ("members" in member) return member.members.some(declares);
      if (member.kind === SyntaxKind.PropertyDeclaration) return member.identifier.text === name;
      return member.kind === SyntaxKind.FieldDeclaration && member.declaration.variables.some(({ identifier }) => identifier.text === name);
    };
    return this.project.trees.some(({ names, root }) => names.has(name) && declares(root));
  }

  private answer(key: string, ask: () => boolean): boolean {
    let question = this.questions.get(key);
    if (!question) this.questions.set(key, (question = { ask, answer: ask() }));
    return question.answer;
  }

  get areUpToDate(): boolean {
    return [...this.questions.values()].every(({ ask, answer }) => ask() === answer);
  }

  /** One file may forget a `using`. Two that miss the same name more likely lack the same type. */
  private isMissedElsewhere(name: string, home: SyntaxTree): boolean {
    const misses = (tree: SyntaxTree): boolean => this.lookUpTypeNames(tree, (each) => each === name).some(({ isViable }) => !isViable);
    return this.project.trees.some((tree) => tree !== home && tree.names.has(name) && misses(tree));
  }

  /** A file that takes `Token` from elsewhere is not about to import a namespace with a `Token` of its own. */
  private avoids(tree: SyntaxTree, namespace: NamespaceSymbol): boolean {
    return this.lookUpTypeNames(tree, (name) => namespace.typesNamed(name).length > 0).some(
      ({ isViable, symbols: [found] }) =>
        isViable &&
        found.kind === SymbolKind.NamedType &&
        found.container?.kind === SymbolKind.Namespace &&
        namespace.typesNamed(found.name).some(({ arity }) => arity === found.arity),
    );
  }

  private lookUpTypeNames(tree: SyntaxTree, isWanted: (name: string) => boolean): LookupResult[] {
    const results: LookupResult[] = [];
    walk(tree.root, (node) => {
      if (node.kind !== SyntaxKind.IdentifierName && node.kind !== SyntaxKind.GenericName) return;
      if (!mayBeTypeName(node) || !isWanted(node.identifier.text)) return;
      const scope = this.project.codeUnitAt(node)?.scope ?? this.project.scopeAt(node);
      const flags = node.parent!.kind === SyntaxKind.SimpleMemberAccessExpression ? LookupFlags.None : LookupFlags.TypesAndNamespaces;
      const lookUp = (name: string): LookupResult => lookupName(name, node.arity, scope, flags, DISCARD);
      const { text } = node.identifier;
      results.push(node.parent!.kind === SyntaxKind.Attribute ? lookUp(text).orBetter(lookUp(`${text}Attribute`)) : lookUp(text));
    });
    return results;
  }
}

/** It stands first in a dotted name, or where only a type can. */
function mayBeTypeName(name: SyntaxNode): boolean {
  const parent = name.parent!;
  if (parent.kind === SyntaxKind.Attribute) return true;
  if (parent.kind === SyntaxKind.SimpleMemberAccessExpression) return parent.expression === name;
  if (parent.kind === SyntaxKind.QualifiedName) return parent.left === name;
  if (parent.kind === SyntaxKind.IsExpression || parent.kind === SyntaxKind.AsExpression) return parent.right === name;
  if (parent.kind === SyntaxKind.TypeArgumentList || parent.kind === SyntaxKind.NullableType || parent.kind === SyntaxKind.ArrayType)
    return true;
  return ("type" in parent && parent.type === name) || ("returnType" in parent && parent.returnType === name);
}

function importsIn({ usings, members }: NamespaceBody): string[] {
  const own = usings.filter(({ alias }) => !alias).map(({ namespaceOrType }) => textOf(namespaceOrType));
  return [...own, ...members.flatMap((member) => (isBaseNamespaceDeclaration(member) ? importsIn(member) : []))];
}

/** `size` in `box.size` and in `F(size: 1)`. */
function isNameOfOther(name: SyntaxNode): boolean {
  const parent = name.parent!;
  return "name" in parent && parent.name === name;
}

/** For each local and parameter of this name below `root`: the function, loop or block that it belongs to. */
export function scopesOfVariables(name: string, root: SyntaxNode): SyntaxNode[] {
  const scopes: SyntaxNode[] = [];
  walk(root, (node) => {
    if (!("identifier" in node) || !node.identifier || !isToken(node.identifier) || node.identifier.text !== name) return;
    const owner = ownerOfVariable(node);
    if (owner) scopes.push(owner);
  });
  return scopes;
}

function ownerOfVariable(node: SyntaxNode): SyntaxNode | undefined {
  switch (node.kind) {
    case SyntaxKind.Parameter:
      return findAncestor(node, ({ kind }) => kind !== SyntaxKind.ParameterList);
    case SyntaxKind.ForEachStatement:
      return node;
    case SyntaxKind.VariableDeclarator:
    case SyntaxKind.SingleVariableDesignation:
      return findAncestor(node, ({ kind }) => kind === SyntaxKind.Block || kind === SyntaxKind.ForStatement);
    default:
      return undefined;
  }
}
