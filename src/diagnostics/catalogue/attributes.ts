/** Attributes: their arguments, where they may stand, and the rules of those that the compiler knows. */

import { error, warning } from "../descriptor";

export const AbstractAttribute = error(653, "'{0}' is abstract, so it cannot be applied as an attribute");
export const ArgumentNotConstant = error(182, "An attribute's argument must be a constant, a 'typeof', or an array of those");
export const BadParameterType = error(181, "The parameter '{0}' has the type '{1}', which an attribute's argument cannot have");
export const BadNamedArgument = error(
  617,
  "'{0}' cannot be set here: that takes a public instance field or property that can be read and written",
);
export const BadNamedArgumentType = error(655, "'{0}' cannot be set here, as an attribute's argument cannot have its type");
export const FixedOnProperty = error(8372, "The field behind a property cannot be a fixed buffer");
export const ObsoleteEventAccessor = error(8423, "Mark the event as obsolete, not its accessors");
export const RepeatedNamedArgument = error(643, "'{0}' is set twice");
export const PositionalAfterNamed = error(1016, "The constructor's arguments must come before those that set a field or property");
export const OpenTypeInArgument = error(416, "'{0}' depends on a type parameter, which an attribute's argument cannot");
export const OpenTypeArgument = error(8968, "'{0}' depends on a type parameter, which an attribute's type argument cannot");
export const TypeArgumentNeedsMetadata = error(
  8970,
  "'{0}' cannot be an attribute's type argument, as metadata cannot describe it fully there",
);
export const InParameterOnConstructor = error(8358, "'{0}' takes a parameter by reference, so it cannot construct an attribute");

export const TargetNotAvailable = warning(657, "'{0}' is no target here, so these attributes are ignored. The targets are: {1}");
export const UnknownTarget = warning(658, "'{0}' is no attribute target, so these attributes are ignored. The targets are: {1}");
export const WrongDeclaration = error(592, "'{0}' does not apply to this kind of declaration, only to: {1}");
export const WrongOnAccessor = error(1667, "'{0}' does not apply to this accessor; put it on the property or event");
export const Repeated = error(579, "'{0}' can be applied only once here");
export const UsageOnOtherClass = error(641, "'{0}' applies only to a class that derives from System.Attribute");
export const InvalidArgument = error(591, "This is not a valid value for '{0}'");
export const InvalidNamedArgument = error(599, "This is not a valid value for '{0}'");
export const NotAnIdentifier = error(633, "'{0}' takes a valid identifier");
export const ExperimentalId = error(9211, "The id given to Experimental must be a valid identifier");

export const WriteThis = error(1112, "Do not apply ExtensionAttribute; write 'this' on the first parameter");
export const WriteParams = error(674, "Do not apply '{0}'; write 'params'");
export const WriteDynamic = error(1970, "Do not apply DynamicAttribute; write 'dynamic'");
export const WriteTupleNames = error(8138, "Do not apply TupleElementNamesAttribute; name the elements in the tuple type");
export const WriteRequired = error(9033, "Do not apply RequiredMemberAttribute; write 'required'");
export const WriteFixed = error(1716, "Do not apply FixedBufferAttribute; write 'fixed'");
export const WriteScoped = error(9065, "Do not apply ScopedRefAttribute; write 'scoped'");
export const WriteNullable = error(8623, "Do not apply NullableAttribute; write '?'");
export const KeptForCompiler = error(8335, "'{0}' is for the compiler's own use");

export const ConditionalOnInterfaceMember = error(582, "A member of an interface cannot be conditional");
export const ConditionalOnOverride = error(243, "'{0}' is an override, so it cannot be conditional");
export const ConditionalOnSpecialMethod = error(577, "'{0}' is no ordinary method, so it cannot be conditional");
export const ConditionalWithResult = error(578, "'{0}' returns a value, so it cannot be conditional");
export const ConditionalWithOut = error(685, "'{0}' has an 'out' parameter, so it cannot be conditional");
export const ConditionalOnLocalFunction = error(8783, "The local function '{0}' must be static to be conditional");
export const ConditionalOnOtherClass = error(1689, "'{0}' applies only to methods and to attribute classes");
export const DllImportNotStaticExtern = error(601, "DllImport applies to a method that is static and extern");
export const DllImportInGeneric = error(7042, "DllImport does not apply to a generic method, or to one in a generic type");
export const IndexerNameMisplaced = error(415, "IndexerName applies only to an indexer that is no explicit implementation");
export const DefaultMemberWithIndexer = error(646, "A type with an indexer already has its default member");
export const SynchronizedAsync = error(4015, "An async method cannot be Synchronized");
export const SecurityCriticalAsync = error(4030, "'{0}' does not apply to an async method");
export const ModuleInitializerKind = error(8813, "A module initializer must be an ordinary method");
export const ModuleInitializerAccess = error(8814, "The module initializer '{0}' must be accessible throughout the module");
export const ModuleInitializerSignature = error(
  8815,
  "The module initializer '{0}' must be static and not virtual, take nothing, and return 'void'",
);
export const ModuleInitializerGeneric = error(8816, "The module initializer '{0}' cannot be generic, or be in a generic type");
export const UnmanagedCallersNotStatic = error(
  8896,
  "UnmanagedCallersOnly applies to an ordinary static method or a static local function",
);
export const UnmanagedCallersGeneric = error(8895, "An UnmanagedCallersOnly method cannot be generic, or be in a generic type");
export const UnmanagedCallersManagedType = error(
  8894,
  "'{0}' is a managed type, which an UnmanagedCallersOnly method cannot take or return",
);
export const UnmanagedCallersByRef = error(8977, "An UnmanagedCallersOnly method cannot take or return by reference");
export const UnmanagedCallersConvention = error(8893, "'{0}' is not a calling convention");
export const UnmanagedCallersEntryPoint = error(8899, "The entry point cannot be UnmanagedCallersOnly");
export const UnmanagedCallersModuleInitializer = error(8900, "A module initializer cannot be UnmanagedCallersOnly");
export const PriorityOnOverride = error(9261, "An override takes its OverloadResolutionPriority from the member that it overrides");
export const PriorityMisplaced = error(9262, "OverloadResolutionPriority does not apply to this member");
export const UnscopedRefOnParameter = error(9063, "UnscopedRef applies only to a parameter that is scoped by default");
export const UnscopedRefWithScoped = error(9066, "A parameter cannot be both 'scoped' and UnscopedRef");
export const UnscopedRefOnMember = error(
  9101,
  "UnscopedRef applies only to instance methods and properties of structs and interfaces, and not to constructors or 'init'",
);

export const ComImportWithoutGuid = error(596, "A ComImport type needs a Guid attribute");
export const ComImportWithBase = error(424, "'{0}' is ComImport, so it cannot have a base class");
export const ComImportWithConstructor = error(669, "A ComImport class cannot declare a constructor");
export const ComImportWithCode = error(423, "'{1}' is ComImport, so '{0}' must be extern or abstract");
export const ComImportWithInitializer = error(8028, "'{0}' is ComImport, so its fields cannot have initializers");
export const FieldOffsetMissing = error(625, "'{0}' is in a type with explicit layout, so it needs a FieldOffset");
export const FieldOffsetWithoutLayout = error(636, "FieldOffset applies only in a type with StructLayout(LayoutKind.Explicit)");
export const FieldOffsetOnStatic = error(637, "FieldOffset does not apply to a static field or a constant");
export const InlineArrayLength = error(9167, "An inline array needs a length above zero");
export const InlineArrayLayout = error(9168, "An inline array cannot have explicit layout");
export const InlineArrayFields = error(9169, "An inline array has exactly one instance field");
export const InlineArrayElement = error(9180, "The field of an inline array cannot be required, readonly, volatile or a fixed-size buffer");
export const InlineArrayIndexerUnused = warning(9181, "Indexing an inline array never uses this indexer");
export const InlineArraySliceUnused = warning(9182, "Slicing an inline array never uses this method");
export const InlineArrayConversionUnused = warning(9183, "Converting an inline array to a span never uses this operator");
export const InlineArrayUnsupported = warning(9184, "This inline array cannot be indexed, as it or its element cannot be a type argument");
export const InlineArrayRecord = error(9259, "A record struct cannot be an inline array");
export const CollectionBuilderType = error(9185, "A collection's builder must be a class or struct that is not generic");
export const CollectionBuilderName = error(9186, "CollectionBuilder needs the name of a method");

export const OutOnRefParameter = error(662, "A 'ref' parameter that has the Out attribute needs the In attribute too");
export const InOnOutParameter = error(36, "An 'out' parameter cannot have the In attribute");
export const OutOnInParameter = error(8355, "An 'in' parameter cannot have the Out attribute");
export const OutOnRefReadOnlyParameter = error(9199, "A 'ref readonly' parameter cannot have the Out attribute");
export const DefaultGivenTwice = error(1745, "A parameter with '= value' takes neither Optional nor DefaultParameterValue");
export const DefaultValueType = error(1908, "The value of DefaultParameterValue must have the type of the parameter");
export const DefaultValueUnsupported = error(1910, "DefaultParameterValue cannot take a '{0}'");
export const LineNumberType = error(4017, "CallerLineNumber gives an 'int', which does not convert to '{0}'");
export const FilePathType = error(4018, "CallerFilePath gives a 'string', which does not convert to '{0}'");
export const MemberNameType = error(4019, "CallerMemberName gives a 'string', which does not convert to '{0}'");
export const ArgumentExpressionType = error(8959, "CallerArgumentExpression gives a 'string', which does not convert to '{0}'");
export const LineNumberWithoutDefault = error(4020, "CallerLineNumber applies only to a parameter with a default value");
export const FilePathWithoutDefault = error(4021, "CallerFilePath applies only to a parameter with a default value");
export const MemberNameWithoutDefault = error(4022, "CallerMemberName applies only to a parameter with a default value");
export const ArgumentExpressionWithoutDefault = error(8964, "CallerArgumentExpression applies only to a parameter with a default value");
const NEVER_OMITTED = "This attribute has no effect on '{0}', as no call here can leave the argument out";
export const LineNumberUnused = warning(4024, NEVER_OMITTED);
export const FilePathUnused = warning(4025, NEVER_OMITTED);
export const MemberNameUnused = warning(4026, NEVER_OMITTED);
export const ArgumentExpressionUnused = warning(8966, NEVER_OMITTED);
const OUTRANKED = "This attribute has no effect on '{0}', as {1} comes first";
export const MemberNameYieldsToFilePath = warning(7080, OUTRANKED);
export const MemberNameYieldsToLineNumber = warning(7081, OUTRANKED);
export const FilePathYieldsToLineNumber = warning(7082, OUTRANKED);
export const ArgumentExpressionYieldsToLineNumber = warning(8960, OUTRANKED);
export const ArgumentExpressionYieldsToFilePath = warning(8961, OUTRANKED);
export const ArgumentExpressionYieldsToMemberName = warning(8962, OUTRANKED);
export const ArgumentExpressionOfNothing = warning(8963, "CallerArgumentExpression has no effect on '{0}', as it names no parameter");
export const ArgumentExpressionOfItself = warning(8965, "CallerArgumentExpression has no effect on '{0}', as it names that very parameter");
export const CancellationUnused = warning(
  8424,
  "EnumeratorCancellation has an effect only on a CancellationToken of an async iterator that returns IAsyncEnumerable<T>",
);
export const CancellationUnmarked = warning(
  8425,
  "No CancellationToken of '{0}' has EnumeratorCancellation, so the token given to GetAsyncEnumerator is lost",
);
export const CancellationTwice = error(8426, "Only one parameter can have EnumeratorCancellation");
export const HandlerArgumentsOnOtherType = error(8946, "'{0}' is not an interpolated string handler");
export const HandlerArgumentNull = error(8943, "null names no parameter; an empty string names the receiver");
export const HandlerArgumentWithoutInstance = error(8944, "'{0}' is no instance method, so it has no receiver to pass to the handler");
export const HandlerArgumentUnknown = error(8945, "'{1}' has no parameter named '{0}'");
export const HandlerArgumentLater = warning(8947, "'{0}' comes after the handler, so callers must use named arguments to pass it first");
export const HandlerArgumentItself = error(8948, "A handler cannot be passed to itself");

export const BadAssemblyVersion = error(7034, "'{0}' is not a version of the form major[.minor[.build[.revision]]]");
export const BadFileVersion = warning(7035, "'{0}' is not a version of the form major.minor.build.revision");
export const ExecutableWithCulture = error(7059, "An executable cannot have a culture");
export const BadFriendName = warning(1700, "'{0}' is not the name of an assembly");
export const ForwardedOwnType = error(729, "'{0}' is defined here, so it cannot be forwarded");
export const ForwardedNestedType = error(730, "'{0}' is nested, so it cannot be forwarded");
export const ForwardedInvalidType = error(735, "Only a named type can be forwarded");
export const ForwardedTwice = error(739, "'{0}' is forwarded twice");
export const FriendWithDetails = error(1725, "The friend '{0}' cannot state a version, a culture or a processor");
export const NullFriend = error(7030, "The name of a friend assembly cannot be null");

export const RequiredAttributeOnType = error(1608, "RequiredAttribute does not apply to a C# type");
export const AsyncInSecurityCriticalType = error(4031, "A type that is SecurityCritical or SecuritySafeCritical cannot have async methods");
export const SecurityActionMissing = error(7048, "A security attribute takes a SecurityAction first");
export const SecurityActionInvalid = error(7049, "'{0}' is given a value that is no SecurityAction");
export const SecurityActionNotForAssembly = error(7050, "This SecurityAction does not apply to an assembly");
export const SecurityActionOnlyForAssembly = error(7051, "This SecurityAction applies only to an assembly");
export const SecurityAttributeMisplaced = error(7070, "The security attribute '{0}' applies only to assemblies, types and methods");
export const HandlerArgumentOnLambda = warning(8971, "InterpolatedStringHandlerArgument has no effect on the parameter of a lambda");
export const HandlerArgumentOnReceiver = error(9325, "The receiver of an extension block takes no arguments for its handler");
export const WriteAsync = error(9330, "Do not ask for 'MethodImplOptions.Async'; write 'async'");

export const CoClassWithoutComImport = warning(684, "CoClass has no effect on '{0}' without ComImport");
export const MarshalArgumentMisplaced = error(7045, "This argument does not apply to that unmanaged type");
export const MarshalSizeMissing = error(7046, "That unmanaged type needs '{0}'");
export const MarshalerMissing = error(7047, "A custom marshaler needs 'MarshalType' or 'MarshalTypeRef'");
export const MarshalNotForFields = error(7054, "A field cannot be marshalled as that type");
export const MarshalOnlyForFields = error(7055, "Only a field can be marshalled as that type");
export const BadContractVersion = error(7058, "'{0}' is not a version of up to four numbers");
export const DefaultValuesDiffer = error(8017, "The parameter is given two different default values");
export const ConstantValuesDiffer = error(8027, "The field is given two different constant values");
export const FunctionPointerInAttribute = error(8911, "An attribute cannot hold a function pointer type");
export const ArraySizeMissing = warning(9125, "ByValArray needs 'SizeConst'");
export const AppliedOnlyByCompiler = error(9331, "Only the compiler applies '{0}'");
