/** Where a piece of syntax stands: the names that it sees, and what encloses it. Scopes hold data; `lookup/` searches them. */

import type { Site } from "../diagnostics/diagnostic";
import type { AssemblySymbol, NamespaceSymbol } from "../symbols/assembly";
import type { CoreLibrary } from "../symbols/core-library";
import type { LabelSymbol, RangeVariableSymbol } from "../symbols/locals";
import type { MethodSymbol } from "../symbols/members";
import type { NamedTypeSymbol } from "../symbols/named-type";
import type { CodeSymbol } from "../symbols/symbol";
import type { TypeSymbol } from "../symbols/types";
import type { LanguageVersion } from "../syntax/language-version";
import type { SyntaxNode } from "../syntax/nodes";
import type { BoundExpression } from "./bound/nodes";
import type { BoundJump, BoundReturn } from "./bound/statements";
import type { Holes } from "./holes";
import type { Imports } from "./lookup/imports";

/** What all the scopes of one compilation share. */
export interface Environment {
  readonly assembly: AssemblySymbol;
  readonly core: CoreLibrary;
  /** The project's own namespaces, merged with those of its references. */
  readonly globalNamespace: NamespaceSymbol;
  readonly languageVersion: LanguageVersion;
  readonly allowsUnsafe: boolean;
  readonly checksOverflow: boolean;
  /** Undefined when the project lacks nothing. */
  readonly holes: Holes | undefined;
}

export enum ScopeKind {
  /** A file or a namespace declaration: the members of `namespace`, then `imports`. */
  Namespace,
  /** The body of a type: the members of `type`, inherited ones too. */
  Type,
  /** The names in `symbols`: type parameters, parameters, locals, local functions, range variables. */
  Symbols,
  /** No names. It only changes what encloses the syntax. */
  Context,
}

/** Inherited by inner scopes, unless they clear them. */
export enum ScopeFlags {
  None = 0,
  Unsafe = 1 << 0,
  Checked = 1 << 1,
  Unchecked = 1 << 2,
  /** The initializer of a field, property or event. */
  FieldInitializer = 1 << 3,
  /** The arguments of `: base(...)`, `: this(...)` or a primary constructor's base type. */
  ConstructorInitializer = 1 << 4,
  AttributeArgument = 1 << 5,
  ParameterDefault = 1 << 6,
  /** The value of an enum member, where the other members have the underlying type. */
  EnumValue = 1 << 7,
  NameOf = 1 << 8,
  Catch = 1 << 9,
  CatchFilter = 1 << 10,
  Finally = 1 << 11,
  /** A `finally` inside a `catch`, where `throw;` is not allowed. */
  NestedFinally = 1 << 12,
  TryWithCatch = 1 << 13,
  Lock = 1 << 14,
  /** A clause of a query that stands for a lambda. */
  QueryClause = 1 << 15,
  Cref = 1 << 16,
  /** A signature, base list or `using`, whose constraints and obsolete uses are checked later, to avoid cycles. */
  Signature = 1 << 17,
}

/** The method, accessor, local function or lambda that a `return`, `yield` or `await` belongs to. */
export interface FunctionContext {
  readonly symbol: MethodSymbol;
  readonly isIterator: boolean;
  /** Set while a lambda's return type is being inferred: its returns gather here, unconverted. */
  readonly inferredReturns: BoundReturn[] | undefined;
}

/** The jumps of a switch wait for the labels that come after them. */
export interface OpenSwitch {
  readonly type: TypeSymbol;
  readonly jumps: BoundJump[];
}

/** A scope is set up by the function that makes it, and does not change after that. */
export class Scope {
  readonly core: CoreLibrary;
  flags: ScopeFlags;
  /** The innermost lambda, local function, member, type or namespace. A field or property in its initializer. */
  owner: CodeSymbol;
  /** The innermost type. In an extension block, that block. */
  type: NamedTypeSymbol | undefined;
  function: FunctionContext | undefined;
  /** The loop or switch statement that `break` leaves, and the loop that `continue` repeats. */
  breakTarget: SyntaxNode | undefined;
  continueTarget: SyntaxNode | undefined;
  /** What `.b` applies to in `a?.b`. */
  conditionalReceiver: BoundExpression | undefined;
  /** When only one place is asked about: statements that cannot bear on it are left empty. */
  focus: Site | undefined;

  // These are not inherited.
  namespace: NamespaceSymbol | undefined = undefined;
  imports: Imports | undefined = undefined;
  symbols: Map<string, CodeSymbol> | undefined = undefined;
  labels: Map<string, LabelSymbol> | undefined = undefined;
  /** Of a switch statement, while its sections are being bound. */
  openSwitch: OpenSwitch | undefined = undefined;
  /** The types of the range variables in `symbols`. */
  rangeTypes: Map<RangeVariableSymbol, TypeSymbol> | undefined = undefined;

  /** Without a parent, this makes a root; all other scopes come from `nested`. */
  constructor(
    readonly kind: ScopeKind,
    readonly env: Environment,
    /** The syntax that it covers. */
    readonly syntax: SyntaxNode | undefined,
    readonly parent: Scope | undefined,
  ) {
    this.core = env.core;
    this.flags = parent?.flags ?? ScopeFlags.None;
    this.owner = parent?.owner ?? env.globalNamespace;
    this.type = parent?.type;
    this.function = parent?.function;
    this.breakTarget = parent?.breakTarget;
    this.continueTarget = parent?.continueTarget;
    this.conditionalReceiver = parent?.conditionalReceiver;
    this.focus = parent?.focus;
  }

  nested(kind: ScopeKind, syntax: SyntaxNode | undefined): Scope {
    return new Scope(kind, this.env, syntax, this);
  }

  withFlags(added: ScopeFlags, cleared = ScopeFlags.None): Scope {
    const flags = (this.flags & ~cleared) | added;
    if (flags === (this.flags as number)) return this;
    const scope = this.nested(ScopeKind.Context, this.syntax);
    scope.flags = flags;
    return scope;
  }

  has(flags: ScopeFlags): boolean {
    return (this.flags & flags) !== 0;
  }

  /** Whether arithmetic overflow throws at run time. Constants are checked unless the scope is `Unchecked`. */
  get isChecked(): boolean {
    return this.has(ScopeFlags.Checked) || (this.env.checksOverflow && !this.has(ScopeFlags.Unchecked));
  }
}
