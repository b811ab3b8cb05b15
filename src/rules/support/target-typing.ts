/** Whether the place of an expression gives a type to one that has none: `default`, `[]`, or a value without its cast. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundArgument } from "../../binding/bound/calls";
import type { BoundLambda } from "../../binding/bound/functions";
import type { BoundExpression } from "../../binding/bound/nodes";
import type { BoundSwitchExpression } from "../../binding/bound/patterns";
import { classifyImplicit } from "../../binding/conversions/classify";
import { bestCommonType } from "../../binding/inference/best-common-type";
import { Flags, RefKind } from "../../symbols/kinds";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import type { SyntaxNode, VariableDeclarationSyntax } from "../../syntax/nodes";
import type { RuleBody } from "../body";
import { memberNameOf } from "./code";
import { asWritten, resolvesAlike } from "./overloads";

/** `replacement` is tried in place of `node` where overloads compete. */
export function isTargetTyped(node: BoundExpression, replacement: BoundExpression, body: RuleBody): boolean {
  const converted = body.converted(node);
  const parent = body.parentOf(converted);
  switch (parent.kind) {
    case BoundKind.Body:
      return parent.code === converted && !parent.owner.containingType?.has(Flags.Script);
    case BoundKind.Declarator:
      return !isVar((parent.syntax.parent as VariableDeclarationSyntax).type);
    case BoundKind.Assignment:
      return parent.right === converted && parent.left.kind !== BoundKind.Discard && !parent.left.type?.isDynamic;
    case BoundKind.Yield:
    case BoundKind.LocalFunction:
      return true;
    case BoundKind.Return: {
      const inner = body.functionOf(parent);
      return inner.kind !== BoundKind.Lambda || hasGivenReturnType(inner, body);
    }
    case BoundKind.Argument:
      return parent.refKind === RefKind.None && !isExtensionReceiver(parent, body) && resolvesAlike(parent, replacement, body);
    case BoundKind.Coalesce:
      return parent.right === converted && (parent.isAssignment || parent.left.type?.stripped === converted.type?.stripped);
    case BoundKind.Conditional:
      return parent.condition !== converted && keepsTypeWithout(node, parent, parent.sources, replacement, body);
    case BoundKind.SwitchArm: {
      const whole = body.parentOf(parent) as BoundSwitchExpression;
      return (
        parent.value === converted &&
        keepsTypeWithout(
          node,
          whole,
          whole.arms.map(({ source }) => source),
          replacement,
          body,
        )
      );
    }
    case BoundKind.ArrayInitializer:
      return (
        body.ancestorOf(parent, ({ kind }) => kind === BoundKind.ArrayCreation)?.syntax.kind !== SyntaxKind.ImplicitArrayCreationExpression
      );
    case BoundKind.Collection:
      return true;
    default:
      return false;
  }
}

export const isVar = (type: SyntaxNode): boolean => type.kind === SyntaxKind.IdentifierName && type.identifier.text === "var";

function isExtensionReceiver(argument: BoundArgument, body: RuleBody): boolean {
  const call = body.parentOf(argument);
  return call.kind === BoundKind.Call && call.invokedAsExtension && call.args[0] === argument;
}

/** The whole gets the same type from its branches, or else from its place. */
function keepsTypeWithout(
  node: BoundExpression,
  whole: BoundExpression,
  branches: readonly BoundExpression[],
  replacement: BoundExpression,
  body: RuleBody,
): boolean {
  const others = branches.filter((each) => each.syntax !== node.syntax).map(asWritten);
  const scope = body.scopeOf(whole);
  const natural = bestCommonType([...others, replacement], scope);
  if (natural && [...others, replacement].every((each) => classifyImplicit(each, natural, scope).isImplicit)) return natural === whole.type;
  return body.converted(whole).type === whole.type && body.supports(LanguageVersion.CSharp9) && isTargetTyped(whole, replacement, body);
}

/** Nothing is inferred from what the lambda returns. */
function hasGivenReturnType(lambda: BoundLambda, body: RuleBody): boolean {
  if (lambda.unbound.explicitReturnType) return true;
  const parent = body.consumerOf(lambda);
  if (parent.kind !== BoundKind.Argument) return parent.kind === BoundKind.Conversion || isTargetTyped(lambda, lambda.unbound, body);
  const call = body.parentOf(parent);
  if (call.kind !== BoundKind.Call || call.method.arity === 0)
    return call.kind === BoundKind.Call || call.kind === BoundKind.ObjectCreation;
  if (call.syntax.kind !== SyntaxKind.InvocationExpression) return false;
  return memberNameOf(call)?.kind === SyntaxKind.GenericName || parent.parameter?.definition.type.delegateInvoke?.type.isOpen === false;
}
