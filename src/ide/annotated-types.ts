/** The type at a position, with the `?` of nullable reference types, which type symbols lack. */

import { BoundKind } from "../binding/bound/base";
import { nullableContextAt } from "../binding/nullable-context";
import { declaredAnnotations, nullabilityAt } from "../flow/nullable/analyze";
import { type Meaning, tokenAt } from "../semantics/meaning";
import { isInTypeContext, standaloneOf } from "../semantics/name-syntax";
import type { SemanticModel } from "../semantics/semantic-model";
import { TypePrinter } from "../symbols/display-types";
import { SymbolKind } from "../symbols/kinds";
import { isMember } from "../symbols/signatures";
import { isExpression } from "../syntax/facts";

/** An expression has a `?` where it may be null, and a declaration where it is written with one. Undefined where nothing is known. */
export function annotatedTypeAt(model: SemanticModel, position: number, { symbol, type }: Meaning): string | undefined {
  const token = tokenAt(model.tree, position);
  if (!token || !type || !nullableContextAt(token, model.compilation.assembly).annotatesAt(token.start)) return undefined;
  const node = standaloneOf(token.parent!);
  if (isExpression(node) && !isInTypeContext(node)) {
    const body = model.bodyAt(node)?.root;
    const known = body?.kind === BoundKind.Body ? nullabilityAt(body, node)?.type : undefined;
    return known?.type === type ? known.toString() : undefined;
  }
  const isVariable = symbol && (symbol.kind === SymbolKind.Local || symbol.kind === SymbolKind.Parameter || isMember(symbol));
  return isVariable && symbol.type === type ? new TypePrinter(true).type(type, declaredAnnotations(symbol)) : undefined;
}
