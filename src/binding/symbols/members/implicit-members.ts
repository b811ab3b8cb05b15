/** The members that the compiler supplies: default constructors, the methods of a delegate, and more for records and extension blocks. */

import { SyntaxKind } from "../../../syntax/kind";
import { Accessibility, Flags, MethodKind, RefKind, SpecialType, TypeKind } from "../../../symbols/kinds";
import { CONSTRUCTOR_NAME } from "../../../symbols/named-type";
import { parametersOf } from "../../../symbols/signatures";
import { type ParameterShape, SynthesizedMethod } from "../../../symbols/synthesized";
import { addExtensionImplementations } from "./extension-implementation";
import type { MemberTable } from "./member-table";
import { SourceMethod } from "./method";
import { addRecordMembers, isCopyConstructor } from "./record-members";
import { declareScriptVariables } from "../scripts/script-variable";
import { declareTopLevelMethod } from "../top-level";
import type { SourceType } from "../type";
import { STRAY_MEMBERS_CLASS } from "../type-part";

export function addImplicitMembers(type: SourceType, table: MemberTable): void {
  if (type.typeKind === TypeKind.Delegate) return addDelegateMembers(type, table);
  if (needsDefaultConstructor(type, table)) {
    table.add(synthesizeConstructor(type, [], type.has(Flags.Abstract) ? Accessibility.Protected : Accessibility.Public));
  }
  if (type.has(Flags.Script)) for (const variable of type.parts.flatMap(declareScriptVariables)) table.add(variable);
  if (type.has(Flags.Record)) addRecordMembers(type, table);
  if (type.has(Flags.Extension)) addExtensionImplementations(type, table);
  for (const { syntax } of type.parts) {
    if (syntax.kind === SyntaxKind.CompilationUnit && type.name !== STRAY_MEMBERS_CLASS) table.add(declareTopLevelMethod(syntax, type));
  }
}

/** A struct always has one without parameters; a class, only when it has no other. */
function needsDefaultConstructor(type: SourceType, table: MemberTable): boolean {
  const constructors = table.named(CONSTRUCTOR_NAME);
  if (type.isValueType) return constructors.every((method) => parametersOf(method).length > 0);
  return (
    type.typeKind === TypeKind.Class &&
    !type.isStatic &&
    constructors.every((method) => type.has(Flags.Record) && isCopyConstructor(method) && !method.has(Flags.PrimaryConstructor))
  );
}

export function synthesizeConstructor(
  type: SourceType,
  parameters: readonly ParameterShape[],
  accessibility: Accessibility,
): SynthesizedMethod {
  const declaration = type.parts.find((part) => part.declaration)?.declaration;
  const origin = declaration && { declaration, location: type.location };
  return new SynthesizedMethod({
    name: CONSTRUCTOR_NAME,
    container: type,
    type: type.core.void,
    methodKind: MethodKind.Constructor,
    accessibility,
    parameters,
    origin,
  });
}

function addDelegateMembers(container: SourceType, table: MemberTable): void {
  const { syntax, bodyScope } = container.parts[0];
  if (syntax.kind !== SyntaxKind.DelegateDeclaration) return;
  const { core } = container;
  const invoke = new SourceMethod(syntax, container, bodyScope);
  const inputs = invoke.parameters.map(({ name, type, refKind }) => ({ name, type, refKind }));
  const outputs = inputs.filter(({ refKind }) => refKind !== RefKind.None);
  const result = { name: "result", type: core.named("System.IAsyncResult") };
  const state = { name: "object", type: core.object };
  const callback = { name: "callback", type: core.named("System.AsyncCallback") };
  const flags = Flags.Implicit | Flags.Virtual;
  table.add(synthesizeConstructor(container, [state, { name: "method", type: core.get(SpecialType.IntPtr) }], Accessibility.Public));
  table.add(invoke);
  table.add(new SynthesizedMethod({ name: "BeginInvoke", container, flags, type: result.type, parameters: [...inputs, callback, state] }));
  table.add(
    new SynthesizedMethod({
      name: "EndInvoke",
      container,
      flags,
      type: invoke.type,
      refKind: invoke.refKind,
      parameters: [...outputs, result],
    }),
  );
}
