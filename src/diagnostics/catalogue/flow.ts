/** Reachability, definite assignment and what is never used. */

import { error, warning } from "../descriptor";

export const UnusedEvent = warning(67, "The event '{0}' is never raised");
export const MissingReturn = error(161, "'{0}' can reach its end without returning a value");
export const UnreachableCode = warning(162, "This code can never run");
export const FallsThrough = error(163, "The section under '{0}' runs on into the next one; end it with 'break' or another jump");
export const UnusedLabel = warning(164, "No 'goto' leads to the label '{0}'");
export const UnassignedLocal = error(165, "'{0}' may not have a value yet");
export const UnusedLocal = warning(168, "The variable '{0}' is never used");
export const UnusedField = warning(169, "Nothing reads or writes the field '{0}'");
export const UnassignedField = error(170, "The field '{0}' may not have a value yet");
export const FieldLeftUnassigned = error(171, "Before C# 11, a struct's constructor must assign the field '{0}' on every path");
export const OutLeftUnassigned = error(177, "The out parameter '{0}' may have no value when the method ends here");
export const ThisBeforeFields = error(188, "Before C# 11, a struct's constructor must assign every field before it uses 'this'");
export const UnreadLocal = warning(219, "The variable '{0}' gets a value that nothing reads");
export const UnassignedOutParameter = error(269, "The out parameter '{0}' may not have a value yet");
export const UnreadField = warning(414, "The field '{0}' gets a value that nothing reads");
export const UnwrittenField = warning(649, "Nothing assigns the field '{0}', so it keeps its default value");
export const PropertyLeftUnassigned = error(843, "Before C# 11, a struct's constructor must assign the property '{0}' on every path");
export const FallsOutOfSwitch = error(8070, "The section under '{0}' runs past the end of the switch; end it with 'break' or another jump");
export const UnusedLocalFunction = warning(8321, "The local function '{0}' is never used");
export const UnassignedOwnProperty = error(9014, "Before C# 11, a struct's constructor must assign the property '{0}' before it reads it");
export const UnassignedOwnField = error(9015, "Before C# 11, a struct's constructor must assign the field '{0}' before it reads it");
export const CapturedAndPassedToBase = warning(9107, "'{0}' is kept by this type and also passed to its base, which may keep its own copy");
export const UnreadParameter = warning(9113, "Nothing reads the parameter '{0}'");
export const CapturedAndStored = warning(9124, "'{0}' is kept by this type and also copied into a member, so the two can drift apart");
export const UnwrittenRefField = warning(9265, "Nothing makes the field '{0}' refer to a variable, so it stays a null reference");
export const OutStructLeftUnassigned = warning(8882, "The out parameter '{0}' may have no value when the method ends here");
export const UnassignedOutStruct = warning(8886, "The out parameter '{0}' may not have a value yet");
export const UnassignedLocalStruct = warning(8887, "'{0}' may not have a value yet");
export const LeavesFinally = error(157, "A 'finally' block must run to its end, so nothing may jump out of it");
export const JumpsOverUsing = error(8648, "This 'goto' skips a using declaration, whose variable would then be disposed without a value");
export const JumpsBackOverUsing = error(8649, "This 'goto' goes back before a using declaration in the same block");
export const UnreadRecordParameter = warning(8907, "Nothing reads the parameter '{0}'; use it to initialize the member of that name");

export const HiddenPropertyLeftUnassigned = warning(
  8880,
  "The constructor leaves the property '{0}' at its default, which only C# 11 allows",
);
export const HiddenFieldLeftUnassigned = warning(8881, "The constructor leaves the field '{0}' at its default, which only C# 11 allows");
export const ThisBeforeHiddenFields = warning(8885, "The constructor uses 'this' before it assigns every field, which only C# 11 allows");
export const UnassignedHiddenProperty = warning(
  9016,
  "The constructor reads the property '{0}' before it assigns it, which only C# 11 allows",
);
export const UnassignedHiddenField = warning(9017, "The constructor reads the field '{0}' before it assigns it, which only C# 11 allows");
export const UnassignedRefField = warning(9201, "The field '{0}' refers to nothing yet; assign it with '= ref' first");
