/** What a member or parameter declares about null: its annotated type, and the attributes that refine it. */

import { bindType } from "../../../binding/lookup/types";
import { nullableContextAt } from "../../../binding/nullable-context";
import { SourceField } from "../../../binding/symbols/members/field";
import { ListedGlobal } from "../../../binding/symbols/scripts/script-globals";
import { ScriptVariable } from "../../../binding/symbols/scripts/script-variable";
import { DISCARD } from "../../../diagnostics/diagnostic";
import type { AttributeArgument, AttributeData } from "../../../symbols/constant";
import { Flags, MethodKind, SymbolKind } from "../../../symbols/kinds";
import type { MemberSymbol, ParameterSymbol, MethodSymbol } from "../../../symbols/members";
import { MetadataType } from "../../../symbols/metadata/type";
import type { NamedTypeSymbol } from "../../../symbols/named-type";
import type { SourceAssembly } from "../../../binding/symbols/assembly";
import { ExtensionImplementation } from "../../../binding/symbols/members/extension-implementation";
import { type CodeSymbol, NONE } from "../../../symbols/symbol";
import { SymbolCache } from "../../../symbols/symbol-cache";
import { sameType } from "../../../symbols/types";
import { SyntaxKind } from "../../../syntax/kind";
import type { SyntaxNode, TypeSyntax } from "../../../syntax/nodes";
import { parseType } from "../../../syntax/parse";
import { textOf } from "../../../syntax/tree";
import { type AnnotatedType, Annotation, oblivious, uniformly } from "./annotated-type";
import { basesInMetadata, typeInMetadata } from "./from-metadata";
import { annotate } from "./from-syntax";
import { Instantiation } from "./instantiation";

/** The attributes of `System.Diagnostics.CodeAnalysis` that speak of one value. */
export enum Contract {
  None = 0,
  AllowNull = 1 << 0,
  DisallowNull = 1 << 1,
  MaybeNullWhenTrue = 1 << 2,
  MaybeNullWhenFalse = 1 << 3,
  MaybeNull = MaybeNullWhenTrue | MaybeNullWhenFalse,
  NotNullWhenTrue = 1 << 4,
  NotNullWhenFalse = 1 << 5,
  NotNull = NotNullWhenTrue | NotNullWhenFalse,
  DoesNotReturnIfTrue = 1 << 6,
  DoesNotReturnIfFalse = 1 << 7,
  DoesNotReturn = DoesNotReturnIfTrue | DoesNotReturnIfFalse,
}

export const hasAll = (contract: Contract, wanted: Contract): boolean => (contract & wanted) === (wanted as number);

/** The contract once the result of the call is known: `[NotNullWhen(true)]` is `[NotNull]` when it is true, and else nothing. */
export function contractWhen(contract: Contract, result: boolean): Contract {
  const maybeNull = contract & (result ? Contract.MaybeNullWhenTrue : Contract.MaybeNullWhenFalse) ? Contract.MaybeNull : Contract.None;
  return maybeNull | (contract & (result ? Contract.NotNullWhenTrue : Contract.NotNullWhenFalse) ? Contract.NotNull : Contract.None);
}

/** What a promise about an output asks of the code that produces it. */
export function inward(contract: Contract): Contract {
  return (
    (contract & Contract.MaybeNull ? Contract.AllowNull : Contract.None) |
    (hasAll(contract, Contract.NotNull) ? Contract.DisallowNull : Contract.None)
  );
}

/** A member that `[MemberNotNull]` or `[MemberNotNullWhen]` names. */
export interface MemberPromise {
  readonly name: string;
  readonly when: boolean | undefined;
  readonly attribute: AttributeData;
}

export class Declared {
  contract = Contract.None;
  /** The parameters that `[NotNullIfNotNull]` names. */
  notNullIf: readonly string[] = NONE;
  promises: readonly MemberPromise[] = NONE;

  constructor(readonly type: AnnotatedType) {}
}

export type TypedSymbol = MemberSymbol | ParameterSymbol;

const declarations = new SymbolCache<CodeSymbol, Declared>();

/** In terms of the symbol's definition. For a method, of its result. */
export function declaredBy(symbol: TypedSymbol): Declared {
  const { definition } = symbol;
  return declarations.get(definition) ?? readDeclaration(definition);
}

function readDeclaration(definition: TypedSymbol): Declared {
  const declared = new Declared(typeInMetadata(definition) ?? typeInSource(definition));
  for (const attribute of attributesAbout(definition)) readAttribute(attribute, declared);
  // What a property says of the values that it gives does not concern those that its setter takes.
  if (isValueOfSetter(definition)) declared.contract &= Contract.AllowNull | Contract.DisallowNull;
  declarations.set(definition, declared);
  return declared;
}

function typeInSource(symbol: TypedSymbol): AnnotatedType {
  const implementation = symbol.kind === SymbolKind.Parameter ? symbol.container : symbol;
  if (implementation instanceof ExtensionImplementation) return typeInImplementation(symbol, implementation);
  const origin = originOf(symbol);
  if (origin && sameType(origin.type, symbol.type)) return declaredBy(origin).type;
  const { type, containingType } = symbol;
  if (containingType?.has(Flags.Anonymous) && type.kind === SymbolKind.TypeParameter) return uniformly(type, Annotation.NotAnnotated);
  if (symbol instanceof ScriptVariable && textOf(typeSyntaxOf(symbol.declarations[0]) ?? symbol.identifier) === "var")
    return oblivious(type);
  if (symbol instanceof SourceField && symbol.isImplicitlyTyped) return typeOfScriptVariable(symbol);
  const listed = symbol instanceof ListedGlobal ? parseType(symbol.typeText).root : undefined;
  const syntax = symbol.declarations.length > 0 ? typeSyntaxOf(symbol.declarations[0]) : listed;
  return syntax ? annotate(syntax, type, nullableContextAt(syntax, symbol.assembly)) : oblivious(type);
}

/** A script's `var` says nothing of null. Its type arguments do, where the initializer spells them out. */
function typeOfScriptVariable({ declarator: { initializer }, type, assembly }: SourceField): AnnotatedType {
  const value = initializer?.value;
  const isSpelled = value?.kind === SyntaxKind.ObjectCreationExpression || value?.kind === SyntaxKind.ArrayCreationExpression;
  return isSpelled ? annotate(value.type, type, nullableContextAt(value, assembly)).with(Annotation.Oblivious) : oblivious(type);
}

/** The static method that stands for a member of an extension block has the receiver in front, and type parameters of its own. */
function typeInImplementation(symbol: TypedSymbol, { member, map }: ExtensionImplementation): AnnotatedType {
  const ordinal = symbol.kind === SymbolKind.Parameter ? symbol.ordinal - (member.isStatic ? 0 : 1) : undefined;
  const origin = ordinal === undefined ? member : ordinal < 0 ? member.containingType!.extensionParameter! : member.parameters[ordinal];
  const copies = map.to.map((copy) => uniformly(copy, Annotation.NotAnnotated));
  return new Instantiation(map.from, copies).apply(declaredBy(origin).type, symbol.type);
}

/** The symbol whose declaration gives this one its type: the property of a getter, of `value`, or of a record's `Deconstruct`. */
function originOf(symbol: TypedSymbol): TypedSymbol | undefined {
  if (symbol.kind === SymbolKind.Method || symbol.kind === SymbolKind.Field) return symbol.associated;
  if (symbol.kind !== SymbolKind.Parameter || symbol.container.kind !== SymbolKind.Method) return undefined;
  const method = symbol.container;
  const { associated } = method;
  if (associated) return (associated.kind === SymbolKind.Property ? associated.parameters.at(symbol.ordinal) : undefined) ?? associated;
  return method.name === "Deconstruct" && method.has(Flags.Implicit) ? method.containingType?.membersNamed(symbol.name).at(0) : undefined;
}

/** The type that a declaration states: that of a variable, or the result of a function. */
export function typeSyntaxOf(declaration: SyntaxNode): SyntaxNode | undefined {
  switch (declaration.kind) {
    case SyntaxKind.VariableDeclarator:
    case SyntaxKind.SingleVariableDesignation:
      return declaration.parent && typeSyntaxOf(declaration.parent);
    case SyntaxKind.MethodDeclaration:
    case SyntaxKind.OperatorDeclaration:
    case SyntaxKind.DelegateDeclaration:
    case SyntaxKind.LocalFunctionStatement:
    case SyntaxKind.ParenthesizedLambdaExpression:
      return declaration.returnType;
    case SyntaxKind.VariableDeclaration:
    case SyntaxKind.Parameter:
    case SyntaxKind.PropertyDeclaration:
    case SyntaxKind.IndexerDeclaration:
    case SyntaxKind.EventDeclaration:
    case SyntaxKind.ConversionOperatorDeclaration:
    case SyntaxKind.DeclarationExpression:
    case SyntaxKind.DeclarationPattern:
    case SyntaxKind.RecursivePattern:
    case SyntaxKind.ForEachStatement:
    case SyntaxKind.CatchDeclaration:
      return declaration.type;
    default:
      return undefined;
  }
}

/** A property and its accessors share their attributes: source has them on the one, and metadata on the others. */
export function attributesAbout(symbol: TypedSymbol): readonly AttributeData[] {
  switch (symbol.kind) {
    case SymbolKind.Method:
      return [...symbol.attributes, ...symbol.returnAttributes, ...(symbol.associated?.attributes ?? NONE)];
    case SymbolKind.Property:
      return [
        ...symbol.attributes,
        ...(symbol.getter?.attributes ?? NONE),
        ...(symbol.getter?.returnAttributes ?? NONE),
        ...(symbol.setter?.parameters.at(-1)?.attributes ?? NONE),
      ];
    case SymbolKind.Parameter:
      return isValueOfSetter(symbol)
        ? [...symbol.attributes, ...((symbol.container as MethodSymbol).associated?.attributes ?? NONE)]
        : symbol.attributes;
    default:
      return symbol.attributes;
  }
}

function isValueOfSetter(symbol: TypedSymbol): boolean {
  const { container } = symbol;
  return container?.kind === SymbolKind.Method && container.methodKind === MethodKind.PropertySet && container.parameters.at(-1) === symbol;
}

const NAMESPACE = "System.Diagnostics.CodeAnalysis.";

/** By the attribute's name: its contract when its argument is true or absent, and when it is false. */
const CONTRACTS: Readonly<Record<string, readonly Contract[] | undefined>> = {
  AllowNullAttribute: [Contract.AllowNull],
  DisallowNullAttribute: [Contract.DisallowNull],
  MaybeNullAttribute: [Contract.MaybeNull],
  NotNullAttribute: [Contract.NotNull],
  DoesNotReturnAttribute: [Contract.DoesNotReturn],
  MaybeNullWhenAttribute: [Contract.MaybeNullWhenTrue, Contract.MaybeNullWhenFalse],
  NotNullWhenAttribute: [Contract.NotNullWhenTrue, Contract.NotNullWhenFalse],
  DoesNotReturnIfAttribute: [Contract.DoesNotReturnIfTrue, Contract.DoesNotReturnIfFalse],
};

function readAttribute(attribute: AttributeData, declared: Declared): void {
  const { name, fullName } = attribute.type;
  if (!fullName.startsWith(NAMESPACE) || !/Null|DoesNotReturn/.test(name)) return;
  const first = attribute.arguments.at(0)?.value;
  if (name === "NotNullIfNotNullAttribute") declared.notNullIf = [...declared.notNullIf, ...stringsIn(attribute.arguments)];
  else if (name === "MemberNotNullAttribute" || name === "MemberNotNullWhenAttribute") {
    const when = typeof first === "boolean" ? first : undefined;
    declared.promises = [...declared.promises, ...stringsIn(attribute.arguments).map((member) => ({ name: member, when, attribute }))];
  } else declared.contract |= CONTRACTS[name]?.at(first === false ? 1 : 0) ?? Contract.None;
}

function stringsIn(values: readonly AttributeArgument[]): string[] {
  return values.flatMap(({ value }) =>
    typeof value === "string" ? value : Array.isArray(value) ? stringsIn(value as AttributeArgument[]) : [],
  );
}

const basesByType = new SymbolCache<NamedTypeSymbol, readonly AnnotatedType[]>();

/** The base class and the listed interfaces of a definition. */
export function declaredBases(definition: NamedTypeSymbol): readonly AnnotatedType[] {
  let bases = basesByType.get(definition);
  if (!bases)
    basesByType.set(definition, (bases = definition instanceof MetadataType ? basesInMetadata(definition) : basesInSource(definition)));
  return bases;
}

function basesInSource(type: NamedTypeSymbol): AnnotatedType[] {
  const written = writtenBases(type);
  return [...(type.baseType ? [type.baseType] : []), ...type.interfaces].map(
    (base) => written.find((entry) => entry.type.type === base)?.type ?? oblivious(base),
  );
}

/** The entries of the base lists of all the parts of a type. */
export function writtenBases(type: NamedTypeSymbol): { syntax: SyntaxNode; type: AnnotatedType }[] {
  return type.declarations.flatMap((declaration) =>
    (("baseList" in declaration ? declaration.baseList?.types : undefined) ?? NONE).map(({ type: syntax }) => ({
      syntax,
      type: bindAnnotated(syntax, type),
    })),
  );
}

/** For a place in a declaration whose type the symbol does not tie to its syntax. */
function bindAnnotated(syntax: TypeSyntax, owner: CodeSymbol): AnnotatedType {
  const assembly = owner.assembly as SourceAssembly;
  return annotate(syntax, bindType(syntax, assembly.scopeAt(syntax), DISCARD), nullableContextAt(syntax, assembly));
}
