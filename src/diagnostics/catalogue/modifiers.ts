/** Modifiers that do not fit their declaration or each other, and bodies that do not fit the modifiers. */

import { error, warning } from "../descriptor";

export const Repeated = error(1004, "'{0}' is written twice");
export const SeveralAccessibilities = error(107, "These access modifiers cannot be combined");
export const PartialMisplaced = error(
  267,
  "'partial' must come last among the modifiers of a class, struct, interface, record, method, property, event or constructor",
);
export const UnsafeNotEnabled = error(227, "The project does not allow unsafe code; turn on its 'allowUnsafe' option");
export const OnNamespace = error(1671, "A namespace takes no modifiers and no attributes");
export const OnEventAccessor = error(1609, "The accessors of an event take no modifiers");
export const NestedAccessInNamespace = error(1527, "A type that is not nested can be only 'public', 'internal' or 'file'");
export const FileTypeNested = error(9054, "'{0}' is nested, so it cannot be a 'file' type");
export const FileTypeWithAccess = error(9052, "'{0}' is a 'file' type, so it takes no access modifier");
export const AbstractSealedType = error(418, "'{0}' is abstract, so it can be neither sealed nor static");
export const StaticSealedType = error(441, "'{0}' is static, which already seals it");

export const PrivateVirtual = error(621, "'{0}' is private, so it cannot be virtual, abstract or an override");
export const StaticVirtual = error(112, "Outside an interface, a static member cannot be '{0}'");
export const OverrideWithNewOrVirtual = error(113, "'{0}' is an override, so it can be neither 'new' nor 'virtual'");
export const SealedWithoutOverride = error(238, "Only an override can be sealed, and '{0}' is not one");
export const AbstractExtern = error(180, "'{0}' cannot be abstract as well as extern");
export const AbstractSealed = error(502, "'{0}' cannot be abstract as well as sealed");
export const AbstractVirtual = error(503, "'{0}' is abstract, which already makes it virtual");
export const AbstractInConcreteType = error(513, "'{0}' is abstract, so '{1}' must be abstract too");
export const VirtualInSealedType = error(549, "'{0}' is virtual, but nothing can derive from '{1}' to override it");
export const ProtectedInStruct = error(666, "'{0}' cannot be protected, as nothing derives from a struct");
export const ProtectedInSealedType = warning(628, "'{0}' is protected, but nothing can derive from its type");
export const ProtectedInStaticClass = error(1057, "'{0}' cannot be protected, as nothing derives from a static class");
export const InstanceMemberInStaticClass = error(708, "'{0}' must be static, as its class is");
export const StaticReadOnlyMember = error(8657, "'{0}' is static, so it has no instance for 'readonly' to protect");
export const DefaultImplementationModifierTooNew = error(8703, "In an interface, '{0}' here takes C# {1} or later");

export const BodyMissing = error(501, "'{0}' needs a body, unless it is abstract, extern or partial");
export const LocalFunctionBodyMissing = error(8112, "The local function '{0}' needs a body, unless it is 'static extern'");
export const AbstractWithBody = error(500, "'{0}' is abstract, so it takes no body");
export const ExternWithBody = error(179, "'{0}' is extern, so it takes no body");
export const TwoBodies = error(8057, "Give a block or an '=>' expression, not both");
export const AsyncWithoutBody = error(1994, "Only a method with a body can be 'async'");
export const ExternWithoutAttribute = warning(626, "'{0}' is extern, but no attribute such as DllImport says where its code is");
export const ExternConstructor = warning(824, "The constructor '{0}' is extern, but no attribute says where its code is");

export const AbstractField = error(681, "A field cannot be abstract; a property can");
export const StaticConstant = error(504, "The constant '{0}' is already static");
export const VolatileReadOnly = error(678, "'{0}' cannot be volatile as well as readonly");

export const AccessorNotMoreRestricted = error(273, "The access modifier of '{0}' must allow less than that of '{1}'");
export const BothAccessorsRestricted = error(274, "Only one accessor of '{0}' can have an access modifier");
export const LoneAccessorRestricted = error(276, "'{0}' has one accessor, so put the access modifier on the property");
export const PrivateAbstractAccessor = error(442, "'{0}' is abstract, so it cannot be private");
export const ReadOnlyAutomaticSetter = error(8658, "'{0}' writes its backing field, so it cannot be 'readonly'");
export const ReadOnlyAutomaticProperty = error(8659, "'{0}' has an automatic 'set', so it cannot be 'readonly'");
export const ReadOnlyOnPropertyAndAccessor = error(8660, "Put 'readonly' on '{0}' or on an accessor of it, not on both");
export const BothAccessorsReadOnly = error(8661, "Both accessors of '{0}' are 'readonly'; put it on the property instead");
export const ReadOnlyFieldLikeEvent = error(8662, "'{0}' writes its backing field, so it cannot be 'readonly'");
export const LoneAccessorReadOnly = error(8664, "'{0}' has one accessor, so put 'readonly' on the property");
export const ReadOnlyInit = error(8903, "An 'init' accessor cannot be 'readonly'; put that on '{0}' instead");
export const StaticInit = error(8856, "A static property cannot have an 'init' accessor");
