/** The lists of variables that data-flow analysis gives, named as in Roslyn's `DataFlowAnalysis`. */

export const DATA_FLOW_SETS = {
  variablesDeclared: "Declared inside the region.",
  dataFlowsIn: "The region may read a value that they were given outside it.",
  dataFlowsOut: "Code outside may read a value that the region gave them.",
  definitelyAssignedOnEntry: "Sure to have a value where the region starts.",
  definitelyAssignedOnExit: "Sure to have a value where the region ends.",
  alwaysAssigned: "Assigned on every path through the region.",
  readInside: "Read inside the region.",
  writtenInside: "Written inside the region.",
  readOutside: "Read in the rest of the member, or by its caller.",
  writtenOutside: "Written in the rest of the member, or by its caller.",
  captured: "Used by a lambda or local function that does not declare them, anywhere in the member.",
  capturedInside: "Captured inside the region.",
  capturedOutside: "Captured in the rest of the member.",
  unsafeAddressTaken: "The operands of `&`, anywhere in the member.",
  usedLocalFunctions: "The local functions that are called or made a delegate of, anywhere in the member.",
} as const;

export type DataFlowSet = keyof typeof DATA_FLOW_SETS;
