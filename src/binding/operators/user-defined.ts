/** Finds the operators that types and extension blocks declare. Each search gives the best one alone, those that tie, or none. */

import { StaticAbstractNeedsTypeParameter } from "../../diagnostics/catalogue/expressions";
import type { Sink, Site } from "../../diagnostics/diagnostic";
import { Flags, MethodKind, RefKind, SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { MemberSymbol, MethodSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { NONE } from "../../symbols/symbol";
import { sameType, type TypeSymbol } from "../../symbols/types";
import type { BoundExpression } from "../bound/nodes";
import { classifyImplicitTypes } from "../conversions/classify";
import { ConversionKind } from "../conversions/conversion";
import { isAccessible } from "../lookup/access";
import { extensionScopes, useExtension } from "../lookup/extensions";
import { checkUse } from "../lookup/uses";
import { inferExtensionOperator } from "../overloads/extension-members";
import type { Scope } from "../scope";
import { inPlaceNames, type OperatorNames } from "./names";
import { valueOfType } from "./operands";
import { bestOf, Signature } from "./signature";

export enum Lifting {
  None,
  /** `a + b` is null when an operand is. */
  WithResult,
  /** `a < b` stays a `bool`. */
  Operands,
  /** As `Operands`, and only where both have one type. */
  Equality,
}

export class OperatorSearch {
  constructor(
    readonly names: OperatorNames,
    readonly values: readonly BoundExpression[],
    readonly lifting: Lifting,
    readonly scope: Scope,
    /** Looks for instance operators, whose first operand is the receiver. */
    readonly isInPlace = false,
  ) {}

  /** The search for `void operator +=` that goes with this one for `operator +`. */
  inPlace(): OperatorSearch {
    return new OperatorSearch(inPlaceNames(this.names), this.values, Lifting.None, this.scope, true);
  }

  /** In the types of the first `count` operands: their classes, or failing that their interfaces. */
  inOperandTypes(count = this.values.length): readonly Signature[] {
    const first = ownerOfOperators(this.values[0].type, this.isInPlace);
    const other = count > 1 ? ownerOfOperators(this.values[1].type, false) : undefined;
    const second = other === first ? undefined : other;
    if (!first && !second) return NONE;
    let found = union(this.inClasses(first), this.inClasses(second));
    if (found.length === 0) found = union(this.inInterfaces(first), this.inInterfaces(second));
    return bestOf(found, this.values, this.scope);
  }

  /** Scope by scope, outwards. In each, the operators of `preferred` come first. */
  inExtensions(preferred?: OperatorSearch): readonly Signature[] {
    const searches = preferred ? [preferred, this] : [this];
    const isDeclared = (name: string | undefined): boolean => name !== undefined && extensionScopes(name, this.scope).length > 0;
    if (!searches.some(({ names }) => isDeclared(names.regular) || isDeclared(names.checked))) return NONE;
    const isSingleName = !preferred && !this.checkedName;
    for (const { members } of extensionScopes(isSingleName ? this.names.regular : undefined, this.scope)) {
      for (const search of searches) {
        const found = search.amongExtensions(members);
        if (found.length > 0) return bestOf(found, this.values, this.scope);
      }
    }
    return NONE;
  }

  /** The extension operator that the user most likely meant: the only one that takes an operand's type in that operand's place. */
  closestExtension(): MethodSymbol | undefined {
    const close = extensionScopes(this.names.regular, this.scope)
      .flatMap(({ members }) => this.operatorsAmong(members))
      .filter(({ containingType, parameters }) => {
        const extended = containingType?.extensionParameter?.type;
        return extended && parameters.some(({ type }, index) => type === extended && this.values[index].type === extended);
      });
    return close.length === 1 ? close[0] : undefined;
  }

  /** The instance operator that the user most likely meant: the only one of the first operand's type, or the only extension for it. */
  closestInPlace(): MethodSymbol | undefined {
    const { type } = this.values[0];
    const own = this.operatorsAmong(type?.kind === SymbolKind.NamedType ? type.membersNamed(this.names.regular) : NONE);
    const extensions = extensionScopes(this.names.regular, this.scope)
      .flatMap(({ members }) => this.operatorsAmong(members))
      .filter(({ containingType }) => this.values.length === 1 || containingType?.extensionParameter?.type === type?.stripped);
    const close = own.length > 0 ? own : extensions;
    return close.length === 1 ? close[0] : undefined;
  }

  /** The nearest class that has an applicable operator supplies them all. */
  inClasses(type: TypeSymbol | undefined): readonly Signature[] {
    if (!type || type.isInterface) return NONE;
    for (let owner = type.kind === SymbolKind.NamedType ? type : type.baseType; owner && !isPrimitive(owner); owner = owner.baseType) {
      const found = this.declaredIn(owner);
      if (found.length > 0) return found;
    }
    return NONE;
  }

  /** An interface with an applicable operator hides those that it extends. */
  inInterfaces(type: TypeSymbol | undefined): readonly Signature[] {
    if (!type || (!type.isInterface && type.kind !== SymbolKind.TypeParameter)) return NONE;
    let found: readonly Signature[] = NONE;
    const hiders: NamedTypeSymbol[] = [];
    for (const owner of type.kind === SymbolKind.NamedType ? [type, ...type.allInterfaces] : type.allInterfaces) {
      const own = this.declaredIn(owner);
      if (own.length === 0 || hiders.some((hider) => hider.allInterfaces.includes(owner))) continue;
      hiders.push(owner);
      found = union(found, own);
    }
    return found;
  }

  private get checkedName(): string | undefined {
    return this.scope.isChecked ? this.names.checked : undefined;
  }

  private declaredIn(owner: NamedTypeSymbol): readonly Signature[] {
    const { checkedName } = this;
    const regular = owner.membersNamed(this.names.regular);
    const members = checkedName ? [...owner.membersNamed(checkedName), ...regular] : regular;
    if (members.length === 0) return NONE;
    const found: Signature[] = [];
    for (const method of this.operatorsAmong(members)) {
      if (this.isInPlace && !isAccessible(method, this.scope, this.values[0].type)) continue;
      const signature = this.applicableForm(method, owner);
      if (signature) found.push(signature);
    }
    return found;
  }

  private amongExtensions(members: readonly MemberSymbol[]): readonly Signature[] {
    const found: Signature[] = [];
    for (const definition of this.operatorsAmong(members)) {
      if (!definition.isExtensionBlockMember || !isAccessible(definition, this.scope)) continue;
      const signature = this.asExtension(definition, this.values) ?? this.asLiftedExtension(definition);
      if (signature) found.push(signature);
    }
    return found;
  }

  private asLiftedExtension(definition: MethodSymbol): Signature | undefined {
    if (this.lifting === Lifting.None || !this.values.some((value) => value.type?.nullableUnderlying)) return undefined;
    const unwrapped = this.values.map((value) => (value.type?.nullableUnderlying ? valueOfType(value.type.stripped, value.syntax) : value));
    return this.asExtension(definition, unwrapped);
  }

  /** An operand must be a receiver of the block, with no more than a reference conversion or boxing. */
  private asExtension(definition: MethodSymbol, inferFrom: readonly BoundExpression[]): Signature | undefined {
    const method = inferExtensionOperator(definition, inferFrom, this.scope);
    const receiver = method?.containingType?.extensionParameter;
    const signature = method && receiver && this.applicableForm(method, receiver.type);
    const extendsOperand = signature?.operands.some((type, index) => {
      const source = this.values[index].type;
      if (!source || !receiver || !sameType(signature.isLifted ? type.stripped : type, receiver.type)) return false;
      const { kind } = classifyImplicitTypes(signature.isLifted ? source.stripped : source, receiver.type, this.scope);
      if (kind === ConversionKind.Identity) return true;
      if (this.isInPlace) return kind === ConversionKind.ImplicitReference && receiver.refKind === RefKind.None;
      return kind === ConversionKind.ImplicitReference || kind === ConversionKind.Boxing || kind === ConversionKind.ImplicitSpan;
    });
    return extendsOperand ? signature : undefined;
  }

  /** In a checked context, a checked operator stands in for the regular one with its parameters. */
  private operatorsAmong(members: readonly MemberSymbol[]): MethodSymbol[] {
    const { checkedName } = this;
    const parameterCount = this.values.length - (this.isInPlace ? 1 : 0);
    const operators = members.filter(
      (member): member is MethodSymbol =>
        member.kind === SymbolKind.Method &&
        member.methodKind === MethodKind.UserDefinedOperator &&
        (member.name === this.names.regular || member.name === checkedName) &&
        member.isStatic !== this.isInPlace &&
        member.parameters.length === parameterCount,
    );
    if (!checkedName) return operators;
    return operators.filter((method) => method.name === checkedName || !operators.some((other) => isCheckedFormOf(other, method)));
  }

  private applicableForm(method: MethodSymbol, receiverType: TypeSymbol): Signature | undefined {
    const operands = method.parameters.map((parameter) => parameter.type);
    const signature = new Signature(this.isInPlace ? [receiverType, ...operands] : operands, method.type, method);
    if (this.isInPlace && !method.isExtensionBlockMember) {
      return new Signature(operands, method.type).accepts(this.values.slice(1), this.scope) ? signature : undefined;
    }
    if (signature.accepts(this.values, this.scope)) return signature;
    if (this.lifting === Lifting.None || (this.lifting === Lifting.Equality && !sameType(operands[0], operands[1]))) return undefined;
    const lifted = signature.lifted(this.lifting !== Lifting.WithResult);
    return lifted?.accepts(this.values, this.scope) ? lifted : undefined;
  }
}

/** `decimal` and `string` declare operators, but the language's own stand in their place. */
function isPrimitive({ special }: TypeSymbol): boolean {
  return special !== SpecialType.None && special <= SpecialType.MulticastDelegate;
}

function ownerOfOperators(operandType: TypeSymbol | undefined, isReceiver: boolean): TypeSymbol | undefined {
  const type = isReceiver ? operandType : operandType?.stripped;
  if (!type || isPrimitive(type)) return undefined;
  return type.typeKind <= TypeKind.Interface || type.typeKind === TypeKind.TypeParameter ? type : undefined;
}

function isCheckedFormOf(checked: MethodSymbol, regular: MethodSymbol): boolean {
  if (checked.name === regular.name || checked.containingType?.containingType !== regular.containingType?.containingType) return false;
  return checked.parameters.every((parameter, index) => haveSameShape(parameter.type, regular.parameters[index].type));
}

/** Two extension blocks have type parameters of their own, which match by position. */
function haveSameShape(left: TypeSymbol, right: TypeSymbol): boolean {
  if (sameType(left, right)) return true;
  if (left.kind === SymbolKind.TypeParameter && right.kind === SymbolKind.TypeParameter) {
    return left.container !== right.container && left.ordinal === right.ordinal;
  }
  if (left.kind !== SymbolKind.NamedType || right.kind !== SymbolKind.NamedType || left.definition !== right.definition) return false;
  return left.typeArguments.every((argument, index) => haveSameShape(argument, right.typeArguments[index]));
}

function union(first: readonly Signature[], second: readonly Signature[]): readonly Signature[] {
  if (first.length === 0 || second.length === 0) return first.length === 0 ? second : first;
  const isSame = ({ method: left }: Signature, { method: right }: Signature): boolean =>
    left!.definition === right!.definition && sameType(left!.containingType!, right!.containingType!);
  return [...first, ...second.filter((signature) => !first.some((known) => isSame(known, signature)))];
}

/** Reports what is wrong with calling the operator that was chosen. */
export function checkOperatorUse(method: MethodSymbol, values: readonly BoundExpression[], site: Site, scope: Scope, sink: Sink): void {
  checkUse(method, site, scope, sink);
  if (method.isExtensionBlockMember) useExtension(method.definition, scope, sink);
  const needsTypeParameter = method.isStatic && method.has(Flags.Abstract | Flags.Virtual);
  if (needsTypeParameter && !values.some((value) => value.type?.stripped.kind === SymbolKind.TypeParameter)) {
    sink.report(StaticAbstractNeedsTypeParameter, site);
  }
}
