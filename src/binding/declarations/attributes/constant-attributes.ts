/** `[DecimalConstant]` and `[DateTimeConstant]` give a parameter its default, or a field its constant, which must be its only one. */

import { ConstantValuesDiffer, DefaultValuesDiffer } from "../../../diagnostics/catalogue/attributes";
import { type AttributeData } from "../../../symbols/constant";
import { SymbolKind } from "../../../symbols/kinds";
import { type CodeSymbol } from "../../../symbols/symbol";
import { SyntaxKind } from "../../../syntax/kind";
import { type Application } from "./attribute-application";

const DECIMAL = "System.Runtime.CompilerServices.DecimalConstantAttribute";

export const CONSTANT_ATTRIBUTES = [DECIMAL, "System.Runtime.CompilerServices.DateTimeConstantAttribute"];

export function checkConstantAttribute(application: Application, owner: CodeSymbol): void {
  const { attribute } = application;
  const syntax = owner.declarations.at(0);
  const written = syntax?.kind === SyntaxKind.Parameter ? syntax.default?.value : undefined;
  const own =
    owner.kind === SymbolKind.Parameter ? written && owner.defaultValue : owner.kind === SymbolKind.Field ? owner.constant : undefined;
  const descriptor = owner.kind === SymbolKind.Field ? ConstantValuesDiffer : DefaultValuesDiffer;
  const isAlike = attribute.type.fullName === DECIMAL && Number(String(own)) === decimalOf(attribute);
  if ((written ?? own) !== undefined && !isAlike) return application.reportAt(written, descriptor);
  const first = owner.attributes.find(({ type }) => CONSTANT_ATTRIBUTES.includes(type.fullName));
  if (first && first.type !== attribute.type) application.reportWhole(descriptor);
}

function decimalOf({ arguments: args }: AttributeData): number {
  const [scale, sign, ...words] = args.map(({ value }) => (typeof value === "bigint" ? value : 0n));
  const digits = words.reduce((all, word) => (all << 32n) | BigInt.asUintN(32, word), 0n);
  return Number(`${sign ? "-" : ""}${digits}e-${scale}`);
}
