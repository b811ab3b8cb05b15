/** Checks methods, constructors, destructors and local functions. */

import * as Errors from "../../diagnostics/catalogue/members";
import { CancellationTwice, CancellationUnmarked } from "../../diagnostics/catalogue/attributes";
import { PartialMisplaced } from "../../diagnostics/catalogue/modifiers";
import { ReturnTypeExpected, UnexpectedToken } from "../../diagnostics/catalogue/syntax";
import { DISCARD, type Sink, type Site } from "../../diagnostics/diagnostic";
import { construct } from "../../symbols/generics/construction";
import { Accessibility, Flags, MethodKind, RefKind, SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import { isSpecialRestricted } from "../../symbols/managed";
import type { MemberSymbol } from "../../symbols/members";
import { NamedTypeSymbol } from "../../symbols/named-type";
import type { SourceMethod } from "../symbols/members/method";
import { allowedModifiers, Modifiers, writtenModifiers } from "../symbols/modifiers";
import type { SourceType } from "../symbols/type";
import { type TypeSymbol, sameType } from "../../symbols/types";
import { findModifier } from "../../syntax/facts";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import type { ConstructorDeclarationSyntax, DestructorDeclarationSyntax, TypeSyntax } from "../../syntax/nodes";
import { bindType } from "../lookup/types";
import { ScopeFlags } from "../scope";
import { isTaskLike, BUILDER_ATTRIBUTE } from "../statements/task-like";
import { checkAttributeLists } from "./attributes/attribute-usage";
import { checkExposure } from "./exposure";
import { checkBody, checkInheritanceModifiers, checkMemberModifiers, checkModifiers, checkPlacement } from "./modifiers";
import { checkOperator } from "./operators";
import { ENUMERATOR_CANCELLATION } from "./attributes/parameter-attributes";
import { checkDeclaredParameters } from "./parameters";
import { checkTypeParameterCycles, checkTypeParameters } from "./type-parameters";
import { checkMemberVariance } from "./variance";

export function checkMethod(method: SourceMethod, sink: Sink): void {
  const { syntax, location } = method;
  checkMemberModifiers(method, sink);
  checkAttributeLists(syntax.attributeLists, method, method.outerScope, sink);
  checkSignature(method, sink);
  checkMethodExposure(method, sink);
  checkMemberVariance(method, method.returnTypeSyntax, sink);
  if (syntax.kind === SyntaxKind.ConstructorDeclaration) checkConstructor(method, syntax, sink);
  else if (syntax.kind === SyntaxKind.DestructorDeclaration) checkDestructor(method, syntax, sink);
  else if (syntax.kind === SyntaxKind.MethodDeclaration) checkOrdinaryMethod(method, sink);
  else checkOperator(method, sink);
  const modifiersHold = syntax.kind === SyntaxKind.ConstructorDeclaration || checkInheritanceModifiers(method, sink);
  if (modifiersHold || method.hasBody) checkBody(method, syntax, location, method.has(Flags.Partial), sink);
}

export function checkLocalFunctionDeclaration(method: SourceMethod, sink: Sink): void {
  if (sink === DISCARD) return;
  const { syntax, location } = method;
  checkModifiers(syntax, location, method.outerScope, allowedModifiers(syntax, undefined), sink);
  checkSignature(method, sink);
  checkBody(method, syntax, location, false, sink);
}

export function checkSignature(method: SourceMethod, sink: Sink): void {
  const scope = method.signatureScope.withFlags(ScopeFlags.Signature);
  const { returnTypeSyntax, type } = method;
  if (returnTypeSyntax) {
    bindType(returnTypeSyntax, scope, sink);
    if (isSpecialRestricted(type)) sink.report(Errors.RestrictedResult, returnTypeSyntax, type);
    checkStaticResult(method, method.location, sink);
    if (method.has(Flags.Async) && method.hasBody) checkAsync(method, returnTypeSyntax, sink);
  }
  checkDeclaredParameters(method.parameterList.parameters, method.parameters, scope, sink);
  checkTypeParameters(method, method, sink);
  checkTypeParameterCycles(method.typeParameters, sink);
}

export function checkStaticResult({ type, containingType }: MemberSymbol, site: Site, sink: Sink): void {
  if (type.isStatic) sink.report(containingType?.isInterface ? Errors.StaticClassResultInInterface : Errors.StaticClassResult, site, type);
}

/** The builder that a method names must make the very task that the method returns. */
function checkOwnBuilder(method: SourceMethod, sink: Sink): void {
  const { type, syntax } = method;
  const builder = method.findAttribute(BUILDER_ATTRIBUTE)?.arguments.at(0)?.value;
  if (!(builder instanceof NamedTypeSymbol) || builder.isError || type.kind !== SymbolKind.NamedType || type.containsError || type.isVoid)
    return;
  const site = ("body" in syntax && (syntax.body ?? syntax.expressionBody)) || method.location;
  if (builder.arity !== type.arity) return sink.report(Errors.BuilderArityDiffers, site, builder, type);
  const task = (type.arity > 0 ? construct(builder.definition, type.typeArguments) : builder).membersNamed("Task").at(0);
  if (task && !sameType(task.type, type)) sink.report(Errors.BuilderTaskDiffers, site, builder, task.type, type);
}

/** The attribute that names a builder is not inherited, so an unknown base does not matter. */
function mayHaveUnseenBuilder(type: TypeSymbol, method: SourceMethod): boolean {
  return type.hasUnknownParts || [...type.definition.attributes, ...method.attributes].some((attribute) => attribute.type.isError);
}

function checkAsync(method: SourceMethod, returnType: TypeSyntax, sink: Sink): void {
  const { type, location } = method;
  const isStream = type.special === SpecialType.IAsyncEnumerableT || type.special === SpecialType.IAsyncEnumeratorT;
  if (returnType.kind === SyntaxKind.RefType) sink.report(UnexpectedToken, returnType.refKeyword, "ref");
  else if (!type.isVoid && !type.isError && !isStream && !isTaskLike(type, method))
    sink.withDoubt(mayHaveUnseenBuilder(type, method)).report(Errors.AsyncReturnType, location, method.type);
  else if (!isStream) checkOwnBuilder(method, sink);
  if (method.has(Flags.VarArg)) sink.report(Errors.AsyncArgList, location);
  if (type.special !== SpecialType.IAsyncEnumerableT) return;
  const tokens = method.parameters.filter((parameter) => parameter.type.special === SpecialType.CancellationToken);
  const marked = tokens.filter((parameter) => parameter.findAttribute(ENUMERATOR_CANCELLATION));
  if (marked.length > 1) sink.report(CancellationTwice, location);
  else if (tokens.length > 0 && marked.length === 0) sink.report(CancellationUnmarked, location, method);
}

export function checkMethodExposure(method: SourceMethod, sink: Sink): void {
  const isDelegate = method.methodKind === MethodKind.DelegateInvoke;
  const isOperator = method.methodKind === MethodKind.UserDefinedOperator || method.methodKind === MethodKind.Conversion;
  const [result, parameter] = isDelegate
    ? [Errors.DelegateResultLessAccessible, Errors.DelegateParameterLessAccessible]
    : isOperator
      ? [Errors.OperatorResultLessAccessible, Errors.OperandLessAccessible]
      : [Errors.ReturnTypeLessAccessible, Errors.ParameterLessAccessible];
  const owner = isDelegate ? method.containingType! : method;
  checkExposure(method.type, owner, result, method.location, sink);
  for (const { type } of method.parameters) checkExposure(type, owner, parameter, method.location, sink);
}

function checkOrdinaryMethod(method: SourceMethod, sink: Sink): void {
  const { location, parameters } = method;
  checkPlacement(method, location, sink);
  if (method.has(Flags.Extension) && parameters.length > 0) checkExtensionMethod(method, sink);
  if (method.name === "Finalize" && parameters.length === 0 && method.arity === 0 && method.type.isVoid)
    sink.report(Errors.FinalizeMethod, location);
  checkArgListOwner(method, sink);
}

function checkArgListOwner(method: SourceMethod, sink: Sink): void {
  if (!method.has(Flags.VarArg)) return;
  if (method.arity > 0 || method.containingType!.isOpen || method.parameters.at(-1)?.isParams)
    sink.report(Errors.ArgListInGeneric, method.location);
}

function checkExtensionMethod(method: SourceMethod, sink: Sink): void {
  const { location } = method;
  const { type, refKind, syntax } = method.parameters[0];
  const owner = method.containingType as SourceType;
  const isInScript = owner.has(Flags.Script);
  if (type.isPointer || type.isDynamic) sink.report(Errors.BadReceiverType, syntax.type, type);
  else if (refKind === RefKind.Ref && !type.isValueType && !type.isError)
    sink.report(Errors.RefReceiverNotValueType, location, method.name);
  else if (refKind >= RefKind.In && !isConcreteValueType(type)) sink.report(Errors.InReceiverNotStruct, location, method.name);
  else if (owner.containingType) sink.report(Errors.ExtensionInNestedClass, location, owner.name);
  else if (!isInScript && (!owner.isStatic || owner.arity > 0))
    sink.report(Errors.ExtensionOutsideStaticClass, owner.partOf(method.syntax.parent!).location);
  else if (!method.isStatic) sink.report(Errors.ExtensionNotStatic, location);
}

export const isConcreteValueType = (type: TypeSymbol): boolean =>
  type.isError || (type.isValueType && type.kind !== SymbolKind.TypeParameter);

function checkConstructor(method: SourceMethod, syntax: ConstructorDeclarationSyntax, sink: Sink): void {
  const type = method.containingType as SourceType;
  const { identifier, initializer } = syntax;
  if (identifier.text !== type.name) return sink.report(ReturnTypeExpected, identifier);
  if (method.isStatic) {
    if (initializer) sink.report(Errors.StaticConstructorInitializer, initializer.thisOrBaseKeyword, type.name);
    if (writtenModifiers(syntax.modifiers) & Modifiers.Access) sink.report(Errors.StaticConstructorAccess, identifier, type.name);
    if (method.has(Flags.Partial)) sink.report(PartialMisplaced, findModifier(syntax.modifiers, SyntaxKind.PartialKeyword));
    if (syntax.parameterList.parameters.length > 0) sink.report(Errors.StaticConstructorParameters, identifier, type.name);
    return;
  }
  if (type.isInterface) sink.report(Errors.ConstructorInInterface, identifier);
  else if (type.isStatic) sink.report(Errors.ConstructorInStaticClass, identifier);
  else checkPlacement(method, identifier, sink);
  if (initializer && method.has(Flags.Extern)) sink.report(Errors.ExternConstructorInitializer, identifier, method);
  checkArgListOwner(method, sink);
  const callsDefault = initializer?.kind === SyntaxKind.ThisConstructorInitializer && initializer.argumentList.arguments.length === 0;
  if (callsDefault && type.isValueType && type.primaryConstructor && type.constructors.some((other) => other.has(Flags.Implicit))) {
    sink.report(Errors.RecordStructCallsDefault, initializer.thisOrBaseKeyword);
  }
  if (!type.isValueType || syntax.parameterList.parameters.length > 0) return;
  requireFeature(Feature.ParameterlessStructConstructors, identifier, sink);
  if (method.accessibility !== Accessibility.Public) sink.report(Errors.StructConstructorNotPublic, identifier);
}

function checkDestructor(method: SourceMethod, { identifier }: DestructorDeclarationSyntax, sink: Sink): void {
  const type = method.containingType!;
  if (identifier.text !== type.name) sink.report(Errors.DestructorName, identifier);
  if (type.isStatic) sink.report(Errors.DestructorInStaticClass, identifier);
  else if (type.typeKind !== TypeKind.Class) sink.report(Errors.DestructorOutsideClass, identifier);
}
