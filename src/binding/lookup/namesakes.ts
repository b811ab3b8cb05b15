/** Tells a mistake from an absent name by how the rest of the project uses that name. */

import { DISCARD } from "../../diagnostics/diagnostic";
import type { NamespaceSymbol } from "../../symbols/assembly";
import { SymbolKind } from "../../symbols/kinds";
import { SyntaxKind } from "../../syntax/kind";
import { walk } from "../../syntax/navigation";
import type { SyntaxNode } from "../../syntax/nodes";
import type { SyntaxTree } from "../../syntax/tree";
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

  constructor(private readonly project: SourceAssembly) {}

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
      results.push(lookupName(node.identifier.text, node.arity, scope, flags, DISCARD));
    });
    return results;
  }
}

/** It stands first in a dotted name, or where only a type can. */
function mayBeTypeName(name: SyntaxNode): boolean {
  const parent = name.parent!;
  if (parent.kind === SyntaxKind.SimpleMemberAccessExpression) return parent.expression === name;
  if (parent.kind === SyntaxKind.QualifiedName) return parent.left === name;
  if (parent.kind === SyntaxKind.IsExpression || parent.kind === SyntaxKind.AsExpression) return parent.right === name;
  if (parent.kind === SyntaxKind.TypeArgumentList || parent.kind === SyntaxKind.NullableType || parent.kind === SyntaxKind.ArrayType)
    return true;
  return ("type" in parent && parent.type === name) || ("returnType" in parent && parent.returnType === name);
}
