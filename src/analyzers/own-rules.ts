/** The rules that Diesis has. None runs unless a project asks for it. */

import { lambdaUnsubscribed, silentCatchAll } from "./built-in/mistakes";
import { redundantThis } from "./built-in/redundant-this";
import { unreadPrivateField } from "./built-in/unread-private-field";
import {
  annotatedParameters,
  bannedApi,
  forbiddenArgument,
  initializerOnly,
  match,
  nullCheck,
  passAllParameters,
  versionRange,
} from "./declared/templates";
import type { Rule } from "./rule";

export const OWN_RULES: readonly Rule[] = [
  unreadPrivateField,
  redundantThis,
  silentCatchAll,
  lambdaUnsubscribed,
  match,
  bannedApi,
  forbiddenArgument,
  initializerOnly,
  annotatedParameters,
  passAllParameters,
  nullCheck,
  versionRange,
];
