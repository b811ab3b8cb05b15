/** `@bind` and `@bind-Name`, with their modifiers such as `:after`. */

import { BindSetWithoutGet, BindWithGet } from "../../../diagnostics/catalogue/razor";
import { UNKNOWN } from "../code-writer";
import type { Attribute, Code, Word } from "../syntax/nodes";
import { BLAZOR, CALLBACKS, HELPERS } from "./api";
import type { ComponentWriter } from "./component-writer";

const BIND = /^@bind(?:-([^:]*))?(?::(\w*))?$/;

export const isBind = ({ name }: Attribute): boolean => BIND.test(name.text);

export class Binding {
  /** By modifier; the attribute without one has the empty name. */
  readonly attributes = new Map<string, Attribute>();
  /** What follows `@bind-` in each attribute. */
  readonly names: Word[] = [];
  value: Code | undefined = undefined;
  setter: Code | undefined = undefined;

  constructor(
    private readonly w: ComponentWriter,
    /** Empty for a bare `@bind`. */
    readonly target: string,
  ) {}

  get spelling(): string {
    return this.target ? `@bind-${this.target}` : "@bind";
  }

  /** `Action<T>` or `Func<T, Task>`, which stores the new value. */
  writeSetter(): void {
    const { w, setter, value } = this;
    if (setter) w.write(`${HELPERS}.CreateInferredBindSetter(`).expression(setter).write(", ").expression(value!).write(")").forgiveNull();
    else w.write("__value => ").expression(value!).write(" = __value");
  }

  /** For an element, whose value goes to text and back. */
  writeConversions(): void {
    const { w, value } = this;
    if (!value) return;
    const [format, culture] = [this.attributes.get("format"), this.attributes.get("culture")];
    const [formatCode, cultureCode] = [format && w.codeOfText(format), culture && w.codeOf(culture)];
    const writeOptions = (): void => {
      if (formatCode) w.write(", format: ").expression(formatCode);
      else if (format) w.write(', format: ""');
      if (cultureCode) w.write(", culture: ").expression(cultureCode);
      w.write(");\n");
    };
    w.write(`${BLAZOR}.BindConverter.FormatValue(`).expression(value);
    writeOptions();
    w.write(`${BLAZOR}.EventCallbackFactoryBinderExtensions.CreateBinder(${CALLBACKS}, this, `);
    this.writeSetter();
    w.write(", ").expression(value).forgiveNull();
    writeOptions();
  }

  /** For a parameter that is not known. */
  writeUnchecked(): void {
    const { w, value } = this;
    if (!value) return;
    w.check(undefined, value);
    w.write(`${UNKNOWN}(`);
    this.writeSetter();
    w.write(");\n");
  }

  /** Reads the values, and writes what is the same for elements and components. */
  prepare(): void {
    const { w, attributes } = this;
    const [plain, getter, setter, after, event] = ["", "get", "set", "after", "event"].map((name) => attributes.get(name));
    if (plain && getter) w.report(BindWithGet, getter.name, this.spelling);
    else if (plain && setter) w.report(BindSetWithoutGet, setter.name, this.spelling);
    const source = plain ?? getter;
    this.value = source && w.codeOf(source);
    this.setter = setter && w.codeOf(setter);
    const callback = after && w.codeOf(after);
    if (callback) w.write(`${HELPERS}.InvokeAsynchronousDelegate(`).expression(callback).write(");\n");
    if (event) w.check("string", w.codeOfText(event));
  }
}

export function bindingsAmong(w: ComponentWriter, attributes: readonly Attribute[]): Binding[] {
  const byTarget = new Map<string, Binding>();
  for (const attribute of attributes.filter(isBind)) {
    const [, target = "", modifier = ""] = BIND.exec(attribute.name.text)!;
    const binding = byTarget.get(target) ?? new Binding(w, target);
    const start = attribute.name.start + "@bind-".length;
    byTarget.set(target, binding);
    binding.attributes.set(modifier, attribute);
    if (target) binding.names.push({ text: target, start, end: start + target.length });
  }
  for (const binding of byTarget.values()) binding.prepare();
  return [...byTarget.values()];
}
