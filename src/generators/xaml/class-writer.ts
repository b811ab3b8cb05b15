/** The part of a class that a build makes from XAML: its base, a field for each named element, and `InitializeComponent`. */

import { InvalidGeneratedName } from "../../diagnostics/catalogue/generators";
import { SymbolKind } from "../../symbols/kinds";
import { isSpelledAsName } from "../../syntax/characters";
import { type DeclarationWriter, GETTER, partOf, type Word } from "../declaration-writer";
import type { GeneratorDiagnostic } from "../generator";
import { globalName, identifier } from "../spellings";
import { attributeOf } from "../xml";
import type { CodeBehind } from "./code-behind";
import type { Element, Framework, TypeName } from "./markup";
import { basesAndSelf, type XamlType } from "./types";
import type { UseWriter } from "./uses";

/** All that the class depends on, beside its file and the types that this names. */
export interface ClassSettings {
  readonly codeBehind: CodeBehind | undefined;
  /** Of WPF's application definition. */
  readonly hasMain: boolean;
  /** The parameters of `InitializeComponent`. Undefined when Avalonia is told to make none. */
  readonly parameters: string | undefined;
  readonly fieldModifier: string;
  /** Avalonia can be told to make nothing. */
  readonly hasFields: boolean;
}

/** Their attribute `Name` does what `x:Name` does. */
const NAMED_BY_PROPERTY = /^(?:StyledElement|Framework(?:Content)?Element|Timeline|VisualState(?:Group)?|BeginStoryboard)$/;

const MODIFIERS = /^(?:public|private|protected|internal|protected internal)$/;

export class ClassWriter {
  readonly diagnostics: GeneratorDiagnostic[] = [];
  private readonly fields = new Set<string>();

  constructor(
    private readonly code: DeclarationWriter,
    private readonly framework: Framework,
    private readonly settings: ClassSettings,
    private readonly find: (name: TypeName) => XamlType,
  ) {}

  write(name: Word, elements: readonly Element[], uses: UseWriter): void {
    const { code, framework, settings } = this;
    const [root] = elements;
    const isInternal = /^(?:internal|notpublic)$/i.test(root.directive("ClassModifier")?.value ?? "");
    const isAccessLeft = framework === "avalonia" || settings.codeBehind?.hasAccessModifier;
    code.write(`${isAccessLeft ? "" : isInternal ? "internal " : "public "}partial class `).word(name);
    code.write(`${this.basesOf(root)} {\n`);
    if (settings.hasFields) for (const element of elements) if (!element.isInTemplate && !element.isProperty) this.writeField(element);
    if (settings.parameters !== undefined)
      code.accompanying(name, `${framework === "maui" ? "private" : "public"} void InitializeComponent(${settings.parameters}) { }\n`);
    if (settings.hasMain) code.accompanying(name, "public static void Main() { }\n");
    // No name finds an explicit implementation, so completion does not offer this one.
    code.write("void IMarkup.Connect() {\n");
    for (const element of elements) this.writeHandlers(element);
    code.quietly(() => elements.forEach((element) => uses.writeElementNames(element, this.fields)));
    code.write("} }\n");
  }

  private basesOf(root: Element): string {
    const { framework, settings } = this;
    const isFound = this.find(root.type).namespace !== undefined;
    if (framework === "avalonia" || (!isFound && settings.codeBehind?.hasBases)) return "";
    return ` : ${this.typeOf(root)}`;
  }

  private writeField(element: Element): void {
    const { code, framework, settings } = this;
    const { symbol } = this.find(element.type);
    const takesName = framework !== "maui" && (!symbol || basesAndSelf(symbol).some(({ name }) => NAMED_BY_PROPERTY.test(name)));
    const directive = element.directive("Name");
    const name = (directive ?? (takesName ? attributeOf(element.xml, "Name") : undefined))?.raw;
    if (!name || this.fields.has(name.text) || settings.codeBehind?.values.includes(name.text)) return;
    if (!isSpelledAsName(name.text)) {
      if (directive && framework !== "avalonia")
        this.diagnostics.push({ ...name, path: code.input.path, descriptor: InvalidGeneratedName, args: [name.text] });
      return;
    }
    this.fields.add(name.text);
    const stated = element.directive("FieldModifier")?.value.toLowerCase().replace("notpublic", "internal") ?? "";
    const start = `${MODIFIERS.test(stated) ? stated : settings.fieldModifier} ${this.typeOf(element)} `;
    code.quietly(() =>
      code
        .write(start)
        .word(name)
        .write(settings.parameters === undefined ? ` ${GETTER}\n` : " = default;\n"),
    );
  }

  /** Where the event is known, its handler must be there and fit. Elsewhere a method of that name is taken for one. */
  private writeHandlers(element: Element): void {
    const { code, settings } = this;
    for (const { name, raw } of element.xml.attributes.filter((each) => isSpelledAsName(each.raw.text))) {
      const dot = name.text.lastIndexOf(".");
      const owner = dot < 0 ? (name.text.includes(":") ? undefined : element.type) : element.typeNamed(name);
      const types = basesAndSelf(owner && this.find(owner).symbol);
      const member = types.flatMap((type) => type.membersNamed(name.text.slice(dot + 1))).at(0);
      const event = identifier(name.text.slice(dot + 1));
      if (member?.kind === SymbolKind.Event && !member.isStatic)
        code
          .write(`default(${this.nameOf(owner!)}).${event} += `)
          .word(raw)
          .write(";\n");
      else if (
        owner &&
        (!member || name.text === "Handler") &&
        !/(?:Name|Key)$/.test(event) &&
        settings.codeBehind?.methods.includes(raw.text)
      )
        code.quietly(() => code.write("_ = nameof(").word(raw).write(");\n"));
    }
  }

  /** `x:TypeArguments="x:String, local:Pair(x:Int32)"` */
  private typeOf(element: Element): string {
    const listed = element.directive("TypeArguments")?.raw;
    if (!listed || !/^[\w\s:.,()]+$/.test(listed.text)) return this.nameOf(element.type);
    const named = listed.text.replace(/[\w.:]+/g, (text, index: number) =>
      this.nameOf(element.typeNamed(partOf(listed, index, index + text.length))),
    );
    return `${this.nameOf(element.type, listed.text.replace(/\(.*\)/, "").split(",").length)}<${named.replaceAll("(", "<").replaceAll(")", ">")}>`;
  }

  /** A type that is not found gets a name that no type has, and so silences its uses. */
  private nameOf({ uri, name }: TypeName, arity = 0): string {
    const { namespace } = this.find({ uri, name: arity > 0 ? { ...name, text: `${name.text}\`${arity}` } : name });
    const isSound = namespace !== undefined && isSpelledAsName(name.text);
    return isSound
      ? globalName(`${namespace}.${name.text}`)
      : `global::UnknownInXaml.${isSpelledAsName(name.text) ? identifier(name.text) : "Element"}`;
  }
}
