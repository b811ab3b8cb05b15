/** A `cref` must be well-formed, and name exactly one type, member or namespace. */

import {
  CrefMalformed,
  CrefAmbiguous,
  CrefToTypeParameter,
  CrefNotFound,
  CrefParameterUnknown,
  CrefResultUnknown,
  CrefTypeArgument,
} from "../../diagnostics/catalogue/documentation";
import { Sink, DISCARD } from "../../diagnostics/diagnostic";
import { type NamedTypeSymbol } from "../../symbols/named-type";
import { SymbolKind } from "../../symbols/kinds";
import { NONE } from "../../symbols/symbol";
import { SyntaxKind } from "../../syntax/kind";
import { walk, forEachToken } from "../../syntax/navigation";
import { type XmlCrefAttributeSyntax, type CrefSyntax } from "../../syntax/nodes";
import { textOf } from "../../syntax/tree";
import { bindCref } from "../lookup/cref";
import { bindType } from "../lookup/types";
import { type SourceAssembly } from "../symbols/assembly";
import { scopeAt } from "../symbols/locate";

export function checkCref({ cref, startQuoteToken, endQuoteToken }: XmlCrefAttributeSyntax, project: SourceAssembly, sink: Sink): void {
  const value = { start: startQuoteToken.end, end: endQuoteToken.start, parent: cref };
  const rest = textOf({ ...value, start: Math.max(cref.end, value.start) });
  if (/[^\s/*]/.test(rest) || !isWellFormed(cref, sink)) return sink.report(CrefMalformed, cref, textOf(value));
  const scope = scopeAt(cref, project);
  const trial = new Sink();
  const symbols = bindCref(cref, scope, trial);
  for (const directive of trial.usedImports ?? NONE) sink.useImport(directive);
  // The project's own type wins over a reference's of the same name.
  const own = symbols.filter((symbol) => symbol.kind === SymbolKind.NamedType && symbol.assembly === project);
  if (symbols.length > 1 && own.length !== 1) sink.report(CrefAmbiguous, cref, textOf(cref), symbols[0], symbols[1]);
  if (symbols.length > 0) return;
  if (scope.type && namesTypeParameter(textOf(cref), scope.type)) return sink.report(CrefToTypeParameter, cref, textOf(cref));
  // What a project lacks may hold any type, or any further part or overload of one.
  const weighed = sink.withDoubt(scope.env.holes !== undefined);
  weighed.report(CrefNotFound, cref, textOf(cref));
  walk(cref, (node) => {
    const hasType = node.kind === SyntaxKind.CrefParameter || node.kind === SyntaxKind.ConversionOperatorMemberCref;
    if (hasType && bindType(node.type, scope, DISCARD).containsError)
      weighed.report(node.kind === SyntaxKind.CrefParameter ? CrefParameterUnknown : CrefResultUnknown, node.type, textOf(node.type));
  });
}

function namesTypeParameter(name: string, { typeParameters, containingType }: NamedTypeSymbol): boolean {
  return typeParameters.some((each) => each.name === name) || (containingType !== undefined && namesTypeParameter(name, containingType));
}

/** Outside a parameter list, the braces of a cref declare type parameters, and so hold only names. */
function isWellFormed(cref: CrefSyntax, sink: Sink): boolean {
  let isSound = true;
  forEachToken(cref, ({ isMissing, parent }) => (isSound &&= !isMissing && parent!.kind !== SyntaxKind.TupleType));
  walk(cref, (node) => {
    for (const argument of node.kind === SyntaxKind.TypeArgumentList ? node.arguments : NONE) {
      if (argument.kind === SyntaxKind.IdentifierName) continue;
      sink.report(CrefTypeArgument, argument, textOf(argument));
      isSound = false;
    }
    return (
      node.kind !== SyntaxKind.CrefParameter &&
      node.kind !== SyntaxKind.ConversionOperatorMemberCref &&
      node.kind !== SyntaxKind.TypeArgumentList
    );
  });
  return isSound;
}
