/** CA1510 */

import { BoundKind } from "../../binding/bound/base";
import { unconverted } from "../../binding/bound/nodes";
import { SymbolKind } from "../../symbols/kinds";
import type { SdkRule } from "../rule";
import { nullGuardOf } from "../support/null-tests";

export const useThrowIfNull: SdkRule = {
  code: "CA1510",
  category: "Maintainability",
  severity: "info",
  mode: "minimum",
  level: 8,
  finds: "A null check that can be `ThrowIfNull`",
  why: "The helper is shorter, and keeps the code that throws out of the method.",
  example: `void Save(string path) { [|if (path == null) throw new ArgumentNullException(nameof(path));|] }`,
  message: "This check can be 'ArgumentNullException.ThrowIfNull({0})'",
  body: {
    If(node, body) {
      const guard = nullGuardOf(node, true);
      const thrown = guard?.statement.kind === BoundKind.Throw && guard.statement.value && unconverted(guard.statement.value);
      if (!thrown || thrown.kind !== BoundKind.ObjectCreation || thrown.initializer || guard.form === "call") return;
      const { type, args } = thrown;
      if (type.kind !== SymbolKind.NamedType || type.fullName !== "System.ArgumentNullException") return;
      const { operand } = guard;
      const saysMore = args.some(({ value: { constant } }, index) =>
        index === 0 ? constant === undefined : constant !== null && constant !== "",
      );
      const isPlain = !saysMore && operand.kind === BoundKind.Parameter && operand.type.isReferenceType;
      if (isPlain && type.membersNamed("ThrowIfNull").length > 0) body.report(node.syntax, operand.parameter.name);
    },
  },
};
