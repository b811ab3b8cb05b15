/** Nullable reference types: the warnings of a body, and the annotations that an editor shows. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundBody } from "../../binding/bound/functions";
import { nullableContextAt } from "../../binding/nullable-context";
import type { Sink } from "../../diagnostics/diagnostic";
import { SymbolKind } from "../../symbols/kinds";
import type { LocalSymbol } from "../../symbols/locals";
import type { MemberSymbol, ParameterSymbol } from "../../symbols/members";
import type { CodeSymbol } from "../../symbols/symbol";
import type { SyntaxNode } from "../../syntax/nodes";
import { runsAmongStatements } from "./body/initializer-runs";
import { writtenTypeSyntaxOf } from "./body/variables";
import { NullWalker } from "./body/walker";
import { type AnnotatedType, Annotation, oblivious } from "./types/annotated-type";
import { annotate } from "./types/from-syntax";
import { UNINSTANTIATED } from "./types/instantiation";

export function analyzeNullability(body: BoundBody, sink: Sink): void {
  const context = nullableContextAt(body.syntax, body.scope.env.assembly);
  if (!context.mayWarnIn(body.syntax) || runsAmongStatements(body)) return;
  // A pattern or an initializer may be walked once for each way that leads to it.
  const reported = new Set<string>();
  for (const diagnostic of new NullWalker(body, context).run()) {
    const key = `${diagnostic.site?.start} ${diagnostic.site?.end} ${diagnostic.descriptor.code} ${diagnostic.message}`;
    if (!reported.has(key)) sink.add(diagnostic);
    reported.add(key);
  }
}

/** Where a member, parameter or local is declared with `?`. Give it to `displaySignature`. */
export function declaredAnnotations(symbol: MemberSymbol | ParameterSymbol | LocalSymbol): AnnotatedType | undefined {
  if (symbol.kind !== SymbolKind.Local) return UNINSTANTIATED.typeOf(symbol);
  if (!symbol.type) return undefined;
  const context = nullableContextAt(symbol.identifier, symbol.assembly);
  const syntax = writtenTypeSyntaxOf(symbol);
  if (syntax) return annotate(syntax, symbol.type, context);
  return oblivious(symbol.type).with(context.annotatesAt(symbol.identifier.start) ? Annotation.Annotated : Annotation.Oblivious);
}

export interface Nullability {
  /** With `?` at its top if the value may be null here. It prints itself: `System.Collections.Generic.List<string?>?`. */
  readonly type: AnnotatedType;
  readonly mayBeNull: boolean;
}

/** What the analysis knows of an expression of the body where it stands. Undefined where nullable warnings are off. */
export function nullabilityAt(body: BoundBody, syntax: SyntaxNode): Nullability | undefined {
  const context = nullableContextAt(body.syntax, body.scope.env.assembly);
  if (!context.warnsAt(syntax.start)) return undefined;
  let found: Nullability | undefined;
  const walker = new NullWalker(body, context);
  walker.observer = (node, value) => {
    const isWritten = node.syntax === syntax && !node.isImplicit && (node.kind !== BoundKind.Conversion || node.isCast);
    if (isWritten && value.type) found = { type: value.annotatedAs(value.type), mayBeNull: value.mayBeNull };
  };
  walker.run();
  return found;
}

/** The type of the value that each local and each lambda's parameter of the body starts with. Empty where nullable warnings are off. */
export function firstValuesIn(body: BoundBody): ReadonlyMap<CodeSymbol, AnnotatedType> {
  const context = nullableContextAt(body.syntax, body.scope.env.assembly);
  const walker = new NullWalker(body, context);
  walker.firstValues = new Map();
  if (context.mayWarnIn(body.syntax)) walker.run();
  return walker.firstValues;
}
