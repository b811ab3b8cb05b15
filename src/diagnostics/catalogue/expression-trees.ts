/** What an expression tree has no node for. */

import { error } from "../descriptor";

export const TreeHasOmittedCall = error(
  765,
  "An expression tree has no way to hold a call that is compiled away, as that of a conditional or bodiless partial method is",
);
export const TreeHasBase = error(831, "An expression tree has no way to hold 'base'");
export const TreeHasAssignment = error(832, "An expression tree has no way to hold an assignment");
export const TreeHasMultidimensionalInitializer = error(
  838,
  "An expression tree has no way to hold the initializer of a multidimensional array",
);
export const TreeCoalescesNull = error(845, "An expression tree has no way to hold '??' with 'null' on its left");
export const TreeHasNamedArgument = error(853, "An expression tree has no way to hold a named argument before C# 14");
export const TreeOmitsArgument = error(
  854,
  "An expression tree has no way to hold a call that leaves out an optional argument before C# 14",
);
export const TreeHasPointer = error(1944, "An expression tree has no way to hold an operation on a pointer");
export const TreeHasAnonymousMethod = error(1945, "An expression tree has no way to hold an anonymous method");
export const TreeHasRefParameter = error(1951, "An expression tree has no way to hold a lambda with a ref, in or out parameter");
export const TreeHasVarArgs = error(1952, "An expression tree has no way to hold a call with '__arglist'");
export const TreeHasDynamic = error(1963, "An expression tree has no way to hold a dynamic operation");
export const TreeHasUnsupportedOperator = error(7053, "An expression tree has no way to hold this operator");
export const TreeHasConditionalAccess = error(8072, "An expression tree has no way to hold '?.' or '?[]'");
export const TreeHasIndexInitializer = error(8074, "An expression tree has no way to hold an initializer of the form '[key] = value'");
export const TreeHasExtensionAdd = error(
  8075,
  "An expression tree has no way to hold a collection initializer whose 'Add' is an extension",
);
export const TreeHasLocalFunction = error(8110, "An expression tree has no way to hold a local function");
export const TreeHasPattern = error(8122, "An expression tree has no way to hold a pattern");
export const TreeHasTuple = error(8143, "An expression tree has no way to hold a tuple literal");
export const TreeHasTupleConversion = error(8144, "An expression tree has no way to hold a conversion between tuples");
export const TreeHasRefReturn = error(8153, "An expression tree has no way to hold a member that returns by reference");
export const TreeReturnsReference = error(8155, "An expression tree has no way to hold a lambda that returns by reference");
export const TreeHasThrow = error(8188, "An expression tree has no way to hold a throw expression");
export const TreeHasOutVariable = error(8198, "An expression tree has no way to hold the declaration of an out variable");
export const TreeHasDiscard = error(8207, "An expression tree has no way to hold a discard");
export const TreeHasTupleComparison = error(8382, "An expression tree has no way to hold a comparison of tuples");
export const TreeHasSwitch = error(8514, "An expression tree has no way to hold a switch expression");
export const TreeHasRefStruct = error(8640, "An expression tree has no way to hold a value of the ref struct '{0}'");
export const TreeHasCoalesceAssignment = error(8642, "An expression tree has no way to hold '??='");
export const TreeHasImplicitIndexer = error(
  8790,
  "An expression tree has no way to hold indexing by an Index or Range that the type has no indexer for",
);
export const TreeHasFromEnd = error(8791, "An expression tree has no way to hold an index from the end");
export const TreeHasRange = error(8792, "An expression tree has no way to hold a range");
export const TreeHasMethodAddress = error(8810, "An expression tree has no way to hold the address of a method");
export const TreeHasWith = error(8849, "An expression tree has no way to hold a with expression");
export const TreeHasStaticAbstract = error(
  8927,
  "An expression tree has no way to hold a static abstract or virtual member of an interface",
);
export const TreeHasHandler = error(8952, "An expression tree has no way to hold an interpolated string handler");
export const TreeHasAttributes = error(8972, "An expression tree has no way to hold a lambda with attributes");
export const TreeHasInlineArray = error(9170, "An expression tree has no way to hold an inline array's elements");
export const TreeHasCollection = error(9175, "An expression tree has no way to hold a collection expression");
export const TreeHasParamsCollection = error(9226, "An expression tree has no way to hold a params collection that is not an array");
export const TreeHasExtensionProperty = error(9296, "An expression tree has no way to hold an extension property");
export const TreeReordersArguments = error(9307, "An expression tree has no way to hold a named argument out of its position");
export const TreeHasExtensionShortCircuit = error(9324, "An expression tree has no way to hold '&&' or '||' by an extension operator");
