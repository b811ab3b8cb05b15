/** Traces expressions: what each reads, writes and calls, in the order of evaluation. */

import { BoundKind, ExpressionNode } from "../../binding/bound/base";
import type { BoundBody, DeconstructionPlan } from "../../binding/bound/functions";
import { type BoundExpression, type BoundNode, forEachBoundChild, unconverted } from "../../binding/bound/nodes";
import {
  BinaryOperator,
  type BoundBinary,
  type BoundCompoundAssignment,
  type BoundConversion,
  UnaryOperator,
} from "../../binding/bound/operators";
import { type Conversion, ConversionKind } from "../../binding/conversions/conversion";
import { isOmittedCall } from "../../flow/variables";
import { SpecialType, SymbolKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import { NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { isAnonymousFunction, isExpression } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type { Callees } from "./callees";
import { Effect, Effects, Memory } from "./effects";
import { isPlainValue } from "./library";
import { Places } from "./places";
import { StretchKind, Trace } from "./trace";

/** The lambda for a `select` that the compiler leaves out has no type, and is no error. */
export function isUnbound(node: BoundNode): boolean {
  return "hasErrors" in node && node.hasErrors && (node.kind !== BoundKind.Lambda || isAnonymousFunction(node.syntax));
}

export abstract class ExpressionTracer {
  readonly trace = new Trace();
  protected readonly places: Places;

  constructor(body: BoundBody, callees: Callees, isSummary: boolean) {
    this.places = new Places(this.trace, body, callees, isSummary, (node) => this.visit(node));
  }

  /** Statements and patterns. */
  protected abstract visitOther(node: BoundNode): void;

  protected visit(node: BoundNode | undefined): void {
    if (!node) return;
    const { trace } = this;
    const start = trace.length;
    if (!(node instanceof ExpressionNode)) this.visitOther(node);
    else if (node.constant !== undefined) trace.add();
    else if (Places.isPlace(node)) this.places.of(node).load();
    else this.visitExpression(node);
    if (isUnbound(node)) trace.add(Effects.unknown(Effect.Unbound));
    if (trace.length === start) trace.add();
    this.record(node, start);
  }

  /** What the compiler adds has the syntax of something nearby, and must not stand for that. */
  private record(node: BoundNode, start: number): void {
    const range = { start, end: this.trace.length };
    const bare = node.kind === BoundKind.Conversion ? unconverted(node) : node;
    if (bare.kind === BoundKind.Lambda && !isAnonymousFunction(bare.syntax)) return;
    // `{ 1, 2 }` as the value of a variable makes the array.
    const isWritten =
      !node.isImplicit || (node.kind === BoundKind.ArrayCreation && node.syntax.kind === SyntaxKind.ArrayInitializerExpression);
    if (bare !== node) this.trace.convertedRanges.set(bare.syntax, range);
    else if (isWritten && node.kind !== BoundKind.Placeholder && node instanceof ExpressionNode === isExpression(node.syntax)) {
      if (node.kind !== BoundKind.Call || node.syntax.kind === SyntaxKind.InvocationExpression) this.trace.ranges.set(node.syntax, range);
    }
  }

  protected visitChildren(node: BoundNode): void {
    forEachBoundChild(node, (child) => this.visit(child));
  }

  protected sometimes(...nodes: readonly (BoundNode | undefined)[]): void {
    this.trace.within(StretchKind.Sometimes, () => nodes.forEach((node) => this.visit(node)));
  }

  protected visitFunction(symbol: MethodSymbol, body: BoundNode | undefined): void {
    this.trace.within(StretchKind.Deferred, () => {
      for (const parameter of symbol.parameters) this.trace.declare(parameter);
      this.visit(body);
    });
  }

  private visitExpression(node: BoundExpression): void {
    const { trace, places } = this;
    switch (node.kind) {
      case BoundKind.Call:
        if (isOmittedCall(node)) return this.sometimes(node.receiver, ...node.args);
        return places.call(node.method, node.receiver, node.args);
      case BoundKind.ObjectCreation:
        if (node.constructorMethod) places.call(node.constructorMethod, undefined, node.args);
        else if (node.type.kind === SymbolKind.TypeParameter) trace.add(Effects.unknown());
        if (node.type.isReferenceType) trace.add(Effect.Allocates);
        if (node.initializer) places.fresh.add(node.initializer.receiver);
        return this.visit(node.initializer);
      case BoundKind.With:
        this.visit(node.receiver);
        if (!node.type.isValueType) trace.add(Effects.unknown());
        places.fresh.add(node.initializer.receiver);
        return this.visit(node.initializer);
      case BoundKind.Lambda:
        trace.add(Effect.Allocates);
        return this.visitFunction(node.symbol, node.body);
      case BoundKind.Conversion:
        return this.visitConversion(node);
      case BoundKind.Binary:
        return this.visitBinary(node);
      case BoundKind.Unary:
        this.visit(node.operand);
        if (node.operator === UnaryOperator.FromEnd) return trace.add(Effect.Throws);
        return this.operate(node.method, [node.operand], node.operator === UnaryOperator.Minus, node.isChecked);
      case BoundKind.Conditional:
        this.visit(node.condition);
        this.sometimes(node.whenTrue);
        return this.sometimes(node.whenFalse);
      case BoundKind.ConditionalAccess:
        return this.visitConditionalAccess(node.receiver, node.access);
      case BoundKind.Await:
        this.visit(node.operand);
        return trace.add(Effects.unknown(Effect.Awaits));
      case BoundKind.InterpolatedString:
        return this.visitInterpolatedString(node);
      case BoundKind.SwitchExpression:
        this.visit(node.operand);
        for (const arm of node.arms) this.sometimes(arm);
        return trace.add(node.isExhaustive ? Effect.None : Effect.Throws);
      case BoundKind.AddressOf:
        return node.operand.kind === BoundKind.MethodGroup ? undefined : places.expose(node.operand);
      case BoundKind.TypedReference:
        if (node.syntax.kind === SyntaxKind.MakeRefExpression) places.expose(node.args[0].value);
        else places.finish(places.operands(undefined, undefined, node.args), false);
        return trace.add(Effects.unknown());
      case BoundKind.Assignment:
      case BoundKind.CompoundAssignment:
      case BoundKind.Increment:
      case BoundKind.Coalesce:
      case BoundKind.Deconstruction:
        return this.visitWrite(node);
      default:
        this.visitChildren(node);
        return trace.add(ownEffectsOf(node));
    }
  }

  /** `s?.Move()` moves the struct in a variable of a type parameter, and not a copy. */
  private visitConditionalAccess(receiver: BoundExpression, access: BoundExpression): void {
    const operands =
      receiver.type?.kind === SymbolKind.TypeParameter && !receiver.type.isReferenceType ? [this.places.operand(receiver, true)] : [];
    if (operands.length === 0) this.visit(receiver);
    this.sometimes(access);
    this.places.finish(operands, false);
  }

  private visitWrite(node: BoundExpression): void {
    const { trace, places } = this;
    switch (node.kind) {
      case BoundKind.Assignment: {
        if (node.isRef) return places.rebind(node.left, node.right);
        const target = places.of(node.left);
        if (node.right.kind === BoundKind.Initializer) target.load();
        this.visit(node.right);
        return node.right.kind === BoundKind.Initializer ? undefined : target.store();
      }
      case BoundKind.CompoundAssignment:
      case BoundKind.Increment: {
        const operand = node.kind === BoundKind.Increment ? node.operand : node.left;
        const target = places.of(operand);
        target.load();
        if (node.kind === BoundKind.Increment) this.operate(node.method, [operand], true, node.isChecked);
        else {
          this.visit(node.right);
          this.operateOnPair(node);
          // The result may be narrowed to the variable's type, by a conversion that has no node.
          if (!isPlainValue(node.left.type)) trace.add(Effects.unknown());
          else if (node.left.type?.stripped.special !== SpecialType.String) this.operate(undefined, [operand], true, node.isChecked);
        }
        return target.store();
      }
      case BoundKind.Coalesce: {
        if (!node.isAssignment) {
          this.visit(node.left);
          this.convert(node.leftConversion, node.left.type, node.type, false);
          return this.sometimes(node.right);
        }
        const target = places.of(node.left);
        target.load();
        return trace.within(StretchKind.Sometimes, () => {
          this.visit(node.right);
          target.store();
        });
      }
      case BoundKind.Deconstruction: {
        const targets = targetsIn(node.left).map((target) => places.of(target));
        const method = node.plan.method;
        const operands = method ? places.operands(method, node.right, NONE) : NONE;
        if (!method) this.visit(node.right);
        if (runsCode(node.plan)) trace.add(Effects.unknown());
        places.finish(operands, false);
        return targets.forEach((target) => target.store());
      }
      default:
    }
  }

  /** The left operands of a long sum nest too deeply for recursion. */
  private visitBinary(outermost: BoundBinary): void {
    const start = this.trace.length;
    const chain = [outermost];
    for (let { left } = outermost; left.kind === BoundKind.Binary && left.constant === undefined && !left.hasErrors; left = left.left)
      chain.push(left);
    this.visit(chain.at(-1)!.left);
    for (const node of chain.reverse()) {
      const isShortCircuit = node.operator === BinaryOperator.ConditionalAnd || node.operator === BinaryOperator.ConditionalOr;
      if (isShortCircuit && (node.method || node.type.isDynamic)) this.trace.add(Effects.unknown());
      if (isShortCircuit) this.sometimes(node.right);
      else this.visit(node.right);
      this.operateOnPair(node);
      this.record(node, start);
    }
  }

  private operateOnPair(node: BoundBinary | BoundCompoundAssignment): void {
    const { operator, left, right, method, type, isChecked } = node;
    if (node.kind === BoundKind.Binary && node.elementMethods.length > 0) return this.trace.add(Effects.unknown());
    if (operator === BinaryOperator.Add && type.special === SpecialType.String && !method) return this.format([left, right]);
    this.operate(method, [left, right], operator <= BinaryOperator.Multiply, isChecked);
    const divisor = right.constant;
    const isSafeDivisor = typeof divisor === "bigint" && divisor !== 0n && divisor !== -1n;
    const divides = operator === BinaryOperator.Divide || operator === BinaryOperator.Remainder;
    if (type.stripped.special === SpecialType.Decimal || (divides && isIntegral(type) && !isSafeDivisor)) this.trace.add(Effect.Throws);
    if (type.delegateInvoke) this.trace.add(Effect.Allocates);
  }

  private operate(method: MethodSymbol | undefined, operands: readonly BoundExpression[], mayOverflow: boolean, isChecked: boolean): void {
    const types = operands.map(({ type }) => type);
    if (types.some((type) => type?.isDynamic)) this.trace.add(Effects.unknown(Effect.MayOverflow));
    else if (method) this.callOperator(method, types);
    else if (mayOverflow && types.some((type) => isIntegral(type) || type?.isPointer))
      this.trace.add(Effect.MayOverflow | (isChecked ? Effect.Throws : Effect.None));
  }

  private callOperator(method: MethodSymbol, types: readonly (TypeSymbol | undefined)[]): void {
    const checkedName = method.name.replace(/^op_(?:Checked)?/, "op_Checked");
    if (method.containingType?.membersNamed(checkedName).length) this.trace.add(Effect.MayOverflow);
    this.places.invoke(method, types);
  }

  /** Text is made of the values, by the `ToString` of each. */
  private format(values: readonly BoundExpression[]): void {
    const types = values.map((value) => unconverted(value).type);
    if (!types.every(isPlainValue)) return this.trace.add(Effects.unknown());
    this.trace.add(Effects.of(Effect.MakesString, types.every((type) => type?.special === SpecialType.String) ? NONE : [Memory.Culture]));
  }

  private visitInterpolatedString({ type, holes, handlerCalls }: Extract<BoundExpression, { kind: BoundKind.InterpolatedString }>): void {
    if (handlerCalls.length > 0) this.trace.add(Effects.unknown());
    for (const { value, format } of holes) {
      // A handler may turn the rest of the string off.
      if (handlerCalls.length > 0) this.sometimes(value);
      else this.visitFormatted(value);
      if (handlerCalls.length > 0) this.trace.add(Effects.unknown());
      else this.format([value]);
      if (format !== undefined) this.trace.add(Effect.Throws);
    }
    if (type.special !== SpecialType.String) this.trace.add(Effect.Allocates);
  }

  /** The box of a value that is only formatted cannot be seen. */
  private visitFormatted(value: BoundExpression): void {
    this.visit(
      value.kind === BoundKind.Conversion && value.conversion.kind === ConversionKind.Boxing && !value.isCast ? value.operand : value,
    );
  }

  private visitConversion({ conversion, operand, type, isChecked, syntax }: BoundConversion): void {
    const { kind } = conversion;
    if (kind === ConversionKind.InlineArray) return this.places.expose(operand);
    if (kind === ConversionKind.ImplicitPointer && conversion.method) {
      const operands = this.places.operands(conversion.method, operand, NONE);
      this.trace.add(Effects.unknown());
      return this.places.finish(operands, true);
    }
    this.visit(operand);
    const isConcatenated = kind === ConversionKind.Boxing && isAddend(syntax) && syntax === operand.syntax;
    if (!isConcatenated) this.convert(conversion, operand.type, type, isChecked);
  }

  protected convert(conversion: Conversion, from: TypeSymbol | undefined, to: TypeSymbol, isChecked: boolean): void {
    const { trace } = this;
    switch (conversion.kind) {
      case ConversionKind.Boxing:
      case ConversionKind.FunctionType:
      case ConversionKind.InterpolatedString:
        return trace.add(Effect.Allocates);
      case ConversionKind.MethodGroup:
        return trace.add(Effect.Allocates | (conversion.method?.isStatic ? Effect.None : Effect.HitsNull));
      case ConversionKind.ImplicitDynamic:
      case ConversionKind.ExplicitDynamic:
        return trace.add(Effects.unknown(Effect.MayOverflow));
      case ConversionKind.ExplicitNumeric:
      case ConversionKind.ExplicitEnumeration:
      case ConversionKind.ExplicitPointer: {
        const isDecimal = [from, to].some((type) => type?.stripped.special === SpecialType.Decimal);
        return trace.add(Effect.MayOverflow | (isChecked || isDecimal ? Effect.Throws : Effect.None));
      }
      case ConversionKind.ExplicitNullable:
        if (!to.nullableUnderlying) trace.add(Effect.Throws);
        break;
      case ConversionKind.ExplicitReference:
      case ConversionKind.Unboxing:
      case ConversionKind.ImplicitSpan:
      case ConversionKind.ExplicitSpan:
        return trace.add(Effect.Throws);
      case ConversionKind.ImplicitUserDefined:
      case ConversionKind.ExplicitUserDefined:
        if (conversion.method) this.callOperator(conversion.method, [from]);
        break;
      case ConversionKind.ImplicitNullable:
      case ConversionKind.ImplicitTuple:
      case ConversionKind.ExplicitTuple:
        break;
      default:
        return;
    }
    for (const nested of conversion.nested) this.convert(nested, from, to, isChecked);
  }
}

function isAddend({ parent }: BoundNode["syntax"]): boolean {
  return parent?.kind === SyntaxKind.ParenthesizedExpression ? isAddend(parent) : parent?.kind === SyntaxKind.AddExpression;
}

function isIntegral(type: TypeSymbol | undefined): boolean {
  const special = (type?.stripped.enumUnderlying ?? type?.stripped)?.special ?? SpecialType.None;
  return special >= SpecialType.Char && special <= SpecialType.UIntPtr;
}

const targetsIn = (target: BoundExpression): BoundExpression[] =>
  target.kind === BoundKind.Tuple ? target.elements.flatMap(targetsIn) : [target];

function runsCode({ method, conversion, elements }: DeconstructionPlan): boolean {
  return method !== undefined || (conversion !== undefined && !conversion.isIdentity) || elements.some(runsCode);
}

/** Of a node that evaluates its children in order, and then does this. */
function ownEffectsOf(node: BoundExpression): Effects | Effect {
  switch (node.kind) {
    case BoundKind.AnonymousObject:
    case BoundKind.DelegateCreation:
      return Effect.Allocates;
    case BoundKind.ArrayCreation: {
      const hasFixedSize = node.sizes.every(({ constant }) => constant !== undefined);
      return (node.isStackAlloc ? Effect.UsesStack : Effect.Allocates) | (hasFixedSize ? Effect.None : Effect.Throws);
    }
    case BoundKind.Collection: {
      const { type } = node;
      const isBuiltIn = type?.kind === SymbolKind.ArrayType || (type !== undefined && BUILT_IN_COLLECTIONS.includes(type.special));
      return isBuiltIn ? Effect.Allocates : Effects.unknown();
    }
    case BoundKind.TypeTest:
      return node.isAs && !node.operand.type?.isReferenceType ? Effect.Allocates : Effect.None;
    case BoundKind.ThrowExpression:
      return Effect.Throws;
    case BoundKind.Spread:
      return Effects.unknown();
    case BoundKind.UnboundLambda:
    case BoundKind.UnconvertedCreation:
      return Effects.unknown(Effect.Unbound);
    default:
      return Effect.None;
  }
}

const BUILT_IN_COLLECTIONS = [SpecialType.ListT, SpecialType.Span, SpecialType.ReadOnlySpan, SpecialType.IEnumerableT, SpecialType.IListT];
