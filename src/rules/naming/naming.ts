/** IDE1006 */

import type { Severity } from "../../diagnostics/descriptor";
import type { Site } from "../../diagnostics/diagnostic";
import { Flags, MethodKind, SymbolKind, TypeKind } from "../../symbols/kinds";
import { isMember, parametersOf } from "../../symbols/signatures";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { isAnonymousFunction, isTypeDeclaration } from "../../syntax/facts";
import { treeOf } from "../../syntax/tree";
import type { RuleContext } from "../context";
import type { SdkRule } from "../rule";
import type { ConfigProperties } from "../settings";
import { hasInheritedSignature, isDiscardName } from "../support/symbols";
import { type NamingRule, namingRuleFor, namingRulesOf } from "./naming-rules";
import { faultInName } from "./naming-style";

export const naming: SdkRule = {
  code: "IDE1006",
  category: "Style",
  severity: "info",
  mode: "recommended",
  severityByOptions: (properties) =>
    (["error", "warning", "info", "hint"] as const).find((severity) =>
      namingRulesOf(properties).some((rule) => rule.severity === severity),
    ),
  finds: "A name against the naming rules",
  why: "The `dotnet_naming_*` options give the rules. Without any, interfaces start with `I`, and types, methods, properties and events with a capital.",
  example: `class Till { public void [|reset|]() { } }`,
  message: "The name '{0}' {1}",
  readsOnlySyntax: true,
  body: {
    Declarator: ({ local }, body) => checkName(local, body),
    Local: ({ local, isDeclaration }, body) => (isDeclaration ? checkName(local, body) : undefined),
    LocalFunction: ({ symbol }, body) => checkWithParameters(symbol, symbol.locations[0], body),
    Lambda({ symbol, syntax }, body) {
      if (isAnonymousFunction(syntax)) for (const parameter of symbol.parameters) checkName(parameter, body);
    },
  },
  declaration({ symbol, syntax, name }, file) {
    checkWithParameters(symbol, name, file);
    if (symbol.kind !== SymbolKind.NamedType || !isTypeDeclaration(syntax)) return;
    for (const parameter of syntax.parameterList?.parameters ?? NONE) {
      const property = symbol.has(Flags.Record) ? symbol.membersNamed(parameter.identifier.text).at(0) : undefined;
      const declared = property ?? file.project.assembly.declaredSymbol(parameter);
      if (declared) checkName(declared, file, parameter.identifier);
    }
  },
};

function checkWithParameters(symbol: CodeSymbol, name: Site, context: RuleContext): void {
  checkName(symbol, context, name);
  const typeParameters = symbol.kind === SymbolKind.NamedType || symbol.kind === SymbolKind.Method ? symbol.typeParameters : NONE;
  for (const each of [...parametersOf(symbol), ...typeParameters]) checkName(each, context);
}

function checkName(symbol: CodeSymbol, context: RuleContext, site = symbol.locations.at(0)): void {
  const rule = site && applicableNamingRule(symbol, context.properties);
  const fault = rule && rule.severity !== "none" && faultInName(symbol.name, rule.style);
  if (!fault || treeOf(site) !== context.tree || (isMember(symbol) && (symbol.has(Flags.Extern) || hasInheritedSignature(symbol)))) return;
  context.reportAs((rule.severity as Severity | undefined) ?? naming.severity, site, symbol.name, fault);
}

export function applicableNamingRule(symbol: CodeSymbol, properties: ConfigProperties): NamingRule | undefined {
  const kind = symbol.name === "" || isDiscardName(symbol.name) ? undefined : kindOf(symbol);
  return kind === undefined ? undefined : namingRuleFor(symbol, kind, namingRulesOf(properties));
}

/** As `applicable_kinds` calls it. */
function kindOf(symbol: CodeSymbol): string | undefined {
  switch (symbol.kind) {
    case SymbolKind.NamedType:
      return TypeKind[symbol.typeKind].toLowerCase();
    case SymbolKind.Method:
      return symbol.methodKind === MethodKind.Ordinary
        ? "method"
        : symbol.methodKind === MethodKind.LocalFunction
          ? "local_function"
          : undefined;
    case SymbolKind.Property:
      return symbol.has(Flags.Indexer) ? undefined : "property";
    case SymbolKind.TypeParameter:
      return "type_parameter";
    default:
      return SymbolKind[symbol.kind].toLowerCase();
  }
}
