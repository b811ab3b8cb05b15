/** Types as an editor shows them: with the `?` of nullable reference types, which type symbols lack. */

import { BoundKind } from "../binding/bound/base";
import type { BoundBody } from "../binding/bound/functions";
import { nullableContextAt } from "../binding/nullable-context";
import { declaredAnnotations, firstValuesIn, nullabilityAt } from "../flow/nullable/analyze";
import { writtenTypeSyntaxOf } from "../flow/nullable/body/variables";
import type { AnnotatedType } from "../flow/nullable/types/annotated-type";
import { type Meaning, tokenAt } from "../semantics/meaning";
import { isInTypeContext, standaloneOf } from "../syntax/name-syntax";
import type { SemanticModel } from "../semantics/semantic-model";
import type { AnnotationSource } from "../symbols/display/display";
import { TypePrinter } from "../symbols/display/display-types";
import { SymbolKind } from "../symbols/kinds";
import { isMember } from "../symbols/signatures";
import type { CodeSymbol } from "../symbols/symbol";
import { isExpression } from "../syntax/facts";
import { SyntaxKind } from "../syntax/kind";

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
  return isVariable && symbol.type === type ? new TypePrinter(true).type(type, new VariableAnnotations(model).declared(symbol)) : undefined;
}

/** Infers the annotations of variables whose type is not written. It analyses a body once, and serves one request. */
export class VariableAnnotations {
  private readonly bodies = new Map<BoundBody, ReadonlyMap<CodeSymbol, AnnotatedType>>();

  constructor(private readonly model: SemanticModel) {}

  /** Those of the value that it starts with. */
  inferred(variable: CodeSymbol): AnnotatedType | undefined {
    const declaration = variable.declarations.at(0);
    if (!declaration || !nullableContextAt(declaration, this.model.compilation.assembly).annotatesAt(declaration.start)) return undefined;
    const body = this.model.bodyAt(declaration)?.root;
    if (body?.kind !== BoundKind.Body) return undefined;
    if (!this.bodies.has(body)) this.bodies.set(body, firstValuesIn(body));
    return this.bodies.get(body)!.get(variable);
  }

  /** Those of the variable itself: a `var` may always be given null. */
  readonly declared: AnnotationSource = (symbol) => {
    const declared = declaredAnnotations(symbol);
    if (symbol.kind === SymbolKind.Local && declared && !writtenTypeSyntaxOf(symbol))
      return { isAnnotated: declared.isAnnotated, parts: (this.inferred(symbol) ?? declared).parts };
    const declaration = symbol.kind === SymbolKind.Parameter ? symbol.declarations.at(0) : undefined;
    return (declaration?.kind === SyntaxKind.Parameter && !declaration.type ? this.inferred(symbol) : undefined) ?? declared;
  };
}
