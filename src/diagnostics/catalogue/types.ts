/** The declarations of types, type parameters and namespaces, `using` directives, and entry points. */

import { error, warning } from "../descriptor";

export const DuplicateInNamespace = error(101, "The namespace '{1}' already has something named '{0}'");
export const DuplicateFileType = error(9071, "This file already has a type named '{0}' in the namespace '{1}'");
export const DuplicateInType = error(102, "'{1}' already has something named '{0}'");
export const NamedLikeItsType = error(542, "'{0}' is the name of the type around it, so no member can have it");
export const PartialMissing = error(260, "Another declaration of '{0}' is partial, so this one needs 'partial' too");
export const PartsDifferInKind = error(261, "The parts of '{0}' must all be the same kind of type");
export const PartsDifferInAccess = error(262, "The parts of '{0}' have different access modifiers");
export const PartsDifferInBase = error(263, "The parts of '{0}' name different base classes");
export const PartsDifferInTypeParameters = error(264, "The parts of '{0}' must name their type parameters alike, in the same order");
export const PartsDifferInConstraints = error(265, "The parts of '{0}' give '{1}' different constraints");
export const PartsDifferInVariance = error(1067, "The parts of '{0}' must give their type parameters the same 'in' and 'out'");
export const FieldsInSeveralParts = warning(282, "The fields of '{0}' lie in several parts, so their order in memory is not defined");
export const NamedRecord = warning(8860, "'record' is a keyword in some places; give the type another name");
export const NamedRequired = error(9029, "'required' cannot be the name of a type or an alias");
export const NamedFile = error(9056, "'file' cannot be the name of a type or an alias");
export const NamedScoped = error(9062, "'scoped' cannot be the name of a type or an alias");
export const NamedExtension = error(9306, "'extension' cannot be the name of a type or an alias");
export const LowerCaseName = warning(8981, "'{0}' is all lower case, and such names may become keywords");

export const InvalidBase = error(1521, "Only a class or an interface can be a base");
export const BaseIsTypeParameter = error(689, "'{0}' is a type parameter, so nothing can derive from it");
export const BaseIsDynamic = error(1965, "'{0}' cannot derive from 'dynamic'");
export const InterfaceWithDynamic = error(1966, "'{0}' cannot implement '{1}', which has 'dynamic' in it");
export const BaseIsSealed = error(509, "'{1}' is sealed, so '{0}' cannot derive from it");
export const BaseIsStatic = error(709, "'{1}' is static, so '{0}' cannot derive from it");
export const BaseIsSpecial = error(644, "'{1}' is kept for the runtime, so '{0}' cannot derive from it");
export const StaticClassWithBase = error(713, "'{0}' is static, so it cannot derive from '{1}'");
export const StaticClassWithInterface = error(714, "'{0}' is static, so it cannot implement '{1}'");
export const NotAnInterface = error(527, "Only interfaces can be listed here, and '{0}' is not one");
export const InterfaceRepeated = error(528, "'{0}' is already in this list");
export const InterfaceWithOtherTupleNames = error(8140, "'{2}' has both '{0}' and '{1}', which differ only in tuple names");
export const InterfacesMayUnify = error(695, "'{0}' implements '{1}' and '{2}', which some type arguments would make the same");
export const TwoBaseClasses = error(1721, "'{0}' can have only one base class, but lists '{1}' and '{2}'");
export const BaseClassNotFirst = error(1722, "The base class '{0}' must come first in the list");
export const CircularBase = error(146, "'{0}' depends on itself through its base '{1}'");
export const CircularInterface = error(529, "'{0}' depends on itself through the interface '{1}'");
export const BaseLessAccessible = error(60, "The base class '{1}' is less accessible than '{0}'");
export const BaseInterfaceLessAccessible = error(61, "The base interface '{1}' is less accessible than '{0}'");
export const BaseIsFileLocal = error(9053, "'{1}' is a 'file' type, so it can be a base only of another, which '{0}' is not");
export const RecordBaseNotRecord = error(8864, "A record derives only from another record, or from 'object'");
export const ClassDerivesFromRecord = error(8865, "Only a record can derive from a record");
export const UnexpectedBaseArguments = error(8861, "Arguments can be passed only to a base class");
export const BaseArgumentsWithoutParameters = error(9343, "Only a declaration with a parameter list can pass arguments to its base class");
export const SecondParameterList = error(8863, "Only one part of a type can have a parameter list");
export const InterfaceParameterList = error(9122, "An interface has no constructor, so it takes no parameter list");
export const BadEnumBase = error(1008, "An enum is based on byte, sbyte, short, ushort, int, uint, long or ulong");
export const LayoutCycle = error(523, "'{0}' has the type '{1}', which makes the struct contain itself");
export const LayoutCycleThroughParameter = error(
  9121,
  "The captured parameter '{0}' has the type '{1}', which makes the struct contain itself",
);
export const StructInitializersNeedConstructor = error(8983, "A struct with field initializers needs a constructor of its own");
export const TypeInVariantInterface = error(8427, "An interface with an 'in' or 'out' type parameter cannot hold a class, struct or enum");
export const EqualsWithoutHashCode = warning(659, "'{0}' overrides Equals, so it should override GetHashCode too");
export const OperatorWithoutEquals = warning(660, "'{0}' defines == or !=, so it should override Equals(object) too");
export const OperatorWithoutHashCode = warning(661, "'{0}' defines == or !=, so it should override GetHashCode too");

export const DuplicateTypeParameter = error(692, "Two type parameters are named '{0}'");
export const TypeParameterHidesOuter = warning(693, "'{0}' hides the type parameter of '{1}' that has the same name");
export const TypeParameterHidesMethods = warning(8387, "'{0}' hides the type parameter of the method '{1}' that has the same name");
export const TypeParameterNamedLikeOwner = error(694, "The type parameter '{0}' has the name of what it belongs to");
export const UnsafeVariance = error(1961, "'{1}' is declared '{2}', which does not allow this use of it in '{0}'");
export const ConstraintsWithoutTypeParameters = error(80, "Only a generic declaration can have constraints");
export const UnknownTypeParameter = error(699, "'{1}' has no type parameter named '{0}'");
export const SecondClause = error(409, "'{0}' already has a 'where' clause; put all its constraints there");
export const ConstraintOnOverride = error(
  460,
  "An override or explicit implementation inherits its constraints; only 'class', 'struct' or 'default' can be restated",
);
export const KindConstraintNotFirst = error(
  449,
  "One of 'class', 'struct', 'unmanaged', 'notnull' and 'default' can be given, and it must come first",
);
export const NewConstraintNotLast = error(401, "'new()' must come after the other constraints");
export const NewWithStruct = error(451, "'struct' already implies 'new()'");
export const NewWithUnmanaged = error(8375, "'unmanaged' already implies 'new()'");
export const ClassTypeWithKind = error(450, "The class '{0}' cannot be combined with a 'class' or 'struct' constraint");
export const ClassTypeWithUnmanaged = error(8380, "The class '{0}' cannot be combined with 'unmanaged'");
export const ConstraintRepeated = error(405, "'{1}' already has the constraint '{0}'");
export const ClassConstraintNotFirst = error(406, "The class '{0}' must come before the other constraints");
export const SealedConstraint = error(701, "Nothing derives from '{0}', so it cannot be a constraint");
export const SpecialConstraint = error(702, "'{0}' cannot be a constraint");
export const InvalidConstraint = error(706, "A constraint is an interface, a type parameter, or a class that is not sealed");
export const StaticConstraint = error(717, "'{0}' is static, so it cannot be a constraint");
export const DynamicConstraint = error(1967, "'dynamic' cannot be a constraint");
export const ConstraintWithDynamic = error(1968, "'{0}' has 'dynamic' in it, so it cannot be a constraint");
export const ConstraintLessAccessible = error(703, "The constraint '{1}' is less accessible than '{0}'");
export const CircularConstraint = error(454, "'{0}' and '{1}' are constrained to each other");
export const ConflictingConstraints = error(455, "No type meets both '{1}' and '{2}', as '{0}' would have to");
export const StructParameterAsConstraint = error(456, "'{1}' has the 'struct' constraint, so it cannot constrain '{0}'");
export const UnmanagedParameterAsConstraint = error(8379, "'{1}' has the 'unmanaged' constraint, so it cannot constrain '{0}'");
export const DefaultConstraintMisplaced = error(8823, "'default' is a constraint only on an override or an explicit implementation");
export const RestatedClassConstraint = error(8665, "'{0}' is not known to be a reference type in '{1}', so 'class' cannot be restated");
export const RestatedStructConstraint = error(8666, "'{0}' is not known to be a value type in '{1}', so 'struct' cannot be restated");
export const RestatedDefaultConstraint = error(8822, "'{0}' is a reference type or a value type in '{1}', so 'default' does not apply");
export const RefStructAllowedTwice = error(9241, "'ref struct' is allowed once already");
export const AllowsNotLast = error(9242, "'allows' must come after all the constraints");
export const ClassAllowsRefStruct = error(9243, "What is constrained to a class cannot be a 'ref struct'");

export const UsingNamesType = error(138, "'{0}' is a type, not a namespace; write 'using static' to import its members");
export const UsingStaticNamesNamespace = error(7007, "'{0}' is a namespace, not a type; leave out 'static'");
export const UsingRepeated = warning(105, "'{0}' is already imported here");
export const AliasRepeated = error(1537, "There is already an alias named '{0}' here");
export const AliasNamedGlobal = warning(440, "'global::' always means the global namespace, so this alias cannot be used before '::'");
export const StaticAlias = error(8085, "'using static' declares no alias");
export const RefAlias = error(9130, "An alias cannot stand for a 'ref' type");
export const UnsafeNamespaceImport = error(9131, "Only an alias or a 'using static' can be 'unsafe'");
export const NullableReferenceAlias = error(9132, "An alias cannot stand for a nullable reference type");
export const GlobalUsingInNamespace = error(8914, "A global using cannot stand inside a namespace");
export const GlobalUsingTooLate = error(8915, "Global usings must come before the other usings");
export const GlobalUsingOfFileType = error(9055, "'{0}' is a 'file' type, so it cannot be imported into every file");
export const UnknownExternAlias = error(430, "No reference of the project has the alias '{0}'");
export const ExternAliasNamedGlobal = error(1681, "'global' is taken, and cannot be an extern alias");
export const SecondFileScopedNamespace = error(8954, "A file can have only one file-scoped namespace");
export const MixedNamespaceForms = error(8955, "A file cannot have both a file-scoped namespace and one with braces");
export const FileScopedNamespaceTooLate = error(8956, "A file-scoped namespace must come before everything else that the file declares");

export const NoEntryPoint = error(5001, "The program has no entry point: give it top-level statements, or a static 'Main'");
export const NoMainInType = error(1555, "The project's main type '{0}' is not declared, or has no static 'Main' that can start a program");
export const SeveralEntryPoints = error(17, "The program has more than one 'Main' that could be its entry point");
export const UnsuitableMain = warning(
  28,
  "'{0}' cannot be the entry point: that takes nothing or 'string[]', and returns void, int, Task or Task<int>",
);
export const GenericMain = warning(402, "'{0}' cannot be the entry point, as it or its type is generic");
export const AsyncMainWithoutTask = error(4009, "An async entry point must return 'Task' or 'Task<int>'");
export const AsyncMainIgnored = warning(8892, "'{0}' is not the entry point, because '{1}' is");
export const MainIgnored = warning(7022, "'{0}' is not the entry point, because the program has top-level statements");
export const StatementsInSeveralFiles = error(8802, "Only one file can have top-level statements");
export const StatementsInLibrary = error(8805, "A library cannot have top-level statements");
export const OnlyEmptyStatements = error(8937, "Top-level statements need at least one that is not empty");
export const PartOfBaseLessAccessible = error(9338, "The base class '{1}' is made of a type that is less accessible than '{0}'");
export const MemberInFile = error(9348, "A file holds only types, namespaces and statements; put this inside a type");
