/** What one body does with its locals, and with the members whose use can only be judged over the whole project. */

import { BoundKind } from "../binding/bound/base";
import type { BoundBody } from "../binding/bound/functions";
import type { BoundExpression } from "../binding/bound/nodes";
import { UnreadLocal, UnusedLabel, UnusedLocal, UnusedLocalFunction } from "../diagnostics/catalogue/flow";
import type { Sink } from "../diagnostics/diagnostic";
import { Flags, LocalKind, RefKind, SpecialType, SymbolKind } from "../symbols/kinds";
import type { LabelSymbol, LocalSymbol } from "../symbols/locals";
import type { MethodSymbol, ParameterSymbol } from "../symbols/members";
import type { CodeSymbol } from "../symbols/symbol";
import { SymbolCache } from "../symbols/symbol-cache";
import type { TypeSymbol } from "../symbols/types";
import { SyntaxKind } from "../syntax/kind";
import { isStatementNode } from "../binding/control-flow/flow-walker";
import { treeOf } from "../syntax/tree";

export enum Usage {
  None = 0,
  Read = 1 << 0,
  Written = 1 << 1,
  /** A parameter of a primary constructor that a member's body uses, so that the object has to keep it. */
  Captured = 1 << 2,
}

/** By `usageKeyOf`: the fields, events and parameters of primary constructors that a body uses, where they are declared in source. */
export type MemberUsage = ReadonlyMap<string, Usage>;

const usageKeys = new SymbolCache<CodeSymbol, string>();

/** Stands for a definition in every compilation of its project. */
export function usageKeyOf(symbol: CodeSymbol): string {
  let key = usageKeys.get(symbol);
  if (key === undefined) {
    const { container, name } = symbol;
    const arity = symbol.kind === SymbolKind.NamedType ? symbol.arity : "";
    const file = symbol.has(Flags.FileLocal) ? treeOf(symbol.locations[0]).path : "";
    usageKeys.set(symbol, (key = container ? [usageKeyOf(container), name, arity, file].join(" ") : ""));
  }
  return key;
}

export class UsageCollector {
  members: Map<string, Usage> | undefined = undefined;
  private locals: Map<CodeSymbol, Usage> | undefined = undefined;
  private readonly declared: (LocalSymbol | LabelSymbol | MethodSymbol)[] = [];

  constructor(private readonly body: BoundBody) {
    const { owner, code } = body;
    const isStorage = owner.kind === SymbolKind.Field || owner.kind === SymbolKind.Event;
    if (isStorage && code && !isStatementNode(code) && body.syntax.kind !== SyntaxKind.Attribute) this.noteWrite(owner, code, owner.type);
  }

  declare(symbol: LocalSymbol | LabelSymbol | MethodSymbol): void {
    this.declared.push(symbol);
  }

  declareLocal(local: LocalSymbol, value: BoundExpression | undefined): void {
    if (local.localKind === LocalKind.Using || local.localKind === LocalKind.Fixed || local.refKind !== RefKind.None) return;
    if (value && countsAsUse(value, local.type)) return;
    this.declare(local);
    if (value) this.note(local, Usage.Written);
  }

  noteRead(symbol: CodeSymbol): void {
    this.note(symbol, Usage.Read);
  }

  noteWrite(symbol: CodeSymbol, value: BoundExpression | undefined, type: TypeSymbol | undefined): void {
    if (symbol.kind === SymbolKind.Parameter) return;
    this.note(symbol, !value || countsAsUse(value, type) ? Usage.Read | Usage.Written : Usage.Written);
  }

  noteParameterUse(parameter: ParameterSymbol): void {
    const { owner } = this.body;
    if (owner !== parameter.container && owner.kind === SymbolKind.Method) this.note(parameter, Usage.Captured);
  }

  /** Native code may fill in whatever it is given by reference, and so may whoever has a pointer to it. */
  noteExposed({ type }: BoundExpression): void {
    if (type) this.noteAllFields(type, new Set());
  }

  private noteAllFields(type: TypeSymbol, seen: Set<TypeSymbol>): void {
    if (type.kind === SymbolKind.ArrayType) return this.noteAllFields(type.elementType, seen);
    if (type.kind !== SymbolKind.NamedType || type.declarations.length === 0 || seen.has(type.definition)) return;
    seen.add(type.definition);
    for (const member of type.members()) {
      if (member.kind !== SymbolKind.Field) continue;
      this.note(member, Usage.Read | Usage.Written);
      this.noteAllFields(member.type, seen);
    }
  }

  private note(symbol: CodeSymbol, usage: Usage): void {
    switch (symbol.kind) {
      case SymbolKind.Method:
      case SymbolKind.Local:
      case SymbolKind.Label:
        return addUsage((this.locals ??= new Map()), symbol.definition, usage);
      case SymbolKind.Parameter:
        if (!symbol.container.has(Flags.PrimaryConstructor)) return;
        break;
      case SymbolKind.Field:
      case SymbolKind.Event:
        if (symbol.has(Flags.Const) || symbol.container.definition.assembly !== this.body.scope.env.assembly) return;
        break;
      default:
        return;
    }
    addUsage((this.members ??= new Map()), usageKeyOf(symbol.definition), usage);
  }

  reportUnusedLocals(sink: Sink): void {
    for (const symbol of this.declared) {
      const usage = this.locals?.get(symbol) ?? Usage.None;
      if (usage & Usage.Read || symbol.name === "") continue;
      const site = symbol.locations[0];
      if (symbol.kind === SymbolKind.Local)
        sink.report(usage & Usage.Written && symbol.localKind !== LocalKind.Catch ? UnreadLocal : UnusedLocal, site, symbol.name);
      else sink.report(symbol.kind === SymbolKind.Label ? UnusedLabel : UnusedLocalFunction, site, symbol.name);
    }
  }
}

export function addUsage<Key>(all: Map<Key, Usage>, key: Key, usage: Usage): void {
  all.set(key, (all.get(key) ?? Usage.None) | usage);
}

/** `var x = F();` is no mistake even if nothing reads `x`: it may be there for the debugger, or to keep an object alive. `x = 1` is. */
function countsAsUse(value: BoundExpression, type: TypeSymbol | undefined): boolean {
  if (value.hasErrors || type?.isPointer) return true;
  if (type?.isReferenceType && type.special !== SpecialType.String) return value.constant !== null;
  if (value.constant !== undefined) return value.kind === BoundKind.InterpolatedString;
  switch (value.kind) {
    case BoundKind.Conversion:
      return value.conversion.isUserDefined || countsAsUse(value.operand, undefined);
    case BoundKind.Default:
    case BoundKind.Literal:
    case BoundKind.Tuple:
      return false;
    case BoundKind.ObjectCreation:
      return (
        !value.type.isValueType ||
        value.type.kind === SymbolKind.TypeParameter ||
        value.initializer !== undefined ||
        value.constructorMethod?.has(Flags.Implicit) === false
      );
    default:
      return true;
  }
}
