/** The kinds of operation, under the names of Roslyn's `OperationKind`. */

// prettier-ignore
export const OPERATION_KINDS = [
  "None", "Invalid", "MethodBody", "ConstructorBody", "FieldInitializer", "PropertyInitializer", "ParameterInitializer", "Attribute",
  "Block", "Empty", "ExpressionStatement", "VariableDeclarationGroup", "VariableDeclaration", "VariableDeclarator", "VariableInitializer",
  "UsingDeclaration", "LocalFunction", "Conditional", "Loop", "Switch", "SwitchCase", "CaseClause", "Labeled", "Branch", "Return",
  "YieldReturn", "YieldBreak", "Throw", "Try", "CatchClause", "Using", "Lock",
  "Literal", "Utf8String", "DefaultValue", "LocalReference", "ParameterReference", "InstanceReference", "FieldReference",
  "PropertyReference", "EventReference", "MethodReference", "ArrayElementReference", "InlineArrayAccess", "ImplicitIndexerReference",
  "Discard", "DeclarationExpression", "TypeOf", "SizeOf", "NameOf", "AddressOf",
  "Invocation", "FunctionPointerInvocation", "Argument", "Await", "ConditionalAccess", "ConditionalAccessInstance", "AnonymousFunction",
  "DynamicMemberReference", "DynamicInvocation", "DynamicIndexerAccess", "DynamicObjectCreation", "TranslatedQuery",
  "ObjectCreation", "TypeParameterObjectCreation", "AnonymousObjectCreation", "DelegateCreation", "ObjectOrCollectionInitializer",
  "MemberInitializer", "With", "ArrayCreation", "ArrayInitializer", "CollectionExpression", "Spread", "Tuple", "Range",
  "InterpolatedString", "InterpolatedStringText", "Interpolation", "InterpolatedStringHandlerCreation",
  "InterpolatedStringHandlerArgumentPlaceholder",
  "Conversion", "Unary", "Binary", "TupleBinary", "Increment", "Decrement", "Coalesce", "IsType",
  "SimpleAssignment", "CompoundAssignment", "CoalesceAssignment", "EventAssignment", "DeconstructionAssignment",
  "IsPattern", "SwitchExpression", "SwitchExpressionArm", "DiscardPattern", "ConstantPattern", "RelationalPattern", "TypePattern",
  "DeclarationPattern", "RecursivePattern", "PropertySubpattern", "ListPattern", "SlicePattern", "NegatedPattern", "BinaryPattern",
  "FlowCapture", "FlowCaptureReference",
] as const;

export type OperationKind = (typeof OPERATION_KINDS)[number];
