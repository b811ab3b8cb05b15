/** What has been found in one file, section by section, and the plain form in which that passes to another compilation. */

import type { Descriptor } from "../../diagnostics/descriptor";
import { Diagnostic, type Site } from "../../diagnostics/diagnostic";
import type { Usage } from "../../flow/usage";
import { type BodyFacts } from "../../rules/facts";
import { addTo } from "../../symbols/metadata/multimap";
import { NONE } from "../../symbols/symbol";
import type { SyntaxNode } from "../../syntax/nodes";
import { type SyntaxTree, treeOf } from "../../syntax/tree";
import { isFailure } from "../diagnostics/containment";
import type { DeclarationChange } from "./declaration-change";
import { FileState, type ProjectState } from "./project-state";
import { sectionsOf, standsAlone } from "./sections";
import type { SectionPlace } from "./skeleton";

/** On a section, or on the declarations of a file. Apart from its diagnostics it holds no symbol and no syntax. */
export interface Report<Found = Diagnostic> {
  readonly diagnostics: readonly Found[];
  /** The numbers, among the file's `using` directives, of those that names were found through. */
  readonly usedImports: readonly number[];
  /** By `usageKeyOf`. Undefined when it uses no field, event or parameter of a primary constructor. */
  readonly usage: ReadonlyMap<string, Usage> | undefined;
  readonly hasUnknownValues: boolean;
  /** What the rules on declarations need to know of its bodies. */
  readonly facts?: readonly BodyFacts[];
}

interface KeptDiagnostic {
  readonly descriptor: Descriptor;
  /** From the start of its section. */
  readonly offset: number;
  readonly length: number;
  readonly args: readonly string[];
  readonly isDoubtful: boolean;
}

export type KeptReport = Report<KeptDiagnostic> | undefined;

export interface KeptResults {
  readonly state: ProjectState;
  readonly file: FileState;
  readonly declarations: KeptReport;
  readonly unused: KeptReport;
  /** In the order of `sectionsOf`. */
  readonly reports: readonly KeptReport[];
}

export class FileResults {
  readonly sections: readonly SyntaxNode[];
  /** For each section. Undefined until it has been checked. */
  readonly reports: (Report | undefined)[];
  declarations: Report | undefined = undefined;
  /** On what nothing uses. It follows from all the others. */
  unused: Report | undefined = undefined;
  /** On its documentation comments. No later compilation takes it over, since a cref may name anything. */
  comments: Report | undefined = undefined;

  constructor(readonly tree: SyntaxTree) {
    this.sections = sectionsOf(tree);
    this.reports = this.sections.map(() => undefined);
  }

  /** `state` is that of the compilation that found them. */
  keep(state: ProjectState): KeptResults {
    return {
      state,
      file: FileState.of(this.tree),
      declarations: keepReport(this.declarations, this.tree.root),
      unused: keepReport(this.unused, this.tree.root),
      reports: this.reports.map((report, index) => keepReport(report, this.sections[index])),
    };
  }

  /** Takes over what `change`, which leads from their state to the present one, leaves true. */
  restore(kept: KeptResults, change: DeclarationChange): void {
    const { tree } = this;
    const isEdited = kept.file.text !== tree.text;
    const spellsMembers = change.members.areIn(tree);
    const hasSameTypes = !isEdited && !spellsMembers && !change.pathsOfContainers.has(tree.path);
    if (hasSameTypes) this.declarations = restoreReport(kept.declarations, tree.root);
    const reports = isEdited ? this.realigned(kept) : kept.reports;
    this.sections.forEach((section, index) => {
      if (!hasSameTypes && !standsAlone(section)) return;
      if (spellsMembers && change.members.areInPart(tree, tree.text.slice(section.start, section.end))) return;
      this.reports[index] = restoreReport(reports[index], section);
    });
    if (this.declarations && !this.reports.includes(undefined)) this.unused = restoreReport(kept.unused, tree.root);
  }

  /** For each section of the edited file, the report on one with the same text in the same context. */
  private realigned({ file, reports }: KeptResults): KeptReport[] {
    const { tree } = this;
    const before = file.skeleton().sections;
    const textIn = (text: string, { start, end }: SectionPlace, section?: SyntaxNode): string =>
      section && !standsAlone(section) ? "" : text.slice(start, end);
    const byText = new Map<string, number[]>();
    before.forEach((place, index) => reports[index] && addTo(byText, textIn(file.text, place), index));
    return FileState.of(tree)
      .skeleton()
      .sections.map((place, index) => {
        const match = byText.get(textIn(tree.text, place, this.sections[index]))?.find((old) => before[old].context === place.context);
        return match === undefined ? undefined : reports[match];
      });
  }

  /** After an edit of its code. Some places in the declarations that follow, such as those in doc comments, do not move with the text. */
  forget(section: SyntaxNode): void {
    this.comments = this.unused = this.reports[this.sections.indexOf(section)] = undefined;
    if (this.declarations?.diagnostics.some(({ site }) => site && site.end > section.start)) this.declarations = undefined;
  }

  /** Comments bear on the checks of declarations. A restored place knows only its distance from the start of its section. */
  forgetTrivia(): void {
    this.comments = this.unused = this.declarations = undefined;
    this.forgetRestoredDiagnostics();
  }

  /** The declarations, and the sections that depend on the members of their type. */
  forgetTypes(): void {
    this.unused = this.declarations = undefined;
    this.sections.forEach((section, index) => {
      if (!standsAlone(section)) this.reports[index] = undefined;
    });
  }

  /** A restored diagnostic has its message and its place, but not the symbols and the syntax that a fix works with. */
  forgetRestoredDiagnostics(): void {
    const hasRestored = (report: Report | undefined): boolean => report?.diagnostics.at(0)?.site instanceof RestoredSite;
    if (hasRestored(this.unused)) this.unused = undefined;
    if (hasRestored(this.declarations)) this.declarations = undefined;
    this.reports.forEach((report, index) => {
      if (hasRestored(report)) this.reports[index] = undefined;
    });
  }
}

/** It follows its section through edits of other members. */
class RestoredSite implements Site {
  constructor(
    readonly parent: SyntaxNode,
    private readonly kept: KeptDiagnostic,
  ) {}

  get start(): number {
    return this.parent.start + this.kept.offset;
  }

  get end(): number {
    return this.start + this.kept.length;
  }
}

/** A report with an error is not kept: what its message suggests, and whether a hole excuses it, depend on every name in reach. */
export function keepReport(report: Report | undefined, section: SyntaxNode): KeptReport {
  if (!report || report.diagnostics === NONE) return report as KeptReport;
  const isWholeFile = section.parent === undefined;
  const canKeep = (diagnostic: Diagnostic): boolean => {
    const { site, descriptor } = diagnostic;
    if (!site || (descriptor.severity === "error" && !descriptor.rule) || isFailure(diagnostic) || treeOf(site) !== treeOf(section))
      return false;
    return isWholeFile || (site.start >= section.start && site.end <= section.end);
  };
  if (!report.diagnostics.every(canKeep)) return undefined;
  const diagnostics = report.diagnostics.map(({ descriptor, site, args, isDoubtful }) => ({
    descriptor,
    offset: site!.start - section.start,
    length: site!.end - site!.start,
    args: args.map(String),
    isDoubtful,
  }));
  return { ...report, diagnostics };
}

export function restoreReport(kept: KeptReport, section: SyntaxNode): Report | undefined {
  if (!kept || kept.diagnostics === NONE) return kept as Report | undefined;
  const diagnostics = kept.diagnostics.map(
    (each) => new Diagnostic(each.descriptor, new RestoredSite(section, each), each.args, each.isDoubtful),
  );
  return { ...kept, diagnostics };
}
