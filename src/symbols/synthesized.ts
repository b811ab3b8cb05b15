/** Members that are described by plain data: those that the compiler supplies, lambdas, and built-in operators. */

import type { Site } from "../diagnostics/diagnostic";
import type { SyntaxNode } from "../syntax/nodes";
import type { AttributeData, Constant } from "./constant";
import { Accessibility, Flags, MethodKind, RefKind } from "./kinds";
import { type Callable, type EventSymbol, FieldSymbol, MethodSymbol, ParameterSymbol, PropertySymbol } from "./members";
import type { NamedTypeSymbol } from "./named-type";
import { type CodeSymbol, NONE } from "./symbol";
import type { TypeParameterSymbol, TypeSymbol } from "./types";

/** The syntax that a synthesized symbol stems from, if any. */
export interface Origin {
  readonly declaration: SyntaxNode;
  readonly location: Site;
}

export interface ParameterShape {
  readonly name: string;
  readonly type: TypeSymbol;
  readonly refKind?: RefKind;
  readonly flags?: Flags;
  readonly defaultValue?: Constant;
  readonly attributes?: readonly AttributeData[];
  readonly origin?: Origin;
}

export interface MethodShape {
  readonly name: string;
  readonly container: CodeSymbol | undefined;
  readonly type: TypeSymbol;
  readonly parameters?: readonly ParameterShape[];
  readonly methodKind?: MethodKind;
  /** `Implicit` by default. */
  readonly flags?: Flags;
  /** `Public` by default. */
  readonly accessibility?: Accessibility;
  readonly refKind?: RefKind;
  readonly associated?: PropertySymbol | EventSymbol;
  readonly origin?: Origin;
}

export class SynthesizedMethod extends MethodSymbol {
  /** A lambda's is inferred from its body, after the symbol exists. */
  returnType: TypeSymbol;
  private readonly ownParameters: readonly ParameterSymbol[];

  constructor(private readonly shape: MethodShape) {
    const { name, container, flags = Flags.Implicit, accessibility = Accessibility.Public, methodKind = MethodKind.Ordinary } = shape;
    super(name, container, flags, accessibility, methodKind, 0);
    this.returnType = shape.type;
    this.ownParameters = shape.parameters?.map((parameter, ordinal) => new SynthesizedParameter(parameter, this, ordinal)) ?? NONE;
  }

  get type(): TypeSymbol {
    return this.returnType;
  }

  get parameters(): readonly ParameterSymbol[] {
    return this.ownParameters;
  }

  get typeParameters(): readonly TypeParameterSymbol[] {
    return NONE;
  }

  override get refKind(): RefKind {
    return this.shape.refKind ?? RefKind.None;
  }

  override get associated(): PropertySymbol | EventSymbol | undefined {
    return this.shape.associated;
  }

  override get declarations(): readonly SyntaxNode[] {
    return declarationsOf(this.shape.origin);
  }

  override get locations(): readonly Site[] {
    return locationsOf(this.shape.origin);
  }
}

export class SynthesizedParameter extends ParameterSymbol {
  constructor(
    private readonly shape: ParameterShape,
    container: Callable | NamedTypeSymbol,
    ordinal: number,
  ) {
    super(shape.name, container, shape.flags ?? Flags.None, ordinal, shape.refKind ?? RefKind.None);
  }

  get type(): TypeSymbol {
    return this.shape.type;
  }

  override get defaultValue(): Constant | undefined {
    return this.shape.defaultValue;
  }

  override get attributes(): readonly AttributeData[] {
    return this.shape.attributes ?? NONE;
  }

  override get declarations(): readonly SyntaxNode[] {
    return declarationsOf(this.shape.origin);
  }

  override get locations(): readonly Site[] {
    return locationsOf(this.shape.origin);
  }
}

/** A property with a getter alone. */
export class SynthesizedProperty extends PropertySymbol {
  private cachedGetter: MethodSymbol | undefined = undefined;

  constructor(
    name: string,
    container: NamedTypeSymbol,
    private readonly ownType: TypeSymbol,
    flags = Flags.Implicit,
    accessibility = Accessibility.Public,
  ) {
    super(name, container, flags, accessibility);
  }

  get type(): TypeSymbol {
    return this.ownType;
  }

  get getter(): MethodSymbol {
    const { container, type, flags, accessibility } = this;
    const methodKind = MethodKind.PropertyGet;
    return (this.cachedGetter ??= new SynthesizedMethod({
      name: `get_${this.name}`,
      container,
      type,
      flags,
      accessibility,
      methodKind,
      associated: this,
    }));
  }

  get setter(): MethodSymbol | undefined {
    return undefined;
  }
}

/** A tuple's element under its own name, or as `Item8` and beyond. */
export class TupleElement extends FieldSymbol {
  constructor(
    name: string,
    tuple: NamedTypeSymbol,
    private readonly index: number,
  ) {
    super(name, tuple, Flags.None, Accessibility.Public);
  }

  get type(): TypeSymbol {
    return this.container.tupleTypes![this.index];
  }

  override get tupleIndex(): number {
    return this.index;
  }
}

const declarationsOf = (origin: Origin | undefined): readonly SyntaxNode[] => (origin ? [origin.declaration] : NONE);
const locationsOf = (origin: Origin | undefined): readonly Site[] => (origin ? [origin.location] : NONE);
