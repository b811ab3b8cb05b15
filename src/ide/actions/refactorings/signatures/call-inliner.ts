/** Writes the code of a method at one call. An argument takes the place of its parameter where nobody could tell, and else gets a local. */

import { BoundKind } from "../../../../binding/bound/base";
import type { BoundCall } from "../../../../binding/bound/calls";
import { unconverted } from "../../../../binding/bound/nodes";
import { ConversionKind } from "../../../../binding/conversions/conversion";
import { lookupName } from "../../../../binding/lookup/names";
import { LookupFlags } from "../../../../binding/lookup/result";
import { omittedArguments } from "../../../../binding/overloads/defaults";
import { DISCARD } from "../../../../diagnostics/diagnostic";
import { declaredAnnotations } from "../../../../flow/nullable/analyze";
import { type BodyEffects, effectsAround } from "../../../../semantics/effects/body-effects";
import { Effect, Effects, Memory } from "../../../../semantics/effects/effects";
import { isPlainValue } from "../../../../semantics/effects/library";
import { declaringToken } from "../../../../syntax/name-syntax";
import type { SemanticModel } from "../../../../semantics/semantic-model";
import { RefKind, SymbolKind } from "../../../../symbols/kinds";
import type { MethodSymbol, ParameterSymbol } from "../../../../symbols/members";
import { isMember } from "../../../../symbols/signatures";
import { type CodeSymbol, NONE } from "../../../../symbols/symbol";
import type { TypeSymbol } from "../../../../symbols/types";
import { isBinaryExpression, isMemberDeclaration, isSimpleName, skipParentheses } from "../../../../syntax/facts";
import { SyntaxKind } from "../../../../syntax/kind";
import { findAncestor, isWithin } from "../../../../syntax/navigation";
import type { ExpressionSyntax, InvocationExpressionSyntax, SimpleNameSyntax, SyntaxNode } from "../../../../syntax/nodes";
import { Precedence } from "../../../../syntax/precedence";
import { textOf, treeOf } from "../../../../syntax/tree";
import type { TextEdit } from "../../../../text/source-text";
import { writeConstant } from "../../../declaration-text";
import { inserting, replacing } from "../../../editing/edit-set";
import { fitted, isFunction, isInExpressionTree, keepingInferredName, namesWithin, nodesWithin } from "../../../editing/expressions";
import { camelCase, isSpeakable, typeWriterAt, unusedName } from "../../../editing/naming";
import { typeNameBeforeDot, typeNameIn } from "../../../type-names";
import { arityOfName } from "../../names";
import { isLookedUpInScope } from "../../uses";
import { checkingAt, isPlainConstant, ownTypeOf } from "../../values";
import { type Code, codeOf } from "../code/conditions";
import { type Callee, cast, type InlinedCall, isOperand, placeInlined } from "./inlined-call";

export class CallInliner implements InlinedCall {
  caution: string | undefined = undefined;
  readonly rewrites: TextEdit[] = [];
  readonly locals: string[] = [];
  private readonly words: ReadonlySet<string>;
  readonly effects: BodyEffects | undefined;
  readonly calleeEffects: BodyEffects | undefined;

  constructor(
    readonly callee: Callee,
    readonly call: InvocationExpressionSyntax,
    readonly model: SemanticModel,
    /** The names that this and other inlined calls declare. */
    private readonly names: Set<string>,
    private readonly prefersLocals: boolean,
  ) {
    const member =
      findAncestor(call, (outer) => isMemberDeclaration(outer) && outer.kind !== SyntaxKind.GlobalStatement) ?? model.tree.root;
    const isOwn = (node: SyntaxNode): boolean => node !== callee.declaration;
    const tokens = nodesWithin(member, isOwn, isOwn).map((node) => (isSimpleName(node) ? node.identifier : declaringToken(node)));
    this.words = new Set(tokens.flatMap((token) => token?.text ?? NONE));
    this.effects = effectsAround(call, model);
    this.calleeEffects = effectsAround(callee.code, callee.document.model);
  }

  /** A string says why it cannot be done. */
  plan(): TextEdit[] | string {
    const { call, model, callee, effects, calleeEffects } = this;
    const bound = model.boundNodeOf(call);
    if (bound?.kind !== BoundKind.Call || bound.hasErrors || !effects || !calleeEffects) return "the call has an error or an unknown type";
    if (isInExpressionTree(call, model) || call.expression.kind === SyntaxKind.MemberBindingExpression) return "the call has to stay one";
    const own = calleeEffects.of(callee.code);
    const isChecked = nodesWithin(callee.code, (node) => checkingAt(node, callee.document.model) !== checkingAt(call, model)).length > 0;
    if (
      isChecked &&
      (calleeEffects.mayOverflow(callee.code) || effects.mayOverflow(call)) &&
      checkingAt(callee.code, callee.document.model) !== checkingAt(call, model)
    )
      return "overflow is treated in another way than in the method";
    if (own.has(Effect.SeesStack)) this.caution = "The code asks which method it runs in, and then finds the caller.";
    if (effects.of(call).has(Effect.Initializes) && !own.has(Effect.Initializes))
      this.caution = "The call may then no longer run a static constructor.";
    if (bound.method.typeArguments.length > 0 || bound.method.containingType !== callee.method.containingType) this.checkGenerics();
    const receiver = this.receiverOf(bound);
    if (receiver === null) return "its receiver would have to be copied";
    return this.passArguments(bound, isChecked) ?? this.rewriteNames(bound, receiver) ?? placeInlined(this, bound.method);
  }

  /** An operator or an overload that was chosen for a type parameter may be chosen otherwise for its argument. */
  private checkGenerics(): void {
    const { code, document } = this.callee;
    const chooses = ({ kind, parent }: SyntaxNode): boolean =>
      parent!.kind === SyntaxKind.Argument ||
      isBinaryExpression(parent!) ||
      parent!.kind === SyntaxKind.SimpleMemberAccessExpression ||
      kind === SyntaxKind.CastExpression;
    if (nodesWithin(code, (node) => chooses(node) && document.model.typeInfo(node).type?.isOpen === true).length > 0)
      this.caution = "With the type arguments put in, the code may pick other operators or overloads.";
  }

  private usesOf(symbol: CodeSymbol): SimpleNameSyntax[] {
    const { code, document } = this.callee;
    return namesWithin(code).filter(
      (name) => name.identifier.text === symbol.name && isLookedUpInScope(name) && document.model.symbolOf(name)?.definition === symbol,
    );
  }

  freshName(stem: string): string {
    const isInCallee = (name: string): boolean => name !== stem && textOf(this.callee.declaration).includes(name);
    const name = unusedName(stem, (each) => this.words.has(each) || this.names.has(each) || isInCallee(each));
    this.names.add(name);
    return name;
  }

  private substitute(uses: readonly SyntaxNode[], { text, tightness }: Code): void {
    for (const use of uses) {
      if (text !== textOf(use))
        this.rewrites.push(...keepingInferredName(use, this.callee.document.model), replacing(use, fitted(text, tightness, use)));
    }
  }

  private passArguments({ args, method, isExpanded }: BoundCall, isChecked: boolean): string | undefined {
    const { callee, call, model } = this;
    const omitted = omittedArguments(method, args, call, model.scopeOf(call));
    if (isExpanded || omitted.some(({ value }) => value === undefined)) return "the compiler makes an argument";
    const write = typeWriterAt(call, model);
    const given = args.map(({ parameter, value, syntax }) => ({
      parameter: parameter!,
      value: skipParentheses((syntax.kind === SyntaxKind.Argument ? syntax.expression : unconverted(value).syntax) as ExpressionSyntax),
    }));
    const isReference = ({ refKind }: ParameterSymbol): boolean => refKind !== RefKind.None;
    const unstable = given.filter(({ parameter, value }) => !isReference(parameter) && !this.isStable(value, parameter, isChecked));
    for (const { parameter, value } of given) {
      const own = callee.method.parameters[parameter.ordinal];
      const uses = this.usesOf(own);
      const isVariable =
        value.kind === SyntaxKind.IdentifierName &&
        [SymbolKind.Local, SymbolKind.Parameter].includes(model.symbolOf(value)?.kind ?? SymbolKind.Field);
      if (
        isReference(parameter) &&
        (!isVariable || ownTypeOf(value, model) !== parameter.type || (parameter.refKind >= RefKind.In && !isPlainValue(parameter.type)))
      )
        return `'${parameter.name}' is passed by reference`;
      const isDirect =
        !unstable.some((each) => each.value === value) || (unstable.length === 1 && this.isUsedFirst(value, own, uses, isChecked));
      if (!isSpeakable(parameter.type) && !(isDirect && ownTypeOf(value, model) === parameter.type))
        return `the type of '${parameter.name}' cannot be written`;
      if (isDirect)
        this.substitute(
          uses,
          ownTypeOf(value, model) === parameter.type
            ? codeOf(value)
            : cast(codeOf(value), write(parameter.type, declaredAnnotations(parameter))),
        );
      else this.declare(parameter, textOf(value), uses);
    }
    for (const { parameter, value } of omitted)
      this.declare(parameter, writeConstant(value!, parameter.type, write), this.usesOf(callee.method.parameters[parameter.ordinal]), true);
    return undefined;
  }

  private declare(parameter: ParameterSymbol, value: string, uses: readonly SyntaxNode[], isOptional = false): void {
    if (isOptional && uses.length === 0) return;
    const name = this.freshName(parameter.name);
    this.locals.push(`${typeWriterAt(this.call, this.model)(parameter.type, declaredAnnotations(parameter))} ${name} = ${value};`);
    this.substitute(uses, { text: name, tightness: Precedence.Primary });
  }

  /** Whether the callee only reads the parameter, there and then. */
  private onlyReads(parameter: ParameterSymbol, isConstant: boolean): boolean {
    const variable = this.calleeEffects!.variableFor(parameter);
    return variable.writes.length === 0 && variable.exposures.length === 0 && (isConstant || !variable.isCaptured);
  }

  /** Whether the argument has the same value all through the call, and costs nothing to leave out or repeat. */
  private isStable(value: ExpressionSyntax, parameter: ParameterSymbol, isChecked: boolean): boolean {
    const { model, effects, callee } = this;
    const own = callee.method.parameters[parameter.ordinal];
    const uses = this.usesOf(own);
    // Each boxing makes another object.
    const isConstant =
      isPlainConstant(value, model) && (uses.length < 2 || model.typeInfo(value).conversion?.kind !== ConversionKind.Boxing);
    if (this.prefersLocals || !this.onlyReads(own, isConstant) || (isChecked && effects!.mayOverflow(value))) return false;
    // A constant converts in more ways than a variable: `size + 1` is a uint, and `size + count` a long.
    if (isConstant) return uses.every((use) => callee.document.model.typeInfo(use).convertedType === own.type || !isOperand(use));
    const computing = effects!.ofConverted(value);
    const isShort = uses.length < 2 || nodesWithin(value, ({ kind }) => !NAMING.includes(kind)).length === 0;
    return isShort && computing.canBeDropped && computing.canBeRepeated && !effects!.of(this.call).disturbs(computing);
  }

  /** Whether the parameter is used once, for certain, and after nothing that could tell that the argument comes later. */
  private isUsedFirst(value: ExpressionSyntax, parameter: ParameterSymbol, uses: readonly SyntaxNode[], isChecked: boolean): boolean {
    const { effects, model } = this;
    if (this.prefersLocals || isChecked || uses.length !== 1 || !this.onlyReads(parameter, false) || model.constantOf(value) !== undefined)
      return false;
    const passed = this.effectsBefore(uses[0]);
    const isAliased = this.calleeEffects!.aliasingOf(uses[0]) !== undefined && !isPlainValue(parameter.type);
    return (
      passed !== undefined && !isAliased && this.callee.statements.length === 0 && effects!.ofConverted(value).commutesWith(passed, true)
    );
  }

  /** What the callee does before it gets to the node. Undefined unless it gets there exactly once. */
  private effectsBefore(node: SyntaxNode): Effects | undefined {
    const { trace } = this.calleeEffects!;
    const [whole, range] = [this.callee.code, node].map((each) => this.calleeEffects!.rangeOf(each));
    if (!whole || !range || trace.stretches.some((stretch) => stretch.start >= whole.start && stretch.holds(range.start))) return undefined;
    return trace.effectsOf({ start: whole.start, end: range.start });
  }

  /** Each name that is no parameter has to mean at the call what it means in the method. */
  private rewriteNames(bound: BoundCall, receiver: string | undefined): string | undefined {
    const { callee, call, model } = this;
    const { code, method } = callee;
    const calleeModel = callee.document.model;
    const scope = model.scopeOf(call);
    const ofInstance: SyntaxNode[] = nodesWithin(code, ({ kind }) => kind === SyntaxKind.ThisExpression);
    if (receiver) this.substitute(ofInstance, { text: receiver, tightness: Precedence.Primary });
    for (const declaration of nodesWithin(code, (node) => declaringToken(node) !== undefined && node.kind !== SyntaxKind.TupleElement)) {
      const [variable, token] = [calleeModel.declaredSymbol(declaration), declaringToken(declaration)!];
      if (!variable || token.text === "_") continue;
      const name = this.freshName(variable.name);
      if (name !== variable.name) this.rewrites.push(replacing(token, name));
      this.substitute(this.usesOf(variable), { text: name, tightness: Precedence.Primary });
    }
    for (const name of namesWithin(code).filter(isLookedUpInScope)) {
      const symbol = calleeModel.symbolOf(name);
      const isOwn = symbol?.locations.some((site) => treeOf(site) === calleeModel.tree && isWithin(site, callee.declaration));
      const typeArgument = symbol?.kind === SymbolKind.TypeParameter ? typeArgumentFor(symbol, bound.method) : undefined;
      if (typeArgument && !isSpeakable(typeArgument)) return "a type argument cannot be written";
      if (typeArgument) this.rewrites.push(replacing(name, typeNameIn(typeArgument, scope)));
      if (
        !symbol ||
        symbol.kind === SymbolKind.DynamicType ||
        isOwn ||
        typeArgument ||
        (name.kind === SyntaxKind.IdentifierName && name.isVar)
      )
        continue;
      const found = lookupName(name.identifier.text, arityOfName(name), scope, LookupFlags.None, DISCARD).symbols;
      const isOfOtherInstantiation =
        symbol.container === method.containingType &&
        bound.method.containingType !== symbol.container &&
        (symbol.isStatic || symbol.kind === SymbolKind.NamedType);
      const isInSight =
        !isOfOtherInstantiation && found.some((each) => each.definition === symbol.definition || isSameVariable(each, symbol));
      const isOfInstance = isMember(symbol) && !symbol.isStatic && symbol.container?.kind === SymbolKind.NamedType;
      if (isOfInstance) ofInstance.push(name);
      const qualifier = isOfInstance && receiver ? receiver : isInSight ? "" : isOfInstance ? "this" : this.qualifierOf(symbol, bound);
      if (qualifier === undefined) return `'${symbol.name}' means something else`;
      if (qualifier) this.rewrites.push(inserting(name.start, qualifier.endsWith("::") ? qualifier : `${qualifier}.`));
    }
    const throwsFirst = ofInstance.some(
      (use) =>
        use.kind !== SyntaxKind.ThisExpression &&
        this.effectsBefore(use)?.canBeDropped &&
        !findAncestor(use, (outer) => outer !== callee.declaration && isWithin(outer, code) && isFunction(outer)),
    );
    const mayBeNull = receiver && !method.containingType!.isValueType && this.effects!.of(call).has(Effect.HitsNull);
    if (mayBeNull && !throwsFirst) this.caution = `If '${receiver}' is null, the code may then run for a while, or throw nothing.`;
    return undefined;
  }

  /** What stands for `this`: the name that the call is made on, or a new local. Undefined for none, and null for one that cannot be had. */
  private receiverOf({ method, invokedAsExtension }: BoundCall): string | undefined | null {
    const { call, effects, calleeEffects, callee, model } = this;
    const written = call.expression.kind === SyntaxKind.SimpleMemberAccessExpression ? call.expression.expression : undefined;
    if (call.expression.kind === SyntaxKind.PointerMemberAccessExpression) return null;
    if (!written || method.isStatic || invokedAsExtension || written.kind === SyntaxKind.ThisExpression) return undefined;
    const reading = effects!.of(written);
    const isName = written.kind !== SyntaxKind.BaseExpression && nodesWithin(written, ({ kind }) => !NAMING.includes(kind)).length === 0;
    const isDeferred = nodesWithin(callee.code, (node) => isFunction(node) || node.kind === SyntaxKind.QueryExpression).length > 0;
    const changesStruct = calleeEffects!.of(callee.code).writes.has(Memory.StructThis);
    const isExact = model.typeInfo(written).type === method.containingType;
    if (
      isName &&
      isExact &&
      !isDeferred &&
      !changesStruct &&
      reading.canBeRepeated &&
      reading.canBeDropped &&
      !effects!.of(call).disturbs(reading)
    )
      return textOf(written);
    if (written.kind === SyntaxKind.BaseExpression || !method.containingType!.isReferenceType || !isSpeakable(method.containingType))
      return null;
    const name = this.freshName(camelCase(method.containingType.name));
    this.locals.push(`${typeNameIn(method.containingType, model.scopeOf(call))} ${name} = ${textOf(written)};`);
    return name;
  }

  /** The type or the namespace to write before a name that the caller does not see. */
  private qualifierOf(symbol: CodeSymbol, { method }: BoundCall): string | undefined {
    const holder = symbol.kind === SymbolKind.Local || symbol.kind === SymbolKind.Parameter ? undefined : symbol.container;
    if (holder?.kind === SymbolKind.Namespace) return holder.isGlobal ? "global::" : holder.fullName;
    if (holder?.kind !== SymbolKind.NamedType) return undefined;
    return typeNameBeforeDot(holder === this.callee.method.containingType ? method.containingType! : holder, this.model.scopeOf(this.call));
  }
}

const NAMING = [SyntaxKind.IdentifierName, SyntaxKind.ThisExpression, SyntaxKind.SimpleMemberAccessExpression];

const isSameVariable = (left: CodeSymbol, right: CodeSymbol): boolean =>
  left.locations.length > 0 && left.locations[0] === right.locations[0];

/** What a type parameter of the method, or of a type around it, stands for in this call. */
function typeArgumentFor(parameter: TypeSymbol, method: MethodSymbol): TypeSymbol | undefined {
  for (let owner: MethodSymbol | CodeSymbol["containingType"] = method; owner; owner = owner.containingType) {
    const argument = owner.typeArguments.at((owner.definition.typeParameters as readonly TypeSymbol[]).indexOf(parameter) >>> 0);
    if (argument) return argument === parameter ? undefined : argument;
  }
  return undefined;
}
