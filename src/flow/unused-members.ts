/** Fields, events and parameters of primary constructors that the project never uses, or uses only in part. */

import { hasPositionalProperty } from "../binding/declarations/attributes/attribute-usage";
import {
  CapturedAndPassedToBase,
  CapturedAndStored,
  UnreadField,
  UnreadParameter,
  UnreadRecordParameter,
  UnusedEvent,
  UnusedField,
  UnwrittenField,
  UnwrittenRefField,
} from "../diagnostics/catalogue/flow";
import type { Sink } from "../diagnostics/diagnostic";
import { Accessibility, Flags, RefKind, SymbolKind } from "../symbols/kinds";
import type { MemberSymbol, ParameterSymbol } from "../symbols/members";
import { CONSTRUCTOR_NAME, type NamedTypeSymbol } from "../symbols/named-type";
import { isMember, parametersOf } from "../symbols/signatures";
import type { SourceAssembly } from "../binding/symbols/assembly";
import { type CodeSymbol, NONE } from "../symbols/symbol";
import { sameType } from "../symbols/types";
import { isBaseFieldDeclaration, isBaseNamespaceDeclaration, isTypeDeclaration } from "../syntax/facts";
import { SyntaxKind } from "../syntax/kind";
import type { ExpressionSyntax, MemberDeclarationSyntax, TypeDeclarationSyntax } from "../syntax/nodes";
import type { SyntaxTree } from "../syntax/tree";
import { Usage } from "./usage";

/** What all the bodies of the project do with a symbol. */
export type UsageLookup = (symbol: CodeSymbol) => Usage;

/** Reports on the members that one file declares. */
export function reportUnusedMembers(assembly: SourceAssembly, tree: SyntaxTree, usageOf: UsageLookup, sink: Sink): void {
  const sharesInternals = assembly.findAttribute("System.Runtime.CompilerServices.InternalsVisibleToAttribute") !== undefined;
  const visit = (members: readonly MemberDeclarationSyntax[]): void => {
    for (const member of members) {
      if (isBaseFieldDeclaration(member)) {
        for (const declarator of member.declaration.variables)
          checkStorage(assembly.declaredSymbol(declarator), sharesInternals, usageOf, sink);
      } else if (isTypeDeclaration(member) || isBaseNamespaceDeclaration(member)) {
        if (isTypeDeclaration(member) && member.parameterList) checkPrimaryParameters(assembly, member, usageOf, sink);
        visit(member.members);
      }
    }
  };
  visit(tree.root.members);
}

function checkStorage(member: CodeSymbol | undefined, sharesInternals: boolean, usageOf: UsageLookup, target: Sink): void {
  if (member?.kind !== SymbolKind.Field && member?.kind !== SymbolKind.Event) return;
  if (member.has(Flags.Const | Flags.FixedBuffer) || member.name === "" || member.type.containsError || member.container.has(Flags.Script))
    return;
  const isEvent = member.kind === SymbolKind.Event;
  if (isEvent && !member.has(Flags.HasBackingField)) return;
  const isPrivate = isEvent || member.accessibility === Accessibility.Private;
  if ((!isPrivate && !staysInProject(member, sharesInternals)) || hasFixedLayout(member.container)) return;

  // A generator's code, or a file that is absent, may use what is internal.
  const sink = target.withDoubt(mayBeUsedUnseen(member) || (!isPrivate && (member.assembly as SourceAssembly).env.holes?.types === true));
  const usage = usageOf(member);
  const isUnread = isPrivate && !(usage & Usage.Read);
  const [site] = member.locations;
  if (usage & Usage.Written) {
    if (isUnread) sink.report(UnreadField, site, member);
  } else if (isUnread) sink.report(isEvent ? UnusedEvent : UnusedField, site, member);
  else if (!isEvent) sink.report(member.refKind === RefKind.None ? UnwrittenField : UnwrittenRefField, site, member);
}

/** An unknown attribute may mean that a framework sets the field, and that its analyzer suppresses the warning. */
function mayBeUsedUnseen(member: CodeSymbol): boolean {
  return member.containingType!.hasUnknownParts || member.attributes.some(({ type }) => type.isError);
}

function staysInProject(member: CodeSymbol, sharesInternals: boolean): boolean {
  for (let symbol: CodeSymbol | undefined = member; symbol; symbol = symbol.containingType) {
    if (symbol.accessibility === Accessibility.Private) return true;
    if (symbol.accessibility === Accessibility.Internal && !sharesInternals) return true;
  }
  return false;
}

/** Its fields are there to take up room. */
function hasFixedLayout(type: NamedTypeSymbol): boolean {
  const layout = type.findAttribute("System.Runtime.InteropServices.StructLayoutAttribute");
  return (layout ?? type.findAttribute("System.Runtime.CompilerServices.InlineArrayAttribute")) !== undefined;
}

function checkPrimaryParameters(assembly: SourceAssembly, declaration: TypeDeclarationSyntax, usageOf: UsageLookup, sink: Sink): void {
  const isRecord = declaration.kind === SyntaxKind.RecordDeclaration || declaration.kind === SyntaxKind.RecordStructDeclaration;
  for (const syntax of declaration.parameterList?.parameters ?? NONE) {
    const parameter = assembly.declaredSymbol(syntax);
    if (parameter?.kind !== SymbolKind.Parameter || parameter.name === "" || parameter.refKind === RefKind.Out) continue;
    if (isRecord && hasPositionalProperty(parameter)) continue;
    const usage = usageOf(parameter);
    if (!(usage & (Usage.Read | Usage.Captured)))
      sink
        .withDoubt(mayBeUsedUnseen(parameter))
        .report(isRecord ? UnreadRecordParameter : UnreadParameter, syntax.identifier, parameter.name);
    if (usage & Usage.Captured) reportSecondCopies(assembly, declaration, parameter, sink);
  }
}

/** `class C(int x) : B(x) { int X = x; int M() => x; }` ends up with three of `x`. A value that is converted on the way is no copy. */
function reportSecondCopies(
  assembly: SourceAssembly,
  { baseList, members }: TypeDeclarationSyntax,
  { name, type, containingType }: ParameterSymbol,
  sink: Sink,
): void {
  const isParameter = (value: ExpressionSyntax | undefined): value is ExpressionSyntax =>
    value?.kind === SyntaxKind.IdentifierName && value.identifier.text === name;
  const base = baseList?.types.at(0);
  const passed = base?.kind === SyntaxKind.PrimaryConstructorBaseType ? base.argumentList.arguments : NONE;
  passed.forEach(({ expression, nameColon }, index) => {
    const takesAsItIs = (constructor: MemberSymbol): boolean =>
      parametersOf(constructor).some(
        (each) => (nameColon ? each.name === nameColon.name.identifier.text : each.ordinal === index) && sameType(each.type, type),
      );
    if (isParameter(expression) && containingType?.baseType?.membersNamed(CONSTRUCTOR_NAME).some(takesAsItIs))
      sink.report(CapturedAndPassedToBase, expression, name);
  });
  for (const member of members) {
    const stores =
      member.kind === SyntaxKind.PropertyDeclaration ? [member] : isBaseFieldDeclaration(member) ? member.declaration.variables : NONE;
    for (const store of stores) {
      const value = store.initializer?.value;
      const symbol = isParameter(value) ? assembly.declaredSymbol(store) : undefined;
      if (symbol && isMember(symbol) && sameType(symbol.type, type)) sink.report(CapturedAndStored, value!, name);
    }
  }
}
