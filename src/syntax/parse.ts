/** The entry points of the parser. */

import type { ArrowExpressionClauseSyntax, AttributeSyntax, BlockSyntax, ExpressionSyntax, StatementSyntax, TypeSyntax } from "./nodes";
import type { ParseOptions, SyntaxTree } from "./tree";

function pending(...input: unknown[]): never {
  throw new Error(`The parser cannot read ${input.length} inputs yet`);
}

export const parse = (path: string, text: string, options?: Partial<ParseOptions>): SyntaxTree => pending(path, text, options);
export const parseExpression = (text: string, options?: Partial<ParseOptions>): SyntaxTree<ExpressionSyntax> => pending(text, options);
export const parseStatement = (text: string, options?: Partial<ParseOptions>): SyntaxTree<StatementSyntax> => pending(text, options);
export const parseType = (text: string, options?: Partial<ParseOptions>): SyntaxTree<TypeSyntax> => pending(text, options);
export const parseAttribute = (text: string, options?: Partial<ParseOptions>): SyntaxTree<AttributeSyntax> => pending(text, options);
export const parseBody = (text: string, options?: Partial<ParseOptions>): SyntaxTree<BlockSyntax | ArrowExpressionClauseSyntax> =>
  pending(text, options);
