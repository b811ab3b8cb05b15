/** Documentation-comment ids, such as ``M:System.Collections.Generic.List`1.Add(`0)``: from a symbol, and back. */

import type { NamespaceSymbol } from "../assembly";
import { Flags, MethodKind, RefKind, SymbolKind, TypeKind } from "../kinds";
import type { MemberSymbol, ParameterSymbol } from "../members";
import { INDEXER_NAME, type NamedTypeSymbol } from "../named-type";
import type { CodeSymbol } from "../symbol";
import type { TypeParameterSymbol, TypeSymbol } from "../types";

const MEMBER_PREFIXES = { [SymbolKind.Method]: "M", [SymbolKind.Property]: "P", [SymbolKind.Field]: "F", [SymbolKind.Event]: "E" };

/**
 * The id of a symbol's definition. Undefined for what has none that holds across projects: variables, type parameters,
 * local functions, tuple elements, and whatever an extension block, a file-local type, an anonymous type or a script declares.
 */
export function documentationId(symbol: CodeSymbol): string | undefined {
  const { definition } = symbol;
  switch (definition.kind) {
    case SymbolKind.Namespace:
      return definition.isGlobal ? undefined : `N:${definition.fullName}`;
    case SymbolKind.NamedType:
      return isPortable(definition) ? `T:${typeName(definition)}` : undefined;
    case SymbolKind.Method:
    case SymbolKind.Property:
    case SymbolKind.Field:
    case SymbolKind.Event: {
      const { container } = definition;
      if (container?.kind !== SymbolKind.NamedType || !isPortable(container) || !isDeclaredMember(definition)) return undefined;
      return `${MEMBER_PREFIXES[definition.kind]}:${typeName(container.definition)}.${memberName(definition)}`;
    }
    default:
      return undefined;
  }
}

function isPortable(type: NamedTypeSymbol): boolean {
  if (type.isError || type.typeKind === TypeKind.Extension || type.has(Flags.FileLocal | Flags.Script | Flags.Anonymous)) return false;
  return !type.containingType || isPortable(type.containingType);
}

function isDeclaredMember(member: MemberSymbol): boolean {
  if (member.kind === SymbolKind.Field) return member.tupleIndex < 0;
  if (member.kind !== SymbolKind.Method) return true;
  const kind = member.methodKind;
  return kind !== MethodKind.LocalFunction && kind !== MethodKind.AnonymousFunction && kind !== MethodKind.BuiltinOperator;
}

const typeName = (type: NamedTypeSymbol): string => type.fullName.replaceAll("+", ".");

/** `I<T>.M` is written `I{T}#M`, and `.ctor` is `#ctor`. */
const escapeMemberName = (name: string): string =>
  name
    .replace(/^\w+::/, "")
    .replaceAll(".", "#")
    .replaceAll("<", "{")
    .replaceAll(">", "}");

function memberName(member: MemberSymbol): string {
  if (member.kind === SymbolKind.Field) return member.name;
  if (member.kind === SymbolKind.Property) {
    if (!member.name.endsWith(INDEXER_NAME)) return escapeMemberName(member.name);
    const ownName = member.metadataName.split(".").pop()!.replace(INDEXER_NAME, "Item");
    return `${escapeMemberName(member.name.replace(INDEXER_NAME, ownName))}(${parameterList(member.parameters)})`;
  }
  const name = escapeMemberName(member.name);
  if (member.kind !== SymbolKind.Method) return name;
  const { arity, parameters } = member;
  const isVarArg = member.has(Flags.VarArg);
  const list = parameters.length ? `(${parameterList(parameters)}${isVarArg ? "," : ""})` : isVarArg ? "()" : "";
  return `${name}${arity ? `\`\`${arity}` : ""}${list}${member.methodKind === MethodKind.Conversion ? `~${typeReference(member.type)}` : ""}`;
}

function parameterList(parameters: readonly ParameterSymbol[]): string {
  return parameters.map(({ type, refKind }) => typeReference(type) + (refKind === RefKind.None ? "" : "@")).join(",");
}

function typeReference(type: TypeSymbol): string {
  switch (type.kind) {
    case SymbolKind.NamedType: {
      const { container, typeArguments } = type;
      const outer = container?.kind === SymbolKind.NamedType ? typeReference(container) : container?.fullName;
      return `${outer ? `${outer}.` : ""}${type.name}${typeArguments.length ? `{${typeArguments.map(typeReference).join(",")}}` : ""}`;
    }
    case SymbolKind.ArrayType:
      return typeReference(type.elementType) + (type.rank === 1 ? "[]" : `[${"0:,".repeat(type.rank - 1)}0:]`);
    case SymbolKind.PointerType:
      return `${typeReference(type.elementType)}*`;
    case SymbolKind.TypeParameter:
      return typeParameterReference(type);
    case SymbolKind.DynamicType:
      return "System.Object";
    case SymbolKind.FunctionPointerType:
      // The format has no spelling for these, and the compiler writes nothing.
      return "";
  }
}

function typeParameterReference({ container, ordinal }: TypeParameterSymbol): string {
  if (container.kind === SymbolKind.Method) return `\`\`${ordinal}`;
  let position = ordinal;
  for (let outer = container.containingType; outer; outer = outer.containingType) position += outer.arity;
  return `\`${position}`;
}

/** The symbols below a global namespace that have this id: several where assemblies clash, none for a malformed id. */
export function symbolsWithId(id: string, global: NamespaceSymbol): CodeSymbol[] {
  const [, prefix, dottedName] = /^([NTMPFE]):([^(~]+)/.exec(id) ?? [];
  if (!dottedName) return [];
  const path = dottedName.split(".");
  const candidates: readonly CodeSymbol[] =
    prefix === "N" || prefix === "T"
      ? containersAt(path, global)
      : membersCalled(path[path.length - 1], containersAt(path.slice(0, -1), global));
  return candidates.filter((candidate) => documentationId(candidate) === id);
}

type Container = NamespaceSymbol | NamedTypeSymbol;

function containersAt(path: readonly string[], global: NamespaceSymbol): Container[] {
  let containers: Container[] = [global];
  for (const step of path) {
    const [name, arity = "0"] = step.split("`");
    containers = containers.flatMap((container) => {
      const types = container.typesNamed(name).filter((type) => type.arity === Number(arity));
      const namespace = container.kind === SymbolKind.Namespace ? container.namespaceNamed(step) : undefined;
      return namespace ? [namespace, ...types] : types;
    });
  }
  return containers;
}

/** An id does not tell the name that an indexer or an explicit implementation answers to, so those are searched for. */
function membersCalled(step: string, containers: readonly Container[]): MemberSymbol[] {
  return containers.flatMap((container) => {
    if (container.kind !== SymbolKind.NamedType) return [];
    return /[#{]/.test(step)
      ? container.members()
      : [...container.membersNamed(step.split("`")[0]), ...container.membersNamed(INDEXER_NAME)];
  });
}
