/** The proposed forms of `try` and `catch`. They are not C#, so their codes are our own. */

import type { Descriptor } from "../descriptor";

const own = (number: number, template: string): Descriptor => ({ code: `DX${number}`, severity: "error", template });

export const ProposalNotEnabled = own(
  1001,
  "{0} is a proposal, not C#; add '{1}' to the project's features, or rewrite it as a try statement",
);
export const CatchesEverything = own(1002, "Name the exceptions that are expected; 'Exception' would hide every fault");
export const ArmNeedsExceptionType = own(1003, "An arm of a catch starts with a type of exception, and perhaps a variable");
export const HandlerIsNoMethod = own(1004, "'{0}' must name methods that take one exception each");
