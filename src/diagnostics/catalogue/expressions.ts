/** Names, member accesses, indexing and the smaller kinds of expression. */

import { error, warning } from "../descriptor";

export const ThisInStaticMember = error(26, "A static member has no 'this'");
export const ThisUnavailable = error(27, "There is no 'this' at this point");
export const BaseInStaticMember = error(1511, "A static member has no 'base'");
export const BaseUnavailable = error(1512, "There is no 'base' at this point");
export const NoBaseClass = error(174, "'base' needs a base class, and this type has none");
export const BareBase = error(175, "'base' must be followed by a member or an index");
export const NameNotUsableHere = error(119, "'{0}' is a {1}, and cannot be used this way");
export const InstanceNeeded = error(120, "'{0}' is an instance member, so it needs an object");
export const StaticThroughInstance = error(176, "'{0}' is static: reach it through its type, not through an object");
export const InstanceInInitializer = error(236, "An initializer runs before the object exists, so it cannot use '{0}'");
export const AbstractThroughBase = error(205, "'{0}' is abstract, so 'base' has no code to run for it");
export const NestedTypeThroughValue = error(572, "'{0}' is a type: write '{1}' in place of reaching it through a value");
export const StaticAbstractNeedsTypeParameter = error(8926, "A static abstract or virtual member is reached only through a type parameter");
export const ImplicitCopyOfThis = warning(8656, "'{0}' is not readonly, so calling it from a readonly member works on a copy of 'this'");
export const UsedBeforeDeclaration = error(841, "The local '{0}' is used before its declaration");
export const UsedBeforeDeclarationHidingField = error(844, "The local '{0}' is used before its declaration, and it hides the field '{1}'");
export const OutVariableInSameCall = error(8196, "'{0}' gets its type from this call, so the call's other arguments cannot use it");
export const PrimaryParameterUnavailable = error(9105, "The primary constructor parameter '{0}' exists only where there is an instance");
export const PrimaryParameterOrType = error(
  9106,
  "'{0}' could mean the type or the primary constructor's parameter, as the method has both static and instance overloads",
);
export const PrimaryParameterHidden = warning(9179, "'{0}' means the inherited member here, not the primary constructor parameter");
export const ReceiverParameterUnavailable = error(9347, "A static member cannot use the extension's receiver '{0}'");
export const ReceiverParameterMisplaced = error(9293, "The extension's receiver '{0}' cannot be used here");
export const FieldKeywordHidesName = warning(
  9258,
  "'field' means the backing field here; write '@field' or 'this.field' for the other one",
);

export const NotIndexable = error(21, "A value of type '{0}' cannot be indexed with []");
export const WrongIndexCount = error(22, "This array takes {0} index(es) in []");
export const PointerIndexCount = error(196, "A pointer takes exactly one index");
export const NegativeIndex = warning(251, "This index is negative, and arrays start at 0");
export const NamedArrayIndex = error(1742, "An index into an array or a pointer cannot be named");
export const NamedIndexArgument = error(8428, "The argument of an implicit Index indexer cannot be named");
export const NamedRangeArgument = error(8429, "The argument of an implicit Range indexer cannot be named");
export const InlineArrayIndexOutOfRange = error(9166, "This index lies outside the inline array");
export const InlineArrayBadIndex = error(9172, "An inline array takes one index: an 'int', an 'Index' or a 'Range'");
export const InlineArrayNamedIndex = error(9173, "An index into an inline array cannot be named");
export const BaseIndexerIsDynamic = error(1972, "An indexer of 'base' cannot be chosen at run time: cast the dynamic arguments");

export const NotAPointer = error(193, "'*' and '->' need a pointer");
export const VoidPointerUse = error(242, "A 'void*' points at no type, so this has no meaning");
export const AddressOfMoveable = error(212, "This variable can move in memory: take its address in a 'fixed' statement");
export const AddressInIterator = error(9239, "An iterator cannot take the address of a local or a parameter");
export const AddressInAsync = warning(
  9123,
  "The locals and parameters of an async function can move, so their addresses are not safe to keep",
);
export const AlreadyFixed = error(213, "This variable cannot move, so it needs no 'fixed'");
export const FixedBufferNotFixed = error(1666, "This fixed buffer is in something that can move: use a 'fixed' statement");
export const FixedBufferOfValue = error(1708, "A fixed buffer can be reached only through a variable");
export const SizeOfNeedsUnsafe = error(233, "The size of '{0}' is not predefined, so 'sizeof' needs an unsafe context");
export const TypeOfDynamic = error(1962, "'typeof' cannot take 'dynamic'");
export const TypeOfNullableReference = error(8639, "'typeof' cannot take a nullable reference type");
export const NameOfNothing = error(8081, "This expression has no name for 'nameof' to give");
export const NameOfSubexpression = error(8082, "'nameof' takes only names joined by dots");
export const NameOfAliasQualified = error(8083, "'nameof' cannot take a name that ends in an alias qualifier");
export const NameOfTypeArguments = error(8084, "'nameof' takes a method without its type arguments");
export const NameOfExtensionMethod = error(8093, "'nameof' cannot reach an extension method through its receiver");
export const NameOfExtensionMember = error(9316, "'nameof' cannot reach an extension member through its receiver");
export const ArgListUnavailable = error(190, "'__arglist' exists only in a method that takes '__arglist'");
export const ArgListMisplaced = error(226, "'__arglist(...)' can only be an argument");
export const ArgListTakesInOrOut = error(8378, "'__arglist(...)' takes no 'in' or 'out' argument");
export const ArgListTakesVoid = error(8362, "'__arglist(...)' takes no 'void' argument");
export const RestrictedTypeByReference = error(1601, "No reference can be made to a variable of type '{0}'");

export const ThrowMisplaced = error(8115, "A throw expression cannot stand here");
export const DeclarationMisplaced = error(8185, "A variable cannot be declared here");
export const SuppressionMisplaced = error(8598, "'!' cannot follow this");
export const SuppressionRepeated = error(8715, "One '!' is enough");
export const DiscardWithoutType = error(8183, "The discard has no type, because its value has none");
export const VoidAssigned = error(8209, "A 'void' result cannot be assigned");
export const SelfAssignment = warning(1717, "This assigns a variable to itself");
export const RefTypeMismatch = error(8173, "A reference needs the very same type: this must be '{0}'");
export const RefConditionalNeedsTwoRefs = error(8326, "Either both branches have 'ref', or neither");
export const RefConditionalTypes = error(8327, "The other branch refers to a '{0}', so this one must too");
export const CannotBeMadeNullable = error(8978, "'?.' cannot give a nullable form of '{0}'");
export const VoidInTuple = error(8210, "A tuple cannot hold 'void'");
export const FormatEndsInSpace = error(8088, "A format cannot end in white space");
export const FormatIsEmpty = error(8089, "A format must follow the ':'");
export const AlignmentTooLarge = warning(8094, "An alignment of {0} is beyond 32767 and may make a huge string");
export const HandlerMethodMalformed = error(8941, "The handler method '{0}' must return 'void' or 'bool'");
export const HandlerMethodsDisagree = error(8942, "The handler method '{0}' must return '{1}', as the others do");
export const HandlerArgumentTooLate = error(8950, "The handler needs '{0}', so that argument must come before the interpolated string");

export const AwaitWithoutAsyncValue = error(4032, "'await' needs an async method: mark this one 'async' and return 'Task<{0}>'");
export const AwaitWithoutAsyncVoid = error(4033, "'await' needs an async method: mark this one 'async' and return 'Task'");
export const AwaitWithoutAsyncLambda = error(4034, "'await' needs an async function: mark this {0} 'async'");
export const AwaitOutsideFunction = error(1992, "'await' can be used only in an async method or lambda");
export const AwaitInQuery = error(1995, "In a query, 'await' fits only in the source of the first 'from' or of a 'join'");
export const AwaitInLock = error(1996, "'await' cannot be used while a lock is held");
export const AwaitInUnsafe = error(4004, "'await' cannot be used in an unsafe context");
export const AwaitInFilter = error(7094, "'await' cannot be used in a catch filter");
export const AwaitInStaticInitializer = error(8100, "'await' cannot be used in the initializer of a static script variable");
export const AwaitOfNonValue = error(4001, "'{0}' cannot be awaited");
export const AwaitOfVoid = error(4008, "A 'void' result cannot be awaited");
export const UnsuitableGetAwaiter = error(1986, "'{0}' has no 'GetAwaiter' that 'await' can use");
export const UnsuitableAwaiter = error(4011, "The awaiter '{0}' of '{1}' needs a fitting 'IsCompleted', 'OnCompleted' and 'GetResult'");
export const AwaiterDoesNotNotify = error(4027, "The awaiter '{0}' must implement 'INotifyCompletion'");
export const HandlerArgumentOmitted = error(8951, "The handler needs '{0}', so that argument cannot be left out");
export const HandlerTakesDynamic = error(8953, "The handler '{0}' cannot be made from a dynamic argument; create it by hand");
export const HandlerNeedsUnfinishedObject = error(8976, "This handler takes the indexed object, which an initializer cannot give it");
export const AwaitOfAsyncSequence = error(9353, "'{0}' is a sequence, and has nothing to await as a whole; use 'await foreach'");
export const VarCallReserved = error(8199, "'var(...)' looks like a deconstruction here; write '@var' to call the method");
export const NegativeCastNeedsParentheses = error(75, "This reads as a subtraction; to cast a negative value, put it in parentheses");
export const SealedMemberOfRefStruct = error(9246, "'{0}' is not virtual, so calling it would box '{1}', which may be a ref struct");
export const LoneSurrogateInUtf8 = error(9026, "Half a surrogate pair has no form in UTF-8");
