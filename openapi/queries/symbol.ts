/** The `symbol` query. */

import { examplePosition } from "../examples";
import { aboutSymbol, defineQuery } from "../query";
import { meaning } from "../symbols";

export const symbolQuery = defineQuery({
  name: "symbol",
  summary: "The symbol, type and constant value at a position",
  description:
    "Describes the expression that the token there belongs to: for an operator, the whole operation; for a name after a dot, " +
    "the whole member access. A declaration's name gives what it declares.",
  request: aboutSymbol,
  answer: meaning,
  example: examplePosition("Sum())"),
});
