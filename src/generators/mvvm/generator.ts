/** What CommunityToolkit.Mvvm makes of `[ObservableProperty]` and `[RelayCommand]`. */

import { isName, rightmostName } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type * as Syntax from "../../syntax/nodes";
import { textOf } from "../../syntax/tree";
import type { Spelling } from "../../text/span-map";
import { GETTER, type Word } from "../declaration-writer";
import { type Generator, hasAssembly } from "../generator";
import * as Parts from "../partial-types";
import { affixed, capitalized, uncapitalized, VERBATIM } from "../spellings";
import { inheritedMembersOf } from "./inherited-members";

const INPUT = "global::CommunityToolkit.Mvvm.Input";

export const mvvmGenerator: Generator = {
  replaces: /\/CommunityToolkit\.Mvvm\.SourceGenerators\//,
  reads: Parts.mentionsAttribute("ObservableProperty", "RelayCommand", "INotifyPropertyChanged", "ObservableObject", "ObservableRecipient"),
  generate: (inputs, project) =>
    project.hasGaps || hasAssembly(project, "CommunityToolkit.Mvvm") ? inputs.map((each) => derive(each, project.parseOptions)) : [],
};

const derive = Parts.completingTypes("mvvm", (type) => [...inheritedMembersOf(type), ...type.members.flatMap(additionsFor)]);

function additionsFor(member: Syntax.MemberDeclarationSyntax): Parts.Addition[] {
  if (member.kind === SyntaxKind.MethodDeclaration)
    return Parts.attributesNamed(member, "RelayCommand")
      .slice(0, 1)
      .map((attribute) => ({ write: (code) => writeCommand(code, member, attribute) }));
  if (!("attributeLists" in member) || Parts.attributesNamed(member, "ObservableProperty").length === 0) return [];
  if (member.kind === SyntaxKind.PropertyDeclaration && Parts.isPartial(member))
    return [{ write: (code) => implementProperty(code, member) }];
  if (member.kind !== SyntaxKind.FieldDeclaration) return [];
  const fields = member.declaration.variables.filter(({ identifier: { text } }) => !["", text].includes(propertyFor(text).derived(text)));
  return fields.map(({ identifier }) => ({ write: (code) => writeProperty(code, member, identifier) }));
}

/** `size`, `_size` and `m_size` all give `Size`. A rename keeps the field's style. */
function propertyFor(field: string): Spelling {
  const prefix = /^(?:m_|_*)/;
  const style = prefix.exec(field)![0];
  const keepsCapital = style !== "" && /^\p{Lu}/u.test(field.slice(style.length));
  return {
    derived: (written) => capitalized(VERBATIM.written(written).replace(prefix, "")),
    written: (derived) => VERBATIM.derived(style + (keepsCapital ? derived : uncapitalized(derived))),
  };
}

function writeProperty(code: Parts.PartWriter, declaration: Syntax.FieldDeclarationSyntax, field: Syntax.SyntaxToken): void {
  const { type } = declaration.declaration;
  const spelling = propertyFor(field.text);
  const storage = `this.${textOf(field)}`;
  const assures = type.kind === SyntaxKind.NullableType ? "" : `[global::System.Diagnostics.CodeAnalysis.MemberNotNull("${field.text}")] `;
  code.write(`/// <inheritdoc cref="${textOf(field)}"/>\n`);
  forwardAttributes(code, declaration);
  code.write(`public ${textOf(type)} `).word(Parts.wordOf(field), spelling);
  code.write(` { get => ${storage}; ${assures}set => ${storage} = value; }\n`);
  writeHooks(code, Parts.wordOf(field), spelling, textOf(type));
}

function implementProperty(code: Parts.PartWriter, { modifiers, type, identifier, accessorList }: Syntax.PropertyDeclarationSyntax): void {
  if (identifier.isMissing) return;
  code.write(`${Parts.modifiersOf(modifiers)}${textOf(type)} ${textOf(identifier)} {`);
  for (const accessor of accessorList?.accessors ?? []) {
    const body = accessor.kind === SyntaxKind.GetAccessorDeclaration ? "field" : "field = value";
    code.write(` ${Parts.modifiersOf(accessor.modifiers)}${accessor.keyword.text} => ${body};`);
  }
  writeHooks(code.write(" }\n"), Parts.wordOf(identifier), VERBATIM, textOf(type));
}

/** The old value may be null, if that is possible for its type. Syntax does not tell, so both `T` and `T?` must fit. */
function writeHooks(code: Parts.PartWriter, word: Word, property: Spelling, type: string): void {
  for (const suffix of ["Changing", "Changed"]) {
    const spelling = affixed("On", property, suffix);
    code.sibling("partial void ", word, spelling, `(${type} value);\n`);
    code.sibling("partial void ", word, spelling, `(\n#nullable disable\n${type} oldValue,\n#nullable enable\n${type} newValue);\n`);
  }
}

/** `[property: JsonIgnore]` on a field or a method is for the property. The compiler's warning about its target is taken back. */
function forwardAttributes(code: Parts.PartWriter, member: Syntax.FieldDeclarationSyntax | Syntax.MethodDeclarationSyntax): void {
  for (const { target, attributes } of member.attributeLists) {
    if (!target || !/^(?:property|field|get|set)$/.test(target.identifier.text)) continue;
    code.suppressions.push({ path: code.input.path, start: target.start, end: target.end, codes: ["CS0657", "CS0658"] });
    if (target.identifier.text !== "property") continue;
    for (const attribute of attributes) code.quietly(() => code.write("[").copy(code.input, attribute).write("]\n"));
  }
}

/** `OnSaveAsync` gives `Save`, if it returns a task. */
function commandFor(method: string, isAsync: boolean): Spelling {
  const affixes = (name: string) => [/^On(?=\P{Ll})/u.test(name) ? "On" : "", isAsync && /.Async$/.test(name) ? "Async" : ""];
  const [prefix, suffix] = affixes(method);
  return {
    derived(written) {
      const [before, after] = affixes(written);
      return written.slice(before.length, written.length - after.length);
    },
    written: (derived) => prefix + derived + suffix,
  };
}

const simpleNameOf = (type: Syntax.TypeSyntax | undefined): string => (type && isName(type) ? rightmostName(type).identifier.text : "");

function writeCommand(code: Parts.PartWriter, method: Syntax.MethodDeclarationSyntax, attribute: Syntax.AttributeSyntax): void {
  const { identifier, returnType, parameterList } = method;
  if (identifier.isMissing) return;
  const isAsync = textOf(returnType) !== "void";
  const argument = parameterList.parameters.find(({ type }) => !isAsync || simpleNameOf(type) !== "CancellationToken")?.type;
  const kind = `${isAsync ? "Async" : ""}RelayCommand${argument ? `<${textOf(argument)}>` : ""}`;
  const [word, stem] = [Parts.wordOf(identifier), commandFor(identifier.text, isAsync)];
  const command = affixed("", stem, "Command");
  const storage: Spelling = {
    derived: (written) => command.derived(written).replace(/^./, (first) => (/\p{Lu}/u.test(first) ? first.toLowerCase() : `_${first}`)),
    written: (derived) => command.written(capitalized(derived)),
  };
  code.write(`/// <inheritdoc cref="${textOf(identifier)}"/>\n`);
  forwardAttributes(code, method);
  // It calls the method, which is thus in use.
  code
    .write(`public ${INPUT}.I${kind} `)
    .word(word, command)
    .write(` => new ${INPUT}.${kind}(${textOf(identifier)});\n`);
  code.sibling(`private ${INPUT}.${kind}? `, word, storage, ";\n");
  if (Parts.namedArgument(attribute, "IncludeCancelCommand")?.kind === SyntaxKind.TrueLiteralExpression)
    code.sibling("public global::System.Windows.Input.ICommand ", word, affixed("", stem, "CancelCommand"), ` ${GETTER}\n`);
}
