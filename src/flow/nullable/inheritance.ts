/** A member that stands in for another may take more null and give less, but not the reverse. */

import { nullableContextAt } from "../../binding/nullable-context";
import { type FunctionMember } from "../../binding/symbols/members/member-table";
import { MethodPartsDiffer, MemberPartsDiffer } from "../../diagnostics/catalogue/members";
import {
  ExplicitEventType,
  ExplicitInterfaceMismatch,
  ExplicitNestedParameter,
  ExplicitNestedResult,
  ExplicitParameter,
  ExplicitResult,
  ImplicitConstraints,
  ImplicitEventType,
  ImplicitNestedParameter,
  ImplicitNestedResult,
  ImplicitParameter,
  ImplicitResult,
  LacksDoesNotReturn,
  OverrideEventType,
  OverrideNestedParameter,
  OverrideNestedResult,
  OverrideParameter,
  OverrideResult,
  PartialConstraints,
  PartialParameter,
  PartialResult,
} from "../../diagnostics/catalogue/nullable";
import type { Descriptor } from "../../diagnostics/descriptor";
import type { Site } from "../../diagnostics/diagnostic";
import { getterOf, implementationOf, ownInterfacesOf, overriddenMember, setterOf } from "../../symbols/inheritance";
import { Flags, RefKind, SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol, MethodSymbol, ParameterSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { specifierOf } from "../../binding/symbols/members/explicit-interface";
import { parametersOf } from "../../symbols/signatures";
import { constructMethod } from "../../symbols/generics/substituted-members";
import { NONE } from "../../symbols/symbol";
import { type TypeSymbol, sameType } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import type { MethodDeclarationSyntax, SyntaxNode } from "../../syntax/nodes";
import { textOf } from "../../syntax/tree";
import { AnnotatedType, Annotation, oblivious, partTypesOf, uniformly } from "./types/annotated-type";
import { fits, Mismatch, mismatchBetween, partsAgree, passageOf, keepingPromises, agree } from "./types/compatibility";
import type { Reporter } from "./types/constraints";
import { Contract, hasAll, writtenBases, typeSyntaxOf } from "./types/declared";
import { annotate } from "./types/from-syntax";
import { Instantiation, partsAs, UNINSTANTIATED } from "./types/instantiation";
import { excludesNull } from "./types/type-parameters";

/** Each by `Mismatch`: at the top of a type, and nested in it. */
interface Warnings {
  readonly result: readonly [Descriptor, Descriptor];
  readonly parameter: readonly [Descriptor, Descriptor];
  readonly event: Descriptor;
}

const OVERRIDE: Warnings = {
  result: [OverrideResult, OverrideNestedResult],
  parameter: [OverrideParameter, OverrideNestedParameter],
  event: OverrideEventType,
};
const IMPLICIT: Warnings = {
  result: [ImplicitResult, ImplicitNestedResult],
  parameter: [ImplicitParameter, ImplicitNestedParameter],
  event: ImplicitEventType,
};
const EXPLICIT: Warnings = {
  result: [ExplicitResult, ExplicitNestedResult],
  parameter: [ExplicitParameter, ExplicitNestedParameter],
  event: ExplicitEventType,
};

interface Comparison {
  /** The types through which the promised member and the one that stands in for it are seen. */
  readonly through: AnnotatedType;
  readonly owner: AnnotatedType;
  readonly warnings: Warnings;
  /** Where to report when the member is inherited, and so not declared here. */
  readonly site: Site | undefined;
  readonly reporter: Reporter;
}

/** An override, an explicit implementation, or the second part of a partial member. */
export function checkInheritedSignature(member: MemberSymbol, reporter: Reporter): void {
  if (member.kind === SymbolKind.Method && member.declarations[0].kind === SyntaxKind.MethodDeclaration)
    checkPartialMethod(member, reporter);
  else if (member.has(Flags.Partial)) checkPartialMember(member as FunctionMember, reporter);
  const explicit = member.explicitImplementations.at(0);
  const promised = explicit ?? (member.has(Flags.Override) ? overriddenMember(member) : undefined);
  if (!promised) return;
  const self = uniformly(member.containingType!, Annotation.NotAnnotated);
  const through = (explicit && checkInterfaceSpecifier(member, self, reporter)) ?? self;
  compare(promised, member, { through, owner: self, warnings: explicit ? EXPLICIT : OVERRIDE, site: undefined, reporter });
}

/** Gives the interface as the member names it, which is what the member is held to. */
function checkInterfaceSpecifier(member: MemberSymbol, self: AnnotatedType, reporter: Reporter): AnnotatedType | undefined {
  const name = specifierOf(member.declarations[0])?.name;
  const implemented = member.explicitImplementations[0].containingType;
  if (!name || !implemented || partTypesOf(implemented).length === 0) return undefined;
  const written = annotate(name, implemented, nullableContextAt(name, member.assembly));
  const listed = new AnnotatedType(implemented, written.annotation, partsAs(self, implemented) ?? written.parts);
  if (!partsAgree(written, listed)) reporter.report(ExplicitInterfaceMismatch, name, written, listed);
  return written;
}

export function checkImplicitImplementations(type: NamedTypeSymbol, reporter: Reporter): void {
  if (type.isInterface || type.interfaces.length === 0) return;
  const self = uniformly(type, Annotation.NotAnnotated);
  const written = writtenBases(type);
  for (const implemented of ownInterfacesOf(type)) {
    const listed = written.find((base) => base.type.type === implemented || base.type.type.allInterfaces.includes(implemented));
    for (const promised of implemented.members()) {
      if (promised.kind === SymbolKind.Field || (promised.kind === SymbolKind.Method && promised.associated)) continue;
      const member = implementationOf(type, promised);
      if (!member || member.explicitImplementations.length > 0 || member.containingType?.isInterface) continue;
      const isOwn = member.containingType === type;
      if (member.has(Flags.Implicit) && member.kind === SymbolKind.Method) continue;
      const site = isOwn ? undefined : listed?.syntax;
      if (isOwn || site) compare(promised, member, { through: self, owner: self, warnings: IMPLICIT, site, reporter });
    }
  }
}

function compare(promised: MemberSymbol, member: MemberSymbol, comparison: Comparison): void {
  if (promised.kind === SymbolKind.Method && member.kind === SymbolKind.Method) compareMethods(promised, member, comparison);
  else if (promised.kind === SymbolKind.Property && member.kind === SymbolKind.Property) {
    const [getter, setter] = [getterOf(promised), setterOf(promised)];
    if (getter && member.getter) compareMethods(getter, member.getter, comparison);
    if (setter && member.setter) compareMethods(setter, member.setter, comparison);
  } else if (member.kind === SymbolKind.Event) {
    const { through, owner, warnings, site = member.locations.at(0), reporter } = comparison;
    const expected = Instantiation.through(through, promised.containingType).typeOf(promised);
    const given = Instantiation.through(owner, member.containingType).typeOf(member);
    if (site && !fits(expected, given)) reporter.report(warnings.event, site, promised);
  }
}

function compareMethods(
  generic: MethodSymbol,
  method: MethodSymbol,
  { through, owner, warnings, site = siteOf(method), reporter }: Comparison,
): void {
  if (!site || generic.arity !== method.arity || generic.parameters.length !== method.parameters.length) return;
  const promised = generic.arity > 0 ? constructMethod(generic, method.typeParameters) : generic;
  const typeArguments = method.typeParameters.map((parameter) => uniformly(parameter, Annotation.NotAnnotated));
  const base = Instantiation.through(through, generic.containingType).extend(generic.definition.typeParameters, typeArguments);
  const own = method.containingType === owner.type ? UNINSTANTIATED : Instantiation.through(owner, method.containingType);
  const named = generic.associated ?? generic;

  const [expected, given] = [passageOf(promised, base), passageOf(method, own)];
  if (hasAll(expected.contract, Contract.DoesNotReturn) && !hasAll(given.contract, Contract.DoesNotReturn))
    reporter.report(LacksDoesNotReturn, site, method, named);
  const result = mismatchBetween(
    expected,
    keepingPromises(
      given,
      method,
      promised.parameters.map((parameter) => base.typeOf(parameter)),
    ),
    method.refKind === RefKind.Ref ? RefKind.Ref : RefKind.Out,
  );
  if (result !== Mismatch.None) return reporter.report(warnings.result[result - 1], site, named);

  for (const parameter of method.parameters) {
    const mismatch = mismatchBetween(passageOf(promised.parameters[parameter.ordinal], base), passageOf(parameter, own), parameter.refKind);
    if (mismatch !== Mismatch.None) reporter.report(warnings.parameter[mismatch - 1], site, named, parameter);
  }
  if (warnings !== IMPLICIT) return;
  for (const parameter of method.typeParameters) {
    if (excludesNull(parameter) === true && excludesNull(generic.typeParameters[parameter.ordinal]) === false)
      reporter.report(ImplicitConstraints, site, named, parameter);
  }
}

/** The getter of `P => e` has no keyword, so its warnings stand at `e`. */
function siteOf(method: MethodSymbol): Site | undefined {
  const property = method.associated?.declarations.at(-1);
  const isArrow = property?.kind === SyntaxKind.PropertyDeclaration || property?.kind === SyntaxKind.IndexerDeclaration;
  return (isArrow ? property.expressionBody?.expression : undefined) ?? method.locations.at(0) ?? method.associated?.locations.at(0);
}

/** The parts of a property, an event or a constructor must spell their types alike. */
function checkPartialMember(defining: FunctionMember, reporter: Reporter): void {
  const { implementingPart: implementing } = defining;
  if (!implementing) return;
  const writtenTypes = (part: FunctionMember): AnnotatedType[] =>
    [part, ...parametersOf(part)].map(({ declarations, type }, index) => {
      const syntax = typeSyntaxOf(index === 0 ? part.syntax : declarations[0]) ?? typeSyntaxOf(declarations[0]);
      return syntax ? annotate(syntax, type, nullableContextAt(syntax, part.assembly)) : oblivious(type);
    });
  const [promised, given] = [writtenTypes(defining), writtenTypes(implementing)];
  if (promised.some((type, index) => sameType(type.type, given[index].type) && !agree(type, given[index])))
    reporter.report(MemberPartsDiffer, implementing.location, implementing, "");
}

function checkPartialMethod(method: MethodSymbol, reporter: Reporter): void {
  if (method.declarations.length < 2) return;
  const parts = method.declarations.filter((part) => part.kind === SyntaxKind.MethodDeclaration);
  const implementing = parts.find(({ body, expressionBody }) => body ?? expressionBody);
  const defining = parts.find((part) => part !== implementing);
  if (!implementing || !defining) return;
  const mismatchOf = (
    type: TypeSymbol,
    refKind: RefKind,
    syntaxIn: (part: MethodDeclarationSyntax) => SyntaxNode | undefined,
  ): Mismatch => {
    const [promised, given] = [defining, implementing].map((part) => {
      const syntax = syntaxIn(part);
      return { type: syntax ? annotate(syntax, type, nullableContextAt(part, method.assembly)) : oblivious(type), contract: Contract.None };
    });
    return mismatchBetween(promised, given, refKind);
  };
  const resultDiffers = (refKind: RefKind): Mismatch => mismatchOf(method.type, refKind, (part) => part.returnType);
  const differs = ({ type, ordinal }: ParameterSymbol, refKind: RefKind): Mismatch =>
    mismatchOf(type, refKind, (part) => part.parameterList.parameters.at(ordinal)?.type);
  const site = implementing.identifier;
  const unsafe = method.parameters.filter((parameter) => differs(parameter, parameter.refKind));
  for (const parameter of unsafe) reporter.report(PartialParameter, site, method, parameter);
  if (resultDiffers(RefKind.Out)) reporter.report(PartialResult, site, method);
  // Compared as `ref` is, both ways, a difference that harms no caller shows too.
  else if (unsafe.length === 0 && (resultDiffers(RefKind.Ref) || method.parameters.some((parameter) => differs(parameter, RefKind.Ref))))
    reporter.report(MethodPartsDiffer, site, method, "");
  for (const { name, ordinal } of nullableContextAt(defining, method.assembly).annotatesAt(defining.start) ? method.typeParameters : NONE) {
    if (nullMarksOf(defining, ordinal) !== nullMarksOf(implementing, ordinal)) reporter.report(PartialConstraints, site, method, name);
  }
}

/** Where the constraints of a type parameter have a `?` or a `notnull`, without their names. */
function nullMarksOf({ typeParameterList, constraintClauses }: MethodDeclarationSyntax, ordinal: number): string {
  const name = typeParameterList?.parameters.at(ordinal)?.identifier.text;
  const constraints = constraintClauses.find((clause) => clause.name.identifier.text === name)?.constraints ?? NONE;
  return constraints
    .map(
      (constraint) =>
        textOf(constraint)
          .match(/^notnull$|[?,<]/g)
          ?.join("") ?? "",
    )
    .filter((marks) => /[?n]/.test(marks))
    .sort()
    .join(" ");
}
