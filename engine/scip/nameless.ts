/** The members that code declares and uses by a keyword or a sign: `new()`, `: base()`, `a + b`, `a[i]`. */

import { declaringToken, simpleNameOf } from "../../src/syntax/name-syntax";
import { type Occurrence, roleOf } from "../../src/semantics/occurrences";
import type { SemanticModel } from "../../src/semantics/semantic-model";
import { MethodKind, SymbolKind } from "../../src/symbols/kinds";
import { isExpression } from "../../src/syntax/facts";
import { SyntaxKind } from "../../src/syntax/kind";
import type { SyntaxNode, SyntaxToken } from "../../src/syntax/nodes";

export function namelessOccurrenceOf(node: SyntaxNode, model: SemanticModel): Occurrence | undefined {
  if (DECLARATIONS.has(node.kind)) {
    const symbol = model.declaredSymbol(node);
    return symbol && { token: declaringToken(node)!, symbol, role: "declaration", type: undefined };
  }
  const token = signOf(node);
  const symbol = token && model.symbolOf(node);
  const isDeclared =
    symbol?.kind === SymbolKind.Property || (symbol?.kind === SymbolKind.Method && symbol.methodKind !== MethodKind.BuiltinOperator);
  return isDeclared ? { token: token!, symbol, role: roleOf(node, symbol), type: undefined } : undefined;
}

const DECLARATIONS = new Set([SyntaxKind.IndexerDeclaration, SyntaxKind.OperatorDeclaration, SyntaxKind.ConversionOperatorDeclaration]);

function signOf(node: SyntaxNode): SyntaxToken | undefined {
  switch (node.kind) {
    case SyntaxKind.ImplicitObjectCreationExpression:
      return node.newKeyword;
    case SyntaxKind.BaseConstructorInitializer:
    case SyntaxKind.ThisConstructorInitializer:
      return node.thisOrBaseKeyword;
    case SyntaxKind.ElementAccessExpression:
    case SyntaxKind.ElementBindingExpression:
    case SyntaxKind.ImplicitElementAccess:
      return node.argumentList.openBracketToken;
    case SyntaxKind.ConditionalAccessExpression:
    case SyntaxKind.SimpleAssignmentExpression:
      return undefined;
    default:
      return "operatorToken" in node && isExpression(node) && !simpleNameOf(node) ? node.operatorToken : undefined;
  }
}
