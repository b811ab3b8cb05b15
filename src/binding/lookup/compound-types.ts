/** Binds the types that are written around other types: arrays, nullables, tuples and pointers. */

import * as Names from "../../diagnostics/catalogue/names";
import { RestrictedResult, StaticClassParameter, StaticClassResult } from "../../diagnostics/catalogue/members";
import { ConventionsAfterManaged, SizeInArrayType, VoidNotAllowed, VoidParameter } from "../../diagnostics/catalogue/syntax";
import { DISCARD, type Sink, type Site } from "../../diagnostics/diagnostic";
import { arrayOf, functionPointerOf, nullableOf, pointerTo, tupleOf } from "../../symbols/generics/construction";
import { Constraints, RefKind, SymbolKind } from "../../symbols/kinds";
import { isRestricted, isSpecialRestricted, isUnmanaged } from "../../symbols/managed";
import { parameterRefKind } from "../symbols/modifiers";
import { SourceTypeParameter } from "../symbols/type-parameter";
import type { TypeSymbol } from "../../symbols/types";
import { hasModifier } from "../../syntax/facts";
import { Feature, hasFeature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import type {
  ArrayTypeSyntax,
  FunctionPointerCallingConventionSyntax,
  FunctionPointerParameterSyntax,
  FunctionPointerTypeSyntax,
  NullableTypeSyntax,
  PointerTypeSyntax,
  TupleTypeSyntax,
} from "../../syntax/nodes";
import { checkConstraints } from "../conversions/constraints";
import { conflictWithEarlier } from "../declarations/parameters";
import { checkAnnotationContext } from "../nullable-context";
import { type Scope, ScopeFlags } from "../scope";
import { bindType, constraintSite, reportUnsafe } from "./types";

/** `int[][,]` is an array of `int[,]`. */
export function bindArrayType(syntax: ArrayTypeSyntax, scope: Scope, sink: Sink): TypeSymbol {
  let type = bindType(syntax.elementType, scope, sink);
  if (type.isStatic) sink.report(Names.ArrayOfStaticClass, syntax.elementType, type);
  else if (sink !== DISCARD && isRestricted(type) && !scope.has(ScopeFlags.Cref))
    sink.report(Names.ArrayOfRestrictedType, syntax.elementType, type);
  const mayHaveSizes =
    syntax.parent?.kind === SyntaxKind.ArrayCreationExpression || syntax.parent?.kind === SyntaxKind.StackAllocArrayCreationExpression;
  for (let index = syntax.rankSpecifiers.length - 1; index >= 0; index--) {
    const specifier = syntax.rankSpecifiers[index];
    const size = specifier.sizes.at(0);
    if (!mayHaveSizes && size && size.kind !== SyntaxKind.OmittedArraySizeExpression) sink.report(SizeInArrayType, specifier);
    type = arrayOf(type, Math.max(specifier.rank, 1));
  }
  return type;
}

/** On anything but a value type, `?` is only an annotation. */
export function bindNullableType(syntax: NullableTypeSyntax, scope: Scope, sink: Sink): TypeSymbol {
  const type = bindType(syntax.elementType, scope, sink);
  if (!becomesNullableValue(type, syntax)) {
    if (sink === DISCARD || type.isError || !requireFeature(Feature.NullableReferenceTypes, syntax.questionToken, sink)) return type;
    checkAnnotationContext(syntax.questionToken, scope.env.assembly, sink);
    const isOpenEnded = type.kind === SymbolKind.TypeParameter && !type.isReferenceType;
    if (isOpenEnded && !hasFeature(Feature.UnconstrainedNullableTypeParameters, syntax))
      sink.report(Names.NullableTypeParameterTooNew, syntax, type);
    return type;
  }
  const nullable = nullableOf(type);
  if (sink !== DISCARD && !nullable.isError) checkConstraints(nullable, constraintSite(syntax, scope), scope, sink);
  return nullable;
}

function becomesNullableValue(type: TypeSymbol, syntax: NullableTypeSyntax): boolean {
  if (type instanceof SourceTypeParameter) return type.takesNullableAt(syntax);
  return type.kind === SymbolKind.TypeParameter ? (type.constraints & Constraints.ValueType) !== 0 : type.isValueType || type.isPointer;
}

export function bindTupleType(syntax: TupleTypeSyntax, scope: Scope, sink: Sink): TypeSymbol {
  const types = syntax.elements.map((element) => bindType(element.type, scope, sink));
  if (types.length < 2) return scope.core.unknown;
  const names = syntax.elements.map((element) => element.identifier?.text);
  const tuple = tupleOf(scope.core, types, names);
  if (sink === DISCARD) return tuple;
  syntax.elements.forEach(({ identifier }, index) => identifier && checkTupleName(names, index, identifier, sink));
  if (!tuple.isError) checkConstraints(tuple, constraintSite(syntax, scope), scope, sink);
  return tuple;
}

const RESERVED_TUPLE_NAMES = ["CompareTo", "Deconstruct", "Equals", "GetHashCode", "Rest", "ToString"];

/** `(int Item2, int Rest)` is wrong twice. */
export function checkTupleName(names: readonly (string | undefined)[], index: number, site: Site, sink: Sink): void {
  const name = names[index]!;
  const position = /^Item[1-9]\d*$/.test(name) ? Number(name.slice(4)) : index + 1;
  if (RESERVED_TUPLE_NAMES.includes(name)) sink.report(Names.TupleNameReserved, site, name);
  else if (position !== index + 1) sink.report(Names.TupleNameAtWrongPosition, site, name, position);
  else if (names.indexOf(name) < index) sink.report(Names.TupleNameRepeated, site, name);
}

export function bindPointerType(syntax: PointerTypeSyntax, scope: Scope, sink: Sink): TypeSymbol {
  const element = bindType(syntax.elementType, scope, sink);
  reportUnsafe(syntax, scope, sink);
  if (sink !== DISCARD && !element.isVoid && !isUnmanaged(element))
    sink.report(Names.PointerToManagedType, constraintSite(syntax, scope), element);
  return pointerTo(element);
}

export function bindFunctionPointerType(syntax: FunctionPointerTypeSyntax, scope: Scope, sink: Sink): TypeSymbol {
  reportUnsafe(syntax.delegateKeyword, scope, sink);
  const written = syntax.parameterList.parameters;
  const returned = written.at(-1);
  if (!returned) return scope.core.unknown;
  return functionPointerOf({
    convention: bindConvention(syntax.callingConvention, scope, sink),
    parameters: written.slice(0, -1).map((parameter) => bindPointerParameter(parameter, scope, sink)),
    returnType: bindPointerResult(returned, scope, sink),
    returnRefKind: bindReturnRefKind(returned, sink),
  });
}

function bindPointerParameter(
  { modifiers, type }: FunctionPointerParameterSyntax,
  scope: Scope,
  sink: Sink,
): { type: TypeSymbol; refKind: RefKind } {
  for (const modifier of modifiers) {
    if (
      modifier.kind === SyntaxKind.ThisKeyword ||
      modifier.kind === SyntaxKind.ParamsKeyword ||
      modifier.kind === SyntaxKind.ScopedKeyword
    ) {
      sink.report(Names.BadFunctionPointerParameterModifier, modifier, modifier.text);
    }
  }
  modifiers.forEach((modifier, index) => {
    const conflict = conflictWithEarlier(modifier, modifiers.slice(0, index));
    if (conflict) sink.report(conflict[0], modifier, modifier.text, conflict[1].text);
  });
  const bound = bindType(type, scope, sink);
  if (bound.isVoid || bound.isStatic) sink.report(bound.isVoid ? VoidParameter : StaticClassParameter, type, bound);
  return { type: bound, refKind: parameterRefKind(modifiers) };
}

function bindPointerResult(syntax: FunctionPointerParameterSyntax, scope: Scope, sink: Sink): TypeSymbol {
  const type = bindType(syntax.type, scope, sink);
  if (type.isVoid && hasModifier(syntax.modifiers, SyntaxKind.RefKeyword)) sink.report(VoidNotAllowed, syntax);
  else if (type.isStatic || isSpecialRestricted(type)) sink.report(type.isStatic ? StaticClassResult : RestrictedResult, syntax, type);
  return type;
}

function bindReturnRefKind({ modifiers }: FunctionPointerParameterSyntax, sink: Sink): RefKind {
  modifiers.forEach((modifier, index) => {
    const isRef = modifier.kind === SyntaxKind.RefKeyword;
    const fits = isRef || (modifier.kind === SyntaxKind.ReadOnlyKeyword && modifiers[index - 1]?.kind === SyntaxKind.RefKeyword);
    if (!fits) sink.report(Names.BadFunctionPointerReturnModifier, modifier, modifier.text);
    else if (isRef && hasModifier(modifiers.slice(0, index), modifier.kind))
      sink.report(Names.RepeatedFunctionPointerReturnModifier, modifier, "ref");
  });
  if (!hasModifier(modifiers, SyntaxKind.RefKeyword)) return RefKind.None;
  return hasModifier(modifiers, SyntaxKind.ReadOnlyKeyword) ? RefKind.RefReadOnly : RefKind.Ref;
}

function bindConvention(syntax: FunctionPointerCallingConventionSyntax | undefined, scope: Scope, sink: Sink): string {
  const list = syntax?.unmanagedCallingConventionList;
  if (syntax?.managedOrUnmanagedKeyword.text !== "unmanaged") {
    if (list) sink.report(ConventionsAfterManaged, list);
    return "managed";
  }
  if (!list) return "unmanaged";
  for (const { name } of list.callingConventions) {
    const isKnown = name.isMissing || !scope.core.named(`System.Runtime.CompilerServices.CallConv${name.text}`).isError;
    if (!isKnown) sink.report(Names.UnknownCallingConvention, name, name.text);
  }
  const names = new Set(list.callingConventions.map(({ name }) => name.text));
  return `unmanaged[${[...names].sort().join(", ")}]`;
}
