/** Writes the parts of a member's declaration as code. */

import { declaredAnnotations } from "../flow/nullable/analyze";
import type { Constant } from "../symbols/constant";
import { displayConstant, displayMinimal } from "../symbols/display/display";
import { type Annotations, escapeName, refPrefix } from "../symbols/display/display-types";
import { type Accessibility, Flags, RefKind, SpecialType, TypeKind, Variance } from "../symbols/kinds";
import type { Callable, MemberSymbol, ParameterSymbol } from "../symbols/members";
import type { TypeParameterSymbol, TypeSymbol } from "../symbols/types";

/** How a type is to be written: with or without its namespace. */
export type TypeWriter = (type: TypeSymbol, annotations?: Annotations) => string;

const ACCESS_WORDS = ["", "private", "private protected", "protected", "internal", "protected internal", "public"];

export const accessWords = (accessibility: Accessibility): string => ACCESS_WORDS[accessibility];

/** `ref readonly string?` */
export function writeTypeOf(symbol: MemberSymbol | ParameterSymbol, write: TypeWriter): string {
  return refPrefix(symbol.refKind) + write(symbol.type, declaredAnnotations(symbol));
}

export function writeParameters({ parameters, flags }: Callable, write: TypeWriter): string {
  return (flags & Flags.Extension ? "this " : "") + parameters.map((parameter) => writeParameter(parameter, write)).join(", ");
}

export function writeParameter(parameter: ParameterSymbol, write: TypeWriter): string {
  const { defaultValue, type, name } = parameter;
  const modifier = parameter.isParams ? "params " : parameter.has(Flags.Scoped) && parameter.refKind !== RefKind.Out ? "scoped " : "";
  const initializer = defaultValue === undefined ? "" : ` = ${writeConstant(defaultValue, type, write)}`;
  return `${modifier}${writeTypeOf(parameter, write)}${name ? ` ${escapeName(name)}` : ""}${initializer}`;
}

export function writeConstant(value: Constant, type: TypeSymbol, write: TypeWriter): string {
  const plain = type.stripped;
  const text = displayConstant(value, type);
  if (value === null) return text;
  if (plain.typeKind === TypeKind.Enum) return text.replace(displayMinimal(plain), () => write(plain)).replace(/\)(-\d+)$/, ")($1)");
  if (typeof value === "number" && !Number.isFinite(value))
    return `${write(plain)}.${value > 0 ? "PositiveInfinity" : value < 0 ? "NegativeInfinity" : "NaN"}`;
  return text + (plain.special === SpecialType.Single ? "f" : plain.special === SpecialType.Decimal ? "m" : "");
}

/** `<in T, U>` */
export function writeTypeParameters(parameters: readonly TypeParameterSymbol[]): string {
  const written = parameters.map(
    ({ variance, name }) => (variance === Variance.In ? "in " : variance === Variance.Out ? "out " : "") + escapeName(name),
  );
  return written.length > 0 ? `<${written.join(", ")}>` : "";
}
