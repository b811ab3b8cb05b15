/** One use of a component: its type, inferred where it is generic, and the value of each parameter. */

import * as Razor from "../../../diagnostics/catalogue/razor";
import { writeConstraints } from "../../../symbols/display/display";
import { escapeName } from "../../../symbols/display/display-types";
import { SymbolKind } from "../../../symbols/kinds";
import type { TypeParameterSymbol, TypeSymbol } from "../../../symbols/types";
import type { TextSpan } from "../../../text/source-text";
import type { Spelling } from "../../../text/span-map";
import { spanIn } from "../../document-builder";
import { UNKNOWN, repeatableType } from "../code-writer";
import type { Component, ComponentParameter } from "../discovery/components";
import { qualifierOf, spell } from "../discovery/symbols";
import { AS_WRITTEN, withSuffix } from "../spellings";
import type { Attribute, Code, Element, Word } from "../syntax/nodes";
import { CALLBACKS, HELPERS } from "./api";
import { type Binding, bindingsAmong } from "./bind";
import { isContext, writeChildContent } from "./child-content";
import type { ComponentWriter, EnclosingComponent } from "./component-writer";
import { writeDirectiveAttribute, writeUnknownParameter } from "./element-attributes";

/** A value for a parameter. */
interface Argument {
  readonly parameter: ComponentParameter;
  /** A lambda has no type of its own to infer from. */
  readonly isLambda: boolean;
  readonly write: () => unknown;
}

const LAMBDA = /^\s*(?:async\s*)?(?:\w+|\([^()]*\))\s*=>/;

export class ComponentTag {
  /** Derived code declares it with the component's type. */
  readonly variable: string;
  private readonly arguments: Argument[] = [];
  /** The names in attributes, with the parameters that they stand for. */
  private readonly mentions: [ComponentParameter, TextSpan, Spelling][] = [];
  /** By parameter: the `@bind-` that sets it, or nothing for an attribute. */
  private readonly setters = new Map<ComponentParameter, string>();
  private readonly typeArguments = new Map<TypeSymbol, TextSpan>();
  private readonly typeTexts = new Map<TypeSymbol, string>();

  constructor(
    private readonly w: ComponentWriter,
    readonly element: Element,
    readonly component: Component,
  ) {
    this.variable = w.newVariable();
  }

  write(): void {
    const { w, element, component, variable } = this;
    const others = element.attributes.filter((attribute) => !this.takeAttribute(attribute));
    for (const binding of bindingsAmong(w, others)) this.takeBinding(binding);
    const rest = this.isInferred ? this.writeInference() : this.writeGivenType();
    for (const argument of rest) this.writeArgument(argument);
    for (const [parameter, span, spelling] of this.mentions) this.mention(parameter, span, spelling);
    if (element.endName)
      w.write("_ = typeof(")
        .quietly(() => this.writeName(element.endName!))
        .write(`${unbound(component)});\n`);
    for (const attribute of others) this.writeOther(attribute);
    w.enclosing.push({ component, variable });
    const content = writeChildContent(w, this);
    w.enclosing.pop();
    this.checkRequired(content);
  }

  sets(parameter: ComponentParameter): boolean {
    return this.setters.has(parameter);
  }

  mention({ name }: ComponentParameter, written: TextSpan, spelling?: Spelling): void {
    this.w.write(`_ = nameof(${this.variable}.`).mention(name, written, spelling).write(");\n");
  }

  /** Undefined for a type that is not known here. */
  spell(type: TypeSymbol): string | undefined {
    if (type.containsError || (type.isOpen && this.typeArguments.size < this.component.type.arity)) return undefined;
    return spell(type, this.typeTexts);
  }

  private get isInferred(): boolean {
    return this.component.type.arity > 0 && this.typeArguments.size === 0;
  }

  private takeAttribute(attribute: Attribute): boolean {
    const { w, component } = this;
    const { name } = attribute;
    const typeParameter = component.type.typeParameters.find((each) => each.name === name.text);
    if (typeParameter) return this.takeTypeArgument(typeParameter, attribute);
    const parameter = component.parameter(name.text);
    if (!parameter) return isContext(attribute) && component.parameters.some(({ form, argument }) => form === "content" && argument);
    if (this.sets(parameter)) w.report(Razor.RepeatedComponentParameter, name, parameter.name);
    this.setters.set(parameter, "");
    this.mentions.push([parameter, name, AS_WRITTEN]);
    const isBlank = attribute.value !== undefined && !w.textOf(attribute.value).trim();
    if (isBlank && parameter.form !== "text" && !parameter.type.containsError)
      w.report(Razor.BoundAttributeNeedsValue, name, name.text, parameter.type.toString());
    const code = parameter.form === "text" ? w.codeOfText(attribute) : w.codeOf(attribute);
    if (code) this.addArgument(parameter, code);
    else if (!attribute.value && parameter.type.isOpen) this.arguments.push({ parameter, isLambda: false, write: () => w.write("true") });
    return true;
  }

  private takeTypeArgument(parameter: TypeParameterSymbol, { name, value }: Attribute): true {
    const { w } = this;
    const text = value ? w.textOf(value) : "";
    const margin = /^@\(.*\)$/s.test(text) ? 1 : 0;
    const start = (value?.start ?? name.end) + Number(text.startsWith("@")) + margin;
    const span = { start, end: (value?.end ?? name.end) - margin };
    this.typeArguments.set(parameter, span);
    this.typeTexts.set(parameter, repeatableType(w.textOf(span)));
    w.typeParameterUses.push({ ...spanIn(w.document, name), owner: this.component.type.fullName });
    return true;
  }

  private addArgument(parameter: ComponentParameter, code: Code): void {
    const { w } = this;
    const [first] = code.parts;
    const isLambda = first.kind === "csharp" && LAMBDA.test(w.textOf(first));
    const writeValue = (): void => void w.expression(code);
    this.arguments.push({
      parameter,
      isLambda,
      write: parameter.form === "callback" ? () => this.writeCallback(parameter, writeValue) : writeValue,
    });
  }

  private writeCallback({ argument }: ComponentParameter, writeHandler: () => void): void {
    if (argument?.containsError) return writeHandler();
    const type = argument && this.spell(argument);
    this.w
      .write(`${CALLBACKS}.Create${type ? `<${type}>` : ""}(this, `)
      .call(writeHandler)
      .write(")")
      .forgiveNull();
  }

  /** `@bind-Value` sets `Value`, `ValueChanged` and, where there is one, `ValueExpression`. */
  private takeBinding(binding: Binding): void {
    const { w, component } = this;
    const { target, value, names } = binding;
    const event = binding.attributes.get("event")?.value;
    const parameter = component.parameter(target);
    if (!parameter) return target ? binding.writeUnchecked() : undefined;
    const [changed, expression] = [event ? w.textOf(event) : `${target}Changed`, `${target}Expression`].map((name) =>
      component.parameter(name),
    );
    for (const name of names) this.mentions.push([parameter, name, AS_WRITTEN]);
    if (changed) this.mentions.push(event ? [changed, event, AS_WRITTEN] : [changed, names[0], withSuffix("Changed")]);
    if (expression) this.mentions.push([expression, names[0], withSuffix("Expression")]);
    if (!value) return;
    for (const each of [parameter, changed]) {
      if (each && this.sets(each)) w.report(Razor.ParameterSetByBind, names[0], each.name, binding.spelling);
      if (each) this.setters.set(each, binding.spelling);
    }
    this.addArgument(parameter, value);
    if (changed) this.arguments.push({ parameter: changed, isLambda: true, write: () => this.writeChangeHandler(changed, binding) });
    else w.check(undefined, binding.setter);
    if (expression && !this.sets(expression))
      this.arguments.push({ parameter: expression, isLambda: true, write: () => w.write("() => ").expression(value) });
  }

  private writeChangeHandler(changed: ComponentParameter, binding: Binding): void {
    const { w } = this;
    if (changed.form === "callback") {
      return this.writeCallback(changed, () => {
        w.write(`${HELPERS}.CreateInferredEventCallback(this, `).call(() => binding.writeSetter());
        w.write(", ").expression(binding.value!).write(")").forgiveNull();
      });
    }
    if (binding.setter) {
      w.expression(binding.setter);
      return;
    }
    const result = changed.type.delegateInvoke?.type;
    w.write("__value => { ").expression(binding.value!);
    w.write(` = __value; ${!result || result.isVoid ? "" : `return default(${this.spell(result) ?? UNKNOWN}); `}}`);
  }

  private writeArgument({ parameter, write }: Argument): void {
    const type = this.spell(parameter.type);
    this.w
      .write(type ? `${HELPERS}.TypeCheck<${type}>(` : `${UNKNOWN}(`)
      .call(write)
      .write(");\n");
  }

  /** Each part of a tag such as `<Shop.Cart>` is a name of its own. */
  private writeName(name: Word): void {
    const { w, component } = this;
    if (name.text.includes(".")) w.write("global::").copy(w.document, name);
    else w.write(qualifierOf(component.type)).mention(component.type.name, name, AS_WRITTEN);
  }

  private writeGivenType(): readonly Argument[] {
    const { w, element, typeArguments } = this;
    const { typeParameters } = this.component.type;
    const missing = typeParameters.filter((each) => !typeArguments.has(each));
    if (missing.length > 0) w.report(Razor.TypeArgumentsMissing, element.name, element.name.text, listOf(missing));
    this.writeName(element.name);
    for (const [index, parameter] of typeParameters.entries()) {
      const span = typeArguments.get(parameter);
      w.write(index === 0 ? "<" : ", ");
      if (span) w.csharp(span);
      if (!span || !w.textOf(span).trim()) w.write(` ${UNKNOWN}`);
    }
    w.write(`${typeParameters.length > 0 ? ">" : ""} ${this.variable} = null;\n`);
    return this.arguments;
  }

  /** Declares a local function that takes the values whose types are open, and calls it. Gives the other values. */
  private writeInference(): readonly Argument[] {
    const { w, element } = this;
    const { type } = this.component;
    const open = this.arguments.filter(({ parameter }) => parameter.type.isOpen && !parameter.type.containsError);
    const tells = (argument: Argument, parameter: TypeParameterSymbol): boolean => mentions(argument.parameter.type, parameter);
    const untold = type.typeParameters.filter((each) => !open.some((argument) => !argument.isLambda && tells(argument, each)));
    const providers = new Set(
      untold.flatMap(({ name }) => w.enclosing.findLast(({ component }) => component.cascades.includes(name)) ?? []),
    );
    const isCascaded = ({ name }: TypeParameterSymbol): boolean =>
      [...providers].some(({ component }) => component.cascades.includes(name));
    const missing = untold.filter((each) => !isCascaded(each) && !open.some((argument) => tells(argument, each)));
    const isCertain =
      !w.mayLackProvider && !this.component.isPartlyUnknown && !this.arguments.some(({ parameter }) => parameter.type.containsError);
    if (missing.length > 0 && isCertain) w.report(Razor.ComponentTypeNotInferred, element.name, element.name.text, listOf(missing));

    const spare: string[] = [];
    const types = [...providers].map((provider) => spellProvider(provider, untold, spare));
    types.push(...open.map(({ parameter }) => spell(parameter.type)));
    const own = type.typeParameters.map(({ name }) => escapeName(name));
    const name = `${this.variable}_${type.name}`;
    this.writeName(element.name);
    w.write(
      `<${own.join(", ")}> ${name}<${[...own, ...spare].join(", ")}>(${types.map((each, index) => `${each} __p${index}`).join(", ")})`,
    );
    w.write(`${writeConstraints(type.typeParameters, (each) => spell(each))} => throw null;\nvar ${this.variable} = `);
    const writeCall = (): void => {
      const writers = [...[...providers].map((provider) => () => w.write(provider.variable)), ...open.map(({ write }) => write)];
      w.write(`${name}(`);
      for (const [index, write] of writers.entries()) w.write(index > 0 ? ", " : "").call(write);
      w.write(");\n");
    };
    if (isCertain && missing.length === 0) w.anchored(spanIn(w.document, element.name), writeCall);
    else writeCall();
    return this.arguments.filter((argument) => !open.includes(argument));
  }

  private writeOther(attribute: Attribute): void {
    const { w } = this;
    if (attribute.name.text.startsWith("@")) writeDirectiveAttribute(w, attribute, this.variable);
    else if (this.component.isPartlyUnknown) writeUnknownParameter(w, attribute);
    else w.check("object", w.codeOfText(attribute));
  }

  private checkRequired(content: readonly ComponentParameter[]): void {
    const { element, component } = this;
    if (element.attributes.some(({ name }) => name.text === "@attributes")) return;
    for (const parameter of component.parameters) {
      if (parameter.isRequired && !this.sets(parameter) && !content.includes(parameter))
        this.w.report(Razor.RequiredParameterNotSet, element.name, element.name.text, parameter.name);
    }
  }
}

const listOf = (parameters: readonly TypeParameterSymbol[]): string => parameters.map(({ name }) => `${name}="..."`).join(" and ");

const unbound = ({ type }: Component): string => (type.arity > 0 ? `<${",".repeat(type.arity - 1)}>` : "");

function mentions(type: TypeSymbol, parameter: TypeParameterSymbol): boolean {
  if (type.kind === SymbolKind.ArrayType) return mentions(type.elementType, parameter);
  if (type.kind !== SymbolKind.NamedType) return type === parameter;
  return (
    type.typeArguments.some((each) => mentions(each, parameter)) || (type.containingType ? mentions(type.containingType, parameter) : false)
  );
}

/** Its type, with the names of the type parameters that it hands down. Each other one gets a new name, which joins `spare`. */
function spellProvider({ component }: EnclosingComponent, wanted: readonly TypeParameterSymbol[], spare: string[]): string {
  const names = component.type.typeParameters.map((parameter): [TypeSymbol, string] => {
    const isHandedDown = component.cascades.includes(parameter.name) && wanted.some(({ name }) => name === parameter.name);
    if (!isHandedDown) spare.push(`__T${spare.length}`);
    return [parameter, isHandedDown ? escapeName(parameter.name) : spare.at(-1)!];
  });
  return spell(component.type, new Map(names));
}
