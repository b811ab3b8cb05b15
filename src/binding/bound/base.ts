/** What all bound nodes have. Parentheses, `checked(...)` and `!` leave no node of their own. */

import type { Constant } from "../../symbols/constant";
import { NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import type { SyntaxNode } from "../../syntax/nodes";
import type { BoundNode } from "./nodes";

export enum BoundKind {
  Bad,
  Literal,
  Default,
  TypeExpression,
  Namespace,
  TypeOrValue,
  MethodGroup,
  Local,
  Parameter,
  RangeVariable,
  Discard,
  This,
  Placeholder,
  FieldAccess,
  PropertyAccess,
  EventAccess,
  TypeOf,
  SizeOf,
  NameOf,
  Argument,
  Call,
  IndexerAccess,
  ImplicitIndexerAccess,
  ElementAccess,
  Dynamic,
  ConditionalAccess,
  Await,
  TypedReference,
  ObjectCreation,
  UnconvertedCreation,
  DelegateCreation,
  Initializer,
  With,
  AnonymousObject,
  ArrayCreation,
  ArrayInitializer,
  Collection,
  Spread,
  Tuple,
  InterpolatedString,
  Interpolation,
  Range,
  Conversion,
  Unary,
  Increment,
  Binary,
  Assignment,
  CompoundAssignment,
  Coalesce,
  Conditional,
  TypeTest,
  AddressOf,
  Indirection,
  ThrowExpression,
  Body,
  Lambda,
  Query,
  Deconstruction,
  UnboundLambda,
  IsPattern,
  SwitchExpression,
  SwitchArm,
  DiscardPattern,
  ConstantPattern,
  RelationalPattern,
  TypePattern,
  RecursivePattern,
  Subpattern,
  ListPattern,
  SlicePattern,
  NotPattern,
  BinaryPattern,
  Block,
  Empty,
  ExpressionStatement,
  LocalDeclaration,
  Declarator,
  LocalFunction,
  If,
  While,
  Do,
  For,
  ForEach,
  Switch,
  SwitchSection,
  SwitchLabel,
  Jump,
  Labeled,
  Return,
  Yield,
  Throw,
  Try,
  Catch,
  Using,
  Lock,
  Fixed,
}

/** Why a name or a call has no symbol. Of two reasons, the later one came closer to an answer. */
export enum Failure {
  NotFound,
  NotATypeOrNamespace,
  NotAnAttributeType,
  WrongArity,
  NotCreatable,
  Inaccessible,
  NotReferencable,
  NotAValue,
  NotAVariable,
  NotInvocable,
  StaticInstanceMismatch,
  OverloadResolutionFailure,
  Ambiguous,
  /** Nothing failed. */ None,
}

export type Part = BoundNode | readonly BoundNode[] | undefined;

export abstract class NodeBase {
  abstract readonly kind: BoundKind;
  /** Supplied by the compiler: its syntax is that of the nearest thing that was written. */
  isImplicit = false;

  constructor(readonly syntax: SyntaxNode) {}

  /** Its children, in the order of evaluation. */
  get parts(): readonly Part[] {
    return NONE;
  }

  asImplicit(): this {
    this.isImplicit = true;
    return this;
  }
}

export abstract class ExpressionNode extends NodeBase {
  constant: Constant | undefined = undefined;
  /** An error was reported for it, so nothing that uses it should report another. */
  hasErrors: boolean;
  /** Written with a `!` after it. */
  isSuppressed = false;

  constructor(
    syntax: SyntaxNode,
    /** Undefined for what takes its type from its place: `null`, `default`, `new()`, `[]`, a lambda, a method group. */ readonly type:
      TypeSymbol | undefined,
  ) {
    super(syntax);
    this.hasErrors = type !== undefined && type.isError;
  }

  withConstant(constant: Constant | undefined): this {
    this.constant = constant;
    return this;
  }

  withErrors(hasErrors = true): this {
    this.hasErrors ||= hasErrors;
    return this;
  }
}
