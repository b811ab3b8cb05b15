/** Making objects, arrays and collections. */

import { error, warning } from "../descriptor";

export const CreateAbstract = error(144, "'{0}' is abstract or an interface, so it cannot be created");
export const CreateStatic = error(712, "'{0}' is a static class, so it cannot be created");
export const CreateWithoutConstraint = error(304, "'{0}' can be created only if it has the 'new()' constraint");
export const CreateTypeParameterWithArguments = error(417, "'new {0}()' takes no arguments, as '{0}' is a type parameter");
export const CreatePointer = error(1919, "The unsafe type '{0}' cannot be created with 'new'");
export const CreateUnsuitableType = error(8386, "This type cannot be created with 'new'");
export const CreateTupleType = error(8181, "A tuple type cannot be created with 'new': write the tuple itself");
export const CreateNullableReference = error(8628, "'new' always gives an object, so its type takes no '?'");
export const UnsuitableCreationTarget = error(8752, "'new()' cannot make a '{0}'");
export const DelegateWithInitializer = error(1958, "A delegate takes no initializer");

export const BadInitializerElement = error(747, "This cannot be an element of the initializer");
export const InitializedTwice = error(1912, "'{0}' is initialized twice");
export const NotInitializable = error(1913, "'{0}' is no field or property, so it cannot be initialized");
export const InitializeStatic = error(1914, "'{0}' is static, so an object initializer cannot set it");
export const InitializeReadOnlyStruct = error(
  1917,
  "'{0}' is a readonly field of the value type '{1}', so its members cannot be initialized",
);
export const InitializeStructProperty = error(1918, "'{0}' gives a copy of a '{1}', so its members cannot be initialized");
export const EmptyElementInitializer = error(1920, "An element of a collection initializer cannot be empty");
export const InitializeNonCollection = error(1922, "'{0}' does not implement 'IEnumerable', so it takes no collection initializer");
export const RequiredMemberNotSet = error(9035, "The required member '{0}' must be set in the initializer");
export const RequiredMemberNested = error(9036, "The required member '{0}' must be given a value, not a nested initializer");
export const WithNeedsRecord = error(8858, "'with' needs a record or a struct, and '{0}' is neither");
export const WithOnNonValue = error(8857, "'with' needs a value that has a type");
export const AnonymousMemberWithoutName = error(746, "A member of an anonymous type needs a name: write 'Name = value'");
export const AnonymousMemberType = error(828, "A member of an anonymous type cannot hold '{0}'");
export const AnonymousMemberTwice = error(833, "An anonymous type cannot have two members named '{0}'");
export const AnonymousTypeMisplaced = error(836, "An anonymous type cannot be made in a constant expression");

export const ArrayWithoutSize = error(1586, "A new array needs a size or an initializer");
export const NegativeArraySize = error(248, "An array cannot have a negative size");
export const InitializerLength = error(847, "This initializer must have {0} element(s)");
export const NestedInitializerExpected = error(846, "A nested initializer in braces belongs here");
export const ArrayInitializerMisplaced = error(623, "Braces alone make an array only in a variable's initializer: write 'new[] { ... }'");
export const ArrayInitializerForOtherType = error(622, "Braces alone initialize only an array: write 'new {0} { ... }'");
export const NoBestElementType = error(826, "These elements have no common type for the array to take");
export const StackAllocShape = error(1575, "'stackalloc' takes a type with one pair of [] and one size");
export const NegativeStackAlloc = error(247, "'stackalloc' cannot take a negative size");
export const StackAllocInHandler = error(255, "'stackalloc' cannot be used in a 'catch' or 'finally'");
export const StackAllocOfManaged = error(208, "'stackalloc' needs an unmanaged type, and '{0}' is managed");

export const NotACollectionType = error(9174, "A collection expression cannot make a '{0}'");
export const CollectionWithoutElementType = error(9213, "A collection expression cannot make a '{0}', which has no element type");
export const CollectionWithoutConstructor = error(9214, "A collection expression needs a constructor that takes no arguments");
export const CollectionWithoutAdd = error(9215, "A collection expression needs '{0}' to have an 'Add' that takes one argument");
export const NoBuilderMethod = error(9187, "The builder has no accessible static '{0}' that takes a 'ReadOnlySpan<{1}>' and returns '{2}'");
export const BuilderWithoutElementType = error(9188, "'{0}' has a collection builder but no element type");
export const SpreadNotEnumerable = error(9212, "'..' needs something to enumerate, and '{0}' has no 'GetEnumerator'");
export const SpreadInFilter = error(9332, "'..' cannot be used in a catch filter");
export const AddTakesOwnCollection = error(9222, "'Add' gathers its argument into another '{0}', which would never end");
export const ConstructorTakesOwnCollection = error(9223, "The constructor gathers its arguments into another '{0}', which would never end");
export const ObsoleteAdd = warning(1064, "This element is added by '{0}', which is obsolete");
export const ObsoleteAddWithReason = warning(1062, "This element is added by '{0}', which is obsolete: {1}");
export const ObsoleteAddAsError = error(1063, "This element is added by '{0}', which may no longer be used: {1}");
export const RefStructElements = error(9358, "A '{0}' keeps its elements on the heap, so they cannot be ref structs");
