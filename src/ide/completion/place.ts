/** What kind of thing may be written next. The text after the caret is unreliable, so the token before it decides. */

import { isInTypeContext, simpleNameOf, standaloneOf } from "../../syntax/name-syntax";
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

export enum CaretKind {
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

export function placeAfter(caret: Caret): CaretKind {
  const token = caret.before;
  if (!token) return CaretKind.TopLevel;
  const proposed = placeInProposal(token);
  if (proposed !== undefined) return proposed;
  const parent = token.parent!;
  switch (token.kind) {
    case SyntaxKind.SemicolonToken:
      return parent.kind === SyntaxKind.ForStatement ? CaretKind.Expression : startOf(caret.node);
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
        : CaretKind.Expression;
    case SyntaxKind.EqualsToken:
      return parent.parent?.kind === SyntaxKind.UsingDirective ? CaretKind.Type : CaretKind.Expression;
    case SyntaxKind.DotDotToken:
      return parent.kind === SyntaxKind.SlicePattern ? CaretKind.Pattern : CaretKind.Expression;
    case SyntaxKind.DotToken:
    case SyntaxKind.ColonColonToken:
      return CaretKind.Nothing;
    case SyntaxKind.QuestionToken:
    case SyntaxKind.AsteriskToken:
      return (isTypeSyntax(parent) && !findAncestor(token, isStatement)) ||
        (parent.kind !== SyntaxKind.MultiplyExpression && typeBefore(caret))
        ? CaretKind.AfterType
        : CaretKind.Expression;
    case SyntaxKind.IdentifierToken:
      return afterIdentifier(token, caret);
    default:
      if (isKeyword(token.kind)) return afterKeyword(token, caret);
      return isPunctuation(token.kind) ? CaretKind.Expression : afterComplete(token, caret);
  }
}

function endsDeclarationOrStatement(braced: SyntaxNode): boolean {
  if (braced.kind === SyntaxKind.Block) return !braced.parent || !isAnonymousFunction(braced.parent);
  return isStatement(braced) || isMemberDeclaration(braced) || braced.kind === SyntaxKind.AccessorList;
}

/** The start of an element of this node. */
function startOf(node: SyntaxNode): CaretKind {
  switch (node.kind) {
    case SyntaxKind.CompilationUnit:
    case SyntaxKind.GlobalStatement:
      return CaretKind.TopLevel;
    case SyntaxKind.NamespaceDeclaration:
    case SyntaxKind.FileScopedNamespaceDeclaration:
      return CaretKind.NamespaceMember;
    case SyntaxKind.AccessorList:
      return CaretKind.Accessor;
    case SyntaxKind.Block:
    case SyntaxKind.SwitchSection:
    case SyntaxKind.DoStatement:
    case SyntaxKind.TryStatement:
      return CaretKind.Statement;
    case SyntaxKind.SwitchStatement:
      return node.openBraceToken.isMissing || node.expression.isMissing ? CaretKind.Expression : CaretKind.SwitchSection;
    case SyntaxKind.ParameterList:
      return isAnonymousFunction(node.parent!) ? CaretKind.Expression : CaretKind.Parameter;
    case SyntaxKind.BracketedParameterList:
      return CaretKind.Parameter;
    case SyntaxKind.AttributeList:
      return CaretKind.Attribute;
    case SyntaxKind.BaseList:
      return CaretKind.BaseType;
    case SyntaxKind.TypeParameterConstraintClause:
      return CaretKind.Constraint;
    case SyntaxKind.CatchDeclaration:
      return CaretKind.CaughtType;
    case SyntaxKind.ForEachStatement:
    case SyntaxKind.ForEachVariableStatement:
    case SyntaxKind.FixedStatement:
      return CaretKind.LocalType;
    case SyntaxKind.TypeArgumentList:
      return node.greaterThanToken.isMissing && findAncestor(node, isStatement) && !isCreated(node.parent!)
        ? CaretKind.Expression
        : CaretKind.Type;
    case SyntaxKind.TupleType:
      return findAncestor(node, isStatement) ? CaretKind.Expression : CaretKind.Type;
    case SyntaxKind.TypeOfExpression:
    case SyntaxKind.SizeOfExpression:
    case SyntaxKind.DefaultExpression:
    case SyntaxKind.FunctionPointerParameterList:
      return CaretKind.Type;
    case SyntaxKind.SwitchExpression:
    case SyntaxKind.PositionalPatternClause:
    case SyntaxKind.ParenthesizedPattern:
    case SyntaxKind.ListPattern:
      return CaretKind.Pattern;
    case SyntaxKind.EnumDeclaration:
    case SyntaxKind.TypeParameterList:
    case SyntaxKind.VariableDeclaration:
    case SyntaxKind.ParenthesizedVariableDesignation:
    case SyntaxKind.PropertyPatternClause:
      return CaretKind.Nothing;
    default:
      return isMemberDeclaration(node) ? CaretKind.TypeMember : CaretKind.Expression;
  }
}

const isCreated = (type: SyntaxNode): boolean => standaloneOf(type).parent?.kind === SyntaxKind.ObjectCreationExpression;

/** After an attribute list or a modifier of this node. */
function afterModifierOf(node: SyntaxNode): CaretKind {
  if (node.kind === SyntaxKind.Parameter) return CaretKind.Parameter;
  if (isAnonymousFunction(node)) return CaretKind.Expression;
  if (isStatement(node)) return CaretKind.LocalType;
  if (node.kind === SyntaxKind.TypeParameter) return CaretKind.Nothing;
  return startOf(node.parent ?? node);
}

function afterCloseParen(token: SyntaxToken, caret: Caret): CaretKind {
  const parent = token.parent!;
  if (isStatement(parent)) return "statement" in parent && parent.kind !== SyntaxKind.DoStatement ? CaretKind.Statement : CaretKind.Nothing;
  if (parent.kind === SyntaxKind.CastExpression) return CaretKind.Expression;
  const mayBeCast =
    parent.kind === SyntaxKind.ParenthesizedExpression && (isTypeSyntax(parent.expression) || simpleNameOf(parent.expression));
  if (mayBeCast) return CaretKind.Expression;
  return parent.kind === SyntaxKind.ParameterList || parent.kind === SyntaxKind.CatchDeclaration
    ? CaretKind.AfterSignature
    : afterComplete(token, caret);
}

function afterColon(parent: SyntaxNode): CaretKind {
  switch (parent.kind) {
    case SyntaxKind.CaseSwitchLabel:
    case SyntaxKind.CasePatternSwitchLabel:
    case SyntaxKind.DefaultSwitchLabel:
    case SyntaxKind.LabeledStatement:
      return CaretKind.Statement;
    case SyntaxKind.BaseConstructorInitializer:
    case SyntaxKind.ThisConstructorInitializer:
      return CaretKind.ConstructorInitializer;
    case SyntaxKind.AttributeTargetSpecifier:
      return CaretKind.Attribute;
    case SyntaxKind.InterpolationFormatClause:
      return CaretKind.Nothing;
    case SyntaxKind.NameColon:
    case SyntaxKind.ExpressionColon:
      return parent.parent!.kind === SyntaxKind.Subpattern ? CaretKind.Pattern : CaretKind.Expression;
    default:
      return startOf(parent);
  }
}

/** Until a declaration is complete, the parser takes its contextual keywords for names. */
function afterIdentifier(token: SyntaxToken, caret: Caret): CaretKind {
  const holder = token.parent!.kind === SyntaxKind.IdentifierName ? token.parent!.parent : undefined;
  switch (holder && token.contextualKind) {
    case SyntaxKind.AwaitKeyword:
      return CaretKind.Expression;
    case SyntaxKind.YieldKeyword:
      return CaretKind.AfterYield;
    case SyntaxKind.AsyncKeyword:
    case SyntaxKind.PartialKeyword:
    case SyntaxKind.RequiredKeyword:
    case SyntaxKind.FileKeyword:
    case SyntaxKind.ScopedKeyword: {
      const owner = holder!.kind === SyntaxKind.VariableDeclaration ? holder!.parent! : holder!;
      return isMemberDeclaration(owner) || isStatement(owner) || owner.kind === SyntaxKind.Parameter
        ? afterModifierOf(owner)
        : CaretKind.Expression;
    }
    case SyntaxKind.NotKeyword:
      return CaretKind.Pattern;
    default:
      return afterComplete(token, caret);
  }
}

function afterKeyword(token: SyntaxToken, caret: Caret): CaretKind {
  const parent = token.parent!;
  if ("modifiers" in parent && parent.modifiers.includes(token)) return afterModifierOf(parent);
  switch (token.kind) {
    case SyntaxKind.NewKeyword:
      return parent.kind === SyntaxKind.ConstructorConstraint ? CaretKind.Nothing : CaretKind.CreatedType;
    case SyntaxKind.IsKeyword:
    case SyntaxKind.CaseKeyword:
    case SyntaxKind.NotKeyword:
    case SyntaxKind.AndKeyword:
    case SyntaxKind.OrKeyword:
      return CaretKind.Pattern;
    case SyntaxKind.AsKeyword:
    case SyntaxKind.EventKeyword:
    case SyntaxKind.StackAllocKeyword:
    case SyntaxKind.StaticKeyword:
    case SyntaxKind.ReadOnlyKeyword:
    case SyntaxKind.ScopedKeyword:
    case SyntaxKind.FromKeyword:
    case SyntaxKind.JoinKeyword:
      return CaretKind.Type;
    case SyntaxKind.OperatorKeyword:
    case SyntaxKind.DelegateKeyword:
      return parent.kind === SyntaxKind.ConversionOperatorDeclaration || parent.kind === SyntaxKind.DelegateDeclaration
        ? CaretKind.Type
        : CaretKind.Nothing;
    case SyntaxKind.UsingKeyword:
      return parent.kind === SyntaxKind.UsingDirective ? CaretKind.Namespace : CaretKind.LocalType;
    case SyntaxKind.NamespaceKeyword:
      return CaretKind.Namespace;
    case SyntaxKind.ImplicitKeyword:
    case SyntaxKind.ExplicitKeyword:
      return CaretKind.Operator;
    case SyntaxKind.GotoKeyword:
      return CaretKind.Label;
    case SyntaxKind.ElseKeyword:
    case SyntaxKind.DoKeyword:
      return CaretKind.Statement;
    case SyntaxKind.YieldKeyword:
      return CaretKind.AfterYield;
    case SyntaxKind.WhereKeyword:
      return parent.kind === SyntaxKind.WhereClause ? CaretKind.Expression : CaretKind.ConstrainedParameter;
    case SyntaxKind.RefKeyword:
    case SyntaxKind.OutKeyword:
    case SyntaxKind.InKeyword:
      if (parent.kind === SyntaxKind.TypeParameter) return CaretKind.Nothing;
      return parent.kind === SyntaxKind.RefType ? CaretKind.LocalType : CaretKind.Expression;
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
      return CaretKind.Expression;
    default:
      return parent.end === token.end && (isExpression(parent) || parent.parent?.kind === SyntaxKind.OrderByClause)
        ? afterComplete(token, caret)
        : CaretKind.Nothing;
  }
}

/** After the last token of a name, type, pattern or expression. On a new line, a statement that lacks its `;` is over. */
function afterComplete(token: SyntaxToken, caret: Caret): CaretKind {
  let node = token.parent!;
  while (node.parent?.end === token.end && (isExpression(node.parent) || isPattern(node.parent))) node = node.parent;
  if (caret.isOnNewLine && mayEndStatement(token)) return CaretKind.Statement;
  if (isPattern(node) || node.kind === SyntaxKind.IsPatternExpression || node.kind === SyntaxKind.IsExpression)
    return CaretKind.AfterPattern;
  if (isMemberDeclaration(node) || node.kind === SyntaxKind.TypeParameterList) return CaretKind.AfterSignature;
  if (node.parent?.kind === SyntaxKind.ExpressionStatement && typeBefore(caret)) return CaretKind.AfterType;
  if (!isInTypeContext(node))
    return isExpression(node) || node.kind === SyntaxKind.ForEachStatement || "inKeyword" in node
      ? CaretKind.AfterExpression
      : CaretKind.Nothing;
  const kind = node.parent!.kind;
  if (node.parent!.kind === SyntaxKind.FromClause && node.parent!.identifier.isMissing) return CaretKind.AfterExpression;
  return kind === SyntaxKind.SimpleBaseType || kind === SyntaxKind.TypeConstraint ? CaretKind.AfterSignature : CaretKind.AfterType;
}

function mayEndStatement(token: SyntaxToken): boolean {
  for (let node = token.parent; node; node = node.parent) {
    if (node.kind === SyntaxKind.QueryExpression) return false;
    if (isStatement(node)) return "semicolonToken" in node && node.semicolonToken?.isMissing === true;
  }
  return false;
}
