/** IDE0290 */

import { BoundKind } from "../../binding/bound/base";
import type { BoundNode, BoundStatement } from "../../binding/bound/nodes";
import { Accessibility, Flags, MethodKind, RefKind, SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol, MethodSymbol } from "../../symbols/members";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import type { RuleBody } from "../body";
import type { SdkRule } from "../rule";
import { assignmentOf, covers, isUseOfThis, someNode } from "../support/code";

export const primaryConstructor: SdkRule = {
  code: "IDE0290",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: "csharp_style_prefer_primary_constructors",
  language: LanguageVersion.CSharp12,
  finds: "A constructor that can be primary",
  why: "It only stores values, which the members' own initializers can do.",
  example: `class Cart { readonly string owner; public [|Cart|](string name) { owner = name; } }`,
  message: "This constructor can be the primary one of '{0}'",
  body: {
    Body({ syntax, code }, body) {
      if (syntax.kind !== SyntaxKind.ConstructorDeclaration || code?.kind !== BoundKind.Block || body.hasDirectives(syntax)) return;
      const members = code.statements.map((statement) => storedMemberOf(statement, body));
      if (!members.includes(undefined) && new Set(members).size === members.length) body.remember(true);
    },
  },
  declaration({ symbol: constructor, name }, file) {
    if (constructor.kind !== SymbolKind.Method || constructor.methodKind !== MethodKind.Constructor) return;
    if (constructor.parameters.length === 0 && constructor.attributes.length === 0) return;
    const type = constructor.containingType!;
    const isOpen =
      constructor.accessibility === Accessibility.Public ||
      (type.has(Flags.Abstract) && constructor.accessibility === Accessibility.Protected);
    if (!isOpen || type.has(Flags.Record) || type.hasUnknownParts || !file.recall(constructor) || chainsToOwn(constructor)) return;
    if (constructor.parameters.some((each) => each.refKind === RefKind.Ref || each.refKind === RefKind.Out || each.type.mayBeRefLike))
      return;
    const isInTheWay = (other: MethodSymbol): boolean => other !== constructor && !other.has(Flags.Implicit) && !chainsToOwn(other);
    if (!type.constructors.some(isInTheWay)) file.report(name, type.name);
  },
};

const chainsToOwn = ({ declarations }: MethodSymbol): boolean =>
  declarations.some(
    (each) => each.kind === SyntaxKind.ConstructorDeclaration && each.initializer?.kind === SyntaxKind.ThisConstructorInitializer,
  );

/** The field or automatic property of `member = value;`, if the value could be its initializer. */
function storedMemberOf(statement: BoundStatement, body: RuleBody): MemberSymbol | undefined {
  const { left, right } = assignmentOf(statement) ?? {};
  if ((left?.kind !== BoundKind.FieldAccess && left?.kind !== BoundKind.PropertyAccess) || left.receiver?.kind !== BoundKind.This)
    return undefined;
  const member = left.kind === BoundKind.FieldAccess ? left.field : left.property;
  if (member.container !== body.root.owner.container || (member.kind === SymbolKind.Property && !member.has(Flags.HasBackingField)))
    return undefined;
  const declaresForOthers = (node: BoundNode): boolean =>
    node.kind === BoundKind.Local && node.isDeclaration && !body.referencesTo(node.local).every((each) => covers(statement, each));
  return someNode(right!, (node) => isUseOfThis(node, body) || node.kind === BoundKind.Initializer || declaresForOthers(node))
    ? undefined
    : member;
}
