/** The fixers of the SDK's rules. */

import type { Fixer } from "../action";
import { COLLECTION_FIXERS } from "./collections";
import { EXPRESSION_FIXERS } from "./expressions";
import { MEMBER_FIXERS } from "./members";
import { NULL_FIXERS } from "./nulls";
import { STATEMENT_FIXERS } from "./statements";

export const RULE_FIXERS: readonly Fixer[] = [
  ...NULL_FIXERS,
  ...EXPRESSION_FIXERS,
  ...COLLECTION_FIXERS,
  ...STATEMENT_FIXERS,
  ...MEMBER_FIXERS,
];
