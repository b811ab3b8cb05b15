/** Checks modifiers: each by itself, against each other, and against the body that follows. */

import * as Errors from "../../diagnostics/catalogue/modifiers";
import { IndexerInStaticClass, PartialAbstract } from "../../diagnostics/catalogue/members";
import { InvalidModifier } from "../../diagnostics/catalogue/syntax";
import type { Descriptor } from "../../diagnostics/descriptor";
import type { Sink, Site } from "../../diagnostics/diagnostic";
import { Accessibility, Flags, MethodKind, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { MemberSymbol, MethodSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { type FunctionMember, isImplementingPart, type WrittenMember } from "../symbols/members/member-table";
import { hasBody } from "../symbols/members/method";
import {
  accessibilityOf,
  allowedModifiers,
  isExplicit,
  type ModifiedSyntax,
  modifierOf,
  Modifiers,
  validModifiers,
} from "../symbols/modifiers";
import { declaresType } from "../symbols/type-part";
import { Feature, hasFeature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxNode, SyntaxToken } from "../../syntax/nodes";
import type { Scope } from "../scope";
import { COM_IMPORT } from "./attributes/known-attributes";

/** `site` is the name of the declaration. `allowed` can narrow what its kind allows. */
export function checkModifiers(syntax: ModifiedSyntax, site: Site, scope: Scope, allowed: Modifiers, sink: Sink): void {
  const { modifiers } = syntax;
  let seen = Modifiers.None;
  for (let index = 0; index < modifiers.length; index++) {
    const token = modifiers[index];
    const modifier = modifierOf(token);
    if (seen & modifier) sink.report(Errors.Repeated, token, token.text);
    else if (modifier === Modifiers.Partial) {
      if (!(allowed & modifier) || !isPartialInPlace(modifiers, index))
        sink.report(Errors.PartialMisplaced, declaresType(syntax) && !(allowed & modifier) ? site : token);
    } else if (!(allowed & modifier)) sink.report(InvalidModifier, site, token.text);
    seen |= modifier;
  }
  if (seen & allowed & Modifiers.Unsafe && !scope.env.allowsUnsafe) sink.report(Errors.UnsafeNotEnabled, site);
  const access: number = seen & allowed & Modifiers.Access;
  if (access & (access - 1) && accessibilityOf(access) === Accessibility.Public) sink.report(Errors.SeveralAccessibilities, site);
}

const isPartialInPlace = (modifiers: readonly SyntaxToken[], index: number): boolean =>
  index === modifiers.length - 1 || (index === modifiers.length - 2 && modifiers[index + 1].kind === SyntaxKind.AsyncKeyword);

export function checkMemberModifiers(member: WrittenMember, sink: Sink): void {
  checkModifiers(member.syntax, member.location, member.outerScope, allowedModifiers(member.syntax, member.containingType!.typeKind), sink);
}

/** The first rule that a method, operator, property or event breaks. Tells whether there was none. */
export function checkInheritanceModifiers(member: FunctionMember, sink: Sink): boolean {
  const type = member.containingType!;
  const written = validModifiers(member.syntax, type.typeKind);
  if (type.isInterface) checkInterfaceMemberVersion(member, written, sink);
  const broken = conflictAmong(written, member, type) ?? conflictWithType(written, member, type);
  if (broken) sink.report(broken[0], member.location, broken[1] ?? member, type);
  return !broken;
}

type BrokenRule = readonly [descriptor: Descriptor, modifier?: string];

function conflictAmong(written: Modifiers, member: FunctionMember, type: NamedTypeSymbol): BrokenRule | undefined {
  const has = (modifiers: Modifiers): boolean => (written & modifiers) !== 0;
  const reabstracts = type.isInterface && isExplicit(member.syntax);
  const polymorphic = has(Modifiers.Override)
    ? "override"
    : has(Modifiers.Virtual)
      ? "virtual"
      : has(Modifiers.Abstract) && !reabstracts
        ? "abstract"
        : undefined;
  if (has(Modifiers.Partial) && has(Modifiers.Abstract)) return [PartialAbstract];
  if (polymorphic && has(Modifiers.Static) && !type.isInterface) return [Errors.StaticVirtual, polymorphic];
  if (polymorphic && member.accessibility === Accessibility.Private && (!has(Modifiers.Partial) || has(Modifiers.Access)))
    return [Errors.PrivateVirtual];
  if (has(Modifiers.Override) && has(Modifiers.New | Modifiers.Virtual)) return [Errors.OverrideWithNewOrVirtual];
  if (member.has(Flags.Sealed) && !has(Modifiers.Override)) return [Errors.SealedWithoutOverride];
  if (has(Modifiers.Sealed) && type.isInterface && member.accessibility === Accessibility.Private) return [Errors.SealedWithoutOverride];
  if (has(Modifiers.Sealed) && type.isValueType) return [InvalidModifier, "sealed"];
  if (has(Modifiers.Abstract) && has(Modifiers.Extern)) return [Errors.AbstractExtern];
  if (has(Modifiers.Abstract) && has(Modifiers.Sealed)) return [Errors.AbstractSealed];
  if (has(Modifiers.Abstract) && has(Modifiers.Virtual)) return [Errors.AbstractVirtual];
  return has(Modifiers.Static) && has(Modifiers.ReadOnly) ? [Errors.StaticReadOnlyMember] : undefined;
}

/** For a property, the last two rules are about its accessors, and are reported there. */
function conflictWithType(written: Modifiers, member: FunctionMember, type: NamedTypeSymbol): BrokenRule | undefined {
  if (written & (Modifiers.Abstract | Modifiers.Virtual) && type.isValueType)
    return [InvalidModifier, written & Modifiers.Abstract ? "abstract" : "virtual"];
  if (member.kind === SymbolKind.Property) return undefined;
  const descriptor = overridingConflict(member, type);
  return descriptor && [descriptor];
}

export function overridingConflict(member: MemberSymbol, type: NamedTypeSymbol): Descriptor | undefined {
  if (type.typeKind !== TypeKind.Class) return undefined;
  if (member.has(Flags.Abstract) && !type.has(Flags.Abstract)) return Errors.AbstractInConcreteType;
  return member.has(Flags.Virtual) && type.has(Flags.Sealed) ? Errors.VirtualInSealedType : undefined;
}

/** Before C# 8 an interface had only abstract members, and before C# 11 none of those was static. */
function checkInterfaceMemberVersion(member: FunctionMember, written: Modifiers, sink: Sink): void {
  if (
    written & Modifiers.Static &&
    written & (Modifiers.Abstract | Modifiers.Virtual | Modifiers.Sealed) &&
    !hasFeature(Feature.StaticAbstractMembers, member.syntax)
  ) {
    return sink.report(Errors.DefaultImplementationModifierTooNew, member.location, "static abstract", 11);
  }
  if (hasFeature(Feature.DefaultInterfaceImplementation, member.syntax)) return;
  if (isImplementingPart(member) && !(written & Modifiers.Extern)) {
    requireFeature(Feature.DefaultInterfaceImplementation, member.location, sink);
    return;
  }
  for (const token of member.syntax.modifiers) {
    if (modifierOf(token) & written & ~(Modifiers.New | Modifiers.Unsafe))
      sink.report(Errors.DefaultImplementationModifierTooNew, member.location, token.text, 8);
  }
}

/** What the type around a member or a nested type rules out. */
export function checkPlacement(symbol: MemberSymbol | NamedTypeSymbol, site: Site, sink: Sink): void {
  const type = symbol.containingType!;
  if (isProtected(symbol.accessibility) && !symbol.has(Flags.Override) && type.typeKind !== TypeKind.Extension) {
    if (type.isStatic) sink.report(Errors.ProtectedInStaticClass, site, symbol);
    else if (type.has(Flags.Sealed)) sink.report(type.isValueType ? Errors.ProtectedInStruct : Errors.ProtectedInSealedType, site, symbol);
  }
  if (type.isStatic && !symbol.isStatic && symbol.kind !== SymbolKind.NamedType) {
    sink.report(symbol.has(Flags.Indexer) ? IndexerInStaticClass : Errors.InstanceMemberInStaticClass, site, symbol);
  }
}

export const isProtected = (accessibility: Accessibility): boolean =>
  accessibility === Accessibility.Protected ||
  accessibility === Accessibility.ProtectedInternal ||
  accessibility === Accessibility.PrivateProtected;

/** Whether a method or an accessor has a body exactly when its modifiers call for one. */
export function checkBody(method: MethodSymbol, syntax: SyntaxNode, site: Site, mayBeLeftOut: boolean, sink: Sink): void {
  if ("body" in syntax && "expressionBody" in syntax && syntax.body && syntax.expressionBody) sink.report(Errors.TwoBodies, syntax);
  if (hasBody(syntax)) {
    if (method.has(Flags.Extern | Flags.Abstract) && !(method.has(Flags.Extern) && method.has(Flags.Abstract))) {
      sink.report(method.has(Flags.Extern) ? Errors.ExternWithBody : Errors.AbstractWithBody, site, method);
    }
  } else if (method.methodKind === MethodKind.LocalFunction && !(method.has(Flags.Extern) && method.isStatic)) {
    sink.report(Errors.LocalFunctionBodyMissing, site, method);
  } else if (method.has(Flags.Async)) sink.report(Errors.AsyncWithoutBody, site);
  else if (method.has(Flags.Extern)) checkExternTarget(method, site, sink);
  else if (!mayBeLeftOut && !method.has(Flags.Abstract)) sink.report(Errors.BodyMissing, site, method);
}

export function checkExternTarget(method: MethodSymbol, site: Site, sink: Sink): void {
  if (
    method.has(Flags.Abstract) ||
    method.has(Flags.Partial) ||
    method.attributes.length > 0 ||
    method.containingType?.findAttribute(COM_IMPORT)
  )
    return;
  const isConstructor = method.methodKind === MethodKind.Constructor || method.methodKind === MethodKind.StaticConstructor;
  sink.report(isConstructor ? Errors.ExternConstructor : Errors.ExternWithoutAttribute, site, method);
}
