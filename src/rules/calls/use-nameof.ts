/** CA1507 */

import { BoundKind } from "../../binding/bound/base";
import { SymbolKind } from "../../symbols/kinds";
import { LanguageVersion } from "../../syntax/language-version";
import type { SdkRule } from "../rule";
import { parametersAround } from "../support/scopes";

export const useNameOf: SdkRule = {
  code: "CA1507",
  category: "Maintainability",
  severity: "info",
  mode: "minimum",
  language: LanguageVersion.CSharp6,
  finds: "A string that can be `nameof`",
  why: "A string given as `paramName` or `propertyName` goes stale when what it names is renamed.",
  example: `void Take(int count) { if (count < 0) throw new ArgumentOutOfRangeException([|"count"|]); }`,
  message: "Write 'nameof({0})', which follows a rename",
  body: {
    Argument(argument, body) {
      const { parameter, value } = argument;
      const name = value.kind === BoundKind.Literal ? value.constant : undefined;
      if (typeof name !== "string" || value.isImplicit) return;
      const isNamed =
        parameter?.name === "paramName"
          ? parametersAround(argument, body).some((each) => each.name === name)
          : parameter?.name === "propertyName" && body.root.scope.type?.membersNamed(name).some(({ kind }) => kind === SymbolKind.Property);
      if (isNamed) body.report(value.syntax, name);
    },
  },
};
