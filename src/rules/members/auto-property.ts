/** IDE0032 */

import { accessorsOf, isOverridable } from "../../symbols/inheritance";
import { Accessibility, Flags, RefKind, SymbolKind } from "../../symbols/kinds";
import type { FieldSymbol, MemberSymbol, MethodSymbol, PropertySymbol } from "../../symbols/members";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import type { PropertyDeclarationSyntax, VariableDeclarationSyntax } from "../../syntax/nodes";
import { textOf, treeOf } from "../../syntax/tree";
import { factKeyOf } from "../facts";
import type { MemberUseFact, RuleFile } from "../file";
import type { SdkRule } from "../rule";
import { MemberAccess } from "../support/access";

export const autoProperty: SdkRule = {
  code: "IDE0032",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: "dotnet_style_prefer_auto_properties",
  language: LanguageVersion.CSharp3,
  finds: "A property that can be automatic",
  why: "The compiler supplies its field. From C# 14 on, an accessor that does more can reach that as `field`.",
  example: `class Till { [|int total;|] [|public int Total { get => total; set => total = value; }|] }`,
  message: "The property '{0}' can be automatic, and do without this field",
  declaration({ symbol: field, syntax }, file) {
    if (field.kind !== SymbolKind.Field || field.accessibility !== Accessibility.Private || field.has(Flags.Const | Flags.Volatile)) return;
    const uses =
      field.refKind === RefKind.None && !field.container.findAttribute("System.SerializableAttribute") ? file.usesOf(field) : undefined;
    if (
      !uses ||
      uses.some(
        ({ access }) =>
          access & (MemberAccess.ByReference | MemberAccess.NameOf | MemberAccess.StructWrite) ||
          (access & MemberAccess.Mutation && !field.has(Flags.ReadOnly)),
      )
    )
      return;
    if (field.attributes.length > 0 && !file.supports(LanguageVersion.CSharp14)) return;
    const properties = field.container
      .members()
      .filter((member) => member.kind === SymbolKind.Property && takesOver(member, field, uses, file));
    const declaration = syntax.parent as VariableDeclarationSyntax;
    if (properties.length === 0) return;
    const [{ name, declarations }] = properties;
    file.report(declaration.variables.length === 1 ? declaration.parent! : syntax, name);
    if (treeOf(declarations[0]) === file.tree) file.reportPart(declarations[0], name);
  },
};

function takesOver(property: PropertySymbol, field: FieldSymbol, uses: readonly MemberUseFact[], file: RuleFile): boolean {
  const { getter, setter, declarations } = property;
  if (property.type !== field.type || property.isStatic !== field.isStatic || !getter || property.refKind !== RefKind.None) return false;
  if (isOverridable(property) || field.type.isPointer) return false;
  const [syntax] = declarations;
  if (
    syntax?.kind !== SyntaxKind.PropertyDeclaration ||
    syntax.explicitInterfaceSpecifier ||
    property.has(Flags.Partial | Flags.HasBackingField)
  )
    return false;
  const isIn = (accessor: MethodSymbol): boolean => uses.some(({ user }) => user === factKeyOf(accessor));
  if (!isIn(getter) || (setter && !isIn(setter))) return false;
  const fieldType = (field.declarations[0].parent as VariableDeclarationSyntax).type;
  const own = accessorsOf(property).map(factKeyOf);
  const elsewhere = uses
    .filter(({ user }) => !own.includes(user) && user !== factKeyOf(field))
    .reduce((all, { access }) => all | access, MemberAccess.None);
  const { gets, sets } = plainAccessorsOf(syntax, field.name);
  if (gets && (fieldType.kind === SyntaxKind.NullableType) !== (syntax.type.kind === SyntaxKind.NullableType)) return false;
  if ((!gets || (setter && !sets)) && !file.supports(LanguageVersion.CSharp14)) return false;
  const isRival = (other: MemberSymbol): boolean =>
    other.kind === SymbolKind.Field &&
    other !== field &&
    other.type === field.type &&
    !other.has(Flags.Const) &&
    file.usesOf(other)?.some(({ user }) => user === factKeyOf(getter)) === true;
  if (!gets && !setter && field.container.members().some(isRival)) return false;
  // Other code would go through the accessors, so they must do nothing more.
  return !(!gets && elsewhere & (MemberAccess.Read | MemberAccess.Update)) && !(setter && !sets && elsewhere & MemberAccess.Write);
}

/** Whether the getter only returns the field, and the setter only stores `value` in it. */
export function plainAccessorsOf(
  { expressionBody, accessorList }: PropertyDeclarationSyntax,
  field: string,
): { gets: boolean; sets: boolean } {
  const codeOf = (isGetter: boolean): string => {
    const accessor = accessorList?.accessors.find(({ kind }) => (kind === SyntaxKind.GetAccessorDeclaration) === isGetter);
    const statement = accessor?.body?.statements.length === 1 ? accessor.body.statements[0] : undefined;
    const holder = accessor ? (accessor.expressionBody ?? statement) : isGetter ? expressionBody : undefined;
    return holder && "expression" in holder && holder.expression ? textOf(holder.expression).replace(/\s+|^this\.|@/g, "") : "";
  };
  return { gets: codeOf(true) === field, sets: codeOf(false) === `${field}=value` };
}
