/** Query expressions and their clauses. */

import { SyntaxKind } from "../kind";
import { NodeBase, type SeparatedList, type SyntaxToken } from "./base";
import type { ExpressionSyntax, QueryClauseSyntax, SelectOrGroupClauseSyntax, TypeSyntax } from "./unions";

export class QueryExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.QueryExpression;

  constructor(
    readonly fromClause: FromClauseSyntax,
    readonly body: QueryBodySyntax,
  ) {
    super();
  }
}

export class QueryBodySyntax extends NodeBase {
  readonly kind = SyntaxKind.QueryBody;

  constructor(
    readonly clauses: readonly QueryClauseSyntax[],
    readonly selectOrGroup: SelectOrGroupClauseSyntax,
    readonly continuation: QueryContinuationSyntax | undefined,
  ) {
    super();
  }
}

export class FromClauseSyntax extends NodeBase {
  readonly kind = SyntaxKind.FromClause;

  constructor(
    readonly fromKeyword: SyntaxToken,
    readonly type: TypeSyntax | undefined,
    readonly identifier: SyntaxToken,
    readonly inKeyword: SyntaxToken,
    readonly expression: ExpressionSyntax,
  ) {
    super();
  }
}

export class LetClauseSyntax extends NodeBase {
  readonly kind = SyntaxKind.LetClause;

  constructor(
    readonly letKeyword: SyntaxToken,
    readonly identifier: SyntaxToken,
    readonly equalsToken: SyntaxToken,
    readonly expression: ExpressionSyntax,
  ) {
    super();
  }
}

export class JoinClauseSyntax extends NodeBase {
  readonly kind = SyntaxKind.JoinClause;

  constructor(
    readonly joinKeyword: SyntaxToken,
    readonly type: TypeSyntax | undefined,
    readonly identifier: SyntaxToken,
    readonly inKeyword: SyntaxToken,
    readonly inExpression: ExpressionSyntax,
    readonly onKeyword: SyntaxToken,
    readonly leftExpression: ExpressionSyntax,
    readonly equalsKeyword: SyntaxToken,
    readonly rightExpression: ExpressionSyntax,
    readonly into: JoinIntoClauseSyntax | undefined,
  ) {
    super();
  }
}

export class JoinIntoClauseSyntax extends NodeBase {
  readonly kind = SyntaxKind.JoinIntoClause;

  constructor(
    readonly intoKeyword: SyntaxToken,
    readonly identifier: SyntaxToken,
  ) {
    super();
  }
}

export class WhereClauseSyntax extends NodeBase {
  readonly kind = SyntaxKind.WhereClause;

  constructor(
    readonly whereKeyword: SyntaxToken,
    readonly condition: ExpressionSyntax,
  ) {
    super();
  }
}

export class OrderByClauseSyntax extends NodeBase {
  readonly kind = SyntaxKind.OrderByClause;

  constructor(
    readonly orderByKeyword: SyntaxToken,
    readonly orderings: SeparatedList<OrderingSyntax>,
  ) {
    super();
  }
}

export class OrderingSyntax extends NodeBase {
  constructor(
    readonly kind: SyntaxKind.AscendingOrdering | SyntaxKind.DescendingOrdering,
    readonly expression: ExpressionSyntax,
    readonly ascendingOrDescendingKeyword: SyntaxToken | undefined,
  ) {
    super();
  }
}

export class SelectClauseSyntax extends NodeBase {
  readonly kind = SyntaxKind.SelectClause;

  constructor(
    readonly selectKeyword: SyntaxToken,
    readonly expression: ExpressionSyntax,
  ) {
    super();
  }
}

export class GroupClauseSyntax extends NodeBase {
  readonly kind = SyntaxKind.GroupClause;

  constructor(
    readonly groupKeyword: SyntaxToken,
    readonly groupExpression: ExpressionSyntax,
    readonly byKeyword: SyntaxToken,
    readonly byExpression: ExpressionSyntax,
  ) {
    super();
  }
}

export class QueryContinuationSyntax extends NodeBase {
  readonly kind = SyntaxKind.QueryContinuation;

  constructor(
    readonly intoKeyword: SyntaxToken,
    readonly identifier: SyntaxToken,
    readonly body: QueryBodySyntax,
  ) {
    super();
  }
}
