/** IDE0051 */

import { BoundKind } from "../../binding/bound/base";
import type { BoundBody } from "../../binding/bound/functions";
import { hasUnknownMembers } from "../../symbols/holes";
import { accessorsOf, isExplicitImplementation } from "../../symbols/inheritance";
import { Accessibility, Flags, MethodKind, SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol, MethodSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { isMember } from "../../symbols/signatures";
import type { CodeSymbol } from "../../symbols/symbol";
import { textOf } from "../../syntax/tree";
import type { RuleBody } from "../body";
import type { RuleFile } from "../file";
import type { SdkRule } from "../rule";
import { MemberAccess } from "../support/access";
import { isOpaque } from "../support/code";
import { derivesFromNamed, hasUnknownAttribute, looksLikeEventHandler, servesSerializer } from "../support/symbols";

export const unusedMember: SdkRule = {
  code: "IDE0051",
  category: "Style",
  severity: "info",
  mode: "minimum",
  finds: "A private member that nothing uses",
  why: "It is dead code, unless reflection finds it.",
  example: `class Till { void [|Reset|]() { } }`,
  message: "Nothing uses the private member '{0}'",
  body: { Body: rememberOpaqueCode },
  declaration({ symbol, name }, file) {
    if (privateAccessTo(symbol, file) === MemberAccess.None && !isDocumented(symbol, file)) file.report(name, textOf(name));
  },
};

export function rememberOpaqueCode(_: BoundBody, body: RuleBody): void {
  if (body.nodes.some((node) => node.kind === BoundKind.Dynamic || isOpaque(node))) body.remember(true);
}

/** The language calls these without their names being written. */
const FOUND_BY_PATTERN =
  /^(?:Deconstruct|Get(?:Async)?Enumerator|GetAwaiter|Dispose(?:Async)?|GetPinnableReference|PrintMembers|EqualityContract|Main|ShouldSerialize\w+)$/;

/** Undefined for what is not private, or may be used in a way that cannot be seen. */
export function privateAccessTo(member: NamedTypeSymbol | MemberSymbol, file: RuleFile): MemberAccess | undefined {
  if (member.kind === SymbolKind.NamedType || member.accessibility !== Accessibility.Private || isExplicitImplementation(member))
    return undefined;
  const access = file.accessTo(member);
  if (
    access === undefined ||
    access & ~(MemberAccess.Write | MemberAccess.Update | MemberAccess.LateWrite | MemberAccess.Creation | MemberAccess.StructWrite)
  )
    return undefined;
  const type = member.containingType!;
  if (member.has(Flags.Partial | Flags.Extern) || member.isExtensionBlockMember || FOUND_BY_PATTERN.test(member.name)) return undefined;
  if (hasUnknownAttribute(member) || hasUnknownMembers(type) || derivesFromNamed(type, "UnityEngine.MonoBehaviour")) return undefined;
  if (member.kind === SymbolKind.Method && isCalledUnseen(member)) return undefined;
  if (member.kind === SymbolKind.Field && type.attributes.some((each) => /^(?:StructLayout|InlineArray)Attribute$/.test(each.type.name)))
    return undefined;
  if (
    type
      .members()
      .flatMap((each) => [each, ...accessorsOf(each)])
      .some((each) => isMember(each) && file.recall(each))
  )
    return undefined;
  const shows = (holder: CodeSymbol): boolean =>
    String(holder.findAttribute("System.Diagnostics.DebuggerDisplayAttribute")?.arguments.at(0)?.value).includes(member.name);
  return shows(type) || type.members().some(shows) ? undefined : access;
}

function isCalledUnseen(method: MethodSymbol): boolean {
  if (looksLikeEventHandler(method) || servesSerializer(method)) return true;
  if (method.methodKind === MethodKind.Constructor) return method.parameters.length === 0 || method.containingType!.has(Flags.Record);
  const isReset = method.name.startsWith("Reset") && method.containingType!.membersNamed(method.name.slice("Reset".length)).length > 0;
  return isReset || method.methodKind !== MethodKind.Ordinary;
}

/** A `cref` in its file names it. */
export function isDocumented({ name }: CodeSymbol, { tree }: RuleFile): boolean {
  return Array.from(tree.text.matchAll(/cref\s*=\s*["']([^"'({]*)/g)).some(([, cref]) => cref.split(".").at(-1) === name);
}
