/** Checks that the two parts of a partial method, property, event or constructor exist and agree. */

import * as Errors from "../../diagnostics/catalogue/members";
import type { Descriptor } from "../../diagnostics/descriptor";
import type { Sink, Site } from "../../diagnostics/diagnostic";
import { Flags, RefKind, SymbolKind } from "../../symbols/kinds";
import { inTermsOf, parametersOf, sameReturnType } from "../../symbols/signatures";
import { arePartsOfOneMember, type FunctionMember, isImplementingPart, partialMembersIn } from "../symbols/members/member-table";
import type { SourceMethod } from "../symbols/members/method";
import { isExplicit, type ModifiedSyntax, Modifiers, writtenModifiers } from "../symbols/modifiers";
import type { SourceProperty } from "../symbols/members/property";
import type { SourceType } from "../symbols/type";
import { NONE } from "../../symbols/symbol";
import { SyntaxKind } from "../../syntax/kind";
import { awaitsGeneratedBody } from "../symbols/generated-parts";
import { differInTupleNames, signatureTypesOf } from "./tuple-names";
import { differentlyConstrained } from "./type-parameters";

export function checkPartialMember(member: FunctionMember, sink: Sink): void {
  const type = member.containingType as SourceType;
  const { location, syntax } = member;
  if (member.name === ".cctor") return;
  if (!type.has(Flags.Partial)) sink.report(Errors.PartialOutsidePartialType, location);
  if (isExplicit(syntax)) sink.report(Errors.PartialExplicit, location);
  if (syntax.kind === SyntaxKind.MethodDeclaration && !hasAccessModifier(member)) checkClassicPartialMethod(member as SourceMethod, sink);
  if (syntax.kind === SyntaxKind.ConstructorDeclaration && syntax.initializer && !isImplementingPart(member)) {
    sink.report(Errors.PartialConstructorInitializer, syntax.initializer, member);
  }
  if (member.definingPart) checkPartsMatch(member.definingPart, member, sink);
  else if (!member.implementingPart) checkLonePart(member, type, sink);
}

const hasAccessModifier = ({ syntax }: FunctionMember): boolean => (writtenModifiers(syntax.modifiers) & Modifiers.Access) !== 0;

/** Without an access modifier it may have no body, and then calls to it vanish. */
function checkClassicPartialMethod(method: SourceMethod, sink: Sink): void {
  const { location } = method;
  if (method.has(Flags.Abstract)) return;
  if (!method.type.isVoid) sink.report(Errors.PartialResultNeedsAccess, location, method);
  else if (writtenModifiers(method.syntax.modifiers) & (Modifiers.Inheritance | Modifiers.Extern))
    sink.report(Errors.PartialVirtualNeedsAccess, location, method);
  else if (method.parameters.some(({ refKind }) => refKind === RefKind.Out)) sink.report(Errors.PartialOutNeedsAccess, location, method);
}

function checkLonePart(member: FunctionMember, type: SourceType, sink: Sink): void {
  const [unimplemented, notDefined, definedTwice, implementedTwice] = lonePartErrors(member);
  const isImplementing = isImplementingPart(member);
  const first = partialMembersIn(type.memberTable.written).find(
    (other) => isImplementingPart(other) === isImplementing && arePartsOfOneMember(other, member),
  );
  if (first && first !== member) sink.report(isImplementing ? implementedTwice : definedTwice, member.location, member);
  else if (isImplementing) sink.withDoubt(type.hasUnknownParts).report(notDefined, member.location, member);
  else if (member.syntax.kind !== SyntaxKind.MethodDeclaration || hasAccessModifier(member))
    sink.withDoubt(awaitsGeneratedBody(member.syntax, type)).report(unimplemented, member.location, member);
}

function lonePartErrors({ kind, syntax }: FunctionMember): readonly Descriptor[] {
  if (syntax.kind === SyntaxKind.MethodDeclaration) {
    return [
      Errors.PartialMethodUnimplemented,
      Errors.PartialMethodUndefined,
      Errors.PartialMethodDefinedTwice,
      Errors.PartialMethodImplementedTwice,
    ];
  }
  return kind === SymbolKind.Property
    ? [
        Errors.PartialPropertyUnimplemented,
        Errors.PartialPropertyUndefined,
        Errors.PartialPropertyDefinedTwice,
        Errors.PartialPropertyImplementedTwice,
      ]
    : [
        Errors.PartialMemberUnimplemented,
        Errors.PartialMemberUndefined,
        Errors.PartialMemberDefinedTwice,
        Errors.PartialMemberImplementedTwice,
      ];
}

function checkPartsMatch(defining: FunctionMember, implementing: FunctionMember, sink: Sink): void {
  const report = (descriptor: Descriptor, detail = ""): void => sink.report(descriptor, implementing.location, implementing, detail);
  const isMethod = implementing.syntax.kind === SyntaxKind.MethodDeclaration;
  const [ours, theirs] = [parametersOf(implementing), parametersOf(defining)];
  if (!sameReturnType(implementing, defining)) report(isMethod ? Errors.PartsDifferInReturnType : Errors.PartsDifferInType);
  else if (differInTupleNames(implementing, defining)) report(Errors.PartsDifferInTupleNames);
  else if (differInSpelling(implementing, defining) || (isMethod && implementing.refKind !== defining.refKind))
    report(isMethod ? Errors.MethodPartsDiffer : Errors.MemberPartsDiffer);
  if (implementing.refKind !== defining.refKind) report(Errors.PartsDifferInRefReturn);
  if (implementing.has(Flags.Extension) !== defining.has(Flags.Extension)) report(Errors.PartsDifferInExtension);
  if (ours.at(-1)?.isParams !== theirs.at(-1)?.isParams) report(Errors.PartsDifferInParams);
  const scoped = ours.find(
    (parameter, index) => parameter.has(Flags.Scoped) !== theirs[index].has(Flags.Scoped) && parameter.refKind !== RefKind.Out,
  );
  if (scoped) sink.report(Errors.PartsDifferInScoped, implementing.location, scoped.name);
  checkModifiersMatch(defining.syntax, implementing.syntax, implementing.location, sink);
  if (implementing.kind === SymbolKind.Property) checkAccessorsMatch(defining as SourceProperty, implementing, sink);
  const unlike = implementing.kind === SymbolKind.Method && differentlyConstrained(implementing, defining as SourceMethod);
  if (unlike) report(Errors.PartsDifferInConstraints, unlike.name);
}

function differInSpelling(left: FunctionMember, right: FunctionMember): boolean {
  const names = (member: FunctionMember): string =>
    [...parametersOf(member), ...(member.kind === SymbolKind.Method ? member.typeParameters : NONE)].map(({ name }) => name).join();
  const theirs = signatureTypesOf(right);
  return (
    names(left) !== names(right) ||
    signatureTypesOf(left).some((type, index) => !type.containsError && type !== inTermsOf(theirs[index], right, left))
  );
}

function checkModifiersMatch(defining: ModifiedSyntax, implementing: ModifiedSyntax, site: Site, sink: Sink): void {
  const differing = writtenModifiers(defining.modifiers) ^ writtenModifiers(implementing.modifiers);
  if (differing & Modifiers.Static) sink.report(Errors.PartsDifferInStatic, site);
  if (differing & Modifiers.ReadOnly) sink.report(Errors.PartsDifferInReadOnly, site);
  if (differing & Modifiers.Unsafe) sink.report(Errors.PartsDifferInUnsafe, site);
  if (differing & Modifiers.Access) sink.report(Errors.PartsDifferInAccess, site);
  if (differing & Modifiers.Inheritance & ~Modifiers.Abstract) sink.report(Errors.PartsDifferInVirtual, site);
  if (differing & Modifiers.Required) sink.report(Errors.PartsDifferInRequired, site);
}

function checkAccessorsMatch(defining: SourceProperty, implementing: SourceProperty, sink: Sink): void {
  for (const [declared, written] of [
    [defining.getter, implementing.getter],
    [defining.setter, implementing.setter],
  ]) {
    if (declared && !written) sink.report(Errors.PartialAccessorUnimplemented, implementing.location, declared);
    else if (written && !declared) sink.report(Errors.PartialAccessorUndefined, implementing.location, written);
    if (!declared?.syntax || !written?.syntax) continue;
    if (declared.syntax.kind !== written.syntax.kind)
      sink.report(Errors.PartialAccessorDiffers, written.syntax.keyword, declared.syntax.keyword.text);
    checkModifiersMatch(declared.syntax, written.syntax, written.syntax.keyword, sink);
  }
  const isInitialized = ({ syntax }: SourceProperty): boolean =>
    syntax.kind === SyntaxKind.PropertyDeclaration && syntax.initializer !== undefined;
  if (isInitialized(defining) && isInitialized(implementing)) sink.report(Errors.PartialInitializedTwice, implementing.location);
}
