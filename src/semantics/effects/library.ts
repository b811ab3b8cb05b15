/** What is known of the class library's members. All others may do anything. */

import { Flags, MethodKind, RefKind, SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import type { TypeSymbol } from "../../symbols/types";
import { Effect, Effects, Memory } from "./effects";

const VALUE_TYPES = /^System\.(?:DateTime|DateTimeOffset|TimeSpan|DateOnly|TimeOnly|Guid|Index|Range|Half|U?Int128|Numerics\.BigInteger)$/;
const FUNCTION_TYPES = /^System\.(?:Math|MathF|Convert|BitConverter|Numerics\.BitOperations)$/;
const COLLECTIONS = /^System\.Collections\.Generic\.(?:List|Queue|Stack|LinkedList|HashSet|SortedSet|Dictionary|SortedDictionary)`\d$/;
const HOLDERS = /^System\.(?:Nullable|(?:Value)?Tuple|Collections\.Generic\.KeyValuePair|(?:ReadOnly)?(?:Span|Memory))`\d$/;

/** Of the members of plain values: those that read the clock or a table, and those that cannot fail. */
const UNSTABLE = /^(?:get_(?:Now|UtcNow|Today)|NewGuid|CreateVersion7|Intern|IsInterned|Copy|GetEnumerator|CopyTo)$/;
const TOTAL =
  /^(?:get_(?!Chars)|op_(?:Equality|Inequality|Implicit|Less|Greater)|Is[A-Z]|Min$|Max$|Sqrt$|Pow$|Trim|To(?:Upper|Lower)|Equals$|Concat$)/;

/** The members of a collection that call neither a comparer nor a delegate. */
const CHANGES_COLLECTION = /^(?:Clear|Push|Pop|Enqueue|Dequeue|Insert|RemoveAt)$/;

const SETS_CONTEXT =
  /^(?:AsyncLocal\.set_Value|\w+\.set_Current(?:UI)?Culture|\w+\.SetSynchronizationContext|Activity\w*\.(?:Start\w*|set_Current))$/;
const SEES_STACK =
  /^(?:MethodBase\.GetCurrentMethod|Stack(?:Trace|Frame)\.\.ctor|Environment\.get_StackTrace|Exception\.get_(?:StackTrace|TargetSite))$/;

/** Whether it never changes, and formatting or comparing it runs no code of the program. */
export function isPlainValue(type: TypeSymbol | undefined): boolean {
  if (!type) return true;
  const { special, typeKind } = type.stripped;
  if (typeKind === TypeKind.Enum || (special >= SpecialType.Boolean && special <= SpecialType.String)) return true;
  return type.stripped.kind === SymbolKind.NamedType && VALUE_TYPES.test(type.stripped.fullName);
}

/** `argumentTypes` are those before any conversion to `object`. The receiver is the caller's concern. */
export function libraryEffects(method: MethodSymbol, argumentTypes: readonly (TypeSymbol | undefined)[]): Effects {
  const type = method.containingType;
  if (!type) return Effects.unknown();
  const { name } = method;
  const { fullName } = type.definition;
  const isGetter = method.methodKind === MethodKind.PropertyGet;
  const isConstructor = method.methodKind === MethodKind.Constructor;
  const takesPlainValues = argumentTypes.every(isPlainValue);
  if ((isPlainValue(type) && !type.nullableUnderlying) || FUNCTION_TYPES.test(fullName)) {
    if (takesPlainValues && !UNSTABLE.test(name)) return functionEffects(method);
  } else if (HOLDERS.test(fullName)) {
    if (isConstructor || name === "op_Implicit" || name === "Slice") return Effects.of(Effect.Throws);
    if (isGetter || name === "GetValueOrDefault")
      return Effects.of(name === "get_Item" || type.nullableUnderlying === method.type ? Effect.Throws : 0);
  } else if (COLLECTIONS.test(fullName)) {
    const isList = type.name === "List";
    if (isConstructor && takesPlainValues) return Effects.of(argumentTypes.length > 0 ? Effect.Throws : Effect.None);
    if (name === "get_Count") return Effects.of(Effect.None, [Memory.Collections]);
    if ((isList && name === "get_Item") || name === "Peek") return Effects.of(Effect.Throws, [Memory.Collections]);
    if (CHANGES_COLLECTION.test(name) || (isList && (name === "Add" || name === "set_Item")))
      return Effects.of(Effect.Throws, [Memory.Collections], [Memory.Collections]);
  } else if (fullName === "System.Text.StringBuilder") {
    if (takesPlainValues)
      return Effects.of(Effect.Throws, [Memory.Collections, Memory.Culture], isGetter || isConstructor ? [] : [Memory.Collections]);
  } else if (fullName === "System.Console") {
    if (takesPlainValues && /^Write(?:Line)?$/.test(name)) return Effects.of(Effect.Throws, [Memory.Culture], [Memory.Console]);
  } else if (type.special === SpecialType.Array) {
    if (/^get_(?:Length|LongLength|Rank)$/.test(name)) return new Effects();
  } else if (type.special === SpecialType.Object && /^(?:\.ctor|GetType|ReferenceEquals)$/.test(name)) return new Effects();
  else if (type.has(Flags.Anonymous) && isGetter) return new Effects();
  return unknownMember(`${type.name}.${name}`);
}

function functionEffects({ name, type, refKind, methodKind }: MethodSymbol): Effects {
  const makes = type.special === SpecialType.String ? Effect.MakesString : type.isReferenceType ? Effect.Allocates : Effect.None;
  const usesCulture = methodKind === MethodKind.Ordinary && /Parse|Format|To|Join|Concat|Compare|With|IndexOf/.test(name);
  return Effects.of(
    (TOTAL.test(name) && refKind === RefKind.None ? Effect.None : Effect.Throws) | makes,
    usesCulture ? [Memory.Culture] : [],
  );
}

function unknownMember(name: string): Effects {
  if (SETS_CONTEXT.test(name)) return Effects.unknown(Effect.SetsContext).add(Effects.of(Effect.None, [], [Memory.Culture]));
  return Effects.unknown(SEES_STACK.test(name) ? Effect.SeesStack : Effect.None);
}
