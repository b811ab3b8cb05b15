/** The members that code uses without spelling them: those of `foreach`, `await`, queries, patterns, initializers and records. */

const NAMES = new Set(
  `Add AppendFormatted AppendLiteral Cast CompareTo Count Current Deconstruct Dispose DisposeAsync EqualityContract Equals
  GetAsyncEnumerator GetAwaiter GetEnumerator GetHashCode GetPinnableReference GetResult GroupBy GroupJoin Invoke IsCompleted Item Join
  Length Main MoveNext MoveNextAsync OrderBy OrderByDescending PrintMembers Select SelectMany Slice Task ThenBy ThenByDescending ToString
  Where`.split(/\s+/),
);

/** The name of an accessor or of an operator may clash with a member that is spelled another way. */
export const isUsedImplicitly = (name: string): boolean => NAMES.has(name) || /^(?:get|set|add|remove|op)_/.test(name);
