/** The types that lambdas and method groups convert to, and the type that they have by themselves. */

import { SpecialType, SymbolKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import type { TypeSymbol } from "../../symbols/types";
import { LanguageVersion } from "../../syntax/language-version";
import { BoundKind } from "../bound/base";
import type { BoundMethodGroup } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { delegateOf } from "../lambdas/targets";
import type { Scope } from "../scope";
import { isTaskLike } from "../statements/task-like";
import { naturalTypeOfGroup } from "./method-groups";
import { hasIdentityOrReferenceConversion } from "./references";

/** What is called through a delegate, an expression tree's delegate or a function pointer. */
export function signatureOf(type: TypeSymbol): MethodSymbol | undefined {
  return type.kind === SymbolKind.FunctionPointerType ? type.signature : delegateOf(type)?.delegateInvoke;
}

/** The `M` of `&M`. */
export function addressedGroup(value: BoundExpression): BoundMethodGroup | undefined {
  return value.kind === BoundKind.AddressOf && value.operand.kind === BoundKind.MethodGroup ? value.operand : undefined;
}

export const isFunction = (value: BoundExpression): boolean =>
  value.kind === BoundKind.UnboundLambda || value.kind === BoundKind.MethodGroup;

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
  if (target.isDynamic) return false;
  return isExpressionBase(target) || hasIdentityOrReferenceConversion(scope.core.get(SpecialType.MulticastDelegate), target);
}

/** The `T` of `Task<T>`, `ValueTask<T>` or another generic type that an async method can return. */
export function taskResultOf(type: TypeSymbol): TypeSymbol | undefined {
  return isTaskLike(type) ? type.typeArguments.at(0) : undefined;
}
