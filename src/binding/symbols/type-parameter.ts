/** A type parameter in source, and its constraints. */

import { bindType, isContextualType } from "../lookup/types";
import type { Scope } from "../scope";
import { DISCARD, type Site } from "../../diagnostics/diagnostic";
import { SyntaxKind } from "../../syntax/kind";
import { isWithin } from "../../syntax/navigation";
import type {
  SyntaxNode,
  TypeParameterConstraintClauseSyntax,
  TypeParameterConstraintSyntax,
  TypeParameterSyntax,
} from "../../syntax/nodes";
import { overriddenMember } from "../../symbols/inheritance";
import { Constraints, Flags, SpecialType, SymbolKind, TypeKind, Variance } from "../../symbols/kinds";
import { Lazy } from "../../symbols/lazy";
import type { MethodSymbol } from "../../symbols/members";
import { inTermsOf } from "../../symbols/signatures";
import { NONE } from "../../symbols/symbol";
import { TypeParameterSymbol, type TypeSymbol } from "../../symbols/types";
import { attributesIn, findAttributeIn, type SourceAttribute } from "./attribute";
import type { SourceMethod } from "./members/method";
import { isExplicit } from "./modifiers";
import type { SourceType } from "./type";
import { findTypeIn } from "../declarations/exposure";

/** A declaration that has type parameters, with the scope of its constraints. */
export interface GenericPart {
  readonly typeParameterSyntaxes: readonly TypeParameterSyntax[];
  readonly constraintClauses: readonly TypeParameterConstraintClauseSyntax[];
  readonly signatureScope: Scope;
}

export class SourceTypeParameter extends TypeParameterSymbol {
  declare readonly container: SourceType | SourceMethod;
  private cachedConstraints: Constraints | undefined = undefined;
  private cachedTypes: readonly TypeSymbol[] | undefined = undefined;
  private readonly boundTypes = new Lazy<readonly TypeSymbol[]>();

  constructor(
    syntax: TypeParameterSyntax,
    container: SourceType | SourceMethod,
    ordinal: number,
    private readonly parts: readonly GenericPart[],
  ) {
    const { lifetime } = container.kind === SymbolKind.NamedType ? container : (container.containingType ?? container.assembly!);
    super(syntax.identifier.text, container, ordinal, varianceOf(syntax, container), lifetime);
  }

  /** The `where` clause about it, in the first part that has one. */
  private get clause(): { syntax: TypeParameterConstraintClauseSyntax; scope: Scope } | undefined {
    for (const part of this.parts) {
      const syntax = part.constraintClauses.find((clause) => clause.name.identifier.text === this.name);
      if (syntax) return { syntax, scope: part.signatureScope };
    }
    return undefined;
  }

  /** An override or an explicit implementation takes its constraints from the method that it stands for. */
  get inheritsConstraints(): boolean {
    return this.container.kind === SymbolKind.Method && (this.container.has(Flags.Override) || isExplicit(this.container.syntax));
  }

  private get inheritedFrom(): MethodSymbol | undefined {
    if (!this.inheritsConstraints) return undefined;
    const method = this.container as SourceMethod;
    return overriddenMember<MethodSymbol>(method) ?? (method.explicitImplementations.at(0) as MethodSymbol | undefined);
  }

  get writtenConstraints(): Constraints {
    const { clause } = this;
    return clause ? constraintFlagsOf(clause.syntax, clause.scope) : Constraints.None;
  }

  get constraints(): Constraints {
    return (this.cachedConstraints ??= this.inheritedFrom?.typeParameters[this.ordinal].constraints ?? this.writtenConstraints);
  }

  /** As written: they may still form a cycle. */
  get declaredConstraintTypes(): readonly TypeSymbol[] {
    return this.boundTypes.get(
      () => {
        const { inheritedFrom, clause } = this;
        if (inheritedFrom)
          return inheritedFrom.typeParameters[this.ordinal].constraintTypes.map((type) =>
            withoutDynamic(inTermsOf(type, inheritedFrom, this.container as SourceMethod)),
          );
        return clause && !this.inheritsConstraints ? constraintTypesOf(clause.syntax, clause.scope) : NONE;
      },
      () => NONE,
    );
  }

  get constraintTypes(): readonly TypeSymbol[] {
    if (this.cachedTypes) return this.cachedTypes;
    const types = this.declaredConstraintTypes.filter((type) => !this.isReachedFrom(type, new Set()));
    if (this.boundTypes.isDone) this.cachedTypes = types;
    return types;
  }

  /** `where T : U where U : T` */
  isReachedFrom(type: TypeSymbol, seen: Set<TypeSymbol>): boolean {
    if (type === this) return true;
    if (!(type instanceof SourceTypeParameter) || type.container !== this.container || seen.has(type)) return false;
    seen.add(type);
    return type.declaredConstraintTypes.some((next) => this.isReachedFrom(next, seen));
  }

  /** Whether `T?` here is `Nullable<T>`. In the signature of an override it is, unless a `class` or `default` constraint says not. */
  takesNullableAt(syntax: SyntaxNode): boolean {
    if (!this.inheritsConstraints) return (this.constraints & Constraints.ValueType) !== 0;
    const { parameterList, returnTypeSyntax } = this.container as SourceMethod;
    const isInSignature = isWithin(syntax, parameterList) || (returnTypeSyntax !== undefined && isWithin(syntax, returnTypeSyntax));
    return isInSignature ? (this.writtenConstraints & (Constraints.ReferenceType | Constraints.Default)) === 0 : this.isValueType;
  }

  override get declarations(): readonly TypeParameterSyntax[] {
    return this.parts.flatMap((part) => part.typeParameterSyntaxes.at(this.ordinal) ?? []);
  }

  override get locations(): readonly Site[] {
    return this.declarations.map((syntax) => syntax.identifier);
  }

  override get attributes(): readonly SourceAttribute[] {
    return this.parts.flatMap((part) =>
      attributesIn(part.typeParameterSyntaxes[this.ordinal].attributeLists, "typevar", true, this, part.signatureScope),
    );
  }

  override findAttribute(fullName: string): SourceAttribute | undefined {
    return findAttributeIn(this.attributes, fullName);
  }
}

/** A constraint cannot hold `dynamic`, not even one that an override inherits from `Base<List<dynamic>>`. */
const withoutDynamic = (type: TypeSymbol): TypeSymbol => (findTypeIn(type, (part) => part.isDynamic) ? type.canonical : type);

function varianceOf({ varianceKeyword }: TypeParameterSyntax, container: SourceType | SourceMethod): Variance {
  if (!varianceKeyword || container.kind === SymbolKind.Method || (!container.isInterface && container.typeKind !== TypeKind.Delegate))
    return Variance.None;
  return varianceKeyword.kind === SyntaxKind.OutKeyword ? Variance.Out : Variance.In;
}

export function constraintFlagsOf(clause: TypeParameterConstraintClauseSyntax, scope: Scope): Constraints {
  return clause.constraints.reduce<Constraints>((all, constraint) => all | constraintFlagOf(constraint, scope), Constraints.None);
}

/** `None` for a type. */
export function constraintFlagOf(constraint: TypeParameterConstraintSyntax, scope: Scope): Constraints {
  switch (constraint.kind) {
    case SyntaxKind.ClassConstraint:
      return Constraints.ReferenceType;
    case SyntaxKind.StructConstraint:
      return Constraints.ValueType;
    case SyntaxKind.ConstructorConstraint:
      return Constraints.Constructor;
    case SyntaxKind.DefaultConstraint:
      return Constraints.Default;
    case SyntaxKind.AllowsConstraintClause:
      return Constraints.AllowsRefStruct;
    default:
      if (isContextualType(constraint.type, "unmanaged", scope)) return Constraints.Unmanaged | Constraints.ValueType;
      return isContextualType(constraint.type, "notnull", scope) ? Constraints.NotNull : Constraints.None;
  }
}

export function constraintTypesOf(clause: TypeParameterConstraintClauseSyntax, scope: Scope): readonly TypeSymbol[] {
  const types = clause.constraints.flatMap((constraint) =>
    constraint.kind === SyntaxKind.TypeConstraint && constraintFlagOf(constraint, scope) === Constraints.None
      ? [bindType(constraint.type, scope, DISCARD)]
      : [],
  );
  return types.filter(mayBeConstraint);
}

/** An interface, a type parameter, or a class that others can derive from. */
export function mayBeConstraint(type: TypeSymbol): boolean {
  if (type.typeKind !== TypeKind.Class) return type.isInterface || type.isError || type.kind === SymbolKind.TypeParameter;
  return !type.has(Flags.Sealed | Flags.Static) && !isSpecialConstraint(type);
}

export const isSpecialConstraint = ({ special }: TypeSymbol): boolean =>
  special === SpecialType.Object || special === SpecialType.ValueType || special === SpecialType.Array;
