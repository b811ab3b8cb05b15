/** What the SDK's generators add to partial types: the other halves of partial members, JSON contexts and options validators. */

import { hasModifier, isName, rightmostName } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type * as Syntax from "../../syntax/nodes";
import { textOf } from "../../syntax/tree";
import { GETTER, NO_BODY } from "../declaration-writer";
import type { Generator } from "../generator";
import * as Parts from "../partial-types";
import { jsonContextOf } from "./json-context";

/** They stand on a partial method or property, and the generator gives it a body. */
const IMPLEMENTED = ["GeneratedRegex", "LoggerMessage", "LibraryImport", "JSImport"];

export const sdkGenerator: Generator = {
  replaces:
    /\/(?:System\.Text\.(?:Json\.SourceGeneration|RegularExpressions\.Generator)|Microsoft\.(?:Extensions\.(?:Logging\.Generators|Options\.SourceGeneration)|Gen\.Logging|Interop\.(?:LibraryImport|JavaScript\.JSImport)Generator))\//,
  reads: Parts.mentionsAttribute(...IMPLEMENTED, "JsonSerializable", "OptionsValidator"),
  generate: (inputs, { parseOptions }) => inputs.map((document) => derive(document, parseOptions)),
};

const derive = Parts.completingTypes("sdk", (type) => {
  const texts = type.members.flatMap((member) => implementationOf(member, type) ?? []);
  const implementations = texts.map((text): Parts.Addition => ({ write: (code) => code.write(`${text}\n`) }));
  return [...implementations, ...jsonContextOf(type), ...validatorsOf(type)];
});

function implementationOf(member: Syntax.MemberDeclarationSyntax, type: Syntax.TypeDeclarationSyntax): string | undefined {
  if (member.kind !== SyntaxKind.MethodDeclaration && member.kind !== SyntaxKind.PropertyDeclaration) return undefined;
  const isAskedFor = Parts.isPartial(member) && Parts.attributesNamed(member, ...IMPLEMENTED).length > 0;
  if (!isAskedFor || member.identifier.isMissing || member.expressionBody) return undefined;
  const modifiers = Parts.modifiersOf(member.modifiers);
  if (member.kind === SyntaxKind.PropertyDeclaration) return `${modifiers}${textOf(member.type)} ${textOf(member.identifier)} ${GETTER}`;
  if (member.body) return undefined;
  // Attributes and default values belong to one half only.
  const parameters = member.parameterList.parameters.map(
    (each) => `${Parts.modifiersOf(each.modifiers)}${each.type ? textOf(each.type) : ""} ${textOf(each.identifier)}`,
  );
  const name = `${textOf(member.identifier)}${Parts.typeParametersOf(member.typeParameterList)}`;
  const constraints = member.constraintClauses.map(textOf).join(" ");
  const reads = hasModifier(member.modifiers, SyntaxKind.StaticKeyword) ? [] : loggersOf(type).map((logger) => `_ = ${logger}; `);
  return `${modifiers}${textOf(member.returnType)} ${name}(${parameters.join(", ")}) ${constraints} { ${reads.join("")}throw null; }`;
}

const simpleNameOf = (type: Syntax.TypeSyntax | undefined) => (type && isName(type) ? rightmostName(type) : undefined);

/** An instance method logs to a field, or else to a parameter of the primary constructor, which is thus in use. */
function loggersOf({ members, parameterList }: Syntax.TypeDeclarationSyntax): string[] {
  const isLogger = ({ type }: { readonly type: Syntax.TypeSyntax | undefined }) => simpleNameOf(type)?.identifier.text === "ILogger";
  const fields = members.flatMap((member) =>
    member.kind === SyntaxKind.FieldDeclaration && isLogger(member.declaration) ? member.declaration.variables : [],
  );
  const loggers = fields.length > 0 ? fields : (parameterList?.parameters.filter(isLogger) ?? []);
  return loggers.map(({ identifier }) => textOf(identifier));
}

function validatorsOf(type: Syntax.TypeDeclarationSyntax): Parts.Addition[] {
  const attribute = Parts.attributesNamed(type, "OptionsValidator").at(0);
  if (!attribute) return [];
  return (type.baseList?.types ?? []).flatMap((base): Parts.Addition[] => {
    const name = simpleNameOf(base.type);
    if (name?.kind !== SyntaxKind.GenericName || name.identifier.text !== "IValidateOptions") return [];
    const parameters = `string? name, ${name.typeArgumentList.arguments.map(textOf).join()} options`;
    const method = `public global::Microsoft.Extensions.Options.ValidateOptionsResult Validate(${parameters}) ${NO_BODY}\n`;
    return [{ write: (code) => code.accompanying(attribute, method) }];
  });
}
