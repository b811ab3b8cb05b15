/** The extension members of some static classes, arranged so that one look at a receiver rules out many of them. */

import { Flags, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { Callable } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { SymbolCache } from "../../symbols/symbol-cache";
import type { TypeSymbol } from "../../symbols/types";
import { receiverParameterOf } from "../overloads/signatures";

/** It must say the same of all open types that have one generic definition, and of all open arrays. */
export type ReceiverTest = (receiver: TypeSymbol) => boolean;

/** Those of one name, or all. Their accessibility is not checked. */
export class ExtensionGroup {
  private cachedMembers: readonly Callable[] | undefined = undefined;

  constructor(private readonly classes: readonly ClassExtensions[]) {}

  /** Undefined when the classes have no such member. */
  static of(classes: readonly NamedTypeSymbol[], name: string | undefined): ExtensionGroup | undefined {
    const found = classes.map((type) => extensionsOf(type, name)).filter((extensions) => extensions !== undefined);
    return found.length > 0 ? new ExtensionGroup(found) : undefined;
  }

  get members(): readonly Callable[] {
    return (this.cachedMembers ??= this.classes.length === 1 ? this.classes[0].members : this.classes.flatMap(({ members }) => members));
  }

  get hasProperties(): boolean {
    return this.classes.some(({ hasProperties }) => hasProperties);
  }

  /** Those whose receiver passes the test, in their order. */
  extending(test: ReceiverTest): Callable[] {
    const found: Callable[] = [];
    for (const extensions of this.classes) extensions.addExtending(test, found);
    return found;
  }
}

/** The workspaces of a worker share those of a library. */
class ClassExtensions {
  readonly hasProperties: boolean;
  /** One receiver of each shape, and for each member the index of its own among them. */
  private shapes: { readonly receivers: readonly TypeSymbol[]; readonly indices: readonly number[] } | undefined = undefined;

  constructor(readonly members: readonly Callable[]) {
    this.hasProperties = members.some(({ kind }) => kind === SymbolKind.Property);
  }

  addExtending(test: ReceiverTest, found: Callable[]): void {
    const { receivers, indices } = (this.shapes ??= this.sortByShape());
    const verdicts = receivers.map(test);
    if (!verdicts.includes(true)) return;
    for (let index = 0; index < indices.length; index++)
      if (indices[index] >= 0 && verdicts[indices[index]]) found.push(this.members[index]);
  }

  private sortByShape(): { receivers: TypeSymbol[]; indices: number[] } {
    const receivers: TypeSymbol[] = [];
    const known = new Map<TypeSymbol | SymbolKind, number>();
    const indices = this.members.map((member) => {
      const type = receiverParameterOf(member)?.type;
      if (!type) return -1;
      const shape = !type.isOpen ? type : type.kind === SymbolKind.NamedType ? type.definition : type.kind;
      if (!known.has(shape)) {
        known.set(shape, receivers.length);
        receivers.push(type);
      }
      return known.get(shape)!;
    });
    return { receivers, indices };
  }
}

const extensionsByName = new SymbolCache<NamedTypeSymbol, Map<string | undefined, ClassExtensions>>();

/** A name that finds nothing is not remembered, or a library would keep all that its users have ever typed. */
function extensionsOf(type: NamedTypeSymbol, name: string | undefined): ClassExtensions | undefined {
  let byName = extensionsByName.get(type);
  let extensions = byName?.get(name);
  if (extensions) return extensions;
  const members = declaredExtensions(type, name);
  if (members.length === 0) return undefined;
  if (!byName) extensionsByName.set(type, (byName = new Map()));
  byName.set(name, (extensions = new ClassExtensions(members)));
  return extensions;
}

/** Classic extension methods, and the methods and properties of extension blocks. */
export function declaredExtensions(type: NamedTypeSymbol, name: string | undefined): Callable[] {
  const found: Callable[] = [];
  for (const member of name === undefined ? type.members() : type.membersNamed(name)) {
    if (member.kind === SymbolKind.Method && member.has(Flags.Extension)) found.push(member);
  }
  for (const block of type.typesNamed("")) {
    if (block.typeKind !== TypeKind.Extension || !block.extensionParameter) continue;
    for (const member of name === undefined ? block.members() : block.membersNamed(name)) {
      if (member.kind === SymbolKind.Property || (member.kind === SymbolKind.Method && !member.associated)) found.push(member);
    }
  }
  return found;
}
