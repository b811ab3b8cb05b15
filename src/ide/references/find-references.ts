/** Finds the uses of a symbol, and of those that belong with it: overrides, implementations, partial parts. */

import { bindNamespaceOrType } from "../../binding/lookup/types";
import { DISCARD, type Site } from "../../diagnostics/diagnostic";
import type { ConstantArgument } from "../../semantics/member-uses";
import { type Access, isInTypeContext, standaloneOf, withWrappers } from "../../syntax/name-syntax";
import { isDeclaringName, roleOf } from "../../semantics/occurrences";
import type { SemanticModel } from "../../semantics/semantic-model";
import type { Solution } from "../../semantics/solution";
import { sameDeclaration } from "../../semantics/symbol-ids";
import type { NamespaceSymbol } from "../../symbols/assembly";
import { displayMinimal } from "../../symbols/display/display";
import { Flags, MethodKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { AliasSymbol } from "../../symbols/locals";
import type { MemberSymbol, MethodSymbol } from "../../symbols/members";
import { INDEXER_NAME, type NamedTypeSymbol } from "../../symbols/named-type";
import { isMember } from "../../symbols/signatures";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { isBaseNamespaceDeclaration, isMemberDeclaration, isSimpleName } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { findAncestor, isToken, previousToken, walk } from "../../syntax/navigation";
import type { SyntaxNode, SyntaxNodeOrToken, SyntaxToken } from "../../syntax/nodes";
import { isKeyword } from "../../syntax/token-text";
import { treeOf } from "../../syntax/tree";
import {
  type Clues,
  cluesFor,
  cluesForNamedArgument,
  cluesForNames,
  NAMELESS_CONSTRUCTIONS,
  namesIn,
  type Spelling,
  tokensInComments,
  unitsToSearch,
} from "./clues";
import { baseMembersOf, familyOf, isConstructor, partialTwinsOf, positionalParameterOf, positionalPropertyOf } from "./family";

export interface Reference {
  /** The identifier, or else the keyword, operator or syntax that stands for the use. */
  readonly site: SyntaxNodeOrToken;
  readonly model: SemanticModel;
  /** The definition that is used here: the one searched for, or one of its family. */
  readonly symbol: CodeSymbol;
  readonly role: Access;
  /** Whether the use names nothing, as `foreach` uses `GetEnumerator`. */
  readonly isImplicit: boolean;
  readonly constantArguments: readonly ConstantArgument[];
}

export interface References {
  /** The symbol first, then its family: those declared in source, those that it overrides or implements, and those that are used. */
  readonly definitions: readonly CodeSymbol[];
  /** By file, in the order of the text. */
  readonly references: readonly Reference[];
  /** Uses of the same name that could not be bound, and so may be references too. */
  readonly unbound: readonly Site[];
}

/** With `within`, only that file is searched. */
export function findReferences(solution: Solution, symbol: CodeSymbol, within?: SemanticModel): References {
  const { definition } = symbol;
  const models = within
    ? [within]
    : solution.projects.flatMap(({ compilation }) => compilation.trees.map((tree) => compilation.modelOf(tree)));
  const search = new Search(models);
  const definitions =
    isMember(definition) && !isLocalFunction(definition) ? search.forMember(definition, solution) : search.forName(definition);
  return { definitions, references: search.inOrder(), unbound: search.unbound };
}

class Search {
  readonly unbound: Site[] = [];
  private readonly found = new Map<Site, Reference>();

  constructor(private readonly models: readonly SemanticModel[]) {}

  /** Members are listed by the bodies that use them. Only crefs are looked for in the text. */
  forMember(member: MemberSymbol, solution: Solution): CodeSymbol[] {
    if (member.kind === SymbolKind.Method && member.associated) return this.forAccessor(member, member.associated, solution);
    const clues = cluesFor(member);
    const candidates = this.models.flatMap((model) => [...this.usesInBodies(model, clues), ...this.usesInComments(model, clues)]);
    const family = familyOf(
      member,
      solution,
      candidates.map(({ symbol }) => symbol),
    );
    for (const candidate of candidates) if (family.has(candidate.symbol)) this.add(candidate);
    const parameter = positionalParameterOf(member);
    if (parameter) this.addVariable(parameter);
    const used = new Set([...this.found.values()].map(({ symbol }) => symbol));
    const inherited = new Set<CodeSymbol>(baseMembersOf(member));
    return [...family].filter((each) => each === member || each.locations.length > 0 || used.has(each) || inherited.has(each));
  }

  /** The uses of its property or event that call it. */
  private forAccessor(accessor: MethodSymbol, owner: MemberSymbol, solution: Solution): CodeSymbol[] {
    this.forMember(owner, solution);
    for (const [site, reference] of this.found) if (!callsAccessor(reference, accessor.methodKind)) this.found.delete(site);
    return [accessor];
  }

  forName(symbol: CodeSymbol): CodeSymbol[] {
    if (symbol.kind === SymbolKind.NamedType || symbol.kind === SymbolKind.Namespace) this.addTypeOrNamespace(symbol);
    else if (symbol.kind === SymbolKind.Alias) this.addAlias(symbol);
    else if (symbol.kind === SymbolKind.DynamicType) this.addDynamic(symbol);
    else return this.addVariableFamily(symbol);
    return [symbol];
  }

  private addVariableFamily(variable: CodeSymbol): CodeSymbol[] {
    const family = [variable, ...partialTwinsOf(variable, this.models)];
    for (const each of family) this.addVariable(each);
    const property = positionalPropertyOf(variable);
    return property ? [...family, ...this.forMember(property, this.models[0].compilation.project.solution)] : family;
  }

  /** A local, parameter, type parameter, label or local function. Only named arguments lie outside what declares it. */
  private addVariable(variable: CodeSymbol): void {
    const clues = cluesForNames([variable.name]);
    for (const region of regionsOf(variable)) {
      const model = this.models.find(({ tree }) => tree === treeOf(region));
      if (!model) continue;
      const span = { start: previousToken(region)?.end ?? 0, end: region.end };
      for (const name of namesIn(model.tree, clues, span)) {
        const { symbol, candidates } = model.symbolInfo(name);
        const meant = symbol ?? candidates.at(0);
        if (meant && sameDeclaration(meant, variable) && !(isSimpleName(name) && isDeclaringName(name)))
          this.add(referenceAt(name, variable, model));
      }
    }
    if (variable.kind !== SymbolKind.Parameter || isLocalFunction(variable.container)) return;
    for (const model of this.models) {
      for (const use of this.usesInBodies(model, cluesForNamedArgument(variable.name))) if (use.symbol === variable) this.add(use);
    }
  }

  private addTypeOrNamespace(target: NamedTypeSymbol | NamespaceSymbol): void {
    const isTarget = (symbol: CodeSymbol | undefined): boolean =>
      symbol !== undefined && sameDeclaration(isConstructor(symbol) ? symbol.container! : symbol, target);
    const aliases = this.models.flatMap((model) => aliasesIn(model, target.name).filter((alias) => isTarget(alias.target)));
    const clues = cluesForNames([...spellingsOf(target), ...aliases.map(({ name }) => name)]);
    for (const model of this.models) {
      for (const name of namesIn(model.tree, clues)) {
        const isAlias = name.parent?.kind === SyntaxKind.NameEquals;
        if (!isAlias && isTarget(quickSymbolOf(name, model))) this.add(referenceAt(name, target, model));
      }
      if (target.kind !== SymbolKind.NamedType) continue;
      for (const use of this.usesInBodies(model, NAMELESS_CONSTRUCTIONS)) {
        if (isKeyword(use.site.kind) && isTarget(use.symbol)) this.add({ ...use, symbol: target });
      }
    }
  }

  private addDynamic(dynamic: CodeSymbol): void {
    const clues = cluesForNames(["dynamic"]);
    for (const model of this.models) {
      for (const name of namesIn(model.tree, clues))
        if (quickSymbolOf(name, model)?.kind === SymbolKind.DynamicType) this.add(referenceAt(name, dynamic, model));
    }
  }

  private addAlias(alias: AliasSymbol): void {
    const clues = cluesForNames([alias.name, alias.name.replace(/(?<=.)Attribute$/, "")]);
    for (const model of this.models) {
      for (const name of namesIn(model.tree, clues))
        if (model.aliasOf(name)?.identifier === alias.identifier) this.add(referenceAt(name, alias, model));
    }
  }

  private usesInBodies(model: SemanticModel, clues: Clues): Reference[] {
    const references: Reference[] = [];
    for (const unit of unitsToSearch(model, clues)) {
      for (const { site, symbol, isImplicit, constantArguments } of model.compilation.usesIn(unit)) {
        if (!symbol) {
          if (clues.names.includes((site as SyntaxToken).text)) this.unbound.push(site);
        } else if (symbol.name === clues.symbolName || clues.names.includes(symbol.name)) {
          const isWhole = !isToken(site) && site.kind !== SyntaxKind.BracketedArgumentList;
          const role =
            isImplicit && symbol.name !== INDEXER_NAME && symbol.kind === SymbolKind.Property
              ? "read"
              : roleOf(isWhole ? site : site.parent!, symbol);
          references.push({ site, model, symbol, role, isImplicit, constantArguments });
        }
      }
    }
    return references;
  }

  private usesInComments(model: SemanticModel, clues: Clues): Reference[] {
    return tokensInComments(model.tree, clues).flatMap((token) => {
      const { symbol, candidates } = model.symbolInfo(token.parent!);
      return (symbol ? [symbol] : candidates.slice(0, 1)).map(({ definition }) => referenceTo(token, definition, model, "use"));
    });
  }

  private add(reference: Reference): void {
    if (!this.found.has(reference.site)) this.found.set(reference.site, reference);
  }

  inOrder(): Reference[] {
    const order = new Map(this.models.map((model, index) => [model, index]));
    return [...this.found.values()].sort(
      (left, right) => order.get(left.model)! - order.get(right.model)! || left.site.start - right.site.start,
    );
  }
}

function callsAccessor({ role, site }: Reference, kind: MethodKind): boolean {
  if (kind === MethodKind.PropertyGet) return role === "read" || role === "readwrite";
  if (kind === MethodKind.PropertySet) return role === "write" || role === "readwrite";
  const operation = withWrappers(standaloneOf(site.parent!)).parent?.kind;
  return (
    role === "readwrite" &&
    operation === (kind === MethodKind.EventAdd ? SyntaxKind.AddAssignmentExpression : SyntaxKind.SubtractAssignmentExpression)
  );
}

function referenceTo(site: SyntaxToken, symbol: CodeSymbol, model: SemanticModel, role: Access): Reference {
  return { site, model, symbol, role, isImplicit: false, constantArguments: NONE };
}

function referenceAt(name: Spelling, symbol: CodeSymbol, model: SemanticModel): Reference {
  return referenceTo(name.kind === SyntaxKind.PredefinedType ? name.keyword : name.identifier, symbol, model, roleOf(name, symbol));
}

/** A name in an expression is first looked for among the uses that its body has listed, which saves binding that body again. */
function quickSymbolOf(name: Spelling, model: SemanticModel): CodeSymbol | undefined {
  if (name.kind === SyntaxKind.PredefinedType) return bindNamespaceOrType(name, model.typeScopeOf(name), DISCARD);
  const whole = standaloneOf(name);
  const unit = isInTypeContext(whole) ? undefined : model.codeUnitAt(name);
  const listed =
    unit && model.compilation.knowsUsesIn(unit) ? model.compilation.usesIn(unit).find(({ site }) => site === name.identifier) : undefined;
  return listed?.symbol ?? model.symbolOf(name);
}

/** `Int32` and `int`; `ObsoleteAttribute` and `Obsolete`. */
function spellingsOf(symbol: NamedTypeSymbol | NamespaceSymbol): string[] {
  const shown =
    symbol.kind === SymbolKind.NamedType && symbol.special !== SpecialType.None && symbol.arity === 0
      ? displayMinimal(symbol)
      : symbol.name;
  return [...new Set([symbol.name, shown, symbol.name.replace(/(?<=.)Attribute$/, "")])];
}

/** The aliases of a file whose targets end in this name. */
function aliasesIn(model: SemanticModel, name: string): AliasSymbol[] {
  if (!model.tree.names.has(name)) return [];
  const aliases: AliasSymbol[] = [];
  walk(model.tree.root, (node) => {
    const alias = node.kind === SyntaxKind.UsingDirective && node.alias ? model.declaredSymbol(node) : undefined;
    if (alias?.kind === SymbolKind.Alias) aliases.push(alias);
    return node.kind === SyntaxKind.CompilationUnit || isBaseNamespaceDeclaration(node);
  });
  return aliases;
}

/** The declarations outside which a variable has no simple name. */
function regionsOf(variable: CodeSymbol): readonly SyntaxNode[] {
  const { container } = variable;
  if (container?.kind === SymbolKind.NamedType) return container.declarations;
  if (variable.kind === SymbolKind.Parameter && container?.has(Flags.PrimaryConstructor)) return container.containingType!.declarations;
  const declaration = variable.declarations.at(0) ?? container?.declarations.at(0);
  if (!declaration) return NONE;
  const member = isMemberDeclaration(declaration) ? declaration : findAncestor(declaration, isMemberDeclaration);
  return [member && member.kind !== SyntaxKind.GlobalStatement ? member : treeOf(declaration).root];
}

function isLocalFunction(symbol: CodeSymbol): boolean {
  return (
    symbol.kind === SymbolKind.Method &&
    (symbol.methodKind === MethodKind.LocalFunction || symbol.methodKind === MethodKind.AnonymousFunction)
  );
}
