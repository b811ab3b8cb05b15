/** Moves selected statements, or an expression, into a method of their own. Among top-level statements that is a local function. */

import { hasInstance } from "../../../binding/expressions/receivers";
import { lookupName } from "../../../binding/lookup/names";
import { LookupFlags } from "../../../binding/lookup/result";
import { ScopeFlags } from "../../../binding/scope";
import { DISCARD } from "../../../diagnostics/diagnostic";
import { declaredAnnotations } from "../../../flow/nullable/analyze";
import { covers } from "../../../flow/regions/region";
import { Effect, Effects } from "../../../semantics/effects/effects";
import { operationAt } from "../../../semantics/operations/operation-tree";
import { statementsIn } from "../../../semantics/regions";
import type { SemanticModel } from "../../../semantics/semantic-model";
import { escapeName, refPrefix } from "../../../symbols/display/display-types";
import { Flags, SpecialType, SymbolKind } from "../../../symbols/kinds";
import { NONE } from "../../../symbols/symbol";
import type { TypeSymbol, TypeParameterSymbol } from "../../../symbols/types";
import { isIdentifierPart } from "../../../syntax/characters";
import {
  hasModifier,
  isBaseFieldDeclaration,
  isBaseTypeDeclaration,
  isExpression,
  isMemberDeclaration,
  skipParentheses,
} from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { ancestors, findAncestor, isWithin } from "../../../syntax/navigation";
import type { ExpressionSyntax, SyntaxNode } from "../../../syntax/nodes";
import { Precedence } from "../../../syntax/precedence";
import { textOf } from "../../../syntax/tree";
import { writeConstant } from "../../declaration-text";
import { type Lines, surrounded } from "../../editing/code-writer";
import { inserting, replacing } from "../../editing/edit-set";
import { fitted, keepingInferredName, namesWithin } from "../../editing/expressions";
import { annotationsAt, isSpeakable, methodTypeParametersIn, unusedName } from "../../editing/naming";
import { following, isLastInFunction, isListed, returnedTypeAt } from "../../editing/placement";
import { SignatureWriter } from "../../editing/signature-writer";
import type { ActionContext, Plan, Refactoring } from "../action";
import { isWritten, typeOfLocalFor, CAUTIONS, writtenCheckingAt } from "../values";
import { type Extraction, extractionAt, type Variable } from "./extraction";

export const extractMethod: Refactoring = {
  name: "extract-method",
  kind: "refactor.extract",
  offer(given) {
    const context = withLastSemicolon(given);
    const extraction = context.span.start < context.span.end ? extractionAt(context) : undefined;
    const member = extraction && findAncestor(extraction.nodes[0], isMemberDeclaration);
    if (!member || isBaseTypeDeclaration(member) || member.kind === SyntaxKind.EnumMemberDeclaration) return [];
    // The members of an extension block cannot call each other by a simple name, so the method goes beside the block.
    const host = member.parent!.kind === SyntaxKind.ExtensionBlockDeclaration ? member.parent : member;
    const extractor = new Extractor(extraction, host, context);
    if (!isSpeakable(extractor.valueType ?? extraction.scope.core.void) || (context.selectedValue && !extractor.valueType)) return [];
    const title = extractor.isLocal ? "Extract a local function" : "Extract a method";
    return [{ title, caution: cautionFor(extraction, extractor.isLocal, context), plan: () => extractor.plans() }];
  },
};

/** A selection of statements often stops short of the last `;`. */
function withLastSemicolon(context: ActionContext): ActionContext {
  const { start, end } = context.span;
  return start < end && context.tree.text[end] === ";" && !isExpression(context.node) ? context.at({ start, end: end + 1 }) : context;
}

function cautionFor(
  { nodes, effects, steps, awaits }: Extraction,
  isLocal: boolean,
  { model, selectedValue }: ActionContext,
): string | undefined {
  const own = effects.trace.effectsOf(steps, true);
  if (!isLocal && nodes.some((node) => passesMemberName(node, model)))
    return "A [CallerMemberName] parameter then gets the name of the new method.";
  if (own.has(Effect.SeesStack)) return "The code asks which method it runs in, and then finds the new one.";
  if (awaits && own.has(Effect.SetsContext))
    return "What the code sets for the async flow, as in an AsyncLocal, then ends with the new method.";
  const aliasing = selectedValue && effects.aliasingOf(selectedValue);
  const meanwhile = aliasing && effects.trace.effectsOf({ start: steps.end, end: aliasing.end });
  return meanwhile?.disturbs(Effects.of(Effect.None, [...own.reads])) && own.canBeRepeated ? CAUTIONS.aliased : undefined;
}

function passesMemberName(node: SyntaxNode, model: SemanticModel): boolean {
  const operations = [...(operationAt(model, node)?.descendants() ?? NONE)];
  return operations.some(
    ({ facts }) =>
      facts.variant === "DefaultValue" && facts.parameter?.findAttribute("System.Runtime.CompilerServices.CallerMemberNameAttribute"),
  );
}

class Extractor {
  readonly isLocal: boolean;
  /** Of the expression, or of what the statements return. */
  readonly valueType: TypeSymbol | undefined;
  private readonly value: ExpressionSyntax | undefined;
  private readonly signatures: SignatureWriter;

  constructor(
    private readonly extraction: Extraction,
    private readonly host: SyntaxNode,
    private readonly context: ActionContext,
  ) {
    const { model } = context;
    this.isLocal = host.kind === SyntaxKind.GlobalStatement || extraction.neighbour !== undefined;
    this.value = context.selectedValue;
    this.valueType = this.value
      ? typeOfLocalFor(this.value, model)
      : extraction.ends
        ? returnedTypeAt(extraction.nodes[0], model)
        : undefined;
    this.signatures = new SignatureWriter(extraction.scope, extraction.nodes[0]);
  }

  /** A static local function can only call another that is static. A constant may need its `unchecked`. */
  plans(): Plan[] {
    const { nodes, effects } = this.extraction;
    const checking = writtenCheckingAt(nodes[0]);
    const checkings = !checking ? [undefined] : effects.mayOverflow(nodes[0], nodes.at(-1)) ? [checking] : [undefined, checking];
    return checkings.flatMap((each) => (this.isLocal ? ["", "static "] : [""]).map((modifier) => this.plan(modifier, each)));
  }

  private plan(modifier: string, checking: string | undefined): Plan {
    const { extraction, context, host, value } = this;
    const { writer, model, settings, tree } = context;
    const name =
      settings.name ??
      unusedName("NewMethod", (each) => tree.names.has(each) || lookupName(each, 0, extraction.scope, LookupFlags.None, DISCARD).isViable);
    const [type, body] = [this.returnType(), checking ? writer.block(checking, this.body()) : this.body()];
    const parameters = extraction.parameters.map(({ variable, refKind }) => refPrefix(refKind) + this.declarationOf(variable)).join(", ");
    const neighbour = extraction.neighbour?.parent!.kind === SyntaxKind.GlobalStatement ? undefined : extraction.neighbour;
    const isOutOfScope = ({ container }: TypeParameterSymbol): boolean =>
      !neighbour || !container.declarations.some((each) => isWithin(neighbour.parent!, each));
    const generics = methodTypeParametersIn([type, parameters, ...body].join(" "), extraction.scope).filter(isOutOfScope);
    const fullName = name + this.signatures.typeParameters(generics);
    const method = writer.block(
      `${modifier}${this.modifiers()}${type} ${fullName}(${parameters})${this.signatures.constraints(generics)}`,
      body,
    );
    const passed = extraction.parameters.map(({ variable, refKind }) => refPrefix(refKind) + escapeName(variable.name)).join(", ");
    const call = `${extraction.awaits ? "await " : ""}${fullName}(${passed})${extraction.awaits ? this.awaitOptions() : ""}`;
    const last = neighbour
      ? statementsIn(neighbour.parent!).at(-1)!
      : this.isLocal
        ? tree.root.members.findLast(({ kind }) => kind === SyntaxKind.GlobalStatement)!
        : host;
    const isResult = tree.isScript && this.isLocal && !textOf(last).endsWith(";") && !textOf(last).endsWith("}");
    const declaration = isResult ? inserting(last.start, writer.join([...method, "", ""], "")) : following(last, method, writer);
    if (!value) return { edits: [replacing(extraction.region.span, this.callingStatements(call), name), declaration] };
    const gap = isIdentifierPart(tree.text.charCodeAt(value.start - 1)) ? " " : "";
    const code = gap + fitted(call, extraction.awaits ? Precedence.Unary : Precedence.Primary, value);
    return { edits: [...keepingInferredName(value, model), replacing(value, code, name), declaration] };
  }

  /** Code that does not go back to its context should not start to do so. */
  private awaitOptions(): string {
    const { start, end } = this.extraction.region.span;
    return this.context.tree.text.slice(start, end).includes(".ConfigureAwait(false)") ? ".ConfigureAwait(false)" : "";
  }

  private modifiers(): string {
    const { scope, usesInstance, awaits } = this.extraction;
    const hostModifiers = ancestors(this.extraction.nodes[0])
      .filter((node) => isWithin(node, this.host))
      .flatMap((node) => ("modifiers" in node ? node.modifiers : NONE));

    const isStatic = !this.isLocal && !(usesInstance && hasInstance(scope));
    const words = [
      !this.isLocal && "private",
      isStatic && "static",
      !isStatic &&
        !this.isLocal &&
        !isBaseFieldDeclaration(this.host) &&
        hasModifier(hostModifiers, SyntaxKind.ReadOnlyKeyword) &&
        "readonly",
      scope.has(ScopeFlags.Unsafe) && !this.context.model.scopeOf(this.host.parent!).has(ScopeFlags.Unsafe) && "unsafe",
      awaits && "async",
    ];
    return words.map((word) => (word ? `${word} ` : "")).join("");
  }

  private returnType(): string {
    const { results, awaits, scope } = this.extraction;
    const { value, valueType, context } = this;
    const owner = scope.function?.symbol;
    const declared = owner && !value && valueType ? declaredAnnotations(owner) : undefined;
    const annotations = value ? annotationsAt(value, context.model) : owner?.has(Flags.Async) ? declared?.parts[0] : declared;
    const ofResults =
      results.length === 1 ? this.typeOf(results[0]) : `(${results.map((result) => this.declarationOf(result)).join(", ")})`;
    const type = valueType ? this.signatures.type(valueType, annotations) : results.length > 0 ? ofResults : "void";
    if (!awaits) return type;
    return this.signatures.type(scope.core.get(SpecialType.Task)) + (type === "void" ? "" : `<${type}>`);
  }

  private body(): Lines {
    const { ownLocals, results, region } = this.extraction;
    const { writer } = this.context;
    const locals = ownLocals.map((variable) => {
      const constant = variable.kind === SymbolKind.Local ? variable.constant : undefined;
      if (constant === undefined) return `${this.declarationOf(variable)};`;
      return `const ${this.declarationOf(variable)} = ${writeConstant(constant, variable.type!, this.signatures.type)};`;
    });
    if (this.value)
      return [...locals, ...surrounded(this.valueType!.isVoid ? "" : "return ", writer.linesOf(skipParentheses(this.value)), ";")];
    const returned = results.length > 0 ? [`return ${tupleOrOne(results.map(({ name }) => escapeName(name)))};`] : NONE;
    return [...locals, ...writer.linesOf(region.span), ...returned];
  }

  private callingStatements(call: string): string {
    const { results, leftBehind, ends, nodes, region } = this.extraction;
    const { writer } = this.context;
    const targets = results.map((result) => (covers(region, result.locations[0]) ? this.declarationOf(result) : escapeName(result.name)));
    const returnsValue = ends && !this.valueType!.isVoid;
    const lines = [
      ...leftBehind.map((variable) => `${this.declarationOf(variable)};`),
      `${returnsValue ? "return " : results.length > 0 ? `${tupleOrOne(targets)} = ` : ""}${call};`,
      ...(ends && !returnsValue && !isLastInFunction(nodes.at(-1)!) ? ["return;"] : NONE),
    ];
    const isBlock = nodes.length === 1 && nodes[0].kind === SyntaxKind.Block;
    const needsBraces = isBlock || (lines.length > 1 && !isListed(nodes[0]));
    return writer.join(needsBraces ? ["{", ...writer.indented(lines), "}"] : lines, writer.indentationAt(region.span.start));
  }

  private declarationOf(variable: Variable): string {
    return `${this.typeOf(variable)} ${escapeName(variable.name)}`;
  }

  /** A variable that is only read has no `?` when it is known not to be null by then. */
  private typeOf(variable: Variable): string {
    const { model } = this.context;
    const { region, results } = this.extraction;
    const isResult = results.includes(variable);
    const uses = namesWithin(region.body.syntax).filter(
      (name) => name.identifier.text === variable.name && model.symbolOf(name)?.definition === variable,
    );
    const inside = uses.filter((name) => covers(region, name));
    const read = isResult ? uses.find((name) => name.start >= region.span.end) : inside.some(isWritten) ? undefined : inside.at(0);
    const known = read && !isWritten(read) ? annotationsAt(read, model) : undefined;
    return this.signatures.type(variable.type!, known ?? declaredAnnotations(variable));
  }
}

const tupleOrOne = (parts: readonly string[]): string => (parts.length === 1 ? parts[0] : `(${parts.join(", ")})`);
