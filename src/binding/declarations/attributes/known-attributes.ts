/** The rules of the attributes that mean something to the compiler, other than those of parameters. */

import * as Errors from "../../../diagnostics/catalogue/attributes";
import type { Descriptor } from "../../../diagnostics/descriptor";
import type { Sink } from "../../../diagnostics/diagnostic";
import { isAccessibleWithin } from "../../../symbols/accessibility";
import type { AttributeArgument } from "../../../symbols/constant";
import { accessorsOf } from "../../../symbols/inheritance";
import { Flags, MethodKind, RefKind, SpecialType, SymbolKind, TypeKind } from "../../../symbols/kinds";
import { instanceStorageOf, isRestricted, isUnmanaged } from "../../../symbols/managed";
import type { MemberSymbol, MethodSymbol } from "../../../symbols/members";
import { CONSTRUCTOR_NAME, INDEXER_NAME, NamedTypeSymbol } from "../../../symbols/named-type";
import { isMember, parametersOf } from "../../../symbols/signatures";
import type { SourceAssembly } from "../../symbols/assembly";
import type { SourceAttribute } from "../../symbols/attribute";
import type { SourceEvent } from "../../symbols/members/event";
import { SourceMethod } from "../../symbols/members/method";
import { INDEXER_NAME_ATTRIBUTE } from "../../symbols/members/property";
import type { SourceType } from "../../symbols/type";
import { type CodeSymbol, NONE } from "../../../symbols/symbol";
import { TypeBase } from "../../../symbols/types";
import { isValidIdentifier } from "../../../syntax/characters";
import { Feature } from "../../../syntax/features";
import { SyntaxKind } from "../../../syntax/kind";
import { isSpan } from "../../conversions/standard";
import { OBSOLETE } from "../../lookup/uses";
import { checkAssemblyAttribute } from "./assembly-attributes";
import { Application } from "./attribute-application";
import { ATTRIBUTE_USAGE, Targets } from "./attribute-usage";
import { isAttributeClass } from "./attributes";
import { CONSTANT_ATTRIBUTES, checkConstantAttribute } from "./constant-attributes";
import { checkMarshalling } from "./marshalling";
import { checkParameterAttribute } from "./parameter-attributes";
import { initializerOf } from "../structs";
import { UnsafeNotEnabled } from "../../../diagnostics/catalogue/modifiers";

const COMPILER = "System.Runtime.CompilerServices";
const INTEROP = "System.Runtime.InteropServices";

export const CONDITIONAL = "System.Diagnostics.ConditionalAttribute";
export const UNSCOPED_REF = "System.Diagnostics.CodeAnalysis.UnscopedRefAttribute";
export const COM_IMPORT = `${INTEROP}.ComImportAttribute`;
export const STRUCT_LAYOUT = `${INTEROP}.StructLayoutAttribute`;
export const UNMANAGED_CALLERS_ONLY = `${INTEROP}.UnmanagedCallersOnlyAttribute`;
const FIELD_OFFSET = `${INTEROP}.FieldOffsetAttribute`;
const INLINE_ARRAY = `${COMPILER}.InlineArrayAttribute`;
const EXPLICIT_LAYOUT = 2n;

export const between =
  (low: bigint, high: bigint) =>
  (value: unknown): boolean =>
    typeof value === "bigint" && value >= low && value <= high;
const isIdentifier = (value: unknown): boolean => typeof value === "string" && (isValidIdentifier(value) || /^[a-z]+$/.test(value));
const isText = (value: unknown): boolean => typeof value === "string" && value !== "" && !value.includes("\0");
const MAX_INT = 0x7fffffffn;

export function checkKnownAttribute(attribute: SourceAttribute, owner: CodeSymbol, target: Targets, sink: Sink): void {
  const { fullName } = attribute.type;
  const application = new Application(attribute, sink);
  if (isSecurityAttribute(attribute.type) && attribute.constructorMethod) checkSecurityAttribute(application, target);
  if (!fullName.startsWith("System.")) return;
  const reserved = reservedAttributeError(fullName);
  if (reserved === Errors.WriteFixed) return application.report(owner.kind === SymbolKind.Property ? Errors.FixedOnProperty : reserved);
  if (reserved) return application.reportWhole(reserved, attribute.type);
  checkArguments(application, fullName);
  if (fullName === `${COMPILER}.SkipLocalsInitAttribute` && !(owner.assembly as SourceAssembly).env.allowsUnsafe)
    application.reportWhole(UnsafeNotEnabled);
  if (fullName === `${INTEROP}.MarshalAsAttribute`) checkMarshalling(application, target === Targets.Field);
  if (CONSTANT_ATTRIBUTES.includes(fullName)) checkConstantAttribute(application, owner);
  if (owner.kind === SymbolKind.Parameter && target === Targets.Parameter) checkParameterAttribute(application, owner);
  else if (owner.kind === SymbolKind.Method && target & (Targets.Method | Targets.Constructor)) checkOnMethod(application, fullName, owner);
  else if (owner.kind === SymbolKind.NamedType && target !== Targets.Constructor) checkOnType(application, fullName, owner);
  else if (owner.kind === SymbolKind.Assembly) checkAssemblyAttribute(application, owner as SourceAssembly);
  else if (owner.kind === SymbolKind.Event && target === Targets.Method && fullName === OBSOLETE && owner.adder)
    checkOnMethod(application, fullName, owner.adder);
  else if (isMember(owner)) checkOnDataMember(application, fullName, owner);
}

const isSecurityAttribute = (type: NamedTypeSymbol | undefined): boolean =>
  type !== undefined && (type.fullName === "System.Security.Permissions.SecurityAttribute" || isSecurityAttribute(type.baseType));

/** Of the values of `SecurityAction`, those from 8 to 10 are the requests of an assembly. */
function checkSecurityAttribute(application: Application, target: Targets): void {
  const action = application.attribute.arguments.at(0);
  const isForAssembly = between(8n, 10n)(action?.value);
  if (
    target &
    (Targets.Field | Targets.Property | Targets.Event | Targets.Parameter | Targets.ReturnValue | Targets.GenericParameter | Targets.Module)
  ) {
    application.report(Errors.SecurityAttributeMisplaced, application.name);
  } else if (action?.type?.name !== "SecurityAction") application.report(Errors.SecurityActionMissing);
  else if (!between(1n, 10n)(action.value)) application.reportArgument(0, Errors.SecurityActionInvalid);
  else if (isForAssembly !== (target === Targets.Assembly)) {
    application.reportArgument(0, isForAssembly ? Errors.SecurityActionOnlyForAssembly : Errors.SecurityActionNotForAssembly);
  }
}

/** Attributes that stand for syntax, and that only the compiler may write. */
function reservedAttributeError(fullName: string): Descriptor | undefined {
  if (fullName === "System.ParamArrayAttribute") return Errors.WriteParams;
  switch (fullName.startsWith(COMPILER) ? fullName.slice(COMPILER.length + 1, -"Attribute".length) : "") {
    case "Extension":
      return Errors.WriteThis;
    case "ParamCollection":
      return Errors.WriteParams;
    case "Dynamic":
      return Errors.WriteDynamic;
    case "TupleElementNames":
      return Errors.WriteTupleNames;
    case "RequiredMember":
      return Errors.WriteRequired;
    case "FixedBuffer":
      return Errors.WriteFixed;
    case "ScopedRef":
      return Errors.WriteScoped;
    case "Nullable":
      return Errors.WriteNullable;
    case "IsReadOnly":
    case "IsUnmanaged":
    case "IsByRefLike":
    case "RequiresLocation":
    case "NullableContext":
    case "NullablePublicOnly":
    case "RefSafetyRules":
    case "ExtensionMarker":
    case "CompilerFeatureRequired":
      return Errors.KeptForCompiler;
    case "MetadataUpdateDeleted":
      return Errors.AppliedOnlyByCompiler;
    default:
      return undefined;
  }
}

function checkArguments(application: Application, fullName: string): void {
  switch (fullName) {
    case ATTRIBUTE_USAGE:
      return application.requireArgument(0, (value) => value !== 0n);
    case CONDITIONAL:
    case INDEXER_NAME_ATTRIBUTE:
      return application.requireArgument(0, isIdentifier, Errors.NotAnIdentifier);
    case "System.Diagnostics.CodeAnalysis.ExperimentalAttribute":
      return application.requireArgument(0, isIdentifier, Errors.ExperimentalId);
    case `${INTEROP}.GuidAttribute`:
      return application.requireArgument(
        0,
        (value) => typeof value === "string" && /^\s*[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\s*$/i.test(value),
      );
    case `${INTEROP}.DllImportAttribute`:
      application.requireNamed("EntryPoint", isText);
      return application.requireArgument(0, isText);
    case `${INTEROP}.ClassInterfaceAttribute`:
      return application.requireArgument(0, between(0n, 2n));
    case `${INTEROP}.InterfaceTypeAttribute`:
      return application.requireArgument(0, between(0n, 3n));
    case `${COMPILER}.MethodImplAttribute`:
      application.requireNamed("MethodCodeType", between(0n, 3n));
      return application.requireArgument(0, (value) => typeof value === "bigint" && (value & 3n) === 0n);
    case `${INTEROP}.DefaultCharSetAttribute`:
      return application.requireArgument(0, between(1n, 4n));
    case FIELD_OFFSET:
      return application.requireArgument(0, between(0n, MAX_INT));
    case INLINE_ARRAY:
      return application.requireArgument(0, between(1n, MAX_INT), Errors.InlineArrayLength);
    case STRUCT_LAYOUT:
      application.requireNamed("Pack", (value) => between(0n, 128n)(value) && ((value as bigint) & ((value as bigint) - 1n)) === 0n);
      application.requireNamed("Size", between(0n, MAX_INT));
      application.requireNamed("CharSet", between(1n, 4n));
      return application.requireArgument(0, (value) => value === 0n || between(2n, 3n)(value));
  }
}

function checkOnMethod(application: Application, fullName: string, method: MethodSymbol): void {
  const isGeneric = method.arity > 0 || (method.containingType?.isOpen ?? false);
  const isPlain = method.methodKind === MethodKind.Ordinary || method.methodKind === MethodKind.LocalFunction;
  switch (fullName) {
    case CONDITIONAL:
      return checkConditional(application, method, isPlain);
    case `${INTEROP}.DllImportAttribute`: {
      const isExtern = method.has(Flags.Extern) || (method instanceof SourceMethod && method.parts.some((part) => part.has(Flags.Extern)));
      if (!isExtern || (!method.isStatic && !method.isExtensionBlockMember)) return application.report(Errors.DllImportNotStaticExtern);
      return isGeneric ? application.report(Errors.DllImportInGeneric) : undefined;
    }
    case `${COMPILER}.ModuleInitializerAttribute`:
      application.requireFeature(Feature.ModuleInitializers);
      return checkModuleInitializer(application, method, isGeneric);
    case UNMANAGED_CALLERS_ONLY:
      if (!isPlain || !method.isStatic || method.has(Flags.Abstract | Flags.Virtual))
        return application.report(Errors.UnmanagedCallersNotStatic);
      return isGeneric ? application.report(Errors.UnmanagedCallersGeneric) : checkUnmanagedSignature(application, method);
    case `${COMPILER}.MethodImplAttribute`: {
      const SYNCHRONIZED = 32n;
      const ASYNC = 0x2000n;
      const options = application.argument(0);
      if (typeof options !== "bigint") return;
      if (method.has(Flags.Async) && options & SYNCHRONIZED) application.reportAt(method.locations[0], Errors.SynchronizedAsync);
      if (options & ASYNC) application.reportWhole(Errors.WriteAsync);
      return;
    }
    case "System.Security.SecurityCriticalAttribute":
    case "System.Security.SecuritySafeCriticalAttribute":
      return method.has(Flags.Async) ? application.reportWhole(Errors.SecurityCriticalAsync, application.name) : undefined;
    case "System.CLSCompliantAttribute":
      return method.associated && !namesTarget(application) ? application.report(Errors.WrongOnAccessor, application.name) : undefined;
    case OBSOLETE:
      if (method.associated?.kind === SymbolKind.Event) application.report(Errors.ObsoleteEventAccessor);
      else if (method.associated) application.requireFeature(Feature.ObsoleteOnAccessors);
      return;
    default:
      checkOnDataMember(application, fullName, method);
  }
}

function namesTarget({ attribute: { syntax } }: Application): boolean {
  return syntax.parent?.kind === SyntaxKind.AttributeList && syntax.parent.target !== undefined;
}

function checkConditional(application: Application, method: MethodSymbol, isPlain: boolean): void {
  if (method.containingType?.isInterface && method.methodKind === MethodKind.Ordinary)
    application.reportWhole(Errors.ConditionalOnInterfaceMember);
  else if (method.has(Flags.Override)) application.reportWhole(Errors.ConditionalOnOverride, method);
  else if (method.associated) application.report(Errors.WrongOnAccessor, application.name);
  else if (!isPlain) application.reportWhole(Errors.ConditionalOnSpecialMethod, method);
  else if (!method.type.isVoid) application.reportWhole(Errors.ConditionalWithResult, method);
  else if (method.parameters.some(({ refKind }) => refKind === RefKind.Out)) application.reportWhole(Errors.ConditionalWithOut, method);
  else if (method.methodKind === MethodKind.LocalFunction && !method.isStatic)
    application.reportWhole(Errors.ConditionalOnLocalFunction, method);
}

function checkModuleInitializer(application: Application, method: MethodSymbol, isGeneric: boolean): void {
  if (method.methodKind !== MethodKind.Ordinary || method.isExtensionBlockMember) return application.report(Errors.ModuleInitializerKind);
  if (!isAccessibleWithin(method, undefined, method.assembly!)) application.report(Errors.ModuleInitializerAccess, method.name);
  const isCallable = method.isStatic && method.parameters.length === 0 && method.type.isVoid && !method.has(Flags.Abstract | Flags.Virtual);
  if (!isCallable) application.report(Errors.ModuleInitializerSignature, method.name);
  if (isGeneric) application.report(Errors.ModuleInitializerGeneric, method.name);
  if (method.findAttribute(UNMANAGED_CALLERS_ONLY)) application.report(Errors.UnmanagedCallersModuleInitializer);
}

function checkUnmanagedSignature(application: Application, method: MethodSymbol): void {
  const conventions = application.attribute.namedArguments.get("CallConvs")?.value;
  for (const { value } of Array.isArray(conventions) ? (conventions as readonly AttributeArgument[]) : NONE) {
    if (value !== undefined && !(value instanceof NamedTypeSymbol && value.fullName.startsWith(`${COMPILER}.CallConv`)))
      application.reportWhole(Errors.UnmanagedCallersConvention, value instanceof TypeBase ? value : "null");
  }
  for (const part of [method, ...method.parameters]) {
    const site = part instanceof SourceMethod ? part.returnTypeSyntax : part.declarations.at(0);
    if (part.refKind !== RefKind.None) application.reportAt(site, Errors.UnmanagedCallersByRef);
    else if (!part.type.isVoid && !isUnmanaged(part.type)) application.reportAt(site, Errors.UnmanagedCallersManagedType, part.type);
  }
}

/** Also the rules that methods share with properties. */
function checkOnDataMember(application: Application, fullName: string, member: MemberSymbol): void {
  const type = member.containingType;
  const kind = member.kind === SymbolKind.Method ? member.methodKind : undefined;
  switch (fullName) {
    case "System.Diagnostics.CodeAnalysis.MemberNotNullAttribute":
    case "System.Diagnostics.CodeAnalysis.MemberNotNullWhenAttribute":
      return application.requireFeature(Feature.MemberNotNull);
    case INDEXER_NAME_ATTRIBUTE:
      return member.name === INDEXER_NAME ? undefined : application.report(Errors.IndexerNameMisplaced);
    case FIELD_OFFSET:
      if (member.isStatic) return application.report(Errors.FieldOffsetOnStatic);
      return hasExplicitLayout(type!) ? undefined : application.report(Errors.FieldOffsetWithoutLayout);
    case UNSCOPED_REF: {
      const isFit =
        !member.isStatic &&
        (type?.isValueType || type?.isInterface) &&
        kind !== MethodKind.Constructor &&
        kind !== MethodKind.LocalFunction &&
        kind !== MethodKind.AnonymousFunction;
      const isInit = member.has(Flags.InitOnly) || (member.kind === SymbolKind.Property && member.setter?.has(Flags.InitOnly));
      return isFit && !isInit ? undefined : application.reportWhole(Errors.UnscopedRefOnMember);
    }
    case `${COMPILER}.OverloadResolutionPriorityAttribute`: {
      application.requireFeature(Feature.OverloadResolutionPriority);
      const isOverloaded = kind === MethodKind.Ordinary || kind === MethodKind.Constructor || kind === MethodKind.UserDefinedOperator;
      if (member.has(Flags.Override)) return application.reportWhole(Errors.PriorityOnOverride);
      if (!isOverloaded && member.name !== INDEXER_NAME && !(member.isExtensionBlockMember && member.kind === SymbolKind.Property))
        application.reportWhole(Errors.PriorityMisplaced);
    }
  }
}

function checkOnType(application: Application, fullName: string, type: NamedTypeSymbol): void {
  switch (fullName) {
    case ATTRIBUTE_USAGE:
      return isAttributeClass(type) ? undefined : application.report(Errors.UsageOnOtherClass, application.name);
    case CONDITIONAL:
      return isAttributeClass(type) ? undefined : application.reportWhole(Errors.ConditionalOnOtherClass, application.name);
    case `${COMPILER}.RequiredAttributeAttribute`:
      return application.report(Errors.RequiredAttributeOnType);
    case `${INTEROP}.CoClassAttribute`:
      return type.findAttribute(COM_IMPORT) ? undefined : application.reportWhole(Errors.CoClassWithoutComImport, type);
    case COM_IMPORT:
      return type.findAttribute(`${INTEROP}.GuidAttribute`) ? undefined : application.report(Errors.ComImportWithoutGuid);
    case "System.Reflection.DefaultMemberAttribute":
      return type.membersNamed(INDEXER_NAME).length === 0 ? undefined : application.report(Errors.DefaultMemberWithIndexer);
    case `${COMPILER}.CollectionBuilderAttribute`: {
      const builder = application.argument(0);
      const isFit =
        builder instanceof NamedTypeSymbol &&
        (builder.isError ||
          ((builder.typeKind === TypeKind.Class || builder.typeKind === TypeKind.Struct) && !builder.isOpen && !builder.typeMap));
      if (!isFit && builder !== undefined) application.report(Errors.CollectionBuilderType);
      if (application.argument(1) === null || application.argument(1) === "") application.report(Errors.CollectionBuilderName);
    }
  }
}

const hasExplicitLayout = (type: NamedTypeSymbol): boolean => type.findAttribute(STRUCT_LAYOUT)?.arguments.at(0)?.value === EXPLICIT_LAYOUT;

/** What the attributes of a type demand of its members. */
export function checkTypeAttributeRules(type: SourceType, sink: Sink): void {
  if (type.attributes.length === 0) return;
  if (hasExplicitLayout(type)) {
    for (const held of instanceStorageOf(type)) {
      const isPlaced =
        held.kind === SymbolKind.Event
          ? (held as SourceEvent).attributeLists.some((list) => list.target)
          : held.findAttribute(FIELD_OFFSET);
      if (!isPlaced)
        sink.report(Errors.FieldOffsetMissing, held.locations[0], held.kind === SymbolKind.Field ? (held.associated ?? held) : held);
    }
  }
  if (
    type.findAttribute("System.Security.SecurityCriticalAttribute") ??
    type.findAttribute("System.Security.SecuritySafeCriticalAttribute")
  ) {
    for (const member of type.memberTable.written)
      if (member.has(Flags.Async)) sink.report(Errors.AsyncInSecurityCriticalType, member.location);
  }
  if (type.findAttribute(INLINE_ARRAY) && type.typeKind === TypeKind.Struct) checkInlineArray(type, sink);
  if (type.findAttribute(COM_IMPORT) && type.typeKind === TypeKind.Class) checkComImportClass(type, sink);
}

function checkInlineArray(type: SourceType, sink: Sink): void {
  const storage = instanceStorageOf(type);
  if (hasExplicitLayout(type)) sink.report(Errors.InlineArrayLayout, type.location);
  if (type.has(Flags.Record)) sink.report(Errors.InlineArrayRecord, type.findAttribute(INLINE_ARRAY)!.syntax.name);
  if (storage.length !== 1) sink.report(Errors.InlineArrayFields, type.location);
  else if (storage[0].has(Flags.Required | Flags.ReadOnly | Flags.Volatile | Flags.FixedBuffer))
    sink.report(Errors.InlineArrayElement, storage[0].locations[0]);
  else if (storage[0].refKind !== RefKind.None || storage[0].type.isPointer || isRestricted(storage[0].type) || type.has(Flags.RefLike)) {
    sink.report(Errors.InlineArrayUnsupported, storage[0].locations[0]);
  }
  for (const member of type.memberTable.written) {
    const inputs = parametersOf(member).map((parameter) => parameter.type.special);
    const isPosition = (special: SpecialType): boolean =>
      special === SpecialType.Int32 || special === SpecialType.Index || special === SpecialType.Range;
    if (member.name === INDEXER_NAME && inputs.length === 1 && isPosition(inputs[0]))
      sink.report(Errors.InlineArrayIndexerUnused, member.location);
    else if (member.name === "Slice" && inputs.length === 2 && inputs.every((special) => special === SpecialType.Int32))
      sink.report(Errors.InlineArraySliceUnused, member.location);
    else if (member.kind === SymbolKind.Method && member.methodKind === MethodKind.Conversion && isSpan(member.type))
      sink.report(Errors.InlineArrayConversionUnused, member.location);
  }
}

function checkComImportClass(type: SourceType, sink: Sink): void {
  if (type.baseType?.special !== SpecialType.Object) sink.report(Errors.ComImportWithBase, type.location, type);
  for (const member of type.memberTable.written) {
    if (member.name === CONSTRUCTOR_NAME) sink.report(Errors.ComImportWithConstructor, member.location);
    else if (initializerOf(member) && !member.has(Flags.Const)) sink.report(Errors.ComImportWithInitializer, initializerOf(member), type);
    else if (member.kind !== SymbolKind.Field && !member.has(Flags.Extern | Flags.Abstract)) {
      for (const method of member.kind === SymbolKind.Method ? [member] : accessorsOf(member))
        sink.report(Errors.ComImportWithCode, method.locations[0], method, type);
    }
  }
}
