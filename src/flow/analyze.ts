/** The passes that follow binding. A scan of the body comes first, and tells which of the others it needs. */

import { BoundKind } from "../binding/bound/base";
import type { BoundBody } from "../binding/bound/functions";
import type { BoundBlock } from "../binding/bound/statements";
import { TOP_LEVEL_MAIN } from "../binding/symbols/top-level";
import { MissingReturn } from "../diagnostics/catalogue/flow";
import type { Sink } from "../diagnostics/diagnostic";
import { Flags, SymbolKind } from "../symbols/kinds";
import type { MethodSymbol } from "../symbols/members";
import { SyntaxKind } from "../syntax/kind";
import { checkAssignments } from "./assignment/definite-assignment";
import { checkResumedReceiver, checkSuspensions } from "./assignment/suspensions";
import { checkEscapes } from "./escape/ref-safety";
import { analyzeNullability } from "./nullable/analyze";
import { ReachabilityWalker } from "../binding/control-flow/reachability";
import { BodyScan, type ScannedFunction } from "./body-scan";
import type { MemberUsage } from "./usage";

/** Reports all that flow analysis finds, and returns what the body does with members, for `reportUnusedMembers`. */
export function analyzeBody(body: BoundBody, sink: Sink): MemberUsage | undefined {
  const scan = new BodyScan(body, sink);
  for (const scanned of scan.functions) {
    checkReachability(scanned, sink);
    if (!scanned.hasReferences) continue;
    checkEscapes(scanned, sink);
    if (scanned.suspends) checkSuspensions(scanned, sink);
  }
  checkResumedReceiver(body, sink);
  checkAssignments(body, scan, sink);
  analyzeNullability(body, sink);
  return scan.usage.members;
}

/** A lambda that lacks a `return` does not convert to its delegate, so binding has reported that. */
function checkReachability({ node, code, symbol }: ScannedFunction, sink: Sink): void {
  if (code?.kind !== BoundKind.Block) return;
  if (code.statements.length === 1 && code.statements[0].kind === BoundKind.Return) return;
  const reachesEnd = new ReachabilityWalker().check(code, sink);
  if (reachesEnd && node.kind !== BoundKind.Lambda && symbol.kind === SymbolKind.Method && mustReturnValue(symbol, code)) {
    sink.report(
      MissingReturn,
      (symbol.name === TOP_LEVEL_MAIN ? code.statements[0].syntax : symbol.locations.at(0)) ?? code.syntax,
      symbol,
    );
  }
}

function mustReturnValue(method: MethodSymbol, code: BoundBlock): boolean {
  const { type } = method;
  const isWrittenOut = code.syntax.kind === SyntaxKind.Block || method.name === TOP_LEVEL_MAIN;
  if (type.isVoid || method.has(Flags.Extern) || !isWrittenOut || code.scope.function?.isIterator) return false;
  return !method.has(Flags.Async) || (type.kind === SymbolKind.NamedType && type.arity > 0);
}
