/** Which tag helpers a view has, which elements they apply to, and what their attributes take. */

import { Accessibility, SpecialType, SymbolKind } from "../../../symbols/kinds";
import type { NamespaceSymbol } from "../../../symbols/assembly";
import type { AttributeData } from "../../../symbols/constant";
import type { MethodSymbol, ParameterSymbol, PropertySymbol } from "../../../symbols/members";
import type { NamedTypeSymbol } from "../../../symbols/named-type";
import type { TypeSymbol } from "../../../symbols/types";
import type { RazorFile } from "../razor-file";
import { kebabCase } from "../spellings";
import type { Declarations } from "./declarations";
import { implementsInterface, isTypeNamed, isUsableClass, publicPropertiesOf, textArgument, typesBelow, withBases } from "./symbols";

export const MVC = "Microsoft.AspNetCore.Mvc";
const TAG_HELPERS = "Microsoft.AspNetCore.Razor.TagHelpers";
const WITHOUT_END_TAG = 2n;

/** Every view has these: they resolve `~/`, and add to `<head>` and `<body>`. */
const BUILT_IN = ["UrlResolution", "Head", "Body"].map((name) => `${MVC}.Razor.TagHelpers.${name}TagHelper, ${MVC}.Razor`);

export interface TagHelper {
  readonly type: NamedTypeSymbol;
  readonly targets: readonly TagTarget[];
  readonly attributes: readonly BoundAttribute[];
  /** Whether its tag is spelled after its class, as `<order-list>` is for `OrderListTagHelper`. */
  readonly isNamedAfterClass: boolean;
  /** The `Invoke` or `InvokeAsync` of a view component. */
  readonly method?: MethodSymbol;
}

export interface TagTarget {
  /** In lower case; `*` is any. */
  readonly tag: string;
  readonly parent?: string;
  readonly required: readonly RequiredAttribute[];
  readonly hasNoEndTag: boolean;
}

interface RequiredAttribute {
  /** In lower case. It may end in `*`. */
  readonly name: string;
  readonly operator?: string;
  readonly value: string;
}

export interface BoundAttribute {
  /** In lower case. */
  readonly name: string;
  /** Whether `name` starts the attributes that fill a dictionary, as `asp-route-` does. */
  readonly isPrefix: boolean;
  readonly member: PropertySymbol | ParameterSymbol;
  readonly type: TypeSymbol;
  readonly isNamedAfterMember: boolean;
}

export class TagHelperScope {
  readonly helpers: readonly TagHelper[];
  readonly prefix: string;
  /** An `@addTagHelper` names an assembly that could not be had. */
  readonly isIncomplete: boolean;
  private readonly byTag = new Map<string, readonly TagHelper[]>();

  constructor(declarations: Declarations, file: RazorFile) {
    const valueOf = ({ operands }: { operands: readonly { text: string }[] }): string => operands[0].text.replace(/^"|"$/g, "");
    const added = [...BUILT_IN, ...file.all("addTagHelper").map(valueOf)].map((lookup) => lookUp(lookup, declarations));
    const removed = new Set(file.all("removeTagHelper").flatMap((directive) => lookUp(valueOf(directive), declarations) ?? []));
    const prefix = file.nearest("tagHelperPrefix");
    this.helpers = [...new Set(added.flatMap((helpers) => helpers ?? []))].filter((helper) => !removed.has(helper));
    this.prefix = prefix ? valueOf(prefix).toLowerCase() : "";
    this.isIncomplete = declarations.hasGaps && added.includes(undefined);
  }

  /** A tag's name as targets have it. Undefined when no tag helper can apply. */
  tagOf(name: string): string | undefined {
    const lower = name.toLowerCase();
    return lower.startsWith(this.prefix) && !lower.startsWith("!") ? lower.slice(this.prefix.length) : undefined;
  }

  /** Those that apply to a tag once it has the right attributes. */
  candidatesFor(tag: string): readonly TagHelper[] {
    let helpers = this.byTag.get(tag);
    if (!helpers) this.byTag.set(tag, (helpers = this.helpers.filter(({ targets }) => targets.some((each) => isFor(each, tag)))));
    return helpers;
  }
}

const isFor = (target: TagTarget, tag: string): boolean => target.tag === tag || target.tag === "*";

/** `attributes` has the values as written, by name in lower case. */
export function isMet(target: TagTarget, tag: string, parent: string | undefined, attributes: ReadonlyMap<string, string>): boolean {
  const has = ({ name, operator, value }: RequiredAttribute): boolean => {
    if (name.endsWith("*")) return [...attributes.keys()].some((key) => key.length >= name.length && key.startsWith(name.slice(0, -1)));
    const given = attributes.get(name);
    if (given === undefined || !operator) return given !== undefined;
    return operator === "^=" ? given.startsWith(value) : operator === "$=" ? given.endsWith(value) : given === value;
  };
  return isFor(target, tag) && (!target.parent || target.parent === parent) && target.required.every(has);
}

/** For `*, Shop.Web` or `Shop.MailTagHelper, Shop.Web`. Undefined when there is no such assembly. */
function lookUp(lookup: string, declarations: Declarations): readonly TagHelper[] | undefined {
  const [pattern, assemblyName = ""] = lookup.split(",").map((part) => part.trim());
  const own = declarations.assemblies.find(({ name }) => name === assemblyName);
  // The assemblies of ASP.NET Core share one tree of namespaces, and each has a namespace of its own name.
  const root = assemblyName.startsWith("Microsoft.AspNetCore.Mvc") ? declarations.namespaceNamed(assemblyName) : own?.globalNamespace;
  const isMeant = ({ type }: TagHelper): boolean =>
    type.assembly?.name === assemblyName &&
    (pattern.endsWith("*") ? type.fullName.startsWith(pattern.slice(0, -1)) : type.fullName === pattern);
  return root && helpersBelow(root).filter(isMeant);
}

const helpersByRoot = new WeakMap<NamespaceSymbol, readonly TagHelper[]>();

function helpersBelow(root: NamespaceSymbol): readonly TagHelper[] {
  let helpers = helpersByRoot.get(root);
  if (helpers) return helpers;
  const classes = typesBelow(root).filter((type) => isUsableClass(type) && type.arity === 0);
  helpers = classes.flatMap((type) =>
    implementsInterface(type, `${TAG_HELPERS}.ITagHelper`) ? describeTagHelper(type) : (describeViewComponent(type) ?? []),
  );
  helpersByRoot.set(root, helpers);
  return helpers;
}

function describeTagHelper(type: NamedTypeSymbol): TagHelper {
  const declared = type.attributes.filter((attribute) => attribute.type.fullName === `${TAG_HELPERS}.HtmlTargetElementAttribute`);
  const own = { tag: kebabCase(type.name.replace(/(?<=.)TagHelper$/i, "")), required: [], hasNoEndTag: false };
  const attributes = publicPropertiesOf(type).flatMap(([property]) => boundAttributesOf(property));
  return {
    type,
    targets: declared.length > 0 ? declared.map(describeTarget) : [own],
    attributes,
    isNamedAfterClass: declared.length === 0,
  };
}

function describeTarget(attribute: AttributeData): TagTarget {
  const selectors = (textArgument(attribute, "Attributes") ?? "").matchAll(
    /\[\s*([^\s\]=^$]+)\s*(?:([$^]?=)\s*['"]?([^\]'"]*)['"]?\s*)?\]|[^\s,]+/g,
  );
  return {
    tag: (textArgument(attribute, 0) ?? "*").toLowerCase(),
    parent: textArgument(attribute, "ParentTag")?.toLowerCase(),
    required: Array.from(selectors, ([whole, name = whole, operator, value = ""]) => ({ name: name.toLowerCase(), operator, value })),
    hasNoEndTag: attribute.namedArguments.get("TagStructure")?.value === WITHOUT_END_TAG,
  };
}

function boundAttributesOf(member: PropertySymbol): BoundAttribute[] {
  const { type, definition, setter } = member;
  if (definition.findAttribute(`${TAG_HELPERS}.HtmlAttributeNotBoundAttribute`)) return [];
  const naming = definition.findAttribute(`${TAG_HELPERS}.HtmlAttributeNameAttribute`);
  const given = textArgument(naming, 0);
  const name = (given || kebabCase(member.name)).toLowerCase();
  const common = { member, isNamedAfterMember: !given };
  const whole = setter?.accessibility === Accessibility.Public ? [{ ...common, name, isPrefix: false, type }] : [];
  const dictionary = [type, ...type.allInterfaces].find((each) => isTypeNamed(each, "System.Collections.Generic.IDictionary`2"));
  if (dictionary?.typeArguments[0].special !== SpecialType.String) return whole;
  const prefix = naming?.namedArguments.has("DictionaryAttributePrefix") ? textArgument(naming, "DictionaryAttributePrefix") : `${name}-`;
  return prefix === undefined
    ? whole
    : [...whole, { ...common, name: prefix.toLowerCase(), isPrefix: true, type: dictionary.typeArguments[1] }];
}

/** `<vc:order-list page-size="5" />` calls `OrderListViewComponent.Invoke(pageSize: 5)`. */
function describeViewComponent(type: NamedTypeSymbol): TagHelper | undefined {
  const chain = withBases(type);
  const marker = chain.map((each) => each.definition.findAttribute(`${MVC}.ViewComponentAttribute`)).find((each) => each);
  if (!marker && !type.name.endsWith("ViewComponent")) return undefined;
  const method = chain
    .flatMap((each) => [...each.membersNamed("Invoke"), ...each.membersNamed("InvokeAsync")])
    .find((member) => member.kind === SymbolKind.Method);
  if (!method) return undefined;
  const given = textArgument(marker, "Name");
  const attributes = method.parameters.map((member) => ({
    name: kebabCase(member.name),
    isPrefix: false,
    member,
    type: member.type,
    isNamedAfterMember: true,
  }));
  const required = attributes.filter(({ member }) => !member.isOptional).map(({ name }) => ({ name, value: "" }));
  const tag = `vc:${kebabCase(given?.split(".").at(-1) ?? type.name.replace(/ViewComponent$/, ""))}`;
  return { type, method, attributes, targets: [{ tag, required, hasNoEndTag: false }], isNamedAfterClass: !given };
}
