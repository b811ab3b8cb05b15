/** The enumerations and flags that describe symbols. */

export enum SymbolKind {
  Assembly,
  Namespace,
  NamedType,
  ArrayType,
  PointerType,
  FunctionPointerType,
  TypeParameter,
  DynamicType,
  Method,
  Property,
  Field,
  Event,
  Parameter,
  Local,
  Label,
  RangeVariable,
  Alias,
}

export enum TypeKind {
  Class,
  Struct,
  Interface,
  Enum,
  Delegate,
  /** An `extension(...) { }` block: a nameless nested type that holds extension members. */
  Extension,
  Array,
  Pointer,
  FunctionPointer,
  TypeParameter,
  Dynamic,
  Error,
}

export enum MethodKind {
  Ordinary,
  /** Named `.ctor`. */
  Constructor,
  /** Named `.cctor`. */
  StaticConstructor,
  /** Named `Finalize`. */
  Destructor,
  /** Named as in metadata: `op_Addition`. */
  UserDefinedOperator,
  Conversion,
  BuiltinOperator,
  PropertyGet,
  PropertySet,
  EventAdd,
  EventRemove,
  DelegateInvoke,
  ExplicitInterfaceImplementation,
  LocalFunction,
  AnonymousFunction,
  FunctionPointerSignature,
}

export enum Accessibility {
  NotApplicable,
  Private,
  PrivateProtected,
  Protected,
  Internal,
  ProtectedInternal,
  Public,
}

export enum RefKind {
  None,
  Ref,
  Out,
  /** An `in` parameter or argument. */
  In,
  /** A `ref readonly` parameter, return, local or field. */
  RefReadOnly,
}

export enum Variance {
  None,
  Out,
  In,
}

/** What holds of a symbol, whether written or implied: a constant is `Static`, a struct `Sealed`, an interface `Abstract`. */
export enum Flags {
  None = 0,
  Static = 1 << 0,
  Abstract = 1 << 1,
  Virtual = 1 << 2,
  Override = 1 << 3,
  Sealed = 1 << 4,
  Extern = 1 << 5,
  ReadOnly = 1 << 6,
  Const = 1 << 7,
  Volatile = 1 << 8,
  Async = 1 << 9,
  Unsafe = 1 << 10,
  Partial = 1 << 11,
  New = 1 << 12,
  Required = 1 << 13,
  /** A `ref struct`. */
  RefLike = 1 << 14,
  FileLocal = 1 << 15,
  Record = 1 << 16,
  /** Supplied by the compiler: a default constructor, a record's `Equals`, a setter's `value`. */
  Implicit = 1 << 17,
  /** A method with a `this` parameter, or a static class that holds such methods or extension blocks. */
  Extension = 1 << 18,
  Params = 1 << 19,
  Optional = 1 << 20,
  Scoped = 1 << 21,
  /** An `init` accessor. */
  InitOnly = 1 << 22,
  /** A property named `this[]`. */
  Indexer = 1 << 23,
  FixedBuffer = 1 << 24,
  /** A method that takes `__arglist`. */
  VarArg = 1 << 25,
  /** An anonymous type, or the delegate type made up for a lambda that fits no `Func` or `Action`. */
  Anonymous = 1 << 26,
  /** The class that holds a script's members. */
  Script = 1 << 27,
  /** An auto-property, a property that uses `field`, or a field-like event. */
  HasBackingField = 1 << 28,
  PrimaryConstructor = 1 << 29,
}

/** The constraints of a type parameter other than types. `Unmanaged` comes with `ValueType`. */
export enum Constraints {
  None = 0,
  ReferenceType = 1 << 0,
  ValueType = 1 << 1,
  Constructor = 1 << 2,
  Unmanaged = 1 << 3,
  NotNull = 1 << 4,
  AllowsRefStruct = 1 << 5,
  Default = 1 << 6,
}

export enum LocalKind {
  Regular,
  Constant,
  Using,
  Fixed,
  ForEach,
  Catch,
  Pattern,
  Out,
  Deconstruction,
}

/** The types that the language itself knows. `SByte` to `Decimal` are the numeric types, with `Char` just before them. */
export enum SpecialType {
  None,
  Object,
  Void,
  Boolean,
  Char,
  SByte,
  Byte,
  Int16,
  UInt16,
  Int32,
  UInt32,
  Int64,
  UInt64,
  IntPtr,
  UIntPtr,
  Single,
  Double,
  Decimal,
  String,
  ValueType,
  Enum,
  Array,
  Delegate,
  MulticastDelegate,
  Nullable,
  DateTime,
  TypedReference,
  ArgIterator,
  RuntimeArgumentHandle,
  IDisposable,
  IEnumerable,
  IEnumerator,
  IEnumerableT,
  IEnumeratorT,
  ICollectionT,
  IListT,
  IReadOnlyCollectionT,
  IReadOnlyListT,
  /** From here on, a type may come from any assembly, as polyfills and packages supply them on older frameworks. */
  Type,
  Attribute,
  Exception,
  IAsyncDisposable,
  IAsyncEnumerableT,
  IAsyncEnumeratorT,
  Task,
  TaskT,
  ValueTask,
  ValueTaskT,
  Span,
  ReadOnlySpan,
  Index,
  Range,
  Expression,
  LambdaExpression,
  ExpressionT,
  IFormattable,
  FormattableString,
  ListT,
  IEquatableT,
  ITuple,
  Lock,
  CancellationToken,
  /** `ValueTuple` of any arity. */
  ValueTuple,
}
