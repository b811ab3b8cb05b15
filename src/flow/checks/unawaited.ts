/** Warns of a task that a statement starts and drops: `SaveAsync();`. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundExpression } from "../../binding/bound/nodes";
import { bindAwaiter } from "../../binding/expressions/await";
import { type Scope, ScopeFlags } from "../../binding/scope";
import { TOP_LEVEL_MAIN } from "../../binding/symbols/top-level";
import { UnawaitedCall } from "../../diagnostics/catalogue/suspicious";
import { Sink } from "../../diagnostics/diagnostic";
import { Flags } from "../../symbols/kinds";
import { SyntaxKind } from "../../syntax/kind";
import { ancestorOfKind } from "../../syntax/navigation";

export function checkUnawaited(call: BoundExpression, scope: Scope, sink: Sink): void {
  if (call.kind !== BoundKind.Call || call.hasErrors || call.type.isVoid || call.type.isDynamic) return;
  if (call.method.has(Flags.Async) ? !call.type.isInterface : couldAwait(call, scope)) sink.report(UnawaitedCall, call.syntax);
}

function couldAwait(call: BoundExpression, scope: Scope): boolean {
  const method = scope.function?.symbol;
  if (!(method?.has(Flags.Async) || method?.name === TOP_LEVEL_MAIN) || scope.has(ScopeFlags.Unsafe)) return false;
  const trial = new Sink();
  const isAwaitable = bindAwaiter(call, call.syntax, scope, trial).getResult !== undefined && trial.errorCount === 0;
  return isAwaitable && !ancestorOfKind(call.syntax, SyntaxKind.LockStatement);
}
