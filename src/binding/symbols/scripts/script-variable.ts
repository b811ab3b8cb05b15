/** A variable that an expression declares at the top level of a script: `out var x`, `o is T x`, `var (x, y) = e`. It is a field. */

import { bindValue } from "../../expressions/expression";
import { expressionVariablesIn } from "../../statements/expression-variables";
import { declareSymbol, leakingExpressionOf, newLocal, openScope } from "../../statements/scopes";
import { DISCARD, type Site } from "../../../diagnostics/diagnostic";
import { isExpression } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import type { ExpressionSyntax, MemberDeclarationSyntax, SyntaxNode, SyntaxToken } from "../../../syntax/nodes";
import { Accessibility, Flags } from "../../../symbols/kinds";
import type { LocalSymbol } from "../../../symbols/locals";
import { FieldSymbol, type MemberSymbol } from "../../../symbols/members";
import type { NamedTypeSymbol } from "../../../symbols/named-type";
import { NONE } from "../../../symbols/symbol";
import type { TypeSymbol } from "../../../symbols/types";
import { DependentValue } from "../dependent-value";
import { initializerUnit } from "../members/field";
import type { TypePart } from "../type-part";

export function declareScriptVariables(part: TypePart): ScriptVariable[] {
  return part.members
    .flatMap(topLevelExpressionsIn)
    .flatMap((expression) =>
      (expressionVariablesIn(expression) ?? NONE).map((identifier) => new ScriptVariable(identifier, expression, part)),
    );
}

function topLevelExpressionsIn(member: MemberDeclarationSyntax): ExpressionSyntax[] {
  if (member.kind === SyntaxKind.FieldDeclaration)
    return member.declaration.variables.flatMap(({ initializer }) => initializer?.value ?? []);
  if (member.kind !== SyntaxKind.GlobalStatement) return [];
  let { statement } = member;
  while (statement.kind === SyntaxKind.LabeledStatement) statement = statement.statement;
  const expression = leakingExpressionOf(statement);
  return expression && isExpression(expression) ? [expression] : [];
}

/** The field that a designation declares, if it stands at the top level of a script. */
export function scriptVariableAt(identifier: SyntaxToken, type: NamedTypeSymbol | undefined): MemberSymbol | undefined {
  return type?.has(Flags.Script)
    ? type.membersNamed(identifier.text).find((member) => member instanceof ScriptVariable && member.identifier === identifier)
    : undefined;
}

export class ScriptVariable extends FieldSymbol {
  private inferredType: DependentValue<TypeSymbol> | undefined = undefined;

  constructor(
    readonly identifier: SyntaxToken,
    private readonly expression: ExpressionSyntax,
    private readonly part: TypePart,
  ) {
    super(identifier.text, part.type, Flags.None, Accessibility.Private);
  }

  get type(): TypeSymbol {
    return (this.inferredType ??= new DependentValue(this.identifier, () => this.typeAsLocal())).value ?? this.container.core.unknown;
  }

  /** Binds its expression on trial, as if that declared locals. */
  private typeAsLocal(): TypeSymbol | undefined {
    const scope = openScope(this.expression, initializerUnit(this, this.expression, this.part.bodyScope).scope);
    for (const identifier of expressionVariablesIn(this.expression)!) declareSymbol(newLocal(identifier, scope), scope);
    bindValue(this.expression, scope, DISCARD);
    return (scope.symbols?.get(this.name) as LocalSymbol | undefined)?.type;
  }

  override get declarations(): readonly SyntaxNode[] {
    return [this.identifier.parent!];
  }

  override get locations(): readonly Site[] {
    return [this.identifier];
  }
}
