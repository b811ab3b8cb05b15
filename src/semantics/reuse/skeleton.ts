/** What a file declares, as plain text without bodies or trivia. Two skeletons tell which names an edit has changed. */

import { isGeneratedFile } from "../../binding/nullable-context";
import { takesThis } from "../../binding/symbols/members/method";
import { identifiersOf } from "../../binding/symbols/outline";
import { NONE } from "../../symbols/symbol";
import { declarationTraits } from "../../syntax/incremental/body-traits";
import type { Directive } from "../../syntax/directives";
import { hasModifier, isBaseFieldDeclaration, isBaseNamespaceDeclaration, isMemberDeclaration, isSimpleName } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { forEachChildOrToken, isToken, walk } from "../../syntax/navigation";
import type { MemberDeclarationSyntax, SyntaxNode, SyntaxNodeOrToken, UsingDirectiveSyntax } from "../../syntax/nodes";
import type { SyntaxTree } from "../../syntax/tree";
import type { TextSpan } from "../../text/source-text";
import { usingListsOf } from "../diagnostics/unneeded-usings";
import { isUsedImplicitly } from "./implicit-names";
import { sectionsOf } from "./sections";

export enum Reach {
  /** Only the type that holds it: an initializer, which bears on what the constructors must set. */
  Container,
  /** Code that spells one of its names. */
  Member,
  /** Files that spell its name, and code that gets at it through a signature. Namespaces and global aliases count as types. */
  Type,
  /** Code that need not spell anything of it: an operator, a constructor, `GetEnumerator`, a global `using`. */
  Everything,
}

export interface Declared {
  /** Who can tell when it changes. */
  readonly reach: Reach;
  readonly names: readonly string[];
  /** The names of the namespaces and types around it, outermost first. */
  readonly containers: readonly string[];
  /** Its tokens. A type has those of the `using` directives in its scope too, since they decide what its signatures mean. */
  readonly signature: string;
  /** The tokens of the constant expressions in the signature. */
  readonly values: string;
  readonly isExtension: boolean;
  readonly isNamespace: boolean;
}

export interface SectionPlace extends TextSpan {
  /** All that its meaning takes from the text around it. */
  readonly context: string;
}

export interface Skeleton {
  readonly declared: readonly Declared[];
  /** In the order of `sectionsOf`. */
  readonly sections: readonly SectionPlace[];
}

export function skeletonOf(tree: SyntaxTree): Skeleton {
  const builder = new SkeletonBuilder(tree);
  builder.addFile();
  const sections = sectionsOf(tree).map((node) => ({ start: node.start, end: node.end, context: builder.contexts.get(node) ?? "" }));
  return { declared: builder.declared, sections };
}

/** Where a declaration stands. */
interface Surroundings {
  readonly containers: readonly string[];
  /** The `using` directives in scope, and the signatures of the types around. */
  readonly text: string;
}

/** The tokens of one declaration, by what they bear on. */
interface Spelling {
  signature: string;
  values: string;
  initializers: string;
  /** What its bodies add to its declaration. */
  traits: string;
  hasBody: boolean;
}

const FILE_WIDE_DIRECTIVES = [
  SyntaxKind.DefineDirectiveTrivia,
  SyntaxKind.UndefDirectiveTrivia,
  SyntaxKind.LoadDirectiveTrivia,
  SyntaxKind.ReferenceDirectiveTrivia,
];

class SkeletonBuilder {
  readonly declared: Declared[] = [];
  readonly contexts = new Map<SyntaxNode, string>();
  private readonly nullableDirectives: readonly Directive[];
  /** A report numbers the directives of the whole file. */
  private readonly allUsings: string;

  constructor(private readonly tree: SyntaxTree) {
    this.nullableDirectives = tree.directives.filter(({ kind, isActive }) => kind === SyntaxKind.NullableDirectiveTrivia && isActive);
    this.allUsings = this.textOf(usingListsOf(tree).flat());
  }

  addFile(): void {
    const { root, directives, isScript } = this.tree;
    for (const list of root.attributeLists) this.add(Reach.Everything, NONE, NONE, this.spell(list));
    for (const using of root.usings) if (using.globalKeyword) this.addGlobalUsing(using);
    const statements = root.members.filter(({ kind }) => kind === SyntaxKind.GlobalStatement);
    if (statements.length > 0 && !isScript) {
      this.add(Reach.Everything, NONE, NONE, { signature: "statements", values: "" });
      for (const name of statements.flatMap(variablesDeclaredBy)) this.add(Reach.Member, [name], NONE, { signature: name, values: "" });
    }
    const fileWide = this.textOf(directives.filter(({ kind, isActive }) => isActive && FILE_WIDE_DIRECTIVES.includes(kind)));
    const text = `${isGeneratedFile(this.tree) ? "generated " : ""}${fileWide}${this.importsOf(root)}`;
    // Only scripts see what a script declares.
    for (const member of root.members)
      if (!isScript || isBaseNamespaceDeclaration(member)) this.addMember(member, { containers: NONE, text });
  }

  private addGlobalUsing(using: UsingDirectiveSyntax): void {
    const { alias } = using;
    this.add(alias ? Reach.Type : Reach.Everything, alias ? [alias.name.identifier.text] : NONE, NONE, this.spell(using));
  }

  private importsOf({ externs, usings }: { externs: readonly SyntaxNode[]; usings: readonly SyntaxNode[] }): string {
    return [...externs, ...usings].map((directive) => this.spell(directive).signature).join("");
  }

  private addMember(member: MemberDeclarationSyntax, outer: Surroundings): void {
    if (member.kind === SyntaxKind.GlobalStatement) return;
    if (isBaseNamespaceDeclaration(member)) {
      const containers = [...outer.containers, ...identifiersOf(member.name).map(({ text }) => text)];
      for (let depth = outer.containers.length; depth < containers.length; depth++)
        this.add(Reach.Type, [containers[depth]], containers.slice(0, depth), { signature: containers[depth], values: "" }, "namespace");
      const text = `${outer.text}namespace ${this.spell(member.name).signature}${this.importsOf(member)}`;
      for (const inner of member.members) this.addMember(inner, { containers, text });
      return;
    }
    this.contexts.set(member, this.allUsings + outer.text + this.nullableStateAt(member.start));
    if ("members" in member || member.kind === SyntaxKind.DelegateDeclaration) this.addType(member, outer);
    else this.addTypeMember(member, outer);
  }

  private addType(type: MemberDeclarationSyntax, outer: Surroundings): void {
    const { signature, values } = this.spell(type);
    const text = outer.text + signature;
    const names = namesOf(type);
    // An extension block has no name, and only its members can be reached.
    if (names.length > 0) this.add(Reach.Type, names, outer.containers, { signature: text, values });
    if (!("members" in type) || type.kind === SyntaxKind.EnumDeclaration) return;
    const inner = { containers: [...outer.containers, ...names], text };
    for (const member of type.members) this.addMember(member, inner);
  }

  private addTypeMember(member: MemberDeclarationSyntax, { containers, text }: Surroundings): void {
    const spelling = this.spell(member);
    const names = namesOf(member);
    const reach = isSeenOnlyByName(member, names, spelling) ? Reach.Member : Reach.Everything;
    const isExtension = takesThis(member) || member.parent!.kind === SyntaxKind.ExtensionBlockDeclaration;
    // A member outside any type is an error, but is bound all the same.
    const isStray = member.parent!.kind === SyntaxKind.CompilationUnit || isBaseNamespaceDeclaration(member.parent!);
    const signature = (isExtension || isStray ? text : "") + spelling.signature + spelling.traits;
    this.add(
      isStray ? Reach.Everything : reach,
      names,
      containers,
      { signature, values: spelling.values },
      isExtension ? "extension" : undefined,
    );
    if (spelling.initializers)
      this.add(Reach.Container, NONE, containers, { signature: `${names.join()} ${spelling.initializers}`, values: "" });
  }

  private add(
    reach: Reach,
    names: readonly string[],
    containers: readonly string[],
    { signature, values }: Pick<Spelling, "signature" | "values">,
    kind?: "extension" | "namespace",
  ): void {
    this.declared.push({
      reach,
      names,
      containers,
      signature,
      values,
      isExtension: kind === "extension",
      isNamespace: kind === "namespace",
    });
  }

  private spell(declaration: SyntaxNode): Spelling {
    const spelling: Spelling = {
      signature: this.nullableStateAt(declaration.start),
      values: "",
      initializers: "",
      traits: "",
      hasBody: false,
    };
    const isConstant = "modifiers" in declaration && hasModifier(declaration.modifiers, SyntaxKind.ConstKeyword);
    const hasInitializers = !isConstant && (isBaseFieldDeclaration(declaration) || declaration.kind === SyntaxKind.PropertyDeclaration);
    const visit = (element: SyntaxNodeOrToken): void => {
      if (isToken(element)) {
        const isBrace = element.kind === SyntaxKind.OpenBraceToken || element.kind === SyntaxKind.CloseBraceToken;
        if (!isBrace) spelling.signature += `${element.text} `;
        return;
      }
      switch (element.kind) {
        case SyntaxKind.Block:
        case SyntaxKind.ArrowExpressionClause: {
          const traits = declarationTraits(element, this.tree.text);
          spelling.hasBody = true;
          spelling.traits += `{${traits}}`;
          // Whether `field` may be null is inferred from the getter.
          if (traits.startsWith("field")) spelling.initializers += this.textOf([element]);
          return;
        }
        case SyntaxKind.BaseConstructorInitializer:
        case SyntaxKind.ThisConstructorInitializer:
          spelling.initializers += this.textOf([element]);
          return;
        case SyntaxKind.EqualsValueClause:
        case SyntaxKind.AttributeArgumentList:
        case SyntaxKind.BracketedArgumentList:
        case SyntaxKind.ArgumentList: {
          if (hasInitializers && element.kind === SyntaxKind.EqualsValueClause) spelling.initializers += this.textOf([element]);
          else {
            const value = this.spellValue(element);
            spelling.signature += value;
            spelling.values += value;
          }
          return;
        }
        default:
          if (!isMemberDeclaration(element) || element.kind === SyntaxKind.EnumMemberDeclaration) forEachChildOrToken(element, visit);
      }
    };
    forEachChildOrToken(declaration, visit);
    const inside = this.nullableDirectives.filter(({ start }) => start > declaration.start && start < declaration.end);
    // Which tokens such a directive precedes matters, so it is safest to take any edit for a change.
    if (inside.length > 0) spelling.signature += this.textOf([{ start: declaration.start, end: headerEndOf(declaration) }]);
    return spelling;
  }

  /** With its identifiers as the compiler reads them, since they may have escapes. */
  private spellValue(value: SyntaxNode): string {
    let names = "";
    walk(value, (node) => {
      if (isSimpleName(node)) names += `${node.identifier.text} `;
    });
    return this.textOf([value]) + names;
  }

  private nullableStateAt(position: number): string {
    return this.nullableDirectives.length === 0 ? "" : this.textOf(this.nullableDirectives.filter(({ start }) => start < position));
  }

  private textOf(spans: readonly TextSpan[]): string {
    return spans.map(({ start, end }) => `${this.tree.text.slice(start, end)}\n`).join("");
  }
}

function headerEndOf(declaration: SyntaxNode): number {
  const body = "openBraceToken" in declaration ? declaration.openBraceToken : "body" in declaration ? declaration.body : undefined;
  return body?.start ?? declaration.end;
}

function namesOf(member: MemberDeclarationSyntax): readonly string[] {
  if (isBaseFieldDeclaration(member)) return member.declaration.variables.map(({ identifier }) => identifier.text);
  return "identifier" in member ? [member.identifier.text] : NONE;
}

function isSeenOnlyByName(member: MemberDeclarationSyntax, names: readonly string[], { hasBody, traits }: Spelling): boolean {
  if (member.kind === SyntaxKind.IncompleteMember) return true;
  if (names.length === 0 || names.some(isUsedImplicitly) || member.kind === SyntaxKind.ConstructorDeclaration) return false;
  const has = (modifier: SyntaxKind): boolean => hasModifier(member.modifiers, modifier);
  if (has(SyntaxKind.RequiredKeyword)) return false;
  const type = member.parent!;
  if (type.kind !== SyntaxKind.StructDeclaration && type.kind !== SyntaxKind.RecordStructDeclaration) return true;
  // What a struct stores decides whether it is unmanaged, and when a variable of it is assigned.
  const isAutomatic = member.kind === SyntaxKind.PropertyDeclaration && (!hasBody || traits.includes("field") || hasBareAccessor(member));
  const isStored = (isBaseFieldDeclaration(member) || isAutomatic) && !has(SyntaxKind.StaticKeyword) && !has(SyntaxKind.ConstKeyword);
  return !isStored && type.parameterList === undefined;
}

function hasBareAccessor({ accessorList }: MemberDeclarationSyntax & { kind: SyntaxKind.PropertyDeclaration }): boolean {
  return accessorList?.accessors.some(({ body, expressionBody }) => !body && !expressionBody) ?? false;
}

/** Other code cannot use the variables of top-level statements, but they hide what it would mean by those names. */
export function variablesDeclaredBy(statement: SyntaxNode): string[] {
  const names: string[] = [];
  walk(statement, (node) => {
    switch (node.kind) {
      case SyntaxKind.VariableDeclarator:
      case SyntaxKind.SingleVariableDesignation:
      case SyntaxKind.LocalFunctionStatement:
        names.push(node.identifier.text);
    }
    return node.kind !== SyntaxKind.Block;
  });
  return names;
}
