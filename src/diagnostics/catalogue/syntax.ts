/** What the lexer, the preprocessor and the parser report. */

import { error, warning } from "../descriptor";

// Tokens
export const RealOutOfRange = error(594, "This number is outside the range of '{0}'");
export const InvalidReal = error(595, "The exponent of this number has no digits");
export const UnknownEscape = error(1009, "This is not an escape sequence that C# knows");
export const NewLineInLiteral = error(1010, "The line ends before the closing quote");
export const EmptyCharacter = error(1011, "A character literal cannot be empty");
export const CharacterTooLong = error(1012, "A character literal holds exactly one character; use double quotes for a string");
export const InvalidNumber = error(1013, "This is not a well-formed number");
export const IntegerTooLarge = error(1021, "This number is too large for any integral type");
export const UnclosedComment = error(1035, "This comment is never closed with '*/'");
export const UnclosedString = error(1039, "This string is never closed");
export const UnexpectedCharacter = error(1056, "The character '{0}' cannot stand here");
export const NothingAfterVerbatim = error(1646, "'@' must be followed by a name, a keyword or a string");
export const ConflictMarker = error(8300, "This is a marker left by a merge conflict");
export const TripleDot = error(8635, "'...' is not an operator; a range is written '..'");
export const LowerCaseLongSuffix = warning(78, "The suffix 'l' looks like the digit '1'; write 'L'");

// Interpolated and raw strings
export const UnclosedInterpolation = error(8076, "This interpolation is never closed with '}'");
export const UnescapedCloseBrace = error(8086, "Write '}}' for a '}' in the text of an interpolated string");
export const EscapedBrace = error(8087, "A '{0}' in an interpolated string is escaped only by doubling it");
export const ConditionalInInterpolation = error(8361, "':' ends an interpolation, so put this conditional expression in parentheses");
export const UnclosedRawString = error(8997, "This raw string is never closed");
export const TooManyClosingQuotes = error(8998, "The raw string must open with more quotes to hold this many in a row");
export const RawLineIndentation = error(8999, "This line must start with the same white space as the raw string's closing line");
export const RawDelimiterNotAlone = error(9000, "The closing quotes of a multi-line raw string must be on a line of their own");
export const EmptyRawString = error(9002, "A multi-line raw string needs at least one line of content");
export const RawLineWhitespaceDiffers = error(9003, "This line is indented with other white space than the raw string's closing line");
export const TooFewOpeningQuotes = error(9004, "A raw string opens with at least three quotes");
export const TooFewClosingBraces = error(9005, "An interpolation closes with as many braces as the string has '$' signs");
export const TooManyOpeningBraces = error(9006, "The raw string needs more '$' signs to hold this many opening braces in a row");
export const TooManyClosingBraces = error(9007, "The raw string needs more '$' signs to hold this many closing braces in a row");
export const RepeatedVerbatim = error(9008, "A string or a name takes one '@', and a raw string takes none");
export const QuoteExpectedAfterPrefix = error(9009, "A quote must follow this string prefix");

// Directives
export const DirectiveExpected = error(1024, "This is not a preprocessor directive");
export const EndOfDirectiveExpected = error(1025, "Only a '//' comment may follow this directive on its line");
export const EndIfExpected = error(1027, "An #if is still open; '#endif' is expected");
export const UnexpectedDirective = error(1028, "This directive matches nothing that is open");
export const ErrorDirective = error(1029, "#error: '{0}'");
export const WarningDirective = warning(1030, "#warning: '{0}'");
export const DefineAfterToken = error(1032, "#define and #undef must come before all code in the file");
export const EndRegionExpected = error(1038, "A #region is still open; '#endregion' is expected");
export const DirectiveNotFirstOnLine = error(1040, "A directive must be the first thing on its line");
export const InvalidCondition = error(1517, "This is not a condition that #if can evaluate");
export const InvalidLineNumber = error(1576, "#line needs a line number, 'default' or 'hidden'");
export const LineFileExpected = error(1578, "Only a quoted file name or a comment may follow the line number");
export const UnknownPragma = warning(1633, "This #pragma is not known, and is ignored");
export const PragmaActionExpected = warning(1634, "'disable' or 'restore' is expected");
export const PragmaCodeExpected = warning(1072, "A warning's code or number is expected");
export const LineNumberTooLarge = warning(1687, "This line number is too large for debug information");
export const InvalidChecksum = warning(1695, 'Write #pragma checksum "file" "{guid}" "hex digits"');
export const EndOfPragmaExpected = warning(1696, "Only a '//' comment may follow this #pragma on its line");
export const QuotedPathExpected = error(7010, "A file name in quotes is expected");
export const ReferenceAfterToken = error(7009, "#r must come before all code in the file");
export const ReferenceOutsideScript = error(7011, "#r is for scripts only");
export const LoadOutsideScript = error(8097, "#load is for scripts only");
export const LoadAfterToken = error(8098, "#load must come before all code in the file");
export const NullableSettingExpected = error(8637, "'enable', 'disable' or 'restore' is expected");
export const NullableTargetExpected = error(8668, "'warnings', 'annotations' or the end of the line is expected");
export const LineSpanValueInvalid = error(8938, "This #line value is missing or out of range");
export const LineSpanEndBeforeStart = error(8939, "The span of this #line ends before it starts");
export const IgnoredAfterToken = error(9297, "'#:' must come before all code in the file");
export const IgnoredOutsideFileBasedProgram = error(9298, "'#:' is for file-based programs only");
export const IgnoredAfterIf = error(9299, "'#:' must come before any #if");
export const ShebangOutsideScript = error(9314, "'#!' is for scripts and file-based programs only");

// Something is missing
export const IdentifierExpected = error(1001, "A name is expected");
export const SemicolonExpected = error(1002, "';' is expected");
export const TokenExpected = error(1003, "'{0}' is expected");
export const CloseParenExpected = error(1026, "')' is expected");
export const TypeExpected = error(1031, "A type is expected");
export const KeywordAsIdentifier = error(1041, "A name is expected, and '{0}' is a keyword; write '@{0}' to use it as one");
export const CloseBraceExpected = error(1513, "'}' is expected");
export const OpenBraceExpected = error(1514, "'{' is expected");
export const InExpected = error(1515, "'in' is expected");
export const InvalidTerm = error(1525, "An expression is expected, and '{0}' cannot start one");
export const ExpressionExpected = error(1733, "An expression is expected");
export const UnexpectedToken = error(1073, "'{0}' is not expected here");
export const TooDeep = error(
  8078,
  "This is too complex to analyse within the limits max-nesting-depth, max-lambda-bindings and max-type-parts; split it up, or give the parameters of its lambdas their types",
);

// Types and expressions
export const SizeInArrayType = error(270, "An array type has no size; give the size where the array is created with 'new'");
export const ValueExpected = error(443, "A value is expected");
export const InvalidRankSpecifier = error(178, "Only ',' or ']' may stand in this rank specifier");
export const QueryEndExpected = error(742, "A query ends with 'select' or 'group'");
export const OnExpected = error(743, "'on' is expected");
export const EqualsExpected = error(744, "'equals' is expected");
export const ByExpected = error(745, "'by' is expected");
export const ArgumentExpected = error(839, "An argument is missing");
export const CreationNeedsArguments = error(1526, "The type after 'new' must be followed by (), [] or {}");
export const VoidParameter = error(1536, "A parameter cannot be 'void'");
export const VoidNotAllowed = error(1547, "'void' cannot be used here");
export const VarianceNotAllowed = error(1960, "Only the type parameters of interfaces and delegates can be 'in' or 'out'");
export const AwaitAsIdentifier = error(4003, "'await' cannot be a name in async code");
export const AliasQualifierMisplaced = error(7000, "'::' follows only the first name; use '.' here");
export const AliasQualifierInMemberName = error(687, "'::' leads to a type or a namespace; use '.' before the member's name");
export const GenericNameNotAllowed = error(7002, "A generic name cannot be used here");
export const TupleTooShort = error(8124, "A tuple needs at least two elements");
export const StackAllocRank = error(8381, "Only ']' may follow 'stackalloc ['");
export const PatternExpected = error(8504, "A pattern is expected");
export const PrecedenceInversion = warning(8848, "'{0}' binds tighter than what stands before it; add parentheses");
export const ConventionsAfterManaged = error(8888, "Only 'unmanaged' takes a list of calling conventions");
export const CaseInSwitchExpression = error(9134, "An arm of a switch expression does not start with 'case'");

// Statements
export const ConstantExpected = error(150, "This must be a constant");
export const InvalidModifier = error(106, "'{0}' does not apply to this declaration");
export const ConstantNeedsValue = error(145, "A constant needs a value");
export const ForEachNeedsTypeAndName = error(230, "The variable of a foreach needs both a type and a name");
export const ArraySizeAfterName = error(650, "The brackets of an array follow its type, not the variable's name");
export const MultipleTypesInDeclaration = error(1044, "This declaration can have only one type");
export const CatchOrFinallyExpected = error(1524, "'catch' or 'finally' is expected");
export const ArgumentsAfterVariable = error(1528, "A variable takes no constructor arguments; write '= new(...)'");
export const YieldValueExpected = error(1627, "'yield return' needs a value");
export const AttributesNotAllowed = error(7014, "Attributes cannot be used here");
export const SwitchNeedsParentheses = error(8515, "The value of a switch statement goes in parentheses");
export const ElseWithoutIf = error(8641, "This 'else' belongs to no 'if'");

// Declarations
export const ExplicitEventNeedsAccessors = error(71, "An event that implements an interface explicitly needs 'add' and 'remove'");
export const MemberInNamespace = error(116, "A namespace holds only types and namespaces; put this inside a type");
export const ExternAliasTooLate = error(439, "'extern alias' must come before everything else");
export const GetOrSetExpected = error(1014, "'get', 'set' or 'init' is expected");
export const ThisOrBaseExpected = error(1018, "'this' or 'base' is expected");
export const UnaryOperatorExpected = error(1019, "With one parameter, this must be a unary operator that can be overloaded");
export const BinaryOperatorExpected = error(1020, "With two parameters, this must be a binary operator that can be overloaded");
export const DeclarationExpected = error(1022, "A type, a namespace or the end of the file is expected");
export const OperatorExpected = error(1037, "An operator that can be overloaded is expected");
export const AddOrRemoveExpected = error(1055, "'add' or 'remove' is expected");
export const InvalidMemberToken = error(1519, "'{0}' cannot stand here in the declaration of a member");
export const ReturnTypeExpected = error(1520, "A method needs a return type");
export const UsingTooLate = error(1529, "A using directive must come before the types and statements around it");
export const BinaryOperatorArity = error(1534, "The operator '{0}' takes two parameters");
export const UnaryOperatorArity = error(1535, "The operator '{0}' takes one parameter");
export const BadConversionSyntax = error(1553, "A conversion is declared as '{0} operator Target(Source value)'");
export const ModifierAfterType = error(1585, "The modifier '{0}' must come before the member's type and name");
export const SemicolonAfterBody = error(1597, "No ';' follows a block body or an accessor list");
export const GlobalAttributeTooLate = error(1730, "Assembly and module attributes must come before all but usings and extern aliases");
export const NamespaceInScript = error(7021, "A script cannot declare a namespace");
export const ScriptMemberExpected = error(7017, "A member, a statement or the end of the file is expected");
export const AccessorBodyOrArrowExpected = error(8180, "'{', ';' or '=>' is expected");
export const StatementAfterDeclarations = error(8803, "Top-level statements must come before namespaces and types");
export const RecordKeywordOrder = error(9012, "Write 'record struct' or 'record class', in that order");
export const UncheckedOperator = error(9027, "An operator is unchecked unless it says 'checked'; remove 'unchecked'");
export const UnsafeBeforeStatic = error(9133, "'static' comes before 'unsafe' in a using directive");
export const ExtensionHasName = error(9281, "An extension block has no name");
export const CompoundOperatorArity = error(9313, "The operator '{0}' takes one parameter");
export const ParameterBracketsAfterName = error(1552, "The brackets of an array follow its type, not the parameter's name");
export const EnumKeywordAsConstraint = error(9010, "'enum' is not a constraint; write 'struct, System.Enum'");
export const DelegateKeywordAsConstraint = error(9011, "'delegate' is not a constraint; write 'System.Delegate'");
export const LineSpanNeedsSpace = error(9028, "The parts of this '#line' need spaces between them");
export const VariableBeforeProperties = error(8525, "The variable comes after the braces of a property pattern");
export const RawStringInDirective = error(8996, "A directive takes no raw string");
export const ShebangNotFirst = error(9378, "'#!' must start the file");
