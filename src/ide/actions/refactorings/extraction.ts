/** Works out what selected code needs from the code around it, and what it gives back, so that it can become a method. */

import { ConversionKind } from "../../../binding/conversions/conversion";
import { hasInstance } from "../../../binding/expressions/receivers";
import type { Scope } from "../../../binding/scope";
import { analyzeControlFlow } from "../../../flow/regions/control-flow";
import { analyzeDataFlow, type DataFlow } from "../../../flow/regions/data-flow";
import type { DataFlowSet } from "../../../flow/regions/data-flow-sets";
import { covers, type Region } from "../../../flow/regions/region";
import { type BodyEffects, effectsAround } from "../../../semantics/effects/body-effects";
import { Effect, Effects, Memory } from "../../../semantics/effects/effects";
import type { StepRange } from "../../../semantics/effects/trace";
import { standaloneOf, accessIn } from "../../../syntax/name-syntax";
import { regionAt, statementsIn } from "../../../semantics/regions";
import type { SemanticModel } from "../../../semantics/semantic-model";
import { setterOf } from "../../../symbols/inheritance";
import { Flags, LocalKind, RefKind, SymbolKind } from "../../../symbols/kinds";
import type { LocalSymbol } from "../../../symbols/locals";
import type { ParameterSymbol } from "../../../symbols/members";
import { addTo } from "../../../symbols/metadata/multimap";
import { type CodeSymbol, NONE } from "../../../symbols/symbol";
import {
  hasModifier,
  isBinaryExpression,
  isExpression,
  isInitializerExpression,
  isPattern,
  isSimpleName,
  isStatement,
} from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { findAncestor, nextToken, isWithin } from "../../../syntax/navigation";
import type { SimpleNameSyntax, SyntaxNode } from "../../../syntax/nodes";
import { treeOf } from "../../../syntax/tree";
import { holdsDirective } from "../../editing/comments";
import { encloses } from "../../editing/edit-set";
import { isFunction, namesWithin, nodesWithin, isInExpressionTree } from "../../editing/expressions";
import { isSpeakable } from "../../editing/naming";
import { isLastInFunction, isListed } from "../../editing/placement";
import { isOfOneBody } from "../../rename/sites";
import type { ActionContext } from "../action";
import { isWritten, needsVariable } from "../values";

export type Variable = LocalSymbol | ParameterSymbol;

export interface Passed {
  readonly variable: Variable;
  readonly refKind: RefKind;
}

export interface Extraction {
  readonly region: Region;
  /** The statements, or the one expression. */
  readonly nodes: readonly SyntaxNode[];
  readonly scope: Scope;
  readonly parameters: readonly Passed[];
  /** Declared outside, but of no use there: the method declares its own. So it does with constants. */
  readonly ownLocals: readonly Variable[];
  /** Returned, as a tuple if there are several. */
  readonly results: readonly Variable[];
  /** Declared inside and used afterwards, without a value from inside: the caller declares its own. */
  readonly leftBehind: readonly Variable[];
  /** Whether the code ends the function that it is in, so that the call has to as well. */
  readonly ends: boolean;
  readonly awaits: boolean;
  readonly usesInstance: boolean;
  readonly effects: BodyEffects;
  readonly steps: StepRange;
  /** The innermost of the local functions around it that it calls. It can then only become a local function beside that one. */
  readonly neighbour: SyntaxNode | undefined;
}

type Selection = Pick<Extraction, "region" | "nodes" | "scope" | "ends" | "effects" | "steps">;

/** Undefined when the selection could not run elsewhere and mean the same. */
export function extractionAt(context: ActionContext): Extraction | undefined {
  const { model, span, selectedValue: value } = context;
  const nodes = value ? [value] : selectedStatements(context);
  const region = nodes.length > 0 ? regionAt(model, span) : undefined;
  if (typeof region !== "object" || holdsDirective(model.tree, span)) return undefined;
  const scope = model.scopeOf(nodes[0].parent!);
  const effects = effectsAround(nodes[0], model);
  const steps = effects?.rangeFrom(nodes[0], nodes.at(-1)!);
  if (!effects || !steps || effects.trace.effectsOf(steps).has(Effect.UsesStack)) return undefined;
  if (value && (needsVariable(value, effects, model) || isInExpressionTree(value, model) || needsConstant(value, model))) return undefined;
  if (nodes.some((node) => isTiedToPlace(node, region, effects, model))) return undefined;
  const ends = value ? false : endingOf(region, nodes, scope);
  return ends === undefined ? undefined : new VariableSorter({ region, nodes, scope, ends, effects, steps }, model).sort();
}

function selectedStatements({ node, span }: ActionContext): readonly SyntaxNode[] {
  const isExact = node.start === span.start && node.end === span.end;
  const own = node.kind === SyntaxKind.GlobalStatement ? node.statement : node;
  if (isExact && isStatement(own))
    return isListed(own) || isStatement(own.parent!) || own.parent!.kind === SyntaxKind.ElseClause ? withoutRequiredBlock(own) : NONE;
  const statements = statementsIn(node).filter((statement) => encloses(span, statement));
  return statements.at(0)?.start === span.start && statements.at(-1)!.end === span.end ? statements : NONE;
}

/** The block of a `try` or `checked` statement cannot give way to a call. */
function withoutRequiredBlock(statement: SyntaxNode): readonly SyntaxNode[] {
  const isRequired = "block" in statement.parent! || statement.parent!.kind === SyntaxKind.LocalFunctionStatement;
  return isRequired ? NONE : [statement];
}

/** A constant converts more freely than the result of a call, and only a constant can be a pattern. */
function needsConstant(value: SyntaxNode, model: SemanticModel): boolean {
  if (model.constantOf(value) === undefined) return false;
  const place = findAncestor(value, (outer) => !isExpression(outer) || model.constantOf(outer) === undefined)!;
  const declaration = place.parent?.parent?.parent;
  const isDeclared = declaration !== undefined && "modifiers" in declaration && hasModifier(declaration.modifiers, SyntaxKind.ConstKeyword);
  const isLabel =
    isPattern(place) ||
    place.kind === SyntaxKind.CaseSwitchLabel ||
    place.kind === SyntaxKind.GotoCaseStatement ||
    place.kind === SyntaxKind.IsExpression;
  const { conversion } = model.typeInfo(value);
  const converts = conversion !== undefined && !conversion.isIdentity && conversion.kind !== ConversionKind.Boxing;
  return isDeclared || isLabel || converts || isBinaryExpression(place) || place.parent?.kind === SyntaxKind.EnumMemberDeclaration;
}

/** `yield`, `throw;`, `field`, a range variable from outside, or the setting of what only a constructor may set. */
function isTiedToPlace(root: SyntaxNode, region: Region, effects: BodyEffects, model: SemanticModel): boolean {
  const isTied = (node: SyntaxNode): boolean => {
    const isOwn = (test: (outer: SyntaxNode) => boolean): boolean => covers(region, findAncestor(node, test) ?? model.tree.root);
    if (node.kind === SyntaxKind.YieldReturnStatement || node.kind === SyntaxKind.YieldBreakStatement) return !isOwn(isFunction);
    if (node.kind === SyntaxKind.ThrowStatement) return !node.expression && !isOwn(({ kind }) => kind === SyntaxKind.CatchClause);
    if (node.kind === SyntaxKind.LocalDeclarationStatement && node === root)
      return node.usingKeyword !== undefined && nextToken(region.last.syntax)?.kind !== SyntaxKind.CloseBraceToken;
    if (node.kind === SyntaxKind.FieldExpression) return true;
    const symbol = isSimpleName(node) ? model.symbolOf(node) : undefined;
    if (!symbol) return false;
    if (symbol.kind === SymbolKind.RangeVariable || symbol.kind === SymbolKind.Label) return !covers(region, symbol.locations[0]);
    const isInitOnly =
      symbol.kind === SymbolKind.Property
        ? symbol.refKind === RefKind.None && (setterOf(symbol)?.has(Flags.InitOnly) ?? true)
        : symbol.kind === SymbolKind.Field && symbol.has(Flags.ReadOnly);
    const isInInitializer = node.parent!.parent !== undefined && isInitializerExpression(node.parent!.parent);
    return isInitOnly && !isInInitializer && (isWritten(node) || (symbol.kind === SymbolKind.Field && effects.changesInPlace(node)));
  };
  return nodesWithin(root, isTied).length > 0;
}

/** Whether the code always ends its function. Undefined when it sometimes does, or jumps elsewhere. */
function endingOf(region: Region, nodes: readonly SyntaxNode[], { function: owner }: Scope): boolean | undefined {
  const { entryPoints, exitPoints, returnStatements, endPointIsReachable } = analyzeControlFlow(region);
  if (entryPoints.length > 0 || exitPoints.length > returnStatements.length) return undefined;
  if (endPointIsReachable && returnStatements.length === 0) return false;
  if (!owner || owner.isIterator || owner.symbol.refKind !== RefKind.None) return undefined;
  return !endPointIsReachable || isLastInFunction(nodes.at(-1)!) ? true : undefined;
}

class VariableSorter {
  private readonly flow: DataFlow;
  private readonly awaits: boolean;
  private readonly parameters: Passed[] = [];
  private readonly ownLocals: Variable[] = [];
  private readonly results: Variable[] = [];
  private readonly leftBehind: Variable[] = [];
  private usesInstance: boolean;
  private neighbour: SyntaxNode | undefined = undefined;
  private readonly region: Region;
  /** Of the selected code, with its lambdas. */
  private readonly own: Effects;

  constructor(
    private readonly selection: Selection,
    private readonly model: SemanticModel,
  ) {
    const { region, effects, steps } = selection;
    this.region = region;
    this.flow = analyzeDataFlow(region);
    this.own = effects.trace.effectsOf(steps, true);
    this.awaits = effects.trace.effectsOf(steps).has(Effect.Awaits);
    this.usesInstance = [...this.flow.readInside, ...this.flow.writtenInside].some(({ name }) => name === "this");
  }

  sort(): Extraction | undefined {
    const uses = new Map<CodeSymbol, SimpleNameSyntax[]>();
    for (const name of namesWithin(this.region.body.syntax)) {
      const symbol = standaloneOf(name) === name && name.parent!.kind !== SyntaxKind.NameColon ? this.model.symbolOf(name) : undefined;
      if (symbol && (symbol.kind === SymbolKind.Parameter || isOfOneBody(symbol))) addTo(uses, symbol.definition, name);
    }
    const inOrder = [...uses].sort(([left], [right]) => (left.locations[0]?.start ?? 0) - (right.locations[0]?.start ?? 0));
    if (!inOrder.every(([symbol, names]) => this.place(symbol, names))) return undefined;
    const { parameters, ownLocals, results, leftBehind, awaits, usesInstance, neighbour } = this;
    const { nodes, ends } = this.selection;
    // An async method of a struct works on a copy of it.
    if (awaits && this.own.writes.has(Memory.StructThis)) return undefined;
    const variables = [...parameters.map(({ variable }) => variable), ...ownLocals, ...results, ...leftBehind];
    const canReturn = results.length === 0 || (!ends && isListed(nodes[0]));
    if (!canReturn || (leftBehind.length > 0 && !isListed(nodes[0])) || !variables.every(({ type }) => isSpeakable(type))) return undefined;
    if (results.length > 1 && results.some(({ type }) => type!.mayBeRefLike || type!.isPointer)) return undefined;
    return { ...this.selection, parameters, ownLocals, results, leftBehind, awaits, usesInstance, neighbour };
  }

  /** False when the variable stands in the way. */
  private place(symbol: CodeSymbol, names: readonly SimpleNameSyntax[]): boolean {
    const inside = names.filter((name) => covers(this.region, name));
    const site = symbol.locations.at(0);
    const isDeclaredInside = site !== undefined && treeOf(site) === this.model.tree && covers(this.region, site);
    if (symbol.kind === SymbolKind.Method && !isDeclaredInside && inside.length > 0) {
      const [declaration] = symbol.declarations;
      if (!this.neighbour || isWithin(declaration.parent!, this.neighbour.parent!)) this.neighbour = declaration;
    }
    if (symbol.kind !== SymbolKind.Local && symbol.kind !== SymbolKind.Parameter)
      return !isDeclaredInside || inside.length === names.length;
    if (isDeclaredInside) return inside.length === names.length || this.placeDeclaredInside(symbol);
    if (inside.length === 0) return true;
    if (this.isVisibleToMembers(symbol)) this.usesInstance = true;
    else if (symbol.kind === SymbolKind.Local && symbol.localKind === LocalKind.Constant) this.ownLocals.push(symbol);
    else return this.placeDeclaredOutside(symbol, inside);
    return true;
  }

  /** A parameter of a primary constructor, where it is captured. */
  private isVisibleToMembers({ container, kind }: Variable): boolean {
    return kind === SymbolKind.Parameter && container.has(Flags.PrimaryConstructor) && hasInstance(this.selection.scope);
  }

  private placeDeclaredInside(variable: Variable): boolean {
    const isPlain = variable.kind === SymbolKind.Local && variable.refKind === RefKind.None && variable.localKind !== LocalKind.Constant;
    if (!isPlain || this.is("capturedInside", variable) || this.selection.effects.variableFor(variable).exposures.length > 0) return false;
    const flowsOut = this.is("dataFlowsOut", variable);
    if (flowsOut && !this.is("definitelyAssignedOnExit", variable)) return false;
    (flowsOut ? this.results : this.leftBehind).push(variable);
    return true;
  }

  private placeDeclaredOutside(variable: Variable, inside: readonly SyntaxNode[]): boolean {
    const { effects, steps } = this.selection;
    const traced = effects.variableFor(variable);
    const isInside = (step: number): boolean => steps.start <= step && step < steps.end;
    const isReference = variable.refKind !== RefKind.None;
    if (traced.rebindings.some(isInside)) return false;
    if (this.is("capturedInside", variable) && (traced.writes.some(isInside) || !effects.isSettled(traced, steps))) return false;

    const isWritten = traced.writes.some(isInside);
    // A copy would miss what the code does to the variable by other ways, and a reference to a copy leads nowhere.
    const needsOriginal =
      traced.exposures.some(isInside) || this.own.disturbs(Effects.of(Effect.None, [isReference ? Memory.Referent : traced]));
    if (!isWritten && !needsOriginal) return this.pass(variable, inside.some(isPassedWithIn) && !this.awaits ? RefKind.In : RefKind.None);
    if (variable.refKind >= RefKind.In) return !this.awaits && this.pass(variable, RefKind.In);
    if (isReadOnlyLocal(variable)) return !isWritten && !this.awaits && this.pass(variable, RefKind.In);

    const isShared = isReference || traced.isCaptured || traced.exposures.length > 0;
    const isGuarded = effects.isGuarded(steps.start);
    const changesInPlace = inside.some((name) => effects.changesInPlace(name) && accessIn(name) === "read");
    const isNeededAfter =
      changesInPlace || isShared || this.is("dataFlowsOut", variable) || (isGuarded && this.is("readOutside", variable));
    const isNeededBefore = this.is("dataFlowsIn", variable) || !isWritten || (isNeededAfter && !this.is("alwaysAssigned", variable));
    const mayLackValue = variable.kind === SymbolKind.Local || variable.refKind === RefKind.Out;
    if (isNeededBefore && mayLackValue && !this.is("definitelyAssignedOnEntry", variable)) return false;
    if (isNeededAfter && !this.awaits) return this.pass(variable, isNeededBefore ? RefKind.Ref : RefKind.Out);
    // An async method takes nothing by reference. A result would come too late for a lambda or a `catch` that reads the variable.
    if (isNeededAfter && (isShared || isGuarded)) return false;
    if (isNeededBefore) this.pass(variable, RefKind.None);
    else this.ownLocals.push(variable);
    if (isNeededAfter) this.results.push(variable);
    return true;
  }

  private pass(variable: Variable, refKind: RefKind): true {
    this.parameters.push({ variable, refKind });
    return true;
  }

  private is(set: DataFlowSet, variable: Variable): boolean {
    return this.flow[set].includes(variable);
  }
}

const isPassedWithIn = (name: SyntaxNode): boolean => name.parent!.kind === SyntaxKind.Argument && name.parent.refKindKeyword !== undefined;

function isReadOnlyLocal(variable: Variable): boolean {
  if (variable.refKind === RefKind.Ref) return false;
  return variable.kind === SymbolKind.Local && [LocalKind.ForEach, LocalKind.Using, LocalKind.Fixed].includes(variable.localKind);
}
