/** Reads annotations from the syntax of a type, beside the type that it was bound to. What the syntax does not show is oblivious. */

import type { NullableContext } from "../../../binding/nullable-context";
import { SymbolKind } from "../../../symbols/kinds";
import type { NamedTypeSymbol } from "../../../symbols/named-type";
import { NONE } from "../../../symbols/symbol";
import type { TypeSymbol } from "../../../symbols/types";
import { isBaseNamespaceDeclaration, isSimpleName } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import type { ArrayTypeSyntax, IdentifierNameSyntax, SyntaxNode } from "../../../syntax/nodes";
import { AnnotatedType, Annotation, nestTupleParts, oblivious, partTypesOf, uniformly } from "./annotated-type";

export function annotate(syntax: SyntaxNode, type: TypeSymbol, context: NullableContext): AnnotatedType {
  const plain = context.annotatesAt(syntax.start) ? Annotation.NotAnnotated : Annotation.Oblivious;
  switch (syntax.kind) {
    case SyntaxKind.RefType:
    case SyntaxKind.ScopedType:
      return annotate(syntax.type, type, context);
    case SyntaxKind.NullableType:
      if (type.nullableUnderlying) return new AnnotatedType(type, plain, [annotate(syntax.elementType, type.nullableUnderlying, context)]);
      return annotate(syntax.elementType, type, context).with(Annotation.Annotated);
    case SyntaxKind.ArrayType:
      return annotateArray(syntax, syntax.rankSpecifiers.length, type, plain, context);
    case SyntaxKind.TupleType: {
      const types = type.tupleTypes;
      if (types?.length !== syntax.elements.length) return oblivious(type);
      const elements = syntax.elements.map((element, index) => annotate(element.type, types[index], context));
      return new AnnotatedType(type, plain, nestTupleParts(type, elements));
    }
    default: {
      const aliased = syntax.kind === SyntaxKind.IdentifierName && partTypesOf(type).length > 0 ? aliasedSyntax(syntax) : undefined;
      if (aliased) return annotate(aliased, type, context).with(plain);
      return new AnnotatedType(
        type,
        plain,
        type.kind === SymbolKind.NamedType ? partsOfName(syntax, type, plain, context) : oblivious(type).parts,
      );
    }
  }
}

/** What a `using` alias of the same file stands for. An alias cannot name another of its own scope. */
function aliasedSyntax(name: IdentifierNameSyntax): SyntaxNode | undefined {
  for (let inner: SyntaxNode = name, outer = name.parent; outer; inner = outer, outer = outer.parent) {
    if (inner.kind === SyntaxKind.UsingDirective || (outer.kind !== SyntaxKind.CompilationUnit && !isBaseNamespaceDeclaration(outer)))
      continue;
    const directive = outer.usings.find(({ alias }) => alias?.name.identifier.text === name.identifier.text);
    if (directive) return directive.namespaceOrType;
  }
  return undefined;
}

function annotateArray(
  syntax: ArrayTypeSyntax,
  ranks: number,
  type: TypeSymbol,
  plain: Annotation,
  context: NullableContext,
): AnnotatedType {
  if (ranks === 0) return annotate(syntax.elementType, type, context);
  if (type.kind !== SymbolKind.ArrayType) return oblivious(type);
  return new AnnotatedType(type, plain, [annotateArray(syntax, ranks - 1, type.elementType, plain, context)]);
}

/** `Outer<A>.Inner<B>` is written as a qualified name in a type, and as a member access in an expression. */
function splitName(syntax: SyntaxNode): [qualifier: SyntaxNode | undefined, name: SyntaxNode] {
  if (syntax.kind === SyntaxKind.QualifiedName) return [syntax.left, syntax.right];
  if (syntax.kind === SyntaxKind.SimpleMemberAccessExpression) return [syntax.expression, syntax.name];
  return [
    undefined,
    syntax.kind === SyntaxKind.AliasQualifiedName || syntax.kind === SyntaxKind.MemberBindingExpression ? syntax.name : syntax,
  ];
}

/** The type arguments that a name spells out. */
export function writtenTypeArguments(syntax: SyntaxNode): readonly SyntaxNode[] {
  const [, name] = splitName(syntax);
  return name.kind === SyntaxKind.GenericName ? name.typeArgumentList.arguments : NONE;
}

function partsOfName(syntax: SyntaxNode, type: NamedTypeSymbol, plain: Annotation, context: NullableContext): readonly AnnotatedType[] {
  const outer = type.container?.kind === SymbolKind.NamedType ? type.container : undefined;
  if (type.typeArguments.length === 0 && (!outer || partTypesOf(outer).length === 0)) return NONE;
  const written = writtenTypeArguments(syntax);
  const isSpelledOut = written.length === type.typeArguments.length;
  const own = type.typeArguments.map((argument, index) =>
    isSpelledOut ? annotate(written[index], argument, context) : oblivious(argument),
  );
  if (!outer) return own;

  const [qualifier] = splitName(syntax);
  const qualifierName = qualifier && splitName(qualifier)[1];
  if (qualifierName && isSimpleName(qualifierName) && qualifierName.identifier.text === outer.name)
    return [...partsOfName(qualifier, outer, plain, context), ...own];
  // Inside `Outer<T>`, a bare `Inner` means `Outer<T>.Inner`.
  return [...uniformly(outer, outer === outer.definition && !qualifier ? plain : Annotation.Oblivious).parts, ...own];
}
