/** An attribute where it stands, with ways to report on it. Its arguments are bound only for a rule that reads them. */

import * as Errors from "../../../diagnostics/catalogue/attributes";
import type { Descriptor } from "../../../diagnostics/descriptor";
import type { MessageArgument, Sink, Site } from "../../../diagnostics/diagnostic";
import type { AttributeArgument } from "../../../symbols/constant";
import type { SourceAttribute } from "../../symbols/attribute";
import { rightmostName } from "../../../syntax/facts";
import { type Feature, requireFeature } from "../../../syntax/features";

export class Application {
  constructor(
    readonly attribute: SourceAttribute,
    private readonly sink: Sink,
  ) {}

  /** As written, without its qualifier. */
  get name(): string {
    return rightmostName(this.attribute.syntax.name).identifier.text;
  }

  /** Undefined when the argument is in error. */
  argument(index: number): AttributeArgument["value"] {
    return this.attribute.arguments.at(index)?.value;
  }

  report(descriptor: Descriptor, ...args: MessageArgument[]): void {
    this.reportAt(this.attribute.syntax.name, descriptor, ...args);
  }

  reportWhole(descriptor: Descriptor, ...args: MessageArgument[]): void {
    this.reportAt(this.attribute.syntax, descriptor, ...args);
  }

  /** An attribute that does not bind has its error already. */
  reportAt(site: Site | undefined, descriptor: Descriptor, ...args: MessageArgument[]): void {
    if (this.attribute.constructorMethod) this.sink.report(descriptor, site ?? this.attribute.syntax, ...args);
  }

  reportArgument(index: number, descriptor: Descriptor, detail: MessageArgument = this.name, ...args: MessageArgument[]): void {
    const { syntax } = this.attribute;
    this.reportAt(syntax.argumentList?.arguments.at(index), descriptor, detail, ...args);
  }

  /** Reports a constant argument that fails the test. */
  requireArgument(index: number, test: (value: AttributeArgument["value"]) => boolean, descriptor = Errors.InvalidArgument): void {
    const value = this.argument(index);
    if (value !== undefined && !test(value)) this.reportArgument(index, descriptor);
  }

  requireFeature(feature: Feature): void {
    requireFeature(feature, this.attribute.syntax, this.sink);
  }

  requireNamed(name: string, test: (value: AttributeArgument["value"]) => boolean, descriptor = Errors.InvalidNamedArgument): void {
    const value = this.attribute.namedArguments.get(name)?.value;
    const index =
      this.attribute.syntax.argumentList?.arguments.findIndex((argument) => argument.nameEquals?.name.identifier.text === name) ?? 0;
    if (value !== undefined && !test(value)) this.reportArgument(index, descriptor, name);
  }
}
