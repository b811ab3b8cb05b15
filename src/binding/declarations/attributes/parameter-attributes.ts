/** The rules of the attributes that the compiler knows on parameters: caller information, marshalling, defaults and handlers. */

import * as Errors from "../../../diagnostics/catalogue/attributes";
import type { Descriptor } from "../../../diagnostics/descriptor";
import { compilerAttribute } from "../../../metadata/attribute-index";
import type { AttributeArgument } from "../../../symbols/constant";
import { Flags, MethodKind, RefKind, SpecialType, SymbolKind, TypeKind } from "../../../symbols/kinds";
import type { ParameterSymbol } from "../../../symbols/members";
import { CONSTRUCTOR_NAME } from "../../../symbols/named-type";
import { parametersOf } from "../../../symbols/signatures";
import { SourceMethod } from "../../symbols/members/method";
import { DEFAULT_PARAMETER_VALUE, OPTIONAL } from "../../symbols/members/parameter";
import { SyntaxKind } from "../../../syntax/kind";
import type { ParameterSyntax } from "../../../syntax/nodes";
import { classifyImplicitTypes } from "../../conversions/classify";
import { isHandlerType } from "../../expressions/interpolation";
import type { Application } from "./attribute-application";
import { UNSCOPED_REF } from "./known-attributes";
import { isNeverOmitted } from "../parameters";

export const ENUMERATOR_CANCELLATION = "System.Runtime.CompilerServices.EnumeratorCancellationAttribute";

interface CallerAttribute {
  readonly name: string;
  readonly wrongType: Descriptor;
  readonly noDefault: Descriptor;
  readonly unused: Descriptor;
  /** One for each attribute that comes before it in this table, and so wins over it. */
  readonly yields: readonly Descriptor[];
}

const CALLER_ATTRIBUTES: readonly CallerAttribute[] = [
  {
    name: "CallerLineNumber",
    wrongType: Errors.LineNumberType,
    noDefault: Errors.LineNumberWithoutDefault,
    unused: Errors.LineNumberUnused,
    yields: [],
  },
  {
    name: "CallerFilePath",
    wrongType: Errors.FilePathType,
    noDefault: Errors.FilePathWithoutDefault,
    unused: Errors.FilePathUnused,
    yields: [Errors.FilePathYieldsToLineNumber],
  },
  {
    name: "CallerMemberName",
    wrongType: Errors.MemberNameType,
    noDefault: Errors.MemberNameWithoutDefault,
    unused: Errors.MemberNameUnused,
    yields: [Errors.MemberNameYieldsToLineNumber, Errors.MemberNameYieldsToFilePath],
  },
  {
    name: "CallerArgumentExpression",
    wrongType: Errors.ArgumentExpressionType,
    noDefault: Errors.ArgumentExpressionWithoutDefault,
    unused: Errors.ArgumentExpressionUnused,
    yields: [
      Errors.ArgumentExpressionYieldsToLineNumber,
      Errors.ArgumentExpressionYieldsToFilePath,
      Errors.ArgumentExpressionYieldsToMemberName,
    ],
  },
];

export function checkParameterAttribute(application: Application, parameter: ParameterSymbol): void {
  const { fullName } = application.attribute.type;
  const syntax = parameter.declarations.at(0);
  if (syntax?.kind !== SyntaxKind.Parameter) return;
  const caller = CALLER_ATTRIBUTES.find(({ name }) => compilerAttribute(name) === fullName);
  if (caller) return checkCallerAttribute(application, caller, parameter, syntax);
  switch (fullName) {
    case "System.Runtime.InteropServices.InAttribute":
      return parameter.refKind === RefKind.Out ? application.reportAt(syntax.identifier, Errors.InOnOutParameter) : undefined;
    case "System.Runtime.InteropServices.OutAttribute":
      return checkOutAttribute(application, parameter, syntax);
    case OPTIONAL:
    case DEFAULT_PARAMETER_VALUE:
      if (syntax.default) return application.report(Errors.DefaultGivenTwice);
      return fullName === OPTIONAL ? undefined : checkDefaultParameterValue(application, parameter);
    case UNSCOPED_REF:
      if (parameter.has(Flags.Scoped)) return application.report(Errors.UnscopedRefWithScoped);
      return parameter.refKind === RefKind.None && !(parameter.isParams && parameter.type.mayBeRefLike)
        ? application.report(Errors.UnscopedRefOnParameter)
        : undefined;
    case ENUMERATOR_CANCELLATION:
      return checkEnumeratorCancellation(application, parameter);
    case compilerAttribute("InterpolatedStringHandlerArgument"):
      return checkHandlerArguments(application, parameter);
  }
}

function checkCallerAttribute(
  application: Application,
  caller: CallerAttribute,
  parameter: ParameterSymbol,
  syntax: ParameterSyntax,
): void {
  const { type, name } = parameter;
  const supplied = caller.yields.length === 0 ? type.core.int : type.core.string;
  const conversion = classifyImplicitTypes(supplied, type);
  const isOutranked = (_: Descriptor, index: number): boolean =>
    parameter.findAttribute(compilerAttribute(CALLER_ATTRIBUTES[index].name)) !== undefined;
  const outranked = caller.yields.findIndex(isOutranked);
  const isWideEnough =
    supplied === type.core.int && (type.stripped.special === SpecialType.UInt32 || type.stripped.special === SpecialType.UInt64);
  if (isNeverOmitted(parameter, syntax.parent!.parent!)) application.report(caller.unused, name);
  else if ((!conversion.exists || conversion.isUserDefined) && !isWideEnough && !type.containsError)
    application.report(caller.wrongType, type);
  else if (!syntax.default && !parameter.findAttribute(OPTIONAL) && !parameter.isOptional) application.report(caller.noDefault);
  else if (outranked >= 0) application.report(caller.yields[outranked], name, CALLER_ATTRIBUTES[outranked].name);
  else if (caller.name === "CallerArgumentExpression") {
    const target = application.argument(0);
    if (target === name) application.report(Errors.ArgumentExpressionOfItself, name);
    else if (target !== undefined && !siblingsOf(parameter).some((other) => other.name === target))
      application.report(Errors.ArgumentExpressionOfNothing, name);
  }
}

/** The parameters of its member, after the receiver of an extension block. */
function siblingsOf({ container }: ParameterSymbol): readonly ParameterSymbol[] {
  const receiver = container.isStatic ? undefined : container.containingType?.extensionParameter;
  return receiver ? [receiver, ...parametersOf(container)] : parametersOf(container);
}

function checkOutAttribute(application: Application, parameter: ParameterSymbol, { identifier }: ParameterSyntax): void {
  if (parameter.refKind === RefKind.In) application.reportAt(identifier, Errors.OutOnInParameter);
  else if (parameter.refKind === RefKind.RefReadOnly) application.reportAt(identifier, Errors.OutOnRefReadOnlyParameter);
  else if (parameter.refKind === RefKind.Ref && !parameter.findAttribute("System.Runtime.InteropServices.InAttribute"))
    application.reportAt(identifier, Errors.OutOnRefParameter);
}

function checkDefaultParameterValue(application: Application, { type }: ParameterSymbol): void {
  const given = application.attribute.arguments.at(0);
  if (given?.value === undefined || type.containsError) return;
  if (given.value !== null && typeof given.value === "object") return application.report(Errors.DefaultValueUnsupported, given.type ?? "");
  const conversion = given.value === null || !given.type ? undefined : classifyImplicitTypes(given.type, type);
  if (conversion ? !conversion.exists || conversion.isUserDefined : !type.isReferenceType && !type.nullableUnderlying)
    application.report(Errors.DefaultValueType);
}

function checkEnumeratorCancellation(application: Application, { type, container }: ParameterSymbol): void {
  const isAsync =
    container.has(Flags.Async) || (container instanceof SourceMethod && container.parts.some((part) => part.has(Flags.Async)));
  const isStream = container.kind === SymbolKind.Method && container.type.special === SpecialType.IAsyncEnumerableT;
  if (!isAsync || !isStream || type.special !== SpecialType.CancellationToken) application.report(Errors.CancellationUnused);
}

function checkHandlerArguments(application: Application, parameter: ParameterSymbol): void {
  const { container, type } = parameter;
  if (!isHandlerType(type)) return type.isError ? undefined : application.reportWhole(Errors.HandlerArgumentsOnOtherType, type);
  if (container.kind === SymbolKind.NamedType) return application.reportWhole(Errors.HandlerArgumentOnReceiver);
  if (container.kind === SymbolKind.Method && container.methodKind === MethodKind.AnonymousFunction)
    application.reportWhole(Errors.HandlerArgumentOnLambda);
  const receiverName = container.containingType?.extensionParameter?.name;
  const given = application.argument(0);
  const names = Array.isArray(given) ? (given as readonly AttributeArgument[]).map(({ value }) => value) : [given];
  const siblings = siblingsOf(parameter);
  for (const name of names) {
    const index = siblings.findIndex((other) => other.name === name);
    const hasInstance =
      !container.isStatic &&
      container.name !== CONSTRUCTOR_NAME &&
      container.containingType?.typeKind !== TypeKind.Delegate &&
      receiverName === undefined;
    if (name === null) application.reportWhole(Errors.HandlerArgumentNull);
    else if (typeof name !== "string" || (name === "" && hasInstance)) continue;
    else if (name === "" || (name === receiverName && container.isStatic))
      application.reportWhole(Errors.HandlerArgumentWithoutInstance, container);
    else if (index < 0) application.reportWhole(Errors.HandlerArgumentUnknown, name, container);
    else if (siblings[index] === parameter) application.reportWhole(Errors.HandlerArgumentItself);
    else if (index > siblings.indexOf(parameter)) application.reportWhole(Errors.HandlerArgumentLater, name);
  }
}
