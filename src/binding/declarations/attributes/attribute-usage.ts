/** Checks where attributes stand: the target that a list names, and what `AttributeUsage` allows (C# standard, "Attributes"). */

import * as Errors from "../../../diagnostics/catalogue/attributes";
import { FieldTargetTooNew } from "../../../diagnostics/catalogue/versions";
import type { Sink } from "../../../diagnostics/diagnostic";
import type { AttributeData } from "../../../symbols/constant";
import { Flags, MethodKind, SymbolKind, TypeKind } from "../../../symbols/kinds";
import type { ParameterSymbol } from "../../../symbols/members";
import type { NamedTypeSymbol } from "../../../symbols/named-type";
import { SourceAttribute } from "../../symbols/attribute";
import { PositionalProperty } from "../../symbols/members/property";
import type { CodeSymbol } from "../../../symbols/symbol";
import { isTypeDeclaration, rightmostName } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { LanguageVersion } from "../../../syntax/language-version";
import type { AttributeListSyntax, SyntaxNode } from "../../../syntax/nodes";
import type { Scope } from "../../scope";
import { checkKnownAttribute } from "./known-attributes";
import { hasErrorInBases } from "../overrides";

/** The values of `System.AttributeTargets`. */
export enum Targets {
  Assembly = 1,
  Module = 2,
  Class = 4,
  Struct = 8,
  Enum = 16,
  Constructor = 32,
  Method = 64,
  Property = 128,
  Field = 256,
  Event = 512,
  Interface = 1024,
  Parameter = 2048,
  Delegate = 4096,
  ReturnValue = 8192,
  GenericParameter = 16384,
  All = 32767,
}

export const ATTRIBUTE_USAGE = "System.AttributeUsageAttribute";

const TARGET_NAMES = ["assembly", "module", "type", "method", "field", "property", "event", "param", "return", "typevar"];

/** Their arguments are bound, and reported on, as code units of their own. */
export function checkAttributeLists(lists: readonly AttributeListSyntax[], owner: CodeSymbol, scope: Scope, sink: Sink): void {
  if (lists.length === 0) return;
  const available = targetsOf(owner, lists[0].parent!);
  const applied = new Map<string, NamedTypeSymbol[]>();
  for (const list of lists) {
    const name = list.target?.identifier.text ?? available[0][0];
    const target = available.find(([candidate]) => candidate === name)?.[1];
    if (target === undefined) {
      const descriptor = TARGET_NAMES.includes(name) ? Errors.TargetNotAvailable : Errors.UnknownTarget;
      sink.report(descriptor, list.target!.identifier, name, available.map(([candidate]) => candidate).join(", "));
      // The accessors of a field-like event take it all the same.
      if (name === "param" && list.parent!.kind === SyntaxKind.EventFieldDeclaration)
        for (const syntax of list.attributes) checkUsage(new SourceAttribute(syntax, owner, scope), Targets.Parameter, [], sink);
      continue;
    }
    if (name === "field" && owner.kind === SymbolKind.Property && scope.env.languageVersion < LanguageVersion.CSharp7_3)
      sink.report(FieldTargetTooNew, list.target);
    if (!applied.has(name)) applied.set(name, name === available[0][0] ? appliedInOtherParts(owner, lists) : []);
    for (const syntax of list.attributes) {
      const attribute = new SourceAttribute(syntax, owner, scope);
      if (checkUsage(attribute, target, applied.get(name)!, sink)) checkKnownAttribute(attribute, owner, target, sink);
    }
  }
}

/** A list with a target that its declaration lacks is not even bound. */
export function isIgnored(list: SyntaxNode | undefined, owner: CodeSymbol): boolean {
  return list?.kind === SyntaxKind.AttributeList && list.target !== undefined && targetOfList(list, owner) === undefined;
}

/** The attributes that earlier parts of a partial declaration, or earlier files, already apply. */
function appliedInOtherParts(owner: CodeSymbol, lists: readonly AttributeListSyntax[]): NamedTypeSymbol[] {
  if (!owner.has(Flags.Partial) && owner.kind !== SymbolKind.Assembly && !owner.container?.has(Flags.Partial)) return [];
  const { attributes } = owner;
  const firstOwn = attributes.findIndex(({ syntax }) => lists.includes(syntax?.parent as AttributeListSyntax));
  return attributes.slice(0, Math.max(firstOwn, 0)).map(({ type }) => type.definition);
}

type NamedTarget = readonly [name: string, target: Targets];

/** The first is the one that a list without a target has. */
function targetsOf(owner: CodeSymbol, declaration: SyntaxNode): NamedTarget[] {
  const returned: NamedTarget = ["return", Targets.ReturnValue];
  const field: NamedTarget = ["field", Targets.Field];
  const backing = owner.has(Flags.HasBackingField) ? [field] : [];
  switch (owner.kind) {
    case SymbolKind.Assembly:
      return [
        ["assembly", Targets.Assembly],
        ["module", Targets.Module],
      ];
    case SymbolKind.NamedType: {
      const own: NamedTarget = ["type", Targets[TypeKind[owner.typeKind] as keyof typeof Targets] ?? Targets.Class];
      if (owner.typeKind === TypeKind.Delegate) return [own, returned];
      return isTypeDeclaration(declaration) && declaration.parameterList ? [own, ["method", Targets.Constructor]] : [own];
    }
    case SymbolKind.Method:
      if (owner.methodKind === MethodKind.Constructor || owner.methodKind === MethodKind.StaticConstructor)
        return [["method", Targets.Constructor]];
      if (owner.methodKind === MethodKind.Destructor) return [["method", Targets.Method]];
      return [
        ["method", Targets.Method],
        ...(owner.associated && owner.methodKind !== MethodKind.PropertyGet ? [["param", Targets.Parameter] as const] : []),
        returned,
      ];
    case SymbolKind.Property:
      return [["property", Targets.Property], ...backing];
    case SymbolKind.Event:
      return [
        ["event", Targets.Event],
        ...(declaration.kind === SyntaxKind.EventFieldDeclaration ? [["method", Targets.Method] as const] : []),
        ...backing,
      ];
    case SymbolKind.Parameter:
      return [["param", Targets.Parameter], ...(hasPositionalProperty(owner) ? [["property", Targets.Property] as const, field] : [])];
    default:
      return [owner.kind === SymbolKind.TypeParameter ? ["typevar", Targets.GenericParameter] : field];
  }
}

export const hasPositionalProperty = (parameter: ParameterSymbol): boolean =>
  parameter.containingType
    ?.membersNamed(parameter.name)
    .some((member) => member instanceof PositionalProperty && member.parameter === parameter) ?? false;

function checkUsage(attribute: SourceAttribute, target: Targets, applied: NamedTypeSymbol[], sink: Sink): boolean {
  const { type, syntax } = attribute;
  if (type.isError) return false;
  const usage = usageOf(type);
  const validOn = validTargetsOf(type);
  const name = rightmostName(syntax.name).identifier.text;
  if (!(validOn & target)) {
    const names = Object.entries(Targets).filter(([, bit]) => typeof bit === "number" && bit !== Targets.All && bit & validOn);
    if (attribute.constructorMethod) sink.report(Errors.WrongDeclaration, syntax.name, name, names.map(([kind]) => kind).join(", "));
    return false;
  }
  const isRepeated =
    applied.includes(type.definition) && usage?.namedArguments.get("AllowMultiple")?.value !== true && !hasErrorInBases(type);
  if (isRepeated && attribute.constructorMethod) sink.report(Errors.Repeated, syntax.name, name);
  applied.push(type.definition);
  return !isRepeated;
}

export function validTargetsOf(attributeClass: NamedTypeSymbol): Targets {
  const written = usageOf(attributeClass)?.arguments.at(0)?.value;
  return typeof written === "bigint" && written !== 0n ? Number(written) : Targets.All;
}

/** What the attributes of this list apply to. Undefined when it names a target that `owner` lacks. */
export function targetOfList(list: AttributeListSyntax, owner: CodeSymbol): Targets | undefined {
  const name = list.target?.identifier.text;
  return targetsOf(owner, list.parent!).find(([candidate]) => name === undefined || candidate === name)?.[1];
}

function usageOf(attributeClass: NamedTypeSymbol): AttributeData | undefined {
  for (let type: NamedTypeSymbol | undefined = attributeClass; type; type = type.baseType) {
    const usage = type.findAttribute(ATTRIBUTE_USAGE);
    if (usage) return usage;
  }
  return undefined;
}
