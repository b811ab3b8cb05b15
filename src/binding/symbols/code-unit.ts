/** The pieces of code that are bound one at a time. */

import type { Scope } from "../scope";
import type { SyntaxNode } from "../../syntax/nodes";
import type { CodeSymbol } from "../../symbols/symbol";

/**
 * A body is replaced in place on an edit, so read it from `declaration` each time. That is one of:
 * - a method, constructor, operator, destructor or accessor; for `P => e`, the property or indexer, whose getter is the owner
 * - the declarator of a field or event, an enum member or a parameter, each with a value
 * - the `EqualsValueClause` of a property
 * - an attribute, whose owner is what it is applied to
 * - the `PrimaryConstructorBaseType` of a primary constructor; without one, or for a class's default constructor, the type
 * - the compilation unit of top-level statements
 */
export interface CodeUnit {
  readonly owner: CodeSymbol;
  readonly declaration: SyntaxNode;
  /** It has the owner's type parameters, but not its parameters. */
  readonly scope: Scope;
}
