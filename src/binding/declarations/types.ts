/** Checks the declaration of a type: its modifiers, its name, and that its parts agree. */

import * as Errors from "../../diagnostics/catalogue/types";
import * as Modifier from "../../diagnostics/catalogue/modifiers";
import { ConstructorInStaticClass, ExtensionMemberNotAllowed } from "../../diagnostics/catalogue/members";
import type { Descriptor } from "../../diagnostics/descriptor";
import { DISCARD, type Sink } from "../../diagnostics/diagnostic";
import { Constraints, Flags, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { SourceMethod } from "../symbols/members/method";
import { accessibilityOf, allowedModifiers, Modifiers, writtenModifiers } from "../symbols/modifiers";
import type { SourceType } from "../symbols/type";
import { constraintFlagsOf, constraintTypesOf } from "../symbols/type-parameter";
import type { TypeDeclaration, TypePart } from "../symbols/type-part";
import { NONE } from "../../symbols/symbol";
import { hasModifier, isTypeDeclaration } from "../../syntax/facts";
import { Feature, hasFeature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import type { ParameterListSyntax, SyntaxToken } from "../../syntax/nodes";
import { treeOf } from "../../syntax/tree";
import { bindType } from "../lookup/types";
import { checkAttributeLists } from "./attributes/attribute-usage";
import { isAttributeClass } from "./attributes/attributes";
import { checkBaseList } from "./bases";
import { checkExtensionBlock } from "./extensions";
import { reservesOwnName } from "./member-names";
import { checkMethodExposure, checkSignature } from "./methods";
import { checkModifiers, checkPlacement } from "./modifiers";
import { checkTypeParameters, sameConstraints } from "./type-parameters";
import { checkMemberVariance, isInVariantType } from "./variance";

export function checkTypeHeader(part: TypePart, syntax: TypeDeclaration, sink: Sink): void {
  const { type } = part;
  checkTypeModifiers(part, syntax, sink);
  if (type.typeKind !== TypeKind.Extension) checkAttributeLists(syntax.attributeLists, type, part.bodyScope, sink);
  checkTypeParameters(type, part, sink);
  if (type.containingType?.extensionParameter) sink.report(ExtensionMemberNotAllowed, part.location);
  if (syntax.kind === SyntaxKind.ExtensionBlockDeclaration) return checkExtensionBlock(type, syntax, sink);
  checkTypeName(part, syntax.identifier, sink);
  checkBaseList(part, sink);
  if (type.arity > 0 && part.baseTypes.length > 0 && !type.baseType?.isError && isAttributeClass(type))
    requireFeature(Feature.GenericAttributes, part.baseTypes[0].type, sink);
  if (syntax.kind === SyntaxKind.DelegateDeclaration) checkDelegate(type.delegateInvoke as SourceMethod, sink);
  else if (isTypeDeclaration(syntax) && syntax.parameterList) checkPrimaryConstructor(type, syntax.parameterList, sink);
}

function checkTypeModifiers(part: TypePart, syntax: TypeDeclaration, sink: Sink): void {
  const { type, location } = part;
  const outer = type.containingType;
  const written = writtenModifiers(syntax.modifiers);
  checkModifiers(
    syntax,
    location,
    part.signatureScope,
    allowedModifiers(syntax, outer?.typeKind) | (type.name ? Modifiers.File : Modifiers.None),
    sink,
  );
  if (written & Modifiers.File && outer) sink.report(Modifier.FileTypeNested, location, type);
  if (written & Modifiers.File && written & Modifiers.Access) sink.report(Modifier.FileTypeWithAccess, location, type);
  if (!outer && written & (Modifiers.Private | Modifiers.Protected)) sink.report(Modifier.NestedAccessInNamespace, location);
  if (location !== type.location) return;
  if (type.typeKind === TypeKind.Class && type.has(Flags.Abstract) && type.has(Flags.Sealed | Flags.Static))
    sink.report(Modifier.AbstractSealedType, location, type);
  else if (type.isStatic && type.has(Flags.Sealed)) sink.report(Modifier.StaticSealedType, location, type);
  if (outer) checkPlacement(type, location, sink);
  if (!outer?.isInterface) return;
  requireFeature(Feature.DefaultInterfaceImplementation, location, sink);
  if (!type.isInterface && type.typeKind !== TypeKind.Delegate && isInVariantType(outer))
    sink.report(Errors.TypeInVariantInterface, location);
}

/** For a type, an alias or a type parameter. */
export function checkReservedTypeName(identifier: SyntaxToken, sink: Sink): void {
  const { text } = identifier;
  if (identifier.end - identifier.start !== text.length || !/^[a-z]+$/.test(text)) return;
  const reserved: Record<string, readonly [Feature, Descriptor] | undefined> = {
    record: [Feature.Records, Errors.NamedRecord],
    required: [Feature.RequiredMembers, Errors.NamedRequired],
    file: [Feature.FileTypes, Errors.NamedFile],
    scoped: [Feature.RefFields, Errors.NamedScoped],
    extension: [Feature.Extensions, Errors.NamedExtension],
  };
  const rule = Object.hasOwn(reserved, text) ? reserved[text] : undefined;
  sink.report(rule && hasFeature(rule[0], identifier) ? rule[1] : Errors.LowerCaseName, identifier, text);
}

function checkTypeName(part: TypePart, identifier: SyntaxToken, sink: Sink): void {
  const { type } = part;
  const { name, container } = type;
  if (name === "") return;
  checkReservedTypeName(identifier, sink);
  const report = (descriptor: Descriptor): void =>
    sink.report(descriptor, identifier, name, container.kind === SymbolKind.Namespace ? container.fullName || "global" : container);
  const duplicate =
    container.kind === SymbolKind.NamedType
      ? Errors.DuplicateInType
      : type.has(Flags.FileLocal)
        ? Errors.DuplicateFileType
        : Errors.DuplicateInNamespace;
  if (type.parts.length > 1 && !hasModifier(part.declaration!.modifiers, SyntaxKind.PartialKeyword)) {
    if (type.has(Flags.Partial)) report(Errors.PartialMissing);
    else if (part !== type.parts[0]) report(duplicate);
  }
  if (identifier !== type.location) return;
  const namesakes = container.typesNamed(name);
  const twin = namesakes.slice(0, namesakes.indexOf(type)).find((other) => other.arity === type.arity && shareNameSpace(other, type));
  if (twin) report(twin.has(Flags.Partial) && type.has(Flags.Partial) ? Errors.PartsDifferInKind : duplicate);
  else if (container.kind === SymbolKind.Namespace) {
    if (type.arity === 0 && !type.has(Flags.FileLocal) && container.namespaceNamed(name)) report(Errors.DuplicateInNamespace);
  } else if (container.name === name && reservesOwnName(container, type)) report(Errors.NamedLikeItsType);
  else if (container.typeParameters.some((parameter) => parameter.name === name)) report(Errors.DuplicateInType);
}

/** A `file` type clashes only with what its own file declares. */
function shareNameSpace(left: SourceType, right: SourceType): boolean {
  if (!left.has(Flags.FileLocal) && !right.has(Flags.FileLocal)) return true;
  return left.declarations.some((ours) => right.declarations.some((theirs) => treeOf(ours) === treeOf(theirs)));
}

function checkDelegate(invoke: SourceMethod, sink: Sink): void {
  checkSignature(invoke, sink);
  checkMethodExposure(invoke, sink);
  checkMemberVariance(invoke, invoke.returnTypeSyntax, sink);
}

function checkPrimaryConstructor(type: SourceType, list: ParameterListSyntax, sink: Sink): void {
  const constructor = type.primaryConstructor;
  if (type.isInterface) sink.report(Errors.InterfaceParameterList, list);
  else if (constructor?.parameterList !== list) sink.report(Errors.SecondParameterList, list);
  else {
    if (type.isStatic) sink.report(ConstructorInStaticClass, constructor.location);
    checkSignature(constructor, sink);
    checkMethodExposure(constructor, sink);
  }
}

export function checkPartsAgree(type: SourceType, sink: Sink): void {
  const report = (descriptor: Descriptor, detail = ""): void => sink.report(descriptor, type.location, type, detail);
  const distinct = <T>(values: readonly T[]): number => new Set(values.filter(Boolean)).size;
  const { parts } = type;
  if (!type.has(Flags.Partial)) return;
  if (distinct(parts.map((part) => accessibilityOf(writtenModifiers(part.declaration?.modifiers ?? NONE)))) > 1)
    report(Errors.PartsDifferInAccess);
  const bases = parts.flatMap((part) => part.baseTypes.slice(0, 1).map((base) => bindType(base.type, part.signatureScope, DISCARD)));
  if (distinct(bases.filter((base) => base.typeKind === TypeKind.Class && !base.containsError)) > 1) report(Errors.PartsDifferInBase);
  if (distinct(parts.map((part) => part.typeParameterSyntaxes.map(({ varianceKeyword }) => varianceKeyword?.text ?? "-").join())) > 1)
    report(Errors.PartsDifferInVariance);
  else if (distinct(parts.map((part) => part.typeParameterSyntaxes.map(({ identifier }) => identifier.text).join())) > 1)
    report(Errors.PartsDifferInTypeParameters);
  for (const { name, constraints, declaredConstraintTypes } of type.typeParameters) {
    const agrees = ({ constraintClauses, signatureScope }: TypePart): boolean => {
      const clause = constraintClauses.find((candidate) => candidate.name.identifier.text === name);
      if (!clause) return constraintClauses.length === 0 || (constraints === Constraints.None && declaredConstraintTypes.length === 0);
      return sameConstraints(
        constraints,
        declaredConstraintTypes,
        constraintFlagsOf(clause, signatureScope),
        constraintTypesOf(clause, signatureScope),
      );
    };
    if (!parts.every(agrees)) report(Errors.PartsDifferInConstraints, name);
  }
}
