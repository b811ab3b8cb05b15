/** A file as the rules on declarations see it: with the facts of its bodies, and of those in other parts of its types. */

import type { Diagnostic, Sink } from "../diagnostics/diagnostic";
import { Flags } from "../symbols/kinds";
import type { MemberSymbol } from "../symbols/members";
import { CONSTRUCTOR_NAME, INDEXER_NAME } from "../symbols/named-type";
import { NONE } from "../symbols/symbol";
import { type SyntaxTree, treeOf } from "../syntax/tree";
import type { TextSpan } from "../text/source-text";
import type { RuleChecker } from "./checker";
import { RuleContext } from "./context";
import { type BodyFacts, factKeyOf, type RuleNote } from "./facts";
import type { ConfigProperties } from "./settings";
import { MemberAccess } from "./support/access";
import { outermostTypeOf } from "./support/symbols";

/** The facts of the bodies in one member, or in a type without its members. Undefined where they are not known. */
export interface SectionFacts {
  readonly section: TextSpan;
  readonly facts: readonly BodyFacts[] | undefined;
}

/** Checks the bodies of a file, unless that has been done. */
export type FactSource = (tree: SyntaxTree) => readonly SectionFacts[];

export interface MemberUseFact {
  /** The `factKeyOf` of the method, accessor, field or property whose code has the use. */
  readonly user: string;
  readonly access: MemberAccess;
}

interface TreeFacts {
  readonly uses: Map<string, MemberUseFact[]>;
  readonly notes: Map<string, Readonly<Record<string, RuleNote>>>;
  /** The members whose uses are not all known. */
  readonly unsure: TextSpan[];
}

export class RuleFile extends RuleContext {
  private readonly facts = new Map<SyntaxTree, TreeFacts>();

  constructor(
    tree: SyntaxTree,
    properties: ConfigProperties,
    sink: Sink,
    readonly project: RuleChecker,
    /** What the compiler has reported on the file. */
    readonly diagnostics: readonly Diagnostic[],
    private readonly source: FactSource,
  ) {
    super(tree, project.assembly.env, properties, sink);
  }

  /** Those within the member's outermost type. Undefined when code that is absent or in error may have more. */
  usesOf(member: MemberSymbol): readonly MemberUseFact[] | undefined {
    const home = outermostTypeOf(member)!;
    if (home.hasUnknownParts || member.containingType!.hasUnknownParts || home.has(Flags.Script)) return undefined;
    const isNameless = member.name === CONSTRUCTOR_NAME || member.name === INDEXER_NAME;
    const mayUse = ({ start, end }: TextSpan, tree: SyntaxTree): boolean =>
      home.declarations.some((part) => part.start <= start && end <= part.end && treeOf(part) === tree) &&
      (isNameless || tree.text.slice(start, end).includes(member.name));
    const uses: MemberUseFact[] = [];
    for (const tree of home.declarations.length === 1 ? [this.tree] : new Set(home.declarations.map(treeOf))) {
      if (!isNameless && !tree.names.has(member.name)) continue;
      if (!this.project.hasRulesFor(tree)) return undefined;
      const facts = this.factsIn(tree);
      if (facts.unsure.some((section) => mayUse(section, tree))) return undefined;
      uses.push(...(facts.uses.get(factKeyOf(member)) ?? NONE));
    }
    return uses;
  }

  /** All that `usesOf` lists, together. */
  accessTo(member: MemberSymbol): MemberAccess | undefined {
    return this.usesOf(member)?.reduce((all, { access }) => all | access, MemberAccess.None);
  }

  /** What the rule remembered of the body of a member or accessor in this file. */
  recall(member: MemberSymbol): RuleNote | undefined {
    return this.factsIn(this.tree).notes.get(factKeyOf(member))?.[this.active.rule.code];
  }

  /** All that the rule remembered of the bodies in this file. */
  recallAll(): RuleNote[] {
    return [...this.factsIn(this.tree).notes.values()].flatMap((notes) =>
      this.active.rule.code in notes ? [notes[this.active.rule.code]] : [],
    );
  }

  private factsIn(tree: SyntaxTree): TreeFacts {
    let all = this.facts.get(tree);
    if (all) return all;
    this.facts.set(tree, (all = { uses: new Map(), notes: new Map(), unsure: [] }));
    for (const { section, facts } of this.source(tree)) {
      if (facts?.some(({ isUnsure }) => isUnsure) !== false) all.unsure.push(section);
      for (const { owner, notes, uses } of facts ?? NONE) {
        if (notes) all.notes.set(owner, { ...all.notes.get(owner), ...notes });
        for (const [key, access] of uses ?? NONE) {
          const known = all.uses.get(key);
          if (known) known.push({ user: owner, access });
          else all.uses.set(key, [{ user: owner, access }]);
        }
      }
    }
    return all;
  }
}
