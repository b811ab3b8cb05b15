/** Answers what the syntax of one file means. It binds the one body that a question is about, and nothing more. */

import { BoundKind, ExpressionNode } from "../binding/bound/base";
import type { BoundExpression, BoundNode } from "../binding/bound/nodes";
import { type Conversion, ConversionKind } from "../binding/conversions/conversion";
import { lookupAlias } from "../binding/lookup/names";
import type { Scope } from "../binding/scope";
import { DISCARD } from "../diagnostics/diagnostic";
import type { Constant } from "../symbols/constant";
import { SymbolKind } from "../symbols/kinds";
import type { AliasSymbol } from "../symbols/locals";
import type { CodeUnit } from "../binding/symbols/code-unit";
import type { CodeSymbol } from "../symbols/symbol";
import { isType, type TypeSymbol } from "../symbols/types";
import {
  isAnonymousFunction,
  isBaseFieldDeclaration,
  isExpression,
  isMemberDeclaration,
  isStatement,
  isTypeDeclaration,
  isTypeSyntax,
} from "../syntax/facts";
import { SyntaxKind } from "../syntax/kind";
import { findAncestor, forEachChild, isWithin, tokenBefore } from "../syntax/navigation";
import type { SyntaxNode } from "../syntax/nodes";
import type { SyntaxTree } from "../syntax/tree";
import type { TextSpan } from "../text/source-text";
import type { BodyIndex } from "./body-index";
import type { Compilation } from "./compilation";
import { resolveSyntax } from "./name-resolution";
import { declaringToken, isInTypeContext, simpleNameOf, standaloneOf, withoutWrappers } from "../syntax/name-syntax";
import { sameDeclaration } from "./symbol-ids";
import { type SymbolInfo, variableTypeOf } from "./symbol-info";

export interface TypeInfo {
  /** Undefined for what has no type of its own, such as `null`, a lambda or a method group. */
  readonly type: TypeSymbol | undefined;
  /** After the implicit conversion that its place calls for. */
  readonly convertedType: TypeSymbol | undefined;
  readonly conversion: Conversion | undefined;
}

const NO_TYPE: TypeInfo = { type: undefined, convertedType: undefined, conversion: undefined };

export class SemanticModel {
  constructor(
    readonly compilation: Compilation,
    readonly tree: SyntaxTree,
    /** For a speculated fragment, which belongs to no member: its binding. */
    private readonly fragment: BodyIndex | undefined = undefined,
  ) {}

  /** The code unit that holds a node. Undefined in a signature or a member's doc comment. */
  codeUnitAt(node: SyntaxNode): CodeUnit | undefined {
    return this.fragment || isTypeDeclaration(node) ? undefined : this.compilation.assembly.codeUnitAt(node);
  }

  bodyAt(node: SyntaxNode): BodyIndex | undefined {
    const unit = this.codeUnitAt(node);
    return unit ? this.compilation.bodyOf(unit) : this.fragment;
  }

  /** The node of the bound tree for an expression, statement or pattern, before any implicit conversion. */
  boundNodeOf(node: SyntaxNode): BoundNode | undefined {
    return this.bodyAt(node)?.nodeFor(withoutWrappers(standaloneOf(node)));
  }

  /** The scope that a node is bound in; for one that opens a scope, such as a block, that scope. */
  scopeOf(node: SyntaxNode): Scope {
    const body = this.bodyAt(node);
    if (!body) return this.compilation.assembly.scopeAt(node);
    for (let inner = node, outer: SyntaxNode | undefined = node; outer; inner = outer, outer = outer.parent) {
      const scope = body.scopeOpenedBy(outer);
      const isCollection = isStatement(outer) && "inKeyword" in outer && inner === outer.expression;
      if (scope) return isCollection ? scope.parent! : scope;
    }
    return body.scope;
  }

  /** The scope that code would have if it were written at this offset. */
  scopeAt(position: number): Scope {
    return this.scopeOf(nodeAround(this.tree.root, position));
  }

  /** A scope that is good for the names of types. A body declares none but the type parameters of its local functions. */
  typeScopeOf(node: SyntaxNode): Scope {
    const unit = this.codeUnitAt(node);
    const isGeneric = (outer: SyntaxNode): boolean => outer.kind === SyntaxKind.LocalFunctionStatement && !!outer.typeParameterList;
    return unit && !findAncestor(node, isGeneric) ? unit.scope : this.scopeOf(node);
  }

  /** What an expression, name, attribute, constructor initializer, query clause or cref refers to. An alias gives its target. */
  symbolInfo(node: SyntaxNode): SymbolInfo {
    return resolveSyntax(node, this);
  }

  symbolOf(node: SyntaxNode): CodeSymbol | undefined {
    return this.symbolInfo(node).symbol;
  }

  /** The alias that a name goes through. */
  aliasOf(name: SyntaxNode): AliasSymbol | undefined {
    if (name.kind !== SyntaxKind.IdentifierName || standaloneOf(name) !== name || name.parent?.kind === SyntaxKind.NameEquals)
      return undefined;
    const scope = this.typeScopeOf(name);
    const { text } = name.identifier;
    const alias =
      lookupAlias(text, scope, DISCARD) ??
      (name.parent?.kind === SyntaxKind.Attribute ? lookupAlias(`${text}Attribute`, scope, DISCARD) : undefined);
    const meant = alias && this.symbolOf(name);
    const isTarget =
      meant && sameDeclaration(name.parent?.kind === SyntaxKind.Attribute ? (meant.containingType ?? meant) : meant, alias.target);
    return isTarget ? alias : undefined;
  }

  /** What a declaration declares. A parameter of a record gives the parameter, and a `using` directive its alias. */
  declaredSymbol(node: SyntaxNode): CodeSymbol | undefined {
    switch (node.kind) {
      case SyntaxKind.TupleElement:
        return node.identifier && memberOf(this.typeInfo(node.parent!).type, node.identifier.text);
      case SyntaxKind.AnonymousObjectMemberDeclarator:
        return memberOf(this.typeInfo(node.parent!).type, (node.nameEquals?.name ?? simpleNameOf(node.expression))?.identifier.text);
    }
    if (isAnonymousFunction(node)) return this.symbolOf(node);
    const isOfScript = node.kind === SyntaxKind.SingleVariableDesignation && !this.fragment;
    const field = isOfScript ? this.compilation.assembly.declaredSymbol(node) : undefined;
    if (field) return field;
    const token = declaringToken(node);
    const local = token && isInCode(node) ? this.bodyAt(node)?.declaredAt(token) : undefined;
    return local ?? (this.fragment ? undefined : this.compilation.assembly.declaredSymbol(node));
  }

  /** The type of a variable, field, property or event. */
  typeOfVariable(symbol: CodeSymbol): TypeSymbol | undefined {
    if (symbol.kind !== SymbolKind.RangeVariable) return variableTypeOf(symbol);
    return this.bodyAt(symbol.identifier.parent!)?.typeOfRangeVariable(symbol);
  }

  /** Of an expression or a type. The name of an invoked method has none. */
  typeInfo(node: SyntaxNode): TypeInfo {
    const syntax = withoutWrappers(standaloneOf(node));
    const body = isInTypeContext(syntax) ? undefined : this.bodyAt(syntax);
    const bound = body?.nodeFor(syntax);
    if (!body || !bound) return isTypeSyntax(syntax) || simpleNameOf(syntax) ? typeOfSymbol(this.symbolOf(syntax)) : NO_TYPE;
    if ("inputType" in bound) return { type: bound.inputType, convertedType: bound.narrowedType, conversion: undefined };
    if (!(bound instanceof ExpressionNode)) return NO_TYPE;
    const converted = body.conversionOf(syntax);
    return {
      type: ownTypeOf(bound, converted?.conversion),
      convertedType: converted?.type ?? bound.type,
      conversion: converted?.conversion,
    };
  }

  /** Undefined when the expression is not constant. */
  constantOf(node: SyntaxNode): Constant | undefined {
    const bound = this.boundNodeOf(node);
    return bound instanceof ExpressionNode ? bound.constant : undefined;
  }

  /** The member that holds a node, seen through lambdas and local functions; outside members, the type or namespace. */
  containerOf(node: SyntaxNode): CodeSymbol | undefined {
    for (let outer: SyntaxNode | undefined = node; outer; outer = outer.parent) {
      if (outer.kind === SyntaxKind.GlobalStatement) return this.codeUnitAt(node)?.owner;
      const field = isBaseFieldDeclaration(outer) ? outer.declaration.variables : undefined;
      const declaration = field
        ? (field.find((variable) => isWithin(node, variable)) ?? field.at(0))
        : isMemberDeclaration(outer)
          ? outer
          : undefined;
      const symbol = declaration && this.compilation.assembly.declaredSymbol(declaration);
      if (symbol) return symbol;
    }
    return undefined;
  }
}

/** A model for questions about one span alone, and the code around it. It skips the statements that do not bear on the span. */
export class FocusedModel extends SemanticModel {
  private readonly bodies = new Map<CodeUnit, BodyIndex>();

  constructor(
    { compilation, tree }: SemanticModel,
    private readonly span: TextSpan,
  ) {
    super(compilation, tree);
  }

  override bodyAt(node: SyntaxNode): BodyIndex | undefined {
    const unit = this.codeUnitAt(node);
    if (unit && !this.bodies.has(unit)) this.bodies.set(unit, this.compilation.bindAround(unit, this.span));
    return unit && this.bodies.get(unit);
  }
}

/** A finished tree gives these the type of their place. */
function ownTypeOf(bound: BoundExpression, conversion: Conversion | undefined): TypeSymbol | undefined {
  if (bound.kind === BoundKind.InterpolatedString) return bound.type.core.string;
  const isTargetTyped = conversion?.kind === ConversionKind.ConditionalExpression || conversion?.kind === ConversionKind.SwitchExpression;
  return isTargetTyped || bound.kind === BoundKind.Lambda || bound.kind === BoundKind.Collection ? undefined : bound.type;
}

function typeOfSymbol(symbol: CodeSymbol | undefined): TypeInfo {
  const type = symbol && (isType(symbol) ? symbol : variableTypeOf(symbol));
  return { type, convertedType: type, conversion: undefined };
}

function memberOf(type: TypeSymbol | undefined, name: string | undefined): CodeSymbol | undefined {
  return name && type?.kind === SymbolKind.NamedType ? type.membersNamed(name).at(0) : undefined;
}

/** Whether a declaration stands within a statement or an expression. */
function isInCode(declaration: SyntaxNode): boolean {
  return isStatement(declaration) || findAncestor(declaration, (outer) => isStatement(outer) || isExpression(outer)) !== undefined;
}

/** The innermost node that text at this offset would become a part of. It leans to the left: `x => $$)` is in the lambda. */
export function nodeAround(root: SyntaxNode, position: number): SyntaxNode {
  const token = tokenBefore(root, position);
  if (!token) return root;
  let node = token.parent!;
  const closes = token.end <= position && (token.kind === SyntaxKind.SemicolonToken || token.kind === SyntaxKind.CloseBraceToken);
  while (closes && node.parent && node.end === token.end && !staysOpen(node)) node = node.parent;
  const isClause = token.kind === SyntaxKind.InKeyword || (node.kind >= SyntaxKind.FromClause && node.kind <= SyntaxKind.GroupClause);
  return (isClause && forEachChild(node, (child) => (child.start >= token.end ? child : undefined))) || node;
}

const staysOpen = ({ kind }: SyntaxNode): boolean =>
  kind === SyntaxKind.SwitchSection || kind === SyntaxKind.FileScopedNamespaceDeclaration || kind === SyntaxKind.GlobalStatement;
