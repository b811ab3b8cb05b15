/** Where the special types live, and the arithmetic families that they fall into. */

import { SpecialType } from "./kinds";

/** Full metadata names. */
export const SPECIAL_TYPE_NAMES: ReadonlyMap<SpecialType, string> = new Map([
  ...range(SpecialType.Object, SpecialType.MulticastDelegate).map(inSystem),
  [SpecialType.Nullable, "System.Nullable`1"],
  ...range(SpecialType.DateTime, SpecialType.IDisposable).map(inSystem),
  [SpecialType.IEnumerable, "System.Collections.IEnumerable"],
  [SpecialType.IEnumerator, "System.Collections.IEnumerator"],
  [SpecialType.IEnumerableT, "System.Collections.Generic.IEnumerable`1"],
  [SpecialType.IEnumeratorT, "System.Collections.Generic.IEnumerator`1"],
  [SpecialType.ICollectionT, "System.Collections.Generic.ICollection`1"],
  [SpecialType.IListT, "System.Collections.Generic.IList`1"],
  [SpecialType.IReadOnlyCollectionT, "System.Collections.Generic.IReadOnlyCollection`1"],
  [SpecialType.IReadOnlyListT, "System.Collections.Generic.IReadOnlyList`1"],
  ...range(SpecialType.Type, SpecialType.IAsyncDisposable).map(inSystem),
  [SpecialType.IAsyncEnumerableT, "System.Collections.Generic.IAsyncEnumerable`1"],
  [SpecialType.IAsyncEnumeratorT, "System.Collections.Generic.IAsyncEnumerator`1"],
  [SpecialType.Task, "System.Threading.Tasks.Task"],
  [SpecialType.TaskT, "System.Threading.Tasks.Task`1"],
  [SpecialType.ValueTask, "System.Threading.Tasks.ValueTask"],
  [SpecialType.ValueTaskT, "System.Threading.Tasks.ValueTask`1"],
  [SpecialType.Span, "System.Span`1"],
  [SpecialType.ReadOnlySpan, "System.ReadOnlySpan`1"],
  ...[SpecialType.Index, SpecialType.Range, SpecialType.IFormattable, SpecialType.FormattableString].map(inSystem),
  [SpecialType.Expression, "System.Linq.Expressions.Expression"],
  [SpecialType.LambdaExpression, "System.Linq.Expressions.LambdaExpression"],
  [SpecialType.ExpressionT, "System.Linq.Expressions.Expression`1"],
  [SpecialType.ListT, "System.Collections.Generic.List`1"],
  [SpecialType.IEquatableT, "System.IEquatable`1"],
  [SpecialType.ITuple, "System.Runtime.CompilerServices.ITuple"],
  [SpecialType.Lock, "System.Threading.Lock"],
  [SpecialType.CancellationToken, "System.Threading.CancellationToken"],
]);

function range(first: SpecialType, last: SpecialType): SpecialType[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

function inSystem(special: SpecialType): [SpecialType, string] {
  return [special, `System.${SpecialType[special]}`];
}

const BY_NAME = new Map([...SPECIAL_TYPE_NAMES].map(([special, name]) => [name, special]));
for (let arity = 1; arity <= 8; arity++) BY_NAME.set(`System.ValueTuple\`${arity}`, SpecialType.ValueTuple);

/** Which special type a top-level type is. Only the core library can define the primitive ones. */
export function specialTypeOf(namespace: string, name: string, arity: number, isCoreLibrary: boolean): SpecialType {
  if (!namespace.startsWith("System")) return SpecialType.None;
  const special = BY_NAME.get(arity ? `${namespace}.${name}\`${arity}` : `${namespace}.${name}`) ?? SpecialType.None;
  return isCoreLibrary || special >= SpecialType.Type ? special : SpecialType.None;
}

/** `sbyte` to `nuint`. Not `char`. */
export const isIntegral = (special: SpecialType): boolean => special >= SpecialType.SByte && special <= SpecialType.UIntPtr;

/** The integral types, `char`, `float`, `double` and `decimal`. */
export const isNumeric = (special: SpecialType): boolean => special >= SpecialType.Char && special <= SpecialType.Decimal;

export const isSigned = (special: SpecialType): boolean => isIntegral(special) && (special - SpecialType.SByte) % 2 === 0;

/** The generic interfaces that a single-dimensional array implements. */
export const isArrayInterface = (special: SpecialType): boolean =>
  special === SpecialType.IEnumerableT || (special >= SpecialType.ICollectionT && special <= SpecialType.IReadOnlyListT);
