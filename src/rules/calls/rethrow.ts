/** CA2200 */

import { BoundKind } from "../../binding/bound/base";
import { unconverted } from "../../binding/bound/nodes";
import { LocalKind } from "../../symbols/kinds";
import type { SdkRule } from "../rule";
import { isWritten } from "../support/access";

export const rethrow: SdkRule = {
  code: "CA2200",
  category: "Usage",
  severity: "warning",
  mode: "minimum",
  finds: "A rethrow that loses the stack",
  why: "`throw error;` starts the stack trace anew, where `throw;` keeps the place of the fault.",
  example: `try { File.Delete("log"); } catch (IOException error) { [|throw error;|] }`,
  message: "Throwing '{0}' again loses its stack trace. Write 'throw;'",
  body: {
    Throw(node, body) {
      const value = node.value && unconverted(node.value);
      if (value?.kind !== BoundKind.Local || value.local.localKind !== LocalKind.Catch) return;
      const holder = body.ancestorOf(
        node,
        ({ kind }) => kind === BoundKind.Catch || kind === BoundKind.Lambda || kind === BoundKind.LocalFunction,
      );
      const isReplaced = body.referencesTo(value.local).some((each) => isWritten(each, body));
      if (holder?.kind === BoundKind.Catch && holder.local === value.local && !isReplaced) body.report(node.syntax, value.local.name);
    },
  },
};
