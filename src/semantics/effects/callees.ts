/** What a call does: read from the callee's body where that is at hand, and is the one that runs. */

import { isEffectivelyReadOnly } from "../../binding/expressions/receivers";
import type { BoundBody } from "../../binding/bound/functions";
import { bindBody } from "../../binding/statements/body";
import { SourceAssembly } from "../../binding/symbols/assembly";
import { DISCARD } from "../../diagnostics/diagnostic";
import { isOverridable } from "../../symbols/inheritance";
import { Flags, MethodKind, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { MemberSymbol, MethodSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import type { TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import { walk } from "../../syntax/navigation";
import type { SyntaxNode } from "../../syntax/nodes";
import { contain } from "../diagnostics/containment";
import { Effect, Effects, Memory, Variable } from "./effects";
import { isPlainValue, libraryEffects } from "./library";

/** Each callee that is looked into costs a binding. What lies deeper, or is longer, counts as unknown. */
const MAX_DEPTH = 3;
const MAX_BODIES = 48;
const MAX_CHARACTERS = 1500;

const OF_THE_CALLEE_ALONE = Effect.Jumps | Effect.MayOverflow | Effect.UsesStack;

export class Callees {
  private readonly summaries = new Map<MethodSymbol, Effects | undefined>();
  private depth = 0;

  /** Without `summarize`, no other body is looked into, so that the answers depend on declarations alone. */
  constructor(private readonly summarize: ((body: BoundBody, callees: Callees) => Effects) | undefined) {}

  /** `Memory.StructThis` in the result is the receiver. */
  effectsOf(method: MethodSymbol, argumentTypes: readonly (TypeSymbol | undefined)[]): Effects {
    if (!(method.assembly instanceof SourceAssembly) || method.containingType?.has(Flags.Anonymous))
      return libraryEffects(method, argumentTypes);
    return (isOverridable(method) ? undefined : this.summaryOf(method.definition)) ?? Effects.unknown();
  }

  /** Whether the call may change the struct that it is made on. */
  changesReceiver(called: MethodSymbol, type: TypeSymbol): boolean {
    if (type.kind !== SymbolKind.NamedType) return called.containingType?.isInterface === true;
    if (type.has(Flags.ReadOnly) || isPlainValue(type) || type.nullableUnderlying || type.tupleTypes) return false;
    const isNamesake = (member: MemberSymbol): member is MethodSymbol => member.kind === SymbolKind.Method && isOverridable(member);
    if (called.containingType?.isInterface) return true;
    const method = called.containingType?.isValueType ? called : type.membersNamed(called.name).find(isNamesake);
    if (!method || isEffectivelyReadOnly(method)) return false;
    return this.summaryOf(method.definition)?.writes.has(Memory.StructThis) ?? true;
  }

  /** Whether the first use of the type runs code of the program. */
  hasInitializer(type: NamedTypeSymbol): boolean {
    const isCall = (member: MemberSymbol): boolean => member.isStatic && !member.has(Flags.Const) && holdsCall(initializerOf(member));
    if (!(type.assembly instanceof SourceAssembly)) return false;
    return type.definition.members().some((member) => isCall(member) || (member.name === ".cctor" && !member.has(Flags.Implicit)));
  }

  private summaryOf(method: MethodSymbol): Effects | undefined {
    if (this.summaries.has(method)) return this.summaries.get(method);
    const { assembly, methodKind } = method;
    const isMember = methodKind !== MethodKind.LocalFunction && methodKind !== MethodKind.DelegateInvoke;
    if (!this.summarize || !isMember || !(assembly instanceof SourceAssembly) || method.has(Flags.Async | Flags.Extern | Flags.Partial))
      return undefined;
    if (this.depth >= MAX_DEPTH || this.summaries.size >= MAX_BODIES) return undefined;
    // A call of itself finds this, and is unknown.
    this.summaries.set(method, undefined);
    this.depth++;
    const parts = codeRunBy(method)?.map((code) => this.summaryOfCode(code, assembly));
    this.depth--;
    const summary = parts?.every((part) => part !== undefined) ? parts.reduce((sum, part) => sum.add(part), new Effects()) : undefined;
    this.summaries.set(method, summary && seenFromOutside(summary));
    return this.summaries.get(method);
  }

  private summaryOfCode(code: SyntaxNode, assembly: SourceAssembly): Effects | undefined {
    const unit = assembly.codeUnitAt(code);
    if (!unit || (code.end - code.start > MAX_CHARACTERS && !("members" in code))) return undefined;
    const body = contain(code, DISCARD, () => bindBody(unit, DISCARD));
    const isIterator = body?.scope.function?.isIterator === true;
    return body && !isIterator ? this.summarize!(body, this) : undefined;
  }
}

/** The declarations of the code units. Undefined when the compiler writes the code. */
function codeRunBy(method: MethodSymbol): SyntaxNode[] | undefined {
  const written = method.declarations.at(0);
  const declaration = written?.kind === SyntaxKind.ArrowExpressionClause ? written.parent : written;
  if (method.methodKind !== MethodKind.Constructor) return declaration && !method.has(Flags.Implicit) ? [declaration] : undefined;
  const type = method.containingType!;
  if (method.has(Flags.Implicit) && type.typeKind === TypeKind.Struct) return [];
  if (!declaration || (method.has(Flags.Implicit) && method.parameters.length > 0)) return undefined;
  const base = "baseList" in declaration ? declaration.baseList?.types.at(0) : undefined;
  const initializers = type.members().flatMap((member) => (member.isStatic ? undefined : initializerOf(member)) ?? []);
  return [base?.kind === SyntaxKind.PrimaryConstructorBaseType ? base : declaration, ...initializers];
}

function initializerOf(member: MemberSymbol): SyntaxNode | undefined {
  const declaration = member.kind === SymbolKind.Method ? undefined : member.declarations.at(0);
  return declaration?.kind === SyntaxKind.VariableDeclarator || declaration?.kind === SyntaxKind.PropertyDeclaration
    ? declaration.initializer?.value
    : undefined;
}

function holdsCall(root: SyntaxNode | undefined): boolean {
  let isFound = false;
  if (root) walk(root, ({ kind }) => !(isFound ||= kind === SyntaxKind.InvocationExpression));
  return isFound;
}

function seenFromOutside({ flags, reads, writes }: Effects): Effects {
  const [read, written] = [reads, writes].map((storages) => [...storages].filter((storage) => !(storage instanceof Variable)));
  return Effects.of(flags & ~OF_THE_CALLEE_ALONE, read, written);
}
