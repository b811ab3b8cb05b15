/** What kind of thing may be written next. The text after the caret is unreliable, so the token before it decides. */

import { isInTypeContext, simpleNameOf, standaloneOf } from "../../semantics/name-syntax";
import {
  isAnonymousFunction,
  isBinaryExpression,
  isExpression,
  isMemberDeclaration,
  isPattern,
  isPrefixUnaryExpression,
  isStatement,
  isTypeSyntax,
} from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { findAncestor } from "../../syntax/navigation";
import type { SyntaxNode, SyntaxToken } from "../../syntax/nodes";
import { isKeyword, isPunctuation } from "../../syntax/token-text";
import { placeInProposal } from "../proposals/completion";
import type { Caret } from "./caret";
import { typeBefore } from "./declared-names";

export enum Place {
  Nothing,
  /** The start of a declaration or a statement in a file, outside every namespace. */
  TopLevel,
  NamespaceMember,
  TypeMember,
  Accessor,
  Statement,
  Expression,
  Pattern,
  Type,
  /** A type, or `var`. */
  LocalType,
  CreatedType,
  CaughtType,
  BaseType,
  Constraint,
  ConstrainedParameter,
  Parameter,
  Attribute,
  Namespace,
  Label,
  SwitchSection,
  ConstructorInitializer,
  AfterYield,
  /** After `implicit` or `explicit`. */
  Operator,
  AfterExpression,
  AfterPattern,
  /** Where `where` may follow. */
  AfterSignature,
  /** Where the name of a declaration comes. */
  AfterType,
}

export function placeAfter(caret: Caret): Place {
  const token = caret.before;
  if (!token) return Place.TopLevel;
  const proposed = placeInProposal(token);
  if (proposed !== undefined) return proposed;
  const parent = token.parent!;
  switch (token.kind) {
    case SyntaxKind.SemicolonToken:
      return parent.kind === SyntaxKind.ForStatement ? Place.Expression : startOf(caret.node);
    case SyntaxKind.CloseBraceToken:
      return endsDeclarationOrStatement(parent) ? startOf(caret.node) : afterComplete(token, caret);
    case SyntaxKind.OpenBraceToken:
    case SyntaxKind.OpenParenToken:
    case SyntaxKind.OpenBracketToken:
    case SyntaxKind.LessThanToken:
    case SyntaxKind.CommaToken:
      return startOf(parent);
    case SyntaxKind.CloseBracketToken:
      return parent.kind === SyntaxKind.AttributeList ? afterModifierOf(parent.parent!) : afterComplete(token, caret);
    case SyntaxKind.CloseParenToken:
      return afterCloseParen(token, caret);
    case SyntaxKind.ColonToken:
      return afterColon(parent);
    case SyntaxKind.GreaterThanToken:
    case SyntaxKind.PlusPlusToken:
    case SyntaxKind.MinusMinusToken:
    case SyntaxKind.ExclamationToken:
      return parent.end === token.end &&
        !isPrefixUnaryExpression(parent) &&
        !isBinaryExpression(parent) &&
        parent.kind !== SyntaxKind.RelationalPattern
        ? afterComplete(token, caret)
        : Place.Expression;
    case SyntaxKind.EqualsToken:
      return parent.parent?.kind === SyntaxKind.UsingDirective ? Place.Type : Place.Expression;
    case SyntaxKind.DotDotToken:
      return parent.kind === SyntaxKind.SlicePattern ? Place.Pattern : Place.Expression;
    case SyntaxKind.DotToken:
    case SyntaxKind.ColonColonToken:
      return Place.Nothing;
    case SyntaxKind.QuestionToken:
    case SyntaxKind.AsteriskToken:
      return (isTypeSyntax(parent) && !findAncestor(token, isStatement)) ||
        (parent.kind !== SyntaxKind.MultiplyExpression && typeBefore(caret))
        ? Place.AfterType
        : Place.Expression;
    case SyntaxKind.IdentifierToken:
      return afterIdentifier(token, caret);
    default:
      if (isKeyword(token.kind)) return afterKeyword(token, caret);
      return isPunctuation(token.kind) ? Place.Expression : afterComplete(token, caret);
  }
}

function endsDeclarationOrStatement(braced: SyntaxNode): boolean {
  if (braced.kind === SyntaxKind.Block) return !braced.parent || !isAnonymousFunction(braced.parent);
  return isStatement(braced) || isMemberDeclaration(braced) || braced.kind === SyntaxKind.AccessorList;
}

/** The start of an element of this node. */
function startOf(node: SyntaxNode): Place {
  switch (node.kind) {
    case SyntaxKind.CompilationUnit:
    case SyntaxKind.GlobalStatement:
      return Place.TopLevel;
    case SyntaxKind.NamespaceDeclaration:
    case SyntaxKind.FileScopedNamespaceDeclaration:
      return Place.NamespaceMember;
    case SyntaxKind.AccessorList:
      return Place.Accessor;
    case SyntaxKind.Block:
    case SyntaxKind.SwitchSection:
    case SyntaxKind.DoStatement:
    case SyntaxKind.TryStatement:
      return Place.Statement;
    case SyntaxKind.SwitchStatement:
      return node.openBraceToken.isMissing || node.expression.isMissing ? Place.Expression : Place.SwitchSection;
    case SyntaxKind.ParameterList:
      return isAnonymousFunction(node.parent!) ? Place.Expression : Place.Parameter;
    case SyntaxKind.BracketedParameterList:
      return Place.Parameter;
    case SyntaxKind.AttributeList:
      return Place.Attribute;
    case SyntaxKind.BaseList:
      return Place.BaseType;
    case SyntaxKind.TypeParameterConstraintClause:
      return Place.Constraint;
    case SyntaxKind.CatchDeclaration:
      return Place.CaughtType;
    case SyntaxKind.ForEachStatement:
    case SyntaxKind.ForEachVariableStatement:
    case SyntaxKind.FixedStatement:
      return Place.LocalType;
    case SyntaxKind.TypeArgumentList:
      return node.greaterThanToken.isMissing && findAncestor(node, isStatement) && !isCreated(node.parent!) ? Place.Expression : Place.Type;
    case SyntaxKind.TupleType:
      return findAncestor(node, isStatement) ? Place.Expression : Place.Type;
    case SyntaxKind.TypeOfExpression:
    case SyntaxKind.SizeOfExpression:
    case SyntaxKind.DefaultExpression:
    case SyntaxKind.FunctionPointerParameterList:
      return Place.Type;
    case SyntaxKind.SwitchExpression:
    case SyntaxKind.PositionalPatternClause:
    case SyntaxKind.ParenthesizedPattern:
    case SyntaxKind.ListPattern:
      return Place.Pattern;
    case SyntaxKind.EnumDeclaration:
    case SyntaxKind.TypeParameterList:
    case SyntaxKind.VariableDeclaration:
    case SyntaxKind.ParenthesizedVariableDesignation:
    case SyntaxKind.PropertyPatternClause:
      return Place.Nothing;
    default:
      return isMemberDeclaration(node) ? Place.TypeMember : Place.Expression;
  }
}

const isCreated = (type: SyntaxNode): boolean => standaloneOf(type).parent?.kind === SyntaxKind.ObjectCreationExpression;

/** After an attribute list or a modifier of this node. */
function afterModifierOf(node: SyntaxNode): Place {
  if (node.kind === SyntaxKind.Parameter) return Place.Parameter;
  if (isAnonymousFunction(node)) return Place.Expression;
  if (isStatement(node)) return Place.LocalType;
  if (node.kind === SyntaxKind.TypeParameter) return Place.Nothing;
  return startOf(node.parent ?? node);
}

function afterCloseParen(token: SyntaxToken, caret: Caret): Place {
  const parent = token.parent!;
  if (isStatement(parent)) return "statement" in parent && parent.kind !== SyntaxKind.DoStatement ? Place.Statement : Place.Nothing;
  if (parent.kind === SyntaxKind.CastExpression) return Place.Expression;
  const mayBeCast =
    parent.kind === SyntaxKind.ParenthesizedExpression && (isTypeSyntax(parent.expression) || simpleNameOf(parent.expression));
  if (mayBeCast) return Place.Expression;
  return parent.kind === SyntaxKind.ParameterList || parent.kind === SyntaxKind.CatchDeclaration
    ? Place.AfterSignature
    : afterComplete(token, caret);
}

function afterColon(parent: SyntaxNode): Place {
  switch (parent.kind) {
    case SyntaxKind.CaseSwitchLabel:
    case SyntaxKind.CasePatternSwitchLabel:
    case SyntaxKind.DefaultSwitchLabel:
    case SyntaxKind.LabeledStatement:
      return Place.Statement;
    case SyntaxKind.BaseConstructorInitializer:
    case SyntaxKind.ThisConstructorInitializer:
      return Place.ConstructorInitializer;
    case SyntaxKind.AttributeTargetSpecifier:
      return Place.Attribute;
    case SyntaxKind.InterpolationFormatClause:
      return Place.Nothing;
    case SyntaxKind.NameColon:
    case SyntaxKind.ExpressionColon:
      return parent.parent!.kind === SyntaxKind.Subpattern ? Place.Pattern : Place.Expression;
    default:
      return startOf(parent);
  }
}

/** Until a declaration is complete, the parser takes its contextual keywords for names. */
function afterIdentifier(token: SyntaxToken, caret: Caret): Place {
  const holder = token.parent!.kind === SyntaxKind.IdentifierName ? token.parent!.parent : undefined;
  switch (holder && token.contextualKind) {
    case SyntaxKind.AwaitKeyword:
      return Place.Expression;
    case SyntaxKind.YieldKeyword:
      return Place.AfterYield;
    case SyntaxKind.AsyncKeyword:
    case SyntaxKind.PartialKeyword:
    case SyntaxKind.RequiredKeyword:
    case SyntaxKind.FileKeyword:
    case SyntaxKind.ScopedKeyword: {
      const owner = holder!.kind === SyntaxKind.VariableDeclaration ? holder!.parent! : holder!;
      return isMemberDeclaration(owner) || isStatement(owner) || owner.kind === SyntaxKind.Parameter
        ? afterModifierOf(owner)
        : Place.Expression;
    }
    case SyntaxKind.NotKeyword:
      return Place.Pattern;
    default:
      return afterComplete(token, caret);
  }
}

function afterKeyword(token: SyntaxToken, caret: Caret): Place {
  const parent = token.parent!;
  if ("modifiers" in parent && parent.modifiers.includes(token)) return afterModifierOf(parent);
  switch (token.kind) {
    case SyntaxKind.NewKeyword:
      return parent.kind === SyntaxKind.ConstructorConstraint ? Place.Nothing : Place.CreatedType;
    case SyntaxKind.IsKeyword:
    case SyntaxKind.CaseKeyword:
    case SyntaxKind.NotKeyword:
    case SyntaxKind.AndKeyword:
    case SyntaxKind.OrKeyword:
      return Place.Pattern;
    case SyntaxKind.AsKeyword:
    case SyntaxKind.EventKeyword:
    case SyntaxKind.StackAllocKeyword:
    case SyntaxKind.StaticKeyword:
    case SyntaxKind.ReadOnlyKeyword:
    case SyntaxKind.ScopedKeyword:
    case SyntaxKind.FromKeyword:
    case SyntaxKind.JoinKeyword:
      return Place.Type;
    case SyntaxKind.OperatorKeyword:
    case SyntaxKind.DelegateKeyword:
      return parent.kind === SyntaxKind.ConversionOperatorDeclaration || parent.kind === SyntaxKind.DelegateDeclaration
        ? Place.Type
        : Place.Nothing;
    case SyntaxKind.UsingKeyword:
      return parent.kind === SyntaxKind.UsingDirective ? Place.Namespace : Place.LocalType;
    case SyntaxKind.NamespaceKeyword:
      return Place.Namespace;
    case SyntaxKind.ImplicitKeyword:
    case SyntaxKind.ExplicitKeyword:
      return Place.Operator;
    case SyntaxKind.GotoKeyword:
      return Place.Label;
    case SyntaxKind.ElseKeyword:
    case SyntaxKind.DoKeyword:
      return Place.Statement;
    case SyntaxKind.YieldKeyword:
      return Place.AfterYield;
    case SyntaxKind.WhereKeyword:
      return parent.kind === SyntaxKind.WhereClause ? Place.Expression : Place.ConstrainedParameter;
    case SyntaxKind.RefKeyword:
    case SyntaxKind.OutKeyword:
    case SyntaxKind.InKeyword:
      if (parent.kind === SyntaxKind.TypeParameter) return Place.Nothing;
      return parent.kind === SyntaxKind.RefType ? Place.LocalType : Place.Expression;
    case SyntaxKind.ReturnKeyword:
    case SyntaxKind.ThrowKeyword:
    case SyntaxKind.AwaitKeyword:
    case SyntaxKind.WhenKeyword:
    case SyntaxKind.SelectKeyword:
    case SyntaxKind.GroupKeyword:
    case SyntaxKind.ByKeyword:
    case SyntaxKind.OrderByKeyword:
    case SyntaxKind.OnKeyword:
    case SyntaxKind.EqualsKeyword:
      return Place.Expression;
    default:
      return parent.end === token.end && (isExpression(parent) || parent.parent?.kind === SyntaxKind.OrderByClause)
        ? afterComplete(token, caret)
        : Place.Nothing;
  }
}

/** After the last token of a name, type, pattern or expression. On a new line, a statement that lacks its `;` is over. */
function afterComplete(token: SyntaxToken, caret: Caret): Place {
  let node = token.parent!;
  while (node.parent?.end === token.end && (isExpression(node.parent) || isPattern(node.parent))) node = node.parent;
  if (caret.isOnNewLine && mayEndStatement(token)) return Place.Statement;
  if (isPattern(node) || node.kind === SyntaxKind.IsPatternExpression || node.kind === SyntaxKind.IsExpression) return Place.AfterPattern;
  if (isMemberDeclaration(node) || node.kind === SyntaxKind.TypeParameterList) return Place.AfterSignature;
  if (node.parent?.kind === SyntaxKind.ExpressionStatement && typeBefore(caret)) return Place.AfterType;
  if (!isInTypeContext(node))
    return isExpression(node) || node.kind === SyntaxKind.ForEachStatement || "inKeyword" in node ? Place.AfterExpression : Place.Nothing;
  const kind = node.parent!.kind;
  if (node.parent!.kind === SyntaxKind.FromClause && node.parent!.identifier.isMissing) return Place.AfterExpression;
  return kind === SyntaxKind.SimpleBaseType || kind === SyntaxKind.TypeConstraint ? Place.AfterSignature : Place.AfterType;
}

function mayEndStatement(token: SyntaxToken): boolean {
  for (let node = token.parent; node; node = node.parent) {
    if (node.kind === SyntaxKind.QueryExpression) return false;
    if (isStatement(node)) return "semicolonToken" in node && node.semicolonToken?.isMissing === true;
  }
  return false;
}
