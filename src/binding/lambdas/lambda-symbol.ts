/** The method that a lambda stands for, and the limit on how often nested lambdas are bound. */

import type { AttributeData } from "../../symbols/constant";
import { Accessibility, type Flags, MethodKind, RefKind } from "../../symbols/kinds";
import { attributesIn } from "../symbols/attribute";
import { NONE } from "../../symbols/symbol";
import { type ParameterShape, SynthesizedMethod } from "../../symbols/synthesized";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxNode } from "../../syntax/nodes";
import { workLimits } from "../../syntax/work-limits";
import type { Scope } from "../scope";

/** Shared by an outermost lambda and all those inside it. */
export class BindingBudget {
  isSpent = false;
  private counts: Map<SyntaxNode, number> | undefined = undefined;

  spend(lambda: SyntaxNode): void {
    const count = ((this.counts ??= new Map<SyntaxNode, number>()).get(lambda) ?? 0) + 1;
    this.counts.set(lambda, count);
    this.isSpent ||= count > workLimits.maxLambdaBindings;
  }
}

/** It is made for one list of parameter types. What it returns is settled later, by the delegate type. */
export class LambdaSymbol extends SynthesizedMethod {
  returnRefKind = RefKind.None;

  constructor(
    syntax: SyntaxNode,
    flags: Flags,
    parameters: readonly ParameterShape[],
    private readonly scope: Scope,
    readonly budget: BindingBudget,
  ) {
    super({
      name: "",
      container: scope.owner,
      type: scope.core.unknown,
      parameters,
      methodKind: MethodKind.AnonymousFunction,
      flags,
      accessibility: Accessibility.Private,
      origin: { declaration: syntax, location: syntax },
    });
  }

  override get attributes(): readonly AttributeData[] {
    return this.attributesFor("method", true);
  }

  override get returnAttributes(): readonly AttributeData[] {
    return this.attributesFor("return", false);
  }

  private attributesFor(target: string, isDefault: boolean): readonly AttributeData[] {
    const [syntax] = this.declarations;
    return syntax.kind === SyntaxKind.ParenthesizedLambdaExpression
      ? attributesIn(syntax.attributeLists, target, isDefault, this, this.scope)
      : NONE;
  }

  override get refKind(): RefKind {
    return this.returnRefKind;
  }
}
