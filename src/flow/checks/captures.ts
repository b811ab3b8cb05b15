/** What lambdas, local functions and the members of a type with a primary constructor may not capture. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundBody } from "../../binding/bound/functions";
import type { BoundExpression } from "../../binding/bound/nodes";
import { refKindOf } from "../../binding/expressions/value-checks";
import {
  AddressOfCaptured,
  FixedLocalCaptured,
  KeptPrimaryOfStructCaptured,
  PrimaryOfStructCaptured,
  PrimaryReferenceCaptured,
  PrimaryRefStructCaptured,
  PrimaryRestrictedCaptured,
  RefLocalCaptured,
  RefParameterCaptured,
  RefStructParameterCaptured,
  RestrictedCaptured,
  StaticFunctionCaptures,
  StaticFunctionCapturesThis,
  StaticLambdaCaptures,
  StaticLambdaCapturesThis,
  StructThisCaptured,
} from "../../diagnostics/catalogue/ref-safety";
import type { Descriptor } from "../../diagnostics/descriptor";
import type { Sink } from "../../diagnostics/diagnostic";
import { Flags, LocalKind, RefKind, SymbolKind } from "../../symbols/kinds";
import { isSpecialRestricted } from "../../symbols/managed";
import type { ParameterSymbol } from "../../symbols/members";
import type { CodeSymbol } from "../../symbols/symbol";
import { hasModifier } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { isWithin } from "../../syntax/navigation";
import type { SyntaxNode } from "../../syntax/nodes";
import { outermostStructOf } from "../accesses";
import { type ScannedFunction, symbolOfVariable } from "../body-scan";

export class CaptureChecker {
  private readonly captured = new Set<CodeSymbol>();
  /** Where the address of each variable is first taken. */
  private readonly addresses = new Map<CodeSymbol, SyntaxNode>();
  /** `x++` both reads and writes, and is reported once. */
  private readonly seen = new Set<BoundExpression>();

  constructor(
    private readonly body: BoundBody,
    private readonly sink: Sink,
  ) {}

  noteAddress(operand: BoundExpression, site: SyntaxNode): void {
    const root = outermostStructOf(operand);
    const symbol = root.kind === BoundKind.Local || root.kind === BoundKind.Parameter ? symbolOfVariable(root) : undefined;
    if (symbol && !this.addresses.has(symbol) && refKindOf(root) === RefKind.None) this.addresses.set(symbol, site);
  }

  /** `symbol` is undefined for `this`. */
  noteUse(symbol: CodeSymbol | undefined, node: BoundExpression, user: ScannedFunction): void {
    if (symbol?.kind === SymbolKind.Method && symbol.isStatic) return;
    const isPrimary = symbol?.kind === SymbolKind.Parameter && symbol.container.has(Flags.PrimaryConstructor);
    if (user.parent && symbol && !isPrimary && isDeclaredFor(symbol, user)) return;
    const refusal = this.staticRefusal(symbol, user) ?? this.refusalOf(symbol, user, isPrimary);
    if (symbol && user.parent) this.captured.add(symbol);
    if (!refusal || this.seen.has(node)) return;
    this.seen.add(node);
    this.sink.report(refusal, node.syntax, symbol?.name ?? "this");
  }

  /** The first `static` function between the use and the declaration refuses it. */
  private staticRefusal(symbol: CodeSymbol | undefined, user: ScannedFunction): Descriptor | undefined {
    for (let inner = user; inner.parent && !(symbol && isDeclaredFor(symbol, inner)); inner = inner.parent) {
      const { syntax } = inner.node;
      if (!("modifiers" in syntax) || !hasModifier(syntax.modifiers, SyntaxKind.StaticKeyword)) continue;
      if (inner.node.kind === BoundKind.Lambda) return symbol ? StaticLambdaCaptures : StaticLambdaCapturesThis;
      return symbol ? StaticFunctionCaptures : StaticFunctionCapturesThis;
    }
    return undefined;
  }

  private refusalOf(symbol: CodeSymbol | undefined, user: ScannedFunction, isPrimary: boolean): Descriptor | undefined {
    const { owner } = this.body;
    const isInStruct = owner.containingType?.isValueType === true;
    if (!symbol) return isInStruct ? StructThisCaptured : undefined;
    if (symbol.kind !== SymbolKind.Local && symbol.kind !== SymbolKind.Parameter) return undefined;
    const { type, refKind } = symbol;
    const staysOnStack = refKind !== RefKind.None || type?.mayBeRefLike;
    if (isPrimary && owner !== symbol.container && owner.kind === SymbolKind.Method && !(user.parent && staysOnStack)) {
      if (refKind !== RefKind.None) return PrimaryReferenceCaptured;
      if (type?.mayBeRefLike) return isSpecialRestricted(type) ? PrimaryRestrictedCaptured : PrimaryRefStructCaptured;
      return user.parent && isInStruct ? PrimaryOfStructCaptured : undefined;
    }
    if (!user.parent) return undefined;
    if (isPrimary && isInStruct && !staysOnStack && owner.containingType.capturedParameters.includes(symbol as ParameterSymbol))
      return KeptPrimaryOfStructCaptured;
    if (refKind !== RefKind.None) return symbol.kind === SymbolKind.Local ? RefLocalCaptured : RefParameterCaptured;
    if (type && isSpecialRestricted(type)) return RestrictedCaptured;
    if (type?.mayBeRefLike) return symbol.kind === SymbolKind.Local ? RefLocalCaptured : RefStructParameterCaptured;
    return symbol.kind === SymbolKind.Local && symbol.localKind === LocalKind.Fixed ? FixedLocalCaptured : undefined;
  }

  /** A captured variable moves to the heap, where its address does not last. */
  finish(): void {
    for (const [symbol, site] of this.addresses) if (this.captured.has(symbol)) this.sink.report(AddressOfCaptured, site, symbol.name);
  }
}

/** A query clause is a lambda whose range variables are declared outside it. */
function isDeclaredFor(symbol: CodeSymbol, { node }: ScannedFunction): boolean {
  const location = symbol.locations.at(0);
  if (symbol.container === (node.kind === BoundKind.Body ? node.owner : node.symbol)) return true;
  return location !== undefined && symbol.kind !== SymbolKind.Parameter && isWithin(location, node.syntax);
}
