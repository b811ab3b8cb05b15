/** What a rule is given wherever it runs: its options, and a way to report. */

import type { Environment } from "../binding/scope";
import { InternalFailure } from "../diagnostics/catalogue/internal";
import type { Descriptor, Severity } from "../diagnostics/descriptor";
import type { Sink, Site } from "../diagnostics/diagnostic";
import { Interruption } from "../symbols/cancellation";
import { SymbolKind } from "../symbols/kinds";
import { type CodeSymbol, NONE } from "../symbols/symbol";
import type { LanguageVersion } from "../syntax/language-version";
import type { SyntaxTree } from "../syntax/tree";
import type { SdkRule } from "./rule";
import { type ConfigProperties, readStyleOption } from "./settings";
import { matchesSymbolName, visibilityOf } from "./support/symbols";

/** A rule that is on. */
export interface ActiveRule {
  readonly rule: SdkRule;
  readonly descriptor: Descriptor;
}

/** Not the compiler's own descriptor, which would mean that the body could not be checked. */
const RuleFailure: Descriptor = { ...InternalFailure };

export abstract class RuleContext {
  protected active!: ActiveRule;

  constructor(
    readonly tree: SyntaxTree,
    readonly env: Environment,
    readonly properties: ConfigProperties,
    protected readonly sink: Sink,
  ) {}

  /** A rule that fails costs the others nothing. */
  run<Subject>(active: ActiveRule, check: (subject: Subject, context: this) => void, subject: Subject, site: Site): void {
    this.active = active;
    try {
      check(subject, this);
    } catch (error) {
      if (error instanceof Interruption || !(error instanceof Error)) throw error;
      this.sink.report(RuleFailure, site, error);
    }
  }

  report(site: Site, ...args: string[]): void {
    this.sink.report(this.active.descriptor, site, ...args);
  }

  /** Code that goes away with the fix of a report. It is listed only where the rule is raised by its code, as a build lists it. */
  reportPart(site: Site, ...args: string[]): void {
    const { descriptor } = this.active;
    this.sink.report({ ...descriptor, severity: "hint", rule: { ...descriptor.rule!, isUnlisted: true } }, site, ...args);
  }

  /** For a rule whose options give each report a severity of its own. */
  reportAs(severity: Severity, site: Site, ...args: string[]): void {
    const { descriptor } = this.active;
    this.sink.report(descriptor.rule?.followsOption ? { ...descriptor, severity } : descriptor, site, ...args);
  }

  /** The value of a style option, by default the rule's own, in lower case and without its severity. */
  styleOption(name = this.active.rule.option!): string | undefined {
    return readStyleOption(this.properties, name).value;
  }

  /** `dotnet_code_quality.CA1822.NAME`, or else that of the rule's category, or else that of all rules. */
  qualityOption(name: string): string | undefined {
    const { code, category } = this.active.rule;
    const valueFor = (scope: string): string | undefined => this.properties.get(`dotnet_code_quality.${scope.toLowerCase()}${name}`);
    return valueFor(`${code}.`) ?? valueFor(`${category}.`) ?? valueFor("");
  }

  /** Whether the option `api_surface` includes the symbol. All do by default. */
  isInApiSurface(symbol: CodeSymbol): boolean {
    const wanted = this.qualityOption("api_surface")?.toLowerCase().replace("friend", "internal");
    return wanted === undefined || wanted.includes("all") || wanted.includes(visibilityOf(symbol));
  }

  /** Whether `excluded_symbol_names` or `excluded_type_names_with_derived_types` names it, or a type around it. */
  isExcluded(symbol: CodeSymbol): boolean {
    const lists = (option: string, each: CodeSymbol): boolean =>
      (this.qualityOption(option)?.split("|") ?? NONE).some((entry) => matchesSymbolName(entry.trim(), each));
    for (let current: CodeSymbol | undefined = symbol; current; current = current.container) {
      if (lists("excluded_symbol_names", current)) return true;
      for (let type = current.kind === SymbolKind.NamedType ? current : undefined; type; type = type.baseType)
        if (lists("excluded_type_names_with_derived_types", type)) return true;
    }
    return false;
  }

  supports(version: LanguageVersion): boolean {
    return this.env.languageVersion >= version;
  }

  /** Whether a preprocessor directive stands between the start of one site and the end of another. */
  hasDirectives(first: Site, last = first): boolean {
    return this.tree.directives.some(({ start }) => start > first.start && start < last.end);
  }
}
