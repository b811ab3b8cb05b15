/**
 * What the last check of a script found, member by member, for the time after its variables or statements have changed.
 * A member keeps its reports, and a `var` its type, unless it spells a variable that the edit reaches.
 */

import type { SourceAssembly } from "../../binding/symbols/assembly";
import { SourceField } from "../../binding/symbols/members/field";
import { SymbolKind } from "../../symbols/kinds";
import { addTo } from "../../symbols/metadata/multimap";
import { NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { hasDisguisedNames, wordsOf } from "../../syntax/characters";
import { hasModifier, isGlobalStatement } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type { MemberDeclarationSyntax, SyntaxNode } from "../../syntax/nodes";
import { commonEnds } from "../../text/common-ends";
import { type FileResults, type KeptReport, keepReport, restoreReport } from "./file-results";
import { variablesDeclaredBy } from "./skeleton";

interface KeptMember {
  readonly text: string;
  /** Undefined unless it is a statement or declares variables. Only those may differ. */
  readonly variables: readonly string[] | undefined;
  /** Undefined for a type, which has many. */
  readonly report: KeptReport;
}

export class ScriptResults {
  private readonly members: readonly KeptMember[];
  private readonly hadStatements: boolean;
  /** By variable. None of them is a type that a script declares, since those are made anew. */
  private readonly types = new Map<string, TypeSymbol>();

  /** Call this before the edit, while the script's class is still that of its members. */
  constructor({ tree, sections, reports }: FileResults, { scripts }: SourceAssembly) {
    const { text } = tree;
    const { members } = tree.root;
    const reportsBySection = new Map(sections.map((section, index) => [section, reports[index]]));
    this.hadStatements = members.some(isGlobalStatement);
    this.members = members.map((member) => ({
      text: text.slice(member.start, member.end),
      variables: mayDiffer(member) ? variablesDeclaredBy(member) : undefined,
      report: "members" in member ? undefined : keepReport(reportsBySection.get(member), member),
    }));
    const script = scripts.classOf(tree);
    for (const field of script.memberTable.written) {
      const type = field instanceof SourceField && script.membersNamed(field.name).length === 1 ? field.knownInferredType : undefined;
      if (type && type.lifetime !== scripts.lifetime && !type.containsError) this.types.set(field.name, type);
    }
  }

  /** Fills new results with what still holds. */
  restore(results: FileResults, assembly: SourceAssembly): void {
    const { tree } = results;
    const { members } = tree.root;
    const texts = members.map(({ start, end }) => tree.text.slice(start, end));
    const [before, after] = commonEnds(this.members, texts, (kept, text) => kept.text === text);
    const gone = this.members.slice(before, this.members.length - after);
    const added = members.slice(before, members.length - after);
    if (!gone.every(({ variables }) => variables) || !added.every(mayDiffer)) return;
    // With statements, their report has the warnings about null in all initializers.
    if (members.some(isGlobalStatement) !== this.hadStatements || [tree.text, ...gone.map(({ text }) => text)].some(hasDisguisedNames))
      return;

    const changed = new Set([...gone.flatMap(({ variables }) => variables!), ...added.flatMap(variablesDeclaredBy)]);
    const words = texts.map(wordsOf);
    const reached = membersReachedBy(changed, members, words);
    if (!reached) return;
    for (let index = before; index < members.length - after; index++) reached.add(index);
    // What an initializer learns about null in any variable holds for later ones.
    const script = assembly.scripts.classOf(tree);
    const isVariable = (word: string): boolean => script.membersNamed(word).some(({ kind }) => kind !== SymbolKind.Method);
    const touched = new Set(
      [...gone.map(({ text }) => wordsOf(text)), ...[...reached].map((index) => words[index])].flat().filter(isVariable),
    );

    const positions = new Map(results.sections.map((section, index) => [section, index]));
    members.forEach((member, index) => {
      if (reached.has(index)) return;
      if (member.kind === SyntaxKind.FieldDeclaration) this.restoreTypes(member.declaration.variables, assembly);
      const { report } = this.members[index < before ? index : index - members.length + this.members.length];
      if (report && !words[index].some((word) => touched.has(word)))
        results.reports[positions.get(member)!] = restoreReport(report, member);
    });
  }

  private restoreTypes(declarators: readonly SyntaxNode[], assembly: SourceAssembly): void {
    for (const declarator of declarators) {
      const field = assembly.declaredSymbol(declarator);
      if (!(field instanceof SourceField)) continue;
      const type = this.types.get(field.name);
      if (type && field.isImplicitlyTyped) field.assumeInferredType(type);
    }
  }
}

/**
 * The positions of the members that spell a changed variable. Their own variables have changed then too.
 * Undefined when that reaches a constant or a type, which code may depend on without spelling it.
 */
function membersReachedBy(
  changed: Set<string>,
  members: readonly MemberDeclarationSyntax[],
  words: readonly (readonly string[])[],
): Set<number> | undefined {
  const spellers = new Map<string, number[]>();
  words.forEach((spelled, index) => spelled.forEach((word) => addTo(spellers, word, index)));
  const reached = new Set<number>();
  for (const name of changed) {
    for (const index of spellers.get(name) ?? NONE) {
      if (reached.has(index)) continue;
      const member = members[index];
      if (mayDiffer(member)) for (const variable of variablesDeclaredBy(member)) changed.add(variable);
      else if (member.kind !== SyntaxKind.MethodDeclaration && member.kind !== SyntaxKind.PropertyDeclaration) return undefined;
      reached.add(index);
    }
  }
  return reached;
}

const mayDiffer = (member: MemberDeclarationSyntax): boolean =>
  isGlobalStatement(member) || (member.kind === SyntaxKind.FieldDeclaration && !hasModifier(member.modifiers, SyntaxKind.ConstKeyword));
