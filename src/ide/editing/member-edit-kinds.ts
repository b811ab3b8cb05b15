export const MEMBER_EDITS = ["replace", "insertBefore", "insertAfter", "append", "remove"] as const;
