/** CA1822 */

import { BoundKind } from "../../binding/bound/base";
import type { BoundExpression, BoundNode } from "../../binding/bound/nodes";
import { accessorsOf, isOverridable } from "../../symbols/inheritance";
import { Flags, MethodKind, SymbolKind } from "../../symbols/kinds";
import type { MethodSymbol, PropertySymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { parametersOf } from "../../symbols/signatures";
import type { CodeSymbol } from "../../symbols/symbol";
import { SyntaxKind } from "../../syntax/kind";
import type { RuleBody } from "../body";
import type { SdkRule } from "../rule";
import { MemberAccess } from "../support/access";
import { isOpaque, isReference, isUseOfThis, onlyThrown } from "../support/code";
import { hasInheritedSignature, hasUnknownAttribute, looksLikeEventHandler, servesSerializer, visibilityOf } from "../support/symbols";

/** A framework makes an instance to call what has one of these. */
const CALLED_ON_INSTANCES =
  /^(?:Fact|Theory|Test\w*|DataTestMethod|(?:OneTime)?(?:SetUp|TearDown)|WebMethod|Http[A-Z]\w+|Route|Obsolete|ComVisible|Benchmark)Attribute$/;

/** The language looks for these on an instance. */
const PATTERN_MEMBERS = ["GetAwaiter", "GetResult", "IsCompleted", "GetEnumerator", "Current", "MoveNext", "Dispose", "DisposeAsync"];

export const staticMember: SdkRule = {
  code: "CA1822",
  category: "Performance",
  severity: "info",
  mode: "minimum",
  finds: "A member that can be static",
  why: "It uses nothing of its instance, and `static` tells the reader so.",
  example: `class Till { int [|Round|](int cents) => cents / 5 * 5; }`,
  message: "'{0}' uses nothing of its instance, so it can be static",
  body: {
    Body({ owner, code, syntax }, body) {
      if (owner.kind !== SymbolKind.Method || owner.isStatic || syntax.kind === SyntaxKind.Attribute || code?.kind !== BoundKind.Block)
        return;
      const isUnwritten = /^Not(?:Implemented|Supported)Exception$/.test(onlyThrown(code)?.name ?? "");
      if (!isUnwritten && !body.hasErrors && !body.nodes.some((node) => usesInstance(node, body))) body.remember(true);
    },
  },
  declaration({ symbol: member, name }, file) {
    if ((member.kind !== SymbolKind.Method && member.kind !== SymbolKind.Property) || !mayBecomeStatic(member)) return;
    const functions = member.kind === SymbolKind.Method ? [member] : accessorsOf(member);
    if (!functions.every((each) => file.recall(each)) || hasInheritedSignature(member) || !file.isInApiSurface(member)) return;
    if (isInObsoleteType(member) || hasUnknownAttribute(member) || member.attributes.some(({ type }) => isCalledOnInstance(type))) return;
    // Callers would have to spell out the type arguments.
    if (isInGenericType(member) && visibilityOf(member) === "public") return;
    const access = file.accessTo(member);
    if (access !== undefined && !(access & MemberAccess.Delegate)) file.report(name, member.name);
  },
};

function usesInstance(node: BoundNode, body: RuleBody): boolean {
  if (node.kind === BoundKind.Parameter) return node.parameter.container.has(Flags.PrimaryConstructor);
  if (isOpaque(node) || (node.kind === BoundKind.NameOf && !namesVariable(node.argument))) return true;
  // The delegate of a local function that is not static belongs to the instance.
  const called = node.kind === BoundKind.Conversion ? node.conversion.method : undefined;
  if (called?.methodKind === MethodKind.LocalFunction && !called.isStatic) return true;
  const parent = body.parentOf(node);
  const isRecursion = node.isImplicit && parent.kind === BoundKind.Call && parent.method.definition === body.root.owner;
  return isUseOfThis(node, body) && !isRecursion;
}

/** The SDK takes the name of a type, a method or a member of the instance for a use of the instance. */
function namesVariable(argument: BoundExpression): boolean {
  if (argument.kind !== BoundKind.FieldAccess && argument.kind !== BoundKind.PropertyAccess) return isReference(argument);
  return (
    argument.syntax.kind !== SyntaxKind.IdentifierName ||
    (argument.kind === BoundKind.FieldAccess ? argument.field : argument.property).isStatic
  );
}

function mayBecomeStatic(member: MethodSymbol | PropertySymbol): boolean {
  if (member.has(Flags.Static | Flags.Indexer | Flags.Partial | Flags.HasBackingField) || isOverridable(member)) return false;
  if (
    member.isExtensionBlockMember ||
    member.containingType!.isInterface ||
    (PATTERN_MEMBERS.includes(member.name) && parametersOf(member).length === 0)
  )
    return false;
  return (
    member.kind === SymbolKind.Property ||
    (member.methodKind === MethodKind.Ordinary && !looksLikeEventHandler(member) && !servesSerializer(member))
  );
}

const isCalledOnInstance = (type: NamedTypeSymbol | undefined): boolean =>
  type !== undefined && (CALLED_ON_INSTANCES.test(type.name) || isCalledOnInstance(type.baseType));

const isInObsoleteType = ({ containingType: type }: CodeSymbol): boolean =>
  type !== undefined && (type.findAttribute("System.ObsoleteAttribute") !== undefined || isInObsoleteType(type));

const isInGenericType = ({ containingType: type }: CodeSymbol): boolean => type !== undefined && (type.arity > 0 || isInGenericType(type));
