/** Reads the `dotnet_naming_rule`, `dotnet_naming_symbols` and `dotnet_naming_style` options. */

import { CONFIGURED_SEVERITIES, type Severity } from "../../diagnostics/descriptor";
import { Flags, LocalKind, MethodKind, SymbolKind } from "../../symbols/kinds";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import type { ConfigProperties } from "../settings";

export interface NamingStyle {
  readonly prefix: string;
  readonly suffix: string;
  readonly separator: string;
  /** `pascal_case`, `camel_case`, `first_word_upper`, `all_upper` or `all_lower`. */
  readonly capitalization: string;
}

export interface NamingRule {
  /** Undefined stands for all. */
  readonly kinds: readonly string[] | undefined;
  readonly accessibilities: readonly string[] | undefined;
  readonly modifiers: readonly string[];
  readonly style: NamingStyle;
  readonly severity: Severity | "none" | undefined;
}

const pascalCase = (kinds: string[], prefix = ""): NamingRule => ({
  kinds,
  accessibilities: undefined,
  modifiers: NONE,
  style: { prefix, suffix: "", separator: "", capitalization: "pascal_case" },
  severity: undefined,
});

const DEFAULT_RULES = [pascalCase(["interface"], "I"), pascalCase(["class", "struct", "enum", "property", "method", "event"])];

const known = new WeakMap<ConfigProperties, readonly NamingRule[]>();

/** The most specific first. Without any, interfaces start with `I`, and types, methods, properties and events with a capital. */
export function namingRulesOf(properties: ConfigProperties): readonly NamingRule[] {
  let rules = known.get(properties);
  if (rules) return rules;
  const names = [...properties.keys()].flatMap((key) => /^dotnet_naming_rule\.(.+)\.symbols$/.exec(key)?.[1] ?? NONE).sort();
  const written = names.flatMap((name) => readRule(name, properties) ?? NONE).sort(bySpecificity);
  known.set(properties, (rules = written.length > 0 ? written : DEFAULT_RULES));
  return rules;
}

function readRule(name: string, properties: ConfigProperties): NamingRule | undefined {
  const ofRule = (key: string): string | undefined => properties.get(`dotnet_naming_rule.${name}.${key}`)?.toLowerCase();
  const ofStyle = (key: string): string => properties.get(`dotnet_naming_style.${ofRule("style")}.${key}`) ?? "";
  const list = (key: string): string[] | undefined => {
    const text = properties.get(`dotnet_naming_symbols.${ofRule("symbols")}.${key}`)?.toLowerCase();
    return text === undefined || text === "*"
      ? undefined
      : text
          .replaceAll("friend", "internal")
          .split(/\s*,\s*/)
          .filter(Boolean);
  };
  const severity = CONFIGURED_SEVERITIES.get(ofRule("severity") ?? "");
  const capitalization = ofStyle("capitalization").toLowerCase();
  if (!severity || !capitalization) return undefined;
  const style = {
    prefix: ofStyle("required_prefix"),
    suffix: ofStyle("required_suffix"),
    separator: ofStyle("word_separator"),
    capitalization,
  };
  return {
    kinds: list("applicable_kinds"),
    accessibilities: list("applicable_accessibilities"),
    modifiers: list("required_modifiers") ?? NONE,
    style,
    severity,
  };
}

/** More modifiers come first, then fewer accessibilities, then fewer kinds. A constant counts as `static` and `readonly` too. */
function bySpecificity(left: NamingRule, right: NamingRule): number {
  const weight = ({ modifiers }: NamingRule): number => (modifiers.includes("const") ? 3 : modifiers.length);
  const size = (list: readonly string[] | undefined): number => list?.length ?? 100;
  return weight(right) - weight(left) || size(left.accessibilities) - size(right.accessibilities) || size(left.kinds) - size(right.kinds);
}

const ACCESSIBILITY_NAMES = ["local", "private", "private_protected", "protected", "internal", "protected_internal", "public"];

const MODIFIER_FLAGS = new Map([
  ["abstract", Flags.Abstract],
  ["must_inherit", Flags.Abstract],
  ["async", Flags.Async],
  ["const", Flags.Const],
  ["readonly", Flags.ReadOnly | Flags.Const],
  ["static", Flags.Static],
  ["shared", Flags.Static],
]);

/** The first that applies. `kind` is the symbol's, as `applicable_kinds` calls it. */
export function namingRuleFor(symbol: CodeSymbol, kind: string, rules: readonly NamingRule[]): NamingRule | undefined {
  const holder = symbol.kind === SymbolKind.Parameter || symbol.kind === SymbolKind.TypeParameter ? symbol.container : symbol;
  const isLocal = kind.startsWith("local") || (holder.kind === SymbolKind.Method && holder.methodKind >= MethodKind.LocalFunction);
  const accessibility = isLocal ? "local" : ACCESSIBILITY_NAMES[holder.accessibility];
  const has = (modifier: string): boolean =>
    symbol.kind === SymbolKind.Local
      ? modifier === "const" && symbol.localKind === LocalKind.Constant
      : symbol.has(MODIFIER_FLAGS.get(modifier) ?? Flags.None);
  return rules.find(
    (rule) => (rule.kinds?.includes(kind) ?? true) && (rule.accessibilities?.includes(accessibility) ?? true) && rule.modifiers.every(has),
  );
}
