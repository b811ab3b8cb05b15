/** IDE0028 */

import { BoundKind } from "../../binding/bound/base";
import type { BoundCall } from "../../binding/bound/calls";
import type { BoundObjectCreation } from "../../binding/bound/creations";
import type { BoundExpression } from "../../binding/bound/nodes";
import type { BoundAssignment } from "../../binding/bound/operators";
import { implementationOf } from "../../symbols/inheritance";
import { RefKind, SpecialType } from "../../symbols/kinds";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { NONE } from "../../symbols/symbol";
import { LanguageVersion } from "../../syntax/language-version";
import { firstToken } from "../../syntax/navigation";
import type { RuleBody } from "../body";
import type { SdkRule } from "../rule";
import { expressionOf } from "../support/code";
import { hasAdd, spreadOf, takesCollectionExpression } from "../support/collection-expressions";
import { storedCreationOf } from "../support/stored-creation";
import { hasInterface } from "../support/symbols";

export const collectionInitializer: SdkRule = {
  code: "IDE0028",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: "dotnet_style_collection_initializer",
  language: LanguageVersion.CSharp3,
  finds: "A collection that can be initialized at once",
  why: "An initializer or a collection expression shows the whole content in one place.",
  example: `List<int> sizes = [|new|] List<int> { 1, 2 };`,
  message: "This collection can be made with {0}",
  body: {
    ObjectCreation(creation, body) {
      const plan = collectionPlanOf(creation, body);
      if (!plan) return;
      const form = plan.isExpression ? "a collection expression" : "an initializer";
      body.report(firstToken(creation.syntax)!, form);
      for (const { kind, syntax } of plan.additions) if (kind === BoundKind.Call) body.reportPart(firstToken(syntax)!, form);
    },
  },
};

export interface CollectionPlan {
  readonly isExpression: boolean;
  /** The collection that the constructor copies. */
  readonly copied: BoundExpression | undefined;
  /** The calls of `Add` and `AddRange`, or the assignments to an indexer, that follow. */
  readonly additions: readonly (BoundCall | BoundAssignment)[];
}

export function collectionPlanOf(creation: BoundObjectCreation, body: RuleBody): CollectionPlan | undefined {
  const { type, initializer, args } = creation;
  if (!hasInterface(type, SpecialType.IEnumerable) || (initializer && !initializer.isCollection && initializer.elements.length > 0))
    return undefined;
  const all = additionsTo(creation, body);
  const items = [...(initializer?.elements ?? NONE), ...all].map(itemOf);
  const copied = args.length === 1 && args[0].parameter?.type.special === SpecialType.IEnumerableT ? args[0] : undefined;
  const isSized = args.length === 1 && args[0].parameter?.name === "capacity" && args[0].value.constant === BigInt(items.length);
  if (
    (args.length === 0 || copied || isSized) &&
    (hasAdd(type) || body.converted(creation) === creation) &&
    items.every((item) => item !== undefined)
  ) {
    const spread = copied ? [spreadOf(copied.value, (copied.parameter!.type as NamedTypeSymbol).typeArguments[0])] : NONE;
    if (takesCollectionExpression(creation, [...spread, ...items], body))
      return { isExpression: true, copied: copied?.value, additions: all };
  }
  const additions = all.some(addsRange) ? all.slice(0, all.findIndex(addsRange)) : all;
  return additions.length > 0 && hasAdd(type) ? { isExpression: false, copied: undefined, additions } : undefined;
}

export const addsRange = (addition: BoundExpression): boolean => addition.kind === BoundKind.Call && addition.method.name === "AddRange";

/** As an element of a collection expression, if it can be one. */
function itemOf(addition: BoundExpression): BoundExpression | undefined {
  if (addition.kind !== BoundKind.Call || addition.args.length !== 1) return undefined;
  const [{ value, parameter }] = addition.args;
  if (!addsRange(addition)) return value;
  return parameter?.type.special === SpecialType.IEnumerableT
    ? spreadOf(value, (parameter.type as NamedTypeSymbol).typeArguments[0])
    : undefined;
}

function additionsTo(creation: BoundObjectCreation, body: RuleBody): (BoundCall | BoundAssignment)[] {
  const stored = storedCreationOf(creation, body);
  const found: (BoundCall | BoundAssignment)[] = [];
  if (!stored) return found;
  for (const statement of stored.following) {
    const addition = expressionOf(statement)!;
    if (addition.kind !== (found.at(0) ?? addition).kind) break;
    if (
      addition.kind === BoundKind.Call &&
      (addition.method.name === "Add" || (addsRange(addition) && itemOf(addition))) &&
      stored.is(addition.receiver) &&
      addition.args.length > 0
    ) {
      if (addition.args.some((each) => each.name !== undefined || each.refKind !== RefKind.None || stored.isUsedIn(each))) break;
      if (addition.method.containingType?.isInterface && implementationOf(creation.type, addition.method)?.name !== "Add") break;
    } else if (
      addition.kind === BoundKind.Assignment &&
      addition.left.kind === BoundKind.IndexerAccess &&
      stored.is(addition.left.receiver)
    ) {
      if (creation.initializer?.elements.length || [...addition.left.args, addition.right].some((each) => stored.isUsedIn(each))) break;
    } else break;
    found.push(addition);
  }
  return found;
}
