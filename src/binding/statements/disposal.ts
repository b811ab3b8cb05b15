/** How a resource or an enumerator is disposed: by a method of its own where the language allows that, or else by the interface. */

import { Sink } from "../../diagnostics/diagnostic";
import { Flags, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import { NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { Feature, requireFeature } from "../../syntax/features";
import type { SyntaxNode } from "../../syntax/nodes";
import { BoundKind, Failure } from "../bound/base";
import { BoundCall } from "../bound/calls";
import { BoundPlaceholder } from "../bound/names";
import type { Disposal } from "../bound/statements";
import { bindAwaiter } from "../expressions/await";
import { lookupMember } from "../lookup/members";
import { LookupFlags } from "../lookup/result";
import { invokeMember } from "../overloads/invocation";
import type { Scope } from "../scope";

/** Undefined when the type cannot be disposed. */
export function findDisposal(type: TypeSymbol, isAsync: boolean, syntax: SyntaxNode, scope: Scope, sink: Sink): Disposal | undefined {
  const name = isAsync ? "DisposeAsync" : "Dispose";
  const own = !type.isDynamic && (isAsync || type.has(Flags.RefLike)) ? ownMethod(type, name, syntax, scope, sink) : undefined;
  const method = own && (isAsync || own.type.isVoid) ? own : interfaceMethod(type, isAsync, name);
  if (!method) return undefined;
  if (method === own && !isAsync) requireFeature(Feature.DisposalPattern, syntax, sink);
  const awaiter = isAsync ? bindAwaiter(new BoundCall(syntax, undefined, method, NONE, false, false), syntax, scope, sink) : undefined;
  return { method, awaiter };
}

/** Extension methods do not count. */
function ownMethod(type: TypeSymbol, name: string, syntax: SyntaxNode, scope: Scope, sink: Sink): MethodSymbol | undefined {
  const found = lookupMember(type, name, 0, scope, LookupFlags.None, type);
  if (found.failure !== Failure.None || found.symbols[0].kind !== SymbolKind.Method) return undefined;
  const trial = new Sink();
  const call = invokeMember(new BoundPlaceholder(syntax, type).asImplicit(), name, [], syntax, scope, trial);
  if (call.kind !== BoundKind.Call || call.method.isStatic || call.method.isExtensionBlockMember) return undefined;
  sink.absorb(trial);
  return call.method;
}

function interfaceMethod(type: TypeSymbol, isAsync: boolean, name: string): MethodSymbol | undefined {
  const special = isAsync ? SpecialType.IAsyncDisposable : SpecialType.IDisposable;
  const resource = type.stripped;
  if (!type.isDynamic && resource.special !== special && !resource.allInterfaces.some((implemented) => implemented.special === special))
    return undefined;
  return type.core
    .get(special)
    .membersNamed(name)
    .find((member) => member.kind === SymbolKind.Method);
}
