/** A parameter in source. */

import { bindType } from "../../lookup/types";
import { type Scope, ScopeFlags } from "../../scope";
import { bindConstantValue } from "../../statements/body";
import { defaultValueOf } from "../../statements/constants";
import { DISCARD, type Site } from "../../../diagnostics/diagnostic";
import { hasModifier } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import type { ParameterSyntax, SyntaxNode } from "../../../syntax/nodes";
import type { Constant } from "../../../symbols/constant";
import { Flags } from "../../../symbols/kinds";
import { Lazy } from "../../../symbols/lazy";
import { type Callable, ParameterSymbol } from "../../../symbols/members";
import type { NamedTypeSymbol } from "../../../symbols/named-type";
import { NONE } from "../../../symbols/symbol";
import type { TypeSymbol } from "../../../symbols/types";
import { attributesIn, findAttributeIn, listsAttribute, type SourceAttribute } from "../attribute";
import type { CodeUnit } from "../code-unit";
import { parameterRefKind } from "../modifiers";
import { ownedScope } from "../scopes";

export const OPTIONAL = "System.Runtime.InteropServices.OptionalAttribute";
export const DEFAULT_PARAMETER_VALUE = "System.Runtime.InteropServices.DefaultParameterValueAttribute";

export const isArgList = (syntax: ParameterSyntax): boolean => syntax.identifier.kind === SyntaxKind.ArgListKeyword;

export function declareParameters(
  syntaxes: readonly ParameterSyntax[],
  container: Callable | NamedTypeSymbol,
  scope: Scope,
): readonly SourceParameter[] {
  if (syntaxes.length === 0) return NONE;
  const named = syntaxes.some(isArgList) ? syntaxes.filter((syntax) => !isArgList(syntax)) : syntaxes;
  return named.map((syntax, ordinal) => new SourceParameter(syntax, container, ordinal, scope));
}

export class SourceParameter extends ParameterSymbol {
  /** The same parameter in the other part of a partial member. */
  otherPart: SourceParameter | undefined = undefined;
  private cachedType: TypeSymbol | undefined = undefined;
  private cachedAttributes: readonly SourceAttribute[] | undefined = undefined;
  private boundDefault: Lazy<Constant | undefined> | undefined = undefined;

  constructor(
    readonly syntax: ParameterSyntax,
    container: Callable | NamedTypeSymbol,
    ordinal: number,
    readonly scope: Scope,
  ) {
    super(syntax.identifier.text, container, parameterFlags(syntax, scope), ordinal, parameterRefKind(syntax.modifiers));
  }

  get type(): TypeSymbol {
    return (this.cachedType ??= this.syntax.type ? bindType(this.syntax.type, this.scope, DISCARD) : this.scope.core.unknown);
  }

  override get defaultValue(): Constant | undefined {
    if (!this.isOptional) return undefined;
    return (this.boundDefault ??= new Lazy()).get(
      () => this.bindDefault(),
      () => null,
    );
  }

  private bindDefault(): Constant | undefined {
    if (this.syntax.default) return defaultValueOf(bindConstantValue(this.defaultUnit(), DISCARD)) ?? null;
    const value = this.findAttribute(DEFAULT_PARAMETER_VALUE)?.arguments.at(0)?.value;
    return typeof value === "object" && value !== null ? undefined : value;
  }

  defaultUnit(): CodeUnit {
    return {
      owner: this,
      declaration: this.syntax,
      scope: ownedScope(this.container, this.syntax, this.scope, NONE, ScopeFlags.ParameterDefault),
    };
  }

  override get declarations(): readonly SyntaxNode[] {
    return [this.syntax];
  }

  override get locations(): readonly Site[] {
    return [this.syntax.identifier];
  }

  override get attributes(): readonly SourceAttribute[] {
    if (this.syntax.attributeLists.length === 0 && !this.otherPart) return NONE;
    const parts = this.otherPart ? [this, this.otherPart] : [this];
    return (this.cachedAttributes ??= parts.flatMap((part) => attributesIn(part.syntax.attributeLists, "param", true, part, part.scope)));
  }

  override findAttribute(fullName: string): SourceAttribute | undefined {
    return findAttributeIn(this.attributes, fullName);
  }
}

export function parameterFlags(syntax: ParameterSyntax, scope: Scope): Flags {
  let flags = syntax.default || listsAttribute(syntax.attributeLists, OPTIONAL, scope) ? Flags.Optional : Flags.None;
  if (hasModifier(syntax.modifiers, SyntaxKind.ParamsKeyword)) flags |= Flags.Params;
  if (hasModifier(syntax.modifiers, SyntaxKind.ScopedKeyword) || syntax.type?.kind === SyntaxKind.ScopedType) flags |= Flags.Scoped;
  return flags;
}
