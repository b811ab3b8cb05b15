/** Binds the `cref` of a documentation comment. It reports nothing: documentation/crefs.ts judges the outcome. */

import { DISCARD, Sink } from "../../diagnostics/diagnostic";
import { construct } from "../../symbols/generics/construction";
import { Constraints, Flags, MethodKind, RefKind, SymbolKind, TypeKind, Variance } from "../../symbols/kinds";
import type { MemberSymbol } from "../../symbols/members";
import { INDEXER_NAME, type NamedTypeSymbol } from "../../symbols/named-type";
import { refKindOfKeyword } from "../overloads/arguments";
import { conversionName, operatorName } from "../symbols/members/operator-names";
import { constructMethod } from "../../symbols/generics/substituted-members";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { sameType, TypeParameterSymbol, type TypeSymbol } from "../../symbols/types";
import { isSimpleName } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { walk } from "../../syntax/navigation";
import type {
  CrefParameterSyntax,
  CrefSyntax,
  ExtensionMemberCrefSyntax,
  MemberCrefSyntax,
  NameMemberCrefSyntax,
  SyntaxNode,
  SyntaxToken,
} from "../../syntax/nodes";
import { type Scope, ScopeFlags, ScopeKind } from "../scope";
import { lookupMember } from "./members";
import { lookupName } from "./names";
import { LookupFlags } from "./result";
import { bindNamespaceOrType, bindType, bindTypeArguments, contextualTypeNamed, type NamespaceOrType } from "./types";

/** The `T` of `List{T}.Add(T)`: a cref declares its own type parameters. */
class CrefTypeParameter extends TypeParameterSymbol {
  constructor(
    private readonly identifier: SyntaxToken,
    ordinal: number,
    scope: Scope,
  ) {
    super(identifier.text, scope.type ?? scope.core.object, ordinal, Variance.None, scope.env.assembly.lifetime);
  }

  get constraints(): Constraints {
    return Constraints.None;
  }

  get constraintTypes(): readonly TypeSymbol[] {
    return NONE;
  }

  override get locations(): readonly SyntaxToken[] {
    return [this.identifier];
  }
}

/** The scope that the parts of a whole cref are bound in. */
export function crefScope(cref: CrefSyntax, outer: Scope): Scope {
  if (outer.has(ScopeFlags.Cref)) return outer;
  const scope = outer.nested(ScopeKind.Symbols, cref);
  const symbols = (scope.symbols = new Map<string, CodeSymbol>());
  scope.flags |= ScopeFlags.Cref;
  walk(cref, (node) => {
    if (node.kind === SyntaxKind.TypeArgumentList) {
      node.arguments.forEach((argument, ordinal) => {
        if (argument.kind === SyntaxKind.IdentifierName)
          symbols.set(argument.identifier.text, new CrefTypeParameter(argument.identifier, ordinal, outer));
      });
    }
    return node.kind !== SyntaxKind.CrefParameter && node.kind !== SyntaxKind.ConversionOperatorMemberCref;
  });
  return scope;
}

/** One symbol when it binds; the candidates when it is ambiguous. `sink` only learns which `using` directives were used. */
export function bindCref(cref: CrefSyntax, outer: Scope, sink: Sink): readonly CodeSymbol[] {
  const scope = crefScope(cref, outer);
  const quiet = sink === DISCARD ? sink : new Sink();
  const symbols = bindWhole(cref, scope, quiet);
  quiet.usedImports?.forEach((directive) => sink.useImport(directive));
  return symbols;
}

function bindWhole(cref: CrefSyntax, scope: Scope, sink: Sink): readonly CodeSymbol[] {
  if (cref.kind === SyntaxKind.TypeCref) return unlessError(bindNamespaceOrType(cref.type, scope, sink));
  if (cref.kind !== SyntaxKind.QualifiedCref) return bindMember(cref, undefined, scope, sink);
  const container = bindNamespaceOrType(cref.container, scope, sink);
  return container.kind === SymbolKind.TypeParameter ? NONE : bindMember(cref.member, container, scope, sink);
}

const unlessError = (symbol: NamespaceOrType): readonly CodeSymbol[] =>
  symbol.kind !== SymbolKind.Namespace && symbol.isError ? NONE : [symbol];

function bindMember(cref: MemberCrefSyntax, container: NamespaceOrType | undefined, scope: Scope, sink: Sink): readonly CodeSymbol[] {
  if (cref.kind === SyntaxKind.NameMemberCref) return bindNamedMember(cref, container, scope, sink);
  if (cref.kind === SyntaxKind.ExtensionMemberCref) return bindExtensionMember(cref, container ?? scope.type, scope, sink);
  const parameters = cref.parameters?.parameters;
  const named = (name: string): readonly CodeSymbol[] =>
    pickByParameters(candidatesNamed(name, 0, container, scope, sink), parameters, scope, sink);
  if (cref.kind === SyntaxKind.IndexerMemberCref) return named(INDEXER_NAME);
  const isChecked = cref.checkedKeyword !== undefined;
  if (cref.kind === SyntaxKind.OperatorMemberCref) {
    const binary = parameters?.length === 1 ? NONE : named(operatorName(cref.operatorToken.kind, 2, isChecked));
    return binary.length > 0 ? binary : named(operatorName(cref.operatorToken.kind, parameters?.length ?? 1, isChecked));
  }
  const target = bindType(cref.type, scope, sink);
  return named(conversionName(cref.implicitOrExplicitKeyword.kind, isChecked)).filter(
    (symbol) => symbol.kind === SymbolKind.Method && sameType(symbol.type, target),
  );
}

function candidatesNamed(
  name: string,
  arity: number,
  container: NamespaceOrType | undefined,
  scope: Scope,
  sink: Sink,
): readonly CodeSymbol[] {
  const result = container ? lookupMember(container, name, arity, scope) : lookupName(name, arity, scope, LookupFlags.None, sink);
  if (!result.isViable) return NONE;
  const symbols = result.symbols.map((symbol) => (symbol.kind === SymbolKind.Alias ? symbol.target : symbol));
  return symbols.filter((symbol) => symbol.kind !== SymbolKind.TypeParameter && symbol.kind !== SymbolKind.Parameter);
}

function bindNamedMember(
  cref: NameMemberCrefSyntax,
  container: NamespaceOrType | undefined,
  scope: Scope,
  sink: Sink,
): readonly CodeSymbol[] {
  const { name } = cref;
  const parameters = cref.parameters?.parameters;
  if (!isSimpleName(name))
    return pickByParameters(withConstructors(unlessError(bindNamespaceOrType(name, scope, sink)), cref), parameters, scope, sink);
  const typeArguments = name.kind === SyntaxKind.GenericName ? bindTypeArguments(name.typeArgumentList, scope, sink) : NONE;
  let candidates = candidatesNamed(name.identifier.text, name.arity, container, scope, sink);
  if (candidates.length === 0) candidates = fallbackCandidates(cref, container, scope);
  if (name.arity > 0) candidates = candidates.map((symbol) => withTypeArguments(symbol, typeArguments));
  const matching = pickByParameters(withConstructors(candidates, cref), parameters, scope, sink);
  // A name without braces means a generic method only where no other fits.
  return name.arity === 0 && !matching.every(isGenericMethod) ? matching.filter((symbol) => !isGenericMethod(symbol)) : matching;
}

/** `Box{T}.Box` and, inside `Box<T>`, `Box(int)` name constructors. */
function fallbackCandidates(
  { name, parameters }: NameMemberCrefSyntax,
  container: NamespaceOrType | undefined,
  scope: Scope,
): readonly CodeSymbol[] {
  if (name.kind !== SyntaxKind.IdentifierName) return NONE;
  const type = container ?? (parameters && scope.type);
  if (type?.kind === SymbolKind.NamedType && type.name === name.identifier.text) return type.constructors;
  const builtIn = container || name.identifier.text === "dynamic" ? undefined : contextualTypeNamed(name, scope, DISCARD);
  return builtIn ? [builtIn] : NONE;
}

const isGenericMethod = (symbol: CodeSymbol): boolean => symbol.kind === SymbolKind.Method && symbol.arity > 0;

function withTypeArguments(symbol: CodeSymbol, typeArguments: readonly TypeSymbol[]): CodeSymbol {
  if (symbol.kind === SymbolKind.Method) return constructMethod(symbol, typeArguments);
  return symbol.kind === SymbolKind.NamedType ? construct(symbol, typeArguments) : symbol;
}

/** A type with a parameter list means its constructors. */
function withConstructors(symbols: readonly CodeSymbol[], cref: NameMemberCrefSyntax): readonly CodeSymbol[] {
  return cref.parameters
    ? symbols.flatMap<CodeSymbol>((symbol) => (symbol.kind === SymbolKind.NamedType ? symbol.constructors : [symbol]))
    : symbols;
}

/** `Extensions.extension(string).Shout()` */
function bindExtensionMember(
  cref: ExtensionMemberCrefSyntax,
  container: NamespaceOrType | undefined,
  scope: Scope,
  sink: Sink,
): readonly CodeSymbol[] {
  if (container?.kind !== SymbolKind.NamedType) return NONE;
  const staticClass = container.typeKind === TypeKind.Extension ? container.containingType! : container;
  const typeArguments = cref.typeArgumentList ? bindTypeArguments(cref.typeArgumentList, scope, sink) : NONE;
  const blocks = staticClass.typesNamed("").filter((block) => block.arity === typeArguments.length);
  const fits = (block: NamedTypeSymbol): boolean =>
    block.extensionParameter !== undefined && parametersMatch([block.extensionParameter], cref.parameters.parameters, scope, sink);
  return blocks
    .map((block) => construct(block, typeArguments))
    .filter(fits)
    .flatMap((block) => bindMember(cref.member, block, scope, sink));
}

/** Of the members that match, those of the most derived type. */
function pickByParameters(
  candidates: readonly CodeSymbol[],
  written: readonly CrefParameterSyntax[] | undefined,
  scope: Scope,
  sink: Sink,
): readonly CodeSymbol[] {
  const matching = written
    ? candidates.filter((symbol) => takesParameters(symbol) && parametersMatch(symbol.parameters, written, scope, sink))
    : candidates;
  return matching.filter((symbol) => symbol.containingType === matching[0].containingType);
}

function takesParameters(symbol: CodeSymbol): symbol is Extract<MemberSymbol, { parameters: unknown }> {
  return (
    (symbol.kind === SymbolKind.Method && symbol.methodKind !== MethodKind.StaticConstructor) ||
    (symbol.kind === SymbolKind.Property && symbol.has(Flags.Indexer))
  );
}

function parametersMatch(
  parameters: readonly { readonly type: TypeSymbol; readonly refKind: RefKind }[],
  written: readonly CrefParameterSyntax[],
  scope: Scope,
  sink: Sink,
): boolean {
  const matches = (syntax: CrefParameterSyntax, index: number): boolean =>
    sameType(bindType(syntax.type, scope, sink), parameters[index].type) &&
    refKindOfKeyword(syntax.refKindKeyword) ===
      (syntax.readOnlyKeyword && parameters[index].refKind === RefKind.RefReadOnly ? RefKind.Ref : parameters[index].refKind);
  return parameters.length === written.length && written.every(matches);
}

/** The whole cref that a node is a part of. */
export function enclosingCref(node: SyntaxNode): CrefSyntax | undefined {
  let current: SyntaxNode | undefined = node;
  while (current && current.kind !== SyntaxKind.XmlCrefAttribute) current = current.parent;
  return current?.cref;
}
