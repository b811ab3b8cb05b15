/** Declares what the code uses and nothing declares: a method, property, field, local or constructor, shaped by that use. */

import { hasInstance } from "../../../binding/expressions/receivers";
import type { Scope } from "../../../binding/scope";
import { standaloneOf } from "../../../syntax/name-syntax";
import type { Document } from "../../../semantics/solution";
import { isNestedIn } from "../../../symbols/accessibility";
import type { NamespaceSymbol } from "../../../symbols/assembly";
import { escapeName } from "../../../symbols/display/display-types";
import { SymbolKind } from "../../../symbols/kinds";
import type { NamedTypeSymbol } from "../../../symbols/named-type";
import { NONE } from "../../../symbols/symbol";
import { isType, type TypeSymbol } from "../../../symbols/types";
import { isBaseTypeDeclaration, isTypeSyntax } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { isWithin } from "../../../syntax/navigation";
import {
  type ArgumentListSyntax,
  type BaseTypeDeclarationSyntax,
  type EnumDeclarationSyntax,
  type InvocationExpressionSyntax,
  separatorsOf,
  type SimpleNameSyntax,
  type TypeDeclarationSyntax,
} from "../../../syntax/nodes";
import { textOf, treeOf } from "../../../syntax/tree";
import { CodeWriter, type Lines, surrounded } from "../../editing/code-writer";
import { endOfTrailingComments } from "../../editing/comments";
import { inserting } from "../../editing/edit-set";
import { isReceiver } from "../../editing/expressions";
import { methodTypeParametersIn, notImplementedIn, scopeWithin } from "../../editing/naming";
import { appending } from "../../editing/placement";
import { SignatureWriter } from "../../editing/signature-writer";
import type { ActionContext, Fixer, Offer, Plan } from "../action";
import { arityOfName, containerOfName, MEMBER_NOT_FOUND, nameIn, qualifierOf } from "../names";
import { delegateWantedAt, type Signature, SignatureGuesser, UNKNOWN_TYPES } from "./signature-guesser";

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
    if (call) return [generator.calledMethod(name, call)];
    return [...locals, ...generator.delegatedMethods(name), ...generator.variables(name)];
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

/** The part of a type that gets the member. */
interface ReceivingType {
  readonly type: NamedTypeSymbol;
  readonly declaration: BaseTypeDeclarationSyntax;
  readonly document: Document;
}

function targetOf(
  container: NamespaceSymbol | TypeSymbol | undefined,
  { node, document: { solution } }: ActionContext,
): ReceivingType | undefined {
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

function enumMemberOffer(name: SimpleNameSyntax, declaration: EnumDeclarationSyntax, { document, type }: ReceivingType): Offer {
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
    const edits = [
      ...(last && !comma ? [inserting(end, ",")] : NONE),
      inserting(at, gap + text + valueOfNewMember(type) + (comma ? "," : ""), text),
    ];
    return { edits: edits.map((edit) => ({ ...edit, path: document.path })) };
  };
  return { variant: "enum-member", title: `Generate the member '${type.name}.${name.identifier.text}'`, plan };
}

/** ` = 4`, where the value after the last would be another member's, or a combination of flags. */
function valueOfNewMember(type: NamedTypeSymbol): string {
  const values = type
    .members()
    .flatMap((member) => (member.kind === SymbolKind.Field && typeof member.constant === "bigint" ? member.constant : []));
  const next = (values.at(-1) ?? -1n) + 1n;
  const greatest = values.reduce((left, right) => (left > right ? left : right), 0n);
  if (type.findAttribute("System.FlagsAttribute")) return ` = ${greatest === 0n ? 1n : 1n << BigInt(greatest.toString(2).length)}`;
  return values.includes(next) ? ` = ${greatest + 1n}` : "";
}

class Generator {
  private readonly writer: CodeWriter;
  private readonly scope: Scope;
  private readonly signatures: SignatureWriter;

  constructor(
    private readonly target: ReceivingType,
    private readonly declaration: TypeDeclarationSyntax,
    private readonly isStatic: boolean,
    private readonly context: ActionContext,
  ) {
    const { model } = target.document;
    this.writer = new CodeWriter(target.document);
    this.scope = scopeWithin(declaration, model);
    this.signatures = new SignatureWriter(this.scope, declaration);
  }

  calledMethod(name: SimpleNameSyntax, call: InvocationExpressionSyntax): Offer {
    return this.method(name, (guesser) => guesser.ofCall(call));
  }

  /** `Click += OnClick` */
  delegatedMethods(name: SimpleNameSyntax): Offer[] {
    const invoke = delegateWantedAt(standaloneOf(name), this.context.model);
    return invoke ? [this.method(name, (guesser) => guesser.ofDelegate(invoke, standaloneOf(name)))] : [];
  }

  private method(name: SimpleNameSyntax, guess: (guesser: SignatureGuesser) => Signature): Offer {
    return this.offer("method", name.identifier.text, (guesser) => {
      const { type, parameters } = guess(guesser);
      const inherited = methodTypeParametersIn(`${type} ${parameters}`, this.context.scope);
      const own = Array.from({ length: arityOfName(name) }, (_, index) => `T${index + 1}`);
      const generic = own.length > 0 ? `<${own.join(", ")}>` : this.signatures.typeParameters(inherited);
      const head = `${type} ${textOf(name.identifier)}${generic}(${parameters})${own.length > 0 ? "" : this.signatures.constraints(inherited)}`;
      return this.target.type.isInterface && !this.isStatic ? [`${head};`] : this.writer.block(head, [`${notImplementedIn(this.scope)};`]);
    });
  }

  constructorFor(list: ArgumentListSyntax | undefined): Offer {
    const { name } = this.target.type;
    const written = (guesser: SignatureGuesser): Lines =>
      this.writer.block(`${escapeName(name)}(${guesser.parametersFor(list)})`, [`${notImplementedIn(this.scope)};`]);
    // The first constructor that is written takes the place of the default one, which other code may call.
    const withDefault = (guesser: SignatureGuesser): Lines => [
      ...written(guesser),
      "",
      ...this.writer.block(`public ${escapeName(name)}()`, NONE),
    ];
    return this.offer("constructor", name, written, withDefault);
  }

  /** The likelier of the two comes first. */
  variables(name: SimpleNameSyntax): Offer[] {
    const { text } = name.identifier;
    // No constructor sets it, so it has a `?` unless that makes its uses warn.
    const declaring = (ending: string) =>
      ["", "?"].map((mark) => (guesser: SignatureGuesser): Lines => [
        `${guesser.typeWantedAt(standaloneOf(name)).replace(/\??$/, (own) => own || mark)} ${textOf(name.identifier)}${ending}`,
      ]);
    const property = this.offer("property", text, ...declaring(" { get; set; }"));
    if (this.target.type.isInterface) return [property];
    const field = this.offer("field", text, ...declaring(";"));
    return /^\p{Lu}/u.test(text) ? [property, field] : [field, property];
  }

  private offer(kind: string, name: string, ...writes: ((guesser: SignatureGuesser) => Lines)[]): Offer {
    const { type, document } = this.target;
    const { scope } = this.context;
    const isInside = isNestedIn(scope.type, type.definition) && kind !== "constructor";
    const accesses = type.isInterface ? [""] : isInside ? ["private "] : ["public ", "internal "];
    const plansWith = (unknownType: string): Plan[] => {
      const guesser = new SignatureGuesser(this.context, this.signatures, unknownType);
      return accesses.flatMap((access) =>
        writes.map((write) => {
          const member = surrounded(access + (this.isStatic ? "static " : ""), write(guesser), "");
          return { edits: [{ ...appending(this.declaration, [member], this.writer, name), path: document.path }] };
        }),
      );
    };
    const plan = (): Plan[] => UNKNOWN_TYPES.flatMap(plansWith);
    return { variant: kind, title: `Generate the ${kind} '${kind === "constructor" ? "" : `${type.name}.`}${name}'`, plan };
  }
}
