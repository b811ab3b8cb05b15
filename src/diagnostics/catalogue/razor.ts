/** Razor: its syntax, its directives, and the use of components and tag helpers. */

import type { Descriptor } from "../descriptor";

const error = (number: number, template: string): Descriptor => ({ code: `RZ${number}`, severity: "error", template });
const warning = (number: number, template: string): Descriptor => ({ code: `RZ${number}`, severity: "warning", template });

export const HelperDirective = error(1002, "Razor no longer has '@helper'; write a function with markup in its body");
export const SpaceAfterTransition = error(1003, "C# must follow '@' at once; write '@@' for the character itself");
export const EndAfterTransition = error(1004, "The file ends after '@'; write '@@' for the character itself");
export const BadTransition = error(1005, "'{0}' cannot follow '@'; a name, '(', '{' or '*' can, and '@@' is the character itself");
export const UnclosedBlock = error(1006, "No '{1}' closes this {0}");
export const ReservedAfterTransition = error(1007, "'{0}' is reserved, so no expression can start with it; put the expression in '@( )'");
export const MarkupWithoutBraces = error(1008, "Markup in the body of a statement needs '{' and '}' around it");
export const BlockInCode = error(1010, "This is C# already, so '{' needs no '@' before it");
export const DirectiveNeedsSpace = error(1011, "'@{0}' is a directive, and a space must follow it; for a variable, write '@({0})'");
export const DirectiveCutShort = error(1012, "The file ends where '@{0}' needs {1}");
export const DirectiveNeedsType = error(1013, "'@{0}' needs {1} here");
export const DirectiveNeedsNamespace = error(1014, "'@{0}' needs {1} here");
export const DirectiveNeedsName = error(1015, "'@{0}' needs {1} here");
export const DirectiveNeedsString = error(1016, "'@{0}' needs {1} here");
export const UnexpectedAfterDirective = error(1017, "'@{0}' needs {1} here");
export const DirectiveNeedsValue = error(1018, "'@{0}' needs {1} here");
export const TextTagWithAttributes = error(1023, "'<text>' only marks text in C#, and takes no attributes");
export const UnclosedElementInCode = error(1025, "'<{0}>' is not closed, so the C# after it is read as markup");
export const StrayEndTagInCode = error(1026, "'</{0}>' closes no element of this block; write '@:' before a tag that stands alone");
export const UnclosedBracket = error(1027, "No '{1}' closes this '{0}'");
export const UnclosedRazorComment = error(1028, "No '*@' closes this comment");
export const CodeAmongAttributes = error(1031, "'<{0}>' has a tag helper, so C# can stand only in the values of its attributes");
export const UnclosedTagHelper = error(1034, "'<{0}>' needs an end tag, or '/>' at its end");
export const BadTagHelperLookup = error(1036, "'{0}' names no tag helpers; write a type or '*', a comma, and an assembly");
export const DirectiveNeedsAttribute = error(1037, "'@{0}' needs {1} here");
export const DirectiveNeedsBoolean = error(1038, "'@{0}' needs {1} here");
export const RepeatedDirective = error(2001, "A file can have only one '@{0}'");
export const NestedSection = error(2002, "A section cannot hold another");
export const DirectiveInsideLine = error(2005, "'@{0}' is a directive, and must be the first thing on its line");
export const BlockInBoundAttribute = error(2006, "'{0}' takes an expression, and cannot hold statements");
export const BoundAttributeNeedsValue = error(2008, "'{0}' needs a value of type '{1}'");
export const RequiredParameterNotSet = warning(2012, "Component '{0}' needs a value for its parameter '{1}'");
export const PageDirectiveNotFirst = error(3906, "'@page' must come before all else in the file");
export const TagHelperDirectiveInComponent = error(9978, "'@{0}' is for views; '@using' brings components into scope");
export const BlockInAttribute = error(9979, "In a component, the value of '{0}' cannot hold statements; use an expression");
export const UnclosedElement = error(9980, "No end tag closes '<{0}>'");
export const StrayEndTag = error(9981, "'</{0}>' closes no element");
export const EndTagOfVoidElement = error(9983, "'<{0}>' never has content, so it takes no end tag");
export const AmbiguousComponent = error(9985, "'<{0}>' could be '{1}' or '{2}'; write its namespace in the tag");
export const MixedAttributeValue = error(9986, "'{0}' takes either text or one expression; put all of its value in '@( )'");
export const BadRoute = error(9988, "The route of a component starts with '/'");
export const ChildContentSetTwice = error(9995, "'{0}' is given both as an attribute and as content");
export const UnexpectedChildContent = error(9996, "This must go inside one of the elements that '{0}' takes: {1}");
export const BadChildContentAttribute = error(9997, "'<{1}>' is content of a component, and takes no attribute '{0}'");
export const ContextNameTaken = error(
  9999,
  "The content around '<{0}>' has a parameter '{1}' too; give one another name with Context=\"...\"",
);
export const TypeArgumentsMissing = error(10000, "Component '{0}' has some of its type arguments, so it also needs {1}");
export const ComponentTypeNotInferred = error(10001, "No attribute tells the type arguments of component '{0}'; give {1}");
export const RepeatedElementAttribute = error(10007, "This element has the attribute '{0}' already");
export const AttributeSetByBind = error(10008, "'{1}' sets the attribute '{0}' already");
export const RepeatedComponentParameter = error(10009, "This component is given '{0}' already");
export const ParameterSetByBind = error(10010, "'{1}' sets the parameter '{0}' already");
export const LowerCaseComponent = error(10011, "The name of component '{0}' must start with a capital, to tell it from an element");
export const UnknownComponent = warning(10012, "No component '{0}' is in scope, so this is a plain element; is a '@using' missing?");
export const EndTagInOtherCase = error(10013, "'</{1}>' must be spelled as its start tag is, '{0}'");
export const BindSetWithoutGet = error(10015, "'{0}:set' goes with '{0}:get', in place of '{0}'");
export const BindWithGet = error(10018, "'{0}' and '{0}:get' both give the value; keep one");
export const FormNameOutsideForm = warning(10022, "Only a '<form>' takes '@formname'");
export const RenderModeOnElement = error(10023, "Only a component takes '@rendermode'");

export const RazorNeedsAspNetCore: Descriptor = {
  code: "DX0210",
  severity: "warning",
  template:
    "This file is not checked, because its project does not refer to ASP.NET Core; add Microsoft.AspNetCore.App to frameworkReferences",
};
