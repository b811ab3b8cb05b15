/** The types that the language relies on, as one assembly sees them. */

import type { Lifetime } from "./assembly";
import { SpecialType } from "./kinds";
import { ErrorType, type NamedTypeSymbol } from "./named-type";
import { SPECIAL_TYPE_NAMES } from "./special-types";
import { DynamicType } from "./types";

const dynamicByObject = new WeakMap<NamedTypeSymbol, DynamicType>();

export class CoreLibrary {
  private readonly specials: (NamedTypeSymbol | undefined)[] = new Array<undefined>(SpecialType.ValueTuple).fill(undefined);
  private readonly byName = new Map<string, NamedTypeSymbol>();
  private unknownType: ErrorType | undefined = undefined;

  /** `find` takes a name such as ``System.Span`1``. For the primitive types it must answer from the core library. */
  constructor(
    readonly lifetime: Lifetime,
    private readonly find: (fullName: string, isPrimitive: boolean) => NamedTypeSymbol | undefined,
  ) {}

  /** An error type when the framework lacks it. */
  get(special: SpecialType): NamedTypeSymbol {
    return (this.specials[special] ??= this.load(SPECIAL_TYPE_NAMES.get(special)!, special < SpecialType.Type));
  }

  /** Any other well-known type, such as ``System.Func`2``. An error type when the framework lacks it. */
  named(fullName: string): NamedTypeSymbol {
    let type = this.byName.get(fullName);
    if (!type) this.byName.set(fullName, (type = this.load(fullName, false)));
    return type;
  }

  private load(fullName: string, isPrimitive: boolean): NamedTypeSymbol {
    return this.find(fullName, isPrimitive) ?? new ErrorType(fullName, this);
  }

  /** The type of an expression that could not be bound. */
  get unknown(): ErrorType {
    return (this.unknownType ??= new ErrorType("?", this));
  }

  get dynamic(): DynamicType {
    let type = dynamicByObject.get(this.object);
    if (!type) dynamicByObject.set(this.object, (type = new DynamicType(this.object)));
    return type;
  }

  get object(): NamedTypeSymbol {
    return this.get(SpecialType.Object);
  }

  get void(): NamedTypeSymbol {
    return this.get(SpecialType.Void);
  }

  get bool(): NamedTypeSymbol {
    return this.get(SpecialType.Boolean);
  }

  get int(): NamedTypeSymbol {
    return this.get(SpecialType.Int32);
  }

  get string(): NamedTypeSymbol {
    return this.get(SpecialType.String);
  }
}
