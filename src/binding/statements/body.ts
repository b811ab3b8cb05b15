/** Binds one code unit: the body of a member, an initializer, a default value, an attribute, or the top-level statements. */

import type { Sink } from "../../diagnostics/diagnostic";
import { checkpoint } from "../../symbols/cancellation";
import { Flags, MethodKind, RefKind, SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol, MethodSymbol } from "../../symbols/members";
import type { CodeUnit } from "../symbols/code-unit";
import { SyntaxKind } from "../../syntax/kind";
import { BoundBody } from "../bound/functions";
import type { BoundExpression } from "../bound/nodes";
import { bindAttribute } from "../declarations/attributes/attributes";
import { badExpression } from "../expressions/expression";
import type { Scope } from "../scope";
import { SourceField } from "../symbols/members/field";
import { bindDefaultValue, checkConstantValue } from "./constants";
import { bindConstructorInitializer, initializerArgumentsOf } from "./constructor-initializer";
import { bindInitializer } from "./declarations";
import { bindFunctionBody, codeOf, enterFunction } from "./functions";
import { containsYield } from "./iterators";
import { withExpressionVariables } from "./locals";
import { bindTopLevel } from "./top-level";
import type * as Syntax from "../../syntax/nodes";

export function bindBody(unit: CodeUnit, sink: Sink): BoundBody {
  checkpoint();
  const { owner, declaration } = unit;
  if (declaration.kind === SyntaxKind.Attribute) {
    const scope = withExpressionVariables(declaration, unit.scope);
    return new BoundBody(declaration, owner, scope, undefined, bindAttribute(declaration, scope, sink));
  }
  if (owner.kind === SymbolKind.Method) return bindMethod(owner, declaration, unit.scope, sink);
  const known = owner instanceof SourceField && !owner.type.isError ? owner.boundInitializer : undefined;
  if (known) {
    sink.absorb(known.sink);
    return new BoundBody(declaration, owner, known.scope, undefined, known.value);
  }
  const value = valueOf(declaration);
  const scope = value && owner.kind !== SymbolKind.Parameter ? withExpressionVariables(value, unit.scope) : unit.scope;
  return new BoundBody(declaration, owner, scope, undefined, value && bindValueOf(unit, value, scope, sink));
}

/** The value of a constant, an enum member or a parameter's default. */
export function bindConstantValue(unit: CodeUnit, sink: Sink): BoundExpression {
  return (bindBody(unit, sink).code as BoundExpression | undefined) ?? badExpression(unit.declaration, unit.scope);
}

function bindMethod(method: MethodSymbol, declaration: Syntax.SyntaxNode, outer: Scope, sink: Sink): BoundBody {
  if (declaration.kind === SyntaxKind.CompilationUnit) return bindTopLevel(method, declaration, outer, sink);
  const code = codeOf(declaration);
  let scope = enterFunction(method, declaration, code !== undefined && containsYield(code), outer);
  let initializer: BoundExpression | undefined;
  if (method.methodKind === MethodKind.Constructor) {
    const args = initializerArgumentsOf(declaration);
    if (args) scope = withExpressionVariables(args, scope, declaration);
    initializer = bindConstructorInitializer(method, declaration, scope, sink);
  }
  return new BoundBody(declaration, method, scope, initializer, code && bindFunctionBody(code, scope, sink));
}

function valueOf(declaration: Syntax.SyntaxNode): Syntax.ExpressionSyntax | undefined {
  switch (declaration.kind) {
    case SyntaxKind.VariableDeclarator:
      return declaration.initializer?.value;
    case SyntaxKind.EnumMemberDeclaration:
      return declaration.equalsValue?.value;
    case SyntaxKind.Parameter:
      return declaration.default?.value;
    case SyntaxKind.EqualsValueClause:
      return declaration.value;
    default:
      return undefined;
  }
}

function bindValueOf({ owner, declaration }: CodeUnit, syntax: Syntax.ExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  if (owner.kind === SymbolKind.Parameter) return bindDefaultValue(owner, declaration as Syntax.ParameterSyntax, syntax, scope, sink);
  const member = owner as MemberSymbol;
  const type = declaration.kind === SyntaxKind.EnumMemberDeclaration ? (member.type.enumUnderlying ?? scope.core.int) : member.type;
  // Binding a script's `var` as a local's says why its type could not be inferred.
  const lacksType = type.isError && member instanceof SourceField && member.isImplicitlyTyped && !member.infersFromItself;
  const value = bindInitializer(
    syntax,
    lacksType ? declaration : syntax.parent!,
    lacksType ? undefined : type,
    member.kind === SymbolKind.Field ? member.refKind : RefKind.None,
    scope,
    sink,
  );
  if (member.has(Flags.Const)) checkConstantValue(value, member, type, sink);
  return value;
}
