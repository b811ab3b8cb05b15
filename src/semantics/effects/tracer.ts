/** Traces a body: its statements and patterns here, its expressions in the base class. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundBody } from "../../binding/bound/functions";
import type { BoundNode } from "../../binding/bound/nodes";
import type { BoundForEach } from "../../binding/bound/statements";
import { RefKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import { NONE } from "../../symbols/symbol";
import type { SyntaxNode } from "../../syntax/nodes";
import type { Callees } from "./callees";
import { Effect, Effects, Memory } from "./effects";
import { ExpressionTracer } from "./expression-tracer";
import { isAutoProperty } from "./places";
import { Stretch, StretchKind, type Trace } from "./trace";

export function traceBody(body: BoundBody, callees: Callees, isSummary = false): Trace {
  return new Tracer(body, callees, isSummary).run(body);
}

class Tracer extends ExpressionTracer {
  /** The steps of the labels that have been passed. */
  private readonly labels = new Map<SyntaxNode, number>();

  run(body: BoundBody): Trace {
    this.visitChildren(body);
    return this.trace;
  }

  protected visitOther(node: BoundNode): void {
    const { trace, places } = this;
    switch (node.kind) {
      case BoundKind.Block:
        this.visitChildren(node);
        for (const statement of node.statements)
          if (statement.kind === BoundKind.LocalDeclaration && statement.disposal) this.dispose(statement.disposal);
        return;
      case BoundKind.LocalDeclaration:
        this.visitChildren(node);
        return node.disposal && this.dispose(node.disposal);
      case BoundKind.Declarator: {
        const variable = trace.declare(node.local);
        if (node.initializer && node.local.refKind !== RefKind.None) places.expose(node.initializer);
        else this.visit(node.initializer);
        return trace.add(Effects.of(Effect.None, NONE, [variable]));
      }
      case BoundKind.LocalFunction:
        return this.visitFunction(node.symbol, node.body);
      case BoundKind.If:
        this.visit(node.condition);
        this.sometimes(node.whenTrue);
        return this.sometimes(node.whenFalse);
      case BoundKind.While:
        return this.conditionalLoop(node.condition, [node.body]);
      case BoundKind.Do:
        return this.loop(() => this.visitChildren(node));
      case BoundKind.For:
        for (const initializer of node.initializers) this.visit(initializer);
        return this.conditionalLoop(node.condition, [node.body, ...node.incrementors]);
      case BoundKind.ForEach:
        return this.visitForEach(node);
      case BoundKind.Switch:
        this.visit(node.operand);
        for (const section of node.sections) this.sometimes(section);
        return;
      case BoundKind.SwitchLabel:
      case BoundKind.Labeled:
        this.labels.set(node.syntax, trace.length);
        trace.add();
        return this.visitChildren(node);
      case BoundKind.Jump:
        return this.jump(node.target && this.labels.get(node.target));
      case BoundKind.Return:
        if (node.isRef && node.value) places.expose(node.value);
        else this.visit(node.value);
        return trace.add(Effect.Jumps);
      case BoundKind.Yield:
        this.visit(node.value);
        return trace.add(Effects.unknown(Effect.Jumps));
      case BoundKind.Throw:
        this.visit(node.value);
        return trace.add(Effect.Throws | Effect.Jumps);
      default:
        return this.visitGuard(node);
    }
  }

  private visitGuard(node: BoundNode): void {
    const { trace } = this;
    switch (node.kind) {
      case BoundKind.Try:
        return trace.within(StretchKind.Guarded, () => {
          this.visit(node.block);
          for (const clause of node.catches) this.sometimes(clause);
          this.visit(node.finallyBlock);
        });
      case BoundKind.Catch:
        if (node.local) trace.declare(node.local);
        return this.visitChildren(node);
      case BoundKind.Using:
        this.visit(node.resource);
        trace.within(StretchKind.Guarded, () => this.visit(node.body));
        return this.dispose(node.disposal);
      case BoundKind.Lock:
        this.visit(node.operand);
        trace.add(Effects.unknown());
        trace.within(StretchKind.Guarded, () => this.visit(node.body));
        return trace.add(Effects.unknown());
      default:
        return this.visitPattern(node);
    }
  }

  private visitPattern(node: BoundNode): void {
    const { trace } = this;
    if (node.kind === BoundKind.RecursivePattern && node.positional && !node.narrowedType.tupleTypes) trace.add(Effects.unknown());
    if (node.kind === BoundKind.ListPattern) {
      const isBuiltIn = node.narrowedType.kind === SymbolKind.ArrayType || node.narrowedType.special === SpecialType.String;
      trace.add(isBuiltIn ? Effects.of(Effect.Allocates, [Memory.ArrayElements]) : Effects.unknown());
    }
    for (const member of node.kind === BoundKind.Subpattern ? node.members : NONE) {
      if (member.kind === SymbolKind.Field || (member.kind === SymbolKind.Property && isAutoProperty(member)))
        trace.add(Effects.of(Effect.None, [member.definition]));
      else if (member.kind === SymbolKind.Property && member.getter) this.places.invoke(member.getter, NONE);
    }
    const variable = "inputType" in node && "variable" in node ? node.variable : undefined;
    if (node.kind === BoundKind.ListPattern) node.elements.forEach((element) => this.visit(element));
    else if (node.kind === BoundKind.SlicePattern) this.visit(node.pattern);
    else for (const part of node.parts.flat()) if (part !== variable) this.visit(part);
    if (variable) this.places.of(variable).store();
  }

  private visitForEach({ collection, enumeration, elementConversion, target, body }: BoundForEach): void {
    const { trace, places } = this;
    const { type } = collection;
    const isBuiltIn = type?.kind === SymbolKind.ArrayType || type?.special === SpecialType.String;
    const advance = (): void =>
      trace.add(
        isBuiltIn
          ? Effects.of(Effect.HitsNull, [Memory.ArrayElements])
          : Effects.unknown(enumeration?.awaiter ? Effect.Awaits : Effect.None),
      );
    if (enumeration?.getEnumerator && !isBuiltIn) places.call(enumeration.getEnumerator, collection, NONE);
    else if (type?.isValueType) places.expose(collection);
    else this.visit(collection);
    this.loop(() => {
      advance();
      trace.within(StretchKind.Sometimes, () => {
        if (target.type) this.convert(elementConversion, enumeration?.elementType, target.type, false);
        if (target.kind === BoundKind.Local) trace.add(Effects.of(Effect.None, NONE, [trace.declare(target.local)]));
        else this.visit(target);
        this.visit(body);
      });
    });
    advance();
  }

  private conditionalLoop(condition: BoundNode | undefined, round: readonly BoundNode[]): void {
    this.loop(() => {
      this.visit(condition);
      this.sometimes(...round);
    });
  }

  private loop(trace: () => void): void {
    this.trace.within(StretchKind.Repeated, trace);
  }

  /** A jump back makes a loop of what lies between. */
  private jump(label: number | undefined): void {
    this.trace.add(Effect.Jumps);
    if (label === undefined) return;
    const loop = new Stretch(StretchKind.Repeated, label);
    loop.end = this.trace.length;
    this.trace.stretches.push(loop);
  }

  private dispose({ awaiter }: { readonly awaiter: unknown }): void {
    this.trace.add(Effects.unknown(awaiter ? Effect.Awaits : Effect.None));
  }
}
