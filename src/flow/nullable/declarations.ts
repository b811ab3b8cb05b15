/** The nullable warnings of declarations: members that nothing initializes, constraints, base lists and attributes. */

import { nullableContextAt } from "../../binding/nullable-context";
import { SourceProperty } from "../../binding/symbols/members/property";
import { InheritedInterfaceMismatch, InterfaceAnnotatedTwice, UnknownMemberPromised } from "../../diagnostics/catalogue/nullable";
import type { Sink } from "../../diagnostics/diagnostic";
import { checkpoint } from "../../symbols/cancellation";
import { implementationOf } from "../../symbols/inheritance";
import { Constraints, Flags, MethodKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import type { SourceAssembly } from "../../binding/symbols/assembly";
import { NONE } from "../../symbols/symbol";
import type { TypeParameterSymbol, TypeSymbol } from "../../symbols/types";
import { isBaseNamespaceDeclaration, isTypeDeclaration } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxNode } from "../../syntax/nodes";
import { type SyntaxTree, treeOf } from "../../syntax/tree";
import { initializerOf, reportIfLeftNull, storedMembers, isSetByCreator } from "./body/initialization";
import { promisedMember } from "./body/variables";
import { checkImplicitImplementations, checkInheritedSignature } from "./inheritance";
import { AnnotatedType, partTypesOf } from "./types/annotated-type";
import { partsAgree } from "./types/compatibility";
import { checkConstraintsIn, type Reporter } from "./types/constraints";
import { declaredBy, typeSyntaxOf, writtenBases } from "./types/declared";
import { partsAs } from "./types/instantiation";
import { defaultStateOf } from "./types/null-state";
import { writtenConstraints } from "./types/type-parameters";

export function checkNullableDeclarations(assembly: SourceAssembly, tree: SyntaxTree, sink: Sink): void {
  const context = nullableContextAt(tree.root, assembly);
  if (!context.mayWarnIn({ start: 0, end: tree.text.length, parent: undefined })) return;
  // A partial type is checked from each of its files, which keeps what lies in it.
  const reporter: Reporter = {
    report: (descriptor, site, ...args) => {
      if (treeOf(site) === tree && context.warnsAt(site.start)) sink.report(descriptor, site, ...args);
    },
  };
  for (const type of new Set(typesIn(tree.root.members, assembly))) checkType(type, reporter);
}

function typesIn(members: readonly SyntaxNode[], assembly: SourceAssembly): NamedTypeSymbol[] {
  return members.flatMap((member): readonly NamedTypeSymbol[] => {
    if (isBaseNamespaceDeclaration(member)) return typesIn(member.members, assembly);
    const symbol =
      isTypeDeclaration(member) || member.kind === SyntaxKind.DelegateDeclaration ? assembly.declaredSymbol(member) : undefined;
    return symbol?.kind === SymbolKind.NamedType
      ? [symbol, ...(isTypeDeclaration(member) ? typesIn(member.members, assembly) : NONE)]
      : NONE;
  });
}

function checkType(type: NamedTypeSymbol, reporter: Reporter): void {
  checkpoint();
  checkUnconstructedMembers(type, reporter);
  checkBaseList(type, reporter);
  checkTypeParameters(type.typeParameters, reporter);
  for (const member of type.members()) {
    if (member.declarations.length === 0 || (member.has(Flags.Implicit) && member !== type.delegateInvoke)) continue;
    if (member.kind !== SymbolKind.Method || !member.associated) {
      checkSignatureConstraints(member, reporter);
      checkPromisedNames(member, reporter);
      checkInheritedSignature(member, reporter);
    }
  }
  checkImplicitImplementations(type, reporter);
}

/** Where no constructor is written out, the warning stands at the member itself. */
function checkUnconstructedMembers(type: NamedTypeSymbol, reporter: Reporter): void {
  const isWritten = (member: MemberSymbol): boolean => member.declarations.at(0)?.kind === SyntaxKind.ConstructorDeclaration;
  const hasSuppliedConstructor = type.constructors.some((method) =>
    type.isValueType || type.has(Flags.Record)
      ? method.has(Flags.PrimaryConstructor) || (!type.isValueType && !isWritten(method) && method.parameters.length === 0)
      : !isWritten(method),
  );
  const members = [
    ...(type.membersNamed(".cctor").some(isWritten) ? NONE : storedMembers(type, true)),
    ...(hasSuppliedConstructor ? storedMembers(type, false) : NONE),
  ];
  for (const member of members) {
    const site = (member instanceof SourceProperty ? member.implementingPart?.location : undefined) ?? member.locations.at(0);
    if (site && !initializerOf(member) && !isSetByCreator(member)) reportIfLeftNull(member, defaultStateOf(member.type), site, reporter);
  }
}

/** A warning about a type in a signature stands at the name that it declares, except in a delegate or a local function. */
export function checkSignatureConstraints(member: MemberSymbol, reporter: Reporter): void {
  const isMethod = member.kind === SymbolKind.Method;
  const pointsAtSyntax = isMethod && (member.methodKind === MethodKind.DelegateInvoke || member.methodKind === MethodKind.LocalFunction);
  for (const symbol of [member, ...(isMethod || member.kind === SymbolKind.Property ? member.parameters : NONE)]) {
    if (!involvesConstraints(symbol.type) || symbol.locations.length === 0) continue;
    checkConstraintsIn(
      declaredBy(symbol).type,
      pointsAtSyntax ? typeSyntaxOf(symbol.declarations[0]) : undefined,
      symbol.locations[0],
      reporter,
    );
  }
  if (isMethod && !member.has(Flags.Override)) checkTypeParameters(member.typeParameters, reporter);
}

function involvesConstraints(type: TypeSymbol): boolean {
  const isGeneric = type.kind === SymbolKind.NamedType && type.arity > 0 && type.special !== SpecialType.Nullable;
  const isConstrained =
    isGeneric &&
    type.typeParameters.some(({ constraints, constraintTypes }) => constraints !== Constraints.None || constraintTypes.length > 0);
  return isConstrained || partTypesOf(type).some(involvesConstraints);
}

function checkTypeParameters(parameters: readonly TypeParameterSymbol[], reporter: Reporter): void {
  for (const parameter of parameters) {
    if (parameter.constraintTypes.length === 0 || parameter.locations.length === 0) continue;
    for (const constraint of writtenConstraints(parameter).types)
      checkConstraintsIn(constraint, undefined, parameter.locations[0], reporter);
  }
}

function checkBaseList(type: NamedTypeSymbol, reporter: Reporter): void {
  if (![type.baseType, ...type.interfaces].some((base) => base && partTypesOf(base).length > 0)) return;
  const written = writtenBases(type);
  const baseClass = written.find((entry) => !entry.type.type.isInterface)?.type;
  written.forEach(({ syntax, type: base }, index) => {
    const site = type.locations.find((location) => treeOf(location) === treeOf(syntax)) ?? syntax;
    checkConstraintsIn(base, undefined, site, reporter);
    if (base.type.kind !== SymbolKind.NamedType || !base.type.isInterface) return;
    if (written.slice(0, index).some((earlier) => earlier.type.type === base.type && !partsAgree(earlier.type, base)))
      reporter.report(InterfaceAnnotatedTwice, site, base);
    const inherited = baseClass?.type.allInterfaces.includes(base.type) ? partsAs(baseClass, base.type) : undefined;
    const asInherited = inherited && new AnnotatedType(base.type, base.annotation, inherited);
    if (asInherited && !partsAgree(asInherited, base) && isImplementedByBase(type, base.type))
      reporter.report(InheritedInterfaceMismatch, syntax, base, asInherited);
  });
}

function isImplementedByBase(type: NamedTypeSymbol, implemented: NamedTypeSymbol): boolean {
  return implemented.members().some((member) => {
    const implementation = implementationOf(type, member);
    return implementation !== undefined && implementation.containingType !== type && implementation.explicitImplementations.length > 0;
  });
}

const PROMISES = ["System.Diagnostics.CodeAnalysis.MemberNotNullAttribute", "System.Diagnostics.CodeAnalysis.MemberNotNullWhenAttribute"];

function checkPromisedNames(member: MemberSymbol, reporter: Reporter): void {
  if (member.kind !== SymbolKind.Method && member.kind !== SymbolKind.Property) return;
  for (const { name, attribute } of PROMISES.some((name) => member.findAttribute(name)) ? declaredBy(member).promises : NONE) {
    if (attribute.syntax && !promisedMember(member.containingType, name)) reporter.report(UnknownMemberPromised, attribute.syntax, name);
  }
}
