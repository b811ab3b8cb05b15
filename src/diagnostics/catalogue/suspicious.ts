/** Code that is legal, but unlikely to do what was meant. */

import { warning } from "../descriptor";

export const RemoteFieldByReference = warning(197, "'{0}' belongs to a marshal-by-reference class, so passing it by reference may throw");
export const LeftComparedByReference = warning(252, "This compares references; cast the left side to '{0}' to compare values");
export const RightComparedByReference = warning(253, "This compares references; cast the right side to '{0}' to compare values");
export const VolatileByReference = warning(420, "Through a reference, '{0}' is not treated as volatile");
export const AlwaysNull = warning(458, "An operand is null, so this is always the null of '{0}'");
export const OrderedAgainstNull = warning(464, "Nothing is less or greater than null, so this is always false");
export const ValueComparedWithNull = warning(472, "This is always {0}, as a value of '{1}' is never null");
export const ComparedOutOfRange = warning(652, "No value of '{1}' comes up to {0}, so this comparison always goes one way");
export const SignExtendedOr = warning(675, "A negative operand would set all the upper bits here; cast it to an unsigned type first");
export const ResourceReassigned = warning(728, "'{0}' is assigned here, but its earlier value is the one that gets disposed or unlocked");
export const MemberOfRemoteField = warning(1690, "'{0}' belongs to a marshal-by-reference class, so using its members may throw");
export const ComparedWithItself = warning(1718, "Both sides of this comparison are the same variable");
export const MemberOfDefault = warning(1720, "The default value of '{0}' is null, so this always throws");
export const StructComparedWithNull = warning(8073, "This is always {0}, as the struct '{1}' is never null");
export const UnawaitedCall = warning(4014, "Nothing awaits this call, so the code after it runs before it has finished");
