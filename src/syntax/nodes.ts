/** Every class of syntax node. The fields of a class stand in source order, which is how its children are enumerated. */

export * from "./nodes/base";
export * from "./nodes/creations";
export * from "./nodes/crefs";
export * from "./nodes/declarations";
export * from "./nodes/documentation";
export * from "./nodes/expressions";
export * from "./nodes/members";
export * from "./nodes/operators";
export * from "./nodes/patterns";
export * from "./nodes/queries";
export * from "./nodes/statements";
export * from "./nodes/types";
export type * from "./nodes/unions";

export * from "./proposals/nodes";
