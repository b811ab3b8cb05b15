/** Anonymous types and made-up delegate types. Each shape is one generic definition, so substitution needs no special case. */

import type { AssemblySymbol } from "./assembly";
import type { Constant } from "./constant";
import { construct } from "./generics/construction";
import { Accessibility, Constraints, Flags, MethodKind, RefKind, SpecialType, TypeKind, Variance } from "./kinds";
import type { MemberSymbol } from "./members";
import { CONSTRUCTOR_NAME, NamedTypeSymbol } from "./named-type";
import { NONE } from "./symbol";
import { SynthesizedMethod, SynthesizedProperty } from "./synthesized";
import { TypeParameterSymbol, type TypeSymbol } from "./types";

export interface DelegateParameter {
  readonly type: TypeSymbol;
  readonly refKind: RefKind;
  readonly flags?: Flags;
  readonly defaultValue?: Constant;
}

/** The type of `new { Row = 1, Name = "a" }`. */
export function anonymousTypeOf(assembly: AssemblySymbol, names: readonly string[], types: readonly TypeSymbol[]): NamedTypeSymbol {
  const template = templateFor(assembly, `{${names.join()}}`, TypeKind.Class, names.length, (container) => {
    const parameters = names.map((name, index) => ({ name, type: container.typeParameters[index] }));
    const { core } = assembly;
    const overriding = { container, flags: Flags.Implicit | Flags.Override };
    return [
      ...parameters.map(({ name, type }) => new SynthesizedProperty(name, container, type)),
      new SynthesizedMethod({ name: CONSTRUCTOR_NAME, container, type: core.void, methodKind: MethodKind.Constructor, parameters }),
      new SynthesizedMethod({ ...overriding, name: "Equals", type: core.bool, parameters: [{ name: "value", type: core.object }] }),
      new SynthesizedMethod({ ...overriding, name: "GetHashCode", type: core.int }),
      new SynthesizedMethod({ ...overriding, name: "ToString", type: core.string }),
    ];
  });
  return construct(template, types);
}

/** The natural type of a lambda or method group: a `Func` or `Action` where one fits, and otherwise a delegate type of its own. */
export function delegateTypeOf(
  assembly: AssemblySymbol,
  parameters: readonly DelegateParameter[],
  returnType: TypeSymbol,
  refKind: RefKind,
): NamedTypeSymbol {
  const types = parameters.map(({ type }) => type);
  if (!returnType.isVoid) types.push(returnType);
  const modifiersOf = ({ flags = Flags.None }: DelegateParameter): Flags => flags & (Flags.Params | Flags.Optional | Flags.Scoped);
  const isPlain =
    refKind === RefKind.None && parameters.every((parameter) => parameter.refKind === RefKind.None && !modifiersOf(parameter));
  if (isPlain && parameters.length <= 16 && types.every(canBeTypeArgument)) {
    const known = assembly.core.named(`System.${returnType.isVoid ? "Action" : "Func"}${types.length ? `\`${types.length}` : ""}`);
    if (!known.isError) return construct(known, types);
  }
  const shapes = parameters.map((parameter) => `${parameter.refKind} ${modifiersOf(parameter)} ${String(parameter.defaultValue)}`);
  const template = templateFor(
    assembly,
    JSON.stringify([shapes, refKind, returnType.isVoid]),
    TypeKind.Delegate,
    types.length,
    (container) => [
      new SynthesizedMethod({
        name: "Invoke",
        container,
        methodKind: MethodKind.DelegateInvoke,
        type: returnType.isVoid ? returnType : container.typeParameters[parameters.length],
        refKind,
        parameters: parameters.map((parameter, index) => ({
          name: parameters.length === 1 ? "arg" : `arg${index + 1}`,
          type: container.typeParameters[index],
          refKind: parameter.refKind,
          flags: modifiersOf(parameter),
          defaultValue: parameter.defaultValue,
        })),
      }),
    ],
  );
  return construct(template, types);
}

const canBeTypeArgument = (type: TypeSymbol): boolean =>
  !type.isPointer && (type.special < SpecialType.TypedReference || type.special > SpecialType.RuntimeArgumentHandle);

type MemberMaker = (template: NamedTypeSymbol) => readonly MemberSymbol[];

const templates = new WeakMap<AssemblySymbol, Map<string, Template>>();

function templateFor(assembly: AssemblySymbol, key: string, typeKind: TypeKind, arity: number, makeMembers: MemberMaker): Template {
  let known = templates.get(assembly);
  if (!known) templates.set(assembly, (known = new Map<string, Template>()));
  let template = known.get(key);
  if (!template) known.set(key, (template = new Template(assembly, typeKind, arity, makeMembers)));
  return template;
}

class Template extends NamedTypeSymbol {
  private readonly ownTypeParameters: readonly TypeParameterSymbol[];
  private readonly ownMembers: readonly MemberSymbol[];

  constructor(
    private readonly owner: AssemblySymbol,
    typeKind: TypeKind,
    arity: number,
    makeMembers: MemberMaker,
  ) {
    const flags = Flags.Anonymous | Flags.Sealed | Flags.Implicit;
    super("", owner.globalNamespace, flags, Accessibility.Internal, typeKind, SpecialType.None, arity, owner.lifetime);
    this.ownTypeParameters = Array.from(
      { length: arity },
      (_, index) => new FreeTypeParameter(`T${index + 1}`, this, index, Variance.None, owner.lifetime),
    );
    this.ownMembers = makeMembers(this);
  }

  override get assembly(): AssemblySymbol {
    return this.owner;
  }

  override get baseType(): NamedTypeSymbol {
    return this.core.get(this.typeKind === TypeKind.Delegate ? SpecialType.MulticastDelegate : SpecialType.Object);
  }

  get typeParameters(): readonly TypeParameterSymbol[] {
    return this.ownTypeParameters;
  }

  members(): readonly MemberSymbol[] {
    return this.ownMembers;
  }

  membersNamed(name: string): readonly MemberSymbol[] {
    // In `new { ToString = 1 }` the property, which comes first, is the one meant.
    return this.ownMembers.filter((member) => member.name === name).slice(0, 1);
  }

  nestedTypes(): readonly NamedTypeSymbol[] {
    return NONE;
  }

  typesNamed(): readonly NamedTypeSymbol[] {
    return NONE;
  }
}

/** A type parameter without constraints or a declaration. */
export class FreeTypeParameter extends TypeParameterSymbol {
  get constraints(): Constraints {
    return Constraints.None;
  }

  get constraintTypes(): readonly TypeSymbol[] {
    return NONE;
  }
}
