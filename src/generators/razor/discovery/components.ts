/** Which components and events a file can name, and what they take. */

import type { NamespaceSymbol } from "../../../symbols/assembly";
import { hasUnknownMembers } from "../../../symbols/holes";
import { SpecialType, SymbolKind } from "../../../symbols/kinds";
import type { PropertySymbol } from "../../../symbols/members";
import type { NamedTypeSymbol } from "../../../symbols/named-type";
import { SymbolBase } from "../../../symbols/symbol";
import type { TypeSymbol } from "../../../symbols/types";
import type { RazorFile } from "../razor-file";
import type { Declarations } from "./declarations";
import { implementsInterface, isTypeNamed, isUsableClass, publicPropertiesOf, textArgument, typesBelow, withBases } from "./symbols";

export const COMPONENTS = "Microsoft.AspNetCore.Components";

export interface ComponentParameter {
  readonly name: string;
  readonly property: PropertySymbol;
  readonly type: TypeSymbol;
  /** The value of a `text` parameter is literal unless it starts with `@`; any other is C#. */
  readonly form: "text" | "value" | "callback" | "content";
  /** The `T` of `EventCallback<T>` or `RenderFragment<T>`. */
  readonly argument: TypeSymbol | undefined;
  readonly isRequired: boolean;
}

export class Component {
  readonly parameters: readonly ComponentParameter[];
  /** The names of the type parameters that it hands down to the components in its content. */
  readonly cascades: readonly string[];
  /** A base class is absent, so it may have more parameters. */
  readonly isPartlyUnknown: boolean;

  constructor(readonly type: NamedTypeSymbol) {
    this.parameters = publicPropertiesOf(type).flatMap((declarations) => describeParameter(declarations) ?? []);
    this.isPartlyUnknown = hasUnknownMembers(type);
    this.cascades = (type.arity > 0 ? withBases(type) : [])
      .flatMap(({ definition }) => definition.attributes)
      .flatMap((each) => (each.type.name === "CascadingTypeParameterAttribute" ? (textArgument(each, 0) ?? []) : []));
  }

  /** Blazor takes an attribute in any case. */
  parameter(name: string): ComponentParameter | undefined {
    const lower = name.toLowerCase();
    return this.parameters.find((each) => each.name === name) ?? this.parameters.find((each) => each.name.toLowerCase() === lower);
  }
}

function describeParameter(declarations: readonly PropertySymbol[]): ComponentParameter | undefined {
  const has = (name: string): boolean => declarations.some((each) => each.definition.findAttribute(`${COMPONENTS}.${name}Attribute`));
  if (!has("Parameter")) return undefined;
  const [property] = declarations;
  const { name, type } = property;
  const isOf = (generic: string): boolean =>
    isTypeNamed(type, `${COMPONENTS}.${generic}`) || isTypeNamed(type, `${COMPONENTS}.${generic}\`1`);
  const form = isOf("EventCallback")
    ? "callback"
    : isOf("RenderFragment")
      ? "content"
      : type.special === SpecialType.String
        ? "text"
        : "value";
  const argument = form !== "value" && type.kind === SymbolKind.NamedType ? type.typeArguments.at(0) : undefined;
  return { name, property, type, form, argument, isRequired: has("EditorRequired") };
}

const components = new WeakMap<NamedTypeSymbol, Component | undefined>();

function componentOf(type: NamedTypeSymbol): Component | undefined {
  if (!components.has(type)) {
    const isOne = isUsableClass(type) && (implementsInterface(type, `${COMPONENTS}.IComponent`) || hasUnknownMembers(type));
    components.set(type, isOne ? new Component(type) : undefined);
  }
  return components.get(type);
}

const componentsAmong = (types: readonly NamedTypeSymbol[]): Component[] => types.flatMap((type) => componentOf(type) ?? []);

/** Only `@using` and the file's own namespace count, and no global using of C#. */
export class ComponentScope {
  private readonly namespaces: readonly NamespaceSymbol[];
  /** The types of `@using static`. */
  private readonly holders: readonly NamedTypeSymbol[];
  readonly hasUnresolvedUsing: boolean;
  private cachedEvents: ReadonlyMap<string, TypeSymbol> | undefined = undefined;

  constructor(
    readonly declarations: Declarations,
    file: RazorFile,
  ) {
    const usings = file.all("using").map(({ operands }) => operands[0].text.replace("global::", ""));
    const imported = usings.filter((text) => !/[\s=]/.test(text)).map((name) => declarations.namespaceNamed(name));
    const own = file.namespace.split(".").map((_, index, names) => declarations.namespaceNamed(names.slice(0, index + 1).join(".")));
    const all = [declarations.globalNamespace, declarations.namespaceNamed(COMPONENTS), ...own, ...imported];
    this.namespaces = [...new Set(all)].filter((each) => each !== undefined);
    this.holders = usings.flatMap((text) => (/^static\s/.test(text) ? this.typesAt(text.slice("static".length).trim()) : []));
    this.hasUnresolvedUsing = imported.includes(undefined);
  }

  /** Several, if the tag is ambiguous. */
  componentsNamed(tag: string): Component[] {
    if (tag.includes(".")) return componentsAmong(this.typesAt(tag));
    return componentsAmong([...this.namespaces, ...this.holders].flatMap((holder) => holder.typesNamed(tag)));
  }

  get components(): Component[] {
    const types = [...this.namespaces.flatMap((each) => each.types()), ...this.holders.flatMap((each) => each.nestedTypes())];
    return componentsAmong(types);
  }

  /** In any namespace. */
  componentsAnywhere(name: string): Component[] {
    const search = (namespace: NamespaceSymbol): NamedTypeSymbol[] => [
      ...namespace.typesNamed(name),
      ...namespace.namespaces().flatMap(search),
    ];
    return componentsAmong(search(this.declarations.globalNamespace));
  }

  /** Those of this project and of the projects that it refers to, in any namespace. */
  get componentsInSource(): Component[] {
    const inSource = this.declarations.assemblies.filter((assembly) => "trees" in assembly);
    return componentsAmong(inSource.flatMap(({ globalNamespace }) => typesBelow(globalNamespace)));
  }

  /** By name, such as `onclick`: the type of its argument. */
  get events(): ReadonlyMap<string, TypeSymbol> {
    return (this.cachedEvents ??= new Map(this.namespaces.flatMap((each) => each.typesNamed("EventHandlers")).flatMap(eventsOf)));
  }

  private typesAt(dottedName: string): readonly NamedTypeSymbol[] {
    const dot = dottedName.lastIndexOf(".");
    const [outer, name] = [dottedName.slice(0, Math.max(dot, 0)), dottedName.slice(dot + 1)];
    const holder = this.declarations.namespaceNamed(outer) ?? this.declarations.globalNamespace.typesByMetadataName(outer).at(0);
    return holder?.typesNamed(name) ?? [];
  }
}

function eventsOf({ attributes }: NamedTypeSymbol): [string, TypeSymbol][] {
  return attributes.flatMap((attribute): [string, TypeSymbol][] => {
    const [name, type] = [textArgument(attribute, 0), attribute.arguments.at(1)?.value];
    return attribute.type.name === "EventHandlerAttribute" && name && type instanceof SymbolBase ? [[name, type]] : [];
  });
}
