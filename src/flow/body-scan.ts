/** One walk over a body. It makes the checks that need no flow analysis, and notes which of the other passes have anything to do. */

import { BoundKind } from "../binding/bound/base";
import type { BoundBody, BoundLambda } from "../binding/bound/functions";
import type { BoundLocal, BoundParameter, BoundRangeVariable, BoundThis } from "../binding/bound/names";
import type { BoundExpression, BoundNode, BoundStatement } from "../binding/bound/nodes";
import type { BoundLocalFunction } from "../binding/bound/statements";
import { ConversionKind } from "../binding/conversions/conversion";
import { refKindOf } from "../binding/expressions/value-checks";
import type { Sink } from "../diagnostics/diagnostic";
import { Flags, LocalKind, MethodKind, RefKind, SpecialType, SymbolKind } from "../symbols/kinds";
import type { MethodSymbol } from "../symbols/members";
import type { CodeSymbol } from "../symbols/symbol";
import { SyntaxKind } from "../syntax/kind";
import { isWithin } from "../syntax/navigation";
import type { SyntaxNode } from "../syntax/nodes";
import { AccessWalker, type BoundVariable } from "./accesses";
import { CaptureChecker } from "./checks/captures";
import { checkInExpressionTree } from "./checks/expression-trees";
import { checkHoles } from "./checks/holes";
import { checkFinallyBlock, checkGoto } from "./checks/jumps";
import { checkResourceAssignment, checkSuspicious } from "./checks/suspicious";
import { checkUnawaited } from "./checks/unawaited";
import { UsageCollector } from "./usage";
import { isExpressionNode } from "../binding/control-flow/expression-walker";

/** The code of a member, a lambda or a local function, without the functions inside it. */
export class ScannedFunction {
  /** It has a ref struct or takes a reference, so something could escape. */
  hasReferences = false;
  /** It has an `await` or a `yield return`. */
  suspends = false;
  readonly isAsync: boolean;

  constructor(
    readonly node: BoundBody | BoundLambda | BoundLocalFunction,
    readonly symbol: CodeSymbol,
    readonly parent: ScannedFunction | undefined,
    readonly isInExpressionTree: boolean,
  ) {
    this.isAsync = symbol.has(Flags.Async);
  }

  get code(): BoundStatement | BoundExpression | undefined {
    return this.node.kind === BoundKind.Body ? this.node.code : this.node.body;
  }
}

export class BodyScan extends AccessWalker {
  readonly functions: ScannedFunction[] = [];
  readonly usage: UsageCollector;
  /** The variables that could be read before they are assigned. All others need no tracking. */
  readonly doubtful = new Set<CodeSymbol>();
  /** With a `goto`, a `switch` or a local function, control can get past a declaration without running it. */
  skipsDeclarations = false;
  private current: ScannedFunction;
  private captures: CaptureChecker | undefined = undefined;
  /** The interpolated string that was last seen to become a `FormattableString`. */
  private formattable: BoundExpression | undefined = undefined;
  /** The outermost `nameof(...)` that was met last. What it holds is never evaluated. */
  private nameOf: SyntaxNode | undefined = undefined;

  constructor(
    private readonly body: BoundBody,
    private readonly sink: Sink,
  ) {
    super();
    this.usage = new UsageCollector(body);
    this.functions.push((this.current = new ScannedFunction(body, body.owner, undefined, false)));
    for (const each of this.functions) {
      this.current = each;
      this.noteParameters(each.symbol);
      this.walk(each.node);
    }
    this.captures?.finish();
    this.usage.reportUnusedLocals(sink);
  }

  protected inspect(node: BoundNode): boolean {
    const { current } = this;
    if (node.kind === BoundKind.Argument) checkSuspicious(node, this.sink);
    else if (isExpressionNode(node)) {
      if (node.type?.mayBeRefLike) current.hasReferences = true;
      else if (current.isAsync && refKindOf(node) !== RefKind.None) current.hasReferences = true;
      const isCheckedLater = node.kind === BoundKind.Lambda && node !== current.node;
      if (current.isInExpressionTree && !isCheckedLater && !this.isInNameOf(node)) checkInExpressionTree(node, this.sink);
      checkSuspicious(node, this.sink);
    }
    switch (node.kind) {
      case BoundKind.Lambda:
        return node === current.node || this.postpone(node, node.type.special === SpecialType.ExpressionT);
      case BoundKind.LocalFunction:
        return node === current.node || this.postpone(node, false);
      case BoundKind.Call:
        this.useMethod(node.method, node);
        break;
      case BoundKind.MethodGroup:
        if (node.methods.length === 1) this.useMethod(node.methods[0], node);
        break;
      case BoundKind.Bad:
        for (const candidate of node.candidates) this.usage.noteRead(candidate);
        break;
      case BoundKind.Conversion:
        if (node.conversion.kind === ConversionKind.InterpolatedString) this.formattable = node.operand;
        break;
      case BoundKind.InterpolatedString:
        checkHoles(node, node === this.formattable || current.isInExpressionTree, this.body.scope, this.sink);
        break;
      case BoundKind.Subpattern:
        for (const member of node.members) this.usage.noteRead(member);
        break;
      case BoundKind.NameOf:
        if (!this.isInNameOf(node)) this.nameOf = node.syntax;
        break;
      case BoundKind.Assignment:
      case BoundKind.Conditional:
        current.hasReferences ||= node.isRef;
        break;
      case BoundKind.Return:
        current.hasReferences ||= node.isRef;
        if (node.source && node.syntax.kind === SyntaxKind.ExpressionStatement) checkUnawaited(node.source, current.node.scope, this.sink);
        break;
      case BoundKind.AddressOf:
        this.usage.noteExposed(node.operand);
        (this.captures ??= new CaptureChecker(this.body, this.sink)).noteAddress(node.operand, node.syntax);
        break;
      case BoundKind.FieldAccess:
        if (node.field.has(Flags.FixedBuffer) && node.syntax.parent?.kind !== SyntaxKind.ElementAccessExpression) {
          (this.captures ??= new CaptureChecker(this.body, this.sink)).noteAddress(node, node.syntax);
        }
        break;
      case BoundKind.Await:
      case BoundKind.Yield:
        current.suspends = true;
        break;
      default:
        if (node.kind >= BoundKind.Block) this.inspectStatement(node);
    }
    return true;
  }

  private inspectStatement(node: BoundNode): void {
    switch (node.kind) {
      case BoundKind.Declarator:
        if (!node.initializer) this.doubtful.add(node.local);
        this.current.hasReferences ||= node.local.refKind !== RefKind.None;
        return this.usage.declareLocal(node.local, node.initializer);
      case BoundKind.Catch:
        return node.local && this.usage.declareLocal(node.local, undefined);
      case BoundKind.Labeled:
        this.skipsDeclarations = true;
        return this.usage.declare(node.label);
      case BoundKind.Jump:
        if (!node.label) return;
        checkGoto(node, this.sink);
        return this.usage.noteRead(node.label);
      case BoundKind.SwitchSection:
        this.skipsDeclarations ||= node.statements.some((statement) => statement.kind === BoundKind.LocalDeclaration);
        return;
      case BoundKind.ExpressionStatement:
        return checkUnawaited(node.expression, this.current.node.scope, this.sink);
      case BoundKind.Try:
        return node.finallyBlock && checkFinallyBlock(node.finallyBlock, this.sink);
      case BoundKind.Using:
      case BoundKind.Lock:
        checkResourceAssignment(node, this.sink);
        // Locking a `Lock` keeps a scope, which is a ref struct.
        this.current.hasReferences ||= node.kind === BoundKind.Lock && node.operand.type?.special === SpecialType.Lock;
        this.current.suspends ||= node.kind === BoundKind.Using && node.disposal.awaiter !== undefined;
        return;
      case BoundKind.ForEach:
        this.current.suspends ||= node.enumeration?.awaiter !== undefined;
        this.current.hasReferences ||= node.enumeration?.getEnumerator?.type.mayBeRefLike === true;
        return;
      default:
    }
  }

  private postpone(node: BoundLambda | BoundLocalFunction, isExpressionTree: boolean): false {
    if (node.kind === BoundKind.LocalFunction) {
      this.skipsDeclarations = true;
      this.usage.declare(node.symbol);
    }
    this.functions.push(new ScannedFunction(node, node.symbol, this.current, isExpressionTree || this.current.isInExpressionTree));
    return false;
  }

  private noteParameters(owner: CodeSymbol): void {
    if (owner.kind === SymbolKind.Field) this.current.hasReferences ||= owner.refKind !== RefKind.None;
    if (owner.kind !== SymbolKind.Method) return;
    for (const parameter of owner.parameters) if (parameter.refKind === RefKind.Out) this.doubtful.add(parameter);
  }

  private useMethod(method: MethodSymbol, node: BoundExpression): void {
    if (method.methodKind === MethodKind.LocalFunction) {
      this.usage.noteRead(method);
      this.checkCapture(method.definition, node);
    } else if (method.has(Flags.Extern) && node.kind === BoundKind.Call) {
      for (const { refKind, value } of node.args) if (refKind !== RefKind.None) this.usage.noteExposed(value);
    }
  }

  protected read(variable: BoundVariable): void {
    if (variable.kind === BoundKind.Local && variable.local.localKind !== LocalKind.ForEach) {
      // `int x = x + 1;`
      if (variable.syntax.start < variable.local.identifier.parent!.end) this.doubtful.add(variable.local);
    }
    const symbol = this.access(variable);
    const { owner } = this.body;
    const isOnlyNamed =
      symbol?.kind === SymbolKind.Parameter && this.isInNameOf(variable) && owner.kind === SymbolKind.Method && owner !== symbol.container;
    if (symbol && !isOnlyNamed) this.usage.noteRead(symbol);
  }

  protected write(variable: BoundVariable, value: BoundExpression | undefined, isWhole: boolean): void {
    if (variable.kind === BoundKind.Local && variable.isDeclaration && variable.local.localKind !== LocalKind.ForEach) {
      this.doubtful.add(variable.local);
    }
    const symbol = this.access(variable);
    if (symbol) this.usage.noteWrite(symbol, variable.kind === BoundKind.Local && !isWhole ? undefined : value, variable.type);
  }

  private access(variable: BoundVariable): CodeSymbol | undefined {
    if (variable.kind === BoundKind.FieldAccess) return variable.field;
    if (variable.kind === BoundKind.EventAccess) return variable.event;
    const symbol = symbolOfVariable(variable);
    this.checkCapture(symbol, variable);
    if (symbol?.kind === SymbolKind.Parameter && !this.isInNameOf(variable)) this.usage.noteParameterUse(symbol);
    return symbol;
  }

  private checkCapture(symbol: CodeSymbol | undefined, node: BoundExpression): void {
    const isOwn = !this.current.parent && (symbol?.kind !== SymbolKind.Parameter || !symbol.container.has(Flags.PrimaryConstructor));
    if (isOwn || node.hasErrors || node.constant !== undefined || this.isInNameOf(node)) return;
    (this.captures ??= new CaptureChecker(this.body, this.sink)).noteUse(symbol, node, this.current);
  }

  private isInNameOf(node: BoundNode): boolean {
    return this.nameOf !== undefined && isWithin(node.syntax, this.nameOf);
  }
}

/** Undefined for `this`. */
export function symbolOfVariable(variable: BoundLocal | BoundParameter | BoundRangeVariable | BoundThis): CodeSymbol | undefined {
  if (variable.kind === BoundKind.Local) return variable.local;
  if (variable.kind === BoundKind.Parameter) return variable.parameter;
  return variable.kind === BoundKind.RangeVariable ? variable.variable : undefined;
}
