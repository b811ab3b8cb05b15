/** Checks where attributes stand. */
import type { Sink } from "../../diagnostics/diagnostic";
import { attributeScope } from "../../symbols/source/scopes";
import type { CodeSymbol } from "../../symbols/symbol";
import type { AttributeListSyntax } from "../../syntax/nodes";
import type { Scope } from "../scope";
import { bindAttributeType } from "./attributes";

export function checkAttributeLists(lists: readonly AttributeListSyntax[], owner: CodeSymbol, scope: Scope, sink: Sink): void {
  for (const list of lists) for (const syntax of list.attributes) bindAttributeType(syntax, attributeScope(syntax, owner, scope), sink);
}
