/** Statements, locals, iterators and constructor initializers. */

import { error, warning } from "../descriptor";

// Names of locals and labels
export const DuplicateLocal = error(128, "This scope already has a local or local function named '{0}'");
export const LocalHidesOuter = error(136, "The name '{0}' is taken by a local or parameter of an enclosing scope");
export const LocalNamedAsTypeParameter = error(412, "The name '{0}' is taken by a type parameter of the method");
export const DuplicateLabel = error(140, "This block already has a label named '{0}'");
export const LabelHidesOuter = error(158, "The name '{0}' is taken by a label of an enclosing block");
export const LabelNotFound = error(159, "This 'goto' cannot reach any label '{0}'");
export const TopLevelLocalOutOfReach = error(8801, "'{0}' belongs to the top-level statements, and can be used only there");

// Declarations
export const VarNeedsInitializer = error(818, "A 'var' local needs an initializer to take its type from");
export const VarWithSeveralDeclarators = error(819, "A 'var' declaration can declare only one local");
export const VarWithArrayInitializer = error(820, "A 'var' local cannot take its type from '{ ... }'; write 'new[] { ... }'");
export const VarCannotBeFixed = error(821, "A 'fixed' local needs a pointer type, not 'var'");
export const VarCannotBeConst = error(822, "A constant needs a type, not 'var'");
export const VarFromTypeless = error(815, "A 'var' local cannot take its type from '{0}'");
export const VariableOfStaticClass = error(723, "No variable can have the type '{0}', which is a static class");
export const RefLocalNeedsInitializer = error(8174, "A 'ref' local must be given its reference where it is declared");
export const RefLocalFromValue = error(8172, "A 'ref' local is initialized with a reference; put 'ref' before the value");
export const ValueLocalFromRef = error(8171, "Only a 'ref' variable can be initialized with a reference");
export const ScopedNeedsRef = error(9048, "'scoped' applies only to references and to values of a ref struct");
export const ScopedDiscard = error(9061, "A discard cannot be 'scoped'");
export const OutVariableByRef = error(8388, "An 'out' variable cannot be a 'ref' local");

// Constants and default values
export const TypeCannotBeConst = error(283, "A constant cannot have the type '{0}'");
export const ValueNotConstant = error(133, "The value of '{0}' must be known at compile time");
export const ReferenceConstantNotNull = error(134, "The constant '{0}' has the type '{1}', whose only constant is null");
export const CircularConstant = error(110, "The value of the constant '{0}' depends on itself");
export const DefaultNotConstant = error(1736, "The default value of '{0}' must be known at compile time");
export const DefaultOfWrongType = error(1750, "A default value of type '{0}' has no standard conversion to '{1}'");
export const ReferenceDefaultNotNull = error(1763, "The parameter '{0}' has the type '{1}', whose only default value is null");
export const NullableDefaultNotSimple = error(1770, "The nullable parameter '{1}' cannot have a default value of the struct '{0}'");

// Statements
export const NotAStatement = error(
  201,
  "This expression does nothing as a statement; assign it, or call, await, increment or create something",
);
export const DeclarationAsEmbedded = error(1023, "A declaration or a label needs braces around it here");
export const SuspiciousEmptyStatement = warning(642, "This ';' is the whole body of the statement, which may be a mistake");
export const NoEnclosingLoop = error(139, "There is no loop around this statement for it to leave or continue");
export const JumpOutOfLambda = error(1632, "Control cannot jump out of a lambda or anonymous method");
export const GotoCaseOutsideSwitch = error(153, "'goto case' and 'goto default' need a switch statement around them");
export const GotoCaseNeedsCast = warning(469, "This value has no implicit conversion to '{0}', the type of the switch");
export const LockNeedsReference = error(185, "'lock' needs a reference type, and '{0}' is not one");

// Returns
export const ReturnNeedsValue = error(126, "This 'return' needs a value that converts to '{0}'");
export const ReturnInVoid = error(127, "'{0}' returns void, so 'return' takes no value");
export const ReturnInTask = error(1997, "'{0}' is async and returns '{1}', so 'return' takes no value");
export const ReturnInVoidLambda = error(8030, "This function becomes a delegate that returns void, so 'return' takes no value");
export const ReturnInTaskLambda = error(8031, "This async function becomes a delegate that returns '{0}', so 'return' takes no value");
export const ReturnOfTask = error(4016, "An async function returns the '{0}' itself, not a '{1}'; await the value first");
export const RefReturnInValueFunction = error(8149, "'return ref' needs a function that returns by reference");
export const ValueReturnInRefFunction = error(8150, "This function returns by reference; write 'return ref'");
export const RefReturnTypeMismatch = error(8151, "This function returns a reference to '{0}', and no conversion applies to references");

// Iterators
export const YieldInLambda = error(1621, "A lambda or anonymous method cannot 'yield'");
export const ReturnInIterator = error(1622, "An iterator cannot 'return'; use 'yield return' for a value, or 'yield break' to stop");
export const IteratorRefParameter = error(1623, "An iterator cannot take a parameter by reference");
export const IteratorReturnType = error(1624, "'{0}' uses 'yield', but '{1}' is not an enumerable or enumerator interface");
export const YieldInFinally = error(1625, "A 'finally' block cannot 'yield'");
export const YieldInTryWithCatch = error(1626, "'yield return' cannot stand in a 'try' block that has a 'catch'");
export const YieldInCatch = error(1631, "'yield return' cannot stand in a 'catch' block");
export const IteratorWithArgList = error(1636, "An iterator cannot take '__arglist'");
export const IteratorPointerParameter = error(1637, "An iterator cannot take a pointer");
export const IteratorReturnsRef = error(8154, "'{0}' uses 'yield', so it cannot return by reference");
export const IteratorMustBeAsync = error(8403, "'{0}' yields a '{1}', so it must be 'async'");
export const YieldInUnsafe = error(9238, "'yield return' cannot stand in an 'unsafe' block");
export const IteratorOfRefStruct = error(9267, "An iterator cannot yield a ref struct, or a type parameter that allows one");
export const YieldInScript = error(7020, "The top level of a script cannot 'yield'");

// Exceptions
export const NotAnException = error(155, "Only System.Exception and the classes derived from it can be thrown or caught");
export const RethrowOutsideCatch = error(156, "'throw;' needs a 'catch' block around it");
export const RethrowInFinally = error(724, "'throw;' cannot stand in a 'finally' block inside the 'catch'");
export const CatchAlreadyHandled = error(160, "An earlier 'catch' of '{0}' already takes all these exceptions");
export const CatchAfterGeneral = error(1017, "A 'catch' without a type takes every exception, so it must come last");
export const GeneralCatchUnreachable = warning(1058, "An earlier 'catch' already takes every exception");
export const FilterAlwaysTrue = warning(7095, "This filter is always true, so it can be removed");
export const FilterAlwaysFalse = warning(8359, "This filter is always false, so its 'catch' can be removed");
export const OnlyFilterAlwaysFalse = warning(8360, "This filter is always false, so the 'try' and its 'catch' can be removed");

// foreach
export const EnumeratingNull = error(186, "'null' has nothing to enumerate or query");
export const EnumeratingFunction = error(446, "'{0}' has no type, so it cannot be enumerated");
export const NotEnumerable = error(1579, "'{0}' cannot be enumerated: it has no public 'GetEnumerator', of its own or as an extension");
export const NotAsyncEnumerable = error(8411, "'await foreach' cannot enumerate '{0}': it has no suitable 'GetAsyncEnumerator'");
export const NeedsAwaitForEach = error(8414, "'{0}' is an async sequence; use 'await foreach'");
export const NeedsPlainForEach = error(8415, "'{0}' is not an async sequence; use 'foreach' without 'await'");
export const AwaitForEachOnDynamic = error(8416, "'await foreach' cannot enumerate a dynamic value");
export const BadEnumerator = error(202, "'{0}', which '{1}' returns, needs a public 'bool MoveNext()' and a public 'Current' property");
export const BadAsyncEnumerator = error(
  8412,
  "'{0}', which '{1}' returns, needs a public 'MoveNextAsync()' and a public 'Current' property",
);
export const SeveralEnumerables = error(1640, "'{0}' implements '{1}' for several element types; cast it to the one to enumerate");
export const SeveralAsyncEnumerables = error(8413, "'{0}' implements '{1}' for several element types; cast it to the one to enumerate");
export const PatternMethodAmbiguous = warning(278, "'{0}' does not fit the enumeration pattern: '{1}' and '{2}' are equally good");
export const PatternMethodNotPublic = warning(279, "'{0}' does not fit the enumeration pattern: '{1}' is not a public instance method");
export const PatternMemberNotMethod = warning(280, "'{0}' does not fit the enumeration pattern: '{1}' has the wrong signature");
export const ForEachMustDeclare = error(8186, "A 'foreach' loop must declare each of its variables");

// using and fixed
export const NotDisposable = error(1674, "'using' needs a type that implements System.IDisposable, and '{0}' does not");
export const NotAsyncDisposable = error(
  8410,
  "'await using' needs System.IAsyncDisposable or a 'DisposeAsync' method, and '{0}' has neither",
);
export const NeedsPlainUsing = error(8417, "'{0}' is not disposed asynchronously; use 'using' without 'await'");
export const NeedsAwaitUsing = error(8418, "'{0}' is disposed asynchronously; use 'await using'");
export const UsingInSwitchSection = error(8647, "A 'using' declaration in a switch section needs braces around it");
export const ResourceNeedsInitializer = error(210, "A local of a 'using' or 'fixed' statement needs an initializer");
export const FixedNeedsPointer = error(209, "A local of a 'fixed' statement must have a pointer type");
export const FixedFunctionPointer = error(8789, "A local of a 'fixed' statement cannot be a function pointer");
export const ModifierOnUsing = error(9229, "A 'using' declaration takes no modifiers");
export const CannotBePinned = error(
  8385,
  "'fixed' needs an address, an array, a string, a fixed buffer or a 'GetPinnableReference' method",
);

// Constructor initializers
export const StructCallsBase = error(522, "The struct constructor '{0}' has no base constructor to call");
export const ObjectCallsBase = error(517, "'{0}' has no base class whose constructor it could call");
export const ConstructorCallsItself = error(516, "The constructor '{0}' calls itself");
export const ConstructorCycle = error(768, "The constructor '{0}' calls itself through other constructors");
export const DynamicConstructorInitializer = error(
  1975,
  "A constructor initializer cannot be chosen at run time; cast the dynamic arguments",
);
export const MustCallPrimaryConstructor = error(8862, "This type has a primary constructor, so other constructors need ': this(...)'");
export const CopyConstructorMustCallBase = error(
  8868,
  "A record's copy constructor must call the copy constructor of its base, or that of object",
);
export const MustSetRequiredMembers = error(
  9039,
  "This constructor calls one that has [SetsRequiredMembers], so it needs the attribute too",
);
export const EnumeratorMayNeedBoxing = error(9247, "'{0}' may be a ref struct that needs disposing; constrain it to 'IDisposable'");
