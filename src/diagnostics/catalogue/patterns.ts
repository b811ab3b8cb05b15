/** Patterns, type tests, switches and deconstruction. */

import { error, warning } from "../descriptor";

// is and as
export const AlwaysOfType = warning(183, "This value is always a '{0}'");
export const NeverOfType = warning(184, "This value is never a '{0}'");
export const TestOfFunction = error(837, "A lambda, anonymous method or method group has no type for 'is' or 'as' to test");
export const TestOfPointer = error(244, "'is' and 'as' do not work on pointers");
export const TestForStaticClass = warning(7023, "No value is a '{0}', which is a static class");
export const TestForDynamic = warning(1981, "A test for 'dynamic' is a test for 'object', which every value but null passes");
export const IsNullableReference = error(8650, "A test cannot be for '{0}?'; write '{0}'");
export const AsNullableReference = error(8651, "'as' cannot convert to '{0}?'; write '{0}'");
export const AsValueType = error(77, "'as' gives null when it fails, which a '{0}' cannot be");
export const AsTypeParameter = error(413, "'as' needs the type parameter '{0}' to be constrained to a class");
export const AsWithoutConversion = error(39, "A '{0}' is never a '{1}': 'as' makes only reference, boxing and nullable conversions");
export const AsTypelessTuple = error(8307, "'as' needs a tuple whose elements all have types");
export const UnderscoreIsType = warning(8513, "'_' means the type '{0}' here, not a discard; write '@_' to say so");

// Patterns
export const NothingToMatch = error(8117, "A pattern needs a value with a type, and '{0}' is not one");
export const PatternOfWrongType = error(8121, "A '{0}' can never match a pattern of type '{1}'");
export const PatternOfNullableType = error(8116, "A pattern cannot have the nullable type '{0}?'; write '{0}'");
export const PatternOfDynamic = error(8208, "A pattern cannot have the type 'dynamic'; write 'object'");
export const PatternOnPointer = error(8521, "A pointer can be matched only against null");
export const OpenTypePatternTooNew = error(8314, "Matching a '{0}' against a pattern of type '{1}' takes C# 7.1 or later");
export const OpenTypeConstantTooNew = error(8511, "Matching a '{0}' against a constant takes C# 8 or later");
export const ConstantOfTypeExpected = error(9135, "A constant of type '{0}' is needed here");
export const DefaultAsPattern = error(8505, "'default' is not a pattern; write '_' to match anything, or a constant such as 0 or null");
export const NullSpanPattern = error(9013, "A '{0}' is never null; match it against an empty string");
export const NumberOnGenericMath = error(9060, "A '{0}' may be any kind of number; match its type before comparing it with a constant");
export const RelationalOnType = error(8781, "A relational pattern cannot compare values of type '{0}'");
export const RelationalOnNaN = error(8782, "A relational pattern cannot compare with NaN");
export const VariableInAlternative = error(8780, "A variable under 'not' or 'or' might have no value, so it cannot be declared there");
export const VarPatternMeansType = error(8508, "A 'var' pattern is not allowed where 'var' names the type '{0}'");
export const TupleSubpatternCount = error(8502, "'{0}' has {1} elements, but the pattern has {2}");
export const SubpatternNeedsName = error(8503, "A property pattern names a member first, as in '{ Name: {0} }'");
export const TupleSubpatternName = error(8516, "'{0}' is not the name of the tuple's element '{1}'");
export const DeconstructSubpatternName = error(8517, "'{0}' is not the name of the parameter '{1}' of 'Deconstruct'");
export const NameInITuplePattern = error(8522, "Elements that are matched through ITuple have no names");
export const BadSubpatternName = error(8918, "The name of a member, or a path of names, is needed here");
export const ListPatternOnType = error(8979, "A list pattern cannot match a '{0}'");
export const ListPatternNeedsLength = error(8985, "A list pattern needs a 'Length' or 'Count', and '{0}' has neither");
export const MisplacedSlice = error(8980, "'..' can stand only directly in a list pattern, and only once");

// Switches
export const NothingToSwitchOn = error(8119, "A switch needs a value with a type, and '{0}' is not one");
export const SwitchOnTypeTooNew = error(151, "Before C# 7, a switch needs an integer, bool, char, string or enum, or a nullable one");
export const EmptySwitch = warning(1522, "This switch has no sections");
export const DuplicateCase = error(152, "This switch already has the label '{0}'");
export const UnderscoreIsConstant = warning(8512, "'_' means a constant here, not a discard; write 'var _' to discard, or '@_'");
export const CaseSubsumed = error(8120, "No value reaches this case: earlier cases take them all, or none can match");
export const ArmSubsumed = error(8510, "No value reaches this arm: earlier arms take them all, or none can match");
export const PatternNeverMatches = error(8518, "No '{0}' can match this pattern");
export const ConstantNeverMatches = warning(8519, "This constant never matches the pattern");
export const ConstantAlwaysMatches = warning(8520, "This constant always matches the pattern");
export const ValueAlwaysMatches = warning(8793, "This value always matches the pattern");
export const PatternAlwaysMatches = warning(8794, "Every '{0}' matches this pattern");
export const RedundantAlternative = warning(9336, "The 'not' before this already lets it through; to negate both, write 'not (a or b)'");
export const SwitchNotExhaustive = warning(8509, "This switch has no arm for some values, such as '{0}'");
export const SwitchMissesUnnamedEnum = warning(8524, "This switch has no arm for enum values that have no name, such as '{0}'");
export const SwitchReliesOnGuard = warning(
  8846,
  "This switch has no arm for some values, such as '{0}', unless a 'when' clause takes them",
);

// Deconstruction
export const NoDeconstruct = error(8129, "'{0}' has no 'Deconstruct' that returns void and has {1} 'out' parameters");
export const DeconstructedVariableTypeless = error(8130, "The deconstruction gives no type to '{0}'");
export const DeconstructingTypeless = error(8131, "Only a value with a type can be deconstructed");
export const DeconstructionCount = error(8132, "A tuple of {0} elements cannot be deconstructed into {1} variables");
export const DeconstructingDynamic = error(8133, "A dynamic value cannot be deconstructed");
export const DeconstructionNeedsVar = error(8136, "Only 'var' can stand before a list of variables in parentheses");
export const NameInDeconstruction = error(8187, "The targets of a deconstruction cannot have element names");
export const DeconstructionByRef = error(9072, "A variable of a deconstruction cannot be a 'ref' local");
export const EqualsInPattern = error(9344, "A pattern needs no '=='; write the value alone");
export const NotEqualsInPattern = error(9345, "A pattern has no '!='; write 'not'");
