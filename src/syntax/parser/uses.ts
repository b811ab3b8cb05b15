/** Finds the constructs in a file that use a member without naming it. */

import { SyntaxKind as Kind } from "../kind";
import type { SyntaxNode } from "../nodes";
import { Uses } from "../tree";

export function usesOf(node: SyntaxNode): number {
  const { kind } = node;
  switch (kind) {
    case Kind.ForEachStatement:
      return Uses.ForEach | (node.awaitKeyword ? Uses.Await : Uses.None);
    case Kind.ForEachVariableStatement:
      return Uses.ForEach | Uses.Deconstruction | (node.awaitKeyword ? Uses.Await : Uses.None);
    case Kind.SpreadElement:
      return Uses.ForEach;
    case Kind.AwaitExpression:
      return Uses.Await;
    case Kind.ImplicitObjectCreationExpression:
      return Uses.ImplicitCreation;
    case Kind.BracketedArgumentList:
    case Kind.ListPattern:
      return Uses.Indexer;
    case Kind.UsingStatement:
    case Kind.LocalDeclarationStatement:
      return (node.usingKeyword ? Uses.Using : Uses.None) | (node.awaitKeyword ? Uses.Await : Uses.None);
    case Kind.QueryExpression:
      return Uses.Query;
    case Kind.TupleExpression:
    case Kind.ParenthesizedVariableDesignation:
    case Kind.PositionalPatternClause:
      return Uses.Deconstruction;
    case Kind.CollectionInitializerExpression:
    case Kind.CollectionExpression:
      return Uses.CollectionInitializer;
    case Kind.BaseConstructorInitializer:
    case Kind.ThisConstructorInitializer:
    case Kind.PrimaryConstructorBaseType:
      return Uses.ConstructorInitializer;
    case Kind.YieldReturnStatement:
    case Kind.YieldBreakStatement:
      return Uses.Yield;
    case Kind.SimpleAssignmentExpression:
      return Uses.None;
    default:
      return kind >= Kind.UnaryPlusExpression && kind <= Kind.CastExpression ? Uses.Operator : Uses.None;
  }
}
