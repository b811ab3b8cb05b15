/** Names for what an action declares, and the types that it has to write. */

import { BoundKind } from "../../binding/bound/base";
import { nullableContextAt } from "../../binding/nullable-context";
import type { Scope } from "../../binding/scope";
import { nullabilityAt, declaredAnnotations } from "../../flow/nullable/analyze";
import { type AnnotatedType, partTypesOf } from "../../flow/nullable/types/annotated-type";
import { simpleNameOf, withoutWrappers, withWrappers } from "../../syntax/name-syntax";
import type { SemanticModel } from "../../semantics/semantic-model";
import { Accessibility, Flags, SymbolKind, TypeKind } from "../../symbols/kinds";
import { declaredType } from "../../binding/symbols/locate";
import { isMember } from "../../symbols/signatures";
import type { CodeSymbol } from "../../symbols/symbol";
import type { TypeParameterSymbol, TypeSymbol } from "../../symbols/types";
import { isValidIdentifier } from "../../syntax/characters";
import { isAssignmentExpression } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxNode, TypeDeclarationSyntax } from "../../syntax/nodes";
import { keywordKind } from "../../syntax/token-text";
import type { TypeWriter } from "../declaration-text";
import { typeNameIn } from "../type-names";

export const camelCase = (name: string): string =>
  name.replace(/^_+/, "").replace(/^\p{Lu}+(?!\p{Ll})|^./u, (initial) => initial.toLowerCase());

/** `stem`, or else `stem2`, `stem3` and so on. */
export function unusedName(stem: string, isTaken: (name: string) => boolean): string {
  let name = stem;
  for (let suffix = 2; isTaken(name) || keywordKind(name) === SyntaxKind.FieldKeyword || !isValidIdentifier(name); suffix++)
    name = `${stem}${suffix}`;
  return name;
}

/** For a variable that holds the value: `size` for `box.GetSize()`, `pen` for `new Pen()`. */
export function nameFor(expression: SyntaxNode): string {
  let inner = withoutWrappers(expression);
  while (
    inner.kind === SyntaxKind.InvocationExpression ||
    inner.kind === SyntaxKind.AwaitExpression ||
    inner.kind === SyntaxKind.CastExpression
  )
    inner = withoutWrappers(inner.expression);
  const name = simpleNameOf(inner.kind === SyntaxKind.ObjectCreationExpression ? inner.type : inner)?.identifier.text ?? "";
  const stem = camelCase(name.replace(/^(?:Get|Create|To|Read)(?=\p{Lu})|(?<=.)Async$/gu, ""));
  return isValidIdentifier(stem) ? stem : "value";
}

/** Whether code can name the type: it is known, and no part of it is anonymous. */
export function isSpeakable(type: TypeSymbol | undefined): type is TypeSymbol {
  return type !== undefined && !type.containsError && !type.has(Flags.Anonymous) && partTypesOf(type).every(isSpeakable);
}

/** Writes `?` on reference types only where annotations are on. */
export function typeWriterAt(place: SyntaxNode, model: SemanticModel, scope = model.scopeOf(place)): TypeWriter {
  const annotates = nullableContextAt(place, model.compilation.assembly).annotatesAt(place.start);
  return (type, annotations) => typeNameIn(type, scope, annotates ? annotations : undefined);
}

/** What nullable analysis knows of an expression's type where it stands. */
export function annotationsAt(expression: SyntaxNode, model: SemanticModel): AnnotatedType | undefined {
  const root = model.bodyAt(expression)?.root;
  return root?.kind === BoundKind.Body ? nullabilityAt(root, withoutWrappers(expression))?.type : undefined;
}

/** The type parameters of the methods, local functions and extension block around a scope, if the code mentions any of them. */
export function methodTypeParametersIn(code: string, scope: Scope): TypeParameterSymbol[] {
  const parameters: TypeParameterSymbol[] = [];
  for (let owner: CodeSymbol | undefined = scope.owner; owner?.kind === SymbolKind.Method; owner = owner.container)
    parameters.unshift(...owner.typeParameters);
  if (scope.type?.typeKind === TypeKind.Extension) parameters.unshift(...scope.type.typeParameters);
  const words = new Set(code.match(/[\p{L}\p{N}_]+/gu));
  return parameters.some(({ name }) => words.has(name)) ? parameters : [];
}

/** `throw new NotImplementedException()` */
export const notImplementedIn = (scope: Scope): string =>
  `throw new ${typeNameIn(scope.core.named("System.NotImplementedException"), scope)}()`;

/** Whether a public member of a public type may have it in its signature. */
export function isVisibleToAll(type: TypeSymbol): boolean {
  const isPublic =
    type.kind !== SymbolKind.NamedType ||
    (type.accessibility === Accessibility.Public && (!type.containingType || isVisibleToAll(type.containingType)));
  return isPublic && partTypesOf(type).every(isVisibleToAll);
}

/** The scope that a new member of the type would have. */
export function scopeWithin(declaration: TypeDeclarationSyntax, model: SemanticModel): Scope {
  return declaredType(declaration, model.compilation.assembly)!.partOf(declaration).bodyScope;
}

/** Those that are declared for the place of a value: the variable that it is given to, its parameter, or its function's result. */
export function annotationsWantedAt(value: SyntaxNode, model: SemanticModel): AnnotatedType | undefined {
  const parent = withWrappers(value).parent!;
  const declaredFor = (symbol: CodeSymbol | undefined): AnnotatedType | undefined =>
    symbol && (isMember(symbol) || symbol.kind === SymbolKind.Local || symbol.kind === SymbolKind.Parameter)
      ? declaredAnnotations(symbol)
      : undefined;
  if (parent.kind === SyntaxKind.EqualsValueClause) return declaredFor(model.declaredSymbol(parent.parent!));
  if (parent.kind === SyntaxKind.Argument) return declaredFor(model.bodyAt(parent)?.argumentFor(parent)?.parameter);
  if (isAssignmentExpression(parent)) return declaredFor(model.symbolOf(parent.left));
  if (parent.kind !== SyntaxKind.ReturnStatement && parent.kind !== SyntaxKind.ArrowExpressionClause) return undefined;
  const owner = model.scopeOf(value).function?.symbol;
  return owner?.has(Flags.Async) ? declaredFor(owner)?.parts.at(0) : declaredFor(owner);
}
