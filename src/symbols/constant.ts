/** The values of constant expressions, and of attribute arguments. */

import { Decimal } from "../syntax/decimal";
import type { AttributeSyntax } from "../syntax/nodes";
import type { MethodSymbol } from "./members";
import type { NamedTypeSymbol } from "./named-type";
import type { TypeSymbol } from "./types";

export { Decimal };

/**
 * Every integral value is a `bigint`, those of `char` and enums included; `float` and `double` are a `number`.
 * `null` is the constant null, while `undefined`, wherever a constant is optional, means "not constant".
 */
export type Constant = bigint | number | Decimal | string | boolean | null;

export interface AttributeArgument {
  readonly type: TypeSymbol | undefined;
  /** A constant, a `typeof` or an array. Undefined when the argument is in error. */
  readonly value: Constant | TypeSymbol | readonly AttributeArgument[] | undefined;
}

export interface AttributeData {
  readonly type: NamedTypeSymbol;
  readonly constructorMethod: MethodSymbol | undefined;
  /** In the order of the constructor's parameters, with defaults filled in and `params` gathered into an array. */
  readonly arguments: readonly AttributeArgument[];
  readonly namedArguments: ReadonlyMap<string, AttributeArgument>;
  readonly syntax: AttributeSyntax | undefined;
}
