/** What a code action is, and what its author is given. An author only plans edits: outcome.ts checks them. */

import { BoundKind, ExpressionNode } from "../../binding/bound/base";
import { type Scope, ScopeFlags } from "../../binding/scope";
import type { Site } from "../../diagnostics/diagnostic";
import type { Finding } from "../../semantics/diagnostics/finding";
import { tokenAt } from "../../semantics/meaning";
import { accessIn, declaringToken, isInTypeContext, standaloneOf, withWrappers } from "../../syntax/name-syntax";
import type { DocumentInput } from "../../semantics/project-input";
import { withoutTrivia } from "../../semantics/regions";
import type { SemanticModel } from "../../semantics/semantic-model";
import type { Document } from "../../semantics/solution";
import { isAssignmentExpression, isExpression, isInitializerExpression } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { ancestorOfKind, ancestors, findNode, firstToken } from "../../syntax/navigation";
import type { ExpressionSyntax, SyntaxNode } from "../../syntax/nodes";
import type { SyntaxTree } from "../../syntax/tree";
import type { TextSpan } from "../../text/source-text";
import type { ActionKind } from "../action-kinds";
import { CodeWriter } from "../editing/code-writer";
import { encloses, type FocusedEdit } from "../editing/edit-set";
import type { FileRename } from "../editing/file-names";
import type { AddedReference } from "../editing/trial";

/** What a client may say beside the selection. */
export interface ActionSettings {
  /** For the local, member or interface that an action makes. */
  readonly name?: string;
  /** The list that `change-signature` is to give a method. Those that stay go by their names. */
  readonly parameters?: readonly (string | NewParameter)[];
  /** The names of the members that generated code is to cover. */
  readonly members?: readonly string[];
  /** Whether the client can make and rename files. */
  readonly withFiles?: boolean;
  /** The attribute to add, without brackets. */
  readonly attribute?: string;
  /** The call that instrumenting inserts, with `{index}` and `{label}`. */
  readonly probe?: string;
  /** Offers with a caution are not wanted, so an author need not plan them. */
  readonly skipsCautions?: boolean;
}

export interface NewParameter {
  /** `int retries = 3` */
  readonly declaration: string;
  /** What the calls pass for it. */
  readonly value?: string;
}

export interface Plan {
  /** Without a `path`, in the document of the selection. */
  readonly edits: readonly (FocusedEdit & { readonly path?: string })[];
  readonly addedReference?: AddedReference;
  /** The code that inserted probes stand for. */
  readonly probes?: readonly TextSpan[];
  /** It joins the projects that hold the document of the selection. */
  readonly newFile?: DocumentInput;
  /** The path that the document of the selection gets, once the edits are made. */
  readonly renamedFile?: FileRename;
  /** What else the edits bear on. The members that they lie in, and the users of what they declare, are found without this. */
  readonly affects?: readonly Site[];
  /** Names that may come to mean something else in any file. */
  readonly names?: readonly string[];
  /** Code that the edits repeat elsewhere, and that has to mean the same there. */
  readonly copies?: readonly Site[];
  /** Whether the expressions that the edits touch are meant to bind to something else. All others are still compared. */
  readonly redefines?: boolean;
  /** Whether the comments of removed code go with it, or are taken along by the edits themselves. */
  readonly dropsComments?: boolean;
  /** How the program may behave differently, where that only comes out in planning. */
  readonly caution?: string;
}

export interface Offer {
  /** Tells the offers of one author apart. It is a part of the action's id. */
  readonly variant?: string;
  readonly title: string;
  /** How the program may behave differently afterwards. */
  readonly caution?: string;
  /** Of several plans, the first that breaks nothing is taken. A string says why there is none after all. */
  plan(): Plan | readonly Plan[] | string;
}

/** Fixes the diagnostics with certain codes. Its context's selection is the span of the diagnostic. */
export interface Fixer {
  readonly name: string;
  readonly codes: readonly string[];
  /** Whether it makes an unknown name known, which may bring to light errors that the unknown name had silenced. */
  readonly resolvesName?: boolean;
  /** Whether it only guesses at what is wanted, and so is never preferred. */
  readonly guesses?: boolean;
  offer(context: ActionContext, finding: Finding): readonly Offer[];
}

export interface Refactoring {
  readonly name: string;
  readonly kind: ActionKind;
  /** Quick: an editor asks at every move of the caret. */
  offer(context: ActionContext): readonly Offer[];
  /** For one that would be offered nearly anywhere: whether to list it here, where no client has asked for its kind. */
  isLikely?(context: ActionContext): boolean;
  /** For fix-all: the selections in a file at which it may be offered. */
  placesIn?(tree: SyntaxTree): readonly TextSpan[];
}

export class ActionContext {
  readonly model: SemanticModel;
  readonly tree: SyntaxTree;
  /** The selection, without the trivia at its ends. */
  readonly span: TextSpan;
  /** The innermost node that covers it. A caret at the end of a name is in that name. */
  readonly node: SyntaxNode;

  constructor(
    readonly document: Document,
    readonly selection: TextSpan,
    readonly settings: ActionSettings,
    readonly writer = new CodeWriter(document),
  ) {
    this.model = document.model;
    this.tree = document.tree;
    const { start, end } = (this.span = withoutTrivia(this.tree, selection));
    this.node = (start === end && tokenAt(this.tree, start)?.parent) || findNode(this.tree.root, start, end);
  }

  at(span: TextSpan): ActionContext {
    return new ActionContext(this.document, span, this.settings, this.writer);
  }

  get scope(): Scope {
    return this.model.scopeOf(this.node);
  }

  /** The node and those around it, from the inside out. */
  get nodes(): SyntaxNode[] {
    return [this.node, ...ancestors(this.node)];
  }

  /** The declaration on whose name the caret is. */
  get declaration(): SyntaxNode | undefined {
    const name = declaringToken(this.node);
    return name && encloses(name, this.span) ? this.node : undefined;
  }

  /** The expression that is selected exactly, if it is one that could stand elsewhere too. */
  get selectedValue(): ExpressionSyntax | undefined {
    const { node, span, model } = this;
    if (!isExpression(node) || node.start !== span.start || node.end !== span.end || span.start === span.end) return undefined;
    const bound = standsAlone(node) && accessIn(node) === "read" ? model.boundNodeOf(node) : undefined;
    if (!(bound instanceof ExpressionNode) || bound.hasErrors || NO_VALUES.includes(bound.kind)) return undefined;
    // At run time, the `d.Run` of `d.Run()` may be a method.
    const isCalled = withWrappers(node).parent!.kind === SyntaxKind.InvocationExpression;
    if (isCalled && bound.type?.isDynamic && node.kind === SyntaxKind.SimpleMemberAccessExpression) return undefined;
    return model.scopeOf(node).has(ScopeFlags.NameOf | ScopeFlags.AttributeArgument | ScopeFlags.ParameterDefault) ? undefined : node;
  }
}

const NO_VALUES = [BoundKind.TypeExpression, BoundKind.Namespace, BoundKind.MethodGroup, BoundKind.EventAccess, BoundKind.Discard];

const PARTS_OF_SYNTAX = [
  SyntaxKind.ThisExpression,
  SyntaxKind.BaseExpression,
  SyntaxKind.ThrowExpression,
  SyntaxKind.RefExpression,
  SyntaxKind.DeclarationExpression,
  SyntaxKind.ImplicitElementAccess,
  SyntaxKind.StackAllocArrayCreationExpression,
  SyntaxKind.ImplicitStackAllocArrayCreationExpression,
];

/** Not the `b` of `a.b`, the `.b()` of `a?.b()`, the `X = 1` of an initializer, nor what is passed with `in`. */
function standsAlone(expression: ExpressionSyntax): boolean {
  const parent = expression.parent!;
  if (standaloneOf(expression) !== expression || isInTypeContext(expression) || isInitializerExpression(expression)) return false;
  const first = firstToken(expression)?.parent;
  if (PARTS_OF_SYNTAX.includes(expression.kind) || first?.kind === SyntaxKind.MemberBindingExpression) return false;
  if (first?.kind === SyntaxKind.BracketedArgumentList) return false;
  if (parent.kind === SyntaxKind.ObjectInitializerExpression || parent.kind === SyntaxKind.WithInitializerExpression) return false;
  if (isAssignmentExpression(parent) && parent.left === expression) return false;
  return (
    !(parent.kind === SyntaxKind.Argument && parent.refKindKeyword) &&
    !ancestorOfKind(expression, SyntaxKind.ExpressionColon) &&
    parent.kind !== SyntaxKind.NameColon
  );
}
