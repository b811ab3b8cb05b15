/** The handler of each query that openapi/queries.ts lists. */

import type { QueryName, QueryNamed } from "../openapi/queries";
import type { Handler } from "./context";
import { syntaxTree } from "./syntax-tree";

export const HANDLERS: { readonly [Name in QueryName]: Handler<QueryNamed<Name>> } = {
  "syntax-tree": syntaxTree,
};
