/** What is kept of a body for the rules that judge a member by all its uses. It is plain data, and outlives the symbols. */

import { BoundKind } from "../binding/bound/base";
import type { BoundFieldAccess } from "../binding/bound/names";
import { type BoundExpression, unconverted } from "../binding/bound/nodes";
import { isStatementNode } from "../binding/control-flow/flow-walker";
import { ConversionKind } from "../binding/conversions/conversion";
import { displayMinimal } from "../symbols/display/display";
import { Accessibility, MethodKind, SymbolKind } from "../symbols/kinds";
import type { MemberSymbol } from "../symbols/members";
import { arityOf, isMember, parametersOf } from "../symbols/signatures";
import type { CodeSymbol } from "../symbols/symbol";
import { SyntaxKind } from "../syntax/kind";
import type { RuleBody } from "./body";
import { accessOf, MemberAccess } from "./support/access";
import { outermostTypeOf } from "./support/symbols";

export type RuleNote = boolean | readonly (number | string)[];

export interface BodyFacts {
  /** The `factKeyOf` of the member that has the body. */
  readonly owner: string;
  /** By `factKeyOf`: what the body does with the members of its outermost type, and of the types in that. */
  readonly uses: ReadonlyMap<string, MemberAccess> | undefined;
  readonly notes: Readonly<Record<string, RuleNote>> | undefined;
  /** It may then use whatever it spells. */
  readonly isUnsure: boolean;
}

const keys = new WeakMap<CodeSymbol, string>();

export function factKeyOf(member: MemberSymbol): string {
  let key = keys.get(member);
  if (key !== undefined) return key;
  const signature = parametersOf(member).map(({ type, refKind }) => `${refKind}${displayMinimal(type)}`);
  keys.set(member, (key = `${member.containingType!.fullName}.${member.name}\`${arityOf(member)}(${signature.join()})`));
  return key;
}

/** Undefined when there is nothing to keep. */
export function gatherFacts(body: RuleBody): BodyFacts | undefined {
  const { owner, code } = body.root;
  const home = outermostTypeOf(owner);
  let uses: Map<string, MemberAccess> | undefined;
  let isUnsure = body.hasErrors;
  const note = (member: MemberSymbol | undefined, access: MemberAccess | BoundExpression): void => {
    if (!member || (member.accessibility !== Accessibility.Private && access !== MemberAccess.Delegate && member.kind !== SymbolKind.Field))
      return;
    const { definition } = member;
    if (outermostTypeOf(definition) !== home || definition.container?.kind !== SymbolKind.NamedType) return;
    const key = factKeyOf(definition);
    (uses ??= new Map()).set(key, (uses.get(key) ?? 0) | (typeof access === "number" ? access : memberAccessOf(access, body)));
  };
  if (owner.kind === SymbolKind.Field && code && !isStatementNode(code) && body.root.syntax.kind !== SyntaxKind.Attribute)
    note(owner, (code.constant === undefined ? MemberAccess.Write : 0) | creationIn(code));

  for (const node of body.nodes) {
    switch (node.kind) {
      case BoundKind.FieldAccess:
        note(node.field, node);
        break;
      case BoundKind.PropertyAccess:
        note(node.property, node);
        break;
      case BoundKind.EventAccess:
        note(node.event, node);
        break;
      case BoundKind.IndexerAccess:
        note(node.indexer, node);
        break;
      case BoundKind.Call:
        note(node.method, MemberAccess.Read);
        break;
      case BoundKind.ObjectCreation:
        note(node.constructorMethod, MemberAccess.Read);
        break;
      case BoundKind.Conversion:
        if (node.conversion.kind === ConversionKind.MethodGroup) note(node.conversion.method, MemberAccess.Delegate);
        break;
      case BoundKind.NameOf:
        if (node.argument.kind === BoundKind.MethodGroup) for (const method of node.argument.methods) note(method, MemberAccess.NameOf);
        break;
      case BoundKind.Subpattern:
        for (const member of node.members) if (isMember(member)) note(member, MemberAccess.Read);
        break;
      case BoundKind.Dynamic:
        isUnsure = true;
    }
  }
  if (!uses && !isUnsure && !body.notes) return undefined;
  return { owner: isMember(owner) ? factKeyOf(owner) : "", uses, notes: body.notes, isUnsure };
}

function memberAccessOf(node: BoundExpression, body: RuleBody): MemberAccess {
  let access = accessOf(node, body);
  if (node.kind !== BoundKind.FieldAccess || !(access & (MemberAccess.Write | MemberAccess.ByReference))) return access;
  const parent = body.parentOf(node);
  if (parent.kind === BoundKind.Assignment && parent.left === node && node.receiver?.kind === BoundKind.This)
    access |= creationIn(parent.right);
  if (access & MemberAccess.Write && node.receiver?.type?.isValueType && !node.receiver.isImplicit) access |= MemberAccess.StructWrite;
  return access & MemberAccess.Write && !isInOwnConstructor(node, body) ? access | MemberAccess.LateWrite : access;
}

const creationIn = (value: BoundExpression): MemberAccess =>
  unconverted(value).kind === BoundKind.ObjectCreation ? MemberAccess.Creation : MemberAccess.None;

/** Where a `readonly` field could be written. */
function isInOwnConstructor(node: BoundFieldAccess, body: RuleBody): boolean {
  const { owner } = body.root;
  const { field, receiver } = node;
  if (body.functionOf(node) !== body.root || owner.containingType !== field.container) return false;
  if (owner.kind !== SymbolKind.Method) return field.isStatic && owner.isStatic;
  if (field.isStatic) return owner.methodKind === MethodKind.StaticConstructor;
  return owner.methodKind === MethodKind.Constructor && receiver?.kind === BoundKind.This;
}
