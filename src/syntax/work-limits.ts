/** The bounds on what the compiler attempts. Past one it reports CS8078. A host may change them before it parses anything. */

export const workLimits = {
  /** Far beyond what people write, and within the stack of whatever walks the tree next. */
  maxNestingDepth: 1500,
  /**
   * Overloads that give a lambda different parameter types multiply with each level of nesting: ten levels of three
   * overloads bind the innermost body 59,049 times. Real code stays far below this many bindings of one body.
   */
  maxLambdaBindings: 2048,
  /** Sixty lines that each pair a type with itself make one that is small in memory, but that no walk would ever get through. */
  maxTypeParts: 20_000,
};
