/** Declares what the code uses and nothing declares: a method, property, field, local, constructor or class, shaped by that use. */

import { withoutAttributeSuffix } from "../../../binding/declarations/attributes";
import { hasInstance } from "../../../binding/expressions/receivers";
import type { Scope } from "../../../binding/scope";
import { declaringToken, standaloneOf } from "../../../semantics/name-syntax";
import type { Document } from "../../../semantics/solution";
import { speculativeModel } from "../../../semantics/speculation";
import { isNestedIn } from "../../../symbols/accessibility";
import type { NamespaceSymbol } from "../../../symbols/assembly";
import { writeConstraints } from "../../../symbols/display";
import { escapeName } from "../../../symbols/display-types";
import { SpecialType, SymbolKind } from "../../../symbols/kinds";
import type { NamedTypeSymbol } from "../../../symbols/named-type";
import { NONE } from "../../../symbols/symbol";
import { isType, type TypeSymbol } from "../../../symbols/types";
import {
  isAnonymousFunction,
  isAssignmentExpression,
  isBaseTypeDeclaration,
  isBinaryExpression,
  isPostfixUnaryExpression,
  isTypeSyntax,
} from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { ancestorOfKind, isWithin, previousToken } from "../../../syntax/navigation";
import {
  type ArgumentListSyntax,
  type BaseTypeDeclarationSyntax,
  type EnumDeclarationSyntax,
  type InvocationExpressionSyntax,
  separatorsOf,
  type SimpleNameSyntax,
  type SyntaxNode,
  type TypeDeclarationSyntax,
} from "../../../syntax/nodes";
import { textOf, treeOf } from "../../../syntax/tree";
import { expectedTypesAfter } from "../../completion/expected-types";
import { type TypeWriter, writeTypeParameters } from "../../declaration-text";
import { CodeWriter, type Lines, surrounded } from "../../editing/code-writer";
import { endOfTrailingComments } from "../../editing/comments";
import { inserting } from "../../editing/edit-set";
import { isReceiver } from "../../editing/expressions";
import {
  isSpeakable,
  methodTypeParametersIn,
  nameFor,
  notImplementedIn,
  scopeWithin,
  typeWriterAt,
  unusedName,
} from "../../editing/naming";
import { appending, following, returnedTypeAt } from "../../editing/placement";
import { typeNameIn } from "../../type-names";
import type { ActionContext, Fixer, Offer, Plan } from "../action";
import { arityOfName, containerOfName, MEMBER_NOT_FOUND, nameIn, qualifierOf } from "../names";

export const generateMember: Fixer = {
  name: "generate-member",
  codes: ["CS0103", ...MEMBER_NOT_FOUND, "CS1501"],
  guesses: true,
  offer(context) {
    const name = nameIn(context);
    if (!name) return [];
    const use = standaloneOf(name);
    const container = containerOfName(name, context.model);
    const target = targetOf(container ?? (use === name ? context.scope.type : undefined), context);
    const call = use.parent!.kind === SyntaxKind.InvocationExpression && isReceiver(use) ? use.parent : undefined;
    const locals = call || container ? NONE : localOffers(name, context);
    if (!target) return locals;
    if (target.declaration.kind === SyntaxKind.EnumDeclaration) return call ? [] : [enumMemberOffer(name, target.declaration, target)];
    const qualifier = qualifierOf(name);
    const meant = qualifier && context.model.symbolOf(qualifier);
    const isStatic = container ? meant !== undefined && isType(meant) : !hasInstance(context.scope);
    const generator = new Generator(target, target.declaration, isStatic, context);
    return call ? [generator.method(name, call)] : [...locals, ...generator.variables(name)];
  },
};

export const generateConstructor: Fixer = {
  name: "generate-constructor",
  codes: ["CS1729", "CS7036"],
  guesses: true,
  offer(context) {
    const creation = context.nodes.find((node) => !isTypeSyntax(node));
    if (creation?.kind !== SyntaxKind.ObjectCreationExpression && creation?.kind !== SyntaxKind.ImplicitObjectCreationExpression) return [];
    const { type, convertedType } = context.model.typeInfo(creation);
    const target = targetOf(type ?? convertedType, context);
    if (!target || target.declaration.kind === SyntaxKind.EnumDeclaration) return [];
    return [new Generator(target, target.declaration, false, context).constructorFor(creation.argumentList)];
  },
};

export const generateType: Fixer = {
  name: "generate-type",
  codes: ["CS0246"],
  resolvesName: true,
  guesses: true,
  offer(context) {
    const { writer, model } = context;
    const name = nameIn(context);
    const sibling = context.nodes.findLast(isBaseTypeDeclaration) ?? context.tree.root.members.at(-1);
    if (!name || !sibling || standaloneOf(name) !== name || ancestorOfKind(name, SyntaxKind.UsingDirective)) return [];
    const isAttribute = name.parent!.kind === SyntaxKind.Attribute;
    const text = isAttribute ? `${withoutAttributeSuffix(name.identifier.text)}Attribute` : textOf(name.identifier);
    const keyword = /^I\p{Lu}\p{Ll}/u.test(text) ? "interface" : "class";
    const arity = arityOfName(name);
    const parameters =
      arity === 0 ? "" : `<${Array.from({ length: arity }, (_, index) => (arity === 1 ? "T" : `T${index + 1}`)).join(", ")}>`;
    const base = isAttribute ? ` : ${typeNameIn(context.scope.core.get(SpecialType.Attribute), model.scopeOf(sibling))}` : "";
    const planWith = (access: string): Plan => ({
      edits: [following(sibling, writer.block(`${access} ${keyword} ${text}${parameters}${base}`, NONE), writer, text)],
    });
    return [{ title: `Generate the ${keyword} '${text}'`, plan: () => ["internal", "public"].map(planWith) }];
  },
};

/** The part of a type that gets the member. */
interface Target {
  readonly type: NamedTypeSymbol;
  readonly declaration: BaseTypeDeclarationSyntax;
  readonly document: Document;
}

function targetOf(
  container: NamespaceSymbol | TypeSymbol | undefined,
  { node, document: { solution } }: ActionContext,
): Target | undefined {
  if (container?.kind !== SymbolKind.NamedType) return undefined;
  const parts = container.definition.declarations.filter(isBaseTypeDeclaration);
  const declaration = parts.find((part) => isWithin(node, part)) ?? parts.at(0);
  const document = declaration && solution.documentOf(treeOf(declaration));
  return document && { type: container, declaration, document };
}

/** `total = 1;` */
function localOffers(name: SimpleNameSyntax, { model }: ActionContext): Offer[] {
  const { parent } = name;
  if (parent?.kind !== SyntaxKind.SimpleAssignmentExpression || parent.left !== name) return [];
  if (parent.parent!.kind !== SyntaxKind.ExpressionStatement || !model.typeInfo(parent.right).type) return [];
  return [
    { variant: "local", title: `Declare the local '${name.identifier.text}'`, plan: () => ({ edits: [inserting(name.start, "var ")] }) },
  ];
}

function enumMemberOffer(name: SimpleNameSyntax, declaration: EnumDeclarationSyntax, { document, type }: Target): Offer {
  const writer = new CodeWriter(document);
  const text = textOf(name.identifier);
  const last = declaration.members.at(-1);
  const comma = separatorsOf(declaration.members).at(Math.max(declaration.members.length - 1, 0));
  const plan = (): Plan | string => {
    if (!declaration.openBraceToken) return "The enum has no body.";
    const end = (comma ?? last ?? declaration.openBraceToken).end;
    const isOnOwnLine = last !== undefined && writer.startsLine(last.start);
    const gap = isOnOwnLine ? writer.lineBreak + writer.indentationAt(last.start) : " ";
    const at = isOnOwnLine ? endOfTrailingComments(comma ?? last) : end;
    const edits = [...(last && !comma ? [inserting(end, ",")] : NONE), inserting(at, gap + text + (comma ? "," : ""), text)];
    return { edits: edits.map((edit) => ({ ...edit, path: document.path })) };
  };
  return { variant: "enum-member", title: `Generate the member '${type.name}.${name.identifier.text}'`, plan };
}

class Generator {
  private readonly writer: CodeWriter;
  private readonly scope: Scope;
  private readonly writeType: TypeWriter;
  /** For a type that the use does not tell. `dynamic` is the last resort, where the code goes on to use the value. */
  private unknownType: "object" | "dynamic" = "object";

  constructor(
    private readonly target: Target,
    private readonly declaration: TypeDeclarationSyntax,
    private readonly isStatic: boolean,
    private readonly context: ActionContext,
  ) {
    const { model } = target.document;
    this.writer = new CodeWriter(target.document);
    this.scope = scopeWithin(declaration, model);
    this.writeType = typeWriterAt(declaration, model, this.scope);
  }

  method(name: SimpleNameSyntax, call: InvocationExpressionSyntax): Offer {
    return this.offer("method", name.identifier.text, () => {
      const [type, parameters] = [this.typeWantedAt(call), this.parametersFor(call.argumentList)];
      const inherited = methodTypeParametersIn(`${type} ${parameters}`, this.context.scope);
      const own = Array.from({ length: arityOfName(name) }, (_, index) => `T${index + 1}`);
      const generic = own.length > 0 ? `<${own.join(", ")}>` : writeTypeParameters(inherited);
      const head = `${type} ${textOf(name.identifier)}${generic}(${parameters})${own.length > 0 ? "" : writeConstraints(inherited, this.writeType)}`;
      return this.target.type.isInterface && !this.isStatic ? [`${head};`] : this.writer.block(head, [`${notImplementedIn(this.scope)};`]);
    });
  }

  constructorFor(list: ArgumentListSyntax | undefined): Offer {
    const { name } = this.target.type;
    return this.offer("constructor", name, () =>
      this.writer.block(`${escapeName(name)}(${this.parametersFor(list)})`, [`${notImplementedIn(this.scope)};`]),
    );
  }

  /** The likelier of the two comes first. */
  variables(name: SimpleNameSyntax): Offer[] {
    const { text } = name.identifier;
    const head = (): string => `${this.typeWantedAt(standaloneOf(name))} ${textOf(name.identifier)}`;
    const property = this.offer("property", text, () => [`${head()} { get; set; }`]);
    if (this.target.type.isInterface) return [property];
    const field = this.offer("field", text, () => [`${head()};`]);
    return /^\p{Lu}/u.test(text) ? [property, field] : [field, property];
  }

  private offer(kind: string, name: string, write: () => Lines): Offer {
    const { type, document } = this.target;
    const { scope } = this.context;
    const isInside = isNestedIn(scope.type, type.definition) && kind !== "constructor";
    const accesses = type.isInterface ? [""] : isInside ? ["private "] : ["public ", "internal "];
    const plansWith = (unknownType: Generator["unknownType"]): Plan[] => {
      this.unknownType = unknownType;
      const lines = write();
      return accesses.map((access) => {
        const member = surrounded(access + (this.isStatic ? "static " : ""), lines, "");
        return { edits: [{ ...appending(this.declaration, [member], this.writer, name), path: document.path }] };
      });
    };
    const plan = (): Plan[] => [...plansWith("object"), ...plansWith("dynamic")];
    return { variant: kind, title: `Generate the ${kind} '${kind === "constructor" ? "" : `${type.name}.`}${name}'`, plan };
  }

  private parametersFor(list: ArgumentListSyntax | undefined): string {
    const names = new Set<string>();
    const parameters = (list?.arguments ?? NONE).map(({ expression, nameColon, refKindKeyword }) => {
      const declared = expression.kind === SyntaxKind.DeclarationExpression ? declaringToken(expression.designation)?.text : undefined;
      const name = nameColon ? textOf(nameColon.name) : unusedName(declared ?? nameFor(expression), (each) => names.has(each));
      names.add(name);
      return `${refKindKeyword ? `${textOf(refKindKeyword)} ` : ""}${this.typeName(this.typeOf(expression))} ${name}`;
    });
    return parameters.join(", ");
  }

  private typeOf(expression: SyntaxNode): TypeSymbol | undefined {
    const { model } = this.context;
    const own = model.typeInfo(expression).type;
    if (own || !isAnonymousFunction(expression)) return own;
    const trial = speculativeModel(model, expression.start, textOf(expression), "expression");
    return trial.typeInfo(trial.tree.root).convertedType;
  }

  private typeWantedAt(use: SyntaxNode): string {
    const { model, scope } = this.context;
    let whole = use;
    while (whole.parent!.kind === SyntaxKind.ConditionalAccessExpression && whole.parent.whenNotNull === whole) whole = whole.parent;
    const parent = whole.parent!;
    if (parent.kind === SyntaxKind.ExpressionStatement) return "void";
    if (parent.kind === SyntaxKind.AwaitExpression) {
      const [task, result] = [this.writeType(scope.core.get(SpecialType.Task)), this.typeWantedAt(parent)];
      return result === "void" ? task : `${task}<${result}>`;
    }
    const isBody = parent.kind === SyntaxKind.ArrowExpressionClause || isAnonymousFunction(parent);
    if (isBody && returnedTypeAt(whole, model)?.isVoid) return "void";
    const isLeftOperand = (isAssignmentExpression(parent) || isBinaryExpression(parent)) && parent.left === whole;
    if (isLeftOperand) return this.typeName(this.typeOf(parent.right));
    if (isPostfixUnaryExpression(parent) || parent.kind === SyntaxKind.PreIncrementExpression) return "int";
    if (parent.kind === SyntaxKind.ConditionalExpression && parent.condition === whole) return "bool";
    return this.typeName(isReceiver(whole) ? undefined : expectedTypesAfter(previousToken(whole), model).at(0));
  }

  private typeName(type: TypeSymbol | undefined): string {
    return isSpeakable(type) && !type.isVoid ? this.writeType(type) : this.unknownType;
  }
}
