/** Warns of a task that a statement starts and drops: `SaveAsync();`. */

import { CallNotAwaited } from "../../diagnostics/catalogue/statements";
import { Sink } from "../../diagnostics/diagnostic";
import { Flags } from "../../symbols/kinds";
import { BoundKind } from "../bound/base";
import type { BoundExpression } from "../bound/nodes";
import { bindAwaiter } from "../expressions/await";
import { type Scope, ScopeFlags } from "../scope";

export function checkUnawaited(value: BoundExpression, scope: Scope, sink: Sink): void {
  const call = value.kind === BoundKind.ConditionalAccess ? value.access : value;
  if (call.kind !== BoundKind.Call || call.hasErrors || call.type.isVoid || call.type.isDynamic) return;
  if (call.method.has(Flags.Async) ? !call.type.isInterface : couldAwait(call, scope)) sink.report(CallNotAwaited, value.syntax);
}

function couldAwait(call: BoundExpression, scope: Scope): boolean {
  if (!scope.function?.symbol.has(Flags.Async) || scope.has(ScopeFlags.Lock | ScopeFlags.Unsafe | ScopeFlags.CatchFilter)) return false;
  const trial = new Sink();
  return bindAwaiter(call, call.syntax, scope, trial).getResult !== undefined && trial.errorCount === 0;
}
