/** CA1816 */

import { BoundKind } from "../../binding/bound/base";
import type { BoundNode } from "../../binding/bound/nodes";
import { hasUnknownBases } from "../../symbols/holes";
import { implementedMembers, leastOverridden } from "../../symbols/inheritance";
import { Flags, SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { MemberSymbol, MethodSymbol } from "../../symbols/members";
import { SyntaxKind } from "../../syntax/kind";
import type { SdkRule } from "../rule";
import { isMemberOf, withoutCasts } from "../support/code";
import { visibilityOf } from "../support/symbols";

export const suppressFinalize: SdkRule = {
  code: "CA1816",
  category: "Usage",
  severity: "info",
  mode: "minimum",
  finds: "`Dispose` without `GC.SuppressFinalize(this)`, or that call elsewhere",
  why: "A derived class may add a finalizer, which need not run once the object is disposed.",
  example: `public class Pool : IDisposable { public void [|Dispose|]() { } }`,
  message: "{0}",
  body: {
    Body({ owner }, body) {
      if (owner.kind !== SymbolKind.Method || !isDispose(owner) || body.root.syntax.kind !== SyntaxKind.MethodDeclaration) return;
      const type = owner.containingType!;
      const hasFinalizer = type.membersNamed("Finalize").length > 0;
      const mustCall = type.typeKind === TypeKind.Class && (hasFinalizer || (!type.has(Flags.Sealed) && visibilityOf(type) === "public"));
      if (mustCall && !body.nodes.some(isSuppression))
        body.report(body.root.syntax.identifier, "This should call 'GC.SuppressFinalize(this)', to spare a finalizer its work");
    },
    Call(call, body) {
      const { owner } = body.root;
      if (!isSuppression(call) || owner.kind !== SymbolKind.Method || hasUnknownBases(owner.containingType!)) return;
      if (!isDispose(owner)) body.report(call.syntax, "'GC.SuppressFinalize' belongs in 'Dispose'");
      else if (withoutCasts(call.args[0].value).kind !== BoundKind.This)
        body.report(call.syntax, "'GC.SuppressFinalize' should be given 'this'");
    },
  },
};

const isSuppression = (node: BoundNode): boolean =>
  node.kind === BoundKind.Call && node.method.name === "SuppressFinalize" && isMemberOf(node.method, "System.GC");

function isDispose(method: MethodSymbol): boolean {
  if (!/(?:^|\.)Dispose(?:Async)?$/.test(method.name) || method.parameters.length > 0) return false;
  const isOfInterface = ({ containingType }: MemberSymbol): boolean =>
    containingType?.special === SpecialType.IDisposable || containingType?.special === SpecialType.IAsyncDisposable;
  return [method, leastOverridden(method)].some((each) => implementedMembers(each).some(isOfInterface));
}
