/** Reading what cannot be read, and writing or referring to what is no writable variable. */

import { error } from "../descriptor";

export const NotAssignable = error(131, "Only a variable, a property or an indexer can be assigned");
export const NotIncrementable = error(1059, "'++' and '--' need a variable, a property or an indexer");
export const NotReferable = error(1510, "'ref' and 'out' need a variable that can be written");
export const NotReturnableByReference = error(8156, "This is no variable, so it cannot be passed or returned by reference");
export const NotAddressable = error(211, "This is no variable, so it has no address");
export const NotRefAssignable = error(8373, "Only a ref variable can be made to refer to something else");
export const PropertyByReference = error(206, "A property or indexer that returns a value cannot be passed by reference");
export const WriteToTemporary = error(1612, "'{0}' gives a copy, so changing a part of it would have no effect");
export const WriteToUnboxed = error(445, "Unboxing gives a copy, which cannot be changed");

export const AssignToFixedName = error(1656, "'{0}' is a {1}, and cannot be assigned");
export const ReferToFixedName = error(1657, "'{0}' is a {1}, and cannot be passed by 'ref' or 'out'");
export const AssignInsideFixedName = error(1654, "'{0}' is a {1}, so its members cannot be changed");
export const ReferInsideFixedName = error(1655, "'{0}' is a {1}, so its fields cannot be passed by 'ref' or 'out'");
export const AssignToThis = error(1604, "'{0}' is read-only here, and cannot be assigned");
export const ReferToThis = error(1605, "'{0}' is read-only here, and cannot be passed by 'ref' or 'out'");
export const AssignToRangeVariable = error(1947, "The range variable '{0}' cannot be assigned");
export const ReferToRangeVariable = error(1939, "The range variable '{0}' cannot be passed by 'ref' or 'out'");
export const ReturnRangeVariable = error(8159, "The range variable '{0}' cannot be returned by reference");

export const AssignToReadOnlyField = error(191, "The readonly field '{0}' is assigned only in its initializer, a constructor or an 'init'");
export const ReferToReadOnlyField = error(192, "The readonly field '{0}' is passed by 'ref' or 'out' only in a constructor");
export const ReturnReadOnlyField = error(8160, "The readonly field '{0}' cannot be returned as a writable reference");
export const AssignInsideReadOnlyField = error(
  1648,
  "The members of the readonly field '{0}' change only in a constructor or an initializer",
);
export const ReferInsideReadOnlyField = error(
  1649,
  "The members of the readonly field '{0}' are passed by 'ref' or 'out' only in a constructor",
);
export const ReturnInsideReadOnlyField = error(8162, "The members of the readonly field '{0}' cannot be returned as writable references");

export const AssignToStaticReadOnly = error(
  198,
  "The static readonly field '{0}' is assigned only in its initializer or the static constructor",
);
export const ReferToStaticReadOnly = error(
  199,
  "The static readonly field '{0}' is passed by 'ref' or 'out' only in the static constructor",
);
export const ReturnStaticReadOnly = error(8161, "The static readonly field '{0}' cannot be returned as a writable reference");
export const AssignInsideStaticReadOnly = error(1650, "The fields of the static readonly '{0}' change only in the static constructor");
export const ReferInsideStaticReadOnly = error(
  1651,
  "The fields of the static readonly '{0}' are passed by 'ref' or 'out' only in the static constructor",
);
export const ReturnInsideStaticReadOnly = error(8163, "The fields of the static readonly '{0}' cannot be returned as writable references");

export const AssignToReadOnlyReference = error(8331, "'{0}' is a readonly reference, and cannot be assigned");
export const ReferToReadOnlyReference = error(8329, "'{0}' is a readonly reference, and cannot be passed by 'ref' or 'out'");
export const ReturnReadOnlyReference = error(8333, "'{0}' is a readonly reference, and cannot be returned as a writable one");
export const AssignInsideReadOnlyReference = error(8332, "'{0}' is a readonly reference, so its members cannot be assigned");
export const ReferInsideReadOnlyReference = error(8330, "'{0}' is a readonly reference, so its members cannot be passed by 'ref' or 'out'");
export const ReturnInsideReadOnlyReference = error(
  8334,
  "'{0}' is a readonly reference, so its members cannot be returned as writable ones",
);

export const AssignToPrimaryParameter = error(9114, "In a readonly type, the primary constructor parameter '{0}' cannot be assigned");
export const ReferToPrimaryParameter = error(
  9116,
  "In a readonly type, the primary constructor parameter '{0}' cannot be passed by 'ref' or 'out'",
);
export const ReturnPrimaryParameter = error(9115, "In a readonly type, the primary constructor parameter '{0}' is no writable reference");
export const AssignInsidePrimaryParameter = error(9117, "In a readonly type, the members of the parameter '{0}' cannot be assigned");
export const ReferInsidePrimaryParameter = error(
  9119,
  "In a readonly type, the members of the parameter '{0}' cannot be passed by 'ref' or 'out'",
);
export const ReturnInsidePrimaryParameter = error(
  9118,
  "In a readonly type, the members of the parameter '{0}' are no writable references",
);

export const NoGetter = error(154, "'{0}' has no 'get', so it cannot be read");
export const NoSetter = error(200, "'{0}' has no 'set', so it cannot be assigned");
export const GetterInaccessible = error(271, "The 'get' of '{0}' is not accessible here");
export const SetterInaccessible = error(272, "The 'set' of '{0}' is not accessible here");
export const InitOnlyAssignment = error(
  8852,
  "'{0}' has 'init', so it is set only in an object initializer, a constructor or another 'init'",
);
export const EventOutsideItsType = error(70, "Outside '{1}', the event '{0}' allows only '+=' and '-='");
export const EventWithoutField = error(79, "The event '{0}' allows only '+=' and '-='");
export const ReturnThis = error(8354, "'this' cannot be returned by reference");
