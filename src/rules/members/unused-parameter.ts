/** IDE0060 */

import { BoundKind } from "../../binding/bound/base";
import type { BoundBody } from "../../binding/bound/functions";
import type { BoundNode } from "../../binding/bound/nodes";
import type { BoundLocalFunction } from "../../binding/bound/statements";
import { isOverridable } from "../../symbols/inheritance";
import { Flags, SymbolKind } from "../../symbols/kinds";
import type { MethodSymbol, ParameterSymbol } from "../../symbols/members";
import { CONSTRUCTOR_NAME } from "../../symbols/named-type";
import { NONE } from "../../symbols/symbol";
import { isBaseMethodDeclaration } from "../../syntax/facts";
import type { RuleBody } from "../body";
import type { RuleContext } from "../context";
import type { SdkRule } from "../rule";
import { MemberAccess } from "../support/access";
import { isOpaque, onlyThrown } from "../support/code";
import { hasInheritedSignature, isDiscardName, looksLikeEventHandler, servesSerializer, visibilityOf } from "../support/symbols";
import { isFullyFollowed, unreadWritesOf } from "../support/unread-writes";

export const unusedParameter: SdkRule = {
  code: "IDE0060",
  category: "Style",
  severity: "info",
  mode: "minimum",
  option: "dotnet_code_quality_unused_parameters",
  finds: "A parameter that is never used",
  why: "Callers work out a value for nothing. With `non_public`, what other projects can call is left alone.",
  example: `class Till { int Total(int price, int [|tax|]) => price; }`,
  message: "Nothing reads the value of the parameter '{0}'",
  body: {
    Body(root, body) {
      const { owner, syntax } = root;
      const ordinals = owner.kind === SymbolKind.Method && isBaseMethodDeclaration(syntax) ? unusedOrdinalsOf(root, owner, body) : NONE;
      if (ordinals.length > 0) body.remember(ordinals);
    },
    LocalFunction(node, body) {
      const { symbol } = node;
      const isDelegate = (each: BoundNode): boolean => each.kind === BoundKind.Conversion && each.conversion.method?.definition === symbol;
      const ordinals = node.body ? unusedOrdinalsOf(node, symbol, body) : NONE;
      if (ordinals.length > 0 && !body.nodes.some(isDelegate)) reportParameters(symbol, ordinals, body);
    },
  },
  declaration({ symbol: method }, file) {
    const ordinals = method.kind === SymbolKind.Method ? file.recall(method) : undefined;
    if (typeof ordinals !== "object" || method.kind !== SymbolKind.Method || hasGivenSignature(method)) return;
    if (file.styleOption() === "non_public" && visibilityOf(method) === "public") return;
    const access = file.accessTo(method);
    if (access !== undefined && !(access & MemberAccess.Delegate)) reportParameters(method, ordinals, file);
  },
};

function unusedOrdinalsOf(node: BoundBody | BoundLocalFunction, method: MethodSymbol, body: RuleBody): readonly number[] {
  if (body.hasErrors || body.nodes.some(isOpaque) || onlyThrown(node.kind === BoundKind.Body ? node.code : node.body)) return NONE;
  const isUnused = (parameter: ParameterSymbol): boolean => {
    const references = body.referencesTo(parameter);
    if (references.every((each) => body.ancestorOf(each, ({ kind }) => kind === BoundKind.NameOf))) return true;
    return unreadWritesOf(body).some(({ variable, write }) => variable === parameter && write === node) && isFullyFollowed(body);
  };
  return method.parameters.filter((each) => !isDiscardName(each.name) && isUnused(each)).map(({ ordinal }) => ordinal);
}

function reportParameters({ parameters }: MethodSymbol, ordinals: readonly unknown[], context: RuleContext): void {
  for (const { locations, name } of parameters.filter(({ ordinal }) => ordinals.includes(ordinal))) context.report(locations[0], name);
}

const FIXING_ATTRIBUTES = /^(?:Conditional|Obsolete|ImportingConstructor|UnmanagedCallersOnly)Attribute$/;

function hasGivenSignature(method: MethodSymbol): boolean {
  if (isOverridable(method) || method.has(Flags.Partial) || looksLikeEventHandler(method) || servesSerializer(method)) return true;
  if (method.name === "Main" && method.isStatic) return true;
  if (
    method.name === CONSTRUCTOR_NAME &&
    method.containingType!.attributes.some(({ type }) => type.name === "InterpolatedStringHandlerAttribute")
  )
    return true;
  return hasInheritedSignature(method) || method.attributes.some(({ type }) => type.isError || FIXING_ATTRIBUTES.test(type.name));
}
