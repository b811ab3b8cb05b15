/** The attributes written on a declaration. Each is bound when something about it is asked, its type apart from its arguments. */

import { attributeDataOf, bindAttribute, bindAttributeType } from "../declarations/attributes/attributes";
import type { Scope } from "../scope";
import { DISCARD } from "../../diagnostics/diagnostic";
import { rightmostName } from "../../syntax/facts";
import type { AttributeListSyntax, AttributeSyntax } from "../../syntax/nodes";
import type { AttributeArgument, AttributeData } from "../../symbols/constant";
import { Lazy } from "../../symbols/lazy";
import type { MethodSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { projectOf } from "./assembly";
import { attributeScope } from "./scopes";

export type AttributeValues = Pick<AttributeData, "constructorMethod" | "arguments" | "namedArguments">;

export class SourceAttribute implements AttributeData {
  private cachedType: NamedTypeSymbol | undefined = undefined;
  private readonly boundValues = new Lazy<AttributeValues>();

  constructor(
    readonly syntax: AttributeSyntax,
    private readonly owner: CodeSymbol,
    readonly outerScope: Scope,
  ) {}

  get type(): NamedTypeSymbol {
    return (this.cachedType ??= bindAttributeType(this.syntax, this.outerScope, DISCARD));
  }

  get constructorMethod(): MethodSymbol | undefined {
    return this.values.constructorMethod;
  }

  get arguments(): readonly AttributeArgument[] {
    return this.values.arguments;
  }

  get namedArguments(): ReadonlyMap<string, AttributeArgument> {
    return this.values.namedArguments;
  }

  private get values(): AttributeValues {
    return this.boundValues.get(
      () => attributeDataOf(bindAttribute(this.syntax, attributeScope(this.syntax, this.owner, this.outerScope), DISCARD)),
      () => ({ constructorMethod: undefined, arguments: NONE, namedArguments: new Map() }),
    );
  }

  /** Binds nothing unless the name as written could mean that type. */
  isOfType(fullName: string): boolean {
    if (!this.cachedType && !couldName(this.syntax, fullName, this.outerScope)) return false;
    return this.type.fullName === fullName;
  }
}

function couldName(syntax: AttributeSyntax, fullName: string, scope: Scope): boolean {
  const written = rightmostName(syntax.name).identifier.text;
  const { aliasNames } = projectOf(scope);
  return fullName.includes(written) || aliasNames.has(written) || aliasNames.has(`${written}Attribute`);
}

/** Those of `lists` that apply to `target`, such as `return` or `field`. A list that names none applies when `isDefault`. */
export function attributesIn(
  lists: readonly AttributeListSyntax[],
  target: string,
  isDefault: boolean,
  owner: CodeSymbol,
  scope: Scope,
): readonly SourceAttribute[] {
  if (lists.length === 0) return NONE;
  return lists
    .filter((list) => (list.target ? list.target.identifier.text === target : isDefault))
    .flatMap((list) => list.attributes.map((syntax) => new SourceAttribute(syntax, owner, scope)));
}

export function findAttributeIn(attributes: readonly SourceAttribute[], fullName: string): SourceAttribute | undefined {
  for (let index = 0; index < attributes.length; index++) if (attributes[index].isOfType(fullName)) return attributes[index];
  return undefined;
}

/** For a flag that a symbol needs before it exists. */
export function listsAttribute(lists: readonly AttributeListSyntax[], fullName: string, scope: Scope): boolean {
  return (
    lists.length > 0 &&
    lists.some((list) => list.attributes.some((syntax) => new SourceAttribute(syntax, scope.owner, scope).isOfType(fullName)))
  );
}
