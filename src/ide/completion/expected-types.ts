/** The types that would fit an expression which is yet to be written. */

import type { Scope } from "../../binding/scope";
import { iterationTypeOf } from "../../binding/statements/enumeration";
import type { SemanticModel } from "../../semantics/semantic-model";
import { variableTypeOf } from "../../semantics/symbol-info";
import { Flags, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { ParameterSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { NONE } from "../../symbols/symbol";
import { sameType, type TypeSymbol } from "../../symbols/types";
import { isAssignmentExpression, isBinaryExpression, isExpression } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { previousToken } from "../../syntax/navigation";
import { separatorsOf, type SwitchStatementSyntax, type SyntaxNode, type SyntaxToken } from "../../syntax/nodes";
import { overloadsOf } from "../signature-help";

/** For the expression that starts right after `token`. Empty when anything goes. */
export function expectedTypesAfter(token: SyntaxToken | undefined, model: SemanticModel): TypeSymbol[] {
  const types = token?.parent ? expectedIn(token.parent, token, model) : NONE;
  return types.filter(
    (type): type is TypeSymbol => type !== undefined && !type.isError && !type.isVoid && type.special !== SpecialType.Object,
  );
}

function expectedIn(holder: SyntaxNode, token: SyntaxToken, model: SemanticModel): readonly (TypeSymbol | undefined)[] {
  const { core } = model.compilation.assembly;
  const typeOf = (node: SyntaxNode): TypeSymbol | undefined => model.typeInfo(node).type;
  const outer = (): TypeSymbol[] => expectedTypesAfter(previousToken(holder), model);
  switch (holder.kind) {
    case SyntaxKind.EqualsValueClause: {
      const declaration = holder.parent!.parent;
      if (
        declaration?.kind === SyntaxKind.VariableDeclaration &&
        declaration.type.kind === SyntaxKind.IdentifierName &&
        declaration.type.isVar
      )
        return NONE;
      const variable = model.declaredSymbol(holder.parent!);
      return [variable && variableTypeOf(variable)];
    }
    case SyntaxKind.ReturnStatement:
    case SyntaxKind.ArrowExpressionClause:
    case SyntaxKind.SimpleLambdaExpression:
    case SyntaxKind.ParenthesizedLambdaExpression:
      return [returnedType(model.scopeAt(token.end))];
    case SyntaxKind.YieldReturnStatement: {
      const sequence = model.scopeOf(holder).function?.symbol.type;
      return sequence?.kind === SymbolKind.NamedType ? sequence.typeArguments : NONE;
    }
    case SyntaxKind.IfStatement:
    case SyntaxKind.WhileStatement:
    case SyntaxKind.DoStatement:
      return token.kind === SyntaxKind.OpenParenToken ? [core.bool] : NONE;
    case SyntaxKind.WhenClause:
    case SyntaxKind.WhereClause:
    case SyntaxKind.CatchFilterClause:
    case SyntaxKind.LogicalNotExpression:
    case SyntaxKind.LogicalAndExpression:
    case SyntaxKind.LogicalOrExpression:
      return [core.bool];
    case SyntaxKind.ThrowStatement:
    case SyntaxKind.ThrowExpression:
      return token.kind === SyntaxKind.ThrowKeyword ? [core.get(SpecialType.Exception)] : NONE;
    case SyntaxKind.ArgumentList:
    case SyntaxKind.BracketedArgumentList:
    case SyntaxKind.AttributeArgumentList:
      return argumentTypes(holder, separatorsOf(holder.arguments).indexOf(token) + 1, model);
    case SyntaxKind.NameColon:
    case SyntaxKind.ExpressionColon:
    case SyntaxKind.NameEquals:
      return [typeOf("name" in holder ? holder.name : holder.expression)];
    case SyntaxKind.CaseSwitchLabel:
    case SyntaxKind.CasePatternSwitchLabel:
      return token.kind === SyntaxKind.CaseKeyword ? [typeOf((holder.parent!.parent as SwitchStatementSyntax).expression)] : NONE;
    case SyntaxKind.SwitchExpression:
      return [typeOf(holder.governingExpression)];
    case SyntaxKind.SwitchExpressionArm:
      return expectedTypesAfter(previousToken(holder.parent!), model);
    case SyntaxKind.IsPatternExpression:
      return [typeOf(holder.expression)];
    case SyntaxKind.ConditionalExpression:
      return token === holder.colonToken ? [typeOf(holder.whenTrue), ...outer()] : outer();
    case SyntaxKind.ParenthesizedExpression:
    case SyntaxKind.ObjectCreationExpression:
    case SyntaxKind.ImplicitObjectCreationExpression:
    case SyntaxKind.NotPattern:
    case SyntaxKind.OrPattern:
    case SyntaxKind.AndPattern:
    case SyntaxKind.RelationalPattern:
    case SyntaxKind.ParenthesizedPattern:
      return outer();
    case SyntaxKind.CollectionExpression:
    case SyntaxKind.ArrayInitializerExpression:
    case SyntaxKind.CollectionInitializerExpression: {
      const collection =
        holder.kind === SyntaxKind.CollectionExpression || !isExpression(holder.parent!) ? outer().at(0) : typeOf(holder.parent!);
      return [collection && iterationTypeOf(collection, model.scopeOf(holder))];
    }
    default:
      return isBinaryExpression(holder) || isAssignmentExpression(holder) ? [typeOf(holder.left)] : NONE;
  }
}

/** `int` in an `async Task<int>` method. */
function returnedType({ function: context }: Scope): TypeSymbol | undefined {
  const type = context?.symbol.type;
  return context?.symbol.has(Flags.Async) && type?.kind === SymbolKind.NamedType ? type.typeArguments.at(0) : type;
}

function argumentTypes(list: SyntaxNode, index: number, model: SemanticModel): (TypeSymbol | undefined)[] {
  const overloads = overloadsFor(list, model);
  if (overloads.length === 0 && list.kind === SyntaxKind.BracketedArgumentList) return [model.compilation.assembly.core.int];
  return overloads.map((parameters) => {
    const parameter = parameters.at(index) ?? (parameters.at(-1)?.isParams ? parameters.at(-1) : undefined);
    return parameter?.isParams ? iterationTypeOf(parameter.type, model.scopeOf(list)) : parameter?.type;
  });
}

/** The parameters that the arguments may go to, for each overload. */
export function overloadsFor(list: SyntaxNode, model: SemanticModel): (readonly ParameterSymbol[])[] {
  return overloadsOf(list.parent!, model.scopeOf(list), model).map(({ parameters }) => parameters);
}

/** Whether a value of the type can go where one of `expected` is wanted. A user-defined conversion is too remote to count. */
export function fitsAny(type: TypeSymbol, expected: readonly TypeSymbol[]): boolean {
  return !type.isError && expected.some((target) => type.stripped === target.stripped || isReferenceTo(type, target));
}

function isReferenceTo(type: TypeSymbol, target: TypeSymbol): boolean {
  if (target.kind !== SymbolKind.NamedType) return false;
  const isTarget = (other: NamedTypeSymbol): boolean =>
    target.isOpen || other.isOpen ? other.definition === target.definition : sameType(other, target);
  for (let base = type.kind === SymbolKind.NamedType ? type : type.baseType; base; base = base.baseType) if (isTarget(base)) return true;
  return target.isInterface && type.allInterfaces.some(isTarget);
}
