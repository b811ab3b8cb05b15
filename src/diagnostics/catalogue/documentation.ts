/** Documentation comments, in a project that asks for a documentation file. */

import { warning } from "../descriptor";

export const CrefAmbiguous = warning(419, "'{0}' may mean '{1}' or '{2}'; add a parameter list to choose");
export const MalformedXml = warning(1570, "The comment is not well-formed XML: {0}");
export const ParamTagRepeated = warning(1571, "The parameter '{0}' has a 'param' tag already");
export const ParamTagUnknown = warning(1572, "A 'param' tag names '{0}', which is no parameter here");
export const ParamTagMissing = warning(1573, "The comment has 'param' tags, but none for '{0}'");
export const CrefNotFound = warning(1574, "The cref '{0}' names nothing");
export const CrefParameterUnknown = warning(1580, "The cref has the parameter type '{0}', which was not found");
export const CrefResultUnknown = warning(1581, "The cref converts to '{0}', which was not found");
export const CrefMalformed = warning(1584, "'{0}' is not the name of a type or a member");
export const CommentMisplaced = warning(1587, "A documentation comment belongs right before a type or a member");
export const IncludeIncomplete = warning(1590, "An 'include' tag needs a 'file' and a 'path'");
export const CommentMissing = warning(1591, "'{0}' is visible outside the project, and has no documentation comment");
export const CrefTypeArgument = warning(1658, "A cref names type parameters, as in 'List{T}', and cannot give a type such as '{0}'");
export const TypeParamTagRepeated = warning(1710, "The type parameter '{0}' has a 'typeparam' tag already");
export const TypeParamTagUnknown = warning(1711, "A 'typeparam' tag names '{0}', which is no type parameter here");
export const TypeParamTagMissing = warning(1712, "The comment has 'typeparam' tags, but none for '{0}'");
export const CrefToTypeParameter = warning(1723, "'{0}' is a type parameter; refer to it with 'typeparamref'");
export const ParamRefUnknown = warning(1734, "A 'paramref' tag names '{0}', which is no parameter here");
export const TypeParamRefUnknown = warning(1735, "A 'typeparamref' tag names '{0}', which is no type parameter here");
