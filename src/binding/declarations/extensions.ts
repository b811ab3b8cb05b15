/** Checks extension blocks and their members (the proposal "Extension members"). */

import * as Errors from "../../diagnostics/catalogue/members";
import { AttributesNotAllowed } from "../../diagnostics/catalogue/syntax";
import { NamedLikeItsType } from "../../diagnostics/catalogue/types";
import type { Sink } from "../../diagnostics/diagnostic";
import { construct } from "../../symbols/generics/construction";
import { Flags, RefKind, SymbolKind } from "../../symbols/kinds";
import type { ParameterSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { parametersOf } from "../../symbols/signatures";
import type { WrittenMember } from "../symbols/members/member-table";
import { isExplicit } from "../symbols/modifiers";
import { accessorsIn, hasAnyBody, usesFieldKeyword } from "../symbols/members/property";
import type { SourceType } from "../symbols/type";
import { NONE } from "../../symbols/symbol";
import { sameType } from "../../symbols/types";
import { hasModifier } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type { ExtensionBlockDeclarationSyntax, PropertyDeclarationSyntax } from "../../syntax/nodes";
import { ScopeFlags } from "../scope";
import { checkExposure, findTypeIn } from "./exposure";
import { isConcreteValueType } from "./methods";
import { isProtected } from "./modifiers";
import { checkDeclaredParameters, checkAsyncParameter } from "./parameters";

export function checkExtensionBlock(block: SourceType, syntax: ExtensionBlockDeclarationSyntax, sink: Sink): void {
  const owner = block.containingType;
  if (!owner?.isStatic || owner.arity > 0 || owner.containingType) sink.report(Errors.ExtensionBlockMisplaced, syntax.keyword);
  if (syntax.attributeLists.length > 0) sink.report(AttributesNotAllowed, syntax.attributeLists[0]);
  const written = syntax.parameterList?.parameters ?? NONE;
  const receiver = block.extensionParameter;
  for (const extra of written.slice(1)) sink.report(Errors.SecondReceiver, extra);
  checkDeclaredParameters(
    written.slice(0, 1),
    receiver ? [receiver] : NONE,
    block.parts[0].signatureScope.withFlags(ScopeFlags.Signature),
    sink,
  );
  if (!receiver) return;
  const { type, refKind, name } = receiver;
  const site = receiver.syntax.type;
  if (type.isPointer || type.isDynamic) sink.report(Errors.BadReceiverType, site, type);
  else if (refKind === RefKind.Out) sink.report(Errors.ParameterModifiersConflict, receiver.syntax.modifiers[0], "out", "extension");
  else if (refKind === RefKind.Ref && !type.isValueType && !type.isError) sink.report(Errors.RefBlockReceiverNotValueType, site);
  else if (refKind >= RefKind.In && !isConcreteValueType(type)) sink.report(Errors.InBlockReceiverNotStruct, site);
  if (name === "" && refKind !== RefKind.None) sink.report(Errors.ModifierOnUnnamedReceiver, site);
  if (block.typeParameters.some((parameter) => parameter.name === name))
    sink.report(Errors.ReceiverNamedLikeTypeParameter, receiver.syntax.identifier, name);
}

export function checkExtensionMember(member: WrittenMember, sink: Sink): void {
  const block = member.containingType!;
  const { location, syntax } = member;
  const isAllowed =
    syntax.kind === SyntaxKind.MethodDeclaration ||
    syntax.kind === SyntaxKind.OperatorDeclaration ||
    (syntax.kind === SyntaxKind.PropertyDeclaration && !isAutomaticProperty(syntax) && !syntax.initializer);
  if (syntax.kind === SyntaxKind.IndexerDeclaration) return sink.report(Errors.ExtensionIndexer, location);
  if (member.has(Flags.Async) && !member.isStatic && block.extensionParameter)
    checkAsyncParameter(block.extensionParameter, location, sink);
  if (!isAllowed || isExplicit(syntax)) return sink.report(Errors.ExtensionMemberNotAllowed, location);
  if (isProtected(member.accessibility)) sink.report(Errors.ProtectedInExtension, location, member);
  const receiver = block.extensionParameter;
  if (!receiver) return;
  if (!member.isStatic && receiver.name === "") sink.report(Errors.InstanceMemberWithoutReceiver, location, member.name);
  if (member.name === block.containingType?.name) sink.report(NamedLikeItsType, location, member.name);
  if (member.name === receiver.type.name && receiver.type.kind === SymbolKind.NamedType)
    sink.report(Errors.NamedLikeExtendedType, location, member.name);
  const exposed =
    member.kind === SymbolKind.Property
      ? Errors.IndexerParameterLessAccessible
      : syntax.kind === SyntaxKind.OperatorDeclaration
        ? Errors.OperandLessAccessible
        : Errors.ParameterLessAccessible;
  checkExposure(receiver.type, member, exposed, location, sink);
  checkNamesAgainstBlock(member, block, receiver, sink);
  if (syntax.kind === SyntaxKind.MethodDeclaration) return;
  const inferable = [receiver, ...parametersOf(member)].map(({ type }) => type);
  for (const parameter of block.typeParameters) {
    if (!inferable.some((type) => findTypeIn(type, (part) => part === parameter)))
      sink.report(Errors.BlockTypeParameterNotInferable, location, parameter.name);
  }
}

const isAutomaticProperty = (syntax: PropertyDeclarationSyntax): boolean =>
  usesFieldKeyword(syntax) ||
  (!hasAnyBody(syntax) && accessorsIn(syntax).length > 0 && !hasModifier(syntax.modifiers, SyntaxKind.ExternKeyword));

/** The receiver and the block's type parameters share one space of names with those of each member. */
function checkNamesAgainstBlock(member: WrittenMember, block: NamedTypeSymbol, receiver: ParameterSymbol, sink: Sink): void {
  const isTypeParameter = (name: string): boolean => block.typeParameters.some((parameter) => parameter.name === name);
  for (const { name, locations } of parametersOf(member)) {
    if (isTypeParameter(name)) sink.report(Errors.NameOfBlockTypeParameter, locations[0], name);
    else if (name === receiver.name && name !== "") sink.report(Errors.NameOfReceiver, locations[0], name);
  }
  for (const { name, locations } of member.kind === SymbolKind.Method ? member.typeParameters : NONE) {
    if (name === receiver.name) sink.report(Errors.TypeParameterNamedLikeReceiver, locations[0], name);
  }
  const setter = member.kind === SymbolKind.Property ? member.setter : undefined;
  if (!setter) return;
  if (setter.has(Flags.InitOnly)) sink.report(Errors.InitInExtension, setter.locations[0], setter);
  if (receiver.name === "value") sink.report(Errors.ReceiverNamedValue, setter.locations[0]);
  if (isTypeParameter("value")) sink.report(Errors.BlockTypeParameterNamedValue, setter.locations[0]);
}

/** The blocks of the same class that extend the same type, this one included, each in terms of this one's type parameters. */
export function blocksAlike(block: NamedTypeSymbol): NamedTypeSymbol[] {
  const extended = block.extensionParameter!.type;
  return (block.container?.typesNamed("") ?? NONE)
    .filter((other) => other.arity === block.arity)
    .map((other) => construct(other, block.typeParameters))
    .filter((other) => other.extensionParameter && sameType(other.extensionParameter.type, extended));
}
