/** The one writer of signatures. It keeps nullable annotations, attributes, constraints and defaults, as a type sees them. */

import { withoutAttributeSuffix } from "../../binding/declarations/attributes/attributes";
import { signatureTypesOf } from "../../binding/declarations/tuple-names";
import { isAccessible } from "../../binding/lookup/access";
import { nullableContextAt } from "../../binding/nullable-context";
import { type Scope, ScopeFlags } from "../../binding/scope";
import { type AnnotatedType, Annotation, partTypesOf, uniformly } from "../../flow/nullable/types/annotated-type";
import { attributesAbout } from "../../flow/nullable/types/declared";
import { Instantiation, UNINSTANTIATED } from "../../flow/nullable/types/instantiation";
import { writtenConstraints } from "../../flow/nullable/types/type-parameters";
import { seesInternals } from "../../symbols/accessibility";
import type { AttributeArgument, AttributeData, Constant } from "../../symbols/constant";
import { writeConstraints } from "../../symbols/display/display";
import { escapeName, operatorToken, refPrefix } from "../../symbols/display/display-types";
import { isOperator } from "../../symbols/inheritance";
import { Accessibility, Flags, MethodKind, RefKind, SymbolKind } from "../../symbols/kinds";
import type { Callable, MemberSymbol, MethodSymbol, ParameterSymbol } from "../../symbols/members";
import type { CodeSymbol } from "../../symbols/symbol";
import { Traits, TypeBase, type TypeParameterSymbol, type TypeSymbol } from "../../symbols/types";
import type { SyntaxNode } from "../../syntax/nodes";
import { type TypeWriter, accessWords, writeConstant } from "../declaration-text";
import { typeNameIn } from "../type-names";
import { unusedName } from "./naming";

/** How a member stands to the one whose signature it has. */
export type Manner = "public" | "explicit" | "override" | "interface";

/** Those that are a part of the contract, or that the compiler asks an override to repeat. */
const KEPT_ATTRIBUTES =
  /^System\.(?:Diagnostics\.CodeAnalysis\.(?!Suppress|Exclude|Unconditional)|Runtime\.CompilerServices\.(?:Caller|InterpolatedStringHandlerArgument)|Obsolete)/;

export class SignatureWriter {
  private readonly annotates: boolean;
  /** The type parameters of the method being written that would hide a type, with their other names. */
  private readonly renamed = new Map<TypeSymbol, string>();

  /** `place` is the code that the signatures will stand in or beside. */
  constructor(
    private readonly scope: Scope,
    place: SyntaxNode,
  ) {
    this.annotates = nullableContextAt(place, scope.env.assembly).annotatesAt(place.start);
  }

  /** With `?` on reference types only where annotations are on. */
  readonly type: TypeWriter = (type, annotations) => typeNameIn(type, this.scope, this.annotates ? annotations : undefined, this.renamed);

  /** The attributes, a line for each, and then the head of the member: up to its body, or its accessors. */
  head(member: MemberSymbol, manner: Manner, extraModifiers = ""): string[] {
    this.renameTypeParameters(member);
    const attributes =
      member.kind === SymbolKind.Method
        ? [...this.attributes(member.attributes), ...this.attributes(member.returnAttributes, "return: ")]
        : this.attributes(attributesAbout(member));
    const owner = manner === "explicit" ? `${this.type(member.containingType!, this.annotationsOfOwner(member))}.` : "";
    return [...attributes, this.modifiers(member, manner, extraModifiers) + this.signature(member, owner, manner)];
  }

  /** `protected set` */
  accessor(accessor: MethodSymbol, manner: Manner): string {
    const access = this.accessOf(accessor);
    const { methodKind } = accessor;
    const setter = accessor.has(Flags.InitOnly) ? "init" : "set";
    const keyword =
      methodKind === MethodKind.PropertyGet
        ? "get"
        : methodKind === MethodKind.PropertySet
          ? setter
          : methodKind === MethodKind.EventAdd
            ? "add"
            : "remove";
    return manner === "override" && access !== this.accessOf(accessor.associated!) ? `${access} ${keyword}` : keyword;
  }

  /** `<T, U>` */
  typeParameters(parameters: readonly TypeParameterSymbol[]): string {
    return parameters.length > 0 ? `<${parameters.map((parameter) => this.type(parameter)).join(", ")}>` : "";
  }

  /** ` where T : class?, IComparable<string?>` */
  constraints(parameters: readonly TypeParameterSymbol[], instantiation = UNINSTANTIATED): string {
    const clauses = parameters.map((parameter) => {
      const { own, types } = writtenConstraints(parameter);
      const write = (type: TypeSymbol): string => {
        const declared = types.at(parameter.constraintTypes.indexOf(type));
        return this.type(type, declared && instantiation.apply(declared, type));
      };
      const clause = writeConstraints([parameter], write).replace(/^ where \S+/, ` where ${this.type(parameter)}`);
      return own === Annotation.Annotated && this.annotates ? clause.replace(/ : class(?=,|$)/, "$&?") : clause;
    });
    return clauses.join("");
  }

  /** `ref readonly string?` */
  typeOf(symbol: MemberSymbol | ParameterSymbol, instantiation = this.instantiationOf(symbol)): string {
    return refPrefix(symbol.refKind) + this.type(symbol.type, instantiation.typeOf(symbol));
  }

  /** An explicit implementation is never called by its own signature, so a default value there is a warning. */
  parameters({ parameters }: Callable, manner: Manner, instantiation?: Instantiation): string {
    const written = parameters.map((parameter) => {
      const { defaultValue, type, name, refKind } = parameter;
      const hasDefault = defaultValue !== undefined && manner !== "explicit";
      const attributes = this.attributes(parameter.attributes.filter((each) => hasDefault || !each.type.name.startsWith("Caller")));
      const modifier = parameter.isParams ? "params " : parameter.has(Flags.Scoped) && refKind !== RefKind.Out ? "scoped " : "";
      const initializer = hasDefault ? ` = ${writeConstant(defaultValue, type, this.type)}` : "";
      return [...attributes, `${modifier}${this.typeOf(parameter, instantiation)} ${escapeName(name)}${initializer}`].join(" ");
    });
    return written.join(", ");
  }

  /** The arguments that hand all the parameters on. */
  static forwarding({ parameters }: Callable): string {
    return parameters
      .map(({ name, refKind }) => refPrefix(refKind === RefKind.RefReadOnly ? RefKind.In : refKind) + escapeName(name))
      .join(", ");
  }

  /** Another assembly's `protected internal` is only `protected` here. */
  accessOf(member: MemberSymbol): string {
    const isForeign = member.accessibility === Accessibility.ProtectedInternal && !seesInternals(this.scope.env.assembly, member);
    return accessWords(isForeign ? Accessibility.Protected : member.accessibility);
  }

  private modifiers(member: MemberSymbol, manner: Manner, extra: string): string {
    const isUnsafe = !this.scope.has(ScopeFlags.Unsafe) && signatureTypesOf(member).some(({ traits }) => traits & Traits.Pointer);
    const words = [
      manner === "override" ? this.accessOf(member) : manner === "public" && "public",
      member.isStatic && "static",
      extra,
      isUnsafe && !extra.includes("unsafe") && "unsafe",
      manner === "override" && member.has(Flags.Required) && "required",
      manner === "override" && "override",
    ];
    return words.map((word) => (word ? `${word} ` : "")).join("");
  }

  private signature(member: MemberSymbol, owner: string, manner: Manner): string {
    const type = this.typeOf(member);
    const name = owner + escapeName(member.name);
    if (member.kind === SymbolKind.Event) {
      // An event that keeps its own handlers starts without any.
      const startsNull = this.annotates && (manner === "public" || manner === "override") && !type.endsWith("?");
      return `event ${type}${startsNull ? "?" : ""} ${name}`;
    }
    if (member.kind === SymbolKind.Field) return `${type} ${name}`;
    if (member.kind === SymbolKind.Property)
      return `${type} ${member.has(Flags.Indexer) ? `${owner}this[${this.parameters(member, manner)}]` : name}`;
    const parameters = `(${this.parameters(member, manner)})`;
    if (member.methodKind === MethodKind.Conversion) {
      const checked = member.name === "op_CheckedExplicit" ? "checked " : "";
      return `${member.name === "op_Implicit" ? "implicit" : "explicit"} ${owner}operator ${checked}${type}${parameters}`;
    }
    if (isOperator(member)) return `${type} ${owner}operator ${operatorToken(member.name)}${parameters}`;
    const signature = `${type} ${name}${this.typeParameters(member.typeParameters)}${parameters}`;
    const inherits = manner === "explicit" || manner === "override";
    return (
      signature +
      (inherits ? this.restatedConstraints(member, signature) : this.constraints(member.typeParameters, this.instantiationOf(member)))
    );
  }

  /** An override inherits its constraints, but has to say that its `T?` is no `Nullable<T>`. */
  private restatedConstraints({ typeParameters }: MethodSymbol, signature: string): string {
    const annotated = new Set(signature.match(/[\p{L}\p{N}_]+(?=\?)/gu));
    return typeParameters
      .filter((parameter) => annotated.has(this.type(parameter)) && !parameter.isValueType)
      .map((parameter) => ` where ${this.type(parameter)} : ${parameter.isReferenceType ? "class" : "default"}`)
      .join("");
  }

  private attributes(attributes: readonly AttributeData[], target = ""): string[] {
    const write = ({ value, type }: AttributeArgument): string[] => {
      if (Array.isArray(value)) return (value as AttributeArgument[]).flatMap(write);
      if (value instanceof TypeBase) return [`typeof(${this.type(value)})`];
      return value === undefined || !type ? [] : [writeConstant(value as Constant, type, this.type)];
    };
    const written = attributes
      .filter(({ type }) => KEPT_ATTRIBUTES.test(type.fullName) && isAccessible(type, this.scope))
      .map(({ type, arguments: given, namedArguments }) => {
        const named = [...namedArguments].map(([name, argument]) => `${name} = ${write(argument).join()}`);
        const list = [...given.flatMap(write), ...named].join(", ");
        return `[${target}${withoutAttributeSuffix(this.type(type))}${list && `(${list})`}]`;
      });
    return [...new Set(written)];
  }

  /** `string?` for the `T` of a member of `I<T>`, in a type that lists `I<string?>`. */
  private instantiationOf(symbol: CodeSymbol): Instantiation {
    const { type } = this.scope;
    return Instantiation.through(type && uniformly(type, Annotation.NotAnnotated), symbol.containingType);
  }

  private annotationsOfOwner(member: MemberSymbol): AnnotatedType {
    const owner = member.containingType!;
    return this.instantiationOf(member).apply(uniformly(owner.definition, Annotation.NotAnnotated), owner);
  }

  private renameTypeParameters(member: MemberSymbol): void {
    this.renamed.clear();
    if (member.kind !== SymbolKind.Method) return;
    const namesIn = (type: TypeSymbol): string[] =>
      member.typeParameters.includes(type as TypeParameterSymbol) ? [] : [type.name, ...partTypesOf(type).flatMap(namesIn)];
    const taken = new Set(
      [...signatureTypesOf(member), ...member.typeParameters.flatMap(({ constraintTypes }) => constraintTypes)].flatMap(namesIn),
    );
    for (let outer = this.scope.type; outer; outer = outer.containingType) for (const { name } of outer.typeParameters) taken.add(name);
    const isTaken = (name: string): boolean => taken.has(name) || member.typeParameters.some((other) => other.name === name);
    for (const parameter of member.typeParameters)
      if (taken.has(parameter.name)) this.renamed.set(parameter, unusedName(parameter.name, isTaken));
  }
}
