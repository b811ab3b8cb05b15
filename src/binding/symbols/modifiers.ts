/** Reads modifiers, and knows which of them each kind of declaration can have. */

import { hasModifier } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxNode, SyntaxToken, TypeSyntax } from "../../syntax/nodes";
import { Accessibility, Flags, RefKind, TypeKind } from "../../symbols/kinds";
import { isInstanceOperator } from "./members/operator-names";

/** Those that are also `Flags` have the same bits. */
export enum Modifiers {
  None = 0,
  Static = 1 << 0,
  Abstract = 1 << 1,
  Virtual = 1 << 2,
  Override = 1 << 3,
  Sealed = 1 << 4,
  Extern = 1 << 5,
  ReadOnly = 1 << 6,
  Const = 1 << 7,
  Volatile = 1 << 8,
  Async = 1 << 9,
  Unsafe = 1 << 10,
  Partial = 1 << 11,
  New = 1 << 12,
  Required = 1 << 13,
  Ref = 1 << 14,
  File = 1 << 15,
  Public = 1 << 16,
  Protected = 1 << 17,
  Internal = 1 << 18,
  Private = 1 << 19,
  Other = 1 << 20,
  Fixed = 1 << 24,
  Access = Public | Protected | Internal | Private,
  Inheritance = Abstract | Virtual | Override | Sealed | New,
}

const MODIFIERS_BY_TOKEN: Readonly<Partial<Record<SyntaxKind, Modifiers>>> = {
  [SyntaxKind.StaticKeyword]: Modifiers.Static,
  [SyntaxKind.AbstractKeyword]: Modifiers.Abstract,
  [SyntaxKind.VirtualKeyword]: Modifiers.Virtual,
  [SyntaxKind.OverrideKeyword]: Modifiers.Override,
  [SyntaxKind.SealedKeyword]: Modifiers.Sealed,
  [SyntaxKind.ExternKeyword]: Modifiers.Extern,
  [SyntaxKind.ReadOnlyKeyword]: Modifiers.ReadOnly,
  [SyntaxKind.ConstKeyword]: Modifiers.Const,
  [SyntaxKind.VolatileKeyword]: Modifiers.Volatile,
  [SyntaxKind.AsyncKeyword]: Modifiers.Async,
  [SyntaxKind.UnsafeKeyword]: Modifiers.Unsafe,
  [SyntaxKind.PartialKeyword]: Modifiers.Partial,
  [SyntaxKind.NewKeyword]: Modifiers.New,
  [SyntaxKind.RequiredKeyword]: Modifiers.Required,
  [SyntaxKind.RefKeyword]: Modifiers.Ref,
  [SyntaxKind.FileKeyword]: Modifiers.File,
  [SyntaxKind.PublicKeyword]: Modifiers.Public,
  [SyntaxKind.ProtectedKeyword]: Modifiers.Protected,
  [SyntaxKind.InternalKeyword]: Modifiers.Internal,
  [SyntaxKind.PrivateKeyword]: Modifiers.Private,
  [SyntaxKind.FixedKeyword]: Modifiers.Fixed,
};

export const modifierOf = (token: SyntaxToken): Modifiers => MODIFIERS_BY_TOKEN[token.kind] ?? Modifiers.Other;

export function writtenModifiers(tokens: readonly SyntaxToken[]): Modifiers {
  let modifiers = Modifiers.None;
  for (let index = 0; index < tokens.length; index++) modifiers |= modifierOf(tokens[index]);
  return modifiers;
}

export type ModifiedSyntax = Extract<SyntaxNode, { modifiers: unknown }>;

/** What is written and allowed. `containerKind` is that of the type around the declaration, if there is one. */
export function validModifiers(syntax: ModifiedSyntax, containerKind: TypeKind | undefined): Modifiers {
  return syntax.modifiers.length === 0 ? Modifiers.None : writtenModifiers(syntax.modifiers) & allowedModifiers(syntax, containerKind);
}

export const flagsOf = (modifiers: Modifiers): Flags => modifiers & ~(Modifiers.Access | Modifiers.Other);

export function allowedModifiers(syntax: ModifiedSyntax, containerKind: TypeKind | undefined): Modifiers {
  const { Static, Abstract, Sealed, Extern, ReadOnly, Async, Unsafe, Partial, New, Required, Access } = Modifiers;
  const onType = Access | (containerKind === undefined ? Modifiers.File : New);
  const inStruct = containerKind === TypeKind.Struct ? ReadOnly : Modifiers.None;
  switch (syntax.kind) {
    case SyntaxKind.ClassDeclaration:
      return onType | Partial | Unsafe | Abstract | Sealed | Static;
    case SyntaxKind.RecordDeclaration:
      return onType | Partial | Unsafe | Abstract | Sealed;
    case SyntaxKind.StructDeclaration:
      return onType | Partial | Unsafe | ReadOnly | Modifiers.Ref;
    case SyntaxKind.RecordStructDeclaration:
      return onType | Partial | Unsafe | ReadOnly;
    case SyntaxKind.InterfaceDeclaration:
      return onType | Partial | Unsafe;
    case SyntaxKind.DelegateDeclaration:
      return onType | Unsafe;
    case SyntaxKind.EnumDeclaration:
      return onType;
    case SyntaxKind.FieldDeclaration:
      return Access | New | Static | ReadOnly | Unsafe | Required | Modifiers.Const | Modifiers.Volatile | Modifiers.Fixed;
    case SyntaxKind.MethodDeclaration:
      return onFunctionMember(syntax, containerKind) | Static | Async | Partial;
    case SyntaxKind.PropertyDeclaration: {
      const mayBeRequired =
        !syntax.explicitInterfaceSpecifier && containerKind !== TypeKind.Interface && containerKind !== TypeKind.Extension;
      return onFunctionMember(syntax, containerKind) | Static | Partial | (mayBeRequired ? Required : Modifiers.None);
    }
    case SyntaxKind.IndexerDeclaration:
      return onFunctionMember(syntax, containerKind) | Partial;
    case SyntaxKind.EventDeclaration:
    case SyntaxKind.EventFieldDeclaration:
      return onFunctionMember(syntax, containerKind) | Static | Partial;
    case SyntaxKind.OperatorDeclaration:
    case SyntaxKind.ConversionOperatorDeclaration: {
      const allowed = onFunctionMember(syntax, containerKind) | Static;
      if (syntax.kind === SyntaxKind.OperatorDeclaration && isInstanceOperator(syntax)) return allowed;
      return allowed & ~(ReadOnly | (containerKind === TypeKind.Interface ? New : Modifiers.Inheritance));
    }
    case SyntaxKind.ConstructorDeclaration:
      return Access | Static | Extern | Unsafe | Partial;
    case SyntaxKind.DestructorDeclaration:
      return Extern | Unsafe;
    case SyntaxKind.LocalFunctionStatement:
      return Static | Async | Unsafe | Extern;
    case SyntaxKind.GetAccessorDeclaration:
    case SyntaxKind.SetAccessorDeclaration:
    case SyntaxKind.InitAccessorDeclaration:
      return isExplicit(syntax.parent!.parent!) ? inStruct : Access | inStruct;
    default:
      return Modifiers.None;
  }
}

function onFunctionMember(syntax: SyntaxNode, containerKind: TypeKind | undefined): Modifiers {
  const always = Modifiers.Unsafe | Modifiers.Extern | (containerKind === TypeKind.Struct ? Modifiers.ReadOnly : Modifiers.None);
  if (isExplicit(syntax)) return containerKind === TypeKind.Interface ? always | Modifiers.Abstract : always;
  if (containerKind === TypeKind.Extension) return always | Modifiers.Access;
  return (
    always | Modifiers.Access | (Modifiers.Inheritance & ~(containerKind === TypeKind.Interface ? Modifiers.Override : Modifiers.None))
  );
}

export const isExplicit = (syntax: SyntaxNode): boolean =>
  "explicitInterfaceSpecifier" in syntax && syntax.explicitInterfaceSpecifier !== undefined;

/** `NotApplicable` when none is written. A combination that means nothing counts as `public`. */
export function accessibilityOf(modifiers: Modifiers): Accessibility {
  const access: number = modifiers & Modifiers.Access;
  if (access === 0) return Accessibility.NotApplicable;
  if (access === (Modifiers.Protected | Modifiers.Internal)) return Accessibility.ProtectedInternal;
  if (access === (Modifiers.Protected | Modifiers.Private)) return Accessibility.PrivateProtected;
  if (access & (access - 1) || access & Modifiers.Public) return Accessibility.Public;
  return access & Modifiers.Private
    ? Accessibility.Private
    : access & Modifiers.Internal
      ? Accessibility.Internal
      : Accessibility.Protected;
}

export function memberAccessibility(modifiers: Modifiers, syntax: SyntaxNode, containerKind: TypeKind | undefined): Accessibility {
  const isPublicByDefault = containerKind === TypeKind.Interface && !isExplicit(syntax) && !(modifiers & Modifiers.Partial);
  return accessibilityOf(modifiers) || (isPublicByDefault ? Accessibility.Public : Accessibility.Private);
}

/** In an interface, an instance member is abstract or virtual unless it says otherwise. */
export function functionMemberFlags(
  modifiers: Modifiers,
  syntax: SyntaxNode,
  containerKind: TypeKind | undefined,
  hasBody: boolean,
): Flags {
  const flags = flagsOf(modifiers);
  if (containerKind !== TypeKind.Interface || isExplicit(syntax)) return flags;
  if (flags & (Flags.Abstract | Flags.Virtual)) return flags;
  if (flags & (Flags.Static | Flags.Sealed | Flags.Partial) || accessibilityOf(modifiers) === Accessibility.Private)
    return flags & ~Flags.Sealed;
  return flags | (hasBody || flags & Flags.Extern ? Flags.Virtual : Flags.Abstract);
}

export function parameterRefKind(modifiers: readonly SyntaxToken[]): RefKind {
  for (const { kind } of modifiers) {
    if (kind === SyntaxKind.OutKeyword) return RefKind.Out;
    if (kind === SyntaxKind.InKeyword) return RefKind.In;
    if (kind === SyntaxKind.RefKeyword) return hasModifier(modifiers, SyntaxKind.ReadOnlyKeyword) ? RefKind.RefReadOnly : RefKind.Ref;
  }
  return RefKind.None;
}

/** That of `ref T` or `ref readonly T`. */
export function typeRefKind(syntax: TypeSyntax | undefined): RefKind {
  const type = syntax?.kind === SyntaxKind.ScopedType ? syntax.type : syntax;
  return type?.kind !== SyntaxKind.RefType ? RefKind.None : type.readOnlyKeyword ? RefKind.RefReadOnly : RefKind.Ref;
}
