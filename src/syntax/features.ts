/** Which version of C# brought which feature. */

import { FeatureNotInVersion } from "../diagnostics/catalogue/versions";
import { Diagnostic, type Sink, type Site } from "../diagnostics/diagnostic";
import { LanguageVersion, languageVersionText } from "./language-version";
import { treeOf } from "./tree";

export interface Feature {
  readonly version: LanguageVersion;
  readonly description: string;
}

const since = (version: LanguageVersion, description: string): Feature => ({ version, description });

export const Feature = {
  Generics: since(LanguageVersion.CSharp2, "generics"),
  AnonymousMethods: since(LanguageVersion.CSharp2, "anonymous methods"),
  GlobalNamespace: since(LanguageVersion.CSharp2, "the namespace alias qualifier"),
  FixedBuffers: since(LanguageVersion.CSharp2, "fixed-size buffers"),
  StaticClasses: since(LanguageVersion.CSharp2, "static classes"),
  PartialTypes: since(LanguageVersion.CSharp2, "partial types"),
  Iterators: since(LanguageVersion.CSharp2, "iterators"),
  AccessorModifiers: since(LanguageVersion.CSharp2, "access modifiers on accessors"),
  ExternAlias: since(LanguageVersion.CSharp2, "extern aliases"),
  Default: since(LanguageVersion.CSharp2, "the default operator"),
  SwitchOnBool: since(LanguageVersion.CSharp2, "a switch on bool"),
  Pragma: since(LanguageVersion.CSharp2, "#pragma"),

  QueryExpressions: since(LanguageVersion.CSharp3, "query expressions"),
  ExtensionMethods: since(LanguageVersion.CSharp3, "extension methods"),
  PartialMethods: since(LanguageVersion.CSharp3, "partial methods"),
  ImplicitArrays: since(LanguageVersion.CSharp3, "implicitly typed arrays"),
  AnonymousTypes: since(LanguageVersion.CSharp3, "anonymous types"),
  ObjectInitializers: since(LanguageVersion.CSharp3, "object initializers"),
  CollectionInitializers: since(LanguageVersion.CSharp3, "collection initializers"),
  Lambdas: since(LanguageVersion.CSharp3, "lambdas"),
  AutoProperties: since(LanguageVersion.CSharp3, "auto properties"),
  ImplicitLocals: since(LanguageVersion.CSharp3, "'var'"),

  Dynamic: since(LanguageVersion.CSharp4, "the dynamic type"),
  TypeVariance: since(LanguageVersion.CSharp4, "type variance"),
  NamedArguments: since(LanguageVersion.CSharp4, "named arguments"),
  OptionalParameters: since(LanguageVersion.CSharp4, "optional parameters"),

  Async: since(LanguageVersion.CSharp5, "async functions"),

  ExceptionFilters: since(LanguageVersion.CSharp6, "exception filters"),
  AutoPropertyInitializers: since(LanguageVersion.CSharp6, "auto property initializers"),
  ReadOnlyAutoProperties: since(LanguageVersion.CSharp6, "readonly auto properties"),
  NullPropagation: since(LanguageVersion.CSharp6, "null propagation"),
  ExpressionBodiedMembers: since(LanguageVersion.CSharp6, "expression bodied members"),
  NameOf: since(LanguageVersion.CSharp6, "nameof"),
  DictionaryInitializers: since(LanguageVersion.CSharp6, "dictionary initializers"),
  UsingStatic: since(LanguageVersion.CSharp6, "using static"),
  InterpolatedStrings: since(LanguageVersion.CSharp6, "interpolated strings"),
  AwaitInCatchAndFinally: since(LanguageVersion.CSharp6, "await in catch and finally"),

  BinaryLiterals: since(LanguageVersion.CSharp7, "binary literals"),
  DigitSeparators: since(LanguageVersion.CSharp7, "digit separators"),
  LocalFunctions: since(LanguageVersion.CSharp7, "local functions"),
  RefLocalsAndReturns: since(LanguageVersion.CSharp7, "ref locals and returns"),
  Tuples: since(LanguageVersion.CSharp7, "tuples"),
  OutVariables: since(LanguageVersion.CSharp7, "out variables"),
  PatternMatching: since(LanguageVersion.CSharp7, "pattern matching"),
  ThrowExpressions: since(LanguageVersion.CSharp7, "throw expressions"),
  ExpressionBodiedAccessors: since(LanguageVersion.CSharp7, "expression bodied accessors"),
  ExpressionBodiedConstructors: since(LanguageVersion.CSharp7, "expression bodied constructors"),
  Discards: since(LanguageVersion.CSharp7, "discards"),

  DefaultLiteral: since(LanguageVersion.CSharp7_1, "the default literal"),
  GenericPatternMatching: since(LanguageVersion.CSharp7_1, "generic pattern matching"),
  AsyncMain: since(LanguageVersion.CSharp7_1, "an async Main"),

  NonTrailingNamedArguments: since(LanguageVersion.CSharp7_2, "non trailing named arguments"),
  LeadingDigitSeparators: since(LanguageVersion.CSharp7_2, "leading digit separators"),
  PrivateProtected: since(LanguageVersion.CSharp7_2, "private protected"),
  ReadOnlyReferences: since(LanguageVersion.CSharp7_2, "readonly references"),
  RefStructs: since(LanguageVersion.CSharp7_2, "ref structs"),
  ReadOnlyStructs: since(LanguageVersion.CSharp7_2, "readonly structs"),
  RefExtensionMethods: since(LanguageVersion.CSharp7_2, "ref extension methods"),
  RefConditional: since(LanguageVersion.CSharp7_2, "ref conditional expressions"),

  ImprovedOverloadCandidates: since(LanguageVersion.CSharp7_3, "improved overload candidates"),
  TupleEquality: since(LanguageVersion.CSharp7_3, "tuple equality"),
  RefReassignment: since(LanguageVersion.CSharp7_3, "ref reassignment"),
  RefFor: since(LanguageVersion.CSharp7_3, "ref variables in for loops"),
  RefForEach: since(LanguageVersion.CSharp7_3, "ref variables in foreach loops"),
  EnumConstraint: since(LanguageVersion.CSharp7_3, "enum constraints"),
  DelegateConstraint: since(LanguageVersion.CSharp7_3, "delegate constraints"),
  UnmanagedConstraint: since(LanguageVersion.CSharp7_3, "unmanaged constraints"),
  StackAllocInitializers: since(LanguageVersion.CSharp7_3, "stackalloc initializers"),
  ExpressionVariablesInQueriesAndInitializers: since(LanguageVersion.CSharp7_3, "expression variables in queries and initializers"),
  ExtensibleFixed: since(LanguageVersion.CSharp7_3, "fixed on any pinnable type"),
  IndexingMovableFixedBuffers: since(LanguageVersion.CSharp7_3, "indexing movable fixed buffers"),

  CoalesceAssignment: since(LanguageVersion.CSharp8, "coalesce assignment"),
  UnconstrainedTypeParameterInCoalescing: since(LanguageVersion.CSharp8, "unconstrained type parameter in coalescing"),
  NotNullConstraint: since(LanguageVersion.CSharp8, "notnull constraints"),
  IndexOperator: since(LanguageVersion.CSharp8, "the index operator"),
  RangeOperator: since(LanguageVersion.CSharp8, "the range operator"),
  AsyncStreams: since(LanguageVersion.CSharp8, "async streams"),
  AsyncUsing: since(LanguageVersion.CSharp8, "async using"),
  RecursivePatterns: since(LanguageVersion.CSharp8, "recursive patterns"),
  UsingDeclarations: since(LanguageVersion.CSharp8, "using declarations"),
  StaticLocalFunctions: since(LanguageVersion.CSharp8, "static local functions"),
  NameShadowingInNestedFunctions: since(LanguageVersion.CSharp8, "name shadowing in nested functions"),
  ObsoleteOnAccessors: since(LanguageVersion.CSharp8, "obsolete on accessors"),
  ReadOnlyMembers: since(LanguageVersion.CSharp8, "readonly members"),
  DefaultInterfaceImplementation: since(LanguageVersion.CSharp8, "default interface implementation"),
  OverrideConstraints: since(LanguageVersion.CSharp8, "constraints on overrides"),
  NestedStackAlloc: since(LanguageVersion.CSharp8, "stackalloc in nested expressions"),
  SwitchExpressions: since(LanguageVersion.CSharp8, "switch expressions"),
  NullableReferenceTypes: since(LanguageVersion.CSharp8, "nullable reference types"),
  NullPointerConstantPattern: since(LanguageVersion.CSharp8, "null pointer constant pattern"),
  DisposalPattern: since(LanguageVersion.CSharp8, "pattern-based disposal"),

  LambdaDiscardParameters: since(LanguageVersion.CSharp9, "lambda discard parameters"),
  FunctionPointers: since(LanguageVersion.CSharp9, "function pointers"),
  LocalFunctionAttributes: since(LanguageVersion.CSharp9, "local function attributes"),
  ExternLocalFunctions: since(LanguageVersion.CSharp9, "extern local functions"),
  ImplicitObjectCreation: since(LanguageVersion.CSharp9, "target-typed new"),
  TypePatterns: since(LanguageVersion.CSharp9, "type patterns"),
  ParenthesizedPatterns: since(LanguageVersion.CSharp9, "parenthesized patterns"),
  PatternCombinators: since(LanguageVersion.CSharp9, "pattern combinators"),
  RelationalPatterns: since(LanguageVersion.CSharp9, "relational patterns"),
  NativeIntegers: since(LanguageVersion.CSharp9, "native integers"),
  ExtendedPartialMethods: since(LanguageVersion.CSharp9, "extended partial methods"),
  TopLevelStatements: since(LanguageVersion.CSharp9, "top level statements"),
  InitOnlySetters: since(LanguageVersion.CSharp9, "init only setters"),
  Records: since(LanguageVersion.CSharp9, "records"),

  CovariantReturns: since(LanguageVersion.CSharp9, "covariant returns"),
  StaticAnonymousFunctions: since(LanguageVersion.CSharp9, "static anonymous functions"),
  ModuleInitializers: since(LanguageVersion.CSharp9, "module initializers"),
  ExtensionGetEnumerator: since(LanguageVersion.CSharp9, "an extension GetEnumerator"),
  DefaultConstraint: since(LanguageVersion.CSharp9, "default constraints"),
  UnconstrainedNullableTypeParameters: since(LanguageVersion.CSharp9, "unconstrained nullable type parameters"),
  MemberNotNull: since(LanguageVersion.CSharp9, "MemberNotNull attributes"),

  MixedDeconstruction: since(LanguageVersion.CSharp10, "declarations and expressions in one deconstruction"),
  SealedToStringInRecords: since(LanguageVersion.CSharp10, "a sealed ToString in records"),
  RecordStructs: since(LanguageVersion.CSharp10, "record structs"),
  WithOnStructs: since(LanguageVersion.CSharp10, "with on structs"),
  WithOnAnonymousTypes: since(LanguageVersion.CSharp10, "with on anonymous types"),
  PositionalFieldsInRecords: since(LanguageVersion.CSharp10, "positional fields in records"),
  GlobalUsing: since(LanguageVersion.CSharp10, "global using directives"),
  InferredDelegateType: since(LanguageVersion.CSharp10, "inferred delegate types"),
  LambdaAttributes: since(LanguageVersion.CSharp10, "lambda attributes"),
  LambdaReturnType: since(LanguageVersion.CSharp10, "lambda return types"),
  ExtendedPropertyPatterns: since(LanguageVersion.CSharp10, "extended property patterns"),
  InterpolatedStringHandlers: since(LanguageVersion.CSharp10, "interpolated string handlers"),
  ConstantInterpolatedStrings: since(LanguageVersion.CSharp10, "constant interpolated strings"),
  LineSpanDirective: since(LanguageVersion.CSharp10, "#line with a span"),
  FileScopedNamespaces: since(LanguageVersion.CSharp10, "file scoped namespaces"),
  ParameterlessStructConstructors: since(LanguageVersion.CSharp10, "parameterless struct constructors"),
  StructFieldInitializers: since(LanguageVersion.CSharp10, "struct field initializers"),
  ImplicitImplementationOfNonPublicMembers: since(LanguageVersion.CSharp10, "implicit implementation of non public members"),

  RawStringLiterals: since(LanguageVersion.CSharp11, "raw string literals"),
  StaticAbstractMembers: since(LanguageVersion.CSharp11, "static abstract members"),
  GenericAttributes: since(LanguageVersion.CSharp11, "generic attributes"),

  ListPatterns: since(LanguageVersion.CSharp11, "list patterns"),
  RequiredMembers: since(LanguageVersion.CSharp11, "required members"),
  SpanCharConstantPattern: since(LanguageVersion.CSharp11, "span char constant pattern"),
  CheckedOperators: since(LanguageVersion.CSharp11, "checked operators"),
  Utf8StringLiterals: since(LanguageVersion.CSharp11, "UTF-8 string literals"),
  UnsignedRightShift: since(LanguageVersion.CSharp11, "unsigned right shift"),
  RelaxedShiftOperator: since(LanguageVersion.CSharp11, "relaxed shift operator"),
  RefFields: since(LanguageVersion.CSharp11, "ref fields"),
  FileTypes: since(LanguageVersion.CSharp11, "file-local types"),

  LambdaOptionalParameters: since(LanguageVersion.CSharp12, "lambda optional parameters"),
  LambdaParamsArray: since(LanguageVersion.CSharp12, "lambda params array"),
  PrimaryConstructors: since(LanguageVersion.CSharp12, "primary constructors"),
  InstanceMemberInNameOf: since(LanguageVersion.CSharp12, "instance members in nameof without an instance"),
  UsingTypeAlias: since(LanguageVersion.CSharp12, "aliases of any type"),
  InlineArrays: since(LanguageVersion.CSharp12, "inline arrays"),
  CollectionExpressions: since(LanguageVersion.CSharp12, "collection expressions"),
  RefReadOnlyParameters: since(LanguageVersion.CSharp12, "ref readonly parameters"),

  EscapeCharacter: since(LanguageVersion.CSharp13, "the \\e escape"),
  ImplicitIndexerInitializer: since(LanguageVersion.CSharp13, "implicit indexer initializer"),
  LockObject: since(LanguageVersion.CSharp13, "the Lock type"),
  ParamsCollections: since(LanguageVersion.CSharp13, "params collections"),
  RefUnsafeInIteratorAsync: since(LanguageVersion.CSharp13, "ref and unsafe in async methods and iterators"),
  RefStructInterfaces: since(LanguageVersion.CSharp13, "ref struct interfaces"),
  AllowsRefStruct: since(LanguageVersion.CSharp13, "allows ref struct constraints"),
  PartialProperties: since(LanguageVersion.CSharp13, "partial properties"),
  OverloadResolutionPriority: since(LanguageVersion.CSharp13, "overload resolution priority"),

  FieldKeyword: since(LanguageVersion.CSharp14, "the field keyword"),
  FirstClassSpan: since(LanguageVersion.CSharp14, "implicit span conversions"),
  UnboundGenericsInNameOf: since(LanguageVersion.CSharp14, "unbound generic types in nameof"),
  SimpleLambdaParameterModifiers: since(LanguageVersion.CSharp14, "modifiers on untyped lambda parameters"),
  PartialEventsAndConstructors: since(LanguageVersion.CSharp14, "partial events and constructors"),
  Extensions: since(LanguageVersion.CSharp14, "extension blocks"),
  NullConditionalAssignment: since(LanguageVersion.CSharp14, "null conditional assignment"),
  CompoundAssignmentOperators: since(LanguageVersion.CSharp14, "user-defined compound assignment"),
  ExpressionOptionalAndNamedArguments: since(LanguageVersion.CSharp14, "optional and named arguments in expression trees"),
} as const;

/** Whether the file that holds `site` may use the feature. */
export function hasFeature(feature: Feature, site: Site): boolean {
  return treeOf(site).options.languageVersion >= feature.version;
}

/** Reports a feature that is too new for the file. Those that syntax alone reveals are reported by version-check.ts. */
export function requireFeature(feature: Feature, site: Site, sink: Sink): boolean {
  const version = treeOf(site).options.languageVersion;
  if (version < feature.version) sink.add(featureDiagnostic(feature, version, site));
  return version >= feature.version;
}

export function featureDiagnostic(feature: Feature, version: LanguageVersion, site: Site): Diagnostic {
  const args = [feature.description, languageVersionText(feature.version), languageVersionText(version)];
  return new Diagnostic(FeatureNotInVersion[version], site, args);
}
