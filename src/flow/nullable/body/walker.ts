/** The forward walk that follows null state through one body. It handles statements; expressions are in the files beside it. */

import { BoundKind } from "../../../binding/bound/base";
import type { BoundBody } from "../../../binding/bound/functions";
import type { BoundExpression, BoundNode, BoundPattern, BoundStatement } from "../../../binding/bound/nodes";
import type {
  BoundBlock,
  BoundCatch,
  BoundDeclarator,
  BoundForEach,
  BoundLocalFunction,
  BoundReturn,
  BoundSwitch,
  BoundYield,
} from "../../../binding/bound/statements";
import type { NullableContext } from "../../../binding/nullable-context";
import type { Descriptor } from "../../../diagnostics/descriptor";
import { Diagnostic, type MessageArgument, type Site } from "../../../diagnostics/diagnostic";
import { SymbolKind, Flags } from "../../../symbols/kinds";
import type { FieldSymbol, MethodSymbol } from "../../../symbols/members";
import { parametersOf } from "../../../symbols/signatures";
import { type CodeSymbol, NONE } from "../../../symbols/symbol";
import type { TypeSymbol } from "../../../symbols/types";
import { SyntaxKind } from "../../../syntax/kind";
import type { SyntaxNode } from "../../../syntax/nodes";
import { FlowWalker, isStatementNode } from "../../../binding/control-flow/flow-walker";
import { checkSignatureConstraints } from "../declarations";
import { type AnnotatedType, Annotation, oblivious, uniformly } from "../types/annotated-type";
import { checkConstraintsIn, type Reporter } from "../types/constraints";
import type { Contract } from "../types/declared";
import { annotate } from "../types/from-syntax";
import { NullState } from "../types/null-state";
import { assignIterationVariable, checkInitializer } from "./assignments";
import { checkExits, checkResult, enterFunction, frameOf } from "./exits";
import { dereference, enumerate, evaluate, evaluateThrow } from "./expressions";
import { initializersBefore, initializersAmong, runInitializer } from "./initializer-runs";
import { Matcher } from "./patterns";
import { NullStates, Place } from "./places";
import { plainValue, type Value, type Outcomes } from "./value";
import { declareLocal, initializeLocal, placeOfParameter } from "./variables";

/** The method, lambda or local function that is being walked. */
export interface FunctionFrame {
  readonly symbol: MethodSymbol;
  /** Undefined while a lambda's is being inferred: its results then gather in `results`. */
  readonly returnType: AnnotatedType | undefined;
  readonly contract: Contract;
  readonly results: { node: BoundExpression; value: Value }[];
}

/** A local function starts from the join of the states in which it is used. */
interface LocalFunctionUse {
  node: BoundLocalFunction | undefined;
  readonly entry: NullStates;
  isStale: boolean;
  diagnostics: Diagnostic[];
}

export class NullWalker extends FlowWalker<NullStates> implements Reporter {
  declare state: NullStates;
  declare whenFalse: NullStates | undefined;
  frame: FunctionFrame | undefined = undefined;
  /** Called with each expression, perhaps more than once: the last call holds. */
  observer: ((node: BoundExpression, value: Value) => void) | undefined = undefined;
  /** If set, it gathers the type of the value that each local and each lambda's parameter starts with. */
  firstValues: Map<CodeSymbol, AnnotatedType> | undefined = undefined;
  /** A link of a long chain that was evaluated ahead of the node that holds it. */
  evaluatedAhead: { node: BoundExpression; value: Value } | undefined = undefined;
  readonly placeholders = new Map<BoundExpression, Value>();
  /** The annotation that each `field` is taken to have. */
  readonly backingFields = new Map<FieldSymbol, boolean>();
  /** The members of the one are those of `this`, and of the other all static members. */
  readonly self: Place;
  readonly statics: Place;
  private diagnostics: Diagnostic[] = [];
  private readonly tracked: Place[] = [];
  private readonly variables = new Map<object, Place>();
  private readonly localFunctions = new Map<MethodSymbol, LocalFunctionUse>();
  private localFunctionEntry: NullStates | undefined = undefined;
  private lastValue: Value | undefined = undefined;
  private matcher: Matcher | undefined = undefined;
  /** The operand of the switch statement being entered, and how things stood when it was true and false. */
  private switched: { operand: BoundExpression; outcomes?: Outcomes } | undefined = undefined;
  private readonly elements = new Map<BoundForEach, Value>();
  private readonly earlierInitializers: readonly BoundBody[];
  private readonly scriptInitializers: readonly BoundBody[];
  private nextScriptInitializer = 0;

  constructor(
    readonly body: BoundBody,
    readonly context: NullableContext,
  ) {
    super();
    const { type, core } = body.scope;
    this.self = new Place(uniformly(type ?? core.object, Annotation.NotAnnotated), NullState.NotNull);
    this.statics = new Place(oblivious(core.object), NullState.NotNull);
    this.earlierInitializers = initializersBefore(body);
    this.scriptInitializers = initializersAmong(body);
  }

  run(): readonly Diagnostic[] {
    const { owner, syntax } = this.body;
    const isFunction = owner.kind === SymbolKind.Method && syntax.kind !== SyntaxKind.Attribute;
    if (isFunction) this.frame = frameOf(owner);
    const exits = this.walk(this.body);
    if (isFunction) checkExits(exits, this.body.code, this);
    const found = this.diagnostics;
    this.walkLocalFunctions();
    return [...found, ...[...this.localFunctions.values()].flatMap((use) => use.diagnostics)];
  }

  report(descriptor: Descriptor, site: Site, ...args: MessageArgument[]): void {
    const isReachable = this.state.isReachable || this.whenFalse?.isReachable;
    if (isReachable && this.context.warnsAt(site.start)) this.diagnostics.push(new Diagnostic(descriptor, site, args));
  }

  /** The type that a piece of syntax spells out, with its constraints checked. */
  writtenType(syntax: SyntaxNode, type: TypeSymbol): AnnotatedType {
    const annotated = annotate(syntax, type, this.context);
    checkConstraintsIn(annotated, syntax, syntax, this);
    return annotated;
  }

  findVariable(key: object): Place | undefined {
    return this.variables.get(key);
  }

  /** The place of a local or a parameter, or of a value that has no name. Each pass declares it anew, and gets the same one. */
  declare(key: object, type: AnnotatedType, initial: NullState): Place {
    let place = this.variables.get(key);
    if (!place) this.variables.set(key, (place = new Place(type, initial)));
    place.type = type;
    place.initial = initial;
    return place;
  }

  /** An exception may follow an assignment at once, so enclosing `catch` and `finally` blocks see it. */
  write(place: Place, state: NullState): void {
    this.state.set(place, state);
    if (this.state.isReachable && this.anywhereInTry && state > this.anywhereInTry.get(place)) this.anywhereInTry.set(place, state);
  }

  unreachable(): NullStates {
    return new NullStates(this.tracked, false);
  }

  protected override harmlessState(): NullStates {
    return new NullStates(this.tracked, true, true);
  }

  protected beginPass(): NullStates {
    this.diagnostics = [];
    this.state = this.localFunctionEntry?.clone() ?? new NullStates(this.tracked, true);
    if (this.frame) enterFunction(this);
    return this.state;
  }

  protected override visitBody({ owner, constructorInitializer, code, syntax }: BoundBody): void {
    for (const earlier of this.earlierInitializers) this.silently(() => runInitializer(earlier, this));
    this.nextScriptInitializer = 0;
    if (constructorInitializer) this.visitValue(constructorInitializer);
    if (!code) return;
    const isVariable =
      owner.kind === SymbolKind.Field ||
      owner.kind === SymbolKind.Property ||
      owner.kind === SymbolKind.Event ||
      owner.kind === SymbolKind.Parameter;
    if (isStatementNode(code) || !isVariable || syntax.kind === SyntaxKind.Attribute) this.visitPart(code);
    else if (!owner.has(Flags.Const)) checkInitializer(owner, code, this);
    this.runScriptInitializers(Infinity);
  }

  private runScriptInitializers(before: number): void {
    while ((this.scriptInitializers.at(this.nextScriptInitializer)?.syntax.start ?? Infinity) < before)
      runInitializer(this.scriptInitializers[this.nextScriptInitializer++], this);
  }

  /** For code whose warnings are reported elsewhere. */
  silently<T>(work: () => T): T {
    const { length } = this.diagnostics;
    const result = work();
    this.diagnostics.length = length;
    return result;
  }

  protected override visitExpression(node: BoundExpression): void {
    this.lastValue = evaluate(node, this);
    if (node === this.switched?.operand) this.switched.outcomes = this.outcomes();
  }

  /** A copy of the state, if the `bool` just evaluated has split it. */
  outcomes(): Outcomes | undefined {
    return this.whenFalse && { whenTrue: this.state.clone(), whenFalse: this.whenFalse.clone() };
  }

  /** For a node that this analysis has no rule for. */
  visitOperands(node: BoundNode): void {
    this.visitChildren(node);
  }

  /** Walks a lambda from the current state, which it leaves as it was. */
  walkLambda(body: BoundBlock, frame: FunctionFrame, declareParameters: () => void): void {
    const outer = this.switchTo(this.state.clone());
    const { frame: outerFrame, anywhereInTry } = this;
    this.frame = frame;
    this.anywhereInTry = undefined;
    declareParameters();
    checkExits(this.walkFunction(body), body, this);
    this.frame = outerFrame;
    this.anywhereInTry = anywhereInTry;
    this.state = outer;
  }

  protected override visitLocalFunction(node: BoundLocalFunction): void {
    this.useOf(node.symbol).node = node;
    checkSignatureConstraints(node.symbol, this);
  }

  useLocalFunction(symbol: MethodSymbol): void {
    const use = this.useOf(symbol.definition);
    if (use.entry.join(this.state)) use.isStale = true;
  }

  private useOf(symbol: MethodSymbol): LocalFunctionUse {
    let use = this.localFunctions.get(symbol);
    if (!use) this.localFunctions.set(symbol, (use = { node: undefined, entry: this.unreachable(), isStale: true, diagnostics: [] }));
    return use;
  }

  /** Those that are used come first, since they may use the others. */
  private walkLocalFunctions(): void {
    while (this.localFunctions.size > 0) {
      const stale = [...this.localFunctions.values()].filter(({ isStale, node }) => isStale && node?.body);
      const use = stale.find(({ entry }) => entry.isReachable) ?? stale.at(0);
      if (!use?.node?.body) return;
      use.isStale = false;
      this.frame = frameOf(use.node.symbol);
      this.localFunctionEntry = use.node.symbol.isStatic ? undefined : use.entry.isReachable ? use.entry.clone() : this.entryOfUnused();
      checkExits(this.walk(use.node.body), use.node.body, this);
      use.diagnostics = this.diagnostics;
    }
  }

  /** No call can bring a null to a function that is never called. */
  private entryOfUnused(): NullStates {
    const { owner } = this.body;
    const receiver = owner.containingType?.extensionParameter;
    const captured = [...parametersOf(owner), ...(receiver ? [receiver] : NONE)].map((parameter) => placeOfParameter(parameter, this));
    const entry = new NullStates(this.tracked, true);
    for (const place of [...captured, ...this.variables.values()]) entry.set(place, NullState.NotNull);
    return entry;
  }

  protected override visitDeclarator({ local, initializer }: BoundDeclarator): void {
    declareLocal(local, initializer, this);
  }

  protected override visitResult(value: BoundExpression, node: BoundReturn | BoundYield): void {
    if (this.frame) checkResult(value, node, this.frame, this);
    else this.visitValue(value);
  }

  protected override visitStatement(node: BoundStatement): void {
    if (node.syntax.parent?.kind === SyntaxKind.GlobalStatement) this.runScriptInitializers(node.syntax.start);
    if (node.kind === BoundKind.Throw && node.value) evaluateThrow(node.value, this);
    else if (node.kind === BoundKind.Lock) {
      dereference(node.operand, this);
      this.visitStatement(node.body);
    } else super.visitStatement(node);
  }

  protected override visitCollection(node: BoundForEach): void {
    this.elements.set(node, enumerate(node.collection, node.enumeration, this));
  }

  protected override visitForEachTarget(node: BoundForEach): void {
    assignIterationVariable(node, this.elements.get(node)!, this);
  }

  protected override visitCatchVariable({ local }: BoundCatch): void {
    if (local?.type) initializeLocal(local, plainValue(local.type), this);
  }

  protected override visitSwitch(node: BoundSwitch): void {
    const outer = this.matcher;
    this.matcher = undefined;
    this.switched = { operand: node.operand };
    super.visitSwitch(node);
    this.matcher = outer;
  }

  /** The first case comes right after the operand. */
  protected override visitCase(pattern: BoundPattern, guard: BoundExpression | undefined, operand: BoundExpression): NullStates {
    return (this.matcher ??= new Matcher(operand, this.lastValue!, this, this.switched?.outcomes)).tryCase(pattern, guard);
  }
}
