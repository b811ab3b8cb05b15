/** Checks that `in` and `out` type parameters stand only where they are safe (C# standard, "Variance safety"). */

import * as Errors from "../../diagnostics/catalogue/types";
import { StaticVarianceTooNew } from "../../diagnostics/catalogue/versions";
import type { Sink, Site } from "../../diagnostics/diagnostic";
import { Flags, RefKind, SymbolKind, TypeKind, Variance } from "../../symbols/kinds";
import { parametersOf } from "../../symbols/signatures";
import type { FunctionMember } from "../symbols/members/member-table";
import type { SourceParameter } from "../symbols/members/parameter";
import type { CodeSymbol } from "../../symbols/symbol";
import type { TypeParameterSymbol, TypeSymbol } from "../../symbols/types";
import { LanguageVersion } from "../../syntax/language-version";
import type { TypeSyntax } from "../../syntax/nodes";
import { treeOf } from "../../syntax/tree";

/** Which way values flow through a place in a signature. */
export enum Flow {
  In = 1,
  Out = 2,
  Both = In | Out,
}

export function isInVariantType(symbol: CodeSymbol): boolean {
  for (let type = symbol.kind === SymbolKind.NamedType ? symbol : symbol.containingType; type; type = type.containingType) {
    if (!type.isInterface && type.typeKind !== TypeKind.Delegate) return false;
    if (type.typeParameters.some(({ variance }) => variance !== Variance.None)) return true;
  }
  return false;
}

export function checkMemberVariance(member: FunctionMember, typeSyntax: TypeSyntax | undefined, sink: Sink): void {
  if (!isInVariantType(member) || (isPlainStatic(member) && treeOf(member.syntax).options.languageVersion >= LanguageVersion.CSharp9))
    return;
  if (typeSyntax) checkVariance(member.type, flowOf(member), member, typeSyntax, sink);
  for (const { type, refKind, syntax } of parametersOf(member) as readonly SourceParameter[]) {
    checkVariance(type, refKind === RefKind.None ? Flow.In : Flow.Both, member, syntax.type ?? syntax, sink);
  }
  if (member.kind !== SymbolKind.Method) return;
  for (const parameter of member.typeParameters) {
    for (const constraint of parameter.constraintTypes) checkVariance(constraint, Flow.In, member, parameter.locations[0], sink);
  }
}

const isPlainStatic = (symbol: CodeSymbol): boolean => symbol.isStatic && !symbol.has(Flags.Abstract | Flags.Virtual);

function flowOf(member: FunctionMember): Flow {
  if (member.refKind !== RefKind.None) return Flow.Both;
  if (member.kind === SymbolKind.Property) return member.getter && member.setter ? Flow.Both : member.getter ? Flow.Out : Flow.In;
  return member.kind === SymbolKind.Event ? Flow.In : Flow.Out;
}

/** Without a site, it is reported at the type parameter. */
export function checkVariance(type: TypeSymbol, flow: Flow, context: CodeSymbol, site: Site | undefined, sink: Sink): void {
  const unsafe = findUnsafeParameter(type, flow);
  if (unsafe)
    sink.report(
      isPlainStatic(context) ? StaticVarianceTooNew : Errors.UnsafeVariance,
      site ?? unsafe.locations[0],
      context,
      unsafe.name,
      unsafe.variance === Variance.In ? "in" : "out",
    );
}

function findUnsafeParameter(type: TypeSymbol, flow: Flow): TypeParameterSymbol | undefined {
  if (type.kind === SymbolKind.ArrayType) return findUnsafeParameter(type.elementType, flow);
  if (type.kind === SymbolKind.TypeParameter) {
    return type.variance !== Variance.None && flow & (type.variance === Variance.Out ? Flow.In : Flow.Out) ? type : undefined;
  }
  if (type.kind !== SymbolKind.NamedType || type.isError) return undefined;
  const reversed = flow === Flow.Both ? flow : flow === Flow.In ? Flow.Out : Flow.In;
  for (const { variance, ordinal } of type.typeParameters) {
    const unsafe = findUnsafeParameter(
      type.typeArguments[ordinal],
      variance === Variance.Out ? flow : variance === Variance.In ? reversed : Flow.Both,
    );
    if (unsafe) return unsafe;
  }
  return type.containingType && findUnsafeParameter(type.containingType, flow);
}
