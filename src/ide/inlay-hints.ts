/** What the code leaves unsaid: the parameter that an argument goes to, and the types that are inferred. */

import { declaringToken, simpleNameOf } from "../syntax/name-syntax";
import type { SemanticModel } from "../semantics/semantic-model";
import { type Annotations, TypePrinter } from "../symbols/display/display-types";
import { Flags } from "../symbols/kinds";
import type { ParameterSymbol } from "../symbols/members";
import type { TypeSymbol } from "../symbols/types";
import { isLiteralExpression, isPrefixUnaryExpression, skipParentheses, skipRefAndScoped } from "../syntax/facts";
import { SyntaxKind } from "../syntax/kind";
import { findAncestor, previousToken, walk } from "../syntax/navigation";
import type {
  ArgumentSyntax,
  AttributeArgumentSyntax,
  ExpressionSyntax,
  SyntaxNode,
  TypeSyntax,
  VariableDeclarationSyntax,
} from "../syntax/nodes";
import type { TextSpan } from "../text/source-text";
import { VariableAnnotations } from "./annotated-types";

export interface InlayHint {
  readonly position: number;
  readonly kind: "parameter" | "type";
  /** `count:` before an argument; `List<int>` before a variable's name or after a `new`. */
  readonly label: string;
}

export interface InlayHintOptions {
  /** Which arguments get their parameter's name. By default literals and creations, which say least for themselves. */
  readonly parameters?: "none" | "literals" | "all";
  readonly types?: boolean;
}

export function inlayHintsIn(
  model: SemanticModel,
  span: TextSpan,
  { parameters = "literals", types = true }: InlayHintOptions = {},
): InlayHint[] {
  const hints: InlayHint[] = [];
  const annotations = new VariableAnnotations(model);
  walk(model.tree.root, (node) => {
    if (node.start > span.end || node.end < span.start) return false;
    const isArgument = node.kind === SyntaxKind.Argument || node.kind === SyntaxKind.AttributeArgument;
    const hint = isArgument ? parameterHint(node, parameters, model) : types ? typeHint(node, model, annotations) : undefined;
    if (hint && hint.position >= span.start && hint.position <= span.end) hints.push(hint);
  });
  return hints.sort((left, right) => left.position - right.position);
}

function parameterHint(
  argument: ArgumentSyntax | AttributeArgumentSyntax,
  which: InlayHintOptions["parameters"],
  model: SemanticModel,
): InlayHint | undefined {
  const { expression, nameColon } = argument;
  if (which === "none" || nameColon || expression.isMissing || (which === "literals" && !isNameless(expression))) return undefined;
  const bound = model.bodyAt(argument)?.argumentFor(argument);
  const parameter = bound?.parameter;
  if (!parameter?.name || argument.parent!.kind === SyntaxKind.BracketedArgumentList || goesWithoutSaying(parameter, expression))
    return undefined;
  const previous = bound?.isParamsElement ? previousToken(previousToken(argument)!) : undefined;
  const earlier = previous && findAncestor(previous, ({ parent }) => parent === argument.parent);
  if (earlier && model.bodyAt(argument)?.argumentFor(earlier)?.isParamsElement) return undefined;
  return { position: argument.start, kind: "parameter", label: `${parameter.name}:` };
}

function isNameless(expression: ExpressionSyntax): boolean {
  const inner = skipParentheses(expression);
  if (inner.kind === SyntaxKind.CastExpression) return isNameless(inner.expression);
  if (isPrefixUnaryExpression(inner)) return isNameless(inner.operand);
  const { kind } = inner;
  return (
    isLiteralExpression(inner) ||
    kind === SyntaxKind.InterpolatedStringExpression ||
    kind === SyntaxKind.ImplicitObjectCreationExpression ||
    kind === SyntaxKind.CollectionExpression
  );
}

/** `Resize(width)`, `SetColor("red")` and `Format("{0}", arg0: 1)` gain nothing from the name. */
function goesWithoutSaying({ name, container }: ParameterSymbol, expression: ExpressionSyntax): boolean {
  const lower = name.toLowerCase();
  if (simpleNameOf(expression)?.identifier.text.toLowerCase().replace(/^_/, "") === lower || /^(?:arg|item|val|value)\d+$/.test(lower))
    return true;
  return (
    "parameters" in container &&
    container.parameters.length === 1 &&
    (container.name.toLowerCase().endsWith(lower) || lower === "value" || lower === "obj")
  );
}

function typeHint(node: SyntaxNode, model: SemanticModel, annotations: VariableAnnotations): InlayHint | undefined {
  if (node.kind === SyntaxKind.ImplicitObjectCreationExpression) {
    const isSpelledOut = node.parent?.kind === SyntaxKind.EqualsValueClause;
    return isSpelledOut ? undefined : hintOf(model.typeInfo(node).type, node.newKeyword.end);
  }
  const name = hasInferredType(node) ? declaringToken(node) : undefined;
  const variable = name && !name.isMissing && name.text !== "_" ? model.declaredSymbol(node) : undefined;
  return variable && hintOf(model.typeOfVariable(variable), name!.start, annotations.inferred(variable));
}

function hintOf(type: TypeSymbol | undefined, position: number, annotations?: Annotations): InlayHint | undefined {
  if (!type || type.containsError || type.has(Flags.Anonymous)) return undefined;
  return { position, kind: "type", label: new TypePrinter(false).type(type, annotations) };
}

/** `var pen = new Pen()` and `var pen = (Pen)tool` name their type already. */
function hasInferredType(declaration: SyntaxNode): boolean {
  const isVar = (type: TypeSyntax): boolean => {
    const inner = skipRefAndScoped(type);
    return inner.kind === SyntaxKind.IdentifierName && inner.isVar;
  };
  switch (declaration.kind) {
    case SyntaxKind.VariableDeclarator: {
      const value = declaration.initializer?.value;
      return isVar((declaration.parent as VariableDeclarationSyntax).type) && value !== undefined && !NAMES_ITS_TYPE.includes(value.kind);
    }
    case SyntaxKind.ForEachStatement:
      return isVar(declaration.type);
    case SyntaxKind.Parameter:
    case SyntaxKind.FromClause:
    case SyntaxKind.JoinClause:
      return declaration.type === undefined;
    case SyntaxKind.LetClause:
      return true;
    case SyntaxKind.SingleVariableDesignation: {
      const holder = findAncestor(declaration, ({ kind }) => kind !== SyntaxKind.ParenthesizedVariableDesignation)!;
      return holder.kind === SyntaxKind.VarPattern || (holder.kind === SyntaxKind.DeclarationExpression && isVar(holder.type));
    }
    default:
      return false;
  }
}

const NAMES_ITS_TYPE = [
  SyntaxKind.ObjectCreationExpression,
  SyntaxKind.ArrayCreationExpression,
  SyntaxKind.CastExpression,
  SyntaxKind.AsExpression,
  SyntaxKind.DefaultExpression,
];
