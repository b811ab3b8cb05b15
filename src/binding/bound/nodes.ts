/** The unions of bound nodes, which narrow by `kind`, and the walk over them. */

import { BoundKind } from "./base";
import type * as calls from "./calls";
import type * as creations from "./creations";
import type * as functions from "./functions";
import type * as names from "./names";
import type * as operators from "./operators";
import type * as patterns from "./patterns";
import type * as statements from "./statements";

export type BoundExpression =
  | names.BoundBad
  | names.BoundLiteral
  | names.BoundDefault
  | names.BoundTypeExpression
  | names.BoundNamespace
  | names.BoundTypeOrValue
  | names.BoundMethodGroup
  | names.BoundLocal
  | names.BoundParameter
  | names.BoundRangeVariable
  | names.BoundDiscard
  | names.BoundThis
  | names.BoundPlaceholder
  | names.BoundFieldAccess
  | names.BoundPropertyAccess
  | names.BoundEventAccess
  | names.BoundTypeOf
  | names.BoundSizeOf
  | names.BoundNameOf
  | calls.BoundCall
  | calls.BoundIndexerAccess
  | calls.BoundImplicitIndexerAccess
  | calls.BoundElementAccess
  | calls.BoundDynamic
  | calls.BoundConditionalAccess
  | calls.BoundAwait
  | calls.BoundTypedReference
  | creations.BoundObjectCreation
  | creations.BoundUnconvertedCreation
  | creations.BoundDelegateCreation
  | creations.BoundInitializer
  | creations.BoundWith
  | creations.BoundAnonymousObject
  | creations.BoundArrayCreation
  | creations.BoundArrayInitializer
  | creations.BoundCollection
  | creations.BoundSpread
  | creations.BoundTuple
  | creations.BoundInterpolatedString
  | creations.BoundRange
  | operators.BoundConversion
  | operators.BoundUnary
  | operators.BoundIncrement
  | operators.BoundBinary
  | operators.BoundAssignment
  | operators.BoundCompoundAssignment
  | operators.BoundCoalesce
  | operators.BoundConditional
  | operators.BoundTypeTest
  | operators.BoundAddressOf
  | operators.BoundIndirection
  | operators.BoundThrowExpression
  | functions.BoundLambda
  | functions.BoundQuery
  | functions.BoundDeconstruction
  | functions.UnboundLambda
  | patterns.BoundIsPattern
  | patterns.BoundSwitchExpression;

export type BoundStatement =
  | statements.BoundBlock
  | statements.BoundEmpty
  | statements.BoundExpressionStatement
  | statements.BoundLocalDeclaration
  | statements.BoundLocalFunction
  | statements.BoundIf
  | statements.BoundWhile
  | statements.BoundDo
  | statements.BoundFor
  | statements.BoundForEach
  | statements.BoundSwitch
  | statements.BoundJump
  | statements.BoundLabeled
  | statements.BoundReturn
  | statements.BoundYield
  | statements.BoundThrow
  | statements.BoundTry
  | statements.BoundUsing
  | statements.BoundLock
  | statements.BoundFixed;

export type BoundPattern =
  | patterns.BoundDiscardPattern
  | patterns.BoundConstantPattern
  | patterns.BoundRelationalPattern
  | patterns.BoundTypePattern
  | patterns.BoundRecursivePattern
  | patterns.BoundListPattern
  | patterns.BoundSlicePattern
  | patterns.BoundNotPattern
  | patterns.BoundBinaryPattern;

export type BoundNode =
  | BoundExpression
  | BoundStatement
  | BoundPattern
  | calls.BoundArgument
  | creations.BoundInterpolation
  | functions.BoundBody
  | patterns.BoundSwitchArm
  | patterns.BoundSubpattern
  | statements.BoundDeclarator
  | statements.BoundSwitchSection
  | statements.BoundSwitchLabel
  | statements.BoundCatch;

/** In the order of evaluation. */
export function forEachBoundChild(node: BoundNode, visit: (child: BoundNode) => void): void {
  for (const part of node.parts) {
    if (part === undefined) continue;
    if (isList(part)) for (const child of part) visit(child);
    else visit(part);
  }
}

/** Visits a node and all below it, parents first, without recursion. `visit` returns false to leave out a node's children. */
export function walkBound(root: BoundNode, visit: (node: BoundNode) => boolean | void): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    const { parts } = node;
    for (let index = parts.length - 1; index >= 0; index--) {
      const part = parts[index];
      if (part === undefined) continue;
      if (isList(part)) for (let item = part.length - 1; item >= 0; item--) pending.push(part[item]);
      else pending.push(part);
    }
  }
}

export const isList = Array.isArray as (part: BoundNode | readonly BoundNode[]) => part is readonly BoundNode[];

/** An expression without the implicit conversions around it. */
export function unconverted(expression: BoundExpression): BoundExpression {
  let inner = expression;
  while (inner.kind === BoundKind.Conversion && !inner.isCast) inner = inner.operand;
  return inner;
}
