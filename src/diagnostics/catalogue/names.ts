/** Names that cannot be resolved, types that cannot be written, and uses that are discouraged. */

import { error, hint, warning } from "../descriptor";

export const NameNotFound = error(103, "Nothing named '{0}' is in scope here{1}");
export const TypeNotFound = error(246, "No type or namespace named '{0}' is in scope here{1}");
export const NotInNamespace = error(234, "The namespace '{2}' has no type or namespace named '{0}'{1}");
export const NotInGlobalNamespace = error(400, "The global namespace has no type or namespace named '{0}'{1}");
export const NestedTypeNotFound = error(426, "'{2}' has no nested type named '{0}'{1}");
export const StaticMemberNotFound = error(117, "'{2}' has no member named '{0}'{1}");
export const MemberNotFound = error(1061, "'{2}' has no member named '{0}', and no extension in scope supplies one{1}");
export const AliasNotFound = error(432, "There is no alias named '{0}'");
export const AliasOfTypeBeforeColons = error(431, "The alias '{0}' stands for a type, so '.' must follow it rather than '::'");
export const MemberOfTypeParameter = error(704, "'{0}' is a type parameter, so only its static virtual members can be named through it");
export const VarOutsideLocal = error(825, "'var' can only declare a local variable, or a variable of a script");
export const MissingPredefinedType = error(518, "The language needs the type '{0}' here, and no reference defines it");
export const MissingReference = error(12, "'{0}' relies on the type '{1}'; add a reference to its assembly, '{2}'");

export const WrongKindOfSymbol = error(118, "'{0}' is a {1}, but a {2} is needed here");
export const Inaccessible = error(122, "'{0}' is {1}, and cannot be used from here");
export const TypeForwardedAway = error(1069, "'{0}' has moved to the assembly '{2}', which this project does not refer to{1}");
export const ProtectedThroughOtherType = error(
  1540,
  "'{0}' is protected: reach it through a '{2}' or a type derived from that, not through a '{1}'",
);
export const SpecialMethodNamed = error(571, "'{0}' is an accessor or operator, which cannot be called by its name");
export const NotInvocable = error(1955, "'{0}' is neither a method nor a delegate, so it cannot be called");
export const WrongTypeArgumentCount = error(305, "The {1} '{0}' takes {2} type argument(s)");
export const TypeArgumentsOnKind = error(307, "'{0}' is a {1}, which never takes type arguments");
export const NotGeneric = error(308, "The {1} '{0}' is not generic, so it takes no type arguments");
export const NotAnAttribute = error(616, "'{0}' does not derive from System.Attribute, so it cannot be applied as one");

export const AmbiguousImport = error(104, "'{0}' could mean '{1}' or '{2}'; qualify it, or add an alias");
export const AmbiguousMember = error(229, "This name could mean '{0}' or '{1}'");
export const AmbiguousAttribute = error(1614, "'{0}' could mean '{1}' or '{2}'; write '@{0}' or '{0}Attribute'");
export const TypeInTwoAssemblies = error(433, "'{0}' is defined by two references, '{1}' and '{2}'");
export const NamespaceAndTypeInReferences = error(434, "'{0}' is a namespace in one reference and a type in '{1}'");
export const NamespaceShadowsImportedType = warning(435, "'{0}' is also a type in '{1}'; this project's namespace is used");
export const TypeShadowsImportedType = warning(436, "'{0}' is also defined in '{1}'; this project's own type is used");
export const TypeShadowsImportedNamespace = warning(437, "'{0}' is also a namespace in a reference; this project's own type is used");
export const AliasConflictsWithMember = error(576, "'{0}' is both an alias and a member of the namespace '{1}'");

export const NeedsUnsafeContext = error(214, "Pointers and fixed-size buffers need an 'unsafe' context");
export const OmittedTypeArgument = error(8389, "Write the type arguments of '{0}', or leave out the angle brackets too");
export const PointerToManagedType = warning(
  8500,
  "'{0}' is a managed type: the garbage collector does not track pointers to it, and its size may vary",
);
export const UnboundGenericName = error(7003, "The type arguments can be left out only when the name stands alone in 'typeof' or 'nameof'");
export const ArrayOfRestrictedType = error(611, "An array cannot hold '{0}', which lives only on the stack");
export const ArrayOfStaticClass = error(719, "An array cannot hold '{0}', which is a static class");
export const NullableTypeParameterTooNew = error(
  8627,
  "Before C# 9, '{0}?' needs a constraint that makes '{0}' a reference type or a value type",
);
export const TupleNameAtWrongPosition = error(8125, "The name '{0}' belongs to element {1} of a tuple");
export const TupleNameReserved = error(8126, "Every tuple has a member named '{0}', so no element can have that name");
export const TupleNameRepeated = error(8127, "Two elements of this tuple are named '{0}'");
export const BadFunctionPointerParameterModifier = error(8755, "A function pointer's parameter cannot be '{0}'");
export const BadFunctionPointerReturnModifier = error(8808, "A function pointer returns by value, 'ref' or 'ref readonly', never '{0}'");
export const RepeatedFunctionPointerReturnModifier = error(8809, "The return type already has the modifier '{0}'");
export const UnknownCallingConvention = error(8890, "There is no calling convention '{0}': the core library has no type 'CallConv{0}'");

export const Obsolete = warning(612, "'{0}' is marked as obsolete");
export const ObsoleteWithReason = warning(618, "'{0}' is marked as obsolete: {1}");
export const ObsoleteAsError = error(619, "'{0}' is obsolete and may no longer be used: {1}");
export const Experimental = error(9204, "'{0}' is experimental and may change or go away{1}. Suppress this diagnostic to use it anyway");
export const SystemVoid = error(673, "C# has no use for 'System.Void'; write 'void'");
export const UnneededUsing = hint(8019, "Nothing in this file needs this 'using'");
