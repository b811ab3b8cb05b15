/** The declarations of methods, parameters, fields, properties, events and operators. */

import { error, warning } from "../descriptor";

export const DuplicateSignature = error(111, "'{1}' already has a '{0}' with these parameter types");
export const OverloadsDifferOnlyInRefKind = error(663, "'{1}' already has a '{0}' that differs only in 'ref', 'out' or 'in'");
export const DuplicateConversion = error(557, "'{0}' already has a conversion between these types");
export const AccessorNameTaken = error(
  82,
  "This accessor needs the name '{0}', which another member of '{1}' has with the same parameters",
);
export const IndexerNamesDiffer = error(668, "All the indexers of a type must have the same IndexerName");

export const ReturnTypeLessAccessible = error(50, "The return type '{1}' is less accessible than '{0}'");
export const ParameterLessAccessible = error(51, "The parameter type '{1}' is less accessible than '{0}'");
export const FieldTypeLessAccessible = error(52, "The type '{1}' is less accessible than the field '{0}'");
export const PropertyTypeLessAccessible = error(53, "The type '{1}' is less accessible than the property '{0}'");
export const IndexerTypeLessAccessible = error(54, "The type '{1}' is less accessible than the indexer '{0}'");
export const IndexerParameterLessAccessible = error(55, "The parameter type '{1}' is less accessible than the indexer '{0}'");
export const OperatorResultLessAccessible = error(56, "The return type '{1}' is less accessible than the operator '{0}'");
export const OperandLessAccessible = error(57, "The parameter type '{1}' is less accessible than the operator '{0}'");
export const DelegateResultLessAccessible = error(58, "The return type '{1}' is less accessible than the delegate '{0}'");
export const DelegateParameterLessAccessible = error(59, "The parameter type '{1}' is less accessible than the delegate '{0}'");
export const EventTypeLessAccessible = error(7025, "The type '{1}' is less accessible than the event '{0}'");
export const FileTypeInSignature = error(9051, "'{1}' is a 'file' type, so the signature of '{0}', which other files see, cannot have it");

export const DuplicateParameter = error(100, "Two parameters are named '{0}'");
export const ParameterNamedValue = error(316, "'value' is the name of the setter's own parameter");
export const ParameterModifierRepeated = error(1107, "'{0}' is written twice");
export const ParameterModifiersConflict = error(8328, "A parameter cannot be both '{1}' and '{0}'");
export const ParamsByReference = error(1611, "A 'params' parameter cannot be '{0}'");
export const ParamsReceiver = error(1104, "The receiver of an extension cannot be 'params'");
export const ReadOnlyWithoutRef = error(9190, "On a parameter, 'readonly' must come right after 'ref'");
export const ThisNotFirst = error(1100, "Only the first parameter of '{0}' can have 'this'");
export const ParamsNotLast = error(231, "A 'params' parameter must be the last");
export const ParamsNotCollection = error(225, "A 'params' parameter must be an array with one dimension, or another collection type");
export const ParamsWithoutConstructor = error(9228, "A 'params' collection needs a constructor that can be called without arguments");
export const ParamsMemberLessVisible = error(9224, "'{0}' is less accessible than '{1}', whose callers need it to build the collection");
export const ParamsWithRequiredMember = error(9225, "A 'params' collection of type '{0}' would leave the required member '{1}' unset");
export const ParamsWithExtensionAdd = error(9227, "For 'params', '{0}' needs an 'Add' of its own, not an extension");
export const ScopedAfterRef = error(9349, "'scoped' must come before 'ref', 'in' and 'out'");
export const ArgListNotLast = error(257, "'__arglist' must be the last parameter");
export const ArgListNotAllowed = error(1669, "'__arglist' cannot be a parameter here");
export const ArgListInGeneric = error(224, "A method with '__arglist' cannot be generic, be in a generic type, or have 'params'");
export const StaticClassParameter = error(721, "'{0}' is a static class, so no parameter can have that type");
export const StaticClassParameterInInterface = warning(8897, "'{0}' is a static class, so no argument can have that type");
export const StaticClassResult = error(722, "'{0}' is a static class, so nothing can return that type");
export const StaticClassResultInInterface = warning(8898, "'{0}' is a static class, so nothing can return that type");
export const RestrictedResult = error(1599, "Nothing can return a '{0}'");
export const RequiredAfterOptional = error(1737, "A parameter without a default value cannot follow one that has one");
export const DefaultOnRefParameter = error(1741, "A 'ref' or 'out' parameter cannot have a default value");
export const DefaultOnRefReadOnly = warning(9200, "'{0}' is 'ref readonly', which is meant for variables; use 'in' with a default value");
export const DefaultOnParams = error(1751, "A 'params' parameter cannot have a default value");
export const DefaultOnReceiver = error(1743, "The receiver of an extension method cannot have a default value");
export const DefaultNeverUsed = warning(1066, "The default value of '{0}' is never used, as no call here can leave the argument out");
export const RefParameterNotAllowed = error(631, "A parameter cannot be 'ref' or 'out' here");

export const AsyncReturnType = error(1983, "An async method returns void, a task, a task-like type or an async stream, not '{0}'");
export const AsyncRefParameter = error(1988, "An async function cannot have 'ref', 'in' or 'out' parameters");
export const AsyncPointerParameter = error(4005, "An async function cannot have pointer parameters");
export const AsyncRefLikeParameter = error(4012, "An async function cannot have a parameter of type '{0}', which lives only on the stack");
export const AsyncArgList = error(4006, "An async method cannot take '__arglist'");
export const FinalizeMethod = warning(465, "A method named 'Finalize' can get in the way of destructors; did you mean a destructor?");

export const BadReceiverType = error(1103, "An extension cannot have a receiver of type '{0}'");
export const ExtensionNotStatic = error(1105, "An extension method must be static");
export const ExtensionOutsideStaticClass = error(1106, "Extension methods belong in a static class that is not generic");
export const ExtensionInNestedClass = error(1109, "Extension methods belong in a top-level class, and '{0}' is nested");
export const RefReceiverNotValueType = error(8337, "The 'ref' receiver of '{0}' must be a value type");
export const InReceiverNotStruct = error(
  8338,
  "The 'in' or 'ref readonly' receiver of '{0}' must be a struct, not a type parameter or a class",
);

export const StaticConstructorInitializer = error(514, "The static constructor of '{0}' cannot call 'this' or 'base'");
export const StaticConstructorAccess = error(515, "The static constructor of '{0}' takes no access modifier");
export const StaticConstructorParameters = error(132, "The static constructor of '{0}' takes no parameters");
export const ConstructorInInterface = error(526, "An interface has no instance constructors");
export const ConstructorInStaticClass = error(710, "A static class has no instance constructors");
export const StructConstructorNotPublic = error(8958, "A struct's constructor without parameters must be public");
export const ExternConstructorInitializer = error(8091, "'{0}' is extern, so it cannot call 'this' or 'base'");
export const DestructorName = error(574, "A destructor has the name of its class");
export const DestructorOutsideClass = error(575, "Only a class can have a destructor");
export const DestructorInStaticClass = error(711, "A static class has no destructor");

export const VoidField = error(670, "A field cannot be 'void'");
export const RestrictedField = error(610, "No field or property can hold a '{0}'");
export const RefLikeField = error(8345, "'{0}' lives only on the stack, so only an instance field of a 'ref struct' can hold it");
export const BadVolatileType = error(677, "'{0}' cannot be volatile, as a '{1}' may not be read and written in one step");
export const InstanceFieldInInterface = error(525, "An interface has no instance fields");
export const WritableFieldInReadOnlyStruct = error(8340, "The instance fields of a readonly struct must be readonly");
export const RefFieldOutsideRefStruct = error(9059, "Only a 'ref struct' can have a 'ref' field");
export const RefFieldOfRefStruct = error(9050, "A 'ref' field cannot refer to a 'ref struct'");
export const FixedBufferOutsideStruct = error(1642, "Only a struct can have a fixed-size buffer");
export const FixedBufferElementType = error(1663, "A fixed-size buffer holds bool, char, float, double or an integer type of fixed size");
export const FixedBufferTooLarge = error(1664, "A fixed-size buffer of {0} '{1}' values is too large");
export const FixedBufferNotPositive = error(1665, "A fixed-size buffer needs a length above zero");
export const FixedBufferRank = error(7092, "A fixed-size buffer has one dimension");
export const FixedBufferByRef = error(9049, "A fixed-size buffer cannot be a 'ref' field");
export const EnumValueOverflows = error(543, "The value of '{0}' is too large for the type that the enum is based on");
export const ReservedEnumMember = error(76, "'value__' is kept for the field that holds an enum's value");
export const InferredFromItself = error(7019, "The type of '{0}' cannot be inferred, as its initializer depends on it");

export const VoidProperty = error(547, "The property '{0}' cannot be 'void'");
export const VoidIndexer = error(620, "An indexer cannot be 'void'");
export const NoAccessors = error(548, "'{0}' needs at least one accessor");
export const AccessorRepeated = error(1007, "There is already such an accessor");
export const IndexerWithoutParameters = error(1551, "An indexer needs at least one parameter");
export const IndexerInStaticClass = error(720, "A static class has no indexers");
export const AutomaticWithoutGetter = error(8051, "An automatic property needs a 'get' accessor");
export const InitializerWithoutField = error(8050, "Only a property with a backing field can have an initializer");
export const InitializerInInterface = error(8053, "An instance property of an interface cannot have an initializer");
export const AutomaticByRef = error(8145, "An automatic property cannot return by reference");
export const RefPropertyWithoutGetter = error(8146, "A property that returns by reference needs a 'get' accessor");
export const RefPropertyWithSetter = error(8147, "A property that returns by reference has no 'set' accessor");
export const AutomaticOverrideIncomplete = error(
  8080,
  "An automatic property must override all the accessors of the property that it overrides",
);
export const AutomaticSetterInReadOnlyStruct = error(8341, "An automatic property of a readonly struct cannot have 'set'; use 'init'");
export const AccessorIgnoresField = warning(9266, "The '{0}' accessor of '{1}' does not use 'field', though the other accessor does");

export const EventNotDelegate = error(66, "The event '{0}' must have a delegate type");
export const EventAccessorMissing = error(65, "The event '{0}' needs both 'add' and 'remove'");
export const EventAccessorBodyMissing = error(73, "'add' and 'remove' need a body");
export const EventInitializerInInterface = error(68, "The instance event '{0}' of an interface cannot have an initializer");
export const AbstractEventInitializer = error(74, "The abstract event '{0}' cannot have an initializer");
export const ExternEventInitializer = error(8760, "The extern event '{0}' cannot have an initializer");
export const AbstractEventAccessors = error(8712, "The abstract event '{0}' cannot list accessors");
export const FieldLikeEventInReadOnlyStruct = error(8342, "An instance event of a readonly struct needs 'add' and 'remove'");

export const RequiredLessVisible = error(9032, "'{0}' is required, so it must be settable wherever '{1}' can be used");
export const RequiredNotSettable = error(9034, "'{0}' is required, so it must be settable");
export const RequiredByRef = error(9043, "A property that returns by reference cannot be required");
export const RequiredInScript = error(9045, "A top-level member of a script cannot be required");
export const RequiredObsolete = warning(
  9042,
  "'{0}' is required, so it should not be obsolete unless its type or all its constructors are",
);

export const OperatorNotPublicStatic = error(558, "The operator '{0}' must be public and static");
export const OperatorNotPublic = error(9308, "The operator '{0}' must be public");
export const ExplicitOperatorNotStatic = error(8930, "The explicit implementation '{0}' of an operator must be static");
export const OperatorInStaticClass = error(715, "'{0}' is in a static class, which has no operators");
export const ConcreteEqualityInInterface = error(567, "In an interface, conversions, == and != must be abstract or virtual");
export const VoidOperator = error(590, "This operator must return a value");
export const InstanceOperatorNotVoid = error(9310, "This operator changes its receiver, so it must return 'void'");
export const OperatorWithoutPartner = error(216, "'{0}' needs a matching operator '{1}'");
export const TruthOperatorNotBool = error(215, "The operators 'true' and 'false' must return 'bool'");
export const UnaryOperand = error(562, "The operand of a unary operator must have the type that declares it");
export const IncrementOperand = error(559, "The operand of ++ and -- must have the type that declares the operator");
export const IncrementResult = error(448, "++ and -- must return the type of their operand, or one derived from it");
export const BinaryOperands = error(563, "One operand of a binary operator must have the type that declares it");
export const ShiftOperand = error(564, "The first operand of a shift must have the type that declares the operator");
export const AbstractUnaryOperand = error(8921, "The operand must be the interface, or a type parameter of it that is constrained to it");
export const AbstractIncrementOperand = error(
  8922,
  "The operand of ++ and -- must be the interface, or a type parameter of it that is constrained to it",
);
export const AbstractIncrementResult = error(
  8923,
  "++ and -- must return the type of their operand, one derived from it, or the interface's own type parameter",
);
export const AbstractBinaryOperands = error(8924, "One operand must be the interface, or a type parameter of it that is constrained to it");
export const AbstractShiftOperand = error(
  8925,
  "The first operand must be the interface, or a type parameter of it that is constrained to it",
);
export const AbstractEqualityOperands = error(9046, "One operand of == or != in '{0}' must be a type parameter that is constrained to it");
export const AbstractConversionElsewhere = error(
  8931,
  "A conversion in an interface must be to or from a type parameter that is constrained to it",
);
export const ConversionWithInterface = error(552, "'{0}' converts to or from an interface, which no operator can");
export const ConversionWithBase = error(553, "'{0}' converts to or from a base type, which no operator can");
export const ConversionWithDerived = error(554, "'{0}' converts to or from a derived type, which no operator can");
export const ConversionToItself = error(555, "An operator cannot convert a type to itself");
export const ConversionElsewhere = error(556, "A conversion must be to or from the type that declares it");
export const ConversionWithDynamic = error(1964, "'{0}' converts to or from 'dynamic', which no operator can");
export const CannotBeChecked = error(9023, "The operator '{0}' has no checked form");
export const CheckedImplicit = error(9024, "An implicit conversion has no checked form");
export const CheckedWithoutUnchecked = error(9025, "'{0}' needs a matching operator without 'checked'");

export const PartialAbstract = error(750, "A partial member cannot be abstract");
export const PartialOutsidePartialType = error(751, "A partial member must be in a partial type");
export const PartialExplicit = error(754, "A partial member cannot be an explicit implementation");
export const PartialMethodUndefined = error(759, "'{0}' has a body, but no defining part without one");
export const PartialMethodUnimplemented = error(8795, "'{0}' has an access modifier, so it needs a part with a body");
export const PartialMethodDefinedTwice = error(756, "This partial method already has a defining part");
export const PartialMethodImplementedTwice = error(757, "This partial method already has a part with a body");
export const PartialPropertyUnimplemented = error(9248, "The partial property '{0}' needs an implementing part");
export const PartialPropertyUndefined = error(9249, "The partial property '{0}' needs a defining part");
export const PartialPropertyDefinedTwice = error(9250, "This partial property already has a defining part");
export const PartialPropertyImplementedTwice = error(9251, "This partial property already has an implementing part");
export const PartialMemberUnimplemented = error(9275, "The partial member '{0}' needs an implementing part");
export const PartialMemberUndefined = error(9276, "The partial member '{0}' needs a defining part");
export const PartialMemberDefinedTwice = error(9277, "'{0}' already has a defining part");
export const PartialMemberImplementedTwice = error(9278, "'{0}' already has an implementing part");
export const PartialEventInitializer = error(9279, "The partial event '{0}' cannot have an initializer");
export const PartialConstructorInitializer = error(9280, "Only the implementing part of '{0}' can call 'this' or 'base'");
export const PartialResultNeedsAccess = error(8796, "The partial method '{0}' returns a value, so it needs an access modifier");
export const PartialOutNeedsAccess = error(8797, "The partial method '{0}' has an 'out' parameter, so it needs an access modifier");
export const PartialVirtualNeedsAccess = error(
  8798,
  "The partial method '{0}' is virtual, sealed, new, extern or an override, so it needs an access modifier",
);
export const PartsDifferInExtension = error(755, "Both parts must be extension methods, or neither");
export const PartsDifferInParams = error(758, "Both parts must have 'params', or neither");
export const PartsDifferInConstraints = error(761, "The parts of '{0}' give '{1}' different constraints");
export const PartsDifferInStatic = error(763, "Both parts must be static, or neither");
export const PartsDifferInUnsafe = error(764, "Both parts must be unsafe, or neither");
export const PartsDifferInReadOnly = error(8663, "Both parts must be readonly, or neither");
export const PartsDifferInAccess = error(8799, "Both parts must have the same access modifiers");
export const PartsDifferInVirtual = error(8800, "Both parts must agree on 'virtual', 'override', 'sealed' and 'new'");
export const PartsDifferInReturnType = error(8817, "Both parts must have the same return type");
export const PartsDifferInRefReturn = error(8818, "Both parts must return by reference in the same way");
export const PartsDifferInTupleNames = error(8142, "Both parts of '{0}' must use the same tuple names");
export const PartsDifferInScoped = error(8988, "Both parts must agree on 'scoped' for '{0}'");
export const PartsDifferInType = error(9255, "Both parts must have the same type");
export const PartsDifferInRequired = error(9257, "Both parts must be required, or neither");
export const MethodPartsDiffer = warning(8826, "The parts of '{0}' differ in the names of parameters, or in 'dynamic'");
export const MemberPartsDiffer = warning(9256, "The parts of '{0}' differ in the names of parameters, in 'dynamic' or in a '?'");
export const PartialAccessorUnimplemented = error(9252, "The defining part has '{0}', so this part must implement it");
export const PartialAccessorUndefined = error(9253, "The defining part has no '{0}'");
export const PartialAccessorDiffers = error(9254, "The defining part has '{0}' here");
export const PartialInitializedTwice = error(9263, "Only one part of a partial property can have an initializer");

export const RecordClone = error(8859, "A record cannot have a member named 'Clone'");
export const RecordPointerField = error(8908, "An instance field of a record cannot be a '{0}'");
export const RecordPositionalMember = error(
  8866,
  "'{0}' stands for a parameter, so it must be a readable instance property or field of type '{1}'",
);
export const RecordPositionalHidden = error(8913, "'{0}', which stands for this parameter, is hidden by another member");
export const RecordMemberNotPublic = error(8873, "In a record, '{0}' must be public");
export const RecordMemberResult = error(8874, "In a record, '{0}' must have the type '{1}'");
export const RecordMemberNotProtected = error(8875, "In this record, '{0}' must be protected");
export const RecordMemberNotPrivate = error(8879, "In this record, '{0}' must be private");
export const RecordMemberStatic = error(8877, "In a record, '{0}' cannot be static");
export const RecordMemberNotOverridable = error(8872, "The record is not sealed, so '{0}' must allow overriding");
export const RecordMemberSealed = error(8870, "The record is not sealed, so '{0}' cannot be");
export const RecordMemberNotObjectOverride = error(8869, "In a record, '{0}' must override the method of 'object'");
export const RecordMemberNotBaseOverride = error(8871, "'{0}' must override the method of the base record '{1}'");
export const RecordContractNotOverride = error(8876, "'{0}' must override the property of the base record '{1}'");
export const RecordContractWithoutGetter = error(8906, "'{0}' needs a 'get' accessor");
export const RecordCopyConstructorAccess = error(
  8878,
  "The record is not sealed, so its copy constructor '{0}' must be public or protected",
);
export const RecordBaseCopyConstructor = error(8867, "The base record '{0}' has no accessible copy constructor");
export const RecordPrimaryIsCopyConstructor = error(8910, "The primary constructor has the signature of the record's copy constructor");
export const RecordEqualsWithoutHashCode = warning(8851, "'{0}' defines Equals, so it should define GetHashCode too");
export const RecordStructCallsDefault = error(
  8982,
  "This struct has a parameter list, so 'this(...)' must lead to the primary constructor or to a written one",
);

export const ExtensionMemberNotAllowed = error(9282, "An extension block holds only methods, properties and operators");
export const ExtensionBlockMisplaced = error(9283, "An extension block belongs in a top-level static class that is not generic");
export const ReceiverWithDefault = error(9284, "The receiver of an extension block cannot have a default value");
export const SecondReceiver = error(9285, "An extension block has one receiver");
export const ReceiverNamedLikeTypeParameter = error(9287, "The receiver '{0}' has the name of a type parameter of its block");
export const NameOfBlockTypeParameter = error(9288, "'{0}' is already a type parameter of the extension block");
export const TypeParameterNamedLikeBlocks = error(9289, "'{0}' is already a type parameter of the extension block");
export const NameOfReceiver = error(9290, "'{0}' is already the receiver of the extension block");
export const ReceiverNamedValue = error(9291, "The receiver is named 'value', as this accessor's own parameter is");
export const TypeParameterNamedLikeReceiver = error(9292, "'{0}' is already the receiver of the extension block");
export const BlockTypeParameterNamedValue = error(
  9294,
  "A type parameter of the block is named 'value', as this accessor's own parameter is",
);
export const BlockTypeParameterNotInferable = error(
  9295,
  "'{0}' appears in neither the receiver nor the parameters, so it could never be inferred here",
);
export const RefBlockReceiverNotValueType = error(9300, "A 'ref' receiver must be a value type");
export const InBlockReceiverNotStruct = error(9301, "An 'in' or 'ref readonly' receiver must be a struct, not a type parameter or a class");
export const ProtectedInExtension = error(9302, "'{0}' is in an extension block, so it cannot be protected");
export const InstanceMemberWithoutReceiver = error(9303, "'{0}' is an instance member, so the receiver of its block needs a name");
export const InitInExtension = error(9304, "'{0}' is in an extension block, so it cannot be 'init'");
export const ModifierOnUnnamedReceiver = error(9305, "A receiver without a name takes no modifiers");
export const ExtensionUnaryOperand = error(9317, "The operand of a unary operator must have the extended type");
export const ExtensionIncrementOperand = error(9318, "The operand of ++ and -- must have the extended type");
export const ExtensionBinaryOperands = error(9319, "One operand of a binary operator must have the extended type");
export const ExtensionShiftOperand = error(9320, "The first operand of a shift must have the extended type");
export const OperatorOnStaticClass = error(9321, "An extension of a static class has no operators");
export const InstanceOperatorNeedsRef = error(9322, "This operator changes a struct, so the receiver of its block must be 'ref'");
export const InstanceOperatorReceiver = error(9323, "This operator changes its receiver, which must be known to be a class or a struct");
export const ExtensionIndexer = error(8652, "C# 14 has no extension indexers");
export const NamedLikeExtendedType = error(9326, "'{0}' is the name of the extended type, so no member can have it");
export const VariableNamedField = error(9273, "In an accessor, 'field' is a keyword; rename the variable, or write '@field'");
export const ModifierAfterScoped = error(9350, "'{0}' cannot follow 'scoped'");
export const BuilderTaskDiffers = error(8204, "The builder '{0}' makes a '{1}', and the method returns a '{2}'");
export const BuilderArityDiffers = error(8940, "The builder '{0}' must have as many type parameters as '{1}' has");
