/** Guesses the parameters and the type of a member that is yet to be declared, from one use of it. */

import { lookupName } from "../../../binding/lookup/names";
import { LookupFlags } from "../../../binding/lookup/result";
import { DISCARD } from "../../../diagnostics/diagnostic";
import { partTypesOf, Annotation, annotatedLike, oblivious } from "../../../flow/nullable/types/annotated-type";
import { Instantiation } from "../../../flow/nullable/types/instantiation";
import { declaringToken } from "../../../syntax/name-syntax";
import type { SemanticModel } from "../../../semantics/semantic-model";
import { speculativeModel } from "../../../semantics/speculation";
import { type Annotations, escapeName, refPrefix } from "../../../symbols/display/display-types";
import { SpecialType, SymbolKind } from "../../../symbols/kinds";
import type { MethodSymbol, ParameterSymbol } from "../../../symbols/members";
import { NONE } from "../../../symbols/symbol";
import type { TypeSymbol } from "../../../symbols/types";
import { isAnonymousFunction, isAssignmentExpression, isBinaryExpression, isPostfixUnaryExpression } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { previousToken } from "../../../syntax/navigation";
import type { ArgumentListSyntax, ArgumentSyntax, InvocationExpressionSyntax, SyntaxNode } from "../../../syntax/nodes";
import { textOf } from "../../../syntax/tree";
import { expectedTypesAfter } from "../../completion/expected-types";
import { isReceiver } from "../../editing/expressions";
import { isSpeakable, nameFor, unusedName, annotationsAt, annotationsWantedAt } from "../../editing/naming";
import { returnedTypeAt } from "../../editing/placement";
import type { SignatureWriter } from "../../editing/signature-writer";
import type { ActionContext } from "../action";

/** For a type that the use does not tell. `dynamic` is the last resort, where the code goes on to use the value. */
export const UNKNOWN_TYPES = ["object", "dynamic"];

export interface Signature {
  readonly type: string;
  readonly parameters: string;
}

export class SignatureGuesser {
  constructor(
    private readonly context: ActionContext,
    private readonly signatures: SignatureWriter,
    private readonly unknownType: string,
  ) {}

  ofCall(call: InvocationExpressionSyntax): Signature {
    return { type: this.typeWantedAt(call), parameters: this.parametersFor(call.argumentList) };
  }

  ofDelegate(invoke: MethodSymbol, use: SyntaxNode): Signature {
    const instantiation = Instantiation.through(annotationsWantedAt(use, this.context.model), invoke.containingType);
    const declare = (parameter: ParameterSymbol): string =>
      `${refPrefix(parameter.refKind)}${this.typeName(parameter.type, instantiation.typeOf(parameter))} ${escapeName(parameter.name)}`;
    const type = invoke.type.isVoid ? "void" : this.typeName(invoke.type, instantiation.typeOf(invoke));
    return { type, parameters: invoke.parameters.map(declare).join(", ") };
  }

  parametersFor(list: ArgumentListSyntax | undefined): string {
    return this.parametersOf(list?.arguments ?? NONE, new Set()).join(", ");
  }

  /** `names` are those that are taken. */
  parametersOf(given: readonly ArgumentSyntax[], names: Set<string>): string[] {
    return given.map(({ expression, nameColon, refKindKeyword }) => {
      const declared = expression.kind === SyntaxKind.DeclarationExpression ? declaringToken(expression.designation)?.text : undefined;
      const name = nameColon ? textOf(nameColon.name) : unusedName(declared ?? nameFor(expression), (each) => names.has(each));
      names.add(name);
      return `${refKindKeyword ? `${textOf(refKindKeyword)} ` : ""}${this.typeNameOf(expression)} ${name}`;
    });
  }

  private typeOf(expression: SyntaxNode): TypeSymbol | undefined {
    const { model } = this.context;
    const own = model.typeInfo(expression).type;
    if (own || !isAnonymousFunction(expression)) return own;
    const trial = speculativeModel(model, expression.start, textOf(expression), "expression");
    return trial.typeInfo(trial.tree.root).convertedType;
  }

  typeWantedAt(use: SyntaxNode): string {
    const { model, scope } = this.context;
    let whole = use;
    while (whole.parent!.kind === SyntaxKind.ConditionalAccessExpression && whole.parent.whenNotNull === whole) whole = whole.parent;
    const parent = whole.parent!;
    if (parent.kind === SyntaxKind.ExpressionStatement) return "void";
    if (parent.kind === SyntaxKind.AwaitExpression) {
      const [task, result] = [this.signatures.type(scope.core.get(SpecialType.Task)), this.typeWantedAt(parent)];
      return result === "void" ? task : `${task}<${result}>`;
    }
    const isBody = parent.kind === SyntaxKind.ArrowExpressionClause || isAnonymousFunction(parent);
    if (isBody && returnedTypeAt(whole, model)?.isVoid) return "void";
    const isLeftOperand = (isAssignmentExpression(parent) || isBinaryExpression(parent)) && parent.left === whole;
    if (isLeftOperand) return this.typeNameOf(parent.right);
    if (isPostfixUnaryExpression(parent) || parent.kind === SyntaxKind.PreIncrementExpression) return "int";
    if (parent.kind === SyntaxKind.ConditionalExpression && parent.condition === whole) return "bool";
    const wanted = isReceiver(whole) ? undefined : expectedTypesAfter(previousToken(whole), model).at(0);
    return this.typeName(wanted, wanted && annotatedLike(wanted, annotationsWantedAt(whole, model)));
  }

  private typeNameOf(value: SyntaxNode): string {
    const { model, scope } = this.context;
    if (value.kind === SyntaxKind.NullLiteralExpression)
      return this.signatures.type(scope.core.object, oblivious(scope.core.object).with(Annotation.Annotated));
    return this.typeName(this.typeOf(value), annotationsAt(value, model));
  }

  private typeName(type: TypeSymbol | undefined, annotations?: Annotations): string {
    return isSpeakable(type) && !type.isVoid && this.isKnownHere(type) ? this.signatures.type(type, annotations) : this.unknownType;
  }

  /** Not so the `TResult` that `Select` has yet to infer. */
  private isKnownHere(type: TypeSymbol): boolean {
    if (type.kind !== SymbolKind.TypeParameter) return partTypesOf(type).every((part) => this.isKnownHere(part));
    return lookupName(type.name, 0, this.context.scope, LookupFlags.TypesAndNamespaces, DISCARD).symbols.includes(type);
  }
}

/** The `Invoke` of the delegate type that a place takes; of several, the simplest. */
export function delegateWantedAt(use: SyntaxNode, model: SemanticModel): MethodSymbol | undefined {
  const types = isReceiver(use) ? NONE : expectedTypesAfter(previousToken(use), model);
  const invokes = types.flatMap((type) => (type.kind === SymbolKind.NamedType && type.delegateInvoke) || NONE);
  return invokes.sort((left, right) => left.parameters.length - right.parameters.length).at(0);
}
