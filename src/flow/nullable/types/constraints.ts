/** Checks that type arguments keep to what constraints say about null: `Dictionary<string?, int>` does not. */

import { NullableForClass, NullableForConstraint, NullableForNotNull } from "../../../diagnostics/catalogue/nullable";
import type { Descriptor } from "../../../diagnostics/descriptor";
import type { MessageArgument, Site } from "../../../diagnostics/diagnostic";
import { Constraints, SymbolKind } from "../../../symbols/kinds";
import type { MethodSymbol } from "../../../symbols/members";
import type { NamedTypeSymbol } from "../../../symbols/named-type";
import { TypeMap } from "../../../symbols/generics/substitution";
import { NONE } from "../../../symbols/symbol";
import type { TypeSymbol } from "../../../symbols/types";
import { SyntaxKind } from "../../../syntax/kind";
import type { SyntaxNode } from "../../../syntax/nodes";
import { type AnnotatedType, Annotation, partTypesOf } from "./annotated-type";
import { fits } from "./compatibility";
import { writtenTypeArguments } from "./from-syntax";
import { Instantiation, UNINSTANTIATED } from "./instantiation";
import { NullState, stateOf } from "./null-state";
import { writtenConstraints } from "./type-parameters";

/** Reports a warning if warnings are on at the site. */
export interface Reporter {
  report(descriptor: Descriptor, site: Site, ...args: MessageArgument[]): void;
}

/** `generic` is the constructed type or method, and `instantiation` covers all the type parameters that its constraints can name. */
export function checkTypeArgument(
  generic: NamedTypeSymbol | MethodSymbol,
  ordinal: number,
  argument: AnnotatedType,
  instantiation: Instantiation,
  site: Site,
  reporter: Reporter,
): void {
  const { definition } = generic;
  const parameter = definition.typeParameters[ordinal];
  const { constraints, constraintTypes } = parameter;
  if ((constraints === Constraints.None && constraintTypes.length === 0) || argument.type.containsError) return;
  const mayBeNull = stateOf(argument) !== NullState.NotNull;
  if (mayBeNull && constraints & Constraints.NotNull) reporter.report(NullableForNotNull, site, argument, parameter, definition);
  const { own, types } = writtenConstraints(parameter);
  if (mayBeNull && constraints & Constraints.ReferenceType && own === Annotation.NotAnnotated) {
    reporter.report(NullableForClass, site, argument, parameter, definition);
  }
  for (const declared of types) {
    const constraint = instantiation.apply(declared, constructedConstraint(declared.type, generic));
    if (!fits(argument, constraint)) reporter.report(NullableForConstraint, site, argument, parameter, definition, constraint);
  }
}

function constructedConstraint(type: TypeSymbol, generic: NamedTypeSymbol | MethodSymbol): TypeSymbol {
  if (!type.isOpen) return type;
  const outer = generic.containingType?.typeMap ?? new TypeMap(NONE, NONE);
  return outer.extend(generic.definition.typeParameters, generic.typeArguments).apply(type);
}

/** Checks a type and all within it. With `syntax`, a warning points at the argument at fault, and otherwise at `site`. */
export function checkConstraintsIn(annotated: AnnotatedType, syntax: SyntaxNode | undefined, site: Site, reporter: Reporter): void {
  const { type, parts } = annotated;
  if (parts.length === 0) return;
  const written = syntax ? writtenPartsOf(syntax, annotated) : NONE;
  const arity = type.kind === SymbolKind.NamedType && !type.isError ? type.arity : 0;
  const instantiation = arity > 0 ? new Instantiation(partTypesOf(type.definition as TypeSymbol), parts) : UNINSTANTIATED;
  parts.forEach((part, index) => {
    const partSyntax = written.at(index - parts.length);
    if (syntax && !partSyntax) return;
    const ordinal = index - (parts.length - arity);
    if (ordinal >= 0) checkTypeArgument(type as NamedTypeSymbol, ordinal, part, instantiation, partSyntax ?? site, reporter);
    checkConstraintsIn(part, partSyntax, site, reporter);
  });
}

/** The syntax of the last parts of a type, as far as they are written here. */
function writtenPartsOf(syntax: SyntaxNode, annotated: AnnotatedType): readonly SyntaxNode[] {
  switch (syntax.kind) {
    case SyntaxKind.RefType:
    case SyntaxKind.ScopedType:
      return writtenPartsOf(syntax.type, annotated);
    case SyntaxKind.NullableType:
      return annotated.type.nullableUnderlying ? [syntax.elementType] : writtenPartsOf(syntax.elementType, annotated);
    case SyntaxKind.ArrayType:
      return [annotated.parts[0].type.kind === SymbolKind.ArrayType ? syntax : syntax.elementType];
    case SyntaxKind.TupleType:
      return syntax.elements.length < 8 ? syntax.elements.map((element) => element.type) : NONE;
    default:
      return writtenTypeArguments(syntax);
  }
}
