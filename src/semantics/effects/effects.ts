/** What running a piece of code may do, and whether two pieces could tell in which order they ran. */

import { Flags, SymbolKind } from "../../symbols/kinds";
import type { LocalSymbol } from "../../symbols/locals";
import type { MemberSymbol, ParameterSymbol } from "../../symbols/members";

export enum Effect {
  None = 0,
  Throws = 1 << 0,
  /** It may throw `NullReferenceException`. Which of two such places throws first makes no difference. */
  HitsNull = 1 << 1,
  /** It makes an object, and another one each time. */
  Allocates = 1 << 2,
  /** It makes a string. Only a comparison of references can tell two equal ones apart. */
  MakesString = 1 << 3,
  Awaits = 1 << 4,
  /** `return`, `break`, `continue` or `goto` */
  Jumps = 1 << 5,
  /** It means something else under `checked` than under `unchecked`. */
  MayOverflow = 1 << 6,
  /** It sets an `AsyncLocal`, the culture or the like, which an async method takes back when it returns. */
  SetsContext = 1 << 7,
  /** It asks which method it runs in. */
  SeesStack = 1 << 8,
  /** It takes memory from the stack of its method. */
  UsesStack = 1 << 9,
  /** It may run a static constructor. That happens once, however often it is repeated. */
  Initializes = 1 << 10,
  /** It has an error, or touches a type that is not known. */
  Unbound = 1 << 11,
}

/** Storage that has no name. */
export enum Memory {
  ArrayElements,
  /** The contents of the class library's collections and builders. */
  Collections,
  Console,
  Culture,
  /** `this` in a struct. */
  StructThis,
  /** Whatever a reference, a span or a pointer leads to. */
  Referent,
  /** All that code which is not at hand can reach. */
  Anything,
}

/** A local or a parameter, with what its body does to it. The numbers are those of steps. */
export class Variable {
  /** -1 for a parameter of the member. */
  declaredAt = -1;
  readonly accesses: number[] = [];
  /** All but the first value, which its declaration gives it. For a reference, the writes through it. */
  readonly writes: number[] = [];
  /** `r = ref other` */
  readonly rebindings: number[] = [];
  /** Where a reference or a pointer to it is made that may outlast the expression. */
  readonly exposures: number[] = [];
  isCaptured = false;
  isWrittenByClosure = false;

  constructor(readonly symbol: LocalSymbol | ParameterSymbol) {}
}

/** A member stands for its value in all instances. The parameter is one that a primary constructor leaves to the members. */
export type Storage = Variable | MemberSymbol | ParameterSymbol | Memory;

export class Effects {
  flags = Effect.None;
  readonly reads = new Set<Storage>();
  readonly writes = new Set<Storage>();

  /** Those of code that is not at hand. */
  static unknown(more = Effect.None): Effects {
    return Effects.of(Effect.Throws | Effect.Allocates | more, [Memory.Anything], [Memory.Anything]);
  }

  static of(flags: Effect, reads: readonly Storage[] = [], writes: readonly Storage[] = []): Effects {
    const effects = new Effects();
    effects.flags = flags;
    for (const storage of reads) effects.reads.add(storage);
    for (const storage of writes) effects.writes.add(storage);
    return effects;
  }

  add(other: Effects): this {
    this.flags |= other.flags;
    for (const storage of other.reads) this.reads.add(storage);
    for (const storage of other.writes) this.writes.add(storage);
    return this;
  }

  has(flags: Effect): boolean {
    return (this.flags & flags) !== 0;
  }

  get mayThrow(): boolean {
    return this.has(Effect.Throws | Effect.HitsNull);
  }

  /** Whether nobody could tell that it did not run. */
  get canBeDropped(): boolean {
    return this.writes.size === 0 && !this.mayThrow && !this.has(Effect.Awaits | Effect.Jumps | Effect.Initializes);
  }

  /** Whether running it twice in a row gives the same value twice, and does no more than running it once. */
  get canBeRepeated(): boolean {
    return this.writes.size === 0 && !this.has(Effect.Allocates | Effect.Awaits | Effect.UsesStack);
  }

  /** Whether it may write something that the other reads or writes. */
  disturbs(other: Effects): boolean {
    const writes = this.has(Effect.Initializes) && !other.has(Effect.Initializes) ? [Memory.Anything] : [];
    const overlaps = (written: Storage): boolean =>
      [...other.reads, ...other.writes].some((accessed) => mayOverlap(written, accessed)) ||
      (other.has(Effect.Initializes) && mayOverlap(written, Memory.Anything));
    return [...this.writes, ...writes].some(overlaps);
  }

  /** `localsOutlive` says that a `catch` or `finally` may look at the locals after an exception. */
  commutesWith(other: Effects, localsOutlive: boolean): boolean {
    if (this.disturbs(other) || other.disturbs(this) || this.flags & other.flags & Effect.Initializes) return false;
    return !this.mayCutOff(other, localsOutlive) && !other.mayCutOff(this, localsOutlive);
  }

  /** Whether this may end abruptly, and it would show whether the other had run by then. */
  private mayCutOff(other: Effects, localsOutlive: boolean): boolean {
    if (this.has(Effect.Jumps)) return !other.canBeDropped;
    if (!this.mayThrow) return false;
    if (other.has(Effect.Throws | Effect.Initializes)) return true;
    return [...other.writes].some((storage) => localsOutlive || mayOverlap(storage, Memory.Anything));
  }
}

/** Whether a write to one may change what the other holds. */
function mayOverlap(written: Storage, accessed: Storage): boolean {
  if (written === accessed) return true;
  if (written instanceof Variable)
    return accessed === Memory.Anything ? written.isCaptured || isExposed(written) : accessed === Memory.Referent && isExposed(written);
  if (accessed instanceof Variable)
    return written === Memory.Anything
      ? accessed.isWrittenByClosure || isExposed(accessed)
      : written === Memory.Referent && isExposed(accessed);
  if (accessed === Memory.Culture || isReadOnly(accessed)) return false;
  if (written === Memory.Anything || accessed === Memory.Anything) return true;
  if (written === Memory.Console || accessed === Memory.Console) return false;
  return [written, accessed].some((storage) => storage === Memory.Referent || storage === Memory.StructThis);
}

const isExposed = (variable: Variable): boolean => variable.exposures.length > 0;

/** Only a constructor writes it, and does so by name. */
function isReadOnly(storage: Exclude<Storage, Variable>): boolean {
  if (typeof storage === "number") return false;
  if (storage.kind === SymbolKind.Property) return storage.setter?.has(Flags.InitOnly) ?? true;
  return (
    storage.kind === SymbolKind.Field && storage.has(Flags.ReadOnly) && (!storage.type.isValueType || storage.type.has(Flags.ReadOnly))
  );
}
