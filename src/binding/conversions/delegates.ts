/** The types that lambdas and method groups convert to, and the type that they have by themselves. */

import { SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import type { TypeSymbol } from "../../symbols/types";
import { LanguageVersion } from "../../syntax/language-version";
import { BoundKind } from "../bound/base";
import type { BoundMethodGroup } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import type { Scope } from "../scope";
import { naturalTypeOfGroup } from "./method-groups";
import { hasIdentityOrReferenceConversion } from "./references";

/** `D` for a delegate type `D` and for `Expression<D>`. */
export function delegateOf(type: TypeSymbol): NamedTypeSymbol | undefined {
  if (type.kind !== SymbolKind.NamedType) return undefined;
  const inner = type.special === SpecialType.ExpressionT ? type.typeArguments[0] : type;
  return inner.kind === SymbolKind.NamedType && inner.typeKind === TypeKind.Delegate ? inner : undefined;
}

/** What is called through a delegate, an expression tree's delegate or a function pointer. */
export function signatureOf(type: TypeSymbol): MethodSymbol | undefined {
  return type.kind === SymbolKind.FunctionPointerType ? type.signature : delegateOf(type)?.delegateInvoke;
}

/** The `M` of `&M`. */
export function addressedGroup(value: BoundExpression): BoundMethodGroup | undefined {
  return value.kind === BoundKind.AddressOf && value.operand.kind === BoundKind.MethodGroup ? value.operand : undefined;
}

export const isFunction = (value: BoundExpression): boolean => value.kind === BoundKind.UnboundLambda || value.kind === BoundKind.MethodGroup;

/** The delegate type that a lambda or method group has without a target, from C# 10 on. */
export function functionTypeOf(value: BoundExpression, scope: Scope): NamedTypeSymbol | undefined {
  if (scope.env.languageVersion < LanguageVersion.CSharp10) return undefined;
  if (value.kind === BoundKind.UnboundLambda) return value.naturalType;
  return value.kind === BoundKind.MethodGroup ? naturalTypeOfGroup(value, scope) : undefined;
}

export const isExpressionBase = (type: TypeSymbol): boolean =>
  type.special === SpecialType.Expression || type.special === SpecialType.LambdaExpression;

/** `object`, `Delegate`, `Expression` and the like, which take any function that has a type of its own. */
export function takesAnyFunction(target: TypeSymbol, scope: Scope): boolean {
  return isExpressionBase(target) || hasIdentityOrReferenceConversion(scope.core.get(SpecialType.MulticastDelegate), target);
}

/** `Task<T>`, `ValueTask<T>`, or another generic type that an async method can return. Gives its `T`. */
export function taskResultOf(type: TypeSymbol): TypeSymbol | undefined {
  if (type.kind !== SymbolKind.NamedType || type.arity !== 1) return undefined;
  return type.special === SpecialType.TaskT || hasAsyncBuilder(type) ? type.typeArguments[0] : undefined;
}

export function hasAsyncBuilder(type: NamedTypeSymbol): boolean {
  if (type.special !== SpecialType.None) return type.special === SpecialType.ValueTask || type.special === SpecialType.ValueTaskT;
  return type.findAttribute("System.Runtime.CompilerServices.AsyncMethodBuilderAttribute") !== undefined;
}
